"""Lanczos and conjugate gradients on couples, with the flexibility as the inner product.

Library routines would need the stiffness as well, and the solver offers only its inverse.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh_tridiagonal

from ifccheck.analysis.stability.geometric import Operator
from ifccheck.model.arrays import Flags, Floats

SETTLED = 1e-4
"""The residual of a mode, as a share of its ratio. The ratio's own error is about the square of this."""
_LEAST_STEPS = 8
_EXHAUSTED = 1e-7
_KEPT = 24
_BALANCED = 1e-7
_GRADIENT_STEPS = 400


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Ritz pairs, the most critical first."""

    ratios: Floats
    """The load over the buckling load. None exceeds the true one."""
    residuals: Floats
    weights: Floats
    """The share of the start that lies in each."""
    couples: Floats
    """Of the first few, along the last axis."""


def lanczos(flexibility: Operator, stiffness: Operator, start: Floats, steps: int) -> Spectrum:
    """Goes on until the highest ratio, and every one above 1, has settled."""
    couples, slopes = np.empty((2, steps, start.size))
    diagonal: list[float] = []
    beside: list[float] = []
    ratios, residuals, mixes = np.zeros(1), np.zeros(1), np.zeros((0, 1))
    trial = start.ravel()
    for step in range(steps + 1):
        for _ in range(2):
            trial = trial - (slopes[:step] @ trial) @ couples[:step]
        answer = flexibility(trial.reshape(start.shape)).ravel()
        size = max(float(trial @ answer), 0.0) ** 0.5
        if step:
            ratios, mixes = (part[..., ::-1] for part in eigh_tridiagonal(diagonal, beside[1:]))
            residuals = size * np.abs(mixes[-1])
            wanted = ratios >= min(ratios[0], 1.0)
            if step >= _LEAST_STEPS and (residuals <= SETTLED * ratios)[wanted].all():
                break
        if step == steps or size <= _EXHAUSTED * np.abs(ratios).max():
            break
        couples[step], slopes[step] = trial / size, answer / size
        trial = stiffness(slopes[step].reshape(start.shape)).ravel()
        diagonal.append(float(trial @ slopes[step]))
        beside.append(size)
    shapes = (couples[: len(mixes)].T @ mixes[:, :_KEPT]).reshape(*start.shape[:-1], -1)
    return Spectrum(ratios, residuals, (mixes[:1] ** 2).sum(axis=0), shapes)


def balance(flexibility: Operator, stiffness: Operator, first: Floats) -> tuple[Floats, Flags]:
    """The couples that equal `first` plus those of their own slopes, and the columns for which none were found."""
    residual, residual_slopes = first, flexibility(first)
    way, way_slopes = residual, residual_slopes
    slopes = np.zeros_like(first)
    size = _dot(residual, residual_slopes)
    # Couples that go straight to the supports move nothing, and leave only rounding in `size`.
    goal = _BALANCED**2 * np.abs(size) + 1e-20
    lost = np.zeros(len(size), dtype=bool)
    for _ in range(_GRADIENT_STEPS):
        if not (going := (size > goal) & ~lost).any():
            break
        resisted = way - stiffness(way_slopes)
        curvature = _dot(resisted, way_slopes)
        lost |= going & (curvature <= 0)
        going &= ~lost
        step = np.divide(size, curvature, out=np.zeros_like(size), where=going)
        slopes += step * way_slopes
        residual = residual - step * resisted
        residual_slopes = flexibility(residual)
        before, size = size, _dot(residual, residual_slopes)
        kept = np.divide(size, before, out=np.zeros_like(size), where=going)
        way, way_slopes = residual + kept * way, residual_slopes + kept * way_slopes
    lost |= size > goal
    return first + stiffness(slopes * ~lost), lost


def _dot(couples: Floats, slopes: Floats) -> Floats:
    return np.einsum("bipr,bipr->r", couples, slopes)
