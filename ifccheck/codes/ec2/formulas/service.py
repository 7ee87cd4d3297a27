"""Cracks and deflection (7.3, 7.4)."""

import numpy as np

from ifccheck.codes.ec2.formulas import MPA, Value
from ifccheck.codes.ec2.formulas.materials import ES


def effective_height(h: Value, d: Value, x: Value) -> Value:
    """hc,ef of 7.3.2(3). With no compressed zone the section is a tie."""
    return np.minimum(2.5 * (h - d), np.where(x > 0, (h - x) / 3, h / 2))


def strain_difference(stress: Value, fct: Value, ratio: Value, modular_ratio: Value, kt: float = 0.4) -> Value:
    """εsm − εcm of (7.9)."""
    return np.maximum(stress - kt * fct / ratio * (1 + modular_ratio * ratio), 0.6 * stress) / ES


def crack_spacing(cover: Value, diameter: Value, ratio: Value, k1: Value = 0.8, k2: Value = 0.5) -> Value:
    """sr,max of (7.11)."""
    return 3.4 * cover + 0.425 * k1 * k2 * diameter / ratio


def self_stress_factor(h: Value) -> Value:
    """k of (7.1)."""
    return np.interp(h, (0.3, 0.8), (1, 0.65))


def distribution_factor(stress: Value, h: Value, fct: Value) -> Value:
    """kc of (7.2), with the mean stress positive in compression."""
    least = np.minimum(h, 1)
    k1 = np.where(stress > 0, 1.5, 2 * least / (3 * h))
    return np.clip(0.4 * (1 - stress / (k1 * h / least * fct)), 0, 1)


def basic_span_ratio(fck: Value, ratio: Value, reference: Value, compression: Value = 0.0) -> Value:
    """l/d of (7.16) with K = 1. `reference` is ρ0."""
    root = np.sqrt(fck / MPA)
    light = 1.5 * reference / ratio + 3.2 * np.maximum(reference / ratio - 1, 0) ** 1.5
    heavy = 1.5 * reference / np.maximum(ratio - compression, 1e-9) + np.sqrt(compression / reference) / 12
    return 11 + root * np.where(ratio <= reference, light, heavy)
