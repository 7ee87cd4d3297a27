"""Net sections against holes placed by hand."""

from dataclasses import astuple

import pytest

from ifccheck.mechanics.net import net_section
from ifccheck.mechanics.sections import build_section
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.steel_details import Holes
from tests.mechanics.shapes import BOX, IPE300, OPEN, name_of


def test_two_holes_in_one_flange():
    net, lost, arm = net_section(IPE300, Holes(2, 0.022)), 2 * 0.022 * 0.0107, (0.3 - 0.0107) / 2
    assert (net.A, net.hole_area) == pytest.approx((IPE300.A - lost, lost))
    assert (net.flange_area, net.flange_net) == pytest.approx((0.15 * 0.0107, 0.106 * 0.0107))
    assert net.Wel_y == pytest.approx((IPE300.Iy - lost * arm**2) / 0.15, rel=0.002)
    # The plastic axis moves along the web.
    assert net.Wpl_y == pytest.approx(IPE300.Wpl_y - lost * arm - lost**2 / (4 * 0.0071), rel=0.002)


def test_holes_at_the_four_tips_weaken_sideways_bending_no_more_than_is_found():
    by_hand = (IPE300.Iz - 4 * 0.0107 * (0.075**3 - 0.053**3) / 3) / 0.075
    assert net_section(IPE300, Holes(4, 0.022)).Wel_z == pytest.approx(by_hand, rel=0.005)


def test_a_hole_through_a_flat_takes_its_share_of_the_width():
    flat = build_section("100x10", Shape.RECTANGLE, Dimensions(0.01, 0.1))
    net = net_section(flat, Holes(1, 0.022))
    assert (net.A / flat.A, net.Wel_y / flat.Wel_y, net.Wpl_y / flat.Wpl_y) == pytest.approx([0.78] * 3, rel=0.002)


@pytest.mark.parametrize("section", [*OPEN, BOX], ids=name_of)
def test_more_holes_never_leave_more_and_never_leave_nothing(section):
    nets = [net_section(section, holes) for holes in (None, *(Holes(count, 0.018) for count in (1, 2, 5, 500)))]
    for values in list(zip(*map(astuple, nets), strict=True))[:-1]:
        assert list(values) == sorted(values, reverse=True)
        assert values[-1] > 0
