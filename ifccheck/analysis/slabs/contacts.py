"""Where a slab may punch at a column, and where it may be the flange of a beam."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown.bodies import UP, body_line, extent
from ifccheck.analysis.derived.takedown.carriers import Carrier
from ifccheck.analysis.derived.takedown.places import Onto
from ifccheck.analysis.derived.takedown.plan import PARALLEL, TOUCH, level, polygons, unit
from ifccheck.analysis.slabs.layout import (
    SMALLEST_OPENING,
    Layout,
    Slab,
    column_body,
    crossings,
    edges_of,
    ends_of,
    first_ahead,
)
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel
from ifccheck.model.concrete_details import FlatSlab, SlabAbove
from ifccheck.model.frame import Bar
from ifccheck.model.material import MaterialKind

_JOINT = 0.013
_OPENING_REACH = 6.0
"""In thicknesses from the column's face, after EN 1992-1-1, 6.4.2 (3)."""
_STATIONS = np.array([0.23, 0.47, 0.77])
_Z_IS_UP = 0.95


def flat_slabs(layout: Layout) -> Iterator[tuple[int, FlatSlab, Slab, Carrier]]:
    """The column's member, its slab with no grade or steel, that slab's floor, and the column."""
    for slab in layout.slabs:
        for column in slab.columns:
            bar = layout.bodies.frame.bars[column.place.item]
            panel = layout.panel_at(slab, column)
            if bar.member is not None and panel.core:
                edges = _edges(slab, column, bar, panel.core)
                flat = FlatSlab(panel.guid, bar.along + column.place.low, panel.core, None, edges)
                yield bar.member, flat, slab, column


def _edges(slab: Slab, column: Carrier, bar: Bar, thickness: float) -> tuple[float, float, float, float]:
    shape = slab.deck.widened(_JOINT)
    if not shape.contains(column.shape):
        # The slab is cut round the column.
        shape = shape.union(column_body(column, bar))
    parts = polygons(shape)
    rim = edges_of(shapely.union_all([shapely.Polygon(part.exterior) for part in parts]))
    holes = (shapely.Polygon(ring) for part in parts for ring in part.interiors)
    reach = column.half_width + _OPENING_REACH * thickness
    openings = [hole for hole in holes if hole.area > SMALLEST_OPENING and hole.distance(column.shape) < reach]
    ways = [sign * unit(axis[:2]) for axis in bar.axes[1:] for sign in (-1, 1)]
    found = [float(first_ahead(crossings(column.start[None], way, rim))[0]) for way in ways]
    for opening in openings:
        # It counts as an edge on the side where most of it lies.
        corners = (shapely.get_coordinates(opening) - column.start) @ np.array(ways).T
        side = int(corners.min(axis=0).argmax())
        found[side] = min(found[side], float(corners[:, side].min()))
    low_y, high_y, low_z, high_z = (max(distance - _JOINT, 0.0) for distance in found)
    return low_y, high_y, low_z, high_z


def flanges(layout: Layout) -> Iterator[tuple[int, SlabAbove]]:
    """For each member with a slab in or on its top. The overhangs are the least along it."""
    bars = layout.bodies.frame.bars
    lengths: dict[int | None, float] = defaultdict(float)
    for bar in bars:
        lengths[bar.member] += bar.length
    found: dict[int, dict[int, list[tuple[float, Floats]]]] = defaultdict(lambda: defaultdict(list))
    for slab in layout.slabs:
        rim, lines = edges_of(slab.deck.shape), ends_of(slab.lines)
        for beam in (line for line in slab.lines if line.place.onto is Onto.BAR):
            bar, panel = bars[beam.place.item], layout.panel_at(slab, beam)
            if bar.member is not None and _is_cast_with(bar, panel):
                sides = np.array([_overhangs(slab, rim, lines, bar, sign) for sign in (-1, 1)])
                found[bar.member][beam.place.item].append((panel.core, sides))
    for member, by_bar in found.items():
        # The short bars at a member's ends lie within the joints.
        least = min(0.1 * lengths[member], max(bars[index].length for index in by_bar))
        own = [each for index, each in by_bar.items() if bars[index].length >= least]
        if sum(bars[index].length for index in by_bar) > 0.8 * lengths[member]:
            left, right = np.min([np.max([sides for _, sides in each], axis=0) for each in own], axis=(0, 2)).tolist()
            if left or right:
                yield member, SlabAbove(min(core for each in own for core, _ in each), (left, right))


def _is_cast_with(bar: Bar, panel: Panel) -> bool:
    """An upstand has the slab at its foot, where it is no flange."""
    if panel.material is not MaterialKind.CONCRETE or panel.span is not None or panel.hollow:
        return False
    middle = body_line(bar).mean(axis=0)
    rise = float(middle[2] - level(panel, middle[:2]))
    # An analytical beam is drawn in the plane of its slab.
    in_plane = bar.stick is None and abs(rise) < TOUCH
    flush = abs(rise + extent(bar, UP)[1]) < panel.thickness / 2 + 2 * _JOINT
    return bool(bar.axes[2, 2] > _Z_IS_UP) and (in_plane or flush)


def _overhangs(slab: Slab, rim: Floats, lines: Floats, bar: Bar, sign: int) -> Floats:
    way = sign * unit(bar.axes[1, :2])
    start, end = body_line(bar)[:, :2]
    points = start + np.outer(_STATIONS, end - start) + way * (extent(bar, sign * bar.axes[1])[1] + _JOINT)
    beside = np.array([abs(line.direction @ way) < math.sqrt(1 - PARALLEL**2) for line in slab.lines])
    widths = np.array([line.half_width for line in slab.lines])[beside]
    to_next = first_ahead(crossings(points, way, lines[beside]) - widths) + _JOINT
    to_edge = first_ahead(crossings(points, way, rim)) + _JOINT
    return np.where(shapely.contains_xy(slab.deck.shape, *points.T), np.minimum(to_edge, to_next / 2), 0.0)
