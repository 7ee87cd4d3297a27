"""The outlines of the standard shapes, in the position of their IFC profiles and centred on their depth."""

import math
from collections.abc import Callable

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Shape

Corner = tuple[float, float, float]
"""y, z and the radius that rounds it."""
Rings = tuple[list[Corner], ...]

_ARC_STEP = math.pi / 24
_CIRCLE_POINTS = 64


def corners_of(shape: Shape, size: Dimensions) -> Rings:
    """The outer ring, anticlockwise, and then the hole."""
    return _SHAPES[shape](size)


def circle(diameter: float) -> Floats:
    angles = np.arange(_CIRCLE_POINTS) * (2 * math.pi / _CIRCLE_POINTS)
    return diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)])


def flanges_of(size: Dimensions) -> tuple[tuple[float, float], tuple[float, float]]:
    """Width and thickness of the top flange of an I, and of the bottom one."""
    return (size.b, size.tf), (size.b_bottom or size.b, size.tf_bottom or size.tf)


def flange_thickness(tf: float, slope: float, gauge: float, from_tip: float) -> float:
    """A tapered flange is tf thick at `gauge` from its tip: b/4 in an I or a tee, b/2 in a channel."""
    return tf + slope * (from_tip - gauge)


def is_bent_angle(size: Dimensions) -> bool:
    """An edge radius that is concentric with the root, which no toe could take, is that of a cold-formed heel."""
    return size.r > 0 and math.isclose(size.r_edge, size.r + min(size.tw, size.tf), rel_tol=1e-6)


def rounded(corners: list[Corner]) -> Floats:
    points = [complex(y, z) for y, z, _ in corners]
    sides = [after - point for point, after in zip(points, points[1:] + points[:1], strict=True)]
    turns = [_phase(side / sides[index - 1]) for index, side in enumerate(sides)]
    setbacks = [corner[2] * math.tan(abs(turn) / 2) for corner, turn in zip(corners, turns, strict=True)]
    ring: list[complex] = []
    for index, (point, turn, setback) in enumerate(zip(points, turns, setbacks, strict=True)):
        arriving = sides[index - 1]
        if setback + setbacks[index - 1] > abs(arriving) * (1 + 1e-6):
            raise ValueError("The corner radii do not fit between the section's faces.")
        heading = arriving / abs(arriving)
        ring += _arc(point - setback * heading, heading, corners[index][2], turn) if setback else [point]
    path = np.array(ring)
    path = path[np.abs(path - np.roll(path, 1)) > 1e-6 * max(map(abs, sides))]
    return np.column_stack([path.real, path.imag])


def _phase(value: complex) -> float:
    return math.atan2(value.imag, value.real)


def _arc(start: complex, heading: complex, radius: float, turn: float) -> list[complex]:
    spoke = -1j * heading * math.copysign(radius, turn)
    steps = max(1, round(abs(turn) / _ARC_STEP))
    return list(start + spoke * (np.exp(1j * np.linspace(0, turn, steps + 1)) - 1))


def _mirrored(corners: list[Corner], y_sign: int, z_sign: int) -> list[Corner]:
    return [(y_sign * y, z_sign * z, radius) for y, z, radius in reversed(corners)]


def _top_flange(size: Dimensions, tf: float, web: float, tip: float, gauge: float) -> list[Corner]:
    """An outstand from the web's face at y = `web` to y = `tip`: its root, its toe and its outer corner."""
    at_root, at_tip = (flange_thickness(tf, size.slope, gauge, from_tip) for from_tip in (tip - web, 0))
    if at_tip <= 0:
        raise ValueError("The flange's slope leaves it no thickness at the tip.")
    top = size.h / 2
    # Catalogues list toe radii that a thin tip cannot quite take.
    return [(web, top - at_root, size.r), (tip, top - at_tip, min(size.r_edge, at_tip)), (tip, top, 0)]


def _half_i(size: Dimensions, b: float, tf: float) -> list[Corner]:
    return _top_flange(size, tf, size.tw / 2, b / 2, b / 4)


def _i(size: Dimensions) -> Rings:
    top, bottom = (_half_i(size, b, tf) for b, tf in flanges_of(size))
    right = _mirrored(bottom, 1, -1) + top
    return (right + _mirrored(right, -1, 1),)


def _tee(size: Dimensions) -> Rings:
    right = [(size.tw / 2, -size.h / 2, 0.0), *_half_i(size, size.b, size.tf)]
    return (right + _mirrored(right, -1, 1),)


def _channel(size: Dimensions) -> Rings:
    top = [*_top_flange(size, size.tf, size.tw, size.b, size.b / 2), (0, size.h / 2, 0)]
    return (top + _mirrored(top, 1, -1),)


def _angle(size: Dimensions) -> Rings:
    top, inside, toe = size.h / 2, size.tf - size.h / 2, min(size.r_edge, size.tw, size.tf)
    heel, toe = (size.r_edge, 0.0) if is_bent_angle(size) else (0.0, toe)
    foot: list[Corner] = [(0, -top, heel), (size.b, -top, 0), (size.b, inside, toe)]
    return ([*foot, (size.tw, inside, size.r), (size.tw, top, toe), (0, top, 0)],)


def _box(b: float, h: float, radius: float) -> list[Corner]:
    return [(y * b / 2, z * h / 2, radius) for y, z in ((1, -1), (1, 1), (-1, 1), (-1, -1))]


def _rhs(size: Dimensions) -> Rings:
    return _box(size.b, size.h, size.r_edge), _box(size.b - 2 * size.tw, size.h - 2 * size.tf, size.r)


def _rectangle(size: Dimensions) -> Rings:
    return (_box(size.b, size.h, size.r_edge),)


def _folded_flange(size: Dimensions) -> list[Corner]:
    """The upper half of a C, whose web's mid-plane is y = 0."""
    t, top, tip = size.tw, size.h / 2, size.b - size.tw / 2
    inside, outer = top - size.tf, size.r + min(t, size.tf) if size.r else 0.0
    end: list[Corner] = [(tip, inside, 0), (tip, top, 0)]
    if size.lip > size.tf:
        end = [(tip - t, inside, size.r), (tip - t, top - size.lip, 0), (tip, top - size.lip, 0), (tip, top, outer)]
    return [(t / 2, inside, size.r), *end, (-t / 2, top, outer)]


def _c(size: Dimensions) -> Rings:
    top = _folded_flange(size)
    return (top + _mirrored(top, 1, -1),)


def _z(size: Dimensions) -> Rings:
    flange = _folded_flange(size)
    return (_mirrored(flange, -1, 1) + _mirrored(flange, 1, -1),)


_SHAPES: dict[Shape, Callable[[Dimensions], Rings]] = {
    Shape.I: _i,
    Shape.TEE: _tee,
    Shape.CHANNEL: _channel,
    Shape.ANGLE: _angle,
    Shape.RHS: _rhs,
    Shape.RECTANGLE: _rectangle,
    Shape.C: _c,
    Shape.Z: _z,
}
