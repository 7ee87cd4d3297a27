"""The sections along a straight solid, and the one that is typical of it."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.extract.bodies.directions import ALONG
from ifccheck.extract.bodies.slices import Slicer
from ifccheck.model.arrays import Floats

_CLOSEST = 0.012
"""Metres between stations where corners crowd, as they do round a hole."""
_MOST_STATIONS = 400
_STATIONS_ON_A_SLOPE = 12
_SAME_AREA = 2e-3
_LEAST_POSTS = 0.06
"""The share of the length that the posts between openings take up, at the least."""


@dataclass(frozen=True, eq=False)
class Station:
    """A stretch of the solid, and the section in the middle of it."""

    start: float
    end: float
    area: shapely.Geometry
    is_steady: bool
    """No face slopes here, so the whole stretch has this section."""

    @property
    def length(self) -> float:
        return self.end - self.start


def survey(slicer: Slicer, axes: Floats) -> list[Station]:
    """A section can change only at a corner or along a sloping face, so those set the stations."""
    corners, faces = slicer.mesh.corners @ axes.T, slicer.mesh.faces
    levels = corners[:, :, 0]
    sloping = np.abs(faces @ axes[0]) > ALONG * np.linalg.norm(faces, axis=1)
    lows, highs = levels[sloping].min(axis=1), levels[sloping].max(axis=1)
    length, stations = np.ptp(levels), []
    for start, end, clear in _stretches(np.unique(levels)):
        is_steady = not ((lows < clear) & (highs > clear)).any()
        count = math.ceil((end - start) / length * _STATIONS_ON_A_SLOPE)
        if not is_steady and end - start > 4 * _CLOSEST:
            count = max(count, 3)
        elif count < _STATIONS_ON_A_SLOPE / 4 or _is_exact(slicer, axes[0], levels, clear) or not is_steady:
            stations.append(Station(start, end, slicer.cut(corners, clear), is_steady))
            continue
        for low, high in pairwise(np.linspace(start, end, count + 1).tolist()):
            stations.append(Station(low, high, slicer.cut(corners, (low + high) / 2), is_steady))
    return stations


def typical(stations: list[Station]) -> shapely.Geometry | None:
    """The section that most of the length has; but the full one, where openings take up most of the length."""
    groups = _alike([station for station in stations if not station.area.is_empty])
    if not groups:
        return None
    middle = (stations[0].start + stations[-1].end) / 2
    groups.sort(key=lambda group: (-round(_weight(group), 6), abs(group[0].start + group[0].end - 2 * middle)))
    posts = [group for group in groups[1:] if _could_be_posts(group, stations[-1].end - stations[0].start)]
    first, *others = (max(group, key=lambda station: station.length).area for group in (groups[0], *posts))
    fuller = [area for area in others if 1 < area.area / first.area < 2 and is_pierced(first, area)]
    return min(fuller, key=pieces_less_holes, default=first)


def pieces_less_holes(area: shapely.Geometry) -> int:
    parts = shapely.get_parts(area)
    return len(parts) - int(shapely.get_num_interior_rings(parts).sum())


def is_pierced(area: shapely.Geometry, full: shapely.Geometry) -> bool:
    """Whether a section is the full one with a hole through it, which parts it but leaves its outer corners."""
    keeps_corners = area.convex_hull.area > 0.9 * full.convex_hull.area
    return keeps_corners and pieces_less_holes(area) > pieces_less_holes(full)


def _is_exact(slicer: Slicer, x: Floats, levels: Floats, at: float) -> bool:
    """Whether the faces here slope so little that even a long stretch keeps its section."""
    faces = slicer.mesh.faces[(levels.min(axis=1) < at) & (levels.max(axis=1) > at)]
    return bool((np.abs(faces @ x) <= ALONG / 50 * np.linalg.norm(faces, axis=1)).all())


def _stretches(levels: Floats) -> list[tuple[float, float, float]]:
    """The start and end of each, and a place in it that is clear of corners."""
    length = levels[-1] - levels[0]
    crowded = np.minimum(np.diff(levels), _CLOSEST).sum()
    step = min(max(_CLOSEST, crowded / _MOST_STATIONS), length / 4)
    bounds = [0]
    for index in range(1, len(levels)):
        is_before_gap = index + 1 < len(levels) and levels[index + 1] - levels[index] >= step
        if levels[index] - levels[bounds[-1]] >= (step / 20 if is_before_gap else step):
            bounds.append(index)
    if levels[-1] - levels[bounds[-1]] < step / 20:
        bounds.pop()
    stretches = []
    for first, last in pairwise([*bounds, len(levels) - 1]):
        widest = first + int(np.diff(levels[first : last + 1]).argmax())
        stretches.append((float(levels[first]), float(levels[last]), float(levels[widest : widest + 2].mean())))
    return stretches


def _alike(stations: list[Station]) -> list[list[Station]]:
    groups: list[list[Station]] = []
    least = 0.0
    for station in sorted(stations, key=lambda station: station.area.area):
        if not groups or station.area.area > least * (1 + _SAME_AREA):
            groups.append([])
            least = station.area.area
        groups[-1].append(station)
    return groups


def _could_be_posts(group: list[Station], length: float) -> bool:
    """Posts are spread along the member, unlike a stretch with plates added to it."""
    spread = max(station.end for station in group) - min(station.start for station in group)
    return _weight(group) >= _LEAST_POSTS * length and spread > length / 2


def _weight(group: list[Station]) -> float:
    """A section on a slope holds at one point only, so it yields to one that holds over a stretch."""
    return sum(station.length * (1 if station.is_steady else 0.3) for station in group)
