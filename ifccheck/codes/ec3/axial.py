"""6.2.3 and 6.2.4: tension and compression."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.ec3 import sources
from ifccheck.codes.ec3.classification import section_classes
from ifccheck.codes.ec3.steel import ASSUMED_FU, Ec3Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.joints import JointKind
from ifccheck.model.member import DesignData
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_BEST_BETA, _WORST_BETA = 0.7, 0.4
_LEAST_EDGE_DISTANCE = 1.2
"""In hole diameters (EN 1993-1-8, Table 3.3)."""

_BOLTS_UNKNOWN = Reason(
    Text("The angle holds only if it has enough bolts, far enough apart, and their layout is not known."),
    Text("Check its ends by EN 1993-1-8, 3.10.3, or use a larger angle."),
)


def tension_resistance(bar: Ec3Bars) -> Floats:
    plastic = bar.A * bar.strength
    return np.where(bar.has_holes, np.minimum(plastic, bar.A_net * bar.fracture_strength), plastic)


def write_strength(bar: Ec3Bars, sheet: Sheet) -> None:
    sheet.let("fy", "for the thickest plate", bar.yield_strength, Quantity.STRESS)
    sheet.let("γM0", "", bar.options.gamma_m0)


def _write_fracture(bar: Ec3Bars, sheet: Sheet, where: Flags) -> None:
    sheet.let("fu", "", bar.fu, Quantity.STRESS)
    sheet.let("γM2", "", bar.options.gamma_m2)
    sheet.assume(where & bar.lacks_fu, ASSUMED_FU)


@clause("6.2.3", "Tension", Kind.SECTION, verified_by=sources.STEELSNAKES)
def tension(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    pulled = stresses_of(bar, forces).axial > bar.negligible
    if not pulled.any():
        return
    write_strength(bar, sheet)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Npl,Rd", "A·fy/γM0", bar.A * bar.strength, Quantity.FORCE)
    _write_fracture(bar, sheet, pulled & bar.has_holes)
    sheet.let("Anet", "less the holes", bar.A_net, Quantity.AREA)
    sheet.let("Nu,Rd", "0.9·Anet·fu/γM2", bar.A_net * bar.fracture_strength, Quantity.FORCE)
    sheet.let("NEd", "", np.maximum(forces.N, 0), Quantity.FORCE)
    sheet.compare("Nt,Rd", "Npl,Rd, or Nu,Rd if there are holes and it is less", tension_resistance(bar), pulled)
    sheet.assume(
        pulled & bar.is_shape(Shape.ANGLE) & ~bar.has_holes,
        Text("No holes are given, so the angle is taken as welded by its longer leg, and all of it carries tension."),
    )


@clause("1-8/3.10.3", "Angle bolted by one leg", Kind.SECTION, recalled=True)
def angle_by_one_leg(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    """It fails where no layout of bolts would hold, and passes where every layout would."""
    bolted = bar.is_shape(Shape.ANGLE) & bar.has_holes
    if not bolted.any():
        return
    pulled = bolted & (stresses_of(bar, forces).axial > bar.negligible)
    surplus, t = bar.bars.each_section(lambda s: (abs(s.dimensions.h - s.dimensions.b), s.thickness)).T
    hole = bar.bars.each_setting(lambda design: design.holes.diameter if design.holes else 0.0)
    strength = bar.fu / bar.options.gamma_m2
    _write_fracture(bar, sheet, pulled)
    sheet.let("Anet", "less the holes", bar.A_net, Quantity.AREA)
    sheet.let("β", "three bolts or more, 5·d0 apart", _BEST_BETA)
    sheet.let("NEd", "", np.maximum(forces.N, 0), Quantity.FORCE)
    sheet.compare("Nu,Rd", "β·Anet·fu/γM2", _BEST_BETA * bar.A_net * strength, pulled)

    # Bolted by its shorter leg, an angle counts as an equal one of that size.
    worst = np.minimum(_WORST_BETA * (bar.A_net - surplus * t), 2 * (_LEAST_EDGE_DISTANCE - 0.5) * hole * t)
    laid_out = bar.bars.spread([_has_both_joints(design) for design in bar.bars.designs])
    sheet.doubt(pulled & ~laid_out & (worst * strength < forces.N), _BOLTS_UNKNOWN)


def _has_both_joints(design: DesignData) -> bool:
    """Their own clause then checks the angle with its real bolts."""
    ends = {
        joint.at_start
        for joint in design.joints or ()
        if joint.kind is JointKind.LAP and any(ply.is_member for group in joint.fasteners for ply in group.plies)
    }
    return len(ends) == 2


@clause("6.2.4", "Compression", Kind.SECTION, verified_by=sources.OPEN_SECTIONS)
def compression(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    pushed = stresses_of(bar, forces).axial < -bar.negligible
    if not pushed.any():
        return
    classes = section_classes(bar, forces)
    write_strength(bar, sheet)
    sheet.let("class", "Table 5.2", classes.section_class.astype(np.float64))
    sheet.let("A", "effective in class 4", classes.A, Quantity.AREA)
    sheet.let("NEd", "", np.maximum(-forces.N, 0), Quantity.FORCE)
    sheet.compare("Nc,Rd", "A·fy/γM0", classes.A * bar.strength, pushed)
    sheet.assume(pushed & bar.has_holes, Text("Fasteners fill the holes, which take nothing from compression (6.2.4)."))
