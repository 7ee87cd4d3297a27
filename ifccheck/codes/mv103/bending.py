"""5.3: stresses in bent members."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, stresses_of
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, write_section_stress
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_WITH_WEBS = (Shape.I, Shape.CHANNEL, Shape.RHS)
_LEAST_FLANGE_SHARE = 0.15

_WARPING = Reason(
    Text("Torsion could overstress this open section by warping, and Anejo 3 is not covered."),
    Text("Check non-uniform torsion apart, or use a closed section."),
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
    compare_with_strength(bar, sheet, np.abs(stresses_of(bar, forces).axial) <= bar.negligible)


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
    stress, shear = stresses_of(bar, forces), forces.derived(_shears, bar)
    torsion_modulus = bar.bars.each_section(lambda section: section.Wt)
    twist = np.abs(forces.T) / torsion_modulus
    open_web, has_web = bar.is_shape(Shape.I, Shape.CHANNEL), bar.is_shape(*_WITH_WEBS)
    y, z = bar.bars.each_section(_top_of_web).T
    at_web = np.abs(stress.axial) + np.abs(stress.My) * z / bar.Iy + np.abs(stress.Mz) * y / bar.Iz
    web_sigma = np.where(has_web, at_web, stress.extreme)
    web_tau = np.where(open_web, shear.along_z, _together(bar, shear)) + twist
    flange_tau = np.where(has_web, shear.along_y + twist, 0.0)
    in_flange = (flange_tau > bar.negligible) & (stress.extreme**2 + 3 * flange_tau**2 > web_sigma**2 + 3 * web_tau**2)

    sheet.let("T*", "the torque", forces.T, Quantity.MOMENT)
    point = "at the top of the web, or at the worst fibre"
    sigma = sheet.let("σ*", point, np.where(in_flange, stress.extreme, web_sigma), Quantity.STRESS)
    tau = sheet.let("τ*", "from shear and T*, at that point", np.where(in_flange, flange_tau, web_tau), Quantity.STRESS)
    sheet.let("σco", "√(σ*² + 3·τ*²)", np.sqrt(sigma**2 + 3 * tau**2), Quantity.STRESS)
    compare_with_strength(bar, sheet, tau > 5 * bar.negligible)

    twisted = tau + _off_centre_torque(bar, forces) / torsion_modulus
    sheet.doubt((twisted > tau) & (stress.extreme**2 + 3 * twisted**2 > bar.sigma_u**2), _OFF_CENTRE)
    warping = bar.whole.highest(np.abs(forces.T)) * _warping_stress_per_torque(bar)
    sheet.doubt((warping > SLIGHT * bar.sigma_u) & (stress.extreme + warping > bar.sigma_u), _WARPING)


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
    return bar.bars.each_section(_web_area)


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


def _warping_stress_per_torque(bar: SteelBars) -> Floats:
    """An upper bound: the bimoment cannot exceed T times the lesser of the length and √(E·Iw/(G·It))."""

    def constants(section: Section) -> tuple[float, float]:
        if section.shape not in (Shape.I, Shape.CHANNEL, Shape.C, Shape.Z, Shape.GENERAL) or section.Iw <= 0:
            return 0.0, 0.0
        size = section.dimensions
        sectorial = size.h * max(size.b, size.b_bottom) / (4 if section.shape is Shape.I and not size.b_bottom else 2)
        return math.sqrt(E * section.Iw / (G * section.It)), sectorial / section.Iw

    decay, stress_per_bimoment = bar.bars.each_section(constants).T
    return np.minimum(decay, bar.whole.length) * stress_per_bimoment
