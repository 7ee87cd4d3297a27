"""A concrete outline with its bars.

A plane of strain or stress is a column (e, ky, kz), with the value e - ky·z - kz·y at (y, z), positive in tension.
So its three terms do work with N, My and Mz.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.mechanics.concrete.laws import SteelLaw
from ifccheck.mechanics.sections.plane import edges_of, points_of
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.section import Outline


@dataclass(frozen=True, eq=False)
class ReinforcedSection:
    """N and M act at the origin of the outline. The bars displace no concrete."""

    outline: Outline
    y: Floats
    z: Floats
    area: Floats
    steel_laws: Sequence[SteelLaw]
    """One for each bar."""

    @cached_property
    def edges(self) -> Floats:
        """(4, edges, 1): y0, z0, y1, z1."""
        return np.ascontiguousarray(edges_of(self.outline))[:, :, None]

    @cached_property
    def hull(self) -> Floats:
        """The corners of the convex hull, as rows (y, z)."""
        return shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(points_of(self.outline))))[:-1]

    @cached_property
    def at_corners(self) -> Floats:
        """Times a plane, this gives its values at the corners of the hull."""
        return _levers(self.hull[:, 0], self.hull[:, 1])

    @cached_property
    def at_bars(self) -> Floats:
        """Times a plane, this gives its values at the bars that have some area."""
        return _levers(np.asarray(self.y, float), np.asarray(self.z, float))[self._present]

    @cached_property
    def bar_forces(self) -> Floats:
        """Times the stresses of those bars, this gives N, My and Mz."""
        return self.at_bars.T * np.asarray(self.area, float)[self._present]

    @cached_property
    def bars_by_law(self) -> dict[SteelLaw, Ints]:
        """Rows of `at_bars`."""
        rows: dict[SteelLaw, list[int]] = {}
        for row, bar in enumerate(self._present):
            rows.setdefault(self.steel_laws[bar], []).append(row)
        return {law: np.array(members) for law, members in rows.items()}

    @cached_property
    def _present(self) -> Ints:
        return np.flatnonzero(np.asarray(self.area) > 0)


def _levers(y: Floats, z: Floats) -> Floats:
    return np.column_stack([np.ones_like(y), -z, -y])


def neutral_axis_depth(section: ReinforcedSection, planes: Floats) -> Floats:
    """From the most compressed corner, square to the axis. Negative in all-over tension; infinite with no curvature."""
    shortening = -(section.at_corners @ planes).min(axis=0)
    curvature = np.hypot(planes[1], planes[2])
    return np.divide(shortening, curvature, out=np.where(shortening > 0, np.inf, -np.inf), where=curvature > 0)
