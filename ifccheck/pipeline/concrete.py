"""Brings slabs and walls to the concrete codes."""

from dataclasses import replace

from ifccheck.analysis.slabs.contacts import flanges, flat_slabs
from ifccheck.analysis.slabs.layout import Layout
from ifccheck.mapping.building import map_building
from ifccheck.mapping.concrete_parts import Part, concrete_parts
from ifccheck.mapping.panels import surface_records
from ifccheck.model.material import MaterialKind
from ifccheck.pipeline.description import Description
from ifccheck.pipeline.forces import FoundForces


def add_slabs_and_walls(described: Description, forces: FoundForces) -> None:
    fabric = forces.fabric
    physical = fabric.physical or map_building(described.model, described.mapped, described.overrides)
    parts = concrete_parts([*physical.records, *surface_records(described.model)], described.overrides)
    layout = Layout(fabric.frame, fabric.panels or physical.building.panels, parts)
    _tell_members(described, layout, parts, {stick.member for stick in physical.building.sticks if stick.precast})


def _tell_members(described: Description, layout: Layout, parts: dict[str, Part], precast: set[int | None]) -> None:
    for index, slab, _ in flat_slabs(layout):
        column = described.members[index]
        if column.material.kind is MaterialKind.CONCRETE and (part := parts.get(slab.guid)):
            slab = replace(slab, grade=part.mapped.material.grade)
            column.design = replace(column.design, flat_slabs=(*(column.design.flat_slabs or ()), slab))
    for index, flange in flanges(layout):
        beam = described.members[index]
        if beam.material.kind is MaterialKind.CONCRETE and index not in precast:
            beam.design = replace(beam.design, slab=flange)
