"""Takes the area loads of load cases down to the frame, and finds the floors that have none."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown import Takedown
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.frame import Doubt, Frame
from ifccheck.model.loads import DOWN, Action, LineLoad, Load, LoadCase, NodeLoad, PointLoad, is_self_weight
from ifccheck.model.results import FloorSummary
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_FLOOR_BEAMS = (Shape.I, Shape.CHANNEL, Shape.RECTANGLE, Shape.TEE)
_STEEPEST_BEAM = 0.7
_NEAR = 1.0

_NO_FLOOR = Reason(
    Text("Beams of this structure have no slab and no load, so the load of a floor or a roof may be missing."),
    Text('Load them in a [[floor_loads]] block that selects them; imposed = "0 kN/m2" says that they carry none.'),
)


def taken_down(takedown: Takedown, cases: Sequence[LoadCase]) -> list[LoadCase]:
    def loads(case: LoadCase) -> Iterator[Load]:
        for area in case.area_loads:
            for load in takedown.loads(area.panel, area.value) if area.value.any() else ():
                assert isinstance(load, NodeLoad | PointLoad | LineLoad)
                yield replace(load, self_weight=True) if area.self_weight else load

    return [replace(case, loads=(*case.loads, *loads(case)), area_loads=()) for case in cases]


def floor_summaries(
    takedown: Takedown, panels: Sequence[Panel], cases: Sequence[LoadCase], uses: dict[int, str | None]
) -> list[FloorSummary]:
    """`cases` still hold their area loads."""
    sums = {action: np.zeros(len(panels)) for action in (Action.PERMANENT, Action.IMPOSED)}
    for case in cases:
        for load in case.area_loads if case.action in sums else ():
            sums[case.action][load.panel] += load.value @ DOWN
    summaries = []
    for index, panel in enumerate(panels):
        if panel.kind is PanelKind.FLOOR:
            parts = takedown.tributaries(index)
            area = sum(part.area for part in parts) + takedown.lost(index) * float(panel.normal[2])
            permanent, imposed = (float(total[index] / panel.normal[2]) for total in sums.values())
            summaries.append(FloorSummary(panel, uses.get(index), area, permanent, imposed, parts))
    return summaries


def unloaded_floors(takedown: Takedown, panels: Sequence[Panel], loaded: set[int], reason: Reason) -> list[Doubt]:
    """A doubt on whatever carries a floor that has no load but its weight."""
    bare = [index for index, panel in enumerate(panels) if panel.kind is PanelKind.FLOOR and index not in loaded]
    nodes, bars = _places(load for index in bare for load in takedown.loads(index, DOWN))
    return [Doubt(reason, nodes, bars)] if nodes or bars else []


def beams_without_floor(frame: Frame, panels: Sequence[Panel], cases: Sequence[LoadCase]) -> list[Doubt]:
    """Beams of the kind that carries floors, far from any floor, and with no load on them or on what they touch."""
    loaded_nodes, loaded_bars = _places(load for case in cases for load in case.loads if not is_self_weight(load))
    if not loaded_nodes and not loaded_bars:
        return []
    served = {
        node
        for bar in loaded_bars
        if abs(frame.bars[bar].axes[0, 2]) < _STEEPEST_BEAM
        for node in frame.bars[bar].nodes
    }
    served |= {*loaded_nodes, *(support.node for support in frame.supports)}
    served_sticks = {None} | {bar.stick for bar in frame.bars if served.intersection(bar.nodes)}
    beams = [
        index
        for index, bar in enumerate(frame.bars)
        if bar.stick not in served_sticks and bar.section.shape in _FLOOR_BEAMS and abs(bar.axes[0, 2]) < _STEEPEST_BEAM
    ]
    middles = np.array([(frame.bars[index].start + frame.bars[index].end) / 2 for index in beams]).reshape(-1, 3)
    bare = np.ones(len(beams), dtype=bool)
    for panel in panels:
        if panel.kind is PanelKind.FLOOR:
            near = np.abs((middles - panel.outline[0]) @ panel.normal) < _NEAR + panel.thickness
            bare[near] &= ~shapely.dwithin(
                shapely.Polygon(panel.outline[:, :2]), shapely.points(middles[near, :2]), _NEAR
            )
    bars = tuple(index for index, flag in zip(beams, bare, strict=True) if flag)
    return [Doubt(_NO_FLOOR, bars=bars)] if bars else []


def _places(loads: Iterable[Load]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    nodes, bars = set(), set()
    for load in loads:
        if isinstance(load, NodeLoad):
            nodes.add(load.node)
        elif isinstance(load, PointLoad | LineLoad):
            bars.add(load.bar)
    return tuple(nodes), tuple(bars)
