"""Chapter 8 and Anejo 6: welded joints."""

from ifccheck.checking.connections import JointClause

CLAUSES: tuple[JointClause, ...] = ()
ALSO_COVERED: tuple[tuple[str, str], ...] = ()
MAKES_INCOMPLETE: tuple[tuple[str, str], ...] = ()
NOT_CHECKED: tuple[tuple[str, str], ...] = ()
