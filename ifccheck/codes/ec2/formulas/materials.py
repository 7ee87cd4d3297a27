"""Table 3.1, and the final creep and shrinkage of Annex B for cement of class N."""

import numpy as np

from ifccheck.codes.ec2.formulas import MPA, Value

ES = 200e9


def mean_strength(fck: Value) -> Value:
    return fck + 8 * MPA


def tensile_strength(fck: Value) -> Value:
    """fctm. The 5 % fractile is 0.7 of it."""
    return MPA * np.where(fck <= 50 * MPA, 0.3 * (fck / MPA) ** (2 / 3), 2.12 * np.log(1 + mean_strength(fck) / 10e6))


def flexural_strength(fck: Value, h: Value) -> Value:
    """(3.23)"""
    return np.maximum(1.6 - h, 1) * tensile_strength(fck)


def secant_modulus(fck: Value) -> Value:
    return 22e9 * (mean_strength(fck) / 10e6) ** 0.3


def parabola(fck: float) -> tuple[float, float, float]:
    """εc2, εcu2 and n."""
    if fck <= 50 * MPA:
        return 0.002, 0.0035, 2.0
    short = ((90 - fck / MPA) / 100) ** 4
    ultimate = (2.6 + 35 * short) / 1000
    return min((2 + 0.085 * (fck / MPA - 50) ** 0.53) / 1000, ultimate), ultimate, 1.4 + 23.4 * short


def final_creep(fck: Value, notional_size: Value, humidity: float, age: float) -> Value:
    """φ(∞, t0) by (B.2) to (B.5)."""
    fcm = mean_strength(fck) / MPA
    strong = np.minimum(35 / fcm, 1)
    drying = (1 + (1 - humidity / 100) / np.cbrt(notional_size) * strong**0.7) * strong**0.2
    return drying * 16.8 / np.sqrt(fcm) / (0.1 + age**0.2)


def final_shrinkage(fck: Value, notional_size: Value, humidity: float) -> Value:
    """εcs by (3.8), (3.12) and (B.11)."""
    basic = 0.85 * 660e-6 * np.exp(-0.12 * mean_strength(fck) / 10e6) * 1.55 * (1 - (humidity / 100) ** 3)
    return basic * np.interp(notional_size, (0.1, 0.2, 0.3, 0.5), (1, 0.85, 0.75, 0.7)) + 2.5e-6 * (fck / MPA - 10)
