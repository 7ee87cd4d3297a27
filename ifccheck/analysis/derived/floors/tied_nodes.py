"""The nodes that a floor holds: those of the bars along it, and one on each column that it meets."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.derived.floors.contacts import is_real
from ifccheck.analysis.derived.floors.plates import Plate
from ifccheck.analysis.derived.floors.slabs import GAP, Slab
from ifccheck.analysis.elements import bar_ends
from ifccheck.analysis.restraints.pins import is_pin
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Frame

_UPRIGHT = 0.9
_SAME_FLOOR = 0.3 + GAP
"""A column's node this far above or below a slab serves for it."""
_DEEPEST_BEAM = 1.0 + GAP


class TiedNodes:
    def __init__(self, frame: Frame) -> None:
        self.points = list(frame.nodes)
        """With the nodes that columns have gained."""
        self._bars = frame.bars
        split, _, origin = split_bars(frame, ())
        self._stations: dict[int, dict[int, float]] = defaultdict(dict)
        for index, piece in zip(origin.tolist(), split.bars, strict=True):
            start = piece.along - frame.bars[index].along
            self._stations[index].update(zip(piece.nodes, (start, start + piece.length), strict=True))
        short = [b for b in split.bars if is_pin(b) or (abs(b.axes[0, 2]) > _UPRIGHT and b.length < _DEEPEST_BEAM)]
        self._joint = groups(np.array([bar.nodes for bar in short], dtype=np.intp).reshape(-1, 2), len(frame.nodes))
        """A label shared by the nodes that pins and short lengths of column join."""
        self._columns = np.flatnonzero([abs(bar.axes[0, 2]) > _UPRIGHT and is_real(bar) for bar in frame.bars])
        columns = [frame.bars[index] for index in self._columns]
        self._ends = bar_ends(columns)
        self._radii = np.array([np.hypot(*(bar.section.fibres + bar.centroid).T).max() + GAP for bar in columns])
        self._tree = shapely.STRtree(shapely.buffer(shapely.linestrings(self._ends[..., :2]), self._radii, quad_segs=2))

    def collect(self, plate: Plate) -> bool:
        """Gives the plate its nodes, and tells whether it has any."""
        for contact in plate.contacts:
            size = self._bars[contact.bar].section.dimensions
            margin = max(size.h, size.b) + GAP
            stations = self._stations[contact.bar].items()
            plate.nodes.update(node for node, x in stations if contact.start - margin < x < contact.stop + margin)
        on_beams = KDTree(np.reshape([self.points[node] for node in plate.nodes], (-1, 3)))
        for slab in plate.slabs:
            for index, x, point in self._crossings(slab):
                near = on_beams.data[on_beams.query_ball_point(point, _DEEPEST_BEAM)]
                if not (np.linalg.norm(np.cross(near - point, self._bars[index].axes[0]), axis=1) < GAP).any():
                    plate.nodes.add(self._node_on(index, x, point, slab))
        if plate.nodes:
            plate.nodes = self._unstacked(plate)
        return bool(plate.nodes)

    def _crossings(self, slab: Slab) -> Iterator[tuple[int, float, Floats]]:
        """Each column that passes or reaches the slab, and where."""
        near = self._tree.query(slab.plan)
        heights = slab.height(self._ends[near])
        reaches = np.maximum(heights.min(axis=1), -heights.max(axis=1)) < slab.half + GAP
        for column, (first, last) in zip(near[reaches], heights[reaches], strict=True):
            share = float(np.clip(first / (first - last), 0, 1)) if first != last else 0.0
            index = int(self._columns[column])
            bar = self._bars[index]
            point = bar.start + share * (bar.end - bar.start)
            if shapely.dwithin(slab.plan, shapely.Point(point[:2]), self._radii[column]):
                yield index, share * bar.length, point

    def _node_on(self, index: int, x: float, point: Floats, slab: Slab) -> int:
        """Of two nodes that are equally near, the upper one."""
        stations = self._stations[index]
        node = min(stations, key=lambda node: abs(stations[node] - x) - 0.01 * (self.points[node][2] - point[2]))
        if abs(stations[node] - x) < slab.half + _SAME_FLOOR:
            return node
        stations[len(self.points)] = x
        self.points.append(point)
        return len(self.points) - 1

    def _unstacked(self, plate: Plate) -> set[int]:
        """Two tied nodes above one another would clamp the bar between them, so only the nearest to the slab stay."""
        nodes = np.array(sorted(plate.nodes))
        points = np.array([self.points[node] for node in nodes])
        heights = np.mean([slab.centre for slab in plate.slabs], axis=0) @ plate.normal - points @ plate.normal
        away = np.abs(heights) + 0.01 * heights
        pairs = np.vstack(
            [
                KDTree(flat).query_pairs(GAP, output_type="ndarray")
                for flat in (points[:, :2], points + heights[:, None] * plate.normal)
            ]
        )
        old = np.flatnonzero(nodes < len(self._joint))
        _, first, label = np.unique(self._joint[nodes[old]], return_index=True, return_inverse=True)
        stack = groups(np.vstack([pairs, np.column_stack([old, old[first][label]])]), len(nodes))
        nearest = np.full(len(nodes), np.inf)
        np.minimum.at(nearest, stack, away)
        return set(nodes[away < nearest[stack] + GAP / 10].tolist())
