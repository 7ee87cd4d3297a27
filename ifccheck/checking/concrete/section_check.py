"""The check of N, My and Mz against the section, with its sheet and its figures."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.concrete.anchorage import LEAST_BEARING
from ifccheck.checking.concrete.extremes import extreme_points
from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.concrete.pieces import Piece
from ifccheck.checking.sheet import Sheet
from ifccheck.mechanics.concrete.resistance import interaction_curve, ray_utilisation
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.figures import Figure, InteractionFigure, SectionFigure
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_ROUND_OFF = 1e-5
"""Of the concrete's squash load, and of that times the depth."""
_JUMP = 1e-4
_MOST_POINTS = 40
_QUANTITIES = (Quantity.FORCE, Quantity.MOMENT, Quantity.MOMENT)
_NOTIONAL = Text("The bars are not known, so the checks are those with the most reinforcement that the code allows.")
_BEARING = Text(
    "At a tip, or a simple support whose width is not known, the last {length:g} mm of the member count as anchorage.",
    length=1000 * LEAST_BEARING,
)


def stations_by_layout(layouts: Sequence[Layout]) -> dict[Layout, Ints]:
    found: dict[Layout, list[int]] = defaultdict(list)
    for station, layout in enumerate(layouts):
        found[layout].append(station)
    return {layout: np.array(stations) for layout, stations in found.items()}


class SectionCheck:
    """Its places are the stations and then the probes. A probe answers through the nearer station."""

    def __init__(
        self, bars: Bars, pieces: Sequence[Piece], layouts: list[Layout], stirrup: Floats, symbols: Sequence[str]
    ) -> None:
        self._bars, self._stirrup, self._symbols = bars, stirrup, symbols
        self._pieces = [piece for piece in pieces for _ in piece.x]
        self._notional = np.array([piece.notional for piece in self._pieces])
        self._bears = np.array([piece.anchorage.bears for piece in self._pieces])
        probes = [probe for piece in pieces if piece.member for probe in piece.probes(layouts[piece.stations])]
        self._before = np.array([probe.station for probe in probes], dtype=np.intp)
        self._share = np.array([probe.share for probe in probes])
        self._station = np.concatenate([np.arange(len(layouts)), self._before + (self._share > 0.5)])
        self._layouts = [*layouts, *(probe.layout for probe in probes)]
        self._by_layout = stations_by_layout(self._layouts)
        member = bars.member[self._station]
        self._alike = [own[member[own] == each] for own in self._by_layout.values() for each in np.unique(member[own])]
        """The places of one member that have the same steel."""
        self._along = np.concatenate([bars.along, self._between(bars.along)])
        self._As = np.array([layout.totals[0] for layout in self._layouts])

    def say_basis(self, sheet: Sheet, where: Flags | bool) -> None:
        sheet.assume(self._notional & where, _NOTIONAL)

    def write(self, sheet: Sheet, forces: Floats, where: Flags, between_stations: bool) -> Flags:
        """Returns the cells that could govern on some section. Only those are worked out; the rest show zero."""
        stations = where.shape[1]
        forces = np.concatenate([forces, self._at_probes(forces)], axis=-1)
        probed = where[:, self._before] & where[:, self._before + 1] & between_stations
        extreme = self._extreme(forces, np.concatenate([where, probed], axis=1))
        used = self._utilisation(forces, extreme)
        rows, place = np.arange(len(where))[:, None], np.tile(np.arange(stations), (len(where), 1))
        for probe, station in enumerate(self._station[stations:].tolist(), stations):
            worse = used[:, probe] > used[rows[:, 0], place[:, station]]
            place[worse, station] = probe
        acting, ratio = forces[:, rows, place], used[rows, place]

        self.say_basis(sheet, where)
        sheet.assume(self._bears & where, _BEARING)
        sheet.let("As,tot", "all the anchored bars", self._As[place], Quantity.AREA)
        for symbol, force, quantity in zip(self._symbols, acting, _QUANTITIES, strict=True):
            sheet.let(symbol, "on the section", force, quantity)
        resisted = np.divide(acting, ratio, out=np.zeros_like(acting), where=ratio > 0)
        for symbol, force, quantity in zip(("NR", "My,R", "Mz,R"), resisted, _QUANTITIES, strict=True):
            sheet.let(symbol, "resistance in the same proportions", force, quantity)
        sheet.let("η", "forces over resistance", ratio)
        sheet.compare("η,lim", "the limit", 1.0, where)
        sheet.along = self._along[place]
        sheet.drawing = partial(self._drawing, forces, where, place)
        return extreme[:, :stations]

    def _extreme(self, forces: Floats, where: Flags) -> Flags:
        extreme = np.zeros_like(where)
        for places in self._alike:
            rows, columns = np.nonzero(where[:, places])
            kept = extreme_points(forces[:, rows, places[columns]])
            extreme[rows[kept], places[columns[kept]]] = True
        return extreme

    def _utilisation(self, forces: Floats, where: Flags) -> Floats:
        used = np.zeros(where.shape)
        for layout, places in self._by_layout.items():
            rows, columns = np.nonzero(where[:, places])
            if len(rows):
                own = _without_round_off(layout, forces[:, rows, places[columns]])
                used[rows, places[columns]] = ray_utilisation(layout.reinforced, layout.concrete, *own)
        return used

    def _between(self, values: Floats) -> Floats:
        return values[..., self._before] * (1 - self._share) + values[..., self._before + 1] * self._share

    def _at_probes(self, forces: Floats) -> Floats:
        """On the chord, or on the parabola of a distributed load where that is more."""
        chord, bars = self._between(forces), self._bars
        around = np.clip(self._before[:, None] + np.arange(-1, 3), 0, len(bars.x) - 1)
        gaps = np.diff(bars.distance[around])
        smooth = (gaps > _JUMP) & (np.diff(bars.of_station[around]) == 0)
        gaps = np.maximum(gaps, _JUMP)
        bends = np.diff(np.diff(forces[..., around]) / gaps) / (gaps[:, 1:] + gaps[:, :-1])
        bends = np.where(smooth[:, 1:] & smooth[:, :-1], bends, np.inf)
        gentler = np.where(np.abs(bends[..., 0]) < np.abs(bends[..., 1]), bends[..., 0], bends[..., 1])
        curved = (
            chord - np.where(np.isfinite(gentler), gentler, 0.0) * self._share * (1 - self._share) * gaps[:, 1] ** 2
        )
        return np.where(np.abs(curved) > np.abs(chord), curved, chord)

    def _drawing(
        self, forces: Floats, where: Flags, places: Ints, row: int, station: int
    ) -> Callable[[], tuple[Figure, ...]]:
        place = places[row, station]
        others = np.flatnonzero(where[:, station] & np.isfinite(forces[:, :, place]).all(axis=0))
        others = others[others != row]
        others = others[:: len(others) // _MOST_POINTS + 1]
        piece, stirrup = self._pieces[station], float(self._stirrup[station]) or None
        figure = partial(_figures, self._layouts[place], forces[:, [row, *others], place])
        return partial(figure, stirrup, piece.reinforcement.cover, piece.notional)


def _without_round_off(layout: Layout, forces: Floats) -> Floats:
    """A section with no anchored bar, as at a simple support, resists no moment, not even one of round-off."""
    if layout.totals[0]:
        return forces
    depth = layout.section.dimensions.h
    least = _ROUND_OFF * layout.section.A * layout.concrete.peak * np.array([[1.0], [depth], [depth]])
    return np.where(np.abs(forces) < least, 0.0, forces)


def _figures(layout: Layout, points: Floats, stirrup: float | None, cover: float, notional: bool) -> tuple[Figure, ...]:
    bars = tuple((spot.y, spot.z, spot.diameter, spot.share) for spot in layout.spots)
    section = SectionFigure(bars, stirrup, cover, notional, layout.reinforced.outline)
    N, My, Mz = points
    if not np.isfinite(points).all():
        return (section,)
    angle = math.atan2(Mz[0], My[0])
    angle -= math.pi * round(angle / math.pi)
    curve = interaction_curve(layout.reinforced, layout.concrete, angle)
    moments = My * math.cos(angle) + Mz * math.sin(angle)
    return section, InteractionFigure(_pairs(curve.M, curve.N), _pairs(moments, N))


def _pairs(M: Floats, N: Floats) -> tuple[tuple[float, float], ...]:
    return tuple(zip(M.tolist(), N.tolist(), strict=True))
