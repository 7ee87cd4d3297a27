"""The least and the greatest forces along each member, over the combinations that are tried."""

from collections import defaultdict

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.model.arrays import Flags
from ifccheck.model.results import ForceEnvelope
from ifccheck.model.structure import Structure


class Envelopes:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        shape = 6, len(structure.response.stations.x)
        self._least, self._greatest = np.full(shape, np.inf), np.full(shape, -np.inf)

    def widen(self, bars: Bars, forces: Forces, valid: Flags) -> None:
        at = bars.stations
        for row, force in enumerate((forces.N, forces.Vy, forces.Vz, forces.T, forces.My, forces.Mz)):
            self._least[row, at] = np.minimum(self._least[row, at], force.min(0, where=valid, initial=np.inf))
            self._greatest[row, at] = np.maximum(self._greatest[row, at], force.max(0, where=valid, initial=-np.inf))

    def by_member(self) -> dict[int, ForceEnvelope]:
        """What lies beyond a member's end is given at that end, as for a check."""
        structure, stations = self._structure, self._structure.response.stations
        counts = np.diff(stations.first)
        along = np.repeat([bar.along for bar in structure.bars], counts) + stations.x
        known = np.isfinite(self._least[0])
        owned: dict[int, list[int]] = defaultdict(list)
        for index, bar in sorted(enumerate(structure.bars), key=lambda each: each[1].along):
            if bar.member is not None:
                owned[bar.member] += range(stations.first[index], stations.first[index + 1])
        envelopes = {}
        for member, own in owned.items():
            at, axis = np.array(own)[known[own]], structure.members[member].axis
            if len(at):
                x = np.maximum.accumulate(along[at].clip(0.0, axis.length if axis else np.inf))
                envelopes[member] = ForceEnvelope(x, self._least[:, at], self._greatest[:, at])
        return envelopes
