"""The spans that an engineer would take, and buckling lengths against the roots of the stability equations."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solver import Solver
from ifccheck.model.frame import HINGED, RIGID, Frame
from ifccheck.model.restraint import Role
from tests.analysis.frames import FORK, INF, STEEL, make_frame
from tests.analysis.test_restraint_frames import (
    FOOT,
    HEB240,
    IPE160,
    IPE400,
    PINS,
    PLANE_PIN,
    SIDEWAYS,
    TUBE,
    Sketch,
    floor,
    hall,
    lengths,
    pony,
    portal,
    pratt,
    storeys,
    tied_bay,
    truss_on_columns,
)

HEAD = (INF, INF, 0.0, 0.0, 0.0, 0.0)


def sway_factor(span):
    """MV 103, 3.4.4."""
    total, product = sum(span.fixity), math.prod(span.fixity)
    return math.sqrt(span.leaning * (1.6 + 2.4 * total + 1.1 * product) / (total + 5.5 * product))


def test_a_frame_with_no_bars_has_no_runs():
    frame = Frame(np.zeros((0, 3)), (), ())
    assert find_runs(frame, Solver(frame)) == ()


def test_nodes_that_only_split_a_column_hold_nothing():
    run = Sketch().add((0, 0, 0), (0, 0, 6), pieces=4).hold(FOOT, (0, 0, 0)).hold(HEAD, (0, 0, 6)).run(0, 0, 1)
    assert run.role is Role.COLUMN
    for (span,) in (run.about_y, run.about_z):
        assert (span.length, span.known, span.sway, span.fixity) == (6, True, False, (0, 0))


@pytest.mark.parametrize("camber", [0.0, 0.03])
def test_nodes_that_only_split_a_beam_hold_nothing(camber):
    sketch = Sketch().add((0, 0, 0), (4, 0, camber)).add((8, 0, 0), (4, 0, camber)).hold(FORK, (0, 0, 0), (8, 0, 0))
    run = sketch.run(0, 0, 0)
    assert run.backwards == (False, False, True, True)
    for spans in (run.about_y, run.about_z, run.top, run.bottom, run.deflection_z, run.deflection_y):
        assert lengths(spans) == [8]


def test_a_cantilever_has_a_free_tip_and_a_fixed_root():
    run = Sketch().add((0, 0, 0), (3, 0, 0)).hold(RIGID, (0, 0, 0)).run(1, 0, 0)
    assert run.top[0].free == run.deflection_z[0].free == run.about_z[0].free == (False, True)
    assert (run.about_y[0].fixity, run.about_y[0].sway, run.about_y[0].known) == ((1, 0), True, True)


@pytest.mark.parametrize("back", [1.0, 2.0, 6.0, 10.0])
def test_an_overhang_is_no_shorter_than_its_exact_buckling_length(back):
    run = Sketch().add((0, 0, 0), (back + 2, 0, 0)).hold(FORK, (0, 0, 0), (back, 0, 0)).run(0.1, 0, 0)
    k = brentq(lambda k: 1 / math.tan(2 * k) + 1 / math.tan(back * k) - 1 / (back * k), 0.01, 3.14 / max(back, 2))
    assert lengths(run.deflection_z) == [back, 2]
    assert 0.97 < sway_factor(run.about_y[1]) * 2 / (math.pi / k) < 1.15


def test_a_support_holds_only_in_its_own_direction():
    sketch = Sketch().add((0, 0, 0), (10, 0, 0)).hold(FORK, (0, 0, 0), (10, 0, 0)).hold((0, 0, INF, 0, 0, 0), (4, 0, 0))
    run = sketch.run(1, 0, 0)
    assert lengths(run.about_y) == lengths(run.deflection_z) == [4, 6]
    assert lengths(run.about_z) == lengths(run.top) == [10]


@pytest.mark.parametrize(("ratio", "expected"), [(5, [8]), (45, [4, 4])])
def test_a_spring_holds_a_column_only_if_it_is_stiff(ratio, expected):
    spring = (ratio * STEEL.E * HEB240.Iy / 4**3, 0, 0, 0, 0, 0)
    sketch = Sketch().add((0, 0, 0), (0, 0, 8), HEB240, pieces=8).hold(FOOT, (0, 0, 0)).hold(HEAD, (0, 0, 8))
    assert lengths(sketch.hold(spring, (0, 0, 4)).run(0, 0, 1.5).about_y) == expected


def test_a_girder_carries_its_joists_and_is_not_held_by_them():
    girder, joist = floor().run(1, 0, 0), floor().run(3, 1, 0)
    assert lengths(girder.deflection_z) == lengths(girder.about_z) == lengths(girder.top) == [9]
    assert [(span.length, span.free) for span in joist.deflection_z + joist.top] == [(5, (False, False))] * 2


def test_a_joist_that_overhangs_one_girder_is_held_down_by_the_other():
    sketch = floor().add((1, 0, 0), (1, 11, 0), IPE160, (HINGED, RIGID))
    assert [span.free for span in sketch.run(1, 1, 0).deflection_z] == [(False, False), (False, True)]


def test_an_edge_beam_does_not_hold_the_tips_of_cantilevers():
    sketch = Sketch().add((0, 0, 0), (3, 0, 0)).add((0, 4, 0), (3, 4, 0)).add((3, 0, 0), (3, 4, 0), IPE160)
    run = sketch.hold(RIGID, (0, 0, 0), (0, 4, 0)).run(1, 0, 0)
    assert run.deflection_z[0].free == run.top[0].free == (False, True)


@pytest.mark.parametrize("braced", [False, True])
def test_a_column_of_a_rigid_frame_has_a_span_for_each_storey(braced):
    run = storeys(braced).run(6, 0, 1)
    beams, column = 2 * IPE400.Iy / 6, HEB240.Iy / 4
    assert [(span.length, span.sway) for span in run.about_y] == [(4, not braced)] * 3
    assert run.about_y[0].fixity == pytest.approx((1, beams / (beams + 2 * column)))
    assert run.about_y[2].fixity[1] == pytest.approx(beams / (beams + column))
    assert [(span.length, span.free) for span in run.about_z] == [(12, (False, True))]


def test_pinned_floors_hold_a_column_only_if_they_are_braced():
    assert lengths(storeys(joints=PINS).run(12, 0, 1).about_y) == [12]
    spans = storeys(braced=True, joints=PINS).run(12, 0, 1).about_y
    assert [(span.length, span.sway) for span in spans] == [(4, False)] * 3
    assert storeys(braced=True).run(1.5, 0, 1).role is Role.BRACE


def test_a_column_pinned_to_a_moment_frame_leans_on_it():
    sketch = storeys().add((18, 0, 0), (18, 0, 12), HEB240).hold(PLANE_PIN, (18, 0, 0))
    for z in (4, 8, 12):
        sketch.add((12, 0, z), (18, 0, z), joints=PINS)
    assert [(s.length, s.fixity, s.known) for s in sketch.run(18, 0, 1).about_y] == [(4, (0, 0), True)] * 3
    # The top storey has 18 m of beam and four half columns, of which 3 m and one half column lean.
    # The leaning column is continuous, so the drift of the storeys below adds a little.
    assert 26 / 21 <= sketch.run(6, 0, 1).about_y[2].leaning < 1.1 * 26 / 21


@pytest.mark.parametrize(("foot", "rise"), [(PLANE_PIN, 0.0), (RIGID, 0.0), (PLANE_PIN, 2.5)])
def test_a_portal_is_recognised(foot, rise):
    sketch, width = portal(foot, rise), 2 * math.hypot(6, rise)
    (span,) = sketch.run(0, 0, 1).about_y
    assert (span.sway, span.free, span.leaning) == (True, (False, False), 1)
    assert (span.portal.fixed_foot, span.portal.partner_rigid) == (foot == RIGID, True)
    assert (span.portal.width, span.portal.beam_inertia) == pytest.approx((width, IPE400.Iy))
    rafter = sketch.run(3, 0, 5 + rise / 2)
    assert lengths(rafter.deflection_z) == lengths(rafter.about_y) == lengths(rafter.top) == [round(width, 2)]
    assert not any(rafter.top[0].free + rafter.deflection_z[0].free)


def test_a_pinned_portal_is_no_shorter_than_its_exact_buckling_length():
    ratio = 6 * (IPE400.Iy / 12) / (HEB240.Iy / 5)
    exact = math.pi / brentq(lambda u: u * math.tan(u) - ratio, 0.1, 1.57)
    assert 0.99 < sway_factor(portal().run(0, 0, 1).about_y[0]) / exact < 1.1


def test_a_leaning_column_doubles_the_load_on_its_portal():
    (stiff,), (leaner,) = (portal(leaning=True).run(x, 0, 1).about_y for x in (0, 12))
    assert (leaner.sway, leaner.fixity, leaner.free, leaner.known) == (True, (0, 0), (False, False), True)
    assert not stiff.portal.partner_rigid
    assert (stiff.leaning, stiff.portal.partner_load) == pytest.approx((2, 1), rel=0.02)


def test_knee_braces_stiffen_a_portal_and_make_no_truss():
    sketch = Sketch().add((0, 0, 5), (12, 0, 5), joints=PINS)
    for x, inner in ((0, 1), (12, 11)):
        sketch.add((x, 0, 0), (x, 0, 5), HEB240).add((x, 0, 4), (inner, 0, 5), TUBE, PINS).hold(PLANE_PIN, (x, 0, 0))
    (span,) = sketch.run(0, 0, 1).about_y
    assert (span.length, span.sway) == (5, True)
    assert span.fixity == pytest.approx(portal().run(0, 0, 1).about_y[0].fixity, rel=0.2)
    assert (sketch.run(5, 0, 5).role, sketch.run(0.2, 0, 4.2).role) == (Role.BEAM, Role.BRACE)


def test_purlins_that_lead_to_a_braced_bay_hold_the_top_flange_only():
    rafter = hall().run(1.2, 12, 5.25)
    assert lengths(rafter.about_z) == lengths(rafter.top) == [3.06] * 4
    assert lengths(rafter.bottom) == lengths(rafter.deflection_z) == [12.26]
    assert hall().run(1.2, 0, 5.25).role is hall().run(3, 1, 5.625).role is Role.BEAM
    column = hall().run(0, 12, 1)
    assert (column.about_y[0].sway, column.about_z[0].sway) == (True, False)
    assert column.about_y[0].portal.partner_rigid


@pytest.mark.parametrize("joints", [PINS, (RIGID, RIGID)])
@pytest.mark.parametrize("y", [0, 12])
def test_purlins_between_unbraced_rafters_hold_nothing(joints, y):
    rafter = hall(False, joints).run(1.2, y, 5.25)
    assert lengths(rafter.about_z) == lengths(rafter.top) == [12.26]


def test_a_continuous_purlin_spans_between_rafters_and_holds_both_their_flanges():
    sketch = hall(purlin_joints=(RIGID, RIGID))
    purlin = sketch.run(3, 1, 5.625)
    assert lengths(purlin.about_y) == lengths(purlin.about_z) == lengths(purlin.deflection_z) == [6] * 3
    assert lengths(sketch.run(1.2, 12, 5.25).bottom) == [3.06] * 4


def test_a_strut_below_the_centroid_holds_the_bottom_flange():
    points = [(0, 0, 0), (4, 0, 0), (8, 0, 0), (4, 3, -0.2)]
    strut = {"start": np.array([4, 0, -0.2]), "joints": PINS}
    frame = make_frame(points, [(0, 1), (1, 2), (1, 3, strut)], {0: FORK, 2: FORK, 3: RIGID})
    run = find_runs(frame, Solver(frame))[0]
    assert (lengths(run.top), lengths(run.bottom)) == ([8], [4, 4])


@pytest.mark.parametrize("joints", [PINS, (RIGID, RIGID)])
def test_a_chord_buckles_between_joints_and_deflects_between_bearings(joints):
    chord, post, diagonal = (pratt(joints).run(*point) for point in ((0.5, 0, 1.5), (4, 0, 1), (3, 0, 0.75)))
    assert (chord.role, post.role, diagonal.role) == (Role.CHORD, Role.WEB, Role.WEB)
    assert (lengths(chord.about_y), lengths(chord.about_z), lengths(chord.deflection_z)) == ([2] * 6, [6, 6], [12])
    assert [span.in_truss_plane for span in post.about_y + diagonal.about_y + post.about_z] == [True, True, False]


def test_a_warren_truss_of_separate_pinned_bars_has_chords_and_end_diagonals():
    sketch = Sketch().hold(SIDEWAYS, *[(x, 0, 1.5 * (x % 2)) for x in range(9)]).hold(FORK, (0, 0, 0), (8, 0, 0))
    for x in range(8):
        sketch.add((x, 0, 1.5 * (x % 2)), (x + 1, 0, 1.5 - 1.5 * (x % 2)), TUBE, PINS)
    for x in range(7):
        sketch.add((x, 0, 1.5 * (x % 2)), (x + 2, 0, 1.5 * (x % 2)), TUBE, PINS)
    chord = sketch.run(3.5, 0, 1.5)
    assert (chord.role, lengths(chord.about_y), chord.about_z[0].known) == (Role.CHORD, [2], True)
    assert chord.deflection_z[0].free == (False, False)
    assert [sketch.run(x, 0, 0.75).about_y[0].in_truss_plane for x in (0.5, 1.5)] == [False, True]


def test_a_truss_on_swaying_columns_holds_its_chords_and_clamps_the_columns():
    assert lengths(truss_on_columns().run(0.5, 0, 7.5).about_y) == [2] * 6
    shaft, head = truss_on_columns().run(0, 0, 1).about_y
    assert (shaft.length, shaft.sway, head.sway) == (6, True, False)
    assert 2 < sway_factor(shaft) < 2.5


def test_soft_u_frames_do_not_hold_a_stout_chord_at_every_post():
    assert min(lengths(pony(HEB240).run(0.5, 0, 1.5).about_z)) >= 4
    assert max(lengths(pony(TUBE).run(0.5, 0, 1.5).about_z)) <= 6


@pytest.mark.parametrize("crossed", [False, True])
def test_ties_brace_a_bay_only_if_they_pull_both_ways(crossed):
    assert tied_bay(crossed).run(12, 0, 1).about_y[0].sway is not crossed


def test_a_crossing_holds_diagonals_in_their_plane_only():
    sketch = storeys(True, PINS, count=1).add((6, 0, 0), (0, 0, 4), TUBE, PINS)
    run = sketch.run(1.5, 0, 1)
    assert (run.role, lengths(run.about_y), lengths(run.about_z)) == (Role.BRACE, [3.61] * 2, [7.21])
    assert sketch.run(1, 0, 4).role is Role.BEAM


def test_a_section_turned_in_mid_air_leaves_the_length_unknown():
    turned = np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])
    sketch = Sketch().add((0, 0, 0), (0, 0, 3), HEB240).add((0, 0, 3), (0, 0, 6), HEB240, axes=turned)
    sketch.hold(FOOT, (0, 0, 0)).hold(HEAD, (0, 0, 6))
    runs = [sketch.run(0, 0, z) for z in (1, 4)]
    assert not any(span.known for run in runs for span in run.about_y + run.about_z)


def test_a_mechanism_leaves_the_length_unknown():
    assert not storeys(joints=PINS, foot=PLANE_PIN).run(0, 0, 1).about_y[0].known
