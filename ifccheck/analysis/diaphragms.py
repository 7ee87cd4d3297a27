"""Diaphragms as links between their nodes and a rigid plate.

Each plate is numbered like one more node. Its first three unknowns are its two shifts and its turn, in metres.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.frame import Diaphragm

_PARALLEL = 0.999
_SMALLEST = 1e-3


@dataclass(frozen=True, eq=False)
class Slip:
    """Nodes that may slide along a direction in the floor, so that their bars keep their axial force."""

    nodes: tuple[int, ...]
    direction: Floats
    anchors: tuple[tuple[int, ...], ...]
    """Each of these groups of nodes still follows the floor on average."""


@dataclass(frozen=True, eq=False)
class SlippingDiaphragm(Diaphragm):
    slips: tuple[Slip, ...]
    """Along lines of bars. The floor still holds their nodes against buckling."""
    fold: Slip | None = None
    """Down the slope of a folded roof, which holds nothing that way."""


@dataclass(frozen=True, eq=False)
class Links:
    centres: Floats
    """(plates, 3)"""
    stretch: sparse.csr_array
    """(links, 6 · (nodes + plates)): how far each link opens."""
    plate: Ints
    """(links,)"""
    pairs: Ints
    """(n, 2): a node, and the number of a plate that holds it, counted on from the nodes."""


def build_links(points: Floats, diaphragms: tuple[Diaphragm, ...] = ()) -> Links:
    floors = [floor for floor in diaphragms if floor.nodes]
    centres = np.array([points[list(floor.nodes)].mean(axis=0) for floor in floors]).reshape(-1, 3)
    width = 6 * (len(points) + len(floors))
    blocks = [
        _stretch(points - centre, floor, len(points) + plate, width)
        for plate, (floor, centre) in enumerate(zip(floors, centres, strict=True))
    ]
    pairs = [(node, len(points) + plate) for plate, floor in enumerate(floors) for node in floor.nodes]
    return Links(
        centres,
        sparse.vstack([sparse.csr_array((0, width)), *blocks], format="csr"),
        np.repeat(np.arange(len(floors)), [block.shape[0] for block in blocks]),
        np.array(pairs, dtype=np.intp).reshape(-1, 2),
    )


def _plane_axes(normal: Floats) -> Floats:
    """(2, 3): two directions square to the normal and to one another."""
    return np.linalg.svd(np.asarray(normal, dtype=float)[None])[2][1:]


def _stretch(arms: Floats, floor: Diaphragm, plate: int, width: int) -> sparse.csr_array:
    axes = _plane_axes(floor.normal)
    terms = [
        (row, node, *(direction / len(nodes)))
        for row, (nodes, direction) in enumerate(_ties(floor, axes))
        for node in nodes
    ]
    table = np.array(terms).reshape(-1, 5)
    (row, node), pull = table[:, :2].T.astype(np.intp), table[:, 2:]
    size = max(float(np.linalg.norm(arms[list(floor.nodes)], axis=1).max()), _SMALLEST)
    on_plate = np.column_stack([pull @ axes.T, np.cross(arms[node], pull) @ np.cross(*axes) / size])
    columns = np.hstack([6 * node[:, None] + np.arange(3), np.broadcast_to(6 * plate + np.arange(3), pull.shape)])
    places = np.repeat(row, 6), columns.ravel()
    return sparse.csr_array((np.hstack([pull, -on_plate]).ravel(), places), shape=(row.max(initial=-1) + 1, width))


def _ties(floor: Diaphragm, axes: Floats) -> Iterator[tuple[tuple[int, ...], Floats]]:
    """Groups of nodes whose mean motion along a direction is that of the plate."""
    sliding: dict[int, list[Floats]] = defaultdict(list)
    for slip in filter(None, (*floor.slips, floor.fold) if isinstance(floor, SlippingDiaphragm) else ()):
        along = axes @ slip.direction
        along = along / np.linalg.norm(along)
        yield from ((anchor, along @ axes) for anchor in slip.anchors)
        for node in slip.nodes:
            sliding[node].append(along)
    for node in dict.fromkeys(floor.nodes):
        ways = sliding.get(node)
        if ways is None:
            yield from (((node,), axis) for axis in axes)
        elif all(abs(way @ ways[0]) > _PARALLEL for way in ways):
            yield (node,), ways[0][0] * axes[1] - ways[0][1] * axes[0]
