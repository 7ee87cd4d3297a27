"""The fixity that beams and bars need while the columns stand still.

All hinges that could help start closed. Class by class, the least welcome first, they are let go, and those that then
open are closed again. So no class does what a better one could, and what nothing can hold closes no hinge.
"""

import math
from dataclasses import dataclass

from ifccheck.analysis.derived.fixity.hinges import Hinge, Joints
from ifccheck.analysis.derived.fixity.motion import Motion, altered
from ifccheck.model.frame import Frame, Support

_CANTILEVER = 15.2
_BRACKET = 8.2
"""The longest cantilevers, in depths: with a column or a back span behind it, and with only a girder's twist."""
_HELD_IN_PLAN = (math.inf, math.inf, 0.0, 0.0, 0.0, 0.0)


@dataclass(frozen=True)
class LocalNeeds:
    sideways: set[Hinge]
    roots: set[Hinge]
    back_spans: set[Hinge]
    """Those at a column must wait, or one of them would seem to brace a whole storey."""
    free_at_columns: set[Hinge]
    """The hinges of beams at columns that are left, less those of loose beams."""


def local_needs(joints: Joints, frame: Frame, hinges: set[Hinge]) -> LocalNeeds:
    posts = {hinge for hinge in hinges if hinge.arm.upright}
    sideways = {hinge for hinge in hinges if hinge.sideways}
    at_columns = {hinge for hinge in hinges - posts - sideways if joints.at_column(hinge.arm)}
    on_beams = {hinge for hinge in hinges - posts - sideways - at_columns if _may_cantilever(joints, hinge)}
    in_line = {hinge for hinge in sideways | on_beams if joints.in_line(hinge.arm)}
    columns = {
        node for node, arms in joints.at.items() if any(arm.upright and _is_tall(joints, arm.stick) for arm in arms)
    }
    still = {node: Support(node, _HELD_IN_PLAN) for node in columns - joints.supported}
    closed = posts | sideways | at_columns | on_beams
    for group in (sideways - in_line, sideways & in_line, on_beams - in_line, on_beams & in_line, at_columns):
        if group:
            closed -= group
            trial = altered(frame, closed | _back_spans(joints, closed & on_beams), supports=still)
            closed |= Motion(trial).opened(group)
    roots = {hinge for hinge in closed & (on_beams | at_columns) if _may_cantilever(joints, hinge)}
    return LocalNeeds(closed & sideways, roots, _back_spans(joints, roots) & hinges - roots, at_columns - closed)


def _is_tall(joints: Joints, stick: int) -> bool:
    """A column, and not a stub or the post of a shallow truss."""
    return joints.length(stick) > 1.95 or joints.is_grounded(stick)


def _may_cantilever(joints: Joints, hinge: Hinge) -> bool:
    arm = hinge.arm
    backed = any(joints.length(other.stick) > 0.69 * joints.length(arm.stick) for other in joints.in_line(arm))
    return joints.slenderness(arm.stick) < (_CANTILEVER if backed or joints.at_column(arm) else _BRACKET)


def _back_spans(joints: Joints, roots: set[Hinge]) -> set[Hinge]:
    behind = (arm for root in roots for arm in joints.in_line(root.arm))
    return {hinge for arm in behind for hinge in joints.hinges[arm] if not hinge.sideways}
