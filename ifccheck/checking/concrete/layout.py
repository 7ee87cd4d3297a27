"""The bars of one section, and what they give each of its faces."""

import math
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Outline, Section, Shape

_OUTWARDS = ((1, 1.0), (1, -1.0), (0, -1.0), (0, 1.0))
"""The coordinate and its sign, for the top, the bottom, the left and the right."""
_MIDDLE = 0.01
"""A bar within this share of the depth from mid-depth belongs to neither face."""


class Spot(NamedTuple):
    """A bar where it crosses a section."""

    y: float
    z: float
    diameter: float
    law: SteelLaw
    share: float = 1.0
    present: bool = True
    """False for a bar that only takes over from a lapped one within the shift of the moment diagram."""


class Flange(NamedTuple):
    overhang: float = 0.0
    """On each side. The slab keeps the beam from bending sideways, so unequal sides act as their mean."""
    thickness: float = 0.0


@dataclass(frozen=True)
class Face:
    """The bars between a face and mid-depth, as arrays of (station,), or of (combination, station)."""

    As: Floats
    """Counted only as far as it is anchored."""
    As_placed: Floats
    """Of all the bars that cross the section."""
    d: Floats
    """From the opposite face to their centroid. A face with no bars has the d of the opposite one."""
    h: Floats
    """The depth of the section at right angles to the face."""
    bw: Floats
    """The least width of the web. For a round section, the side of the square of equal area."""
    count: Floats
    """Of the bars in the outer layer, which also give the spacings and the cover."""
    largest_diameter: Floats
    least_diameter: Floats
    """Both are zero with no bars."""
    largest_spacing: Floats
    """Between axes. With fewer than two bars, the width of the web."""
    least_spacing: Floats
    """The clear gap. Infinite with fewer than two bars."""
    cover: Floats
    """To the main bars. Zero with no bars."""

    def where(self, chosen: Flags, other: "Face") -> "Face":
        return Face(*(np.where(chosen, getattr(self, each.name), getattr(other, each.name)) for each in fields(self)))


class Faces(NamedTuple):
    """At +z, -z, -y and +y."""

    top: Face
    bottom: Face
    left: Face
    right: Face


@dataclass(frozen=True, eq=False)
class Layout:
    section: Section
    flange: Flange
    concrete: ConcreteLaw
    spots: tuple[Spot, ...]

    @cached_property
    def reinforced(self) -> ReinforcedSection:
        """For the engine, with the anchored part of each bar."""
        acting = [spot for spot in self.spots if spot.share > 0]
        y, z, area = np.array([(s.y, s.z, s.share * bar_area(s.diameter)) for s in acting]).reshape(-1, 3).T
        return ReinforcedSection(_outline(self.section, self.flange), y, z, area, tuple(s.law for s in acting))

    @cached_property
    def totals(self) -> tuple[float, float, int, float, float]:
        """The anchored area, the placed area, the number of bars, and the largest and the least diameter."""
        sizes = [spot.diameter for spot in self.spots if spot.present]
        anchored = sum(spot.share * bar_area(spot.diameter) for spot in self.spots)
        return anchored, sum(map(bar_area, sizes)), len(sizes), max(sizes, default=0.0), min(sizes, default=0.0)

    @cached_property
    def faces(self) -> Floats:
        """(face, field of Face)"""
        rows = np.array([self._face(axis, sign) for axis, sign in _OUTWARDS])
        d, opposite = rows[:, 2], rows[[1, 0, 3, 2], 2]
        rows[:, 2] = np.where(d > 0, d, np.where(opposite > 0, opposite, rows[:, 3] / 2))
        return rows

    def _face(self, axis: int, sign: float) -> tuple[float, ...]:
        low, high = np.sort(sign * bounds(self.section)[:, axis])
        h, bw = high - low, web_width(self.section, axis)
        own = [spot for spot in self.spots if sign * (spot.y, spot.z)[axis] > (low + high) / 2 + _MIDDLE * h]
        anchored = sum(spot.share * bar_area(spot.diameter) for spot in own)
        placed = np.array([(spot.y, spot.z, spot.diameter) for spot in own if spot.present])
        if not len(placed):
            return anchored, 0.0, 0.0, h, bw, 0, 0.0, 0.0, bw, math.inf, 0.0
        level, size = sign * placed[:, axis], placed[:, 2]
        d = float(np.average(level, weights=size**2)) - low
        if self.section.shape is Shape.ROUND:
            outer, cover = placed, (h / 2 - np.hypot(placed[:, 0], placed[:, 1]) - size / 2).min()
        else:
            outer, cover = placed[level >= level.max() - size.max()], (high - level - size / 2).min()
        outer = outer[outer[:, 1 - axis].argsort()]
        apart = np.linalg.norm(np.diff(outer[:, :2], axis=0), axis=1)
        clear = (apart - (outer[1:, 2] + outer[:-1, 2]) / 2).min(initial=math.inf)
        widest = apart.max() if len(apart) else bw
        area = math.pi * (size**2).sum() / 4
        return anchored, area, d, h, bw, len(outer), size.max(), size.min(), widest, clear, cover


@lru_cache(maxsize=2048)
def layout_of(section: Section, flange: Flange, concrete: ConcreteLaw, spots: tuple[Spot, ...]) -> Layout:
    """Equal sections share one instance, and with it the engine's work."""
    return Layout(section, flange, concrete, spots)


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@lru_cache(maxsize=256)
def bounds(section: Section) -> Floats:
    """(least and greatest, y and z)"""
    corners = np.concatenate([part[0] for part in section.outline])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


@lru_cache(maxsize=4096)
def crossings(section: Section, axis: int, level: float) -> Floats:
    """Where the outline meets the line at this level of a coordinate, in rising order of the other."""
    found = []
    for ring in (ring for part in section.outline for ring in part):
        following = np.roll(ring, -1, axis=0)
        cut = (ring[:, axis] <= level) != (following[:, axis] <= level)
        start, step = ring[cut], (following - ring)[cut]
        found.append(start[:, 1 - axis] + step[:, 1 - axis] * (level - start[:, axis]) / step[:, axis])
    return np.sort(np.concatenate(found))


@lru_cache(maxsize=512)
def web_width(section: Section, axis: int) -> float:
    """For shear along the coordinate `axis`."""
    if section.shape is Shape.ROUND:
        return math.sqrt(section.A)
    low, high = bounds(section)[:, axis]
    cuts = (crossings(section, axis, level) for level in low + (high - low) * np.linspace(0.1, 0.9, 33))
    return min(float((cut[1::2] - cut[::2]).sum()) for cut in cuts)


def _outline(section: Section, flange: Flange) -> Outline:
    if not flange.overhang:
        return section.outline
    (left, bottom), (right, top) = bounds(section)
    under, reach = top - flange.thickness, flange.overhang
    half = [(right, bottom), (right, under), (right + reach, under), (right + reach, top)]
    return ((np.array([*half, *((left + right - y, z) for y, z in reversed(half))]),),)
