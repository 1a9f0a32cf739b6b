"""The trials of made-up screens: are the boxes and the picture those of WPF?"""

from collections.abc import Iterable, Iterator

from bench import Bench, Outcome
from comparison import differences
from pictures import keep_pictures
from screens import Screen


def run(bench: Bench, screens: Iterable[Screen]) -> Iterator[Outcome]:
    file = bench.scratch / "screen.xaml"
    for screen in screens:
        file.write_text(screen.text)
        found = differences(bench.wpf, bench.xamlet, file, bench.scratch, "480x360")
        if found is None:
            continue
        if found.fault and bench.kept:
            bench.keep(f"{screen.name}.xaml", screen.text.encode())
            keep_pictures(bench.scratch, bench.kept / f"{screen.name}.png")
        yield Outcome(screen.name, found.fault)
