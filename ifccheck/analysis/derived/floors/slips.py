"""Where a floor must slip, lest it take over the work of the bars that are checked.

A rigid floor would act as the chord of a truss, the flange of a beam, or the tie of a pitched frame.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.analysis.derived.floors.contacts import is_real
from ifccheck.analysis.derived.floors.plates import Plate
from ifccheck.analysis.derived.floors.slabs import GAP, UP
from ifccheck.analysis.diaphragms import Slip
from ifccheck.analysis.elements import bar_ends
from ifccheck.analysis.lines import Lines
from ifccheck.analysis.restraints.pins import is_pin
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Diaphragm, Frame

_ALONG = 0.1
_KINK = 0.012
_PLUMB = 0.996
_SQUARE = 0.7
_PULLS = 0.45
_LONGEST_STUB = 1.0 + GAP
_ECCENTRIC = 0.047
"""Of a bar's depth. A floor tied this far from its line adds less than 3 % to its stiffness."""


class Slips:
    def __init__(self, frame: Frame, plates: Sequence[Plate]) -> None:
        tied = tuple(Diaphragm(tuple(plate.nodes), plate.normal) for plate in plates)
        frame = split_bars(replace(frame, diaphragms=tied), ())[0]
        self._points, self._bars, self._lines = frame.nodes, frame.bars, Lines(frame)
        self._ends = bar_ends(frame.bars)
        self._outward = np.array([(bar.axes[0], -bar.axes[0]) for bar in frame.bars])
        self._ends_at: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self._nodes_of: dict[int, set[int]] = defaultdict(set)
        for index, bar in enumerate(frame.bars):
            self._nodes_of[int(self._lines.of_bar[index])].update(bar.nodes)
            for side, node in enumerate(bar.nodes):
                self._ends_at[node].append((index, side))
        self._floors_at = Counter(node for plate in plates for node in plate.nodes)
        self._tied = {plate: sorted(plate.nodes) for plate in plates}

    def of(self, plate: Plate) -> tuple[tuple[Slip, ...], Slip | None]:
        """The slips along lines of bars, and that of a folded roof down its slope."""
        lines = self._tied_lines(plate)
        fold = self._fold(plate) if not plate.is_level and self._is_folded(plate, lines) else None
        slips = []
        for line, (tied, eccentric) in lines.items():
            direction = self._lines.direction[line]
            nodes = tuple(sorted(tied, key=lambda node: self._points[node] @ direction))
            downhill = abs(direction @ fold.direction) if fold else 0.0
            if _ALONG < downhill < _PLUMB:
                slips.append(Slip(nodes, direction, ()))
            elif downhill < _ALONG and len(nodes) > 1 and (eccentric or self._pulls(line, plate.normal)):
                slips.append(Slip(nodes, direction, ((nodes[0], nodes[-1]),)))
        return tuple(slips), fold

    def _tied_lines(self, plate: Plate) -> dict[int, tuple[set[int], bool]]:
        """For each line along the floor: the tied nodes on it or on its stubs, and whether any lies off its axis."""
        tied: dict[int, set[int]] = defaultdict(set)
        eccentric = set()
        for node in self._tied[plate]:
            for index, side in (end for at in self._stub_ends(node, plate.normal) for end in self._ends_at[at]):
                bar, line = self._bars[index], int(self._lines.of_bar[index])
                if abs(bar.axes[0] @ plate.normal) < _ALONG and is_real(bar):
                    tied[line].add(node)
                    arm = self._points[node] - self._ends[index, side]
                    if abs(arm @ plate.normal) > _ECCENTRIC * bar.section.dimensions.h:
                        eccentric.add(line)
        return {line: (nodes, line in eccentric) for line, nodes in tied.items()}

    def _stub_ends(self, node: int, normal: Floats) -> list[int]:
        stubs = [(self._bars[index], side) for index, side in self._ends_at[node]]
        return [
            node,
            *(
                bar.nodes[1 - side]
                for bar, side in stubs
                if is_pin(bar) or (bar.length < _LONGEST_STUB and abs(bar.axes[0] @ normal) > _SQUARE)
            ),
        ]

    def _pulls(self, line: int, normal: Floats) -> list[tuple[int, float]]:
        """The sloping bars that push or pull along a line: their node, and 1 or -1 for the way that they leave it."""
        found = []
        for node in self._nodes_of[line]:
            for index, side in (end for at in self._stub_ends(node, normal) for end in self._ends_at[at]):
                leaving = self._outward[index, side]
                rise, along = float(leaving @ normal), float(leaving @ self._lines.direction[line])
                sloping = abs(rise) > _KINK and abs(leaving[2]) < _PLUMB and self._lines.of_bar[index] != line
                if sloping and along**2 > _PULLS**2 * (1 - rise**2) and is_real(self._bars[index]):
                    found.append((node, float(np.sign(along))))
        return found

    def _is_folded(self, plate: Plate, lines: dict[int, tuple[set[int], bool]]) -> bool:
        """It meets another floor, or one of its rafters goes on at another pitch."""
        if any(self._floors_at[node] > 1 for node in self._tied[plate]):
            return True
        for line in lines:
            direction = self._lines.direction[line]
            if abs(direction[2]) > _KINK / 2:
                places = self._points[list(self._nodes_of[line])] @ direction
                for node, way in self._pulls(line, plate.normal):
                    if way * (self._points[node] @ direction) > (way * places).max() - GAP:
                        return True
        return False

    def _fold(self, plate: Plate) -> Slip:
        """Two anchors, at the ends of the eaves, keep the roof from racking and can pass no force between frames."""
        level = np.cross(UP, plate.normal)
        level /= np.linalg.norm(level)
        downhill = np.cross(level, plate.normal)
        nodes = np.array(self._tied[plate])
        anchors = []
        for places in (self._points[nodes] @ level, -self._points[nodes] @ level):
            outer = nodes[places > places.max() - GAP]
            drops = self._points[outer] @ downhill
            anchors.append(tuple(outer[drops > drops.max() - GAP].tolist()))
        return Slip(tuple(sorted(plate.nodes)), downhill, tuple(anchors))
