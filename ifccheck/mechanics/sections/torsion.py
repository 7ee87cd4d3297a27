"""Torsion of the standard shapes, by the closed forms that section tables use.

Open shapes are plates of b·t³/3, less 0.105·t⁴ for each free end, plus α·D⁴ for each junction, where D is the
largest circle inscribed in it. Coordinates are those of `outlines`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifccheck.mechanics.sections.outlines import flange_thickness, flanges_of, is_bent_angle
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Shape

_END_LOSS = 0.105
_THICK_WEB = 0.75


@dataclass(frozen=True)
class Torsion:
    It: float
    Iw: float
    Wt: float
    shear_centre: tuple[float, float] = (0.0, 0.0)


def torsion_of(shape: Shape, size: Dimensions) -> Torsion:
    return _SHAPES[shape](size)


def _plate(length: float, t0: float, t1: float) -> float:
    return length * (t0 + t1) * (t0**2 + t1**2) / 12


def _t_junction(tw: float, tf: float, r: float) -> float:
    """The European tables' fit overstates a thick web's share, so that takes El Darwish and Johnston's."""
    web = min(tw, tf)
    diameter = ((r + web / 2) ** 2 + (r + tf) ** 2 - r**2) / (2 * r + tf)
    ratio, fillet = web / tf, min(r / tf, 2.0)
    if ratio <= _THICK_WEB:
        return ratio * (0.145 + 0.1 * fillet) * diameter**4
    return (-0.042 + 0.2204 * ratio + (0.1355 - 0.0865 * ratio) * fillet - 0.0725 * ratio**2) * diameter**4


def _l_junction(tw: float, tf: float, r: float) -> float:
    """El Darwish and Johnston's fit."""
    diameter = 2 * (3 * r + tw + tf - math.sqrt(2 * (2 * r + tw) * (2 * r + tf)))
    ratio, fillet = min(tw, tf) / max(tw, tf), min(r / max(tw, tf), 2.0)
    return max(-0.0908 + 0.2621 * ratio + (0.1231 - 0.0752 * ratio) * fillet - 0.0945 * ratio**2, 0) * diameter**4


@dataclass(frozen=True)
class _Flange:
    """Of an I or a tee."""

    It: float
    """With its junction."""
    Iz: float
    root: float
    """The thickness at the web."""
    depth: float
    """From the outer face to the level at which it bends sideways."""


def _flange(size: Dimensions, b: float, tf: float) -> _Flange:
    tip, root = (flange_thickness(tf, size.slope, b / 4, from_tip) for from_tip in (0, (b - size.tw) / 2))
    plates = _plate(b - size.tw, tip, root) + _plate(size.tw, root, root) - 2 * _END_LOSS * tip**4
    # The fillet starts where a tapered flange is already thinner than at the web.
    junction = _t_junction(size.tw, root - size.slope * size.r, size.r)
    weighted = tf - size.slope * b / 8
    return _Flange(plates + junction, weighted * b**3 / 12, root, weighted / 2)


def _i(size: Dimensions) -> Torsion:
    top, bottom = (_flange(size, b, tf) for b, tf in flanges_of(size))
    It = top.It + bottom.It + _plate(size.h - top.root - bottom.root, size.tw, size.tw)
    z_top, z_bottom = size.h / 2 - top.depth, bottom.depth - size.h / 2
    Iz = top.Iz + bottom.Iz
    Iw = (z_top - z_bottom) ** 2 * top.Iz * bottom.Iz / Iz
    centre = (z_top * top.Iz + z_bottom * bottom.Iz) / Iz
    return Torsion(It, Iw, It / max(size.tw, top.root, bottom.root), (0.0, centre))


def _tee(size: Dimensions) -> Torsion:
    flange = _flange(size, size.b, size.tf)
    It = flange.It + _plate(size.h - flange.root, size.tw, size.tw) - _END_LOSS * size.tw**4
    Iw = (size.b * size.tf) ** 3 / 144 + ((size.h - size.tf / 2) * size.tw) ** 3 / 36
    return Torsion(It, Iw, It / max(size.tw, flange.root), (0.0, size.h / 2 - flange.depth))


def _angle(size: Dimensions) -> Torsion:
    tw, tf = size.tw, size.tf
    plates = _plate(size.b, tf, tf) + _plate(size.h - tf, tw, tw) - _END_LOSS * (2 * tf**4 + tw**4)
    if is_bent_angle(size):
        # A bend has no junction, and is shorter than the corner that it cuts.
        t = min(tw, tf)
        It = plates + _END_LOSS * tf**4 - _plate((2 - math.pi / 2) * (size.r + t / 2), t, t)
    else:
        It = plates + _l_junction(tw, tf, size.r)
    Iw = (((size.b - tw / 2) * tf) ** 3 + ((size.h - tf / 2) * tw) ** 3) / 36
    return Torsion(It, Iw, It / max(tw, tf), (tw / 2, (tf - size.h) / 2))


def _channel(size: Dimensions) -> Torsion:
    tw = size.tw
    tip, root = (flange_thickness(size.tf, size.slope, size.b / 2, from_tip) for from_tip in (0, size.b - tw))
    flange = _plate(size.b - tw, tip, root) + _plate(tw, root, root) - _END_LOSS * (tip**4 + root**4)
    junction = _l_junction(tw, root - size.slope * size.r, size.r)
    It = 2 * (flange + junction) + _plate(size.h - 2 * root, tw, tw)

    y = np.linspace(tw / 2, size.b, 9)
    t = size.tf + size.slope * (size.b / 2 - y)
    Iw, centre = _sectorial(np.column_stack([y, (size.h - t) / 2]), (t[1:] + t[:-1]) / 2, tw, 1)
    return Torsion(It, Iw, It / max(tw, root), centre)


def _folded(size: Dimensions, top_side: int) -> Torsion:
    """A C, or with the top flange on the other side, a Z."""
    tw, tf, top = size.tw, size.tf, (size.h - size.tf) / 2
    line, t = [(0.0, top), (size.b - tw / 2, top)], [tf]
    if size.lip > tf:
        line, t = [(0.0, top), (size.b - tw, top), (size.b - tw, size.h / 2 - size.lip)], [tf, tw]
    path, thickness = _bent(np.array(line), np.array(t), size.r + tw / 2 if size.r else 0.0)
    lengths = np.hypot(*np.diff(path, axis=0).T)
    It = 2 * float(lengths @ thickness**3 / 3 + _plate(path[0, 1], tw, tw) - _END_LOSS * t[-1] ** 4)
    Iw, centre = _sectorial(path, thickness, tw, top_side)
    return Torsion(It, Iw, It / max(tw, tf), centre)


def _bent(line: Floats, t: Floats, radius: float) -> tuple[Floats, Floats]:
    """A flange's mid-line with its bends, which turn clockwise from the web."""
    angles = np.linspace(math.pi, math.pi / 2, 5)
    bend = radius * np.column_stack([np.cos(angles) + 1, np.sin(angles) - 1])
    bends = [line[0] + bend] + [corner - bend[::-1] * (1, -1) for corner in line[1:-1]]
    return np.vstack([*bends, line[-1]]), np.repeat(t, len(angles))


def _sectorial(flange: Floats, t: Floats, tw: float, top_side: int) -> tuple[float, tuple[float, float]]:
    """Iw and the shear centre by thin-walled theory, from the mid-line of one flange, web first."""
    y, z = np.vstack([flange[::-1] * (1, -1), flange * (top_side, 1)]).T
    areas = np.concatenate([t[::-1], [tw], t]) * np.hypot(np.diff(y), np.diff(z))
    omega = np.concatenate([[0], np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1])])
    values = np.column_stack([np.ones_like(y), y, z, omega])
    start, end = values[:-1], values[1:]
    products = ((2 * start + end).T * areas @ start + (start + 2 * end).T * areas @ end) / 6
    fit = np.linalg.solve(products[:3, :3], products[:3, 3])
    return float(products[3, 3] - fit @ products[:3, 3]), (float(fit[2]), float(-fit[1]))


def _rhs(size: Dimensions) -> Torsion:
    """As EN 10210-2 and EN 10219-2 have it. Warping, which is slight, is left out."""
    b, h, t = size.b - size.tw, size.h - size.tf, min(size.tw, size.tf)
    radius = (size.r + size.r_edge) / 2
    perimeter = 2 * (b + h) - 2 * radius * (4 - math.pi)
    enclosed = b * h - radius**2 * (4 - math.pi)
    K = 2 * enclosed * t / perimeter
    It = t**3 * perimeter / 3 + 2 * K * enclosed
    return Torsion(It, 0.0, It / (t + K / t))


def _rectangle(size: Dimensions) -> Torsion:
    """Saint-Venant's series. Warping, which is slight, is left out."""
    long, short = max(size.h, size.b), min(size.h, size.b)
    odd = np.arange(1, 20, 2)
    phase = np.minimum(odd * math.pi * long / (2 * short), 50)
    It = long * short**3 / 3 * (1 - 192 * short / (math.pi**5 * long) * float(np.sum(np.tanh(phase) / odd**5)))
    peak = short * (1 - 8 / math.pi**2 * float(np.sum(1 / (odd**2 * np.cosh(phase)))))
    # Rounded corners cost less than the square of the area that is left.
    It *= (1 - (4 - math.pi) * size.r_edge**2 / (long * short)) ** 2
    return Torsion(It, 0.0, It / peak)


_SHAPES: dict[Shape, Callable[[Dimensions], Torsion]] = {
    Shape.I: _i,
    Shape.TEE: _tee,
    Shape.CHANNEL: _channel,
    Shape.ANGLE: _angle,
    Shape.RHS: _rhs,
    Shape.RECTANGLE: _rectangle,
    Shape.C: lambda size: _folded(size, 1),
    Shape.Z: lambda size: _folded(size, -1),
}
