"""The trial of verdicts: on a real screen, as it is or with one slip in it, does `check` fail exactly when WPF does?"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from bench import Bench, Outcome
from driver import Answer
from real_screens import real_screens


@dataclass(frozen=True)
class Slip:
    """A mistake, made by replacing one match of a pattern."""

    pattern: str
    replacement: str


SLIPS = [
    Slip(r"(?<=\s)(Width|Height|Margin|Fill|Content|Text|Background|Orientation|FontSize)=", r"\1e="),
    Slip(r'(Width|Height|Margin|Fill|Background|Orientation|Alignment|Duration|Data|Points)="[^"{]*"', r'\1="wide;"'),
    Slip(r'(Fill|Background|Foreground|Stroke)="[^"]*"', r'\1="{StaticResource Absent}"'),
    Slip(r'\s(Width|Height|FontSize)="\d', r' \1="-5'),
    Slip(r'(TargetName|TargetProperty|RoutedEvent|Property)="[^"]*"', r'\1="Absent"'),
    Slip(r'\sx:Key="[^"]*"', ""),
    Slip(r'Name="\w+"', 'Name="two words"'),
    Slip(r'TargetType="[^"]*"', 'TargetType="Ellipse"'),
    Slip(r"</(Border|Button|Label|ScrollViewer|Viewbox|Window|Page)>", r"<Line/><Line/></\1>"),
    Slip(r"</(Grid|StackPanel|Canvas|DockPanel)>", r"<SolidColorBrush/></\1>"),
    Slip(r"</(Grid|StackPanel|Canvas|DockPanel)>", r"stray words</\1>"),
    Slip(r"<(Double|Color|Point)Animation(?=\s[^<>]*/>)", "<ThicknessAnimation"),
]
SHARE_WITH_A_SLIP = 0.75


def run(bench: Bench, paths: list[Path], seed: int) -> Iterator[Outcome]:
    chance = Random(seed)
    for screen in real_screens(bench, paths, chance):
        slip = chance.choice(SLIPS)
        if chance.random() < SHARE_WITH_A_SLIP and not make_slip(screen.file, slip, chance):
            continue
        answer = bench.load_in_wpf(screen.file)
        report = bench.xamlet.run("check", screen.file).stdout.decode(errors="replace")
        if answer.get("lost"):
            continue
        fault = disagreement(report, answer)
        if fault:
            bench.keep(f"{screen.name}.xaml", screen.file.read_bytes())
        yield Outcome(screen.name, fault)


def make_slip(file: Path, slip: Slip, chance: Random) -> bool:
    """Makes the slip at a random place outside the file's comments. False if there is no such place."""
    text = file.read_bytes().decode("latin-1")  # which gives every byte back as it was
    comments = [range(*comment.span()) for comment in re.finditer(r"<!--.*?-->", text, re.DOTALL)]
    places = [
        match for match in re.finditer(slip.pattern, text) if not any(match.start() in comment for comment in comments)
    ]
    if not places:
        return False
    place = chance.choice(places)
    file.write_bytes((text[: place.start()] + place.expand(slip.replacement) + text[place.end() :]).encode("latin-1"))
    return True


def disagreement(report: str, answer: Answer) -> str:
    """How the output of `check` differs from WPF's verdict. Empty if they agree."""
    errors = [line.split(": error: ")[1] for line in report.splitlines() if ": error: " in line]
    if errors and "error" not in answer:
        return f"false alarm: {errors[0]}"
    if not errors and "error" in answer:
        return f"missed: {answer['error'][-200:]}"
    return ""
