"""A member is what a person would point at: a physical element with its analytical bars, or a lone bar."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from ifccheck.model.arrays import Floats
from ifccheck.model.concrete_details import FlatSlab, SlabAbove, Strip
from ifccheck.model.joints import Joint
from ifccheck.model.material import Material
from ifccheck.model.reinforcement import BarGrade, Reinforcement
from ifccheck.model.section import Section
from ifccheck.model.steel_details import Holes, Links, Stiffeners, Taper, WebOpenings
from ifccheck.model.text import Reason, Text


class ForceSource(StrEnum):
    TABLE = "table"
    ANALYTICAL = "analytical"
    DERIVED = "derived"
    NONE = "none"


@dataclass(frozen=True)
class DesignData:
    """What the user or the model says about a member's design. None leaves it to the frame or to the code."""

    buckling_factor_y: float | None = None
    buckling_factor_z: float | None = None
    sway: bool | None = None
    lateral_restraint: float | None = None
    """Spacing of the points that hold both flanges; zero is continuous."""
    deflection_limit: float | None = None
    load_level: str | None = None
    """Where transverse loads act on a beam: "top" or "centre"."""
    holes: Holes | None = None
    links: Links | None = None
    stiffeners: Stiffeners | None = None
    web_openings: WebOpenings | None = None
    taper: Taper | None = None
    bearing_length: float | None = None
    """Of stiff bearing, at the supports and under point loads."""
    reinforcement: Reinforcement | None = None
    bar_grade: BarGrade | None = None
    """For the steel that a member with no bars requires."""
    exposure: str | None = None
    """A class of EN 206, such as "XC3"."""
    slab: SlabAbove | None = None
    flat_slabs: tuple[FlatSlab, ...] | None = None
    strip: Strip | None = None
    joints: tuple[Joint, ...] | None = None
    code: Mapping[str, Mapping[str, Any]] | None = None
    """By code id, the keys that only that code reads, as they were written."""


@dataclass(frozen=True, eq=False)
class Axis:
    start: Floats
    end: Floats
    axes: Floats
    """(3, 3): the rows are local x, y and z."""
    length: float


@dataclass(eq=False)
class Member:
    guid: str
    name: str
    ifc_class: str
    storey: str | None
    material: Material
    section: Section | None = None
    axis: Axis | None = None
    analytical_guids: tuple[str, ...] = ()
    part_guids: tuple[str, ...] = ()
    """The further elements, or lone bars, that are chords of this member."""
    tag: str = ""
    type_name: str = ""
    force_source: ForceSource = ForceSource.NONE
    has_envelope: bool = False
    """Its forces are not concurrent, so the shape of a moment diagram says nothing."""
    design: DesignData = field(default_factory=DesignData)
    gaps: list[Reason] = field(default_factory=list)
    """Missing or doubtful data. A member with a gap never passes."""
    assumptions: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class Skipped:
    guid: str
    name: str
    reason: Text
