"""A fastener group as the clauses measure it, along u (0) and along v (1)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints.resistances import strengths
from ifccheck.codes.ec3.steel import ASSUMED_FU
from ifccheck.mechanics.joints.fasteners import IN_LINE, edge_distances
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, JointKind, Placement, Ply
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

ROOT_3 = math.sqrt(3)
FAR = 10.0
"""Stands in for a distance that nothing bounds, so that sheets hold finite numbers."""
_LACKS = Reason(
    Text("The grade or the outline of a part of the joint is not known."),
    Text("Give the joint in a [[connections]] block."),
)


def pitch(group: FastenerGroup, axis: int) -> float:
    """The least between fasteners that are within a hole's width of one line along the axis."""
    apart = np.abs(group.positions[:, None] - group.positions)
    in_line = (apart[..., 1 - axis] < group.fastener.hole) & (apart[..., axis] > IN_LINE)
    return float(apart[..., axis][in_line].min(initial=FAR))


def lengthwise(group: FastenerGroup) -> int:
    """The axis that runs along the member."""
    return int(np.abs(group.placement.axes[:2, 0]).argmax())


def on_end_face(placement: Placement) -> bool:
    return bool(abs(placement.axes[2, 0]) > 0.9)


def lacking() -> Sheet:
    sheet = Sheet()
    sheet.doubt(ALWAYS, _LACKS)
    return sheet


@dataclass(frozen=True)
class KnownPly:
    group: FastenerGroup
    ply: Ply
    fy: float
    fu: float
    edges: tuple[float, float]
    """The least from a fastener to the ply's edge, along u and along v."""
    extents: tuple[float, float]
    forces: Floats
    """(6, combination), of the whole group."""
    thickness: float
    """Of all the plies that move with this one, which share the force by their thickness."""

    def start_sheet(self, at: LoadedJoint) -> Sheet:
        sheet = Sheet()
        sheet.let("t", "of the plies that act together", self.thickness, Quantity.SIZE)
        sheet.let("fy", "", self.fy, Quantity.STRESS)
        sheet.let("fu", "", self.fu, Quantity.STRESS)
        sheet.assume(ALWAYS & (self.ply.grade is not None and not self.ply.grade.fu), ASSUMED_FU)
        sheet.let("γM0", "", at.options.gamma_m0)
        sheet.let("γM2", "", at.options.gamma_m2)
        return sheet


def known_plies(at: LoadedJoint) -> Iterator[KnownPly]:
    """The bearing clause doubts the others."""
    for group in at.joint.fasteners:
        for ply in group.plies:
            found = strengths(ply.grade, ply.thickness)
            # Washers and stools on a base plate do not help it to bear.
            together = (ply,) if at.joint.kind is JointKind.BASE else group.plies
            thickness = sum(each.thickness * each.count for each in together if each.of_member == ply.of_member)
            forces = at.on_group(group.placement)
            if found and ply.outline is not None:
                distances = np.minimum(edge_distances(group.positions, ply.outline).min(axis=0), FAR)
                along_u, along_v = distances.reshape(2, 2).min(axis=1).tolist()
                width_u, width_v = np.ptp(ply.outline, axis=0).tolist()
                yield KnownPly(group, ply, *found, (along_u, along_v), (width_u, width_v), forces, thickness)
            elif found and on_end_face(group.placement) and not ply.of_member:
                yield KnownPly(group, ply, *found, (FAR, FAR), (FAR, FAR), forces, thickness)


def unknown_plies(at: LoadedJoint) -> bool:
    return sum(len(group.plies) or 1 for group in at.joint.fasteners) > sum(1 for _ in known_plies(at))


def ratio_lines(sheet: Sheet, formula: str, ratio: Floats) -> Sheet:
    sheet.let("η", formula, ratio)
    sheet.compare("η,lim", "", 1.0, ALWAYS)
    return sheet


def span(group: FastenerGroup, axis: int) -> float:
    return float(np.ptp(group.positions[:, axis]))
