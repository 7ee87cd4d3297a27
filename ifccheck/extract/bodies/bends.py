"""Follows a curved or kinked solid from cut to cut."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.extract.bodies.outlines import Prism, axes_along, centroid, size
from ifccheck.extract.bodies.slices import Slicer, crossings
from ifccheck.extract.placements import norm
from ifccheck.extract.records import Feature
from ifccheck.model.arrays import Floats

_STEPS, _MOST_STEPS, _HALVINGS = 24, 150, 6
_SAME_AREA = 0.03


@dataclass(frozen=True, eq=False)
class _Cut:
    centre: Floats
    axes: Floats
    area: shapely.Geometry
    """About the centre."""


def bent_prism(slicer: Slicer, axes: Floats) -> Prism | None:
    """None unless one section holds over most of the solid, and its centroid leaves the straight line."""
    seed = _seed(slicer, axes)
    if seed is None:
        return None
    step = float(np.ptp(slicer.mesh.vertices @ axes[0])) / _STEPS
    ahead, is_ring = _march(slicer, seed, step)
    cuts = [*([] if is_ring else _march(slicer, seed, -step)[0][::-1]), seed, *ahead]
    centres, areas = np.array([cut.centre for cut in cuts]), np.array([cut.area.area for cut in cuts])
    if len(cuts) < 5:
        return None
    weights = np.linalg.norm(np.gradient(centres, axis=0), axis=1)
    alike = np.abs(areas / areas[:, None] - 1) < _SAME_AREA
    usual = alike[(alike @ weights).argmax()]
    if weights[usual].sum() < 0.6 * weights.sum() or usual.sum() < 3:
        return None
    kept = [cut for cut, is_usual in zip(cuts, usual, strict=True) if is_usual]
    middle = sorted(kept, key=lambda cut: cut.area.area)[len(kept) // 2]
    if _bow(centres[usual]) < max(0.03 * size(middle.area), 0.002):
        return None
    path = np.array([_tip(kept[0], cuts[0]), *centres[usual][1:-1], _tip(kept[-1], cuts[-1])])
    chord = path[-1] - path[0]
    x = chord / norm(chord) if norm(chord) > step else middle.axes[0]
    axes = axes_along(x, middle.axes[1:])
    return Prism(middle.centre, axes, middle.area, (0.0, norm(chord)), frozenset({Feature.CURVE}), path)


def _seed(slicer: Slicer, axes: Floats) -> _Cut | None:
    """The smallest of a few square cuts, which keeps clear of a kink."""
    corners, cuts = slicer.mesh.corners @ axes.T, []
    for x in corners[..., 0].min() + np.ptp(corners[..., 0]) * np.array([0.31, 0.52, 0.73]):
        area = slicer.cut(corners, x)
        if not area.is_empty:
            part = max(shapely.get_parts(area), key=lambda part: part.area)
            cuts.append(_square_cut(slicer, np.append(x, centroid(part)) @ axes, axes, size(part)))
    return min(filter(None, cuts), key=lambda cut: cut.area.area, default=None)


def _march(slicer: Slicer, seed: _Cut, step: float) -> tuple[list[_Cut], bool]:
    """The cuts up to one end, and whether they came round to the seed instead."""
    cuts: list[_Cut] = []
    last, stride = seed, step
    while len(cuts) < _MOST_STEPS and abs(stride) > abs(step) / 2**_HALVINGS:
        cut = _square_cut(slicer, last.centre + stride * last.axes[0], last.axes, size(seed.area))
        if cut is None or (cut.centre - last.centre) @ last.axes[0] / stride < 0.2:
            stride /= 2
            continue
        cuts.append(last := cut)
        if len(cuts) > 4 and norm(cut.centre - seed.centre) < abs(stride):
            return cuts, True
    return cuts, False


def _square_cut(slicer: Slicer, point: Floats, axes: Floats, radius: float) -> _Cut | None:
    """The cut near a point, turned until it is square to the faces that it meets."""
    corners = (slicer.mesh.corners - point) @ axes.T
    crossed, segments = crossings(corners, 0.0)
    lines = shapely.linestrings(segments)
    near = shapely.dwithin(lines, shapely.Point(0, 0), 1.5 * radius)
    faces = slicer.mesh.faces[crossed[near]]
    if len(faces) < 3:
        return None
    normals = faces / np.maximum(np.linalg.norm(faces, axis=1, keepdims=True), 1e-30)
    # Faces that look along the member are its ends, or the walls of holes.
    weights = shapely.length(lines[near]) * (np.abs(normals @ axes[0]) < 0.9)
    x = np.linalg.eigh(normals.T * weights @ normals)[1][:, 0]
    if abs(x @ axes[0]) > 0.3:
        axes = axes_along(x * np.sign(x @ axes[0]), axes[1:])
    parts = shapely.get_parts(slicer.cut((slicer.mesh.corners - point) @ axes.T, 0.0))
    area = shapely.union_all(parts[shapely.dwithin(parts, shapely.Point(0, 0), radius)])
    if area.is_empty:
        return None
    centre = centroid(area)
    return _Cut(point + centre @ axes[1:], axes, shapely.transform(area, lambda points: points - centre))


def _tip(last_whole: _Cut, last: _Cut) -> Floats:
    return last_whole.centre + (last.centre - last_whole.centre) @ last_whole.axes[0] * last_whole.axes[0]


def _bow(points: Floats) -> float:
    """How far the points spread from the line that fits them best."""
    offsets = points - points.mean(axis=0)
    return float(np.ptp(offsets @ np.linalg.svd(offsets, full_matrices=False)[2][1]))
