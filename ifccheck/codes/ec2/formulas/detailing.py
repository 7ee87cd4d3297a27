"""Cover, bond, and the least steel (4.4.1, 8, 9)."""

import numpy as np

from ifccheck.codes.ec2.formulas import MPA, Value
from ifccheck.codes.ec2.formulas.materials import tensile_strength

_DURABILITY = {
    "X0": (0, 30),
    "XC1": (5, 30),
    "XC2": (15, 35),
    "XC3": (15, 35),
    "XC4": (20, 40),
    "XD1": (25, 40),
    "XS1": (25, 40),
    "XD2": (30, 40),
    "XS2": (30, 45),
    "XD3": (35, 45),
    "XS3": (35, 45),
}
"""The cover in mm of Table 4.4N for class S2 before its floor of 10 mm, and the fck in MPa that saves a class."""
_ROW_STEP = 5


def durability_cover(exposure: str, fck: float, structural_class: int, slab: bool) -> float:
    """cmin,dur by Tables 4.3N and 4.4N."""
    cover, strong = _DURABILITY[exposure]
    row = max(structural_class - (fck >= strong * MPA) - slab, 1)
    return max(cover + _ROW_STEP * (row - 2), 10) / 1000


def bond_strength(fck: Value, diameter: Value, good: Value, tension_factor: float) -> Value:
    """fbd of (8.2). `tension_factor` is αct/γc."""
    fctd = tension_factor * 0.7 * tensile_strength(np.minimum(fck, 60 * MPA))
    return 2.25 * np.where(good, 1, 0.7) * np.minimum(1.32 - 10 * diameter, 1) * fctd


def basic_anchorage(diameter: Value, stress: Value, bond: Value) -> Value:
    """lb,rqd of (8.3)."""
    return diameter / 4 * stress / bond


def least_anchorage(basic: Value, diameter: Value) -> Value:
    """(8.6)"""
    return np.maximum(np.maximum(0.3 * basic, 10 * diameter), 0.1)


def lap_length(basic: Value, diameter: Value, share: Value) -> Value:
    """l0 of (8.10) and (8.11) with α1 to α5 at 1. `share` of the bars is lapped in one place."""
    alpha_6 = np.clip(np.sqrt(share / 0.25), 1, 1.5)
    return np.maximum(np.maximum(alpha_6 * basic, 15 * diameter), 0.2)


def least_tension_ratio(fck: Value, fyk: Value) -> Value:
    """(9.1N)"""
    return np.maximum(0.26 * tensile_strength(fck) / fyk, 0.0013)


def least_link_ratio(fck: Value, fyk: Value) -> Value:
    """(9.5N)"""
    return 0.08 * np.sqrt(fck * MPA) / fyk
