"""Where a straight solid has less or more than its typical section, and what to call that."""

from dataclasses import dataclass, field

import numpy as np
import shapely

from ifccheck.extract.bodies.outlines import size, thickness
from ifccheck.extract.bodies.stations import Station, is_pierced
from ifccheck.extract.records import Feature
from ifccheck.model.arrays import Floats

_NOISE = 5e-4
"""Metres. A sliver thinner than twice this is rounding or faceting."""
_BOLT_HOLE = 0.038
"""Metres. A cut a little off the centre of a 40 mm hole is still wider than this."""
_BOLT_SLOT = 0.1
_PLATE = 0.06
"""Metres along the member. What adds to the section for no longer is a stiffener or an end plate."""
_SLIGHT = 0.01
"""Of the section's area."""
_JOINT_SIZES, _JOINT_LEAST, _JOINT_SHARE = 2.0, 0.4, 0.4
"""A joint reaches two sizes of the section or 0.4 m from the end, but never over 40 % of the length."""
_END_CUT_SIZES = 3.0
_WIDEST_SUPPORT = 1.2
_RIM = np.array([0.015, 0.004, 0.004])
"""Metres along x, y and z by which the cuts may miss the extremes of an opening."""


@dataclass(eq=False)
class _Patch:
    """A connected piece of what is missing or added: its part at each station, by the station's number."""

    parts: list[tuple[int, shapely.Geometry]] = field(default_factory=list)

    @property
    def span(self) -> tuple[int, int]:
        numbers = [number for number, _ in self.parts]
        return min(numbers), max(numbers)

    @property
    def largest(self) -> tuple[int, shapely.Geometry]:
        return max(self.parts, key=lambda part: part[1].area)


def features_of(
    stations: list[Station], full: shapely.Geometry, camber: float
) -> tuple[frozenset[Feature], list[Floats]]:
    """With the box round each opening, (2, 3). The section may stray from its line by `camber`."""
    if len(stations) == 1:
        return frozenset(), []
    areas = np.array([_lined_up(station.area, full, camber) for station in stations])
    noise = min(_NOISE, thickness(full) / 5)
    missing = _patches(shapely.difference(full, areas), noise)
    added = _patches(shapely.difference(areas, full), noise)
    found = [_loss(patch, stations, full) for patch in missing] + [_gain(patch, stations, full) for patch in added]
    boxes = [
        _box(patch, stations) for patch, feature in zip(missing, found, strict=False) if feature is Feature.OPENING
    ]
    return frozenset(feature for feature in found if feature), boxes


def rims_of(boxes: list[Floats], points: Floats) -> list[Floats]:
    """The corners of the mesh at each opening. Empty if those of any opening do not span its box."""
    rims = [points[((points >= low - _RIM) & (points <= high + _RIM)).all(axis=1)] for low, high in boxes]
    spanned = (
        len(rim) >= 4 and (np.ptp(rim, axis=0) >= high - low - 2 * _RIM).all()
        for rim, (low, high) in zip(rims, boxes, strict=True)
    )
    return rims if all(spanned) else []


def _box(patch: _Patch, stations: list[Station]) -> Floats:
    first, last = patch.span
    left, bottom, right, top = shapely.total_bounds([part for _, part in patch.parts])
    return np.array([(stations[first].start, left, bottom), (stations[last].end, right, top)])


def _lined_up(area: shapely.Geometry, full: shapely.Geometry, camber: float) -> shapely.Geometry:
    low, high = np.subtract(full.bounds, area.bounds).reshape(2, 2)
    shift = np.where((np.abs(high - low) < _NOISE) & (np.abs(low) <= camber), low, 0.0)
    return shapely.transform(area, lambda points: points + shift)


def _patches(differences: np.ndarray, noise: float) -> list[_Patch]:
    patches: list[_Patch] = []
    cores = shapely.buffer(differences, -noise, join_style="mitre")
    for number in np.flatnonzero(~shapely.is_empty(cores)).tolist():
        for part in shapely.get_parts(cores[number].buffer(noise, join_style="mitre")):
            joined = [
                patch
                for patch in patches
                if any(at == number - 1 and part.intersects(other) for at, other in patch.parts)
            ]
            patches = [patch for patch in patches if patch not in joined]
            patches.append(_Patch([*(old for patch in joined for old in patch.parts), (number, part)]))
    return patches


def _loss(patch: _Patch, stations: list[Station], full: shapely.Geometry) -> Feature | None:
    first, last = patch.span
    length = stations[last].end - stations[first].start
    number, part = patch.largest
    is_slight = part.area < _SLIGHT * full.area
    if first == 0 or last == len(stations) - 1:
        return None if is_slight else _end_loss(patch, stations, full)
    if all(station.area.is_empty for station in stations[first : last + 1]):
        # The member is broken off where it passes through a column or a girder.
        return Feature.COPE if length <= _WIDEST_SUPPORT else Feature.TAPER
    if length < _BOLT_SLOT and max(_mouth(part, full) for _, part in patch.parts) < _BOLT_HOLE:
        return None
    if is_pierced(stations[number].area, full) or is_pierced(full.difference(part.buffer(_NOISE)), full):
        return Feature.OPENING
    if is_slight:
        return None
    from_end = min(stations[last].end - stations[0].start, stations[-1].end - stations[first].start)
    return Feature.COPE if from_end <= min(size(full), _joint(stations, full)) else Feature.TAPER


def _end_loss(patch: _Patch, stations: list[Station], full: shapely.Geometry) -> Feature | None:
    first, last = patch.span
    zone = stations[first : last + 1] if first == 0 else stations[first : last + 1][::-1]
    length = sum(station.length for station in zone)
    has_ledge = any(station.is_steady and station.length > 0.01 for station in zone)
    longest_cut = min(_END_CUT_SIZES * size(full), (stations[-1].end - stations[0].start) / 2)
    if not has_ledge and length <= max(longest_cut, size(full)) and (length < _plate(full) or _runs_out(zone, full)):
        return None
    return Feature.COPE if length <= _joint(stations, full) else Feature.TAPER


def _runs_out(zone: list[Station], full: shapely.Geometry) -> bool:
    """Whether the section dwindles to an edge, as under a skew cut. A taper leaves an end face."""
    tip, beside = zone[0], zone[min(1, len(zone) - 1)]
    outer, inner = tip.area.convex_hull.area, beside.area.convex_hull.area
    return bool(outer - (inner - outer) * tip.length / (tip.length + beside.length) < 0.15 * full.convex_hull.area)


def _gain(patch: _Patch, stations: list[Station], full: shapely.Geometry) -> Feature | None:
    first, last = patch.span
    zone = stations[first : last + 1]
    length = zone[-1].end - zone[0].start
    part = patch.largest[1]
    if (length <= _plate(full) and size(part) < 5 * size(full)) or part.area < _SLIGHT * full.area:
        return None
    # A beam that a slab cuts keeps its full depth where it runs past the slab's edge into the support.
    at_end = first == 0 or last == len(stations) - 1
    is_block = sum(station.length for station in zone if station.is_steady) > length / 2
    return Feature.COPE if at_end and is_block and length <= min(size(full), _joint(stations, full)) else Feature.TAPER


def _plate(full: shapely.Geometry) -> float:
    return min(_PLATE, size(full) / 2)


def _joint(stations: list[Station], full: shapely.Geometry) -> float:
    length = stations[-1].end - stations[0].start
    return min(max(_JOINT_SIZES * size(full), _JOINT_LEAST), _JOINT_SHARE * length)


def _mouth(part: shapely.Geometry, full: shapely.Geometry) -> float:
    """How wide a loss is where it breaks the surface. For a hole, that is its diameter however deep it goes."""
    rim = shapely.line_merge(full.boundary.intersection(part.buffer(_NOISE / 10, join_style="mitre")))
    return size(part) if rim.is_empty else float(shapely.length(shapely.get_parts(rim)).max())
