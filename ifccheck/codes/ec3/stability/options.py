"""What a user may say of one member's stability."""

from pydantic import Field

from ifccheck.checking.bars import Bars
from ifccheck.checking.options import Moment, Options


class Ec3MemberOptions(Options):
    c1: float | None = Field(
        None, ge=0.1, le=5, description="C1 of lateral-torsional buckling, in place of that from the moment diagram."
    )
    critical_moment: Moment | None = Field(
        None, description="Mcr, from a separate analysis. It holds for every segment and combination."
    )
    angle_ends_fixed: bool = Field(
        False, description="A web angle is welded, or has two bolts or more at each end, and the chords clamp it."
    )


def given_for(bars: Bars) -> list[Ec3MemberOptions]:
    return bars.member_options("ec3", Ec3MemberOptions)
