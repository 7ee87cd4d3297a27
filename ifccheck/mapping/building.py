"""Gathers the sticks, panels and footings from which a frame is derived."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import shapely

from ifccheck.extract.panels.pieces import STEEPEST_FLOOR
from ifccheck.extract.records import ModelRecord, PanelClass, PanelRecord
from ifccheck.mapping.bodies import member_line
from ifccheck.mapping.casings import casings_among
from ifccheck.mapping.families import families
from ifccheck.mapping.floors import Ground, merge_finishes
from ifccheck.mapping.members import MappedMembers, Origin
from ifccheck.mapping.overrides import Overrides
from ifccheck.mapping.panels import PanelMapper, entities_of
from ifccheck.mapping.roles import is_foundation, is_precast, is_sheet, meanings_of
from ifccheck.model.building import Building, Footing, Panel, PanelKind, Stick
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_NARROWEST_RAFT = 3.3
_SMALLEST_FLOOR, _SMALLEST_PLATE_FLOOR = 0.45, 2.9
"""Square metres: of a slab that is part of an assembly, and of a plate that is not called a floor."""
_MOST_NAMED = 5


@dataclass(eq=False)
class MappedBuilding:
    building: Building = field(default_factory=Building)
    stick_entities: list[frozenset[int]] = field(default_factory=list)
    stick_storeys: list[str | None] = field(default_factory=list)
    panel_entities: list[frozenset[int]] = field(default_factory=list)
    """The element and the aggregates that hold it."""
    records: Sequence[PanelRecord] = ()
    """Every slab, wall and footing of the file."""
    doubtful: list[tuple[int, Reason]] = field(default_factory=list)
    """The sticks whose stiffness and weight are stand-ins."""
    unread: list[Reason] = field(default_factory=list)
    """One for each floor whose load is missing."""
    assumptions: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


def map_building(model: ModelRecord, mapped: MappedMembers, overrides: Overrides) -> MappedBuilding:
    result = MappedBuilding()
    others = [(each.element, each) for each in mapped.origins if each.element and each.index is None]
    foundations = {element.entity for element, _ in others if is_foundation(element)}
    sheets = {element.entity for element, each in others if not each.is_structure and is_sheet(element)}
    fabric = model.read_fabric(foundations | sheets)
    result.records = fabric.panels
    result.warnings += fabric.warnings
    carriers = [each for each in mapped.origins if each.is_structure and each.entities.isdisjoint(foundations)]
    sticks = _sticks(carriers, overrides, result)
    footings, records = _sorted_out(fabric.panels, foundations, result)
    flags = {each.load_bearing for each in model.elements} | {each.load_bearing for each in records}
    mapper = PanelMapper(overrides.walls, believes_flags=True in flags, members=overrides.members)
    panels = _panels(records, mapper, sticks, footings, result)
    stick_of = {entity: index for index, entities in enumerate(result.stick_entities) for entity in entities}
    pairs = {
        tuple(sorted(stick_of[each] for each in pair)) for pair in fabric.connections if set(pair) <= stick_of.keys()
    }
    connections = tuple((one, other) for one, other in sorted(pairs) if one != other)
    result.building = Building(tuple(sticks), tuple(panels), tuple(footings), connections)
    result.assumptions = list(dict.fromkeys([*mapper.assumptions, *result.assumptions]))
    upright = (own for panel, own in zip(panels, result.panel_entities, strict=True) if panel.kind is PanelKind.WALL)
    walls = frozenset().union(*upright)
    result.warnings += [
        Text('select = "{select}" matches no wall, so its block has no effect.', select=block.select)
        for block in overrides.walls
        if block.entities.isdisjoint(walls)
    ]
    return result


def _sticks(origins: Sequence[Origin], overrides: Overrides, result: MappedBuilding) -> list[Stick]:
    made = [(origin, _stick(origin, overrides.of_member(set(origin.entities)))) for origin in origins]
    result.warnings += [
        Text('The member "{name}" has no axis or no section, and is left out of the frame.', name=origin.member.name)
        for origin, stick in made
        if stick is None and origin.index is None
    ]
    found = [(origin, stick) for origin, stick in made if stick]
    if casings := casings_among([stick for _, stick in found]):
        result.warnings.append(
            Text(
                "Members of unknown material that run along inside or round others are taken as casings, "
                "and left out of the frame with their weight: {count}, such as {names}.",
                count=len(casings),
                names=_some(found[index][1].name for index in casings),
            )
        )
    found = [pair for index, pair in enumerate(found) if index not in casings]
    for index, (origin, stick) in enumerate(found):
        if origin.member.material.elasticity is None:
            cause = Text(
                'The material of "{name}" is unknown, so its stiffness and weight are guesses.', name=stick.name
            )
            result.doubtful.append((index, Reason(cause, Text("Give material in a [[members]] block."))))
        result.stick_entities.append(origin.entities)
        result.stick_storeys.append(origin.member.storey)
    return [stick for _, stick in found]


def _stick(origin: Origin, given: dict[str, Any]) -> Stick | None:
    member, element, body = origin.member, origin.element, origin.body
    if element and element.body and body and body.section:
        start, end = member_line(element.body, element.axis)
        start, end = (start, end) if (end - start) @ body.axes[0] > 0 else (end, start)
        axes, section = body.axes, body.section
    elif member.axis and member.section:
        start, end, axes, section = member.axis.start, member.axis.end, member.axis.axes, member.section
    else:
        return None
    elasticity = member.material.elasticity or _stand_in(section)
    return Stick(
        member.guid,
        member.name,
        start,
        end,
        axes,
        section,
        replace(elasticity, density=elasticity.density * origin.weight_ratio),
        member.material.kind,
        origin.index,
        precast=element is not None and is_precast(element, member.material),
        ends=given.get("ends"),
        support=given.get("support"),
    )


def _stand_in(section: Section) -> Elasticity:
    """Thin walls and slight bars are of steel, and anything stouter is of concrete."""
    size = section.dimensions
    stout = section.thickness >= 0.1 and section.A / (size.h * size.b) >= 0.3
    return families()["concrete" if stout else "steel"].nominal


def _sorted_out(
    records: Sequence[PanelRecord], foundations: set[int], result: MappedBuilding
) -> tuple[list[Footing], list[PanelRecord]]:
    """The footings, and the records that are floors or walls. Whatever else has weight is reported."""
    footings: list[Footing] = []
    kept, blocks = [], []
    for record in records:
        if record.entity in foundations or _is_footing(record):
            footings += _footings(record)
            result.warnings += [_unread_note(record, problem) for problem in record.problems]
        elif record.kind is PanelClass.PLATE and not _is_sheet(record):
            continue
        elif record.problems and record.kind is PanelClass.WALL:
            result.warnings += [_unread_note(record, problem) for problem in record.problems]
        elif record.problems:
            result.unread += [Reason(_unread_note(record, problem), problem.remedy) for problem in record.problems]
        elif record.kind is PanelClass.SLAB and record.holders and _area(record) < _SMALLEST_FLOOR:
            blocks.append(record.name)
        else:
            kept.append(record)
    if blocks:
        result.warnings.append(
            Text(
                "Small parts of assemblies, filed as slabs, whose weight is left out: {count}, such as {names}.",
                count=len(blocks),
                names=_some(blocks),
            )
        )
    return footings, kept


def _panels(
    records: Sequence[PanelRecord],
    mapper: PanelMapper,
    sticks: Sequence[Stick],
    footings: Sequence[Footing],
    result: MappedBuilding,
) -> list[Panel]:
    pieces = [(panel, entities_of(record)) for record in records for panel in mapper.map(record)]
    merged = merge_finishes([panel for panel, _ in pieces], [entities for _, entities in pieces])
    result.panel_entities = [entities for _, entities in merged]
    panels = [panel for panel, _ in merged]
    if panels != [panel for panel, _ in pieces]:
        result.assumptions.append(
            Text("A floor that lies on another adds its weight to it, spread evenly, and the two are loaded once.")
        )
    ground = Ground(sticks, panels, footings)
    grounded = {
        record.entity for record in records if _is_base(record) or "ground" in meanings_of(record.texts, "floor")
    }
    for index, panel in enumerate(panels):
        said = not grounded.isdisjoint(result.panel_entities[index])
        if panel.kind is PanelKind.FLOOR and not panel.is_roof and ground.bears(panel, said):
            panels[index] = replace(panel, on_ground=True)
    if names := [panel.name for panel in panels if panel.on_ground]:
        result.assumptions.append(
            Text(
                "Floors that are taken to rest on the ground, and to load no member: {count}, such as {names}.",
                count=len({panel.guid for panel in panels if panel.on_ground}),
                names=_some(names),
            )
        )
    return panels


def _is_base(record: PanelRecord) -> bool:
    named = bool(meanings_of(record.texts, "role") & {"footing", "pile"})
    return record.kind is PanelClass.SLAB and (record.predefined_type == "BASESLAB" or named)


def _is_footing(record: PanelRecord) -> bool:
    """A base slab that is wide enough to be a floor stays one."""
    if not _is_base(record):
        return record.kind is PanelClass.FOOTING
    plans = record.footprint.plans if record.footprint else ()
    return all(shapely.Polygon(plan).buffer(-_NARROWEST_RAFT / 2).is_empty for plan in plans)


def _is_sheet(record: PanelRecord) -> bool:
    """Of a plate, or of a beam that is no member. A gusset or a base plate is none."""
    if "panel" in meanings_of(record.texts, "role") or meanings_of(record.texts, "floor"):
        return True
    lying = [piece for piece in record.pieces if piece.normal[2] >= STEEPEST_FLOOR]
    jointing = "joint" in meanings_of(record.texts, "role")
    return _area(record) >= _SMALLEST_PLATE_FLOOR and (bool(lying) or not jointing)


def _area(record: PanelRecord) -> float:
    return sum(piece.area for piece in record.pieces)


def _footings(record: PanelRecord) -> Iterator[Footing]:
    if footprint := record.footprint:
        yield from (Footing(record.guid, plan, footprint.bottom, footprint.top) for plan in footprint.plans)


def _unread_note(record: PanelRecord, problem: Reason) -> Text:
    return Text(
        'The slab, wall or footing "{name}" ({guid}) is left out, with its load. {cause}',
        name=record.name,
        guid=record.guid,
        cause=problem.cause,
    )


def _some(names: Iterable[str]) -> str:
    return ", ".join(sorted(set(names))[:_MOST_NAMED])
