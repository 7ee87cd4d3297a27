"""Chapter 3: symmetric arches."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.cirsoc302.buckling_length import IN_PLANE_RISES, OUT_OF_PLANE_RISES
from ifccheck.codes.cirsoc302.compression import compare_centred
from ifccheck.codes.cirsoc302.omega import E
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.strength import lost_to_holes, net_sizes
from ifccheck.codes.cirsoc302.struts import bending_of, strut_of
from ifccheck.model.arrays import Flags
from ifccheck.model.member import DesignData
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_MEAN_GROWTH = {"linear": 1 / 2, "parabolic": 2 / 3, "stepped": 0.0}
"""Over the part that tapers, from 0 at the least section to 1 at the largest."""
_OFF_THE_TABLE = Reason(
    Text("The arch's rise over its span is outside Tabla 8 (0.05 to 0.5) or Tabla 9 (0.05 to 0.4)."),
    Text("Give buckling_factor_y and buckling_factor_z from a buckling analysis."),
)
_TURNED = Reason(
    Text("The arch's section does not have its z axis in a vertical plane, as chapter 3 takes it."),
    Text("Give buckling_factor_y and buckling_factor_z in place of the arch."),
)


@clause("3.1.1", "Buckling of an arch in its plane", Kind.BUCKLING)
def in_plane(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.is_arch.any():
        return
    sheet.let("sKy", "half the arch's length, times β of Tabla 8", bar.about_y.length, Quantity.LENGTH)
    compare_centred(bar, forces, sheet, sheet.let("λy", "that over iy", bar.slenderness_y), bar.is_arch)
    sheet.doubt(sheet.applies & _is_outside(bar, IN_PLANE_RISES, "y"), _OFF_THE_TABLE)
    sheet.doubt(sheet.applies & (np.abs(bar.bars.axes[:, 1, 2]) > 0.05), _TURNED)
    sheet.assume(sheet.applies, Text("The arch has no stiffening girder, and no tie that hangs from it (3.1.4)."))


@clause("3.1.2", "Second-order stress in a bent arch", Kind.BUCKLING)
def deformed(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.is_arch.any():
        return
    strut, bending = strut_of(bar, forces), stresses_of(bar, forces).bending
    sheet.let("N", "the compression", strut.N, Quantity.FORCE)
    area, modulus_y, modulus_z = bar.each_detail(net_sizes).T
    sheet.let("A", "less the holes", area, Quantity.AREA)
    euler = np.pi**2 * E * bar.A / np.maximum(bar.slenderness_y, 1e-3) ** 2
    sheet.let("NKi", "the Euler load in the arch's plane", euler, Quantity.FORCE)
    sheet.let("γ", "the safety factor", bar.gamma)
    bending = bending + lost_to_holes(bar, forces, modulus_y, modulus_z)
    sheet.let("σM", "from the moments of first order", bending, Quantity.STRESS)
    left = 1 - bar.gamma * strut.N / euler
    total = np.where(left > 0, strut.N / area + bending / np.where(left > 0, left, 1), np.inf)
    sheet.let("σ", "N/A + σM/(1 − γ·N/NKi)", total, Quantity.STRESS)
    bar.compare(sheet, bar.is_arch & strut.compressed & (bending > bar.negligible))


@clause("3.1.3", "Buckling of an arch of varying section in its plane", Kind.BUCKLING)
def varying(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """The clause has no mean for the modulus, so the least stands."""
    tapered = bar.is_arch & bar.each_detail(lambda _, design: design.taper is not None)
    if not tapered.any():
        return
    strut, (area, radius, weaker) = strut_of(bar, forces), bar.each_detail(_mean_section).T
    sheet.let("A", "the mean along the member", area, Quantity.AREA)
    sheet.let("iy", "the mean along the member", radius, Quantity.SIZE)
    slenderness = bar.slenderness_y * np.sqrt(bar.Iy / bar.A) / radius
    sheet.let("λy", "as in 3.1.1, with that radius", slenderness)
    omega = sheet.let("ω", "Tablas 1 to 6", bar.omega_at(slenderness))
    sheet.let("N", "the compression", strut.N, Quantity.FORCE)
    bent = bending_of(bar, forces).stress(slenderness) * weaker
    sheet.let("σM", "as in 2.4.2, in the least section", bent, Quantity.STRESS)
    sheet.let("σ", "ω·N/A + σM", omega * strut.N / area + bent, Quantity.STRESS)
    bar.compare(sheet, tapered & strut.compressed, near=-forces.N)
    sheet.assume(sheet.applies, Text("The arch's section is taken to vary little, as 3.1.3 asks."))


@clause("3.2", "Buckling of an arch out of its plane", Kind.BUCKLING)
def out_of_plane(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.is_arch.any():
        return
    sheet.let("sKz", "the span, times β1 of Tabla 9 and β2", bar.about_z.length, Quantity.LENGTH)
    compare_centred(bar, forces, sheet, sheet.let("λz", "that over iz", bar.slenderness_z), bar.is_arch)
    sheet.doubt(sheet.applies & _is_outside(bar, OUT_OF_PLANE_RISES, "z"), _OFF_THE_TABLE)
    sheet.assume(sheet.applies, Text("The arch's ends can neither twist nor turn sideways (3.2)."))


def _is_outside(bar: AllowableBars, rises: tuple[float, ...], axis: str) -> Flags:
    ratio = bar.each_key(lambda keys: keys.arch.rise / keys.arch.span if keys.arch else 0.0)
    from_table = np.isnan(bar.bars.each_setting(lambda design: getattr(design, f"buckling_factor_{axis}")))
    return from_table & ((ratio < rises[0] - 1e-9) | (ratio > rises[-1] + 1e-9))


def _mean_section(section: Section, design: DesignData) -> tuple[float, float, float]:
    """The mean area and radius of gyration, and the largest section's modulus over that of the least."""
    least, share = section, 1.0
    if taper := design.taper:
        least, share = taper.least, taper.full_share + (1 - taper.full_share) * _MEAN_GROWTH[taper.form]
    radius = share * math.sqrt(section.Iy / section.A) + (1 - share) * math.sqrt(least.Iy / least.A)
    return share * section.A + (1 - share) * least.A, radius, section.Wel_y / least.Wel_y
