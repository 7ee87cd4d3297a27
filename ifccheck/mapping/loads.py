"""Puts the file's loads on the frame. What cannot be applied becomes a doubt where it would have acted."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.extract import records
from ifccheck.mapping.frame import MappedFrame
from ifccheck.mapping.surfaces import surface_doubt
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel
from ifccheck.model.frame import Doubt
from ifccheck.model.loads import (
    DOWN,
    Action,
    AreaLoad,
    LineLoad,
    Load,
    LoadCase,
    NodeLoad,
    PointLoad,
    Settlement,
    TemperatureLoad,
    weight_of,
)
from ifccheck.model.text import Reason, Text

_ALREADY_COMBINED = (Action.ULTIMATE, Action.SERVICE)


@dataclass(frozen=True)
class MappedLoads:
    cases: list[LoadCase]
    doubts: list[Doubt]
    assumptions: list[Text]


def map_loads(
    model: records.ModelRecord,
    cases: Sequence[LoadCase],
    mapped: MappedFrame,
    panels: Sequence[Panel],
    surfaces: Sequence[int],
    add_self_weight: bool,
) -> MappedLoads:
    """`cases` are those of the model, classified and still empty. `surfaces` are the entities of the panels."""
    placer = _LoadPlacer(model, mapped, panels, surfaces)
    filled = [
        _holding(case, [load for each in record.loads for load in placer.place(each, case)])
        for case, record in zip(cases, model.cases, strict=True)
    ]
    loads = MappedLoads(filled, placer.doubts, [])
    weighed = _count_self_weight_once(loads)
    unweighed = [index for index in range(len(mapped.placed)) if index not in weighed]
    panels_weighed = any(a.self_weight for case in filled if case.action is not Action.IGNORE for a in case.area_loads)
    weights: list[Load | AreaLoad] = [*placer.weights(unweighed, DOWN)]
    weights += [] if panels_weighed else placer.panel_weights(DOWN)
    if weights and not add_self_weight:
        loads.assumptions.append(Text("The settings say not to add self-weight where no load case holds it."))
    elif weights:
        name = "Self-weight"
        while any(case.name == name for case in filled):
            name += " (added)"
        filled.append(_holding(LoadCase(name, Action.PERMANENT, added=True), weights))
        loads.assumptions.append(
            Text('No case holds the self-weight of {count} parts, so "{name}" adds it.', count=len(weights), name=name)
        )
    return loads


def _holding(case: LoadCase, loads: Sequence[Load | AreaLoad]) -> LoadCase:
    on_frame = tuple(load for load in loads if not isinstance(load, AreaLoad))
    return replace(case, loads=on_frame, area_loads=tuple(load for load in loads if isinstance(load, AreaLoad)))


def _count_self_weight_once(loads: MappedLoads) -> set[int]:
    """Returns the bars whose weight some case holds. A second copy must not help against uplift."""
    held = [
        {load.bar for load in case.loads if isinstance(load, LineLoad) and load.self_weight and load.values[0, 2] < 0}
        for case in loads.cases
    ]
    weighed: set[int] = set()
    combined: set[int] = set()
    for index in sorted(range(len(held)), key=lambda index: -len(held[index])):
        case = loads.cases[index]
        if case.action in _ALREADY_COMBINED:
            combined |= held[index]
        elif case.action in (Action.PERMANENT, Action.UNCLASSIFIED):
            if weighed & held[index]:
                loads.cases[index] = replace(case, may_be_absent=True)
                loads.assumptions.append(
                    Text(
                        'Case "{name}" repeats self-weight that another case holds. It acts where it is unfavourable; '
                        'mark it "ignore" in [load_cases] if it is a copy.',
                        name=case.name,
                    )
                )
            weighed |= held[index]
    plain = [case for case in loads.cases if case.action not in (*_ALREADY_COMBINED, Action.IGNORE)]
    uncombined = any(case.loads or case.area_loads for case in plain)
    return weighed if uncombined else weighed | combined


class _LoadPlacer:
    def __init__(
        self, model: records.ModelRecord, mapped: MappedFrame, panels: Sequence[Panel], surfaces: Sequence[int]
    ) -> None:
        self._mapped, self._panels = mapped, panels
        self._surfaces = {surface.entity: surface for surface in model.surfaces}
        self._panels_of: dict[int, list[int]] = {}
        for index, entity in enumerate(surfaces):
            self._panels_of.setdefault(entity, []).append(index)
        self._nodes_of_bar = {bar.entity: [joint.node for joint in bar.joints] for bar in model.bars}
        self.doubts = [
            surface_doubt(surface, mapped, _unreadable_surface(surface.name or surface.guid))
            for surface in model.surfaces
            if surface.entity not in self._panels_of
        ]

    def place(self, record: records.LoadRecord, case: LoadCase) -> Iterator[Load | AreaLoad]:
        node_of, bar_of = self._mapped.node_of, self._mapped.bar_of
        match record:
            case records.SelfWeightRecord(bar=None):
                yield from self.weights(range(len(self._mapped.placed)), record.factors)
                yield from self.panel_weights(record.factors)
            case records.AreaForceRecord() if record.surface in self._panels_of:
                yield from (AreaLoad(panel, record.value) for panel in self._panels_of[record.surface])
            case records.SelfWeightRecord(bar=int(bar)) if bar in bar_of:
                share = 1 / (len(self._mapped.placed[bar_of[bar]].chords) or 1)
                yield from self.weights([bar_of[bar]], share * record.factors)
            case records.NodeForceRecord() if record.node in node_of:
                yield NodeLoad(node_of[record.node], record.value)
            case records.SettlementRecord() if record.node in node_of:
                settlement = Settlement(node_of[record.node], record.value)
                if case.action is not Action.IGNORE and not self._is_held(settlement):
                    self.doubts.append(Doubt(_moves_nothing(case.name), (settlement.node,)))
                yield settlement
            case records.PointForceRecord() | records.LineForceRecord() | records.TemperatureRecord() if (
                record.bar in bar_of
            ):
                yield self._on_bar(record, bar_of[record.bar])
            case _ if case.action is not Action.IGNORE:
                self._doubt(record, case)

    def weights(self, bars: Iterable[int], factors: Floats) -> Iterator[LineLoad]:
        for index in bars if factors.any() else ():
            if (bar := self._mapped.frame.bars[index]).elasticity.density:
                yield weight_of(index, bar, factors)

    def panel_weights(self, factors: Floats) -> Iterator[AreaLoad]:
        for index, panel in enumerate(self._panels) if factors.any() else ():
            yield AreaLoad(index, factors * panel.weight, self_weight=True)

    def _is_held(self, settlement: Settlement) -> bool:
        """The solver moves a node only through its support."""
        loose = settlement.value.reshape(2, 3)
        for support in self._mapped.frame.supports:
            if support.node == settlement.node:
                loose = np.where(np.reshape(support.stiffness, (2, 3)) > 0, 0.0, loose @ support.axes.T)
        return bool(np.abs(loose).max() <= 1e-3 * np.abs(settlement.value).max())

    def _on_bar(
        self, record: records.PointForceRecord | records.LineForceRecord | records.TemperatureRecord, index: int
    ) -> Load:
        bar, source = self._mapped.frame.bars[index], self._mapped.placed[index]
        turned, arm = source.seen_from(record.bar)
        if isinstance(record, records.PointForceRecord):
            return PointLoad(index, bar.length - record.x if turned else record.x, _moved(record.value, arm))
        if isinstance(record, records.LineForceRecord):
            values = _moved(record.values, arm)
            if turned:
                return LineLoad(index, (bar.length - record.x[1], bar.length - record.x[0]), values[::-1])
            return LineLoad(index, record.x, values)
        directions = np.asarray(source.record.axes)[1:] @ bar.axes[1:].T
        depths = np.ptp(bar.section.fibres @ directions.T, axis=0)
        along_y, along_z = (record.difference / depths) @ directions
        return TemperatureLoad(index, record.change, (along_y, along_z))

    def _doubt(self, record: records.LoadRecord, case: LoadCase) -> None:
        if isinstance(record, records.UnreadLoadRecord):
            target, reason = record.target, record.reason
        else:
            target = next(getattr(record, name) for name in ("surface", "bar", "node") if hasattr(record, name))
            reason = Reason(
                Text('A load of case "{case}" acts on something that is not in the solved frame.', case=case.name),
                Text("Put the load on bars or nodes that can be read."),
            )
        if target in self._surfaces:
            self.doubts.append(surface_doubt(self._surfaces[target], self._mapped, reason))
        elif target in self._mapped.bar_of:
            self.doubts.append(Doubt(reason, bars=(self._mapped.bar_of[target],)))
        else:
            entities = self._nodes_of_bar.get(target or 0, [target])
            self.doubts.append(
                Doubt(reason, tuple(self._mapped.node_of[e] for e in entities if e in self._mapped.node_of))
            )


def _moved(loads: Floats, arm: Floats | None) -> Floats:
    """From a chord's line, which lies at `arm`, to that of the whole."""
    if arm is None:
        return loads
    return np.concatenate([loads[..., :3], loads[..., 3:] + np.cross(arm, loads[..., :3])], axis=-1)


def _moves_nothing(case: str) -> Reason:
    return Reason(
        Text('Case "{case}" imposes a displacement in a direction that no support holds.', case=case),
        Text("Support the node in that direction, or remove that part of the displacement."),
    )


def _unreadable_surface(name: str) -> Reason:
    return Reason(
        Text("The shape of slab or wall {name} cannot be read, so its weight and loads are not applied.", name=name),
        Text("Export it as a flat face with a thickness."),
    )
