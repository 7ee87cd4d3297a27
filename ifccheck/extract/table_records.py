"""What a force table says, in SI and with the signs of `ifccheck.model.forces`."""

from dataclasses import dataclass

from ifccheck.extract.records import CaseRecord
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text


@dataclass(frozen=True, eq=False)
class Diagram:
    """The rows of one member in one case."""

    x: Floats | None
    """Rising from the table's start of the member; it repeats at a jump. None for a single row with no position."""
    forces: Floats
    """(6, rows), in the order of FORCE_NAMES. In an envelope, the greatest values."""
    least: Floats | None = None
    """In an envelope, whose values are not concurrent, the least values at the same x."""


@dataclass(frozen=True, eq=False)
class TableMember:
    labels: tuple[str, ...]
    """What the table calls it, the most particular first. The first is unique in the table."""
    place: Text
    """Its first row, such as: sheet "Forces", row 12."""
    diagrams: dict[str, Diagram]
    """By case name."""
    length: float | None = None
    """Where the table states it, apart from the rows."""
    ends: Floats | None = None
    """(2, 3) in world axes, where the table has geometry; likewise z, the direction of its local z."""
    z: Floats | None = None
    problems: tuple[Reason, ...] = ()
    x_in_fractions: bool = False
    """The table has end forces and no length, so x runs from 0 to 1."""


@dataclass(frozen=True, eq=False)
class TableRecord:
    file: str
    program: str
    """ETABS, SAP2000, STAAD or SAF; empty for our own layout."""
    members: tuple[TableMember, ...]
    cases: tuple[CaseRecord, ...]
    """With no loads. The tags are in IFC's words."""
    combinations: dict[str, str]
    """The cases that the table marks as combinations, each with what it says of their limit state, if anything."""
    assumptions: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()
