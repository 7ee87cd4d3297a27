"""Which bars are a member's stirrups, and the sets in which they stand along it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.mapping.rebar.hosts import Host
from ifccheck.mapping.rebar.lines import Lines
from ifccheck.model.arrays import Floats, Ints

SQUARE = math.pi / 2
_HOOKED = math.radians(150)
_WITHIN = 0.6
"""The share of a stirrup's width and height that lies in the section, at least."""
_LEVELS = (0.26, 0.51, 0.74)
"""Where legs are counted, as shares of the cage. They avoid the places where bars usually have corners."""
_LEAST_TURNS = 2.5
_FLAT = 3
"""Diameters by which the ends of a stirrup may pass each other, and stirrups of one set stand apart."""
_SLANT_ALLOWANCE = 0.4
"""A round hoop has two legs, though they slant where they are counted."""


@dataclass(frozen=True)
class StirrupSet:
    """The stirrups and ties at one place."""

    x: float
    lines: tuple[int, ...]
    diameter: float
    legs_y: int
    legs_z: int
    closed: bool
    angle: float = SQUARE
    helical: bool = False


def find_stirrups(host: Host, lines: Lines, diameters: Floats) -> tuple[Ints, list[StirrupSet]]:
    """The lines that are stirrups, ties or spirals, and their sets in order. The lines are in the member's axes."""
    low, high = lines.boxes[:, 0], lines.boxes[:, 1]
    shared = np.minimum(high, host.bounds[1]) - np.maximum(low, host.bounds[0])
    inside = (shared[:, 1:] >= _WITHIN * lines.sizes[:, 1:]).all(axis=1) & (shared[:, 0] >= 0)
    bent = inside & (lines.turns > _HOOKED)
    angles = np.where(bent & (lines.sizes[:, 0] <= _FLAT * diameters), SQUARE, np.nan)
    spirals = []
    is_wide = lines.sizes[:, 1:].min(axis=1) > _FLAT * diameters
    for index in np.flatnonzero(bent & np.isnan(angles) & is_wide).tolist():
        if turns := _turns(lines[index]):
            spirals += [StirrupSet(x, (index,), float(diameters[index]), 2, 2, True, helical=True) for x in turns]
        else:
            angles[index] = _slant(lines[index], diameters[index])
    flat = np.flatnonzero(~np.isnan(angles))
    sets = list(_sets(lines.chosen(flat), flat, diameters[flat], angles[flat])) if len(flat) else []
    found = np.union1d(flat, [each.lines[0] for each in spirals]).astype(np.intp)
    sets += spirals
    # A tie that stands alone between hoops would pass for a stirrup of one leg at half their spacing.
    hoops = [each for each in sets if max(each.legs_y, each.legs_z) > 1]
    return found, sorted(hoops or sets, key=lambda each: each.x)


def _turns(line: Floats) -> list[float]:
    """The x of each turn of a spiral; none for any other bar."""
    y, z = (line[:, 1:] - (line[:, 1:].min(axis=0) + line[:, 1:].max(axis=0)) / 2).T
    turns = np.unwrap(np.arctan2(z, y)) / math.tau
    turns = np.maximum.accumulate(np.abs(turns - turns[0]))
    return np.interp(np.arange(turns[-1] + 1e-6), turns, line[:, 0]).tolist() if turns[-1] > _LEAST_TURNS else []


def _slant(line: Floats, diameter: float) -> float:
    """The angle of a flat bar to the axis; NaN unless it lies across the member."""
    centred = line - line.mean(axis=0)
    normal = np.linalg.svd(centred, full_matrices=False)[2][-1]
    angle = math.asin(min(abs(normal[0]), 1.0))
    if np.ptp(centred @ normal) > _FLAT * diameter or angle < math.radians(44):
        return math.nan
    return SQUARE if angle > math.radians(85) else math.radians(round(math.degrees(angle)))


def _sets(lines: Lines, numbers: Ints, diameters: Floats, angles: Floats) -> Iterator[StirrupSet]:
    middles = lines.boxes.mean(axis=1)
    order = np.argsort(middles[:, 0])
    x = middles[order, 0]
    firsts = _firsts(x.tolist(), (_FLAT * diameters[order]).tolist())
    legs_y, legs_z = (_legs(lines, column, order, firsts) for column in (1, 2))
    closed = np.all([lines.total(_crosses(lines, c, np.repeat(middles[:, c], lines.counts))) > 1 for c in (1, 2)], 0)
    columns = zip(
        (np.add.reduceat(x, firsts) / np.diff([*firsts, len(x)])).tolist(),
        np.split(numbers[order], firsts[1:]),
        np.minimum.reduceat(diameters[order], firsts).tolist(),
        legs_y.tolist(),
        legs_z.tolist(),
        np.logical_or.reduceat(closed[order], firsts).tolist(),
        np.minimum.reduceat(angles[order], firsts).tolist(),
        strict=True,
    )
    for at, own, diameter, along_y, along_z, is_closed, angle in columns:
        yield StirrupSet(at, tuple(own.tolist()), diameter, along_y, along_z, is_closed, angle)


def _firsts(places: list[float], reaches: list[float]) -> list[int]:
    firsts = [0]
    for index, (x, reach) in enumerate(zip(places, reaches, strict=True)):
        if x - places[firsts[-1]] > reach:
            firsts.append(index)
    return firsts


def _crosses(lines: Lines, column: int, level: Floats | float) -> Floats:
    """One for each step that crosses the level."""
    below = lines.points[:, column] < level
    return ((below != np.roll(below, -1)) & (lines.step_lengths > 0)).astype(float)


def _legs(lines: Lines, column: int, order: Ints, firsts: list[int]) -> Ints:
    """For each set. A leg counts by its share along the direction, and only if it spans the cage."""
    low, high = lines.boxes[:, 0, column].min(), lines.boxes[:, 1, column].max()
    shares = np.abs(lines.steps[:, column]) / np.linalg.norm(lines.steps[:, 1:], axis=1).clip(1e-12)
    by_level = np.array([lines.total(shares * _crosses(lines, column, low + at * (high - low))) for at in _LEVELS])
    spanning = np.add.reduceat(by_level.min(axis=0)[order], firsts)
    # Stirrups that overlap side by side span the cage only together.
    lapped = np.add.reduceat(by_level[:, order], firsts, axis=1).min(axis=0).clip(max=2)
    return np.asarray(np.maximum(spanning, lapped) + _SLANT_ALLOWANCE, dtype=np.intp)
