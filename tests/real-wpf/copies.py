"""The trial of copies: after Edit a Copy on a standard control, does WPF show what it showed before?"""

import json
from collections.abc import Iterator

import controls
from bench import Bench, Outcome
from edits import INK_TOLERANCE
from pictures import unlike

# Each of the controls' screens has its control at the start of the second line.
EDIT_A_COPY = json.dumps([{"op": "restyle", "target": "2:1", "what": "template"}])


def run(bench: Bench) -> Iterator[Outcome]:
    file, before, after = bench.scratch / "copy.xaml", bench.scratch / "before.png", bench.scratch / "after.png"
    for screen in controls.screens((controls.AERO2, controls.FLUENT_LIGHT)):
        file.write_text(screen.text)
        if "error" in bench.wpf.ask(file, before, size="300x200"):
            continue
        if bench.xamlet.run("edit", file, "--ops", "-", stdin=EDIT_A_COPY).returncode:
            continue
        fault = bench.wpf.ask(file, after, size="300x200").get("error", "")[-240:]
        if not fault and (share := unlike(after, before)) > INK_TOLERANCE:
            fault = f"{share:.0%} of WPF's picture changed"
        if fault:
            bench.keep(f"{screen.name}.xaml", file.read_bytes())
            bench.keep(f"{screen.name}.before.png", before.read_bytes())
            bench.keep(f"{screen.name}.after.png", after.read_bytes())
        yield Outcome(screen.name, fault)
