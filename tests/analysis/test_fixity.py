from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from ifccheck.analysis.derived.fixity import make_stand
from ifccheck.analysis.derived.joining import join
from ifccheck.analysis.mechanisms import Mechanisms
from ifccheck.mapping.building import map_building
from ifccheck.model.frame import HINGED, RIGID, Diaphragm
from ifccheck.pipeline import describe
from tests.analysis.buildings import COLUMN, GIRDER, JOIST, building, concrete, steel

CORNERS = [(0, 0), (8, 0), (8, 6), (0, 6)]
SIDES = list(zip(CORNERS, CORNERS[1:] + CORNERS[:1], strict=True))


class Stood:
    def __init__(self, sticks, floors=()):
        model = building(sticks)
        self.d = d = join(model)
        levels = [np.flatnonzero(abs(d.frame.nodes[:, 2] - z) < 0.3).tolist() for z in floors]
        d.frame = replace(d.frame, diaphragms=tuple(Diaphragm(tuple(n), np.array([0, 0, 1.0])) for n in levels))
        make_stand(d, model)
        moving = Mechanisms.of(d.frame).moving_bars()
        self.moving = {bar.stick for bar, moves in zip(d.frame.bars, moving, strict=True) if moves}
        self.unbraced = {stick for stick, reason in d.gaps if "bracing" in str(reason.remedy)}
        self.fixed_feet = sum(support.stiffness == RIGID for support in d.frame.supports)

    def ends(self, stick):
        bars = sorted((bar for bar in self.d.frame.bars if bar.stick == stick), key=lambda bar: bar.along)
        return bars[0].joints[0], bars[-1].joints[1]

    def takes_moment(self, stick):
        return tuple(joint[4] > 0 for joint in self.ends(stick))


def box(storeys=1, make=steel, **beam):
    """Four columns, and then four beams for each storey."""
    section = {"section": COLUMN} if make is steel else {"precast": True}
    columns = [make((*at, 0), (*at, 4 * storeys), **section) for at in CORNERS]
    return columns + [make((*a, 4 * n), (*b, 4 * n), **beam) for n in range(1, storeys + 1) for a, b in SIDES]


def braces(sides=SIDES, bottom=0):
    return [steel((*a, bottom), (*b, bottom + 4), JOIST) for a, b in sides]


def test_a_braced_frame_stays_pinned():
    stood = Stood(box() + braces())
    assert {stood.ends(stick) for stick in range(4, 8)} == {(HINGED, HINGED)}
    assert not (stood.moving or stood.d.gaps or stood.fixed_feet)


def test_an_unbraced_storey_is_rigid_only_the_way_that_it_sways():
    stood = Stood(box() + braces(SIDES[::2]))
    assert [stood.takes_moment(stick) for stick in range(4, 8)] == [(False, False), (True, True)] * 2
    assert stood.unbraced == {0, 1, 2, 3, 5, 7}
    assert not (stood.moving or stood.fixed_feet)


def test_the_twist_of_a_beam_does_not_brace_the_next_frame():
    assert Stood(box() + braces(SIDES[1:])).unbraced == {0, 1, 4}


def test_a_millimetre_of_misfit_does_not_brace_a_frame():
    sticks = box(2)
    sticks[0] = steel((0, 0, 0.002), (0, 0, 8), COLUMN)
    sticks += braces(SIDES[1::2]) + braces(SIDES[1::2], 4)
    assert Stood(sticks).unbraced == {0, 1, 2, 3, 4, 6, 8, 10}


def test_a_floor_passes_the_sway_to_the_bracing():
    assert not Stood(box() + braces(SIDES[1:]), floors=[4]).d.gaps


def test_only_the_storey_without_bracing_is_made_rigid():
    stood = Stood(box(2) + braces(), floors=[4, 8])
    assert [stood.takes_moment(stick) for stick in range(4, 12)] == [(False, False)] * 4 + [(True, True)] * 4
    assert stood.unbraced == {0, 1, 2, 3, 8, 9, 10, 11}


def test_rigid_ends_in_the_settings_leave_no_gap():
    stood = Stood(box(2, ends="rigid"), floors=[4, 8])
    assert not (stood.d.gaps or stood.moving)


def test_pinned_ends_in_the_settings_are_kept_and_the_feet_are_fixed():
    stood = Stood(box(ends="pinned"))
    assert {stood.ends(stick) for stick in range(4, 8)} == {(HINGED, HINGED)}
    assert (stood.fixed_feet, stood.unbraced, stood.moving) == (4, {0, 1, 2, 3}, set())
    assert not any("pinned" in str(text) for _, text in stood.d.choices)


def test_a_precast_frame_stands_on_its_feet():
    stood = Stood(box(make=concrete, precast=True))
    assert {stood.takes_moment(stick) for stick in range(4, 8)} == {(False, False)}
    assert (stood.fixed_feet, stood.unbraced, stood.moving) == (4, {0, 1, 2, 3}, set())


def test_the_upper_columns_of_a_precast_frame_rely_on_the_feet_too():
    upper = [concrete((*at, 4), (*at, 8), precast=True) for at in CORNERS]
    roof = [concrete((*a, 8), (*b, 8), precast=True) for a, b in SIDES]
    assert Stood(box(make=concrete, precast=True) + upper + roof).unbraced == {0, 1, 2, 3, 8, 9, 10, 11}


def test_a_lone_post_gets_a_fixed_foot_unless_the_settings_pin_it():
    stood = Stood([steel((0, 0, 0), (0, 0, 3), COLUMN), steel((5, 0, 0), (5, 0, 3), COLUMN, support="pinned")])
    assert (stood.fixed_feet, stood.moving) == (1, {1})
    assert [stick for stick, _ in stood.d.gaps] == [1]


def test_a_cantilever_is_continuous_with_its_back_span_across_a_girder():
    stood = Stood([*box(), steel((4, 0, 4), (4, 6, 4), JOIST), steel((4, 6, 4), (4, 7.5, 4), JOIST), *braces()])
    assert [stood.takes_moment(8), stood.takes_moment(9)[0]] == [(False, True), True]
    assert not (stood.moving or stood.d.gaps)


def test_a_cantilever_at_a_column_does_not_hide_an_unbraced_storey():
    stood = Stood([*box(), steel((8, 0, 4), (10, 0, 4))], floors=[4])
    assert (stood.unbraced, stood.moving) == (set(range(8)), set())


@pytest.mark.parametrize("x", [4, 8])
def test_a_long_beam_with_a_free_end_is_loose_and_moves_alone(x):
    stood = Stood([*box(), steel((x, 6, 4), (x, 13, 4), JOIST), *braces()])
    [(stick, reason)] = stood.d.gaps
    assert (stick, stood.moving) == (8, {8})
    assert f"its end, at ({x}.00, 13.00, 4.00)" in str(reason.cause)


@pytest.mark.parametrize("rise", [0.0, 0.02])
def test_a_splice_is_rigid_and_the_beam_stays_simply_supported(rise):
    halves = [steel((4, 0, 4), (4, 2, 4 + rise), JOIST), steel((4, 2, 4 + rise), (4, 6, 4), JOIST)]
    stood = Stood(box() + halves + braces())
    assert [stood.takes_moment(8), stood.takes_moment(9)] == [(False, True), (True, False)]
    assert not stood.moving


def test_a_truss_stays_pinned_and_its_columns_get_fixed_feet():
    columns = [steel((x, 0, 0), (x, 0, 5), COLUMN) for x in (0, 12)]
    bars = [((0, 0, 5), (6, 0, 8)), ((6, 0, 8), (12, 0, 5)), ((0, 0, 5), (12, 0, 5))]
    stood = Stood(columns + [steel(a, b, GIRDER) for a, b in bars])
    assert [stood.takes_moment(2)[0], stood.takes_moment(3)[1], *stood.takes_moment(4)] == [False] * 4
    assert (stood.fixed_feet, stood.unbraced, stood.moving) == (2, {0, 1}, set())


@pytest.fixture(scope="module")
def hall():
    described = describe(Path(__file__).parents[2] / "sample_models" / "steel_hall.ifc")
    return map_building(described.model, described.mapped, described.overrides).building.sticks


def test_the_sample_hall_gets_the_joints_that_it_was_built_with(hall):
    stood = Stood(hall)
    for index, stick in enumerate(hall):
        if stick.name.startswith(("Rafter", "Column")):
            assert stood.ends(index) == (RIGID, RIGID), stick.name
        else:
            assert stood.ends(index) == (RIGID if "post" in stick.name else HINGED, HINGED), stick.name
    assert not (stood.moving or stood.d.gaps or stood.fixed_feet)


@pytest.mark.parametrize("seed", range(3))
def test_moving_turning_and_reordering_change_no_joint(seed):
    sticks = [*box(2), *braces(SIDES[::2]), steel((8, 0, 4), (10, 0, 4)), steel((4, 6, 4), (4, 13, 4), JOIST)]
    random = np.random.default_rng(seed)
    turn, order = Rotation.from_euler("z", random.uniform(0, 6)), random.permutation(len(sticks)).tolist()

    def placed(point):
        return turn.apply(point) + np.array([4e5, 6e6, 30]) + random.uniform(-1e-5, 1e-5, 3)

    moved = [replace(s, start=placed(s.start), end=placed(s.end), axes=turn.apply(s.axes)) for s in sticks]
    one, other = Stood(sticks), Stood([moved[index] for index in order])
    assert [one.ends(index) for index in order] == [other.ends(index) for index in range(len(order))]
    assert one.unbraced == {order[index] for index in other.unbraced}
