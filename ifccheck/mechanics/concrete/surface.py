"""The surface of the forces at failure, and where a ray meets it."""

import numpy as np

from ifccheck.mechanics.concrete.laws import ConcreteLaw
from ifccheck.mechanics.concrete.rays import crossed, inverses
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.mechanics.concrete.strains import at_failure, forces_of
from ifccheck.model.arrays import Floats

_QUARTER = np.radians([0, 1.5, 5, 12, 25, 45, 65, 78, 85, 88.5])
_DEPTHS = np.concatenate(
    [[-2, -0.5, -0.2, -0.08, 0], np.geomspace(0.004, 0.2, 14), np.linspace(0.26, 1, 12), [1.1, 1.3, 1.7, 2.5, 5]]
)


class Surface:
    def __init__(self, section: ReinforcedSection, concrete: ConcreteLaw) -> None:
        width, height = np.ptp(section.hull, axis=0)
        turns = (np.arange(4)[:, None] * np.pi / 2 + _QUARTER).ravel()
        slopes = np.array([0 * turns, np.cos(turns) / height, np.sin(turns) / width])
        corners = section.at_corners @ slopes
        planes = np.repeat(slopes[:, :, None], len(_DEPTHS), axis=2)
        planes[0] = -corners.min(axis=0)[:, None] - np.ptp(corners, axis=0)[:, None] * _DEPTHS
        pole = np.zeros((3, len(turns), 1))
        pole[0] = 1
        planes = np.concatenate([pole, planes, -pole], axis=2)
        node = np.arange(planes[0].size).reshape(planes[0].shape)
        beside = np.roll(node, -1, axis=0)
        a, b, c, d = node[:, :-1], node[:, 1:], beside[:, 1:], beside[:, :-1]
        self.triangles = np.hstack([np.reshape([a, b, c], (3, -1)), np.reshape([a, c, d], (3, -1))])
        self.planes = at_failure(section, concrete, planes.reshape(3, -1))
        self.forces = forces_of(section, concrete, self.planes)

    def meet(self, rays: Floats, N: float = 0.0) -> tuple[Floats, Floats]:
        """For rays from (N, 0, 0): their length over that to the surface, and the planes there."""
        inverse = inverses((self.forces - np.array([[N], [0], [0]]))[:, self.triangles].swapaxes(0, 1))
        found = crossed(inverse, rays)
        weights = (inverse[:, :, found] * rays).sum(axis=1)
        planes = (self.planes[:, self.triangles[:, found]] * weights).sum(axis=1)
        return np.where(found < 0, np.inf, weights.sum(axis=0)), planes
