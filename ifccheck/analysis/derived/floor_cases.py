"""Takes the area loads of load cases down to the frame, and finds the floors that have none."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown import Takedown
from ifccheck.mechanics.sections.built_up import chord_shape
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.frame import HINGED, Bar, Doubt, Frame
from ifccheck.model.loads import DOWN, Action, LineLoad, Load, LoadCase, NodeLoad, PointLoad, is_self_weight
from ifccheck.model.results import FloorSummary
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_FLOOR_BEAMS = (Shape.I, Shape.CHANNEL, Shape.RECTANGLE, Shape.TEE)
_DEEP = 1.5
"""Of any other shape but an angle, one that is this much stiffer upright than sideways is a floor beam too."""
_STEEPEST_BEAM = 0.7
_LEVEL = 0.02
_NEAR = 1.0
_BEDDED = 1.05
_NOT_GRAVITY = (Action.WIND, Action.SEISMIC, Action.IGNORE)

_NO_FLOOR = Reason(
    Text("Beams of this structure have no slab and no load, so the load of a floor or a roof may be missing."),
    Text('Load them in a [[floor_loads]] block that selects them; imposed = "0 kN/m2" says that they carry none.'),
)
_NO_GRAVITY = Reason(
    Text("No floor or roof load reaches the frame: under gravity it carries only its own weight."),
    Text("Give --use for slabs, or a [[floor_loads]] block for beams with no slab."),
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
    """Beams of the kind that carries floors, far from any floor, and with no load on them or on what they carry.

    Wind is no floor load: with wind alone, every member is in doubt.
    """
    given = [(case.action, load) for case in cases for load in case.loads if not is_self_weight(load)]
    gravity = [load for action, load in given if action not in _NOT_GRAVITY]
    if not gravity:
        return [Doubt(_NO_GRAVITY)] if given else []
    served_sticks = _served(frame, gravity)
    beams = [index for index, bar in enumerate(frame.bars) if bar.stick not in served_sticks and _is_floor_beam(bar)]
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


def _served(frame: Frame, loads: Sequence[Load]) -> set[int | None]:
    """The sticks that are loaded, may carry one that is, or have another task: braces, chords and ground beams."""
    # A load of nothing speaks for its own beam alone.
    nodes, bars = _places(load for load in loads if not isinstance(load, LineLoad) or load.values.any())
    loaded = {frame.bars[bar].stick for bar in bars if abs(frame.bars[bar].axes[0, 2]) < _STEEPEST_BEAM}
    supports, meetings = {support.node for support in frame.supports}, _meetings(frame)
    carriers = {
        node: _passing(meeting) or (set() if node in supports or _has_column(meeting) else _sticks(meeting))
        for node, meeting in meetings.items()
    }
    served = {None} | {frame.bars[bar].stick for bar in _places(loads)[1]}
    served |= {bar.stick for bar in frame.bars if bar.length < _BEDDED and supports.issuperset(bar.nodes)}
    reached = {node for node, meeting in meetings.items() if node in nodes or loaded & _sticks(meeting)}
    carrying = {stick for node in reached for stick in carriers[node]}
    # A girder carries the beams that end on it, and they carry the loaded ones.
    beams = carrying - _sticks(bar for bar in frame.bars if _has_column([bar]))
    carrying |= {stick for meeting in meetings.values() if beams & _sticks(meeting) for stick in _passing(meeting)}
    for node, meeting in meetings.items():
        sloping = _sticks(bar for bar in meeting if abs(bar.axes[0, 2]) > _LEVEL)
        if node in reached or node in supports:
            served |= sloping
        if sloping and not sloping & _passing(meeting):
            served |= _passing(meeting)
    return served | carrying


def _meetings(frame: Frame) -> dict[int, list[Bar]]:
    """The bars of sticks at each node, with those that a link pins to it."""
    hosts = {bar.nodes[1]: bar.nodes[0] for bar in frame.bars if bar.stick is None and bar.joints[0] == HINGED}
    meetings: dict[int, list[Bar]] = defaultdict(list)
    for bar in frame.bars:
        for node in bar.nodes if bar.stick is not None else ():
            meetings[hosts.get(node, node)].append(bar)
    return meetings


def _sticks(bars: Iterable[Bar]) -> set[int | None]:
    return {bar.stick for bar in bars}


def _passing(meeting: Sequence[Bar]) -> set[int | None]:
    return {stick for stick, count in Counter(bar.stick for bar in meeting).items() if count > 1}


def _has_column(meeting: Sequence[Bar]) -> bool:
    return any(abs(bar.axes[0, 2]) > _STEEPEST_BEAM for bar in meeting)


def _is_floor_beam(bar: Bar) -> bool:
    section, shape = bar.section, chord_shape(bar.section)
    deep = shape is not Shape.ANGLE and section.Iy > _DEEP * section.Iz and abs(bar.axes[2, 2]) > 0.5
    return bool(abs(bar.axes[0, 2]) < _STEEPEST_BEAM) and (deep or shape in _FLOOR_BEAMS)


def _places(loads: Iterable[Load]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    nodes, bars = set(), set()
    for load in loads:
        if isinstance(load, NodeLoad):
            nodes.add(load.node)
        elif isinstance(load, PointLoad | LineLoad):
            bars.add(load.bar)
    return tuple(nodes), tuple(bars)
