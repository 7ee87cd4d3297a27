"""The forces that a clause sees: (combination, station) arrays that include the peaks between stations."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.forces import Effects, Response

Value = TypeVar("Value")
_JUMP = 1e-4
"""Stations this close are the two sides of a point load."""


class Forces:
    def __init__(self, bars: Bars, effects: Effects, factors: Floats, response: Response) -> None:
        self.factors = factors
        """(combination, case)"""
        self._response = response
        self.N, self.Vy, self.Vz, self.T, moment_y, moment_z = effects.forces
        self.My = _with_peaks(bars, moment_y, self.Vz)
        self.Mz = _with_peaks(bars, moment_z, self.Vy)
        self.displacements = effects.displacements
        self._derived: dict[object, Any] = {}

    def elsewhere(self, stations: Ints) -> Effects:
        """The same combinations at any stations of the structure, within the batch or not."""
        return self._response.combined(self.factors, stations)

    def derived(self, function: Callable[[Any, "Forces"], Value], view: Any) -> Value:
        """`function(view, self)`, worked out once for all the clauses that need it."""
        if function not in self._derived:
            self._derived[function] = function(view, self)
        return self._derived[function]


def _with_peaks(bars: Bars, moment: Floats, shear: Floats) -> Floats:
    """A combination's moment peaks where its shear is zero, which no fixed station can foresee.

    The peak is given to the nearer station.
    """
    smooth = (bars.of_station[:-1] == bars.of_station[1:]) & (np.abs(np.diff(bars.x)) > _JUMP)
    rows, left = np.nonzero((shear[:, :-1] * shear[:, 1:] < 0) & smooth)
    share = shear[rows, left] / (shear[rows, left] - shear[rows, left + 1])
    peak = moment[rows, left] + shear[rows, left] * share * (bars.x[left + 1] - bars.x[left]) / 2
    nearer = left + (share > 0.5)
    higher = np.abs(peak) > np.abs(moment[rows, nearer])
    raised = moment.copy()
    raised[rows[higher], nearer[higher]] = peak[higher]
    return raised
