"""Chapter 4: members in tension."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.mv103.plastic_field import replaces_section_checks
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import (
    compare_with_strength,
    moments_count,
    net_stresses,
    write_axial_force,
    write_section_stress,
)
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text


def works_as_tie(bar: SteelBars, forces: Forces) -> Flags:
    """Whether the limits for ties apply. A beam that frame action barely pulls is still a beam."""
    stress = stresses_of(bar, forces)
    mainly = ~bar.has_role(Role.BEAM) | (stress.axial >= bar.whole.highest(stress.bending))
    return mainly & (stress.axial > bar.negligible)


def greatest_tie_slenderness(bar: SteelBars) -> Floats:
    return np.where(bar.has_role(Role.BRACE), 400.0, 300.0)


@clause("4.3", "Slenderness in tension", Kind.LIMIT)
def slenderness_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    pulled = works_as_tie(bar, forces)
    exempt = bar.tie_rod | bar.tension_only
    sheet.let("λ", "max(λy, λz)", np.maximum(bar.slenderness_y, bar.slenderness_z))
    sheet.compare("λmax", "300, or 400 for bracing", greatest_tie_slenderness(bar), pulled & ~exempt)
    sheet.assume(pulled & exempt, Text("The member is a tie, to which the slenderness limit of 4.3 does not apply."))


@clause("4.4", "Centred tension", Kind.SECTION)
def centred_tension(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = net_stresses(bar, forces)
    write_axial_force(bar, forces, sheet)
    sheet.let("σ*", "N*/A", np.maximum(stress.axial, 0), Quantity.STRESS)
    compare_with_strength(bar, sheet, stress.axial > bar.negligible)


@clause("4.5", "Tension with bending", Kind.SECTION)
def tension_with_bending(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = net_stresses(bar, forces)
    write_section_stress(bar, forces, sheet)
    bent = (stress.bending > 1e-6 * bar.negligible) & moments_count(bar, forces, sheet)
    compare_with_strength(bar, sheet, (stress.axial > bar.negligible) & bent & ~replaces_section_checks(bar, forces))


@clause("4.5.2", "Single angle or tee in tension", Kind.SECTION)
def single_angle_or_tee(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    single = bar.is_shape(Shape.ANGLE, Shape.TEE)
    if not single.any():
        return
    stress = net_stresses(bar, forces)
    pulled = single & (stress.axial > bar.negligible)
    write_axial_force(bar, forces, sheet)
    stretch = stress.stretch * moments_count(bar, forces, sheet)
    sheet.let("σM*", "the tension from the moments of the analysis", stretch, Quantity.STRESS)
    sheet.let("σ*", "1.25·N*/A + σM*", 1.25 * np.maximum(stress.axial, 0) + stretch, Quantity.STRESS)
    compare_with_strength(bar, sheet, pulled)
    sheet.assume(pulled, Text("The angle or tee is taken as joined by one leg or by its flange (4.5.2)."))
