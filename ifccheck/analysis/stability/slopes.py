"""The slopes of bars, and the couples that work on them.

An axial force acts on a sloping bar as a couple spread along it. Slopes and couples are (bars, 2, POINTS, R) arrays:
towards local y and z, at Gauss points and then on the two rigid arms. So a bar bends between its nodes unsplit.
"""

import numpy as np
from numpy.polynomial import legendre

from ifccheck.analysis.elements import bar_ends
from ifccheck.analysis.solver import Equilibrium, Solver
from ifccheck.model.arrays import Floats

GAUSS = 6
POINTS = GAUSS + 2
_ROOTS, _WEIGHTS = legendre.leggauss(GAUSS)
SHARES, WEIGHTS = (_ROOTS + 1) / 2, _WEIGHTS / 2
_PLANES = ((1, 5, 1.0), (2, 4, -1.0))
"""The translation and the rotation of each plane, and the slope that a unit rotation gives."""


def lagrange(shares: Floats, integrals: int = 0) -> Floats:
    """(..., GAUSS): the polynomials that are one at one Gauss point each, integrated from the start so many times."""
    coefficients = np.linalg.inv(legendre.legvander(_ROOTS, GAUSS - 1))
    coefficients = legendre.legint(coefficients, integrals, lbnd=-1, scl=0.5)
    return legendre.legvander(2 * shares - 1, len(coefficients) - 1) @ coefficients


class Flexibility:
    """Slopes from couples: those of the nodes' motion, plus those of each bar between nodes that stand still."""

    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        elements = solver.elements
        arms = (bar_ends(solver.frame.bars) - solver.frame.nodes[elements.nodes]) * [[1.0], [-1.0]]
        self.lengths: Floats = np.hstack(
            [elements.length[:, None] * WEIGHTS, np.einsum("bei,bi->be", arms, elements.axes[:, 0])]
        )
        """(bars, POINTS): the length that each point stands for."""
        from_ends, from_joints = _slopes_from_motion(elements.length)
        self._end_forces, self._end_motion = self._between_still_nodes(-from_ends.mT)
        self._from_joints = from_joints - self._end_forces.mT
        bending = elements.compliance[:, [3, 2]][:, :, [3, 2]] * elements.length[:, None, None]
        clamped = np.einsum("bij,pq->bipjq", bending, _clamped()).reshape(-1, 2 * POINTS, 2 * POINTS)
        self._own = from_ends @ self._end_motion + clamped

    def __call__(self, couples: Floats) -> Floats:
        return self.slopes(couples, self.solve(couples).displacements)

    def solve(self, couples: Floats, forced: Floats | float = 0.0) -> Equilibrium:
        """`forced` holds start forces that the bars have before the nodes move."""
        loads = self.solver.elements.gather(self._from_joints.mT @ _flat(couples), len(self.solver.frame.nodes))
        return self.solver.solve(loads, forced)

    def slopes(self, couples: Floats, displacements: Floats) -> Floats:
        joints = self.solver.elements.joint_motion(displacements)
        return (self._from_joints @ joints + self._own @ _flat(couples)).reshape(couples.shape)

    def energy(self, couples: Floats, answer: Equilibrium) -> Floats:
        """(bars, R): twice the strain energy."""
        start, flat = answer.start_forces, _flat(couples)
        return (start * (self.solver.elements.flexibility @ start)).sum(axis=1) + (flat * (self._own @ flat)).sum(
            axis=1
        )

    def at_starts(self, couples: Floats, gaps: Floats) -> tuple[Floats, Floats]:
        """The (bars, 6, R) force and motion at the start of each bar, when the bars also have (bars, 6, R) gaps."""
        elements, flat = self.solver.elements, _flat(couples)
        answer = self.solve(couples, -elements.stiffness @ gaps)
        forces = elements.statics @ answer.start_forces
        motion = elements.end_motion(answer.displacements, forces, gaps + elements.flexibility @ answer.start_forces)
        return (forces + self._end_forces @ flat)[:, :6], (motion + self._end_motion @ flat)[:, :6]

    def _between_still_nodes(self, clamping: Floats) -> tuple[Floats, Floats]:
        """End forces and end motion once the joints give way, from the end forces of the bar with clamped ends."""
        elements = self.solver.elements
        springs = elements.springs[..., None]
        gaps, opened = elements.statics.mT @ (springs * clamping), -elements.opening.mT @ clamping
        start = opened - elements.stiffness @ (gaps + elements.flexibility @ opened)
        forces = (clamping + elements.statics @ start) * ~elements.released[..., None]
        return forces, elements.opening @ (gaps + elements.flexibility @ start) - springs * forces


def _flat(couples: Floats) -> Floats:
    return couples.reshape(len(couples), 2 * POINTS, couples.shape[-1])


def _slopes_from_motion(length: Floats) -> tuple[Floats, Floats]:
    """(bars, 2 · POINTS, 12): of the bar's cubic from its ends' motion, and of its arms from its joints'."""
    ends, joints = np.zeros((2, len(length), 2, POINTS, 12))
    s = SHARES
    for plane, (shift, turn, sign) in enumerate(_PLANES):
        ends[:, plane, :GAUSS, shift + 6] = 6 * s * (1 - s) / length[:, None]
        ends[:, plane, :GAUSS, shift] = -ends[:, plane, :GAUSS, shift + 6]
        ends[:, plane, :GAUSS, turn] = sign * (1 - s) * (1 - 3 * s)
        ends[:, plane, :GAUSS, turn + 6] = sign * s * (3 * s - 2)
        joints[:, plane, GAUSS, turn] = joints[:, plane, GAUSS + 1, turn + 6] = sign
    return ends.reshape(-1, 2 * POINTS, 12), joints.reshape(-1, 2 * POINTS, 12)


def _clamped() -> Floats:
    """The flexibility of a unit bar with clamped ends. Its curvatures are Legendre's polynomials from the second on."""
    orders = np.arange(2, GAUSS)
    shapes = legendre.legval(_ROOTS, legendre.legint(np.eye(GAUSS)[:, orders], lbnd=-1, scl=0.5))
    return np.pad(shapes.T * (2 * orders + 1) @ shapes, (0, POINTS - GAUSS))
