"""The outline of a ply, from a cut through the middle of its thickness."""

import itertools
from functools import cached_property

import numpy as np
import shapely

from ifccheck.extract.bodies.slices import Slicer
from ifccheck.mapping.joints.groups import Group, Wall
from ifccheck.model.arrays import Floats

_FAR = 10.0
_NOISE = 2e-4
"""Metres by which the facets of an export miss a dimension. An outline is given the benefit of it."""
_CLEAR = 0.002
_SHORTEST_HELD_EDGE = 0.04
_MOSTLY = 0.8


class Cut:
    """In u and v, from the group's centre. `axes` has the rows u, v and a normal."""

    def __init__(self, group: Group, wall: Wall, axes: Floats) -> None:
        frame = np.array([group.normal, axes[0], axes[1]])
        self._wall, self._slicer = wall, Slicer(wall.part.mesh)
        self._corners = (wall.part.mesh.corners - group.centre) @ frame.T
        self._bolts = shapely.multipoints((group.points - group.centre) @ axes[:2].T)

    @cached_property
    def _pieces(self) -> list[shapely.Polygon]:
        pieces = shapely.get_parts(self._slicer.cut(self._corners, self._wall.level))
        return [piece for piece in pieces if not piece.is_empty]

    @cached_property
    def holes(self) -> list[float]:
        """The greatest width of each hole that is cut for a bolt, which of a slot is its length."""
        cut = (shapely.Polygon(ring) for piece in self._pieces for ring in piece.interiors)
        return [
            round(2 * float(shapely.minimum_bounding_radius(hole)), 4) for hole in cut if hole.intersects(self._bolts)
        ]

    @cached_property
    def shape(self) -> shapely.Polygon | None:
        """With its holes filled. None unless it holds every bolt, which it does not where a hole breaks an edge."""
        filled = (shapely.Polygon(piece.exterior) for piece in self._pieces)
        return next((each.simplify(_NOISE) for each in filled if each.contains(self._bolts)), None)

    @cached_property
    def is_flat(self) -> bool:
        return bool(np.ptp(self._corners[..., 0]) < self._wall.thickness + _CLEAR)

    def outline(self, free_edges_only: bool = True) -> Floats | None:
        if (shape := self.shape) is None:
            return None
        if free_edges_only and not self.is_flat:
            whole = shapely.union_all([shape, *self._beyond_held_edges(shape)]).buffer(_NOISE, join_style="mitre")
            shape = max(shapely.get_parts(whole), key=lambda piece: piece.area)
        else:
            shape = shape.buffer(_NOISE, join_style="mitre")
        return np.array(shape.exterior.coords[:-1])

    def _beyond_held_edges(self, shape: shapely.Polygon) -> list[shapely.Geometry]:
        """An edge is not free where the part turns out of the ply's plane, as at a flange or at an angle's heel."""
        levels = (self._wall.level + side * (self._wall.thickness / 2 + _CLEAR) for side in (-1, 1))
        upstands = shapely.union_all([self._slicer.cut(self._corners, level) for level in levels]).buffer(_CLEAR)
        strips = []
        for start, end in itertools.pairwise(np.array(shapely.orient_polygons(shape).exterior.coords)):
            edge = shapely.LineString([start, end])
            if edge.length > _SHORTEST_HELD_EDGE and edge.intersection(upstands).length > _MOSTLY * edge.length:
                outwards = np.array([end[1] - start[1], start[0] - end[0]]) * _FAR / edge.length
                strips.append(shapely.Polygon([start, start + outwards, end + outwards, end]))
        return strips
