"""A structure with its forces: all that a design code needs, wherever the forces came from."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifccheck.model.arrays import Flags
from ifccheck.model.forces import Response, StabilityAnalysis
from ifccheck.model.frame import Bar
from ifccheck.model.loads import LoadCase
from ifccheck.model.member import Member
from ifccheck.model.restraint import Run


@dataclass(frozen=True, eq=False)
class Structure:
    members: Sequence[Member]
    bars: Sequence[Bar]
    runs: Sequence[Run]
    cases: Sequence[LoadCase]
    response: Response
    has_forces: Flags
    """For each bar. Where it is false the forces mean nothing, and the member has a gap that says why."""
    stability: StabilityAnalysis | None = None
    """None where the forces are not from a frame of ours."""

    @property
    def members_with_forces(self) -> set[int]:
        return {
            bar.member for bar, has in zip(self.bars, self.has_forces, strict=True) if has and bar.member is not None
        }
