"""Tablas 1 to 6 and Tabla 11. The first are lost from our text; these closed forms give every cell of the last."""

from functools import cache

import numpy as np

from ifccheck.model.arrays import Floats

E = 210e9
G = E / (2 * (1 + 0.296))
EULER_MARGIN = 5 / 3
"""The safety against ideal buckling, over γ."""

_GRID = np.concatenate([[0.0], np.arange(20, 600, 0.25)])
"""The straight line from 0 to 20 is 2.2.4.3."""
_HALVINGS = 40


def buckling_coefficient(slenderness: Floats, yield_strength: float) -> Floats:
    """ω"""
    elastic = EULER_MARGIN * yield_strength * slenderness**2 / (np.pi**2 * E)
    return np.maximum(np.interp(slenderness, _GRID, _omegas(yield_strength)), elastic)


def slenderness_for(omega: Floats, yield_strength: float) -> Floats:
    """The λ at which the tables give this ω."""
    return np.interp(omega, buckling_coefficient(_GRID, yield_strength), _GRID)


def reduced_stress(ideal: Floats, yield_strength: Floats | float) -> Floats:
    """σVK from σVKi: Engesser's stress, with the tangent modulus on a parabola from 0.8·σF to σF."""
    excess = np.maximum(1 - 0.8 * yield_strength / ideal, 0)
    slope = 0.1 * yield_strength / ideal
    return np.minimum(ideal, yield_strength * (0.8 + 0.2 * (np.sqrt(slope**2 + excess) - slope)))


def safety_ratio(slenderness: Floats, yield_strength: float) -> Floats:
    """ρ = γK/γ"""
    ideal = np.pi**2 * E / np.maximum(slenderness, 1e-3) ** 2
    return buckling_coefficient(slenderness, yield_strength) * reduced_stress(ideal, yield_strength) / yield_strength


def highest_safety_ratio(slenderness: Floats, yield_strength: float) -> Floats:
    """The greatest ρ up to λ. ρ itself dips on the way to the Euler range, which would reward a longer bar."""
    return np.interp(slenderness, _GRID, np.maximum.accumulate(safety_ratio(_GRID, yield_strength)))


@cache
def _omegas(yield_strength: float) -> Floats:
    """σF/σKr: the limit load of an eccentric strut as in DIN 4114, with the yield stress at 95 %."""
    slenderness = _GRID[1:]
    eccentricity = 2.317 * (0.05 + slenderness / 500)
    # The equation has false roots above this bound.
    low, high = np.zeros(len(slenderness)), 1.9 * yield_strength / (2 + eccentricity)
    for _ in range(_HALVINGS):
        stress = (low + high) / 2
        x = eccentricity * stress / (0.95 * yield_strength - stress)
        stands = stress * slenderness**2 / (np.pi**2 * E) < 1 - x + 0.25 * x**2 - 0.005 * x**3
        low, high = np.where(stands, stress, low), np.where(stands, high, stress)
    return np.concatenate([[1.0], yield_strength / high])
