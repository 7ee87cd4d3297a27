"""EH-80, articles 40 to 42, 44, 45, 47 and 51: detailing and behaviour in service."""

from ifccheck.checking.code import Clause

CLAUSES: tuple[Clause, ...] = ()
ALSO_COVERED: tuple[tuple[str, str], ...] = ()
MAKES_INCOMPLETE: tuple[tuple[str, str], ...] = ()
NOT_CHECKED: tuple[tuple[str, str], ...] = ()
