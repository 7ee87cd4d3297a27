"""The material and the profile that are associated with an object, or else with its type."""

from dataclasses import dataclass, field

from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    deeper,
    invalid,
    is_a,
    label,
    noting,
    optional,
    required,
    several,
    words,
)
from ifccheck.extract.records import LayerRecord, MaterialRecord, ProfileRecord
from ifccheck.extract.source import Source
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_SETS = {
    "IfcMaterialProfileSet": ("MaterialProfiles", "IfcMaterialProfile"),
    "IfcMaterialLayerSet": ("MaterialLayers", "IfcMaterialLayer"),
    "IfcMaterialConstituentSet": ("MaterialConstituents", "IfcMaterialConstituent"),
    "IfcMaterialList": ("Materials", "IfcMaterial"),
}
_USAGES = {
    "IfcMaterialProfileSetUsage": ("ForProfileSet", "IfcMaterialProfileSet"),
    "IfcMaterialLayerSetUsage": ("ForLayerSet", "IfcMaterialLayerSet"),
}
_PARTS = ("IfcMaterialProfile", "IfcMaterialLayer", "IfcMaterialConstituent")
_SPLIT = Text("Model it as members of one constant section and one material each.")


@dataclass
class _Found:
    materials: list[Entity] = field(default_factory=list)
    layers: list[Entity] = field(default_factory=list)
    profiles: list[Entity] = field(default_factory=list)
    cardinal_point: int | None = None
    several_profiles: bool = False
    problems: list[Reason] = field(default_factory=list)


class Associations:
    """Each method takes owners in order of precedence, and adds what is wrong to `problems`."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._by_relation: dict[int, _Found] = {}

    def material(self, owners: list[Entity], problems: list[Reason]) -> MaterialRecord | None:
        owner, found = self._first(owners, "materials", problems)
        read = [self._source.materials.read(material) for entry in found for material in entry.materials]
        problems += [reason for _, reasons in read for reason in reasons]
        records = list(dict.fromkeys(record for record, _ in read))
        if len(records) > 1:
            names = ", ".join(record.name for record in records)
            cause = Text("{entity} has several materials: {names}.", entity=label(owner), names=names)
            problems.append(Reason(cause, _SPLIT))
        return records[0] if len(records) == 1 else None

    def layers(self, owners: list[Entity], problems: list[Reason]) -> list[LayerRecord]:
        _, found = self._first(owners, "materials", problems)
        layers = [layer for entry in found for layer in entry.layers]
        sizes = [attribute(layer, "LayerThickness", "Fraction") for layer in layers]
        if not (all(isinstance(size, int | float) and size >= 0 for size in sizes) and sum(sizes) > 0):
            return [LayerRecord(self._source.materials.read(each)[0]) for entry in found for each in entry.materials]
        return [
            LayerRecord(self._layer_material(layer), size / sum(sizes))
            for layer, size in zip(layers, sizes, strict=True)
        ]

    def profile(self, owners: list[Entity], problems: list[Reason]) -> ProfileRecord | None:
        owner, found = self._first(owners, "profiles", problems)
        with noting(problems):
            records = {self._profile(profile) for entry in found for profile in entry.profiles}
            if len(records) > 1 or any(entry.several_profiles for entry in found):
                raise Unreadable(Text("{entity} is tapered or has several profiles.", entity=label(owner)), _SPLIT)
            return next(iter(records), None)
        return None

    def cardinal_point(self, owner: Entity) -> int | None:
        return next((entry.cardinal_point for entry in self._of(owner) if entry.cardinal_point), None)

    def _layer_material(self, layer: Entity) -> MaterialRecord:
        material = attribute(layer, "Material")
        if is_a(material, "IfcMaterial"):
            return self._source.materials.read(material)[0]
        return MaterialRecord("Air" if attribute(layer, "IsVentilated") is True else words(layer, "Name"))

    def _profile(self, entity: Entity) -> ProfileRecord:
        if is_a(entity, "IfcProfileDef"):
            return self._source.profiles.read(entity)
        return ProfileRecord(words(entity, "ProfileName"), Shape.GENERAL)

    def _first(self, owners: list[Entity], wanted: str, problems: list[Reason]) -> tuple[Entity, list[_Found]]:
        for owner in owners:
            for holder in (owner, *self._source.relations.types_of(owner)):
                found = self._of(holder)
                problems += [reason for entry in found for reason in entry.problems]
                if any(getattr(entry, wanted) for entry in found):
                    return owner, found
        return None, []

    def _of(self, holder: Entity) -> list[_Found]:
        relations = self._source.relations.materials.of(holder) + self._source.relations.profiles.of(holder)
        for relation in relations:
            if relation.id() not in self._by_relation:
                found = self._by_relation[relation.id()] = _Found()
                with noting(found.problems):
                    self._gather_relation(relation, found)
        return [self._by_relation[relation.id()] for relation in relations]

    def _gather_relation(self, relation: Entity, found: _Found) -> None:
        if is_a(relation, "IfcRelAssociatesMaterial"):
            self._gather(required(relation, "RelatingMaterial", "IfcMaterial", *_SETS, *_USAGES, *_PARTS), found, ())
            return
        self._source.damage.check(relation)
        properties = required(relation, "RelatingProfileProperties", "IfcProfileProperties")
        found.profiles.append(optional(properties, "ProfileDefinition", "IfcProfileDef") or properties)

    def _gather(self, entity: Entity, found: _Found, path: tuple[int, ...]) -> None:
        self._source.damage.check(entity)
        if is_a(entity, "IfcMaterial"):
            found.materials.append(entity)
            return
        if is_a(entity, "IfcMaterialLayer", "IfcMaterialConstituent"):
            found.layers.append(entity)
        if (profile := optional(entity, "Profile", "IfcProfileDef")) is not None:
            found.profiles.append(profile)
        if (point := attribute(entity, "CardinalPoint")) is not None:
            if not isinstance(point, int):
                raise invalid(entity, "CardinalPoint")
            found.cardinal_point = point
        parts = _parts(entity)
        if is_a(entity, "IfcMaterialProfileSet") and len(parts) > 1:
            found.several_profiles = True
        for part in parts:
            self._gather(part, found, deeper(entity, path))


def _parts(entity: Entity) -> list[Entity]:
    for ifc_class, (name, part_class) in _SETS.items():
        if is_a(entity, ifc_class):
            return list(several(entity, name, part_class)) if attribute(entity, name) else []
    for ifc_class, (name, set_class) in _USAGES.items():
        if is_a(entity, ifc_class):
            end = optional(entity, "ForProfileEndSet", set_class)
            return [required(entity, name, set_class), *([] if end is None else [end])]
    material = optional(entity, "Material", "IfcMaterial")
    return [] if material is None else [material]
