"""The trial of edits: after one random operation on a real screen, does WPF still load it and begin its storyboards?

If the operation should change nothing to see, WPF's picture must stay too.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

from bench import Bench, Outcome
from driver import Answer
from operations import PANELS, Operation
from pictures import unlike
from projects import application_of
from real_screens import Copy, real_screens
from xamlet import Element, place_of

# The operations that should change nothing to see.
UNSEEN = {"group", "change-layout", "restyle", "extract-style", "rename"}
INK_TOLERANCE = 0.03
# The exit status with which `xamlet edit` refuses an operation.
REFUSED = 1


def run(bench: Bench, paths: list[Path], seed: int) -> Iterator[Outcome]:
    chance = Random(seed)
    for screen in real_screens(bench, paths, chance):
        if outcome := try_edit(bench, screen, chance):
            yield outcome


def try_edit(bench: Bench, screen: Copy, chance: Random) -> Outcome | None:
    """None where there is nothing to judge: the edit was refused or changed nothing, or WPF gave no answer."""
    file = screen.file
    before = file.read_bytes()
    report = bench.xamlet.run("inspect", file)
    if report.returncode:
        return None
    elements: list[Element] = json.loads(report.stdout)["elements"]
    if len(elements) < 2:
        return None
    operations = random_operations(chance, elements, before.decode(errors="replace"))
    root = elements[0]
    picture_before, picture_after = bench.scratch / "before.png", bench.scratch / "after.png"
    paint(bench, file, root, picture_before)

    status = bench.xamlet.run("edit", file, "--ops", "-", stdin=json.dumps(operations)).returncode
    if status == REFUSED or (status == 0 and file.read_bytes() == before):
        return None
    answer = bench.load_in_wpf(file)
    if answer.get("lost"):
        return None

    fault = f"exit {status}" if status else answer.get("error", "")[-240:]
    if not fault and operations[-1]["op"] in UNSEEN and "error" not in paint(bench, file, root, picture_after):
        share = unlike(picture_after, picture_before)
        if share > INK_TOLERANCE:
            fault = f"{share:.0%} of WPF's picture changed"
    if fault:
        bench.keep(f"{screen.name}.xaml", before)
        bench.keep(f"{screen.name}.after.xaml", file.read_bytes())
        bench.keep(f"{screen.name}.json", json.dumps(operations).encode())
    kinds = "+".join(str(operation["op"]) for operation in operations)
    return Outcome(f"{screen.name} {kinds}", fault)


def paint(bench: Bench, file: Path, root: Element, png: Path) -> Answer:
    """Has WPF paint the screen at the size of its root."""
    return bench.wpf.ask(file, png, application_of(file), size=f"{root['width']:.0f}x{root['height']:.0f}")


def random_operations(chance: Random, elements: list[Element], text: str) -> list[Operation]:
    """One operation, or one that is recorded. The order of the draws decides what each seed gives."""
    panels = [element for element in elements if element["type"] in PANELS] or elements
    children = elements[1:]
    named = [element for element in children if element["name"]] or children
    storyboards = re.findall(r'<Storyboard[^>]*\s(?:x:Key|x:Name|Name)="(\w+)"', text) or ["Made"]

    target = place_of(chance.choice(chance.choice([named, children])))
    panel = place_of(chance.choice(panels))
    group = chance.choice(["Grid", "Canvas", "Border"])
    change = random_change(chance, target)
    choices: list[list[Operation]] = [
        [change],
        [change],
        [{"op": "record", "storyboard": chance.choice(storyboards), "time": 1}, change],
        [{"op": "record", "storyboard": chance.choice(storyboards), "time": 1}, change],
        [{"op": "delete", "target": target}],
        [{"op": "duplicate", "target": target}],
        [{"op": "reparent", "target": target, "parent": panel}],
        [{"op": "group", "target": target, "into": group}],
        [{"op": "ungroup", "target": panel}],
        [{"op": "change-layout", "target": panel, "into": chance.choice(["Grid", "Canvas"])}],
        [{"op": "rename", "target": target, "name": "renamed"}],
        [{"op": "restyle", "target": target, "what": chance.choice(["template", "style"])}],
        [{"op": "extract-style", "target": target, "key": "Extracted"}],
        [{"op": "convert-to-path", "target": target}],
    ]
    return chance.choice(choices)


def random_change(chance: Random, target: str) -> Operation:
    """An operation that can be recorded into a storyboard."""
    dx = chance.randint(-40, 40)
    dy = chance.randint(-40, 40)
    to_set = chance.choice(["Fill", "Background", "Foreground"])
    to_reset = chance.choice(["Fill", "Background", "Width", "RenderTransform"])
    choices: list[Operation] = [
        {"op": "move", "target": target, "dx": dx, "dy": dy},
        {"op": "resize", "target": target, "handle": "bottom-right", "dx": dx, "dy": dy},
        {"op": "transform", "target": target, "angle": 30},
        {"op": "flip", "target": target, "axis": "x"},
        {"op": "set", "target": target, "property": to_set, "value": "Teal"},
        {"op": "reset", "target": target, "property": to_reset},
    ]
    return chance.choice(choices)
