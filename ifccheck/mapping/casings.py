"""Finds the architect's columns and beams that are drawn over the structural ones."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.model.building import Stick
from ifccheck.model.material import MaterialKind

_PARALLEL = 0.999
_MOST = 0.87
_INSIDE = 0.9
"""Of the way from a section's centroid to its edge. Members that only touch are no casing of each other."""


def casings_among(sticks: Sequence[Stick]) -> set[int]:
    """Sticks of unknown material that share most of their length with ones of known material."""
    known = [stick for stick in sticks if stick.kind is not MaterialKind.UNKNOWN]
    tree = shapely.STRtree([_shadow(stick) for stick in known])
    return {
        index
        for index, stick in enumerate(sticks)
        if stick.kind is MaterialKind.UNKNOWN
        and _shared_length(stick, [known[other] for other in tree.query(_shadow(stick))])
        >= _MOST * np.linalg.norm(stick.end - stick.start)
    }


def _shadow(stick: Stick) -> shapely.Geometry:
    reach = np.linalg.norm(stick.section.fibres, axis=1).max()
    ends = np.array([stick.start[:2], stick.end[:2]])
    return shapely.box(*(ends.min(axis=0) - reach), *(ends.max(axis=0) + reach))


def _shared_length(stick: Stick, others: Sequence[Stick]) -> float:
    along = stick.axes[0]
    spans = [
        shapely.LineString([((end - stick.start) @ along, 0) for end in (each.start, each.end)])
        for each in (stick, *others)
        if each is stick or (abs(each.axes[0] @ along) > _PARALLEL and (_holds(stick, each) or _holds(each, stick)))
    ]
    return float(spans[0].intersection(shapely.union_all(spans[1:])).length)


def _holds(outer: Stick, inner: Stick) -> bool:
    centre = outer.axes[1:] @ ((inner.start + inner.end) / 2 - outer.start)
    return bool(shapely.MultiPoint(outer.section.fibres * _INSIDE).convex_hull.contains(shapely.Point(centre)))
