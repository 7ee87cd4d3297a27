"""5.3: stresses in bent members."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, is_centred, stresses_of, works_as_strut
from ifccheck.codes.mv103.beam_details import drilled_width, has_detail, is_joined_all_along, net_properties
from ifccheck.codes.mv103.cover_plates import covering_of
from ifccheck.codes.mv103.plastic_field import replaces_section_checks
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, net_stresses, write_section_stress
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_WITH_WEBS = (Shape.I, Shape.CHANNEL, Shape.RHS)
_LEAST_FLANGE_SHARE = 0.15

_OPENINGS = Reason(
    Text("The norm has no rule for openings in a web."),
    Text("Check the member by a code that has one, or check the openings apart."),
)
_TAPERED = Reason(
    Text("The beam tapers, and its shear, deflection and lateral buckling are checked only at its largest."),
    Text("Model it as bars of constant section, each with the least section of its stretch."),
)
_LOOSE_CHORDS = Reason(
    Text("Its chords hold this bending only if they act as one, and nothing shows that they do (5.1.1)."),
    Text('Give links of kind = "continuous" if they are joined all along, or model the chords as members.'),
)
_OFF_CENTRE = Reason(
    Text("The section would be overstressed in torsion unless its load passes through the shear centre (5.3.3)."),
    Text("Give lateral_restraint if something keeps it from twisting."),
)


@dataclass(frozen=True)
class _Shears:
    along_z: Floats
    along_y: Floats


@clause("5.3.2", "Normal stress in bending", Kind.SECTION)
def normal_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    write_section_stress(bar, forces, sheet)
    stress = stresses_of(bar, forces)
    elsewhere = covering_of(bar).plated | replaces_section_checks(bar, forces)
    compare_with_strength(bar, sheet, (np.abs(stress.axial) <= bar.negligible) & ~elsewhere)

    sheet.doubt(has_detail(bar, "web_openings"), _OPENINGS)
    tapered, built_up = has_detail(bar, "taper"), bar.is_shape(Shape.BUILT_UP)
    if tapered.any():
        bent = stress.bending > np.where(np.abs(stress.axial) > stress.bending, SLIGHT * bar.sigma_u, bar.negligible)
        sheet.doubt(tapered & bent & ~is_centred(bar, forces), _TAPERED)
    if built_up.any():
        strong, weak = bar.bars.each_section(_moduli_of_loose_chords).T
        alone = np.abs(stress.My) / strong + np.abs(stress.Mz) / weak
        relies = (alone > stress.bending + SLIGHT * bar.sigma_u) & (np.abs(stress.axial) + alone > bar.sigma_u)
        # 3.9.3 checks the links of a member in compression.
        unproved = ~has_detail(bar, "links") | ~works_as_strut(bar, stress)
        sheet.doubt(built_up & ~is_joined_all_along(bar) & relies & unproved, _LOOSE_CHORDS)


@clause("5.3.4", "Shear stress", Kind.SHEAR)
def shear_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    shear = forces.derived(_shears, bar)
    sheet.let("Vz*", "", forces.Vz, Quantity.FORCE)
    sheet.let("Vy*", "", forces.Vy, Quantity.FORCE)
    sheet.let("Aa", "the webs; for other shapes, what gives the peak stress", _web_areas(bar), Quantity.AREA)
    sheet.let("Af", "what gives the peak stress along y", bar.bars.each_section(lambda s: s.As_y), Quantity.AREA)
    apart = bar.is_shape(Shape.I, Shape.CHANNEL)
    stress = np.where(apart, np.maximum(shear.along_z, shear.along_y), _together(bar, shear))
    sheet.let("τ*", "Vz*/Aa and Vy*/Af, added where they meet", stress, Quantity.STRESS)
    sheet.compare("τu", "σu/√3 (2.6)", bar.sigma_u / math.sqrt(3), stress > 1e-3 * bar.negligible)


@clause("5.3.5", "Comparison stress", Kind.SHEAR)
def comparison_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """Taken at the top of the web and in the flange. Other shapes get their peak σ with their peak τ, which is safe."""
    shear = forces.derived(_shears, bar)
    torsion_modulus = bar.bars.each_section(lambda section: section.Wt)
    twist = np.abs(forces.T) / torsion_modulus
    open_web, has_web = bar.is_shape(Shape.I, Shape.CHANNEL), bar.is_shape(*_WITH_WEBS)
    y, z = bar.bars.each_section(_top_of_web).T
    axial, strong, weak = forces.derived(_net_effects, bar)
    extreme = extreme_stress(bar, forces)
    web_sigma = np.where(has_web, axial + strong * z / bar.Iy + weak * y / bar.Iz, extreme)
    web_tau = np.where(open_web, shear.along_z, _together(bar, shear)) + twist
    flange_tau = np.where(has_web, shear.along_y + twist, 0.0)
    in_flange = (flange_tau > bar.negligible) & (extreme**2 + 3 * flange_tau**2 > web_sigma**2 + 3 * web_tau**2)

    sheet.let("T*", "the torque", forces.T, Quantity.MOMENT)
    point = "at the top of the web, or at the worst fibre"
    sigma = sheet.let("σ*", point, np.where(in_flange, extreme, web_sigma), Quantity.STRESS)
    tau = sheet.let("τ*", "from shear and T*, at that point", np.where(in_flange, flange_tau, web_tau), Quantity.STRESS)
    sheet.let("σco", "√(σ*² + 3·τ*²)", np.sqrt(sigma**2 + 3 * tau**2), Quantity.STRESS)
    compare_with_strength(bar, sheet, (tau > 5 * bar.negligible) & ~replaces_section_checks(bar, forces))

    twisted = tau + _off_centre_torque(bar, forces) / torsion_modulus
    sheet.doubt((twisted > tau) & (extreme**2 + 3 * twisted**2 > bar.sigma_u**2), _OFF_CENTRE)


def extreme_stress(bar: SteelBars, forces: Forces) -> Floats:
    """The greatest normal stress, with holes and cover plates."""
    extreme, plated = net_stresses(bar, forces).extreme, covering_of(bar).plated
    if not plated.any():
        return extreme
    axial, strong, weak = forces.derived(_net_effects, bar)
    return np.where(plated, axial + strong / bar.Wy + weak / bar.Wz, extreme)


def _net_effects(bar: SteelBars, forces: Forces) -> tuple[Floats, Floats, Floats]:
    """|N|/An, and the moments that stress the gross section as much as the real ones do the real section."""
    stress, cover = stresses_of(bar, forces), covering_of(bar)
    area, strong, weak = net_properties(bar)
    share = np.where(cover.counts, bar.Iy / cover.inertia, bar.Wy / strong)
    return np.abs(forces.N) / area, np.abs(stress.My) * share, np.abs(stress.Mz) * bar.Wz / weak


def _moduli_of_loose_chords(section: Section) -> tuple[float, float]:
    """The chords share a moment by their own stiffness."""
    chords = [chord.section for chord in section.chords] or [section]
    strong = sum(chord.Iy for chord in chords) * min(chord.Wel_y / chord.Iy for chord in chords)
    return strong, sum(chord.Iz for chord in chords) * min(chord.Wel_z / chord.Iz for chord in chords)


def _shears(bar: SteelBars, forces: Forces) -> _Shears:
    return _Shears(np.abs(forces.Vz) / _web_areas(bar), np.abs(forces.Vy) / bar.bars.each_section(lambda s: s.As_y))


def _off_centre_torque(bar: SteelBars, forces: Forces) -> Floats:
    """What the shear would give if it acted through the centroid. Each hold takes off what has gathered."""
    y0, z0 = np.abs(bar.bars.each_section(lambda section: section.shear_centre)).T
    share = np.fmin(bar.restraint_spacing / bar.about_y.spans.length, 1.0)
    return share * (np.abs(forces.Vz) * y0 + np.abs(forces.Vy) * z0)


def _together(bar: SteelBars, shear: _Shears) -> Floats:
    """In a wall the two flows add up. In a solid or round section they are components of one vector."""
    vectors = bar.is_shape(Shape.CHS, Shape.ROUND, Shape.RECTANGLE)
    return np.where(vectors, np.hypot(shear.along_z, shear.along_y), shear.along_z + shear.along_y)


def _web_areas(bar: SteelBars) -> Floats:
    """Holes that may be in the web are taken from it."""
    gross, thickness = bar.bars.each_section(lambda s: (_web_area(s), s.dimensions.tw or s.thickness)).T
    return np.maximum(gross - drilled_width(bar) * thickness, 1e-6 * gross)


def _web_area(section: Section) -> float:
    size = section.dimensions
    if section.shape not in _WITH_WEBS:
        return section.As_z
    bottom = size.tf_bottom or size.tf
    webs = (size.h - size.tf - bottom) * size.tw * (2 if section.shape is Shape.RHS else 1)
    lesser_flange = min(size.b * size.tf, (size.b_bottom or size.b) * bottom)
    return webs if lesser_flange >= _LEAST_FLANGE_SHARE * section.A else min(webs, section.As_z)


def _top_of_web(section: Section) -> tuple[float, float]:
    """How far from the centroid, along y and z, a web can be where it meets a flange."""
    size = section.dimensions
    y, z = np.abs(section.fibres).T
    across = {Shape.I: size.tw / 2, Shape.CHANNEL: size.b - y.max()}.get(section.shape, y.max())
    return across, z.max() - min(size.tf, size.tf_bottom or size.tf)
