"""Chapter 9: bases and bearings."""

from ifccheck.checking.connections import JointClause

CLAUSES: tuple[JointClause, ...] = ()
ALSO_COVERED: tuple[tuple[str, str], ...] = ()
MAKES_INCOMPLETE: tuple[tuple[str, str], ...] = ()
NOT_CHECKED = (("9.1, 9.2.1, 9.2.3, 9.2.8", "Good practice for bearings: stiffness, lubrication, washers and nuts"),)
