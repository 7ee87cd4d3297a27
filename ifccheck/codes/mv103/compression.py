"""Chapter 3: members in compression."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import (
    SLIGHT,
    is_centred,
    is_doubly_symmetric,
    mean_end_moment,
    stresses_of,
    symmetric_bending_stress,
    works_as_strut,
)
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, write_section_stress
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_RECONSTRUCTED_OMEGA = Text(
    "ω is reconstructed by Dutheil's formula and has not been compared with a printed Tabla 3.10. "
    "Give the table as omega in [code.mv103] to replace it."
)
_ECCENTRIC_OPEN_SECTION = Reason(
    Text("An open section without double symmetry is compressed and bent, and 3.9.4 does not cover it here."),
    Text('Check flexural-torsional buckling apart, or give lateral_restraint = "continuous" if it cannot twist.'),
)


@clause("3.5.6", "Slenderness in compression", Kind.LIMIT)
def slenderness_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("λ", "max(λy, λz, λT)", bar.slenderness)
    limit = np.where(bar.has_role(Role.BRACE), 250.0, 200.0)
    sheet.compare("λmax", "200, or 250 for bracing", limit, works_as_strut(bar, stresses_of(bar, forces)))


@clause("3.7", "Buckling under centred compression", Kind.BUCKLING)
def centred_compression(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    compressed = stress.buckling > bar.negligible
    for axis, slenderness in ((bar.about_y, bar.slenderness_y), (bar.about_z, bar.slenderness_z)):
        name = axis.name
        sheet.let(f"l{name}", "between the points that hold it", axis.spans.length, Quantity.LENGTH)
        sheet.let(f"β{name}", "3.4", axis.beta)
        sheet.let(f"λ{name}", f"β{name}·l{name}/i{name}, on principal axes", slenderness)
        axis.say_basis(sheet, compressed)
    sheet.let("λT", "3.5.5, flexure with torsion; open sections only", bar.slenderness_torsion)
    _write_buckling_stress(bar, stress.thrust, sheet)
    sheet.let("σ*", "N*·ω/A", stress.buckling, Quantity.STRESS)
    sheet.assume(compressed & ~bar.omega_given, _RECONSTRUCTED_OMEGA)
    compare_with_strength(bar, sheet, compressed, near=-forces.N)


@clause("3.9.1", "Section in compression with bending", Kind.SECTION)
def compressed_section(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    write_section_stress(bar, forces, sheet)
    compare_with_strength(bar, sheet, stresses_of(bar, forces).axial < -bar.negligible)


@clause("3.9.2", "Buckling under compression with bending", Kind.BUCKLING)
def compression_with_bending(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    sign_y, sign_z = bar.bars.moment_signs
    _write_buckling_stress(bar, stress.thrust, sheet)
    rule = "the peak, or from the end moments if it is at an end that cannot sway"
    moment_y = sheet.let("My*", rule, mean_end_moment(bar.about_y, stress.My * sign_y), Quantity.MOMENT)
    moment_z = sheet.let("Mz*", rule, mean_end_moment(bar.about_z, stress.Mz * sign_z), Quantity.MOMENT)
    sheet.let("Wy", "", bar.Wy, Quantity.MODULUS)
    sheet.let("Wz", "", bar.Wz, Quantity.MODULUS)

    only_y = (bar.about_z.beta == 0) & (moment_z / bar.Wz <= bar.negligible)
    only_z = (bar.about_y.beta == 0) & (moment_y / bar.Wy <= bar.negligible)
    symmetric = bar.bars.each_section(is_doubly_symmetric)
    # The second formula of the clause, for the tensioned edge, is covered by taking the lesser modulus.
    in_plane = (only_y | only_z) & bar.bars.each_section(lambda section: not section.Iyz) & (bar.slenderness <= 300)
    factor = sheet.let("k", "0.9 if it can buckle only in the plane of the moment, else 1", np.where(in_plane, 0.9, 1))
    bending = symmetric_bending_stress(bar, moment_y, moment_z)
    sheet.let("σ*", "N*·ω/A + k·(My*/Wy + Mz*/Wz)", stress.buckling + factor * bending, Quantity.STRESS)
    compare_with_strength(bar, sheet, (stress.buckling > bar.negligible) & (bending > bar.negligible), stress.bending)

    if not symmetric.all():
        eccentric = np.minimum(stress.buckling, bending) > SLIGHT * bar.sigma_u
        can_twist = ~symmetric & (bar.restraint_spacing != 0)
        sheet.doubt(eccentric & can_twist & ~is_centred(bar, forces), _ECCENTRIC_OPEN_SECTION)


@clause("3.9.4", "Flexural-torsional buckling under eccentric compression", Kind.BUCKLING)
def eccentric_flexural_torsional(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """For doubly symmetric I sections, where rx and y0 are zero. With little thrust it is left to 5.5."""
    stress = stresses_of(bar, forces)
    applies = bar.is_shape(Shape.I) & bar.bars.each_section(is_doubly_symmetric) & (stress.buckling > 0.1 * bar.sigma_u)
    moment = mean_end_moment(bar.about_y, stress.My * bar.bars.moment_signs[0])
    sheet.let("N*", "the greatest compression in the span", stress.thrust, Quantity.FORCE)
    sheet.let("My*", "as in 3.9.2", moment, Quantity.MOMENT)
    arm = sheet.let("a", "My*/N*", moment / np.where(applies, stress.thrust, np.inf), Quantity.SIZE)
    radius = sheet.let("i0", "√(iy² + iz²)", np.sqrt((bar.Iy + bar.Iz) / bar.A), Quantity.SIZE)
    bending = sheet.let("λz", "", bar.slenderness_z) ** 2
    twist = sheet.let("λT", "3.5.5.2", bar.slenderness_twist) ** 2
    root = np.sqrt((bending - twist) ** 2 / 4 + bending * twist * (arm / radius) ** 2)
    formula = "√{(λz² + λT²)/2 + √[(λz² − λT²)²/4 + (λz·λT·a/i0)²]}"
    ideal = sheet.let("λT1", formula, np.sqrt((bending + twist) / 2 + root))
    omega = sheet.let("ω", "Tabla 3.10", bar.omega_at(ideal)[0])
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("σ*", "N*·ω/A", stress.thrust * omega / bar.A, Quantity.STRESS)
    compare_with_strength(
        bar, sheet, applies & (bending * twist * arm > 0) & (moment / bar.Wy > bar.negligible), stress.bending
    )


def _write_buckling_stress(bar: SteelBars, thrust: Floats, sheet: Sheet) -> None:
    sheet.let("λ", "max(λy, λz, λT)", bar.slenderness)
    sheet.let("ω", "Tabla 3.10", bar.omega)
    sheet.let("N*", "the greatest compression in the span", thrust, Quantity.FORCE)
    sheet.let("A", "", bar.A, Quantity.AREA)
