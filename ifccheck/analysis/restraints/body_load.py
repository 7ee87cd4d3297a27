"""The frame under a unit load per metre of every bar, along X, Y and Z. It shows what carries what."""

import numpy as np

from ifccheck.analysis.restraints.layout import Layout
from ifccheck.analysis.solver import Solver
from ifccheck.model.arrays import Floats

UP = np.array([0.0, 0.0, 1.0])
_WEIGHED = 0.5


class BodyLoad:
    """`push`, `load` and `movement` are (stations, way), each under a load that acts that way."""

    def __init__(self, layout: Layout, solver: Solver) -> None:
        self._layout = layout
        halves = layout.lengths / 2
        loads = np.zeros((len(layout.frame.nodes), 6, 3))
        at_nodes = np.bincount(solver.elements.nodes[layout.origin].ravel(), np.repeat(halves, 2), len(loads))
        loads[:, :3] = at_nodes[:, None, None] * np.eye(3)
        displacements = solver.displacements(loads)
        elastic = solver.end_forces(displacements)[layout.origin].reshape(-1, 2, 6, 3)[:, :, :3]
        self.forces = elastic - halves[:, None, None, None] * np.eye(3)
        """(bars, end, component, direction of the load): what the nodes exert on the bars."""

        owners, bars, sides = np.array([(i, *end) for i, s in enumerate(layout.stations) for end in s.ends]).T
        on_chain = np.zeros((len(layout.stations), 3, 3))
        np.add.at(on_chain, owners, self.forces[bars, sides])
        across = layout.across
        # Gravity stands in for a load across a sloping member, which would also rack the frame.
        rise = across[..., 2:]
        weighed = np.abs(rise) > _WEIGHED
        acting = np.where(weighed, UP / np.where(weighed, rise, 1.0), across)
        self.load = np.bincount(owners, halves[bars])
        """(stations,): the chain's own load next to each station."""
        self.push = -np.einsum("swi,sij,swj->sw", across, on_chain, acting)
        """What the node gives back to the chain."""
        self.movement = np.einsum("swi,sij,swj->sw", across, displacements[layout.nodes, :3], acting)

    def passed_down(self, bars: list[int], direction: Floats) -> float:
        """The mean force that upright bars take downwards: their shear for a level direction, else their thrust."""
        layout = self._layout
        middle = (self.forces[bars, 1] - self.forces[bars, 0]) @ direction @ direction / 2
        weights = layout.lengths[bars]
        return float((middle * np.sign(layout.axes[bars, 0, 2])) @ weights / weights.sum())
