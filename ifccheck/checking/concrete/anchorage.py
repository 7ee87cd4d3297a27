"""How much of each bar is anchored at a place, and the places between stations at which the steel is weakest."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.concrete.rules import Body, BondPosition, ConcreteRules
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.reinforcement import BarEnd, BarGrade, MainBar

LEAST_BEARING = 0.15
"""At a simple support or a tip, the bars are taken to have at least this much of the member to anchor in."""

_STEPS = 50
"""Shares are rounded down to one part in this many, so that sections repeat."""
_HOOK_FROM = math.radians(85)
_HOOK_DIAMETERS = 5
_JUST = 1e-4


@dataclass(frozen=True)
class AnchoredBar:
    bar: MainBar
    grade: BarGrade
    """The code's assumed grade where the bar has none; the member then cannot pass."""
    position: BondPosition
    length: float
    """The code's anchorage length for a straight end."""
    hooked_length: float
    hooked: tuple[bool, bool]
    """Whether the start and the end turn by a right angle or more, with a tail of five diameters."""


def anchored_bar(body: Body, rules: ConcreteRules, bar: MainBar) -> AnchoredBar:
    def is_hook(end: BarEnd) -> bool:
        return abs(end.bend) >= _HOOK_FROM and end.tail >= _HOOK_DIAMETERS * bar.diameter

    grade = bar.grade or body.design.bar_grade or rules.assumed_grade
    straight, hooked = (rules.anchorage_length(body, bar, grade, hook) for hook in (False, True))
    return AnchoredBar(bar, grade, body.bond_position(bar), straight, hooked, (is_hook(bar.start), is_hook(bar.end)))


class Anchorage:
    """The bars of a member within one span. All places are along the member.

    A section within a support has the steel of the support's face. `loose` tells of each end of the span whether it
    is a simple support or a tip.
    """

    def __init__(
        self, bars: Sequence[AnchoredBar], faces: tuple[float, float], loose: tuple[bool, bool], shift: float
    ) -> None:
        self._faces, self._shift = faces, shift
        ends = [(each.bar.start, each.bar.end) for each in bars]
        self._ends = np.array([[end.x for end in pair] for pair in ends]).reshape(-1, 2).T
        self._tails = np.array([[end.tail for end in pair] for pair in ends]).reshape(-1, 2).T
        self._straight = np.array([each.length for each in bars])
        hooks = [[each.hooked_length if hook else math.inf for hook in each.hooked] for each in bars]
        self._hooked = np.array(hooks).reshape(-1, 2).T
        self._area = np.array([each.bar.area for each in bars])
        side = np.sign(np.round([each.bar.z for each in bars], 2))
        self._chords = [side == each for each in np.unique(side)]
        self.bears = False
        """Some bar counts only thanks to LEAST_BEARING."""
        for end, outwards in enumerate((-1, 1)):
            beyond = (self._ends[end] - faces[end]) * outwards
            short = loose[end] & (np.abs(beyond) < LEAST_BEARING) & np.isfinite(self._tails[end])
            credited = LEAST_BEARING + np.minimum(beyond, 0)
            self._ends[end] = np.where(short, faces[end] + outwards * credited, self._ends[end])
            self.bears |= bool(short.any())

    def present(self, x: Floats) -> Flags:
        """(place, bar)"""
        x = np.clip(x, self._faces[0] + _JUST, self._faces[1] - _JUST)[:, None]
        return (self._ends[0] <= x) & (x <= self._ends[1])

    def shares(self, x: Floats) -> Floats:
        """(place, bar). Each chord is taken where it is weakest within the shift, so that lapped bars add up."""
        inner = self._faces[0] + _JUST, self._faces[1] - _JUST
        low, high = np.clip(x - self._shift, *inner)[:, None], np.clip(x + self._shift, *inner)[:, None]
        places = np.concatenate([low, high, np.clip(self._cuts(), low, high)], axis=1)
        unshifted = self._unshifted(places[..., None])
        shares = np.zeros((len(x), len(self._area)))
        for chord in self._chords:
            weakest = (unshifted[..., chord] @ self._area[chord]).argmin(axis=1)
            shares[:, chord] = unshifted[np.arange(len(x)), weakest][:, chord]
        return np.floor(shares * _STEPS + 1e-6) / _STEPS

    def weak_places(self) -> Floats:
        """Where the anchored steel stops falling. Between these and the stations no check can be worse."""
        cuts = np.concatenate([self._cuts(), self._faces])
        return np.unique(np.concatenate([cuts - self._shift, cuts + self._shift]))

    def _cuts(self) -> Floats:
        """Just on either side of each bar end in the span, since a hook makes the steel jump there."""
        ends = np.unique(self._ends.round(6))
        ends = ends[(ends > self._faces[0] + _JUST) & (ends < self._faces[1] - _JUST)]
        return np.concatenate([ends - _JUST, ends + _JUST])

    def _unshifted(self, x: Floats) -> Floats:
        shares = []
        for end, embedded in enumerate((x - self._ends[0], self._ends[1] - x)):
            whole = np.isinf(self._tails[end])
            length, tail = np.clip(embedded, 0.0, 1e3), np.where(whole, 0.0, self._tails[end])
            share = np.maximum((length + tail) / self._straight, length / self._hooked[end])
            shares.append(np.where(embedded < 0, 0.0, np.where(whole, 1.0, np.minimum(share, 1.0))))
        return np.minimum(*shares)
