"""Clauses on joints. They take one joint at a time, and arrays that run over the combinations."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np

from ifccheck.checking.options import Options
from ifccheck.checking.sheet import Sheet
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Joint, JointKind, Placement
from ifccheck.model.material import Grade
from ifccheck.model.member import Member
from ifccheck.model.results import Kind
from ifccheck.model.section import Section

OptionsType = TypeVar("OptionsType", bound=Options)
ALWAYS = np.ones(1, dtype=bool)
"""The `where` of a comparison that holds for every combination."""


@dataclass(frozen=True, eq=False)
class LoadedJoint:
    joint: Joint
    member: Member
    section: Section
    grade: Grade | None
    """The member's. It is known wherever there are forces."""
    options: Any
    """The code's own."""
    forces: Floats
    """(6, combination): the member's internal forces at this end, in the order of FORCE_NAMES."""

    def keys(self, code_id: str, kind: type[OptionsType]) -> OptionsType:
        """What the joint's block holds under `code.<id>`."""
        return kind.model_validate(self.joint.code.get(code_id, {}))

    @cached_property
    def on_member(self) -> Floats:
        """(2, 3, combination): the force and the moment that the joint exerts on the member, in its local axes."""
        N, Vy, Vz, T, My, Mz = self.forces
        on_far_face = np.array([[N, -Vy, -Vz], [T, -My, Mz]])
        return -on_far_face if self.joint.at_start else on_far_face

    def on_group(self, placement: Placement) -> Floats:
        """(6, combination): Fu, Fv, Fn, Mu, Mv, Mn that a group exerts on the member, about the group's origin.

        On an end face, a positive Fn pulls.
        """
        force, moment = self.on_member
        about_origin = moment - np.cross(placement.lever, force.T).T
        # Mu = Σ v·Fn and its like must hold also where u, v and the outward normal are left-handed.
        turning = np.sign(np.linalg.det(placement.axes)) * placement.axes @ about_origin
        return placement.share * np.concatenate([placement.axes @ force, turning])


JointFunction = Callable[[LoadedJoint], Iterable[Sheet]]


@dataclass(frozen=True)
class JointClause:
    number: str
    title: str
    calculate: JointFunction
    detailing: bool = False
    """It needs no forces, and runs once with zeros. It adds to the member's utilisation only where it fails."""
    verified_by: str = ""
    recalled: bool = False
    kind: ClassVar[Kind] = Kind.CONNECTION


def joint_clause(number: str, title: str, **more: Any) -> Callable[[JointFunction], JointClause]:
    """The function yields a sheet for each group, ply or weld that it checks. The worst is kept.

    A sheet may hold only doubts or assumptions. Clauses that need forces are not run on a joint of unknown kind.
    """
    return lambda calculate: JointClause(number, title, calculate, **more)


def has_resistance(joint: Joint) -> bool:
    """A group at neither end passes on forces that the member's own do not tell."""
    return joint.kind is not JointKind.UNKNOWN and joint.along is None
