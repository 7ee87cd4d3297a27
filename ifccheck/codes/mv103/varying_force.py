"""3.4.2 b, 3.4.5 and 3.4.6: the shorter buckling length of a span that is not equally compressed all along.

A diagram that has none of the tables' shapes takes the least shape that covers it, since more compression anywhere
can only lower the critical load.
"""

from collections.abc import Callable
from enum import IntEnum

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.restraint import BucklingSpan


class Ends(IntEnum):
    """Positions run from 0 to 1, towards the fixed end where there is just one."""

    PINNED = 0
    PROPPED = 1
    FIXED = 2
    CANTILEVER = 3


_DIAGRAMS: dict[str, Callable[[Floats], Floats]] = {
    "rising": lambda x: x,
    "falling": lambda x: 1 - x,
    "peaked": lambda x: 1 - np.abs(2 * x - 1),
    "arched": lambda x: 4 * x * (1 - x),
    "half arched": lambda x: x * (2 - x),
}
# Tabla 3.5 as (diagram, C, K). The printed β of a cantilever is twice what its C and K give, hence K/4.
_GRADUAL: dict[Ends, tuple[tuple[str, float, float], ...]] = {
    Ends.PINNED: (("rising", 0.88, 1.88), ("falling", 0.88, 1.88), ("peaked", 2.18, 3.18), ("arched", 1.09, 2.09)),
    Ends.PROPPED: (("rising", 1.65, 5.42), ("falling", 0.51, 3.09)),
    Ends.FIXED: (("rising", 0.93, 7.72), ("falling", 0.93, 7.72), ("peaked", 0.93, 7.72), ("arched", 0.35, 5.40)),
    Ends.CANTILEVER: (("rising", 2.18, 3.18 / 4), ("half arched", 1.09, 2.09 / 4)),
}
# Tabla 3.6, for a load at each tenth up to 0.9. The pinned row is the exact one: the printed one is up to 15 % lower.
_STEPPED = {
    Ends.PINNED: (1.0, 0.909, 0.834, 0.776, 0.739, 0.727, 0.726, 0.710, 0.653, 0.517),
    Ends.PROPPED: (0.699, 0.605, 0.533, 0.481, 0.458, 0.456, 0.440, 0.392, 0.306, 0.176),
    Ends.FIXED: (0.5, 0.494, 0.471, 0.430, 0.387, 0.364, 0.362, 0.340, 0.279, 0.168),
    Ends.CANTILEVER: (2.0, 1.8, 1.6, 1.4, 1.2, 1.0, 0.8, 0.6, 0.4, 0.2),
}
_SLACK = 1e-4
"""Of the greatest force. It keeps round-off at the peak of a diagram from hiding its shape."""
_MIDDLE = 0.01


def under_varying_force(axis: BucklingAxis, push: Floats, may_shorten: Flags, chord: Flags, web: Flags) -> Floats:
    """β, which is infinite where no table applies."""
    spans = axis.spans
    beta = np.full(push.shape, np.inf)
    peak = spans.highest(push)
    varies = ((peak > 0) & (spans.lowest(push) < (1 - _SLACK) * peak)).any(axis=0) & may_shorten
    if not varies.any():
        return beta
    fixed_start, fixed_end, cantilever = spans.each(_held_ends).T
    kinds = np.where(cantilever, Ends.CANTILEVER, fixed_start.astype(int) + fixed_end)
    # A cantilever that other columns lean on is longer than the tables know.
    varies &= np.where(cantilever, axis.beta < 2.001, ~axis.sways)
    varies = spans.lowest(varies.astype(np.float64)) > 0
    halved = (chord | web) & ~cantilever & spans.each(lambda span: len(span.bars) == 2)
    for ends in Ends:
        at = np.flatnonzero(varies & (kinds == ends))
        if not len(at):
            continue
        share = np.divide(push[:, at], peak[:, at], out=np.ones((len(push), len(at))), where=peak[:, at] > 0)
        found = _Diagrams(share, spans.position[at], spans.of_station[at], (fixed_start & ~fixed_end)[at])
        tabled = np.minimum(found.gradual(ends), found.stepped(ends))[:, found.of_station]
        # Only a post is given the benefit of tension in its other half.
        ratio = np.maximum(found.lesser_half()[:, found.of_station], np.where(web[at], -1, 0))
        beta[:, at] = np.where(halved[at], 0.75 + 0.25 * ratio, tabled)
    return beta


def _held_ends(span: BucklingSpan) -> tuple[bool, bool, bool]:
    """Whether its start is fixed, whether its end is, and whether it is a cantilever."""
    start, end = (fixity > 0.999 for fixity in span.fixity)
    return start, end, (start and span.free[1]) or (end and span.free[0])


class _Diagrams:
    """The compression of some spans over its greatest, as (combination, station). Results are (combination, span)."""

    def __init__(self, share: Floats, position: Floats, span: Ints, flipped: Flags) -> None:
        order = np.lexsort((np.where(flipped, -1, 1) * np.arange(len(span)), span))
        self._share, self._position = share[:, order], np.where(flipped, 1 - position, position)[order]
        _, self._first, self.of_station = np.unique(span[order], return_index=True, return_inverse=True)

    def gradual(self, ends: Ends) -> Floats:
        """β by 3.4.5."""
        found = []
        for diagram, C, K in _GRADUAL[ends]:
            shape = _DIAGRAMS[diagram](self._position)
            ratio = self._highest(1 - (1 - self._share + _SLACK) / (1 - shape + _SLACK))
            found.append(np.sqrt((1 + C * np.clip(ratio, 0, 1)) / K))
        return np.min(found, axis=0)

    def stepped(self, ends: Ends) -> Floats:
        """β by 3.4.6, with each rise of the force as a load at the station before it."""
        beta = self._towards_the_end(ends, self._share, self._position, self.of_station)
        if ends in (Ends.PINNED, Ends.FIXED):
            span = self.of_station[-1] - self.of_station[::-1]
            back = self._towards_the_end(ends, self._share[:, ::-1], 1 - self._position[::-1], span)
            return np.minimum(beta, back[:, ::-1])
        return beta

    def lesser_half(self) -> Floats:
        """N2/N1 of 3.4.2 b, whose node is at mid-length."""
        halves = (self._position < 0.5 - _MIDDLE, self._position > 0.5 + _MIDDLE)
        return np.minimum(*(self._highest(np.where(half, self._share, -np.inf)) for half in halves))

    def _highest(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, self._first, axis=1)

    @staticmethod
    def _towards_the_end(ends: Ends, share: Floats, position: Floats, span: Ints) -> Floats:
        # Each span is lifted above those before it, so that one running maximum serves them all.
        reached = np.maximum.accumulate(np.maximum(share, 0) + 2 * span, axis=1) - 2 * span
        starts = np.diff(span, prepend=-1) > 0
        loads = np.where(starts, reached, np.diff(reached, axis=1, prepend=0))
        squares = np.interp(np.where(starts, 0, np.roll(position, 1)), np.arange(10) / 10, np.square(_STEPPED[ends]))
        return np.sqrt(np.add.reduceat(loads * squares, np.flatnonzero(starts), axis=1))
