"""The resistances of a section to N, My and Mz, and how much of them the three take together (6.2.9)."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import is_doubly_symmetric, stresses_of, symmetric_bending_stress
from ifccheck.codes.ec3.axial import tension_resistance
from ifccheck.codes.ec3.classification import section_classes
from ifccheck.codes.ec3.shear import shears_of
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Shape

_TINY = 1e-9


@dataclass(frozen=True)
class Resistances:
    N: Floats
    """In tension or in compression, as the force is."""
    My: Floats
    Mz: Floats
    area_left: Floats | float = 1.0
    """The share of the area that shear leaves."""

    def scaled(self, shares: Floats) -> "Resistances":
        return Resistances(self.N * shares[0], self.My * shares[1], self.Mz * shares[2], shares[0])


@dataclass(frozen=True)
class Interaction:
    n: Floats
    My: Floats
    """MN,y,Rd where the plastic rule holds, and elsewhere the resistance with no N; likewise Mz."""
    Mz: Floats
    alpha: Floats
    beta: Floats
    used: Floats


def holes_count(bar: Ec3Bars) -> Flags:
    """Whether the holes, all taken in the tension flange, weaken the section in bending (6.16)."""
    share = bar.bars.spread([net.flange_net / net.flange_area for net in bar.net])
    return bar.has_holes & (share * bar.fracture_strength < bar.strength)


def resistances_of(bar: Ec3Bars, forces: Forces) -> Resistances:
    """With no shear."""
    return forces.derived(_resistances, bar)


def _resistances(bar: Ec3Bars, forces: Forces) -> Resistances:
    classes = section_classes(bar, forces)
    about_y, about_z = classes.Wy * bar.strength, classes.Wz * bar.strength
    if bar.has_holes.any():
        el_y, el_z, pl_y, pl_z = bar.bars.spread([(net.Wel_y, net.Wel_z, net.Wpl_y, net.Wpl_z) for net in bar.net]).T
        plastic, weakened = classes.section_class <= 2, holes_count(bar)
        fracture = np.minimum(bar.fracture_strength / bar.strength, 1.0)
        about_y = about_y * np.where(weakened, fracture * np.where(plastic, pl_y / bar.Wpl_y, el_y / bar.Wy), 1.0)
        about_z = about_z * np.where(weakened, fracture * np.where(plastic, pl_z / bar.Wpl_z, el_z / bar.Wz), 1.0)
    return Resistances(np.where(forces.N > 0, tension_resistance(bar), classes.A * bar.strength), about_y, about_z)


def design_moments(bar: Ec3Bars, forces: Forces) -> tuple[Floats, Floats]:
    """Their sizes, with the shift of a class 4 centroid. Warping bends the flanges as Mz does, and counts as it."""
    stress, classes = stresses_of(bar, forces), section_classes(bar, forces)
    warping = shears_of(bar, forces).warping_normal * bar.Wz
    thrust = np.abs(forces.N)
    return np.abs(stress.My) + thrust * classes.shift_y, np.abs(stress.Mz) + thrust * classes.shift_z + warping


def elastic_stress(bar: Ec3Bars, forces: Forces, resistances: Resistances) -> Floats:
    """The peak stress of the gross section, and what the loss of area and of modulus adds to it."""
    stress, (My, Mz) = stresses_of(bar, forces), design_moments(bar, forces)
    more_y = np.maximum(My * bar.Wy * bar.strength / resistances.My - np.abs(stress.My), 0)
    more_z = np.maximum(Mz * bar.Wz * bar.strength / resistances.Mz - np.abs(stress.Mz), 0)
    more_axial = np.abs(forces.N) * bar.strength / resistances.N - np.abs(stress.axial)
    return stress.extreme + more_axial + symmetric_bending_stress(bar, more_y, more_z)


def interaction(bar: Ec3Bars, forces: Forces, resistances: Resistances) -> Interaction:
    My, Mz = design_moments(bar, forces)
    n, circular = np.abs(forces.N) / resistances.N, bar.is_shape(Shape.CHS, Shape.ROUND)
    m_y, m_z = My / resistances.My, Mz / resistances.Mz
    linear = n + np.where(circular, np.hypot(m_y, m_z), m_y + m_z)
    plastic = section_classes(bar, forces).section_class <= 2
    used = (
        linear if plastic.all() else np.where(plastic, linear, elastic_stress(bar, forces, resistances) / bar.strength)
    )

    curved = plastic & bar.bars.each_section(is_doubly_symmetric) & ~holes_count(bar) & (n < 1)
    shares = _moment_left(bar, np.minimum(n, 1), bar.A * resistances.area_left)
    left_y, left_z = (np.where(curved, np.maximum(left, _TINY), 1.0) for left in shares)
    alpha, beta = (np.where(curved, exponent, 1.0) for exponent in _exponents(bar, np.minimum(n, 1)))
    m_y, m_z = m_y / left_y, m_z / left_z
    biaxial = np.where(circular, np.hypot(m_y, m_z), m_y**alpha + m_z**beta)
    # The sum of (6.41) vanishes faster than the forces do. The linear sum of 6.2.1(7) is always safe, and finite.
    used = np.where(curved, np.minimum(np.maximum(np.maximum(m_y, m_z), biaxial), linear), used)
    return Interaction(n, resistances.My * left_y, resistances.Mz * left_z, alpha, beta, used)


def _moment_left(bar: Ec3Bars, n: Floats, working_area: Floats) -> tuple[Floats, Floats]:
    """MN,Rd/Mpl,Rd about y and z, by (6.32) and (6.36) to (6.40). A web that shear has used cannot also take N."""
    flanges, webs = bar.bars.each_section(
        lambda s: (s.dimensions.b * s.dimensions.tf, s.dimensions.h * s.dimensions.tw)
    ).T
    a_web, a_flange = (np.clip(1 - 2 * area / working_area, 0, 0.5) for area in (flanges, webs))
    is_i, is_box = bar.is_shape(Shape.I), bar.is_shape(Shape.RHS)
    other = 1 - n ** np.where(bar.is_shape(Shape.RECTANGLE), 2.0, 1.7)
    about_y = np.where(is_i | is_box, (1 - n) / (1 - a_web / 2), other)
    of_i = 1 - (np.maximum(n - a_web, 0) / (1 - a_web)) ** 2
    about_z = np.where(is_i, of_i, np.where(is_box, (1 - n) / (1 - a_flange / 2), other))
    return np.minimum(about_y, 1), np.minimum(about_z, 1)


def _exponents(bar: Ec3Bars, n: Floats) -> tuple[Floats, Floats]:
    """α and β of (6.41)."""
    of_box = 1.66 / np.maximum(1 - 1.13 * n**2, 1.66 / 6)
    alpha = np.where(bar.is_shape(Shape.RHS), of_box, np.where(bar.is_shape(Shape.RECTANGLE), 1.0, 2.0))
    return alpha, np.where(bar.is_shape(Shape.I), np.maximum(5 * n, 1), alpha)
