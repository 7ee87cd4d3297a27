"""Finds the members that a force table's rows are about: by the settings, by position, or by GUID, name or tag."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from ifccheck.extract.table_records import TableMember, TableRecord
from ifccheck.mapping.bodies import member_line
from ifccheck.mapping.members import MappedMembers, Origin, PlacedBar
from ifccheck.model.member import Member
from ifccheck.model.text import InputError, Text

_PARALLEL = math.cos(math.radians(3))
_BESIDE = 0.1
"""How far, beyond the section's size, a table's line may lie from the member's centroid."""
_OVERHANG = 1.0
"""A table's bar runs to the node, and so up to this far past the body."""


@dataclass(frozen=True)
class Match:
    """Puts the table's x, within `stretch`, at `offset + sense * x` along the member."""

    member: int
    offset: float
    sense: float
    length: float
    """Of the part of the member that the rows are about."""
    stretch: tuple[float, float] = (-math.inf, math.inf)
    chord: int = 0
    """Which set of rows it belongs to, where the table gives a built-up member's chords apart."""


@dataclass(frozen=True)
class Matches:
    found: list[tuple[TableMember, Match]]
    unmatched: list[TableMember]
    warnings: list[Text]


def match_table(table: TableRecord, mapped: MappedMembers, given: Mapping[str, str]) -> Matches:
    """`given` maps the table's labels to a GUID, a name or a tag."""
    members = mapped.members
    directory = _Directory(members, mapped.bars, mapped.origins)
    placed = _by_position([row for row in table.members if not given.keys() & row.labels], members)
    matches = Matches([], [], [])
    for row in table.members:
        labels = [given[label] for label in row.labels if label in given][:1] or row.labels
        found = placed.get(row) or next(filter(None, map(directory.find, labels)), [])
        if row not in placed and len(found) > 1:
            if not table.program or given.keys() & row.labels:
                fitting = [members[match.member] for match in found[:3]]
                examples = ", ".join(f'"{member.name}" ({member.guid})' for member in fitting)
                raise InputError(
                    f'{table.file}, {row.place}: "{labels[0]}" fits {len(found)} members, such as {examples}. '
                    "Use a GUID, a name or a tag that only one member has."
                )
            found = []
        matches.found.extend((row, match) for match in found)
        if not found:
            matches.unmatched.append(row)
    known = {label for row in table.members for label in row.labels}
    matches.warnings.extend(
        Text('[force_table.members] names "{label}", which is not in the table.', label=label)
        for label in given
        if label not in known
    )
    matches.warnings.extend(
        Text('[force_table.members] gives "{label}" to "{name}", which is no checked member.', label=label, name=name)
        for label, name in given.items()
        if not directory.find(name)
    )
    matches.warnings.extend(
        Text(
            'The rows of "{label}" ({file}, {place}) fit no single checked member, and are not used. '
            "Name its member under [force_table.members].",
            label=row.labels[0],
            file=table.file,
            place=row.place,
        )
        for row in matches.unmatched
    )
    return matches


def table_labels(members: Sequence[Member]) -> list[str]:
    """What a table can call each member: its GUID, or where others share that, a name or a tag of its own."""
    directory = _Directory(members, (), ())

    def label(index: int, member: Member) -> str:
        texts = (member.guid, member.name, member.tag)
        return next((text for text in texts if [each.member for each in directory.find(text)] == [index]), member.guid)

    return [label(index, member) for index, member in enumerate(members)]


class _Directory:
    """A GUID beats a name or a tag, a member beats one of its bars, and the exact spelling beats another case."""

    def __init__(self, members: Sequence[Member], bars: Sequence[PlacedBar], origins: Sequence[Origin]) -> None:
        self._levels: list[dict[str, dict[Match, None]]] = [defaultdict(dict) for _ in range(6)]
        for index, member in enumerate(members):
            self._add(
                0,
                Match(index, 0.0, 1.0, member.axis.length if member.axis else 0.0),
                member.guid,
                member.name,
                member.tag,
            )
        for bar in bars:
            if bar.member is not None:
                self._add_bar(bar.member, bar)
        for origin in origins:
            if origin.pair and origin.index is not None:
                self._add_second_chord(origin.index, origin)

    def _add_bar(self, member: int, bar: PlacedBar) -> None:
        length = math.dist(bar.start, bar.end)
        for chord, record in enumerate(bar.chords or [bar.record]):
            turned = bar.seen_from(record.entity)[0]
            match = Match(member, bar.along + length * turned, -1.0 if turned else 1.0, length, chord=chord)
            self._add(1, match, record.guid, *({record.name} - {bar.record.name} if chord else {record.name}))

    def _add_second_chord(self, index: int, origin: Origin) -> None:
        """A name that both chords have is that of the whole."""
        member, element = origin.member, origin.pair[1].element
        if element and element.body and member.axis:
            start, end = member_line(element.body, element.axis)
            turned, length = bool((end - start) @ member.axis.axes[0] < 0), member.axis.length
            match = Match(index, length * turned, -1.0 if turned else 1.0, length, chord=1)
            self._add(0, match, element.guid, *({element.name, element.tag} - {member.name, member.tag}))

    def _add(self, level: int, match: Match, guid: str, *names: str) -> None:
        self._levels[level][guid][match] = None
        for name in filter(None, map(_spaced, names)):
            self._levels[2 + level][name][match] = None
            self._levels[4 + level][name.casefold()][match] = None

    def find(self, label: str) -> list[Match]:
        keys = [label] * 2 + [_spaced(label)] * 2 + [_spaced(label).casefold()] * 2
        return next((list(level[key]) for level, key in zip(self._levels, keys, strict=True) if key in level), [])


def _spaced(text: str) -> str:
    return " ".join(text.split())


def _by_position(rows: Sequence[TableMember], members: Sequence[Member]) -> dict[TableMember, list[Match]]:
    """A table's bar may run through several members, or be one of several within a member."""
    located = [(index, member.axis) for index, member in enumerate(members) if member.axis and member.section]
    if not located or all(row.ends is None for row in rows):
        return {}
    tree = KDTree([(axis.start + axis.end) / 2 for _, axis in located])
    longest = max(axis.length for _, axis in located)
    pairs = []
    for row in rows:
        if row.ends is not None and (length := math.dist(*row.ends)):
            for near in tree.query_ball_point(row.ends.mean(axis=0), (length + longest) / 2):
                index = located[near][0]
                if fit := _fit(row, length, index, members[index]):
                    pairs.append((*fit, row))

    found: dict[TableMember, list[Match]] = defaultdict(list)
    taken: dict[tuple[int, int], list[tuple[float, float]]] = defaultdict(list)
    for _, match, row in sorted(pairs, key=lambda pair: pair[0]):
        low, high = sorted(match.offset + match.sense * x for x in match.stretch)
        rivals = [(match.stretch, other.stretch) for other in found.get(row, ())]
        section = members[match.member].section
        for chord in range(len(section.chords) if section and section.chords else 1):
            others = taken[match.member, chord]
            if not any(_overlap(*pair) for pair in [*rivals, *(((low, high), other) for other in others)]):
                found[row].append(replace(match, chord=chord))
                others.append((low, high))
                break
    return {row: _with_joints(matches) for row, matches in found.items()}


def _fit(row: TableMember, length: float, index: int, member: Member) -> tuple[float, Match] | None:
    """How far apart the two lines are, and the match, if they run together."""
    assert member.axis and member.section and row.ends is not None
    (start, *_), (end, *_) = local = (row.ends - member.axis.start) @ member.axis.axes.T
    if abs(end - start) < _PARALLEL * length:
        return None
    sense = math.copysign(1.0, end - start)
    low, high = np.clip(sorted(sense * (np.array([0, member.axis.length]) - start)), 0, length)
    apart = np.abs(local[0, 1:] + (local[1, 1:] - local[0, 1:]) * (low + high) / (2 * length))
    size = member.section.dimensions
    if high - low < 0.3 * min(length, member.axis.length) or apart.max() > max(size.h, size.b) / 2 + _BESIDE:
        return None
    return math.hypot(*apart), Match(index, float(start), sense, member.axis.length, (float(low), float(high)))


def _overlap(first: tuple[float, float], second: tuple[float, float]) -> bool:
    shared = min(first[1], second[1]) - max(first[0], second[0])
    return shared > 0.3 * min(first[1] - first[0], second[1] - second[0])


def _with_joints(matches: list[Match]) -> list[Match]:
    """The rows within a joint, where no body is, go to the members on its sides."""
    matches = sorted(matches, key=lambda match: match.stretch)
    before = [-math.inf, *(match.stretch[1] for match in matches[:-1])]
    after = [*(match.stretch[0] for match in matches[1:]), math.inf]
    return [
        replace(match, stretch=(max(low - _OVERHANG, (low + left) / 2), min(high + _OVERHANG, (high + right) / 2)))
        for match, left, right in zip(matches, before, after, strict=True)
        for low, high in [match.stretch]
    ]
