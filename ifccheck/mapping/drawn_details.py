"""Web openings and tapers, where a body shows them beyond doubt."""

import math
from dataclasses import astuple, replace

import numpy as np
import shapely

from ifccheck.extract.records import BodyRecord, ElementRecord, ProfileRecord
from ifccheck.mapping.sections import SectionPlacer
from ifccheck.mechanics.sections.plane import middle_of
from ifccheck.model.arrays import Floats
from ifccheck.model.member import Axis
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import Taper, WebOpenings

_OFF_CENTRE = 0.1
"""Of the section's depth."""
_ROUND, _RECTANGULAR = 0.02, 0.9
"""How far a round rim's radius may vary, and how much of the box round it a rectangular one fills."""
_FIT = 0.002


def drawn_openings(body: BodyRecord, section: Section, axis: Axis) -> WebOpenings | None:
    """One size, at mid-depth, that covers every opening. None unless each is plain and goes through the web alone."""
    if not body.openings or section.shape not in (Shape.I, Shape.CHANNEL):
        return None
    origin = body.start + middle_of(section.outline) @ axis.axes[1:]
    rims = [(rim - origin) @ axis.axes.T for rim in body.openings]
    if any(np.ptp(rim[:, 1]) > section.dimensions.tw + _FIT for rim in rims):
        return None
    sides = [rim[:, ::2] for rim in rims]
    middles = np.array([(side.min(axis=0) + side.max(axis=0)) / 2 for side in sides])
    are_round = [_is_round(side - middle) for side, middle in zip(sides, middles, strict=True)]
    if not all(is_round or _is_rectangular(side) for is_round, side in zip(are_round, sides, strict=True)):
        return None
    height = 2 * max(float(np.abs(side[:, 1]).max()) for side in sides)
    length = height if all(are_round) else max(float(np.ptp(side[:, 0])) for side in sides)
    at = np.sort(middles[:, 0] + (origin - axis.start) @ axis.axes[0])
    if np.abs(middles[:, 1]).max() > _OFF_CENTRE * section.dimensions.h or (np.diff(at) <= length).any():
        return None
    if height >= clear_web(section):
        return None
    return WebOpenings(round(height, 4), round(length, 4), at=tuple(at.round(4).tolist()), round=all(are_round))


def clear_web(section: Section) -> float:
    size = section.dimensions
    return size.h - size.tf - (size.tf_bottom or size.tf)


def _is_round(points: Floats) -> bool:
    radii = np.hypot(*points.T)
    return len(np.unique(points.round(4), axis=0)) >= 12 and bool(np.ptp(radii) <= 2 * _ROUND * radii.max())


def _is_rectangular(points: Floats) -> bool:
    hull = shapely.multipoints(points).convex_hull
    return bool(hull.area >= _RECTANGULAR * hull.envelope.area)


def at_its_largest(element: ElementRecord) -> ElementRecord:
    """A tapered extrusion with the profile of its larger end. Any other element as it is."""
    if element.body is None or not (ends := _large_and_small(element.body)):
        return element
    return replace(element, body=replace(element.body, profile=ends[0]))


def drawn_taper(body: BodyRecord, axis: Axis, placer: SectionPlacer) -> Taper | None:
    """For a body that is at its largest."""
    ends = _large_and_small(body)
    if not ends or body.profile is not ends[0] or not (least := placer.place(ends[1], body.axes).section):
        return None
    small_end = body.start if ends[1] is body.end_profiles[0] else body.end
    return Taper(least, ends="start" if math.dist(small_end, axis.start) < math.dist(small_end, axis.end) else "end")


def _large_and_small(body: BodyRecord) -> tuple[ProfileRecord, ProfileRecord] | None:
    """Of one standard shape that lies the same way, with one no smaller than the other in any dimension."""
    if not body.end_profiles:
        return None
    first, last = body.end_profiles
    if not (first.dimensions and last.dimensions and first.shape is last.shape):
        return None
    growth = np.subtract(astuple(last.dimensions), astuple(first.dimensions))
    if not np.allclose(first.transform, last.transform, atol=1e-6) or growth.min() < 0 < growth.max():
        return None
    return (last, first) if growth.max() > 0 else (first, last)
