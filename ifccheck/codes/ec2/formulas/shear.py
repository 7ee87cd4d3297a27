"""Shear, torsion and punching (6.2 to 6.4). Compression is positive in σcp."""

import numpy as np

from ifccheck.codes.ec2.formulas import MPA, Value

MOST_RATIO = 0.02


def size_factor(d: Value) -> Value:
    return np.minimum(1 + np.sqrt(0.2 / d), 2)


def least_strength(fck: Value, d: Value) -> Value:
    """vmin of (6.3N)."""
    return 0.035 * size_factor(d) ** 1.5 * np.sqrt(fck * MPA)


def concrete_strength(fck: Value, d: Value, ratio: Value, gamma_c: float, stress: Value = 0.0) -> Value:
    """vRd,c of (6.2) and (6.47)."""
    bonded = 0.18 / gamma_c * size_factor(d) * np.cbrt(100 * np.minimum(ratio, MOST_RATIO) * fck / MPA) * MPA
    return np.maximum(np.maximum(bonded, least_strength(fck, d)) + 0.15 * stress, 0)


def ratio_for(stress: Value, fck: Value, d: Value, gamma_c: float) -> Value:
    """The ρl at which the first term of (6.47) equals a stress."""
    return (stress / MPA * gamma_c / (0.18 * size_factor(d))) ** 3 / (100 * fck / MPA)


def cracked_share(fck: Value) -> Value:
    """ν of (6.6N)."""
    return 0.6 * (1 - fck / MPA / 250)


def relieved_share(fck: Value) -> Value:
    """ν1 of (6.10), for links that work at 0.8·fyk or less."""
    return np.clip(0.9 - fck / MPA / 200, 0.5, 0.6)


def link_resistance(area_per_length: Value, z: Value, fywd: Value, cot: Value) -> Value:
    """VRd,s of (6.8)."""
    return area_per_length * z * fywd * cot


def strut_resistance(width: Value, z: Value, strength: Value, cot: Value) -> Value:
    """VRd,max of (6.9). `strength` is ν1·fcd."""
    return width * z * strength / (cot + 1 / cot)


def best_cotangent(links: Value, struts: Value, most: float) -> Value:
    """Where links and struts are equally used. Their uses are `links`/cot θ and `struts`·(cot θ + tan θ)."""
    return np.sqrt(np.clip(links / np.maximum(struts, 1e-30) - 1, 1, most**2))


def flattest_cotangent(struts: Value, most: float) -> Value:
    """The largest that the struts bear, whose use is `struts`·(cot θ + tan θ)."""
    half = 0.5 / np.clip(struts, 1e-6, 0.5)
    return np.minimum(half + np.sqrt(half**2 - 1), most)


def thin_wall(area: Value, perimeter: Value, edge_distance: Value) -> Value:
    """tef of 6.3.2(1)."""
    return np.maximum(area / perimeter, 2 * edge_distance)


def torsion_strut_resistance(core: Value, wall: Value, strength: Value, cot: Value) -> Value:
    """TRd,max of (6.30)."""
    return 2 * strength * core * wall / (cot + 1 / cot)


def moment_share(along: Value, across: Value) -> Value:
    """k of Table 6.1, from the column's sides along and across the eccentricity."""
    return np.interp(along / across, (0.5, 1, 2, 3), (0.45, 0.6, 0.7, 0.8))


def perimeter_modulus(along: Value, across: Value, d: Value) -> Value:
    """W1 of (6.41)."""
    return along**2 / 2 + along * across + 4 * across * d + 16 * d**2 + 2 * np.pi * d * along
