"""What a reinforced section resists. N is positive in tension, My with -z in tension and Mz with -y in tension."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ifccheck.mechanics.concrete.laws import ConcreteLaw
from ifccheck.mechanics.concrete.section import ReinforcedSection, neutral_axis_depth
from ifccheck.mechanics.concrete.strains import at_failure, steel_strain_used
from ifccheck.mechanics.concrete.surface import Surface
from ifccheck.model.arrays import Floats

_EVEN_TURNS = 24
_SURFACES_KEPT = 32
_STRAIN_TOLERANCE = 2e-6
_AT_LIMIT = 1 - 1e-9


@dataclass(frozen=True)
class Capacity:
    """All is zero, and the domain empty, where the section resists no such moment with that axial force."""

    M: float
    depth: float
    """Of the neutral axis, from the most compressed corner and square to the axis."""
    concrete_strain: float
    """At that corner, positive in compression."""
    steel_strain: float
    """Of the most stretched bar, positive in tension."""
    domain: str
    """1, 2, 3, 4, 4a or 5."""


class InteractionCurve(NamedTuple):
    """A closed curve. M is positive along the angle asked for."""

    N: Floats
    M: Floats


def ray_utilisation(
    section: ReinforcedSection, concrete: ConcreteLaw, N: ArrayLike, My: ArrayLike, Mz: ArrayLike
) -> Floats:
    """The forces over the resistance in the same proportions. Infinite where nothing resists; NaN for NaN."""
    forces = np.array(np.broadcast_arrays(N, My, Mz), float)
    rays = forces.reshape(3, -1)
    utilisation = np.abs(rays).max(axis=0)
    loaded = np.isfinite(utilisation) & (utilisation > 0)
    if loaded.any():
        utilisation[loaded] *= _surface(section, concrete).meet(rays[:, loaded] / utilisation[loaded])[0]
    return utilisation.reshape(forces.shape[1:])


def moment_capacity(section: ReinforcedSection, concrete: ConcreteLaw, N: float, angle: float) -> Capacity:
    """The greatest moment at constant N, its vector at `angle` from +My towards +Mz.

    Unsymmetric steel near its axial resistance also needs a least moment: `ray_utilisation` sees that.
    """
    ray = np.array([[0.0], [math.cos(angle)], [math.sin(angle)]])
    used, plane = _surface(section, concrete).meet(ray, N, _STRAIN_TOLERANCE)
    if not np.isfinite(used[0]):
        return Capacity(0.0, 0.0, 0.0, 0.0, "")
    plane = at_failure(section, concrete, plane)
    bars = section.at_bars @ plane
    return Capacity(
        M=float(1 / used[0]),
        depth=float(neutral_axis_depth(section, plane)[0]),
        concrete_strain=float(-(section.at_corners @ plane).min()),
        steel_strain=float(bars.max()) if bars.size else 0.0,
        domain=_domain(section, plane),
    )


def _domain(section: ReinforcedSection, plane: Floats) -> str:
    corners, bars = section.at_corners @ plane, section.at_bars @ plane
    if corners.min() >= 0:
        return "1"
    if corners.max() < 0:
        return "5"
    if steel_strain_used(section, plane)[0] >= _AT_LIMIT:
        return "2"
    if any(bars[rows].max() >= law.yield_strain for law, rows in section.bars_by_law.items()):
        return "3"
    return "4" if (bars > 0).any() else "4a"


def interaction_curve(section: ReinforcedSection, concrete: ConcreteLaw, angle: float) -> InteractionCurve:
    """The cut through the resistance surface that holds the N axis and the moment vector at `angle`."""
    surface = _surface(section, concrete)
    cos, sin = math.cos(angle), math.sin(angle)
    axes = np.array([[1.0, 0.0, 0.0], [0.0, cos, sin]])
    size = np.ptp(axes @ surface.forces, axis=1)[:, None]
    N, M = axes @ surface.cut(np.array([0.0, -sin, cos])) / size
    turns = np.unique(np.append(np.arctan2(M, N).round(4), np.linspace(-np.pi, np.pi, _EVEN_TURNS + 1)))
    turns = turns[np.abs(turns) <= np.pi]
    rays = size * np.array([np.cos(turns), np.sin(turns)])
    points = rays / surface.meet(axes.T @ rays)[0]
    points[:, -1] = points[:, 0]
    return InteractionCurve(*points)


@lru_cache(_SURFACES_KEPT)
def _surface(section: ReinforcedSection, concrete: ConcreteLaw) -> Surface:
    return Surface(section, concrete)
