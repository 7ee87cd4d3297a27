"""1.1, 2.1, 2.2 and 6.3.6: what the guide leaves out. Such a member can fail, and cannot pass."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, stresses_of
from ifccheck.checking.steel.view import unknown_yield
from ifccheck.codes.dav.buckling import CURVE_C, S275, E, G, reduction
from ifccheck.codes.dav.compression import works_as_column
from ifccheck.codes.dav.nodes import least_angle
from ifccheck.codes.dav.sections import flange_shares, plastic_stresses
from ifccheck.codes.dav.steel import SHEAR_SHARE, DavBars
from ifccheck.mechanics.plates import plates_of
from ifccheck.mechanics.warping import restrained_torsion
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.material import Grade, Material
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.text import Reason, Text

_ANOTHER_CODE = Text("Check it by another code, such as ec3.")
_THIN_OPEN = Reason(Text("The guide excludes thin-walled open sections (1.1)."), _ANOTHER_CODE)
_TORSION = Reason(
    Text("The member is twisted, and the guide excludes structures that need torsion for their equilibrium (1.1)."),
    Text("Give code.dav.secondary_torsion = true if it stands without the torsion, or check it by another code."),
)
_WARPING = Reason(
    Text("Torsion could overstress the section by warping, for which the guide has no rule."), _ANOTHER_CODE
)
_NO_PURLIN = Text("It is marked as a purlin, but is no beam with its web within 60° of upright, so 6.2 is not used.")
_TAPERED = Reason(Text("The guide's rules are for members of constant section."), _ANOTHER_CODE)
_LINKED = Reason(
    Text("The guide has no rule for the links of a built-up member (1.1), and its chords do not hold acting alone."),
    Text('Give links.kind = "continuous" if they are welded all along, or check it by another code.'),
)
_THIN_PLATE = Reason(Text("A compressed plate of the section is more slender than 2.2 allows."), _ANOTHER_CODE)
_UNKNOWN_PLATES = Reason(
    Text("The section's plates are not known, so the limits of 2.2 could not be checked."),
    Text("Give a standard section in a [[members]] block."),
)
_THIN_WEB = Reason(
    Text("The web is too slender to take its share of the thrust or of the moment (2.2)."), _ANOTHER_CODE
)
_SHALLOW = Reason(
    Text(
        "The bar is pinned and meets another at less than 15°, where 6.3.6 does not let secondary moments be left out."
    ),
    Text("Model the joints of the truss as rigid."),
)

# Recalled from CTE DB SE-A for S275: class 3 in compression, and classes 2 and 3 in bending.
_COMPRESSED_WEB, _PLASTIC_WEB, _ELASTIC_WEB = 38.8, 76.7, 114.6
_WEB_OF_2_2 = 30


def obstacle(section: Section, material: Material, cold_site: bool) -> Reason | None:
    parts = [chord.section for chord in section.chords] or [section]
    closed = (Shape.RHS, Shape.CHS, Shape.ROUND, Shape.RECTANGLE)
    if any(p.shape in (Shape.C, Shape.Z) or (p.make is Make.COLD_FORMED and p.shape not in closed) for p in parts):
        return _THIN_OPEN
    limit = 35 if cold_site else 40
    if max(part.thickness for part in parts) * 1000 > limit + 1e-3:
        return Reason(Text("The guide excludes plates over {limit} mm thick (1.1).", limit=limit), _ANOTHER_CODE)
    return unknown_yield(section, material)


@clause("1.1", "Scope", Kind.LIMIT)
def scope(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    names = bar.bars.spread([grade.name for grade in bar.grades])
    for grade in dict.fromkeys(bar.grades):
        if not _is_s275(grade):
            sheet.doubt(names == grade.name, _other_grade(grade))
    thickness = bar.bars.each_section(lambda section: section.thickness)
    sheet.assume(
        thickness > 0.016001, Text("The guide gives fy up to 16 mm. This thicker plate takes its grade's value.")
    )
    sheet.assume(thickness > 0.035001, Text("The steel is taken never to be colder than −10 °C (1.1)."))
    sheet.doubt(bar.detailed(lambda design: design.taper), _TAPERED)
    sheet.assume(bar.marked(lambda keys: keys.purlin) & ~bar.purlin, _NO_PURLIN)
    _doubt_torsion(bar, forces, sheet)
    if bar.linked.any():
        alone = _chords_hold_alone(bar, forces) & ~_sways_on_its_links(bar)
        sheet.doubt(bar.linked & ~alone, _LINKED)
        sheet.assume(bar.linked & alone, Text("Its links are not checked, so each chord must also hold acting alone."))


@clause("2.2", "Slenderness of plates", Kind.LIMIT)
def plate_slenderness(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    stress, each = stresses_of(bar, forces), plastic_stresses(bar, forces)
    compressed = np.maximum(stress.squeeze - stress.axial, stress.buckling) > SLIGHT * bar.strength
    stronger = np.sqrt(np.maximum(bar.yield_strength / S275, 1))
    share, web = bar.bars.each_section(_plate_measures).T * stronger
    known = ~np.isnan(share)
    sheet.let("u", "the worst plate over its limit: 9 for a flange, 10 for a leg, 40 for a tube", np.nan_to_num(share))
    sheet.compare("umax", "1", 1.0, compressed & (share > 0) & (share <= 1 + 1e-9))
    sheet.doubt(compressed & (share > 1 + 1e-9), _THIN_PLATE)
    sheet.doubt(compressed & ~known, _UNKNOWN_PLATES)

    # A slender web leaves to the flanges what it cannot take.
    of_area, of_modulus = bar.bars.each_section(flange_shares).T
    thrust = stress.thrust / bar.A
    flanges_alone = thrust / np.maximum(of_area, 1e-3) + each.about_y / np.maximum(of_modulus, 1e-3) + each.about_z
    column = works_as_column(bar, forces) & (thrust > 2 * SLIGHT * bar.strength)
    too_thin = ((web > _COMPRESSED_WEB) & column) | ((web > _PLASTIC_WEB) & (stress.extreme > bar.strength))
    too_thin |= (web > _ELASTIC_WEB) & (flanges_alone > bar.strength)
    sheet.doubt(too_thin, _THIN_WEB)
    sheet.assume(
        compressed & (web > _WEB_OF_2_2) & ~too_thin,
        Text("Its web is beyond the 30 of 2.2, as are those of the IPE that 2.2 accepts. Recalled limits stand in."),
    )


@clause("6.3.6", "Angles of a truss", Kind.LIMIT)
def truss_angles(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    pinned = bar.has_role(Role.WEB) & bar.bars.each(
        lambda item: not all(joint[4] and joint[5] for joint in item.joints)
    )
    if pinned.any():
        sheet.doubt(least_angle(bar, pinned) < math.radians(15) - 1e-9, _SHALLOW)


def _is_s275(grade: Grade) -> bool:
    """2.1 defines it by its strengths, so an older name for the same steel will do."""
    if grade.tested:
        return grade.name.startswith(("S275", "Fe430", "St44"))
    return math.isclose(grade.strength() or 0, S275, rel_tol=1e-3) and (grade.fu or 0) >= 410e6


def _other_grade(grade: Grade) -> Reason:
    cause = Text(
        "The guide is for S275 alone (2.1). The figures use the yield of {grade}, as a guide.", grade=grade.name
    )
    if (grade.strength() or 0) >= S275:
        return Reason(cause, Text('Give material = "S275" to count on no more than that, or use another code.'))
    return Reason(cause, _ANOTHER_CODE)


def _doubt_torsion(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    each = plastic_stresses(bar, forces)
    if not (each.twist > bar.negligible / 10).any():
        return
    pairs = zip(bar.bars.items, bar.whole.length[bar.bars.first[:-1]], strict=True)
    bounds = [restrained_torsion(item.section, 1.0, length, G / E) for item, length in pairs]
    warping = bar.whole.highest(np.abs(forces.T)) * bar.bars.spread([float(b.normal) if b else 0.0 for b in bounds])
    twisted = np.maximum(each.twist / SHEAR_SHARE, warping / 2) > SLIGHT * bar.strength
    secondary = bar.marked(lambda keys: keys.secondary_torsion)
    sheet.doubt(twisted & ~secondary, _TORSION)
    sheet.doubt((warping > SLIGHT * bar.strength) & (each.normal + warping > bar.strength), _WARPING)


def _sways_on_its_links(bar: DavBars) -> Flags:
    """The drift and the forces of second order then count on a stiffness that the chords alone do not have."""
    sways = np.array([bar.about_y.sways, bar.about_z.sways])
    return bar.has_role(Role.COLUMN) & np.any(sways & (bar.composite_gain() > 1.01), axis=0)


def _chords_hold_alone(bar: DavBars, forces: Forces) -> Flags:
    stress = stresses_of(bar, forces)
    radius, modulus_y, modulus_z = bar.bars.each_section(_chord_measures).T
    slenderness = (
        np.max([axis.spans.length * np.maximum(axis.beta, 1) for axis in (bar.about_y, bar.about_z)], 0) / radius
    )
    thrust = stress.thrust / bar.A
    stable: Floats = np.maximum(1 - thrust * slenderness**2 / (10 * E), 1e-6)
    axial = np.maximum(stress.axial, thrust / reduction(slenderness, CURVE_C, bar.yield_strength))
    total = axial + (np.abs(stress.My) / modulus_y + np.abs(stress.Mz) / modulus_z) / stable
    return (total <= bar.strength) & (
        (thrust <= bar.negligible) | (slenderness <= np.where(bar.has_role(Role.BRACE), 250, 150))
    )


def _chord_measures(section: Section) -> tuple[float, float, float]:
    """The least radius of gyration of a chord, and the moduli of all the chords bending side by side."""
    parts = [chord.section for chord in section.chords] or [section]
    skew = [1 - part.Iyz**2 / (part.Iy * part.Iz) for part in parts]
    about_y = sum(part.Iy for part in parts) * min(k * p.Wel_y / p.Iy for k, p in zip(skew, parts, strict=True))
    about_z = sum(part.Iz for part in parts) * min(k * p.Wel_z / p.Iz for k, p in zip(skew, parts, strict=True))
    return min(math.sqrt(part.I_minor / part.A) for part in parts), about_y, about_z


def _plate_measures(section: Section) -> tuple[float, float]:
    """The worst plate but the web, over its limit, or NaN if not known; and the web's slenderness."""
    size = section.dimensions
    if section.shape is Shape.CHS:
        return size.h / size.tw / 40, 0.0
    if section.shape in (Shape.ROUND, Shape.RECTANGLE):
        return 0.0, 0.0
    plates = plates_of(section)
    shares = [
        plate.full_width / plate.t / 10 if plate.role == "leg" else plate.c / plate.t / (9 if plate.outstand else 40)
        for plate in plates
        if plate.outstand or plate.role != "web"
    ]
    webs = [plate.c / plate.t for plate in plates if plate.role == "web" and not plate.outstand]
    return max(shares, default=math.nan), max(webs, default=0.0)
