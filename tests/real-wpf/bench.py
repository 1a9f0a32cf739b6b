"""What every trial is given, and what it gives back."""

from dataclasses import dataclass
from pathlib import Path

from driver import Answer, Wpf
from projects import application_of
from xamlet import Xamlet


@dataclass(frozen=True)
class Outcome:
    """How one case went. The fault is empty if it passed."""

    name: str
    fault: str


@dataclass(frozen=True)
class Bench:
    """The two engines, a scratch folder, and the folder in which to keep failures, if any."""

    wpf: Wpf
    xamlet: Xamlet
    scratch: Path
    kept: Path | None

    def load_in_wpf(self, file: Path) -> Answer:
        """Loads a screen with its application's resources, begins its storyboards and enters its states."""
        return self.wpf.ask(file, resources=application_of(file), size="800x600", triggers=True, exercise=True)

    def keep(self, file_name: str, content: bytes) -> None:
        if self.kept:
            self.kept.mkdir(parents=True, exist_ok=True)
            (self.kept / file_name).write_bytes(content)
