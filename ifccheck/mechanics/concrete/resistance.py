"""What a reinforced section resists. N is positive in tension, My with -z in tension and Mz with -y in tension."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ifccheck.mechanics.concrete.laws import ConcreteLaw
from ifccheck.mechanics.concrete.section import ReinforcedSection, neutral_axis_depth
from ifccheck.mechanics.concrete.strains import at_failure, steel_strain_used
from ifccheck.mechanics.concrete.surface import Surface
from ifccheck.model.arrays import Floats

_CURVE_POINTS = 120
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
        utilisation[loaded] *= Surface(section, concrete).meet(rays[:, loaded] / utilisation[loaded])[0]
    return utilisation.reshape(forces.shape[1:])


def moment_capacity(section: ReinforcedSection, concrete: ConcreteLaw, N: float, angle: float) -> Capacity:
    """The greatest moment at constant N, its vector at `angle` from +My towards +Mz.

    Unsymmetric steel near its axial resistance also needs a least moment: `ray_utilisation` sees that.
    """
    used, plane = Surface(section, concrete).meet(np.array([[0.0], [math.cos(angle)], [math.sin(angle)]]), N)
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
    surface = Surface(section, concrete)
    cos, sin = math.cos(angle), math.sin(angle)
    N, M = surface.forces[0], cos * surface.forces[1] + sin * surface.forces[2]
    turns = np.linspace(0, 2 * np.pi, _CURVE_POINTS + 1)
    N, M = np.ptp(N) * np.cos(turns), np.ptp(M) * np.sin(turns)
    used = surface.meet(np.array([N, M * cos, M * sin]))[0]
    return InteractionCurve(N / used, M / used)
