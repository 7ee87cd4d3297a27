"""The deflection of spans whose curvature is known, as that of cracked concrete is."""

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Span

_SAME_PLACE = 1e-4
_SLIGHT = 0.05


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

    def measure_held(self, curvature: Floats, elastic_curvature: Floats, held: Flags) -> Floats:
        """As `measure`, for spans whose (2, station) `held` ends cannot turn freely.

        Under the frame's moments a crack over a support would lift the span. In truth it sheds moment to the span, so
        end moments bring each held end back to the frame's turn, scaled by how much softer the span now is.
        The greater of the two deflections counts.
        """
        cracked, whole = (self._end_turns(np.abs(each) * self._sign).sum(0) for each in (curvature, elastic_curvature))
        softer = np.divide(cracked, whole, out=np.ones_like(whole), where=whole > 0)
        missing = self._end_turns(softer * elastic_curvature - curvature)
        flexibility = self._flexibility(curvature, elastic_curvature) * self._sign
        of_start, of_end = flexibility * (1 - self.spans.position), flexibility * self.spans.position
        (near, across), (back, far) = self._end_turns(of_start), self._end_turns(of_end)
        first, last = held & ~self._overhangs
        across, back = across * first * last, back * first * last
        shed = first * (far * missing[0] - back * missing[1]) * of_start
        shed += last * (near * missing[1] - across * missing[0]) * of_end
        shed /= near * far - across * back
        own = self.measure(curvature)
        restored = own + self.measure(shed)
        return np.where(self.spans.highest(np.abs(restored)) > self.spans.highest(np.abs(own)), restored, own)

    def root_turn(self, displacements: Floats, elastic_curvature: Floats) -> Floats:
        """What the turning of its root adds to a cantilever's deflection in the frame. Zero in other spans.

        `elastic_curvature` is M/EI with the frame's own stiffness, which gave the (3, rows, stations) displacements.
        """
        moved = displacements - displacements[..., self._root]
        whole = -np.einsum("krs,sk->rs", moved, self._bars.axes[:, self._axis])
        return np.where(self._overhangs, whole - self.measure(elastic_curvature), 0.0)

    def _flexibility(self, curvature: Floats, elastic_curvature: Floats) -> Floats:
        """Over that of the frame. Where there is hardly a moment, the least of the span."""
        size = np.abs(elastic_curvature)
        bent = (size > _SLIGHT * self.spans.highest(size)) & (curvature * elastic_curvature > 0)
        ratio = np.divide(curvature, elastic_curvature, out=np.full(size.shape, np.inf), where=bent)
        return np.nan_to_num(np.where(bent, ratio, self.spans.lowest(ratio)), posinf=1.0)

    def _end_turns(self, curvature: Floats) -> Floats:
        """(2, rows, stations), from the chord. A positive curvature makes both positive."""
        slope, rise = self._integrate(curvature * self._sign)
        start, end = self.spans.start, self.spans.end
        chord = (rise[..., end] - rise[..., start]) / self.length
        return np.array([chord - slope[..., start], slope[..., end] - chord])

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
