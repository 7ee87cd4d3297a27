"""Concrete beams that are cast with the edge of a slab and reach nothing else."""

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.derived.joining.bodies import SLACK, Bodies, unit
from ifccheck.analysis.derived.joining.ground import plan_axes
from ifccheck.analysis.derived.joining.site import Floors
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Building, Derivation, Panel
from ifccheck.model.frame import Bar
from ifccheck.model.material import MaterialKind
from ifccheck.model.text import Text

_BAY = 6.0 + SLACK
_UNDER_SLAB = 0.5 + SLACK
_AS_NEAR = 0.01
_CAST_IN = Text("Only a slab holds it. It is taken as fixed there, and its load goes to the nearest joint of the slab.")


def fix_in_slabs(derivation: Derivation, building: Building, bodies: Bodies) -> None:
    """A weightless bar stands for the slab, from the beam's end to the nearest node that is supported."""
    frame = derivation.frame
    part = groups(np.array([bar.nodes for bar in frame.bars]), len(frame.nodes))
    held = np.isin(part, part[[support.node for support in frame.supports]])
    if held.all() or not held.any():
        return
    kinds = (MaterialKind.CONCRETE, MaterialKind.UNKNOWN)
    slabs = Floors([panel for panel in building.panels if panel.stiff and panel.material in kinds])
    anchors = np.flatnonzero(held)
    tree = KDTree(frame.nodes[anchors])
    strips = []
    for bar in frame.bars:
        if bar.stick is None or held[bar.nodes[0]] or not bodies.cast[bar.stick] or bodies.upright[bar.stick]:
            continue
        for node in bar.nodes:
            point = frame.nodes[node]
            own = _slabs_at(slabs, point, bodies.above[bar.stick])
            near = anchors[tree.query_ball_point(point, _BAY)].tolist() if own else []
            away = {n: math.dist(point[:2], frame.nodes[n, :2]) for n in near}
            away = {
                n: d for n, d in away.items() if d > _AS_NEAR and own & _slabs_at(slabs, frame.nodes[n], _UNDER_SLAB)
            }
            nearest = [n for n, distance in away.items() if distance < min(away.values()) + _AS_NEAR]
            strips += [_strip(bar, (node, other), frame.nodes) for other in nearest]
            if nearest and (bar.stick, _CAST_IN) not in derivation.choices:
                derivation.choices.append((bar.stick, _CAST_IN))
    derivation.frame = replace(frame, bars=(*frame.bars, *strips))


def _slabs_at(slabs: Floors, point: Floats, reach: float) -> set[Panel]:
    return {slab for slab, height in slabs.heights(point) if -slab.thickness - reach < height < reach}


def _strip(beam: Bar, nodes: tuple[int, int], places: Floats) -> Bar:
    start, end = places[list(nodes)]
    x, y = unit(end - start), plan_axes(end - start)[1]
    return Bar(nodes, start, end, np.array([x, y, np.cross(x, y)]), beam.section, replace(beam.elasticity, density=0.0))
