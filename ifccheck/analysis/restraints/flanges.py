"""Where each flange is kept from moving sideways."""

import math
from dataclasses import replace

import numpy as np

from ifccheck.analysis.restraints.holds import ALONG
from ifccheck.analysis.restraints.layout import WAYS, Chain, End, Layout, Y, Z
from ifccheck.analysis.restraints.spans import cut
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Span

TOP, BOTTOM = 1, -1
_BOTH = frozenset((TOP, BOTTOM))
_OFF_CENTRE = 0.2
_FACING_UP = 0.5
# A joint or a member resists twist if it is stiffer than this many EIz/h of the section that it holds.
_TWIST_STIFFNESS = 0.01


def held_flanges(layout: Layout, sideways: set[int], carried: list[set[int]]) -> dict[int, frozenset[int]]:
    """The flanges that each station holds. `sideways` are stiff along y; `carried` are held at all, each way."""
    forks = carried[Y] & carried[Z]
    return {station: _BOTH if station in forks else _flanges(layout, station) for station in sideways | forks}


def flange_spans(layout: Layout, chain: Chain, held: dict[int, frozenset[int]], flange: int) -> tuple[Span, ...]:
    """Between the stations that hold a flange, and the ends of the stretches along which a floor holds it."""
    floored = [
        layout.frame.bars[bar].held_flange * np.sign(layout.axes[bar, 2] @ layout.across[station, Z]) == flange
        for station, bar in zip(chain.stations, chain.bars, strict=False)
    ]
    edges = np.flatnonzero(np.diff([0, *floored, 0])) + chain.stations.start
    spans = cut(layout, chain, {*edges.tolist(), *(station for station, sides in held.items() if flange in sides)})
    return tuple(
        replace(span, continuous=True, free=(False, False)) if floored[span.bars.start] else span for span in spans
    )


def _flanges(layout: Layout, station: int) -> frozenset[int]:
    here = layout.stations[station]
    if here.node in layout.supports:
        return _BOTH
    y, z = layout.across[station]
    holders = [other for other in layout.others(station) if layout.alignment(other, y) > ALONG]
    if any(_resists_twist(layout, other, station) for other in holders or layout.others(station)):
        return _BOTH
    if len(here.ends) == 1 and layout.chain_at(station).upright:
        return _BOTH
    depth = layout.frame.bars[layout.bar_at(station)].section.dimensions.h
    centre = _centroid(layout, here.ends[0])
    sides = set()
    for other in holders:
        offset = float((_centroid(layout, layout.stations[other].ends[0]) - centre) @ z)
        if abs(offset) > _OFF_CENTRE * depth:
            sides.add(TOP if offset > 0 else BOTTOM)
        elif abs(z[2]) > _FACING_UP:
            sides.add(TOP if z[2] > 0 else BOTTOM)
    return frozenset(sides)


def _resists_twist(layout: Layout, holder: int, station: int) -> bool:
    """The holder would have to bend for the chain to twist, and does not just ride on it as a stub does."""
    bar, side = layout.stations[station].ends[0]
    held = layout.frame.bars[bar]
    chain = layout.chain_at(holder)
    if held.joints[side][3] == 0 or any(layout.frame.bars[each].tension_only for each in chain.bars):
        return False
    anchored = any(
        layout.others(other) or layout.stations[other].node in layout.supports
        for other in chain.stations
        if other != holder
    )
    cosines = np.abs(layout.across[holder, ::-1] @ layout.axes[bar, 0])
    needed = _TWIST_STIFFNESS * layout.rigidity[bar, Y] / held.section.dimensions.h
    return anchored and any(cosines[way] > math.sqrt(0.5) and layout.joint(holder, way) >= needed for way in WAYS)


def _centroid(layout: Layout, end: End) -> Floats:
    bar = layout.frame.bars[end[0]]
    return (bar.end if end[1] else bar.start) + np.array(bar.centroid) @ bar.axes[1:]
