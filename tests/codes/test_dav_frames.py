"""DA-V's clauses for frames, trusses and bracing, from IFC to verdict."""

import math

import pytest

import ifccheck
from sample_models.builder import ModelBuilder
from tests.codes.dav_models import FD, HELD, both_sides, by_dav, holds
from tests.models import FORK, HEB200, HEB200_A, HEB200_IY, IPE300, IPE300_IY, ROLLER, clause, reasons, result, value

E = 210e9
IN_PLANE = (False, True, False, False, False, False)
TUBE_A, TUBE_I = math.pi * (0.06**2 - 0.052**2) / 4, math.pi * (0.06**4 - 0.052**4) / 64
# Of a portal of 6 x 3 m with pinned feet, under a force at its top.
PORTAL_STIFFNESS = 1 / (3**3 / (6 * E * HEB200_IY) + 3**2 * 6 / (12 * E * IPE300_IY))


class Steel(ModelBuilder):
    def __init__(self):
        super().__init__("Frame")
        self.steel, self.pipe = self.material("S275"), self.tube("Pipe", 0.06, 0.004)
        self.heb, self.ipe = self.i_profile("HEB 200", **HEB200), self.i_profile("IPE 300", **IPE300)
        self.uls = self.case("ULS 1")

    def strength(self, name, **member):
        return result(by_dav(self, member, limit_states=["ultimate"]), name)


def portal(braced=False):
    model = Steel()
    for name, x in (("Left", 0), ("Right", 6)):
        model.element("IfcColumn", name, [model.bar(name, (x, 0, 0), (x, 0, 3), model.heb, model.steel, z=(1, 0, 0))])
        model.support((x, 0, 0), "pinned")
        model.support((x, 0, 3), (braced, *IN_PLANE[1:]))
    model.element("IfcBeam", "Beam", [model.bar("Beam", (0, 0, 3), (6, 0, 3), model.ipe, model.steel)])
    return model


def pressed(model, force):
    for x in (0, 6):
        model.node_load(model.uls, (x, 0, 3), (0, 0, -force))
    return model


def truss(load, rise=1.5):
    """Four panels of 2 m, with a load at the middle of the top chord."""
    model = Steel()
    for x in (0, 2, 4, 6):
        model.bar(f"Bottom{x}", (x, 0, 0), (x + 2, 0, 0), model.pipe, model.steel)
        for name, foot in ((f"Up{x}", x), (f"Down{x}", x + 2)):
            model.bar(name, (foot, 0, 0), (x + 1, 0, rise), model.pipe, model.steel, hinges=(True, True))
        model.support((x + 1, 0, rise), IN_PLANE)
        model.support((x + 2, 0, 0), ROLLER if x == 6 else IN_PLANE)
    model.top = [model.bar(f"Top{x}", (x, 0, rise), (x + 2, 0, rise), model.pipe, model.steel) for x in (1, 3, 5)]
    model.support((0, 0, 0), FORK)
    model.node_load(model.uls, (4, 0, 0), (0, 0, -load))
    return model


def test_the_lean_is_amplified_and_the_storey_is_the_buckling_length():
    found = pressed(portal(), 300e3).strength("Left")
    r = value(found, "3.2.5", "r")
    assert r == pytest.approx(600e3 / (PORTAL_STIFFNESS * 3), rel=0.12)
    assert 2 * value(found, "4.2", "Ma,y") == pytest.approx(300e3 / 300 * 3 / (1 - r), rel=0.03)
    assert (value(found, "4.1", "Ly"), found.status) == (pytest.approx(3), "pass")


def test_a_frame_with_r_above_a_third_is_outside_the_guide():
    found = pressed(portal(), 0.34 * PORTAL_STIFFNESS * 3 / 2).strength("Left")
    assert "r reaches 1/3" in reasons(found)


def test_rigid_joints_shorten_a_braced_column():
    k = (IPE300_IY / 6) / (IPE300_IY / 6 + HEB200_IY / 3)
    found = pressed(portal(braced=True), 300e3).strength("Left")
    assert value(found, "4.1", "Ly") == pytest.approx(3 * (1 + (5 - 3 * k) / (5 - k)) / 2, rel=0.005)


@both_sides
@pytest.mark.parametrize(("number", "divisor"), [("4.2.8", 350), ("6.4.7", 500)])
def test_drift(number, divisor, share, status):
    model = portal()
    wind = model.case("Wind")
    for x in (0, 6):
        model.node_load(wind, (x, 0, 3), (share * PORTAL_STIFFNESS * 3 / divisor / 2, 0, 0))
    holds(clause(result(by_dav(model), "Left"), number), share, status)


@both_sides
def test_drift_from_the_moments_of_a_force_table(share, status, tmp_path):
    k = (IPE300_IY / 6) / (IPE300_IY / 6 + HEB200_IY / 3) / 2
    moment = share * 3 / 350 * 6 * E * HEB200_IY * k / 9
    rows = ["member,case,x [m],N [N],My [Nm]", "Left,Wind,0,-1e4,0", f"Left,Wind,3,-1e4,{moment}"]
    (tmp_path / "forces.csv").write_text("\n".join(rows), encoding="utf-8")
    found = result(ifccheck.check(portal().file, ["dav"], {}, forces=tmp_path / "forces.csv"), "Left")
    holds(clause(found, "4.2.7"), share, status)


@both_sides
def test_a_footing_holds_down_the_column_and_its_diagonal(share, status):
    model = portal()
    model.bar("Brace", (0, 0, 0), (6, 0, 3), model.pipe, model.steel, hinges=(True, True))
    model.node_load(model.uls, (0, 0, 3), (share * 0.8 * 20e3 * 6 / 3, 0, 0))
    blocks = [{"select": "IfcColumn", "code": {"dav": {"footing_weight": "20 kN"}}}]
    holds(clause(result(by_dav(model, blocks=blocks, limit_states=["ultimate"]), "Left"), "6.4.9"), share, status)
    assert any("column lifts" in str(each) for each in model.strength("Left").assumptions)


def test_bracing_planes_that_are_all_parallel_hold_nothing():
    model = Steel()
    corners = [(0, 0), (4, 0), (4, 4), (0, 4)]
    wind = model.case("Wind")
    for (x, y), following in zip(corners, [*corners[1:], corners[0]], strict=True):
        model.bar(f"C{x}{y}", (x, y, 0), (x, y, 3), model.heb, model.steel)
        model.bar(f"B{x}{y}", (x, y, 3), (*following, 3), model.heb, model.steel, hinges=(True, True))
        model.support((x, y, 0), "pinned")
        model.node_load(wind, (x, y, 3), (1e3, 0, -1e4))
    planes = [((0, 0, 0), (4, 0, 3)), ((0, 4, 0), (4, 4, 3)), ((0, 0, 3), (4, 4, 3)), ((0, 0, 0), (0, 4, 3))]
    statuses = []
    for ends in planes:
        model.bar("Brace", *ends, model.heb, model.steel, hinges=(True, True))
        statuses.append(result(by_dav(model), "C44").status)
    assert statuses[2:] == ["incomplete", "pass"]


def test_welded_tubes_have_shorter_buckling_lengths():
    model, welded = truss(40e3), {"code": {"dav": {"welded_all_round": True}}}
    for name, length, factor in (("Top3", 2, 0.9), ("Up2", math.hypot(1, 1.5), 0.75)):
        assert value(model.strength(name), "4.1", "Ly") == pytest.approx(length)
        assert value(model.strength(name, **welded), "4.1", "Ly") == pytest.approx(factor * length)


@pytest.mark.parametrize(("rise", "doubted"), [(0.25, True), (0.3, False)])
def test_a_pinned_diagonal_must_meet_the_chord_at_15_degrees(rise, doubted):
    assert ("less than 15°" in reasons(truss(1e3, rise).strength("Up2"))) == doubted


@pytest.mark.parametrize(("load", "status"), [(20e3, "pass"), (40e3, "fail")])
def test_a_loaded_chord_amplifies_both_eccentricities(load, status):
    model = truss(load)
    model.line_load(model.uls, model.top[1], (0, 0, -2e3))
    found = model.strength("Top3")
    thrust, moment = value(found, "6.3.10", "Nd"), value(found, "6.3.10", "Ms,y")
    assert moment == pytest.approx(2e3 * 4 * 0.075, rel=0.2)
    r = thrust * 4 / (10 * E * TUBE_I)
    expected = thrust / TUBE_A + (thrust * 0.01 + moment) / (1 - r) / (TUBE_I / 0.03)
    holds(clause(found, "6.3.10"), expected / FD, status)


@both_sides
def test_a_restraint_carries_a_65th_of_the_compression_that_it_holds(share, status):
    model = Steel()
    for x in (0, 2):
        model.bar("Chord", (x, 0, 0), (x + 2, 0, 0), model.heb, model.steel)
    model.support((0, 0, 0), FORK), model.support((4, 0, 0), ROLLER), model.support((2, 0.5, 0), "fixed")
    model.bar("Stay", (2, 0, 0), (2, 0.5, 0), model.round("Rod", 0.01), model.steel, hinges=(True, True))
    thrust = share * 65 * 0.15 * math.pi * 0.005**2 * FD
    assert thrust < HEB200_A * FD
    model.node_load(model.uls, (4, 0, 0), (-thrust, 0, 0))
    holds(clause(model.strength("Stay"), "6.3.8"), share, status)


def two_spans(load):
    model = Steel()
    for x in (0, 8):
        model.line_load(model.uls, model.bar(f"B{x}", (x, 0, 0), (x + 8, 0, 0), model.ipe, model.steel), (0, 0, -load))
        model.support((x + 8, 0, 0), ROLLER)
    model.support((0, 0, 0), FORK)
    return model


@both_sides
def test_plastic_analysis_evens_out_the_moments_of_two_spans(share, status):
    model, plastic = two_spans(share * 11.657 * 628.4e-6 * FD / 64), {"code": {"dav": {"plastic": True}}}
    holds(clause(model.strength("B0", **HELD, **plastic), "5.1"), share, status)
    holds(clause(model.strength("B0", **HELD), "5.1"), share * 11.657 / 8, "fail")
    holds(clause(model.strength("B0", **plastic), "5.1"), share * 11.657 / 8, "fail")


def test_a_column_over_a_continuous_support_adds_its_load_to_the_web():
    model = two_spans(5e3)
    model.bar("Post", (8, 0, 0), (8, 0, 2), model.heb, model.steel)
    model.node_load(model.uls, (8, 0, 2), (0, 0, -80e3))
    found = model.strength("B0", bearing_length="100 mm", **HELD)
    assert value(found, "5.6.2", "Qd") == pytest.approx(1.75 * 50e3 + 80e3, rel=0.01)
