"""Steel bars as every code sees them: strength, spans, buckling lengths and slenderness."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.checking.buckling_axes import BucklingAxis, BucklingRule
from ifccheck.mechanics.buckling import flexural_slenderness, torsional_slenderness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import GRAVITY
from ifccheck.model.material import Grade, Material
from ifccheck.model.restraint import BucklingSpan, Role, Span
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

SELF_WEIGHT_BENDING_FROM = 6.0
"""Metres in plan, from which the older codes count a triangulated bar's own weight as bending it."""

_TIE_ROD_FROM = 300
_ABOUT_HELD_FLANGE = Text("twisting about the flange that the floor holds, between the holds of the other flange")
_HELD_TIP = Text(
    "The frame leaves an end of the column free, but buckling_factor_z is 1 or less. So that end is taken as held "
    "sideways and against twisting."
)
_UNJUDGED = Grade("", ((np.inf, 235e6),))
"""Keeps the arrays finite on bars that only share a run with judged ones. Nothing is reported of them."""


def unknown_yield(section: Section, material: Material) -> Reason | None:
    if material.grade is None or material.grade.strength(section.thickness):
        return None
    return Reason(
        Text(
            "The yield strength of {grade} is not known for a thickness of {thickness:g} mm.",
            grade=material.grade.name,
            thickness=round(section.thickness * 1000, 1),
        ),
        Text("Give yield_strength in a [[members]] block."),
    )


def _flange_spans(bars: Bars) -> tuple[Spans[Span], Spans[Span]]:
    """Top and bottom. A given βz of 1 or less tells of a hold at a column's free end, which its member then states."""
    top: list[Span] = []
    bottom: list[Span] = []
    first = 0
    for run in bars.runs:
        flanges = list(run.top), list(run.bottom)
        for end in (0, -1):
            tip = run.about_z[end]
            if run.role is not Role.COLUMN or not tip.free[end]:
                continue
            given = [bars.designs[first + place].buckling_factor_z for place in tip.bars]
            if any(factor is None or factor > 1 for factor in given):
                continue
            for spans in flanges:
                spans[end] = replace(spans[end], free=(spans[end].free[0], False) if end else (False, spans[0].free[1]))
            for member in (bars.members[first + place] for place in tip.bars):
                if member and _HELD_TIP not in member.assumptions:
                    member.assumptions.append(_HELD_TIP)
        top += flanges[0]
        bottom += flanges[1]
        first += len(run.bars)
    return Spans(bars, top), Spans(bars, bottom)


class SteelView:
    """A code's view extends this, and sets `strength` and `omega`."""

    strength: Floats
    """The design or allowable stress."""
    omega: Floats
    """The squash load over the buckling resistance: ω, or 1/χ."""
    weight_factor: float
    """The greatest factor on self-weight in the code's combinations."""

    def __init__(self, bars: Bars, E: float, G: float, rule: BucklingRule) -> None:
        self.bars, self.E, self.G = bars, E, G
        self.A, self.Iy, self.Iz, self.Wy, self.Wz = bars.each_section(lambda s: (s.A, s.Iy, s.Iz, s.Wel_y, s.Wel_z)).T
        self._shape = bars.each_section(lambda section: section.shape.value)
        self._role = bars.each_run(lambda run: run.role.value)

        self.grades = [(member and member.material.grade) or _UNJUDGED for member in bars.members]
        """For each bar."""
        self.yield_strength: Floats = bars.spread(
            [grade.strength(bar.section.thickness) for grade, bar in zip(self.grades, bars.items, strict=True)]
        )

        self.whole = bars.spans(lambda run: (BucklingSpan(range(len(run.bars)), sum(s.length for s in run.top)),))
        self.top, self.bottom = _flange_spans(bars)
        self.restraint_spacing = bars.each_setting(lambda design: design.lateral_restraint)
        self.on_floor: Flags = self.top.each(lambda s: s.continuous) | self.bottom.each(lambda s: s.continuous)
        """A floor holds one of the flanges."""
        self.twist_length = self._twist_length()
        self.about_y = BucklingAxis(bars, "y", bars.spans(lambda run: run.about_y), rule)
        self.about_z = BucklingAxis(bars, "z", bars.spans(lambda run: run.about_z), rule)
        self._hold_by_floor()
        self.find_slenderness()

        slope = bars.axes[:, 0, 2]
        self.plan_share: Floats = np.sqrt(np.clip(1 - slope**2, 0, 1))
        self.weight: Floats = GRAVITY * self.A * bars.each(lambda bar: bar.elasticity.density)
        self.tension_only: Flags = bars.each(lambda bar: bar.tension_only)
        solid = self.is_shape(Shape.ROUND, Shape.RECTANGLE)
        self.tie_rod: Flags = solid & (self.tension_only | (self.slenderness > _TIE_ROD_FROM))
        """It hangs as a cable does."""

    @property
    def negligible(self) -> Floats:
        """A stress this small decides only which clause speaks; it is still added in."""
        return 1e-3 * self.strength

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
            warping = np.pi**2 * self.E * (Iw + self.Iz * arm**2) / np.where(where, self.twist_length, 1.0) ** 2
            critical = (warping + self.G * It) / ((self.Iy + self.Iz) / self.A + arm**2)
            self.about_z.replace_length(where, np.pi * np.sqrt(self.E * self.Iz / critical), _ABOUT_HELD_FLANGE)

    def find_slenderness(self) -> None:
        bars, twist = self.bars, self.twist_length
        lengths = np.array([self.about_y.length, self.about_z.length, twist])[:, bars.first[:-1]].T.round(6).tolist()
        coupled = cache(torsional_slenderness)
        first, second, torsional, self.slenderness_twist = bars.spread(
            [
                (
                    *flexural_slenderness(bar.section, y, z),
                    coupled(bar.section, y, z, t, self.G / self.E),
                    coupled(bar.section, 0, 0, t, self.G / self.E),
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
