"""What the clauses of chapter 7 share: which groups they take, how those lie, and the strength of their plies."""

import numpy as np

from ifccheck.checking.connections import LoadedJoint
from ifccheck.codes.mv103.joints.options import Mv103JointOptions
from ifccheck.codes.mv103.steel import material_factor
from ifccheck.codes.mv103.strengths import MILD_STEEL
from ifccheck.mechanics.joints.fasteners import IN_LINE
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Fastener, FastenerGroup, FastenerKind, JointKind, Ply
from ifccheck.model.material import Grade
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

MM = 1e-3
KGF = 9.80665
_SLIGHT = 0.05


def groups_of(at: LoadedJoint) -> list[FastenerGroup]:
    """Anchors belong to chapter 9."""
    if at.joint.kind is JointKind.BASE:
        return []
    return [group for group in at.joint.fasteners if group.fastener.kind is not FastenerKind.ANCHOR]


def keys_of(at: LoadedJoint) -> Mv103JointOptions:
    return at.keys("mv103", Mv103JointOptions)


def slight_force(group: FastenerGroup) -> float:
    """On one fastener. It is still added in, but raises no doubt."""
    return _SLIGHT * MILD_STEEL * group.fastener.shank_area


def greatest_clearance(fastener: Fastener) -> float:
    return 2 * MM if fastener.kind is FastenerKind.PRELOADED else MM


def packings_of(at: LoadedJoint, group: FastenerGroup) -> int:
    given = keys_of(at).packings
    return int(group.packing > 0) if given is None else given


def member_axis(group: FastenerGroup) -> int | None:
    """Which of u and v runs along the member. None on an end face."""
    nearest = int(np.abs(group.placement.axes[:, 0]).argmax())
    return nearest if nearest < 2 else None


def counts_at_levels(places: Floats) -> Floats:
    """How many fasteners share each place."""
    starts = np.flatnonzero(np.diff(np.sort(places), prepend=-np.inf) > IN_LINE)
    return np.diff(starts, append=len(places)).astype(np.float64)


def sharing(group: FastenerGroup, ply: Ply) -> int:
    """The number of plies among which the force on this one's side is divided."""
    on_its_side = sum(each.count for each in group.plies if each.of_member == ply.of_member)
    return max(ply.count, min(on_its_side, group.shear_planes))


def design_strength(at: LoadedJoint, grade: Grade | None, thickness: float) -> float | None:
    """σu of 2.7."""
    if grade is None or (strength := grade.strength(thickness)) is None:
        return None
    return strength / material_factor(at.options, grade)


def thickest_plate(section: Section) -> float:
    return max((chord.section.thickness for chord in section.chords), default=section.thickness)


def unknown_strength(name: str) -> Reason:
    return Reason(
        Text("The yield strength of {part} at a bolted or riveted joint is not known.", part=name),
        Text("Give the grade of that part."),
    )
