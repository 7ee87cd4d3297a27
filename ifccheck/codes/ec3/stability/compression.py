"""6.3.1: buckling under compression."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.ec3.stability.flexural import is_web_angle, modes_of
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.arrays import Flags
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Text

_TABLE_FORCES = Text(
    "The table's forces are taken to hold the sway imperfection of 5.3.2. They are not known to be of second order, "
    "so a member that sways keeps its sway buckling length."
)
_STIFF_FRAME = Text(
    "The frame's sway factor is 10 or more, so the forces are of first order, with the sway imperfection of 5.3.2. "
    "A member that sways keeps its sway buckling length."
)
_WEB_ANGLE = Text(
    "The angle is taken as welded or twice bolted at each end, so BB.1.2, which is recalled, covers the eccentricity "
    "of its joints. It lowers the slenderness only with angle_ends_fixed."
)


@clause(
    "6.3.1",
    "Buckling in compression",
    Kind.BUCKLING,
    verified_by="SCI P364 and P374, JRC workshop 2014, CTE DB SE-A table 6.3; Table 6.2 with steelsnakes",
)
def buckling_resistance(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    compressed = stress.buckling > bar.negligible
    if not compressed.any():
        return
    for axis in (bar.about_y, bar.about_z):
        sheet.let(f"L{axis.name}", "between the points that hold it", axis.spans.length, Quantity.LENGTH)
        sheet.let(f"β{axis.name}", "5.2.2", axis.beta)
        axis.say_basis(sheet, compressed)
    area = sheet.let("A", "effective in class 4", bar.A_eff, Quantity.AREA)
    fy = sheet.let("fy", "3.2.1", bar.yield_strength, Quantity.STRESS)
    gamma = sheet.let("γM1", "6.1", bar.options.gamma_m1)
    sources = "flexure about y, or the major axis", "flexure about z, or the minor axis", "twist, with any flexure"
    factors = []
    for mode, source in zip(modes_of(bar, forces), sources, strict=True):
        sheet.let(f"λ̄{mode.name}", source, mode.relative(area / bar.A))
        sheet.let(f"α{mode.name}", "Table 6.2", mode.alpha)
        factors.append(sheet.let(f"χ{mode.name}", "equation 6.49", mode.chi(area / bar.A)))
    chi = sheet.let("χ", "min(χy, χz, χT)", np.min(factors, axis=0))
    sheet.let("NEd", "the greatest compression in the span", stress.thrust, Quantity.FORCE)
    sheet.compare("Nb,Rd", "χ·A·fy/γM1", chi * area * fy / gamma, compressed, near=-forces.N)

    sheet.assume(compressed & is_web_angle(bar), _WEB_ANGLE)
    _say_analysis(bar, sheet, compressed & bar.has_role(Role.COLUMN, Role.BRACE))


def _say_analysis(bar: Ec3Bars, sheet: Sheet, where: Flags) -> None:
    frame = bar.bars.frame
    if frame.stability is None:
        sheet.assume(where, _TABLE_FORCES)
    elif not frame.second_order and not frame.stability.sways:
        sheet.assume(where, _STIFF_FRAME)
