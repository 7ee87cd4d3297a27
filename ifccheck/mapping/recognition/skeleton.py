"""A ring as faces that run along y or z, and the corners, sharp or rounded, in which they meet."""

import cmath
import math
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from ifccheck.mapping.recognition.rings import Ring, area_of, cross, sides_of

_PARALLEL = math.radians(0.3)
_STEEPEST_TAPER = math.radians(20)
_MOST_FACES = 12
_OFF_ARC = 0.02
"""Of the radius."""
_LARGEST_FILLET = 0.04
"""Metres. A longer chamfer is a haunch."""
_ARC_STEP = math.pi / 24


@dataclass(frozen=True)
class Corner:
    point: complex
    """Where the two faces would meet."""
    turn: float
    """Positive to the left."""
    path: Ring
    """From the flat of one face to that of the next."""
    arc_radius: float | None
    """Of the arc, tangent to both faces, on which the path's points lie."""
    arriving: complex

    @property
    def is_chamfer(self) -> bool:
        return len(self.path) == 2

    @property
    def equivalent_radius(self) -> float:
        """Of the arc that cuts off as much area as the path does."""
        half = abs(self.turn) / 2
        cut_off = area_of([point - self.point for point in self.path] + [0j]) * math.copysign(1, -self.turn)
        return math.sqrt(max(cut_off, 0.0) / (math.tan(half) - half))

    def arc(self, radius: float) -> Ring:
        start = self.point - radius * math.tan(abs(self.turn) / 2) * self.arriving
        spoke = -1j * self.arriving * math.copysign(radius, self.turn)
        steps = round(abs(self.turn) / _ARC_STEP)
        return [start + spoke * (cmath.rect(1, self.turn * step / steps) - 1) for step in range(steps + 1)]


@dataclass(frozen=True)
class Skeleton:
    corners: list[tuple[complex, float]]
    """Each with its radius, anticlockwise."""
    ring: Ring
    """The ring as drawn, with true arcs in place of the segments that stand for them."""


@dataclass(frozen=True)
class _Face:
    """`first` and `last` are the ends of its flat, as indices of the ring."""

    first: int
    last: int
    point: complex
    heading: complex


def main_direction(ring: Ring) -> complex:
    """The unit vector along or across which the long edges run."""
    sides = np.array(sides_of(ring))
    sides = sides[np.argsort(-np.abs(sides))[: 2 * _MOST_FACES]]
    weights, folded = np.abs(sides) ** 2, (sides / np.abs(sides)) ** 4
    parallel = np.abs(folded[:, None] - folded) < 4 * _PARALLEL
    chosen = parallel[(parallel @ weights).argmax()]
    return cmath.rect(1, cmath.phase(folded[chosen] @ weights[chosen]) / 4)


def quadrant(side: complex) -> int:
    """0 to 3, for the nearest of +y, +z, -y and -z."""
    return round(cmath.phase(side) / (math.pi / 2)) % 4


def skeletons_of(rings: list[Ring], noise: float) -> list[Skeleton] | None:
    """Of the outer ring and its hole, whose main direction is y or z."""
    found = [corners for ring in rings if (corners := _corners(ring, noise))]
    if len(found) < len(rings):
        return None
    inside = [corner for corner in found[0] if corner.turn < 0] + [corner for hole in found[1:] for corner in hole]
    # With sharp inner corners or none, a chamfer on the outside is just what it seems.
    filleted = any(corner.arc_radius for corner in inside)
    narrowest = float(min(np.ptp(np.real(rings[0])), np.ptp(np.imag(rings[0]))))
    longest_chamfer = min(_LARGEST_FILLET, narrowest / 4 + noise) if filleted else 0.0
    return [_skeleton(corners, longest_chamfer) for corners in found]


def _skeleton(corners: list[Corner], longest_chamfer: float) -> Skeleton:
    radii, ring = [], []
    for corner in corners:
        radius = corner.arc_radius
        if radius and not (corner.is_chamfer and radius > longest_chamfer):
            ring += corner.arc(radius)
        else:
            radius = corner.equivalent_radius
            ring += corner.path
        radii.append((corner.point, radius))
    return Skeleton(radii, ring)


def _corners(ring: Ring, noise: float) -> list[Corner] | None:
    runs = _runs(ring)
    if not 4 <= len(runs) <= _MOST_FACES:
        return None
    faces = []
    for index, (heading, indices) in enumerate(runs):
        before, after = runs[index - 1][0], runs[(index + 1) % len(runs)][0]
        if before == after:
            face = _step_face(ring, indices, 1j**heading)
        else:
            face = _end_face(ring, indices, 1j**heading, (after - heading) % 4 == 1, noise)
        if face is None:
            return None
        faces.append(face)
    return [_corner(ring, faces[index - 1], face, noise) for index, face in enumerate(faces)]


def _runs(ring: Ring) -> list[tuple[int, list[int]]]:
    """Each stretch of the ring that keeps to one quadrant, with the indices of its points."""
    sides, count = sides_of(ring), len(ring)
    headings = [quadrant(side) for side in sides]
    start = next((index for index in range(count) if headings[index] != headings[index - 1]), 0)
    runs = []
    for heading, group in groupby([*range(start, count), *range(start)], key=headings.__getitem__):
        indices = list(group)
        first = indices[0]
        if (heading - headings[first - 1]) % 4 == 2:
            # A toe that is chamfered through its whole thickness ends in a point.
            to_left = cross(sides[first - 1], sides[first]) > 0
            runs.append(((heading + (-1 if to_left else 1)) % 4, [first]))
        runs.append((heading, [*indices, (indices[-1] + 1) % count]))
    return runs


def _end_face(ring: Ring, indices: list[int], heading: complex, convex: bool, noise: float) -> _Face:
    """A face that turns the same way at both ends. It is square to the axes, and may have no flat at all."""
    outward = heading * (-1j if convex else 1j)
    reach = {index: (ring[index] / outward).real for index in indices}
    farthest = max(reach.values())
    flat = [index for index in indices if reach[index] >= farthest - 2 * noise]
    if len(indices) > 1:
        ends = max(pairwise(indices), key=lambda ends: abs(ring[ends[1]] - ring[ends[0]]))
        if abs(cmath.phase((ring[ends[1]] - ring[ends[0]]) / heading)) < 5 * _PARALLEL:
            flat = list(ends)
    return _Face(flat[0], flat[-1], (ring[flat[0]] + ring[flat[-1]]) / 2, heading)


def _step_face(ring: Ring, indices: list[int], heading: complex) -> _Face | None:
    """A face between an inner and an outer corner, such as the inside of a flange. It may slope."""
    edges = [(first, last, ring[last] - ring[first]) for first, last in pairwise(indices)]
    flats = [edge for edge in edges if abs(cmath.phase(edge[2] / heading)) < _STEEPEST_TAPER]
    if not flats:
        return None
    first, last, side = max(flats, key=lambda edge: abs(edge[2]))
    return _Face(first, last, ring[first], side / abs(side))


def _corner(ring: Ring, before: _Face, after: _Face, noise: float) -> Corner:
    along = cross(after.point - before.point, after.heading) / cross(before.heading, after.heading)
    point = before.point + along * before.heading
    path = [ring[(before.last + step) % len(ring)] for step in range((after.first - before.last) % len(ring) + 1)]
    turn = cmath.phase(after.heading / before.heading)
    bisector = after.heading - before.heading
    local = [(place - point) * abs(bisector) / bisector for place in path]
    return Corner(point, turn, path, _arc_radius(local, abs(turn) / 2, noise), before.heading)


def _arc_radius(path: Ring, half_turn: float, noise: float) -> float | None:
    """The corner is at the origin, and the arc's centre on the real axis."""
    if len(path) < 2:
        return None
    tangent, secant = math.tan(half_turn), 1 / math.cos(half_turn)
    if len(path) == 2:
        near, far = sorted(map(abs, path))
        return (near + far) / (2 * tangent) if far - near < 0.1 * far else None
    middle = min(path[1:-1], key=abs)
    reach = middle.real * secant
    radius = (reach + math.sqrt(max(reach**2 - (tangent * abs(middle)) ** 2, 0.0))) / tangent**2
    on_arc = all(abs(abs(point - radius * secant) - radius) < _OFF_ARC * radius + noise for point in path)
    return radius if on_arc else None
