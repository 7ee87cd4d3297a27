"""A perspective camera in world metres, aimed at some points."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.member import Member

FIELD_OF_VIEW = 45.0
"""Vertical, in degrees. BCF 2.1 allows 45 to 60."""
_TURN = math.radians(35)
_TILT = math.radians(24)
_LEAST_RADIUS = 1.0
_MARGIN = 1.2


@dataclass(frozen=True, eq=False)
class Camera:
    position: Floats
    direction: Floats
    up: Floats

    def view(self, points: Floats) -> Floats:
        """Points as the camera sees them: to the right, up, and ahead."""
        return (points - self.position) @ np.array([np.cross(self.direction, self.up), self.up, self.direction]).T


def segments(members: Iterable[Member]) -> Floats:
    """(n, 2, 3): the ends of those members that have an axis."""
    return np.array([(m.axis.start, m.axis.end) for m in members if m.axis], dtype=float).reshape(-1, 2, 3)


def aimed_at(ends: Floats, surroundings: float = 0.0) -> Camera:
    """Sees all the segments, from above and obliquely to their longest extent in plan, so never end-on.

    `surroundings` is how far beyond them it sees as well.
    """
    points = ends.reshape(-1, 3) if len(ends) else np.zeros((1, 3))
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    radius = max(float(np.linalg.norm(points - centre, axis=1).max()), _LEAST_RADIUS)
    heading = _bearing(points) + math.pi / 2 + _TURN
    level, vertical = np.array([math.cos(heading), math.sin(heading), 0.0]), np.array([0.0, 0.0, 1.0])
    direction = level * math.cos(_TILT) - vertical * math.sin(_TILT)
    up = level * math.sin(_TILT) + vertical * math.cos(_TILT)
    distance = _MARGIN * (radius + surroundings) / math.sin(math.radians(FIELD_OF_VIEW / 2))
    return Camera(centre - distance * direction, direction, up)


def _bearing(points: Floats) -> float:
    """Of the principal axis in plan; zero where there is none, as for a column or a square grid."""
    x, y = (points - points.mean(axis=0))[:, :2].T
    along, across = float(x @ x - y @ y), float(2 * x @ y)
    distinct = math.hypot(along, across) > 0.1 * float(x @ x + y @ y) + 1e-6
    return math.atan2(across, along) / 2 if distinct else 0.0
