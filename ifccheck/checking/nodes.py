"""Which bars meet at each node of a structure."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

from ifccheck.model.restraint import Run
from ifccheck.model.structure import Structure

Owner = TypeVar("Owner")
Value = TypeVar("Value")


def once_for_each(function: Callable[[Owner], Value]) -> Callable[[Owner], Value]:
    """A cache whose entries go when their argument does. The result must not refer to the argument."""
    kept: WeakKeyDictionary[Owner, Value] = WeakKeyDictionary()

    @wraps(function)
    def cached(owner: Owner) -> Value:
        if owner not in kept:
            kept[owner] = function(owner)
        return kept[owner]

    return cached


@dataclass(frozen=True, slots=True)
class Meeting:
    """A run at a node."""

    run: Run
    place: int
    """How many of the run's bars lie before the node."""
    ends: tuple[tuple[int, int], ...]
    """(bar, 0 for its start or 1 for its end), of the one or two bars of the run at the node."""

    @property
    def passes(self) -> bool:
        return len(self.ends) == 2


def stops_of(structure: Structure, run: Run) -> list[tuple[int | None, Meeting]]:
    """The nodes along a run, in order. A bar that stands in no frame has None."""
    leaving = [(bar, int(backwards)) for bar, backwards in zip(run.bars, run.backwards, strict=True)]
    arriving = [(bar, 1 - side) for bar, side in leaving]
    stops = []
    for place in range(len(run.bars) + 1):
        ends = (*arriving[max(place - 1, 0) : place], *leaving[place : place + 1])
        nodes = structure.bars[ends[0][0]].nodes
        stops.append((None if nodes[0] == nodes[1] else nodes[ends[0][1]], Meeting(run, place, ends)))
    return stops


@once_for_each
def _meetings(structure: Structure) -> dict[int | None, list[Meeting]]:
    at_node: dict[int | None, list[Meeting]] = defaultdict(list)
    for run in structure.runs:
        for node, meeting in stops_of(structure, run):
            if node is not None:
                at_node[node].append(meeting)
    return dict(at_node)


def others_at(structure: Structure, node: int | None, run: Run) -> list[Meeting]:
    """The runs at a node, but for this one."""
    return [meeting for meeting in _meetings(structure).get(node, ()) if meeting.run.bars[0] != run.bars[0]]


def station_at(structure: Structure, bar: int, side: int) -> int:
    """In the structure's response, the station at a bar's start (0) or end (1)."""
    return int(structure.response.stations.first[bar + side]) - side
