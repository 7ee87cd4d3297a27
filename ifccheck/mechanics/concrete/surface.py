"""The surface of the forces at failure, and where a ray meets it.

A mesh of failure planes gives the first answer. Its chords lie inside the surface, so Broyden's method then looks
for the failure plane whose forces lie on the ray itself.
"""

from functools import cache, cached_property

import numpy as np

from ifccheck.mechanics.concrete.laws import ConcreteLaw
from ifccheck.mechanics.concrete.rays import Cones, times
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.mechanics.concrete.strains import at_failure, forces_of
from ifccheck.model.arrays import Floats, Ints

_QUARTER = np.radians([0, 1.5, 5, 12, 25, 45, 65, 78, 85, 88.5])
"""Tilts of the neutral axis, closest where a shallow compressed zone leaves one corner for the next."""
_DEPTHS = np.concatenate(
    [[-2, -0.5, -0.2, -0.08, -1e-6], np.geomspace(0.004, 0.2, 14), np.linspace(0.26, 1, 12), [1.1, 1.3, 1.7, 2.5, 5]]
)
"""Of the neutral axis, over the height of the section square to it."""
_ROUNDS = 30
_TOLERANCE = 4e-5
_UNSEEN_BULGE = 0.003
"""A trial near a corner shows no bulge, however curved the surface is."""
_LONGEST_STEP = 0.7
_SHRINK = 0.93
"""Ever shorter steps stop the search from jumping to and fro across a ridge."""
_CLOSE = 0.02
_UNSETTLED = 0.98
_BLOCK = 8192


class Surface:
    def __init__(self, section: ReinforcedSection, concrete: ConcreteLaw) -> None:
        self._section, self._concrete = section, concrete
        self._planes = _mesh_planes(section)
        self.forces = self._carried(self._planes)
        self._scale = np.ptp(self.forces, axis=1)[:, None]

    def meet(self, rays: Floats, N: float = 0.0, tolerance: float = _TOLERANCE) -> tuple[Floats, Floats]:
        """For rays from (N, 0, 0): their length over that to the surface, and the shape of the strains there."""
        start = np.array([[N], [0.0], [0.0]])
        cones = self._cones(start) if N else self._cones_from_zero
        rays = rays / self._scale
        length = np.sqrt((rays * rays).sum(axis=0))
        found = cones.crossed(rays / length)
        used, planes = np.full(len(found), np.inf), np.zeros_like(rays)
        hits = np.flatnonzero(found >= 0)
        for first in range(0, len(hits), _BLOCK):
            some = hits[first : first + _BLOCK]
            inverse = cones.inverse(found[some])
            weights = times(inverse, rays.take(some, axis=1))
            chord = weights.sum(axis=0)
            corners = self._planes.take(_topology()[0].take(found[some], axis=1), axis=1)
            bulge, planes[:, some] = self._bulge(start, inverse, corners, weights / chord, tolerance)
            used[some] = chord / bulge
        return used, planes

    def cut(self, normal: Floats) -> Floats:
        """Where the sides of the mesh cross a plane through the origin."""
        triangles = _topology()[0]
        tail, head = triangles.ravel(), triangles[[1, 2, 0]].ravel()
        off = normal @ self.forces
        crossing = (off[tail] > 0) & (off[head] <= 0)
        tail, head = tail[crossing], head[crossing]
        return (self.forces[:, head] * off[tail] - self.forces[:, tail] * off[head]) / (off[tail] - off[head])

    @cached_property
    def _cones_from_zero(self) -> Cones:
        return self._cones(np.zeros((3, 1)))

    def _cones(self, start: Floats) -> Cones:
        return Cones((self.forces - start) / self._scale, *_topology())

    def _carried(self, planes: Floats) -> Floats:
        return forces_of(self._section, self._concrete, at_failure(self._section, self._concrete, planes))

    def _bulge(
        self, start: Floats, inverse: Floats, corners: Floats, target: Floats, tolerance: float
    ) -> tuple[Floats, Floats]:
        """The distance to the surface over that to the chord. `target` and each trial are weights on the corners."""
        count = target.shape[1]
        bulge, planes, nearest = np.ones(count), times(corners, target), np.full(count, np.inf)
        moving: Ints = np.arange(count)
        trial = target
        slope = np.broadcast_to(np.eye(3)[:, :, None], (3, 3, count))
        step = old_miss = np.zeros_like(target)
        for done in range(_ROUNDS):
            plane = times(corners, trial)
            reached = times(inverse, (self._carried(plane) - start) / self._scale)
            height = np.maximum(reached.sum(axis=0), 1e-6)
            miss = target - reached / height
            distance = np.abs(miss).max(axis=0)
            better = distance < nearest[moving]
            improved = moving[better]
            trusted = np.clip(1 - 3 * distance, 0, 1)
            bulge[improved] = (1 + (height - 1) * trusted)[better]
            nearest[improved], planes[:, improved] = distance[better], plane[:, better]
            rest = np.flatnonzero(distance * (np.abs(height - 1) + _UNSEEN_BULGE) > tolerance)
            if not rest.size:
                return bulge, planes
            moving = moving[rest]
            inverse, corners, target, trial, slope, step, miss, old_miss = (
                values.take(rest, axis=-1) for values in (inverse, corners, target, trial, slope, step, miss, old_miss)
            )
            slope = _updated(slope, step, old_miss - miss)
            step, old_miss = times(slope, miss), miss
            step /= np.maximum(np.abs(step).max(axis=0) / (_LONGEST_STEP * _SHRINK**done), 1.0)
            trial = trial + step
        # Where the search did not settle, the surface may be hollow, so even the chord is doubted.
        lost = moving[nearest[moving] > _CLOSE]
        bulge[lost] = np.minimum(bulge[lost], _UNSETTLED)
        return bulge, planes


def _updated(slope: Floats, step: Floats, change: Floats) -> Floats:
    """Broyden's update of the inverse Jacobian."""
    row = times(slope.swapaxes(0, 1), step)
    size = (row * change).sum(axis=0)
    return slope + (step - times(slope, change))[:, None] * row / np.where(np.abs(size) > 1e-18, size, np.inf)


def _mesh_planes(section: ReinforcedSection) -> Floats:
    """Meridians from uniform tension to uniform compression, each plane scaled to a greatest strain of one."""
    width, height = np.ptp(section.hull, axis=0)
    turns = (np.arange(4)[:, None] * np.pi / 2 + _QUARTER).ravel()
    slopes = np.array([0 * turns, np.cos(turns) / height, np.sin(turns) / width])
    corners = section.at_corners @ slopes
    span = np.ptp(corners, axis=0)
    planes = np.zeros((3, len(turns), len(_DEPTHS) + 2))
    inner = planes[:, :, 1:-1]
    inner[:] = (slopes / span)[:, :, None]
    inner[0] = -(corners.min(axis=0) / span)[:, None] - _DEPTHS
    inner /= np.maximum(np.maximum(_DEPTHS, 1 - _DEPTHS), 1.0)
    planes[0, :, 0], planes[0, :, -1] = 1.0, -1.0
    return planes.reshape(3, -1)


@cache
def _topology() -> tuple[Ints, Ints]:
    """The corners of the triangles between the meridians, and the triangle opposite each corner."""
    node = np.arange(4 * len(_QUARTER) * (len(_DEPTHS) + 2)).reshape(4 * len(_QUARTER), -1)
    node[:, [0, -1]] = node[0, [0, -1]]
    beside = np.roll(node, -1, axis=0)
    a, b, c, d = node[:, :-1], node[:, 1:], beside[:, 1:], beside[:, :-1]
    triangles = np.hstack([np.reshape([a, b, c], (3, -1)), np.reshape([a, c, d], (3, -1))])
    triangles = triangles[:, (triangles != triangles[[1, 2, 0]]).all(axis=0)]
    tail, head = triangles[[1, 2, 0]], triangles[[2, 0, 1]]
    sides = (tail * node.size + head).ravel()
    order = np.argsort(sides)
    return triangles, order[np.searchsorted(sides[order], head * node.size + tail)] % triangles.shape[1]
