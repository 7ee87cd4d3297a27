"""5.5 and Table 5.2: the class of a section under its forces, and the properties that go with it."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import is_doubly_symmetric, stresses_of
from ifccheck.codes.ec3.effective import elastic_limit, epsilon, has_slender_angle
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.mechanics.plates import Element, plates_of
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.section import Section, Shape

PLASTIC_SHAPES = (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.CHS, Shape.RECTANGLE, Shape.ROUND)
"""The others are class 3 at best."""
_CHS_LIMITS = (50, 70, 90)
_NOISE = 1.0
"""Pascals. Less compression than this is round-off."""
_BENT_FROM = 0.05
"""Of the axial stress. A web with less bending is classed as in uniform compression."""


@dataclass(frozen=True)
class Classes:
    """Arrays of (combination, station)."""

    section_class: Ints
    A: Floats
    """Effective in class 4."""
    Wy: Floats
    """Plastic, elastic or effective, by the class; likewise Wz."""
    Wz: Floats
    shift_y: Floats
    """eN,y of a class 4 section in compression, which adds |N|·shift_y to |My|; likewise shift_z. Not negative."""
    shift_z: Floats


def section_classes(bar: Ec3Bars, forces: Forces) -> Classes:
    """Under the forces at each station."""
    return forces.derived(_section_classes, bar)


def member_classes(bar: Ec3Bars, forces: Forces) -> Classes:
    """Under the span's greatest compression with its largest moments."""
    return forces.derived(_member_classes, bar)


def classified(bar: Ec3Bars, forces: Forces, N: Floats | float, My: Floats | float, Mz: Floats | float) -> Classes:
    """N is positive in tension, which is not counted on to help. Each may be anything that spreads over `forces`."""
    return _with_properties(bar, _class_numbers(bar, forces, N, My, Mz), np.less(N, 0))


def _section_classes(bar: Ec3Bars, forces: Forces) -> Classes:
    stress = stresses_of(bar, forces)
    return classified(bar, forces, forces.N, stress.My, stress.Mz)


def _member_classes(bar: Ec3Bars, forces: Forces) -> Classes:
    stress = stresses_of(bar, forces)

    def extremes(moment: Floats) -> tuple[Floats, Floats, Floats]:
        """The largest in size, then that of each sign where the span has it."""
        spans = bar.about_y.spans, bar.about_z.spans
        high = np.maximum(*(each.highest(moment) for each in spans))
        low = np.minimum(*(each.lowest(moment) for each in spans))
        largest = np.where(high >= -low, high, low)
        return largest, np.where(high > -0.01 * low, high, largest), np.where(-low > 0.01 * high, low, largest)

    (My, *each_y), (Mz, *each_z) = extremes(stress.My), extremes(stress.Mz)
    numbers = _class_numbers(bar, forces, -stress.thrust, My, Mz)
    if not bar.bars.each_section(is_doubly_symmetric).all():
        either = [_class_numbers(bar, forces, -stress.thrust, y, z) for y in each_y for z in each_z]
        numbers = np.max([numbers, *either], axis=0)
    return _with_properties(bar, numbers, stress.thrust > 0)


def _with_properties(bar: Ec3Bars, numbers: Ints, compressed: Flags) -> Classes:
    plastic, slender = numbers <= 2, numbers == 4
    shifted = slender & compressed
    return Classes(
        numbers,
        np.where(slender, bar.A_eff, bar.A),
        np.where(plastic, bar.Wpl_y, np.where(slender, bar.Weff_y, bar.Wy)),
        np.where(plastic, bar.Wpl_z, np.where(slender, bar.Weff_z, bar.Wz)),
        shifted * bar.shift_y,
        shifted * bar.shift_z,
    )


def _class_numbers(bar: Ec3Bars, forces: Forces, N: Floats | float, My: Floats | float, Mz: Floats | float) -> Ints:
    shape = forces.N.shape
    thrust, moment_y, moment_z = (np.broadcast_to(each, shape) for each in (np.maximum(np.negative(N), 0), My, Mz))
    numbers = np.ones(shape, dtype=np.int64)
    for section, fy, at in bar.alike:
        numbers[:, at] = class_of(section, fy, thrust[:, at], moment_y[:, at], moment_z[:, at])
    return numbers


def class_of(section: Section, fy: float, thrust: Floats, My: Floats, Mz: Floats) -> Ints:
    """`thrust` is the compressive force, and is not negative."""
    eps, best = epsilon(fy), 1 if section.shape in PLASTIC_SHAPES else 3
    numbers = np.full(np.shape(thrust), best)
    if section.shape is Shape.CHS:
        ratio = section.dimensions.h / section.dimensions.tw / eps**2
        return numbers + sum(ratio > limit for limit in _CHS_LIMITS)
    if has_slender_angle(section, fy):
        numbers[thrust > _NOISE * section.A] = 4
    for plate in plates_of(section):
        ratio = plate.c / plate.t / eps
        in_compression = (9, 10, 14) if plate.outstand else (33, 38, 42)
        if ratio > in_compression[best - 1]:
            numbers = np.maximum(numbers, _plate_class(section, fy, plate, thrust, My, Mz))
    return numbers


def _plate_class(section: Section, fy: float, plate: Element, thrust: Floats, My: Floats, Mz: Floats) -> Ints:
    ratio, determinant = plate.c / plate.t / epsilon(fy), section.Iy * section.Iz - section.Iyz**2
    per_y, per_z = (
        (section.Iy * Mz - section.Iyz * My) / determinant,
        (section.Iz * My - section.Iyz * Mz) / determinant,
    )
    root, tip = (thrust / section.A + per_y * y + per_z * z for y, z in plate.ends)
    if plate.outstand:
        first, second = np.full_like(root, 9.0), np.full_like(root, 10.0)
    else:
        alpha = _compressed_share(section, fy, plate, thrust, My, Mz)
        alpha = np.where(np.abs(root - tip) / 2 > _BENT_FROM * thrust / section.A, alpha, 1.0)
        first = np.where(alpha > 0.5, 396 / (13 * np.maximum(alpha, 0.5) - 1), 36 / alpha)
        second = np.where(alpha > 0.5, 456 / (13 * np.maximum(alpha, 0.5) - 1), 41.5 / alpha)
    beyond_plastic = np.where(ratio > elastic_limit(plate, root, tip), 4, 3)
    # Where a shape is only checked elastically, its plastic limits cannot excuse a plate.
    plastic = section.shape in PLASTIC_SHAPES
    numbers = np.where(plastic & (ratio <= first), 1, np.where(plastic & (ratio <= second), 2, beyond_plastic))
    return np.where(np.maximum(root, tip) > _NOISE, numbers, 1)


def _compressed_share(section: Section, fy: float, plate: Element, thrust: Floats, My: Floats, Mz: Floats) -> Floats:
    """α of an internal plate: the webs carry the thrust, and as much more as the other moment puts on them."""
    (y1, z1), (y2, z2) = plate.ends
    upright = plate.along_z
    size, squash = section.dimensions, plate.c * plate.t * fy
    own, other = (My, Mz) if upright else (Mz, My)
    own_inertia, other_inertia = (section.Iy, section.Iz) if upright else (section.Iz, section.Iy)
    offset = abs(y1 + y2) / 2 if upright else abs(z1 + z2) / 2
    pushed = thrust / (2 if section.shape is Shape.RHS else 1)
    if section.shape is Shape.I:
        top_surplus = size.b * size.tf - (size.b_bottom or size.b) * (size.tf_bottom or size.tf)
        return np.clip(0.5 + (pushed - np.sign(My) * top_surplus * fy) / (2 * squash), 0.01, 1.0)
    lever = (size.b - size.tw if upright else size.h - size.tf) / (1 if section.shape is Shape.RHS else 2)
    alpha = np.minimum(0.5 + (pushed + np.abs(other) / lever) / (2 * squash), 1.0)
    return np.where(np.abs(own) * plate.c / 2 / own_inertia >= np.abs(other) * offset / other_inertia, alpha, 1.0)
