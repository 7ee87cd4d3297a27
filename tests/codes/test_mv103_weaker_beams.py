"""Beams whose chords, taper or twist make them weaker than their whole section."""

import math

import pytest

from tests.codes.test_mv103_girders import GIRDER_EULER
from tests.codes.test_mv103_members import HELD, E, G
from tests.codes.test_mv103_struts import crossed_bay
from tests.codes.test_mv103_struts_built_up import AREA, CHANNELS, RADIUS_Z, battens
from tests.models import A42, IPE300_IT, IPE300_IY, IPE300_WY, Span, checked, clause, reasons, result, value

SPREAD = "2UPN200 toe 300"
# One UPN 200 has Iz = 148 cm⁴ and IT = 11.9 cm⁴.
SPREAD_CRITICAL = 2 * math.pi / 10 * math.sqrt(E * G * 148e-8 * 11.9e-8)
IPE300_IW = 125.9e-9
DECAY = math.sqrt(E * IPE300_IW / (G * IPE300_IT))
WARPING_MODULUS = IPE300_IW / (0.2893 * 0.15 / 4)


@pytest.mark.parametrize(
    ("share", "more", "status"),
    [(0.85, {}, "pass"), (1.15, {}, "incomplete"), (1.15, HELD, "pass"), (1.15, {"links": battens()}, "pass")],
)
def test_loose_chords_side_by_side_buckle_laterally_one_by_one(share, more, status):
    moment = share * SPREAD_CRITICAL
    assert Span(10).end_moments(moment, moment).strength(section=SPREAD, **more).status == status


def deflected(length, inertia, share, direction, **member):
    """The whole section deflects by a share of l/500."""
    model, load = Span(length), share / 500 * 384 * E * inertia / (5 * length**3)
    model.line_load(model.case("SLS 1"), model.beam, tuple(load * each for each in direction))
    return result(checked(model, member, limit_states=["service"]), "B")


@pytest.mark.parametrize(
    ("more", "share", "doubted"),
    [({}, 0.5, True), ({}, 0.05, False), ({"links": battens()}, 0.5, False), ({"links": battens()}, 0.97, True)],
)
def test_chords_that_slip_deflect_more_than_the_whole_section(more, share, doubted):
    found = deflected(6, AREA * RADIUS_Z**2, share, (0, 1, 0), section=CHANNELS, **more)
    assert clause(found, "5.4.2").utilisation == pytest.approx(share, rel=0.05)
    assert ("deflection" in reasons(found)) == doubted


def test_chords_do_not_slip_in_bending_about_their_material_axis():
    assert "deflection" not in reasons(deflected(6, 2 * 1910e-8, 0.9, (0, 0, -1), section=CHANNELS))


@pytest.mark.parametrize(("share", "doubted"), [(0.2, False), (0.3, True)])
def test_a_taper_may_deflect_as_its_least_section(share, doubted):
    found = deflected(6, IPE300_IY, share, (0, 0, -1), taper={"least": "IPE 200"})
    assert ("deflection" in reasons(found)) == doubted


def twisted_at_midspan(torque, load=0.0):
    model = Span(4).uniform(load)
    model.point_load(model.uls, model.beam, 2, (0, 0, 0), (2 * torque, 0, 0))
    return model.strength(**HELD)


def test_ends_that_cannot_warp_draw_15_percent_more_bimoment():
    stress = 1.15 * 300 * DECAY * math.tanh(4 / DECAY) / WARPING_MODULUS
    assert value(twisted_at_midspan(300), "Anejo 3", "σw*") == pytest.approx(stress, rel=0.02)


@pytest.mark.parametrize(("share", "status"), [(0.95, "pass"), (0.98, "incomplete")])
def test_slight_warping_counts_in_a_beam_near_its_strength(share, status):
    torque = 0.04 * A42 * WARPING_MODULUS / (1.15 * DECAY)
    assert twisted_at_midspan(torque, share * A42 * IPE300_WY / 2).status == status


def test_a_torque_alone_buckles_the_thin_webs_of_a_box():
    model = Span(6, lambda m: m.box("Box", 1.212, 1.212, 0.006), start=(True,) * 6, end=None)
    model.node_load(model.uls, model.end, (0, 0, 0), (1.2 * 6.66 * GIRDER_EULER * 2 * 1.206**2 * 0.006, 0, 0))
    assert clause(model.strength(), "5.6.2").utilisation == pytest.approx(1.2, rel=0.02)


def test_the_plates_of_a_strut_follow_its_shortened_length():
    found = result(crossed_bay(60e3), "Diagonal 4")
    assert value(found, "3.6", "λ") == pytest.approx(2.5 / 0.0307, rel=0.01)
