"""9.2.2 to 9.2.5: the pressure under a base plate, its bending, and the stability of one with no anchors."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.bases.keys import keys_of
from ifccheck.codes.mv103.joints.bases.reactions import SLIGHT_FORCE
from ifccheck.codes.mv103.joints.bases.statics import SAME_PLACE, anchor_places, base_forces
from ifccheck.codes.mv103.steel import material_factor
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.joints import FastenerGroup, JointKind, JointPlate
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_STEEL_ON_CONCRETE = 0.45
_SQUARE_WITHIN = math.radians(3)
_ON_THE_EDGE = 1 + 1e-6
# Shares of h and b from which the plate cantilevers, as recalled from AISC Design Guide 1.
_FOOTPRINTS = {
    Shape.I: (0.95, 0.8),
    Shape.RHS: (0.95, 0.95),
    Shape.CHS: (0.8, 0.8),
    Shape.ROUND: (0.8, 0.8),
    Shape.RECTANGLE: (1.0, 1.0),
}

BY_HAND = Text("Check the base by hand.")
_NO_PLATE = Reason(
    Text("The plate under the member is not known, or does not cover its section and anchors."),
    Text("Give the plate in a [[connections]] block."),
)
_NO_GRADE = Reason(
    Text("The yield strength of the base plate is not known."),
    Text("Give the plate's grade in a [[connections]] block."),
)
_NO_CONCRETE = Reason(
    Text("The pressure that the foundation can bear is not known."),
    Text("Give its concrete, or code.mv103.foundation_pressure, in a [[connections]] block."),
)
_SMALL_FOUNDATION = Reason(Text("The foundation is smaller than the base plate."), BY_HAND)
_SLOPES = Reason(Text("The member slopes, and only a base plate square to it can be checked."), BY_HAND)
_CONCRETE = Text("MV 103 gives no pressure for the foundation, so 0.85·fck/1.5 is taken under factored loads.")
_ALONE = Text(
    "A base is square to this member, and takes its end forces alone. "
    "The foundation is checked only for the pressure on it, and any grout is not checked."
)
_STIFFENED = Text("The stiffeners of the base plate and their welds are not checked.")
SHEAR_KEY = Text("A shear key takes the shear of the base (9.2.7), and is not checked.")


def _plate_of(at: LoadedJoint) -> JointPlate | None:
    return at.joint.plate if _needs_plate(at) else None


@joint_clause("9.2.2, 9.2.4, 9.2.5", "Pressure on the foundation")
def foundation_pressure(at: LoadedJoint) -> Iterator[Sheet]:
    if not _needs_plate(at):
        return
    sheet, plate, foundation = Sheet(), at.joint.plate, at.joint.foundation
    sheet.assume(ALWAYS, _ALONE)
    if plate is None or not _covers(at, plate):
        sheet.doubt(ALWAYS, _NO_PLATE)
    elif given := keys_of(at).foundation_pressure:
        sheet.compare("p,lim", "", given, _stands(at, _pressure(sheet, at, plate)))
    elif foundation and foundation.strength:
        strength = sheet.let("fck", "", foundation.strength, Quantity.STRESS)
        sheet.compare("p,lim", "0.85·fck/1.5", 0.85 * strength / 1.5, _stands(at, _pressure(sheet, at, plate)))
        sheet.assume(ALWAYS, _CONCRETE)
    else:
        sheet.doubt(ALWAYS, _NO_CONCRETE)
    if plate and foundation and foundation.size:
        spare = np.subtract(foundation.size[:2], (plate.along_y, plate.along_z))
        sheet.doubt(ALWAYS & (spare < -SAME_PLACE).any(), _SMALL_FOUNDATION)
    if plate and at.joint.kind is JointKind.BASE:
        sheet.doubt(ALWAYS & _slopes(at), _SLOPES)
        sheet.drawing = drawing_of(at, *at.joint.fasteners[:1])
    yield sheet


@joint_clause("9.2.2", "Bending of the base plate over the foundation")
def bending_by_pressure(at: LoadedJoint) -> Iterator[Sheet]:
    if plate := _plate_of(at):
        sheet, given = Sheet(), keys_of(at).overhang
        strength, pressure = plate_strength(sheet, at, plate), _pressure(sheet, at, plate)
        overhang = sheet.let("c", "the longest cantilever", _overhang(at, plate), Quantity.SIZE)
        thickness = sheet.let("e", "", plate.thickness, Quantity.SIZE)
        sheet.let("σ*", "3·p*·c²/e²", 3 * pressure * overhang**2 / thickness**2, Quantity.STRESS)
        if strength:
            sheet.compare("σ,lim", "σu", strength, _stands(at, pressure))
        if given:
            sheet.assume(ALWAYS, _STIFFENED)
        yield sheet


@joint_clause("9.2.5", "Bending of the base plate at its anchors")
def bending_by_anchors(at: LoadedJoint) -> Iterator[Sheet]:
    if (plate := _plate_of(at)) and at.joint.fasteners:
        sheet = Sheet()
        strength = plate_strength(sheet, at, plate)
        pull = sheet.let("Ft*", "9.2.5", base_forces(at, plate).pull, Quantity.FORCE)
        lever, width = _anchor_strip(at, plate, at.joint.fasteners[0])
        sheet.let("a", "from the anchor to the section", lever, Quantity.SIZE)
        sheet.let("b,ef", "spread at 45°, within the edge and the next anchor", width, Quantity.SIZE)
        thickness = sheet.let("e", "", plate.thickness, Quantity.SIZE)
        sheet.let("σ*", "6·Ft*·a/(b,ef·e²)", 6 * pull * lever / (width * thickness**2), Quantity.STRESS)
        if strength:
            sheet.compare("σ,lim", "σu", strength, pull != 0)
        yield sheet


@joint_clause("9.2.4", "Overturning of a base with no anchors")
def overturning(at: LoadedJoint) -> Iterator[Sheet]:
    if plate := _loose_plate(at):
        sheet = Sheet()
        _actions(sheet, at, plate)
        forces = base_forces(at, plate)
        needed = sheet.let("N,min", "2·(My*/D + Mz*/B)", 2 * forces.leaning, Quantity.FORCE)
        sheet.compare("N,lim", "N*", forces.pressing, ~(np.maximum(needed, -forces.pressing) <= SLIGHT_FORCE))
        yield sheet


@joint_clause("9.2.4", "Sliding of a base with no anchors")
def sliding(at: LoadedJoint) -> Iterator[Sheet]:
    if plate := _loose_plate(at):
        sheet, (axial, shear_y, shear_z, torque) = Sheet(), at.forces[:4]
        if keys_of(at).shear_key:
            sheet.assume(ALWAYS, SHEAR_KEY)
            shear_y = shear_z = 0 * axial
        grip = sheet.let("μ", "9.2.4", _STEEL_ON_CONCRETE) * sheet.let("N*", "", -axial, Quantity.FORCE)
        shear = sheet.let("T*", "", np.hypot(shear_y, shear_z), Quantity.FORCE)
        side = sheet.let("b", "min(B, D)", min(plate.along_y, plate.along_z), Quantity.SIZE)
        total = shear + 4 * sheet.let("Mt*", "", abs(torque), Quantity.MOMENT) / side
        sheet.let("H*", "T* + 4·Mt*/b", total, Quantity.FORCE)
        sheet.compare("H,lim", "μ·N*", grip, ~(total <= SLIGHT_FORCE))
        yield sheet


def _needs_plate(at: LoadedJoint) -> bool:
    """9.3.1 sends sliding plates to 9.2.2."""
    kind = at.joint.kind
    return kind is JointKind.BASE or (kind is JointKind.BEARING and keys_of(at).sliding is not None)


def _loose_plate(at: LoadedJoint) -> JointPlate | None:
    return at.joint.plate if at.joint.kind is JointKind.BASE and not at.joint.fasteners else None


def _covers(at: LoadedJoint, plate: JointPlate) -> bool:
    if at.joint.kind is JointKind.BEARING:
        return True
    size, sides = at.section.dimensions, np.array([plate.along_y, plate.along_z])
    inside = all((2 * abs(anchor_places(group)) + group.fastener.hole < sides).all() for group in at.joint.fasteners)
    return inside and bool((sides + SAME_PLACE >= (size.b, size.h)).all())


def _slopes(at: LoadedJoint) -> bool:
    """On a level plate, the axial force of a sloping member would be partly shear."""
    if at.member.axis is None:
        return False
    return math.sin(_SQUARE_WITHIN) < abs(float(at.member.axis.axes[0, 2])) < math.cos(_SQUARE_WITHIN)


def _stands(at: LoadedJoint, pressure: Floats) -> Flags:
    """A plate that overturns has no pressure, and fails on that count. One that just balances must fail here."""
    if not (plate := _loose_plate(at)):
        return ALWAYS
    forces = base_forces(at, plate)
    balances = (forces.pressing > SLIGHT_FORCE) & (2 * forces.leaning <= _ON_THE_EDGE * forces.pressing)
    return balances | ~np.isposinf(pressure)


def _actions(sheet: Sheet, at: LoadedJoint, plate: JointPlate) -> None:
    sheet.let("B", "", plate.along_y, Quantity.SIZE)
    sheet.let("D", "", plate.along_z, Quantity.SIZE)
    sheet.let("N*", "", base_forces(at, plate).pressing, Quantity.FORCE)
    if at.joint.kind is JointKind.BASE:
        sheet.let("My*", "", abs(at.forces[4]), Quantity.MOMENT)
        sheet.let("Mz*", "", abs(at.forces[5]), Quantity.MOMENT)


def _pressure(sheet: Sheet, at: LoadedJoint, plate: JointPlate) -> Floats:
    _actions(sheet, at, plate)
    pressure = base_forces(at, plate).bearing / (plate.along_y * plate.along_z)
    return sheet.let("p*", "linear, or uniform over a quarter of an anchored plate", pressure, Quantity.STRESS)


def plate_strength(sheet: Sheet, at: LoadedJoint, plate: JointPlate) -> float | None:
    if plate.grade and (strength := plate.grade.strength(plate.thickness)):
        factor = material_factor(at.options, plate.grade)
        return sheet.let("σu", "2.7", strength / factor, Quantity.STRESS)
    sheet.doubt(ALWAYS, _NO_GRADE)
    return None


def _overhang(at: LoadedJoint, plate: JointPlate) -> float:
    """Also the cantilever that bends as much as the panel inside the section does."""
    keys, shape, size = keys_of(at), at.section.shape, at.section.dimensions
    beyond_contact = 0.0
    if contact := keys.sliding:
        beyond_contact = max(max(plate.along_y, plate.along_z) - min(contact.length, contact.width), 0.0) / 2
    if at.joint.kind is JointKind.BEARING:
        return keys.overhang or beyond_contact
    in_tube = min(size.h, size.b) / math.sqrt(6) if shape in (Shape.RHS, Shape.CHS) else 0.0
    if keys.overhang:
        return max(keys.overhang, in_tube)
    inside = math.sqrt(size.h * size.b) / 4 if shape is Shape.I else in_tube
    of_depth, of_width = _FOOTPRINTS.get(shape, (0.0, 0.0))
    outside = max(plate.along_z - of_depth * size.h, plate.along_y - of_width * size.b) / 2
    return max(outside, inside, beyond_contact)


def _anchor_strip(at: LoadedJoint, plate: JointPlate, group: FastenerGroup) -> tuple[float, float]:
    """The lever and the width of the strip that an anchor bends most."""
    places = anchor_places(group)
    steel = shapely.MultiLineString([[*part[0], part[0][0]] for part in at.section.outline])
    levers = np.minimum(shapely.distance(steel, shapely.points(places)), keys_of(at).overhang or np.inf)
    apart = np.linalg.norm(places[:, None] - places, axis=2) + np.diag(np.full(len(places), np.inf))
    radius = group.fastener.diameter / 2
    reach = np.minimum(levers + radius, apart.min(axis=1) / 2)
    edge = (np.array([plate.along_y, plate.along_z]) / 2 - abs(places)).min(axis=1)
    widths = np.maximum(reach + np.minimum(reach, edge), radius)
    worst = int((levers / widths).argmax())
    return float(levers[worst]), float(widths[worst])
