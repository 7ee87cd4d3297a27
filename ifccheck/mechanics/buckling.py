"""Elastic critical loads of straight prismatic bars."""

import math

import numpy as np

from ifccheck.model.section import Section


def flexural_slenderness(section: Section, length_y: float, length_z: float) -> tuple[float, float]:
    """About the major and minor principal axes where they are skew, else about y and z. Zero length is held."""
    if section.Iyz and length_y and length_z:
        longest = max(length_y, length_z)
        return longest * math.sqrt(section.A / section.I_major), longest * math.sqrt(section.A / section.I_minor)
    return length_y * math.sqrt(section.A / section.Iy), length_z * math.sqrt(section.A / section.Iz)


def torsional_slenderness(
    section: Section, length_y: float, length_z: float, length_twist: float, shear_over_young: float
) -> float:
    """The slenderness of the Euler strut with the bar's lowest critical load, flexure and twist acting together.

    The modes couple through the offset of the shear centre (Timoshenko and Gere, Theory of Elastic Stability, 5.4).
    """
    first, second = flexural_slenderness(section, length_y, length_z)
    if not length_twist:
        return max(first, second)
    angle = section.principal_angle if section.Iyz and length_y and length_z else 0.0
    y0, z0 = section.shear_centre
    offsets = np.array([y0 * math.cos(angle) + z0 * math.sin(angle), z0 * math.cos(angle) - y0 * math.sin(angle)])
    polar = section.Iy + section.Iz + section.A * (y0**2 + z0**2)
    twist = math.sqrt(polar / (section.Iw / length_twist**2 + shear_over_young * section.It / math.pi**2))
    coupling = np.eye(3)
    coupling[2, :2] = coupling[:2, 2] = offsets * math.sqrt(section.A / polar)
    alone = np.array([first, second, twist])
    return math.sqrt(np.linalg.eigvalsh(coupling * np.outer(alone, alone))[-1])
