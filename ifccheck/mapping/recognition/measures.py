"""The dimensions of each standard shape, read off the corners of an outline in that shape's standard position."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ifccheck.mapping.recognition.rings import sides_of
from ifccheck.mapping.recognition.skeleton import quadrant
from ifccheck.model.section import Dimensions, Shape

Fit = tuple[Shape, Dimensions]

_SAME = 6e-5
"""Metres. Two thicknesses or widths that differ by less are one."""
_LEAST_SLOPE = 0.005
_ROUNDEST_BAR = 0.3
_ROUNDEST_TUBE = 0.42
"""Corner radius over width. Beyond these lie octagons and ovals."""


@dataclass(frozen=True)
class _Corners:
    y: list[float]
    z: list[float]
    radii: list[float]

    def radius(self, *indices: int) -> float:
        return sum(self.radii[index] for index in indices) / len(indices)

    def across(self, low: int, high: int) -> float:
        """The distance along y between the faces that start at these corners."""
        return _middle(self.y, high) - _middle(self.y, low)

    def up(self, low: int, high: int) -> float:
        return _middle(self.z, high) - _middle(self.z, low)

    def flange(self, back: int, outstands: list[tuple[int, int]], gauge: float) -> tuple[float, float]:
        """The thickness at `gauge` from the tip, and the slope. Each outstand is given by its root and its toe."""
        thickness = slope = 0.0
        for root, toe in outstands:
            at_root, at_toe = (abs(self.z[index] - self.z[back]) for index in (root, toe))
            rise = (at_root - at_toe) / max(abs(self.y[root] - self.y[toe]), _SAME)
            if rise < _LEAST_SLOPE:
                at_toe, rise = (at_root + at_toe) / 2, 0.0
            thickness += at_toe + rise * gauge
            slope += rise
        return thickness / len(outstands), slope / len(outstands)


def fits_of(rings: list[list[tuple[complex, float]]]) -> Iterator[Fit]:
    """What the outer ring and its hole may be, as they lie. Each ring is its corners and their radii, anticlockwise."""
    outer, *holes = rings
    if holes:
        box, bore = _starting(outer, _BOX), _starting(holes[0], _BOX)
        if box and bore:
            yield from _tube(box, bore)
        return
    for headings, measure in _OPEN_SHAPES.items():
        if len(headings) == len(outer) and (corners := _starting(outer, headings)):
            yield from measure(corners)


def rounded_length(length: float) -> float:
    """To 0.01 mm, so that noisy copies are equal. The nudge takes eighths of an inch off the tie between two steps."""
    return round(length + 1.25e-6, 5) + 0.0


def _starting(ring: list[tuple[complex, float]], headings: str) -> _Corners | None:
    """The corners from the one at which the faces run as given: right, up, left or down."""
    own = "".join("RULD"[quadrant(side)] for side in sides_of([point for point, _ in ring]))
    start = (own + own).find(headings)
    if start < 0 or len(own) != len(headings):
        return None
    ring = ring[start:] + ring[:start]
    return _Corners([point.real for point, _ in ring], [point.imag for point, _ in ring], [r for _, r in ring])


def _middle(values: list[float], face: int) -> float:
    return (values[face] + values[(face + 1) % len(values)]) / 2


def _evened(first: float, second: float) -> tuple[float, float]:
    mean = (first + second) / 2
    return (mean, mean) if abs(first - second) < _SAME else (first, second)


def _rectangle(c: _Corners) -> Iterator[Fit]:
    h, b = _evened(c.up(0, 2), c.across(3, 1))
    radius = c.radius(0, 1, 2, 3)
    if h >= b and radius <= _ROUNDEST_BAR * b:
        yield Shape.RECTANGLE, Dimensions(h, b, r_edge=radius)


def _tube(box: _Corners, bore: _Corners) -> Iterator[Fit]:
    h, b = _evened(box.up(0, 2), box.across(3, 1))
    tw, tf = _evened((box.across(3, 1) - bore.across(3, 1)) / 2, (box.up(0, 2) - bore.up(0, 2)) / 2)
    outer = box.radius(0, 1, 2, 3)
    if h >= b and outer <= _ROUNDEST_TUBE * b:
        yield Shape.RHS, Dimensions(h, b, tw, tf, bore.radius(0, 1, 2, 3), outer)


def _angle(c: _Corners) -> Iterator[Fit]:
    h, b = _evened(c.up(0, 4), c.across(5, 1))
    tw, tf = _evened(c.across(5, 3), c.up(0, 2))
    if h < b:
        return
    if c.radius(0) > min(tw, tf) / 2:
        bent = _folded(h, b, tw, tf, c.radius(3), c.radius(0))
        yield Shape.ANGLE, replace(bent, r_edge=rounded_length(bent.r) + rounded_length(min(tw, tf)))
    yield Shape.ANGLE, Dimensions(h, b, tw, tf, c.radius(3), c.radius(2, 4))


def _tee(c: _Corners) -> Iterator[Fit]:
    b = c.across(5, 3)
    tf, slope = c.flange(4, [(2, 3), (7, 6)], b / 4)
    yield Shape.TEE, Dimensions(c.up(0, 4), b, c.across(7, 1), tf, c.radius(2, 7), c.radius(3, 6), slope)


def _i(c: _Corners) -> Iterator[Fit]:
    b, b_bottom = _evened(c.across(7, 5), c.across(11, 1))
    top, top_slope = c.flange(6, [(4, 5), (9, 8)], b / 4)
    bottom, bottom_slope = c.flange(0, [(3, 2), (10, 11)], b_bottom / 4)
    tf, tf_bottom = _evened(top, bottom)
    radii = c.radius(3, 4, 9, 10), c.radius(2, 5, 8, 11)
    size = Dimensions(c.up(0, 6), b, c.across(9, 3), tf, *radii, (top_slope + bottom_slope) / 2)
    if (b, tf) == (b_bottom, tf_bottom):
        yield Shape.I, size
    elif (b, tf) > (b_bottom, tf_bottom):
        yield Shape.I, replace(size, b_bottom=b_bottom, tf_bottom=tf_bottom)


def _channel(c: _Corners) -> Iterator[Fit]:
    h, b = c.up(0, 6), (c.across(7, 1) + c.across(7, 5)) / 2
    top, bottom = c.flange(6, [(4, 5)], b / 2), c.flange(0, [(3, 2)], b / 2)
    tw, tf = _evened(c.across(7, 3), (top[0] + bottom[0]) / 2)
    if c.radius(0, 7) > tw / 2:
        yield Shape.C, _folded(h, b, tw, tf, c.radius(3, 4), c.radius(0, 7))
    yield Shape.CHANNEL, Dimensions(h, b, tw, tf, c.radius(3, 4), c.radius(2, 5), (top[1] + bottom[1]) / 2)


def _lipped_c(c: _Corners) -> Iterator[Fit]:
    b, tf = (c.across(11, 1) + c.across(11, 9)) / 2, (c.up(0, 4) + c.up(6, 10)) / 2
    size = _folded(c.up(0, 10), b, c.across(11, 5), tf, c.radius(4, 5, 6, 7), c.radius(0, 1, 10, 11))
    yield Shape.C, replace(size, lip=(c.up(0, 2) + c.up(8, 10)) / 2)


def _plain_z(c: _Corners) -> Iterator[Fit]:
    b, tf = (c.across(7, 1) + c.across(5, 3)) / 2, (c.up(0, 2) + c.up(6, 4)) / 2
    yield Shape.Z, _folded(c.up(0, 4), b, c.across(7, 3), tf, c.radius(3, 7), c.radius(0, 4))


def _lipped_z(c: _Corners) -> Iterator[Fit]:
    b, tf = (c.across(11, 1) + c.across(7, 5)) / 2, (c.up(0, 4) + c.up(10, 6)) / 2
    size = _folded(c.up(0, 6), b, c.across(11, 5), tf, c.radius(4, 5, 10, 11), c.radius(0, 1, 6, 7))
    yield Shape.Z, replace(size, lip=(c.up(0, 2) + c.up(8, 6)) / 2)


def _folded(h: float, b: float, tw: float, tf: float, inner: float, outer: float) -> Dimensions:
    """The shape's bends are concentric. The outer radius decides, since it keeps the area on the safe side."""
    tw, tf = _evened(tw, tf)
    return Dimensions(h, b, tw, tf, max(outer - min(tw, tf), _SAME) if outer > _SAME else inner)


_BOX = "RULD"
# Each starts at the left end of the lowest face.
_OPEN_SHAPES: dict[str, Callable[[_Corners], Iterator[Fit]]] = {
    _BOX: _rectangle,
    "RULULD": _angle,
    "RURULDRD": _tee,
    "RULURULD": _channel,
    "RULULDRD": _plain_z,
    "RULURULDRDLD": _i,
    "RULDLURDRULD": _lipped_c,
    "RULDLULDRURD": _lipped_z,
}
