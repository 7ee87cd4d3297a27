"""A building as its bodies show it, before any frame is made of it."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Doubt, Frame
from ifccheck.model.material import Elasticity, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text


@dataclass(frozen=True, eq=False)
class Stick:
    """A straight physical member, on the line of its centroids."""

    guid: str
    name: str
    start: Floats
    end: Floats
    axes: Floats
    section: Section
    elasticity: Elasticity
    kind: MaterialKind
    member: int | None = None
    """Index of its member. None for one that carries load and is not checked, such as a timber joist."""
    precast: bool = False
    ends: Literal["pinned", "rigid"] | None = None
    """From the settings; likewise `support`."""
    support: Literal["fixed", "pinned", "none"] | None = None


class PanelKind(StrEnum):
    FLOOR = "floor"
    """A slab, a roof or a ramp."""
    WALL = "wall"


@dataclass(frozen=True, eq=False)
class Panel:
    """A flat piece of a floor or a wall. A folded element gives several, with one GUID."""

    guid: str
    name: str
    kind: PanelKind
    outline: Floats
    """(n, 3), in the middle of its thickness."""
    normal: Floats
    """Of a floor, upwards."""
    thickness: float
    weight: float
    """Its own, per true area less the holes."""
    holes: tuple[Floats, ...] = ()
    storey: str | None = None
    material: MaterialKind = MaterialKind.UNKNOWN
    E: float | None = None
    stiff: bool = True
    """A floor that ties what it touches and holds a flange: not glass, grating or light sheeting."""
    span: Floats | None = None
    """The direction of a floor that is known to span one way."""
    is_roof: bool = False
    """The model says so."""
    on_ground: bool = False
    """A floor that rests on the soil."""
    bearing: bool = False
    """A wall that can carry floors and beams."""
    braces: bool = False
    """A wall that holds the frame along its own length."""
    carriers: frozenset[int] | None = None
    """For a plane of beams that the settings load: the sticks that carry it, and no others."""
    core: float = 0.0
    """The thickness of the material that carries, without finishes."""
    hollow: bool = False
    """Its solid has ribs or voids."""


@dataclass(frozen=True, eq=False)
class Footing:
    """A pad, a strip, a pile or a pile cap."""

    guid: str
    plan: Floats
    """(n, 2)"""
    bottom: float
    top: float


@dataclass(frozen=True, eq=False)
class Building:
    sticks: tuple[Stick, ...] = ()
    panels: tuple[Panel, ...] = ()
    footings: tuple[Footing, ...] = ()
    connections: tuple[tuple[int, int], ...] = ()
    """Pairs of sticks that the file says are joined."""


@dataclass(eq=False)
class Derivation:
    """A frame in the making. Each step replaces the frame, only ever appending nodes and bars, and adds its notes."""

    frame: Frame
    gaps: list[tuple[int, Reason]] = field(default_factory=list)
    """(stick, reason)"""
    choices: list[tuple[int, Text]] = field(default_factory=list)
    """(stick, assumption)"""
    doubts: list[Doubt] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)
    """About the whole frame."""
    warnings: list[Text] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Tributary:
    """A part of a floor, and what carries it."""

    outline: Floats
    """(n, 3)"""
    area: float
    """In plan, less any holes."""
    carrier: str
    """The GUID of the member or wall, or empty for the ground."""
