"""Forces and displacements along bars, by exact integration from each bar's start."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ifccheck.analysis.algebra import ranges
from ifccheck.analysis.elements import Elements
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import MY, MZ, VY, VZ, N, T

_FACTORIALS = np.array([1.0, 1.0, 2.0, 6.0, 24.0, 120.0])
_SIGNS = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])[:, None]
"""From the sum of the loads before a section to its internal forces."""


@dataclass(frozen=True, eq=False)
class Places:
    """Points on bars, in the order of their bars."""

    bar: Ints
    x: Floats
    past: Flags
    """Whether a point load at this very x lies behind the point."""


@dataclass(frozen=True, eq=False)
class Terms:
    """Macaulay's brackets: each adds value · ⟨x − start⟩^order / order! to the load that lies behind x."""

    bar: Ints
    start: Floats
    order: Ints
    """0 for a point load, 1 for a uniform one and 2 for one that rises from nothing."""
    value: Floats
    """(terms, 6), in local axes."""


def start_terms(start_forces: Floats) -> Terms:
    """The (bars, 6) start forces as point loads."""
    count = len(start_forces)
    return Terms(np.arange(count), np.zeros(count), np.zeros(count, dtype=np.intp), start_forces)


def integrate(terms: Terms, places: Places) -> Floats:
    """(3, 6, places): the internal forces that the terms cause, and their first and second integrals."""
    term, place = ranges(np.searchsorted(places.bar, terms.bar), np.searchsorted(places.bar, terms.bar, "right"))
    reach = places.x[place] - terms.start[term]
    behind = (reach > 0) | ((reach == 0) & places.past[place])
    term, place, reach = term[behind], place[behind], reach[behind]
    order = terms.order[term]
    weights = sparse.coo_array((reach**order / _FACTORIALS[order], (place, term)), (len(places.x), len(terms.bar)))
    sums = np.empty((4, 6, len(places.x)))
    for depth in range(4):
        sums[depth] = (weights @ terms.value).T
        weights.data *= reach / (order + depth + 1)
    forces = sums[:3] * _SIGNS
    forces[:, MY] += sums[1:, VZ]
    forces[:, MZ] += sums[1:, VY]
    return forces


def distortion(elements: Elements, places: Places, integrals: Floats, strains: Floats) -> Floats:
    """(places, 6): the local motion of each place while the bar's start stands still.

    `strains` (bars, 4) are free of stress: strain, twist rate, w'' and v''.
    """
    x, free = places.x, strains[places.bar].T
    once, twice = np.einsum("pij,djp->dip", elements.compliance[places.bar], integrals[1:, [N, T, MY, MZ]])
    stretch, twist, slope_z, slope_y = once + free * x
    w, v = twice[2:] + free[2:] * x**2 / 2
    return np.column_stack([stretch, v, w, twist, -slope_z, slope_y])


def effects_along(
    elements: Elements, places: Places, integrals: Floats, strains: Floats, start_motion: Floats
) -> tuple[Floats, Floats]:
    """(6, places) forces about the centroid and (3, places) world displacements, from the (bars, 6) start motion."""
    start = start_motion[places.bar]
    local = start[:, :3] + distortion(elements, places, integrals, strains)[:, :3]
    local[:, 1] += start[:, 5] * places.x
    local[:, 2] -= start[:, 4] * places.x
    forces = integrals[0].copy()
    forces[[MZ, MY]] += forces[N] * elements.centroid[places.bar].T
    return forces, np.einsum("pij,pi->jp", elements.axes[places.bar], local)
