"""9.2.6 and 9.2.7: anchors are ordinary bolts, and take the shear with no help from friction."""

from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.bases.keys import keys_of
from ifccheck.codes.mv103.joints.bases.plate import BY_HAND, SHEAR_KEY, plate_strength
from ifccheck.codes.mv103.joints.bases.reactions import SLIGHT_FORCE, slight_moment
from ifccheck.codes.mv103.joints.bases.statics import SAME_PLACE, anchor_places, base_forces
from ifccheck.codes.mv103.strengths import CAPPED, ROUNDED, bolt_strength
from ifccheck.mechanics.joints.fasteners import shear_forces
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Fastener, FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

_NO_GRADE = Reason(
    Text("The grade of the anchors is not known."), Text("Give the anchors' grade in a [[connections]] block.")
)
_IRREGULAR = Reason(
    Text("The anchors are not one group that is symmetric about both axes of the member, as 9.2.5 is applied here."),
    BY_HAND,
)
_ONE_ANCHOR = Reason(Text("A single anchor cannot take the torque on the base."), BY_HAND)
_NO_BASE = Reason(Text("MV 103 has rules for anchors only in a base plate."), Text("Check the anchors by hand."))
_HOLD = Text("MV 103 has no rule for the hold of anchors in the concrete, which is not checked.")


@joint_clause("9.2.6", "Anchors in tension")
def tension(at: LoadedJoint) -> Iterator[Sheet]:
    for sheet, anchor, strength in _sheets(at):
        area = sheet.let("Ar", "", anchor.stress_area, Quantity.AREA)
        pull = _pull(sheet, at)
        sheet.compare("Rt", "0.80·σt·Ar", 0.8 * strength * area, pull != 0)
        sheet.drawing = drawing_of(at, at.joint.fasteners[0])
        sheet.assume(ALWAYS, _HOLD)
        if not _is_regular(at):
            sheet.doubt(pull > SLIGHT_FORCE, _IRREGULAR)
        yield sheet


@joint_clause("9.2.7", "Anchors in shear")
def shear(at: LoadedJoint) -> Iterator[Sheet]:
    for sheet, anchor, strength in _sheets(at):
        area = sheet.let("A", "", anchor.shank_area, Quantity.AREA)
        _shear(sheet, at)
        sheet.compare("Rc", "0.65·σt·A", 0.65 * strength * area, ALWAYS)
        sheet.drawing = drawing_of(at, at.joint.fasteners[0])
        yield sheet


@joint_clause("9.2.6", "Anchors in tension and shear")
def tension_with_shear(at: LoadedJoint) -> Iterator[Sheet]:
    for sheet, anchor, strength in _sheets(at):
        pull, force = _pull(sheet, at), _shear(sheet, at)
        threaded = sheet.let("Ar", "", anchor.stress_area, Quantity.AREA)
        shank = sheet.let("A", "", anchor.shank_area, Quantity.AREA)
        stress = np.hypot(pull / threaded, np.sqrt(3) * force / shank)
        sheet.let("σco", "√((Ft*/Ar)² + 3·(Fc*/A)²)", stress, Quantity.STRESS)
        sheet.compare("σ,lim", "σt", strength, (pull > 0) & (force > 0))
        yield sheet


@joint_clause("9.2.6", "Anchors in bearing on the plate")
def bearing(at: LoadedJoint) -> Iterator[Sheet]:
    plate = at.joint.plate
    if at.joint.kind is JointKind.BASE and at.joint.fasteners and plate:
        sheet = Sheet()
        if strength := plate_strength(sheet, at, plate):
            diameter = sheet.let("d", "", at.joint.fasteners[0].fastener.diameter, Quantity.SIZE)
            thickness = sheet.let("e", "", plate.thickness, Quantity.SIZE)
            _shear(sheet, at)
            sheet.compare("Ra", "2·σu·d·e", 2 * strength * diameter * thickness, ALWAYS)
        yield sheet


def _sheets(at: LoadedJoint) -> Iterator[tuple[Sheet, Fastener, float]]:
    """One that begins with σt, if the base has anchors whose grade is known."""
    if at.joint.kind is JointKind.BASE and at.joint.fasteners and at.joint.plate:
        sheet, anchor = Sheet(), at.joint.fasteners[0].fastener
        if anchor.grade:
            strength = sheet.let("σt", "7.5.6", bolt_strength(anchor.grade), Quantity.STRESS)
            sheet.assume(ALWAYS & (strength < ROUNDED * anchor.grade.fy), CAPPED)
            yield sheet, anchor, strength


@joint_clause("9.2.6", "Grade and layout of the anchors")
def known_anchors(at: LoadedJoint) -> Iterator[Sheet]:
    sheet, groups = Sheet(), at.joint.fasteners
    if at.joint.kind is JointKind.BASE:
        sheet.doubt(ALWAYS & any(group.fastener.grade is None for group in groups), _NO_GRADE)
        sheet.doubt(ALWAYS & (len(groups) > 1), _IRREGULAR)
    elif at.joint.kind is not JointKind.BEARING:
        sheet.doubt(ALWAYS & any(group.fastener.kind is FastenerKind.ANCHOR for group in groups), _NO_BASE)
    yield sheet


def _is_regular(at: LoadedJoint) -> bool:
    places = anchor_places(at.joint.fasteners[0])
    misses = [np.linalg.norm(places[:, None] - places * mirror, axis=2).min(axis=1) for mirror in ((1, -1), (-1, 1))]
    return bool(np.max(misses) <= 2 * SAME_PLACE)


def _pull(sheet: Sheet, at: LoadedJoint) -> Floats:
    assert at.joint.plate
    return sheet.let("Ft*", "9.2.5", base_forces(at, at.joint.plate).pull, Quantity.FORCE)


def _shear(sheet: Sheet, at: LoadedJoint) -> Floats:
    """On the worst anchor."""
    places = anchor_places(at.joint.fasteners[0])
    (_, along_y, along_z), (torque, _, _) = at.on_member
    if keys_of(at).shear_key:
        sheet.assume(ALWAYS, SHEAR_KEY)
        along_y = along_z = 0 * torque
    centre = places.mean(axis=0)
    torque = torque - centre[0] * along_z + centre[1] * along_y
    if len(places) == 1:
        sheet.doubt(abs(torque) > slight_moment(at), _ONE_ANCHOR)
        torque = 0 * torque
    forces = shear_forces(places - centre, along_y, along_z, torque)
    return sheet.let("Fc*", "9.2.7", np.linalg.norm(forces, axis=0).max(axis=0), Quantity.FORCE)
