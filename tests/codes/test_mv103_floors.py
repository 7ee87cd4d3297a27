"""A simply supported beam with a flange that a floor holds."""

import math
from dataclasses import replace

import pytest

from ifccheck.analysis.structure import solve_structure
from ifccheck.checking.checker import check_structure
from ifccheck.codes.mv103 import Mv103
from ifccheck.codes.mv103.steel import E, G
from ifccheck.mechanics.sections import build_section
from ifccheck.model.section import Dimensions, Shape
from tests.analysis.frames import FORK, ROLLER, at_node, case, span, uniform
from tests.models import (
    IPE300,
    IPE300_A,
    IPE300_IT,
    IPE300_IY,
    IPE300_IZ,
    Span,
    checked,
    clause,
    clauses,
    member,
    value,
)

I_BEAM = build_section("IPE 300", Shape.I, Dimensions(**IPE300))
TEE = build_section("T 200", Shape.TEE, Dimensions(h=0.2, b=0.1, tw=0.01, tf=0.012))
IPE300_IW = 125.9e-9


def verdict(flange, *loads, section=I_BEAM):
    beam = replace(member(checked(Span().uniform(1.0)), "B").member, section=section, gaps=[], assumptions=[])
    frame = span(8.0, FORK, ROLLER, section=section, member=0, held_flange=flange)
    structure = solve_structure([beam], frame, [case(*loads)], [])[0]
    return check_structure(structure, Mv103()).results[0]


@pytest.mark.parametrize("flange", [1, -1])
def test_a_beam_does_not_buckle_laterally_while_its_held_flange_is_compressed(flange):
    load = uniform(0, 8, z=-6e3 * flange)
    assert clause(verdict(0, load), "5.5.1").status == "fail"
    found = verdict(flange, load)
    assert "5.5.1" not in clauses(found)
    assert any("the floor holds" in str(text) for text in found.assumptions)


def test_a_floor_does_not_hold_the_bottom_flange_under_uplift():
    critical = math.pi / 8 * math.sqrt(E * G * IPE300_IZ * IPE300_IT)
    found = clause(verdict(1, uniform(0, 8, z=6e3)), "5.5.1")
    assert found.utilisation == pytest.approx(1.33 * 6e3 * 8**2 / 8 / critical, rel=0.02)


def test_a_floor_does_not_hold_the_bottom_flange_under_hogging():
    found = verdict(1, uniform(0, 8, z=-6e3), at_node(1, my=30e3))
    assert (value(found, "5.5.1", "l"), value(found, "5.5.1", "M*")) == pytest.approx((8, 1.33 * 30e3))


@pytest.mark.parametrize(("load", "buckles"), [(-1e3, False), (1e3, True)])
def test_a_tee_buckles_laterally_only_if_its_free_edge_is_compressed(load, buckles):
    checks = verdict(1, uniform(0, 8, z=load), section=TEE).checks
    assert any(check.kind == "lateral-buckling" for check in checks) == buckles


def test_a_held_beam_is_not_measured_for_sideways_deflection():
    load = uniform(0, 8, y=300, z=-1e3)
    assert value(verdict(1, load), "5.4.2", "f") == pytest.approx(5 * 1e3 * 8**4 / (384 * E * IPE300_IY), rel=0.01)
    assert clause(verdict(0, load), "5.4.2").utilisation > 0.75


def test_a_held_strut_buckles_by_twisting_about_its_held_flange():
    twisting = math.pi**2 * E * (IPE300_IW + IPE300_IZ * 0.15**2) / 8**2 + G * IPE300_IT
    critical = twisting / ((IPE300_IY + IPE300_IZ) / IPE300_A + 0.15**2)
    found = verdict(1, at_node(1, x=-1e5))
    assert value(found, "3.7", "λz") == pytest.approx(math.pi * math.sqrt(E * IPE300_A / critical), rel=0.02)


@pytest.mark.parametrize("flange", [1, -1])
def test_a_held_strut_twists_sooner_under_a_moment_that_compresses_its_free_flange(flange):
    twisting = math.pi**2 * E * (IPE300_IW + IPE300_IZ * 0.15**2) / 8**2 + G * IPE300_IT
    critical = twisting / ((IPE300_IY + IPE300_IZ) / IPE300_A + 0.15**2 + 2 * 0.15 * 24e3 / 1e5)
    expected = math.pi * math.sqrt(E * IPE300_A / critical)
    lifted, pressed = (verdict(flange, at_node(1, x=-1e5), uniform(0, 8, z=z * flange)) for z in (3e3, -3e3))
    assert value(lifted, "3.9.4", "λT1") == pytest.approx(expected, rel=0.02)
    assert value(pressed, "3.9.4", "λT1") < 0.95 * expected
