"""4.1, 4.2 and 6.3.10: centred and eccentric compression."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import own_weight_stress, stresses_of, works_as_strut
from ifccheck.codes.dav.buckling import CURVE_C, E, reduction
from ifccheck.codes.dav.steel import FD, DavBars, design_strength
from ifccheck.codes.dav.sway import wind_eccentricities
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_CENTRED_UP_TO = 0.02
"""Of fd. [4.2] does not tend to [4.1] as the moment vanishes, so a bending stress this small is added to [4.1]."""
_COLUMN_FROM = 0.1
"""Of fd. A beam that frame action compresses less than this is still a beam."""

_FITTED_CURVES = Text(
    "Figura 4.1 is lost. A rolled I takes curves a and b, or b and c if h ≤ 1.2·b, as fitted to Tabla 4.1 and "
    "recalled from CTE DB SE-A. Other sections take c."
)
_TWISTS = Reason(
    Text("The member could buckle by twisting, which the guide excludes (1.1)."),
    Text("Give lateral_restraint if something keeps it from twisting, or check it by another code."),
)


@dataclass(frozen=True)
class Diagram:
    """A span's moments about one axis, split as in Figura 4.3. Neither part is negative."""

    opposed: Floats
    """The equal and opposite end moments, which bend it in two waves."""
    bowing: Floats
    """The greatest of what is left, which bends it in one."""


def diagrams_of(bar: DavBars, forces: Forces) -> tuple[Diagram, Diagram]:
    return forces.derived(_diagrams, bar)


def _diagrams(bar: DavBars, forces: Forces) -> tuple[Diagram, Diagram]:
    bars, first = bar.bars, forces
    if bars.frame.second_order:
        # The guide amplifies the bow between the ends itself.
        response = bars.structure.response
        first = Forces(bars, response.combined(forces.factors, bars.stations), forces.factors, response)

    def split(axis: BucklingAxis, moment: Floats, first_order: Floats) -> Diagram:
        spans = axis.spans
        start, end = moment[:, spans.start], moment[:, spans.end]
        bowing = spans.highest(np.abs((start + end) / 2 + spans.off_chord(first_order)))
        # A length that reaches beyond the span, or an envelope, leaves no trust in the shape of the diagram.
        whole = (axis.beta > 1) | bars.has_envelope
        peak = spans.highest(np.abs(moment))
        return Diagram(np.where(whole, 0.0, np.abs(start - end) / 2), np.where(whole, peak, np.minimum(bowing, peak)))

    sign_y, sign_z = bars.moment_signs
    return (
        split(bar.about_y, forces.My * sign_y, first.My * sign_y),
        split(bar.about_z, forces.Mz * sign_z, first.Mz * sign_z),
    )


def works_as_column(bar: DavBars, forces: Forces) -> Flags:
    least = np.where(bar.has_role(Role.BEAM), _COLUMN_FROM * bar.strength, bar.negligible)
    return stresses_of(bar, forces).buckling > least


@clause("4.1.1", "Slenderness in compression", Kind.LIMIT)
def slenderness_limit(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("λ", "the greater about y and z", np.maximum(bar.slenderness_y, bar.slenderness_z))
    limit = np.where(bar.has_role(Role.BRACE), 250.0, 150.0)
    strut = works_as_strut(bar, stresses_of(bar, forces))
    sheet.compare("λmax", "150; for bracing 250, where the table of χ ends", limit, strut)


@clause("4.1", "Buckling under centred compression", Kind.BUCKLING)
def centred_compression(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    compressed = stress.buckling > bar.negligible
    if not compressed.any():
        return
    for axis, slenderness, chi in (
        (bar.about_y, bar.slenderness_y, bar.chi_y),
        (bar.about_z, bar.slenderness_z, bar.chi_z),
    ):
        name = axis.name
        sheet.let(f"L{name}", "the buckling length", axis.length, Quantity.LENGTH)
        sheet.let(f"λ{name}", "over the radius of gyration, on principal axes", slenderness)
        sheet.let(f"χ{name}", "4.1.1, and no more than CTE DB SE-A gives", chi)
        axis.say_basis(sheet, compressed)
    sheet.let("χ", "min(χy, χz)", bar.chi)
    sheet.let("A", "", bar.A, Quantity.AREA)
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    sheet.let("Nd", "the greatest compression in the span", stress.thrust, Quantity.FORCE)
    sheet.compare("NRd", "A·fd·χ", bar.A * strength * bar.chi, compressed, near=-forces.N)
    sheet.assume(compressed, _FITTED_CURVES)

    twists = bar.slenderness_torsion > 1.02 * np.maximum(bar.slenderness_y, bar.slenderness_z)
    twisting = reduction(bar.slenderness_torsion, CURVE_C, bar.yield_strength)
    sheet.doubt(twists & (stress.thrust > bar.A * strength * twisting), _TWISTS)


@clause("4.2", "Eccentric compression", Kind.BUCKLING)
def eccentric_compression(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    _check_eccentric(bar, forces, sheet, ~bar.has_role(Role.CHORD, Role.WEB))


@clause("6.3.10", "Truss bar in compression with bending", Kind.BUCKLING)
def compressed_truss_bar(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    _check_eccentric(bar, forces, sheet, bar.has_role(Role.CHORD, Role.WEB))


@dataclass(frozen=True)
class _Plane:
    """The stresses that bending about one axis adds."""

    first_order: Floats
    imperfection: Floats
    middle: Floats
    quarter: Floats


def _check_eccentric(bar: DavBars, forces: Forces, sheet: Sheet, members: Flags) -> None:
    """[4.2] times the area, with every eccentricity as a moment, so that it holds down to no thrust."""
    stress, column = stresses_of(bar, forces), works_as_column(bar, forces)
    compressed = members & (stress.buckling > bar.negligible) & (column | ~bar.purlin)
    if not compressed.any():
        return
    thrust = sheet.let("Nd", "the greatest compression in the span", stress.thrust, Quantity.FORCE)
    sheet.let("A", "", bar.A, Quantity.AREA)
    wind = [thrust * each for each in wind_eccentricities(bar, sheet, compressed)]
    y, z = (_write_plane(bar, forces, sheet, axis, wind[axis], column) for axis in (0, 1))

    slight = _CENTRED_UP_TO * bar.strength + own_weight_stress(bar) * bar.has_role(Role.CHORD, Role.WEB, Role.BRACE)
    bending = y.first_order + z.first_order
    round_ = bar.is_shape(Shape.CHS, Shape.ROUND)

    def both(about_y: Floats, about_z: Floats) -> Floats:
        return np.where(round_, np.hypot(about_y, about_z), about_y + about_z)

    def with_imperfection(about_y: Floats, about_z: Floats, bow_y: Floats, bow_z: Floats) -> Floats:
        return thrust / bar.A + np.maximum(both(about_y + bow_y, about_z), both(about_y, about_z + bow_z))

    by_wind = wind[0] / bar.Wy + wind[1] / bar.Wz
    at_station = np.where(
        column | ~bar.plastic, stress.bending, np.abs(stress.My) / bar.Wpl_y + np.abs(stress.Mz) / bar.Wpl_z
    )
    end = thrust / bar.A + bar.about_y.spans.highest(at_station) + by_wind
    middle = with_imperfection(y.middle, z.middle, y.imperfection, z.imperfection)
    # Tabla 4.2 does not join the imperfection of one plane to end moments that lie in the other alone.
    bows = [np.where(plane.first_order > slight / 2, 0.75 * plane.imperfection, 0.0) for plane in (y, z)]
    quarter = with_imperfection(y.quarter, z.quarter, *bows)
    sheet.let("σ1", "at the greatest moment, with e1", end, Quantity.STRESS)
    sheet.let("σ2", "at mid-length, with e2 in the worse plane", middle, Quantity.STRESS)
    sheet.let("σ3", "between them, with e3", quarter, Quantity.STRESS)
    centred = stress.buckling + np.minimum(bending, slight)
    sheet.let("σχ", "as in 4.1, plus the bending stress that counts as slight", centred, Quantity.STRESS)
    eccentric = sheet.let("k", "0 if all the bending is slight, else 1", (bending > slight).astype(np.float64))
    worst = np.where(eccentric, np.max([end, middle, quarter], axis=0), 0.0)
    sheet.let("σd", "max(σχ, k·max(σ1, σ2, σ3))", np.maximum(centred, worst), Quantity.STRESS)
    sheet.compare("fd", FD, design_strength(bar, forces), compressed & (bending > bar.negligible), stress.bending)


def _write_plane(bar: DavBars, forces: Forces, sheet: Sheet, number: int, wind: Floats, column: Flags) -> _Plane:
    axis, diagram = (bar.about_y, bar.about_z)[number], diagrams_of(bar, forces)[number]
    name, thrust = axis.name, stresses_of(bar, forces).thrust
    skew = bar.bars.each_section(lambda section: bool(section.Iyz))
    slenderness = np.where(
        skew, np.maximum(bar.slenderness_y, bar.slenderness_z), (bar.slenderness_y, bar.slenderness_z)[number]
    )
    length = np.where(skew, np.maximum(bar.about_y.length, bar.about_z.length), axis.length)
    elastic, least = bar.bars.each_section(_elastic_moduli).T[[number, 2]]
    modulus = np.where(column | ~bar.plastic, elastic, (bar.Wpl_y, bar.Wpl_z)[number])

    sheet.let(f"H{name}", "the buckling length", length, Quantity.LENGTH)
    sheet.let(f"λ{name}", "", slenderness)
    sheet.let(f"W{name}", "elastic; plastic for a beam that is barely compressed", modulus, Quantity.MODULUS)
    r = sheet.let(f"r{name}", f"Nd·λ{name}²/(10·E·A)", thrust * slenderness**2 / (10 * E * bar.A))
    opposed = sheet.let(f"Ma,{name}", "equal and opposite at the ends", diagram.opposed + wind, Quantity.MOMENT)
    bowing = sheet.let(f"Ms,{name}", "the rest of the diagram, at its greatest", diagram.bowing, Quantity.MOMENT)
    stable = np.where(r < 1, r, 0.0)
    e2 = np.where(r < 1, length / 200 / (1 - stable), np.inf)
    sheet.let(f"e2,{name}", f"H{name}/200/(1 − r{name})", e2, Quantity.SIZE)
    middle = sheet.let(f"M2,{name}", f"Ms,{name}/(1 − r{name})", bowing / (1 - stable), Quantity.MOMENT)
    quarter = opposed * (0.5 + 0.14 * stable / (1 - stable / 4)) + 0.25 * bowing + 0.75 * middle
    formula = f"Ma,{name}·(0.5 + 0.14·r{name}/(1 − r{name}/4)) + 0.25·Ms,{name} + 0.75·M2,{name}"
    # Under a load across the span the two parts peak at different places, and their sum would overshoot.
    peak = axis.spans.highest(np.abs((forces.My, forces.Mz)[number])) + wind
    overshoot = np.maximum(0.5 * opposed + bowing - peak, 0)
    sheet.let(f"ΔM{name}", "by which the parts exceed the peak moment", overshoot, Quantity.MOMENT)
    quarter = sheet.let(f"M3,{name}", f"{formula} − ΔM{name}", quarter - overshoot, Quantity.MOMENT)
    return _Plane(peak / modulus, thrust * e2 / np.where(skew, least, modulus), middle / modulus, quarter / modulus)


def _elastic_moduli(section: Section) -> tuple[float, float, float]:
    """For a moment about y, about z, and about the axis that gives the most stress."""
    unit = unit_bending_stresses(section)
    about_y, about_z = (section.Wel_y, section.Wel_z) if not section.Iyz else 1 / np.abs(unit).max(axis=1)
    return about_y, about_z, 1 / np.hypot(*unit).max()
