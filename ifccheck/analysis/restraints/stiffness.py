"""Which of the points that carry a chain are stiff enough to end a buckling span."""

import math
from bisect import bisect_left
from itertools import pairwise

import numpy as np

from ifccheck.analysis.restraints.body_load import BodyLoad
from ifccheck.analysis.restraints.holds import ALONG, Holds
from ifccheck.analysis.restraints.layout import WAYS, Layout
from ifccheck.analysis.restraints.linkage import FULL_BRACING
from ifccheck.model.restraint import Role

_TIE = 1e-3
# The spring at an end has one span to hold, not two.
_END_SHARE = 0.5


class StiffHolds:
    def __init__(
        self, layout: Layout, body: BodyLoad, holds: Holds, roles: list[Role], points: list[list[list[int]]]
    ) -> None:
        self._layout, self._body, self._holds, self._roles = layout, body, holds, roles
        self._points = points

    def of(self, chain: int, way: int) -> list[int]:
        points = self._points[chain][way]
        firm = [index for index, station in enumerate(points) if self._is_firm(station, way)]
        if len(firm) == len(points):
            return points
        if len(points) == 1:
            # The root of a cantilever has no span to be measured against; a column's head has the column.
            return [] if self._roles[chain] is Role.COLUMN else points
        springs = [math.inf if index in firm else self._spring(s, way) for index, s in enumerate(points)]
        kept = [index for index in range(len(points)) if self._suffices(points, index, springs[index], way)]
        result = {points[index] for index in kept}
        for first, last in pairwise(sorted({0, *kept, len(points) - 1})):
            result.update(self._thinned(points[first : last + 1], springs[first : last + 1], way))
        return sorted(result)

    def _is_firm(self, station: int, way: int) -> bool:
        layout, holds = self._layout, self._holds
        if holds.braced[station, way] or holds.framed[station, way]:
            return True
        here = layout.stations[station]
        if len(here.ends) == 2 or self._roles[here.chain] is not Role.BEAM or here.node in layout.supports:
            return False
        # A beam ends on whatever carries it, unless that may be no more than its own continuation.
        onward = layout.continuations(station)
        bent_through = layout.joint(station, way) > 0 and any(
            min(layout.joint(other, each) for each in WAYS) > 0 for other in onward
        )
        return len(layout.others(station)) > len(onward) and not bent_through

    def _suffices(self, points: list[int], index: int, spring: float, way: int) -> bool:
        layout = self._layout
        beside = [points[other] for other in (index - 1, index + 1) if 0 <= other < len(points)]
        needed = max(
            max(layout.rigidities(points[index], other, way)) / layout.distance(points[index], other) ** 3
            for other in beside
        )
        return spring >= FULL_BRACING * needed * (1.0 if len(beside) == 2 else _END_SHARE)

    def _thinned(self, points: list[int], springs: list[float], way: int) -> list[int]:
        """Soft holds act as an elastic bed: keep only some, no closer than the half wave of a strut on that bed."""
        layout = self._layout
        places = np.array([layout.stations[station].position for station in points])
        gaps = np.diff(places)
        served = (np.append(gaps, 0.0) + np.append(0.0, gaps)) / 2
        softness = max(length / max(spring, 1e-12) for length, spring in zip(served, springs, strict=True))
        shortest = (FULL_BRACING * max(layout.rigidities(points[0], points[-1], way)) * softness) ** 0.25
        for count in range(min(len(gaps), int(gaps.sum() / max(shortest, _TIE))), 0, -1):
            misses = np.abs(np.linspace(places[0], places[-1], count + 1)[:, None] - places)
            nearest = misses <= misses.min(axis=1, keepdims=True) + _TIE
            chosen = nearest.argmax(axis=1)
            # A tie would be settled by the direction of the chain, so that division is passed over.
            if nearest.sum() == count + 1 and np.diff(places[chosen]).min() >= shortest:
                return [points[index] for index in chosen]
        return []

    def _spring(self, station: int, way: int) -> float:
        """Two low estimates, of which the higher counts: force over movement, and the carrier as a simple beam."""
        layout, body = self._layout, self._body
        measured = abs(body.push[station, way]) / max(abs(body.movement[station, way]), 1e-30)
        if layout.chain_at(station).upright:
            return measured
        carriers = [other for other in layout.others(station) if other not in layout.continuations(station)]
        return max([measured, *(1 / max(self._give(other, station, way), 1e-30) for other in carriers)])

    def _give(self, carrier: int, station: int, way: int) -> float:
        """How far a unit force from the station moves the member that it rests on."""
        layout, direction = self._layout, self._layout.across[station, way]
        if self._roles[layout.stations[carrier].chain] not in (Role.BEAM, Role.CHORD):
            return math.inf
        if layout.alignment(carrier, direction) > ALONG and not self._is_frame_beam(carrier):
            return math.inf
        cosines = layout.across[carrier] @ direction
        return sum(cosines[each] ** 2 * self._sag(carrier, each) for each in WAYS if abs(cosines[each]) > ALONG)

    def _is_frame_beam(self, station: int) -> bool:
        layout = self._layout
        return any(
            layout.stations[s].node in layout.supports or any(map(layout.on_pillar, layout.others(s)))
            for s in layout.chain_at(station).stations
        )

    def _sag(self, station: int, way: int) -> float:
        layout = self._layout
        if self._holds.braced[station, way]:
            return 0.0
        points = self._points[layout.stations[station].chain][way]
        index = bisect_left(points, station)
        if index in (0, len(points)) or points[index] == station:
            return math.inf
        first, last = points[index - 1], points[index]
        a, b = layout.distance(first, station), layout.distance(station, last)
        return (a * b) ** 2 / (3 * min(layout.rigidities(first, last, way)) * (a + b))
