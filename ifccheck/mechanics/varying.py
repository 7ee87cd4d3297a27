"""Struts whose section varies along their length."""

from functools import lru_cache

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal

from ifccheck.mechanics.plates import SECTIONS_KEPT
from ifccheck.model.arrays import Floats

_STEPS = 2000
_DEPTH_POWER = 3


@lru_cache(SECTIONS_KEPT)
def tapered_inertia(largest: float, least: float, form: str, ends: str, full_share: float) -> float:
    """The I of the prismatic strut that buckles with the tapered one, both pinned at their ends.

    `largest` and `least` are the inertias about one axis, in m⁴; the rest is as in `Taper`. I goes with the cube
    of the size that tapers, which is safe for an I section or a lattice, where it is nearer the square. A parabola
    is level at the full section. For a strut with other ends, only `least` is sure to be safe.
    """
    if least >= largest:
        return largest
    places = np.arange(1, _STEPS) / _STEPS
    from_small = {"both": 1 - np.abs(2 * places - 1), "start": places, "end": places}[ends]
    small = (least / largest) ** (1 / _DEPTH_POWER)
    inertia = (small + (1 - small) * _growth(from_small / (1 - full_share), form)) ** _DEPTH_POWER
    # Central differences of -I·w'' = P·w, made symmetric.
    lowest = eigvalsh_tridiagonal(2 * inertia, -np.sqrt(inertia[1:] * inertia[:-1]), "i", (0, 0))[0]
    return max(least, largest * float(lowest) * (_STEPS / np.pi) ** 2)


def _growth(along: Floats, form: str) -> Floats:
    """From 0 at the small end to 1 where `along` reaches 1."""
    share = np.minimum(along, 1.0)
    return {"linear": share, "parabolic": share * (2 - share), "stepped": 1.0 * (along > 1 + 1e-9)}[form]
