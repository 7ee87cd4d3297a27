"""Concrete members as prisms, and the stretches in which they meet."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from ifccheck.extract.placements import cross, square_to
from ifccheck.mapping.members import MappedMembers, Origin
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import Axis
from ifccheck.model.section import Section

Stretch = tuple[float, float]
TOUCH = 0.02
_IN_LINE = 0.94
_UPRIGHT = 0.7
_SAME_SIZE = 0.011


@dataclass(frozen=True, eq=False)
class Host:
    origin: Origin
    section: Section
    start: Floats
    """On the line of centroids, where the member's x is zero."""
    axes: Floats
    length: float
    body: Stretch
    """Where its own concrete begins and ends."""

    @property
    def reach(self) -> Stretch:
        return min(0.0, self.body[0]), max(self.length, self.body[1])

    @property
    def is_upright(self) -> bool:
        return bool(abs(self.axes[0, 2]) > _UPRIGHT)

    @cached_property
    def shape(self) -> shapely.Geometry:
        return shapely.union_all([shapely.Polygon(part[0], part[1:]) for part in self.section.outline])

    @cached_property
    def bounds(self) -> Floats:
        """(2, 3): the least and the greatest x, y and z."""
        return np.column_stack([self.reach, np.reshape(self.shape.bounds, (2, 2))])

    @cached_property
    def corners(self) -> Floats:
        """(8, 3) in world axes, first those of the start."""
        return self.start + np.array(list(product(*self.bounds.T))) @ self.axes

    @property
    def box(self) -> Floats:
        return np.array([self.corners.min(axis=0) - TOUCH, self.corners.max(axis=0) + TOUCH])

    @property
    def differs_from_body(self) -> bool:
        """The section that is checked is not the one in which the bars are drawn."""
        body = self.origin.body
        if body is None or body.section is None:
            return False
        points = np.vstack([part[0] for part in body.section.outline]) @ body.axes[1:] @ self.axes[1:].T
        return bool(np.abs([points.min(axis=0), points.max(axis=0)] - self.bounds[:, 1:]).max() > _SAME_SIZE)

    def local(self, points: Floats) -> Floats:
        return (points - self.start) @ self.axes.T


class BoxIndex:
    """Finds the boxes that meet a box. Each is (2, 3): its least and its greatest corner."""

    def __init__(self, boxes: Floats) -> None:
        self._heights = boxes[:, :, 2]
        self._plans = shapely.STRtree(shapely.box(*boxes[:, 0, :2].T, *boxes[:, 1, :2].T))

    def meeting(self, box: Floats) -> Ints:
        found = self._plans.query(shapely.box(*box[0, :2], *box[1, :2]))
        return np.sort(found[(self._heights[found, 0] <= box[1, 2]) & (self._heights[found, 1] >= box[0, 2])])


def concrete_hosts(mapped: MappedMembers) -> list[Host]:
    offsets = {bar.member: bar.placed.centroid @ bar.placed.axes[1:] for bar in mapped.bars}
    return [
        _host(origin, member.axis, member.section, offsets.get(origin.index, np.zeros(3)))
        for origin in mapped.origins
        if origin.index is not None and (member := origin.member).material.kind is MaterialKind.CONCRETE
        if member.axis and member.section and member.section.outline
    ]


def _host(origin: Origin, axis: Axis, section: Section, offset: Floats) -> Host:
    """The bars are drawn in the body, from which an analytical line may stand off."""
    body = origin.element.body if origin.element else None
    if body is None or abs(cosine := body.axes[0] @ axis.axes[0]) < _IN_LINE:
        return Host(origin, section, axis.start + offset, axis.axes, axis.length, (0.0, axis.length))
    x = body.axes[0] * np.sign(cosine)
    y = square_to(x, axis.axes[1])
    axes = axis.axes if y is None else np.array([x, y, cross(x, y)])
    start = body.start + x * ((axis.start - body.start) @ x)
    first, last = sorted(float((end - start) @ x) for end in (body.start, body.end))
    return Host(origin, section, start, axes, axis.length, (first, last))


def joints(host: Host, neighbours: Sequence[Host]) -> list[Stretch]:
    """The stretches that lie in a crossing member or beyond the body. What a beam only carries makes no joint."""
    found = [(-np.inf, host.body[0]), (host.body[1], np.inf)]
    for other in neighbours:
        if crossing := _crossing(host, other):
            at_end = crossing[0] < host.body[0] + TOUCH or crossing[1] > host.body[1] - TOUCH
            level = host.start[2] + host.axes[0, 2] * crossing[0] + host.bounds[0, 2]
            if at_end or host.is_upright or (other.is_upright and other.box[0, 2] < level - 2 * TOUCH):
                found.append(crossing)
    return sorted(found)


def _crossing(host: Host, other: Host) -> Stretch | None:
    if abs(host.axes[0] @ other.axes[0]) > _IN_LINE:
        return None
    corners = host.local(other.corners)
    first, step = corners[:4], corners[4] - corners[0]
    nearest = first + step * np.clip(-first.mean(axis=0)[1:] @ step[1:] / (step[1:] @ step[1:]), 0, 1)
    low, high = corners.min(axis=0), corners.max(axis=0)
    if (low > host.bounds[1] + TOUCH).any() or (high < host.bounds[0] - TOUCH).any():
        return None
    return float(nearest[:, 0].min()), float(nearest[:, 0].max())


def free_lengths(start: float, end: float, taken: Sequence[Stretch]) -> list[float]:
    """The lengths of what is left between two points by stretches that are in order."""
    lengths = []
    for first, last in taken:
        if first < end and last > start:
            lengths.append(max(first - start, 0.0))
            start = last
    return [*lengths, max(end - start, 0.0)]
