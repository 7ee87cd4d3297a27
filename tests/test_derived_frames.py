"""Verdicts from geometry alone, against statics."""

import math
import re
from itertools import product
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifccheck
from ifccheck.model.forces import MY, N
from ifccheck.pipeline import run
from ifccheck.settings import load_settings
from sample_models import build_steel_hall as hall
from sample_models.builder import ModelBuilder
from tests.models import HEB200, IPE300, clauses, member, reasons, result, stripped, value

HALL = Path(__file__).parents[1] / "sample_models/steel_hall.ifc"
IPE200 = {"h": 0.2, "b": 0.1, "tw": 0.0056, "tf": 0.0085, "r": 0.012}
Q = 4e3
LOADED = {"floor_loads": [{"imposed": "4 kN/m2"}], "defaults": {"self_weight": False}}


class Floor:
    """Bodies with their tops at one level, each cut short of what carries it. `place` moves the whole model."""

    def __init__(self, place=lambda point: point):
        self.model, self.place, self.parts = ModelBuilder("Floor"), place, []
        self.steel, self.concrete = self.model.material("S275"), self.model.material("C25/30")
        self.profiles = {name: self.model.i_profile(name, **size) for name, size in SIZES.items()}

    def solid(self, ifc_class, name, start, end, profile, z=(0, 0, 1)):
        web = np.subtract(self.place(np.add(start, z)), self.place(start))
        ends = self.place(start), self.place(end)
        self.parts.append(lambda: self.model.solid(ifc_class, name, *ends, self.profiles[profile], self.steel, web))

    def column(self, name, x, y, top=3.0, foot=0.0):
        self.solid("IfcColumn", name, (x, y, foot), (x, y, top), "HEB200", z=(1, 0, 0))

    def beam(self, name, start, end, profile="IPE300", top=3.0, short=(0.11, 0.11)):
        first, last = (np.array([*point, top - SIZES[profile]["h"] / 2]) for point in (start, end))
        along = (last - first) / np.linalg.norm(last - first)
        self.solid("IfcBeam", name, first + short[0] * along, last - short[1] * along, profile)

    def slab(self, x, y, top=3.0, name="Slab"):
        corners = [self.place((a, b, top + 0.12)) for a, b in ((x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1]))]
        self.parts.append(lambda: self.model.slab(name, corners, 0.12, self.concrete))

    def bay(self, x, y, top=3.0, columns=True, name=""):
        """Girders along X and edge beams along Y."""
        for index, (a, b) in enumerate([(0, 0), (x, 0), (x, y), (0, y)] if columns else []):
            self.column(f"C{index}", a, b, top)
        for side in (0, 1):
            self.beam(f"{name}Girder {side}", (0, side * y), (x, side * y), top=top)
            self.beam(f"{name}Edge {side}", (side * x, 0), (side * x, y), top=top)
        return self

    def braced(self, x, y, top=3.0):
        corners = [(0, 0), (x, 0), (x, y), (0, y), (0, 0)]
        for index in range(4):
            self.solid("IfcMember", f"Brace {index}", (*corners[index], 0), (*corners[index + 1], top - 0.15), "IPE200")
        return self

    def file(self, order=None):
        for index in order(len(self.parts)) if order else range(len(self.parts)):
            self.parts[index]()
        self.parts = []
        return self.model.file

    def check(self, **given):
        return ifccheck.check(self.file(), ["mv103"], given)

    def forces(self, **given):
        """By member's name, the (6, stations) sum over the cases."""
        outcome = run(self.file(), load_settings(given or LOADED), ["mv103"])
        names, sums = {each.member.guid: each.member.name for each in outcome.results.members}, {}
        for rows in outcome.forces():
            sums[names[rows.guid]] = sums.get(names[rows.guid], 0) + rows.forces
        return sums


SIZES = {"HEB200": HEB200, "IPE300": IPE300, "IPE200": IPE200}


def joisted(place=lambda point: point):
    floor = Floor(place).bay(6, 5).braced(6, 5)
    for x in (1.5, 3, 4.5):
        floor.beam(f"Joist {x}", (x, 0), (x, 5), "IPE200", short=(0.02, 0.02))
    floor.slab((0, 6), (0, 5))
    return floor


def test_joists_on_girders():
    forces = joisted().forces()
    reaction = Q * 1.5 * 2.5
    assert forces["Joist 3"][MY].max() == pytest.approx(Q * 1.5 * 25 / 8, rel=0.05)
    assert forces["Girder 0"][MY].max() == pytest.approx(1.5 * reaction * 3 - reaction * 1.5, rel=0.05)
    assert -forces["C0"][N].min() == pytest.approx(Q * 30 / 4, rel=0.05)


def test_a_two_way_bay():
    floor = Floor().bay(6, 5).braced(6, 5)
    floor.slab((0, 6), (0, 5))
    forces = floor.forces()
    assert forces["Edge 0"][MY].max() == pytest.approx(Q * 2.5 * 25 / 12, rel=0.05)
    assert forces["Girder 0"][MY].max() == pytest.approx(Q * 2.5 * (3 * 36 - 25) / 24, rel=0.05)


def test_a_cantilever():
    floor = Floor().bay(6, 5).braced(6, 5)
    floor.slab((0, 6), (0, 5))
    floor.beam("Cantilever", (6, 0), (7.5, 0), short=(0.11, 0))
    load = {"select": "IfcBeam, Name=Cantilever", "action": "imposed", "value": "10 kN", "at": 1.0}
    assert floor.forces(point_loads=[load], **LOADED)["Cantilever"][MY].min() == pytest.approx(-15e3, rel=0.05)


def test_a_transfer_beam():
    floor = Floor().bay(6, 5).braced(6, 5)
    floor.column("Post", 2, 0, top=6, foot=3)
    load = {"select": "IfcColumn, Name=Post", "action": "imposed", "value": "60 kN", "at": 1.0}
    forces = floor.forces(point_loads=[load], defaults={"self_weight": False})
    assert forces["Girder 0"][MY].max() == pytest.approx(60e3 * 2 * 4 / 6, rel=0.05)


def test_a_truss():
    floor = Floor()
    floor.profiles["Box"] = floor.model.box("SHS80x4", 0.08, 0.08, 0.004, 0.004)
    for x in (0, 12):
        floor.column(f"C{x}", x, 0, top=2.96)
        floor.solid("IfcMember", f"End post {x}", (x, 0, 3.05), (x, 0, 4.4), "Box", z=(1, 0, 0))
    for name, z in (("Bottom", 3.0), ("Top", 4.45)):
        floor.solid("IfcBeam", name, (0, 0, z), (12, 0, z), "Box")
    for x in range(0, 12, 2):
        top, bottom = (x, x + 2) if x < 6 else (x + 2, x)
        start, end = np.array([top, 0, 4.45]), np.array([bottom, 0, 3.0])
        floor.solid("IfcMember", f"Diagonal {x}", start + 0.07 * (end - start), end - 0.07 * (end - start), "Box")
        if x:
            floor.solid("IfcMember", f"Post {x}", (x, 0, 3.05), (x, 0, 4.4), "Box", z=(1, 0, 0))
    load = {"select": "IfcBeam, Name=Top", "action": "snow", "value": "5 kN/m"}
    forces = floor.forces(line_loads=[load], defaults={"self_weight": False})
    assert -forces["Top"][N].min() == pytest.approx(5e3 * 144 / 8 / 1.45, rel=0.05)


def test_a_braced_floor_passes_as_screening_with_its_slab_holding_the_top_flange():
    results = joisted().check(defaults={"use": "office"}, members=[{"select": "IfcBeam", "deflection_limit": 250}])
    joist = member(results, "Joist 3")
    assert (joist.member.force_source, joist.status, results.gravity_only) == ("derived", "pass", True)
    assert "5.5.1" not in clauses(joist.results[0])
    assert any("top flange" in str(text) for text in joist.results[0].assumptions)
    assert [floor.use for floor in results.floors] == ["roof"]


@pytest.mark.parametrize("given", [{}, {"loads": {"wind": "0.5 kN/m2"}}])
def test_with_no_floor_load_nothing_that_carries_the_floor_passes(given):
    results = joisted().check(**given)
    assert {each.status for each in results.members if "Brace" not in each.member.name} == {"incomplete"}
    assert "--use" in reasons(result(results, "Joist 3"))


def two_storeys(slabs=(3.0, 6.0)):
    floor = Floor().bay(6, 5, top=6.0, name="Upper ").bay(6, 5, columns=False)
    for top in slabs:
        floor.slab((0, 6), (0, 5), top, f"Slab {top}")
    return floor


def applied(results, name, axis=2):
    return sum(case.applied[axis] for case in results.load_cases if case.name.startswith(name))


def test_a_use_loads_the_floors_and_makes_a_roof_of_the_top_slab():
    results = two_storeys().check(defaults={"use": "office"}, loads={"snow": "0.6 kN/m2", "facade": "2 kN/m2"})
    assert [-applied(results, name) for name in ("Imposed, office", "Imposed, roof", "Snow")] == pytest.approx(
        [3e3 * 30, 1e3 * 30, 0.6e3 * 30]
    )
    assert -applied(results, "Finishes") == pytest.approx((2e3 + 1.5e3) * 30 + 2e3 * 22 * 2.94, rel=0.02)
    for case in results.load_cases:
        assert np.add(case.applied, case.reactions) == pytest.approx(0, abs=1e-3 * np.abs(case.applied).max())


def test_a_block_replaces_the_use_s_loads_on_the_slab_that_it_picks():
    block = {"select": 'IfcSlab, Name="Slab 3.0"', "use": "storage", "permanent": "0.5 kN/m2"}
    results = two_storeys().check(defaults={"use": "office"}, floor_loads=[block])
    assert -applied(results, "Imposed, storage") == pytest.approx(7.5e3 * 30)
    assert -applied(results, "Finishes") == pytest.approx((0.5e3 + 1.5e3) * 30)


def test_wind_pushes_on_the_outline_from_four_sides():
    results = two_storeys().check(defaults={"use": "office"}, loads={"wind": "1 kN/m2"})
    pushes = [applied(results, f"Wind {sign}{name}", axis) for axis, name in enumerate("XY") for sign in "+-"]
    assert pushes == pytest.approx([30e3, -30e3, 36e3, -36e3], rel=0.03)
    assert not results.gravity_only


def test_an_unbraced_storey_stays_incomplete_until_its_ends_are_confirmed():
    light = {"floor_loads": [{"imposed": "1 kN/m2"}], "defaults": {"self_weight": False}}
    assumed = result(two_storeys().check(**light), "Girder 0")
    assert (assumed.status, "ends" in reasons(assumed)) == ("incomplete", True)
    assert assumed.utilisation > 0
    assert (
        result(two_storeys().check(members=[{"select": "IfcBeam", "ends": "rigid"}], **light), "Girder 0").status
        == "pass"
    )


def test_a_level_with_no_slab_is_in_doubt_until_the_settings_load_it():
    assert "no slab" in reasons(result(two_storeys([6.0]).check(defaults={"use": "office"}), "C0"))
    block = {"select": "IfcBeam, Name=/(Girder|Edge).*/", "use": "office"}
    results = two_storeys([6.0]).check(defaults={"use": "office"}, floor_loads=[block])
    assert "no slab" not in reasons(result(results, "C0"))
    assert -applied(results, "Imposed, office") == pytest.approx(3e3 * 30, rel=0.08)


def test_a_continuous_beam_gets_alternate_span_loading():
    floor = Floor()
    for x in (0, 5, 10):
        floor.column(f"C{x}", x, 0, top=2.7)
    floor.beam("Beam", (0, 0), (10, 0), short=(0, 0))
    load = {"select": "IfcBeam", "action": "imposed", "value": "10 kN/m"}
    given = {
        "line_loads": [load],
        "members": [{"select": "IfcColumn", "support": "fixed"}],
        "defaults": {"self_weight": False},
    }
    outcome = run(floor.file(), load_settings(given), ["mv103"])
    moments = np.array(
        [rows.forces[MY] for rows in outcome.forces() if rows.guid == member(outcome.results, "Beam").member.guid]
    )
    assert moments.max() == pytest.approx(49 / 512 * 10e3 * 25, rel=0.02)
    assert moments.sum(axis=0).min() == pytest.approx(-10e3 * 25 / 8, rel=0.02)


def test_storey_reduction_is_off_unless_asked_for():
    def thrust(reduce):
        floor = Floor().bay(6, 5, top=15.0, name="Top ")
        floor.slab((0, 6), (0, 5), 15.0)
        for top in (3.0, 6.0, 9.0, 12.0):
            floor.bay(6, 5, top, columns=False, name=str(top)).slab((0, 6), (0, 5), top)
        settings = load_settings({"defaults": {"use": "office"}, "loads": {"storey_reduction": reduce}})
        outcome = run(floor.file(), settings, ["mv103"])
        guid = member(outcome.results, "C0").member.guid
        return -sum(rows.forces[N, 0] for rows in outcome.forces() if rows.guid == guid and "office" in rows.case)

    assert (thrust(False), thrust(True)) == pytest.approx((4 * 3e3 * 7.5, 0.85 * 4 * 3e3 * 7.5), rel=0.01)


def test_a_force_table_takes_its_buckling_lengths_from_the_derived_frame(tmp_path):
    (tmp_path / "forces.csv").write_text("member,case,x [m],N [kN]\nC1,ULS,0,-300\n")
    found = result(ifccheck.check(joisted().file(), ["mv103"], forces=tmp_path / "forces.csv"), "C1")
    assert found.status == "pass"
    assert value(found, "3.7", "lz") * value(found, "3.7", "βz") == pytest.approx(2.85, rel=0.06)


def utilisations(file):
    given = {"defaults": {"use": "office"}, "loads": {"wind": "0.8 kN/m2"}}
    return {each.member.name: each.results[0].utilisation for each in ifccheck.check(file, ["mv103"], given).members}


@settings(max_examples=5)
@given(st.floats(0, 2 * math.pi), st.floats(-4e5, 4e5), st.floats(-50, 900), st.integers(0, 99), st.booleans())
def test_moving_turning_reordering_or_another_unit_changes_no_utilisation(angle, shift, rise, seed, in_mm):
    turn = np.array([[math.cos(angle), -math.sin(angle), 0], [math.sin(angle), math.cos(angle), 0], [0, 0, 1]])
    file = joisted(lambda point: turn @ point + (shift, -shift / 2, rise)).file(np.random.default_rng(seed).permutation)
    if in_mm:
        file = ifcopenshell.util.unit.convert_file_length_units(file, "MILLIMETER")
    assert utilisations(file) == pytest.approx(utilisations(joisted().file()), rel=1e-3)


def hall_loads():
    """The loads of the analytical hall, as settings."""
    lines = []
    for case, wind in hall.WINDS.items():
        for line, frame in [*product(hall.SIDES, hall.FRAMES), *product(hall.POST_LINES, hall.GABLES)]:
            load = hall.wall_load(line, frame, np.array(wind))
            select = f'IfcColumn, Name="{hall.upright_name(line, frame)}"'
            for axis in np.flatnonzero(load):
                direction = f"{'+' if load[axis] > 0 else '-'}{'xy'[axis]}"
                amount = f"{abs(load[axis]):.3f} N/m"
                lines.append(
                    {"select": select, "case": case, "action": "wind", "direction": direction, "value": amount}
                )
    return {
        "floor_loads": [{"select": "IfcBeam, Name=/(Purlin|Eaves).*/", "permanent": f"{hall.ROOFING} Pa"}],
        "loads": {"snow": f"{hall.SNOW} Pa", "roof_suction": f"{-hall.ROOF * hall.WIND} Pa"},
        "line_loads": lines,
    }


def test_the_stripped_hall_agrees_with_its_analytical_model_on_its_main_members():
    solved = ifccheck.check(HALL, ["mv103"])
    derived = ifccheck.check(stripped(ifcopenshell.open(HALL)), ["mv103"], hall_loads())
    main = [
        each.member.name
        for each in solved.members
        if re.match(r"(Column|Rafter) [2-5]|Purlin|Gable post", each.member.name)
    ]
    assert len(main) == 57
    for name in main:
        assert result(derived, name).utilisation == pytest.approx(result(solved, name).utilisation, rel=0.1), name


def test_a_beam_that_ends_in_the_slab_alone_is_in_doubt_and_its_load_still_arrives():
    floor = Floor().bay(6, 8).braced(6, 8)
    floor.beam("Trimmer", (3, 0), (3, 7), "IPE200", short=(0.02, 0))
    floor.slab((0, 6), (0, 8))
    results = floor.check(floor_loads=[{"imposed": "0.1 kN/m2"}], defaults={"self_weight": False})
    assert [result(results, name).status for name in ("Trimmer", "Girder 1")] == ["incomplete"] * 2
    assert sum(case.reactions[2] for case in results.load_cases) == pytest.approx(100 * 48, rel=1e-3)
