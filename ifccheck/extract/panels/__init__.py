"""Physical slabs, roofs, walls and foundations."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import shapely

from ifccheck.extract.associations import Associations
from ifccheck.extract.bodies.extrusions import read_extrusion
from ifccheck.extract.bodies.items import body_of, no_solid
from ifccheck.extract.bodies.meshes import Mesh, Meshes, joined
from ifccheck.extract.bodies.outlines import size
from ifccheck.extract.elements import MEMBER_CLASSES, predefined_type
from ifccheck.extract.entities import Entity, Unreadable, instances, is_a, label, listed, noting, words
from ifccheck.extract.panels.pieces import footprint_of, pieces_of
from ifccheck.extract.properties import Properties
from ifccheck.extract.records import FabricRecord, LayerRecord, MaterialRecord, PanelClass, PanelRecord
from ifccheck.extract.source import Source
from ifccheck.model.text import Reason, Text

_CLASSES = {
    "IfcSlab": PanelClass.SLAB,
    "IfcRamp": PanelClass.SLAB,
    "IfcRampFlight": PanelClass.SLAB,
    "IfcRoof": PanelClass.ROOF,
    "IfcWall": PanelClass.WALL,
    "IfcFooting": PanelClass.FOOTING,
    "IfcPile": PanelClass.FOOTING,
}
_SKINS = ("IfcBuildingElementPart", "IfcBuildingElementProxy", "IfcPlate", "IfcCovering")
"""The parts that make up a slab or a wall that has no body of its own."""
_MULLION = 0.15
_SMALLEST_SHEET = 0.7
"""Metres. A plate that is narrower than this is part of a joint."""


def read_fabric(source: Source, also: Collection[int]) -> FabricRecord:
    reader = _PanelReader(source)
    elements = instances(source.file, *_CLASSES)
    elements += [plate for plate in instances(source.file, "IfcPlate") if reader.may_be_a_sheet(plate)]
    elements += [source.file.by_id(entity) for entity in sorted(also)]
    panels = [reader.read(element) for element in elements if reader.stands_for_itself(element)]
    connections = [
        (one.id(), other.id())
        for relation in instances(source.file, "IfcRelConnectsElements")
        for one in listed(relation, "RelatingElement")
        for other in listed(relation, "RelatedElement")
    ]
    return FabricRecord(tuple(panels), tuple(connections), tuple(_left_out(source)))


def _left_out(source: Source) -> Iterator[Text]:
    flights = instances(source.file, "IfcStairFlight")
    loose = [each for each in flights if not any(is_a(whole, "IfcStair") for whole in source.relations.holders(each))]
    if count := len(instances(source.file, "IfcStair")) + len(loose):
        yield Text(
            "Stairs whose flights are left out, with their weight and their imposed load: {count}. "
            "Give them as line loads on the members that carry them.",
            count=count,
        )
    if count := len(instances(source.file, "IfcCurtainWall")):
        yield Text("Curtain walls whose weight is left out: {count}. Give it as the weight of the façade.", count=count)


class _PanelReader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._relations = source.relations
        self._meshes = Meshes(source)
        self._associations = Associations(source)
        self._properties = Properties(source.file)

    def may_be_a_sheet(self, plate: Entity) -> bool:
        """Most plates are small extrusions, which need no mesh to tell."""
        if any(is_a(holder, "IfcCurtainWall", "IfcStair", *_CLASSES) for holder in self._relations.holders(plate)):
            return False
        with noting([]):
            items = body_of(self._source, plate)[1]
            if len(items) == 1 and (extrusion := read_extrusion(self._source, items[0])):
                prism = extrusion.prism
                sides = size(prism.area), prism.reach[1] - prism.reach[0]
                return min(sides) >= _SMALLEST_SHEET or prism.area.area >= _SMALLEST_SHEET**2
        return True

    def stands_for_itself(self, element: Entity) -> bool:
        """A whole with a body stands for its parts. One with none leaves it to the parts that are read anyway."""
        holders = self._relations.holders(element)
        if any(is_a(each, "IfcTypeObject") or (is_a(each, *_CLASSES) and self._has_body(each)) for each in holders):
            return False
        parts = self._relations.parts.follow(element, "RelatedObjects")
        gathers = any(is_a(part, "IfcElementAssembly", *_CLASSES, *MEMBER_CLASSES) for part in parts)
        return not gathers or self._has_body(element) or bool(self._skins(element))

    def read(self, element: Entity) -> PanelRecord:
        types = self._relations.types_of(element)
        holders = [holder for holder in self._relations.holders(element) if is_a(holder, "IfcElement")]
        values = self._properties.of(element, types)
        kind = next((kind for name, kind in _CLASSES.items() if is_a(element, name)), PanelClass.PLATE)
        texts = [words(element, each) for each in ("Name", "ObjectType", "Description")]
        texts += [*(words(each, "Name") for each in types), *values.texts("construction")]
        texts += [text for each in holders[:1] for text in self._properties.of(each, []).texts("construction")]
        stated = [LayerRecord(MaterialRecord(text)) for text in values.texts("material")[:1]]
        record = PanelRecord(
            element.id(),
            words(element, "GlobalId"),
            texts[0],
            PanelClass.ROOF if kind is PanelClass.SLAB and any(is_a(each, "IfcRoof") for each in holders) else kind,
            storey=self._relations.storey(element),
            texts=tuple(dict.fromkeys(filter(None, texts))),
            predefined_type=predefined_type([element, *types]),
            holders=tuple(holder.id() for holder in holders),
            load_bearing=values.flag("load_bearing"),
            layers=tuple(self._layers(element, holders) or stated),
        )
        problems: list[Reason] = []
        with noting(problems):
            try:
                return self._with_solid(record, element)
            except shapely.errors.GEOSException as error:
                raise no_solid(element) from error
        return replace(record, problems=tuple(problems))

    def _with_solid(self, record: PanelRecord, element: Entity) -> PanelRecord:
        self._source.damage.check(element)
        skins = [] if self._has_body(element) else self._skins(element)
        mesh = self._mesh(element, skins)
        if record.kind is PanelClass.FOOTING:
            return replace(record, footprint=footprint_of(mesh))
        is_wall = record.kind is PanelClass.WALL
        pieces = pieces_of(mesh, is_wall, _MULLION if any(is_a(skin, "IfcPlate") for skin in skins) else 0.0)
        if not pieces:
            raise no_solid(element)
        return replace(record, pieces=pieces, footprint=None if is_wall else footprint_of(mesh))

    def _mesh(self, element: Entity, skins: list[Entity]) -> Mesh:
        meshes = [mesh for each in skins or [element] if (mesh := self._meshes.of(each))]
        if not meshes:
            raise Unreadable(
                Text("{entity} has no body.", entity=label(element)), Text("Export the model with its 3D geometry.")
            )
        return joined(meshes)

    def _layers(self, element: Entity, holders: list[Entity]) -> list[LayerRecord]:
        return (
            self._associations.layers([element], [])
            or [layer for skin in self._skins(element) for layer in self._associations.layers([skin], [])]
            or self._associations.layers(holders, [])
        )

    def _skins(self, element: Entity) -> list[Entity]:
        return [part for part in self._relations.parts.follow(element, "RelatedObjects") if is_a(part, *_SKINS)]

    def _has_body(self, element: Entity) -> bool:
        """One that cannot be read counts, so that its fault is reported."""
        try:
            return bool(body_of(self._source, element)[1])
        except Unreadable:
            return True
