"""Eurocode 2 on flanged and hollow sections, on cantilevers, and on columns that sway."""

import math

import pytest

import ifccheck
from sample_models.builder import ModelBuilder
from tests.codes.ec2_models import punched, slab
from tests.concrete_models import BEAM_BARS, COLUMN_BARS, beam, by_name, check_concrete, tee
from tests.models import clause, clauses, reasons, value


def test_a_stretched_flange_counts_for_the_least_steel_and_a_box_needs_steel_for_torsion(tmp_path):
    members = {
        "tee": beam(tee(1.0, 0.6, 0.3, 0.15), rows=[{"My": -30}, {"case": "SLS", "My": -150}]),
        "box": beam(lambda model: model.box("box", 0.6, 0.6, 0.15), T=10),
        "solid": beam((0.6, 0.6), T=10),
    }
    found = {name: each["ec2"] for name, each in check_concrete(tmp_path, ["ec2"], members).items()}
    depth = (0.15 * 0.075 + 0.135 * 0.375) / 0.285
    zone = 0.15 + 0.3 * (depth - 0.15)
    assert value(found["tee"], "9.2.1.1(1)", "bt") == pytest.approx(zone / depth, rel=0.015)
    assert [value(found["tee"], "7.3.2", each) for each in ("Act", "kc")] == pytest.approx([zone, 0.5], rel=0.015)
    assert ["6.3.2(3)" in clauses(found[name]) for name in ("box", "solid")] == [True, False]


def test_punching_takes_both_eccentricities_and_doubts_other_shapes(tmp_path):
    known = {"depth": 0.2, "top_steel": (2e-3, 2e-3), "N": -400}
    members = {
        "both": slab(section=(0.3, 0.8), My=120, Mz=20, **known),
        "tee": slab(section=tee(0.6, 0.6, 0.2, 0.2), **known),
    }
    found = punched(tmp_path, members)
    assert value(found["both"], "6.4.4", "β") == pytest.approx(1 + 1.8 * math.hypot(0.3 / 1.1, 0.05 / 1.6))
    assert "neither rectangular nor round" in reasons(found["tee"])


def test_a_cantilever_is_held_to_its_own_length_over_250(tmp_path):
    model = ModelBuilder("Cantilever")
    bar = model.bar("B", (0, 0, 3), (3, 0, 3), model.rectangle("R", 0.25, 0.3), model.material("C25/30", "concrete"))
    model.support((0, 0, 3))
    model.line_load(model.case("G", "DEAD_LOAD_G"), bar, (0, 0, -6e3))
    settings = {"members": [{"select": "IfcStructuralCurveMember", "reinforcement": BEAM_BARS | {"top": "3x16"}}]}
    found = by_name(ifccheck.check(model.file, ["ec2"], settings))["B"]["ec2"]
    assert value(found, "7.4.3", "fmax") == pytest.approx(3 / 250)
    assert clause(found, "7.4.3").status == "fail"


def test_a_swaying_column_with_a_buckling_factor_of_one_has_its_wind_moment_raised():
    model = ModelBuilder("Portal")
    profile, concrete = model.rectangle("R", 0.3, 0.3), model.material("C25/30", "concrete")
    weight, wind = model.case("G", "DEAD_LOAD_G"), model.case("W", "WIND_W")
    model.bar("B", (0, 0, 4), (5, 0, 4), profile, concrete)
    for x in (0, 5):
        model.bar(f"C{x}", (x, 0, 0), (x, 0, 4), profile, concrete)
        model.support((x, 0, 0))
        model.node_load(weight, (x, 0, 4), (0, 0, -400e3))
    model.node_load(wind, (0, 0, 4), (30e3, 0, 0))

    def moment(factor):
        block = {"select": "IfcStructuralCurveMember", "reinforcement": COLUMN_BARS}
        settings = {"members": [block | {"buckling_factor_y": factor, "buckling_factor_z": factor}]}
        found = by_name(ifccheck.check(model.file, ["ec2"], settings))["C0"]["ec2"]
        return max(abs(value(found, "6.1", symbol)) for symbol in ("My,Ed", "Mz,Ed"))

    # The sway load of a column is below π²·EI/l², and H.2 takes a third of it.
    euler = math.pi**2 * 33e9 * 0.3**4 / 12 / 16
    assert moment(1.0) > moment(2.0) / (1 - 3 * 540e3 / euler)
