"""What a floor lies on: another floor, or the ground."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.building import Footing, Panel, PanelKind, Stick

# Sizes in metres.
_BEDDING = 0.055
"""The widest gap between a slab and what lies on it."""
_CRAWL_SPACE = 1.85
"""A floor that is higher than this above the foundations has a storey under it."""
_NEAR = 0.33
_SLIVER = 0.15
_MOST = 0.9


def plan_of(panel: Panel) -> shapely.Geometry:
    return shapely.make_valid(shapely.Polygon(panel.outline[:, :2], [hole[:, :2] for hole in panel.holes]))


def merge_finishes(panels: Sequence[Panel], entities: Sequence[frozenset[int]]) -> list[tuple[Panel, frozenset[int]]]:
    """A floor that lies on others adds its weight to theirs, and keeps only what reaches beyond them."""
    merged = {index: [pair] for index, pair in enumerate(zip(panels, entities, strict=True))}
    floors = sorted(
        (index for index in merged if panels[index].kind is PanelKind.FLOOR), key=lambda i: _rank(panels[i])
    )
    plans = [plan_of(panels[index]) for index in floors]
    tree = shapely.STRtree(plans)
    for place in reversed(range(len(floors))):
        (guest, own), rest, shares = merged[floors[place]][0], plans[place], {}
        for other in sorted(each for each in tree.query(rest, "intersects") if each < place):
            overlap = rest.intersection(plans[other])
            if overlap.area > 1e-4 and _touch(guest, panels[floors[other]], shapely.get_coordinates(overlap.centroid)):
                shares[other], rest = overlap.area, rest.difference(plans[other])
        if rest.area > 0.55 * plans[place].area or not shares:
            continue
        left = [part for part in shapely.get_parts(rest) if not part.buffer(-_SLIVER).is_empty]
        scale = (plans[place].area - sum(part.area for part in left)) / sum(shares.values())
        merged[floors[place]] = [(_cut_to(guest, part), own) for part in left]
        for other, area in shares.items():
            host, its = merged[floors[other]][0]
            cover = area * scale / plans[other].area
            merged[floors[other]] = [(_carrying(host, guest, cover), its | own if cover >= _MOST else its)]
    return [pair for pairs in merged.values() for pair in pairs]


class Ground:
    """Tells which floors rest on the soil."""

    def __init__(self, sticks: Sequence[Stick], panels: Sequence[Panel], footings: Sequence[Footing]) -> None:
        ends = np.array([(stick.start, stick.end) for stick in sticks]).reshape(-1, 2, 3)
        walls = [panel for panel in panels if panel.bearing]
        self._levels = ends[:, :, 2]
        self._depths = np.array([np.abs(stick.section.fibres).max() for stick in sticks])
        self._lines = shapely.linestrings(ends[:, :, :2])
        feet = [*self._levels.min(axis=1), *(wall.outline[:, 2].min() for wall in walls)]
        self._feet = np.array(feet)
        shadows = [
            shapely.MultiPoint(each).convex_hull for each in (*ends[:, :, :2], *(w.outline[:, :2] for w in walls))
        ]
        self._standing = shapely.STRtree(shadows)
        self._footings = shapely.STRtree([shapely.Polygon(footing.plan) for footing in footings])
        self._tops = np.array([footing.top for footing in footings])
        self._lowest = min([*feet, *(panel.outline[:, 2].min() for panel in panels)], default=0.0)

    def bears(self, floor: Panel, said: bool) -> bool:
        """Even where the model says so, a floor with a storey under it is not on the ground."""
        plan, underside = plan_of(floor), floor.outline[:, 2].max() - floor.thickness / 2
        if (self._feet[self._standing.query(plan.buffer(-_NEAR), "intersects")] < underside - _CRAWL_SPACE).any():
            return False
        if said:
            return True
        tops = self._tops[self._footings.query(plan, "dwithin", _NEAR)]
        soil = max([self._lowest, *tops[tops < underside + floor.thickness + _NEAR]])
        return bool(underside - soil < _CRAWL_SPACE) and not self._has_beams(floor, plan)

    def _has_beams(self, floor: Panel, plan: shapely.Geometry) -> bool:
        near = self._standing.query(plan, "dwithin", _NEAR)
        near = near[near < len(self._lines)]
        levels, heights = self._levels[near], floor.outline[:, 2]
        under = levels.max(axis=1) < heights.max() + floor.thickness / 2
        under &= levels.max(axis=1) + self._depths[near] > heights.min() - floor.thickness / 2 - _NEAR
        length = shapely.length(shapely.intersection(self._lines[near[under]], plan.buffer(_NEAR))).sum()
        return bool(length > 0.45 * plan.area**0.5)


def _rank(floor: Panel) -> tuple[bool, float, float, str]:
    """The floor that comes first carries the other."""
    underside = floor.outline[:, 2].min() - floor.thickness / 2
    return not floor.stiff, round(underside + 0.0013, 2), -round(plan_of(floor).area + 0.0013, 2), floor.guid


def _heights(panel: Panel, points: Floats) -> Floats:
    return panel.outline[0, 2] - (points - panel.outline[0, :2]) @ panel.normal[:2] / panel.normal[2]


def _touch(one: Panel, other: Panel, point: Floats) -> bool:
    apart = abs(_heights(one, point)[0] - _heights(other, point)[0]) * one.normal[2]
    return bool(one.normal @ other.normal > 0.995 and apart < (one.thickness + other.thickness) / 2 + _BEDDING)


def _cut_to(panel: Panel, part: shapely.Polygon) -> Panel:
    rings = [np.array(ring.coords[:-1]) for ring in (part.exterior, *part.interiors)]
    outline, *holes = (np.column_stack([ring, _heights(panel, ring)]) for ring in rings)
    return replace(panel, outline=outline, holes=tuple(holes))


def _carrying(host: Panel, guest: Panel, cover: float) -> Panel:
    weight = host.weight + guest.weight * cover * host.normal[2] / guest.normal[2]
    host = replace(host, weight=float(weight), is_roof=host.is_roof or (guest.is_roof and cover >= _MOST))
    drop = float((host.outline[0] - guest.outline[0]) @ host.normal) + (guest.thickness - host.thickness) / 2
    if cover < _MOST or drop <= 0 or host.normal @ guest.normal < 1 - 1e-6:
        return host
    # A slab on a deck reaches down to the beams through it, and is no stiffer for that.
    shift, thickness = host.normal * drop / 2, host.thickness + drop
    holes = tuple(hole - shift for hole in host.holes)
    E = host.E and host.E * (host.thickness / thickness) ** 3
    return replace(host, outline=host.outline - shift, holes=holes, thickness=thickness, E=E)
