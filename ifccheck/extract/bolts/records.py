"""Bolts and the parts that they pass through, in SI and world axes."""

from dataclasses import dataclass

from ifccheck.extract.bodies.meshes import Mesh
from ifccheck.extract.records import MaterialRecord
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason


@dataclass(frozen=True, eq=False)
class PartRecord:
    """A plate, a cleat or a member."""

    entity: int
    guid: str
    name: str
    material: MaterialRecord | None
    mesh: Mesh


@dataclass(frozen=True, eq=False)
class Shank:
    """The solids that stand on one line."""

    start: Floats
    direction: Floats
    length: float
    narrowest: float
    widest: float


@dataclass(frozen=True, eq=False)
class Passage:
    part: PartRecord
    enters: float
    leaves: float
    """Both from the start of the shank."""


@dataclass(frozen=True, eq=False)
class BoltRecord:
    """An element that holds many bolts gives a record for each. One that cannot be read has only a problem."""

    entity: int
    guid: str
    name: str
    shank: Shank | None = None
    diameter: float = 0.0
    size_is_stated: bool = True
    """Otherwise it is measured on the solid."""
    hole: float | None = None
    slotted: bool = False
    only_hole: bool = False
    """The solid is the hole, and no bolt is drawn in it."""
    names: tuple[str, ...] = ()
    """Texts that may name its grade."""
    passages: tuple[Passage, ...] = ()
    problem: Reason | None = None
