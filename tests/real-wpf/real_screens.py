"""Draws real screens at random, for the trials that change them."""

import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from bench import Bench
from projects import needs_more_than_markup, project_of, xaml_files


@dataclass(frozen=True)
class Copy:
    """A screen within a copy of its project. It lasts until the next is drawn."""

    name: str
    file: Path


def real_screens(bench: Bench, paths: list[Path], chance: Random) -> Iterator[Copy]:
    """The screens that WPF loads, in random order, again and again."""
    texts = {file: file.read_text(errors="replace") for file in xaml_files(paths)}
    weights = {file: _weight(text) for file, text in texts.items() if _is_fit(text)}
    while weights:
        [file] = chance.choices(list(weights), list(weights.values()))
        if not bench.load_in_wpf(file).get("elements"):
            del weights[file]
            continue
        home = project_of(file) or file.resolve().parent
        project = bench.scratch / "project"
        shutil.rmtree(project, ignore_errors=True)
        shutil.copytree(home, project)
        yield Copy(f"{home.name}-{file.stem}-{chance.randrange(10**4)}", project / file.resolve().relative_to(home))


def _is_fit(text: str) -> bool:
    return not needs_more_than_markup(text) and not re.search(r"<(Application|ResourceDictionary)\s+x", text[:400])


def _weight(text: str) -> int:
    """A screen with more references has more to break, so it is drawn more often."""
    return 1 + min(9, len(re.findall("TargetName|ElementName|StaticResource", text)))
