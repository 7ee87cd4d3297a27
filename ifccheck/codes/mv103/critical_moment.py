"""5.5.2, 5.5.3 and Anejo 4: the critical moment of a beam."""

import math

import numpy as np

from ifccheck.checking.steel.stresses import is_doubly_symmetric
from ifccheck.codes.mv103.beam_details import is_joined_all_along
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.mechanics.lateral import critical_moment, monosymmetry
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section, Shape

_EXEMPT_RADII = 40


def inelastic_factor(ideal_stress: Floats, yield_strength: Floats) -> Floats:
    """Kr of Tabla 5.2: the tangent modulus over E, on a parabola from 0.8·σe to σe."""
    proportional, rest = 0.8 * yield_strength, 0.2 * yield_strength
    beyond = np.maximum(ideal_stress - proportional, 0)
    reached = (np.sqrt(rest**2 + 4 * ideal_stress * beyond) - rest) / (2 * ideal_stress)
    return np.where(beyond > 0, (proportional + rest * reached) / ideal_stress, 1.0)


def exempt_length(bar: SteelBars) -> Floats:
    """Holds this close spare the check (5.5)."""
    return _EXEMPT_RADII * bar.bars.each_section(_flange_radius)


def has_plain_formula(section: Section) -> bool:
    """5.5.2 is for sections symmetric about the axis of bending, or about their centre."""
    if section.chords:
        return all(has_plain_formula(c.section) and abs(c.z) < 1e-3 * section.dimensions.h for c in section.chords)
    upright = section.shape in (Shape.CHANNEL, Shape.C, Shape.Z) and section.Iy > section.Iz
    return upright or is_doubly_symmetric(section)


def has_refined_formula(section: Section) -> bool:
    """Anejo 4 is for sections symmetric about the plane of their web."""
    return section.shape in (Shape.I, Shape.TEE) and section.Iy > section.Iz and not section.Iyz


def lateral_constants(bar: SteelBars) -> Floats:
    """The weak inertia, IT and IA, as (3, station). Chords that are not joined all along each buckle alone."""

    def alone(section: Section) -> tuple[float, float, float]:
        parts = [chord.section for chord in section.chords] or [section]
        return sum(part.I_minor for part in parts), sum(part.It for part in parts), sum(part.Iw for part in parts)

    constants = bar.bars.each_section(alone).T
    constants[0] = np.where(is_joined_all_along(bar), np.minimum(bar.Iy, bar.Iz), constants[0])
    return constants


def least_in_span(bar: SteelBars, values: Floats) -> Floats:
    return np.minimum(bar.top.lowest(values), bar.bottom.lowest(values))


def plain_moment(constants: Floats, length: Floats) -> Floats:
    return np.asarray(np.pi / length * np.sqrt(E * G * constants[0] * constants[1]))


def asymmetry(bar: SteelBars, side: Floats) -> Floats:
    """rx/3 - y0, with the edge at `side`·z compressed; but no less than the rx/2 - y0 of a uniform moment."""
    zj, y0 = side * bar.bars.each_section(lambda s: (monosymmetry(s), s.shear_centre[1])).T
    return np.maximum(2 * (y0 - zj) / 3 - y0, -zj)


def refined_moment(constants: Floats, length: Floats, zeta: Floats, arm: Floats) -> Floats:
    """Between forks, with β = β0 = 1. `arm` is 5·e/π² + rx/3 - y0."""
    weak, torsion, warping = constants
    return critical_moment(E, G, weak, torsion, warping, length, zeta, arm)


def moment_about_held_flange(constants: Floats, length: Floats, depth: Floats, load_height: Floats) -> Floats:
    """Of a symmetric I whose stretched flange is held all along, so that f = -h/2. It keeps the printed k/(2·l)."""
    weak, torsion, _ = constants
    alpha = E * weak / (G * torsion) * (depth / (2 * length)) ** 2
    k = (1 / np.sqrt(alpha) + 2 * np.pi**2 * np.sqrt(alpha)) / (0.81 * 2 * load_height / depth + 1.74)
    return np.asarray(k / (2 * np.pi) * plain_moment(constants, length))


def _flange_radius(section: Section) -> float:
    """Radius of gyration of the narrowest part that bending can compress."""
    if section.chords:
        return min(_flange_radius(chord.section) for chord in section.chords)
    size = section.dimensions
    if section.shape in (Shape.I, Shape.CHANNEL):
        return min(size.b, size.b_bottom or size.b, size.h if section.Iz > section.Iy else math.inf) / math.sqrt(12)
    return (min(size.b, size.h) if is_doubly_symmetric(section) else size.tw) / math.sqrt(12)
