"""Imperfections, effective lengths and nominal curvature (5.2, 5.8), and plain walls (12.6.5)."""

import math

import numpy as np

from ifccheck.codes.ec2.formulas import MPA, Value
from ifccheck.codes.ec2.formulas.materials import ES


def inclination(length: Value, members: int = 1) -> Value:
    """θi of (5.1)."""
    return 2 / np.sqrt(np.clip(length, 4, 9)) * math.sqrt(0.5 * (1 + 1 / max(members, 1))) / 200


def least_eccentricity(h: Value) -> Value:
    """6.1(4)"""
    return np.maximum(h / 30, 0.02)


def braced_factor(k1: float, k2: float) -> float:
    """(5.15)"""
    return 0.5 * math.sqrt((1 + k1 / (0.45 + k1)) * (1 + k2 / (0.45 + k2)))


def unbraced_factor(k1: float, k2: float) -> float:
    """(5.16)"""
    return max(math.sqrt(1 + 10 * k1 * k2 / (k1 + k2)), (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2)))


def slenderness_limit(creep: Value, omega: Value, moment_ratio: Value, n: Value) -> Value:
    """(5.13N)"""
    return 20 / (1 + 0.2 * creep) * np.sqrt(1 + 2 * omega) * (1.7 - moment_ratio) / np.sqrt(np.maximum(n, 1e-9))


def axial_factor(n: Value, omega: Value) -> Value:
    """Kr of (5.36)."""
    return np.clip((1 + omega - n) / (0.6 + omega), 0, 1)


def creep_factor(fck: Value, slenderness: Value, creep: Value) -> Value:
    """Kφ of (5.37)."""
    return np.maximum(1 + (0.35 + fck / MPA / 200 - slenderness / 150) * creep, 1)


def second_order_eccentricity(factors: Value, fyd: Value, d: Value, length: Value, c: float) -> Value:
    """e2 of (5.33) and (5.34). `factors` is Kr·Kφ."""
    return factors * fyd / ES / (0.45 * d) * length**2 / c


def wall_factor(eccentricity: Value, length: Value, thickness: Value) -> Value:
    """Φ of (12.11)."""
    share = 1 - 2 * eccentricity / thickness
    return np.maximum(np.minimum(1.14 * share - 0.02 * length / thickness, share), 0)
