"""The equal stretches into which open frames or stiffeners divide a run."""

import numpy as np

from ifccheck.checking.steel.view import SteelView
from ifccheck.model.arrays import Flags, Floats


class Bays:
    """Counted from the start of each run. Each method gives a value at every station."""

    def __init__(self, bar: SteelView, spacing: Floats) -> None:
        self._whole = whole = bar.whole
        bars = bar.bars
        # A station on a boundary belongs to the bay in which its bar lies.
        middle = bars.spread((bars.distance[bars.first[:-1]] + bars.distance[bars.first[1:] - 1]) / 2)
        along = bars.distance + 1e-4 * (middle - bars.distance) - bars.distance[whole.start]
        number = np.floor(along / spacing)
        self._opens = np.concatenate([[True], (np.diff(number) != 0) | (np.diff(whole.of_station) != 0)])

    def highest(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, np.flatnonzero(self._opens), axis=-1)[..., np.cumsum(self._opens) - 1]

    def mean(self, values: Floats, counted: Flags) -> Floats:
        """Over the bays of each run."""
        starts, weights = np.unique(self._whole.start), counted * self._opens * 1.0
        total, count = (np.add.reduceat(each, starts, axis=-1) for each in (values * weights, weights))
        return (total / np.maximum(count, 1))[..., self._whole.of_station]
