"""The spans of concrete members: how their ends are held, and where the faces of the supports are."""

from collections import defaultdict
from weakref import WeakKeyDictionary

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.concrete.rules import STEEP, End
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.frame import Bar
from ifccheck.model.structure import Structure

_PINNED_BELOW, _FIXED_FROM = 0.05, 0.9
_PARALLEL = 0.9
_WIDEST_SHARE = 0.25
"""Of the span, that one support may take up."""

_Meetings = dict[int, list[tuple[Bar, int]]]
_known_meetings: WeakKeyDictionary[Structure, _Meetings] = WeakKeyDictionary()
"""A memo, since every batch of a structure asks."""


def _meetings(structure: Structure) -> _Meetings:
    """The bars at each node, with the end that each has there."""
    if structure not in _known_meetings:
        meetings: _Meetings = defaultdict(list)
        for bar in structure.bars:
            for end, node in enumerate(bar.nodes):
                meetings[node].append((bar, end))
        _known_meetings[structure] = meetings
    return _known_meetings[structure]


class Supports:
    """Arrays of (2, station) tell of the start and of the end of the span that the station lies in, along the run."""

    def __init__(self, bars: Bars) -> None:
        self._bars = bars
        self.spans = spans = bars.spans(lambda run: run.deflection_z)
        self._backwards = [flag for run in bars.runs for flag in run.backwards]
        self._run = [number for number, run in enumerate(bars.runs) for _ in run.bars]
        self._bending = bars.spans(lambda run: run.about_y)
        first = np.unique(spans.of_station, return_index=True)[1]
        described = np.array(
            [
                [self._describe(int(at), side) for at in ends[first]]
                for side, ends in enumerate((spans.start, spans.end))
            ]
        )[:, spans.of_station]
        self.ends: Ints = described[..., 0].astype(np.intp)
        """Values of `End`."""
        self.half_width: Floats = np.minimum(described[..., 1], _WIDEST_SHARE * spans.length)
        """From the end of the span to the face of what carries it. Zero where that is not modelled."""
        self.direct: Flags = described[..., 2] > 0
        """It bears on a column or on a support, and does not hang in another beam."""
        to_ends = np.array([bars.distance - bars.distance[spans.start], bars.distance[spans.end] - bars.distance])
        self.to_face: Floats = to_ends - self.half_width
        """Negative within the support."""

    def in_member_order(self, values: Floats) -> Floats:
        """(2, station) values with the end first that is nearer to the member's start."""
        return np.where(self._bars.spread(self._backwards), values[::-1], values)

    def _describe(self, station: int, side: int) -> tuple[End, float, bool]:
        if self.spans.items[self.spans.of_station[station]].free[side]:
            return End.FREE, 0.0, False
        place = int(self._bars.of_station[station])
        bar, end = self._bars.items[place], side ^ self._backwards[place]
        crossing = [
            (other, its_end)
            for other, its_end in _meetings(self._bars.structure)[bar.nodes[end]]
            if abs(other.axes[0] @ bar.axes[0]) < _PARALLEL
        ]
        below = [(other, its_end) for other, its_end in crossing if other.axes[0, 2] * (2 * its_end - 1) >= STEEP]
        width = min((_to_face(bar, end, *each) for each in below or crossing), default=0.0)
        return self._condition(station, side, bar, end, crossing), width, bool(below) or not crossing

    def _condition(self, station: int, side: int, bar: Bar, end: int, crossing: list[tuple[Bar, int]]) -> End:
        if bar.joints[end][4] == 0:
            return End.PINNED
        place = int(self._bars.of_station[station])
        beyond = place + 2 * side - 1
        if 0 <= beyond < len(self._run) and self._run[beyond] == self._run[place]:
            hinged = self._bars.items[beyond].joints[(1 - side) ^ self._backwards[beyond]][4] == 0
            if not hinged:
                return End.RESTRAINED if any(self.spans.items[self.spans.of_bar[beyond]].free) else End.FIXED
        span = self._bending.items[self._bending.of_bar[place]]
        fixity = span.fixity[side] if span.known else 0.0
        if fixity >= _FIXED_FROM:
            return End.FIXED
        joined = sum(_stiffness(other, bar.axes[1]) for other, its_end in crossing if other.joints[its_end][4] > 0)
        fixity = max(fixity, joined / (joined + bar.section.Iy / self.spans.length[station]))
        return End.PINNED if fixity < _PINNED_BELOW else End.RESTRAINED


def _stiffness(bar: Bar, axis: Floats) -> float:
    """I/l against turning about an axis in the world."""
    return float((bar.axes[1:] @ axis) ** 2 @ (bar.section.Iy, bar.section.Iz)) / bar.length


def _to_face(bar: Bar, end: int, support: Bar, its_end: int) -> float:
    inwards = bar.axes[0] * (1 - 2 * end)
    apart = ((support.start, support.end)[its_end] - (bar.start, bar.end)[end]) @ inwards
    corners = np.concatenate([part[0] for part in support.section.outline]) + support.centroid
    reach = (corners @ (support.axes[1:] @ inwards)).max() + support.lift * inwards[2]
    return max(float(apart + reach), 0.0)
