"""Second-order effects: those of the cases, plus those of the couples that axial forces exert on sloping bars."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifccheck.analysis.elements import Elements
from ifccheck.analysis.solution import Solution
from ifccheck.analysis.spans import Places, effects_along, integrate, start_terms
from ifccheck.analysis.stability.slopes import GAUSS, WEIGHTS, lagrange
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import MY, MZ, VY, VZ, Effects, Stations

_BATCH_BARS = 40_000


@dataclass(frozen=True, eq=False)
class Increment:
    """What one combination adds to the factored sum of its cases. The first axis runs over the bars."""

    couples: Floats
    """(2, GAUSS)"""
    start_forces: Floats
    start_motion: Floats
    shortening: Floats
    """Of slack ties."""
    unstable: Flags
    buckled: Flags


class SecondOrderResponse:
    """Each combination is solved once, when it is first asked for."""

    superposes = False

    def __init__(self, elements: Elements, solution: Solution, solve: Callable[[Floats], list[Increment]]) -> None:
        self.stations: Stations = solution.stations
        self.cases: Effects = solution.cases
        self._elements, self._solve = elements, solve
        self._known: dict[bytes, Increment] = {}

    def combined(self, factors: Floats, stations: Ints) -> Effects:
        factors = np.asarray(factors, dtype=float)
        increments = self._increments(factors)
        forces = factors @ self.cases.forces[:, :, stations]
        displacements = factors @ self.cases.displacements[:, :, stations]
        order = np.argsort(stations, kind="stable")
        owner = np.searchsorted(self.stations.first, stations, "right") - 1
        bars, bar = np.unique(owner[order], return_inverse=True)
        elements = self._elements.take(bars)
        places = Places(bar, self.stations.x[stations][order], np.ones(len(bar), dtype=bool))
        length = elements.length[bar, None]
        spread = np.array(
            [lagrange(places.x / length[:, 0], depth) * length ** (depth - 1) / WEIGHTS for depth in range(4)]
        )
        for row, increment in enumerate(increments):
            along = np.einsum("dsp,sip->dis", spread, increment.couples[bars[bar], :, :GAUSS])
            integrals = integrate(start_terms(increment.start_forces[bars]), places)
            integrals[:, [MZ, MY]] -= along[1:]
            integrals[0, [VY, VZ]] -= along[0]
            strains = np.outer(-increment.shortening[bars] / elements.length, [1.0, 0.0, 0.0, 0.0])
            more = effects_along(elements, places, integrals, strains, increment.start_motion[bars])
            forces[:, row, order] += more[0]
            displacements[:, row, order] += more[1]
        flags = np.array([(each.unstable[owner], each.buckled[owner]) for each in increments], dtype=bool)
        return Effects(forces, displacements, *flags.reshape(len(factors), 2, len(stations)).swapaxes(0, 1))

    def _increments(self, factors: Floats) -> list[Increment]:
        fresh = list({row.tobytes(): row for row in factors if row.tobytes() not in self._known}.values())
        size = max(1, _BATCH_BARS // len(self._elements))
        for start in range(0, len(fresh), size):
            batch = np.array(fresh[start : start + size])
            self._known.update(zip((row.tobytes() for row in batch), self._solve(batch), strict=True))
        return [self._known[row.tobytes()] for row in factors]
