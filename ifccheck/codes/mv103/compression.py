"""Chapter 3: members in compression."""

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import mean_end_moment, stresses_of, symmetric_bending_stress, works_as_strut
from ifccheck.codes.mv103.plastic import replaces_buckling_checks
from ifccheck.codes.mv103.plastic_field import replaces_section_checks
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, moments_count, write_section_stress
from ifccheck.codes.mv103.strut import Shortening, strut_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Text

_NOTABLY_SHORTER = 0.995

_RECONSTRUCTED_OMEGA = Text(
    "ω is reconstructed by Dutheil's formula and has not been compared with a printed Tabla 3.10. "
    "Give the table as omega in [code.mv103] to replace it."
)
_WEAK_WALLS = Text("Walls under 115 mm thick, or with openings, do not hold the column and are not counted (2.1.1).")
_TAPER = Text("The taper counts by 3.5.4 where a doubly symmetric member is pinned at both ends, else by its least I.")


def greatest_slenderness(bar: SteelBars) -> Floats:
    return np.where(bar.has_role(Role.BRACE), 250.0, 200.0)


@clause("3.5.6", "Slenderness in compression", Kind.LIMIT)
def slenderness_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("λ", "max(λy, λz, λT)", strut_of(bar, forces).slenderness)
    is_strut = works_as_strut(bar, stresses_of(bar, forces))
    sheet.compare("λmax", "200, or 250 for bracing", greatest_slenderness(bar), is_strut)


@clause("3.7", "Buckling under centred compression", Kind.BUCKLING)
def centred_compression(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    strut = strut_of(bar, forces)
    compressed = strut.stress > bar.negligible
    _write_slenderness(bar, bar.about_y, strut.about_y, strut.slenderness_y, compressed, sheet)
    _write_slenderness(bar, bar.about_z, strut.about_z, strut.slenderness_z, compressed, sheet)
    sheet.let("λT", "3.5.5, flexure with torsion; open sections only", strut.slenderness_torsion)
    write_buckling_stress(bar, forces, sheet)
    sheet.let("σ*", "N*·ω/A", strut.stress, Quantity.STRESS)
    sheet.assume(compressed & ~strut.omega_given, _RECONSTRUCTED_OMEGA)
    sheet.assume(compressed & bar.walled & (bar.about_y.beta * bar.about_z.beta > 0), _WEAK_WALLS)
    sheet.assume(compressed & bar.tapers.where, _TAPER)
    compare_with_strength(bar, sheet, compressed & ~_is_left_to_6_4(bar, forces), near=-forces.N)


@clause("3.9.1", "Section in compression with bending", Kind.SECTION)
def compressed_section(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    write_section_stress(bar, forces, sheet)
    compressed = (stresses_of(bar, forces).axial < -bar.negligible) & ~replaces_section_checks(bar, forces)
    compare_with_strength(bar, sheet, compressed & (moments_count(bar, forces, sheet) | bar.tapers.where))


@clause("3.9.2", "Buckling under compression with bending", Kind.BUCKLING)
def compression_with_bending(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    strut = strut_of(bar, forces)
    write_buckling_stress(bar, forces, sheet)
    rule = "the peak, or from the end moments if it is at an end that cannot sway"
    moment_y, moment_z = buckling_moments(bar, forces)
    sheet.let("My*", rule, moment_y, Quantity.MOMENT)
    sheet.let("Mz*", rule, moment_z, Quantity.MOMENT)
    _, share_y, share_z = bar.taper_shares
    modulus_y = sheet.let("Wy", "", bar.Wy * share_y, Quantity.MODULUS)
    modulus_z = sheet.let("Wz", "", bar.Wz * share_z, Quantity.MODULUS)

    only_y = (bar.about_z.beta == 0) & (moment_z / modulus_z <= bar.negligible)
    only_z = (bar.about_y.beta == 0) & (moment_y / modulus_y <= bar.negligible)
    # The second formula of the clause, for the tensioned edge, is covered by taking the lesser modulus.
    in_plane = (only_y | only_z) & bar.bars.each_section(lambda section: not section.Iyz) & (strut.slenderness <= 300)
    factor = sheet.let("k", "0.9 if it can buckle only in the plane of the moment, else 1", np.where(in_plane, 0.9, 1))
    bending = symmetric_bending_stress(bar, moment_y / share_y, moment_z / share_z)
    sheet.let("σ*", "N*·ω/A + k·(My*/Wy + Mz*/Wz)", strut.stress + factor * bending, Quantity.STRESS)
    both = (strut.stress > bar.negligible) & (bending > bar.negligible) & moments_count(bar, forces, sheet)
    compare_with_strength(bar, sheet, both & ~_is_left_to_6_4(bar, forces), stresses_of(bar, forces).bending)


def _is_left_to_6_4(bar: SteelBars, forces: Forces) -> Flags:
    """6.4 passes over a thrust that is negligible without ω, which may still buckle a slender bar."""
    return replaces_buckling_checks(bar, forces) & (stresses_of(bar, forces).thrust > bar.negligible * bar.A)


def buckling_moments(bar: SteelBars, forces: Forces) -> tuple[Floats, Floats]:
    """The sizes of My* and Mz* in 3.9.2. A tapered member takes each section with its own moments."""
    return forces.derived(_buckling_moments, bar)


def _buckling_moments(bar: SteelBars, forces: Forces) -> tuple[Floats, Floats]:
    stress = stresses_of(bar, forces)
    y, z = (
        np.where(bar.tapers.where, np.abs(moment), mean_end_moment(axis, moment * sign))
        for axis, moment, sign in zip(
            (bar.about_y, bar.about_z), (stress.My, stress.Mz), bar.bars.moment_signs, strict=True
        )
    )
    return y, z


def write_buckling_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    strut = strut_of(bar, forces)
    sheet.let("λ", "max(λy, λz, λT)", strut.slenderness)
    sheet.let("ω", "Tabla 3.10", strut.omega)
    sheet.let("N*", "the greatest compression in the span", stresses_of(bar, forces).thrust, Quantity.FORCE)
    sheet.let("A", "", bar.buckling_area, Quantity.AREA)


def _write_slenderness(
    bar: SteelBars, axis: BucklingAxis, shortening: Shortening, slenderness: Floats, compressed: Flags, sheet: Sheet
) -> None:
    name = axis.name
    sheet.let(f"l{name}", "between the points that hold it", axis.spans.length, Quantity.LENGTH)
    sheet.let(f"β{name}", "3.4", axis.beta * shortening.share)
    formula = "βy·ly/iy, on principal axes" if name == "y" else "βz·lz/iz, on principal axes"
    sheet.let(f"λ{name}", formula, slenderness)
    axis.say_basis(sheet, compressed)
    sheet.assume(
        compressed & (shortening.share < _NOTABLY_SHORTER * shortening.by_crossing),
        Text("β{axis} is lowered because the force varies along the span (3.4.2 b, 3.4.5, 3.4.6).", axis=name),
    )
    sheet.assume(
        compressed & (shortening.by_crossing < 1),
        Text(
            "β{axis} is lowered by the tension in the crossing diagonal. Their joint is taken to have a quarter "
            "of the fasteners or welds of an end (3.4.2 b).",
            axis=name,
        ),
    )
    sheet.assume(
        compressed & (axis.beta > 0) & (bar.added_slenderness[name] > 0),
        Text("λ{axis} is the ideal slenderness of the built-up member, √(λ² + m/2·λ1²) (3.5.2).", axis=name),
    )
