"""6.2.1, 6.2.5 and 6.2.8 to 6.2.10: bending, alone and with the other forces."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.ec3 import sources
from ifccheck.codes.ec3.axial import write_strength
from ifccheck.codes.ec3.classification import PLASTIC_SHAPES, section_classes
from ifccheck.codes.ec3.resistances import (
    Resistances,
    design_moments,
    elastic_stress,
    holes_count,
    interaction,
    resistances_of,
)
from ifccheck.codes.ec3.scope import doubt_what_is_not_covered
from ifccheck.codes.ec3.shear import shears_of, strength_left
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_BY_CLASS = "plastic, elastic or effective by the class, and net at holes"
_REDUCED_BELOW = 0.999


@clause("6.2.5", "Bending", Kind.SECTION, verified_by=sources.OPEN_SECTIONS)
def bending(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    """It also speaks for a member with no force at all."""
    stress, resistances = stresses_of(bar, forces), resistances_of(bar, forces)
    applies = (stress.bending > 1e-3 * bar.negligible) | (np.abs(stress.axial) <= bar.negligible)
    _compare_worse_axis(bar, forces, sheet, resistances, "Mc,Rd", applies)
    sheet.assume(stress.sags, Text("A tie rod hangs as a cable: the bending from its own weight is left out."))
    sheet.assume(
        applies & holes_count(bar), Text("The holes are taken in the tension flange, and weaken it in bending (6.2.5).")
    )
    doubt_what_is_not_covered(bar, forces, sheet)


@clause("6.2.8", "Bending with shear", Kind.SECTION, verified_by=sources.STEELSNAKES)
def bending_with_shear(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    applies = _is_reduced(bar, forces) & (stresses_of(bar, forces).bending > bar.negligible)
    if applies.any():
        _write_shear(bar, forces, sheet)
        reduced = resistances_of(bar, forces).scaled(strength_left(bar, forces))
        _compare_worse_axis(bar, forces, sheet, reduced, "MV,Rd", applies)


@clause("6.2.9", "Bending with axial force, or about both axes", Kind.SECTION, verified_by=sources.WITH_AXIAL_FORCE)
def bending_with_axial_force(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    axial, about_y, about_z = _acting(bar, forces)
    # Warping is checked here alone, even where it comes with nothing else.
    warps = shears_of(bar, forces).warping_normal > bar.negligible
    applies = bar.is_shape(*PLASTIC_SHAPES) & ((axial & (about_y | about_z)) | (about_y & about_z) | warps)
    if applies.any():
        _compare_interaction(bar, forces, sheet, resistances_of(bar, forces), applies)


@clause("6.2.10", "Bending with shear and axial force", Kind.SECTION, verified_by=sources.STEELSNAKES)
def bending_with_shear_and_axial_force(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    axial, about_y, about_z = _acting(bar, forces)
    applies = _is_reduced(bar, forces) & (axial | (about_y & about_z))
    if applies.any():
        _write_shear(bar, forces, sheet)
        _compare_interaction(
            bar, forces, sheet, resistances_of(bar, forces).scaled(strength_left(bar, forces)), applies
        )


@clause("6.2.1", "Yield criterion", Kind.SECTION, verified_by=sources.STEELSNAKES)
def yield_criterion(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    """For the shapes that have no plastic rules. The peak σ is taken with the peak τ, which is safe."""
    elastic = ~bar.is_shape(*PLASTIC_SHAPES)
    if not elastic.any():
        return
    shears = shears_of(bar, forces)
    _write_section(bar, forces, sheet)
    _write_forces(bar, forces, sheet)
    sigma = elastic_stress(bar, forces, resistances_of(bar, forces))
    sheet.let("σx,Ed", "at the worst fibre of the effective or net section", sigma, Quantity.STRESS)
    tau = sheet.let("τEd", "the peak from shear and torsion", shears.used_y * bar.shear_strength, Quantity.STRESS)
    sheet.let("σv,Ed", "√(σx,Ed² + 3·τEd²)", np.sqrt(sigma**2 + 3 * tau**2), Quantity.STRESS)
    sheet.compare("fyd", "fy/γM0", bar.strength, elastic)


def _acting(bar: Ec3Bars, forces: Forces) -> tuple[Flags, Flags, Flags]:
    """Where there is N, My and Mz."""
    My, Mz = design_moments(bar, forces)
    return np.abs(forces.N) > bar.negligible * bar.A, My > bar.negligible * bar.Wy, Mz > bar.negligible * bar.Wz


def _is_reduced(bar: Ec3Bars, forces: Forces) -> Flags:
    """Past its shear resistance a section fails by 6.2.6 or 6.2.7, and has nothing left to reduce."""
    shears = shears_of(bar, forces)
    holds = np.maximum(shears.used_y, shears.used_z) <= 1 + 1e-6
    return holds & bar.is_shape(*PLASTIC_SHAPES) & (strength_left(bar, forces).min(axis=0) < _REDUCED_BELOW)


def _write_section(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    write_strength(bar, sheet)
    sheet.let("class", "Table 5.2", section_classes(bar, forces).section_class.astype(np.float64))


def _write_shear(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    shears = shears_of(bar, forces)
    used = sheet.let("v", "shear and torsion over their resistance", np.maximum(shears.used_y, shears.used_z))
    sheet.let("ρ", "the shear area's loss of strength, by (6.29)", np.clip(2 * used - 1, 0, 1) ** 2)


def _write_forces(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    My, Mz = design_moments(bar, forces)
    sheet.let("NEd", "", np.abs(forces.N), Quantity.FORCE)
    sheet.let("My,Ed", "with the shift of a class 4 centroid", My, Quantity.MOMENT)
    sheet.let("Mz,Ed", "with that shift, and with warping", Mz, Quantity.MOMENT)


def _compare_worse_axis(
    bar: Ec3Bars, forces: Forces, sheet: Sheet, resistances: Resistances, symbol: str, where: Flags
) -> None:
    stress = stresses_of(bar, forces)
    My, Mz = np.abs(stress.My), np.abs(stress.Mz)
    about_y = My / resistances.My >= Mz / resistances.Mz - 1e-12
    moment: Floats = np.where(bar.is_shape(Shape.CHS, Shape.ROUND), np.hypot(My, Mz), np.where(about_y, My, Mz))
    resistance = np.where(about_y, resistances.My, resistances.Mz)
    _write_section(bar, forces, sheet)
    sheet.let("My,Ed", "", My, Quantity.MOMENT)
    sheet.let("Mz,Ed", "", Mz, Quantity.MOMENT)
    sheet.let("W", _BY_CLASS, resistance / bar.strength, Quantity.MODULUS)
    sheet.let("MEd", "about the worse axis", moment, Quantity.MOMENT)
    sheet.compare(symbol, "W·fy/γM0", resistance, where)


def _compare_interaction(bar: Ec3Bars, forces: Forces, sheet: Sheet, resistances: Resistances, where: Flags) -> None:
    found = interaction(bar, forces, resistances)
    _write_section(bar, forces, sheet)
    _write_forces(bar, forces, sheet)
    sheet.let("NRd", "6.2.3 or 6.2.4", resistances.N, Quantity.FORCE)
    sheet.let("n", "NEd/NRd", found.n)
    sheet.let("My,Rd", "6.2.5", resistances.My, Quantity.MOMENT)
    sheet.let("Mz,Rd", "6.2.5", resistances.Mz, Quantity.MOMENT)
    sheet.let("MN,y,Rd", "reduced for n where 6.2.9.1 holds", found.My, Quantity.MOMENT)
    sheet.let("MN,z,Rd", "reduced for n where 6.2.9.1 holds", found.Mz, Quantity.MOMENT)
    sheet.let("α", "6.2.9.1(6)", found.alpha)
    sheet.let("β", "6.2.9.1(6)", found.beta)
    sheet.let("η", "(6.31) and (6.41), or the linear sum of (6.2), (6.42) or (6.44)", found.used)
    sheet.compare("ηmax", "", 1.0, where)
