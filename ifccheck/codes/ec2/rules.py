"""The laws, lengths and limits from which the view of a concrete member is built."""

import math

import numpy as np

from ifccheck.checking.buckling_axes import BucklingFactor
from ifccheck.checking.concrete.layout import web_width
from ifccheck.checking.concrete.rules import Body, BondPosition, ConcreteRules, End, SteelLimits
from ifccheck.codes.ec2.formulas import Value, columns, detailing, materials, shear
from ifccheck.codes.ec2.options import Ec2Options
from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.reinforcement import BarGrade, MainBar
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.text import Text

MOST_STEEL = 0.04
THINNEST_WITH_LINKS = 0.2
"""Of a slab (9.3.2(1))."""
CLOSER_TIES = 0.6

_STRAIN_LIMIT = 0.0225
"""εud of class A, the least ductile."""
_PLAIN_BOND = 2.25
_STIFFEST, _PINNED = 0.1, 1e6


def _flexibility(fixity: float) -> float:
    """k of 5.8.3.2. Cracked beams restrain with 2·EI/l each."""
    return max((1 - fixity) / (2 * fixity), _STIFFEST) if fixity > 0 else _PINNED


def _buckling_rule(span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool) -> BucklingFactor:
    k1, k2 = map(_flexibility, span.fixity)
    if not sways:
        return BucklingFactor(columns.braced_factor(k1, k2), False, Text("(5.15), for a braced member"))
    if not any(span.fixity):
        return BucklingFactor(1.0, True, Text("the pinned ends of a bar that leans on the frame"))
    beta = columns.unbraced_factor(k1, k2) * math.sqrt(span.leaning)
    return BucklingFactor(beta, True, Text("(5.16), with the columns that lean on the member"))


def _bonds_well(position: BondPosition) -> bool:
    """Figure 8.2."""
    deep = position.above_bottom + position.below_top > 0.6
    return position.steep or position.above_bottom <= 0.25 or (deep and position.below_top >= 0.3)


class Ec2Rules(ConcreteRules):
    assumed_grade = BarGrade("B500", 500e6)

    def __init__(self, options: Ec2Options) -> None:
        self.options = options
        self.buckling_rule = _buckling_rule

    def fcd(self, fck: Value) -> Value:
        return self.options.alpha_cc * fck / self.options.gamma_c

    def fywd(self, fywk: Value) -> Value:
        return fywk * min(1 / self.options.gamma_s, 0.8 if self.options.reduced_link_stress else 1.0)

    def nu_1(self, fck: Value) -> Value:
        return shear.relieved_share(fck) if self.options.reduced_link_stress else shear.cracked_share(fck)

    def least_face_steel(self, fck: Value, fyk: Value, width: Value, d: Value, h: Value) -> Value:
        if self.options.least_beam_steel == "9.1N":
            return detailing.least_tension_ratio(fck, fyk) * width * d
        return width * h / 6 / 0.8 * materials.flexural_strength(fck, h) * self.options.gamma_s / fyk

    def durability_cover(self, body: Body, slab: bool) -> float:
        exposure = body.design.exposure or self.options.exposure
        least = detailing.durability_cover(exposure, body.fck, self.options.structural_class, slab)
        return least + self.options.cover_deviation

    def basic_anchorage(self, body: Body, bar: MainBar, grade: BarGrade) -> float:
        """lb,rqd at fyd."""
        factor, good = self.options.alpha_ct / self.options.gamma_c, _bonds_well(body.bond_position(bar))
        bond = detailing.bond_strength(body.fck, bar.diameter, good, factor) / (1 if grade.ribbed else _PLAIN_BOND)
        return float(detailing.basic_anchorage(bar.diameter, grade.strength / self.options.gamma_s, bond))

    def concrete_law(self, body: Body) -> ConcreteLaw:
        return ConcreteLaw(self.fcd(body.fck), *materials.parabola(body.fck))

    def steel_law(self, body: Body, grade: BarGrade) -> SteelLaw:
        fyd = grade.strength / self.options.gamma_s
        return SteelLaw(materials.ES, fyd, fyd, _STRAIN_LIMIT)

    def anchorage_length(self, body: Body, bar: MainBar, grade: BarGrade, hooked: bool) -> float:
        """With α1 to α5 at 1, so a hook counts by its length."""
        basic = self.basic_anchorage(body, bar, grade)
        return max(basic, float(detailing.least_anchorage(basic, bar.diameter)))

    def moment_shift(self, body: Body, d: float) -> float:
        """(9.2) for the flattest strut, so that it holds whichever the shear check takes."""
        if body.is_column:
            return 0.0
        known = body.design.reinforcement
        without_links = not known.stirrups if known else body.strip is not None
        return d if without_links else 0.45 * d * self.options.cot_theta_max

    def steel_limits(self, body: Body, grade: BarGrade, d: float) -> SteelLimits:
        options, section, size = self.options, body.section, body.section.dimensions
        width = web_width(section, 1)
        crushing = 0.5 * self.nu_1(body.fck) * self.fcd(body.fck) / self.fywd(grade.strength)
        if body.is_column:
            return SteelLimits(
                MOST_STEEL * section.A,
                float(crushing * max(size.b, size.h)),
                least_total=options.least_column_steel * section.A,
                least_diameter=0.012,
                stirrup_spacing=CLOSER_TIES * min(options.tie_spacing, size.b, size.h),
                stirrup_spacing_in_diameters=CLOSER_TIES * options.tie_spacing_diameters,
            )
        slab = body.strip is StripKind.SLAB
        return SteelLimits(
            2 * MOST_STEEL * section.A,
            0.0 if slab and size.h < THINNEST_WITH_LINKS else float(crushing * width),
            least_face=float(self.least_face_steel(body.fck, grade.strength, section.A / size.h, d, size.h)),
            least_shear=0.0 if body.strip else float(detailing.least_link_ratio(body.fck, grade.strength) * width),
            bar_spacing=min(2 * size.h, 0.25) if slab else 0.3,
            stirrup_spacing=0.75 * d,
            leg_spacing=1.5 * d if slab else min(0.75 * d, 0.6),
        )

    def cover(self, body: Body) -> float:
        """Enough for the bond of 32 mm bars behind 8 mm stirrups, or of 20 mm bars in a strip."""
        bond = (0.02 if body.strip else 0.025) + self.options.cover_deviation
        return max(self.durability_cover(body, body.strip is StripKind.SLAB), bond)

    def effective_overhangs(self, body: Body) -> tuple[float, float]:
        """(5.7), with l0 of Figure 5.2."""
        if body.design.slab is None or End.FREE in body.ends:
            return 0.0, 0.0
        l0 = body.span * (1 - 0.15 * sum(end > End.PINNED for end in body.ends))
        left, right = np.minimum(0.2 * np.array(body.design.slab.overhangs) + 0.1 * l0, 0.2 * l0).tolist()
        return left, right
