"""Round bars and tubes, from the polygons that stand for them."""

import math

import numpy as np

from ifccheck.mapping.recognition.rings import Ring, as_array
from ifccheck.model.section import Dimensions, Shape

_FEWEST_SIDES = 12
_WIDEST_SIDE = math.radians(37)
_OUT_OF_ROUND = 0.004
_OFF_CENTRE = 0.03
"""Of the wall thickness."""


def round_shape(rings: list[Ring]) -> tuple[Shape, Dimensions] | None:
    circles = [circle for ring in rings if (circle := _circle_through(ring))]
    if len(circles) < len(rings):
        return None
    centre, radius = circles[0]
    if len(circles) == 1:
        return Shape.ROUND, Dimensions(2 * radius, 2 * radius)
    bore_centre, bore_radius = circles[1]
    wall = radius - bore_radius
    if abs(bore_centre - centre) > _OFF_CENTRE * wall:
        return None
    return Shape.CHS, Dimensions(2 * radius, 2 * radius, wall, wall)


def _circle_through(ring: Ring) -> tuple[complex, float] | None:
    if len(ring) < _FEWEST_SIDES:
        return None
    points = np.array(ring)
    terms = np.column_stack([2 * as_array(ring), np.ones(len(ring))])
    y, z, _ = np.linalg.solve(terms.T @ terms, terms.T @ np.abs(points) ** 2)
    spokes = points - complex(y, z)
    lengths, steps = np.abs(spokes), np.angle(spokes / np.roll(spokes, 1))
    radius = float(np.median(lengths))
    if np.abs(lengths - radius).max() > _OUT_OF_ROUND * radius or np.abs(steps).max() > _WIDEST_SIDE:
        return None
    return complex(y, z), radius
