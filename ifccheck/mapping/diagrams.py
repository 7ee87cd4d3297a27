"""A table's rows as diagrams along a member, in its own axes."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.extract.table_records import Diagram
from ifccheck.mapping.table_matching import Match
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MY, MZ, VY, VZ, MemberDiagram, N

ENVELOPE_CORNERS = tuple(itertools.product(("max", "min"), repeat=3))
"""The extremes of N, My and Mz, paired in every way."""

_JUMP = 1e-6
_GRID = 12


@dataclass(frozen=True, eq=False)
class Piece:
    x: Floats
    greatest: Floats
    least: Floats


def placed_piece(diagram: Diagram, match: Match, turn: Floats) -> Piece:
    """`turn` (2, 2) takes a vector from the table's y and z to the member's."""
    both = np.stack([diagram.forces, diagram.forces if diagram.least is None else diagram.least])
    if diagram.x is None or len(diagram.x) == 1:
        bounded = np.isfinite(match.stretch).all()
        x, both = np.array(match.stretch if bounded else (0, match.length), dtype=float), both[..., [0, 0]]
    else:
        rows = _rising(diagram.x)
        ends = np.clip(match.stretch, rows[0], rows[-1])
        x = np.unique([*ends, *rows[(rows > ends[0]) & (rows < ends[1])]])
        both = np.array([[np.interp(x, rows, force) for force in side] for side in both])

    matrix = np.eye(6)
    matrix[np.ix_([MZ, MY], [MZ, MY])] = turn
    matrix[np.ix_([VY, VZ], [VY, VZ])] = match.sense * turn
    middle, half = matrix @ both.mean(axis=0), np.abs(matrix) @ np.abs(both[0] - both[1]) / 2
    order = slice(None, None, int(match.sense))
    return Piece((match.offset + match.sense * x)[order], (middle + half)[:, order], (middle - half)[:, order])


def joined(pieces: Sequence[Piece], shift: float) -> Piece:
    x = np.concatenate([piece.x for piece in pieces]) + shift
    order = np.argsort(x, kind="stable")
    greatest, least = (
        np.hstack([getattr(piece, side) for piece in pieces])[:, order] for side in ("greatest", "least")
    )
    return Piece(_rising(x[order]), greatest, least)


def envelope_corner(piece: Piece, corner: Sequence[str]) -> MemberDiagram:
    """Shears and torque take their greater size, with no sign."""
    forces = np.maximum(np.abs(piece.greatest), np.abs(piece.least))
    for force, side in zip((N, MY, MZ), corner, strict=True):
        forces[force] = (piece.greatest if side == "max" else piece.least)[force]
    return MemberDiagram(piece.x, forces)


def with_envelope_peaks(piece: Piece) -> tuple[Piece, bool]:
    """Widens the moments between rows by the span load that the shears prove. True if that made a new peak."""
    x, step = piece.x, np.diff(piece.x)
    bounds = np.array([piece.greatest, -piece.least])
    drops = {}
    for side, (shear, moment) in itertools.product((0, 1), ((VZ, MY), (VY, MZ))):
        drop = _proven_drop(step, *bounds[[side, 1 - side]].swapaxes(0, 1)[[shear, moment]])
        rise = np.diff(bounds[side, moment])
        # The parabola's top lies between the rows, and stands out from them.
        lead = np.maximum(drop * step / 2 - np.abs(rise), 0)
        peaks = lead**2 > 2e-3 * drop * step * (np.abs(bounds[:, moment]).max() + 1)
        if peaks.any():
            drops[side, moment] = drop * peaks, (x[:-1] + step / 2)[peaks] + rise[peaks] / drop[peaks]
    if not drops:
        return piece, False
    places = _places(x, *(tops for _, tops in drops.values()))
    dense = np.array([[np.interp(places, x, force) for force in side] for side in bounds])
    at = np.clip(np.searchsorted(x, places, "right") - 1, 0, len(x) - 2)
    s = places - x[at]
    for key, (drop, _) in drops.items():
        dense[key] += drop[at] * s * (step[at] - s) / (2 * step[at])
    return Piece(places, dense[0], -dense[1]), True


def _proven_drop(step: Floats, shear: Floats, moment: Floats) -> Floats:
    """The least by which some case's shear must fall between rows. Each force is its greatest, and minus its least."""
    in_bounds = np.maximum(-np.diff(shear[0]), np.diff(shear[1]))
    # What the moments' steepest slope does not explain of the shear, at the left and at the right.
    left = shear[0, :-1] - (moment[0, 1:] + moment[1, :-1]) / step
    right = shear[1, 1:] - (moment[0, :-1] + moment[1, 1:]) / step
    drop = np.maximum(in_bounds, 2 * np.minimum(left, right))
    return np.where((in_bounds > 0) & (shear[0, :-1] > 0) & (shear[1, 1:] > 0), drop, 0.0)


def _places(x: Floats, *peaks: Floats) -> Floats:
    return np.unique(np.concatenate([x, np.linspace(x[0], x[-1], _GRID + 1), *peaks]).round(9))


def with_span_moments(piece: Piece) -> tuple[MemberDiagram, bool]:
    """Curves the moments as a linear shear does, where that makes them greater. True if that made a new peak."""
    x, forces = piece.x, piece.greatest
    planes = [_Plane(x, forces[shear], forces[moment]) for shear, moment in ((VZ, MY), (VY, MZ))]
    if not any(plane.bulges.any() for plane in planes):
        return MemberDiagram(x, forces), False
    places = _places(x, *(plane.peak_places for plane in planes))
    dense = np.array([np.interp(places, x, force) for force in forces])
    for plane, moment in zip(planes, (MY, MZ), strict=True):
        dense[moment] = plane.moments(places, dense[moment])
    return MemberDiagram(places, dense), any(len(plane.peak_places) for plane in planes)


class _Plane:
    """The intervals between rows, for one shear and its moment."""

    def __init__(self, x: Floats, shear: Floats, moment: Floats) -> None:
        self._x, self._shear, self._moment = x, shear, moment
        step, drop = np.diff(x), -np.diff(shear)
        self._crosses = shear[:-1] * shear[1:] < 0
        balanced = np.abs(np.diff(moment) - step * (shear[:-1] + shear[1:]) / 2) <= 0.05 * np.abs(drop) * step
        self.bulges = (self._crosses | balanced) & (np.abs(drop) * step / 8 > 1e-3 * np.abs(moment).max() + 1e-6)
        self._zero = step * np.divide(shear[:-1], drop, out=np.full(len(step), 0.5), where=self._crosses)
        # Rows out of equilibrium give one peak from the left and another from the right.
        left, right = moment[:-1] + shear[:-1] * self._zero / 2, moment[1:] - shear[1:] * (step - self._zero) / 2
        self._peak = np.where(np.abs(left) > np.abs(right), left, right)
        self.peak_places = (x[:-1] + self._zero)[self._crosses & self.bulges]

    def moments(self, places: Floats, straight: Floats) -> Floats:
        at = np.clip(np.searchsorted(self._x, places, "right") - 1, 0, len(self._x) - 2)
        step, zero, s = np.diff(self._x)[at], self._zero[at], places - self._x[at]
        before = s < zero
        share = (s - zero) / np.maximum(np.where(before, zero, step - zero), 1e-12)
        peaked = self._peak[at] + (np.where(before, self._moment[at], self._moment[at + 1]) - self._peak[at]) * share**2
        curved = straight + (self._shear[at] - self._shear[at + 1]) * s * (step - s) / (2 * step)
        curved = np.where(np.abs(curved) > np.abs(straight), curved, straight)
        return np.where(self.bulges[at], np.where(self._crosses[at], peaked, curved), straight)


def _rising(x: Floats) -> Floats:
    """Rows at one x, on the two sides of a jump, are set a micrometre apart."""
    ramp = _JUMP * np.arange(len(x))
    return np.maximum.accumulate(x - ramp) + ramp
