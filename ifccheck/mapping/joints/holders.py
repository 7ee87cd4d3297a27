"""Which member a group of bolts holds, and how."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ifccheck.extract.bolts.records import PartRecord
from ifccheck.mapping.joints.groups import Group
from ifccheck.mapping.members import MappedMembers, Origin
from ifccheck.model.arrays import Floats
from ifccheck.model.material import MaterialKind

_TOUCH = 0.005
_ACROSS = 0.05
_ALONG = 0.7
_END_DISTANCE = 8
"""Diameters. A group that starts further than this from a member's end is not at that end."""


@dataclass(frozen=True, eq=False)
class Holder:
    """A steel member as it is drawn."""

    origin: Origin
    start: Floats
    """On its line of centroids, level with the start of the member's axis."""
    axes: Floats
    box: Floats
    """(2, 3): the least and the greatest corner of its body, in its own axes."""

    def local(self, points: Floats) -> Floats:
        return (points - self.start) @ self.axes.T

    def owns(self, part: PartRecord) -> bool:
        return part.entity in self.origin.entities

    def is_nearer_start(self, point: Floats) -> bool:
        return bool(self.local(point)[0] < self.box[:, 0].mean())

    def beyond_end(self, points: Floats, at_start: bool) -> float:
        """How far the points reach past that end."""
        along = self.local(points)[:, 0]
        return float(self.box[0, 0] - along.min() if at_start else along.max() - self.box[1, 0])

    def touches(self, part: PartRecord) -> bool:
        points = self.local(part.mesh.vertices)
        return bool(
            (points.min(axis=0) < self.box[1] + _TOUCH).all() & (points.max(axis=0) > self.box[0] - _TOUCH).all()
        )


class Grip(Enum):
    SIDE = auto()
    """The bolts pass through the member at its end, and through a part that runs on past that end."""
    FACE = auto()
    """They pass through a plate across the member's end."""
    OTHER = auto()


@dataclass(frozen=True, eq=False)
class Hold:
    holder: Holder
    group: Group
    grip: Grip

    @property
    def at_start(self) -> bool:
        return self.holder.is_nearer_start(self.group.centre)

    @property
    def takes_end_forces(self) -> bool:
        return self.grip is not Grip.OTHER

    def runs_past_end(self, part: PartRecord) -> bool:
        return not self.holder.owns(part) and self.holder.beyond_end(part.mesh.vertices, self.at_start) > _TOUCH


def steel_holders(mapped: MappedMembers) -> list[Holder]:
    holders = []
    for origin in mapped.origins:
        member, body = origin.member, origin.element.body if origin.element else None
        if origin.index is None or member.material.kind is MaterialKind.CONCRETE or not (body and member.axis):
            continue
        axes = member.axis.axes
        start = body.start + ((member.axis.start - body.start) @ axes[0]) * axes[0]
        ends = np.sort((np.array([body.start, body.end]) - start) @ axes[0])
        fibres = member.section.fibres if member.section else np.zeros((1, 2))
        holders.append(Holder(origin, start, axes, np.column_stack([ends, [fibres.min(axis=0), fibres.max(axis=0)]])))
    return holders


class Holders:
    def __init__(self, holders: Sequence[Holder]) -> None:
        self._all = holders
        self._by_entity = {entity: holder for holder in holders for entity in holder.origin.entities}
        self._starts = np.array([holder.start for holder in holders]).reshape(-1, 3)
        self._axes = np.array([holder.axes for holder in holders]).reshape(-1, 3, 3)
        self._boxes = np.array([holder.box for holder in holders]).reshape(-1, 2, 3)

    def of(self, part: PartRecord) -> Holder | None:
        return self._by_entity.get(part.entity)

    def holds(self, groups: Sequence[Group]) -> Iterator[tuple[Group, list[Hold]]]:
        """A splice holds two members. The far leg of a cleat holds the member that its near leg holds."""
        sides = {group: list(self._by_side(group)) for group in groups if not group.is_vent}
        cleats = {(hold.holder, entity) for group, holds in sides.items() for hold in holds for entity in group.parts}
        direct = {group: sides.get(group, []) for group in groups}
        for group in sides:
            faces = self._by_face(group)
            direct[group] += [hold for hold in faces if all((hold.holder, each) not in cleats for each in group.parts)]
        by_part = {
            entity: hold.holder
            for holds in direct.values()
            for hold in holds
            for entity in hold.group.parts
            if entity not in self._by_entity
        }
        for group, holds in direct.items():
            if not holds:
                known = [by_part[entity] for entity in group.parts if entity in by_part]
                holds = [Hold(holder, group, Grip.OTHER) for holder in (known or self._nearest(group))[:1]]
            yield group, holds

    def _pierced(self, group: Group) -> list[Holder]:
        return list(dict.fromkeys(filter(None, map(self.of, group.parts.values()))))

    def _by_side(self, group: Group) -> Iterator[Hold]:
        for holder in self._pierced(group):
            hold = Hold(holder, group, Grip.SIDE)
            from_end = -holder.beyond_end(group.points, hold.at_start)
            at_end = from_end < _END_DISTANCE * group.bolts[0].diameter
            across = abs(group.normal @ holder.axes[0]) < _ACROSS
            if at_end and across and any(map(hold.runs_past_end, group.parts.values())):
                yield hold

    def _by_face(self, group: Group) -> Iterator[Hold]:
        plates = [wall for wall in group.walls if not self.of(wall.part)]
        for holder in dict.fromkeys(holder for wall in plates for holder in self._touching(wall.part)):
            slope = float(group.normal @ holder.axes[0])
            if abs(slope) < _ALONG or holder in self._pierced(group):
                continue
            along = holder.box[int(not holder.is_nearer_start(group.centre)), 0]
            end = holder.start + along * holder.axes[0]
            skew = np.ptp(holder.box[:, 1:], axis=0).max() * math.sqrt(max(1 - slope**2, 0.0)) / 2
            level = (end - group.centre) @ group.normal
            faced = [wall for wall in plates if abs(level - wall.level) < wall.thickness / 2 + _TOUCH + skew]
            if any(holder.touches(wall.part) for wall in faced):
                yield Hold(holder, group, Grip.FACE)

    def _touching(self, part: PartRecord) -> list[Holder]:
        middle = part.mesh.vertices.mean(axis=0)
        reach = np.linalg.norm(part.mesh.vertices - middle, axis=1).max() + _TOUCH
        near = (self._all[index] for index in np.flatnonzero(self._distances(middle) < reach).tolist())
        return [holder for holder in near if holder.touches(part)]

    def _distances(self, point: Floats) -> Floats:
        local = np.einsum("hij,hj->hi", self._axes, point - self._starts)
        return np.asarray(np.linalg.norm(local - local.clip(self._boxes[:, 0], self._boxes[:, 1]), axis=1))

    def _nearest(self, group: Group) -> list[Holder]:
        """Those that the bolts pass through, or else that their plates touch; first the one whose end is nearest."""
        found = self._pierced(group) or [holder for part in group.parts.values() for holder in self._touching(part)]
        return sorted(found, key=lambda holder: np.abs(holder.box[:, 0] - holder.local(group.centre)[0]).min())
