"""The stiffness of bars with their joints and rigid arms, as arrays over all bars.

A bar's unknown is its start force: the six local components that act on its start. Statics gives the rest.
A spring adds flexibility and a release limits the start forces that are possible, so nothing is condensed.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from ifccheck.analysis.algebra import lever, turning
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.frame import Bar, Frame

_SHORTEST = 1e-6
_LEAST_INERTIA = 1e-9
"""Times the area squared. It keeps a section with no stated inertia finite."""
_SOFTEST_JOINT = 1e-10
"""A spring with less than this share of its bar's stiffness is a release."""

_UNIT_STATICS = np.vstack([np.eye(6), -np.eye(6)])
"""Both end forces from the start force, for a bar of unit length."""
_UNIT_STATICS[10, 2], _UNIT_STATICS[11, 1] = -1.0, 1.0


@dataclass(frozen=True, eq=False)
class Elements:
    """The first axis of every array runs over the bars. Twelve components are the start's six and then the end's."""

    nodes: Ints
    length: Floats
    axes: Floats
    centroid: Floats
    expansion: Floats
    compliance: Floats
    """(4, 4): strain, twist rate, w'' and v'' from N, T, My and Mz."""
    arms: Floats
    """(2, 6, 6): the local motion at each joint from the world motion of its node."""
    statics: Floats
    """(12, 6): end forces from the start force. Its transpose gives the deformation from the ends' motion."""
    released: Flags
    """(12,)"""
    springs: Floats
    """(12,): the flexibility of the joints; zero where rigid or released."""
    flexibility: Floats
    """(6, 6): deformation from the start force, with the springs."""
    stiffness: Floats
    """(6, 6): start force from the deformation, with springs and releases."""
    resisted: Floats
    """(6, 6): its rows span the deformations that cause force, whatever the stiffness."""
    opening: Floats
    """(12, 6): how far the releases open to take up a deformation."""
    loose: Flags
    """The releases let the bar slide or swing between fixed nodes."""

    def __len__(self) -> int:
        return len(self.length)

    def take(self, bars: Ints) -> "Elements":
        return Elements(*(getattr(self, field.name)[bars] for field in fields(self)))

    def joint_motion(self, displacements: Floats) -> Floats:
        """(bars, 12, R), local, on the nodes' side of the joints."""
        return (self.arms @ displacements[self.nodes]).reshape(len(self), 12, displacements.shape[2])

    def deformation(self, displacements: Floats) -> Floats:
        return self.statics.mT @ self.joint_motion(displacements)

    def end_motion(self, displacements: Floats, forces: Floats | float = 0.0, strained: Floats | float = 0.0) -> Floats:
        """(bars, 12, R), local, on the bar's side of the joints.

        `forces` are the end forces, and `strained` is the deformation of the bar and its springs.
        """
        joints = self.joint_motion(displacements)
        return joints - self.springs[..., None] * forces - self.opening @ (self.statics.mT @ joints - strained)

    def at_nodes(self, forces: Floats) -> Floats:
        """(bars, 2, 6, R): local end forces in world axes, with their moments about the nodes."""
        return self.arms.mT @ forces.reshape(len(self), 2, 6, forces.shape[2])

    def gather(self, forces: Floats, node_count: int) -> Floats:
        """(nodes, 6, R): the sum of local end forces at each node."""
        total = np.zeros((node_count, 6, forces.shape[2]))
        np.add.at(total, self.nodes, self.at_nodes(forces))
        return total


def build_elements(frame: Frame) -> Elements:
    bars = frame.bars
    nodes = np.array([bar.nodes for bar in bars], dtype=np.intp).reshape(-1, 2)
    ends = bar_ends(bars)
    axes = np.array([bar.axes for bar in bars], dtype=float).reshape(-1, 3, 3)
    length = np.maximum(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1), _SHORTEST)
    arms = lever((ends - frame.nodes[nodes]).reshape(-1, 3)).reshape(-1, 2, 6, 6)
    scale = np.where(np.arange(6) < 3, 1.0, length[:, None])
    statics = np.tile(scale, 2)[:, :, None] * _UNIT_STATICS / scale[:, None, :]

    compliance = _compliance(bars)
    own = _cantilever_flexibility(compliance, length)
    joints = np.array([bar.joints for bar in bars], dtype=float).reshape(-1, 12)
    released = joints * np.tile(np.einsum("bii->bi", own), 2) < _SOFTEST_JOINT
    springs = 1 / np.where(released, np.inf, joints)
    flexibility = own + statics.mT @ (springs[:, :, None] * statics)
    possible, opening, loose = _release_patterns(released)
    return Elements(
        nodes=nodes,
        length=length,
        axes=axes,
        centroid=np.array([bar.centroid for bar in bars], dtype=float).reshape(-1, 2),
        expansion=np.array([bar.elasticity.expansion for bar in bars], dtype=float),
        compliance=compliance,
        arms=turning(axes)[:, None] @ arms,
        statics=statics,
        released=released,
        springs=springs,
        flexibility=flexibility,
        stiffness=_stiffness(flexibility, possible, scale),
        resisted=possible * scale[:, None, :],
        opening=opening * scale[:, None, :] / np.tile(scale, 2)[:, :, None],
        loose=loose,
    )


def bar_ends(bars: Sequence[Bar]) -> Floats:
    """(bars, 2, 3)"""
    return np.array([(bar.start, bar.end) for bar in bars], dtype=float).reshape(-1, 2, 3)


def _compliance(bars: Sequence[Bar]) -> Floats:
    rows = [
        (bar.elasticity.E, bar.elasticity.G, (cut := bar.section).A, cut.Iyz, cut.It, cut.Iy, cut.Iz) for bar in bars
    ]
    E, G, A, Iyz, *inertias = np.array(rows, dtype=float).reshape(-1, 7).T
    It, Iy, Iz = np.maximum(inertias, _LEAST_INERTIA * A**2)
    bending = E * (Iy * Iz - Iyz**2)
    compliance = np.zeros((len(bars), 4, 4))
    compliance[:, 0, 0] = 1 / (E * A)
    compliance[:, 1, 1] = 1 / (G * It)
    compliance[:, 2, 2] = Iz / bending
    compliance[:, 3, 3] = Iy / bending
    compliance[:, 2, 3] = compliance[:, 3, 2] = -Iyz / bending
    return compliance


def _cantilever_flexibility(compliance: Floats, length: Floats) -> Floats:
    """By virtual work; two Gauss points are exact."""
    flexibility = np.zeros((len(length), 6, 6))
    for share in (0.5 - 12**-0.5, 0.5 + 12**-0.5):
        forces = np.zeros((len(length), 4, 6))
        forces[:, [0, 1, 2, 3], [0, 3, 4, 5]] = -1.0, -1.0, 1.0, -1.0
        forces[:, 2, 2] = forces[:, 3, 1] = share * length
        flexibility += forces.mT @ compliance @ forces
    return flexibility * length[:, None, None] / 2


def _release_patterns(released: Flags) -> tuple[Floats, Floats, Flags]:
    """For unit length: the projector onto the start forces that the releases allow, their opening, and looseness."""
    codes, pattern = np.unique(released @ (1 << np.arange(12)), return_inverse=True)
    free = (codes[:, None] >> np.arange(12)) & 1
    taken_up = _UNIT_STATICS.T * free[:, None, :]
    opening = _without_rounding(np.linalg.pinv(taken_up, rcond=1e-9))
    possible = _without_rounding(np.eye(6) - taken_up @ opening)
    unheld = free - np.einsum("pij,pji->pi", opening, taken_up)
    loose = (unheld[:, [0, 1, 2, 6, 7, 8]] > 1e-9).any(axis=1)
    return possible[pattern], opening[pattern], loose[pattern]


def _without_rounding(values: Floats) -> Floats:
    return np.where(np.abs(values) < 1e-9, 0.0, values)


def _stiffness(flexibility: Floats, possible: Floats, scale: Floats) -> Floats:
    both = scale[:, :, None] * scale[:, None, :]
    scaled = flexibility * both
    # The forces that cannot occur get a flexibility of the same order, only to make the matrix regular.
    impossible = np.eye(6) - possible
    filler = impossible @ (np.eye(6) * scaled) @ impossible
    return possible @ np.linalg.inv(possible @ scaled @ possible + filler) @ possible * both
