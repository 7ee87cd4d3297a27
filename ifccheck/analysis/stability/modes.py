"""The buckling modes of a frame under one set of axial forces, and the bars that they concern."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.analysis.algebra import groups, noise
from ifccheck.analysis.stability.geometric import Geometry, Operator
from ifccheck.analysis.stability.krylov import SETTLED, Spectrum, lanczos
from ifccheck.analysis.stability.slopes import POINTS, Flexibility
from ifccheck.model.arrays import Flags, Floats, Ints

_ROUNDS = 12
_LARGE = 1500
"""With more bars, a round is kept short, and the search ends once most of the frame has given way."""
_STEPS, _STEPS_IF_LARGE = 150, 50
_NO_RATIO = 1e-9
_LOWEST = 3
"""So many modes are given even where they lie above 1."""
_TAKES_PART = 0.05
"""Of the work of the member that does most."""
_MOVED = 0.02
_STILL = 1e-3
_TRACE = 1e-2
"""A part with less than this share of the work may be what is left of another mode."""
_OWN_WORK, _OWN_ENERGY = 0.1, 0.5
"""With less than these shares in checked members, it is the unchecked bars that buckle."""
_CLEAR = 0.02
_SWAY_STEPS = 16
_SWAY_WEIGHT = 0.2


@dataclass(frozen=True, eq=False)
class Mode:
    ratio: float
    """The load over the buckling load."""
    driving: Ints
    """The bars whose compression does the work."""
    failing: Ints
    """The checked bars that take part. There are none where only unchecked bars buckle."""
    moved: Ints
    part: Ints
    """All the bars that the mode may reach."""
    leverage: Floats
    """The work of a unit compression in each bar of the part."""


@dataclass(frozen=True, eq=False)
class Modes:
    modes: list[Mode]
    """The lowest few, and all that are past their load."""
    relieved: Flags
    """Without the compression of these bars, the frame stands."""
    moved: Flags
    """By the modes that are past their load."""

    @property
    def ratio(self) -> float:
        return max((mode.ratio for mode in self.modes if len(mode.failing)), default=0.0)


def relieve(thrust: Floats, bars: Flags) -> Floats:
    """`bars` is (bars,) or (bars, R)."""
    return np.where(bars.reshape(len(bars), 1, -1), np.minimum(thrust, 0.0), thrust)


class ModeFinder:
    """A thrust is (bars, POINTS, 1)."""

    def __init__(self, flexibility: Flexibility, geometry: Geometry) -> None:
        self._flexibility, self._geometry = flexibility, geometry
        bars = flexibility.solver.frame.bars
        owners = [-1 - index if bar.member is None else bar.member for index, bar in enumerate(bars)]
        self._owner = np.unique(owners, return_inverse=True)[1]
        self._large = len(bars) > _LARGE
        self._noise = noise(len(bars), 2, POINTS, 1)

    def find(self, thrust: Floats) -> Modes:
        """One start finds only one of several equal modes. So what buckles is relieved, and the search is repeated."""
        found: list[Mode] = []
        relieved, set_aside, moved = np.zeros((3, len(thrust)), dtype=bool)
        for _ in range(_ROUNDS):
            modes = self._round(relieve(thrust, relieved | set_aside))
            past = [mode for mode in modes if mode.ratio >= 1]
            found += past or modes
            for mode in past:
                relieved[mode.driving] = moved[mode.moved] = True
            if not past and (not modes or len(modes[0].failing)):
                break
            if self._large and moved.mean() > 0.5 and any(len(mode.failing) for mode in found):
                break
            for mode in modes:
                set_aside[mode.driving] |= not len(mode.failing)
        if past:
            relieved[:] = moved[:] = True
        return Modes(found, relieved, moved)

    def sway_ratio(self, thrust: Floats) -> float:
        """Finds the mode in which the columns' chords lean, then lets the bars bow in it as well."""
        leaning = self._spectrum(self._geometry.sway_stiffness(thrust))
        if leaning.ratios[0] <= _NO_RATIO:
            return 0.0
        whole = lanczos(self._flexibility, self._geometry.stiffness(thrust), leaning.couples[..., :1], _SWAY_STEPS)
        alike = whole.weights >= min(_SWAY_WEIGHT, whole.weights.max())
        return float(max(whole.ratios[alike][0], whole.weights @ whole.ratios, 0.0))

    def _spectrum(self, stiffness: Operator) -> Spectrum:
        return lanczos(self._flexibility, stiffness, stiffness(self._noise), _STEPS_IF_LARGE if self._large else _STEPS)

    def _round(self, thrust: Floats) -> list[Mode]:
        if not (thrust > 0).any():
            return []
        stiffness = self._geometry.stiffness(thrust)
        spectrum = self._spectrum(stiffness)
        ratios, residuals = (part[: spectrum.couples.shape[-1]] for part in (spectrum.ratios, spectrum.residuals))
        rank = np.arange(len(ratios))
        clear = (residuals <= np.maximum(SETTLED * ratios, _CLEAR * (ratios - 1))) | (rank == 0)
        chosen = np.where(ratios >= 1, clear, rank < _LOWEST) & (ratios > _NO_RATIO)
        if not chosen.any():
            return []
        couples = spectrum.couples[..., np.flatnonzero(chosen)]
        answer = self._flexibility.solve(couples)
        slopes = self._flexibility.slopes(couples, answer.displacements)
        work = (stiffness(slopes) * slopes).sum(axis=(1, 2)) * (thrust > 0).any(axis=1)
        energy = self._flexibility.energy(couples, answer)
        leverage = (self._geometry.stiffness(np.ones_like(thrust))(slopes) * slopes).sum(axis=(1, 2))
        by_bar = np.array([work, energy, leverage])
        return [
            mode
            for at, ratio in enumerate(ratios[chosen].tolist())
            for mode in self._parts(ratio, by_bar[..., at], slopes[..., at], answer.displacements[..., at])
        ]

    def _parts(self, ratio: float, by_bar: Floats, slopes: Floats, nodal: Floats) -> Iterator[Mode]:
        """Equal modes come mixed in any proportion, so each part that moves on its own is judged on its own."""
        elements = self._flexibility.solver.elements
        work, energy, leverage = by_bar
        shift, turn = (np.linalg.norm(nodal[:, part], axis=1)[elements.nodes] for part in (slice(3), slice(3, 6)))
        motion = np.maximum(shift.max(axis=1), np.linalg.norm(slopes, axis=1).max(axis=1) * elements.length / np.pi)
        bar, end = np.nonzero(shift + turn * elements.length[:, None] > _STILL * motion.max())
        links = np.column_stack([self._owner[bar], len(work) + elements.nodes[bar, end]])
        part_of = groups(links, len(work) + len(nodal))[self._owner]
        member_work, member_energy = (
            np.bincount(self._owner, each)[self._owner].astype(float) for each in (work, energy)
        )
        for part in np.unique(part_of[member_work > _TRACE * max(member_work.max(), 0.0)]):
            bars = np.flatnonzero(part_of == part)
            checked = bars[self._geometry.checked[bars]]
            driving = _foremost(bars, member_work)
            failing = driving[self._geometry.checked[driving]]
            if work[checked].sum() < _OWN_WORK * work[bars].sum() or not len(failing):
                resists = len(checked) and energy[checked].sum() >= _OWN_ENERGY * energy[bars].sum()
                failing = _foremost(checked, member_energy) if resists else checked[:0]
            moved = np.union1d(driving, _foremost(bars, motion, _MOVED))
            yield Mode(ratio, driving, failing, moved, bars, leverage[bars])


def _foremost(bars: Ints, values: Floats, share: float = _TAKES_PART) -> Ints:
    return bars[values[bars] >= share * values[bars].max()]
