"""The forces on a bearing, and those that it cannot carry."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.bases.keys import JointKeys, keys_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.joints import JointKind
from ifccheck.model.text import Reason, Text

STEEL_ON_STEEL = 0.30
_UP = np.array([0.0, 0.0, 1.0])
_SLIGHT_SHARE = 0.01
SLIGHT_FORCE = 100.0

_NO_TYPE = Reason(
    Text("The type of the bearing is not known."),
    Text("Give pin, sphere, cylinder, sliding, rollers or rubber under code.mv103 in its [[connections]] block."),
)
_LIFTS = Reason(
    Text("The member lifts off its bearing, which can only push."),
    Text("Hold the member down, and check that fixing by hand."),
)
_NOT_CARRIED = Reason(
    Text("The bearing gets a moment or a sideways force that it cannot carry (9.1.2)."),
    Text("Release it in the model, or check by hand the part that takes it."),
)
_AXES = Text(
    "A bearing takes the end forces of this member alone. It turns about the member's y axis and travels across it. "
    "Its guides, its fixings and what lies under it are not checked, save a sliding plate."
)
_RESTRAINS = Text(
    "A moving bearing drags on the structure, which the analysis leaves out (9.1.3). "
    "Add that force as a load: it is 0.20 of the reaction on greased plates (9.3.2), and H of 9.3.6 on rubber."
)


@dataclass(frozen=True, eq=False)
class Reaction:
    """What a level bearing exerts on the member. Only `upwards` has a sign."""

    upwards: Floats
    thrust: Floats
    """Along the axis about which the bearing turns."""
    drag: Floats
    """Along its travel."""
    tilt: Floats
    """The moment about its travel."""
    other_moment: Floats

    @property
    def pressing(self) -> Floats:
        return np.maximum(self.upwards, 0.0)

    @property
    def sideways(self) -> Floats:
        return np.hypot(self.thrust, self.drag)


def reaction_of(at: LoadedJoint) -> Reaction:
    up = _UP if at.member.axis is None else at.member.axis.axes @ _UP
    # A member that lies on its side turns about z.
    turning = np.eye(3)[2 if abs(up[1]) > np.sqrt(0.5) else 1]
    travel = np.cross(turning, up)
    travel /= np.linalg.norm(travel)
    force, moment = np.array([up, np.cross(up, travel), travel]) @ at.on_member
    return Reaction(force[0], abs(force[1]), abs(force[2]), abs(moment[2]), np.hypot(moment[0], moment[1]))


def slight_force(at: LoadedJoint) -> Floats:
    return _SLIGHT_SHARE * np.linalg.norm(at.on_member[0], axis=0) + SLIGHT_FORCE


def slight_moment(at: LoadedJoint) -> Floats:
    return slight_force(at) * min(at.section.dimensions.h, at.section.dimensions.b)


def rests_on(keys: JointKeys) -> bool:
    return any((keys.sphere, keys.cylinder, keys.sliding, keys.rollers, keys.rubber))


@joint_clause("9.1.2", "Forces that a bearing can carry")
def suits_the_model(at: LoadedJoint) -> Iterator[Sheet]:
    keys, sheet = keys_of(at), Sheet()
    if keys.pin or rests_on(keys):
        sheet.assume(ALWAYS, _AXES)
        for where in _beyond_the_bearing(at, keys):
            sheet.doubt(where, _NOT_CARRIED)
    elif at.joint.kind is JointKind.BEARING:
        sheet.doubt(ALWAYS, _NO_TYPE)
    if rests_on(keys):
        sheet.doubt(reaction_of(at).upwards < -slight_force(at), _LIFTS)
    if keys.sliding or keys.rollers or keys.rubber:
        sheet.assume(ALWAYS, _RESTRAINS)
    yield sheet


def _beyond_the_bearing(at: LoadedJoint, keys: JointKeys) -> Iterator[Flags]:
    reaction, force, moment = reaction_of(at), slight_force(at), slight_moment(at)
    yield ~(reaction.other_moment <= moment)
    if keys.pin or keys.sphere or keys.sliding or keys.rubber:
        yield reaction.tilt > moment
    if keys.pin:
        yield abs(at.on_member[0, 1]) > force
    if keys.sphere or keys.cylinder:
        yield reaction.sideways > STEEL_ON_STEEL * reaction.pressing + SLIGHT_FORCE
    if keys.rollers:
        yield reaction.drag > force
        yield reaction.thrust > STEEL_ON_STEEL * reaction.pressing + SLIGHT_FORCE
    if keys.sliding:
        yield reaction.sideways > force
