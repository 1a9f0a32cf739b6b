#!/usr/bin/env python3
"""Ask real WPF. Run setup.sh once first; README.md says what it can and cannot tell.

  wpf.py inspect FILE [--size WxH] [--storyboard NAME --time S] [--state NAME] [--value NAME.PATH]
                      [--resources FILE] [--library DLL] [--png OUT]
  wpf.py load PATH...              does each file load, begin its storyboards and enter its states?
  wpf.py compare BINARY PATH...    are Xamlet's boxes and picture those of WPF?
  wpf.py build PROJECT             compile a .csproj or .vbproj with the real markup compiler
  wpf.py schema                    every type, member, default and enum value, as JSON
"""  # fmt: skip

import argparse
import json
import sys
import tempfile
from pathlib import Path

import compiler
from comparison import differences
from driver import Answer, Wpf
from pictures import keep_pictures
from projects import application_of, needs_more_than_markup, xaml_files
from xamlet import Xamlet


def inspect(options: argparse.Namespace) -> int:
    with Wpf() as wpf:
        answer = wpf.ask(
            options.file,
            options.png,
            options.resources,
            options.libraries,
            size=options.size,
            storyboard=options.storyboard,
            time=options.time,
            states=options.states,
            values=options.values,
        )
    return print_answer(answer)


def schema(_: argparse.Namespace) -> int:
    with Wpf() as wpf:
        return print_answer(wpf.ask(schema=True))


def print_answer(answer: Answer) -> int:
    print(json.dumps(answer, indent=1))
    return int("error" in answer)


def load(options: argparse.Namespace) -> int:
    files = xaml_files(options.paths)
    failed = 0
    with Wpf() as wpf:
        for file in files:
            if error := wpf.ask(file, resources=application_of(file), triggers=True, exercise=True).get("error"):
                failed += 1
                print(f"FAIL {file}: {error}")
    print(f"{len(files) - failed}/{len(files)} load in WPF")
    return int(failed > 0)


def compare(options: argparse.Namespace) -> int:
    named = xaml_files(options.paths)
    files = [file for file in named if not needs_more_than_markup(file.read_text(errors="replace"))]
    if len(files) < len(named):
        print(f"left out {len(named) - len(files)} that bind to data, use d: values or name a URL")
    files = files[:: options.every]
    judged = boxes_right = pictures_right = 0
    with Wpf() as wpf:
        for file in files:
            with tempfile.TemporaryDirectory() as scratch:
                found = differences(wpf, Xamlet(options.binary), file, Path(scratch), options.size)
                if found is None:
                    continue
                judged += 1
                boxes_right += not found.boxes
                pictures_right += not found.picture
                if found.fault:
                    print(f"FAIL {file}: {found.fault}", flush=True)
                    if options.keep:
                        keep_pictures(Path(scratch), options.keep / f"{file.parent.name}-{file.stem}.png")
    unshown = len(files) - judged
    print(f"boxes {boxes_right}/{judged}, pictures {pictures_right}/{judged}; WPF could not show {unshown} more")
    too_few_boxes = 100 * boxes_right < options.need * judged
    too_few_pictures = 100 * pictures_right < options.need_pictures * judged
    return int(not judged or too_few_boxes or too_few_pictures)


def build(options: argparse.Namespace) -> int:
    return compiler.build(Path(options.project)).returncode


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)

    command = commands.add_parser("inspect")
    command.set_defaults(run=inspect)
    command.add_argument("file", type=Path)
    command.add_argument("--size")
    command.add_argument("--storyboard")
    command.add_argument("--png")
    command.add_argument("--time", type=float)
    command.add_argument("--state", dest="states", action="append", default=[])
    command.add_argument("--value", dest="values", action="append", default=[])
    command.add_argument("--resources", action="append", default=[])
    command.add_argument("--library", dest="libraries", action="append", default=[])

    command = commands.add_parser("load")
    command.set_defaults(run=load)
    command.add_argument("paths", type=Path, nargs="+")

    command = commands.add_parser("compare")
    command.set_defaults(run=compare)
    command.add_argument("binary")
    command.add_argument("paths", type=Path, nargs="+")
    command.add_argument("--size", default="800x600")
    command.add_argument("--every", type=int, default=1, help="every Nth file")
    command.add_argument("--need", type=float, default=0, help="the percentage of files whose boxes must agree")
    command.add_argument("--need-pictures", type=float, default=0, help="the same for pictures")
    command.add_argument("--keep", type=Path, help="a folder for each failure's pictures: WPF's on the left")

    command = commands.add_parser("build")
    command.set_defaults(run=build)
    command.add_argument("project")

    commands.add_parser("schema").set_defaults(run=schema)
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    status: int = options.run(options)
    return status


if __name__ == "__main__":
    sys.exit(main())
