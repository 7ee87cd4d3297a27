"""What the bars near one member are to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.mapping.rebar.hosts import Host, Stretch, free_lengths
from ifccheck.mapping.rebar.lines import Lines
from ifccheck.mapping.rebar.main_bars import Run, runs_along
from ifccheck.mapping.rebar.stirrups import StirrupSet, find_stirrups
from ifccheck.model.arrays import Floats, Ints

_REINFORCED = 0.75
"""The share of a member's length that main bars must cover before they are taken as its own."""
_SHORT_BY, _SHORT_SHARE = 0.1, 0.25
"""Stirrups may end this far from a face, or this share of the depth where that is more."""


@dataclass(frozen=True, eq=False)
class Cage:
    host: Host
    lines: Lines
    """In the member's axes. The other fields number the bars as these do."""
    joints: Sequence[Stretch]
    stirrups: Ints
    sets: list[StirrupSet]
    runs: list[Run]

    @property
    def used(self) -> Ints:
        return np.union1d(self.stirrups, [run.line for run in self.runs]).astype(np.intp)

    @property
    def enclosed(self) -> Ints:
        """The bars that lie wholly in the member, whether they count or not."""
        boxes, bounds = self.lines.boxes, self.host.bounds
        return np.flatnonzero(((boxes[:, 0] >= bounds[0]) & (boxes[:, 1] <= bounds[1])).all(axis=1))

    @property
    def is_reinforced(self) -> bool:
        """Starter bars do not make it so, nor do a slab's bars in the top of a beam that has no stirrups."""
        (first, last), runs = self.host.body, self.runs
        if not self.sets and not self.host.is_upright:
            runs = [run for run in runs if (run.y, run.z) @ self.host.axes[1:, 2] <= 0]
        bare = free_lengths(first, last, sorted((run.start.x, run.end.x) for run in runs))
        return sum(bare) <= (1 - _REINFORCED) * (last - first)

    @property
    def has_shallow_stirrups(self) -> bool:
        """They do not tie the two chords together, so no truss of the whole depth can form."""
        if not self.sets:
            return False
        (bottom, top), z = self.host.bounds[:, 2], self.lines.boxes[self.stirrups, :, 2]
        return bool(max(z.min() - bottom, top - z.max()) > max(_SHORT_BY, _SHORT_SHARE * (top - bottom)))

    def cover(self, diameters: Floats) -> float:
        """Negative where steel sticks out of the section."""
        stirrups = self.lines.chosen(self.stirrups)
        places = np.vstack([stirrups.points[:, 1:], *(run.places for run in self.runs)])
        counts = [*stirrups.counts, *(len(run.places) for run in self.runs)]
        radii = np.repeat(diameters[[*self.stirrups, *(run.line for run in self.runs)]] / 2, counts)
        return round(min(self._depth(places[radii == radius]) - radius for radius in np.unique(radii).tolist()), 4)

    def _depth(self, places: Floats) -> float:
        distinct = np.unique((places[:, 0] + 1j * places[:, 1]).round(5))
        y, z, shape = distinct.real, distinct.imag, self.host.shape
        distances = shapely.distance(shape.boundary, shapely.points(y, z))
        return float(np.where(shapely.contains_xy(shape, y, z), distances, -distances).min())


def find_cage(host: Host, near: Lines, diameters: Floats, joints: Sequence[Stretch]) -> Cage:
    lines = Lines(host.local(near.points), near.counts)
    stirrups, sets = find_stirrups(host, lines, diameters)
    own = set(stirrups.tolist())
    runs = [run for run in runs_along(host, lines, diameters, joints) if run.line not in own]
    if any(min(each.legs_y, each.legs_z) > 0 for each in sets):
        # A slab's bar may run in a beam, outside its stirrups.
        low, high = lines.boxes[stirrups, 0].min(axis=0), lines.boxes[stirrups, 1].max(axis=0)
        runs = [run for run in runs if _is_held(run, low, high, diameters[run.line] / 2)]
    return Cage(host, lines, joints, stirrups, sets, runs)


def _is_held(run: Run, low: Floats, high: Floats, radius: float) -> bool:
    return bool(low[1] - radius <= run.y <= high[1] + radius and low[2] - radius <= run.z <= high[2] + radius)
