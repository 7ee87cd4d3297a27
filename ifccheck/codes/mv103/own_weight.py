"""3.2.1 and 4.2.1: a triangulated bar over 6 m in plan bends under its own weight, whatever its forces say."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of, symmetric_bending_stress
from ifccheck.checking.steel.view import SELF_WEIGHT_BENDING_FROM
from ifccheck.codes.mv103.compression import write_buckling_stress
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, net_stresses, write_axial_force
from ifccheck.codes.mv103.strut import strut_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.member import ForceSource
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_ADDED = Text("The bar is over 6 m long in plan and its forces hold no bending from its weight, so that was added.")


@clause("3.2.1", "Long strut under its own weight", Kind.BUCKLING)
def long_strut(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    where = _lacks_own_weight(bar, forces) & (stresses_of(bar, forces).buckling > bar.negligible)
    if where.any():
        write_buckling_stress(bar, forces, sheet)
        bending = _write_bending(bar, forces, sheet, where)
        sheet.let("σ*", "N*·ω/A + σg* + σM*", strut_of(bar, forces).stress + bending, Quantity.STRESS)
        compare_with_strength(bar, sheet, where)


@clause("4.2.1", "Long tie under its own weight", Kind.SECTION)
def long_tie(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    axial = net_stresses(bar, forces).axial
    where = _lacks_own_weight(bar, forces) & (axial > bar.negligible)
    if where.any():
        write_axial_force(bar, forces, sheet)
        single = bar.is_shape(Shape.ANGLE, Shape.TEE)
        factor = sheet.let("k", "1.25 for a single angle or tee (4.5.2), else 1", np.where(single, 1.25, 1.0))
        bending = _write_bending(bar, forces, sheet, where)
        sheet.let("σ*", "k·N*/A + σg* + σM*", factor * axial + bending, Quantity.STRESS)
        compare_with_strength(bar, sheet, where)


def _span(bar: SteelBars) -> Floats:
    """Between the points that carry the bar's weight."""
    upright_web = np.abs(bar.bars.axes[:, 2, 2]) >= np.abs(bar.bars.axes[:, 1, 2])
    return np.where(upright_web, bar.about_y.spans.length, bar.about_z.spans.length)


def _lacks_own_weight(bar: SteelBars, forces: Forces) -> Flags:
    """A bar that carries its weight has a shear that changes along it. A force table gives no roles."""
    in_plan = _span(bar) * bar.plan_share
    long = (in_plan > SELF_WEIGHT_BENDING_FROM + 1e-6) & ~bar.tie_rod
    if not long.any():
        return long
    stress = stresses_of(bar, forces)
    from_table = bar.bars.spread([bool(each and each.force_source is ForceSource.TABLE) for each in bar.bars.members])
    axial_only = from_table & (bar.whole.highest(stress.bending) <= bar.negligible)
    change = np.hypot(*(bar.whole.highest(shear) - bar.whole.lowest(shear) for shear in (forces.Vy, forces.Vz)))
    return long & (bar.has_role(Role.CHORD, Role.WEB, Role.BRACE) | axial_only) & (change < bar.weight * in_plan / 2)


def _write_bending(bar: SteelBars, forces: Forces, sheet: Sheet, where: Flags) -> Floats:
    sheet.assume(where, _ADDED)
    across_z, across_y = (bar.weight_factor * bar.weight * bar.bars.axes[:, axis, 2] for axis in (2, 1))
    load = sheet.let("g*", "the factored weight across the bar", np.hypot(across_z, across_y), Quantity.PER_LENGTH)
    lever = sheet.let("l", "between the points that hold it", _span(bar), Quantity.LENGTH) ** 2 / 8
    sheet.let("Mg*", "g*·l²/8", load * lever, Quantity.MOMENT)
    own = symmetric_bending_stress(bar, across_z * lever / bar.net_shares[1], across_y * lever / bar.net_shares[2])
    sheet.let("σg*", "from Mg*, at the worst fibre", own, Quantity.STRESS)
    return own + sheet.let(
        "σM*", "from the moments of the analysis", net_stresses(bar, forces).bending, Quantity.STRESS
    )
