"""The hinges that may be closed, and what meets at each node."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.building import Building
from ifccheck.model.frame import HINGED, RIGID, Bar, Frame

_UPRIGHT = math.cos(math.radians(16))
_STEEP = math.sin(math.radians(46))
_IN_LINE = math.cos(math.radians(11))
_ROD = 61.0
"""A stick longer than this many depths is of no use in bending."""
STOREY = 1.95
_ON_CANTILEVER_COLUMNS = 3
"""Storeys. A taller precast frame cannot stand on its columns alone, so it must have rigid joints or bracing."""


@dataclass(frozen=True, eq=False)
class Arm:
    """A stick as it leaves a node. One that passes the node has two."""

    stick: int
    node: int
    away: Floats
    is_end: bool

    @property
    def upright(self) -> bool:
        return bool(abs(self.away[2]) > _UPRIGHT)

    @property
    def steep(self) -> bool:
        return bool(abs(self.away[2]) > _STEEP)

    def heading(self, other: "Arm") -> int:
        """In plan: 1 if both go the same way, -1 if opposite ways, and otherwise 0."""
        if self.upright or other.upright:
            return 0
        one, two = self.away[:2], other.away[:2]
        cosine = one @ two / (math.hypot(*one) * math.hypot(*two))
        return int(np.sign(cosine)) if abs(cosine) > _IN_LINE else 0

    def continues(self, other: "Arm") -> bool:
        return bool(self.away @ other.away < -_IN_LINE)


@dataclass(frozen=True, eq=False)
class Hinge:
    """One released bending axis of one joint."""

    arm: Arm
    bar: int
    slot: int
    """Among the twelve components of the bar's joints."""
    axis: Floats
    sideways: bool
    """It lets a beam swing in plan, so closing it leaves the moments from gravity as they are."""


class Joints:
    def __init__(self, frame: Frame, building: Building) -> None:
        self.frame, self.sticks = frame, building.sticks
        self.supported = {support.node for support in frame.supports}
        levels = sorted(stick.start[2] for stick in self.sticks if stick.precast and abs(stick.axes[0, 2]) < _STEEP)
        self._precast_storeys = 1 + int((np.diff(levels) > STOREY).sum())
        self.pieces: dict[int, list[int]] = defaultdict(list)
        for index, bar in sorted(enumerate(frame.bars), key=lambda item: item[1].along):
            if bar.stick is not None:
                self.pieces[bar.stick].append(index)
        self.at: dict[int, list[Arm]] = defaultdict(list)
        self.arms: dict[int, list[Arm]] = defaultdict(list)
        self.hinges: dict[Arm, list[Hinge]] = defaultdict(list)
        for stick, pieces in self.pieces.items():
            for index in pieces:
                for side in (0, 1):
                    self._add(stick, index, side, index == pieces[-side])
        for index, bar in enumerate(frame.bars):
            if (passing := self._pinned_by(bar)) is not None:
                self._add(passing, index, 0, False)

    def every_hinge(self) -> Iterator[Hinge]:
        return (hinge for hinges in self.hinges.values() for hinge in hinges)

    def others(self, arm: Arm) -> list[Arm]:
        return [other for other in self.at[arm.node] if other.stick != arm.stick]

    def at_column(self, arm: Arm) -> bool:
        return any(other.upright for other in self.others(arm))

    def in_line(self, arm: Arm) -> list[Arm]:
        return [other for other in self.others(arm) if other.is_end and arm.continues(other)]

    def is_heel(self, arm: Arm) -> bool:
        """Another bar leaves the node above or below it, as at the bearing of a truss, and not for the ground."""
        return any(arm.heading(other) == 1 and not self.is_grounded(other.stick) for other in self.others(arm))

    def is_grounded(self, stick: int) -> bool:
        return any(arm.node in self.supported for arm in self.arms[stick])

    def length(self, stick: int) -> float:
        return math.dist(self.sticks[stick].start, self.sticks[stick].end)

    def slenderness(self, stick: int) -> float:
        """Length over depth, the depth being that of an I-section with the same radius of gyration."""
        section = self.sticks[stick].section
        return self.length(stick) / max(2.45 * math.sqrt(section.I_major / section.A), 1e-6)

    def can_bend(self, arm: Arm) -> bool:
        stays_pinned = self.sticks[arm.stick].precast and self._precast_storeys <= _ON_CANTILEVER_COLUMNS
        return not arm.steep and not stays_pinned and self.slenderness(arm.stick) < _ROD

    def stiffness(self, arm: Arm) -> float:
        stick = self.sticks[arm.stick]
        return stick.elasticity.E * stick.section.I_major

    def _pinned_by(self, bar: Bar) -> int | None:
        """The stick that a fictitious link pins to its carrier."""
        if bar.stick is not None or bar.joints != (HINGED, RIGID):
            return None
        passing = (arm for arm in self.at[bar.nodes[1]] if not arm.is_end and arm.away @ bar.axes[0] > _IN_LINE)
        return next((arm.stick for arm in passing if bar.section is self.sticks[arm.stick].section), None)

    def _add(self, stick: int, index: int, side: int, is_end: bool) -> None:
        bar = self.frame.bars[index]
        arm = Arm(stick, bar.nodes[side], bar.axes[0] * (1 - 2 * side), is_end)
        self.at[arm.node].append(arm)
        self.arms[stick].append(arm)
        if self.sticks[stick].ends is None:
            plumb = 1 if abs(bar.axes[1, 2]) > abs(bar.axes[2, 2]) + 0.01 else 2
            self.hinges[arm] = [
                Hinge(arm, index, 6 * side + 3 + axis, bar.axes[axis], axis == plumb and not arm.upright)
                for axis in (1, 2)
                if bar.joints[side][3 + axis] == 0
            ]
