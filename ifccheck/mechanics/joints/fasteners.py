"""Elastic forces in a group of equal fasteners, and the measures of its layout. Axis 0 is u and axis 1 is v."""

import math
from typing import NamedTuple

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, Ply

IN_LINE = 2e-3
"""Fasteners whose coordinates differ by less stand in one line."""


class Spacings(NamedTuple):
    """Each is infinite where no two fasteners give it, but `greatest` is then zero."""

    along_u: float
    """The least between fasteners of one line along u."""
    along_v: float
    least: float
    greatest: float
    """The longest step that is needed to get from any fastener to any other."""


class Block(NamedTuple):
    """Net areas, of all the ply's equal plates."""

    tension: float
    shear: float
    one_sided: bool
    """It has one shear plane, and tears to a side edge."""


def shear_forces(positions: Floats, Fu: Floats, Fv: Floats, Mn: Floats) -> Floats:
    """(2, fastener, combination), over all shear planes. A lone fastener takes no moment: see `uncarried_moment`."""
    polar = float((positions**2).sum())
    turn = np.atleast_1d(Mn) / polar if polar > IN_LINE**2 else np.zeros_like(np.atleast_1d(Mn))
    u, v = positions.T[:, :, None]
    return np.array([Fu / len(positions) - v * turn, Fv / len(positions) + u * turn])


def tension_forces(
    positions: Floats, Fn: Floats, Mu: Floats, Mv: Floats, pivot_edges: tuple[float, float, float, float] | None = None
) -> Floats:
    """(fastener, combination), never negative, with no prying.

    With no edges the group turns about its centroid. With (least u, greatest u, least v, greatest v) each moment turns
    it about the edge that it presses, and a thrust gives no relief.
    """
    slopes = np.array([-np.atleast_1d(Mv), np.atleast_1d(Mu)])
    if pivot_edges is None:
        return np.maximum(Fn / len(positions) + positions @ _inverse_inertia(positions) @ slopes, 0.0)
    tension = np.maximum(Fn, 0.0) / len(positions) + np.zeros((len(positions), 1))
    for places, moment, (low, high) in zip(positions.T, slopes, (pivot_edges[:2], pivot_edges[2:]), strict=True):
        tension = tension + about_pivot(places - low, np.maximum(moment, 0.0))
        tension = tension + about_pivot(high - places, np.maximum(-moment, 0.0))
    return tension


def about_pivot(arms: Floats, moment: Floats) -> Floats:
    """(fastener, combination): in proportion to the positive arms. With none, any moment gives a huge force."""
    arms = np.maximum(arms, 0.0) if (arms > 0).any() else np.full(len(arms), 1e-9)
    return np.outer(arms / (arms @ arms), moment)


def uncarried_moment(positions: Floats, Mu: Floats, Mv: Floats, Mn: Floats) -> Floats:
    """What the fasteners alone have no lever for: about the line in which they all stand, or on a lone one."""
    slopes = np.array([-np.atleast_1d(Mv), np.atleast_1d(Mu)])
    left = np.hypot(*(slopes - positions.T @ positions @ _inverse_inertia(positions) @ slopes))
    return left if (positions**2).sum() > IN_LINE**2 else np.hypot(left, Mn)


def _inverse_inertia(positions: Floats) -> Floats:
    values, vectors = np.linalg.eigh(positions.T @ positions)
    spread = values > len(positions) * IN_LINE**2
    return (vectors[:, spread] / values[spread]) @ vectors[:, spread].T


def edge_distances(positions: Floats, outline: Floats) -> Floats:
    """(fastener, 4): towards -u, +u, -v and +v. All four are zero for a fastener outside the outline."""
    found = []
    for axis in (0, 1):
        start = outline[None] - positions[:, None]
        end = np.roll(start, -1, axis=1)
        before, after = start[..., 1 - axis], end[..., 1 - axis]
        crosses = (before > 0) != (after > 0)
        share = before / np.where(crosses, before - after, 1.0)
        reach = start[..., axis] + share * (end[..., axis] - start[..., axis])
        inside = (crosses & (reach > 0)).sum(axis=1) % 2 == 1
        for ahead in (-reach, reach):
            found.append(np.where(inside, np.where(crosses & (ahead >= 0), ahead, np.inf).min(axis=1), 0.0))
    return np.array(found).T


def least_edge_distance(positions: Floats, outline: Floats) -> float:
    """In any direction, so that a skew edge counts."""
    if not edge_distances(positions, outline).all():
        return 0.0
    sides, offsets = np.roll(outline, -1, axis=0) - outline, positions[:, None] - outline
    shares = np.clip((offsets * sides).sum(axis=2) / np.maximum((sides**2).sum(axis=1), 1e-18), 0, 1)
    return float(np.linalg.norm(offsets - shares[..., None] * sides, axis=2).min())


def spacings(positions: Floats) -> Spacings:
    apart = np.abs(positions[:, None] - positions)
    distances = np.linalg.norm(apart, axis=2)
    others = ~np.eye(len(positions), dtype=bool)
    along_u, along_v = (
        float(distances[others & (apart[..., 1 - axis] < IN_LINE)].min(initial=math.inf)) for axis in (0, 1)
    )
    steps = distances
    for via in range(len(positions)):
        steps = np.minimum(steps, np.maximum(steps[:, via, None], steps[via]))
    return Spacings(along_u, along_v, float(distances[others].min(initial=math.inf)), float(steps.max()))


def rows(positions: Floats, axis: int) -> Floats:
    """The rising coordinates along the axis at which fasteners stand: the rows that a force along it meets."""
    values = np.sort(positions[:, axis])
    return values[np.concatenate([[True], np.diff(values) > IN_LINE])]


def lines(positions: Floats, axis: int) -> Floats:
    """The coordinates across the axis of the lines that run along it."""
    return rows(positions, 1 - axis)


def lost_width(positions: Floats, hole: float, axis: int) -> float:
    """To holes, on the worst path across a force along the axis. Each staggered step gives back s²/4p."""
    along, across = positions[np.argsort(positions[:, 1 - axis])][:, [axis, 1 - axis]].T
    lost = np.full(len(positions), hole)
    for last in range(1, len(positions)):
        gauge, stagger = across[last] - across[:last], along[last] - along[:last]
        earlier = gauge > IN_LINE
        lost[last] += (lost[:last][earlier] - stagger[earlier] ** 2 / (4 * gauge[earlier])).max(initial=0.0)
    return float(lost.max())


def block_areas(ply: Ply, group: FastenerGroup, axis: int, sign: int) -> list[Block]:
    """Each block that the fasteners can tear out as they push the ply along the axis, in the sense of the sign."""
    if ply.outline is None:
        return [Block(0.0, 0.0, False)]
    hole, thickness, positions = group.fastener.hole, ply.thickness * ply.count, group.positions
    edges = edge_distances(positions, ply.outline).reshape(-1, 2, 2)
    across, levels = positions[:, 1 - axis], lines(positions, axis)
    shear, to_side = [], []
    for side, level in enumerate((levels[0], levels[-1])):
        in_line = np.abs(across - level) <= IN_LINE
        shear.append(max(edges[in_line, axis, int(sign > 0)].max() - (in_line.sum() - 0.5) * hole, 0.0))
        to_side.append(max(edges[in_line, 1 - axis, side].min() - hole / 2, 0.0))
    between = max(levels[-1] - levels[0] - (len(levels) - 1) * hole, 0.0)
    paths = [(between + to_side[0], shear[1], True), (between + to_side[1], shear[0], True)]
    if len(levels) > 1:
        paths += [(between, sum(shear), False), (sum(to_side), sum(shear), False)]
    return [Block(float(pulled * thickness), float(cut * thickness), one_sided) for pulled, cut, one_sided in paths]
