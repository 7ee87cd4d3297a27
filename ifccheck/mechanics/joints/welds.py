"""Elastic stresses in a group of welds, whose throats are turned onto the group's plane."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Weld, WeldGroup

_LEAST_LENGTH = 1e-6
"""What stays of a weld that is all craters, so that its stresses are huge and still finite."""


@dataclass(frozen=True, eq=False)
class ThroatStresses:
    """Each is (point, combination). Points 2i and 2i + 1 are the ends of weld i."""

    n: Floats
    """Normal to the plane."""
    tn: Floats
    """In the plane, across the weld and towards its left."""
    ta: Floats
    """Along the weld."""

    @property
    def sigma_perp(self) -> Floats:
        """On the true throat of a fillet, like the two below."""
        return (self.n + self.tn) / math.sqrt(2)

    @property
    def tau_perp(self) -> Floats:
        return (self.n - self.tn) / math.sqrt(2)

    @property
    def tau_par(self) -> Floats:
        return self.ta


def effective_length(weld: Weld, continuous: bool = False) -> float:
    """Less a crater of one throat at each end of a fillet."""
    return weld.length if continuous or weld.butt else max(weld.length - 2 * weld.throat, 0.0)


def throat_stresses(group: WeldGroup, forces: Floats) -> ThroatStresses:
    """`forces` are Fu, Fv, Fn, Mu, Mv and Mn about the group's origin, which need not be its centroid."""
    welds = group.welds
    starts, ends = np.array([weld.start for weld in welds]), np.array([weld.end for weld in welds])
    along = (ends - starts) / np.maximum(np.linalg.norm(ends - starts, axis=1), _LEAST_LENGTH)[:, None]
    left = along[:, ::-1] * [-1, 1]
    throats = np.array([weld.throat for weld in welds])
    lengths = np.array([max(effective_length(weld, group.continuous), _LEAST_LENGTH) for weld in welds])
    middles = (starts + ends) / 2 + left * np.array([[0.0 if weld.butt else weld.throat / 2] for weld in welds])
    areas = throats * lengths
    centroid = areas @ middles / areas.sum()
    middles, halves = middles - centroid, along * lengths[:, None] / 2
    inertia = (areas * middles.T) @ middles + (areas * halves.T) @ halves / 3
    points = np.stack([middles - halves, middles + halves], axis=1).reshape(-1, 2)

    Fu, Fv, Fn, Mu, Mv, Mn = np.reshape(forces, (6, -1))
    slopes = np.array([-Mv, Mu]) - np.outer(centroid, Fn)
    gradient = np.linalg.pinv(inertia, rcond=1e-9) @ slopes
    n = Fn / areas.sum() + points @ gradient
    # Welds in one line take a moment about that line by bending across their throats.
    n += np.copysign(6 * np.hypot(*(slopes - inertia @ gradient)) / (areas @ throats), n)
    turn = (Mn - centroid[0] * Fv + centroid[1] * Fu) / max(np.trace(inertia), _LEAST_LENGTH**4)
    shear = np.array([Fu / areas.sum() - points[:, 1:] * turn, Fv / areas.sum() + points[:, :1] * turn])
    tn, ta = (np.einsum("pi,ipc->pc", np.repeat(direction, 2, axis=0), shear) for direction in (left, along))
    return ThroatStresses(n, tn, ta)
