"""Where slabs touch the bars that run along them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.analysis.derived.floors.slabs import GAP, UP, Slab
from ifccheck.analysis.elements import bar_ends
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Bar

_ALONG = 0.1
"""The largest sine between a slab and a bar that runs along it."""
_FACING = 0.7
_BARE_WIDTHS = 4.0
"""A flange counts as held if no bare stretch is longer than this many times its width."""


@dataclass(frozen=True)
class Contact:
    bar: int
    slab: int
    start: float
    stop: float
    """Both along the bar."""
    flange: int
    """1 for that at +z, -1 for that at -z, and 0 for neither."""
    drop: float
    """From the middle of the slab to the bar's underside."""


def is_real(bar: Bar) -> bool:
    return bar.member is not None or bar.stick is not None or bar.elasticity.density > 0


def reach(bar: Bar, direction: Floats) -> tuple[float, float]:
    """How far the section extends from the bar's line, against and along a direction."""
    extents = (bar.section.fibres + bar.centroid) @ (bar.axes[1:] @ direction)
    return float(extents.min()), float(extents.max())


def find_contacts(bars: Sequence[Bar], slabs: Sequence[Slab]) -> list[Contact]:
    ends = bar_ends(bars) + np.array([bar.lift for bar in bars])[:, None, None] * UP
    sizes = np.array([np.abs(bar.section.fibres + bar.centroid).max() for bar in bars]) * 1.5 + GAP
    directions = np.array([bar.axes[0] for bar in bars])
    tree = shapely.STRtree(shapely.linestrings(ends[..., :2]))
    contacts = []
    for number, slab in enumerate(slabs):
        near = tree.query(shapely.box(*slab.plan.bounds).buffer(sizes.max()))
        heights = slab.height(ends[near])
        apart = np.maximum(heights.min(axis=1), -heights.max(axis=1)) - slab.half
        for index in near[(apart < sizes[near]) & (np.abs(directions[near] @ slab.normal) < _ALONG)].tolist():
            contacts += [Contact(index, number, *found) for found in _touches(bars[index], ends[index], slab)]
    return contacts


def held_flanges(bars: Sequence[Bar], contacts: Sequence[Contact]) -> dict[int, int]:
    """The bars with a flange that is touched nearly all along. Of two such flanges, the upper one."""
    stretches = defaultdict(list)
    for contact in contacts:
        if contact.flange and is_real(bars[contact.bar]):
            stretches[contact.bar, contact.flange].append((contact.start, contact.stop))
    held: dict[int, int] = {}
    for (index, flange), found in stretches.items():
        if _is_covered(bars[index], found) and (index not in held or flange * bars[index].axes[2, 2] > 0):
            held[index] = flange
    return held


def _is_covered(bar: Bar, stretches: list[tuple[float, float]]) -> bool:
    starts, stops = np.array(sorted(stretches)).T
    bare = (np.append(starts, bar.length) - np.append(0.0, np.maximum.accumulate(stops))).clip(0)
    return bool(bare.max() < _BARE_WIDTHS * bar.section.dimensions.b + GAP and bare.sum() < 0.49 * bar.length)


def _touches(bar: Bar, ends: Floats, slab: Slab) -> list[tuple[float, float, int, float]]:
    low, high = reach(bar, slab.normal)
    touches = []
    for stretch in _under(bar, ends, slab):
        heights = slab.height(ends[0] + np.outer(stretch, bar.axes[0]))
        if heights.max() + low < slab.half + GAP and heights.min() + high > -slab.half - GAP:
            flange = _flange(bar, slab, heights + low, heights + high)
            touches.append((*stretch, flange, -float(heights.min() + low)))
    return touches


def _under(bar: Bar, ends: Floats, slab: Slab) -> list[tuple[float, float]]:
    """The stretches of the bar that lie under, over or against the slab in plan."""
    run = bar.axes[0, :2]
    side = np.cross(UP, bar.axes[0]) / np.linalg.norm(run)
    left, right = np.add(reach(bar, side), (-GAP, GAP))
    strip = shapely.Polygon((ends[[0, 1, 1, 0]] + np.outer([left, left, right, right], side))[:, :2])
    if slab.plan.contains(strip):
        return [(0.0, bar.length)]
    parts = [part for part in shapely.get_parts(slab.plan.intersection(strip)) if part.area > 0]
    places = [(shapely.get_coordinates(part) - ends[0, :2]) @ run / (run @ run) for part in parts]
    return [(float(x.min()), float(x.max())) for x in places if np.ptp(x) > min(GAP, bar.length / 2)]


def _flange(bar: Bar, slab: Slab, soffit: Floats, top: Floats) -> int:
    """A bar of an analytical model that lies in the slab's plane stands for a beam under it."""
    facing = float(bar.axes[2] @ slab.normal)
    if abs(facing) < _FACING:
        return 0
    in_plane = bar.stick is None and np.abs(soffit + top).max() / 2 < GAP
    if in_plane or np.abs(top).max() < slab.half + GAP:
        return int(np.sign(facing))
    return -int(np.sign(facing)) if np.abs(soffit).max() < slab.half + GAP else 0
