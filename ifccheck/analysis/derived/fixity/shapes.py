"""Joints that their shape shows to be rigid. Pinned, they might stand as a flat arch or on some flexible path."""

import math
from collections.abc import Iterator
from itertools import combinations

from ifccheck.analysis.derived.fixity.hinges import Arm, Hinge, Joints
from ifccheck.analysis.derived.fixity.motion import Slot

_LEAST_PITCH = math.sin(math.radians(1.4))
_CRANK = math.cos(math.radians(46))
_RAFTER_SHARE = 0.15
"""Of the column's stiffness. A lighter rafter only rests on it."""


def splices(joints: Joints) -> set[Hinge]:
    """Two beams that meet end to end, straight or cranked, where nothing else could carry them."""
    found: set[Hinge] = set()
    for node, arms in joints.at.items():
        if node in joints.supported or any(arm.steep or not arm.is_end for arm in arms):
            continue
        stiffest = max(map(joints.stiffness, arms), default=0.0)
        for pair in _opposed(arms):
            heaviest = max(map(joints.stiffness, pair)) > 0.99 * stiffest
            if heaviest and pair[0].away @ pair[1].away < -_CRANK and not any(map(joints.is_heel, pair)):
                found.update(hinge for arm in pair for hinge in joints.hinges[arm])
    return found


def portals(joints: Joints) -> tuple[set[Hinge], set[Slot]]:
    """The hinges at the eaves and ridges of pitched portals, and the heads of the posts that only prop a ridge."""
    found: set[Hinge] = set()
    props: set[Slot] = set()
    for arms in list(joints.at.values()):
        falling = [arm for arm in arms if arm.is_end and arm.away[2] < -_LEAST_PITCH and joints.can_bend(arm)]
        for pair in _opposed(falling):
            sides = [_down_to_eaves(joints, arm) for arm in pair]
            if all(sides):
                found.update(hinge for side in sides for arm in side for hinge in joints.hinges[arm])
                if all(joints.sticks[arm.stick].ends != "pinned" for arm in pair):
                    props.update(slot for arm in arms for slot in _head_of_prop(joints, arm))
    return found, props


def _opposed(arms: list[Arm]) -> Iterator[tuple[Arm, Arm]]:
    return ((one, other) for one, other in combinations(arms, 2) if one.heading(other) == -1)


def _down_to_eaves(joints: Joints, ridge: Arm) -> list[Arm]:
    """The joints of a rafter from the ridge to its last column, with that column's. Empty if it is no portal's."""
    passed: list[Arm] = []
    found: list[Arm] = []
    top: Arm | None = ridge
    while top is not None and top not in passed:
        passed.append(top)
        arms = sorted(joints.arms[top.stick], key=lambda arm: joints.frame.nodes[arm.node] @ ridge.away)
        for arm in (arm for arm in arms if arm.node != ridge.node):
            if columns := [other for other in joints.others(arm) if _is_leg(joints, other, arm)]:
                found = [] if joints.is_heel(arm) else [*passed, arm, *columns]
        low = next(arm for arm in reversed(arms) if arm.is_end)
        passed.append(low)
        top = next((arm for arm in joints.in_line(low) if arm.away[2] < -_LEAST_PITCH), None)
    return [] if joints.is_heel(ridge) else found


def _is_leg(joints: Joints, column: Arm, rafter: Arm) -> bool:
    stiff = joints.stiffness(rafter) > _RAFTER_SHARE * joints.stiffness(column)
    return stiff and _stands(joints, column) and not joints.sticks[column.stick].precast


def _stands(joints: Joints, arm: Arm) -> bool:
    return bool(arm.upright and arm.away[2] < 0) and joints.is_grounded(arm.stick)


def _head_of_prop(joints: Joints, arm: Arm) -> list[Slot]:
    stick = joints.sticks[arm.stick]
    if not (arm.is_end and _stands(joints, arm)) or stick.ends or stick.kind == "concrete":
        return []
    side = int(stick.end[2] > stick.start[2])
    return [(joints.pieces[arm.stick][-side], 6 * side + slot) for slot in (4, 5)]
