"""What a slab puts on a line of columns: the difference between their forces just below and just above it."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.concrete.rules import STEEP
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import once_for_each
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.concrete_details import FlatSlab
from ifccheck.model.member import Member
from ifccheck.model.structure import Structure

_CLEAR = 0.6
"""Of the slab's thickness, from its place to the sections, so that they lie beyond the node on either face."""
_REACH = 1.5


@dataclass(frozen=True)
class ColumnStep:
    stations: Ints
    """In the structure: one below, one above, or both."""
    sides: Floats
    """1 for the one below, and -1 for the one above."""
    axes: Floats
    """(station, 3, 3)"""
    to_slab: Floats
    """Along each station's own x."""
    own_axes: Floats

    def load(self, forces: Forces) -> tuple[Floats, Floats]:
        """The downward force, and (2, combination) that force times its offsets along the column's y and z."""
        N, Vy, Vz, _, My, Mz = np.nan_to_num(forces.elsewhere(self.stations).forces)
        from_above = self.sides * np.sign(self.axes[:, 0, 2])
        moment = (from_above * (Mz + Vy * self.to_slab)) @ self.axes[:, 2]
        moment -= (from_above * (My + Vz * self.to_slab)) @ self.axes[:, 1]
        return -N @ self.sides, self.own_axes[1:] @ np.cross(moment, (0, 0, 1.0)).T


@once_for_each
def _upright_stations(structure: Structure) -> tuple[Ints, Ints, Floats]:
    """Each station of a steep bar, its bar and its point."""
    stations = structure.response.stations
    of_station = np.repeat(np.arange(len(structure.bars)), np.diff(stations.first))
    starts, ways = np.array([(bar.start, bar.axes[0]) for bar in structure.bars])[of_station].transpose(1, 0, 2)
    steep = np.flatnonzero(np.abs(ways[:, 2]) >= STEEP)
    return steep, of_station[steep], (starts + stations.x[:, None] * ways)[steep]


def find_step(structure: Structure, column: Member, slab: FlatSlab) -> ColumnStep | None:
    """None where one of the two columns has no forces, or only an envelope of them."""
    if column.axis is None or column.section is None:
        return None
    stations, of_station, points = _upright_stations(structure)
    offsets = points - (column.axis.start + slab.x * column.axis.axes[0])
    size = column.section.dimensions
    in_line = np.linalg.norm(offsets[:, :2], axis=1) <= max(size.b, size.h)
    found = []
    for side in (1, -1):
        away = -side * offsets[:, 2]
        near = np.flatnonzero(in_line & (away >= _CLEAR * slab.thickness) & (away <= _REACH + slab.thickness))
        if len(near):
            found.append((near[np.linalg.norm(offsets[near], axis=1).argmin()], side))
    if not found:
        return None
    chosen, sides = np.array(found).T
    bars = [structure.bars[index] for index in of_station[chosen]]
    if not structure.has_forces[of_station[chosen]].all():
        return None
    if any(bar.member is not None and structure.members[bar.member].has_envelope for bar in bars):
        return None
    axes = np.array([bar.axes for bar in bars])
    to_slab = -np.einsum("sk,sk->s", offsets[chosen], axes[:, 0])
    return ColumnStep(stations[chosen], sides.astype(np.float64), axes, to_slab, column.axis.axes)
