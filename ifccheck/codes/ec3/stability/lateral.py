"""6.3.2: lateral-torsional buckling."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import flanges_of
from ifccheck.checking.steel.stresses import SLIGHT, stresses_of
from ifccheck.codes.ec3.classification import member_classes
from ifccheck.codes.ec3.stability.critical import Beam, Segment, either
from ifccheck.codes.ec3.stability.curves import ALPHA, PLATEAU, lateral_curve, reduction
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_ON_FLOOR = Text("Where the flange that the floor holds is the compressed one, it cannot buckle laterally (6.3.2.1).")
_FORKS = Text("The ends of each free stretch of a flange are taken as held against twisting, and free to warp.")
_ON_FLANGE = Text("Transverse loads are taken to press on the top flange, or on the face that they meet.")
_CANTILEVER = Text("The cantilever's root is taken as held against twisting, with the steel continuing behind it.")
_NO_SHAPE = Text("C1 is 1 unless given: the moment diagram, the places of the holds or the axes do not allow more.")
_GIVEN = Text("Mcr is from the settings.")
_THROUGH_CENTRE = Text("Loads are taken to pass through the shear centre, so that they do not twist the member.")
_NO_ROOT = Reason(
    Text("The member is bent, and nothing holds its flange sideways at either end of the span."),
    Text("Give lateral_restraint in a [[members]] block."),
)


@dataclass(frozen=True)
class Resistance:
    slenderness: Floats
    chi: Floats
    f: Floats
    modified: Floats
    ratio: Floats
    """MEd/Mb,Rd. Zero where the member cannot buckle."""


@dataclass(frozen=True)
class Lateral:
    """Of the flange that governs at each station."""

    beam: Beam
    segment: Segment
    resistance: Resistance
    modulus: Floats
    alpha: Floats


def modification(kc: Floats, slenderness: Floats) -> Floats:
    """f of 6.3.2.3(2)."""
    return np.minimum(1 - 0.5 * (1 - kc) * (1 - 2 * (slenderness - 0.8) ** 2), 1)


def lateral_of(bar: Ec3Bars, forces: Forces) -> Lateral:
    return forces.derived(_lateral, bar)


def _lateral(bar: Ec3Bars, forces: Forces) -> Lateral:
    beam, classes, options = Beam(bar, forces), member_classes(bar, forces), bar.options
    principal = beam.axes.modulus * np.minimum(classes.Wy / bar.Wy, classes.Wz / bar.Wz)
    modulus = np.where(beam.skew, principal, np.where(beam.flat, classes.Wz, classes.Wy))
    by_rolled = options.ltb_method == "rolled"
    rolled = bar.is_shape(Shape.I, Shape.RHS) & by_rolled
    alpha = bar.bars.each_section(lambda section: ALPHA[lateral_curve(section, by_rolled)])
    curve = alpha, np.where(rolled, options.lambda_lt0, PLATEAU), np.where(rolled, options.beta_lt, 1.0)
    can_buckle = bar.bars.each_section(lambda s: s.I_major > 1.001 * s.I_minor) & ~bar.tension_only
    plastic = modulus * bar.yield_strength

    def resistance(segment: Segment) -> Resistance:
        slenderness = np.sqrt(plastic / segment.critical)
        chi, f = reduction(slenderness, *curve), np.where(rolled, modification(segment.kc, slenderness), 1.0)
        modified = np.minimum(chi / f, 1 / np.maximum(slenderness, 1) ** 2)
        bent = can_buckle & (segment.moment > bar.negligible * modulus)
        return Resistance(slenderness, chi, f, modified, bent * segment.moment * options.gamma_m1 / modified / plastic)

    top, bottom = beam.segments()
    above, below = resistance(top), resistance(bottom)
    upper = above.ratio >= below.ratio
    return Lateral(beam, either(upper, top, bottom), either(upper, above, below), modulus, alpha)


@clause(
    "6.3.2",
    "Lateral-torsional buckling",
    Kind.LATERAL_BUCKLING,
    verified_by="SCI P364, JRC workshop 2014, ECCS 119, Access Steel SX001; Mcr with a finite element eigenvalue model",
)
def lateral_torsional_buckling(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    if not ((stress.bending > bar.negligible) & (bar.restraint_spacing != 0)).any():
        return
    lateral = lateral_of(bar, forces)
    segment, found = lateral.segment, lateral.resistance
    _write_critical_moment(bar, segment, sheet)
    sheet.let("Wy", "about the major axis, by the class", lateral.modulus, Quantity.MODULUS)
    sheet.let("fy", "3.2.1", bar.yield_strength, Quantity.STRESS)
    sheet.let("γM1", "6.1", bar.options.gamma_m1)
    sheet.let("λ̄LT", "√(Wy·fy/Mcr)", found.slenderness)
    sheet.let("αLT", "Table 6.4 or 6.5", lateral.alpha)
    sheet.let("χLT", "equation 6.56 or 6.57", found.chi)
    sheet.let("kc", "Table 6.6", segment.kc)
    sheet.let("f", "6.3.2.3, and 1 by the general method", found.f)
    sheet.let("χLT,mod", "min(χLT/f, 1, 1/λ̄LT²)", found.modified)
    sheet.let("MEd", "the greatest that compresses the flange within L", segment.moment, Quantity.MOMENT)
    resistance = found.modified * lateral.modulus * bar.yield_strength / bar.options.gamma_m1
    sheet.compare("Mb,Rd", "χLT,mod·Wy·fy/γM1", resistance, found.ratio > 0, near=stress.bending)
    _say_assumptions(bar, forces, lateral, sheet)


def _write_critical_moment(bar: Ec3Bars, segment: Segment, sheet: Sheet) -> None:
    sheet.let("L", "between holds of the compressed flange; twice a cantilever", segment.length, Quantity.LENGTH)
    sheet.let("E", "3.2.6", bar.E, Quantity.STRESS)
    sheet.let("G", "3.2.6", bar.G, Quantity.STRESS)
    sheet.let("Iz", "about the minor axis", segment.Iz, Quantity.INERTIA)
    sheet.let("It", "of the section", segment.It, Quantity.INERTIA)
    sheet.let("Iw", "of the section; less for a cantilever", segment.Iw, Quantity.WARPING)
    sheet.let("C1", "from the moment diagram, or the settings", segment.C1)
    sheet.let("C2", "from the transverse loads", segment.C2)
    sheet.let("zg", "from the shear centre to the load", segment.zg, Quantity.SIZE)
    sheet.let("zj*", "C3 times zj, for flanges that differ", segment.C3_zj, Quantity.SIZE)
    sheet.let("Ncr", "π²·E·Iz/L²", np.pi**2 * bar.E * segment.Iz / segment.length**2, Quantity.FORCE)
    formula = "C1·Ncr·(√(Iw/Iz + G·It/Ncr + (C2·zg − zj*)²) − (C2·zg − zj*))"
    sheet.let("Mcr,free", formula, segment.free, Quantity.MOMENT)
    sheet.let("Mcr", "the same, or more where the other flange is held, or given", segment.critical, Quantity.MOMENT)


def _say_assumptions(bar: Ec3Bars, forces: Forces, lateral: Lateral, sheet: Sheet) -> None:
    segment, beam = lateral.segment, lateral.beam
    given: Flags = ~np.isnan(beam.given_moment)
    bent = lateral.resistance.ratio > 0
    worked = bent & ~given
    sheet.assume(bent & given, _GIVEN)
    sheet.assume(worked & ~segment.overhang, _FORKS)
    sheet.assume(worked & segment.overhang, _CANTILEVER)
    sheet.assume(worked & segment.shapeless, _NO_SHAPE)
    sheet.assume(worked & (segment.C2 > 0.01) & (beam.level == ""), _ON_FLANGE)
    off_centre = bar.bars.each_section(lambda section: abs(section.shear_centre[0]) > 0.01 * section.dimensions.b)
    sheet.assume(off_centre & (lateral.resistance.ratio > SLIGHT), _THROUGH_CENTRE)
    for flange in flanges_of(bar, forces):
        sheet.assume(flange.on_floor & (flange.peak > bar.negligible * lateral.modulus), _ON_FLOOR)
        rootless = flange.spans.each(lambda span: all(span.free)) & ~flange.given & ~flange.on_floor
        sheet.doubt(worked & rootless, _NO_ROOT)
