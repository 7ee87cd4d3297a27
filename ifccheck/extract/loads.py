"""Turns each structural action into load records."""

from dataclasses import replace

import numpy as np

from ifccheck.extract.bar_loads import BarLoads
from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    invalid,
    is_a,
    label,
    required,
    several,
    unsupported,
    words,
)
from ifccheck.extract.load_values import AREA_FORCE, CONFIGURATION, DISPLACEMENT, FORCE, load_values, to_world
from ifccheck.extract.placements import norm
from ifccheck.extract.records import (
    AreaForceRecord,
    LineForceRecord,
    LoadRecord,
    NodeForceRecord,
    SelfWeightRecord,
    SettlementRecord,
    TemperatureRecord,
    UnreadLoadRecord,
)
from ifccheck.extract.source import Source
from ifccheck.extract.structure import Structure
from ifccheck.extract.topology import TOLERANCE, edge_of, face_of, vertex_of
from ifccheck.model.text import Text

_SAME_AREA = 1e-3


class LoadReader:
    def __init__(self, source: Source, structure: Structure) -> None:
        self._source = source
        self._structure = structure
        self._bar_loads = BarLoads(source, structure)
        self._read: dict[int, list[LoadRecord]] = {}

    def read(self, action: Entity) -> list[LoadRecord]:
        """An action that cannot be applied gives an UnreadLoadRecord for each thing that it acts on."""
        if action.id() not in self._read:
            targets = self._targets(action)
            try:
                self._read[action.id()] = self._records(action, targets)
            except Unreadable as error:
                known = [target.id() if self._is_known(target) else None for target in targets] or [None]
                self._read[action.id()] = [UnreadLoadRecord(target, error.reason) for target in known]
        return self._read[action.id()]

    def _targets(self, action: Entity) -> list[Entity]:
        relations = self._source.relations
        targets: dict[int, Entity] = {}
        for item in relations.activities.follow(action, "RelatingElement"):
            members = relations.counterparts(item) if is_a(item, "IfcElement") else []
            targets |= {target.id(): target for target in members or [item]}
        return list(targets.values())

    def _is_known(self, target: Entity) -> bool:
        structure = self._structure
        return any(target.id() in items for items in (structure.nodes, structure.edges, structure.surfaces))

    def _records(self, action: Entity, targets: list[Entity]) -> list[LoadRecord]:
        self._source.damage.check(action)
        if len(targets) != 1:
            raise Unreadable(Text("The load {entity} is not attached to one member or node.", entity=label(action)))
        (target,) = targets
        load = required(action, "AppliedLoad", "IfcStructuralLoad")
        if load.is_a() == "IfcStructuralLoad" and target.id() in self._structure.bars:
            # AxisVM marks a member's own weight with a load of the abstract class.
            return [SelfWeightRecord(target.id(), np.array([0.0, 0.0, -1.0]))]
        if words(action, "GlobalOrLocal") not in ("GLOBAL_COORDS", "LOCAL_COORDS"):
            raise invalid(action, "GlobalOrLocal")
        if target.id() in self._structure.bars:
            return self._bar_loads.read(action, load, target)
        if target.id() in self._structure.nodes:
            return [self._on_node(action, load, target)]
        if target.id() in self._structure.surfaces:
            return [self._on_surface(action, load, target)]
        if is_a(target, "IfcStructuralCurveConnection") and not _is_local(action):
            return self._on_line(action, load, target)
        raise _off_the_frame(action, target)

    def _on_node(self, action: Entity, load: Entity, target: Entity) -> LoadRecord:
        node = self._structure.nodes[target.id()]
        if attribute(action, "Representation") and norm(vertex_of(self._source, action) - node.point) > TOLERANCE:
            raise Unreadable(Text("The load {entity} lies away from its node.", entity=label(action)))
        axes = node.axes if _is_local(action) else self._source.global_system(target).axes
        load = _single(load)
        if is_a(load, DISPLACEMENT):
            return SettlementRecord(node.entity, to_world(load_values(self._source, load, DISPLACEMENT), axes))
        return NodeForceRecord(node.entity, to_world(load_values(self._source, load, FORCE), axes))

    def _on_line(self, action: Entity, load: Entity, line: Entity) -> list[LoadRecord]:
        """A load on a line acts on the one bar that lies along it."""
        edge = edge_of(self._source, line)
        bars = [bar for bar, own in self._structure.edges.items() if own.touches(edge.start) and own.touches(edge.end)]
        if len(bars) != 1:
            raise _off_the_frame(action, line)
        return self._bar_loads.read(action, load, self._source.file.by_id(bars[0]), edge)

    def _on_surface(self, action: Entity, load: Entity, target: Entity) -> LoadRecord:
        face = self._structure.faces.get(target.id())
        load = _single(load)
        uniform = is_a(load, AREA_FORCE) and not is_a(action, "IfcStructuralPlanarActionVarying")
        if face is not None and uniform and attribute(action, "Representation") is not None:
            whole, loaded = face.flat(), face.flat(face_of(self._source, action))
            uniform = whole.symmetric_difference(loaded).area <= _SAME_AREA * whole.area
        if face is None or not uniform:
            raise Unreadable(
                Text("The load {entity} is not a uniform force over a whole plane surface.", entity=label(action)),
                Text("Apply it to the bars or nodes that carry it."),
            )
        value = load_values(self._source, load, AREA_FORCE)
        axes = face.axes if _is_local(action) else self._source.global_system(target).axes
        if not _is_local(action) and words(action, "ProjectedOrTrue") == "PROJECTED_LENGTH":
            value = value * np.abs(axes @ face.axes[2])
        return AreaForceRecord(target.id(), to_world(value, axes))


def scaled(record: LoadRecord, factor: float) -> LoadRecord:
    if factor == 1 or isinstance(record, UnreadLoadRecord):
        return record
    if isinstance(record, LineForceRecord):
        return replace(record, values=record.values * factor)
    if isinstance(record, SelfWeightRecord):
        return replace(record, factors=record.factors * factor)
    if isinstance(record, TemperatureRecord):
        across, up = record.difference
        return replace(record, change=record.change * factor, difference=(across * factor, up * factor))
    return replace(record, value=record.value * factor)


def _is_local(action: Entity) -> bool:
    return words(action, "GlobalOrLocal") == "LOCAL_COORDS"


def _single(load: Entity) -> Entity:
    values = several(load, "Values", "IfcStructuralLoad") if is_a(load, CONFIGURATION) else (load,)
    if len(values) > 1:
        raise unsupported(load)
    return values[0]


def _off_the_frame(action: Entity, target: Entity) -> Unreadable:
    return Unreadable(
        Text(
            "The load {entity} acts on {target}, which is not in the frame.", entity=label(action), target=label(target)
        ),
        Text("Apply it to the bars or nodes that carry it."),
    )
