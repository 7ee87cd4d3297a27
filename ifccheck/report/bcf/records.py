"""What a BCF file holds, whatever its version."""

import re
import uuid
from dataclasses import dataclass, field
from datetime import datetime

Vector = tuple[float, ...]
IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
# Some viewers of BCF 2.1 look for these two names alone.
VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"
VOCABULARY = {
    "TopicType": ("TopicTypes", "TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus"),
    "Priority": ("Priorities", "Priority"),
    "TopicLabel": ("TopicLabels", "TopicLabel"),
    "UserIdType": ("Users", "User"),
    "Stage": ("Stages", "Stage"),
}
"""The lists of allowed values: by their name in BCF 2.1, the tags of the list and of an entry in 3.0."""


@dataclass(frozen=True)
class Component:
    ifc_guid: str = ""
    system: str = ""
    tool_id: str = ""


@dataclass(frozen=True)
class Lens:
    position: Vector
    direction: Vector
    up: Vector
    perspective: bool
    zoom: float
    """The field of view in degrees, or the height that an orthogonal camera sees."""
    aspect: float | None = None


@dataclass(frozen=True)
class Bitmap:
    png: bool
    reference: str
    placement: tuple[Vector, ...]
    """Location, normal and up."""
    height: float


@dataclass
class Visualisation:
    lens: Lens | None = None
    selection: list[Component] = field(default_factory=list)
    visible: bool = True
    exceptions: list[Component] = field(default_factory=list)
    hints: dict[str, bool] = field(default_factory=dict)
    colours: dict[str, list[Component]] = field(default_factory=dict)
    lines: list[tuple[Vector, ...]] = field(default_factory=list)
    planes: list[tuple[Vector, ...]] = field(default_factory=list)
    bitmaps: list[Bitmap] = field(default_factory=list)


@dataclass(frozen=True)
class View:
    guid: uuid.UUID
    visualisation: Visualisation | None
    snapshot: bytes | None
    index: str = ""


@dataclass(frozen=True)
class Comment:
    guid: uuid.UUID
    date: datetime
    author: str
    text: str
    view: uuid.UUID | None = None
    modified: datetime | None = None
    modified_by: str = ""


@dataclass(frozen=True)
class Document:
    guid: uuid.UUID
    name: str
    content: bytes
    description: str = ""


@dataclass(frozen=True)
class DocumentLink:
    guid: uuid.UUID
    description: str
    target: Document | str
    """A file in the archive, or an address outside it."""


@dataclass(frozen=True)
class ModelFile:
    name: str
    ids: dict[str, str]
    """The attributes IfcProject and IfcSpatialStructureElement."""
    date: datetime | None = None
    reference: str = ""
    external: bool = True


@dataclass(frozen=True)
class Snippet:
    kind: str
    reference: str
    schema: str
    external: bool


@dataclass
class Topic:
    guid: uuid.UUID
    kind: str
    status: str
    title: str
    description: str
    created: datetime
    author: str
    priority: str = ""
    labels: list[str] = field(default_factory=list)
    models: list[ModelFile] = field(default_factory=list)
    views: list[View] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    modified: datetime | None = None
    modified_by: str = ""
    due: datetime | None = None
    assignee: str = ""
    stage: str = ""
    index: str = ""
    server_id: str = ""
    links: list[str] = field(default_factory=list)
    related: list[uuid.UUID] = field(default_factory=list)
    documents: list[DocumentLink] = field(default_factory=list)
    snippet: Snippet | None = None
    files: dict[str, bytes] = field(default_factory=dict)
    """The rest of its folder."""


@dataclass
class Contents:
    topics: list[Topic] = field(default_factory=list)
    vocabulary: dict[str, list[str]] = field(default_factory=dict)
    documents: list[Document] = field(default_factory=list)
    """Those that no topic refers to."""
    files: dict[str, bytes] = field(default_factory=dict)
    """What else lies outside the topics' folders, such as a model."""
