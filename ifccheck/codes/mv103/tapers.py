"""3.5.4: members whose section varies along their length."""

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.steel.stresses import is_doubly_symmetric
from ifccheck.mechanics.varying import tapered_inertia
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Section
from ifccheck.model.steel_details import Taper

_MEAN_GROWTH = {"linear": 1 / 2, "parabolic": 2 / 3, "stepped": 0.0}
_ROOTS = np.array([[2], [3], [3]])
"""A goes at most with the square of the size and W with its cube, so these roots are safe to interpolate."""
_SAME_LENGTH = 0.1


class Tapers:
    def __init__(self, bars: Bars) -> None:
        self._bars = bars
        self._tapers = [design.taper for design in bars.designs]
        self.where: Flags = bars.spread([taper is not None for taper in self._tapers])
        self.least: list[Section] = [
            taper.least if taper else bar.section for taper, bar in zip(self._tapers, bars.items, strict=True)
        ]
        """For each bar."""
        self._length = bars.spread([each.axis.length if each and each.axis else np.nan for each in bars.members])

    def shares_left(self) -> Floats:
        """(3, station): of A, Wy and Wz."""
        bars = self._bars
        shares = np.ones((3, len(bars.x)))
        for index, taper in enumerate(self._tapers):
            if taper:
                at, section, least = slice(*bars.first[index : index + 2]), bars.items[index].section, taper.least
                ratios = [[least.A / section.A], [least.Wel_y / section.Wel_y], [least.Wel_z / section.Wel_z]]
                small = np.minimum(ratios, 1) ** (1 / _ROOTS)
                shares[:, at] = (small + (1 - small) * _growth(taper, bars.along[at] / self._length[at])) ** _ROOTS
        return shares

    def is_pinned(self, axis: BucklingAxis) -> Flags:
        """Tabla 3.7 is for a member that is one span between pins. Any other buckles as its least section."""
        symmetric = self._bars.each_section(is_doubly_symmetric)
        whole = np.abs(axis.spans.length / self._length - 1) < _SAME_LENGTH
        return symmetric & whole & np.isclose(axis.beta, 1) & ~axis.sways

    def inertia_share(self, axis: BucklingAxis) -> Floats:
        """c of Tabla 3.7, or Imin/Imax."""
        pinned, shares = self.is_pinned(axis)[self._bars.first[:-1]], np.ones(len(self._tapers))
        for index, (taper, bar) in enumerate(zip(self._tapers, self._bars.items, strict=True)):
            if taper:
                ratio = _inertia_ratio(taper.least, bar.section, axis.name)
                tabled = tapered_inertia(1.0, ratio, taper.form, taper.ends, taper.full_share)
                shares[index] = tabled if pinned[index] else ratio
        return self._bars.spread(shares)

    def area_share(self, pinned: Flags) -> Floats:
        """Am/Amax, or Amin/Amax."""
        bars = self._bars
        least = bars.spread([min(each.A / bar.section.A, 1) for each, bar in zip(self.least, bars.items, strict=True)])
        mean = bars.spread([_mean_growth(taper) if taper else 1.0 for taper in self._tapers])
        return least + (1 - least) * mean * pinned


def _inertia_ratio(least: Section, largest: Section, axis: str) -> float:
    return min(least.Iy / largest.Iy if axis == "y" else least.Iz / largest.Iz, 1.0)


def _mean_growth(taper: Taper) -> float:
    return taper.full_share + (1 - taper.full_share) * _MEAN_GROWTH[taper.form]


def _growth(taper: Taper, position: Floats) -> Floats:
    """From 0 at the least section to 1 at the largest, which is nowhere if the member's length is not known."""
    from_small = {"both": 1 - np.abs(2 * position - 1), "start": position, "end": 1 - position}[taper.ends]
    reach = np.clip(np.nan_to_num(from_small) / (1 - taper.full_share), 0, 1)
    if taper.form == "stepped":
        # A step lies between two stations, and the small section must bear the forces of both.
        padded = np.pad(reach == 1, 1, mode="edge")
        return (padded[:-2] & padded[1:-1] & padded[2:] & (taper.full_share > 0)).astype(np.float64)
    return reach * (2 - reach) if taper.form == "parabolic" else reach
