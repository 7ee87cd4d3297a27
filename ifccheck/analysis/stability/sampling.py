"""First-order effects, taken from the stations to the points at which slopes are known."""

from functools import cached_property

import numpy as np
from scipy import sparse

from ifccheck.analysis.elements import Elements
from ifccheck.analysis.solution import Solution
from ifccheck.analysis.stability.slopes import GAUSS, POINTS, WEIGHTS, lagrange
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import N

_NO_FORCE = 1e-3


class Sampler:
    def __init__(self, elements: Elements, solution: Solution) -> None:
        self._elements, self._solution = elements, solution
        self._first = solution.stations.first
        self._bar = np.repeat(np.arange(len(elements)), np.diff(self._first))
        self._share = solution.stations.x / elements.length[self._bar]

    def thrust(self, factors: Floats) -> Floats:
        """(bars, POINTS, rows): the axial force, positive in compression."""
        thrust = self.case_thrust @ factors.T
        if not self._solution.superposes:
            slackened = -self._solution.combined(factors, self._first[:-1]).forces[N].T
            thrust += (slackened - thrust[:, GAUSS])[:, None]
        return np.where(np.abs(thrust) > _NO_FORCE, thrust, 0.0)

    def slopes(self, factors: Floats) -> Floats:
        """(bars, 2, POINTS, rows). An arm takes the slope of its end of the bar."""
        moved = self._solution.combined(factors, np.arange(len(self._bar))).displacements
        moved = moved - moved[..., self._first[self._bar]]
        across = np.einsum("sik,krs->isr", self._elements.axes[self._bar, 1:], moved)
        slopes = np.zeros((len(self._elements), 2, POINTS, len(factors)))
        for plane in range(2):
            slopes[:, plane, :GAUSS] = (self._slope_fit @ across[plane]).reshape(-1, GAUSS, len(factors))
        slopes[:, :, GAUSS:] = lagrange(np.array([0.0, 1.0])) @ slopes[:, :, :GAUSS]
        return slopes

    @cached_property
    def case_thrust(self) -> Floats:
        """The nearest polynomial to a force that is linear between stations, with the end values for the arms."""
        thrust = -self._solution.cases.forces[N].T
        step = np.diff(self._share)
        left = np.flatnonzero(step > 0)
        mean = np.diff(lagrange(self._share, 2), axis=0)[left] / step[left, None]
        once = lagrange(self._share, 1)
        weights = np.zeros((len(thrust), GAUSS))
        weights[left] += mean - once[left]
        weights[left + 1] += once[left + 1] - mean
        inside = (self._by_bar(weights / WEIGHTS) @ thrust).reshape(len(self._elements), GAUSS, thrust.shape[1])
        # The polynomial overshoots at a jump, which must not compress a bar that is only pulled.
        pulled = np.maximum.reduceat(thrust, self._first[:-1]) <= _NO_FORCE
        inside = np.where(pulled[:, None], np.minimum(inside, 0.0), inside)
        return np.concatenate([inside, thrust[self._first[:-1], None], thrust[self._first[1:] - 1, None]], axis=1)

    @cached_property
    def _slope_fit(self) -> sparse.csr_array:
        """By least squares on the deflections from each bar's start."""
        shapes = lagrange(self._share, 1)
        normal = np.add.reduceat(shapes[:, :, None] * shapes[:, None], self._first[:-1])
        inverse = np.linalg.inv(normal) / self._elements.length[:, None, None]
        return self._by_bar(np.einsum("spq,sq->sp", inverse[self._bar], shapes))

    def _by_bar(self, weights: Floats) -> sparse.csr_array:
        rows = GAUSS * self._bar[:, None] + np.arange(GAUSS)
        columns = np.repeat(np.arange(len(weights)), GAUSS)
        return sparse.csr_array((weights.ravel(), (rows.ravel(), columns)), (GAUSS * len(self._elements), len(weights)))
