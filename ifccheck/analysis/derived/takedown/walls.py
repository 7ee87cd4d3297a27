"""Where a wall's weight goes, and what is put on it."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown.places import NOWHERE, Onto, Shares, doubted, scaled
from ifccheck.analysis.derived.takedown.plan import LONGEST_OVERHANG, LONGEST_SPAN, TOUCH
from ifccheck.analysis.derived.takedown.rests import Rank, Rest, Slices, Surroundings
from ifccheck.model.arrays import Floats

_GAPS = (TOUCH, 0.31, 0.61, 1.03)
"""How far from a wall its support is looked for, until one is found. Only the last is a cause for doubt."""
_ONE_LEVEL = 0.53

_Tiers = list[tuple[float, Shares]]
"""Heights, rising, and what takes the part of a slice above each. The lowest also takes what hangs under it."""


class WallPath:
    def __init__(self, slices: Slices, around: Surroundings) -> None:
        self._slices, self._around = slices, around
        self._tiers: list[_Tiers] = [[(0.0, [(NOWHERE, 1.0)])] for _ in slices.middles]
        for gap in _GAPS:
            if tiers := self._supported(gap):
                self._tiers = tiers if gap < _GAPS[-1] else [[(z, doubted(on)) for z, on in own] for own in tiers]
                break

    def own_weight(self) -> Shares:
        """Amounts are areas."""
        shares: Shares = []
        for shape, area, tiers in zip(self._slices.shapes, self._slices.areas, self._tiers, strict=True):
            above = [area, *(_area_above(shape, height) for height, _ in tiers[1:]), 0.0]
            for (_, taker), part in zip(tiers, -np.diff(above), strict=True):
                shares += scaled(taker, float(part)) if part > 1e-12 else []
        return shares

    def on_slices(self, pieces: Floats) -> Floats:
        """Of the loads on the wall, given as rows of (from, to, amount)."""
        edges = self._slices.edges
        low, high = np.clip(pieces[:, :2] + [-1e-3, 1e-3], 0.0, edges[-1]).T[..., None]
        return np.asarray(pieces[:, 2] @ (np.diff(np.clip(edges, low, high)) / (high - low)))

    def carried(self, amounts: Floats) -> Shares:
        """Passes on the loads on its slices."""
        return [share for at in np.flatnonzero(amounts) for share in scaled(self._tiers[at][-1][1], float(amounts[at]))]

    def _supported(self, gap: float) -> list[_Tiers]:
        slices = self._slices
        rests, ground = self._around.rests(slices, gap), self._around.ground(slices.wall)
        for own, bottom in zip(rests, slices.bottoms, strict=True):
            own.extend([ground] if ground and bottom < slices.wall.bottom + _ONE_LEVEL else [])
        bearing = slices.wall.panel.bearing
        tiers = [self._levels(own, at, gap, hung=not bearing) for at, own in enumerate(rests)]
        if all(tiers):
            return tiers
        props = [(float(slices.middles[at]), own[0][1]) for at, own in enumerate(tiers) if own]
        if not ground:
            bare = slices.middles[[not own for own in tiers]]
            found = self._around.props(slices.wall, gap)
            props += [(x, [(place, 1.0)]) for x, place in found if np.abs(bare - x).min() < slices.width]
        if not props and bearing:
            tiers = [self._levels(own, at, gap, hung=True)[:1] for at, own in enumerate(rests)]
            props = [(float(slices.middles[at]), own[0][1]) for at, own in enumerate(tiers) if own]
        if not props:
            return []
        return [own or [(0.0, _spanning(float(x), props))] for x, own in zip(slices.middles, tiers, strict=True)]

    def _levels(self, rests: Sequence[Rest], at: int, gap: float, hung: bool) -> _Tiers:
        """Under the slice's foot and, if `hung`, at each floor or beam that it passes or hangs from."""
        bottom, top = self._slices.bottoms[at], self._slices.tops[at]
        at_foot = [rest for rest in rests if rest.bottom < bottom + max(gap, 2 * TOUCH)]
        tiers = [(float(bottom), shares)] if (shares := self._taker(at_foot)) else []
        higher = sorted((rest for rest in rests if hung and rest not in at_foot), key=lambda rest: rest.top)
        while higher:
            together = [rest for rest in higher if rest.top < higher[0].top + _ONE_LEVEL]
            higher, height = higher[len(together) :], together[-1].top
            shares = self._taker([rest for rest in together if rest.is_firm or not tiers])
            if shares and (not tiers or (height < top - TOUCH and not any(place.far for place, _ in shares))):
                tiers.append((height, shares))
        return tiers

    def _taker(self, rests: Sequence[Rest]) -> Shares:
        """The first in rank that passes the load downwards. Of these the highest, then the nearest; equals share."""
        for rank in Rank:
            able = [(rest, on) for rest in rests if rest.rank is rank and (on := self._downwards(rest.shares()))]
            if able:
                highest = max(rest.top for rest, _ in able)
                able = [(rest, on) for rest, on in able if rest.top > highest - TOUCH]
                nearest = min(rest.aside for rest, _ in able)
                chosen = [on for rest, on in able if rest.aside < nearest + 0.003]
                return [share for on in chosen for share in scaled(on, 1 / len(chosen))]
        return []

    def _downwards(self, shares: Shares) -> Shares:
        """Only to lower walls, so that no load goes round in a circle."""
        walls, bottom = self._around.bodies.walls, self._slices.wall.bottom
        kept = [(to, part) for to, part in shares if to.onto is not Onto.WALL or walls[to.item].bottom < bottom - 1e-3]
        total = sum(part for _, part in kept)
        return scaled(kept, 1 / total) if total > 1e-9 else []


def _area_above(shape: shapely.Geometry, height: float) -> float:
    left, _, right, top = shapely.bounds(shape)
    return float(shapely.intersection(shape, shapely.box(left, height, right, top)).area) if top > height else 0.0


def _spanning(x: float, props: Sequence[tuple[float, Shares]]) -> Shares:
    """By the lever rule between the props on either side, or all to the last one."""
    before = max((at for at, _ in props if at <= x), default=None)
    after = min((at for at, _ in props if at > x), default=None)
    if before is not None and after is not None:
        parts = [(before, (after - x) / (after - before)), (after, (x - before) / (after - before))]
        is_far = after - before > LONGEST_SPAN
    else:
        parts = [(end, 1.0) for end in (before, after) if end is not None]
        is_far = abs(parts[0][0] - x) > LONGEST_OVERHANG
    shares: Shares = []
    for position, part in parts:
        there = [on for at, on in props if abs(at - position) < 0.013]
        shares += [share for on in there for share in scaled(on, part / len(there))]
    return doubted(shares) if is_far else shares
