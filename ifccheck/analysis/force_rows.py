"""The forces of a structure as rows of a force table."""

from collections.abc import Iterator, Mapping

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.results import MemberForces
from ifccheck.model.structure import Structure


def force_rows(structure: Structure, combinations: Mapping[str, Floats]) -> Iterator[MemberForces]:
    """Every load case, then the named combinations, for each member that has forces."""
    response = structure.response
    first = response.stations.first
    bars_of: dict[int, list[int]] = {}
    for index, bar in enumerate(structure.bars):
        if bar.member is not None and structure.has_forces[index]:
            bars_of.setdefault(bar.member, []).append(index)
    names = [*(case.name for case in structure.cases), *combinations]
    factors = np.array(list(combinations.values()))
    for member, bars in sorted(bars_of.items()):
        bars.sort(key=lambda index: structure.bars[index].along)
        stations = np.concatenate([np.arange(first[index], first[index + 1]) for index in bars])
        along = np.concatenate(
            [np.full(first[index + 1] - first[index], structure.bars[index].along) for index in bars]
        )
        forces = response.cases.forces[..., stations]
        if combinations:
            forces = np.concatenate([forces, response.combined(factors, stations).forces], axis=1)
        owner = structure.members[member]
        x = along + response.stations.x[stations]
        if structure.bars[bars[0]].stick is not None and owner.axis:
            x, forces = _from_end_to_end(x, forces, owner.axis.length)
        for row, name in enumerate(names):
            yield MemberForces(owner.guid, name, x, forces[:, row])


def _from_end_to_end(x: Floats, forces: Floats, length: float) -> tuple[Floats, Floats]:
    """A derived bar ends at its nodes. Its rows are made to end where the member does."""
    rows = [*[0] * int(x[0] > 1e-3), *range(len(x)), *[-1] * int(x[-1] < length - 1e-3)]
    places = np.clip(x[rows], 0, length)
    places[[0, -1]] = 0, length
    return places, forces[..., rows]
