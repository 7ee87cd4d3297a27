"""Sections of any outline."""

from dataclasses import replace

import numpy as np
import shapely

from ifccheck.mechanics.sections.assembly import assemble
from ifccheck.mechanics.sections.elasticity import solve_section
from ifccheck.mechanics.sections.mesh import divided
from ifccheck.mechanics.sections.plane import ROUND_OFF, edges_of, moments_of, points_of, shifted
from ifccheck.model.section import Dimensions, Make, Outline, Section, Shape
from ifccheck.model.text import Source

_WALL_FIT = 0.98
"""A cut crosses a wall if the circle on it fits inside the section to this degree."""
_JUNCTION_RATIO = 2.5
"""No junction is more than this many times as thick as its walls."""


def general_section(name: str, outline: Outline, source: Source = Source.MODEL) -> Section:
    """Parts that touch along an edge act as one. An outline that bounds no area raises ValueError."""
    area = _area_of(outline)
    outline = outline_of(area)
    points = points_of(outline)
    b, h = np.ptp(points, axis=0).tolist()
    thickness = _greatest_wall(area)
    torsion, As_y, As_z = solve_section(area)
    torsion = replace(torsion, shear_centre=_on_axes_of_symmetry(area, torsion.shear_centre))
    size = Dimensions(h, b, thickness, thickness)
    section = assemble(name, Shape.GENERAL, size, Make.WELDED, source, outline, points, torsion)
    # Straight cuts miss the peak in a sloping wall, and the mesh may step over a narrow neck.
    return replace(section, As_y=min(As_y, section.As_y), As_z=min(As_z, section.As_z))


def _area_of(outline: Outline) -> shapely.Geometry:
    """With its centroid at the origin."""
    rings = [ring for part in outline for ring in part]
    if not (rings and all(outline)) or any(len(ring) < 3 or not np.isfinite(ring).all() for ring in rings):
        raise ValueError("The outline needs three or more points, all of them finite.")
    parts = [shapely.Polygon(part[0], part[1:]) for part in shifted(outline, -rings[0][0])]
    if not all(part.is_valid and part.area > ROUND_OFF * part.length**2 for part in parts):
        raise ValueError("The outline crosses itself or encloses no area.")
    grid = ROUND_OFF * max(part.length for part in parts)
    # Closing hairline gaps joins parts that only round-off keeps apart.
    joined = shapely.union_all(shapely.buffer(parts, grid, join_style="mitre")).buffer(-grid, join_style="mitre")
    area = shapely.simplify(joined if len(parts) > 1 else parts[0], grid)
    centroid = moments_of(outline_of(area)).centroid
    return shapely.transform(area, lambda points: points - centroid)


def outline_of(area: shapely.Geometry) -> Outline:
    parts = shapely.get_parts(shapely.orient_polygons(area))
    return tuple(tuple(shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(part)) for part in parts)


def _on_axes_of_symmetry(area: shapely.Geometry, centre: tuple[float, float]) -> tuple[float, float]:
    """The mesh is not symmetric, so it puts the shear centre a little off an axis on which it must lie."""

    def symmetric(signs: tuple[int, int]) -> bool:
        image = shapely.transform(area, lambda points: points * signs)
        return bool(area.symmetric_difference(image).area < 1e-6 * area.area)

    if symmetric((-1, -1)):
        return 0.0, 0.0
    return 0.0 if symmetric((-1, 1)) else centre[0], 0.0 if symmetric((1, -1)) else centre[1]


def _greatest_wall(area: shapely.Geometry) -> float:
    """The longest cut square to a face that crosses a wall, and does not run along one or through a junction."""
    y0, z0, y1, z1 = edges_of(outline_of(divided(area)))
    start, side = y0 + 1j * z0, y1 - y0 + 1j * (z1 - z0)
    every = 1 + len(start) // 500
    origin, inward = (start + side / 2)[::every], (1j * side / np.abs(side))[::every]

    near, far = ((ends - origin[:, None]) / inward[:, None] for ends in (start, start + side))
    crossing = (near.imag <= 0) & (far.imag > 0)
    share = -near.imag / np.where(crossing, far.imag - near.imag, 1)
    distance = near.real + share * (far.real - near.real)
    lengths = np.where(crossing & (distance > 0), distance, area.length).min(axis=1)

    middles = origin + inward * lengths / 2
    points = shapely.points(middles.real, middles.imag)
    circles = 2 * shapely.distance(area.boundary, points) * shapely.contains(area, points)
    wall = lengths[circles >= _WALL_FIT * lengths].max(initial=0)
    return round(float(wall if _JUNCTION_RATIO * wall >= circles.max() else circles.max()), 9)
