"""Bounds on the stresses that arise where a twisted open section cannot warp freely."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifccheck.mechanics.plates import SECTIONS_KEPT
from ifccheck.mechanics.sections.outlines import flanges_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Dimensions, Section, Shape

_POINTS = 32
"""On each plate of a folded section."""
_DRAWN_TORQUE = 1.15
"""An end that cannot warp draws more torque than an analysis without warping gives it: up to 11 % in bimoment."""


@dataclass(frozen=True)
class WarpingModuli:
    """Both are infinite for closed and solid sections, angles and tees, which hardly warp."""

    normal: float
    """Iw/ω in m⁴. The bimoment over it is the peak normal stress."""
    shear: float
    """Iw·t/Sω in m³. The warping torque over it is the peak shear stress."""


@dataclass(frozen=True)
class WarpingStress:
    """None is negative."""

    bimoment: Floats
    """In N·m²."""
    normal: Floats
    """It has both signs, at the flanges' tips."""
    shear: Floats
    """That of uniform torsion, T/Wt, is not in it."""


@lru_cache(SECTIONS_KEPT)
def warping_moduli(section: Section) -> WarpingModuli | None:
    """By thin-walled theory. None for general and built-up sections, whose warping is not known."""
    if section.shape in (Shape.GENERAL, Shape.BUILT_UP):
        return None
    if section.shape is Shape.I:
        omega, flow = _of_i(section.dimensions)
    elif section.shape in (Shape.CHANNEL, Shape.C, Shape.Z):
        omega, flow = _of_folded(section.dimensions, -1 if section.shape is Shape.Z else 1)
    else:
        return WarpingModuli(math.inf, math.inf)
    return WarpingModuli(section.Iw / omega, section.Iw / flow)


def restrained_torsion(
    section: Section, torque: Floats | float, length: Floats | float, G_over_E: float, reverses: Flags | bool = True
) -> WarpingStress | None:
    """Upper bounds, however the torque varies and the ends are held. None where `warping_moduli` is.

    `torque` is the greatest within `length`, which runs between holds against twist or to a free end. The bimoment
    is that at the root of a cantilever, T·a·tanh(l/a) with a = √(E·Iw/(G·It)). Warping carries the whole torque.
    If the torque `reverses` its sign within the length, it carries twice that, and the bimoment is 15 % more.
    """
    moduli = warping_moduli(section)
    if moduli is None:
        return None
    size, span = np.broadcast_arrays(np.abs(torque), length)
    decay = math.sqrt(section.Iw / (G_over_E * section.It))
    bimoment = size * decay * np.tanh(span / decay) if decay else np.zeros(size.shape)
    bimoment = bimoment * np.where(reverses, _DRAWN_TORQUE, 1.0)
    return WarpingStress(bimoment, bimoment / moduli.normal, size * np.where(reverses, 2, 1) / moduli.shear)


def _of_i(size: Dimensions) -> tuple[float, float]:
    """The greatest ω and Sω/t. Each flange turns about the shear centre, which is nearer the stiffer one."""
    widths, thicknesses = np.array(flanges_of(size)).T
    inertias = thicknesses * widths**3
    omega = (size.h - thicknesses.mean()) * inertias[::-1] / inertias.sum() * widths / 2
    return float(omega.max()), float((omega * widths / 4).max())


def _of_folded(size: Dimensions, top_side: int) -> tuple[float, float]:
    """The greatest ω and Sω/t along the mid-line, with sharp corners."""
    top, lipped = (size.h - size.tf) / 2, size.lip > size.tf
    tip = size.b - (size.tw if lipped else size.tw / 2)
    half = np.array([(0, 0), (0, top), (tip, top), (tip, size.h / 2 - size.lip)][: 3 + lipped])
    corners = np.vstack([half[:0:-1] * (1, -1), half * (top_side, 1)])
    steps = np.linspace(0, len(corners) - 1, _POINTS * (len(corners) - 1) + 1)
    y, z = (np.interp(steps, np.arange(len(corners)), values) for values in corners.T)
    t = np.where(np.abs(np.diff(z)) > np.abs(np.diff(y)), size.tw, size.tf)
    areas = t * np.hypot(np.diff(y), np.diff(z))

    swept = np.concatenate([[0], np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1])])
    values = np.column_stack([np.ones_like(y), y, z, swept])
    weighted = (values[1:] + values[:-1]) / 2 * np.sqrt(areas)[:, None]
    # About the shear centre, ω holds nothing of a plane.
    omega = swept - values[:, :3] @ np.linalg.lstsq(weighted[:, :3], weighted[:, 3], rcond=None)[0]
    static = np.abs(np.concatenate([[0], np.cumsum(areas * (omega[1:] + omega[:-1]) / 2)]))
    return float(np.abs(omega).max()), float((np.maximum(static[1:], static[:-1]) / t).max())
