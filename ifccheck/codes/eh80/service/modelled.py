"""The bars of members whose ends are known, and a way to report on single bars."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from ifccheck.checking.concrete.anchorage import AnchoredBar
from ifccheck.checking.concrete.laps import Lap, find_bundles, find_laps
from ifccheck.checking.concrete.pieces import Piece
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.service.options import ServiceMemberOptions
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.reinforcement import MainBar
from ifccheck.model.results import Quantity

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

_SLIGHT_TENSION = 1e4
"""In the gross section."""


@dataclass(frozen=True, eq=False)
class Modelled:
    piece: Piece
    own: ServiceMemberOptions

    @cached_property
    def anchored(self) -> dict[MainBar, AnchoredBar]:
        return {each.bar: each for each in self.piece.bars}

    @cached_property
    def all_laps(self) -> list[Lap]:
        member = self.piece.member
        return find_laps(self.piece.reinforcement.bars, member.axis.length if member and member.axis else np.inf)

    @cached_property
    def laps(self) -> list[Lap]:
        """Those that reach into the piece."""
        return [lap for lap in self.all_laps if lap.end >= self.piece.x.min() and lap.start <= self.piece.x.max()]

    @cached_property
    def bundles(self) -> dict[MainBar, tuple[MainBar, ...]]:
        return {each: bundle for bundle in find_bundles(self.piece.reinforcement.bars) for each in bundle}

    def station(self, x: float) -> int:
        """The nearest, in the batch."""
        return self.piece.stations.start + int(np.abs(self.piece.x - x).argmin())

    def is_stretched(self, forces: Forces, y: float, z: float, low: float, high: float) -> Flags:
        """For each combination: whether this fibre is in tension anywhere from `low` to `high`."""
        first, last = sorted((self.station(low), self.station(high)))
        section, at = self.piece.body.section, slice(first, last + 1)
        stress = forces.N[:, at] / section.A - forces.My[:, at] * z / section.Iy - forces.Mz[:, at] * y / section.Iz
        return stress.max(axis=1) > _SLIGHT_TENSION


_known: "WeakKeyDictionary[Eh80Bars, list[Modelled]]" = WeakKeyDictionary()
"""A memo, since each clause asks again for each set of combinations."""


def modelled(bar: "Eh80Bars") -> list[Modelled]:
    """The pieces whose bars are from the model."""
    if bar not in _known:
        chosen = bar.from_model & bar.bars.judged & bar.reinforced
        every = (Modelled(piece, bar.keys[bar.bars.of_station[piece.stations.start]]) for piece in bar.pieces)
        _known[bar] = [each for each in every if chosen[each.piece.stations.start]]
    return _known[bar]


@dataclass(frozen=True)
class Entry:
    """One bar, lap or support. Each value is a number, or has one for each combination."""

    station: int
    values: Sequence[Floats | float]
    """For the lines of the sheet. The last two are the demand and the resistance."""
    where: Flags | bool = True


def write_worst(
    sheet: Sheet, forces: Forces, lines: Sequence[tuple[str, str, Quantity]], entries: Iterable[Entry]
) -> None:
    """Writes a whole sheet, with the worst entry of each station."""
    found = [entry for entry in entries if np.any(entry.where)]
    if not found:
        return
    worst, table = np.full(forces.N.shape, -1.0), np.ones((len(lines), *forces.N.shape))
    for entry in found:
        values = np.array(np.broadcast_arrays(worst[:, 0], *entry.values)[1:])
        ratio = np.nan_to_num(values[-2] / np.maximum(values[-1], 1e-12), nan=np.inf)
        rows = (ratio > worst[:, entry.station]) & entry.where
        worst[rows, entry.station], table[:, rows, entry.station] = ratio[rows], values[:, rows]
    for (symbol, formula, quantity), column in zip(lines[:-1], table, strict=False):
        sheet.let(symbol, formula, column, quantity)
    sheet.compare(*lines[-1][:2], table[-1], worst >= 0)


def at_station(forces: Forces, station: int, where: Flags | bool = True) -> Flags:
    flags = np.zeros(forces.N.shape, dtype=bool)
    flags[:, station] = where
    return flags
