"""43.2 for an isolated column: equilibrium of second order, with the curvature of its critical section."""

from functools import lru_cache

import numpy as np

from ifccheck.checking.concrete.layout import Layout
from ifccheck.codes.eh80.layers import against_curves, bar_depths, layers_of
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.mechanics.concrete.resistance import ray_utilisation
from ifccheck.model.arrays import Floats

PEAK_STRAIN = 0.0022
_GRADES = (125, 150, 200, 250, 300, 350, 400, 450, 500)
_ULTIMATE_STRAINS = (3.8, 3.7, 3.6, 3.5, 3.4, 3.3, 3.2, 3.1, 3.0)
_MODULI = (260, 270, 290, 305, 320, 335, 350, 360, 370)
_STRAINS = np.geomspace(0.01, 1, 36)
_DEPTHS = np.geomspace(0.03, 20, 48)


def table_values(fck: float) -> tuple[float, float]:
    """εcu and Ecm of Tabla 43.2.2."""
    strain, modulus = (np.interp(fck / KP_PER_CM2, _GRADES, row) for row in (_ULTIMATE_STRAINS, _MODULI))
    return float(strain) / 1000, float(modulus) * 1000 * KP_PER_CM2


def stress_share(strain: Floats, fcd: Floats | float, modulus: Floats | float) -> Floats:
    """σc/fcd, by the commentary to 43.2.2."""
    eta, k = np.maximum(strain, 0) / PEAK_STRAIN, 1.1 * modulus * PEAK_STRAIN / fcd
    return np.maximum(k * eta - eta**2, 0) / np.maximum(1 + (k - 2) * eta, 1e-9)


def slender_utilisation(
    layout: Layout, axis: str, length: float, fck: float, creep: float, N: Floats, M: Floats
) -> Floats:
    """The compression N over the greatest that the column carries at the first-order eccentricity M/N."""
    used = np.zeros(N.shape)
    for sense in (1.0, -1.0):
        own = np.signbit(M) == (sense < 0)
        if own.any():
            used[own] = against_curves(_states(layout, axis, sense, length, fck, creep), N[own], np.abs(M[own]))
    return used


@lru_cache(maxsize=64)
def _states(layout: Layout, axis: str, sense: float, length: float, fck: float, creep: float) -> Floats:
    """N and the first-order moment, for a grid of planes of strain."""
    section, fcd = layout.reinforced, layout.concrete.peak / 0.85
    layers = layers_of(section.outline, axis, sense)
    depths, (ultimate, modulus) = bar_depths(section, layers, axis, sense), table_values(fck)
    top = (1 + creep) * ultimate * _STRAINS[:, None, None]
    curvature = top / (layers.edges[-1] * _DEPTHS[:, None])
    concrete = fcd * stress_share((top - curvature * layers.depths) / (1 + creep), fcd, modulus) * layers.areas
    N, M = concrete.sum(axis=-1), concrete @ (layers.top - layers.depths)
    for depth, area, law in zip(depths, section.area, section.steel_laws, strict=True):
        push = -area * law.stress((curvature * depth - top)[..., 0])
        N, M = N + push, M + push * (layers.top - depth)

    # The curvature is even for the moment of first order, and a sine for that of the deflection.
    sag = N * curvature[..., 0] * length**2
    real = (N > 0) & (M > 0)
    M = np.where(real, M, 1.0)
    first = (M - sag / np.pi**2) / (1 + np.abs(sag) / M * (1 / 8 - 1 / np.pi**2))
    moments = (sense * M, 0.0) if axis == "y" else (0.0, sense * M)
    beyond = np.maximum(ray_utilisation(section, layout.concrete, -N, *moments), 1)
    return np.where(real, np.array([N, first]) / beyond, np.nan)
