"""7.1.9: joints that must carry a share of what their member can."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.checking.connections import ALWAYS, JointClause, LoadedJoint
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.groups import design_strength, groups_of, keys_of, thickest_plate, unknown_strength
from ifccheck.model.text import Text

_SHARES = {"third": 1 / 3, "member": 1.0}
_ABSENT = 1e-3
"""A force below this share of the member's strength is one that the joint is not meant to carry."""
_AS_FOUND = Text(
    "Joints are checked for the forces found, which are taken as precise and unable to grow (7.1.9): "
    "give design_for if not."
)
_NOT_WELDS = Text("design_for applies to rivets and bolts, not to welds, which are checked for the forces found.")
_IDLE = Text("The joint carries hardly any force, so design_for is applied to the member's strength in tension.")


def least_forces(resistances: Sequence[JointClause]) -> JointClause:
    """Runs these clauses again for each force that the joint carries, alone and raised to the share asked for."""

    def calculate(at: LoadedJoint) -> Iterator[Sheet]:
        share, section, note = _SHARES.get(keys_of(at).design_for), at.section, Sheet()
        strength = design_strength(at, at.grade, thickest_plate(section))
        note.assume(ALWAYS & (share is not None and bool(at.joint.welds)), _NOT_WELDS)
        if not groups_of(at):
            yield note
            return
        note.assume(ALWAYS & (share is None), _AS_FOUND)
        note.doubt(ALWAYS & (share is not None and strength is None), unknown_strength(at.member.name))
        yield note
        if share is None or strength is None:
            return
        in_shear = np.array([section.As_y, section.As_z, section.Wt]) / np.sqrt(3)
        capacities = strength * np.array([section.A, *in_shear, section.Wel_y, section.Wel_z])
        senses = np.sign(at.forces) * (abs(at.forces) > _ABSENT * capacities[:, None])
        if not senses.any():
            senses[0], idle = 1, Sheet()
            idle.assume(ALWAYS, _IDLE)
            yield idle
        for index, capacity in enumerate(capacities):
            raised = np.zeros_like(at.forces)
            raised[index] = senses[index] * share * capacity
            for clause in resistances if raised.any() else ():
                yield from clause.calculate(replace(at, forces=raised))

    return JointClause("7.1.9 a", "Joint under a share of its member's strength", calculate)
