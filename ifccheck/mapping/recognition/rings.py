"""An outline as the rings of one solid. Points are complex numbers, y + iz."""

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Outline

Ring = list[complex]

_HAIRLINE = 2e-5
_SLIT = 2.5e-4
"""Metres. Exporters that cannot draw a hole cut a tube open by up to this much. A wider slit may be real."""


def solid_of(outline: Outline) -> shapely.Polygon | None:
    """The outline as one solid near the origin, if it is one. A tube's slit is closed."""
    rings = [ring for part in outline for ring in part]
    if not all(outline) or any(len(ring) < 3 or not np.isfinite(ring).all() for ring in rings):
        return None
    origin = rings[0][0]
    parts = [shapely.Polygon(part[0] - origin, [hole - origin for hole in part[1:]]) for part in outline]
    solid = parts[0] if len(parts) == 1 else _joined(parts)
    if not isinstance(solid, shapely.Polygon):
        return None
    if not solid.interiors and len(solid.exterior.coords) > 8:
        tube = _closed(solid, _SLIT)
        if isinstance(tube, shapely.Polygon) and tube.interiors and abs(tube.area - solid.area) < 0.02 * solid.area:
            return tube
    return solid if solid.is_valid else None


def rings_of(solid: shapely.Polygon, noise: float) -> list[Ring]:
    """The outer ring and then the holes, all anticlockwise and without the points that lie along an edge."""
    rings = []
    for boundary in (solid.exterior, *solid.interiors):
        points = shapely.get_coordinates(boundary)[:-1]
        # Simplifying keeps the first point, so that must be a true corner.
        first = int(np.square(points - points.mean(axis=0)).sum(axis=1).argmax())
        line = shapely.linestrings(np.vstack([points[first:], points[: first + 1]]))
        kept = shapely.get_coordinates(shapely.simplify(line, noise, preserve_topology=False))[:-1]
        ring = _without_collinear((kept @ (1, 1j)).tolist(), noise)
        rings.append(ring if area_of(ring) > 0 else ring[::-1])
    return rings


def sides_of(ring: Ring) -> list[complex]:
    """From each point to the next."""
    return [after - point for point, after in zip(ring, ring[1:] + ring[:1], strict=True)]


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def area_of(ring: Ring) -> float:
    return sum(cross(ring[index - 1], point) for index, point in enumerate(ring)) / 2


def as_array(ring: Ring) -> Floats:
    points = np.array(ring)
    return np.column_stack([points.real, points.imag])


def _without_collinear(ring: Ring, noise: float) -> Ring:
    """Simplifying may split a line in the middle of an edge that is parallel to its chord."""
    kept = ring[:1]
    for point, after in zip(ring[1:], ring[2:] + ring[:1], strict=False):
        if abs(cross(after - kept[-1], point - kept[-1])) > noise * abs(after - kept[-1]):
            kept.append(point)
    return kept


def _joined(parts: list[shapely.Polygon]) -> shapely.Geometry | None:
    """A part that lies within the only other one is its hole."""
    if not all(part.is_valid for part in parts):
        return None
    largest, *others = sorted(parts, key=lambda part: -part.area)
    if len(others) == 1 and largest.contains_properly(others[0]):
        return largest.difference(others[0])
    return _closed(shapely.union_all(parts), _HAIRLINE)


def _closed(area: shapely.Geometry, gap: float) -> shapely.Geometry:
    # A ring that doubles back on itself has corners with no mitre.
    with np.errstate(divide="ignore", invalid="ignore"):
        return area.buffer(gap / 2, join_style="mitre").buffer(-gap / 2, join_style="mitre")
