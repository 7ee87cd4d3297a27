"""What keeps the end of a span from turning."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass

import numpy as np

from ifccheck.analysis.restraints.layout import WAYS, Layout
from ifccheck.analysis.restraints.trusses import Trusses
from ifccheck.model.restraint import Role

IN_PLANE = 0.25
"""The least squared cosine between two axes of bending for one member to count in the plane of the other."""

# The formulas for a degree of fixity take a beam to resist with 6EI/l in a sway frame, and with less if braced.
_BEAM_FACTOR = 6.0
_FAR_END_PINNED = 0.5
_SQUARE = 1e-3


@dataclass(frozen=True)
class Arm:
    """A beam's span that resists the turning of a node."""

    near: int
    far: int
    way: int
    stiffness: float
    """EI/l, lessened for a skew beam and for a spring at the joint."""
    far_pinned: bool


class Fixities:
    def __init__(self, layout: Layout, trusses: Trusses, points: list[list[list[int]]]) -> None:
        """`points` are the stations that carry each chain, each way."""
        self._layout, self._trusses = layout, trusses
        self._points = [[[s for s in stations if not self._rests_on_brace(s)] for stations in ways] for ways in points]

    def arms(self, station: int, way: int) -> list[Arm]:
        layout = self._layout
        axis, arms = layout.across[station, 1 - way], []
        for other in layout.others(station):
            if self._trusses.roles[layout.stations[other].chain] not in (Role.BEAM, Role.CHORD):
                continue
            if layout.joint(station, way) == 0 and not self._has_knee(other):
                continue
            shares = np.square(layout.across[other, ::-1] @ axis)
            if shares.sum() > IN_PLANE:
                arms += [
                    arm for each in WAYS if shares[each] > _SQUARE for arm in self._spans(other, each, shares[each])
                ]
        return arms

    def at(self, station: int, way: int, own: float, onward: float, sway: bool) -> float:
        """`own` is EI/l of the span, and `onward` that of the columns or spans that continue it."""
        arms = [arm for arm in self.arms(station, way) if sway or not self._has_knee(arm.near)]
        restraint = sum(arm.stiffness * (_FAR_END_PINNED if sway and arm.far_pinned else 1.0) for arm in arms)
        restraint += self._support(station, way) / _BEAM_FACTOR
        if not any(self._has_knee(arm.near) for arm in arms):
            restraint = _in_series(restraint, self._layout.joint(station, way) / _BEAM_FACTOR)
        return 1.0 if math.isinf(restraint) else float(restraint / (restraint + own + onward))

    def _rests_on_brace(self, station: int) -> bool:
        """A knee brace carries a beam, but turns with the column, so the beam bends over its whole span."""
        layout = self._layout
        roles = {self._trusses.roles[layout.stations[other].chain] for other in layout.others(station)}
        return len(layout.stations[station].ends) == 2 and Role.BRACE in roles and Role.COLUMN not in roles

    def _has_knee(self, station: int) -> bool:
        layout = self._layout
        here = layout.stations[station]
        return any((here.node, layout.line[bar]) in self._trusses.knees for bar, _ in here.ends)

    def _joint(self, station: int, way: int) -> float:
        upright_plane = abs(self._layout.across[station, way, 2]) > IN_PLANE
        return math.inf if upright_plane and self._has_knee(station) else self._layout.joint(station, way)

    def _spans(self, station: int, way: int, share: float) -> list[Arm]:
        layout, joint = self._layout, self._joint(station, way)
        if joint == 0:
            return []
        points = self._points[layout.stations[station].chain][way]
        before, after = bisect_left(points, station), bisect_right(points, station)
        arms = []
        for far in points[max(before - 1, 0) : before] + points[after : after + 1]:
            stiffness = min(layout.rigidities(station, far, way)) / layout.distance(station, far)
            stiffness = share * _in_series(stiffness, joint / _BEAM_FACTOR)
            arms.append(Arm(station, far, way, stiffness, not self._is_clamped(far, way)))
        return arms

    def _is_clamped(self, station: int, way: int) -> bool:
        """A rigid joint to a column that can bend back, or to a fixed support, as in a regular frame."""
        layout = self._layout
        if self._joint(station, way) < math.inf:
            return False
        axis = layout.across[station, 1 - way]
        return math.isinf(self._support(station, way)) or any(
            layout.chain_at(other).upright
            and math.isinf(layout.joint(other, int(np.abs(layout.across[other] @ axis).argmin())))
            for other in layout.others(station)
        )

    def _support(self, station: int, way: int) -> float:
        support = self._layout.supports.get(self._layout.stations[station].node)
        if support is None:
            return 0.0
        shares = np.square(support.axes @ self._layout.across[station, 1 - way])
        springs = [k / share for k, share in zip(support.stiffness[3:], shares, strict=True) if share > _SQUARE]
        return _in_series(*springs)


def _in_series(*springs: float) -> float:
    if min(springs) == 0:
        return 0.0
    give = sum(1 / spring for spring in springs)
    return 1 / give if give else math.inf
