"""The flat plates of a section, and their elastic buckling. Here compression is positive."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np
import shapely

from ifccheck.mechanics.sections.outlines import flange_thickness, flanges_of
from ifccheck.mechanics.sections.plane import moments_of, points_of
from ifccheck.mechanics.sections.standard import standard_rings
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Dimensions, Section, Shape

Point = tuple[float, float]
PlateRole = Literal["web", "flange", "lip", "leg", "wall"]

SECTIONS_KEPT = 4096
"""The size of the caches that are keyed by section."""
_POISSON = 0.3
_MIRRORS = ((1, 1), (-1, 1), (1, -1), (-1, -1))


@dataclass(frozen=True)
class Element:
    """Lengths are in metres. Each half of an I's flange is an element."""

    role: PlateRole
    """A tee's stem is a web that is an outstand. All four sides of a box are walls."""
    outstand: bool
    """One edge is free. A lipped flange is not one: whether its lip is enough to hold it is for the code to say."""
    c: float
    """The clear width between fillets. A bend takes no more than t/2 from it, so a tube has h - 3·t or more."""
    full_width: float
    """Half of an I's or a tee's flange, the whole of any other outstand, or the clear width with no fillets."""
    t: float
    ends: tuple[Point, Point]
    """(y, z) from the centroid, at mid-thickness and `c` apart. Of an outstand, the supported end is first."""

    @property
    def along_z(self) -> bool:
        return self.ends[0][0] == self.ends[1][0]


@dataclass(frozen=True)
class Web:
    """A plate along z between two flanges. Where webs or flanges differ, each value is the least favourable."""

    depth: float
    """Clear between the flanges, with no fillets."""
    thickness: float
    """Of one web."""
    count: int
    flange_width: float
    """The whole width of one flange; in a built-up section, of one chord's."""
    flange_thickness: float
    edges: tuple[Point, ...]
    """(y, z) of the lower and then the upper end of `depth`, for each web in turn."""


@lru_cache(SECTIONS_KEPT)
def plates_of(section: Section) -> tuple[Element, ...]:
    """As the section lies. Empty for round, solid and general shapes, and where any chord is one of them."""
    if section.chords:
        parts = [[_moved(plate, (1, 1), (c.y, c.z)) for plate in plates_of(c.section)] for c in section.chords]
        return tuple(plate for part in parts for plate in part) if all(parts) else ()
    if section.shape not in _PLATES:
        return ()
    signs, shift = _placement(section)
    return tuple(_moved(plate, signs, shift) for plate in _PLATES[section.shape](section.dimensions))


@lru_cache(SECTIONS_KEPT)
def web_of(section: Section) -> Web | None:
    """Of an I, a channel, a C, a Z or a box, or of such chords side by side. None for any other section."""
    if section.chords:
        return _web_of_chords(section)
    webs = [plate for plate in plates_of(section) if plate.along_z and not plate.outstand]
    if not webs:
        return None
    size, heights = section.dimensions, points_of(section.outline)[:, 1]
    (b_top, t_top), (b_bottom, t_bottom) = flanges_of(size)
    low, high = float(heights.min()) + t_bottom, float(heights.max()) - t_top
    edges = tuple((web.ends[0][0], z) for web in webs for z in (low, high))
    return Web(webs[0].full_width, size.tw, len(webs), min(b_top, b_bottom), min(t_top, t_bottom), edges)


def _web_of_chords(section: Section) -> Web | None:
    webs = [web for chord in section.chords if (web := web_of(chord.section))]
    if len(webs) < len(section.chords):
        return None
    depth = max(web.depth for web in webs)
    if any(abs(chord.z) > 0.05 * depth for chord in section.chords):
        return None
    return Web(
        depth,
        min(web.thickness for web in webs),
        sum(web.count for web in webs),
        min(web.flange_width for web in webs),
        min(web.flange_thickness for web in webs),
        tuple((y + c.y, z + c.z) for c, web in zip(section.chords, webs, strict=True) for y, z in web.edges),
    )


def _placement(section: Section) -> tuple[Point, Point]:
    """The mirroring, and then the shift, that take the shape's standard outline to the section's."""
    rings = standard_rings(section.shape, section.dimensions)
    centroid = moments_of((rings,)).centroid
    actual = shapely.multipoints(points_of(section.outline))
    misfits = [shapely.multipoints((rings[0] - centroid) * signs).hausdorff_distance(actual) for signs in _MIRRORS]
    signs = _MIRRORS[int(np.argmin(np.round(misfits, 9)))]
    y, z = (-centroid * signs).tolist()
    return signs, (y, z)


def _moved(plate: Element, signs: Point, shift: Point = (0.0, 0.0)) -> Element:
    first, second = ((y * signs[0] + shift[0], z * signs[1] + shift[1]) for y, z in plate.ends)
    return replace(plate, ends=(first, second))


def _plate(role: PlateRole, outstand: bool, full_width: float, t: float, first: Point, second: Point) -> Element:
    return Element(role, outstand, math.dist(first, second), full_width, t, (first, second))


def _fillet(size: Dimensions) -> float:
    """How far the root fillet runs along the web and the flange."""
    return size.r * math.tan(math.pi / 4 - math.atan(size.slope) / 2)


def _web_end(size: Dimensions, tf: float, gauge: float, outstand: float) -> float:
    return size.h / 2 - flange_thickness(tf, size.slope, gauge, outstand) - _fillet(size)


def _top_of_i(size: Dimensions, b: float, tf: float) -> tuple[list[Element], float]:
    """Both halves of the flange, and the z at which the web's flat part ends."""
    z = (size.h - tf) / 2
    half = _plate("flange", True, b / 2, tf, (size.tw / 2 + _fillet(size), z), (b / 2, z))
    return [half, _moved(half, (-1, 1))], _web_end(size, tf, b / 4, (b - size.tw) / 2)


def _i(size: Dimensions) -> list[Element]:
    (top, high), (bottom, low) = (_top_of_i(size, b, tf) for b, tf in flanges_of(size))
    web = _plate("web", False, size.h - top[0].t - bottom[0].t, size.tw, (0.0, -low), (0.0, high))
    return [web, *top, *(_moved(half, (1, -1)) for half in bottom)]


def _tee(size: Dimensions) -> list[Element]:
    flange, high = _top_of_i(size, size.b, size.tf)
    return [_plate("web", True, size.h, size.tw, (0.0, high), (0.0, -size.h / 2)), *flange]


def _channel(size: Dimensions) -> list[Element]:
    y, z, high = size.tw / 2, (size.h - size.tf) / 2, _web_end(size, size.tf, size.b / 2, size.b - size.tw)
    flange = _plate("flange", True, size.b, size.tf, (size.tw + _fillet(size), z), (size.b, z))
    web = _plate("web", False, size.h - 2 * size.tf, size.tw, (y, -high), (y, high))
    return [web, flange, _moved(flange, (1, -1))]


def _angle(size: Dimensions) -> list[Element]:
    y, z = size.tw / 2, (size.tf - size.h) / 2
    upright = _plate("leg", True, size.h, size.tw, (y, size.tf + size.r - size.h / 2), (y, size.h / 2))
    return [upright, _plate("leg", True, size.b, size.tf, (size.tw + size.r, z), (size.b, z))]


def _bend(size: Dimensions) -> float:
    return min(size.r, size.tw / 2, size.tf / 2)


def _rhs(size: Dimensions) -> list[Element]:
    y, z = (size.b - size.tw) / 2, (size.h - size.tf) / 2
    width, depth = size.b - 2 * size.tw, size.h - 2 * size.tf
    right, high = width / 2 - _bend(size), depth / 2 - _bend(size)
    side = _plate("wall", False, depth, size.tw, (y, -high), (y, high))
    top = _plate("wall", False, width, size.tf, (-right, z), (right, z))
    return [side, _moved(side, (-1, 1)), top, _moved(top, (1, -1))]


def _folded(size: Dimensions, top_side: int) -> list[Element]:
    """A C, or with the top flange on the other side, a Z."""
    t, z, high = size.tw, (size.h - size.tf) / 2, size.h / 2 - size.tf - _bend(size)
    root, tip = t / 2 + _bend(size), size.b - t / 2
    top = [_plate("flange", True, size.b, size.tf, (root, z), (tip, z))]
    if size.lip > size.tf:
        y, lip_end = tip - t / 2, size.h / 2 - size.lip
        top = [
            _plate("flange", False, size.b - 2 * t, size.tf, (root, z), (y - root, z)),
            _plate("lip", True, size.lip, t, (y, high), (y, lip_end)),
        ]
    web = _plate("web", False, size.h - 2 * size.tf, t, (0.0, -high), (0.0, high))
    return [web, *(_moved(plate, signs) for signs in ((top_side, 1), (1, -1)) for plate in top)]


_PLATES: dict[Shape, Callable[[Dimensions], list[Element]]] = {
    Shape.I: _i,
    Shape.TEE: _tee,
    Shape.CHANNEL: _channel,
    Shape.ANGLE: _angle,
    Shape.RHS: _rhs,
    Shape.C: lambda size: _folded(size, 1),
    Shape.Z: lambda size: _folded(size, -1),
}


def internal_factor(psi: Floats | float, aspect: Floats | float = math.inf) -> Floats:
    """kσ of a panel hinged on four edges, as DIN 4114, MV 103 and CIRSOC 302 have it.

    ψ is the stress at one edge over the greatest compression, and counts as no less than -1. `aspect` is the
    panel's length over its width; at 0.4 the fit is up to 6 % above plate theory.
    For EN 1993-1-5, whose fit is up to 2.2 % higher, see `long_internal_factor`.
    """
    ratio, short, shorter = np.clip(psi, -1, 1), np.minimum(aspect, 1), np.minimum(aspect, 2 / 3)
    compressed = (short + 1 / short) ** 2 * 2.1 / (np.maximum(ratio, 0) + 1.1)
    bent = np.maximum(15.87 + 1.87 / shorter**2 + 8.6 * shorter**2, 23.9)
    return np.where(ratio >= 0, compressed, (1 + ratio) * (compressed + 10 * ratio) - ratio * bent)


def long_internal_factor(psi: Floats | float) -> Floats:
    """kσ by EN 1993-1-5 Table 4.1. ψ counts as no less than -3."""
    ratio = np.clip(psi, -3, 1)
    bent = np.where(ratio >= -1, 7.81 - 6.29 * ratio + 9.78 * ratio**2, 5.98 * (1 - ratio) ** 2)
    return np.where(ratio > 0, 8.2 / (1.05 + np.abs(ratio)), bent)


def outstand_factor(psi: Floats | float, tip_compressed: Flags | bool) -> Floats:
    """kσ by EN 1993-1-5 Table 4.2. `tip_compressed` says that the greatest compression is at the free edge."""
    at_tip, at_root = np.clip(psi, -3, 1), np.clip(psi, -1, 1)
    root = np.where(at_root > 0, 0.578 / (np.abs(at_root) + 0.34), 1.7 - 5 * at_root + 17.1 * at_root**2)
    return np.where(tip_compressed, 0.57 - 0.21 * at_tip + 0.07 * at_tip**2, root)


def shear_factor(aspect: Floats | float) -> Floats:
    """kτ of a panel hinged on four edges, from its length over its depth, which may be infinite."""
    inverse = 1 / np.square(aspect)
    return np.where(inverse <= 1, 5.34 + 4 * inverse, 4 + 5.34 * inverse)


def euler_plate_stress(E: float, t_over_b: Floats | float) -> Floats:
    """σE, which a buckling factor turns into a critical stress."""
    return np.asarray(math.pi**2 * E / (12 * (1 - _POISSON**2)) * np.square(t_over_b))


def panel_comparison_stress(
    sigma: Floats | float, psi: Floats | float, tau: Floats | float, sigma_cr: Floats | float, tau_cr: Floats | float
) -> Floats:
    """The value of √(σ² + 3·τ²) at which a panel buckles elastically under both stresses (DIN 4114).

    σ is the greatest compression; tension counts as none. The critical stresses are those of each acting alone.
    An unstressed panel gets the lesser of `sigma_cr` and √3·`tau_cr`.
    """
    pressure, ratio = np.maximum(sigma, 0), np.clip(psi, -1, 1)
    share = pressure / sigma_cr
    used = (1 + ratio) / 4 * share + np.hypot((3 - ratio) / 4 * share, np.divide(tau, tau_cr))
    stressed = np.sqrt(pressure**2 + 3 * np.square(tau)) / np.where(used > 0, used, 1.0)
    return np.where(used > 0, stressed, np.minimum(sigma_cr, math.sqrt(3) * tau_cr))
