#!/usr/bin/env python3
"""Ask WPF about the cases that `cargo test` holds `check` to: rules.py [FILE...] [--record] [--every N]

The cases are in core/engine/tests/verdicts, whose README.md gives their form. --record answers those marked `?`.
"""

import argparse
import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compiler import build
from driver import Wpf

CASES = Path(__file__).resolve().parents[2] / "core/engine/tests/verdicts"
NAMESPACES = (
    ' xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"'
    ' xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"'
    ' xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    ' xmlns:sys="clr-namespace:System;assembly=mscorlib"'
)
PROJECT = """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
<TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF>
</PropertyGroup></Project>"""
# By whether the case is refused as loose XAML, and when it is compiled.
VERDICTS = {
    (False, False): "shown",
    (True, True): "refused",
    (True, False): "refused-loose",
    (False, True): "refused-built",
}


@dataclass
class Case:
    source: Path
    line: int
    recorded: str
    xaml: str

    @property
    def page(self) -> str:
        return f"{self.source.stem}{self.line}.xaml"

    def whole_file(self) -> str:
        whole = self.xaml if " NS" in self.xaml else f"<Grid NS>{self.xaml}</Grid>"
        return whole.replace(" NS", NAMESPACES, 1)


def cases_in(source: Path) -> list[Case]:
    lines = source.read_text(encoding="utf-8").splitlines()
    return [Case(source, number, *line.split(" ", 1)) for number, line in enumerate(lines, 1)]


def compile_all(cases: list[Case], folder: Path) -> dict[str, str]:
    """Builds a library of the cases, and returns the compiler's reason for each page that it had to leave out."""
    folder.mkdir()
    (folder / "Cases.csproj").write_text(PROJECT)
    for case in cases:
        (folder / case.page).write_text(case.whole_file(), encoding="utf-8")
    refused: dict[str, str] = {}
    while (done := build(folder / "Cases.csproj", quiet=True)).returncode:
        reasons = dict(re.findall(r"(\w+\.xaml)\([\d,]+\): error \w+: ([^\[\n]*)", done.stdout))
        if not reasons:
            sys.exit(f"the cases cannot be built:\n{done.stdout}")
        for page in reasons:
            (folder / page).unlink()
        refused |= reasons
    return refused


def refusal(wpf: Wpf, file: Path | None = None, library: Path | None = None, page: str | None = None) -> str:
    """WPF's reason, or nothing if it shows the loose file or the library's page."""
    address = page and f"/Cases;component/{page}"
    libraries = [library] if library else []
    answer = wpf.ask(file, libraries=libraries, component=address, size="300x200", triggers=True, exercise=True)
    return str(answer.get("error", "")).split(" <- ")[-1]


def record(case: Case, verdict: str) -> None:
    lines = case.source.read_text(encoding="utf-8").splitlines()
    lines[case.line - 1] = f"{verdict} {case.xaml}"
    case.source.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", default=sorted(CASES.glob("*.txt")), metavar="FILE")
    parser.add_argument("--record", action="store_true", help="write WPF's verdict in place of each `?`")
    parser.add_argument("--every", type=int, default=1, help="every Nth case")
    options = parser.parse_args()
    cases = [case for file in options.files for case in cases_in(file) if case.recorded == "?" or not options.record]
    cases = cases[:: options.every]
    wrong = 0
    with tempfile.TemporaryDirectory() as scratch, Wpf() as wpf:
        project, file = Path(scratch) / "built", Path(scratch) / "case.xaml"
        uncompiled = compile_all(cases, project)
        library = project / "bin/Debug/net10.0-windows/Cases.dll"
        for case in cases:
            file.write_text(case.whole_file(), encoding="utf-8")
            loose = refusal(wpf, file)
            built = uncompiled.get(case.page) or refusal(wpf, library=library, page=case.page)
            verdict = VERDICTS[bool(loose), bool(built)]
            about = f"{case.source.name}:{case.line}: {verdict}. {built or loose}"
            if options.record:
                record(case, verdict)
                print(about, flush=True)
            elif verdict != case.recorded:
                wrong += 1
                print(f"FAIL {about}", flush=True)
    print(f"rules {len(cases) - wrong}/{len(cases)}")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
