"""Chapter 3: symmetric arches."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.cirsoc302.buckling_length import IN_PLANE_RISES, OUT_OF_PLANE_RISES
from ifccheck.codes.cirsoc302.compression import compare_centred
from ifccheck.codes.cirsoc302.omega import E
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import strut_of
from ifccheck.model.arrays import Flags
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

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
    bar.write_area(sheet)
    euler = np.pi**2 * E * bar.A / np.maximum(bar.slenderness_y, 1e-3) ** 2
    sheet.let("NKi", "the Euler load in the arch's plane", euler, Quantity.FORCE)
    sheet.let("γ", "the safety factor", bar.gamma)
    sheet.let("σM", "from the moments of first order", bending, Quantity.STRESS)
    left = 1 - bar.gamma * strut.N / euler
    total = np.where(left > 0, strut.N / bar.A + bending / np.where(left > 0, left, 1), np.inf)
    sheet.let("σ", "N/A + σM/(1 − γ·N/NKi)", total, Quantity.STRESS)
    bar.compare(sheet, bar.is_arch & strut.compressed & (bending > bar.negligible))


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
