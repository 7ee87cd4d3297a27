"""Elastic buckling in which a bar moves sideways and twists, under moment or eccentric thrust."""

import math
from functools import lru_cache

import numpy as np

from ifccheck.mechanics.buckling import flexural_slenderness
from ifccheck.mechanics.plates import SECTIONS_KEPT
from ifccheck.mechanics.sections.plane import edges_of, snapped
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section


@lru_cache(SECTIONS_KEPT)
def wagner_lengths(section: Section) -> tuple[float, float]:
    """(yj, zj) in metres, for bending that compresses the side at +y, and that at +z. Positive steadies the bar."""
    y0, z0, y1, z1 = edges_of(section.outline)
    places, weights = np.polynomial.legendre.leggauss(3)
    share = (places[:, None] + 1) / 2
    y, z = y0 + share * (y1 - y0), z0 + share * (z1 - z0)
    # ∫y·(y² + z²) and ∫z·(y² + z²) over the area, by Green's theorem.
    third = np.array([y**4 / 4 + (y * z) ** 2 / 2, z * y**3 / 3 + y * z**3]) @ (z1 - z0) @ weights / 2
    inertia = np.array([[section.Iz, section.Iyz], [section.Iyz, section.Iy]])
    yj, zj = np.array(section.shear_centre) - np.linalg.solve(inertia, third) / 2
    size = section.dimensions.h + section.dimensions.b
    return snapped(yj, size), snapped(zj, size)


def monosymmetry(section: Section) -> float:
    """zj = zs - ∫z·(y² + z²)·dA/(2·Iy), in metres, with the flange at +z compressed (My > 0).

    It is positive where that flange is the larger. With the other flange compressed, change its sign.
    """
    return wagner_lengths(section)[1]


def critical_moment(
    E: float,
    G: float,
    Iz: Floats | float,
    It: Floats | float,
    Iw: Floats | float,
    length: Floats | float,
    C1: Floats | float,
    C2_zg: Floats | float = 0.0,
    C3_zj: Floats | float = 0.0,
) -> Floats:
    """Mcr between fork supports, by the three-factor formula. Infinite where the length is zero.

    zg runs from the shear centre to the load, and is positive where the load points at the shear centre, as
    weight on a top flange does. zj is `monosymmetry`, with the sign for the flange that is compressed.
    """
    held = np.equal(length, 0)
    euler = math.pi**2 * E * Iz / np.where(held, 1.0, length) ** 2
    arm = np.subtract(C2_zg, C3_zj)
    square = Iw / Iz + G * It / euler
    # The root less a long arm would round to zero.
    far = np.sqrt(square + arm**2) + np.abs(arm)
    return np.where(held, np.inf, C1 * euler * np.where(arm > 0, square / far, far))


def eccentric_slenderness(
    section: Section,
    length_y: float,
    length_z: float,
    length_twist: float,
    e_y: Floats | float,
    e_z: Floats | float,
    G_over_E: float,
) -> Floats:
    """The slenderness of the Euler strut with the bar's lowest critical load, flexure and twist acting together.

    The thrust P acts all along at (e_y, e_z) from the centroid: e_y = Mz/P and e_z = My/P, with P positive.
    The lengths are for buckling about y and about z, and for twist; zero is held. With no eccentricity this is
    `torsional_slenderness` (Timoshenko and Gere, Theory of Elastic Stability, 5.5).
    """
    first, second = flexural_slenderness(section, length_y, length_z)
    at_y, at_z = np.broadcast_arrays(e_y, e_z)
    if not length_twist:
        return np.full(at_y.shape, max(first, second))
    (y0, z0), (yj, zj) = section.shear_centre, wagner_lengths(section)
    angle = section.principal_angle if section.Iyz and length_y and length_z else 0.0
    twist = math.sqrt(section.A / (section.Iw / length_twist**2 + G_over_E * section.It / math.pi**2))
    polar = (section.Iy + section.Iz) / section.A + y0**2 + z0**2 - 2 * (at_y * yj + at_z * zj)

    lower = np.zeros((*at_y.shape, 3, 3))
    lower[..., 0, 0], lower[..., 1, 1], lower[..., 2, 2] = first**2, second**2, polar * twist**2
    lower[..., 2, 0] = first * twist * ((y0 - at_y) * math.cos(angle) + (z0 - at_z) * math.sin(angle))
    lower[..., 2, 1] = second * twist * ((z0 - at_z) * math.cos(angle) - (y0 - at_y) * math.sin(angle))
    return np.asarray(np.sqrt(np.maximum(np.linalg.eigvalsh(lower)[..., -1], 0)))
