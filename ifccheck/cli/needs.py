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
from ifccheck.model.section import Shape
from ifccheck.pipeline import Description

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

EXAMPLE_GRADES = {MaterialKind.STEEL: "S275", MaterialKind.CONCRETE: "C25/30"}
PUT_THE_REAL_ONE = "  # an example: put the real one"
_BEAM_BARS = 'top = "2x12", bottom = "3x16"'
_COLUMN_BARS = 'bars = "8x16"'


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
    yield from _of_reinforcement(described)
    for case, record in zip(load_cases(described), described.model.cases, strict=True):
        if case.action is Action.UNCLASSIFIED and record.loads:
            line = f'{quoted(case.name)} = "imposed"{PUT_THE_REAL_ONE}'
            yield Need(f"The action of load case {quoted(case.name)} is not known.", "[load_cases]", (line,))


def concrete_members(members: Iterable[Member]) -> list[Member]:
    return [each for each in members if each.material.kind is MaterialKind.CONCRETE]


def _of_reinforcement(described: Description) -> Iterator[Need]:
    concrete = concrete_members(described.members)
    if lacking := [each for each in concrete if _lacks_bar_grade(each)]:
        line = f'rebar = "B500S"{PUT_THE_REAL_ONE}'
        yield Need(f"No grade of reinforcing bar ({counted(lacking)}).", "[defaults]", (line,))
    bare = [(each, each.section) for each in concrete if each.section and each.design.reinforcement is None]
    for (ifc_class, name), group in grouped(bare, lambda pair: (pair[0].ifc_class, pair[1].name)).items():
        all_round = ifc_class.startswith("IfcColumn") or group[0][1].shape is Shape.ROUND
        bars = _COLUMN_BARS if all_round else _BEAM_BARS
        line = f'reinforcement = {{ cover = "30 mm", {bars}, stirrups = "2x8@150" }}'
        yield _of_members(described, [member for member, _ in group], f"No bars in {quoted(name)}", line)


def _lacks_bar_grade(member: Member) -> bool:
    steel = member.design.reinforcement
    if steel is None:
        return member.design.bar_grade is None
    return not (all(bar.grade for bar in steel.bars) and all(zone.grade for zone in steel.stirrups))


def bars_found(described: Description) -> str:
    concrete = concrete_members(described.members)
    reinforced = sum(each.design.reinforcement is not None for each in concrete)
    found = f"The model has {counted(described.model.rebar, 'reinforcing bar')}"
    return f"{found}; the reinforcement is known in {reinforced} of {counted(concrete, 'concrete member')}."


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
