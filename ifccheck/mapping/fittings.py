"""Finds a member's battens, packs and stiffeners among the plates of the model."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.extract.records import ModelRecord
from ifccheck.mapping.drawn_details import clear_web
from ifccheck.model.arrays import Floats
from ifccheck.model.member import Axis
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.steel_details import LinkKind, Links, Plate, Stiffeners

_TOUCH = 0.002
_LONGEST_PLATE, _THICKEST_PLATE = 1.5, 0.06
_SQUARE = 0.85
"""Of the box round a plate, which a lacing bar does not fill."""
_SLENDER_WEB = 50
"""Depth over thickness. A stockier web gains nothing from stiffeners, so the plates are not read for it."""


@dataclass(frozen=True, eq=False)
class _Fitting:
    points: Floats
    """(n, 3) in the member's axes, from its start."""

    @property
    def size(self) -> Floats:
        return np.ptp(self.points, axis=0)

    @property
    def x(self) -> float:
        return float(self.points[:, 0].min() + self.size[0] / 2)

    def seen_along(self, axis: int) -> shapely.Geometry:
        return shapely.multipoints(np.delete(self.points, axis, axis=1)).convex_hull

    @property
    def is_square_plate(self) -> bool:
        face = self.seen_along(int(self.size.argmin()))
        return bool(self.size.min() <= _THICKEST_PLATE and face.area >= _SQUARE * face.envelope.area)


class Fittings:
    """The plates are read when the first member asks for them."""

    def __init__(self, model: ModelRecord) -> None:
        self._model = model

    def links(self, section: Section, axis: Axis) -> Links | None:
        """The widest spacing and the least plate stand for all. None unless one lies between the ends."""
        if not section.chords:
            return None
        chords = [shapely.Polygon(each.section.outline[0][0] + (each.y, each.z)) for each in section.chords]
        found = [
            each
            for each in self._along(section, axis)
            if each.size.argmin() and (shapely.distance(each.seen_along(0), chords) <= _TOUCH).sum() > 1
        ]
        are_close = len(chords) == 2 and chords[0].distance(chords[1]) <= _THICKEST_PLATE
        # Battens count only where they close every open face.
        stations = [group for group in _stations(found) if are_close or len(group) >= len(chords)]
        near = max(section.dimensions.h, section.dimensions.b)
        inner = [group for group in stations if near < group[0].x < axis.length - near]
        if not inner:
            return None
        spacing = _widest([0.0, *(group[0].x for group in stations), axis.length])
        at_ends = stations[0] not in inner and stations[-1] not in inner
        plates = [each.size for group in inner for each in group]
        plate = Plate(*(round(float(each), 4) for each in np.min([(size[0], size.min()) for size in plates], axis=0)))
        return Links(LinkKind.PACKS if are_close else LinkKind.BATTENS, spacing, plate, end_battens=at_ends)

    def stiffeners(self, section: Section, axis: Axis) -> Stiffeners | None:
        """Transverse ones of a plate girder, from flange to flange. None unless both ends have them."""
        size = section.dimensions
        depth = clear_web(section)
        if section.shape is not Shape.I or section.make is not Make.WELDED or depth < _SLENDER_WEB * size.tw:
            return None
        found = [
            each
            for each in self._along(section, axis)
            if each.size.argmin() == 0
            and 0.9 * depth <= each.size[2] <= depth + _TOUCH
            and abs(np.abs(each.points[:, 1]).min() - size.tw / 2) <= _TOUCH
        ]
        stations = _stations(found)
        if len(stations) < 2 or max(stations[0][0].x, axis.length - stations[-1][0].x) > size.h / 2:
            return None
        thickness, width, _ = np.min([each.size for each in found], axis=0).round(4).tolist()
        sides = min(len({each.points[:, 1].mean() > 0 for each in group}) for group in stations)
        return Stiffeners(_widest([group[0].x for group in stations]), Plate(width, thickness), sides)

    def _along(self, section: Section, axis: Axis) -> Iterator[_Fitting]:
        plates, middles = self._plates
        x, y, z = axis.axes @ (middles - axis.start).T
        reach = math.hypot(section.dimensions.h, section.dimensions.b)
        for index in np.flatnonzero((x > -reach) & (x < axis.length + reach) & (np.hypot(y, z) < reach)).tolist():
            fitting = _Fitting((plates[index] - axis.start) @ axis.axes.T)
            if fitting.size.max() <= max(_LONGEST_PLATE, reach) and fitting.is_square_plate:
                yield fitting

    @cached_property
    def _plates(self) -> tuple[Sequence[Floats], Floats]:
        """Some exporters write plates as beams."""
        short = {
            element.entity
            for element in self._model.elements
            if (body := element.body)
            and body.profile.shape in (Shape.RECTANGLE, Shape.GENERAL)
            and math.dist(body.start, body.end) <= _LONGEST_PLATE
        }
        plates = self._model.read_plates(short)
        return plates, np.reshape([plate.mean(axis=0) for plate in plates], (-1, 3))


def _stations(fittings: Sequence[_Fitting]) -> list[list[_Fitting]]:
    groups: list[list[_Fitting]] = []
    for fitting in sorted(fittings, key=lambda each: each.x):
        if not groups or fitting.x - groups[-1][0].x > fitting.size[0] / 2:
            groups.append([])
        groups[-1].append(fitting)
    return groups


def _widest(places: Sequence[float]) -> float:
    return round(float(np.diff(sorted(places)).max()), 4)
