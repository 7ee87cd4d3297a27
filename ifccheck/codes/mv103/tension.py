"""Chapter 4: members in tension. The gross section stands for the net one, as models hold no holes."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, write_section_stress
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text


@clause("4.3", "Slenderness in tension", Kind.LIMIT)
def slenderness_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    mainly = ~bar.has_role(Role.BEAM) | (stress.axial >= bar.whole.highest(stress.bending))
    pulled = mainly & (stress.axial > bar.negligible)
    exempt = bar.tie_rod | bar.tension_only
    sheet.let("λ", "max(λy, λz)", np.maximum(bar.slenderness_y, bar.slenderness_z))
    sheet.compare("λmax", "300, or 400 for bracing", np.where(bar.has_role(Role.BRACE), 400.0, 300.0), pulled & ~exempt)
    sheet.assume(pulled & exempt, Text("The member is a tie, to which the slenderness limit of 4.3 does not apply."))


@clause("4.4", "Centred tension", Kind.SECTION)
def centred_tension(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("σ*", "N*/A", np.maximum(stress.axial, 0), Quantity.STRESS)
    compare_with_strength(bar, sheet, stress.axial > bar.negligible)


@clause("4.5", "Tension with bending", Kind.SECTION)
def tension_with_bending(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    write_section_stress(bar, forces, sheet)
    compare_with_strength(bar, sheet, (stress.axial > bar.negligible) & (stress.bending > 1e-6 * bar.negligible))


@clause("4.5.2", "Single angle or tee in tension", Kind.SECTION)
def single_angle_or_tee(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    single = bar.is_shape(Shape.ANGLE, Shape.TEE)
    if not single.any():
        return
    stress = stresses_of(bar, forces)
    pulled = single & (stress.axial > bar.negligible)
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("σM*", "the tension from the moments of the analysis", stress.stretch, Quantity.STRESS)
    sheet.let("σ*", "1.25·N*/A + σM*", 1.25 * np.maximum(stress.axial, 0) + stress.stretch, Quantity.STRESS)
    compare_with_strength(bar, sheet, pulled)
    sheet.assume(pulled, Text("The angle or tee is taken as joined by one leg or by its flange (4.5.2)."))
