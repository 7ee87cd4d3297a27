"""What the diaphragms of a frame hold, and which walls are stiff enough to hold them in turn."""

from dataclasses import replace

import numpy as np
import shapely

from ifccheck.analysis.diaphragms import SlippingDiaphragm
from ifccheck.analysis.restraints.layout import Layout
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.frame import Diaphragm

_IN_PLANE = 0.5
_FLOOR_LOAD = 12e3
"""A heavy floor under its design load, in N/m²."""
_NON_SWAY = 10.0
"""The critical load factor that the walls alone must give."""


def floor_of_stations(layout: Layout) -> Ints:
    """(stations, way): the widest diaphragm that holds each station that way, or -1."""
    found = np.full((len(layout.stations), 2), -1, dtype=np.intp)
    for number, floor in sorted(enumerate(layout.frame.diaphragms), key=lambda item: len(item[1].nodes)):
        stations = [station for node in floor.nodes for station in layout.stations_at[node]]
        free = [floor.normal]
        if isinstance(floor, SlippingDiaphragm) and floor.fold:
            free.append(floor.fold.direction)
        held = np.square(layout.across[stations] @ np.transpose(free)).sum(axis=2) < 1 - _IN_PLANE
        found[stations] = np.where(held, number, found[stations])
    return found


def holding_diaphragms(layout: Layout) -> tuple[Diaphragm, ...]:
    """A floor that slips along a bar only spares the bar's axial force. It still holds its nodes."""
    return tuple(
        replace(floor, slips=()) if isinstance(floor, SlippingDiaphragm) else floor for floor in layout.frame.diaphragms
    )


def stiff_walls(layout: Layout) -> list[tuple[int, Floats]]:
    """Node and direction of the springs on a floor alone that, with those parallel to them, keep it from swaying."""
    points = layout.frame.nodes
    ground = points[list(layout.footings), 2].min(initial=points[:, 2].max())
    found = []
    for floor in layout.frame.diaphragms:
        supports = [layout.supports[n] for n in floor.nodes if n in layout.supports and not layout.ends_at[n]]
        springs = [
            (support.node, axis, min(k, 1e30))
            for support in supports
            for k, axis in zip(support.stiffness, support.axes, strict=False)
            if k > 0
        ]
        if not springs:
            continue
        load = _FLOOR_LOAD * shapely.MultiPoint(points[list(floor.nodes), :2]).convex_hull.area
        together = np.sum([k * np.outer(axis, axis) for _, axis, k in springs], axis=0)
        found += [
            (node, axis)
            for node, axis, _ in springs
            if axis @ together @ axis * (points[node, 2] - ground) >= _NON_SWAY * load
        ]
    return found
