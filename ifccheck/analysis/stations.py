"""Chooses the points along the bars at which results are given.

A station's code is twice its position in ticks, plus one unless it lies just before a point load.
"""

from collections.abc import Sequence

import numpy as np

from ifccheck.analysis.loading import TICKS, from_ticks, to_ticks
from ifccheck.analysis.spans import Places, Terms, integrate, start_terms
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.forces import MY, MZ, VY, VZ

_INTERVALS = 12
_PEAKS = 4
"""The most stations that a bar gets for peaks of moment. It bounds memory where cases are many."""
_LEAST_GAIN = 1e-6
"""A peak gets a station where it exceeds the moment at its neighbours by this share."""


def choose_stations(length: Floats, terms: Sequence[Terms], start_forces: Floats) -> Places:
    """Equal intervals, the edges of loads and the peaks of moment. `start_forces` is (bars, 6, cases)."""
    bars = [np.repeat(np.arange(len(length)), _INTERVALS + 1)]
    codes = [np.tile(np.arange(_INTERVALS + 1) * (TICKS // _INTERVALS) * 2 + 1, len(length))]
    for loads in terms:
        after = 2 * to_ticks(loads.start, length[loads.bar]) + 1
        inside = (after > 1) & (after < 2 * TICKS)
        jumps = inside & (loads.order == 0)
        bars += [loads.bar[inside], loads.bar[jumps]]
        codes += [after[inside], after[jumps] - 1]
    places = _places(np.concatenate(bars), np.concatenate(codes), length)
    if not terms:
        return places

    peaks = [_peaks(places, loads, start_forces[..., column]) for column, loads in enumerate(terms)]
    bar, x, gain = (np.concatenate(column) for column in zip(*peaks, strict=True))
    ranked = np.lexsort((-gain, bar))
    kept = ranked[np.arange(len(bar)) - np.searchsorted(bar[ranked], bar[ranked]) < _PEAKS]
    # Cases that differ only in size have one peak, which rounding must not turn into several.
    ticks = np.round(to_ticks(x[kept], length[bar[kept]]), -6)
    return _places(np.concatenate([*bars, bar[kept]]), np.concatenate([*codes, 2 * ticks + 1]), length)


def _places(bar: Ints, codes: Ints, length: Floats) -> Places:
    """A point load at a bar's very end goes straight to the joint, so the last station lies before it."""
    stride = 2 * TICKS + 2
    bar, codes = np.divmod(np.unique(bar * stride + codes), stride)
    ticks, after = np.divmod(codes, 2)
    return Places(bar, from_ticks(ticks, length[bar]), (after == 1) & (ticks < TICKS))


def _peaks(places: Places, loads: Terms, start_forces: Floats) -> tuple[Ints, Floats, Floats]:
    """Where a shear passes through zero between stations: the bar, x, and how much the moment gains there."""
    forces = integrate(loads, places)[0] + integrate(start_terms(start_forces), places)[0]
    shear, moment = forces[[VY, VZ]], forces[[MZ, MY]]
    step = np.diff(places.x)
    plane, index = np.nonzero((shear[:, :-1] * shear[:, 1:] < 0) & (step > 0))
    before, after, step = shear[plane, index], shear[plane, index + 1], step[index]
    share = before / (before - after)
    gain = np.minimum(np.abs(before) * share, np.abs(after) * (1 - share)) * step / 2
    worth = gain > _LEAST_GAIN * np.maximum(np.abs(moment[plane, index]), 1.0)
    return places.bar[index][worth], (places.x[index] + share * step)[worth], gain[worth]
