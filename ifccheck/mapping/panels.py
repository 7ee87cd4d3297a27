"""Turns slabs and walls, physical or analytical, into panels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ifccheck.extract.panels.pieces import STEEPEST_FLOOR
from ifccheck.extract.records import LayerRecord, ModelRecord, PanelClass, PanelRecord, PieceRecord
from ifccheck.mapping.layers import Makeup, makeup_of
from ifccheck.mapping.overrides import MemberOverride
from ifccheck.mapping.roles import meanings_of
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.concrete_details import Ribs
from ifccheck.model.material import MaterialKind
from ifccheck.model.text import Text

_THINNEST_BEARING = {"concrete": 0.12, "masonry": 0.14, "stone": 0.2}
_THINNEST_TIMBER_FLOOR = 0.06
_THINNEST_UNKNOWN_FLOOR = 0.1
_WIDEST_PLANK = 3.1
_ROUND_OFF = 1e-4
_SOLID = 0.93
_BEARING_BY_SIZE = Text(
    "Walls that the model does not mark either way are taken to bear if they have 120 mm of concrete or 140 mm of "
    "masonry. A [[walls]] block with bearing changes that."
)
_BRACING = Text("Bearing walls of concrete are taken to brace the frame. A [[walls]] block with braces changes that.")


@dataclass
class PanelMapper:
    walls: Sequence[MemberOverride] = ()
    believes_flags: bool = True
    members: Sequence[MemberOverride] = ()
    assumptions: list[Text] = field(default_factory=list)

    def map(self, record: PanelRecord) -> list[Panel]:
        return [self._panel(record, piece) for piece in record.pieces]

    def _panel(self, record: PanelRecord, piece: PieceRecord) -> Panel:
        is_wall = record.kind is PanelClass.WALL or piece.normal[2] < STEEPEST_FLOOR
        makeup = makeup_of(record.layers, record.texts, piece.volume / piece.area, record.kind is PanelClass.WALL)
        self.assumptions += makeup.assumptions
        panel = Panel(
            record.guid,
            record.name,
            PanelKind.WALL if is_wall else PanelKind.FLOOR,
            piece.outline,
            piece.normal,
            piece.thickness,
            makeup.weight,
            piece.holes,
            record.storey,
            makeup.kind,
            # The whole thickness gets the stiffness of the core: along a wall, and in bending for a floor.
            makeup.E and makeup.E * makeup.core_share ** (1 if is_wall else 3),
            core=makeup.core_share * piece.thickness,
            hollow=piece.volume < _SOLID * piece.area * piece.thickness,
        )
        if is_wall:
            return self._as_wall(panel, record, makeup)
        panel, ribs = _as_floor(panel, record, makeup), settings_of(self.members, record).get("ribs")
        if isinstance(ribs, Ribs) and ribs.angle is not None:
            return replace(panel, span=_in_plane(panel, np.array([np.cos(ribs.angle), np.sin(ribs.angle)])))
        return panel

    def _as_wall(self, panel: Panel, record: PanelRecord, makeup: Makeup) -> Panel:
        given = settings_of(self.walls, record)
        flag = record.load_bearing if record.load_bearing or self.believes_flags else None
        core = makeup.core_share * panel.thickness + _ROUND_OFF
        thick = not makeup.is_guess and core >= _THINNEST_BEARING.get(makeup.core, np.inf)
        bearing = record.kind is PanelClass.WALL and (thick if flag is None else flag)
        if bearing and flag is None and "bearing" not in given:
            self.assumptions.append(_BEARING_BY_SIZE)
        bearing = bool(given.get("bearing", bearing))
        braces = bearing and thick and panel.material is MaterialKind.CONCRETE
        if braces and "braces" not in given:
            self.assumptions.append(_BRACING)
        return replace(panel, bearing=bearing, braces=bool(given.get("braces", braces)))


def settings_of(blocks: Sequence[MemberOverride], record: PanelRecord) -> dict[str, object]:
    """Later blocks win."""
    picking = (block for block in blocks if not block.entities.isdisjoint(entities_of(record)))
    return {key: value for block in picking for key, value in block.values.items()}


def entities_of(record: PanelRecord) -> frozenset[int]:
    return frozenset((record.entity, *record.holders))


def surface_panels(
    model: ModelRecord, members: Sequence[MemberOverride] = ()
) -> tuple[list[Panel], list[int], list[Text]]:
    """The analytical slabs and walls, the entity of each, and assumptions. One with no area is not among them."""
    mapper = PanelMapper(members=members)
    panels, entities = [], []
    for record in surface_records(model):
        if not record.pieces[0].thickness:
            mapper.assumptions.append(Text("An analytical slab or wall with no thickness has no weight or stiffness."))
        panels += mapper.map(record)
        entities.append(record.entity)
    return panels, entities, list(dict.fromkeys(mapper.assumptions))


def surface_records(model: ModelRecord) -> Iterator[PanelRecord]:
    for surface in model.surfaces:
        if surface.outline is None or (area := float(np.linalg.norm(span := _vector_area(surface.outline)))) < 1e-6:
            continue
        normal = span / area * (-1 if span[2] < 0 else 1)
        thickness = max(surface.thickness or 0.0, 0.0)
        piece = PieceRecord(surface.outline, surface.holes, normal, area, thickness, area * thickness)
        kind = PanelClass.WALL if normal[2] < STEEPEST_FLOOR else PanelClass.SLAB
        layers = (LayerRecord(surface.material),) if surface.material else ()
        yield PanelRecord(
            surface.entity, surface.guid, surface.name, kind, load_bearing=True, layers=layers, pieces=(piece,)
        )


def _as_floor(panel: Panel, record: PanelRecord, makeup: Makeup) -> Panel:
    boarded = makeup.core == "timber" and makeup.core_share * panel.thickness < _THINNEST_TIMBER_FLOOR
    may_be_sheeting = makeup.is_guess and panel.thickness < _THINNEST_UNKNOWN_FLOOR - _ROUND_OFF
    return replace(
        panel,
        stiff=bool(makeup.core) and not boarded and not may_be_sheeting,
        span=_span(panel, record),
        is_roof=record.kind is PanelClass.ROOF or record.predefined_type == "ROOF",
    )


def _span(panel: Panel, record: PanelRecord) -> Floats | None:
    """A single plank or sheet spans its long way. A whole floor of them does not show which way they lie."""
    texts = (*record.texts, *(layer.material.name for layer in record.layers))
    if not (meanings_of(texts, "floor") & {"plank", "sheet"} or meanings_of(texts, "casting") == {"precast"}):
        return None
    box = shapely.MultiPoint(panel.outline[:, :2] - panel.outline[0, :2]).minimum_rotated_rectangle
    short, long = sorted(np.diff(shapely.get_coordinates(box)[:3], axis=0), key=np.linalg.norm)
    if np.linalg.norm(short) > min(_WIDEST_PLANK, 0.55 * float(np.linalg.norm(long))):
        return None
    return _in_plane(panel, long)


def _in_plane(panel: Panel, in_plan: Floats) -> Floats:
    along = np.append(in_plan, -in_plan @ panel.normal[:2] / panel.normal[2])
    return along / np.linalg.norm(along)


def _vector_area(ring: Floats) -> Floats:
    return np.cross(ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]).sum(axis=0) / 2
