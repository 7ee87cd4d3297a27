"""The resistances of single fasteners, welds and T-stubs in EN 1993-1-8:2005."""

import math

from ifccheck.codes.ec3.steel import LEAST_HARDENING
from ifccheck.model.joints import Fastener, FastenerKind
from ifccheck.model.material import Grade

_CORRELATION = ((240e6, 0.8), (280e6, 0.85), (360e6, 0.9))
"""(greatest nominal yield, βw) of Table 4.1."""


def strengths(grade: Grade | None, thickness: float) -> tuple[float, float] | None:
    """fy and fu."""
    fy = grade.strength(thickness) if grade else None
    return (fy, grade.fu or LEAST_HARDENING * fy) if grade and fy else None


def shear_terms(fastener: Fastener, fy: float, fu: float) -> tuple[float, float]:
    """αv and the area of Table 3.4. The more ductile classes, 4.6, 5.6 and 8.8, keep 0.6 in the thread."""
    if fastener.kind is FastenerKind.RIVET:
        return 0.6, math.pi * fastener.hole**2 / 4
    if fastener.kind is FastenerKind.ANCHOR:
        return 0.44 - 0.0003 * max(fy / 1e6, 235), fastener.stress_area
    if not fastener.threads_in_shear:
        return 0.6, fastener.shank_area
    ductile = fy / fu < 0.7 or (790e6 <= fu <= 850e6 and fy / fu < 0.82)
    return 0.6 if ductile else 0.5, fastener.stress_area


def tension_terms(fastener: Fastener) -> tuple[float, float]:
    """k2 and the area of Table 3.4. An anchor's thread may be cut, which 3.6.1(3) lowers by 0.85."""
    if fastener.kind is FastenerKind.RIVET:
        return 0.6, math.pi * fastener.hole**2 / 4
    return 0.9 * (0.85 if fastener.kind is FastenerKind.ANCHOR else 1.0), fastener.stress_area


def bearing_factors(
    end: float, edge: float, pitch: float, gauge: float, hole: float, fub_over_fu: float
) -> tuple[float, float]:
    """k1 and αb of the group's weakest fastener. The pitch or gauge is infinite where there is one row or line."""
    k1 = min(2.8 * edge / hole - 1.7, 1.4 * gauge / hole - 1.7, 2.5)
    return max(k1, 0.0), max(min(end / (3 * hole), pitch / (3 * hole) - 0.25, fub_over_fu, 1.0), 0.0)


def long_joint_factor(length: float, diameter: float) -> float:
    """(3.5)"""
    return min(max(1 - (length - 15 * diameter) / (200 * diameter), 0.75), 1.0)


def packing_factor(packing: float, diameter: float) -> float:
    """(3.3)"""
    return min(9 * diameter / (8 * diameter + 3 * packing), 1.0)


def clearance_factor(fastener: Fastener, fy: float, fu: float) -> float:
    """3.6.1(5): an M12 or M14 in a hole of 2 mm clearance, unless it is of class 4.6 or 5.6."""
    loose = fastener.diameter < 0.015 and fastener.hole - fastener.diameter > 1.1e-3
    return 0.85 if loose and fy / fu > 0.7 and fastener.kind not in (FastenerKind.RIVET, FastenerKind.ANCHOR) else 1.0


def is_oversized(fastener: Fastener) -> bool:
    return fastener.hole - fastener.diameter > (2.1e-3 if fastener.diameter < 0.026 else 3.1e-3)


def one_leg_factor(count: int, pitch: float, hole: float) -> float:
    """β2 or β3 of Table 3.8."""
    share = min(max((pitch / hole - 2.5) / 2.5, 0.0), 1.0)
    return 0.4 + 0.3 * share if count == 2 else 0.5 + 0.2 * share


def weld_correlation(grade: Grade) -> float:
    return next((factor for limit, factor in _CORRELATION if (grade.strength() or math.inf) <= limit), 1.0)


def t_stub_modes(plastic_moment: float, m: float, e: float, bolts: float, prying: bool) -> tuple[float, float, float]:
    """Of one side of a T-stub, by Table 6.2. `bolts` is the tension resistance of that side's bolts."""
    n = min(e, 1.25 * m)
    flange = (2 if prying else 1) * plastic_moment / m
    return flange, (plastic_moment + n * bolts) / (m + n), bolts
