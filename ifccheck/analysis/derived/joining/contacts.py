"""Finds the pairs of sticks that meet, and where on each."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from scipy.spatial import KDTree

from ifccheck.analysis.algebra import flatten, ranges
from ifccheck.analysis.derived.joining.bodies import SLACK, Bodies, dot, unit
from ifccheck.model.arrays import Flags, Floats, Ints

INSIDE = -1
_STEP = 1.0
_TOUCH = 0.03 + SLACK
_CLEAT = 0.15 + SLACK
_SLAB = 0.45 + SLACK
_GUSSET = 1.0 + SLACK
_PARALLEL = 0.1
_IN_LINE = 0.51
"""These two are sines of the angle between the sticks."""
_SQUARE = 0.35
_STEEP = 0.51
_STACKED = 0.77
"""Of the distance at which two sections only just touch."""


@dataclass(frozen=True, eq=False)
class Contacts:
    """The first three are (n, 2), for the two sticks."""

    stick: Ints
    along: Floats
    end: Ints
    """0 at the start, 1 at the end, or INSIDE."""
    width: Floats
    """(n, 2): half the length of this stick that the other covers."""
    stacked: Flags
    """One lies on or beside the other."""
    gap: Floats
    """Clear distance between the bodies, roughly."""
    near: Flags
    """They touch, but for the usual clearances. Otherwise they join only if an end finds nothing nearer."""

    def take(self, chosen: Flags) -> "Contacts":
        return Contacts(*(getattr(self, field.name)[chosen] for field in fields(self)))


def find_contacts(bodies: Bodies, connections: Sequence[tuple[int, int]]) -> Contacts:
    pairs = _neighbours(bodies)
    stated = np.sort(np.array(connections, dtype=np.intp).reshape(-1, 2), axis=1)
    told = np.isin(pairs @ (len(bodies), 1), stated @ (len(bodies), 1))
    sine = np.linalg.norm(np.cross(*bodies.x[pairs.T]), axis=1)
    spliced, in_line = _end_to_end(bodies, pairs, told)
    in_line &= sine < _IN_LINE
    angled = (sine > _PARALLEL) & ~(in_line & spliced.near)
    parts = spliced.take(in_line), _at_an_angle(bodies, pairs[angled], told[angled])
    found = Contacts(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Contacts)))
    found = found.take(~_on_passing_brace(bodies, found))
    return found.take(found.near | _needed(bodies, found))


def _neighbours(bodies: Bodies) -> Ints:
    counts = np.ceil(bodies.length / _STEP).astype(np.intp).clip(1, 1000)
    stick, step = ranges(np.zeros_like(counts), counts + 1)
    points = bodies.point(stick, bodies.length[stick] * step / counts[stick])
    at_end = (step == 0) | (step == counts[stick])
    radii = _STEP + 1.5 * bodies.size[stick] + np.where(at_end, _GUSSET, 0.0)
    first, second = flatten(KDTree(points).query_ball_point(points, radii))
    pairs = np.sort(np.column_stack([stick[first], stick[second]]), axis=1)
    codes = np.unique(pairs[pairs[:, 0] != pairs[:, 1]] @ (len(bodies), 1))
    return np.column_stack(np.divmod(codes, len(bodies)))


def _end_to_end(bodies: Bodies, pairs: Ints, told: Flags) -> tuple[Contacts, Flags]:
    """Every pair as if it were a splice, and whether it can be one."""
    x, length = bodies.x[pairs], bodies.length[pairs]
    middles = bodies.ends[pairs].mean(axis=2)
    end = (dot(middles[:, ::-1] - middles, x) > 0).astype(np.intp)
    tips, outward = bodies.ends[pairs, end], x * (2 * end - 1)[..., None]
    direction = unit(outward[:, 0] - outward[:, 1])
    apart = tips[:, 1] - tips[:, 0]
    gap = dot(apart, direction)
    aside = apart - gap[:, None] * direction
    offset = np.linalg.norm(aside, axis=1)
    touching = bodies.reach(pairs[:, 0], unit(aside)) + bodies.reach(pairs[:, 1], -unit(aside))
    size = bodies.size[pairs].max(axis=1)
    columns = bodies.upright[pairs].all(axis=1)
    possible = (
        (dot(outward[:, 0], outward[:, 1]) < 0)
        & (offset < _STACKED * touching + np.where(told, _CLEAT, _TOUCH / 3))
        & (-gap < np.minimum(0.47 * length.min(axis=1), np.where(columns, _GUSSET, size + _TOUCH)))
        & (gap < np.where(columns | told, _GUSSET, _CLEAT + size / 2))
    )
    along = dot(tips.mean(axis=1, keepdims=True) - bodies.start[pairs], x)
    near = told | (gap < np.where(columns, _SLAB, 2 * _TOUCH))
    width = np.full(pairs.shape, _TOUCH)
    return Contacts(pairs, along, end, width, np.zeros_like(near), gap.clip(0), near), possible


def _at_an_angle(bodies: Bodies, pairs: Ints, told: Flags) -> Contacts:
    x, length, size = bodies.x[pairs], bodies.length[pairs], bodies.size[pairs]
    square = np.cross(x[:, 0], x[:, 1])
    sine, cosine = np.linalg.norm(square, axis=1)[:, None], np.abs(dot(x[:, 0], x[:, 1]))[:, None]
    normal, apart = unit(square), bodies.start[pairs[:, 1]] - bodies.start[pairs[:, 0]]
    along = dot(np.cross(apart[:, None], x[:, ::-1]), normal[:, None]) / sine
    offset = dot(apart, normal)
    normal *= np.where(offset < 0, -1.0, 1.0)[:, None]
    touching = bodies.reach(pairs[:, 0], normal) + bodies.reach(pairs[:, 1], -normal)
    aside = np.abs(offset) - touching

    across = np.cross(normal[:, None], x)
    half = np.maximum(bodies.reach(pairs, across), bodies.reach(pairs, -across))
    covered = np.minimum((half[:, ::-1] + half * cosine) / sine, 3 * size.max(axis=1, keepdims=True))
    beyond = np.maximum(-along, along - length)
    stub = np.minimum(covered + np.maximum(size / 2, _CLEAT), 0.47 * length)
    end = np.where(beyond > -stub, along > length / 2, INSIDE)
    short = (beyond - covered).clip(0)

    stacked = np.abs(offset) > _STACKED * touching + SLACK
    close = aside < _TOUCH + size.min(axis=1) / 8
    near = close & (short < 2 * _TOUCH + size / 8).all(axis=1)
    possible = (short < np.where(told[:, None], _GUSSET, _longest_gap(bodies)[pairs])).all(axis=1)
    possible &= aside < np.where(told, _SLAB, _CLEAT)
    possible &= (end != INSIDE).any(axis=1) | told | _bear_in_passing(bodies, pairs, along, normal, stacked)
    width = np.minimum(half[:, ::-1] / sine, size[:, ::-1])
    gap = short.sum(axis=1) + aside.clip(0)
    return Contacts(pairs, along, end, width, stacked, gap, near | told).take(possible)


def _longest_gap(bodies: Bodies) -> Floats:
    """By which an end may stop short: a brace at its gusset, a column on a slab, a beam at its cleat."""
    braces = ~bodies.concrete & (bodies.tie | ~bodies.level)
    gap = np.where(braces, np.minimum(_GUSSET, _CLEAT + bodies.length / 4), _CLEAT + bodies.size / 2)
    return np.where(bodies.upright, _SLAB, gap)


def _bear_in_passing(bodies: Bodies, pairs: Ints, along: Floats, normal: Floats, stacked: Flags) -> Flags:
    """Of two sticks that both go on, one carries the other. Braces only pass."""
    tie, x = bodies.tie[pairs], bodies.x[pairs]
    square = np.abs(dot(x[:, 0], x[:, 1])) < _SQUARE
    beams = ~tie & (np.abs(x[..., 2]) < _STEEP) | bodies.level[pairs] & square[:, None]
    at_column = (bodies.upright[pairs] & beams[:, ::-1]).any(axis=1)
    lower_is_tie = np.where(normal[:, 2] > 0, tie[:, 0], tie[:, 1])
    chord = square & bodies.level[pairs].any(axis=1) & ~tie.all(axis=1)
    on_top = stacked & (~tie.any(axis=1) | chord | square & ~lower_is_tie)
    halved = (np.abs(along / bodies.length[pairs] - 0.5) < 0.11).all(axis=1)
    crossed = halved & (np.ptp(bodies.size[pairs], axis=1) < SLACK) & ~stacked
    through = ~stacked & square & ~tie.any(axis=1) & ~crossed
    lying = np.abs(normal[:, 2]) > _STEEP - 0.1
    return at_column | lying & (on_top | through) | bodies.concrete[pairs].all(axis=1)


def _on_passing_brace(bodies: Bodies, found: Contacts) -> Flags:
    """An end that has a beam or a column to rest on does not also hang on a brace that passes by."""
    other_inside, other_tie = found.end[:, ::-1] == INSIDE, bodies.tie[found.stick[:, ::-1]]
    at_end = found.end != INSIDE
    firm = at_end & found.near[:, None] & (other_inside & ~other_tie | bodies.upright[found.stick[:, ::-1]])
    codes = 2 * found.stick + found.end
    light = bodies.size[found.stick[:, ::-1]] < bodies.size[found.stick] + SLACK
    passing = at_end & other_inside & other_tie & light & ~bodies.upright[found.stick]
    return (passing & np.isin(codes, codes[firm])).any(axis=1)


def _needed(bodies: Bodies, found: Contacts) -> Flags:
    """The nearest contact of each end that nothing holds, and the crossings of a stick that touches nothing."""
    at_end, codes = found.end != INSIDE, 2 * found.stick + found.end.clip(0)
    # Truss bars that touch one another at a gusset have still to reach their chord.
    other = found.stick[:, ::-1]
    sloping = ~bodies.level & ~bodies.upright & ~bodies.concrete | bodies.tie
    holds = at_end & ~(sloping[other] & at_end[:, ::-1])
    bare = at_end & ~np.isin(codes, codes[holds & found.near[:, None]])
    gap = np.where(holds, 0.0, _GUSSET) + found.gap[:, None]
    nearest = np.full(2 * len(bodies), np.inf)
    np.minimum.at(nearest, codes[bare], gap[bare])
    lone = ~np.isin(found.stick, found.stick[found.near])
    return (bare & (gap < nearest[codes] + _TOUCH) | ~at_end & lone).any(axis=1)
