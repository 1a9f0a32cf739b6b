"""The trial of runs: after several operations of any kind on a real screen, does WPF still load and play it?"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

from bench import Bench, Outcome
from edits import REFUSED
from operations import DICTIONARY, MAKERS, Operation, Screen, script_for
from real_screens import Copy, real_screens
from screens import NS
from xamlet import Element

EDITS_IN_A_RUN = 6
# Many operations suit few screens, so a run takes more tries than edits.
MOST_TRIES = 40


def run(bench: Bench, paths: list[Path], seed: int) -> Iterator[Outcome]:
    chance = Random(seed)
    for number, screen in enumerate(real_screens(bench, paths, chance)):
        if number == 0 and (lacking := operations_of_xamlet(bench, screen) - MAKERS.keys()):
            yield Outcome("the trial", f"cannot make up {', '.join(sorted(lacking))}")
        if outcome := try_run(bench, screen, chance):
            yield outcome


def operations_of_xamlet(bench: Bench, screen: Copy) -> set[str]:
    """It lists them when it is given one that it lacks."""
    complaint = bench.xamlet.run("edit", screen.file, "--ops", "-", stdin='[{"op": "?"}]').stderr.decode()
    return set(re.findall(r"`([a-z-]+)`", complaint))


def try_run(bench: Bench, screen: Copy, chance: Random) -> Outcome | None:
    file = screen.file
    file.with_name(DICTIONARY).write_text(f"<ResourceDictionary {NS} />")
    texts, fault = [file.read_bytes()], ""
    scripts: list[list[Operation]] = []
    elements: list[Element] = []
    for _ in range(MOST_TRIES):
        if not elements:
            elements = json.loads(bench.xamlet.run("inspect", file).stdout or "{}").get("elements", [])
        if len(elements) < 2 or len(scripts) == EDITS_IN_A_RUN or fault:
            break
        text = texts[-1].decode("utf-8-sig", errors="replace")
        script = script_for(Screen(chance, elements, text), chance.choice(list(MAKERS)))
        done = bench.xamlet.run("edit", file, "--ops", "-", stdin=json.dumps(script))
        if b"unknown field" in done.stderr or b"missing field" in done.stderr or done.returncode not in (0, REFUSED):
            fault = f"exit {done.returncode}: {done.stderr.decode()[-200:]}"
        if b"would add an error" in done.stderr:
            bench.keep(f"{screen.name}.held-back.txt", json.dumps(script).encode() + b"\n" + done.stderr + texts[-1])
        if fault or file.read_bytes() != texts[-1]:
            texts.append(file.read_bytes())
            scripts.append(script)
            elements = []
    if not scripts:
        return None
    answer = bench.load_in_wpf(file)
    if answer.get("lost"):
        return None
    fault = fault or answer.get("error", "")[-240:]
    if fault:
        for step, content in enumerate(texts):
            bench.keep(f"{screen.name}.{step}.xaml", content)
        bench.keep(f"{screen.name}.json", json.dumps(scripts).encode())
    return Outcome(f"{screen.name} {'+'.join(str(script[-1]['op']) for script in scripts)}", fault)
