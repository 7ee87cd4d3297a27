"""The deflection of spans whose curvature is known, as that of cracked concrete is."""

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Span

_SAME_PLACE = 1e-4


class CurvatureGauge:
    """Measures along local z (`axis` 2, from the curvature of My) or local y (`axis` 1, from that of Mz)."""

    def __init__(self, bars: Bars, spans: Spans[Span], axis: int = 2) -> None:
        self.spans = spans
        self._bars, self._axis = bars, axis
        self._sign = bars.moment_signs[2 - axis]
        self._step = np.diff(bars.distance) * (spans.of_station[:-1] == spans.of_station[1:])
        self.length: Floats = bars.distance[spans.end] - bars.distance[spans.start]
        free_start, free_end = spans.each(lambda span: span.free).T
        self._root = np.where(free_start, spans.end, spans.start)
        self._overhangs = free_start | free_end

    def measure(self, curvature: Floats) -> Floats:
        """The deflection towards -z (or -y), from a (rows, stations) curvature with the sign of the moment.

        It is from the chord of each span, or from the tangent at the root of a cantilever.
        """
        slope, rise = self._integrate(curvature * self._sign)
        beyond_root = self._bars.distance - self._bars.distance[self._root]
        from_tangent = rise - rise[..., self._root] - slope[..., self._root] * beyond_root
        return -np.where(self._overhangs, from_tangent, self.spans.off_chord(rise)) * self._sign

    def root_turn(self, displacements: Floats, elastic_curvature: Floats) -> Floats:
        """What the turning of its root adds to a cantilever's deflection in the frame. Zero in other spans.

        `elastic_curvature` is M/EI with the frame's own stiffness, which gave the (3, rows, stations) displacements.
        """
        moved = displacements - displacements[..., self._root]
        whole = -np.einsum("krs,sk->rs", moved, self._bars.axes[:, self._axis])
        return np.where(self._overhangs, whole - self.measure(elastic_curvature), 0.0)

    def _integrate(self, curvature: Floats) -> tuple[Floats, Floats]:
        """Slope and rise along the batch. Exact for a curvature that is a parabola along each bar."""
        step, left, right = self._step, curvature[..., :-1], curvature[..., 1:]
        sag = self._second_derivative(curvature) * step**2
        slope = _summed(step * ((left + right) / 2 - sag / 12))
        rise = _summed(step * slope[..., :-1] + step**2 * (left / 3 + right / 6 - sag / 24))
        return slope, rise

    def _second_derivative(self, curvature: Floats) -> Floats:
        """Over each step, the gentler of those at its two ends, so that a kink or a jump adds nothing."""
        smooth = (self._step > _SAME_PLACE) & (self._bars.of_station[:-1] == self._bars.of_station[1:])
        step = np.where(smooth, self._step, np.nan)
        inner = 2 * np.diff(np.diff(curvature) / step) / (step[:-1] + step[1:])
        at_stations = np.full(curvature.shape, np.nan)
        at_stations[..., 1:-1] = inner
        before, after = at_stations[..., :-1], at_stations[..., 1:]
        low, high = np.fmin(before, after), np.fmax(before, after)
        return np.where(low > 0, low, np.where(high < 0, high, 0.0))


def _summed(steps: Floats) -> Floats:
    return np.concatenate([np.zeros((*steps.shape[:-1], 1)), np.cumsum(steps, axis=-1)], axis=-1)
