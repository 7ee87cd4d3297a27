"""What a model lacks, with the lines of settings that would supply it. `inspect` shows them and `init` writes them."""

import json
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ifccheck.extract.selection import query_for
from ifccheck.mapping.cases import classify_cases
from ifccheck.model.loads import Action, LoadCase
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import Member
from ifccheck.pipeline import Description

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

EXAMPLE_GRADES = {MaterialKind.STEEL: "S275", MaterialKind.CONCRETE: "C25/30"}
PUT_THE_REAL_ONE = "  # an example: put the real one"


@dataclass(frozen=True)
class Need:
    what: str
    table: str
    lines: tuple[str, ...]


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """The largest group first."""
    groups: dict[Key, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def quoted(text: str) -> str:
    """A TOML string. JSON leaves only the delete character unescaped."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def counted(items: Sequence[object], noun: str = "member") -> str:
    return f"{len(items)} {noun}{'' if len(items) == 1 else 's'}"


def load_cases(described: Description) -> list[LoadCase]:
    return classify_cases(described.model.cases, described.overrides)[0]


def needs(described: Description) -> Iterator[Need]:
    members = described.members
    for kind, example in EXAMPLE_GRADES.items():
        if lacking := [each for each in members if each.material.kind is kind and not each.material.grade]:
            line = f"{kind} = {quoted(example)}{PUT_THE_REAL_ONE}"
            yield Need(f"No {kind} grade ({counted(lacking)}).", "[defaults]", (line,))
    unknown = (each for each in members if each.material.kind is MaterialKind.UNKNOWN)
    for (name, _), group in grouped(unknown, lambda each: (each.material.name, each.ifc_class)).items():
        what = f"The material {quoted(name)} is not recognised" if name else "No material"
        yield _of_members(described, group, what, 'material = "S275"')
    shapeless = (each for each in members if each.axis and not each.section)
    for group in grouped(shapeless, lambda each: (each.ifc_class, each.type_name)).values():
        yield _of_members(described, group, "No section", 'section = "IPE300"')
    for case, record in zip(load_cases(described), described.model.cases, strict=True):
        if case.action is Action.UNCLASSIFIED and record.loads:
            line = f'{quoted(case.name)} = "imposed"{PUT_THE_REAL_ONE}'
            yield Need(f"The action of load case {quoted(case.name)} is not known.", "[load_cases]", (line,))


def _of_members(described: Description, members: Sequence[Member], what: str, line: str) -> Need:
    first = members[0]
    filters = {"material": first.material.name, "type": first.type_name, "Name": first.name}
    candidates = [
        first.ifc_class,
        *(f"{first.ifc_class}, {key}={quoted(text)}" for key, text in filters.items() if text),
    ]
    query = query_for(described.file, [member.guid for member in members], candidates if len(members) > 1 else [])
    lines = (f"select = {quoted(query)}", line + PUT_THE_REAL_ONE)
    return Need(f"{what} ({counted(members)} of {first.ifc_class}).", "[[members]]", lines)
