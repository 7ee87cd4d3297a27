"""Plane cuts through a mesh."""

from functools import cached_property

import numpy as np
import shapely

from ifccheck.extract.bodies.meshes import Mesh
from ifccheck.model.arrays import Flags, Floats, Ints

_GRID = 1e-6
_SEAM = 5e-5
"""Metres. Solids with a gap of up to twice this between them are one."""


class Slicer:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh

    def cut(self, corners: Floats, x: float) -> shapely.Geometry:
        """The section at x, in y and z. `corners` are those of the mesh, in the axes of the cut."""
        crossed, segments = crossings(corners, x)
        solids = self.mesh.solids[crossed]
        areas = [_enclosed(segments[solids == solid], self._is_wound[solid]) for solid in np.unique(solids)]
        faces = np.concatenate(areas) if areas else np.array([])
        if len(faces) < 2:
            return faces[0] if len(faces) else shapely.Polygon()
        grown = shapely.union_all(shapely.buffer(faces, _SEAM, join_style="mitre"))
        return grown.buffer(-_SEAM, join_style="mitre")

    @cached_property
    def _is_wound(self) -> Flags:
        """By solid: whether it is closed, with its triangles all turning the same way."""
        tails, heads = self.mesh.triangles.ravel(), np.roll(self.mesh.triangles, 1, axis=1).ravel()
        keys = np.minimum(tails, heads) * len(self.mesh.vertices) + np.maximum(tails, heads)
        edges = np.unique(keys, return_inverse=True)[1]
        unpaired = np.bincount(edges, np.sign(tails - heads))[edges] != 0
        return np.bincount(np.repeat(self.mesh.solids, 3), unpaired) == 0


def crossings(corners: Floats, x: float) -> tuple[Ints, Floats]:
    """The triangles that reach across x, and the (n, 2, 2) segments that they leave in the plane."""
    beyond = corners[:, :, 0] > x
    crossed = np.flatnonzero(beyond.any(axis=1) & ~beyond.all(axis=1))
    corners, beyond = corners[crossed], beyond[crossed]
    following, next_beyond = corners[:, [1, 2, 0]], beyond[:, [1, 2, 0]]
    rising, falling = ~beyond & next_beyond, beyond & ~next_beyond
    # Each edge is followed from its near end, so that both its triangles give the very same point.
    near = np.stack([corners[rising], following[falling]], axis=1)
    far = np.stack([following[rising], corners[falling]], axis=1)
    share = (x - near[..., :1]) / (far[..., :1] - near[..., :1])
    return crossed, (near + share * (far - near))[..., 1:]


def _enclosed(segments: Floats, is_wound: bool) -> np.ndarray:
    """The faces inside one solid. Where its winding cannot be trusted, every wall parts inside from outside."""
    segments = np.rint(segments / _GRID) * _GRID
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not is_wound:
        segments = np.concatenate([segments, _patches(segments)])
    if len(segments) < 3:
        return np.array([])
    lines = shapely.unary_union(shapely.multilinestrings(shapely.linestrings(segments)))
    faces = shapely.get_parts(shapely.polygonize([lines]))
    if len(faces) > 1:
        turns = _turns(segments, shapely.get_coordinates(shapely.point_on_surface(faces)))
        inside = faces[turns != 0 if is_wound else turns % 2 == 1]
        # A shell that has each of its faces twice would be all outside.
        faces = inside if len(inside) else shapely.get_parts(shapely.build_area(lines))
    return shapely.simplify(faces, 2 * _GRID)


def _turns(segments: Floats, points: Floats) -> Ints:
    """How often the segments wind round each point."""
    tails, heads = (segments[None, :, end] - points[:, None] for end in (0, 1))
    side = tails[..., 0] * heads[..., 1] - tails[..., 1] * heads[..., 0]
    upward, downward = (tails[..., 1] <= 0) & (heads[..., 1] > 0), (tails[..., 1] > 0) & (heads[..., 1] <= 0)
    return (upward & (side > 0)).sum(axis=1) - (downward & (side < 0)).sum(axis=1)


def _patches(segments: Floats) -> Floats:
    """Segments that close the gaps of an open shell, the narrowest first."""
    points, counts = np.unique(segments.reshape(-1, 2) @ [1, 1j], return_counts=True)
    loose = points[counts % 2 == 1]
    first, second = np.triu_indices(len(loose), 1)
    free, patches = set(range(len(loose))), []
    for pair in np.argsort(np.abs(loose[first] - loose[second])):
        if (ends := {first[pair], second[pair]}) <= free:
            free -= ends
            patches.append([(loose[end].real, loose[end].imag) for end in ends])
    return np.array(patches).reshape(-1, 2, 2)
