"""The most loaded metre of a wall."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown import Takedown
from ifccheck.analysis.derived.takedown.bodies import Wall
from ifccheck.analysis.derived.takedown.plan import TOUCH, face, left_of
from ifccheck.analysis.derived.takedown.rests import Slices
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.frame import Frame
from ifccheck.model.text import Reason, Text

_SOLID = 0.97
_NEAR = 0.37
_PLUMB = 0.013
_BY_OTHER_MEANS = Text("Check the wall by other means.")
_BEAMS = Reason(Text("Beams or columns rest on the wall, and their loads are not counted in it."), _BY_OTHER_MEANS)
_LEANS = Reason(Text("The wall leans, and is checked as if it were plumb."), _BY_OTHER_MEANS)
_NO_PIER = Reason(Text("No part of the wall is solid from its foot to its top."), _BY_OTHER_MEANS)
_FAR = Reason(
    Text("A floor or a wall that loads this wall seems to lack a support."),
    Text("Model the beam, column or bearing wall that carries it."),
)


@dataclass(frozen=True, eq=False)
class WallStrip:
    panel: int
    foot: Floats
    normal: Floats
    height: float
    carried: Floats
    """The area of each panel that loads a metre of its top."""
    own: float
    """Its own area for each metre of height. The parts over openings raise it above 1."""
    eccentricity: float
    free_top: bool
    gaps: tuple[Reason, ...]


def wall_strip(index: int, panels: Sequence[Panel], takedown: Takedown, frame: Frame, weights: Floats) -> WallStrip:
    """`weights` are the loads per area of each panel, by which the stretch is chosen."""
    slices = takedown.slices[index]
    wall, areas = slices.wall, np.zeros((len(panels), len(slices.middles)))
    for panel, amounts, _ in takedown.on_walls[index]:
        areas[panel] += amounts
    areas[index] += slices.areas
    solid = (slices.areas > _SOLID * slices.width * (slices.tops - slices.bottoms)) & (
        slices.bottoms < wall.bottom + _NEAR
    )
    solid &= _reach_the_top(slices)
    gaps = [_FAR] * any(far for _, _, far in takedown.on_walls[index]) + [_NO_PIER] * (not solid.any())
    gaps += [_BEAMS] * _carries_bars(wall, frame) + [_LEANS] * bool(abs(wall.panel.normal[2]) > _PLUMB)
    solid |= not solid.any()
    # What stands over an opening goes to the nearest solid slices.
    apart = np.abs(slices.middles[:, None] - np.where(solid, slices.middles, np.inf))
    nearest = apart < apart.min(axis=1, keepdims=True) + 1e-6
    areas = areas @ (nearest / nearest.sum(axis=1, keepdims=True))
    stretch = max(_stretches(solid.tolist(), slices.width), key=lambda own: round(weights @ areas[:, own].mean(axis=1)))
    carried, height = areas[:, stretch].mean(axis=1) / slices.width, wall.top - wall.bottom
    own, carried[index] = float(carried[index]) / height, 0.0
    foot, normal = (
        np.append(wall.at(slices.middles[stretch].mean()), wall.bottom),
        np.append(left_of(wall.direction), 0),
    )
    # The resultant of a bearing pressure that falls to nothing across the thickness.
    eccentricity = wall.panel.thickness / 6
    return WallStrip(index, foot, normal, height, carried, own, eccentricity, not _is_held(wall, panels), tuple(gaps))


def _reach_the_top(slices: Slices) -> Floats:
    """A sill is lower than the wall on both sides of it; a gable's slope is not."""
    tops = np.nan_to_num(slices.tops, nan=-np.inf)
    return np.asarray(tops > np.minimum(np.maximum.accumulate(tops), np.maximum.accumulate(tops[::-1])[::-1]) - _NEAR)


def _stretches(solid: Sequence[bool], width: float) -> list[slice]:
    """A metre long, or a whole pier where that is shorter."""
    found, most = [], max(1, round(1 / width))
    for is_solid, run in groupby(range(len(solid)), solid.__getitem__):
        pier = list(run) if is_solid else []
        count = min(most, len(pier))
        found += [slice(first, first + count) for first in pier[: len(pier) - count + 1]]
    return found


def _carries_bars(wall: Wall, frame: Frame) -> bool:
    """The frame takes a wall as a support, at any level above this one's foot."""
    used = {node for bar in frame.bars for node in bar.nodes}
    points = frame.nodes[[support.node for support in frame.supports if support.node in used]].reshape(-1, 3)
    over = shapely.points(points[points[:, 2] > (wall.bottom + min(wall.top, wall.bottom + 2 * _NEAR)) / 2, :2])
    return bool(shapely.dwithin(shapely.LineString(wall.ends), over, wall.panel.thickness / 2 + _NEAR).any())


def _is_held(wall: Wall, panels: Sequence[Panel]) -> bool:
    """Stiff floors run along most of its top."""
    floors = [
        face(panel, np.eye(3)[:2]).buffer(wall.panel.thickness / 2 + TOUCH)
        for panel in panels
        if panel.kind is PanelKind.FLOOR
        and panel.stiff
        and np.abs(panel.outline[:, 2] - wall.top).min() < panel.thickness / 2 + _NEAR
    ]
    return bool(shapely.LineString(wall.ends).intersection(shapely.union_all(floors)).length > 0.8 * wall.length)
