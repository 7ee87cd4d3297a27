"""EN 1993-1-1, 5.2, 5.3, 6.3 and 6.4: the stability of members. `MEMBER_OPTIONS` holds the keys of one member."""

from ifccheck.codes.ec3.stability import compression
from ifccheck.codes.ec3.stability.lengths import SECOND_ORDER
from ifccheck.codes.ec3.stability.options import Ec3MemberOptions

__all__ = ["ALSO_COVERED", "CLAUSES", "MAKES_INCOMPLETE", "MEMBER_OPTIONS", "NOT_CHECKED", "SECOND_ORDER"]

MEMBER_OPTIONS = Ec3MemberOptions
CLAUSES = (compression.buckling_resistance,)
ALSO_COVERED = (
    ("5.2.1, 5.2.2", "Second-order forces, and the buckling lengths that go with them"),
    ("5.3.2", "Sway imperfection of the frame"),
)
MAKES_INCOMPLETE = (("6.3.4", "General method: it needs a buckling analysis of the member with its restraints"),)
NOT_CHECKED = (("6.3.5", "Lateral restraint of plastic hinges: the analysis is elastic"),)
