"""Writes concrete_frame.ifc: `python -m sample_models.build_concrete_frame`.

A two-storey block of flats as it was built in Spain in the 1980s, of H-200 and AEH-400N. Three frames of three bays
run along X and carry joist floors, which appear only as loads. Tie beams join the frames along Y.
All members meet EH-80. The upper columns and the inner ties of the roof have too few stirrups for Eurocode 2.
"""

from dataclasses import dataclass, replace
from itertools import pairwise, product
from pathlib import Path

import numpy as np

from ifccheck.model.arrays import Floats
from sample_models.document import Entity
from sample_models.rebar import RebarBuilder

BAY, SPACING, HEIGHT = 4.5, 4.0, 3.0
LINES, FRAMES, LEVELS = range(4), range(3), (1, 2)
UP = np.array([0.0, 0.0, 1.0])

DEAD, IMPOSED, SNOW, WIND = 4600.0, 2000.0, 800.0, 500.0
"""N/m². The wind is the sum of pressure and suction."""
FACADE = 6000.0
"""N/m, on the edges of the first floor."""

COVER, STIRRUP = 0.03, 0.008
COLUMN_SIDE, COLUMN_BAR, COLUMN_LAP, FOOTING = 0.35, 0.016, 0.8, 0.5
HOOK = 0.25
PAST_NODE = 0.12
"""How far the bars of a beam run past the axis of the last column."""
BEAM_LAP = 0.35
"""The bottom bars run this far past the axis of an inner column."""


@dataclass(frozen=True)
class BeamType:
    b: float
    h: float
    bottom: tuple[int, float]
    """Count and diameter."""
    top: float
    """The diameter of the two corner bars, which run from end to end."""
    added: tuple[int, float] | None
    """Between those, over the columns."""
    stirrup_spacing: float


INNER_BEAM = BeamType(0.3, 0.5, (3, 0.016), 0.016, (2, 0.016), 0.15)
EDGE_BEAM = BeamType(0.3, 0.5, (3, 0.016), 0.012, (2, 0.016), 0.15)
TIE = BeamType(0.25, 0.35, (3, 0.012), 0.016, None, 0.15)
INNER_ROOF_TIE = replace(TIE, stirrup_spacing=0.25)
"""Its stirrups are within the 0.85 d of EH-80, and beyond the 0.75 d of Eurocode 2."""
COLUMN_STIRRUP_SPACING = {1: 0.15, 2: 0.24}
"""By level. The second is the 15 Ø of EH-80; near a beam Eurocode 2 allows 0.6 · 20 Ø."""


def node(line: int, frame: int, level: int) -> Floats:
    return np.array([line * BAY, frame * SPACING, level * HEIGHT])


def grid(line: int, frame: int) -> str:
    return f"{'ABC'[frame]}{line + 1}"


def tributary(index: int, indices: range, step: float) -> float:
    return step / 2 if index in (indices[0], indices[-1]) else step


class Frame:
    def __init__(self) -> None:
        m = self.model = RebarBuilder("Concrete frame")
        self.concrete, self.steel = m.material("H-200", "concrete"), m.material("AEH-400N", "steel")
        self.dead = m.case("Dead", "DEAD_LOAD_G", self_weight=True)
        self.imposed, self.snow = m.case("Imposed, residential", "LIVE_LOAD_Q"), m.case("Snow", "SNOW_S")
        self._profiles: dict[str, Entity] = {}

    def member(self, ifc_class: str, name: str, start: Floats, end: Floats, b: float, h: float) -> Entity:
        size = f"{b * 100:g}x{h * 100:g}"
        if size not in self._profiles:
            self._profiles[size] = self.model.rectangle(size, h, b)
        bar = self.model.bar(name, start, end, self._profiles[size], self.concrete)
        self.model.element(ifc_class, name, [bar])
        return bar

    def add_column(self, line: int, frame: int, level: int) -> None:
        name, foot, head = f"Column {grid(line, frame)}.{level}", node(line, frame, level - 1), node(line, frame, level)
        self.member("IfcColumn", name, foot, head, COLUMN_SIDE, COLUMN_SIDE)
        cage = COLUMN_SIDE - 2 * COVER
        ends = foot + 0.03 * UP, head - 0.03 * UP
        spacing = COLUMN_STIRRUP_SPACING[level]
        self.model.stirrups(f"{name} stirrups", *ends, (1, 0, 0), (cage, cage), STIRRUP, spacing, self.steel)
        reach = cage / 2 - STIRRUP - COLUMN_BAR / 2
        for side in (-1, 1):
            # Lapped bars lie side by side, so those of the ground floor stand one diameter further in.
            outer, inner = (np.array([side * reach, -y, 0]) for y in (reach, reach - COLUMN_BAR))
            inwards = np.array([-side * HOOK, 0, 0])
            if level == LEVELS[0]:
                base = foot + outer - FOOTING * UP
                self._pair(f"{name} starters", [base - inwards, base, foot + outer + COLUMN_LAP * UP], reach)
                self._pair(f"{name} bars", [foot + inner, head + inner + COLUMN_LAP * UP], reach - COLUMN_BAR)
            else:
                top = head + outer + (0.17 + side * COLUMN_BAR / 2) * UP
                self._pair(f"{name} bars", [foot + outer, top, top + inwards], reach)
        if level == LEVELS[0]:
            self.model.support(foot, "fixed")

    def _pair(self, name: str, corners: list[Floats], reach: float) -> None:
        self.model.rebar(name, corners, COLUMN_BAR, self.steel, [(0, 0, 0), (0, 2 * reach, 0)])

    def add_beams(self, word: str, nodes: list[tuple[int, int, int]], kind: BeamType) -> list[Entity]:
        """A continuous beam, with an element for each span."""
        bars, cage = [], (kind.b - 2 * COVER, kind.h - 2 * COVER)
        points = [node(*each) for each in nodes]
        along = (points[1] - points[0]) / np.linalg.norm(points[1] - points[0])
        for n, (first, last) in enumerate(pairwise(nodes)):
            name = f"{word} {grid(*first[:2])}-{grid(*last[:2])}.{first[2]}"
            bars.append(self.member("IfcBeam", name, points[n], points[n + 1], kind.b, kind.h))
            ends = points[n] + 0.05 * along, points[n + 1] - 0.05 * along
            self.model.stirrups(f"{name} stirrups", *ends, UP, cage, STIRRUP, kind.stirrup_spacing, self.steel)
            self._bottom_bars(name, points, n, kind)
        self._top_bars(f"{word} {grid(*nodes[0][:2])}-{grid(*nodes[-1][:2])}.{nodes[0][2]}", points, kind)
        return bars

    def _bottom_bars(self, name: str, points: list[Floats], span: int, kind: BeamType) -> None:
        count, diameter = kind.bottom
        room = kind.b - 2 * (COVER + STIRRUP) - 2 * diameter
        # Those of neighbouring spans lap side by side.
        places = np.linspace(-room / 2, room / 2, count) + (diameter / 2 if span % 2 else -diameter / 2)
        run = points[span], points[span + 1]
        self._layer(f"{name} bottom", run, (span == 0, span == len(points) - 2), BEAM_LAP, -1, kind, diameter, places)

    def _top_bars(self, name: str, points: list[Floats], kind: BeamType) -> None:
        half = kind.b / 2 - COVER - STIRRUP - kind.top / 2
        self._layer(f"{name} top", (points[0], points[-1]), (True, True), 0, 1, kind, kind.top, np.array([-half, half]))
        if kind.added is None:
            return
        count, diameter = kind.added
        reach, last = (points[1] - points[0]) / 3, len(points) - 1
        for n, point in enumerate(points):
            run = point - reach * (n > 0), point + reach * (n < last)
            places = np.linspace(-half, half, count + 2)[1:-1]
            self._layer(f"{name} over support {n + 1}", run, (n == 0, n == last), 0, 1, kind, diameter, places)

    def _layer(
        self,
        name: str,
        run: tuple[Floats, Floats],
        hooked: tuple[bool, bool],
        lap: float,
        side: int,
        kind: BeamType,
        diameter: float,
        places: Floats,
    ) -> None:
        """Equal bars at the top (side 1) or the bottom (-1). An end that has no hook runs on by `lap`."""
        along = (run[1] - run[0]) / np.linalg.norm(run[1] - run[0])
        level = side * (kind.h / 2 - COVER - STIRRUP - diameter / 2) * UP
        # The hooks of the bottom bars stand inside those of the top ones.
        past = PAST_NODE if side > 0 else PAST_NODE - 0.02
        start, end = (
            point + level + along * sign * (past if hook else lap)
            for point, sign, hook in zip(run, (-1, 1), hooked, strict=True)
        )
        leg = -side * HOOK * UP
        corners = [*([start + leg] if hooked[0] else []), start, end, *([end + leg] if hooked[1] else [])]
        self.model.rebar(name, corners, diameter, self.steel, [y * np.cross(UP, along) for y in places])

    def add_level(self, level: int) -> None:
        is_roof = level == LEVELS[-1]
        for frame, line in product(FRAMES, LINES):
            self.add_column(line, frame, level)
        for frame in FRAMES:
            is_edge, width = frame in (FRAMES[0], FRAMES[-1]), tributary(frame, FRAMES, SPACING)
            dead = width * DEAD + (FACADE if is_edge and not is_roof else 0)
            nodes = [(line, frame, level) for line in LINES]
            for bar in self.add_beams("Beam", nodes, EDGE_BEAM if is_edge else INNER_BEAM):
                self.model.line_load(self.dead, bar, -dead * UP)
                case, pressure = (self.snow, SNOW) if is_roof else (self.imposed, IMPOSED)
                self.model.line_load(case, bar, -width * pressure * UP)
        for line in LINES:
            is_edge, nodes = line in (LINES[0], LINES[-1]), [(line, frame, level) for frame in FRAMES]
            for bar in self.add_beams("Tie", nodes, INNER_ROOF_TIE if is_roof and not is_edge else TIE):
                if is_edge and not is_roof:
                    self.model.line_load(self.dead, bar, -FACADE * UP)

    def add_wind(self, axis: int, sign: int) -> None:
        """The floors share it among all their nodes."""
        case = self.model.case(f"Wind {'+' if sign > 0 else '-'}{'XY'[axis]}", "WIND_W")
        width = SPACING * FRAMES[-1] if axis == 0 else BAY * LINES[-1]
        for level, frame, line in product(LEVELS, FRAMES, LINES):
            height = HEIGHT / 2 if level == LEVELS[-1] else HEIGHT
            force = sign * WIND * width * height / (len(FRAMES) * len(LINES))
            self.model.node_load(case, node(line, frame, level), force * np.eye(3)[axis])


def build() -> RebarBuilder:
    frame = Frame()
    frame.add_level(LEVELS[0])
    frame.model.add_storey("First floor")
    frame.add_level(LEVELS[1])
    for axis, sign in product((0, 1), (1, -1)):
        frame.add_wind(axis, sign)
    return frame.model


if __name__ == "__main__":
    print(build().write(Path(__file__).with_name("concrete_frame.ifc")))
