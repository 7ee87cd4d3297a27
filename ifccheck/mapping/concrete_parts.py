"""The slabs, walls and footings that are, or may be, of concrete, with their grades and settings."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from ifccheck.extract.records import MaterialRecord, PanelClass, PanelRecord
from ifccheck.mapping.layers import makeup_of
from ifccheck.mapping.materials import MappedMaterial, MaterialMapper, with_tested_concrete
from ifccheck.mapping.overrides import Overrides
from ifccheck.mapping.panels import entities_of, settings_of
from ifccheck.mapping.roles import meanings_of
from ifccheck.model.material import MaterialKind


@dataclass(frozen=True, eq=False)
class Part:
    record: PanelRecord
    mapped: MappedMaterial
    given: dict[str, Any]
    """What the [[members]] and [[walls]] blocks say of it."""

    @property
    def is_concrete(self) -> bool:
        return self.mapped.material.kind is MaterialKind.CONCRETE

    @property
    def is_precast(self) -> bool:
        texts = (*self.record.texts, self.mapped.material.name)
        return "plank" in meanings_of(texts, "floor") or meanings_of(texts, "casting") == {"precast"}


def concrete_parts(records: Iterable[PanelRecord], overrides: Overrides) -> dict[str, Part]:
    """By GUID. A slab or a footing of unknown material is among them; a wall only if it is marked as plain."""
    mapper, parts = MaterialMapper(overrides.steel, overrides.concrete), {}
    for record in records:
        given: dict[str, Any] = overrides.of_member(set(entities_of(record)))
        is_wall = record.kind is PanelClass.WALL
        given |= settings_of(overrides.walls, record) if is_wall else {}
        thickness = max((piece.thickness for piece in record.pieces), default=1.0) or 1.0
        kind = makeup_of(record.layers, record.texts, thickness, is_wall).kind
        mapped = _core_material(record, mapper, kind)
        if "material" in given and kind in (MaterialKind.CONCRETE, MaterialKind.UNKNOWN):
            mapped = mapper.replace(mapped, given["material"])
            kind = mapped.material.kind
        if "concrete_strength" in given:
            mapped = with_tested_concrete(mapped, given["concrete_strength"])
        may_be = kind is MaterialKind.UNKNOWN and not is_wall and record.kind is not PanelClass.PLATE
        if kind is MaterialKind.CONCRETE or may_be or given.get("plain"):
            parts[record.guid] = Part(record, mapped, given)
    return parts


def _core_material(record: PanelRecord, mapper: MaterialMapper, kind: MaterialKind) -> MappedMaterial:
    """That of the thickest layer of concrete."""
    layers = sorted(record.layers, key=lambda layer: -(layer.share or 0.0))
    hint = " ".join(record.texts) if len(layers) < 2 else ""
    each = [mapper.map(layer.material, hint) for layer in layers] or [mapper.map(None, hint)]
    if found := next((mapped for mapped in each if mapped.material.kind is MaterialKind.CONCRETE), None):
        return found
    if kind is MaterialKind.CONCRETE:
        return mapper.map(MaterialRecord("concrete"))
    return replace(each[0], material=replace(each[0].material, kind=MaterialKind.UNKNOWN, grade=None))
