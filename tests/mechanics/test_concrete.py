import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.mechanics.concrete.resistance import interaction_curve, moment_capacity, ray_utilisation
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.mechanics.concrete.service import cracked_state, uncracked
from ifccheck.mechanics.concrete.strains import at_failure, forces_of
from ifccheck.mechanics.sections.outlines import circle
from ifccheck.mechanics.sections.plane import moments_of, shifted

FC, FY, ES = 20e6, 435e6, 200e9
CONCRETE, STEEL = ConcreteLaw(FC), SteelLaw(ES, FY, FY, math.inf)
B, H, D = 0.3, 0.5, 0.45
BLOCK, BLOCK_CENTRE = 17 / 21, 99 / 238
"""The mean stress of the parabola and rectangle over its peak, and the depth of its centre over x."""


def rectangle(b, h):
    return np.array([[-b, -h], [b, -h], [b, h], [-b, h]]) / 2


def reinforced(ring, bars, steel=STEEL, holes=()):
    outline = ((np.array(ring), *holes),)
    centroid = moments_of(outline).centroid
    y, z, area = np.reshape(bars, (-1, 3)).T
    return ReinforcedSection(shifted(outline, -centroid), y - centroid[0], z - centroid[1], area, [steel] * len(y))


def beam(area):
    return reinforced(rectangle(B, H), [(y, H / 2 - D, area / 3) for y in (-0.1, 0, 0.1)])


COLUMN = reinforced(rectangle(B, H), [(y, z, 3e-4) for y in (-0.1, 0.1) for z in (-0.2, 0.2)])
PLAIN = reinforced(rectangle(B, H), [])
TEE = [(-0.15, 0), (0.15, 0), (0.15, 0.45), (0.7, 0.45), (0.7, 0.6), (-0.7, 0.6), (-0.7, 0.45), (-0.15, 0.45)]
SECTIONS = {
    "column": COLUMN,
    "light beam": beam(2e-4),
    "heavy beam": beam(36e-4),
    "barely anchored": beam(5e-6),
    "one bar": reinforced(rectangle(0.12, 0.3), [(0, -0.11, 1e-4)]),
    "slab": reinforced(rectangle(1, 0.2), [(y, -0.07, 5e-5) for y in np.linspace(-0.4, 0.4, 5)]),
    "tee": reinforced(TEE, [(y, z, 2e-4) for y in (-0.1, 0.1) for z in (0.05, 0.55)]),
    "tube": reinforced(circle(0.6), [(y, z, 2e-4) for y, z in circle(0.5)[::8]], holes=[circle(0.4)]),
}
LAWS = {
    "no limit": (CONCRETE, STEEL),
    "cold worked": (ConcreteLaw(12e6), SteelLaw(ES, FY, 412e6, 0.01, cold_worked=True)),
    "high strength": (ConcreteLaw(60e6, 0.0026, 0.0026, 1.4), SteelLaw(ES, FY, FY, 0.045)),
}


@pytest.mark.parametrize("area", [2e-5, 1e-4, 2e-4, 6e-4, 18e-4])
def test_a_beam_with_yielding_steel_has_the_moment_of_the_closed_form(area):
    x = area * FY / (BLOCK * FC * B)
    moment = area * FY * (D - BLOCK_CENTRE * x)
    assert ray_utilisation(beam(area), CONCRETE, 0, moment, 0) == pytest.approx(1, rel=1e-3)
    assert pytest.approx(moment, rel=1e-3) == moment_capacity(beam(area), CONCRETE, 0, 0).M


def test_steel_on_the_wrong_side_works_only_over_its_cover():
    x = 2e-4 * FY / (BLOCK * FC * B)
    moment = 2e-4 * FY * (H - D - BLOCK_CENTRE * x)
    assert ray_utilisation(beam(2e-4), CONCRETE, 0, -moment, 0) == pytest.approx(1, rel=2e-3)


def test_positive_mz_stretches_the_side_of_negative_y():
    turned = reinforced(rectangle(H, B), [(H / 2 - D, z, 2e-4) for z in (-0.1, 0, 0.1)])
    upright = ray_utilisation(beam(6e-4), CONCRETE, -1e5, [5e4, -5e4], 0)
    assert ray_utilisation(turned, CONCRETE, -1e5, 0, [5e4, -5e4]) == pytest.approx(upright, rel=1e-3)


def test_axial_resistance_has_the_steel_at_the_peak_strain_or_at_yield():
    forces = [-FC * B * H - 12e-4 * ES * 0.002, 12e-4 * FY]
    assert ray_utilisation(COLUMN, CONCRETE, forces, 0, 0) == pytest.approx(1, rel=1e-4)


def test_each_bar_follows_its_own_law():
    mild = SteelLaw(ES, 200e6, 150e6, 0.01)
    section = replace(COLUMN, steel_laws=[mild, STEEL, STEEL, mild])
    forces = [-FC * B * H - 6e-4 * (400e6 + 150e6), 6e-4 * (FY + 200e6)]
    assert ray_utilisation(section, CONCRETE, forces, 0, 0) == pytest.approx(1, rel=1e-3)


def test_cold_worked_steel_reaches_its_strength_at_the_proof_strain_and_is_capped_in_compression():
    strains = np.array([0.5 * FY / ES, FY / ES + 0.002, -0.01])
    assert LAWS["cold worked"][1].stress(strains) == pytest.approx([0.5 * FY, FY, -412e6], rel=1e-3)


@pytest.mark.parametrize("concrete", [CONCRETE, ConcreteLaw(46e6, 0.0024, 0.0027, 1.45)])
def test_a_wholly_compressed_section_turns_about_point_c(concrete):
    found = moment_capacity(COLUMN, concrete, -0.95 * concrete.peak * B * H, 0)
    point_c = (1 - concrete.strain_peak / concrete.strain_ultimate) * H
    assert found.domain == "5"
    assert found.concrete_strain * (1 - point_c / found.depth) == pytest.approx(concrete.strain_peak)


def test_the_domains_follow_one_another_as_compression_grows():
    section = replace(COLUMN, steel_laws=[replace(STEEL, limit_strain=0.01)] * 4)
    forces = [5e5, 0, -8e5, -1.8e6, -2.58e6, -3e6, -4e6, 6e5]
    domains = [moment_capacity(section, CONCRETE, N, 0).domain for N in forces]
    assert domains == ["1", "2", "3", "4", "4a", "5", "", ""]


@pytest.mark.parametrize("eccentricity", [0.06, 0.15, 0.24])
def test_plain_concrete_resists_a_force_within_its_outline(eccentricity):
    N = BLOCK * FC * B * (H / 2 - eccentricity) / BLOCK_CENTRE
    assert ray_utilisation(PLAIN, CONCRETE, -N, N * eccentricity, 0) == pytest.approx(1, rel=2e-3)


@pytest.mark.parametrize("section", [PLAIN, beam(0.0)])
def test_plain_concrete_resists_no_tension_no_pure_moment_and_no_force_outside_it(section):
    assert np.isposinf(ray_utilisation(section, CONCRETE, [1, 0, 0, -1], [0, 1, 0, 0.26], [0, 0, 1, 0])).all()
    assert moment_capacity(section, CONCRETE, 0, 0).M == 0


def test_results_keep_the_shape_of_the_forces_and_bad_numbers_never_pass():
    found = ray_utilisation(COLUMN, CONCRETE, [[0, np.nan], [-np.inf, 1e-300]], 0, 0)
    np.testing.assert_allclose(found, [[0, np.nan], [np.inf, 0]], atol=1e-200)
    assert ray_utilisation(COLUMN, CONCRETE, [], [], []).shape == (0,)
    assert cracked_state(COLUMN, 15, [[0, np.nan]], 0, 0).steel_stress.tolist() == [[0, np.inf]]


def random_planes(section, count):
    """A quarter of them bend about y alone."""
    random = np.random.default_rng(0)
    tilt = np.append(random.integers(0, 2, count // 4) * np.pi, random.uniform(0, 2 * np.pi, count - count // 4))
    width, height = np.ptp(section.hull, axis=0)
    planes = np.array([0 * tilt, np.cos(tilt) / height, np.sin(tilt) / width])
    corners = section.at_corners @ planes
    depth = np.where(random.random(count) < 0.5, np.exp(random.uniform(-4, 2, count)), random.uniform(-0.4, 1.2, count))
    planes[0] = -corners.min(axis=0) - np.ptp(corners, axis=0) * depth
    return planes


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("name", SECTIONS)
def test_the_forces_of_any_failure_plane_use_the_whole_section(name, law):
    concrete, steel = LAWS[law]
    section = replace(SECTIONS[name], steel_laws=[steel] * len(SECTIONS[name].y))
    forces = forces_of(section, concrete, at_failure(section, concrete, random_planes(section, 5000)))
    used = ray_utilisation(section, concrete, *forces)
    assert used.min() > 0.997
    assert np.quantile(used, 0.99) < 1.003
    assert used.max() < 1.05


@pytest.mark.parametrize("name", SECTIONS)
def test_a_section_with_bars_resists_something_in_every_direction(name):
    along_axes = np.reshape(np.meshgrid(*[[-1, -1e-9, 0, 0.2, 1]] * 3), (3, -1))
    forces = np.hstack([along_axes, np.random.default_rng(1).normal(size=(3, 2000))])
    assert np.isfinite(ray_utilisation(SECTIONS[name], CONCRETE, *forces)).all()
    assert np.isfinite(cracked_state(SECTIONS[name], 15, *forces).steel_stress).all()


@pytest.mark.parametrize("angle", [0, 0.6, math.pi / 2])
@pytest.mark.parametrize("name", ["column", "light beam", "tee"])
def test_the_interaction_curve_is_closed_and_its_chords_stay_close_to_the_surface(name, angle):
    N, M = interaction_curve(SECTIONS[name], CONCRETE, angle)
    assert (N[0], M[0]) == (N[-1], M[-1])
    N, M = (N[1:] + N[:-1]) / 2, (M[1:] + M[:-1]) / 2
    used = ray_utilisation(SECTIONS[name], CONCRETE, N, M * math.cos(angle), M * math.sin(angle))
    assert used == pytest.approx(1, abs=0.04)


def test_a_cracked_beam_has_the_stresses_of_the_closed_form():
    steel = 15 * 6e-4
    x = steel / B * (math.sqrt(1 + 2 * B * D / steel) - 1)
    curvature = 5e4 / (B * x**3 / 3 + steel * (D - x) ** 2)
    found = cracked_state(beam(6e-4), 15, 0, 5e4, 0)
    assert (found.depth, found.height, found.curvature) == pytest.approx((x, H, curvature))
    assert (found.concrete_stress, found.steel_stress) == pytest.approx((curvature * x, 15 * curvature * (D - x)))


def test_a_cracked_tie_hangs_on_its_bars_and_a_strut_does_not_crack():
    found = cracked_state(COLUMN, 15, [1.2e5, -1e6], 0, 0)
    assert found.steel_stress == pytest.approx([1e8, 0])
    assert found.concrete_stress == pytest.approx([0, 1e6 / (B * H + 15 * 12e-4)])
    assert found.depth == pytest.approx([0, found.height[1]])


def test_a_force_near_a_corner_of_plain_concrete_rests_on_a_pyramid_of_stress():
    found = cracked_state(PLAIN, 15, [-1e4, 1e4, 0], [1e4 * (H / 2 - 0.05), 0, 1e3], [1e4 * (B / 2 - 0.03), 0, 0])
    assert found.concrete_stress == pytest.approx([6e4 / (4 * 0.05 * 4 * 0.03), np.inf, np.inf], rel=1e-5)


def test_an_uncracked_section_has_the_stresses_of_the_transformed_section():
    A, Iy, Iz = B * H + 0.018, B * H**3 / 12 + 0.018 * 0.2**2, H * B**3 / 12 + 0.018 * 0.1**2
    bending = 4e4 * H / 2 / Iy + 1e4 * B / 2 / Iz
    found = uncracked(COLUMN, 15, -1e5, 4e4, -1e4)
    assert (found.concrete_tension, found.concrete_stress) == pytest.approx((bending - 1e5 / A, bending + 1e5 / A))
