"""What is left of a section at fastener holes whose places are not known."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from ifccheck.mechanics.plates import SECTIONS_KEPT, web_of
from ifccheck.mechanics.sections.plane import points_of
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section
from ifccheck.model.steel_details import Holes

_STRIPS = 200
_SPLITS = 16
_LEAST_SHARE = 1e-6
"""What stays of a section that the holes cut through, so that its stresses are huge and still finite."""


@dataclass(frozen=True)
class NetSection:
    """Each value has the holes where they do it most harm. Areas and moduli stay above zero."""

    A: float
    Wel_y: float
    """About the axes of the gross section, as the codes take it."""
    Wel_z: float
    Wpl_y: float
    Wpl_z: float
    flange_area: float
    """Gross, of the lesser flange. Half of the section where there is no web between flanges."""
    flange_net: float
    """With all the holes in that flange."""
    hole_area: float
    """count·diameter·t through the thickest plate; zero with no holes. A bolt through both walls makes two holes."""


@lru_cache(SECTIONS_KEPT)
def net_section(section: Section, holes: Holes | None) -> NetSection:
    """With no holes, the gross values."""
    web = web_of(section)
    flange = web.flange_width * web.flange_thickness if web else section.A / 2
    if holes is None:
        return NetSection(section.A, section.Wel_y, section.Wel_z, section.Wpl_y, section.Wpl_z, flange, flange, 0.0)
    t = max((chord.section.thickness for chord in section.chords), default=section.thickness)
    lost = holes.count * holes.diameter * t
    (elastic_z, plastic_z), (elastic_y, plastic_y) = (_shares_left(section, axis, holes, t) for axis in (0, 1))
    return NetSection(
        A=max(section.A - lost, _LEAST_SHARE * section.A),
        Wel_y=section.Wel_y * elastic_y,
        Wel_z=section.Wel_z * elastic_z,
        Wpl_y=section.Wpl_y * plastic_y,
        Wpl_z=section.Wpl_z * plastic_z,
        flange_area=flange,
        flange_net=max(flange - lost, _LEAST_SHARE * flange),
        hole_area=lost,
    )


def _shares_left(section: Section, axis: int, holes: Holes, t: float) -> tuple[float, float]:
    """Of the elastic and the plastic modulus, with the holes shared in the worst way between the two far edges."""
    levels, areas = _strips(section, axis)
    middles, room = (levels[1:] + levels[:-1]) / 2, np.diff(levels) * max(holes.diameter, t)
    each, elastic, plastic = holes.diameter * t, [], []
    for below in np.linspace(0, holes.count, min(holes.count, _SPLITS) + 1):
        above = holes.count - below
        left = _drilled(areas, below * room, below * each)
        left = _drilled(left[::-1], above * room[::-1], above * each)[::-1]
        elastic.append(left @ middles**2 / (areas @ middles**2))
        plastic.append(_plastic_modulus(middles, left) / _plastic_modulus(middles, areas))
    return max(float(min(elastic)), _LEAST_SHARE), max(min(plastic), _LEAST_SHARE)


def _strips(section: Section, axis: int) -> tuple[Floats, Floats]:
    """Cuts at rising y (0) or z (1), and the areas between them."""
    parts = [shapely.Polygon(part[0], part[1:]) for part in section.outline]
    corners = np.vstack([ring for part in section.outline for ring in part])[:, axis]
    levels = np.unique(np.concatenate([corners, np.linspace(corners.min(), corners.max(), _STRIPS)]).round(9))
    reach = 2 * np.abs(points_of(section.outline)).max()
    low, high = levels[:-1], levels[1:]
    boxes = shapely.box(-reach, low, reach, high) if axis else shapely.box(low, -reach, high, reach)
    return levels, np.sum([shapely.area(shapely.intersection(part, boxes)) for part in parts], axis=0)


def _drilled(areas: Floats, most: Floats, total: float) -> Floats:
    """Takes `total` from the first strips, and from each no more than `most`."""
    taken = np.minimum(np.cumsum(np.minimum(areas, most)), total)
    return np.maximum(areas - np.diff(taken, prepend=0.0), 0.0)


def _plastic_modulus(places: Floats, areas: Floats) -> float:
    halving = places[np.searchsorted(np.cumsum(areas), areas.sum() / 2)]
    return float(areas @ np.abs(places - halving))
