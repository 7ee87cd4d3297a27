"""Bars as MV 103 sees them: strength (2.7), slenderness (3.5) and the buckling coefficient ω (3.7)."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.codes.mv103.buckling_length import BucklingFactor, buckling_factor
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.mechanics.buckling import flexural_slenderness, torsional_slenderness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import GRAVITY
from ifccheck.model.material import Grade
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

KGF_PER_CM2 = 98_066.5
E = 2_100_000 * KGF_PER_CM2
G = 810_000 * KGF_PER_CM2
SELF_WEIGHT_BENDING_FROM = 6.0
"""Metres in plan, from which a triangulated bar's own weight counts as bending it (3.2.1, 4.2.1)."""

_TESTED_STEEL_FACTOR = 1.1
_TIE_ROD_FROM = 300
_ABOUT_HELD_FLANGE = Text("twisting about the flange that the floor holds, between the holds of the other flange")
_UNJUDGED = Grade("", ((np.inf, 2400 * KGF_PER_CM2),))
"""Keeps the arrays finite on bars that only share a run with judged ones. Nothing is reported of them."""


def buckling_coefficient(slenderness: Floats, yield_strength: Floats) -> Floats:
    """ω by Dutheil's formula, from which Tabla 3.10 is recalled to be made. The table itself is lost from our text."""
    ratio = yield_strength * slenderness**2 / (np.pi**2 * E)
    half = 0.5 + 0.65 * ratio
    return half + np.sqrt(half**2 - ratio)


class BucklingAxis:
    """Flexural buckling about y or about z."""

    def __init__(self, bars: Bars, name: str, spans: Spans[BucklingSpan], roles: Sequence[Role]) -> None:
        self.name, self.spans = name, spans
        self.factors: list[BucklingFactor] = [
            buckling_factor(
                spans.items[span],
                role,
                bar.section.Iy if name == "y" else bar.section.Iz,
                bar.section.A,
                design.buckling_factor_y if name == "y" else design.buckling_factor_z,
                design.sway,
            )
            for bar, design, role, span in zip(bars.items, bars.designs, roles, spans.of_bar, strict=True)
        ]
        self.beta: Floats = bars.spread([factor.beta for factor in self.factors])
        sways = bars.spread([factor.sway for factor in self.factors])
        self.takes_peak: Flags = sways | bars.spread([bool(each and each.has_envelope) for each in bars.members])
        self.length = self.beta * spans.length
        self._bars = bars

    def replace_length(self, where: Flags, length: Floats, basis: Text) -> None:
        self.length = np.where(where, length, self.length)
        self.beta = np.where(where, length / self.spans.length, self.beta)
        for index, station in enumerate(self._bars.first[:-1].tolist()):
            if where[station]:
                self.factors[index] = replace(self.factors[index], beta=float(self.beta[station]), basis=basis)


class SteelBars:
    def __init__(self, bars: Bars, options: Mv103Options) -> None:
        self.bars = bars
        self.A, self.Iy, self.Iz, self.Wy, self.Wz = bars.each_section(lambda s: (s.A, s.Iy, s.Iz, s.Wel_y, s.Wel_z)).T
        self._shape = bars.each_section(lambda section: section.shape.value)
        self._role = bars.each_run(lambda run: run.role.value)

        grades = [(member and member.material.grade) or _UNJUDGED for member in bars.members]
        self.yield_strength: Floats = bars.spread(
            [grade.strength(bar.section.thickness) for grade, bar in zip(grades, bars.items, strict=True)]
        )
        self.gamma_a: Floats = bars.spread(
            [options.gamma_a or (_TESTED_STEEL_FACTOR if grade.tested else 1.0) for grade in grades]
        )
        self.sigma_u = self.yield_strength / self.gamma_a
        self.negligible = 1e-3 * self.sigma_u
        """A stress this small decides only which clause speaks; it is still added in."""

        self.whole = bars.spans(lambda run: (BucklingSpan(range(len(run.bars)), sum(s.length for s in run.top)),))
        self.top, self.bottom = bars.spans(lambda run: run.top), bars.spans(lambda run: run.bottom)
        self.restraint_spacing = bars.each_setting(lambda design: design.lateral_restraint)
        self.on_floor: Flags = self.top.each(lambda s: s.continuous) | self.bottom.each(lambda s: s.continuous)
        """A floor holds one of the flanges."""
        roles = [run.role for run in bars.runs for _ in run.bars]
        self.about_y = BucklingAxis(bars, "y", bars.spans(lambda run: run.about_y), roles)
        self.about_z = BucklingAxis(bars, "z", bars.spans(lambda run: run.about_z), roles)
        self._hold_by_floor()
        self._find_slenderness()
        names = bars.spread([grade.name for grade in grades])
        self._omega_tables = [(names == name, *np.array(rows).T) for name, rows in options.omega.items()]
        self.omega, self.omega_given = self.omega_at(self.slenderness)

        slope = bars.axes[:, 0, 2]
        self.plan_share: Floats = np.sqrt(np.clip(1 - slope**2, 0, 1))
        self.weight: Floats = GRAVITY * self.A * bars.each(lambda bar: bar.elasticity.density)
        self.tension_only: Flags = bars.each(lambda bar: bar.tension_only)
        solid = self.is_shape(Shape.ROUND, Shape.RECTANGLE)
        self.tie_rod: Flags = solid & (self.tension_only | (self.slenderness > _TIE_ROD_FROM))
        """The norm's "tirante" (4.3), which hangs as a cable does."""

    def is_shape(self, *shapes: Shape) -> Flags:
        return np.isin(self._shape, [shape.value for shape in shapes])

    def has_role(self, *roles: Role) -> Flags:
        return np.isin(self._role, [role.value for role in roles])

    def _twist_length(self) -> Floats:
        unheld = [spans.length * np.where(spans.overhangs, 2, 1) for spans in (self.top, self.bottom)]
        return np.where(np.isnan(self.restraint_spacing), np.maximum(*unheld), self.restraint_spacing)

    def _hold_by_floor(self) -> None:
        """A strut held along one flange buckles sideways only by twisting about it.

        It gets the length of the free strut with the same critical load.
        """
        bars, floored = self.bars, self.on_floor.astype(np.float64)
        held = np.min([spans.lowest(floored) for spans in (self.top, self.bottom, self.about_z.spans)], axis=0) > 0
        centred = bars.each_section(lambda s: math.hypot(*s.shear_centre) < 1e-3 * s.dimensions.h)
        not_given = np.isnan(bars.each_setting(lambda design: design.buckling_factor_z))
        where = held & centred & self.is_shape(Shape.I, Shape.RHS) & not_given & np.isnan(self.restraint_spacing)
        if where.any():
            arm, It, Iw = bars.each_section(lambda s: (s.dimensions.h / 2, s.It, s.Iw)).T
            warping = np.pi**2 * E * (Iw + self.Iz * arm**2) / np.where(where, self._twist_length(), 1.0) ** 2
            critical = (warping + G * It) / ((self.Iy + self.Iz) / self.A + arm**2)
            self.about_z.replace_length(where, np.pi * np.sqrt(E * self.Iz / critical), _ABOUT_HELD_FLANGE)

    def _find_slenderness(self) -> None:
        bars, twist = self.bars, self._twist_length()
        lengths = np.array([self.about_y.length, self.about_z.length, twist])[:, bars.first[:-1]].T.round(6).tolist()
        coupled = cache(torsional_slenderness)
        first, second, torsional, self.slenderness_twist = bars.spread(
            [
                (
                    *flexural_slenderness(bar.section, y, z),
                    coupled(bar.section, y, z, t, G / E),
                    coupled(bar.section, 0, 0, t, G / E),
                )
                for bar, (y, z, t) in zip(bars.items, lengths, strict=True)
            ]
        ).T
        # Where the section changes within a span, its most slender part stands for all of it.
        self.slenderness_y = np.where(first > 0, self.about_y.spans.highest(first), 0.0)
        self.slenderness_z = np.where(second > 0, self.about_z.spans.highest(second), 0.0)
        closed = self.is_shape(Shape.RHS, Shape.CHS, Shape.ROUND, Shape.RECTANGLE)
        self.slenderness_torsion = np.where(closed, 0.0, torsional)
        self.slenderness = np.max([self.slenderness_y, self.slenderness_z, self.slenderness_torsion], axis=0)

    def omega_at(self, slenderness: Floats) -> tuple[Floats, Flags]:
        """ω, and where it is from the user's table."""
        omega, given = buckling_coefficient(slenderness, self.yield_strength), np.zeros(slenderness.shape, dtype=bool)
        for of_grade, listed, values in self._omega_tables:
            within = of_grade & (slenderness >= listed[0]) & (slenderness <= listed[-1])
            omega, given = np.where(within, np.interp(slenderness, listed, values), omega), given | within
        return omega, given
