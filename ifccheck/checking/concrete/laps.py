"""Finds, among a member's bars, the laps, the bundles and the bars that reach a support. x runs along the member."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import connected_components

from ifccheck.model.arrays import Floats
from ifccheck.model.reinforcement import BarEnd, MainBar

_REACH = 6.0
"""In diameters, the clear distance up to which two bars are taken as meant to lap. Codes allow less."""
_BUTT = 0.005
"""Ends that are this close meet."""
_TOUCH = 0.002


@dataclass(frozen=True)
class Lap:
    """`first` stops at `end`, and `second` runs on from `start`. Bars that meet end to end have no length."""

    first: MainBar
    second: MainBar

    @property
    def start(self) -> float:
        return self.second.start.x

    @property
    def end(self) -> float:
        return self.first.end.x

    @property
    def length(self) -> float:
        return max(self.end - self.start, 0.0)

    @property
    def is_butt(self) -> bool:
        return self.length <= _BUTT

    @property
    def centre(self) -> float:
        return (self.start + self.end) / 2

    @property
    def place(self) -> tuple[float, float]:
        """y and z."""
        return (self.first.y + self.second.y) / 2, (self.first.z + self.second.z) / 2

    @property
    def diameter(self) -> float:
        """The larger."""
        return max(self.first.diameter, self.second.diameter)

    @property
    def area(self) -> float:
        """Of the smaller bar, which bounds the force that passes."""
        return min(self.first.area, self.second.area)

    @property
    def gap(self) -> float:
        """Clear, between the two bars."""
        return clear_distance(self.first, self.second)


def clear_distance(one: MainBar, other: MainBar) -> float:
    return max(math.hypot(one.y - other.y, one.z - other.z) - (one.diameter + other.diameter) / 2, 0.0)


def find_laps(bars: Sequence[MainBar], length: float) -> list[Lap]:
    """Pairs each bar that stops with the nearest that starts beside it and runs on. Each end is in one lap at most.

    Only laps that reach into the member, from 0 to `length`, are given.
    """
    start, end, diameter, clear = _arrays(bars)
    overlap = end[:, None] - start[None, :]
    follows = (start[None, :] > start[:, None] + _BUTT) & (end[None, :] > end[:, None] + _BUTT) & (overlap >= -_BUTT)
    # Bars that share most of their length are staggered, and do not pass their force to each other.
    passing = overlap < 0.5 * np.maximum.outer(end - start, end - start)
    inside = (end[:, None] > 0) & (start[None, :] < length)
    near = clear <= _REACH * np.maximum.outer(diameter, diameter)
    pairs = np.argwhere(follows & passing & inside & near)
    laps: list[Lap] = []
    stopped, started = set(), set()
    for first, second in sorted(pairs.tolist(), key=lambda pair: (round(clear[*pair], 4), -overlap[*pair])):
        if first not in stopped and second not in started:
            stopped.add(first)
            started.add(second)
            laps.append(Lap(bars[first], bars[second]))
    return sorted(laps, key=lambda lap: lap.centre)


def laps_beside(lap: Lap, laps: Sequence[Lap], within: float) -> list[Lap]:
    """The laps, itself among them, whose centres are less than `within` from its own along the member."""
    return [other for other in laps if other is lap or abs(other.centre - lap.centre) < within]


def lapped_share(beside: Sequence[Lap], bars: Sequence[MainBar], x: float) -> float:
    """Of the area of these bars at x, where a lap counts as one bar, the part that is in the laps."""
    in_laps = {id(bar) for lap in beside for bar in (lap.first, lap.second)}
    lapped = sum(lap.area for lap in beside)
    whole = [bar for bar in bars if id(bar) not in in_laps and bar.start.x <= x <= bar.end.x]
    twice = sum(lap.area for lap in find_laps(whole, math.inf)) if len(whole) > 1 else 0.0
    return lapped / (lapped + sum(bar.area for bar in whole) - twice)


def distance_to_next(lap: Lap, beside: Sequence[Lap]) -> float:
    """Clear, across the member, to the nearest other lap. Infinite with none."""
    others = [bar for other in beside if other is not lap for bar in (other.first, other.second)]
    return min((clear_distance(own, bar) for own in (lap.first, lap.second) for bar in others), default=math.inf)


def find_bundles(bars: Sequence[MainBar]) -> list[tuple[MainBar, ...]]:
    """Bars that touch over more than half the longer one, or all of the shorter. A bar drawn on another is none."""
    start, end, diameter, clear = _arrays(bars)
    shared = np.minimum.outer(end, end) - np.maximum.outer(start, start)
    lengths = end - start
    alongside = (shared >= 0.5 * np.maximum.outer(lengths, lengths)) | (
        shared >= np.minimum.outer(lengths, lengths) - _BUTT
    )
    touching = (clear <= _TOUCH) & (clear > -0.5 * np.minimum.outer(diameter, diameter)) & alongside
    if not touching.any():
        return []
    count, labels = connected_components(touching, directed=False)
    groups = [tuple(bars[index] for index in np.flatnonzero(labels == label).tolist()) for label in range(count)]
    return [group for group in groups if len(group) > 1]


def ends_at_support(bars: Sequence[MainBar], x: float, towards: int) -> list[tuple[MainBar, BarEnd, float]]:
    """The bars that come from the span and pass x, each with its end there and how far that lies beyond x.

    `towards` is -1 for a support at the span's start and 1 for one at its end. The length leaves out the end's tail.
    """
    found = []
    for bar in bars:
        near, far = (bar.end, bar.start) if towards > 0 else (bar.start, bar.end)
        beyond = (near.x - x) * towards
        if beyond >= -_BUTT and (x - far.x) * towards > _BUTT:
            found.append((bar, near, max(beyond, 0.0)))
    return found


def _arrays(bars: Sequence[MainBar]) -> tuple[Floats, Floats, Floats, Floats]:
    """Start, end and diameter of each bar, and the clear distance of each pair."""
    rows = [(bar.start.x, bar.end.x, bar.diameter, bar.y, bar.z) for bar in bars]
    start, end, diameter, y, z = np.array(rows, dtype=float).reshape(-1, 5).T
    centres = np.hypot(np.subtract.outer(y, y), np.subtract.outer(z, z))
    return start, end, diameter, centres - np.add.outer(diameter, diameter) / 2
