"""The members as prisms: each distinct section once, and where each member places it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.member import Axis, Member
from ifccheck.model.section import Section

_DECIMALS = 4
_DETAIL = 0.015
"""Of a section's lesser side. Finer curves, such as fillets, cost triangles and cannot be seen."""
_UNKNOWN_SECTION = shapely.box(-0.02, -0.02, 0.02, 0.02)


def solids(members: Sequence[Member]) -> dict[str, Any]:
    """Places are from the middle of the model, since a graphics card's numbers are too coarse for map coordinates."""
    axes = {index: member.axis for index, member in enumerate(members) if member.axis and _is_finite(member.axis)}
    origin = np.median([axis.start for axis in axes.values()], axis=0) if axes else np.zeros(3)
    by_section: dict[Section | None, list[int]] = {}
    for index in axes:
        by_section.setdefault(members[index].section, []).append(index)
    return {
        "shapes": [_shape(section) | {"members": indices} for section, indices in by_section.items()],
        "places": [_place(axes[index], origin) if index in axes else None for index in range(len(members))],
    }


def _is_finite(axis: Axis) -> bool:
    return bool(np.isfinite([axis.start, axis.end, *axis.axes]).all())


def _place(axis: Axis, origin: Floats) -> list[float]:
    """The start, the way to the end, and local y and z."""
    return _rounded(np.array([axis.start - origin, axis.end - axis.start, axis.axes[1], axis.axes[2]]))


def _shape(section: Section | None) -> dict[str, Any]:
    """Rings have the solid on their left. The cap is a list of triangles."""
    polygons = shapely.orient_polygons(_polygons(section) if section and section.outline else [_UNKNOWN_SECTION])
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(polygons))
    return {
        "rings": [_rounded(shapely.get_coordinates(ring)) for ring in shapely.get_rings(polygons)],
        "cap": _rounded(shapely.get_coordinates(shapely.orient_polygons(triangles)).reshape(-1, 4, 2)[:, :3]),
    }


def _polygons(section: Section) -> Any:
    parts = [shapely.Polygon(outer, holes) for outer, *holes in section.outline]
    valid = shapely.make_valid(parts, method="structure", keep_collapsed=False)
    tolerance = _DETAIL * min(section.dimensions.h, section.dimensions.b)
    return shapely.get_parts(shapely.simplify(valid, tolerance))


def _rounded(values: Floats) -> list[float]:
    return (np.round(values, _DECIMALS).ravel() + 0.0).tolist()
