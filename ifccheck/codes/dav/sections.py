"""2.4, 5.1, 5.2, 5.4, 6.2 and 6.5: the resistance of sections."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, own_weight_stress, stresses_of
from ifccheck.checking.steel.view import SELF_WEIGHT_BENDING_FROM
from ifccheck.codes.dav.actions import LIGHT_ROOF
from ifccheck.codes.dav.buckling import S275
from ifccheck.codes.dav.plastic import can_yield, redistributed
from ifccheck.codes.dav.steel import FD, SHEAR_SHARE, DavBars, design_strength
from ifccheck.mechanics.net import net_section
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_S275_FU = 410e6
_LEVEL = 0.02

_SHEAR_AREA = Text(
    "Figura 2.1 is lost. The shear area is h·tw for a rolled I or channel, the clear webs for a welded one or a box, "
    "and what gives the peak elastic stress for other shapes."
)
_REDISTRIBUTED = Text("Its moments are from plastic analysis (5.1). What carries it keeps the elastic reactions.")
_KEPT_ELASTIC = Text(
    "Its moments stay elastic: plastic analysis needs one stocky I section with no holes, held sideways, and marked "
    "plastic all along the beam."
)
_SKEW_PURLIN = Reason(
    Text("The beam lies on a slope and is bent about both axes, which 6.2.2 leaves outside the guide."),
    Text("Give code.dav.purlin = true if stiff sheeting is fixed to it, or check it by another code."),
)
_TENSIONED_ROD = Reason(
    Text("The rod or flat is more slender than 6.5.3 allows, and ties with a tensioner are outside the guide (1.1)."),
    Text("Use a stiffer section, or check the tie by another code."),
)


@dataclass(frozen=True)
class PlasticStresses:
    """Each force over the area or the modulus that resists it. None is negative."""

    axial: Floats
    about_y: Floats
    about_z: Floats
    along_y: Floats
    along_z: Floats
    twist: Floats
    hangs: Flags
    """A tie whose bending under its own weight is left out."""

    @property
    def normal(self) -> Floats:
        return self.axial + self.about_y + self.about_z


def plastic_stresses(bar: DavBars, forces: Forces) -> PlasticStresses:
    return forces.derived(_plastic_stresses, bar)


def _plastic_stresses(bar: DavBars, forces: Forces) -> PlasticStresses:
    stress = stresses_of(bar, forces)
    short = ~bar.has_role(Role.BEAM) & (bar.whole.length < SELF_WEIGHT_BENDING_FROM)
    hangs = short & (stress.axial > bar.negligible) & (bar.whole.highest(stress.bending) <= own_weight_stress(bar))
    moment, force = np.abs(stress.My), np.abs(forces.Vz)
    if can_yield(bar).any():
        shed, force = redistributed(bar, forces)
        moment = shed * ~stress.sags
    return PlasticStresses(
        np.abs(stress.axial),
        moment / bar.Wpl_y * ~hangs,
        np.abs(stress.Mz) / bar.Wpl_z * ~hangs,
        np.abs(forces.Vy) / bar.By,
        force / bar.Bz,
        np.abs(forces.T) / bar.Wt,
        (hangs & (stress.bending > bar.negligible)) | stress.sags,
    )


@clause("2.3.2", "Net section at holes", Kind.SECTION)
def net_section_at_holes(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    holed = bar.detailed(lambda design: design.holes)
    if not holed.any():
        return
    pairs = zip(bar.bars.items, bar.bars.designs, strict=True)
    nets = [net_section(item.section, design.holes) if design.holes else item.section for item, design in pairs]
    area, plastic_y, plastic_z, elastic_y, elastic_z = bar.bars.spread(
        np.maximum([(net.A, net.Wpl_y, net.Wpl_z, net.Wel_y, net.Wel_z) for net in nets], 1e-15)
    ).T
    stress, gross = stresses_of(bar, forces), plastic_stresses(bar, forces)
    loss = np.maximum(bar.Wy / elastic_y, bar.Wz / elastic_z)
    plastic = gross.about_y * bar.Wpl_y / plastic_y + gross.about_z * bar.Wpl_z / plastic_z
    sheet.let("Nd", "", np.abs(forces.N), Quantity.FORCE)
    sheet.let("An", "less the holes", area, Quantity.AREA)
    bending = np.where(bar.plastic, plastic, stress.bending * loss * ~gross.hangs)
    sheet.let("σM", "from the moments, on the net moduli", bending, Quantity.STRESS)
    ultimate = bar.bars.spread([grade.fu or _S275_FU * min((grade.strength() or 0) / S275, 1) for grade in bar.grades])
    sheet.let("fu", "of the grade", ultimate, Quantity.STRESS)
    sheet.let("σd", "Nd/An + σM", np.abs(forces.N) / area + bending, Quantity.STRESS)
    sheet.compare("fud", "0.9·fu/1.25", 0.9 * ultimate / 1.25, holed)
    sheet.assume(holed, Text("The guide gives fu/1.25 but no rule for holes. The 0.9 is recalled from CTE DB SE-A."))


@clause("2.4.1", "Comparison stress", Kind.SECTION)
def comparison_stress(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    """For torsion, and for sections with no plastic modulus. The peak σ is taken with the peak τ."""
    each, elastic = plastic_stresses(bar, forces), stresses_of(bar, forces)
    applies = ~bar.plastic | (each.twist > bar.negligible)
    if not applies.any():
        return
    normal = np.where(bar.plastic | each.hangs, each.normal, elastic.extreme)
    shear = each.twist + ~bar.plastic * (each.along_y + each.along_z)
    sheet.let("σ", "from N and M; elastic if the principal axes are skew", normal, Quantity.STRESS)
    sheet.let("τ", "from torsion; with shear if the principal axes are skew", shear, Quantity.STRESS)
    sheet.let("σco", "√(σ² + 3·τ²)", np.sqrt(normal**2 + 3 * shear**2), Quantity.STRESS)
    sheet.compare("fd", FD, design_strength(bar, forces), applies)


@clause("2.4.2", "Tension or compression", Kind.SECTION)
def axial_force(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    each = plastic_stresses(bar, forces)
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Nd", "", np.abs(forces.N), Quantity.FORCE)
    sheet.compare("NRd", "A·fd", bar.A * strength, each.axial > bar.negligible)
    sheet.assume(each.hangs, Text("The bending of the tie under its own weight is left out (6.5.2)."))


@clause("2.4.5", "Combined forces", Kind.SECTION)
def combined_forces(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    each = plastic_stresses(bar, forces)
    several = sum(part > bar.negligible for part in (each.axial, each.about_y, each.about_z)) > 1
    sheared = np.maximum(each.along_y, each.along_z) > SHEAR_SHARE / 2 * bar.strength
    sheared &= (each.normal > bar.negligible) & ~_follows_ipe_rule(bar, each)
    applies = bar.plastic & ~bar.purlin & (several | sheared)
    if applies.any():
        strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
        _write_forces(bar, forces, sheet)
        sheet.let("Md,z", "", each.about_z * bar.Wpl_z, Quantity.MOMENT)
        sheet.let("Wpl,z", "", bar.Wpl_z, Quantity.MODULUS)
        normal = sheet.let("m", "(Nd/A + Md,y/Wpl,y + Md,z/Wpl,z)/fd", each.normal / strength)
        _write_interaction(bar, each, sheet, normal, strength, applies)

    tilted = bar.has_role(Role.BEAM) & (np.abs(bar.bars.axes[:, 1:, 2]).min(axis=1) > _LEVEL)
    loose = tilted & ~bar.on_floor & (bar.restraint_spacing != 0) & ~bar.is_shape(Shape.CHS, Shape.ROUND)
    sheet.doubt(loose & (np.minimum(each.about_y, each.about_z) > SLIGHT * bar.strength), _SKEW_PURLIN)


@clause("5.1", "Bending", Kind.SECTION)
def bending(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    each = plastic_stresses(bar, forces)
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    modulus = np.where(each.about_z > each.about_y, bar.Wpl_z, bar.Wpl_y)
    sheet.let("Wpl", "about the axis that is more stressed", modulus, Quantity.MODULUS)
    stress = np.maximum(each.about_y, each.about_z)
    sheet.let("Md", "", stress * modulus, Quantity.MOMENT)
    # A member with next to no force is still to have one check of its strength.
    applies = (stress > bar.negligible) | (each.axial <= bar.negligible)
    sheet.compare("MRd", "fd·Wpl", strength * modulus, applies & bar.plastic & ~bar.purlin)
    yields = can_yield(bar)
    sheet.assume(yields, _REDISTRIBUTED)
    sheet.assume(bar.marked(lambda keys: keys.plastic) & ~yields, _KEPT_ELASTIC)


@clause("5.2", "Shear", Kind.SHEAR)
def shear(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    each = plastic_stresses(bar, forces)
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    area = np.where(each.along_y > each.along_z, bar.By, bar.Bz)
    sheet.let("B", "along the axis that is more stressed", area, Quantity.AREA)
    apart = bar.is_shape(Shape.I, Shape.CHANNEL, Shape.RHS)
    stress = np.where(apart, np.maximum(each.along_y, each.along_z), np.hypot(each.along_y, each.along_z))
    sheet.let("Vd", "with what stands for any torsion", (stress + each.twist) * area, Quantity.FORCE)
    applies = (stress > bar.negligible) & ~bar.purlin
    sheet.compare("VRd", "0.57·fd·B", SHEAR_SHARE * strength * area, applies)
    sheet.assume(applies, _SHEAR_AREA)


@clause("5.4", "Shear with bending in an IPE", Kind.SECTION)
def shear_with_bending(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    each = plastic_stresses(bar, forces)
    both = np.minimum(each.about_y, each.along_z) > bar.negligible
    applies = both & _follows_ipe_rule(bar, each) & ~bar.purlin
    if not applies.any():
        return
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    sheet.let("Wpl", "", bar.Wpl_y, Quantity.MODULUS)
    sheet.let("h", "", bar.h, Quantity.SIZE)
    moment = sheet.let("Md", "", each.about_y * bar.Wpl_y, Quantity.MOMENT)
    force = sheet.let("Vd", "", each.along_z * bar.Bz, Quantity.FORCE)
    sheet.let("Meq", "0.75·Md + 0.65·Vd·h", 0.75 * moment + 0.65 * force * bar.h, Quantity.MOMENT)
    sheet.compare("MRd", "fd·Wpl", strength * bar.Wpl_y, applies)


_PUSHED_SIDEWAYS = Reason(
    Text("The purlin has more sideways load than the slope explains, and 6.2.2 leaves only that part to the sheeting."),
    Text("Remove code.dav.purlin, or check the sheeting and its fixings for that load apart."),
)


@clause("6.2", "Purlin", Kind.SECTION, under=LIGHT_ROOF)
def purlin(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.purlin.any():
        return
    each = plastic_stresses(bar, forces)
    strength = sheet.let("fd", "fy/1.05", bar.strength, Quantity.STRESS)
    _write_forces(bar, forces, sheet)
    chi = sheet.let("χ", "4.1; 1 in tension", np.where(forces.N < 0, bar.chi, 1.0))
    normal = sheet.let("m", "(Nd/(χ·A) + Md,y/Wpl,y)/fd", (each.axial / chi + each.about_y) / strength)
    _write_interaction(bar, each, sheet, normal, strength, bar.purlin)
    sheet.assume(bar.purlin, Text("The sheeting holds the purlin's top flange, and takes the load down the slope."))
    upwards = np.abs(bar.bars.axes[:, :, 2])
    slope = upwards[:, 1] / np.maximum(upwards[:, 2], 0.5)
    downhill = 1.25 * (slope + 0.05) * bar.whole.highest(np.abs(forces.Vz)).max(axis=0)
    sheet.doubt(bar.purlin & (np.abs(forces.Vy) > downhill) & (each.about_z > 0.05 * strength), _PUSHED_SIDEWAYS)


@clause("6.5", "Slenderness in tension", Kind.LIMIT)
def tie_slenderness(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    # A beam that frame action barely stretches is no tie.
    least = np.where(bar.has_role(Role.BEAM), bar.whole.highest(stress.bending), 0.0)
    pulled = stress.axial > np.maximum(least, bar.negligible)
    slenderness = sheet.let("λ", "the greater about y and z", np.maximum(bar.slenderness_y, bar.slenderness_z))
    limit = np.where(bar.has_role(Role.BRACE) | bar.tension_only, 350.0, 250.0)
    tensioned = bar.tie_rod & (slenderness > limit)
    sheet.compare("λmax", "250, or 350 for bracing", limit, pulled & ~tensioned)
    sheet.doubt(pulled & tensioned, _TENSIONED_ROD)


def _follows_ipe_rule(bar: DavBars, each: PlasticStresses) -> Flags:
    ipe = bar.bars.each_section(lambda s: s.shape is Shape.I and s.name.upper().startswith("IPE"))
    return ipe & (np.max([each.axial, each.about_z, each.along_y], axis=0) <= bar.negligible)


def _write_forces(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("Nd", "", np.abs(forces.N), Quantity.FORCE)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Md,y", "", plastic_stresses(bar, forces).about_y * bar.Wpl_y, Quantity.MOMENT)
    sheet.let("Wpl,y", "", bar.Wpl_y, Quantity.MODULUS)


def _write_interaction(
    bar: DavBars, each: PlasticStresses, sheet: Sheet, normal: Floats, strength: Floats, where: Flags
) -> None:
    """Figura 2.3 is the line from (v, m) = (0.5, 1) to (1, k). It is measured along the ray from the origin."""
    of_area, of_modulus = bar.bars.each_section(flange_shares).T
    along_y, along_z = each.along_y * ~bar.purlin / strength, each.along_z / strength
    pulls = each.axial > bar.negligible
    share = np.where(along_y > along_z, 0.0, np.where(pulls, np.minimum(of_area, of_modulus), of_modulus))
    sheared = sheet.let("v", "the shear over its capacity (5.2)", np.maximum(along_y, along_z) / SHEAR_SHARE)
    sheet.let("k", "the flanges' share of the capacity", share)
    between = (normal + 2 * (1 - share) * sheared) / (2 - share)
    sheet.let("u", "max(m, v, (m + 2·(1 − k)·v)/(2 − k))", np.maximum(np.maximum(normal, sheared), between))
    sheet.compare("umax", "1", 1.0, where)


def flange_shares(section: Section) -> tuple[float, float]:
    """Of the area and of Wpl about y: what is left without the webs."""
    size = section.dimensions
    if section.shape not in (Shape.I, Shape.CHANNEL, Shape.RHS):
        return 0.0, 0.0
    bottom = size.tf_bottom or size.tf
    clear = size.h - size.tf - bottom
    webs = clear * size.tw * (2 if section.shape is Shape.RHS else 1)
    modulus = section.Wpl_y - webs * clear / 4
    if size.b_bottom:
        modulus = min(size.b * size.tf, size.b_bottom * bottom) * (size.h + clear) / 2
    return 1 - webs / section.A, modulus / section.Wpl_y
