"""Groups of fasteners, welds and base plates against closed forms and statics."""

import math

import numpy as np
import pytest
from pytest import approx

from ifccheck.mechanics.joints import fasteners
from ifccheck.mechanics.joints.welds import effective_length, throat_stresses
from ifccheck.model.joints import JointPlate, Weld, WeldGroup
from tests.joints import S275, bolted, grid, side_welds

PLATE = JointPlate(0.4, 0.6, 0.02, S275)
ANCHORS = grid(2, 2, 0.3, 0.5)


def forces(Fu=0.0, Fv=0.0, Fn=0.0, Mu=0.0, Mv=0.0, Mn=0.0):
    return np.array([[Fu], [Fv], [Fn], [Mu], [Mv], [Mn]])


def test_the_shears_of_an_irregular_group_balance_its_forces():
    random = np.random.default_rng(1)
    places, (Fu, Fv, Mn) = random.normal(size=(7, 2)), random.normal(size=(3, 4))
    places -= places.mean(axis=0)
    along_u, along_v = fasteners.shear_forces(places, Fu, Fv, Mn)
    assert np.allclose([along_u.sum(0), along_v.sum(0), places[:, 0] @ along_v - places[:, 1] @ along_u], [Fu, Fv, Mn])


def test_the_outer_bolt_of_a_line_takes_6m_over_pn_n_plus_1():
    shear = fasteners.shear_forces(grid(1, 5), *forces(Fv=50e3, Mn=7e3)[[0, 1, 5]])
    assert np.hypot(*shear).max() == approx(math.hypot(10e3, 6 * 7e3 / (0.07 * 5 * 6)))


@pytest.mark.parametrize(("moment", "pulled"), [({"Mu": 1e3}, [1, 3]), ({"Mv": 1e3}, [0, 1]), ({"Mv": -1e3}, [2, 3])])
def test_a_moment_about_the_centroid_pulls_one_side(moment, pulled):
    tension = fasteners.tension_forces(grid(2, 2, 0.1, 0.1), *forces(**moment)[2:5])[:, 0]
    assert tension == approx([5e3 * (index in pulled) for index in range(4)])


def test_about_an_edge_the_tension_grows_with_the_arm():
    tension = fasteners.tension_forces(grid(1, 2, gauge=0.2), *forces(Fn=2e3, Mu=1e3)[2:5], (-1, 1, -0.2, 0.2))
    assert tension[:, 0] == approx([1e3 + 1e3 * 0.1 / 0.1, 1e3 + 1e3 * 0.3 / 0.1])


def test_a_moment_with_no_lever_is_told():
    assert fasteners.uncarried_moment(grid(3), *forces(Mu=3.0, Mv=5.0, Mn=4.0)[3:]) == approx(3.0)
    assert fasteners.uncarried_moment(grid(1), *forces(Mu=3.0, Mn=4.0)[3:]) == approx(5.0)
    assert fasteners.uncarried_moment(grid(2, 2), *forces(Mu=3.0, Mv=5.0, Mn=4.0)[3:]) == approx(0.0)


def test_distances_to_a_skew_edge_and_from_outside():
    triangle, places = np.array([(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)]), np.array([(1.0, 1.2), (5.0, 1.0)])
    assert fasteners.edge_distances(places, triangle) == approx(np.array([[1.0, 1.4, 1.2, 1.05], [0, 0, 0, 0]]))
    assert fasteners.least_edge_distance(places[:1], triangle) == approx((12 - 3 - 4.8) / 5)
    assert fasteners.least_edge_distance(places, triangle) == 0


def test_the_spacings_and_rows_of_a_grid():
    places = grid(3, 2, 0.06, 0.09)
    assert fasteners.spacings(places) == approx((0.06, 0.09, 0.06, 0.09))
    assert fasteners.spacings(grid(1)) == (math.inf, math.inf, math.inf, 0.0)
    assert fasteners.rows(places, 0) == approx([-0.06, 0, 0.06])
    assert fasteners.lines(places, 0) == approx([-0.045, 0.045])


@pytest.mark.parametrize(("stagger", "lost"), [(0.0, 0.044), (0.04, 0.044 - 0.04**2 / 0.24), (0.1, 0.022)])
def test_staggered_holes_give_back_s_squared_over_4p(stagger, lost):
    assert fasteners.lost_width(np.array([(-stagger / 2, -0.03), (stagger / 2, 0.03)]), 0.022, 0) == approx(lost)


def test_the_blocks_of_two_lines_of_three_bolts():
    group = bolted(grid(3, 2), end=0.05)
    cut, between, side = 0.19 - 2.5 * 0.022, 0.07 - 0.022, 0.04 - 0.011
    expected = [(between + side, cut)] * 2 + [(between, 2 * cut), (2 * side, 2 * cut)]
    assert np.allclose(
        [block[:2] for block in fasteners.block_areas(group.plies[0], group, 0, 1)], np.array(expected) / 100
    )


def test_side_welds_share_a_pull_over_their_lengths_less_the_craters():
    group = side_welds()
    assert effective_length(group.welds[0]) == approx(0.19)
    assert np.abs(throat_stresses(group, forces(Fu=1e5)).tau_par) == approx(1e5 / (2 * 0.005 * 0.19))


def test_two_welds_in_bending_have_the_modulus_of_two_rectangles():
    stresses = throat_stresses(side_welds(continuous=True), forces(Mv=1e3))
    peak = 1e3 / (2 * 0.005 * 0.2**2 / 6)
    assert stresses.n[:, 0] == approx([peak, -peak, -peak, peak])
    assert stresses.sigma_perp.max() == stresses.tau_perp.max() == approx(peak / math.sqrt(2))


def test_two_welds_in_torsion_have_their_polar_moment():
    stresses = throat_stresses(side_welds(continuous=True), forces(Mn=1e3))
    polar = 2 * 0.005 * 0.2 * (0.0525**2 + 0.2**2 / 12)
    assert np.hypot(stresses.tn, stresses.ta) == approx(1e3 * math.hypot(0.1, 0.0525) / polar)


def test_a_lone_weld_off_the_origin_takes_the_moments_of_its_offset():
    group = WeldGroup((Weld((-0.1, 0.05), (0.1, 0.05), 0.01, (0.01, 0.01), butt=True),), S275)
    assert np.abs(throat_stresses(group, forces(Fu=1e3)).tn) == approx(6 * 50 / (0.01 * 0.2**2))
    assert throat_stresses(group, forces(Fn=1e3)).n == approx(1e3 / 0.002 + 6 * 50 / (0.2 * 0.01**2))
