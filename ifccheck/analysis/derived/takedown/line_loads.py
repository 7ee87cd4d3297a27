"""Sums the many short loads on a bar into a few trapezoids."""

from collections.abc import Iterator

import numpy as np

from ifccheck.model.arrays import Floats

_POINT = 0.023
_ERROR = 0.0137
"""Of the bar's whole load: how far the shear force may stray."""
_MOST_HALVINGS = 4

Trapezoid = tuple[float, float, float, float]
"""From, to, and the intensity at each."""


def condensed(pieces: Floats) -> tuple[list[Trapezoid], list[tuple[float, float]]]:
    """Rows of (from, to, amount) as trapezoids and as points (x, amount), with the same sum and the same centre."""
    short = pieces[:, 1] - pieces[:, 0] < _POINT
    points: list[tuple[float, float]] = []
    for x, amount in sorted(zip(pieces[short, :2].mean(axis=1).tolist(), pieces[short, 2].tolist(), strict=True)):
        if points and x - points[-1][0] < _POINT:
            before, earlier = points.pop()
            x, amount = (before * earlier + x * amount) / (earlier + amount), earlier + amount
        points.append((x, amount))
    return list(_fitted(pieces[~short], _ERROR * pieces[:, 2].sum(), _MOST_HALVINGS)), points


def _fitted(pieces: Floats, error: float, halvings: int) -> Iterator[Trapezoid]:
    if not len(pieces):
        return
    lows, highs, amounts = pieces.T
    low, high, total = float(lows.min()), float(highs.max()), float(amounts.sum())
    whole = _trapezoid(low, high, total, float(amounts @ (lows + highs)) / 2 / total)
    x = np.linspace(low, high, 25)
    run = np.clip(x, whole[0], whole[1]) - whole[0]
    fitted = whole[2] * run + (whole[3] - whole[2]) * run**2 / (2 * (whole[1] - whole[0]))
    actual = np.clip((x[:, None] - lows) / (highs - lows), 0, 1) @ amounts
    if not halvings or high - low < 4 * _POINT or np.abs(fitted - actual).max() < error:
        yield whole
        return
    middle = (low + high) / 2
    first = np.clip((middle - lows) / (highs - lows), 0, 1)
    first = np.where(np.abs(first - 0.5) > 0.499, np.rint(first), first)
    left = np.column_stack([lows, np.where(first < 1, middle, highs), amounts * first])
    right = np.column_stack([np.where(first > 0, middle, lows), highs, amounts * (1 - first)])
    for half in (left, right):
        yield from _fitted(half[half[:, 2] > 0], error, halvings - 1)


def _trapezoid(low: float, high: float, total: float, centre: float) -> Trapezoid:
    """Shortened to a triangle where one end would be negative."""
    low, high = max(low, high - 3 * (high - centre)), min(high, low + 3 * (centre - low))
    mean, tilt = total / (high - low), 6 * ((centre - low) / (high - low) - 0.5)
    return low, high, mean * (1 - tilt), mean * (1 + tilt)
