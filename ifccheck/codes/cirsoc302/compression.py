"""2.2 and 2.4: straight bars in compression, with or without bending."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import mean_end_moment, stresses_of, works_as_strut
from ifccheck.codes.cirsoc302.omega import E, G
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import bending_of, strut_of
from ifccheck.mechanics.lateral import eccentric_slenderness
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

_TWIST_FROM = 0.1
"""Of the allowable stress. With less ω·N/A, a bent bar's twisting is left to chapter 5."""
_BY_THEORY = Text("Buckling with twist is by elastic theory, as CIRSOC 302-1 was not at hand.")
_MOMENT_RULE = "2.4.4: the peak, or from the end moments if it is at an end that cannot sway"


@clause("2.2.2", "Slenderness in compression", Kind.LIMIT)
def slenderness_limit(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if bar.structure == "tower":
        return
    limit = np.where(bar.has_role(Role.BRACE), 200.0, 150.0) if bar.structure == "bridge" else 250.0
    sheet.let("λ", "the greater about y and z", strut_of(bar, forces).slenderness)
    rule = "250; in a bridge 150, or 200 for bracing"
    sheet.compare("λmax", rule, limit, works_as_strut(bar, stresses_of(bar, forces)))


@clause("2.2.4.1", "Buckling under centred compression", Kind.BUCKLING)
def centred_compression(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    strut = strut_of(bar, forces)
    for axis, factor, slenderness in (
        (bar.about_y, strut.factor_y, strut.slenderness_y),
        (bar.about_z, strut.factor_z, strut.slenderness_z),
    ):
        sheet.let(f"sK{axis.name}", "the buckling length (2.2.3)", factor * axis.length, Quantity.LENGTH)
        sheet.let(f"λ{axis.name}", "that over the radius of gyration, on principal axes", slenderness)
        axis.say_basis(sheet, strut.compressed)
        sheet.assume(strut.compressed & (factor < 1), Text("The chord's two halves carry unequal forces (2.2.3.2.2)."))
    slenderness = sheet.let("λ", "max(λy, λz)", strut.slenderness)
    compare_centred(bar, forces, sheet, slenderness, ~bar.built_up & ~bar.is_arch)


@clause("2.2.4.2", "Buckling with twist under centred compression", Kind.BUCKLING)
def torsional_buckling(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    strut = strut_of(bar, forces)
    shortened = np.minimum(strut.factor_y, strut.factor_z) < 1
    twists = (bar.twist_excess > 1.001) | (shortened & (bar.slenderness_twist > strut.slenderness))
    if twists.any():
        ideal = sheet.let("λVi", "of the Euler strut with the same critical load", _with_twist(bar))
        compare_centred(bar, forces, sheet, ideal, twists)
        sheet.assume(sheet.applies, _BY_THEORY)


@clause("2.4.2", "Buckling under compression with bending in one plane", Kind.BUCKLING)
def bending_in_one_plane(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    strut, (about_y, about_z, skew) = strut_of(bar, forces), bent_planes(bar, forces)
    if (applies := strut.compressed & (about_y ^ about_z) & ~skew).any():
        own = np.where(about_y, strut.slenderness_y, strut.slenderness_z)
        _compare_bent(bar, forces, sheet, sheet.let("λ", "in the plane of the moment", own), applies)


@clause("2.4.6", "Buckling under compression with bending in two planes", Kind.BUCKLING)
def bending_in_two_planes(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    strut, (about_y, about_z, skew) = strut_of(bar, forces), bent_planes(bar, forces)
    if (applies := strut.compressed & np.where(skew, about_y | about_z, about_y & about_z)).any():
        _compare_bent(bar, forces, sheet, sheet.let("λ", "the greater about y and z", strut.slenderness), applies)


@clause("2.4.3", "Buckling with twist under compression with bending", Kind.BUCKLING)
def eccentric_twisting(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    strut, stress, (about_y, about_z, _) = strut_of(bar, forces), stresses_of(bar, forces), bent_planes(bar, forces)
    pressed = strut.N * strut.omega / bar.A > _TWIST_FROM * bar.strength
    applies = pressed & (about_y | about_z) & (bar.slenderness_torsion > 0) & (bar.twist_length > 0)
    if not applies.any():
        return
    # A moment twists the bar between the points that hold it across the moment's plane.
    arms = [
        np.where(applies, _with_sense(bar, axis_moment, moment), 0.0) / np.maximum(strut.N, 1e-9)
        for moment, axis_moment in (
            (stress.Mz, mean_end_moment(bar.about_y, stress.Mz * bar.bars.moment_signs[1])),
            (stress.My, mean_end_moment(bar.about_z, stress.My * bar.bars.moment_signs[0])),
        )
    ]
    ideal = np.zeros(applies.shape)
    for index, stations in bar.bars_where(applies):
        at, section = stations.start, bar.bars.items[index].section
        lengths = float(bar.about_y.length[at]), float(bar.about_z.length[at]), float(bar.twist_length[at])
        e_y, e_z = arms[0][:, None, :, at], arms[1][None, :, :, at]
        ideal[:, stations] = eccentric_slenderness(section, *lengths, e_y, e_z, G / E).max(axis=(0, 1))[:, None]
    sheet.let("ey", "Mz over the thrust", np.abs(arms[0]).max(axis=0), Quantity.SIZE)
    sheet.let("ez", "My over the thrust", np.abs(arms[1]).max(axis=0), Quantity.SIZE)
    ideal = np.sqrt(ideal**2 + np.maximum(bar.link_y, bar.link_z) * ~bar.starred)
    compare_centred(
        bar, forces, sheet, sheet.let("λVi", "of the Euler strut with the same critical load", ideal), applies
    )
    sheet.assume(applies, _BY_THEORY)


@clause("2.4.7", "Single angle joined by one leg", Kind.BUCKLING)
def single_angle(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    single = bar.is_shape(Shape.ANGLE) & ~bar.has_role(Role.CHORD)
    if not single.any():
        return
    strut, excused = strut_of(bar, forces), bar.each_key(lambda keys: keys.ignore_eccentricity)
    excused = excused | ((bar.structure == "tower") & bar.has_role(Role.WEB, Role.BRACE))
    span = np.maximum(*(axis.spans.length * (axis.beta > 0) for axis in (bar.about_y, bar.about_z)))
    theoretical = span / bar.bars.each_section(lambda section: math.sqrt(section.I_minor / section.A))
    free = np.minimum(bar.about_y.beta, bar.about_z.beta) > 0
    slenderness = np.maximum(theoretical * free * excused, strut.slenderness)
    sheet.let("λ", "on the least radius of gyration", slenderness)
    omega = _write_omega(bar, forces, sheet, slenderness)
    squeeze, stretch = bar.bars.each_section(_one_leg_stresses).T
    joint = strut.N * ~excused * np.maximum(squeeze, (300 + 2 * slenderness) / 877 * stretch)
    sheet.let("σe", "from the eccentricity of the joint; none where it may be ignored", joint, Quantity.STRESS)
    bent = sheet.let("σM", "as in 2.4.6", bending_of(bar, forces).stress(slenderness), Quantity.STRESS)
    sheet.let("σ", "ω·N/A + σe + σM", omega * strut.N / bar.A + joint + bent, Quantity.STRESS)
    bar.compare(sheet, single & strut.compressed, near=-forces.N)
    sheet.assume(
        sheet.applies & ~excused,
        Text("The angle is taken as loaded on the face of one leg. Give ignore_eccentricity if 2.4.7 excuses it."),
    )


def compare_centred(bar: AllowableBars, forces: Forces, sheet: Sheet, slenderness: Floats, where: Flags) -> None:
    """The lines from ω on, of a check that sets ω·N/A against the allowable stress."""
    strut = strut_of(bar, forces)
    omega = _write_omega(bar, forces, sheet, slenderness)
    sheet.let("σ", "ω·N/A", omega * strut.N / bar.A, Quantity.STRESS)
    bar.compare(sheet, where & strut.compressed, near=-forces.N)


def bent_planes(bar: AllowableBars, forces: Forces) -> tuple[Flags, Flags, Flags]:
    """Whether it bends about y, whether about z, and whether those are not its principal axes."""
    bending = bending_of(bar, forces)
    skew = bar.bars.each_section(lambda section: bool(section.Iyz))
    return bending.My / bar.Wy > bar.negligible, bending.Mz / bar.Wz > bar.negligible, skew


def _write_omega(bar: AllowableBars, forces: Forces, sheet: Sheet, slenderness: Floats) -> Floats:
    omega = sheet.let("ω", "Tablas 1 to 6", bar.omega_at(slenderness))
    sheet.let("N", "the greatest compression in the span", strut_of(bar, forces).N, Quantity.FORCE)
    bar.write_area(sheet)
    return omega


def _compare_bent(bar: AllowableBars, forces: Forces, sheet: Sheet, slenderness: Floats, where: Flags) -> None:
    bending = bending_of(bar, forces)
    omega = _write_omega(bar, forces, sheet, slenderness)
    sheet.let("My", _MOMENT_RULE, bending.My, Quantity.MOMENT)
    sheet.let("Mz", _MOMENT_RULE, bending.Mz, Quantity.MOMENT)
    sheet.let("σc", "from both moments, at the compressed edge", bending.squeeze, Quantity.STRESS)
    farther = np.where(bending.tension_edge(slenderness) > 0, bending.stretch, 0.0)
    sheet.let("σt", "at the tensioned edge, if that is the farther", farther, Quantity.STRESS)
    total = omega * strut_of(bar, forces).N / bar.A + bending.stress(slenderness)
    sheet.let("σ", "ω·N/A + max(σc, (300 + 2·λ)/877·σt)", total, Quantity.STRESS)
    bar.compare(sheet, where, near=stresses_of(bar, forces).bending)
    sheet.assume(where & bending.by_weight, Text("Over 6 m in plan, the moment is at least G·lH/10 (2.4.5)."))


def _with_twist(bar: AllowableBars) -> Floats:
    return np.sqrt(bar.slenderness_torsion**2 + np.maximum(bar.link_y, bar.link_z) * ~bar.starred)


def _with_sense(bar: AllowableBars, size: Floats, moment: Floats) -> Floats:
    """(2, combination, station): the moment in each sense that it has along the run."""
    return np.array([sense * np.minimum(size, bar.whole.highest(np.maximum(sense * moment, 0))) for sense in (1, -1)])


def _one_leg_stresses(section: Section) -> tuple[float, float]:
    """The most compression and tension from bending, under a unit thrust on the outer face of either leg."""
    if section.shape is not Shape.ANGLE:
        return 0.0, 0.0
    heel = [values.min() if -values.min() < values.max() else values.max() for values in section.fibres.T]
    unit_y, unit_z = unit_bending_stresses(section)
    stresses = np.concatenate([heel[1] * unit_y, heel[0] * unit_z])
    return float(-stresses.min()), float(stresses.max())
