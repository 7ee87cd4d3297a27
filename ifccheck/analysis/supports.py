"""The supports as arrays over all nodes."""

from dataclasses import dataclass

import numpy as np

from ifccheck.analysis.algebra import turning
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Frame

_SOFTEST_SPRING = 1e-3
"""In N/m or N·m/rad. A softer spring is a token that holds nothing."""


@dataclass(frozen=True, eq=False)
class Ground:
    axes: Floats
    """(nodes, 6, 6): from world axes to those of the support."""
    stiffness: Floats
    """(nodes, 6)"""

    def held_part(self, vectors: Floats) -> Floats:
        """Of (nodes, 6, R) world vectors, what lies in the directions that supports hold."""
        return self.axes.mT @ ((self.stiffness > 0)[..., None] * (self.axes @ vectors))

    def with_plates(self, count: int) -> "Ground":
        """Extended to the plates of the diaphragms, whose last three unknowns are not used."""
        unused = np.tile(np.repeat([0.0, np.inf], 3), (count, 1))
        return Ground(np.vstack([self.axes, np.tile(np.eye(6), (count, 1, 1))]), np.vstack([self.stiffness, unused]))


def build_ground(frame: Frame) -> Ground:
    axes = np.tile(np.eye(3), (len(frame.nodes), 1, 1))
    stiffness = np.zeros((len(frame.nodes), 6))
    for support in frame.supports:
        axes[support.node] = support.axes
        stiffness[support.node] = support.stiffness
    return Ground(turning(axes), np.where(stiffness < _SOFTEST_SPRING, 0.0, stiffness))
