"""A passing and a failing case of each rule of 6.2, worked by hand from table properties."""

import math

import pytest

from tests.codes.ec3_sections import under, welded
from tests.models import IPE300_A, clause, clauses, reasons, value

FY, FU = 235e6, 360e6
TAU = FY / math.sqrt(3)
WPL_Y, WPL_Z, AV = 628.4e-6, 125.2e-6, 25.68e-4
"""Of an IPE 300."""
WEB_MODULUS = 0.2786**2 * 0.0071 / 4
both_sides = pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])


def holds(check, share, status):
    assert check.utilisation == pytest.approx(share, rel=0.01)
    assert check.status == status


def angle(model):
    return model.angle("L 100x10", 0.1, 0.1, 0.01, 0.012)


def tube(diameter, t):
    return lambda model: model.tube("Tube", diameter, t)


@both_sides
def test_tension(tmp_path, share, status):
    holds(clause(under(tmp_path, N=share * IPE300_A * FY), "6.2.3"), share, status)


@both_sides
def test_tension_at_holes_is_limited_by_fracture(tmp_path, share, status):
    fracture = 0.9 * (IPE300_A - 4 * 0.022 * 0.0107) * FU / 1.25
    holds(clause(under(tmp_path, grade="S235", member={"holes": "4x22"}, N=share * fracture), "6.2.3"), share, status)


@pytest.mark.parametrize(("force", "status"), [(85e3, "pass"), (200e3, "incomplete"), (350e3, "fail")])
def test_a_bolted_angle_passes_only_if_any_layout_of_bolts_would_hold(tmp_path, force, status):
    found = under(tmp_path, angle, grade="S235", member={"holes": "1x22"}, N=force)
    assert value(found, "1-8/3.10.3", "Nu,Rd") == pytest.approx(0.7 * (19.2e-4 - 2.2e-4) * FU / 1.25, rel=0.01)
    assert found.status == status


@both_sides
def test_compression(tmp_path, share, status):
    holds(clause(under(tmp_path, N=-share * IPE300_A * FY), "6.2.4"), share, status)


@both_sides
def test_the_spanish_preset_divides_by_its_own_factor(tmp_path, share, status):
    found = under(tmp_path, options={"preset": "spain"}, My=share * WPL_Y * FY / 1.05)
    holds(clause(found, "6.2.5"), share, status)


@both_sides
def test_bending_about_the_weak_axis(tmp_path, share, status):
    holds(clause(under(tmp_path, Mz=share * WPL_Z * FY), "6.2.5"), share, status)


def test_holes_in_a_flange_count_only_where_it_would_break_before_it_yields(tmp_path):
    small, large = (
        value(under(tmp_path, grade="S235", member={"holes": size}, My=1e4), "6.2.5", "W") for size in ("1x13", "2x22")
    )
    assert small == pytest.approx(WPL_Y, rel=0.005)
    lost = 2 * 0.022 * 0.0107
    assert large == pytest.approx(WPL_Y - lost * 0.14465 - lost**2 / (4 * 0.0071), rel=0.01)


@both_sides
def test_shear(tmp_path, share, status):
    holds(clause(under(tmp_path, Vz=share * AV * TAU), "6.2.6"), share, status)


def test_the_shears_of_a_round_tube_are_one_vector(tmp_path):
    resistance = 2 * 0.19 * 0.01 * TAU
    holds(clause(under(tmp_path, tube(0.2, 0.01), Vy=0.3 * resistance, Vz=0.4 * resistance), "6.2.6"), 0.5, "pass")


@both_sides
def test_torsion_takes_its_share_of_a_tubes_shear_resistance(tmp_path, share, status):
    modulus = math.pi * (0.2**4 - 0.18**4) / (16 * 0.2)
    found = under(tmp_path, tube(0.2, 0.01), T=0.5 * modulus * TAU, Vz=(share - 0.5) * 2 * 0.19 * 0.01 * TAU)
    assert clause(found, "6.2.7").utilisation == pytest.approx(share, rel=0.025)
    assert clause(found, "6.2.7").status == status


def test_torsion_lowers_the_shear_resistance_of_an_i(tmp_path):
    twist = value(under(tmp_path, T=1e3), "6.2.7", "τt,Ed")
    found = under(tmp_path, T=1e3, Vz=AV * TAU * math.sqrt(1 - twist / (1.25 * TAU)))
    assert clause(found, "6.2.7").utilisation == pytest.approx(1, rel=0.005)


def test_warping_bends_the_flanges(tmp_path):
    decay = math.sqrt(210 * 125.9e-9 / (81 * 20.1e-8))
    flange_moment = 500 * decay * math.tanh(2 / decay) / 0.2893
    assert value(under(tmp_path, T=500), "6.2.9", "Mz,Ed") == pytest.approx(2 * flange_moment, rel=0.02)


def test_a_tube_that_is_nearly_used_up_in_torsion_has_little_left_for_bending(tmp_path):
    torque = 0.7 * 2 * math.pi * 0.095**2 * 0.01 * TAU
    found = under(tmp_path, tube(0.2, 0.01), T=torque, My=0.8 * (0.2**3 - 0.18**3) / 6 * FY)
    assert clause(found, "6.2.8").status == "fail"


@both_sides
def test_high_shear_weakens_the_web_in_bending(tmp_path, share, status):
    found = under(tmp_path, Vz=0.9 * AV * TAU, My=share * (WPL_Y - 0.64 * WEB_MODULUS) * FY)
    holds(clause(found, "6.2.8"), share, status)


def test_shear_below_half_its_resistance_takes_nothing_from_bending(tmp_path):
    assert not {"6.2.8", "6.2.10"} & clauses(under(tmp_path, Vz=0.49 * AV * TAU, My=1e5, N=1e5))


@both_sides
def test_biaxial_bending_with_axial_force(tmp_path, share, status):
    a = 1 - 2 * 0.15 * 0.0107 / IPE300_A
    about_y, about_z = WPL_Y * FY * 0.5 / (1 - a / 2), WPL_Z * FY * (1 - ((0.5 - a) / (1 - a)) ** 2)
    found = under(tmp_path, N=0.5 * IPE300_A * FY, My=0.8 * about_y, Mz=(share - 0.64) ** (1 / 2.5) * about_z)
    holds(clause(found, "6.2.9"), share, status)


def test_bending_past_the_squash_load_fails_with_a_finite_figure(tmp_path):
    holds(clause(under(tmp_path, N=1.2 * IPE300_A * FY, My=0.1 * WPL_Y * FY), "6.2.9"), 1.3, "fail")


@both_sides
def test_high_shear_with_axial_force_and_bending(tmp_path, share, status):
    area = IPE300_A - 0.64 * AV
    a = 1 - 2 * 0.15 * 0.0107 / area
    reduced = 0.5 * (WPL_Y - 0.64 * WEB_MODULUS) * FY / (1 - a / 2)
    found = under(tmp_path, Vz=0.9 * AV * TAU, N=0.5 * area * FY, My=share * reduced)
    assert value(found, "6.2.10", "n") == pytest.approx(0.5, rel=0.01)
    assert clause(found, "6.2.10").status == status


def test_a_web_used_up_in_shear_leaves_the_flanges_a_linear_interaction(tmp_path):
    flange = 0.2 * 0.02 * FY
    found = under(tmp_path, welded(0.44, 0.2, 0.012, 0.02), Vz=0.9999 * 0.0048 * TAU, N=flange, My=0.55 * flange * 0.42)
    assert clause(found, "6.2.10").status == "fail"


def test_a_web_used_up_in_shear_leaves_an_unequal_i_the_moment_of_its_lesser_flange(tmp_path):
    def unequal(model):
        sizes = 0.1, 0.44, 0.012, 0.02, None, 0.3, 0.02
        return model.file.create_entity("IfcAsymmetricIShapeProfileDef", "AREA", "I", None, *sizes)

    found = under(tmp_path, unequal, Vz=0.9999 * 0.0048 * TAU, My=1e5)
    assert value(found, "6.2.8", "MV,Rd") == pytest.approx(0.1 * 0.02 * 0.42 * FY, rel=0.01)


def test_a_thin_tube_in_torsion_buckles_as_a_shell(tmp_path):
    assert "EN 1993-1-6" in reasons(under(tmp_path, tube(0.5, 0.002), T=5e4))


@both_sides
def test_an_angle_bends_about_its_principal_axes(tmp_path, share, status):
    major, minor = 280e-8, 73e-8
    tip = (0.0707 / major + 0.0354 / minor) / math.sqrt(2)
    found = under(tmp_path, lambda model: model.angle("L", 0.1, 0.1, 0.01, 0.012), My=share * FY / tip)
    assert clause(found, "6.2.1").utilisation == pytest.approx(share, rel=0.03)
    assert clause(found, "6.2.1").status == status


@pytest.mark.parametrize(("ratio", "expected"), [(8.9, 1), (9.9, 2), (13.9, 3), (14.1, 4)])
def test_the_class_of_a_flange(tmp_path, ratio, expected):
    found = under(tmp_path, welded(0.3, 0.01 + 2 * ratio * 0.01, 0.01, 0.01), My=1e4)
    assert value(found, "6.2.5", "class") == expected


@pytest.mark.parametrize(
    ("ratio", "bent", "compressed"),
    [(32, 1, 1), (37, 1, 2), (41, 1, 3), (71, 1, 4), (82, 2, 4), (123, 3, 4), (125, 4, 4)],
)
def test_the_class_of_a_web(tmp_path, ratio, bent, compressed):
    girder = welded(0.04 + ratio * 0.008, 0.2, 0.008, 0.02)
    assert value(under(tmp_path, girder, My=1e4), "6.2.5", "class") == bent
    assert value(under(tmp_path, girder, N=-1e5), "6.2.4", "class") == compressed


@both_sides
def test_a_slender_web_in_compression_counts_with_its_effective_width(tmp_path, share, status):
    slenderness = 100 / (28.4 * 2)
    area = 2 * 0.2 * 0.02 + (slenderness - 0.22) / slenderness**2 * 0.8 * 0.008
    holds(clause(under(tmp_path, welded(0.84, 0.2, 0.008, 0.02), N=-share * area * FY), "6.2.4"), share, status)


def test_a_slender_web_in_bending_loses_a_strip_of_its_compressed_half(tmp_path):
    slenderness = 200 / (28.4 * math.sqrt(23.9))
    rho = (slenderness - 0.11) / slenderness**2
    strip = (1 - rho) * 0.6
    level, lost = 0.6 * rho * 0.6 + strip / 2, strip * 0.006
    area, inertia = 0.012 + 0.0072 - lost, (0.3 * 1.24**3 - 0.294 * 1.2**3) / 12 - lost * (level**2 + strip**2 / 12)
    shift = lost * level / area
    found = under(tmp_path, welded(1.24, 0.3, 0.006, 0.02), My=1e5)
    assert value(found, "6.2.5", "W") == pytest.approx((inertia - area * shift**2) / (0.62 + shift), rel=0.002)


def test_a_slender_channel_in_compression_is_bent_by_the_shift_of_its_centroid(tmp_path):
    slenderness = 78 / (28.4 * 2)
    lost = (1 - (slenderness - 0.22) / slenderness**2) * 0.39 * 0.005
    area = 0.39 * 0.005 + 2 * 0.08 * 0.01
    arm = 2 * 0.08 * 0.01 * 0.0375 / area
    found = under(tmp_path, lambda model: model.channel("U", 0.41, 0.08, 0.005, 0.01), N=-1e5)
    assert value(found, "6.2.9", "Mz,Ed") == pytest.approx(1e5 * lost * arm / (area - lost), rel=0.01)


def test_a_thin_angle_in_compression_is_of_class_4(tmp_path):
    slenderness = 20 / (28.4 * math.sqrt(0.43))
    lost = 2 * (1 - (slenderness - 0.188) / slenderness**2) * 0.1 * 0.005
    found = under(tmp_path, lambda model: model.angle("L", 0.1, 0.1, 0.005), N=-1e4)
    assert value(found, "6.2.4", "A") == pytest.approx(0.195 * 0.005 - lost, rel=0.005)


def test_the_stem_of_a_tee_is_slender_only_where_its_tip_is_compressed(tmp_path):
    def tee(model):
        return model.tee("T", 0.2, 0.15, 0.007, 0.012)

    assert [value(under(tmp_path, tee, My=moment), "6.2.1", "class") for moment in (1e3, -1e3)] == [3, 4]


def test_yield_strength_falls_with_thickness(tmp_path):
    assert value(under(tmp_path, welded(0.4, 0.3, 0.02, 0.045), grade="S355", My=1e4), "6.2.5", "fy") == 335e6


def lipped(model):
    return model._profile("IfcCShapeProfileDef", "Purlin", 0.2, 0.07, 0.002, 0.02)


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        ({"profile": tube(0.5, 0.004)}, "EN 1993-1-6"),
        ({"profile": lipped}, "EN 1993-1-3"),
        ({"member": {"web_openings": {"height": "150 mm", "round": True, "at": ["1 m"]}}}, "openings"),
        ({"member": {"taper": {"least": "IPE 200"}}}, "tapers"),
    ],
)
def test_what_the_rules_do_not_cover_cannot_pass(tmp_path, arguments, word):
    found = under(tmp_path, **arguments, My=2e3)
    assert found.status == "incomplete"
    assert word in reasons(found)


@pytest.mark.parametrize("profile", [tube(0.5, 0.004), lipped])
def test_thin_sections_pass_in_tension(tmp_path, profile):
    assert under(tmp_path, profile, N=5e4).status == "pass"
