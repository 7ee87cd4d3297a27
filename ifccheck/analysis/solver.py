"""The first-order stiffness of a frame, factorised once."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ifccheck.analysis.algebra import block_diagonal, noise
from ifccheck.analysis.cholesky import Cholesky
from ifccheck.analysis.diaphragms import build_links
from ifccheck.analysis.elements import build_elements
from ifccheck.analysis.mechanisms import Mechanisms, deformation_matrix
from ifccheck.analysis.supports import build_ground
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.frame import Frame

_HOLD_STIFFNESS = 1e8
"""Holds are statically determinate, so no force depends on this."""
_LINK_STIFFNESS = 1e12
"""Of a node in its diaphragm. A meganewton moves it by a micrometre."""
_REFINEMENTS = 12
_CONVERGED = 1e-10
_OUT_OF_BALANCE = 1e-5
_PROBES = 6
_REACHED = 1e-3


@dataclass(frozen=True, eq=False)
class Equilibrium:
    displacements: Floats
    """(nodes, 6, R), in world axes."""
    start_forces: Floats
    """(bars, 6, R), in local axes."""
    unresolved: Flags
    """Nodes that rounding leaves out of balance, where stiffnesses differ by more than the arithmetic can hold."""
    on_diaphragms: Floats
    """(nodes, 6, R): what the nodes exert on the diaphragms, in world axes."""


class Solver:
    """Every bar can push. Mechanisms are held artificially, so that the rest of the frame is solved."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.elements = build_elements(frame)
        self.ground = build_ground(frame)
        links = build_links(frame.nodes, frame.diaphragms)
        self.mechanisms = Mechanisms(frame.nodes, self.elements, self.ground, links)
        self.mechanism: Flags = self.mechanisms.moving_bars()
        """The bars that move in a mechanism, whether or not a load works on it."""

        ground = self.ground.with_plates(len(links.centres))
        supports = ground.stiffness.ravel()
        free = np.flatnonzero(np.isfinite(supports))
        to_world = block_diagonal(ground.axes.mT)[:, free]
        self._to_nodes = to_world[: 6 * len(frame.nodes)]
        self._links, self._links_at_nodes = links.stretch @ to_world, links.stretch[:, : 6 * len(frame.nodes)]
        holds = self.mechanisms.holds @ to_world
        self._springs = sparse.diags_array(supports[free]) + _HOLD_STIFFNESS * (holds.T @ holds)
        self._strains = deformation_matrix(self.elements, len(frame.nodes)) @ self._to_nodes
        matrix = self._strains.T @ block_diagonal(self.elements.stiffness) @ self._strains + self._springs
        matrix += _LINK_STIFFNESS * (self._links.T @ self._links)
        self._factor = Cholesky(matrix, free // 6, np.vstack([frame.nodes, links.centres]), len(links.centres))

    def solve(self, loads: Floats, forced: Floats | float = 0.0, settled: Floats | None = None) -> Equilibrium:
        """`forced` holds the start forces of the bars before the nodes move, as after the settlement `settled`.

        Forces are summed step by step: those of a stiff stub are lost in the rounding of a total displacement.
        """
        flat = (6 * len(self.elements), loads.shape[2])
        applied = self._to_nodes.T @ loads.reshape(6 * len(loads), flat[1])
        unknowns = np.zeros_like(applied)
        forces = np.zeros((len(self.elements), 6, flat[1])) + forced
        pulls = np.zeros((self._links.shape[0], flat[1]))
        if settled is not None:
            pulls += _LINK_STIFFNESS * (self._links_at_nodes @ settled.reshape(6 * len(loads), flat[1]))
        residual = applied - self._strains.T @ forces.reshape(flat) - self._links.T @ pulls
        size = np.abs(residual).max(axis=0, initial=0.0)
        for _ in range(_REFINEMENTS):
            if (np.abs(residual) <= _CONVERGED * size).all():
                break
            step = self._factor.solve(residual)
            unknowns += step
            forces += self.elements.stiffness @ (self._strains @ step).reshape(forces.shape)
            pulls += _LINK_STIFFNESS * (self._links @ step)
            residual = applied - self._strains.T @ forces.reshape(flat) - self._links.T @ pulls
            residual -= self._springs @ unknowns
        balanced = np.abs(self._at_nodes(residual)) <= _OUT_OF_BALANCE * size
        on_diaphragms = (self._links_at_nodes.T @ pulls).reshape(loads.shape)
        return Equilibrium(self._at_nodes(unknowns), forces, ~balanced.all(axis=(1, 2)), on_diaphragms)

    def displacements(self, loads: Floats) -> Floats:
        """(nodes, 6, R) from (nodes, 6, R) loads, both in world axes."""
        return self.solve(loads).displacements

    def end_forces(self, displacements: Floats) -> Floats:
        """(bars, 12, R): what the start node and then the end node exert, in world axes and about the node."""
        elements = self.elements
        local = elements.statics @ (elements.stiffness @ elements.deformation(displacements))
        return elements.at_nodes(local).reshape(local.shape)

    def reached(self, nodes: Iterable[int], bars: Iterable[int]) -> Flags:
        """The bars that a load of unknown size and direction, at these nodes or along these bars, would stress."""
        loaded_nodes, loaded_bars = (np.unique(np.fromiter(items, dtype=np.intp)) for items in (nodes, bars))
        loaded = self.elements.take(loaded_bars)
        probes = noise(2 * len(loaded) + len(loaded_nodes), 6, _PROBES)
        through_joints = probes[len(loaded_nodes) :].reshape(-1, 12, _PROBES) * ~loaded.released[..., None]
        loads = loaded.gather(through_joints, len(self.frame.nodes))
        loads[loaded_nodes] += probes[: len(loaded_nodes)]
        forces = self.elements.statics @ self.solve(loads).start_forces
        reached = (np.sqrt(np.mean(forces**2, axis=2)) > _REACHED).any(axis=1)
        reached[loaded_bars] = True
        return reached | (self.mechanism & self.mechanisms.driven_bars(loads))

    def _at_nodes(self, unknowns: Floats) -> Floats:
        return (self._to_nodes @ unknowns).reshape(len(self.frame.nodes), 6, unknowns.shape[1])
