"""Gathers rows into one diagram for each member and case."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import chain, pairwise

import numpy as np

from ifccheck.extract.table_records import Diagram, TableMember
from ifccheck.extract.tables.forces import no_forces
from ifccheck.extract.tables.grids import Grid
from ifccheck.extract.tables.headers import folded
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.text import InputError, Reason, Text


class Bound(IntEnum):
    NONE = 0
    MAX = 1
    MIN = 2
    UNSIGNED = 3
    """A size that acts either way, as from a response spectrum."""
    STATE = 4
    """One of several states that the case passes through."""


@dataclass(frozen=True, eq=False)
class Rows:
    """One entry for each row of the grid, in SI and with our signs."""

    grid: Grid
    members: list[str]
    cases: list[str]
    x: Floats
    forces: Floats
    bounds: Ints


def gather(parts: Sequence[Rows]) -> tuple[list[TableMember], list[str]]:
    """The members, each with its one label, and the names of the cases. Both are in the table's order."""
    if not any(part.members for part in parts):
        raise no_forces(parts[0].grid.sheet.file)
    labels, member = _numbered(list(chain.from_iterable(part.members for part in parts)), fold=False)
    cases, case = _numbered(list(chain.from_iterable(part.cases for part in parts)), fold=True)
    group = member * len(cases) + case
    x = np.concatenate([part.x for part in parts])
    bounds = np.concatenate([part.bounds for part in parts])
    order = _rising(group, bounds, x)
    edges = np.flatnonzero(np.diff(group[order], prepend=-1, append=-1))
    x, bounds, forces = x[order], bounds[order], np.hstack([part.forces for part in parts])[:, order] + 0.0
    diagrams: list[dict[str, Diagram]] = [{} for _ in labels]
    one_sided: dict[int, list[str]] = {}
    enveloped = np.maximum.reduceat(bounds, edges[:-1]).tolist()
    unplaced = np.logical_or.reduceat(np.isnan(x), edges[:-1]).tolist()
    for (start, end), envelope, no_x in zip(pairwise(edges.tolist()), enveloped, unplaced, strict=True):
        rows, first = slice(start, end), order[start]
        if no_x and (len(set(bounds[rows])) < end - start or not np.isnan(x[rows]).all()):
            raise _needs_position(parts, order[rows][np.isnan(x[rows])][-1])
        diagram = Diagram(x[rows], forces[:, rows])
        if envelope:
            diagram, whole = _envelope(np.nan_to_num(x[rows]), forces[:, rows], bounds[rows])
            if not whole:
                one_sided.setdefault(member[first], []).append(cases[case[first]])
        diagrams[member[first]][cases[case[first]]] = Diagram(None, diagram.forces, diagram.least) if no_x else diagram
    places = [_place(parts, row) for row in np.unique(member, return_index=True)[1]]
    return [
        TableMember((label,), places[index], diagrams[index], problems=_half_envelopes(one_sided.get(index)))
        for index, label in enumerate(labels)
    ], cases


def _numbered(names: list[str], *, fold: bool) -> tuple[list[str], Ints]:
    """The distinct names as first spelt, and the number of each row's name."""
    firsts: dict[str, tuple[int, str]] = {}
    numbers = {
        name: firsts.setdefault(folded(name) if fold else name, (len(firsts), name))[0] for name in dict.fromkeys(names)
    }
    return [name for _, name in firsts.values()], np.fromiter(map(numbers.__getitem__, names), np.intp, len(names))


def _rising(group: Ints, bounds: Ints, x: Floats) -> Ints:
    """The order by group and x. Rows that run backwards are turned round, so that their jumps are too."""
    run = np.unique(group * len(Bound) + bounds, return_inverse=True)[1]
    given = np.argsort(run, kind="stable")
    step = np.where(np.diff(run[given], prepend=-1) == 0, np.diff(x[given], prepend=0.0), 0.0)
    backwards = (np.bincount(run[given], step < 0) > 0) & (np.bincount(run[given], step > 0) == 0)
    return np.lexsort((np.where(backwards[run], -1, 1) * np.arange(len(x)), x, group))


def _envelope(x: Floats, forces: Floats, bounds: Ints) -> tuple[Diagram, bool]:
    """Also whether it has both bounds at every x. A change of sign swaps Max and Min, so the values decide."""
    upper, lower = bounds != Bound.MIN, bounds != Bound.MAX
    others = np.where(bounds == Bound.UNSIGNED, -forces, forces)
    if Bound.STATE not in bounds and np.array_equal(x[upper], x[lower]):
        pair = forces[:, upper], others[:, lower]
        return Diagram(x[upper], np.maximum(*pair), np.minimum(*pair)), True
    stations, starts = np.unique(x, return_index=True)
    greatest = np.maximum.reduceat(np.maximum(forces, others), starts, axis=1)
    least = np.minimum.reduceat(np.minimum(forces, others), starts, axis=1)
    return Diagram(stations, greatest, least), set(x[upper]) == set(x[lower])


def _half_envelopes(cases: list[str] | None) -> tuple[Reason, ...]:
    if not cases:
        return ()
    cause = Text("The envelope {cases} lacks a Max or a Min row at some position.", cases=", ".join(cases))
    return (Reason(cause, Text("Export both the Max and the Min rows, with no filter.")),)


def _locate(parts: Sequence[Rows], row: int) -> tuple[Rows, int]:
    for part in parts[:-1]:
        if row < len(part.members):
            return part, row
        row -= len(part.members)
    return parts[-1], row


def _place(parts: Sequence[Rows], row: int) -> Text:
    part, index = _locate(parts, row)
    return part.grid.sheet.place(part.grid.body[index])


def _needs_position(parts: Sequence[Rows], row: int) -> InputError:
    part, index = _locate(parts, row)
    return part.grid.error(
        index,
        "x",
        f'member "{part.members[index]}" has several rows in case "{part.cases[index]}", and this one has no x. '
        'Give each its position in a column "x [m]".',
    )
