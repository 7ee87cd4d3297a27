"""Plane sections, and the bar that one makes along a line."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.extract.placements import cross, square_to
from ifccheck.extract.profiles import Profiles
from ifccheck.extract.records import BodyRecord, Feature, ProfileRecord
from ifccheck.model.arrays import Floats

_STRAIGHT = 5e-6
"""Metres. A point nearer than this to the line between its neighbours is no corner."""
_SAME_ANGLE = 2e-3
_MAIN_SHARE = 0.25
"""Of the perimeter, which edges in one direction or square to it need to set the axes."""


@dataclass(frozen=True, eq=False)
class Prism:
    origin: Floats
    axes: Floats
    """The rows are x, y and z."""
    area: shapely.Geometry
    """The section, in y and z from the origin."""
    reach: tuple[float, float]
    """Where it begins and ends, in x from the origin."""
    features: frozenset[Feature] = frozenset()
    path: Floats | None = None
    openings: tuple[Floats, ...] = ()

    def with_profile(self, profile: ProfileRecord, turn: Floats | None = None) -> BodyRecord:
        """The rows of `turn` are the profile's axes, in y and z."""
        centre = self.origin + centroid(self.area) @ self.axes[1:]
        ends = [centre + x * self.axes[0] for x in self.reach] if self.path is None else self.path[[0, -1]]
        axes = self.axes if turn is None else np.vstack([self.axes[0], turn @ self.axes[1:]])
        return BodyRecord(ends[0], ends[1], axes, profile, self.features, self.path, self.openings)

    def with_outline(self, profiles: Profiles, name: str) -> BodyRecord:
        area, centre = shapely.simplify(self.area, _STRAIGHT), centroid(self.area)
        turn = _main_axes(area)
        area = shapely.transform(area, lambda points: ((points - centre) @ turn.T).round(7) + 0.0)
        return self.with_profile(profiles.general(name, shapely.normalize(area)), turn)


def axes_along(x: Floats, beside: Floats) -> Floats:
    """The rows x, y and z, with y as near as may be to the first row of `beside` that is well clear of x."""
    y = next(y for row in (*beside, *np.eye(3)) if abs(row @ x) < 0.9 and (y := square_to(x, row)) is not None)
    return np.array([x, y, cross(x, y)])


def centroid(area: shapely.Geometry) -> Floats:
    return shapely.get_coordinates(shapely.centroid(area))[0]


def size(area: shapely.Geometry) -> float:
    """The longer side of the box round it."""
    left, bottom, right, top = area.bounds
    return float(max(right - left, top - bottom))


def thickness(area: shapely.Geometry) -> float:
    """The mean thickness of a thin-walled section; about half the width of a solid one."""
    return float(2 * area.area / area.length)


def _main_axes(area: shapely.Geometry) -> Floats:
    """The least turn that lays y and z along the main edges."""
    points, rings = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(area)), return_index=True)
    edges = np.diff(points, axis=0)[np.diff(rings) == 0]
    lengths, angles = np.hypot(*edges.T), np.arctan2(edges[:, 1], edges[:, 0])
    tried = np.append(angles[np.argsort(-lengths)[:32]], 0.0)
    weights = (np.abs(np.sin(2 * (angles - tried[:, None]))) < 2 * _SAME_ANGLE) @ lengths
    best = int(weights.argmax())
    is_askew = weights[-1] < 0.8 * weights[best] or abs(math.sin(2 * tried[best])) < 2 * _SAME_ANGLE
    if not is_askew or weights[best] < _MAIN_SHARE * lengths.sum():
        return np.eye(2)
    angle = math.remainder(tried[best], math.pi / 2)
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
