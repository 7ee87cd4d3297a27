"""Builds the frame of an analytical model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifccheck.extract.records import BarKind, JointRecord, ModelRecord, NodeRecord
from ifccheck.mapping.members import PlacedBar
from ifccheck.mapping.nodes import COINCIDENT, NodeGrid
from ifccheck.mapping.sections import default_axes
from ifccheck.mechanics.sections import build_section
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import HINGED, RIGID, Bar, Doubt, Frame, Stiffness, Support
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.text import Reason, Source, Text

_STAND_IN_ELASTICITY = Elasticity(E=30e9, G=12.5e9, density=0.0, expansion=1e-5)
_STAND_IN_SIZE = Dimensions(h=0.2, b=0.2)
_ON_THE_BAR = 2 * COINCIDENT


@dataclass(frozen=True)
class MappedFrame:
    frame: Frame
    node_of: dict[int, int]
    """By entity; likewise bar_of."""
    bar_of: dict[int, int]
    placed: Sequence[PlacedBar]
    """The first bars of the frame, in their order. The rest are links."""
    doubts: list[Doubt]
    assumptions: list[Text]

    @cached_property
    def ends(self) -> Floats:
        """(bars, 2, 3)"""
        return np.array([(bar.start, bar.end) for bar in self.frame.bars])


def map_frame(model: ModelRecord, placed: Sequence[PlacedBar]) -> MappedFrame:
    builder = _FrameBuilder(model.nodes)
    bars = [builder.bar(index, bar) for index, bar in enumerate(placed)]
    bar_of = {record.entity: index for index, bar in enumerate(placed) for record in (bar.record, *bar.chords)}
    for record in model.bars:
        if record.entity not in bar_of:
            nodes = tuple(builder.node_of[joint.node] for joint in record.joints if joint.node in builder.node_of)
            builder.doubts.append(Doubt(_unreadable(record.name or record.guid), nodes))
    frame = Frame(builder.grid.points, (*bars, *builder.links), builder.supports(), model.plane_normal)
    assumptions = []
    if any(math.dist(frame.nodes[bar.nodes[end]], (bar.start, bar.end)[end]) > 0.01 for bar in bars for end in (0, 1)):
        assumptions.append(Text("A bar that stops short of its node is joined to it by a rigid, unloaded arm."))
    if len(set(builder.node_of.values())) < len(builder.node_of):
        assumptions.append(Text("Nodes of the file that lie within 1 mm of each other are taken as one."))
    return MappedFrame(frame, builder.node_of, bar_of, placed, builder.doubts, assumptions)


class _FrameBuilder:
    def __init__(self, nodes: Sequence[NodeRecord]) -> None:
        self._nodes = nodes
        self.grid = NodeGrid()
        self.node_of = {node.entity: self.grid.at(node.point) for node in nodes}
        self.links: list[Bar] = []
        self.doubts = [Doubt(reason, (self.node_of[node.entity],)) for node in nodes for reason in node.problems]
        self._stand_in = build_section("", Shape.RECTANGLE, _STAND_IN_SIZE, source=Source.ASSUMED)

    def bar(self, index: int, source: PlacedBar) -> Bar:
        record, placed = source.record, source.placed
        name = record.name or record.guid
        if placed.section is None or source.material.elasticity is None or record.problems:
            self.doubts.append(Doubt(_unreadable(name), bars=(index,)))
        if record.kind is BarKind.COMPRESSION:
            self.doubts.append(Doubt(_compression_only(name), bars=(index,)))

        ends, others = self._joints_by_place(source)
        joints = [self._stiffness(index, source, joint) if joint else RIGID for joint in ends]
        if record.kind is not BarKind.BEAM:
            joints = [_stiffness(np.minimum(joint, HINGED)) for joint in joints]
        start, end = (
            self.node_of[joint.node] if joint else self.grid.at(point)
            for joint, point in zip(ends, (source.start, source.end), strict=True)
        )
        bar = Bar(
            (start, end),
            source.start,
            source.end,
            placed.axes,
            placed.section or self._stand_in,
            placed.weighted((placed.section and source.material.elasticity) or _STAND_IN_ELASTICITY),
            (joints[0], joints[1]),
            record.kind is BarKind.TENSION,
            placed.centroid,
            source.member if placed.section else None,
            source.along,
        )
        for joint in others:
            self._attach(index, bar, name, joint)
        return bar

    def _joints_by_place(self, source: PlacedBar) -> tuple[list[JointRecord | None], list[JointRecord]]:
        """The joint of each end, and the others. An end's node may lie beyond it, beside it, or a little within."""
        length, direction = math.dist(source.start, source.end), source.placed.axes[0]
        joints = [joint for joint in source.record.joints if joint.node in self.node_of]
        ends: list[JointRecord | None] = []
        for point, inwards in ((source.start, direction), (source.end, -direction)):
            offsets = [self.grid.point(self.node_of[joint.node]) - point for joint in joints]
            near = [
                (distance, place)
                for place, offset in enumerate(offsets)
                if offset @ inwards <= min(max(_ON_THE_BAR, (distance := math.hypot(*offset)) * 0.1), length / 4)
            ]
            ends.append(joints.pop(min(near)[1]) if near else None)
        taken = {self.node_of[joint.node] for joint in ends if joint}
        return ends, [joint for joint in joints if self.node_of[joint.node] not in taken]

    def _attach(self, index: int, bar: Bar, name: str, joint: JointRecord) -> None:
        """A node on the bar joins it when the bar is split. One beside it needs a link."""
        node = self.node_of[joint.node]
        point = self.grid.point(node)
        foot = bar.start + bar.axes[0] * np.clip((point - bar.start) @ bar.axes[0], 0, bar.length)
        if joint.stiffness != RIGID:
            self.doubts.append(Doubt(_unusual_release(name), (node,), (index,)))
        if math.dist(foot, point) > _ON_THE_BAR:
            weightless = replace(bar.elasticity, density=0.0)
            nodes = (self.grid.at(foot), node)
            self.links.append(Bar(nodes, foot, point, default_axes(foot, point), bar.section, weightless))

    def _stiffness(self, index: int, source: PlacedBar, joint: JointRecord) -> Stiffness:
        if joint.stiffness == RIGID:
            return RIGID
        given_in = source.record.axes if joint.axes is None else joint.axes
        stiffness, exact = _in_axes(joint.stiffness, source.placed.axes @ np.asarray(given_in).T)
        if not exact:
            self.doubts.append(Doubt(_unusual_release(source.record.name or source.record.guid), bars=(index,)))
        return stiffness

    def supports(self) -> tuple[Support, ...]:
        merged: dict[int, Support] = {}
        for record in self._nodes:
            if record.support is None:
                continue
            node = self.node_of[record.entity]
            first = merged.setdefault(node, Support(node, record.support, record.axes))
            stiffness, exact = _in_axes(record.support, first.axes @ record.axes.T)
            merged[node] = replace(first, stiffness=_stiffness(np.maximum(first.stiffness, stiffness)))
            if not exact:
                self.doubts.append(Doubt(_clashing_supports(record.entity), (node,)))
        return tuple(merged.values())


def _stiffness(values: Floats) -> Stiffness:
    along_x, along_y, along_z, about_x, about_y, about_z = values.tolist()
    return along_x, along_y, along_z, about_x, about_y, about_z


def _in_axes(stiffness: Stiffness, rotation: Floats) -> tuple[Stiffness, bool]:
    """Each new axis takes the value of the nearest old one. That is exact unless it mixes two unlike values."""
    values = np.reshape(stiffness, (2, 3))
    nearest = values[:, np.abs(rotation).argmax(axis=1)]
    mixed = (np.abs(rotation) > 0.02) & (nearest[:, :, None] != values[:, None, :])
    return _stiffness(nearest.ravel()), not mixed.any()


def _unreadable(name: str) -> Reason:
    return Reason(
        Text("The stiffness, weight or place of bar {name} is not known, and these forces depend on it.", name=name),
        Text("Mend that bar first; its own reasons say how."),
    )


def _compression_only(name: str) -> Reason:
    return Reason(
        Text("Bar {name} carries compression only, but was solved as able to pull too.", name=name),
        Text("Make it a pinned bar in the model if it never pulls."),
    )


def _unusual_release(name: str) -> Reason:
    return Reason(
        Text("Bar {name} has a release in skew axes or between its ends, which is not modelled.", name=name),
        Text("Put the release at the end of a bar, in the bar's own axes."),
    )


def _clashing_supports(entity: int) -> Reason:
    return Reason(
        Text("The support of node #{entity} lies on another one with other axes.", entity=entity),
        Text("Keep one support at that point."),
    )
