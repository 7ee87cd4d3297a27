"""Fitting a standard shape to an outline, and proving the fit."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.extract.records import ProfileRecord
from ifccheck.mapping.recognition.circles import round_shape
from ifccheck.mapping.recognition.measures import fits_of, rounded_length
from ifccheck.mapping.recognition.rings import Ring, as_array, rings_of, solid_of
from ifccheck.mapping.recognition.skeleton import Skeleton, main_direction, skeletons_of
from ifccheck.mechanics.sections.outlines import corners_of
from ifccheck.mechanics.sections.plane import Moments, moments_of
from ifccheck.mechanics.sections.standard import standard_rings
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Shape

_Match = tuple[Shape, Dimensions, Floats]

_NOISE = (3e-6, 1.5e-5, 6e-5, 2.5e-4)
"""Metres. How far points may stray from their edges; the finest reading that fits is taken."""
_LEAST, _MOST = 0.985, 1.01
"""The fitted area and principal inertias, over those of the outline."""
_MISFIT = 0.03
"""The area that lies in only one of the two, over that of the outline."""
_CORNER_SHIFT = 0.015
"""Of the greater of depth and width."""


def recognise(profile: ProfileRecord) -> ProfileRecord:
    """The standard shape that a general outline is, or else the profile itself.

    Rectangles, tubes and angles have h >= b, and an I has its larger flange on top, however the outline lies.
    """
    if profile.shape is not Shape.GENERAL or not profile.outline:
        return profile
    if (solid := solid_of(profile.outline)) is not None:
        for noise in _NOISE:
            if match := _match(rings_of(solid, noise), noise, profile.transform):
                shape, size, transform = match
                return replace(profile, shape=shape, dimensions=size, outline=None, transform=transform)
    return profile


def _match(rings: list[Ring], noise: float, own: Floats) -> _Match | None:
    if len(rings) > 2 or any(len(ring) < 4 for ring in rings):
        return None
    if fit := round_shape(rings):
        return fit[0], _rounded(fit[1]), own
    direction = main_direction(rings[0])
    skeletons = skeletons_of([[point / direction for point in ring] for ring in rings], noise)
    if skeletons is None:
        return None
    for turn, mirrored, transform in _positions(direction, own):
        corners = [_corners_in(skeleton, turn, mirrored) for skeleton in skeletons]
        for shape, measured in fits_of(corners):
            size = _rounded(measured)
            drawn = [as_array(skeleton.ring) @ _matrix(turn, mirrored) for skeleton in skeletons]
            if _lies_on(shape, size, drawn) and _shares_corners(shape, size, corners[0]):
                return shape, size, transform
    return None


def _positions(direction: complex, own: Floats) -> Iterator[tuple[complex, bool, Floats]]:
    """The eight ways to lay a shape along the direction: turns before mirrors, and the least turn first."""
    # Noise must neither tilt a section that is square to its axes nor break a tie.
    if abs(direction.imag) < 2e-4:
        direction = 1
    turns = (1 + 0j, 1j, -1j, -1 + 0j)
    ways = [(turn, flip, own @ _matrix(direction * turn, flip) + 0.0) for flip in (False, True) for turn in turns]
    yield from sorted(ways, key=lambda way: _distance_from_identity(way[2]))


def _distance_from_identity(matrix: Floats) -> tuple[float, float]:
    """Every mirror is equally far; of those, the one that best keeps z is first."""
    (a, _), (_, d) = matrix.tolist()
    return -round(a + d, 3), -round(d, 3)


def _matrix(turn: complex, mirrored: bool) -> Floats:
    """Reverses z if mirrored, and then turns."""
    sense = -1 if mirrored else 1
    return np.array([[turn.real, -sense * turn.imag], [turn.imag, sense * turn.real]], dtype=float)


def _corners_in(skeleton: Skeleton, turn: complex, mirrored: bool) -> list[tuple[complex, float]]:
    """In the standard position of a shape that lies so."""
    if mirrored:
        return [((point / turn).conjugate(), radius) for point, radius in reversed(skeleton.corners)]
    return [(point / turn, radius) for point, radius in skeleton.corners]


def _rounded(size: Dimensions) -> Dimensions:
    lengths = {name: rounded_length(value) for name, value in vars(size).items()}
    return Dimensions(**lengths | {"slope": round(size.slope, 3)})


def _lies_on(shape: Shape, size: Dimensions, drawn: list[Floats]) -> bool:
    try:
        built = standard_rings(shape, size)
    except ValueError:
        return False
    fitted, actual = moments_of((built,)), moments_of((tuple(drawn),))
    pairs = zip(_invariants(fitted), _invariants(actual), strict=True)
    if not all(_LEAST * target <= value <= _MOST * target for value, target in pairs):
        return False
    # In thin walls the least error moves the centroid by much of a thickness, so the boxes are laid on one another.
    shift = _middle(built[0]) - _middle(drawn[0])
    moved = [ring + shift for ring in drawn]
    first, second = shapely.Polygon(built[0], built[1:]), shapely.Polygon(moved[0], moved[1:])
    if not second.is_valid:
        second = second.buffer(0)
    return bool(fitted.A + actual.A - 2 * first.intersection(second).area <= _MISFIT * actual.A)


def _shares_corners(shape: Shape, size: Dimensions, corners: list[tuple[complex, float]]) -> bool:
    """Unequal lips, or a slot off centre, hardly change the area or the inertias but do move the shear centre."""
    fitted, actual = np.array(corners_of(shape, size)[0])[:, :2], as_array([point for point, _ in corners])
    apart = np.linalg.norm((fitted - _middle(fitted))[:, None] - (actual - _middle(actual)), axis=2)
    return bool(apart.min(axis=0).max() <= _CORNER_SHIFT * max(size.h, size.b))


def _middle(ring: Floats) -> Floats:
    return (ring.min(axis=0) + ring.max(axis=0)) / 2


def _invariants(moments: Moments) -> tuple[float, float, float]:
    mean, spread = (moments.Iy + moments.Iz) / 2, math.hypot((moments.Iy - moments.Iz) / 2, moments.Iyz)
    return moments.A, mean + spread, mean - spread
