"""Built-up members against the formulas of MV 103 3.5.3 and 3.8, and EN 1993-1-1 6.4."""

import math

import pytest

from ifccheck.mechanics.built_up import layout_of, link_forces, link_slenderness, shear_stiffness
from ifccheck.mechanics.sections import transformed
from ifccheck.mechanics.sections.built_up import built_up_section
from ifccheck.model.steel_details import LinkKind, Links, Plate
from tests.mechanics.shapes import ANGLE, CHANNEL, MIRROR_Y, MIRRORS, QUARTER, TEE

S, L1, E, V = 0.3, 0.4, 210e9, 1e4
PAIR = built_up_section("2U", [(CHANNEL, -S / 2, 0), (transformed(CHANNEL, MIRROR_Y), S / 2, 0)])


def angles(mirrors, reach):
    """With their heels inward for a positive reach."""
    return built_up_section("L", [(transformed(ANGLE, mirror), *(mirror @ (reach, reach))) for mirror in mirrors])


def test_two_channels_have_one_free_axis_and_two_planes_however_they_lie():
    lying = built_up_section("2U", [(transformed(c.section, QUARTER), -c.z, c.y) for c in PAIR.chords])
    for layout, free, material in ((layout_of(PAIR), "z", "y"), (layout_of(lying), "y", "z")):
        about = layout.about(free)
        assert (about.free, about.m, about.spacing, about.planes) == (True, 2, pytest.approx(S), 2)
        assert not (layout.about(material).free or layout.starred)
        assert layout.i1 == pytest.approx(math.sqrt(CHANNEL.Iz / CHANNEL.A))


def test_angles_have_one_plane_unless_they_are_the_corners_of_a_box():
    back_to_back, starred = layout_of(angles(MIRRORS[:2], 0.03)), layout_of(angles(MIRRORS[::3], 0.05))
    assert (back_to_back.z.planes, back_to_back.y.free, back_to_back.starred) == (1, False, False)
    assert (starred.z.planes, starred.y.free, starred.starred) == (1, True, True)
    box, cross = layout_of(angles(MIRRORS, -0.2)), layout_of(angles(MIRRORS, 0.05))
    assert (box.y.m, box.z.m, box.y.planes, cross.y.planes, box.starred) == (2, 2, 2, 1, False)


@pytest.mark.parametrize(
    ("kind", "s", "d", "divisor", "sharing", "posts"),
    [
        (LinkKind.V_LACING, S, math.hypot(S, L1 / 2), 0.5, 1, 0),
        (LinkKind.N_LACING, S, 0.5, 1, 1, 1),
        (LinkKind.X_LACING, S, 0.5, 2, 2, 0),
        (LinkKind.K_LACING, S / 2, math.hypot(S / 2, L1), 2, 2, 1),
    ],
)
def test_lacing_follows_the_printed_formulas(kind, s, d, divisor, sharing, posts):
    links = Links(kind, L1, diagonal=ANGLE, post=TEE)
    expected = math.pi * math.sqrt(PAIR.A / (divisor * 2 * L1 * s**2) * (d**3 / ANGLE.A + posts * s**3 / TEE.A))
    assert link_slenderness(PAIR, links, "z") == pytest.approx(expected)
    forces = link_forces(PAIR, links, "z", -V)
    assert (forces.diagonal, forces.diagonal_length) == pytest.approx((V * d / (2 * sharing * s), d))
    assert forces.post == pytest.approx(posts * V / 2)


def test_battens_follow_the_printed_formulas():
    links, batten = Links(LinkKind.BATTENS, L1, Plate(0.1, 0.008)), 0.008 * 0.1**3 / 12
    expected = 24 * E * CHANNEL.Iz / (L1**2 * (1 + 2 * CHANNEL.Iz * S / (2 * batten * L1)))
    assert shear_stiffness(PAIR, links, "z", E) == pytest.approx(expected)
    stiff = Links(LinkKind.BATTENS, L1, Plate(0.3, 0.02))
    assert shear_stiffness(PAIR, stiff, "z", E) == pytest.approx(2 * math.pi**2 * E * CHANNEL.Iz / L1**2)
    assert link_slenderness(PAIR, links, "z") == pytest.approx(L1 / math.sqrt(CHANNEL.Iz / CHANNEL.A))
    forces = link_forces(PAIR, links, "z", V)
    assert (forces.shear, forces.moment) == pytest.approx((V * L1 / (2 * S), V * L1 / 4))


@pytest.mark.parametrize(("kind", "axis"), [(LinkKind.BATTENS, "y"), (LinkKind.CONTINUOUS, "z")])
def test_links_do_not_give_about_a_material_axis_or_when_continuous(kind, axis):
    links = Links(kind, L1)
    assert (link_slenderness(PAIR, links, axis), shear_stiffness(PAIR, links, axis, E)) == (0, math.inf)
    assert link_forces(PAIR, links, axis, V).shear == 0
