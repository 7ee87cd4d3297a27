"""6.2.6 and 6.2.7: shear and torsion, and what they leave of the strength in bending (6.2.8)."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, is_doubly_symmetric, stresses_of
from ifccheck.codes.ec3 import sources
from ifccheck.codes.ec3.axial import write_strength
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.mechanics.plates import web_of
from ifccheck.mechanics.warping import restrained_torsion, warping_moduli
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.text import Reason, Text

_OPEN = (Shape.I, Shape.CHANNEL)
_ONE_AREA = (Shape.CHS, Shape.ROUND, Shape.RECTANGLE)
"""The same steel carries both shears, which are the components of one vector."""
_LEAST_LEFT = 0.01
"""Keeps the bending checks finite where the shear takes all of its resistance."""

_UNKNOWN_WARPING = Reason(
    Text("The member is twisted, and the warping stresses of its section are not known."),
    Text("Check non-uniform torsion apart, or give a standard section in a [[members]] block."),
)
_OFF_CENTRE = Reason(
    Text("The section would be overstressed in torsion unless its load passes through the shear centre."),
    Text("Give lateral_restraint if something keeps it from twisting."),
)


@dataclass(frozen=True)
class Shears:
    along_z: Floats
    """V over its resistance, with no torsion; likewise `along_y`."""
    along_y: Floats
    uniform: Floats
    """The shear stress of St Venant torsion."""
    warping_shear: Floats
    warping_normal: Floats
    used_z: Floats
    """The share of the resistance along z that shear and torsion take together; likewise `used_y`."""
    used_y: Floats


def shear_areas(section: Section) -> tuple[float, float]:
    """Along y and z: Av of 6.2.6(3) with η = 1, or for a shape that is checked elastically what gives its peak τ."""
    size, web = section.dimensions, web_of(section)
    if section.shape in _ONE_AREA:
        area = 2 * section.A / math.pi if section.shape is Shape.CHS else section.A
        return area, area
    if web is None or section.shape not in (*_OPEN, Shape.RHS):
        return section.As_y, section.As_z
    webs = web.count * web.depth * web.thickness
    if section.make is Make.WELDED or (section.shape is Shape.RHS and size.tw != size.tf):
        return section.A - webs, webs
    if section.shape is Shape.RHS:
        return section.A * size.b / (size.b + size.h), section.A * size.h / (size.b + size.h)
    flanges = size.b * size.tf + (size.b_bottom or size.b) * (size.tf_bottom or size.tf)
    root = size.tw + size.r * (2 if section.shape is Shape.I else 1)
    return section.A - webs, max(section.A - flanges + root * web.flange_thickness, webs)


def shears_of(bar: Ec3Bars, forces: Forces) -> Shears:
    return forces.derived(_shears, bar)


def _shears(bar: Ec3Bars, forces: Forces) -> Shears:
    area_y, area_z = bar.bars.each_section(shear_areas).T
    y, z = np.abs(forces.Vy) / (area_y * bar.shear_strength), np.abs(forces.Vz) / (area_z * bar.shear_strength)
    apart = bar.is_shape(*_OPEN, Shape.RHS)
    together = np.where(bar.is_shape(*_ONE_AREA), np.hypot(y, z), y + z)
    y, z = np.where(apart, y, together), np.where(apart, z, together)
    uniform = np.abs(forces.T) / bar.bars.each_section(lambda section: section.Wt)
    normal, warping = _warping_stresses(bar, forces)
    twist, warp, is_open = uniform / bar.shear_strength, warping / bar.shear_strength, bar.is_shape(*_OPEN)

    def with_torsion(shear: Floats) -> Floats:
        """(6.26) to (6.28), solved for the factor by which all the forces stand from their limit."""
        return np.where(is_open, twist / 2.5 + np.hypot(twist / 2.5, shear), shear + twist)

    # The web of an I does not warp.
    return Shears(
        z, y, uniform, warping, normal, with_torsion(z + warp * ~bar.is_shape(Shape.I)), with_torsion(y + warp)
    )


def _warping_stresses(bar: Ec3Bars, forces: Forces) -> tuple[Floats, Floats]:
    normal, shear = np.zeros(forces.T.shape), np.zeros(forces.T.shape)
    high, low = bar.whole.highest(forces.T), bar.whole.lowest(forces.T)
    torque, reverses = np.maximum(high, -low), high * low < 0
    if torque.max() > 1e-6:
        for section, _, at in bar.alike:
            stress = restrained_torsion(section, torque[:, at], bar.whole.length[at], bar.G / bar.E, reverses[:, at])
            if stress is not None:
                normal[:, at], shear[:, at] = stress.normal, stress.shear
    return normal, shear


@clause("6.2.6", "Shear", Kind.SHEAR, verified_by=sources.OPEN_SECTIONS)
def shear(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    shears = shears_of(bar, forces)
    area_y, area_z = bar.bars.each_section(shear_areas).T
    along_z: Flags = np.abs(forces.Vz) / area_z >= np.abs(forces.Vy) / area_y
    used = np.maximum(shears.along_y, shears.along_z)
    write_strength(bar, sheet)
    sheet.let("Vz,Ed", "", forces.Vz, Quantity.FORCE)
    sheet.let("Vy,Ed", "", forces.Vy, Quantity.FORCE)
    area = np.asarray(np.where(along_z, area_z, area_y), dtype=np.float64)
    sheet.let("Av", "6.2.6(3), or elastic by 6.2.6(4)", area, Quantity.AREA)
    resistance = area * bar.shear_strength
    sheet.let("VEd", "the worse shear, with the other where they meet", used * resistance, Quantity.FORCE)
    sheet.compare("Vc,Rd", "Av·fy/(√3·γM0)", resistance, used > 1e-6)
    sheet.doubt(_twists_off_centre(bar, forces), _OFF_CENTRE)


def _twists_off_centre(bar: Ec3Bars, forces: Forces) -> Flags:
    """Whether a load through the centroid would yield the section. Each hold takes off the torque up to there."""
    arm_y, arm_z, modulus = bar.bars.each_section(lambda s: (*np.abs(s.shear_centre), s.Wt)).T
    free_share = np.where(np.isnan(bar.restraint_spacing), 1.0, bar.restraint_spacing / bar.about_y.spans.length)
    extra = np.minimum(free_share, 1.0) * (np.abs(forces.Vz) * arm_y + np.abs(forces.Vy) * arm_z) / modulus
    shears = shears_of(bar, forces)
    tau = extra + np.maximum(shears.used_y, shears.used_z) * bar.shear_strength
    overstressed = np.hypot(stresses_of(bar, forces).extreme / bar.strength, tau / bar.shear_strength) > 1
    return overstressed & (extra > SLIGHT * bar.shear_strength)


@clause("6.2.7", "Torsion with shear", Kind.TORSION, verified_by=sources.STEELSNAKES)
def torsion(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    shears = shears_of(bar, forces)
    twisted = shears.uniform > bar.negligible
    sheet.assume(
        shears.warping_normal > bar.negligible,
        Text("Warping stresses are upper bounds, for ends that cannot warp. They are added to those of bending."),
    )
    if not twisted.any():
        return
    write_strength(bar, sheet)
    sheet.let("τRd", "fy/(√3·γM0)", bar.shear_strength, Quantity.STRESS)
    sheet.let("TEd", "", np.abs(forces.T), Quantity.MOMENT)
    sheet.let("Wt", "", bar.bars.each_section(lambda section: section.Wt), Quantity.MODULUS)
    sheet.let("τt,Ed", "TEd/Wt", shears.uniform, Quantity.STRESS)
    sheet.let("τw,Ed", "from warping, an upper bound", shears.warping_shear, Quantity.STRESS)
    sheet.let("v", "shear over its resistance (6.2.6)", np.maximum(shears.along_y, shears.along_z))
    used = sheet.let("vT", "v with torsion, by (6.26) to (6.28)", np.maximum(shears.used_y, shears.used_z))
    alone = (shears.uniform + shears.warping_shear) / bar.shear_strength
    sheet.let("η", "max((τt,Ed + τw,Ed)/τRd, vT)", np.maximum(alone, used))
    sheet.compare("ηmax", "", 1.0, twisted)
    unknown = bar.bars.each_section(lambda section: warping_moduli(section) is None and section.Iw > 0)
    sheet.doubt(unknown & (shears.uniform > SLIGHT * bar.shear_strength), _UNKNOWN_WARPING)


def strength_left(bar: Ec3Bars, forces: Forces) -> Floats:
    """(3, combination, station): the shares of A, Wy and Wz left when the shear areas yield at (1 - ρ)·fy."""
    return forces.derived(_strength_left, bar)


def _strength_left(bar: Ec3Bars, forces: Forces) -> Floats:
    shears = shears_of(bar, forces)
    rho_y, rho_z = (np.clip(2 * used - 1, 0, 1) ** 2 for used in (shears.used_y, shears.used_z))
    in_web = bar.bars.each_section(_shares_in_web).T[:, None, :]
    left = 1 - rho_z * in_web - rho_y * (1 - in_web)
    # In a closed or solid section the torque stresses every fibre, so the yield criterion holds as well.
    twist = np.minimum(shears.uniform / bar.shear_strength, 1.0) * ~bar.is_shape(*_OPEN)
    return np.maximum(np.minimum(left, np.sqrt(1 - twist**2)), _LEAST_LEFT)


def _shares_in_web(section: Section) -> tuple[float, float, float]:
    """Of A, Wpl,y and Wpl,z, in the area that carries shear along z."""
    web, size = web_of(section), section.dimensions
    if web is None:
        return 1.0, 1.0, 1.0
    area = shear_areas(section)[1]
    if section.shape is Shape.I:
        own = web.depth * web.thickness
        about_y, about_z = own * web.depth / 4, own * web.thickness / 4
        if not is_doubly_symmetric(section):
            # The plastic axis is off the web's middle, and without the web the lesser flange decides.
            about_y = section.Wpl_y - web.flange_width * web.flange_thickness * (web.depth + web.flange_thickness)
    else:
        about_y, about_z = area * size.h / 4, area * abs(web.edges[0][0])
    return min(area / section.A, 1.0), min(about_y / section.Wpl_y, 1.0), min(about_z / section.Wpl_z, 1.0)
