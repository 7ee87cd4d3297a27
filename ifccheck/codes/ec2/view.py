"""Concrete members with the design values of Eurocode 2."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ifccheck.checking.bars import Bars
from ifccheck.checking.concrete.laps import Lap, find_laps
from ifccheck.checking.concrete.layout import bounds, crossings
from ifccheck.checking.concrete.view import ConcreteView
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2.formulas import materials
from ifccheck.codes.ec2.options import Ec2MemberOptions, Ec2Options
from ifccheck.codes.ec2.rules import Ec2Rules
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.loads import Action
from ifccheck.model.restraint import Role
from ifccheck.model.section import Section
from ifccheck.model.text import Source, Text

Value = TypeVar("Value")


def _perimeter(section: Section) -> float:
    rings = (part[0] for part in section.outline)
    return sum(float(np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1).sum()) for ring in rings)


def _zones(section: Section) -> Floats:
    """(area and mean width, below and above the centroid)"""
    reach = bounds(section)[:, 1]
    cuts = ((crossings(section, 1, level) for level in end * (np.arange(50) + 0.5) / 50) for end in reach)
    widths = np.array([np.mean([(cut[1::2] - cut[::2]).sum() for cut in side]) for side in cuts])
    return np.array([widths * np.abs(reach), widths])


class Ec2Bars(ConcreteView):
    rules: Ec2Rules

    def __init__(self, bars: Bars, options: Ec2Options) -> None:
        super().__init__(bars, Ec2Rules(options))
        self.options = options
        self._given = bars.member_options("ec2", Ec2MemberOptions)
        self._kept: dict[object, Any] = {}
        self.wall: Flags = self.is_strip(StripKind.WALL) & bars.judged
        self.reinforced: Flags = ~self.wall & bars.judged
        self.detailed: Flags = self.reinforced & ~self.notional
        """Its bars are known."""
        self.column: Flags = self.has_role(Role.COLUMN) & self.reinforced
        self.spanning: Flags = self.reinforced & ~self.column
        self.beam: Flags = self.spanning & ~self.is_strip()
        self.slab: Flags = self.is_strip(StripKind.SLAB) & self.spanning

        self.fcd: Floats = self.rules.fcd(self.fck)
        self.fyd: Floats = self.fyk / options.gamma_s
        self.fywd: Floats = self.rules.fywd(self.fywk)
        self.fctm: Floats = materials.tensile_strength(self.fck)
        self.Ecm: Floats = materials.secant_modulus(self.fck)
        self.cracking_moment: Floats = self.fctm * self.Ac * self.h / 6
        """Roughly. It tells which moments matter."""
        self.notional_size: Floats = np.where(
            self.slab | self.wall, np.minimum(self.b, self.h), 2 * self.Ac / bars.each_section(_perimeter)
        )
        self.creep: Floats = materials.final_creep(self.fck, self.notional_size, options.humidity, options.loading_age)
        self.exposure_class = np.where(self.exposure == "", options.exposure, self.exposure)

    def given(self, value: Callable[[Ec2MemberOptions], float | None]) -> Floats:
        """NaN where the key is not set."""
        return self.bars.spread(np.array([value(each) for each in self._given], dtype=float))

    def kept(self, function: Callable[["Ec2Bars"], Value]) -> Value:
        """`function(self)`, worked out once for all the combinations."""
        if function not in self._kept:
            self._kept[function] = function(self)
        return self._kept[function]

    def tension_zone(self, My: Floats) -> tuple[Floats, Floats]:
        """The area and the mean width of what My stretches before it cracks."""
        below, above = self._tension_zones
        area, width = (np.where(My > 0, below[at], above[at]) for at in (0, 1))
        return area, width

    @cached_property
    def _tension_zones(self) -> Floats:
        return self.bars.each_section(_zones).T

    def say_exposure(self, sheet: Sheet, where: Flags) -> None:
        assumed = Text("The exposure is not known, and is taken as {exposure}.", exposure=self.options.exposure)
        sheet.assume(where & (self.exposure == ""), assumed)

    def say_creep(self, sheet: Sheet, where: Flags) -> None:
        humidity, age = self.options.humidity, self.options.loading_age
        sheet.assume(where, Text("Creep is for {rh:g} % humidity and loading at {age:g} days.", rh=humidity, age=age))

    def cases_of(self, *actions: Action) -> Flags:
        """(case,)"""
        return np.array([case.action in actions for case in self.bars.structure.cases])

    @cached_property
    def psi_2(self) -> Floats:
        """(case,). It is 1 for all but variable actions."""
        return np.array([self.options.psi_of(case)[2] for case in self.bars.structure.cases])

    @cached_property
    def span_ends(self) -> NDArray[np.bool_]:
        """(2, station): the first and the last station of each span."""
        return np.arange(len(self.Ac)) == np.array([self.spans.start, self.spans.end])

    @cached_property
    def laps(self) -> list[list[Lap]]:
        """Of each piece."""
        return [
            find_laps(piece.reinforcement.bars, float(piece.x.max()))
            if piece.member and piece.reinforcement.source is Source.MODEL
            else []
            for piece in self.pieces
        ]

    @cached_property
    def lapped(self) -> Flags:
        """Where the bars that a station shows are those of a lap."""
        found = np.zeros(len(self.Ac), dtype=bool)
        for piece, laps in zip(self.pieces, self.laps, strict=True):
            for lap in laps:
                x = np.clip(piece.x, *piece.faces)
                found[piece.stations] |= (lap.start - 1e-3 <= x) & (x <= lap.end + 1e-3)
        return found
