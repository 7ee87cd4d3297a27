"""Less imposed load on columns that carry many storeys, by αn of EN 1991-1-1, 6.3.1.2 (11)."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.model.building import Panel
from ifccheck.model.building_loads import BuildingLoads
from ifccheck.model.forces import N
from ifccheck.model.loads import Action
from ifccheck.model.structure import Structure
from ifccheck.model.text import Text

_UPRIGHT = 0.95
_REACH = 1.0
_SAME_STOREY = 1.5


def reduce_imposed(structure: Structure, panels: Sequence[Panel], given: BuildingLoads) -> None:
    """Scales the axial force of each column in the imposed cases of each use, by the storeys of that use above it."""
    first, forces = structure.response.stations.first, structure.response.cases.forces
    for use, psi in {load.use: load.storey_psi for load in given.floors.values() if load.storey_psi < 1}.items():
        floors = [panels[index] for index, load in given.floors.items() if load.use == use]
        tree = shapely.STRtree([shapely.Polygon(floor.outline[:, :2]) for floor in floors])
        levels = np.array([floor.outline[:, 2].mean() for floor in floors])
        rows = [
            row for row, case in enumerate(structure.cases) if case.action is Action.IMPOSED and case.category == use
        ]
        for index, bar in enumerate(structure.bars):
            if bar.member is None or abs(bar.axes[0, 2]) < _UPRIGHT:
                continue
            near = levels[tree.query(shapely.Point(bar.start[:2]), "dwithin", _REACH)]
            above = np.sort(near[near > max(bar.start[2], bar.end[2]) - _REACH])
            storeys = 1 + int((np.diff(above) > _SAME_STOREY).sum())
            if storeys > 2:
                forces[N, rows, first[index] : first[index + 1]] *= (2 + (storeys - 2) * psi) / storeys
                note = Text("Its axial force from imposed load is reduced for the storeys that it carries.")
                structure.members[bar.member].assumptions.append(note)
