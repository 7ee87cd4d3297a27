"""3.9.4: flexural-torsional buckling of open sections under eccentric compression."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import flanges_of
from ifccheck.checking.steel.stresses import SLIGHT, is_doubly_symmetric, stresses_of, symmetric_bending_stress
from ifccheck.codes.mv103.compression import buckling_moments
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, moments_count
from ifccheck.codes.mv103.strut import along_bars, like_struts, strut_of
from ifccheck.mechanics.lateral import eccentric_slenderness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_THRUST_OF_A_STRUT = 0.1
"""Of the strength. With less, a doubly symmetric I is left to 5.5."""

_HELD_FLANGE = Text("λT1 is that of twisting about the flange that the floor holds, with the other one compressed.")
_TAPERED = Reason(
    Text("A tapered open section without double symmetry is compressed and bent, and 3.9.4 has no rule for it."),
    Text('Check it with its least section, or give lateral_restraint = "continuous" if it cannot twist.'),
)


@clause("3.9.4", "Flexural-torsional buckling under eccentric compression", Kind.BUCKLING)
def eccentric_flexural_torsional(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress, strut = stresses_of(bar, forces), strut_of(bar, forces)
    symmetric = bar.bars.each_section(is_doubly_symmetric)
    can_twist = (bar.slenderness_torsion > 0) & (bar.twist_length > 0) & ~(symmetric & (bar.about_z.beta == 0))
    pressed = can_twist & (strut.stress > np.where(symmetric, _THRUST_OF_A_STRUT, SLIGHT) * bar.sigma_u)
    if not pressed.any():
        return
    moment_y, moment_z = buckling_moments(bar, forces)
    # Of a doubly symmetric I, the norm adds My* here and leaves Mz* to 3.9.2.
    bent = symmetric_bending_stress(bar, moment_y, moment_z * ~symmetric) > bar.negligible
    applies = pressed & bent & moments_count(bar, forces, sheet)
    sheet.doubt(applies & ~symmetric & bar.tapers.where, _TAPERED)
    applies = applies & (symmetric | ~bar.tapers.where)

    thrust = np.where(pressed, stress.thrust, np.inf)
    arm_y, arm_z, ideal = _worst_eccentricity(bar, forces, thrust, applies & ~symmetric)
    arm_z = np.where(symmetric, moment_y / thrust, arm_z)
    free = _of_symmetric_section(bar, strut.slenderness_z, arm_z)
    held = _about_held_flange(bar, forces, thrust, moment_y)
    ideal = np.where(symmetric, np.maximum(free, held), ideal)
    sheet.assume(applies & symmetric & (held > free), _HELD_FLANGE)
    sheet.let("N*", "the greatest compression in the span", stress.thrust, Quantity.FORCE)
    sheet.let("My*", "as in 3.9.2", arm_z * stress.thrust, Quantity.MOMENT)
    sheet.let("Mz*", "as in 3.9.2; none on a doubly symmetric I", arm_y * stress.thrust, Quantity.MOMENT)
    sheet.let("az", "My*/N*", arm_z, Quantity.SIZE)
    sheet.let("ay", "Mz*/N*", arm_y, Quantity.SIZE)
    sheet.let("λT1", "3.9.4.1, with the thrust at ay and az", ideal)
    omega = sheet.let("ω", "Tabla 3.10", bar.omega_at(ideal)[0])
    sheet.let("A", "", bar.buckling_area, Quantity.AREA)
    sheet.let("σ*", "N*·ω/A", stress.thrust * omega / bar.buckling_area, Quantity.STRESS)
    compare_with_strength(bar, sheet, applies, stress.bending)


def _of_symmetric_section(bar: SteelBars, slenderness: Floats, arm: Floats) -> Floats:
    """With rx and y0 zero. A thrust that varies lowers `slenderness`, but not the part that the moment plays."""
    polar = bar.bars.spread([(least.Iy + least.Iz) / least.A for least in bar.tapers.least])
    bending, twist = slenderness**2, bar.slenderness_twist**2
    coupling = bar.slenderness_z**2 * twist * arm**2 / polar
    return np.sqrt((bending + twist) / 2 + np.sqrt((bending - twist) ** 2 / 4 + coupling))


def _about_held_flange(bar: SteelBars, forces: Forces, thrust: Floats, moment: Floats) -> Floats | float:
    """A floor fixes the axis of twist, so a thrust towards the free flange works on a longer arm than 3.9.4.1 knows."""
    if not bar.on_floor.any():
        return 0.0
    top, bottom = flanges_of(bar, forces)
    on_free_flange = np.minimum(np.where(top.on_floor, bottom.peak, top.peak), moment)
    reach = bar.bars.each_section(lambda section: section.dimensions.h / 2)
    polar = (bar.Iy + bar.Iz) / bar.A
    Iz, It, Iw, depth = bar.bars.spread([(s.Iz, s.It, s.Iw, s.dimensions.h) for s in bar.tapers.least]).T
    stiffness = np.pi**2 * E * (Iw + Iz * depth**2 / 4) / np.maximum(bar.twist_length, 1e-9) ** 2 + G * It
    critical = stiffness / (polar + reach**2 + 2 * reach * on_free_flange / thrust)
    applies = (top.on_floor != bottom.on_floor) & (on_free_flange > 0)
    return np.where(applies, np.pi * np.sqrt(E * bar.buckling_area / critical), 0.0)


def _worst_eccentricity(bar: SteelBars, forces: Forces, thrust: Floats, where: Flags) -> Floats:
    """ay, az and λT1. The sign of a moment matters, so each is tried at both ends of its range in the span."""
    found = np.zeros((3, *thrust.shape))
    if not where.any():
        return found
    stress, strut = stresses_of(bar, forces), strut_of(bar, forces)
    along_z, along_y = (
        sign * np.clip([axis.spans.lowest(moment * sign), axis.spans.highest(moment * sign)], -size, size) / thrust
        for axis, moment, sign, size in zip(
            (bar.about_y, bar.about_z),
            (stress.My, stress.Mz),
            bar.bars.moment_signs,
            buckling_moments(bar, forces),
            strict=True,
        )
    )
    for section, lengths, cells in like_struts(bar, strut.about_y.by_crossing, strut.about_z.by_crossing, where):
        ay, az = along_y[:, *cells][[0, 0, 1, 1]], along_z[:, *cells][[0, 1, 0, 1]]
        corners = np.array([ay, az, eccentric_slenderness(section, *lengths, ay, az, G / E)])
        found[:, *cells] = corners[:, corners[2].argmax(axis=0), np.arange(ay.shape[1])]
    return np.array([along_bars(bar, each) for each in found])
