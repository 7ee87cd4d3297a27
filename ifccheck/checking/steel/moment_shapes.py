"""What the shape of a moment diagram does to buckling, for any diagram.

With the sideways bending eliminated, and no help from warping, the twist of a beam between forks obeys the equation
of a string. Its lowest eigenvalue under the weight M² gives C1, and under the transverse load C2. Each is found with
its own worst mode, so together they bound the critical moment from below.
"""

from functools import cached_property
from typing import Any

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.model.arrays import Flags, Floats, Ints

_STEPS = 24
_GRID = np.linspace(0, 1, _STEPS + 1)
_INNER = _GRID[1:-1]
_GREEN = np.minimum.outer(_INNER, _INNER) * (1 - np.maximum.outer(_INNER, _INNER)) / _STEPS
_UNIFORM = float(np.linalg.eigvalsh(_GREEN)[-1])
_ROUNDS = 4
_JUMP = 1e-3
"""Stations this close are the two sides of an applied moment."""
_STRAIGHT = 0.01
"""Of the peak. A diagram that leaves its chord by less has no transverse load."""
_TINY = 1e-12
_WAVES = np.arange(1, 11)
_MOST_GAIN = 4.0
"""Beyond it the compressed stretch is too short for the waves to be trusted."""


class Diagram:
    """The moment along each span, over its peak. Results are arrays of (combination, station).

    A span that is `mirrored` has a free tip. It is joined there to its image, and buckles as one of twice the length.
    """

    def __init__(self, bars: Bars, spans: Spans[Any], moment: Floats, mirrored: bool = False) -> None:
        self._bars, self._spans, self._moment = bars, spans, moment
        self._first = np.unique(spans.start)
        self._places = np.tile(_GRID, (len(self._first), 1))
        if mirrored:
            free = np.array([span.free for span in spans.items])
            self._places[free[:, 1]] = 1 - np.abs(2 * _GRID - 1)
            self._places[free[:, 0]] = np.abs(2 * _GRID - 1)
        self.peak: Floats = spans.highest(np.abs(moment))
        self._shape = self._sampled(moment)

    def _sampled(self, moment: Floats) -> Floats:
        """(combination, span, place)"""
        distance, first = self._bars.distance, self._first[:, None]
        last = self._spans.end[first]
        target = distance[first] + self._places * (distance[last] - distance[first])
        left = np.clip(np.searchsorted(distance, target, "right") - 1, first, last - 1)
        share = np.clip((target - distance[left]) / np.maximum(distance[left + 1] - distance[left], _TINY), 0, 1)
        values = moment[:, left] * (1 - share) + moment[:, left + 1] * share
        return values / np.maximum(self.peak[:, first], _TINY)

    def _spread(self, per_span: Floats) -> Floats:
        return per_span[:, self._spans.of_station]

    @cached_property
    def c1(self) -> Floats:
        return self._spread(1 / np.sqrt(np.maximum(_string(self._shape[..., 1:-1] ** 2), 0.01)))

    @cached_property
    def extremes(self) -> tuple[Floats, Floats]:
        """The least and the greatest moment, over the peak."""
        peak = np.maximum(self.peak, _TINY)
        return self._spans.lowest(self._moment) / peak, self._spans.highest(self._moment) / peak

    @cached_property
    def _loads(self) -> Floats:
        """q·L²/M at the inner places, positive where it gives a positive moment."""
        jumps = np.diff(self._moment, axis=1, prepend=0.0) * (np.diff(self._bars.distance, prepend=-1.0) < _JUMP)
        jumped = np.cumsum(jumps, axis=1)
        return -np.diff(self._sampled(self._moment - (jumped - jumped[:, self._spans.start])), 2) * _STEPS**2

    def tipping(self, sign: int, share: Floats) -> Floats:
        """2·C2/C1 of the loads of one sign, within any `share` of the span's length. It is 1 for one point load."""
        loads = np.maximum(sign * self._loads, 0)
        whole = _string(loads) * _UNIFORM
        part = share[self._first, None, None]
        if (part < 1).any():
            # The trace of a window's operator bounds its eigenvalue, wherever the window lies.
            apart = np.subtract.outer(_INNER, _INNER)
            window = np.maximum(part / 4 - apart**2 / np.maximum(part, _TINY), 0) / _STEPS
            trace = np.einsum("csi,sij->csj", loads, window).max(axis=2)
            whole = np.where(part[:, 0, 0] < 1, np.minimum(whole, trace), whole)
        return self._spread(whole) * np.maximum(share, 1) ** 2

    def gain_about_held_flange(self, sign: int, warping_share: Floats, where: Flags) -> Floats:
        """Mcr over that under uniform moment, of a beam that twists about one flange. `sign` compresses the other.

        `warping_share` is the part of the stiffness against a half wave that is not from G·It.
        """
        gain = np.ones(self._shape.shape[:2])
        rows, columns = np.nonzero(where[:, self._first])
        peak = np.maximum(self._spans.highest(sign * self._moment) / np.maximum(self.peak, _TINY), _TINY)
        shape = np.maximum(sign * self._shape[rows, columns] / peak[rows, self._first[columns], None], -2)
        shape[:, [0, -1]] /= 2
        waves = np.cos(np.pi * np.outer(_GRID, _WAVES))
        products = (waves[:, :, None] * waves[:, None, :]).reshape(len(_GRID), -1) * 2 / _STEPS
        work = (shape @ products).reshape(-1, len(_WAVES), len(_WAVES))
        share = warping_share[self._first[columns], None]
        soft = 1 / np.sqrt(1 - share + share * _WAVES**2)
        highest = np.linalg.eigvalsh(work * soft[:, :, None] * soft[:, None, :])[:, -1]
        gain[rows, columns] = 1 / np.clip(highest, 1 / _MOST_GAIN, 1)
        return self._spread(gain)

    @cached_property
    def ends(self) -> tuple[Floats, Floats]:
        """The greater end moment, over the peak and with its sign; and ψ, the other one over it."""
        start, end = self._shape[..., 0], self._shape[..., -1]
        greater, other = np.where(np.abs(start) >= np.abs(end), [start, end], [end, start])
        psi = np.divide(other, greater, out=np.ones_like(other), where=np.abs(greater) > _TINY)
        return self._spread(greater), self._spread(psi)

    @cached_property
    def _off_chord(self) -> Floats:
        return np.abs(self._shape - self._shape[..., :1] * (1 - _GRID) - self._shape[..., -1:] * _GRID)

    @cached_property
    def bow(self) -> Floats:
        """How far the diagram leaves its chord, over the peak. Zero where it is straight."""
        bow = self._off_chord.max(axis=2)
        return self._spread(np.where(bow > _STRAIGHT, bow, 0.0))

    @cached_property
    def span_moments(self) -> tuple[Floats, Floats]:
        """Over the peak: that in the middle, and that where the diagram is furthest from its chord."""
        middle = self._spread(self._shape[..., _STEPS // 2])
        # Of places that are equally far off, as between two point loads, that with more moment counts.
        furthest: Ints = (self._off_chord + _STRAIGHT * np.abs(self._shape)).argmax(axis=2)
        there = self._spread(np.take_along_axis(self._shape, furthest[..., None], axis=2)[..., 0])
        return middle, np.where(self.bow > 0, there, middle)

    @cached_property
    def deflection(self) -> Floats:
        """π²·E·I·δ/(L²·M), with δ off the chord. It is 1 for a half sine wave."""
        return self._spread(np.pi**2 * np.abs(self._shape[..., 1:-1] @ _GREEN).max(axis=2))


def _string(weight: Floats) -> Floats:
    """The greatest eigenvalue of a string's flexibility under `weight`, over that under a weight of 1."""
    mode = np.sin(np.pi * _INNER)
    for _ in range(_ROUNDS):
        last, load = mode, weight * mode
        mode = load @ (_GREEN / _UNIFORM)
    return np.einsum("csi,csi->cs", load, mode) / np.maximum(np.einsum("csi,csi->cs", load, last), 1e-300)
