"""Deflections measured from the points that carry a span."""

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Span


class DeflectionGauge:
    """Measures across the chord of each span, along local y or z. A cantilever is measured from its root."""

    def __init__(self, bars: Bars, spans: Spans[Span], axis: int) -> None:
        self.spans = spans
        chord = bars.points[spans.end] - bars.points[spans.start]
        self.length: Floats = np.linalg.norm(chord, axis=1)
        along = chord / self.length[:, None]
        across = bars.axes[:, axis] - along * np.einsum("sk,sk->s", bars.axes[:, axis], along)[:, None]
        self._across = across / np.linalg.norm(across, axis=1)[:, None]
        position = np.einsum("sk,sk->s", bars.points - bars.points[spans.start], along) / self.length
        free_start, free_end = spans.each(lambda span: span.free).T
        self._share_of_end = np.where(free_end, 0.0, np.where(free_start, 1.0, position))
        self._bars = bars
        # The bearings of a truss are in other runs, so a part of its chord is measured from where it was.
        truss_span = spans.each(lambda span: span.within or 0.0)
        self._relative = truss_span == 0
        self.length = np.where(self._relative, self.length, truss_span)

    def measure(self, displacements: Floats) -> Floats:
        """The size of the deflection, from (3, rows, stations) displacements."""
        datum = displacements[..., self.spans.start] * (1 - self._share_of_end)
        datum += displacements[..., self.spans.end] * self._share_of_end
        return self._with_peaks(np.abs(np.einsum("krs,sk->rs", displacements - datum * self._relative, self._across)))

    def _with_peaks(self, values: Floats) -> Floats:
        """Raises each local maximum to the vertex of the parabola through it and its neighbours."""
        gaps = np.diff(self._bars.distance)
        inside = (self._bars.of_station[:-2] == self._bars.of_station[2:]) & (np.minimum(gaps[:-1], gaps[1:]) > 1e-6)
        rise = np.diff(values, axis=1)
        rows, before = np.nonzero((rise[:, :-1] > 0) & (rise[:, 1:] <= 0) & inside)
        left, right = rise[rows, before] / gaps[before], rise[rows, before + 1] / gaps[before + 1]
        curvature = (left - right) / (gaps[before] + gaps[before + 1])
        values[rows, before + 1] += (left - curvature * gaps[before]) ** 2 / (4 * curvature)
        return values
