"""What an IFC file says, in SI and world axes. `entity` is the number of the STEP instance."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.frame import RIGID, Stiffness
from ifccheck.model.results import ModelInfo
from ifccheck.model.section import Dimensions, Outline, Shape
from ifccheck.model.text import Reason, Text

if TYPE_CHECKING:
    from ifccheck.extract.bolts.records import BoltRecord

CHORD_SHAPES = (Shape.ANGLE, Shape.CHANNEL, Shape.C, Shape.I)


@dataclass(frozen=True, eq=False)
class ProfileRecord:
    """Equal profiles share one instance."""

    name: str
    shape: Shape
    dimensions: Dimensions | None = None
    """For every shape but GENERAL, whose geometry is the outline. With neither, only the name is known."""
    outline: Outline | None = None
    transform: Floats = field(default_factory=lambda: np.eye(2))
    """(2, 2), a turn or a mirror: from the shape's standard position to the y and z of the member's record."""
    chords: tuple[tuple["ProfileRecord", float, float], ...] = ()
    """The parts of a built-up outline, each with the middle of the box round it, in the record's y and z."""


@dataclass(frozen=True)
class MaterialRecord:
    name: str
    category: str = ""
    E: float | None = None
    G: float | None = None
    poisson: float | None = None
    density: float | None = None
    expansion: float | None = None
    yield_strength: float | None = None
    ultimate_strength: float | None = None
    compressive_strength: float | None = None


@dataclass(frozen=True)
class DescribedMaterial(MaterialRecord):
    """A material of which the file says more than one IfcMaterial's name and values."""

    parts: tuple[MaterialRecord, ...] = ()
    """The materials of a list or a set, where they are several."""
    stated: tuple[str, ...] = ()
    """The texts of properties that name a material or a grade."""


class Feature(StrEnum):
    """How a body departs from a plain prism. Bolt holes and square or skew end cuts are none of these."""

    OPENING = "opening"
    TAPER = "taper"
    """Any change of section along the member, a haunch or a notch in the span too."""
    CURVE = "curve"
    COPE = "cope"
    """A notch at an end, which belongs to the joint."""


@dataclass(frozen=True, eq=False)
class BodyRecord:
    """A physical element's solid, seen as a bar."""

    start: Floats
    end: Floats
    """Both lie on the line through the centroid of the section, where the body begins and ends."""
    axes: Floats
    """Rows x, y and z; the profile's X lies along y, and its Y along z."""
    profile: ProfileRecord
    """The typical section: the file's own profile where that is what the body has, else a GENERAL outline."""
    features: frozenset[Feature] = frozenset()
    path: Floats | None = None
    """(n, 3): the line of centroids of a curved or kinked body, from start to end."""
    openings: tuple[Floats, ...] = ()
    """The corners on the rim of each opening, (n, 3). Empty unless all could be traced."""
    end_profiles: tuple[ProfileRecord, ...] = ()
    """At the start and the end of a tapered extrusion."""


@dataclass(frozen=True, eq=False)
class ElementRecord:
    """A physical beam, column or member."""

    entity: int
    guid: str
    name: str
    ifc_class: str
    storey: str | None = None
    tag: str = ""
    type_name: str = ""
    material: MaterialRecord | None = None
    bars: tuple[int, ...] = ()
    """Entities of the analytical bars linked to it."""
    problems: tuple[Reason, ...] = ()
    body: BodyRecord | None = None
    body_problems: tuple[Reason, ...] = ()
    """Why there is no body, or why it is in doubt."""
    axis: Floats | None = None
    """(2, 3): the start and end of the Axis representation."""
    section_names: tuple[str, ...] = ()
    """Texts that may name the section, the most telling first."""
    description: str = ""
    predefined_type: str = ""
    """Its own, or else its type's. Empty where undefined."""
    whole_class: str = ""
    """The class of the aggregate that holds it, looking past assemblies."""
    gathers_members: bool = False
    """It has no body of its own, and all its parts are beams, columns or members."""
    load_bearing: bool | None = None
    construction: tuple[str, ...] = ()
    """What its properties say of how it is made, such as "Precast"."""
    prestressed: bool = False
    """A property says so, or it is assembled with a tendon."""


@dataclass(frozen=True, eq=False)
class PieceRecord:
    """A flat part of a slab or a wall."""

    outline: Floats
    """(n, 3), in the middle of its thickness, anticlockwise about the normal."""
    holes: tuple[Floats, ...]
    normal: Floats
    """Never downwards."""
    area: float
    """Less the holes."""
    thickness: float
    volume: float
    """Its share of the solid, so less than area times thickness where that has voids."""


@dataclass(frozen=True)
class LayerRecord:
    material: MaterialRecord
    share: float | None = None
    """Of the thickness, where the file tells."""


@dataclass(frozen=True, eq=False)
class FootprintRecord:
    plans: tuple[Floats, ...]
    """The outer rings of a solid seen from above, each (n, 2)."""
    bottom: float
    top: float


class PanelClass(StrEnum):
    SLAB = "slab"
    ROOF = "roof"
    PLATE = "plate"
    WALL = "wall"
    FOOTING = "footing"


@dataclass(frozen=True, eq=False)
class PanelRecord:
    """A physical slab, roof, ramp, wall or foundation. One whose solid cannot be read has only a problem."""

    entity: int
    guid: str
    name: str
    kind: PanelClass
    storey: str | None = None
    texts: tuple[str, ...] = ()
    """Its name, its type's, and what else may tell what it is."""
    predefined_type: str = ""
    holders: tuple[int, ...] = ()
    """The elements that it is a part of."""
    load_bearing: bool | None = None
    layers: tuple[LayerRecord, ...] = ()
    pieces: tuple[PieceRecord, ...] = ()
    """A footing has none."""
    footprint: FootprintRecord | None = None
    """A wall has none."""
    problems: tuple[Reason, ...] = ()


@dataclass(frozen=True, eq=False)
class FabricRecord:
    """What a building has besides its members."""

    panels: tuple[PanelRecord, ...] = ()
    connections: tuple[tuple[int, int], ...] = ()
    """Pairs of elements that the file says are joined."""
    warnings: tuple[Text, ...] = ()


@dataclass(frozen=True, eq=False, slots=True)
class RebarRecord:
    """One bar, or one wire of a mesh. An element that holds many gives a record for each."""

    entity: int
    name: str
    line: Floats
    """(n, 3): the centre line, with bends as short chords. With a problem, only points near it, if any are known."""
    diameter: float
    names: tuple[str, ...] = ()
    """Texts that may name its grade, the most telling first."""
    drawn_diameter: float | None = None
    """That of the solid, where the element names a smaller size, which is then the diameter."""
    problem: Reason | None = None
    """Why it cannot be read."""


@dataclass(frozen=True, eq=False)
class NodeRecord:
    entity: int
    point: Floats
    support: Stiffness | None = None
    """None where the node is free in every direction."""
    axes: Floats = field(default_factory=lambda: np.eye(3))
    problems: tuple[Reason, ...] = ()


@dataclass(frozen=True, eq=False)
class JointRecord:
    """A bar's relation to a node, which may lie at an end, along the bar, or off it."""

    node: int
    stiffness: Stiffness = RIGID
    axes: Floats | None = None
    """Rows in world axes. None means the axes of the bar's record."""


class BarKind(StrEnum):
    BEAM = "beam"
    PINNED = "pinned"
    TENSION = "tension"
    """A tension member or a cable."""
    COMPRESSION = "compression"


@dataclass(frozen=True, eq=False)
class BarRecord:
    """An analytical curve member. One whose line cannot be read has no start, end or axes, and a problem."""

    entity: int
    guid: str
    name: str
    storey: str | None = None
    start: Floats | None = None
    end: Floats | None = None
    axes: Floats | None = None
    """Rows x, y and z as the file has them; the profile's X lies along y, and its Y along z."""
    orientation_assumed: bool = False
    """The file gives no usable orientation, so z is the default."""
    kind: BarKind = BarKind.BEAM
    profile: ProfileRecord | None = None
    cardinal_point: int | None = None
    material: MaterialRecord | None = None
    joints: tuple[JointRecord, ...] = ()
    problems: tuple[Reason, ...] = ()


@dataclass(frozen=True, eq=False)
class SurfaceRecord:
    """An analytical slab or wall."""

    entity: int
    guid: str
    name: str
    outline: Floats | None
    """(n, 3)"""
    holes: tuple[Floats, ...] = ()
    thickness: float | None = None
    material: MaterialRecord | None = None
    nodes: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class NodeForceRecord:
    node: int
    value: Floats
    """(6,): force, then moment."""


@dataclass(frozen=True, eq=False)
class PointForceRecord:
    bar: int
    x: float
    """From the start of the bar's record."""
    value: Floats


@dataclass(frozen=True, eq=False)
class LineForceRecord:
    """Per true length, linear from x[0] to x[1], with x[0] < x[1]."""

    bar: int
    x: tuple[float, float]
    values: Floats
    """(2, 6)"""


@dataclass(frozen=True, eq=False)
class SelfWeightRecord:
    bar: int | None
    """None is the whole model."""
    factors: Floats
    """(3,): multiples of gravity, such as (0, 0, -1)."""


@dataclass(frozen=True, eq=False)
class TemperatureRecord:
    bar: int
    change: float
    difference: tuple[float, float]
    """The + face less the - face, along the y and z of the bar's record."""


@dataclass(frozen=True, eq=False)
class SettlementRecord:
    node: int
    value: Floats


@dataclass(frozen=True, eq=False)
class AreaForceRecord:
    surface: int
    value: Floats
    """(3,): uniform over the whole surface, per true area."""


@dataclass(frozen=True, eq=False)
class UnreadLoadRecord:
    """A load that is in the file and cannot be applied."""

    target: int | None
    """The bar, node or surface that it acts on, where the file tells."""
    reason: Reason


LoadRecord = (
    NodeForceRecord
    | PointForceRecord
    | LineForceRecord
    | SelfWeightRecord
    | TemperatureRecord
    | SettlementRecord
    | AreaForceRecord
    | UnreadLoadRecord
)


@dataclass(frozen=True, eq=False)
class CaseRecord:
    name: str
    """Unique within the file."""
    action_type: str = ""
    """The IFC tag, such as PERMANENT_G: its own, or that of the group that holds it. Empty where undefined."""
    action_source: str = ""
    loads: tuple[LoadRecord, ...] = ()


@dataclass(frozen=True)
class CombinationRecord:
    name: str
    factors: tuple[tuple[str, float], ...]
    """(case name, factor)"""
    purpose: str = ""


@dataclass(frozen=True, eq=False)
class ModelRecord:
    info: ModelInfo
    elements: tuple[ElementRecord, ...] = ()
    nodes: tuple[NodeRecord, ...] = ()
    bars: tuple[BarRecord, ...] = ()
    surfaces: tuple[SurfaceRecord, ...] = ()
    cases: tuple[CaseRecord, ...] = ()
    combinations: tuple[CombinationRecord, ...] = ()
    rebar: tuple[RebarRecord, ...] = ()
    plane_normal: Floats | None = None
    """Where the file declares a two-dimensional model loaded in its plane, the normal of that plane."""
    problems: tuple[Reason, ...] = ()
    """Doubts that touch every member."""
    warnings: tuple[Text, ...] = ()
    read_fabric: Callable[[Collection[int]], FabricRecord] = field(default=lambda also: FabricRecord())
    """Slow, so it waits until it is needed. It takes the beams, columns and members to be read as slabs too."""
    read_plates: Callable[[Collection[int]], tuple[Floats, ...]] = field(default=lambda also: ())
    """Likewise: the corners of each plate, and of the elements that it is given."""
    read_bolts: Callable[[], tuple["BoltRecord", ...]] = field(default=lambda: ())
    """Likewise: every bolt, with the parts that it passes through."""
