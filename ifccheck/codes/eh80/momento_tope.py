"""Article 37: the simplified method of the momento tope."""

from functools import lru_cache

import numpy as np

from ifccheck.codes.eh80.layers import against_curves, bar_depths, layers_of
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Floats

_STRAIN = 0.0035
_CAP = 4000 * KP_PER_CM2
_DEPTHS = np.concatenate([np.linspace(1e-4, 1, 160), 1 / np.linspace(0.98, 1e-4, 40)])
"""Of the neutral axis, over d."""


def tope_utilisation(section: ReinforcedSection, fcd: float, axis: str, N: Floats, M: Floats) -> Floats:
    """In one plane, along the ray. N is positive in tension."""
    return against_curves(_curve(section, fcd, axis), N, M)


@lru_cache(maxsize=512)
def _curve(section: ReinforcedSection, fcd: float, axis: str) -> Floats:
    return np.concatenate([_branch(section, fcd, axis, 1.0), _branch(section, fcd, axis, -1.0)[:, ::-1]], axis=1)


def _branch(section: ReinforcedSection, fcd: float, axis: str, sense: float) -> Floats:
    """From simple tension to simple compression."""
    layers = layers_of(section.outline, axis, sense)
    depths, h = bar_depths(section, layers, axis, sense), layers.edges[-1]
    lower = depths > h / 2
    d = float(np.average(depths[lower], weights=section.area[lower])) if lower.any() else 0.9 * h
    x = _DEPTHS * d
    block = np.where(x <= d, 0.75 * x, d * (x - 0.75 * d) / np.maximum(x - 2 * d / 3, d / 3))
    area, moment = layers.above(np.append(block, d))
    about_steel = area * d - moment
    stress = fcd * np.minimum(1, 0.7 * about_steel[-1] / about_steel[:-1])
    area, moment = area[:-1], moment[:-1]

    E, tension, most = np.array([(law.E, law.tension, law.compression) for law in section.steel_laws]).reshape(-1, 3).T
    most = np.minimum(most, _CAP)
    steel = np.where(depths <= 0.2 * d, -most, np.clip(E * _STRAIN * (depths / x[:, None] - 1), -most, tension))
    pulls = np.vstack([tension, steel]) * section.area
    N = pulls.sum(axis=1) - np.append(0.0, stress * area)
    M = pulls @ (depths - layers.top) + np.append(0.0, stress * (area * layers.top - moment))
    return np.array([N, sense * M])
