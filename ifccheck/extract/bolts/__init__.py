"""Bolts, whether one to an element or a group to an element, with the parts that each passes through."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.extract.associations import Associations
from ifccheck.extract.bodies.items import body_of, no_solid
from ifccheck.extract.bodies.meshes import Meshes
from ifccheck.extract.bolts.passages import passages
from ifccheck.extract.bolts.records import BoltRecord, PartRecord, Shank
from ifccheck.extract.bolts.shanks import shanks
from ifccheck.extract.entities import Entity, Unreadable, attribute, instances, label, noting, words
from ifccheck.extract.materials import described
from ifccheck.extract.properties import Properties, property_meanings
from ifccheck.extract.records import BodyRecord, ElementRecord
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Text

_PLATE_CLASSES = ("IfcPlate", "IfcDiscreteAccessory")
_DIAMETERS = (0.003, 0.11)
_DRAWN_SMALLER = 1.25
"""A shank may be drawn at the root of its thread."""
_HEAD = 1.3
_CLEARANCE = 5e-4
_ROUND_HOLE = 0.002


def read_bolts(source: Source, elements: Sequence[ElementRecord]) -> tuple[BoltRecord, ...]:
    """Nothing is meshed in a file with no fasteners, and no member that is far from every bolt."""
    fasteners = instances(source.file, "IfcMechanicalFastener")
    if not fasteners:
        return ()
    reader = _BoltReader(source)
    bolts = [bolt for element in fasteners for bolt in reader.read(element)]
    parts = _Parts(source, elements)
    return tuple(parts.pierced_by(bolt) for bolt in bolts)


class _BoltProperties(Properties):
    def __init__(self, source: Source) -> None:
        super().__init__(source.file)
        self._meanings = property_meanings("bolt_properties.csv")


class _BoltReader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._meshes = Meshes(source)
        self._associations = Associations(source)
        self._properties = _BoltProperties(source)

    def read(self, element: Entity) -> list[BoltRecord]:
        bolt = BoltRecord(element.id(), words(element, "GlobalId"), words(element, "Name").strip())
        try:
            self._source.damage.check(element)
            if self._source.relations.parts.of(element) and not body_of(self._source, element)[1]:
                return []
            if not (mesh := self._meshes.of(element)):
                raise no_solid(element)
            return list(self._sized(bolt, element, shanks(mesh)))
        except Unreadable as error:
            return [replace(bolt, problem=error.reason)]

    def _sized(self, bolt: BoltRecord, element: Entity, found: list[Shank]) -> Iterator[BoltRecord]:
        types = self._source.relations.types_of(element)
        values = self._properties.of(element, types)
        material = self._associations.material([element], [])
        names = [*values.texts("grade"), material.name if material else ""]
        names += [words(each, key) for each in (element, *types) for key in ("Name", "Description", "ObjectType")]
        stated = [*(attribute(each, "NominalDiameter") for each in (element, *types)), *values.by_meaning["size"]]
        sizes, holes = self._lengths(stated), self._lengths(values.by_meaning["hole"])
        for shank in found:
            size = next((each for each in sizes if each < _DRAWN_SMALLER * shank.narrowest), None)
            diameter = size or round(shank.narrowest, 4)
            if not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
                raise Unreadable(Text("{entity} is not a round bolt of 3 to 110 mm.", entity=label(element)))
            slotted = any(isinstance(each, int | float) and each > 0 for each in values.by_meaning["slot"])
            headless = slotted or shank.widest < _HEAD * shank.narrowest
            hole = next((each for each in holes if each >= diameter), None)
            yield replace(
                bolt,
                shank=shank,
                diameter=diameter,
                size_is_stated=size is not None,
                hole=hole,
                slotted=slotted,
                only_hole=headless and shank.narrowest > diameter + _CLEARANCE,
                names=tuple(dict.fromkeys(filter(None, names))),
            )

    def _lengths(self, values: Sequence[object]) -> list[float]:
        """In the file's unit, or else in millimetres, as some exporters write them whatever the unit."""
        numbers = [each for each in values if isinstance(each, int | float) and not isinstance(each, bool)]
        lengths = [round(each * unit, 6) for each in numbers for unit in (self._source.units.length, 0.001)]
        return [each for each in lengths if _DIAMETERS[0] <= each <= _DIAMETERS[1]]


class _Parts:
    """A part that cannot be meshed is passed over, so its bolts are reported as finding too few."""

    def __init__(self, source: Source, elements: Sequence[ElementRecord]) -> None:
        self._source = source
        self._meshes = Meshes(source)
        self._associations = Associations(source)
        self._properties = Properties(source.file)
        self._parts: dict[int, PartRecord | None] = {}
        boxes = {each.entity: _box_round(each.body) for each in elements if each.body}
        others = [each.id() for each in instances(source.file, *_PLATE_CLASSES)]
        for entity in others + [each.entity for each in elements if not (each.body or each.gathers_members)]:
            if part := self._part(entity):
                boxes[entity] = _box(part.mesh.vertices)
        self._entities = list(boxes)
        self._boxes = np.array(list(boxes.values())).reshape(-1, 2, 3)
        self._plans = shapely.STRtree(shapely.box(*self._boxes[:, :, :2].reshape(-1, 4).T))

    def pierced_by(self, bolt: BoltRecord) -> BoltRecord:
        if (shank := bolt.shank) is None:
            return bolt
        radius = max((bolt.hole or 0.0) / 2 + _ROUND_HOLE, 0.8 * bolt.diameter)
        low, high = _box(shank.start + np.outer([0, shank.length], shank.direction), radius)
        near = np.sort(self._plans.query(shapely.box(*low[:2], *high[:2])))
        near = near[(self._boxes[near, 0, 2] <= high[2]) & (self._boxes[near, 1, 2] >= low[2])]
        parts = filter(None, (self._part(self._entities[index]) for index in near))
        found = itertools.chain.from_iterable(passages(shank, bolt.diameter, radius, part) for part in parts)
        return replace(bolt, passages=tuple(sorted(found, key=lambda passage: passage.enters)))

    def _part(self, entity: int) -> PartRecord | None:
        if entity not in self._parts:
            self._parts[entity] = None
            with noting([]):
                self._parts[entity] = self._read(self._source.file.by_id(entity))
        return self._parts[entity]

    def _read(self, element: Entity) -> PartRecord | None:
        if not body_of(self._source, element)[1] or not (mesh := self._meshes.of(element)):
            return None
        values = self._properties.of(element, self._source.relations.types_of(element))
        own = self._associations.material([element], [])
        material = described([own] if own else [], values.texts("material"))
        return PartRecord(element.id(), words(element, "GlobalId"), words(element, "Name").strip(), material, mesh)


def _box(points: Floats, margin: float = 0.0) -> Floats:
    return np.array([points.min(axis=0) - margin, points.max(axis=0) + margin])


def _box_round(body: BodyRecord) -> Floats:
    """Wide enough wherever the centroid lies in the section."""
    widths = [0.0]
    for profile in (body.profile, *body.end_profiles):
        widths += [max(size.h, size.b) for size in [profile.dimensions] if size]
        widths += [
            float(np.ptp(np.vstack([part[0] for part in each]), axis=0).max()) for each in [profile.outline] if each
        ]
    return _box(np.array([body.start, body.end]) if body.path is None else body.path, max(widths))
