"""The trial of members: does `check` know each property and event of each type that WPF can create, and no other?"""

import json
import re
from collections.abc import Iterator

from bench import Bench, Outcome
from driver import Answer
from screens import NS

# The messages with which `check` says that it does not know a type or a member.
UNKNOWN = re.compile(r"has no|not a (known )?type|[Uu]nknown|no type|not know")


def run(bench: Bench) -> Iterator[Outcome]:
    types = bench.wpf.ask(schema=True)
    for name, about in types.items():
        if about.get("creatable") and "DependencyObject" in lineage(types, name):
            yield Outcome(name, fault_of(bench, name, settable_members(types, name)))


def lineage(types: Answer, name: str) -> Iterator[str]:
    """The type and its bases."""
    while name in types:
        yield name
        name = types[name]["base"]


def settable_members(types: Answer, name: str) -> list[str]:
    members = set()
    for base in lineage(types, name):
        for member, about in types[base].get("members", {}).items():
            if not about["attached"] and not about.get("readOnly"):
                members.add(member)
    return sorted(members)


def fault_of(bench: Bench, name: str, members: list[str]) -> str:
    """Has `check` read a dictionary that sets one member a line, the last of which the type lacks."""
    entries = [f'<{name} x:Key="k{n}" {member}="{{x:Null}}"/>' for n, member in enumerate([*members, "Absent"])]
    file = bench.scratch / "members.xaml"
    file.write_text("\n".join([f"<ResourceDictionary {NS}>", *entries, "</ResourceDictionary>"]))
    first_line = 2
    diagnostics = json.loads(bench.xamlet.run("check", file, "--json").stdout or "[]")
    unknown = {found["line"] - first_line for found in diagnostics if UNKNOWN.search(found["message"])}
    missing = [member for n, member in enumerate(members) if n in unknown]
    if missing:
        return f"lacks {len(missing)} of {len(members)}: {' '.join(missing[:8])}"
    if len(members) not in unknown:
        return "accepts any member"
    return ""
