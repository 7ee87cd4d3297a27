"""Eurocode 2 on flat slabs, strips, plain walls, drawn bars and frames."""

import math

import pytest

import ifccheck
from ifccheck.model.concrete_details import Strip, StripKind
from ifccheck.model.reinforcement import BarEnd, BarGrade, MainBar, Reinforcement, Stirrups
from ifccheck.model.text import Source
from sample_models.builder import ModelBuilder
from tests.codes.ec2_models import check_with, punched, recheck, slab
from tests.concrete_models import COLUMN_BARS, beam, by_name, column, simply_supported
from tests.models import clause, reasons, value

B500 = BarGrade("B500S", 500e6)
KNOWN = {"depth": 0.25, "top_steel": (2e-3, 2e-3)}
FAR = math.inf


def statuses(found, number, *names):
    return [clause(found[name], number).status for name in names]


def test_punching_follows_the_perimeter_and_the_steel(tmp_path):
    members = {
        "light": slab(N=-500, **KNOWN),
        "heavy": slab(N=-1800, **KNOWN),
        "bent": slab(N=-400, My=120, **KNOWN),
        "edge": slab(edges=(0.2, FAR, FAR, FAR), N=-200, **KNOWN),
        "corner": slab(edges=(0.2, FAR, FAR, 0.2), N=-100, **KNOWN),
        "inwards": slab(edges=(FAR, FAR, 0.2, FAR), N=-200, My=40, **KNOWN),
        "outwards": slab(edges=(FAR, FAR, 0.2, FAR), N=-200, My=-40, **KNOWN),
        "unknown": slab(N=-700),
        "no grade": slab(N=-700, grade=None),
    }
    found = punched(tmp_path, members | {"hopeless": slab(0.2, N=-1000)})
    assert statuses(found, "6.4.3", "light", "heavy") == statuses(found, "6.4.4", "light", "heavy") == ["pass", "fail"]
    assert statuses(found, "6.4.5", "unknown", "hopeless") == ["pass", "fail"]
    perimeters = [value(found[name], "6.4.4", "u1") for name in ("light", "edge", "corner")]
    assert perimeters == pytest.approx([1.6 + math.pi, 1.2 + math.pi / 2, 0.8 + math.pi / 4])
    assert value(found["bent"], "6.4.4", "β") == pytest.approx(1 + 0.6 * 0.3 * 4.7416 / (1.64 + 0.2 * math.pi), 1e-3)
    assert ["free edge" in reasons(found[name]) for name in ("inwards", "outwards")] == [False, True]
    assert [found[name].status for name in ("light", "unknown", "no grade")] == ["pass", "incomplete", "incomplete"]
    assert "mm²/m on top" in reasons(found["unknown"])


def test_a_plain_wall_is_checked_by_chapter_12(tmp_path):
    def wall(thickness=0.2, **forces):
        return column((1.0, thickness), bars=None, **forces), {"strip": Strip(StripKind.WALL)}

    members = {"sound": wall(N=-500, Mz=10, Vy=10), "thin": wall(0.1, N=-900), "pushed": wall(N=-50, Vz=200)}
    found = check_with(tmp_path, members | {"pulled": wall(N=50)})
    phi = 1.14 * (1 - 2 * 0.0275 / 0.2) - 0.02 * 15
    assert value(found["sound"], "12.6.5", "NRd") == pytest.approx(0.2 * 0.8 * 25e6 / 1.5 * phi)
    assert found["sound"].status == "pass"
    failing = ("12.6.5", "thin"), ("12.6.5", "pulled"), ("12.9.1", "thin"), ("12.6.3", "pushed")
    assert {clause(found[name], number).status for number, name in failing} == {"fail"}


def test_slab_strips_and_laps_keep_to_their_rules(tmp_path):
    def strip(bottom, across):
        bars = {"grade": "B500S", "cover": "25 mm", "bottom": bottom}
        piece = beam((1.0, 0.2), 4.0, bars, rows=simply_supported(4, 10))
        return piece, {"strip": Strip(StripKind.SLAB, across, 0.25)}

    def lapped(length):
        ends = (-0.2, -1.0, 3 + length / 2), (-0.18, 3 - length / 2, 7.0)
        bars = tuple(MainBar(y, z, 0.02, BarEnd(a), BarEnd(b), B500) for y in (-0.1, 0.1) for z, a, b in ends)
        steel = Reinforcement(bars, (Stirrups(-1, 7, 0.008, 0.15, 2, 2, B500),), 0.03, Source.MODEL)
        return beam(rows=simply_supported(6, 20)), {"reinforcement": steel}

    members = {"sound": strip("5x12", 2e-4), "sparse": strip("3x16", 5e-5), "long": lapped(1.3), "short": lapped(0.7)}
    found = check_with(tmp_path, members)
    assert found["sound"].status == "pass"
    for number in ("9.3.1.1(2)", "9.3.1.1(3)"):
        assert statuses(found, number, "sound", "sparse") == ["pass", "fail"]
    assert statuses(found, "8.7.3", "long", "short") == ["pass", "fail"]
    bond = 2.25 * 0.7 * 0.3 * 25 ** (2 / 3) / 1.5 * 1e6
    assert value(found["long"], "8.7.3", "l0") == pytest.approx(
        1.5 * 0.005 * value(found["long"], "8.7.3", "σsd") / bond
    )


def test_drawn_bars_must_stand_apart_and_reach_into_the_columns():
    model = ModelBuilder("Portals")
    concrete, post, deep = model.material("C25/30"), model.rectangle("P", 0.3, 0.3), model.rectangle("B", 0.5, 0.3)
    for y, name in enumerate(("sound", "poor")):
        for x in (0, 6.3):
            model.solid("IfcColumn", f"{name} {x}", (x, 9 * y, 0), (x, 9 * y, 3), post, concrete)
        model.solid("IfcBeam", name, (0.15, 9 * y, 2.75), (6.15, 9 * y, 2.75), deep, concrete)

    def drawn(half_gap, beyond, levels):
        ends = BarEnd(-beyond), BarEnd(6 + beyond)
        bars = tuple(MainBar(y, z, 0.02, *ends, B500) for y in (-half_gap, half_gap) for z in levels)
        return {"reinforcement": Reinforcement(bars, (Stirrups(0, 6, 0.008, 0.15, 2, 2, B500),), 0.03, Source.MODEL)}

    designs = {"sound": drawn(0.1, 0.25, (-0.2, 0.2)), "poor": drawn(0.015, 0.1, (-0.2,))}
    found = recheck(lambda: ifccheck.check(model.file, ["mv103"]), designs)
    for number in ("8.2", "8.4.4", "9.2.1.2"):
        assert statuses(found, number, "sound", "poor") == ["pass", "fail"]


def test_the_slab_takes_the_step_between_two_columns_of_a_frame_that_sways():
    model = ModelBuilder("Flat slabs")
    concrete, post = model.material("C25/30"), model.rectangle("400x400", 0.4, 0.4)
    for level in (3, 6):
        for x, y in ((x, y) for x in (0, 5, 10) for y in (0, 5, 10)):
            model.solid("IfcColumn", f"C{x}/{y}/{level}", (x, y, level - 3), (x, y, level), post, concrete)
        corners = (-0.2, -0.2), (10.2, -0.2), (10.2, 10.2), (-0.2, 10.2)
        model.slab(f"S{level}", [(x, y, level) for x, y in corners], 0.25, concrete)
    settings = {
        "defaults": {"limit_states": ["ultimate"]},
        "floor_loads": [{"permanent": "1 kN/m2", "imposed": "2 kN/m2"}],
        "members": [{"select": "IfcColumn", "reinforcement": COLUMN_BARS}],
    }
    lower = by_name(ifccheck.check(model.file, ["ec2"], settings))["C5/5/3"]["ec2"]
    one_floor = 25 * (1.35 * 7130 + 1.5 * 2000)
    assert one_floor < value(lower, "6.4.3", "VEd") < 1.15 * one_floor
    assert value(lower, "5.8.8", "l0,y") > 3
