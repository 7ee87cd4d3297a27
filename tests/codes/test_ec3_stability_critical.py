"""The critical moment against an independent eigenvalue model, and the factors against their tables."""

from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.structure import solve_structure
from ifccheck.checking.checker import check_structure
from ifccheck.codes.ec3 import Ec3
from ifccheck.mechanics.lateral import monosymmetry
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.restraint import Span as Stretch
from tests.analysis import frames
from tests.analysis.frames import at_node, case, span, uniform
from tests.codes.ec3_members import PLACES, Piece, analysed, each_checked, parabola, tabulated
from tests.codes.ec3_sections import ipe300
from tests.codes.twisting_beam import load_factor
from tests.models import ROLLER, Span, clause, member, result, value

UNSAFE = 1.02
CENTRE = {"load_level": "centre"}


def triangle(peak, at=0.5):
    return peak * np.minimum(PLACES / at, (1 - PLACES) / (1 - at))


def drawn(seed):
    """End moments, a uniform load and up to two point loads."""
    draw = np.random.default_rng(seed)
    moments = parabola(draw.choice([0, 1]) * draw.uniform(0, 1), *draw.uniform(-1, 1, 2))
    for _ in range(draw.integers(3)):
        moments = moments + triangle(draw.uniform(0, 1), draw.integers(1, 24) / 24)
    return draw.uniform(2, 12), 40e3 * moments / np.abs(moments).max()


def unequal_flanges(model):
    sizes = {"BottomFlangeWidth": 0.12, "TopFlangeWidth": 0.2, "OverallDepth": 0.4, "WebThickness": 0.008}
    flanges = {"BottomFlangeThickness": 0.012, "TopFlangeThickness": 0.016}
    return model.file.create_entity("IfcAsymmetricIShapeProfileDef", "AREA", "Unequal", **sizes, **flanges)


def reached(found):
    return value(found, "6.3.2", "Mcr") / value(found, "6.3.2", "MEd")


def shares_of_exact(folder, profile, level, spacing=None):
    beams = [drawn(seed) for seed in range(30)]
    keys = [{"load_level": level} | ({"lateral_restraint": f"{n * spacing} m"} if spacing else {}) for n, _ in beams]
    results = tabulated(
        folder, [Piece(n, My=m, profile=profile, keys=k) for (n, m), k in zip(beams, keys, strict=True)]
    )
    section = member(results, "M0").member.section
    height = (level == "top") * (section.fibres[:, 1].max() - section.shear_centre[1])
    forks = range(0, 25, round(24 * (spacing or 1)))
    exact = [load_factor(section, *beam, height, monosymmetry(section), forks) for beam in beams]
    return np.array([reached(result(results, f"M{number}")) for number in range(len(beams))]) / exact


@pytest.mark.parametrize(
    ("profile", "level", "spacing", "mean"),
    [
        (ipe300, "centre", None, 0.95),
        (ipe300, "top", None, 0.9),
        (unequal_flanges, "top", None, 0.5),
        (ipe300, "top", 1, 0.9),
        (ipe300, "top", 1 / 3, 0.5),
    ],
)
def test_the_critical_moment_of_any_diagram_is_safe_and_not_wasteful(tmp_path, profile, level, spacing, mean):
    shares = shares_of_exact(tmp_path, profile, level, spacing)
    assert shares.max() < UNSAFE
    assert shares.mean() > mean


def test_c1_c2_kc_and_cm_meet_their_tables(tmp_path):
    """C1 and C2 of the uniform and point load are those of Steel Buildings in Europe, Multi-Storey, Part 10."""
    cases = [
        ((1, 1), {"C1": 1.0, "C2": 0.0, "kc": 1.0, "Cmy": 1.0}),
        ((0, 1), {"kc": 1 / 1.33, "Cmy": 0.6}),
        ((-1, 1), {"kc": 0.626, "Cmy": 0.4}),
        (parabola(1), {"C1": 1.13, "C2": 0.454, "kc": 0.94, "Cmy": 0.95}),
        (triangle(1), {"C1": 1.35, "kc": 0.86, "Cmy": 0.95}),
        (parabola(1.5, -1, -1), {"kc": 0.9, "Cmy": 0.1 + 0.8 * 0.5}),
        (parabola(1, -1, 0), {"kc": 0.91, "Cmy": 0.1 + 0.8 * 9 / 16}),
        (parabola(1.5, -0.5, -0.5), {"Cmy": 0.95 - 0.05 * 0.5}),
        (parabola(0.25, 0, 1), {"Cmy": 0.2 + 0.8 * 0.75}),
    ]
    pieces = [Piece(6, 10e3, 20e3 * np.array(shape)) for shape, _ in cases]
    for found, (_, expected) in zip(each_checked(tmp_path, pieces), cases, strict=True):
        figures = {name: value(found, "6.3.3 (6.61)" if name == "Cmy" else "6.3.2", name) for name in expected}
        assert figures == pytest.approx(expected, rel=0.02, abs=1e-3)


@pytest.mark.parametrize("length", [0.8, 3.0, 7.0])
@pytest.mark.parametrize("spread", [False, True])
@pytest.mark.parametrize("level", ["top", "centre"])
def test_an_overhang_is_safe_with_the_span_behind_it(length, spread, level):
    model = Span(length, grade="S235", end=None, start=ROLLER)
    back = (-2 * length, 0, 0)
    model.bar("Back", back, model.start, ipe300(model), model.material("S235"))
    model.support(back, (True, True, True, True, False, False))
    if spread:
        model.uniform(20e3 / length**2)
    else:
        model.node_load(model.uls, model.end, (0, 0, -10e3 / length))
    results = analysed(model, {"load_level": level})
    out = np.linspace(1, 0, 13)
    moments = -10e3 * np.concatenate([PLACES[:-1], out**2 if spread else out])
    exact = load_factor(member(results, "B").member.section, 3 * length, moments, 0.15 * (level == "top"), 0, (0, 24))
    share = min(reached(result(results, name)) for name in ("B", "Back")) / exact
    assert 0.4 < share < UNSAFE


def test_a_long_cantilever_meets_prandtls_load():
    model = Span(4, lambda model: model.rectangle("Flat", 0.2, 0.01), grade="S235", start="fixed", end=None)
    model.node_load(model.uls, model.end, (0, 0, -200))
    found = result(analysed(model, CENTRE), "B")
    rigidity = (210e9 * 0.2 * 0.01**3 / 12 * 81e9 * 0.2 * 0.01**3 / 3 * (1 - 0.63 / 20)) ** 0.5
    assert value(found, "6.3.2", "Mcr") == pytest.approx(4.013 * rigidity / 4, rel=0.02)


def test_an_applied_moment_is_not_taken_for_a_load_on_the_flange():
    model = Span(grade="S235")
    model.point_load(model.uls, model.beam, 2.0, (0, 0, 0), (0, 30e3, 0))
    found = result(analysed(model), "B")
    assert value(found, "6.3.2", "C2") < 0.02
    assert clause(found, "6.3.2").status == "pass"


def test_uplift_on_the_top_flange_does_not_tip_the_beam(tmp_path):
    down, up = each_checked(tmp_path, [Piece(6, My=parabola(sign * 30e3)) for sign in (1, -1)])
    assert value(up, "6.3.2", "C2") < 0.01 < 0.44 < value(down, "6.3.2", "C2")


@pytest.mark.parametrize("seed", range(12))
def test_a_flange_below_a_floor_is_safe_under_any_hogging(seed):
    draw = np.random.default_rng(seed)
    length, first, second, sag = draw.uniform(3, 14), *draw.uniform(-40e3, 0, 2), draw.uniform(-10e3, 60e3)
    beam = replace(member(analysed(Span(grade="S235").uniform(1.0)), "B").member, gaps=[], assumptions=[])
    frame = span(length, frames.FORK, frames.ROLLER, section=beam.section, member=0, held_flange=1)
    loads = case(uniform(0, length, z=-8 * sag / length**2), at_node(0, my=first), at_node(1, my=-second))
    structure = solve_structure([beam], frame, [replace(loads, action=Action.ULTIMATE)], [])[0]
    found = check_structure(structure, Ec3(), [LimitState.ULTIMATE]).results[0]
    exact = load_factor(beam.section, length, parabola(sag, first, second), 0.15, top_held=range(25))
    assert 0.3 < reached(found) / exact < UNSAFE


@pytest.mark.parametrize("seed", range(16))
def test_a_flange_below_purlins_is_safe_under_any_hogging(seed):
    draw = np.random.default_rng(seed)
    length, first, second, sag = draw.uniform(3, 16), *draw.uniform(-40e3, 0, 2), draw.uniform(-10e3, 50e3)
    bays = [3, 4, 6, 12][seed % 4]
    beam = replace(member(analysed(Span(grade="S235").uniform(1.0)), "B").member, gaps=[], assumptions=[])
    frame = span(length, frames.FORK, frames.ROLLER, section=beam.section, member=0)
    loads = case(uniform(0, length, z=-8 * sag / length**2), at_node(0, my=first), at_node(1, my=-second))
    structure = solve_structure([beam], frame, [replace(loads, action=Action.ULTIMATE)], [])[0]
    held = replace(structure.runs[0], top=(Stretch(range(1), length / bays),))
    found = check_structure(replace(structure, runs=[held]), Ec3(), [LimitState.ULTIMATE]).results[0]
    exact = load_factor(beam.section, length, parabola(sag, first, second), 0.15, top_held=range(0, 25, 24 // bays))
    assert 0.3 < reached(found) / exact < UNSAFE


@pytest.mark.parametrize(("length", "bays"), [(4, 4), (8, 6), (12, 12)])
@pytest.mark.parametrize(("level", "height"), [(None, 0.15), ("centre", 0.0)])
def test_weight_above_a_held_bottom_flange_tips_the_beam(length, bays, level, height):
    beam = member(analysed(Span(grade="S235").uniform(1.0)), "B").member
    beam = replace(beam, gaps=[], assumptions=[], design=replace(beam.design, load_level=level))
    frame = span(length, frames.FORK, frames.ROLLER, section=beam.section, member=0)
    loads = case(uniform(0, length, z=-8 * 30e3 / length**2))
    structure = solve_structure([beam], frame, [replace(loads, action=Action.ULTIMATE)], [])[0]
    held = replace(structure.runs[0], bottom=(Stretch(range(1), length / bays),))
    found = check_structure(replace(structure, runs=[held]), Ec3(), [LimitState.ULTIMATE]).results[0]
    upside_down = load_factor(beam.section, length, parabola(-30e3), -height, top_held=range(0, 25, 24 // bays))
    assert 0.8 < reached(found) / upside_down < UNSAFE
