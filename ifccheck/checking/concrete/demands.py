"""Gathers what the clauses ask of each member's steel, over all the combinations that are tried."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ifccheck.checking.concrete.pieces import Piece
from ifccheck.model.arrays import Flags, Floats


@dataclass
class Demand:
    piece: Piece
    forces: list[Floats] = field(default_factory=list)
    """Each is (3, points): N, My and Mz."""
    stirrups: dict[str, float] = field(default_factory=lambda: {"y": 0.0, "z": 0.0})
    """Asw/s."""
    stirrups_times_d: dict[str, float] = field(default_factory=lambda: {"y": 0.0, "z": 0.0})
    """What bars at another depth have to keep."""
    added_area: float = 0.0
    least_area: float = 0.0


class Demands:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.items = [Demand(piece) for piece in pieces if piece.member]

    def add_forces(self, forces: Floats, where: Flags) -> None:
        for demand in self.items:
            stations = demand.piece.stations
            demand.forces.append(forces[..., stations][:, where[:, stations]])

    def add_stirrups(self, per_length: Floats, axis: str, d: Floats) -> None:
        for demand, most, times_d in zip(self.items, self._most(per_length), self._most(per_length * d), strict=True):
            demand.stirrups[axis] = max(demand.stirrups[axis], most)
            demand.stirrups_times_d[axis] = max(demand.stirrups_times_d[axis], times_d)

    def add_area(self, area: Floats, added: bool) -> None:
        for demand, most in zip(self.items, self._most(area), strict=True):
            if added:
                demand.added_area = max(demand.added_area, most)
            else:
                demand.least_area = max(demand.least_area, most)

    def _most(self, values: Floats) -> list[float]:
        highest = np.where(np.isnan(values), np.inf, np.atleast_2d(values)).max(axis=0)
        return [float(highest[demand.piece.stations].max()) for demand in self.items]
