"""The materials of EH-80, and what else the shared concrete core asks of a code."""

import math

import numpy as np

from ifccheck.checking.buckling_axes import BucklingFactor
from ifccheck.checking.concrete.layout import web_width
from ifccheck.checking.concrete.rules import Body, ConcreteRules, End, SteelLimits
from ifccheck.codes.eh80.flange_tables import effective_share
from ifccheck.codes.eh80.options import Eh80MemberOptions, Eh80Options
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2, anchorage_length
from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.reinforcement import BarGrade, MainBar
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.text import Text

STEEL_CAP = 4200 * KP_PER_CM2
"""On compressed bars and on stirrups."""
VERTICAL_CASTING = 0.9

_LEAST_PER_MILLE = {
    "column": (8, 4, 4, 4),
    "slab": (2, 1.8, 1.5, 1.4),
    "beam": (5, 3.3, 2.8, 2.3),
    "wall_horizontal": (2.5, 2, 1.6, 1.4),
    "wall_vertical": (1.5, 1.2, 0.9, 0.8),
}
"""Tabla 38.3, for AE-215L, AEH-400, AEH-500 and AEH-600."""
_GRADE_STEPS = (395e6, 495e6, 595e6)
_PLAIN_KEYS = Eh80MemberOptions.model_validate({})
_BEAM_STEEL = 0.04
"""The code sets no most for a beam. This share of the section is what can be placed."""


def least_ratio(kind: str, fyk: float) -> float:
    """A grade between two columns of the table takes the weaker one."""
    return _LEAST_PER_MILLE[kind][sum(fyk >= step for step in _GRADE_STEPS)] / 1000


def table_row(body: Body) -> str:
    if body.strip:
        return "wall_vertical" if body.strip is StripKind.WALL else "slab"
    return "column" if body.is_column else "beam"


def keys_of(body: Body) -> Eh80MemberOptions:
    written = body.design.code and body.design.code.get("eh80")
    return Eh80MemberOptions.model_validate(written) if written else _PLAIN_KEYS


def zero_moment_length(body: Body) -> float:
    """Between the points of zero moment under an even load."""
    if End.FREE in body.ends:
        return 2 * body.span
    return body.span * (1.0, 0.85, 0.7)[sum(end > End.PINNED for end in body.ends)]


def chart_factor(fixity: tuple[float, float], sways: bool) -> float:
    """α of figure 43.1.2. Each term is multiplied by both fixities, 1/(1 + ψ), since ψ is infinite at a pin."""
    a, b = fixity
    one, total, product = a * b, (1 - a) * b + (1 - b) * a, (1 - a) * (1 - b)
    if sways:
        return math.sqrt((7.5 * one + 4 * total + 1.6 * product) / (7.5 * one + total))
    return (0.64 * one + 1.4 * total + 3 * product) / (1.28 * one + 2 * total + 3 * product)


def _buckling_rule(span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool) -> BucklingFactor:
    if not sways:
        basis = Text("a recalled fit to the chart of 43.1.2 for frames that do not sway")
        return BucklingFactor(chart_factor(span.fixity, False), False, basis)
    if not any(span.fixity):
        return BucklingFactor(1.0, True, Text("43.1.2, for a pinned bar that leans on the frame"))
    basis = Text("a recalled fit to the chart of 43.1.2 for sway frames, raised for any columns that lean on it")
    return BucklingFactor(chart_factor(span.fixity, True) * math.sqrt(span.leaning), True, basis)


class Eh80Rules(ConcreteRules):
    assumed_grade = BarGrade("AEH-400N", 4100 * KP_PER_CM2)
    force_symbols = ("Nd", "My,d", "Mz,d")

    def __init__(self, options: Eh80Options) -> None:
        self.options, self.buckling_rule = options, _buckling_rule

    def fck(self, body: Body) -> float:
        return min(body.fck, 150 * KP_PER_CM2) if self.options.concrete_control == "reduced" else body.fck

    def casting(self, body: Body) -> float:
        given = keys_of(body).cast_vertically
        return VERTICAL_CASTING if (body.vertical if given is None else given) else 1.0

    def fcd(self, body: Body) -> float:
        return self.casting(body) * self.fck(body) / self.options.concrete_factor

    def fcd_for_minimums(self, body: Body) -> float:
        return self.fcd(body) / (1.0 if self.options.casting_lowers_minimums else self.casting(body))

    @property
    def steel_share(self) -> float:
        """fyd over fyk."""
        options = self.options
        return (options.reduced_steel_share if options.steel_control == "reduced" else 1.0) / options.steel_factor

    def concrete_law(self, body: Body) -> ConcreteLaw:
        return ConcreteLaw(0.85 * self.fcd(body))

    def steel_law(self, body: Body, grade: BarGrade) -> SteelLaw:
        fyd = self.steel_share * grade.strength
        return SteelLaw(self.options.steel_modulus * KP_PER_CM2, fyd, min(fyd, STEEL_CAP), 0.010, grade.cold_worked)

    def anchorage_length(self, body: Body, bar: MainBar, grade: BarGrade, hooked: bool) -> float:
        place = body.bond_position(bar)
        good = place.steep or place.above_bottom <= place.below_top or place.below_top >= 0.30
        bend = max(bar.start.bend, bar.end.bend) if hooked else 0.0
        if hooked and bar.start.bend and bar.end.bend:
            bend = min(bar.start.bend, bar.end.bend)
        return anchorage_length(bar.diameter, grade, self.fck(body), good, bend, dynamic=self.options.dynamic_loads)

    def moment_shift(self, body: Body, d: float) -> float:
        return 0.0 if body.is_column else d

    def steel_limits(self, body: Body, grade: BarGrade, d: float) -> SteelLimits:
        law, section, fcd, row = self.steel_law(body, grade), body.section, self.fcd(body), table_row(body)
        web, lowest = web_width(section, 1), self.fcd_for_minimums(body)
        geometric = least_ratio(row, grade.strength) * section.A
        most, mechanical = fcd * section.A / law.compression, 0.04 * lowest * section.A / law.tension
        most_shear = 0.3 * fcd * max(web, section.dimensions.h) / (0.9 * law.compression)
        least_shear = 0.0 if body.strip else 0.02 * lowest * web / law.compression
        spacing = min(0.30, 0.85 * d, 3 * web)
        if row == "column":
            core = min(section.dimensions.b, section.dimensions.h) - 2 * self.cover(body)
            return SteelLimits(
                most=most,
                most_shear=most_shear,
                least_total=geometric,
                least_shear=least_shear,
                least_diameter=0.012,
                bar_spacing=0.35,
                stirrup_spacing=min(spacing, max(core, 0.05)),
                stirrup_spacing_in_diameters=15,
            )
        return SteelLimits(
            most=max(most, _BEAM_STEEL * section.A),
            most_shear=most_shear,
            least_face=max(geometric, mechanical),
            least_shear=least_shear,
            stirrup_spacing=spacing,
            stirrup_spacing_in_diameters=15,
        )

    def cover(self, body: Body) -> float:
        return self.options.cover

    def effective_overhangs(self, body: Body) -> tuple[float, float]:
        slab, size, length = body.design.slab, body.section.dimensions, zero_moment_length(body)
        if slab is None:
            return 0.0, 0.0
        real = np.array(slab.overhangs)
        thickness, span = np.full(2, slab.thickness / size.h), np.full(2, length / size.b)
        left, right = real * effective_share(thickness, span, length / np.maximum(real, 1e-6), np.full(2, real.all()))
        return float(left), float(right)
