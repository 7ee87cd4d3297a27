"""Beams that cannot stand because an end reaches only a slab, as a trimmer or a stair's stringer does."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.analysis.derived.joining.bodies import SLACK, UPRIGHT, unit
from ifccheck.analysis.derived.joining.ground import plan_axes
from ifccheck.analysis.derived.joining.site import Floors
from ifccheck.analysis.elements import bar_ends
from ifccheck.analysis.mechanisms import Mechanisms
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.building import Derivation, Panel, PanelKind
from ifccheck.model.frame import RIGID, Bar, Doubt, Support
from ifccheck.model.text import Reason, Text

_REACH = 2.0 + SLACK
_AT_SLAB = 0.3 + SLACK
_AT_NODE = 0.1
_STAIR = 0.3
_BAY = 6.0
_BALL = (math.inf, math.inf, math.inf, 0.0, 0.0, 0.0)
_THROUGH_SLAB = Reason(
    Text("A beam's end reaches only a slab. Its load went to the nearest member, which may not be its real path."),
    Text("Model what carries that end."),
)
_ON_SLAB = Reason(
    Text("A sloping member leans on a slab, far from any beam. It is held there, and its load goes no further."),
    Text("Model what carries that end."),
)


def hang_on_slabs(derivation: Derivation, panels: Sequence[Panel]) -> None:
    """A weightless bar stands for the slab, so that the load arrives. Whatever it reaches is in doubt."""
    slabs = Floors([panel for panel in panels if panel.kind is PanelKind.FLOOR and panel.stiff])
    if not slabs.panels or not derivation.frame.bars:
        return
    frame = split_bars(derivation.frame, ())[0]
    moving = Mechanisms.of(frame).moving_bars()
    if moving.all() or not moving.any():
        return
    bars_at = np.bincount([node for bar in frame.bars for node in bar.nodes], minlength=len(frame.nodes))
    held = {support.node for support in frame.supports}
    standing = [bar for bar, moves in zip(frame.bars, moving, strict=True) if not moves]
    start, end = bar_ends(standing).transpose(1, 0, 2)
    nodes, supports, links = list(frame.nodes), list(frame.supports), []
    for bar in (bar for bar, moves in zip(frame.bars, moving, strict=True) if moves and abs(bar.axes[0, 2]) < UPRIGHT):
        for tip in (node for node in bar.nodes if bars_at[node] == 1 and node not in held):
            point, depth = frame.nodes[tip], bar.section.dimensions.h
            if not any(abs(height) < slab.thickness + depth for slab, height in slabs.heights(point, _AT_SLAB)):
                continue
            share = np.einsum("ij,ij->i", point - start, end - start) / np.einsum("ij,ij->i", end - start, end - start)
            nearest = start + (end - start) * share.clip(0, 1)[:, None]
            distances = np.linalg.norm(nearest - point, axis=1)
            best = int(distances.argmin())
            if distances[best] > _REACH and abs(bar.axes[0, 2]) > _STAIR:
                supports.append(Support(tip, (math.inf,) * 3 + (0.0,) * 3))
                near = {node for index in np.flatnonzero(distances < _BAY) for node in standing[index].nodes}
                derivation.doubts.append(Doubt(_ON_SLAB, (tip, *near)))
            if not _AT_NODE / 10 < distances[best] < _REACH:
                continue
            host, foot = standing[best], nearest[best]
            ends = zip(host.nodes, (host.start, host.end), strict=True)
            root = next((node for node, place in ends if math.dist(place, foot) < _AT_NODE), len(nodes))
            nodes += [foot] * (root == len(nodes))
            x = unit(point - foot)
            y = plan_axes(x)[1] if abs(x[2]) < UPRIGHT else unit(np.cross(x, bar.axes[0]))
            weightless = replace(bar.elasticity, density=0.0)
            links.append(
                Bar((root, tip), foot, point, np.array([x, y, np.cross(x, y)]), bar.section, weightless, (RIGID, _BALL))
            )
            derivation.doubts.append(Doubt(_THROUGH_SLAB, (tip,)))
    bars = (*derivation.frame.bars, *links)
    derivation.frame = replace(derivation.frame, nodes=np.array(nodes), bars=bars, supports=tuple(supports))
