"""Splits the solid of a slab or a wall into flat pieces, starting from its largest face."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.affinity import affine_transform
from shapely.geometry.polygon import orient

from ifccheck.extract.bodies.meshes import Mesh
from ifccheck.extract.placements import Placement, cross, norm
from ifccheck.extract.records import FootprintRecord, PieceRecord
from ifccheck.model.arrays import Flags, Floats

STEEPEST_FLOOR = 0.25
"""The least vertical part of the normal of something that is a floor and no wall."""
_UP = np.array([0.0, 0.0, 1.0])
_ALIKE = 0.7
"""The cosine between faces that may be the two sides of one piece."""

# Sizes in metres.
_NOISE = 2e-4
_IN_PLANE = 2e-3
_RELIEF = 0.6
"""Ribs, drops and further layers that stand no farther out than this belong to the piece."""
_CORRUGATION = 0.2
_SLIVER = 0.01
_CRUMB = 0.22
"""Square metres. A smaller piece gives its weight to the far larger ones of its element."""


@dataclass(frozen=True, eq=False)
class _Slice:
    axes: Floats
    """Rows: two directions in its plane, then the normal."""
    region: shapely.Geometry
    level: float
    """Of the face that the region was drawn on, along the normal; likewise `back` and `front`."""
    back: float
    front: float


def pieces_of(mesh: Mesh, is_wall: bool, joints: float = 0.0) -> tuple[PieceRecord, ...]:
    """Their volumes add up to the solid's. Gaps up to `joints` wide, as between panes, are closed."""
    origin = mesh.vertices.mean(axis=0)
    mesh = mesh.placed(Placement(-origin))
    areas = np.linalg.norm(mesh.faces, axis=1)
    upright = is_wall or np.abs(mesh.faces[:, 2]).sum() < 0.8 * STEEPEST_FLOOR * areas.sum()
    slices = _Splitter(mesh, bool(upright), joints).slices()
    pieces = [piece for each in slices for piece in _pieces(each, origin)]
    least = min(_CRUMB, 0.02 * max((piece.area for piece in pieces), default=0.0))
    pieces = [piece for piece in pieces if piece.area >= least]
    bulk = sum(piece.volume for piece in pieces)
    return tuple(replace(piece, volume=piece.volume * mesh.volume / bulk) for piece in pieces)


def footprint_of(mesh: Mesh) -> FootprintRecord:
    origin = mesh.vertices[:, :2].mean(axis=0)
    plans = [_ring(part.exterior) + origin for part in _parts(_union(mesh.corners[:, :, :2] - origin))]
    return FootprintRecord(tuple(plans), float(mesh.vertices[:, 2].min()), float(mesh.vertices[:, 2].max()))


class _Splitter:
    def __init__(self, mesh: Mesh, upright: bool, joints: float) -> None:
        areas = np.linalg.norm(mesh.faces, axis=1)
        real = areas > _NOISE**2
        self._corners, self._areas = mesh.corners[real], areas[real]
        self._normals = mesh.faces[real] / self._areas[:, None]
        self._centres = self._corners.mean(axis=1)
        self._upright, self._joints = upright, joints

    def slices(self) -> list[_Slice]:
        found: list[_Slice] = []
        taken = np.zeros(len(self._areas), dtype=bool)
        for normal, face in sorted(self._faces(), key=self._rank, reverse=True):
            if self._areas[face & ~taken].sum() < 0.25 * self._areas[face].sum():
                continue
            axes = _axes_of(normal)
            level = float(np.average(self._centres[face] @ normal, weights=self._areas[face]))
            region = _less_earlier(self._outline(face, axes), axes, level, found)
            new = self._measured(axes, region, level) if region.area > _SLIVER**2 else None
            if not found and (whole := self._as_one_sheet(axes, level, new)):
                return [whole]
            if new:
                found.append(new)
                taken |= face | self._within(new)
        return found

    def _faces(self) -> Iterator[tuple[Floats, Flags]]:
        """The planes that could be a side of a piece, each with its triangles."""
        rise = np.abs(self._normals[:, 2])
        waiting = rise < _ALIKE if self._upright else rise >= STEEPEST_FLOOR
        for seed in np.argsort(-self._areas):
            if waiting[seed]:
                normal = self._normals[seed]
                face = waiting & (self._normals @ normal > _ALIKE)
                face[face] = np.abs((self._corners[face] - self._centres[seed]) @ normal).max(axis=1) < _IN_PLANE
                waiting &= ~face
                yield (-normal if normal[2] < 0 else normal), face

    def _rank(self, plane: tuple[Floats, Flags]) -> float:
        """Of two equal faces, the top comes first."""
        face = plane[1]
        return float(self._areas[face] @ (1 + 0.01 * self._normals[face, 2]))

    def _outline(self, triangles: Flags, axes: Floats) -> shapely.Geometry:
        return _union(self._corners[triangles] @ axes[:2].T, self._joints)

    def _as_one_sheet(self, axes: Floats, level: float, first: _Slice | None) -> _Slice | None:
        """A corrugated sheet, and a straight wall whose sides differ at its mitres, are as large as their shadow."""
        levels = self._corners @ axes[2]
        back, front = float(levels.min()), float(levels.max())
        plain = first is not None and front - back <= first.front - first.back + _IN_PLANE
        if front - back < _NOISE or not (self._upright if plain else front - back <= _CORRUGATION):
            return None
        shadow = self._outline(np.abs(self._normals @ axes[2]) > _IN_PLANE, axes)
        corrugated = first is None or first.region.area < 0.6 * shadow.area
        return _Slice(axes, shadow, level, back, front) if plain or corrugated else None

    def _measured(self, axes: Floats, region: shapely.Geometry, level: float) -> _Slice | None:
        """Its sides are the outermost levels that half of the region reaches."""
        facing = np.flatnonzero(np.abs(self._normals @ axes[2]) > _ALIKE)
        flat = self._corners[facing] @ axes[:2].T
        near = (flat.max(axis=1) > region.bounds[:2]).all(axis=1) & (flat.min(axis=1) < region.bounds[2:]).all(axis=1)
        overlaps = shapely.intersection(shapely.polygons(flat[near]), region)
        shares = shapely.area(overlaps) / region.area
        facing, overlaps, shares = facing[near][shares > 0], overlaps[shares > 0], shares[shares > 0]
        normals, centres = self._normals[facing] @ axes.T, self._centres[facing] @ axes.T
        shifts = shapely.get_coordinates(shapely.centroid(overlaps)) - centres[:, :2]
        depths = centres[:, 2] - (shifts * normals[:, :2]).sum(axis=1) / normals[:, 2] - level
        apart = np.abs(depths) > _NOISE
        nearest = _half_way(np.abs(depths[apart]), shares[apart])
        if nearest is None:
            return None
        band = np.abs(depths) <= nearest + _RELIEF
        back, front = _half_way(depths[band], shares[band]) or 0.0, -(_half_way(-depths[band], shares[band]) or 0.0)
        return _Slice(axes, region, level, level + back, level + front) if front - back > _NOISE else None

    def _within(self, piece: _Slice) -> Flags:
        """The triangles that the piece stands for: its other side, its edges and its voids."""
        x, y, levels = (self._centres @ piece.axes.T).T
        slack = _SLIVER + (piece.front - piece.back) / 2
        reach = np.where(np.abs(self._normals @ piece.axes[2]) > _ALIKE, _RELIEF, slack)
        near = (levels > piece.back - reach) & (levels < piece.front + reach)
        edge = np.abs(self._normals[near] @ piece.axes[2]) < 0.9
        points = shapely.points(x[near], y[near])
        near[near] = shapely.dwithin(points, piece.region, np.where(edge, 2 * slack, _SLIVER))
        return near


def _half_way(values: Floats, shares: Floats) -> float | None:
    """The least value at which the shares add up to about a half."""
    order = np.argsort(values)
    reached = np.flatnonzero(np.cumsum(shares[order]) > 0.47)
    return float(values[order[reached[0]]]) if len(reached) else None


def _less_earlier(region: shapely.Geometry, axes: Floats, level: float, earlier: list[_Slice]) -> shapely.Geometry:
    """Where a slab steps, its two levels overlap in plan, and that strip must be loaded once."""
    for other in earlier:
        turn = other.axes @ axes.T
        if abs(turn[2, 2]) > 1 - 1e-6 and other.back - _RELIEF < level * turn[2, 2] < other.front + _RELIEF:
            region = region.difference(affine_transform(other.region, [*turn[:2, :2].T.ravel(), 0, 0]))
    return region


def _pieces(piece: _Slice, origin: Floats) -> Iterator[PieceRecord]:
    normal, thickness = piece.axes[2], piece.front - piece.back
    # A sloping floor keeps the plan of its face, so that the sides of a roof still meet at the ridge.
    inward = _UP / normal[2] if normal[2] >= STEEPEST_FLOOR else normal
    base = origin + piece.level * normal + ((piece.back + piece.front) / 2 - piece.level) * inward
    for part in _parts(piece.region):
        outline, *holes = (base + _ring(ring) @ piece.axes[:2] for ring in (part.exterior, *part.interiors))
        yield PieceRecord(outline, tuple(holes), normal, part.area, thickness, thickness * part.area)


def _axes_of(normal: Floats) -> Floats:
    x = cross(_UP if abs(normal[2]) < _ALIKE else np.array([0.0, 1.0, 0.0]), normal)
    x /= norm(x)
    return np.array([x, cross(normal, x), normal])


def _union(triangles: Floats, joints: float = 0.0) -> shapely.Geometry:
    """Growing and shrinking it closes the cracks that round-off leaves between triangles."""
    polygons = shapely.polygons(triangles)
    reach = joints / 2 + _NOISE
    grown = shapely.union_all(polygons[shapely.area(polygons) > _NOISE**2]).buffer(reach, join_style="mitre")
    return grown.buffer(-reach, join_style="mitre").simplify(_NOISE)


def _parts(region: shapely.Geometry) -> list[shapely.Polygon]:
    """Without slivers, unless there is nothing else."""
    parts = [orient(part) for part in shapely.get_parts(region) if part.area > 0]
    return [part for part in parts if part.area > _SLIVER * part.length / 2] or parts


def _ring(ring: shapely.LinearRing) -> Floats:
    return np.array(ring.coords[:-1])
