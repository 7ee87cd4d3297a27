"""Concrete members as every code sees them. A code's view extends ConcreteView."""

from collections.abc import Callable, Iterator
from dataclasses import fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.checking.bars import Bars
from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.concrete.demands import Demands
from ifccheck.checking.concrete.layout import Face, Faces, Layout, bounds
from ifccheck.checking.concrete.pieces import Piece, find_pieces
from ifccheck.checking.concrete.rules import Body, ConcreteRules
from ifccheck.checking.concrete.section_check import SectionCheck, stations_by_layout
from ifccheck.checking.concrete.stirrups import StirrupArrays, stirrup_row
from ifccheck.checking.concrete.supports import Supports
from ifccheck.checking.sheet import Sheet
from ifccheck.mechanics.concrete.resistance import ray_utilisation
from ifccheck.mechanics.concrete.service import Cracked, cracked_state, uncracked
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.restraint import Role
from ifccheck.model.section import Shape
from ifccheck.model.text import Source

_NO_SIGN = 1e-3
"""Of the span's greatest moment. Below it, the stations on either side tell which face is in tension."""


class ConcreteView:
    """Arrays are of (station,) unless said otherwise. Forces are (combination, station), with N positive in tension."""

    def __init__(self, bars: Bars, rules: ConcreteRules) -> None:
        self.bars, self.rules = bars, rules
        self.supports = Supports(bars)
        """With the `ends` of each station's span, and the distances to the faces of its supports."""
        self.spans = self.supports.spans
        self.pieces = find_pieces(bars, self.supports, rules)
        """Each member within each span, with its `body`, its `stations`, and its `bars` with their bond positions."""
        self._piece = np.repeat(np.arange(len(self.pieces)), [len(piece.x) for piece in self.pieces])
        self.layouts: list[Layout] = [layout for piece in self.pieces for layout in piece.layouts(piece.x)]
        """For each station. `layout.reinforced` and `layout.concrete` are what the engine takes."""
        self._by_layout = stations_by_layout(self.layouts)

        self.Ac: Floats = bars.each_section(lambda section: section.A)
        self.b, self.h = bars.each_section(lambda section: np.ptp(bounds(section), axis=0)).T
        self.fck: Floats = self.each_body(lambda body: body.fck)
        self.fyk: Floats = self.each_piece(lambda piece: piece.grade.strength)
        """Of the weakest main bars of the member."""
        self.ribbed: Flags = self.each_piece(lambda piece: all(each.grade.ribbed for each in piece.bars))
        self.vertical: Flags = self.each_body(lambda body: body.vertical)
        self.exposure = self.each_body(lambda body: body.design.exposure or "")
        """A class of EN 206, or an empty string."""
        self.notional: Flags = self.each_piece(lambda piece: piece.notional)
        """No bars are known, and the view holds the most steel and stirrups that the code allows."""
        self.from_model: Flags = self.each_piece(lambda piece: piece.reinforcement.source is Source.MODEL)
        self.cover: Floats = self.each_piece(lambda piece: piece.reinforcement.cover)
        """The least, to the outermost steel."""
        self.flange_overhang, self.flange_thickness = self.each_piece(lambda piece: piece.flange).T
        """Of the slab that the section check counts on each side of the web, or zero."""
        totals = self.each_layout(lambda layout: layout.totals).T
        self.As, self.As_placed, self.bar_count, self.largest_diameter, self.least_diameter = totals
        """Of the whole section. As is counted only as far as it is anchored."""
        self.faces = Faces(*(Face(*rows) for rows in self.each_layout(lambda layout: layout.faces).transpose(1, 2, 0)))

        rows = np.array([stirrup_row(zone, piece.grade) for piece in self.pieces for zone in piece.stirrups()]).T
        self.stirrups = StirrupArrays(*rows[:-2], closed=rows[-2] > 0, helical=rows[-1] > 0)  # type: ignore[misc]
        self.fywk = self.stirrups.fywk
        self.support_face_distance: Floats = np.where(self.supports.direct, self.supports.to_face, np.inf).min(axis=0)
        """To the nearer face of a direct support of the span. Negative within it, and infinite with none."""
        self.about_y = BucklingAxis(bars, "y", bars.spans(lambda run: run.about_y), rules.buckling_rule)
        self.about_z = BucklingAxis(bars, "z", bars.spans(lambda run: run.about_z), rules.buckling_rule)
        self.demands = Demands(self.pieces)

    def each_piece(self, value: Callable[[Piece], Any]) -> NDArray[Any]:
        return np.array([value(piece) for piece in self.pieces])[self._piece]

    def each_body(self, value: Callable[[Body], Any]) -> NDArray[Any]:
        return self.each_piece(lambda piece: value(piece.body))

    def each_layout(self, value: Callable[[Layout], Any]) -> NDArray[Any]:
        values = {layout: value(layout) for layout in self._by_layout}
        return np.array([values[layout] for layout in self.layouts])

    def is_shape(self, *shapes: Shape) -> Flags:
        return self.each_body(lambda body: body.section.shape in shapes)

    def has_role(self, *roles: Role) -> Flags:
        return self.each_body(lambda body: body.role in roles)

    def is_strip(self, *kinds: StripKind) -> Flags:
        """Of any kind, if none is named."""
        return self.each_body(lambda body: body.strip in (kinds or tuple(StripKind)))

    def tension_face(self, moment: Floats, axis: str = "y") -> Face:
        """The face that My (axis "y") or Mz (axis "z") stretches, in arrays of the moment's shape."""
        here, spans = np.arange(moment.shape[-1]), self.spans
        around = moment[..., np.maximum(here - 1, spans.start)] + moment[..., np.minimum(here + 1, spans.end)]
        positive = np.where(np.abs(moment) > _NO_SIGN * spans.highest(np.abs(moment)), moment, around) >= 0
        top, bottom, left, right = self.faces
        return bottom.where(positive, top) if axis == "y" else left.where(positive, right)

    def utilisation(self, N: Floats, My: Floats, Mz: Floats, where: Flags | bool = True) -> Floats:
        """The forces over the resistance in the same proportions, at the stations alone. Zero outside `where`."""
        forces = np.array(np.broadcast_arrays(N, My, Mz))
        used = np.zeros(forces.shape[1:])
        for layout, cells in self._cells(used.shape, where):
            used[cells] = ray_utilisation(layout.reinforced, layout.concrete, *(force[cells] for force in forces))
        return used

    def cracked(self, modular_ratio: Floats, N: Floats, My: Floats, Mz: Floats, where: Flags | bool = True) -> Cracked:
        """Elastic stresses with the anchored bars. `modular_ratio` is of (station,). Zero outside `where`."""
        return self._elastic(cracked_state, modular_ratio, np.array(np.broadcast_arrays(N, My, Mz)), where)

    def uncracked(
        self, modular_ratio: Floats, N: Floats, My: Floats, Mz: Floats, where: Flags | bool = True
    ) -> Cracked:
        return self._elastic(uncracked, modular_ratio, np.array(np.broadcast_arrays(N, My, Mz)), where)

    def write_section_check(
        self, sheet: Sheet, N: Floats, My: Floats, Mz: Floats, where: Flags, between_stations: bool = True
    ) -> None:
        """Ends a sheet: the lines, the comparison and both figures. The forces also count for the required steel.

        Sections between the stations, where bars end, get interpolated forces. Turn that off for forces that do not
        follow the member's diagram.
        """
        forces = np.array(np.broadcast_arrays(N, My, Mz, self.Ac[None])[:3])
        where = np.broadcast_to(where & self.bars.judged, forces.shape[1:])
        self.demands.add_forces(forces, self._section_check.write(sheet, forces, where, between_stations))

    def require_shear(self, sheet: Sheet, per_length: Floats, where: Flags | bool = True, axis: str = "z") -> None:
        """The Asw/s that the forces need, with all legs along `axis` and at the view's own d and fywk.

        Torsion counts with two legs, and is to be added to the shear by the caller. Of several calls the most holds.
        """
        self._section_check.say_basis(sheet, where)
        one, other = self.faces[:2] if axis == "z" else self.faces[2:]
        self.demands.add_stirrups(np.where(where, per_length, 0.0), axis, np.maximum(one.d, other.d))

    def require_longitudinal(self, sheet: Sheet, area: Floats, where: Flags | bool = True, added: bool = True) -> None:
        """Steel of the whole section: on top of that for N and M, as for torsion, or else a least total.

        Proposed bars have half of that least on each face.
        """
        self._section_check.say_basis(sheet, where)
        self.demands.add_area(np.where(where, area, 0.0), added)

    @cached_property
    def _section_check(self) -> SectionCheck:
        return SectionCheck(self.bars, self.pieces, self.layouts, self.stirrups.diameter, self.rules.force_symbols)

    def _cells(self, shape: tuple[int, ...], where: Flags | bool) -> Iterator[tuple[Layout, tuple[Any, ...]]]:
        chosen = np.broadcast_to(where & self.bars.judged, shape)
        for layout, stations in self._by_layout.items():
            *rows, columns = np.nonzero(chosen[..., stations])
            if len(columns):
                yield layout, (*rows, stations[columns])

    def _elastic(self, solve: Callable[..., Cracked], ratios: Floats, forces: Floats, where: Flags | bool) -> Cracked:
        shape = forces.shape[1:]
        found = {each.name: np.zeros(forces.shape if each.name == "plane" else shape) for each in fields(Cracked)}
        for ratio in np.unique(ratios).tolist():
            for layout, cells in self._cells(shape, where & np.equal(ratios, ratio)):
                state = solve(layout.reinforced, ratio, *(force[cells] for force in forces))
                for name, values in found.items():
                    values[(..., *cells)] = getattr(state, name)
        return Cracked(**found)
