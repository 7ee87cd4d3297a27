"""Writes steel_hall.ifc: `python -m sample_models.build_steel_hall`.

Six pitched portals with pinned feet span along X and stand in a row along Y. The end bays and gables are braced.
Four members are too light on purpose: the rafters of frame 4, and the middle post of each gable.
"""

from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from ifccheck.model.arrays import Floats
from sample_models.builder import ModelBuilder
from sample_models.document import Entity

SPAN, BAY, EAVES, RISE = 15.0, 4.8, 5.5, 0.75
FRAMES = range(1, 7)
GABLES = {FRAMES[0]: -1, FRAMES[-1]: 1}
"""Each end frame, and the way that it faces along Y."""
BRACED_BAYS = (FRAMES[0], FRAMES[-2])
"""A bay has the number of the frame before it."""
LIGHT_FRAME = 4

LINES = range(9)
"""The purlin lines, from eaves to eaves."""
RIDGE = 4
SIDES = {LINES[0]: "west", LINES[-1]: "east"}
POST_LINES = LINES[2:-1:2]
STRIP = SPAN / (len(LINES) - 1)

ROOFING, SNOW, WIND = 200.0, 500.0, 600.0
"""N/m². The last is the dynamic pressure."""
WINDS = {"Wind +X": (1, 0, 0), "Wind -X": (-1, 0, 0), "Wind +Y": (0, 1, 0), "Wind -Y": (0, -1, 0)}
WINDWARD, LEEWARD, ALONG, ROOF = 0.8, -0.4, -0.5, -0.6
"""Pressure coefficients; a negative one is suction."""

I_PROFILES = {
    "IPE160": (160, 82, 5, 7.4, 9),
    "IPE270": (270, 135, 6.6, 10.2, 15),
    "IPE300": (300, 150, 7.1, 10.7, 15),
    "IPE450": (450, 190, 9.4, 14.6, 21),
    "HEA160": (152, 160, 6, 9, 15),
    "HEA200": (190, 200, 6.5, 10, 18),
    "HEA240": (230, 240, 7.5, 12, 21),
}
BOXES = {"RHS140x80x4": (140, 80, 4, 4), "SHS120x4": (120, 120, 4, 4)}
RODS = {"Rod 16": (16,), "Rod 20": (20,)}
HINGED = (True, True)


def roof(line: int, frame: int) -> Floats:
    return np.array([line * STRIP, (frame - 1) * BAY, EAVES + RISE * (1 - abs(line - RIDGE) / RIDGE)])


def foot(line: int, frame: int) -> Floats:
    return roof(line, frame) * (1, 1, 0)


def roof_normal(line: float) -> Floats:
    normal = np.array([np.sign(line - RIDGE) * RISE, 0, SPAN / 2])
    return normal / np.linalg.norm(normal)


class Hall:
    def __init__(self) -> None:
        m = self.model = ModelBuilder("Steel hall")
        self.steel = m.material("S275", "steel", E=210e9, G=81e9, density=7850, yield_strength=275e6)
        self.profiles = {
            name: make(name, *(size / 1000 for size in sizes))
            for make, table in ((m.i_profile, I_PROFILES), (m.box, BOXES), (m.round, RODS))
            for name, sizes in table.items()
        }
        self.uprights: dict[tuple[int, int], Entity] = {}
        self.purlins: dict[tuple[int, int], Entity] = {}

    def member(self, ifc_class: str, name: str, profile: str, points: list[Floats], **options: Any) -> Entity:
        """One element, with a bar between each two points. Returns the first bar."""
        lines = list(pairwise(points))
        names = [f"{name}, part {part}" for part in range(1, len(points))] if len(lines) > 1 else [name]
        bars = [
            self.model.bar(bar_name, start, end, self.profiles[profile], self.steel, **options)
            for bar_name, (start, end) in zip(names, lines, strict=True)
        ]
        self.model.element(ifc_class, name, bars)
        return bars[0]

    def upright(self, profile: str, line: int, frame: int, **options: Any) -> None:
        ends = [foot(line, frame), roof(line, frame)]
        self.uprights[line, frame] = self.member("IfcColumn", upright_name(line, frame), profile, ends, **options)
        self.model.support(ends[0], "pinned")

    def add_frame(self, frame: int) -> None:
        column, rafter = ("HEA200", "IPE270") if frame in GABLES else ("HEA240", "IPE450")
        for line, side in SIDES.items():
            self.upright(column, line, frame)
            slope = LINES[: RIDGE + 1] if line < RIDGE else LINES[: RIDGE - 1 : -1]
            profile = "IPE300" if frame == LIGHT_FRAME else rafter
            self.member("IfcBeam", f"Rafter {frame} {side}", profile, [roof(each, frame) for each in slope])

    def add_gable_posts(self, frame: int) -> None:
        for line in POST_LINES:
            profile = "IPE160" if line == RIDGE else "HEA160"
            self.upright(profile, line, frame, z=(0, 1, 0), hinges=(False, True))
        for letter, (low, high) in {"a": (LINES[0], POST_LINES[0]), "b": (POST_LINES[0], LINES[0])}.items():
            self.rod(f"Gable brace {frame}{letter}", "Rod 20", foot(low, frame), roof(high, frame))

    def add_purlins(self, bay: int) -> None:
        for line in LINES:
            ends = [roof(line, bay), roof(line, bay + 1)]
            if line in SIDES:
                bar = self.member("IfcBeam", f"Eaves strut {bay} {SIDES[line]}", "SHS120x4", ends, hinges=HINGED)
            else:
                name = f"Purlin {bay}.{line}"
                bar = self.member("IfcBeam", name, "RHS140x80x4", ends, hinges=HINGED, z=roof_normal(line))
            self.purlins[line, bay] = bar

    def add_bracing(self, bay: int) -> None:
        for letter, (near, far) in {"a": (bay, bay + 1), "b": (bay + 1, bay)}.items():
            for panel, (first, last) in enumerate(pairwise(LINES[::2]), start=1):
                self.rod(f"Roof brace {bay}.{panel}{letter}", "Rod 16", roof(first, near), roof(last, far))
            for line, side in SIDES.items():
                self.rod(f"Wall brace {bay}{letter} {side}", "Rod 20", foot(line, near), roof(line, far))

    def rod(self, name: str, profile: str, start: Floats, end: Floats) -> None:
        self.member("IfcMember", name, profile, [start, end], hinges=HINGED, kind="TENSION_MEMBER")

    def load_roof(self, case: Entity, weight: float = 0.0, pressure: float = 0.0) -> None:
        """Weight is per plan area, and pressure acts on the slope. A purlin takes half of the strip on each side."""
        for (line, _), purlin in self.purlins.items():
            normals = [roof_normal(strip) for strip in (line - 0.5, line + 0.5) if LINES[0] < strip < LINES[-1]]
            per_plan_area = [(0, 0, -weight) - pressure * normal / normal[2] for normal in normals]
            self.model.line_load(case, purlin, np.sum(per_plan_area, axis=0) * STRIP / 2)

    def load_walls(self, case: Entity, wind: Floats) -> None:
        for (line, frame), upright in self.uprights.items():
            self.model.line_load(case, upright, wall_load(line, frame, wind))


def upright_name(line: int, frame: int) -> str:
    return f"Column {frame} {SIDES[line]}" if line in SIDES else f"Gable post {frame}{'ABC'[POST_LINES.index(line)]}"


def wall_load(line: int, frame: int, wind: Floats) -> Floats:
    """The cladding spans from upright to upright, and a corner column stands in two walls."""
    load = np.zeros(3)
    if line in SIDES:
        load += wall_pressure((np.sign(line - RIDGE), 0, 0), wind) * (BAY / 2 if frame in GABLES else BAY)
    if frame in GABLES:
        load += wall_pressure((0, GABLES[frame], 0), wind) * (STRIP if line in SIDES else 2 * STRIP)
    return load


def wall_pressure(outward: tuple[int, int, int], wind: Floats) -> Floats:
    coefficient = {-1: WINDWARD, 0: ALONG, 1: LEEWARD}[int(wind @ outward)]
    return -WIND * coefficient * np.array(outward)


def build() -> ModelBuilder:
    hall = Hall()
    for frame in FRAMES:
        hall.add_frame(frame)
    for frame in GABLES:
        hall.add_gable_posts(frame)
    for bay in FRAMES[:-1]:
        hall.add_purlins(bay)
    for bay in BRACED_BAYS:
        hall.add_bracing(bay)
    hall.load_roof(hall.model.case("Dead", "DEAD_LOAD_G", self_weight=True), weight=ROOFING)
    hall.load_roof(hall.model.case("Snow", "SNOW_S"), weight=SNOW)
    for name, direction in WINDS.items():
        case = hall.model.case(name, "WIND_W")
        hall.load_roof(case, pressure=ROOF * WIND)
        hall.load_walls(case, np.array(direction))
    return hall.model


if __name__ == "__main__":
    print(build().write(Path(__file__).with_name("steel_hall.ifc")))
