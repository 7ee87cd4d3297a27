"""Gathers the contacts that lie close together. Each meeting becomes a node."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ifccheck.analysis.derived.joining.bodies import SLACK, Bodies
from ifccheck.analysis.derived.joining.contacts import INSIDE, Contacts

_SLIVER = 0.12 + SLACK
_WIDEST = 0.6 + SLACK
"""With the size of the stick, the longest stretch of it that one meeting may take."""


@dataclass(frozen=True)
class Visit:
    """A stick's part in a meeting."""

    stick: int
    along: float
    end: int
    rides: bool = False
    """It only lies on or beside the others."""
    swallowed: bool = False
    """Both of its ends are in this meeting."""


Meeting = list[Visit]


def find_meetings(bodies: Bodies, contacts: Contacts) -> list[Meeting]:
    """Each stick has one visit at each of its ends, if only to a meeting of its own."""
    on_stick: list[list[tuple[int, Visit]]] = [[] for _ in range(len(bodies))]
    groups = _gather(bodies, contacts)
    for number, group in enumerate(groups):
        for visit in _visits(bodies, contacts, group):
            on_stick[visit.stick].append((number, visit))
    meetings: list[Meeting] = [[] for _ in groups]
    for stick, visits in enumerate(on_stick):
        visits.sort(key=lambda item: item[1].along)
        ends = set()
        for place, (number, visit) in enumerate(visits):
            outermost = visit.end != INSIDE and place == (0, len(visits) - 1)[visit.end]
            meetings[number].append(visit if outermost else replace(visit, end=INSIDE))
            ends |= {visit.end} if outermost else set()
        meetings += [[Visit(stick, end * bodies.length[stick], end)] for end in (0, 1) if end not in ends]
    return meetings


def _gather(bodies: Bodies, contacts: Contacts) -> list[list[int]]:
    """The closest first, so that a row of joists never runs together into one node."""
    sets = DisjointSet(range(len(contacts.stick)))
    stretches = [
        {stick: (at, at) for stick, at in zip(sticks, along, strict=True)}
        for sticks, along in zip(contacts.stick.tolist(), contacts.along.tolist(), strict=True)
    ]
    stubs = bodies.cast & (bodies.length < 2 * bodies.size + SLACK)
    widest = np.minimum(_WIDEST + bodies.size, np.where(stubs, np.inf, np.maximum(0.71 * bodies.length, bodies.size)))
    for *_, first, second in sorted(_close_pairs(bodies, contacts)):
        if sets.connected(first, second):
            continue
        one, other = stretches[sets[first]], stretches[sets[second]]
        shared = {s: (min(one[s][0], other[s][0]), max(one[s][1], other[s][1])) for s in one.keys() & other.keys()}
        if all(high - low < widest[stick] for stick, (low, high) in shared.items()):
            sets.merge(first, second)
            stretches[sets[first]] = one | other | shared
    return [sorted(group) for group in sets.subsets()]


def _close_pairs(bodies: Bodies, contacts: Contacts) -> Iterator[tuple[float, list[str], int, int]]:
    """Neighbours along a stick: their distance, names that settle a tie, and the two contacts."""
    names = [" ".join(sorted(bodies.sticks[stick].guid for stick in pair)) for pair in contacts.stick.tolist()]
    marks: dict[int, list[tuple[float, int, float, int]]] = defaultdict(list)
    columns = (array.ravel().tolist() for array in (contacts.stick, contacts.along, contacts.end, contacts.width))
    for index, (stick, along, end, width) in enumerate(zip(*columns, strict=True)):
        marks[stick].append((along, end, width, index // 2))
    for stick, found in marks.items():
        found.sort()
        least = max(_SLIVER, bodies.size[stick] / 2 + SLACK)
        for place, (along, end, width, contact) in enumerate(found):
            for further, other_end, other_width, other in found[place + 1 :]:
                distance = further - along
                if distance > _WIDEST + bodies.size[stick]:
                    break
                if end == other_end != INSIDE or distance < max(least, width + other_width + SLACK):
                    yield round(distance + SLACK, 2), sorted((names[contact], names[other])), contact, other


def _visits(bodies: Bodies, contacts: Contacts, group: list[int]) -> Iterator[Visit]:
    marks: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for contact in group:
        for side in (0, 1):
            marks[int(contacts.stick[contact, side])].append((contact, side))
    for stick, own in marks.items():
        along = fmean(contacts.along[mark] for mark in own)
        ends = {int(contacts.end[mark]) for mark in own} - {INSIDE}
        end = int(along > bodies.length[stick] / 2 + SLACK) if ends else INSIDE
        yield Visit(stick, along, end, all(contacts.stacked[contact] for contact, _ in own), len(ends) > 1)
