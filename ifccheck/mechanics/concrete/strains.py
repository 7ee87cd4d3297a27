"""Planes of strain at failure, and the forces that they carry. Planes and forces are (3, count)."""

import numpy as np

from ifccheck.mechanics.concrete.laws import ConcreteLaw
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Floats

LONGEST_STRAIN = 1.0
"""Stands in for no limit, so that every plane has a finite scale."""
_FLAT = 1e-14
_GAUSS = 0.6**0.5
_CACHED_VALUES = 12_000


def at_failure(section: ReinforcedSection, concrete: ConcreteLaw, planes: Floats) -> Floats:
    """Each plane scaled until it meets the first of the pivots A, B and C."""
    corners = section.at_corners @ planes
    top, bottom = -corners.min(axis=0), -corners.max(axis=0)
    share = min(concrete.strain_peak / concrete.strain_ultimate, 1.0)
    at_pivot_c = bottom + share * (top - bottom)
    used = np.maximum(top / concrete.strain_ultimate, at_pivot_c / concrete.strain_peak)
    used = np.maximum(used, -bottom / LONGEST_STRAIN)
    return planes / np.maximum(used, steel_strain_used(section, planes))


def steel_strain_used(section: ReinforcedSection, planes: Floats) -> Floats:
    """The greatest share of its limit by which a bar is stretched."""
    used = np.zeros(planes.shape[1])
    for law, rows in section.bars_by_law.items():
        used = np.maximum(used, (section.at_bars[rows] @ planes).max(axis=0) / law.limit_strain)
    return used


def forces_of(section: ReinforcedSection, concrete: ConcreteLaw, planes: Floats) -> Floats:
    step = max(_CACHED_VALUES // section.edges.shape[1], 1)
    forces = np.empty_like(planes)
    for start in range(0, planes.shape[1], step):
        forces[:, start : start + step] = _concrete_forces(section, concrete, planes[:, start : start + step])
    for law, rows in section.bars_by_law.items():
        forces += section.bar_forces[:, rows] @ law.stress(section.at_bars[rows] @ planes)
    return forces


def _concrete_forces(section: ReinforcedSection, concrete: ConcreteLaw, planes: Floats) -> Floats:
    """By Green's theorem along the edges. s runs towards the compressed side, and u along the neutral axis."""
    ky = np.where(np.hypot(planes[1], planes[2]) < _FLAT, _FLAT, planes[1])
    curvature = np.hypot(ky, planes[2])
    cos, sin = ky / curvature, planes[2] / curvature
    y0, z0, y1, z1 = section.edges
    s0, s1, u0 = z0 * cos + y0 * sin, z1 * cos + y1 * sin, y0 * cos - z0 * sin
    rise = s1 - s0
    slope = ((y1 - y0) * cos - (z1 - z0) * sin) / np.where(rise == 0, 1.0, rise)
    neutral, plateau = planes[0] / curvature, (planes[0] + concrete.strain_peak) / curvature

    def zone(start: Floats, end: Floats, curved: bool) -> Floats:
        half, s = (end - start) / 2, (end + start) / 2
        u, du = u0 + slope * (s - s0), slope * half
        if curved:
            middle, reach = curvature * s - planes[0], curvature * _GAUSS * half
            low, high = concrete.stress(middle - reach), concrete.stress(middle + reach)
            ends = (high + low) * half
            m0 = 5 / 9 * ends + 8 / 9 * half * concrete.stress(middle)
            m1, m2 = 5 / 9 * _GAUSS * half * (high - low), ends / 3
            force, skew = m0 * u + m1 * du, m1 * u + m2 * du
        else:
            m0 = 2 * concrete.peak * half
            force, skew = m0 * u, m0 * du / 3
        return np.array([force.sum(0), (force * s + skew * half).sum(0), (force * u + skew * du).sum(0) / 2])

    start, end = (np.minimum(np.maximum(s, neutral), plateau) for s in (s0, s1))
    push, along, across = zone(start, end, True) + zone(np.maximum(s0, plateau), np.maximum(s1, plateau), False)
    return np.array([-push, along * cos - across * sin, along * sin + across * cos])
