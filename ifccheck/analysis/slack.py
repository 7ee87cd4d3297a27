"""Tension-only bars. A slack tie is a bar shortened by just so much that it carries nothing.

The ties' forces are linear in their shortenings, so each combination is a small linear complementarity problem:
no tie pushes, no shortening is negative, and no tie has both tension and slack.
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.solver import Solver
from ifccheck.model.arrays import Flags, Floats, Ints

_RESIDUAL = 1e-10
"""The share of its stiffness that a slack tie keeps. Of many ways to go slack, it picks the least."""
_UNCOUPLED = 1e-11
_PUSHES = 1e-5
"""A slack tie has no equilibrium if it still carries this share of the largest force in its group."""
_NO_FORCE = 1e-3
_MOVES = 1e-3
_PIVOTS = 40
_BATCH = 32


@dataclass(frozen=True, eq=False)
class Slack:
    """What slackness adds to the factored sum of the cases."""

    shortening: Floats
    """(ties,)"""
    displacements: Floats
    """(nodes, 6)"""
    unstable: Flags
    """(bars,)"""


class Ties:
    def __init__(self, solver: Solver, bars: Ints, tension: Floats) -> None:
        """`tension` is (ties, cases): the mean force along each tie while all can push."""
        self.bars = bars
        self._solver = solver
        self._elements = solver.elements.take(bars)
        # Scaled by the root of each tie's stiffness, the influence matrix is symmetric and at most one.
        self._root = np.sqrt(self._elements.stiffness[:, 0, 0])
        self._tension = tension / self._root[:, None]
        self._influence = self._find_influence()
        labels = groups(np.argwhere(np.abs(self._influence) > _UNCOUPLED), len(bars))
        self._groups = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
        self._known: dict[bytes, Slack] = {}

    def slack(self, factors: Floats) -> Slack:
        key = factors.tobytes()
        if key not in self._known:
            self._known[key] = self._solve(self._tension @ factors)
        return self._known[key]

    def _solve(self, tension: Floats) -> Slack:
        slack, runaway = np.zeros((2, len(tension)))
        for group in self._groups:
            slack[group], runaway[group] = _settle(
                self._influence[np.ix_(group, group)], tension[group], _NO_FORCE / self._root[group]
            )
        shortening = np.column_stack([slack, runaway]) / self._root[:, None]
        displacements = self._displacements(shortening)
        unstable = np.zeros(len(self._solver.elements), dtype=bool)
        if runaway.any():
            unstable = self._solver.mechanisms.displaced(displacements[..., 1:], _MOVES * shortening[:, 1].max())
            unstable[self.bars[runaway > 0]] = True
        return Slack(shortening[:, 0], displacements[..., 0], unstable)

    def _displacements(self, shortening: Floats) -> Floats:
        pull = self._elements.statics[:, :, :1] * (self._root[:, None] ** 2 * shortening)[:, None, :]
        return self._solver.displacements(self._elements.gather(pull, len(self._solver.frame.nodes)))

    def _find_influence(self) -> Floats:
        influence = np.eye(len(self.bars))
        for start in range(0, len(self.bars), _BATCH):
            batch = influence[:, start : start + _BATCH]
            closing = self._elements.deformation(self._displacements(batch / self._root[:, None]))[:, 0]
            batch -= closing * self._root[:, None]
        return (influence + influence.T) / 2


def _settle(influence: Floats, tension: Floats, negligible: Floats) -> tuple[Floats, Floats]:
    """The slack of each tie, and a direction in which slack grows without end. Ties that run away are left to push."""
    slack, runaway = np.zeros((2, len(tension)))
    limit = _PUSHES * np.abs(tension).max() + negligible
    free = np.arange(len(tension))
    while len(free) and (tension[free] < -negligible[free]).any():
        trial = _complement(influence[np.ix_(free, free)] + _RESIDUAL * np.eye(len(free)), tension[free])
        pushing = _RESIDUAL * trial > limit[free]
        if not pushing.any():
            slack[free] = trial
            break
        runaway[free[pushing]] = trial[pushing] / trial.max()
        free = free[~pushing]
    return slack, runaway


def _complement(matrix: Floats, tension: Floats) -> Floats:
    """Block pivoting is quick but may cycle; non-negative least squares always ends."""
    is_slack = tension < 0
    rounding = 1e-12 * np.abs(tension).max()
    for _ in range(_PIVOTS):
        slack = np.zeros(len(tension))
        factor = linalg.cho_factor(matrix[np.ix_(is_slack, is_slack)], check_finite=False)
        slack[is_slack] = linalg.cho_solve(factor, -tension[is_slack], check_finite=False)
        wrong = np.where(is_slack, slack, tension + matrix @ slack) < -rounding
        if not wrong.any():
            return slack
        is_slack ^= wrong
    upper = linalg.cholesky(matrix)
    return optimize.nnls(upper, linalg.solve_triangular(upper, -tension, trans="T"), maxiter=30 * len(tension))[0]
