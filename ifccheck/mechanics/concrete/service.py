"""Elastic stresses in a reinforced section, cracked or not. Results have the shape of the forces."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ifccheck.mechanics.concrete.section import ReinforcedSection, neutral_axis_depth
from ifccheck.model.arrays import Floats

_ROUNDS = 60
_SETTLED = 1e-5
_TRACE = 1e-10
"""The share of its stiffness that cracked concrete keeps, so that every step can be solved."""
_CARRIED_BY_TRACE = 1e-3
_BLOCK = 4000


@dataclass(frozen=True, eq=False)
class Cracked:
    """Stresses and curvature are infinite where no equilibrium exists, as for tension with no bars."""

    steel_stress: Floats
    """The greatest tension in a bar, or zero."""
    concrete_stress: Floats
    """The greatest compression, as a positive number, or zero."""
    depth: Floats
    """Of the compressed zone, square to the neutral axis: from zero to `height`."""
    curvature: Floats
    """Its size, times Ec."""
    concrete_tension: Floats
    """Ec times the strain of the most stretched corner, or zero. Before cracking it is the stress there."""
    height: Floats
    """Of the section, square to the neutral axis."""
    plane: Floats
    """(3, ...): Ec times the strain at the origin, and Ec times the curvatures that go with My and Mz."""


def uncracked(section: ReinforcedSection, modular_ratio: float, N: ArrayLike, My: ArrayLike, Mz: ArrayLike) -> Cracked:
    forces = np.array(np.broadcast_arrays(N, My, Mz), float)
    stiffness = _gross(section) + modular_ratio * section.bar_forces @ section.at_bars
    return _state(section, modular_ratio, np.linalg.inv(stiffness) @ _columns(forces), forces)


def cracked_state(
    section: ReinforcedSection, modular_ratio: float, N: ArrayLike, My: ArrayLike, Mz: ArrayLike
) -> Cracked:
    forces = np.array(np.broadcast_arrays(N, My, Mz), float)
    columns = _columns(forces)
    steel, gross = modular_ratio * section.bar_forces @ section.at_bars, _gross(section)
    planes = np.empty_like(columns)
    for start in range(0, columns.shape[1], _BLOCK):
        planes[:, start : start + _BLOCK] = _balanced(section, steel, gross, columns[:, start : start + _BLOCK])
    return _state(section, modular_ratio, planes, forces)


def _columns(forces: Floats) -> Floats:
    return np.where(np.isfinite(forces), forces, 0.0).reshape(3, -1)


def _balanced(section: ReinforcedSection, steel: Floats, gross: Floats, forces: Floats) -> Floats:
    """Newton's method: each round solves the section that the last one left compressed. NaN where it finds nothing."""
    planes = np.linalg.inv(gross + steel) @ forces
    lasting = (steel + _TRACE * gross)[:, :, None]
    moving = np.arange(forces.shape[1])
    for _ in range(_ROUNDS):
        old = planes[:, moving]
        new = _solved(_compressed(section, old) + lasting, forces[:, moving])
        planes[:, moving] = new
        change, size = (np.abs(section.at_corners @ plane).max(axis=0) for plane in (new - old, new))
        moving = moving[change > _SETTLED * size]
        if not moving.size:
            break
    planes[:, moving] = np.nan
    in_trace = _TRACE * (planes * (gross @ planes)).sum(axis=0)
    return np.where(in_trace > _CARRIED_BY_TRACE * (planes * forces).sum(axis=0), np.nan, planes)


def _solved(stiffness: Floats, forces: Floats) -> Floats:
    """Symmetric 3 by 3 systems by elimination, several times quicker than a stack in LAPACK."""
    (a, b, c), (_, d, e), (_, _, f) = stiffness
    d, e, f = d - b * b / a, e - b * c / a, f - c * c / a
    second, third = forces[1] - b / a * forces[0], forces[2] - c / a * forces[0]
    kz = (third - e / d * second) / (f - e * e / d)
    ky = (second - e * kz) / d
    return np.array([(forces[0] - b * ky - c * kz) / a, ky, kz])


def _gross(section: ReinforcedSection) -> Floats:
    return _compressed(section, np.array([[-1.0], [0.0], [0.0]]))[:, :, 0]


def _compressed(section: ReinforcedSection, planes: Floats) -> Floats:
    """(3, 3, count): the stiffness of the compressed concrete, summed over a fan from a point of the neutral axis."""
    e, ky, kz = planes
    y0, z0, y1, z1 = section.edges
    first, last = e - ky * z0 - kz * y0, e - ky * z1 - kz * y1
    cut = (first > 0) != (last > 0)
    share = cut * first / np.where(cut, first - last, 1.0)
    y_cut, z_cut = y0 + share * (y1 - y0), z0 + share * (z1 - z0)
    y, z = ((cut * place).sum(axis=0) / np.maximum(cut.sum(axis=0), 1) for place in (y_cut, z_cut))
    ya, za = np.where(first > 0, y_cut, y0), np.where(first > 0, z_cut, z0)
    yb, zb = np.where(last > 0, y_cut, y1), np.where(last > 0, z_cut, z1)
    area = ((ya - y) * (zb - z) - (yb - y) * (za - z)) / 2
    ys, zs = ya + yb + y, za + zb + z
    A, Qy, Qz = area.sum(axis=0), -(area * zs).sum(axis=0) / 3, -(area * ys).sum(axis=0) / 3
    Iy = (area * (za * za + zb * zb + z * z + zs * zs)).sum(axis=0) / 12
    Iz = (area * (ya * ya + yb * yb + y * y + ys * ys)).sum(axis=0) / 12
    Iyz = (area * (ya * za + yb * zb + y * z + ys * zs)).sum(axis=0) / 12
    return np.array([[A, Qy, Qz], [Qy, Iy, Iyz], [Qz, Iyz, Iz]])


def _state(section: ReinforcedSection, modular_ratio: float, planes: Floats, forces: Floats) -> Cracked:
    shape = forces.shape[1:]
    lost = np.isnan(planes).any(axis=0) | ~np.isfinite(forces).all(axis=0).ravel()
    planes = np.where(lost, 0.0, planes)
    corners = section.at_corners @ planes
    curvature = np.hypot(planes[1], planes[2])
    turn = np.arctan2(planes[2], planes[1])
    height = np.ptp(section.at_corners[:, 1:] @ np.array([np.cos(turn), np.sin(turn)]), axis=0)

    def unbounded(values: Floats) -> Floats:
        return np.where(lost, np.inf, values).reshape(shape)

    return Cracked(
        steel_stress=unbounded(modular_ratio * (section.at_bars @ planes).max(axis=0, initial=0.0)),
        concrete_stress=unbounded((-corners).max(axis=0, initial=0.0)),
        depth=np.clip(neutral_axis_depth(section, planes), 0.0, height).reshape(shape),
        curvature=unbounded(curvature),
        concrete_tension=unbounded(corners.max(axis=0, initial=0.0)),
        height=height.reshape(shape),
        plane=np.where(lost, np.inf, planes).reshape(forces.shape),
    )
