"""Which member of one run is which of another."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ifccheck.report.saved_run import Point, SavedMember

TOLERANCE = 0.1
"""In m, at each end. A deeper section moves the axis of a beam that keeps its top level."""
_UNMOVED = 0.002
Members = dict[int, SavedMember]
Links = list[tuple[int, int]]


@dataclass(frozen=True)
class Counterparts:
    pairs: list[tuple[SavedMember, SavedMember]]
    removed: list[SavedMember]
    added: list[SavedMember]
    by_position: int
    """Pairs whose GUIDs differ."""
    ambiguous: int
    """Added members that lie where a removed one did, but not one to one."""


def find_counterparts(old: Sequence[SavedMember], new: Sequence[SavedMember]) -> Counterparts:
    """The surest evidence first. A member with two candidates is matched with neither."""
    before, after = dict(enumerate(old)), dict(enumerate(new))
    pairs: dict[int, tuple[SavedMember, SavedMember]] = {}

    def take(links: Iterable[tuple[int, int]]) -> None:
        pairs.update({second: (before.pop(first), after.pop(second)) for first, second in links})

    take(_same_guid(before, after))
    take(_identical(before, after))
    for tolerance in (_UNMOVED, TOLERANCE):
        near = _near(before, after, tolerance)
        take(_one_to_one([(first, second) for first, second in near if before[first].guid == after[second].guid]))
        take(_one_to_one(_near(before, after, tolerance)))
    return Counterparts(
        pairs=[pairs[index] for index in sorted(pairs)],
        removed=list(before.values()),
        added=list(after.values()),
        by_position=sum(first.guid != second.guid for first, second in pairs.values()),
        ambiguous=len({second for _, second in _near(before, after, TOLERANCE)}),
    )


def _grouped(members: Members, key: Callable[[SavedMember], Hashable]) -> dict[Hashable, list[int]]:
    groups = defaultdict(list)
    for index, member in members.items():
        groups[key(member)].append(index)
    return groups


def _same_guid(before: Members, after: Members) -> Links:
    """Where each run has it once."""
    olds, news = (_grouped(members, lambda member: member.guid) for members in (before, after))
    return [(olds[guid][0], found[0]) for guid, found in news.items() if len(found) == len(olds[guid]) == 1]


def _identical(before: Members, after: Members) -> Links:
    """Twins that are alike in all that was read, results included, may be paired in any order."""
    olds, news = _grouped(before, repr), _grouped(after, repr)
    return [link for key, found in news.items() for link in zip(olds[key], found, strict=False)]


def _one_to_one(links: Links) -> Links:
    olds, news = Counter(first for first, _ in links), Counter(second for _, second in links)
    return [(first, second) for first, second in links if olds[first] == news[second] == 1]


def _near(before: Members, after: Members, tolerance: float) -> Links:
    olds, news = _ends(before), _ends(after)
    if not olds or not news:
        return []
    old_middles, new_middles = (np.mean(list(ends.values()), axis=1) for ends in (olds, news))
    numbers = list(olds)
    return [
        (numbers[at], second)
        for second, found in zip(news, KDTree(old_middles).query_ball_point(new_middles, tolerance), strict=True)
        for at in found
        if any(max(map(math.dist, olds[numbers[at]], way)) <= tolerance for way in (news[second], news[second][::-1]))
    ]


def _ends(members: Members) -> dict[int, tuple[Point, Point]]:
    return {index: (each.start, each.end) for index, each in members.items() if each.start and each.end}
