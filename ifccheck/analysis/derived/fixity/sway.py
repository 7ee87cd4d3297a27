"""The fixity that keeps the columns upright: rigid beams first, then fixed feet, then the ends of posts on beams."""

import math
from dataclasses import dataclass, field

import numpy as np

from ifccheck.analysis.derived.fixity.hinges import STOREY, Arm, Hinge, Joints
from ifccheck.analysis.derived.fixity.motion import Motion, Slot, altered
from ifccheck.analysis.derived.takedown.bodies import is_strip
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import RIGID, Frame, Support
from ifccheck.model.material import MaterialKind

_ACROSS = 0.72
_PINNED_FOOT = (math.inf, math.inf, math.inf, 0.0, 0.0, math.inf)


@dataclass
class SwayNeeds:
    frames: set[Hinge] = field(default_factory=set)
    feet: list[Arm] = field(default_factory=list)
    posts: set[Hinge] = field(default_factory=set)
    relying: set[int] = field(default_factory=set)
    """Sticks of the storeys that would sway without these."""

    @property
    def supports(self) -> dict[int, Support]:
        return {foot.node: Support(foot.node, RIGID) for foot in self.feet}


def sway_needs(joints: Joints, frame: Frame, at_columns: set[Hinge], posts: set[Hinge]) -> SwayNeeds:
    beams = {hinge for hinge in at_columns if _frames(joints, hinge.arm)}
    heads = {hinge for hinge in posts if _is_head(joints, hinge.arm) and _beams_across(joints, hinge)}
    feet = _open_feet(joints, frame)
    pinned = {foot.node: Support(foot.node, _PINNED_FOOT) for foot in feet}
    weak, pushes = _weak_paths(joints, frame), _pushes(joints)

    before = Motion(altered(frame, (), weak, pinned), pushes)
    needs = SwayNeeds({hinge for hinge in before.opened(beams | heads) if _column_tilts(joints, hinge, before)})
    after = Motion(altered(frame, needs.frames, weak, pinned), pushes) if needs.frames else before
    needs.feet = [foot for foot in feet if after.tipped[foot.node]]
    if posts - needs.frames:
        needs.posts = Motion(altered(frame, needs.frames, supports=needs.supports)).opened(posts - needs.frames)

    swaying = before.tilted
    if slabs := _slab_joints(joints, frame):
        swaying = swaying | Motion(altered(frame, (), weak + slabs, pinned), pushes).tilted
    for stick, pieces in joints.pieces.items():
        if joints.arms[stick][0].upright and (swaying[pieces] & ~after.tilted[pieces]).any():
            needs.relying.add(stick)
    for hinge in needs.frames:
        partners = _beams_across(joints, hinge) if hinge.arm.upright else _columns_below(joints, hinge.arm)
        needs.relying.update(arm.stick for arm in (hinge.arm, *partners))
    floors = {node for floor in frame.diaphragms for node in floor.nodes}
    tall = [h.arm for h in needs.posts if h.arm.away[2] > 0 and joints.length(h.arm.stick) > STOREY]
    if any(_carries(joints, foot, floors) for foot in needs.feet):
        tall += needs.feet + _feet_of_tilted(joints, after)
    needs.relying.update(foot.stick for foot in tall if _carries(joints, foot, floors))
    return needs


def _column_tilts(joints: Joints, hinge: Hinge, motion: Motion) -> bool:
    """A node that only spins on a pinned column's head is no sway."""
    return any(arm.upright and motion.tilted[joints.pieces[arm.stick]].any() for arm in joints.at[hinge.arm.node])


def _feet_of_tilted(joints: Joints, motion: Motion) -> list[Arm]:
    tilted = (stick for stick, pieces in joints.pieces.items() if motion.tilted[pieces].any())
    arms = (arm for stick in tilted if joints.length(stick) > STOREY for arm in joints.arms[stick])
    return [arm for arm in arms if arm.upright and arm.is_end and arm.away[2] > 0]


def _pushes(joints: Joints) -> Floats:
    """At each column's head, both ways and round about: what would turn it by half a radian as a cantilever."""
    nodes = joints.frame.nodes
    size = np.zeros(len(nodes))
    for index, arms in joints.arms.items():
        stick, length = joints.sticks[index], joints.length(index)
        if arms[0].upright and length > STOREY:
            head = next(arm for arm in arms if arm.is_end and arm.away[2] < 0)
            size[head.node] += stick.elasticity.E * stick.section.I_minor / length**2
    plan = nodes[:, :2] - nodes[:, :2].mean(axis=0)
    pushes = np.zeros((len(nodes), 6, 3))
    pushes[:, :2, :2] = np.eye(2)
    pushes[:, :2, 2] = plan[:, ::-1] * (-1, 1) / max(float(np.linalg.norm(plan, axis=1).max()), 1.0)
    return pushes * size[:, None, None]


def _is_head(joints: Joints, arm: Arm) -> bool:
    """Of a column, and not of a hanger whose foot is free."""
    below = (other for other in joints.arms[arm.stick] if other.node != arm.node)
    return bool(arm.away[2] < 0) and any(other.node in joints.supported or joints.others(other) for other in below)


def _frames(joints: Joints, arm: Arm) -> bool:
    return joints.can_bend(arm) and not joints.is_heel(arm)


def _beams_across(joints: Joints, hinge: Hinge) -> list[Arm]:
    """Those that would bend, and not just twist, if the column's hinge were closed."""
    return [arm for arm in joints.others(hinge.arm) if _frames(joints, arm) and abs(arm.away @ hinge.axis) < _ACROSS]


def _columns_below(joints: Joints, beam: Arm) -> list[Arm]:
    return [arm for arm in joints.others(beam) if arm.upright and arm.away[2] < 0]


def _carries(joints: Joints, foot: Arm, floors: set[int]) -> bool:
    return any(arm.node in floors or joints.others(arm) for arm in joints.arms[foot.stick] if arm.node != foot.node)


def _open_feet(joints: Joints, frame: Frame) -> list[Arm]:
    """Feet that the settings leave open: the pinned ones, and those of precast columns, to learn if they are needed."""
    feet = []
    for support in frame.supports:
        for arm in joints.at[support.node]:
            stick = joints.sticks[arm.stick]
            is_foot = arm.upright and arm.is_end and arm.away[2] > 0 and min(support.stiffness[:3]) > 0
            if is_foot and not (stick.ends or stick.support) and (stick.precast or 0 in support.stiffness[3:5]):
                feet.append(arm)
    return feet


def _slab_joints(joints: Joints, frame: Frame) -> list[Slot]:
    """Where the strips of a flat slab meet steel columns. That they brace the storey is a guess, too."""
    steel = {
        arm.node
        for index, stick in enumerate(joints.sticks)
        for arm in joints.arms.get(index, ())
        if arm.upright and stick.kind is not MaterialKind.CONCRETE and stick.ends != "rigid"
    }
    return [
        (index, 6 * side + slot)
        for index, bar in enumerate(frame.bars)
        for side in (0, 1)
        if is_strip(bar) and bar.nodes[side] in steel
        for slot in (3, 4)
    ]


def _weak_paths(joints: Joints, frame: Frame) -> list[Slot]:
    """What would hide a storey's sway: the twist of pinned beams, and steel columns that run on through a floor."""
    slots = [
        (hinge.bar, hinge.slot // 6 * 6 + 3)
        for hinge in joints.every_hinge()
        if not hinge.arm.upright and joints.at_column(hinge.arm)
    ]
    floors = {node for floor in frame.diaphragms for node in floor.nodes} - joints.supported
    for index, pieces in joints.pieces.items():
        stick = joints.sticks[index]
        if joints.arms[index][0].upright and stick.kind is not MaterialKind.CONCRETE and not stick.ends:
            low = int(stick.start[2] > stick.end[2])
            slots += [
                (bar, 6 * low + slot) for bar in pieces if frame.bars[bar].nodes[low] in floors for slot in (4, 5)
            ]
    return slots
