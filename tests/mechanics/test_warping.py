"""Warping against thin-walled closed forms and a Ritz model of a twisted bar."""

import itertools

import numpy as np
import pytest
from numpy.polynomial import Legendre
from scipy.linalg import null_space

from ifccheck.mechanics.sections import transformed
from ifccheck.mechanics.warping import restrained_torsion, warping_moduli
from tests.mechanics.shapes import ANGLE, BOX, CHANNEL, IPE300, QUARTER

RATIO = 81 / 210


def test_a_short_i_carries_its_torque_as_two_flanges_in_bending():
    stress, shear = restrained_torsion(IPE300, -1e3, 0.05, RATIO, reverses=False), 1e3 / 0.2893
    assert stress.normal == pytest.approx(shear * 0.05 / (0.0107 * 0.15**2 / 6), rel=0.002)
    assert stress.shear == pytest.approx(1.5 * shear / (0.15 * 0.0107), rel=0.002)


def test_a_channel_warps_most_at_its_tips():
    b, h = 0.078, 0.194
    e = 3 * b**2 * 0.006 / (6 * b * 0.006 + h * 0.004)
    moduli = warping_moduli(CHANNEL)
    assert CHANNEL.Iw / moduli.normal == pytest.approx((b - e) * h / 2, rel=0.002)
    at_corner = (b - 2 * e) * b * h / 4 * 0.006
    flows = (b - e) ** 2 * h / 4, at_corner / 0.004, abs(at_corner / 0.004 - e * h**2 / 8)
    assert CHANNEL.Iw / moduli.shear == pytest.approx(max(flows), rel=0.01)


def test_boxes_and_angles_hardly_warp_and_a_general_section_is_unknown():
    assert restrained_torsion(BOX, 1e3, 3, RATIO).normal == restrained_torsion(ANGLE, 1e3, 3, RATIO).normal == 0
    assert restrained_torsion(transformed(IPE300, QUARTER), 1e3, 3, RATIO) is None


def ritz_bimoment(length, place, held):
    """Under a unit torque. `held` lists the (end, derivative of the twist) that are zero."""
    basis, x = [Legendre.basis(n, (0, length)) for n in range(40)], np.linspace(0, length, 101)
    points, weights = np.polynomial.legendre.leggauss(48)

    def table(order, at):
        return np.array([each.deriv(order)(at) for each in basis])

    slope, curve = (table(order, (points + 1) * length / 2) for order in (1, 2))
    stiffness = (RATIO * IPE300.It * slope * weights @ slope.T + IPE300.Iw * curve * weights @ curve.T) * length / 2
    free = null_space(np.array([table(order, end * length) for end, order in held]))
    twist = free @ np.linalg.solve(free.T @ stiffness @ free, free.T @ table(0, place * length))
    return np.abs(IPE300.Iw * twist @ table(2, x)).max()


@pytest.mark.parametrize("length", [0.5, 3, 12])
def test_the_bound_is_met_by_a_cantilever_and_holds_for_other_ends(length):
    steady, bound = restrained_torsion(IPE300, 1.0, length, RATIO, np.array([False, True])).bimoment
    assert ritz_bimoment(length, 1, [(0, 0), (0, 1)]) == pytest.approx(steady, rel=1e-3)
    for place, fixed in itertools.product((0.2, 0.45, 0.5), ([], [(0, 1)], [(1, 1)], [(0, 1), (1, 1)])):
        # The greatest torque of an analysis that leaves warping out is 1 - place.
        assert ritz_bimoment(length, place, [(0, 0), (1, 0), *fixed]) < (1 - place) * bound
