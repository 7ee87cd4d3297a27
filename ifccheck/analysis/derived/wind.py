"""Wind as a net pressure on the building's outline, from each of its four sides."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifccheck.analysis.elements import bar_ends
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.frame import Frame
from ifccheck.model.loads import LineLoad, Load, NodeLoad

_WINDWARD_SHARE = 2 / 3
"""0.8 of pressure to 0.4 of suction."""
_SAME_LINE = 0.5
_UPRIGHT = 0.95
_SAME_LEVEL = 1.0


def wind_directions(frame: Frame) -> dict[str, Floats]:
    """Square to the sides of the smallest rectangle round the plan, each named for the world axis nearest to it."""
    box = shapely.get_coordinates(
        shapely.oriented_envelope(shapely.MultiPoint(bar_ends(frame.bars).reshape(-1, 3)[:, :2]))
    )
    side = box[1] - box[0] if len(box) > 1 else np.array([1.0, 0.0])
    angle = (np.arctan2(side[1], side[0]) + np.pi / 4) % (np.pi / 2) - np.pi / 4
    x, y = np.array([np.cos(angle), np.sin(angle), 0]), np.array([-np.sin(angle), np.cos(angle), 0])
    return {"+X": x, "-X": -x, "+Y": y, "-Y": -y}


def wind_loads(frame: Frame, panels: Sequence[Panel], direction: Floats, pressure: float) -> Iterator[Load]:
    """On the first and last column of each line along the wind, as cladding that spans between columns gives it."""
    ends = bar_ends(frame.bars)
    columns = np.flatnonzero([bar.stick is not None and abs(bar.axes[0, 2]) > _UPRIGHT for bar in frame.bars])
    low, high = ends[columns, :, 2].min(axis=1), ends[columns, :, 2].max(axis=1)
    force = pressure * np.array([*direction, 0, 0, 0])
    for foot, head in itertools.pairwise(np.unique(np.concatenate([low, high]).round(3))):
        standing = columns[(low < (foot + head) / 2) & (high > (foot + head) / 2)]
        for bar, width in _widths(standing, ends[standing].mean(axis=1), direction):
            x = np.sort((np.array([foot, head]) - ends[bar, 0, 2]) / frame.bars[bar].axes[0, 2]).clip(
                0, frame.bars[bar].length
            )
            if x[1] > x[0]:
                yield LineLoad(bar, (x[0], x[1]), np.array([force * width] * 2))
    if len(columns) and (rise := ends[:, :, 2].max() - high.max()) > 0:
        tallest = columns[high > high.max() - _SAME_LINE]
        for bar, width in _widths(tallest, ends[tallest].mean(axis=1), direction):
            yield NodeLoad(frame.bars[bar].nodes[int(ends[bar, :, 2].argmax())], force * width * rise)
    heads = np.unique([frame.bars[bar].nodes[int(ends[bar, :, 2].argmax())] for bar in columns]).astype(int)
    for node, area in _beyond_columns(frame.nodes[heads], low.min(initial=np.inf), panels, direction):
        yield NodeLoad(int(heads[node]), force * area)


def _beyond_columns(
    heads: Floats, base: float, panels: Sequence[Panel], direction: Floats
) -> Iterator[tuple[int, float]]:
    """The outline between the last columns and the floors' edges. Each floor brings its share to those columns."""
    across = np.cross([0, 0, 1], direction)
    floors = [panel.outline for panel in panels if panel.kind is PanelKind.FLOOR and not panel.on_ground]
    storeys: list[Floats] = []
    for corners in sorted(floors, key=lambda corners: corners[:, 2].min()):
        joins = storeys and corners[:, 2].min() < storeys[-1][:, 2].min() + _SAME_LEVEL
        storeys.append(np.vstack([storeys.pop(), corners]) if joins else corners)
    levels = [base, *(corners[:, 2].min() for corners in storeys)]
    for corners, below, level, above in zip(storeys, levels, levels[1:], [*levels[2:], levels[-1]], strict=False):
        near = np.flatnonzero(np.abs(heads[:, 2] - level) < _SAME_LEVEL)
        for side in (across, -across) if len(near) and above > below else ():
            places = heads[near] @ side
            last = near[places > places.max() - _SAME_LINE]
            if (width := (corners @ side).max() - places.max()) > _SAME_LINE:
                yield from ((int(head), width * (above - below) / 2 / len(last)) for head in last)


def _widths(bars: Ints, places: Floats, direction: Floats) -> Iterator[tuple[int, float]]:
    if not len(bars):
        return
    across, along = places @ np.cross([0, 0, 1], direction), places @ direction
    order = np.argsort(across, kind="stable")
    lines = np.split(order, np.flatnonzero(np.diff(across[order]) > _SAME_LINE) + 1)
    at = np.array([across[line].mean() for line in lines])
    edges = np.concatenate([at[:1], (at[:-1] + at[1:]) / 2, at[-1:]])
    for line, width in zip(lines, np.diff(edges), strict=True):
        yield int(bars[line[along[line].argmin()]]), _WINDWARD_SHARE * width
        yield int(bars[line[along[line].argmax()]]), (1 - _WINDWARD_SHARE) * width
