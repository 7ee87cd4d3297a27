"""4.4 and 4.5.1: a plate between two columns, or between a column and a steel beam."""

import math
from collections.abc import Iterator

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.dav.joints import common
from ifccheck.codes.dav.joints.bases import is_under_slab
from ifccheck.model.joints import JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

_NO_STEP = Reason(
    Text("The overhang between the walls above and below the plate is not known (4.4.2)."),
    Text('Give code.dav.step in the [[connections]] block: "0 mm" if they are in line.'),
)
_NO_BOW = Text("The splice is taken to lie at a floor, where buckling puts no tension on it (4.4.2).")


@joint_clause("4.4", "Splice plate")
def splice_plate(at: LoadedJoint) -> Iterator[Sheet]:
    """A shear head's plate is one too where the column steps at it (4.6.1)."""
    if at.joint.kind is JointKind.SPLICE or (at.joint.kind is JointKind.SHEAR_HEAD and common.keys_of(at).step):
        sheet = _transition(at)
        sheet.assume(ALWAYS, _NO_BOW)
        yield sheet


@joint_clause("4.5.1", "Cap plate under a beam")
def cap_plate(at: LoadedJoint) -> Iterator[Sheet]:
    if at.joint.kind is JointKind.CAP and not is_under_slab(at):
        yield _transition(at)


def _transition(at: LoadedJoint) -> Sheet:
    plate, keys = at.joint.plate, common.keys_of(at)
    if plate is None:
        return common.doubted(common.NO_PLATE)
    if keys.step is None:
        return common.doubted(_NO_STEP)
    sheet = Sheet()
    wall = sheet.let("s", "the column's thickest wall", at.section.thickness, Quantity.SIZE)
    sheet.let("v", "", keys.step, Quantity.SIZE)
    sheet.let("t", "", plate.thickness, Quantity.SIZE)
    sheet.let("tf", "", keys.beam_flange, Quantity.SIZE)
    sheet.let("tmin", "(s + v)/2", (wall + keys.step) / 2, Quantity.SIZE)
    sheet.compare("tef", "√(t² + tf²)", math.hypot(plate.thickness, keys.beam_flange), ALWAYS)
    sheet.doubt(common.is_pulled(at) | common.is_sheared(at), common.NO_RULE)
    return sheet
