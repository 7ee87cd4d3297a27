"""Chapter 6: plastic design."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import Flange, flanges_of
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.mv103.critical_moment import exempt_length
from ifccheck.codes.mv103.plastic_field import plastic_field
from ifccheck.codes.mv103.plates import grade_factor, web_ratio
from ifccheck.codes.mv103.steel import KGF_PER_CM2, E, SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_A42, _A52 = 2600 * KGF_PER_CM2, 3600 * KGF_PER_CM2
_DUCTILE = {"A37": ("b", "c", "d"), "A42": ("b", "c", "d"), "A52": ("d",)}
_HINGE_SLENDERNESS = {"A37": 130, "A42": 130, "A52": 110}
_UNBRACED_STOREYS = 2

_STEEL = Reason(
    Text("A plastic hinge is foreseen, and the steel is not known to be fit for it (6.2.3)."),
    Text("Give its quality: b, c or d, and d for A52."),
)
_TALL = Reason(
    Text("A plastic hinge is foreseen in an unbraced frame of more than two storeys, which 6.2.1 does not allow."),
    Text("Brace the frame, or turn plastic off."),
)
_UNHELD_HINGE = Reason(
    Text("A plastic hinge is foreseen where nothing is known to hold the member sideways (6.9)."),
    Text("Hold it at the hinge and next to it, and give that spacing as lateral_restraint."),
)


@clause("6.2.4", "Plastic moment", Kind.SECTION)
def plastic_moment(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.options.plastic:
        return
    field = plastic_field(bar, forces)
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    sheet.let("My*", "", field.forces.My, Quantity.MOMENT)
    sheet.let("Mz*", "", forces.Mz, Quantity.MOMENT)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Wz", "", bar.Wz, Quantity.MODULUS)
    plastic = _write_plastic_moment(bar, sheet)
    bending = np.abs(field.forces.My) / plastic
    with_axial = np.abs(forces.N) / (bar.A * bar.sigma_u) + 0.85 * bending
    used = np.maximum(bending, with_axial) + np.abs(forces.Mz) / (bar.Wz * bar.sigma_u)
    sheet.let("r", "max(My*/Mp, N*/(A·σu) + 0.85·My*/Mp) + Mz*/(Wz·σu)", used)
    sheet.compare("limit", "6.2.4 and 6.4", 1.0, field.applies)

    pairs = zip(bar.grades, bar.member_options, strict=True)
    ductile = bar.bars.spread([keys.quality in _DUCTILE.get(grade.name, _DUCTILE["A42"]) for grade, keys in pairs])
    foreign = bar.bars.spread([grade.name not in _DUCTILE for grade in bar.grades])
    sheet.doubt(field.yields & ~ductile, _STEEL)
    columns = (run.about_y for run in bar.bars.structure.runs if run.role is Role.COLUMN)
    tall = any(len(spans) > _UNBRACED_STOREYS and any(span.sway for span in spans) for spans in columns)
    sheet.doubt(field.yields & ~field.redistributed & tall, _TALL)
    sheet.assume(field.applies, Text("Loads are taken as static, and factored cases as including the 1.12 of 6.2.5."))
    sheet.assume(field.redistributed, Text("Its support moments are those of its plastic mechanism (6.2.5)."))
    sheet.assume(field.yields & foreign, Text("Its steel is taken to be weldable and to stretch by 20 % (6.2.3)."))
    sheet.assume(field.yields, Text("Its hinges are taken to have stiffeners under loads and full joints (6.6, 6.8)."))


@clause("6.3", "Bar of the vertical bracing", Kind.SECTION)
def bracing(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.options.plastic:
        return
    structure = bar.bars.structure
    braces = (structure.bars[index] for run in structure.runs if run.role is Role.BRACE for index in run.bars)
    braced = {node for brace in braces for node in brace.nodes}
    # The columns and beams that a diagonal meets are the chords and posts of its truss.
    in_truss = bar.bars.each(lambda each: not braced.isdisjoint(each.nodes))
    sheet.let("A", "", bar.A, Quantity.AREA)
    force = sheet.let("N*", "", np.abs(forces.N), Quantity.FORCE)
    sheet.compare("Nu", "0.85·σu·A", 0.85 * bar.sigma_u * bar.A, in_truss & (force > bar.negligible * bar.A))


def replaces_buckling_checks(bar: SteelBars, forces: Forces) -> Flags:
    """Where 6.4 stands for 3.7 and 3.9.2: it needs the nodes held against sway, and no lateral buckling."""
    field = plastic_field(bar, forces)
    if not field.applies.any():
        return field.applies
    top, bottom = (
        flange.on_floor | ((flange.length <= exempt_length(bar)) & ~flange.overhang)
        for flange in flanges_of(bar, forces)
    )
    return field.applies & ~bar.about_y.sways & top & bottom


@clause("6.4", "Column in plastic design", Kind.BUCKLING)
def column(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.options.plastic:
        return
    stress, spans = stresses_of(bar, forces), bar.about_y.spans
    moment = forces.My * bar.bars.moment_signs[0]
    thrust = sheet.let("N*", "the greatest in the span", stress.thrust, Quantity.FORCE)
    peak = sheet.let("M*", "the greatest in the span", spans.highest(np.abs(moment)), Quantity.MOMENT)
    sideways = sheet.let("Mz*", "the greatest in the span", spans.highest(np.abs(forces.Mz)), Quantity.MOMENT)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Wz", "", bar.Wz, Quantity.MODULUS)
    sheet.let("λy", "in the plane of bending", bar.slenderness_y)
    sheet.let("ω", "at the greatest slenderness (3.7)", bar.omega)
    plastic = _write_plastic_moment(bar, sheet)
    squash = sheet.let("Nu", "1.12·A·σu/ω", 1.12 * bar.A * bar.sigma_u / bar.omega, Quantity.FORCE)
    euler = sheet.let("NE", "π²·E·A/λy²", np.pi**2 * E * bar.A / np.maximum(bar.slenderness_y, 1) ** 2, Quantity.FORCE)
    from_ends = 0.6 + 0.4 * moment[:, spans.start] * moment[:, spans.end] / np.maximum(peak, 1e-9) ** 2
    curved = (spans.highest(np.abs(spans.off_chord(moment))) > 0.01 * peak) | bar.bars.has_envelope
    rule = "max(0.4, 0.6 - 0.4·M1/M2), or 1 under loads across it"
    factor = sheet.let("CM", rule, np.where(curved, 1.0, np.maximum(0.4, from_ends)))
    reserve = np.maximum(1 - thrust / euler, 1e-12)
    used = thrust / squash + factor * peak / (reserve * plastic) + sideways / (bar.Wz * bar.sigma_u)
    sheet.let("r", "N*/Nu + CM·M*/((1 - N*/NE)·Mp) + Mz*/(Wz·σu)", np.where(thrust < euler, used, np.inf))
    compressed = replaces_buckling_checks(bar, forces) & (thrust > bar.negligible * bar.A)
    sheet.compare("limit", "6.4", 1.0, compressed, near=np.abs(moment))


@clause("6.4-λ", "Slenderness of a column with a hinge", Kind.LIMIT)
def hinged_column(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.options.plastic:
        return
    listed = bar.bars.spread([_HINGE_SLENDERNESS.get(grade.name, np.nan) for grade in bar.grades])
    limit = np.where(np.isnan(listed), np.pi * np.sqrt(2 * E / bar.sigma_u), listed)
    post = bar.has_role(Role.COLUMN) | (stresses_of(bar, forces).thrust > 0.1 * bar.sigma_u * bar.A)
    sheet.let("λy", "in the plane of bending", bar.slenderness_y)
    sheet.compare("limit", "130, or 110 for A52, or √(2·π²·E/σu)", limit, plastic_field(bar, forces).yields & post)


@clause("6.5", "Shear in plastic design", Kind.SHEAR)
def web_shear(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.options.plastic:
        return
    field = plastic_field(bar, forces)
    shear = sheet.let("Vz*", "", np.maximum(np.abs(field.forces.Vz), np.abs(forces.Vz)), Quantity.FORCE)
    webs = bar.bars.each_section(lambda s: web_ratio(s) * s.dimensions.tw**2) * (1 + bar.is_shape(Shape.RHS))
    area = sheet.let("Aa", "the webs", np.where(webs > 0, webs, bar.A), Quantity.AREA)
    stress = sheet.let("τa*", "Vz*/Aa", shear / area, Quantity.STRESS)
    sheet.compare("limit", "0.55·σu", 0.55 * bar.sigma_u, field.applies & (stress > bar.negligible))


@clause("6.7", "Plates at a plastic hinge", Kind.LIMIT)
def hinge_plates(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """Another grade takes the limits of the next stronger one, and above A52 they fall with √σe."""
    if not bar.options.plastic:
        return
    mild, box = bar.yield_strength <= 1.0001 * _A42, bar.is_shape(Shape.RHS)
    scale = np.sqrt(np.minimum(_A52 / bar.yield_strength, 1))
    axial = sheet.let("n", "N*/(A·σu)", stresses_of(bar, forces).thrust / (bar.A * bar.sigma_u))
    capped = np.minimum(axial, 0.27)
    web_limit = scale * np.where(mild, 70 - 100 * capped, 57 - 82 * capped)
    flange_limit = scale * np.where(box, np.where(mild, 32, 27), np.where(mild, 17, 14))
    width, side, thickness = bar.bars.each_section(lambda s: (s.dimensions.b, s.dimensions.tw, s.dimensions.tf)).T
    flange, web = (width - 2 * side * box) / np.maximum(thickness, 1e-6), bar.bars.each_section(web_ratio)
    web_governs = web / web_limit > flange / flange_limit
    sheet.let("b/e", "of the flange or the web, whichever governs", np.where(web_governs, web, flange))
    rule = "17 for a flange, 32 in a box, max(43, 70 - 100·n) for a web; for A52, 14, 27, max(35, 57 - 82·n)"
    sheet.compare("limit", rule, np.where(web_governs, web_limit, flange_limit), plastic_field(bar, forces).yields)


def has_hinge(bar: SteelBars, forces: Forces, flange: Flange) -> Flags:
    """Whether a hinge is foreseen between the flange's holds, where 6.9 stands for 5.5.1."""
    field = plastic_field(bar, forces)
    if not field.yields.any():
        return field.yields
    stress = flange.peak / bar.Wy + np.abs(stresses_of(bar, forces).axial)
    return field.yields & (flange.given | (stress > bar.sigma_u))


@clause("6.9", "Lateral holds next to a plastic hinge", Kind.LATERAL_BUCKLING)
def hinge_restraint(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.options.plastic:
        return
    radius, plastic = np.sqrt(bar.Iz / bar.A), _write_plastic_moment(bar, sheet)
    sides = []
    for flange in flanges_of(bar, forces):
        hinged = has_hinge(bar, forces, flange) & ~flange.on_floor & (flange.length > 0)
        ends = flange.moment[:, flange.spans.start], flange.moment[:, flange.spans.end]
        held = flange.given | ((np.maximum(*ends) >= 0.999 * flange.peak) & ~flange.overhang)
        sheet.doubt(hinged & ~held, _UNHELD_HINGE)
        sheet.assume(hinged & flange.given, Text("One of its lateral holds is taken to be at each hinge (6.9)."))
        # Where the next hold may be anywhere, the ratio is the one that allows least.
        ratio = np.where(flange.given | bar.bars.has_envelope, -0.625, np.clip(-np.minimum(*ends) / plastic, -1, 1))
        limit = _greatest_spacing(bar, ratio)
        sides.append((flange.length * (hinged & held) / limit, flange.length, ratio, limit))
    used, length, ratio, limit = (np.where(sides[0][0] >= sides[1][0], *pair) for pair in zip(*sides, strict=True))
    sheet.let("m", "M*/Mp at the next hold, positive in double curvature", ratio)
    sheet.let("d", "from the hinge to the next hold", length, Quantity.LENGTH)
    sheet.let("iz", "", radius, Quantity.SIZE)
    sheet.let("λ", "d/iz", length / radius)
    rule = "96250/σu, plus 25 if m > -0.5; at most (60 + 40·m)·√(2400/σu) if m ≥ -0.625"
    sheet.compare("limit", rule, limit, used > 0, near=np.abs(forces.My))


def _greatest_spacing(bar: SteelBars, ratio: Floats) -> Floats:
    first = 96250 * KGF_PER_CM2 / bar.sigma_u + 25 * (ratio > -0.5)
    return np.where(ratio >= -0.625, np.minimum(first, (60 + 40 * ratio) * grade_factor(bar)), first)


def _write_plastic_moment(bar: SteelBars, sheet: Sheet) -> Floats:
    sheet.let("σu", "σe/γa (2.7)", bar.sigma_u, Quantity.STRESS)
    modulus = sheet.let("S", "the plastic modulus", bar.bars.each_section(lambda s: s.Wpl_y), Quantity.MODULUS)
    return sheet.let("Mp", "σu·S", bar.sigma_u * modulus, Quantity.MOMENT)
