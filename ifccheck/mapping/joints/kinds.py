"""Recognises the joints whose resistance can be checked, and says where their forces act."""

import itertools
from collections.abc import Mapping

import numpy as np

from ifccheck.extract.bolts.shanks import axes_about
from ifccheck.extract.placements import cross, square_to
from ifccheck.mapping.joints.groups import PARALLEL, Wall
from ifccheck.mapping.joints.holders import Grip, Hold, Holders
from ifccheck.mapping.joints.outlines import Cut
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import JointKind
from ifccheck.model.section import Shape

_WITH_WEB = (Shape.I, Shape.CHANNEL, Shape.C)
_LEVEL = 0.35
"""The sine of the steepest slope of a beam. A steeper member is a brace."""
_FULL_RECTANGLE = 0.95
_CENTRED = 0.005
_WIDEST_GAP = 0.003


def group_axes(hold: Hold) -> Floats:
    """In world axes. u runs along the member; on a plate across it, u is its y and the normal points outwards."""
    x, y, _ = hold.holder.axes
    normal = hold.group.normal
    if hold.grip is Grip.FACE:
        normal = normal * np.sign(normal @ x) * (-1 if hold.at_start else 1)
    u = square_to(normal, y if hold.grip is Grip.FACE else x)
    u = axes_about(normal)[1] if u is None else u
    return np.array([u, cross(normal, u), normal])


def kind_of(hold: Hold, cuts: Mapping[Wall, Cut], holders: Holders) -> JointKind:
    """Of a group that alone holds a member's end."""
    if hold.holder.origin.member.section is None or any(cut.shape is None for cut in cuts.values()):
        return JointKind.UNKNOWN
    if hold.grip is Grip.FACE:
        return JointKind.BASE if _is_base(hold, cuts) else JointKind.UNKNOWN
    if hold.grip is Grip.SIDE and _is_plain_stack(hold, holders):
        return _side_kind(hold, cuts, holders)
    return JointKind.UNKNOWN


def bearing_walls(hold: Hold) -> list[Wall]:
    """Of a grip at the side. A plate that stops at the member's end passes nothing on, and is a packing."""
    return [wall for wall in hold.group.walls if hold.holder.owns(wall.part) or hold.runs_past_end(wall.part)]


def packing(walls: list[Wall]) -> float:
    """Whatever parts the walls, since a packing is often not drawn."""
    gaps = (b.level - a.level - (a.thickness + b.thickness) / 2 for a, b in itertools.pairwise(walls))
    return round(sum(gap for gap in gaps if gap > _WIDEST_GAP), 5)


def lever(hold: Hold, kind: JointKind) -> Floats:
    """A beam's reaction acts at the far edge of its fin plate or cleat, and any force on the line of centroids."""
    holder, group = hold.holder, hold.group
    centre = holder.local(group.centre)
    offset = centre * [0, 1, 1]
    if kind is JointKind.BASE:
        return offset
    if len(group.bolts) == 1:
        return np.zeros(3)
    normal = holder.axes @ group.normal
    offset -= (offset @ normal) * normal
    if kind is not JointKind.LAP:
        along = np.concatenate([holder.local(wall.part.mesh.vertices)[:, 0] for wall in _resisting(hold)])
        offset[0] = centre[0] - (along.min() if hold.at_start else along.max())
    return offset


def plate_sides(hold: Hold) -> Floats:
    """(2, 2): the least and the greatest y and z of a base plate."""
    points = hold.holder.local(hold.group.walls[0].part.mesh.vertices)[:, 1:]
    return np.array([points.min(axis=0), points.max(axis=0)])


def _resisting(hold: Hold) -> list[Wall]:
    return [wall for wall in hold.group.walls if hold.runs_past_end(wall.part)]


def _is_base(hold: Hold, cuts: Mapping[Wall, Cut]) -> bool:
    """One rectangular plate, centred under an upright column, with no steel beneath it."""
    (wall, *more), rise = hold.group.walls, hold.holder.axes[0, 2] * (1 if hold.at_start else -1)
    if more or rise < PARALLEL or abs(hold.group.normal[2]) < PARALLEL or not cuts[wall].is_flat:
        return False
    sides, shape = plate_sides(hold), cuts[wall].shape
    is_rectangle = shape is not None and shape.area > _FULL_RECTANGLE * np.ptp(sides, axis=0).prod()
    return bool(is_rectangle and np.abs(sides.mean(axis=0)).max() < _CENTRED)


def _is_plain_stack(hold: Hold, holders: Holders) -> bool:
    """Single or double shear, with the forces of one member only."""
    walls = bearing_walls(hold)
    own = [hold.holder.owns(wall.part) for wall in walls]
    others = [wall for wall in hold.group.walls if not hold.holder.owns(wall.part)]
    if len(own) > 3 or any(a == b for a, b in itertools.pairwise(own)):
        return False
    members = {holder for wall in others if (holder := holders.of(wall.part))}
    if members and (len(members) > 1 or not all(holders.of(wall.part) and wall in walls for wall in others)):
        return False
    return packing(walls) < 2 * hold.group.bolts[0].diameter


def _side_kind(hold: Hold, cuts: Mapping[Wall, Cut], holders: Holders) -> JointKind:
    holder, section = hold.holder, hold.holder.origin.member.section
    if section is None or section.shape not in _WITH_WEB:
        return JointKind.LAP
    if abs(hold.group.normal @ holder.axes[1]) < PARALLEL:
        return JointKind.UNKNOWN
    resisting = _resisting(hold)
    if abs(holder.axes[0, 2]) > _LEVEL or any(holders.of(wall.part) for wall in resisting):
        return JointKind.LAP
    return JointKind.FIN_PLATE if all(cuts[wall].is_flat for wall in resisting) else JointKind.CLEAT
