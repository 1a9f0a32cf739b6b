"""Runs the program of host/ under Wine, and puts jobs to it."""

import json
import os
import select
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NoReturn, Self

from projects import project_of

HOME = Path(os.environ.get("WPF_HOME", Path.home() / ".cache/real-wpf"))
# The environment in which WPF and Xamlet are offered the same fonts.
FONTS = {**os.environ, "FONTCONFIG_FILE": str(HOME / "fonts.conf")}

# Storyboards that never end pile up, so WPF is started again after this many jobs.
JOBS_PER_PROCESS = 120
FIRST_ANSWER_SECONDS = 90
ANSWER_SECONDS = 20
RENDER_THREAD_FAILURE = b"0x88980406"

# A JSON object whose fields depend on the job. README.md lists them.
Answer = dict[str, Any]


class Wpf:
    """One running WPF on a display of its own, started again when a file hangs or ends it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._asked = 0

    def __enter__(self) -> Self:
        signal.signal(signal.SIGTERM, _exit_and_clean_up)
        if not (HOME / "reference.dll").exists():
            sys.exit("run setup.sh first")
        # Wine's processes share one desktop for each prefix, so each run has a prefix, as it has a display, to itself.
        self._scratch = tempfile.TemporaryDirectory()
        prefix = Path(self._scratch.name) / "wine"
        _make_prefix(prefix)
        self._display = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "2560x2048x24"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        assert self._display.stdout
        self._env = {
            **FONTS,
            "DISPLAY": ":" + self._display.stdout.readline().decode().strip(),
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            "DOTNET_EnableWriteXorExecute": "0",  # Wine cannot free code that is mapped twice
        }
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._display.terminate()
        self._scratch.cleanup()

    def stop(self) -> None:
        """Ends WPF. The next job starts it again."""
        subprocess.run(["wineserver", "-k"], env=self._env)
        subprocess.run(["wineserver", "-w"], env=self._env)
        self._process = None

    def ask(
        self,
        file: Path | str | None = None,
        png: Path | str | None = None,
        resources: Iterable[Path | str] = (),
        libraries: Iterable[Path | str] = (),
        **job: object,
    ) -> Answer:
        """WPF's answer, or {"error": its exception}, or {"error": ..., "lost": True} when it gave none."""
        job |= {
            "file": _in_wine(file),
            "project": _in_wine(project_of(Path(file))) if file else None,
            "png": _in_wine(png),
            "resources": [_in_wine(path) for path in resources],
            "libraries": [_in_wine(path) for path in libraries],
        }
        self._asked += 1
        if self._asked % JOBS_PER_PROCESS == 0:
            self.stop()
        line = self._exchange(json.dumps(job).encode())
        answer: Answer = {"error": "WPF gave no answer", "lost": True}
        if line.startswith(b"{") and RENDER_THREAD_FAILURE not in line:
            answer = json.loads(line)
        if answer.pop("spoilt", False) or answer.get("lost"):
            self.stop()
        return answer

    def _exchange(self, job: bytes) -> bytes:
        """The line with which WPF answers, or nothing if it takes too long."""
        patience = ANSWER_SECONDS
        if self._process is None:
            patience = FIRST_ANSWER_SECONDS
            self._process = subprocess.Popen(
                ["wine", HOME / "windows/dotnet/dotnet.exe", HOME / "reference.dll"],
                env=self._env,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )
        jobs, answers = self._process.stdin, self._process.stdout
        assert jobs and answers
        jobs.write(job + b"\n")
        jobs.flush()
        ready, _, _ = select.select([answers], [], [], patience)
        return answers.readline() if ready else b""


def _exit_and_clean_up(*_: object) -> NoReturn:
    sys.exit(1)


def _make_prefix(prefix: Path) -> None:
    """Shares the folders of the installed prefix, and copies its registry."""
    prefix.mkdir()
    for entry in (HOME / "wine").iterdir():
        if entry.is_dir():
            (prefix / entry.name).symlink_to(entry)
        else:
            (prefix / entry.name).write_bytes(entry.read_bytes())


def _in_wine(path: Path | str | None) -> str | None:
    return f"Z:{Path(path).resolve()}" if path else None
