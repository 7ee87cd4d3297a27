"""Brings slabs and walls to the concrete codes, and lists those that are not checked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from ifccheck.analysis.slabs.contacts import flanges, flat_slabs
from ifccheck.analysis.slabs.layout import Layout, Slab
from ifccheck.extract.records import PanelClass
from ifccheck.mapping.building import map_building
from ifccheck.mapping.concrete_parts import Part, concrete_parts
from ifccheck.mapping.panels import surface_records
from ifccheck.mapping.slab_bars import RebarIndex, SlabBars
from ifccheck.mapping.strip_members import has_given_bars, with_top_steel
from ifccheck.model.building import Footing, Panel, PanelKind
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import Skipped
from ifccheck.model.text import Reason, Text
from ifccheck.pipeline.description import Description
from ifccheck.pipeline.forces import FoundForces
from ifccheck.pipeline.strips import StripMaker

_FOOTING = Text("It is a foundation, which is not checked.")
_UNREAD = Text("Its solid cannot be read, so it is not checked.")
_ON_GROUND = Text("It rests on the ground, and is not checked.")
_UNKNOWN = Text("It is not known to be of concrete, so it is not checked. Give material in a [[members]] block.")
_WALL = Text("It is a wall. Only those marked plain in a [[walls]] block are checked.")
_NO_LOADS = Text("The forces are from a table or from an analytical model, which gives it no load to check.")
_FINISH = Text("It lies on another floor or is part of an assembly, and is not checked.")
_UNUSED = Text("It is an analytical surface, which a frame derived from the geometry does not use.")
_BOTH_WAYS = Text("The slab's top bars of the settings are taken to lie both ways over the column.")
_NOT_SOLID = Reason(
    Text("The flat slab on the column has ribs or voids, and is taken as solid there with its full depth."),
    Text("Model the solid part round the column as a slab of its own, or check punching by other means."),
)


def add_slabs_and_walls(described: Description, forces: FoundForces) -> None:
    """Adds to the members, to what is skipped and to the structures."""
    fabric, model = forces.fabric, described.model
    physical = fabric.physical or map_building(model, described.mapped, described.overrides)
    parts = concrete_parts([*physical.records, *surface_records(model)], described.overrides)
    panels = [_as_given(panel, parts.get(panel.guid)) for panel in fabric.panels or physical.building.panels]
    layout, rebar = Layout(fabric.frame, panels, parts), RebarIndex(model.rebar if parts else ())
    _tell_columns(described, layout, parts, rebar)
    precast = {stick.member for stick in physical.building.sticks if stick.precast}
    for index, flange in flanges(layout):
        beam = described.members[index]
        if beam.material.kind is MaterialKind.CONCRETE and index not in precast:
            beam.design = replace(beam.design, slab=flange)

    reasons: dict[str, Text] = {}
    if fabric.takedown:
        maker = StripMaker(described, forces, fabric.takedown, layout, parts)
        for slab in layout.slabs:
            maker.add_slab(slab, rebar)
        maker.add_walls()
        maker.finish()
        if maker.made:
            forces.structures.append(maker.frame.solved())
        reasons = {panels[index].guid: why for index, why in maker.left.items()}
    listed = {*(member.guid for member in described.members), *(each.guid for each in described.skipped)}
    otherwise = _FINISH if fabric.physical and fabric.takedown else _NO_LOADS
    if otherwise is _FINISH:
        reasons |= {surface.guid: _UNUSED for surface in model.surfaces}
    reasons = dict(_plain_reasons(parts, [*panels, *physical.building.panels], physical.building.footings)) | reasons
    described.skipped.extend(
        Skipped(guid, part.record.name, reasons.get(guid, otherwise))
        for guid, part in parts.items()
        if guid not in listed
    )


def _as_given(panel: Panel, part: Part | None) -> Panel:
    if part is None or not part.is_concrete:
        return panel
    return replace(panel, material=MaterialKind.CONCRETE, hollow=panel.hollow or "ribs" in part.given)


def _tell_columns(described: Description, layout: Layout, parts: dict[str, Part], rebar: RebarIndex) -> None:
    @cache
    def bars_in(slab: Slab, panel: Panel) -> SlabBars:
        # The depth of bars in a slab of several layers is not known.
        return SlabBars(rebar if panel.thickness - panel.core < 0.003 else RebarIndex(()), panel, slab.free)

    for index, flat, slab, column in flat_slabs(layout):
        member, panel = described.members[index], layout.panel_at(slab, column)
        if member.material.kind is MaterialKind.CONCRETE and (part := parts.get(flat.guid)):
            flat = with_top_steel(flat, part, bars_in(slab, panel), column.start, described.overrides.rebar)
            member.design = replace(member.design, flat_slabs=(*(member.design.flat_slabs or ()), flat))
            member.assumptions += [_BOTH_WAYS] * bool(flat.top_steel and has_given_bars(part))
            member.gaps += [_NOT_SOLID] * panel.hollow


def _plain_reasons(
    parts: dict[str, Part], panels: Sequence[Panel], footings: Sequence[Footing]
) -> Iterator[tuple[str, Text]]:
    """For the parts that are not checked whatever their loads."""
    founded, grounded = {each.guid for each in footings}, {each.guid for each in panels if each.on_ground}
    upright = {each.guid for each in panels} - {each.guid for each in panels if each.kind is PanelKind.FLOOR}
    for guid, part in parts.items():
        if guid in founded or part.record.kind is PanelClass.FOOTING:
            yield guid, _FOOTING
        elif part.record.problems:
            yield guid, _UNREAD
        elif guid in grounded:
            yield guid, _ON_GROUND
        elif not part.is_concrete:
            yield guid, _UNKNOWN
        elif guid in upright and not part.given.get("plain"):
            yield guid, _WALL
