"""Who is judged, and that missing or doubtful data never passes."""

from dataclasses import replace

import ifcopenshell
import pytest

import ifccheck
from sample_models.builder import ModelBuilder
from tests.models import FORK, IPE300, IPE300_A, ROLLER, Span, checked, clause, member, reasons, result, value


def lightly_loaded(**span):
    model = Span(3, **span)
    model.live = model.case("Live", "LIVE_LOAD_Q")
    return model.uniform(2e3, model.live)


def two_structures():
    """A joist that bears on a girder, and a beam apart from both."""
    model = ModelBuilder("Two")
    profile, steel = model.i_profile("IPE 300", **IPE300), model.material("S275")
    model.live = model.case("Live", "LIVE_LOAD_Q")
    model.girder = model.bar("Girder", (0, 0, 0), (4, 0, 0), profile, steel)
    model.joist = model.bar("Joist", (2, 0, 0), (2, 3, 0), profile, steel, hinges=(True, True))
    model.apart = model.bar("Apart", (0, 9, 0), (4, 9, 0), profile, steel)
    for point, fixity in (((0, 0, 0), FORK), ((4, 0, 0), ROLLER), ((0, 9, 0), FORK), ((4, 9, 0), ROLLER)):
        model.support(point, fixity)
    model.support((2, 3, 0), "fixed")
    model.loads = [model.line_load(model.live, bar, (0, 0, -2e3)) for bar in (model.girder, model.joist, model.apart)]
    return model


def statuses(results):
    return {each.member.name: each.status for each in results.members}


def test_sound_models_pass():
    assert checked(lightly_loaded(), self_weight=True).status == "pass"
    assert set(statuses(checked(two_structures())).values()) == {"pass"}


def test_self_weight_alone_is_incomplete():
    found = result(checked(Span(3), self_weight=True), "B")
    assert found.status == "incomplete"
    assert "no load beyond" in reasons(found)


def test_self_weight_is_added_once():
    for held in (False, True):
        model = lightly_loaded()
        model.case("Dead", "DEAD_LOAD_G", self_weight=held)
        cases = checked(model, self_weight=True).load_cases
        assert sum(case.reactions[2] for case in cases) == pytest.approx(6e3 + 3 * IPE300_A * 7850 * 9.81, rel=1e-3)


def test_a_second_copy_of_the_self_weight_does_not_help_against_uplift():
    model = Span(4)
    for name in ("Dead 1", "Dead 2"):
        model.case(name, "DEAD_LOAD_G", self_weight=True)
    model.uniform(-10e3, model.case("Wind", "WIND_W"))
    expected = 2 * (-15e3 + IPE300_A * 7850 * 9.81)
    assert value(result(checked(model), "B"), "5.3.2", "My*") == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("grade", ["Steel", "Stuff", None])
def test_a_missing_grade_is_incomplete_and_never_assumed(grade):
    found = result(checked(lightly_loaded(grade=grade)), "B")
    assert (found.status, found.utilisation) == ("incomplete", None)


def test_the_default_steel_fills_only_a_missing_grade():
    assert member(checked(lightly_loaded(grade="Steel"), steel="S355"), "B").member.material.grade.name == "S355"
    assert member(checked(lightly_loaded(grade="S235"), steel="S355"), "B").member.material.grade.name == "S235"


def test_a_members_block_replaces_the_grade_and_both_are_shown():
    found = result(checked(lightly_loaded(grade="S235"), {"material": "S355"}), "B")
    assert value(found, "5.3.2", "σu") == 355e6
    assert any("S235" in str(text) and "S355" in str(text) for text in found.assumptions)


def test_concrete_is_listed_with_no_result_and_timber_is_skipped():
    concrete = checked(lightly_loaded(grade="C30/37", profile=lambda m: m.rectangle("R", 0.4, 0.2)))
    assert (member(concrete, "B").results, concrete.status) == ((), "incomplete")
    timber = checked(lightly_loaded(grade="GL24h", profile=lambda m: m.rectangle("R", 0.4, 0.2)))
    assert not timber.members
    assert "timber" in str(timber.skipped[0].reason)


def test_a_timber_joist_still_loads_its_steel_girder():
    model = Span(4)
    joist = model.bar(
        "J", (2, 0, 0), (2, 3, 0), model.rectangle("R", 0.2, 0.1), model.material("GL24h"), hinges=(True, True)
    )
    model.support((2, 3, 0), "fixed")
    model.line_load(model.uls, joist, (0, 0, -2e3))
    assert value(model.strength(), "5.3.2", "My*") == pytest.approx(3e3 * 4 / 4)


def test_a_structure_with_no_supports_has_no_forces():
    model = lightly_loaded(start=(False,) * 6, end=None)
    found = member(checked(model), "B")
    assert (found.status, found.results[0].checks, found.member.force_source) == ("incomplete", (), "none")


def test_a_mechanism_is_named_with_what_would_carry_it_and_the_rest_is_solved():
    model = two_structures()
    model.node((2, 3, 0)).AppliedCondition = None
    results = checked(model)
    assert statuses(results) == {"Girder": "incomplete", "Joist": "incomplete", "Apart": "pass"}
    assert "mechanism" in reasons(result(results, "Joist"))
    assert result(results, "Girder").utilisation > 0


def test_a_load_with_no_value_leaves_what_it_would_reach_incomplete():
    model = two_structures()
    model.loads[1].AppliedLoad = None
    assert statuses(checked(model)) == {"Girder": "incomplete", "Joist": "incomplete", "Apart": "pass"}


def test_a_load_on_nothing_leaves_every_member_incomplete():
    model = two_structures()
    model.file.remove(model.loads[1].AssignedToStructuralItem[0])
    assert set(statuses(checked(model)).values()) == {"incomplete"}


def test_a_load_on_a_node_that_no_bar_reaches_is_not_dropped():
    model = two_structures()
    model.node_load(model.live, (2, 0.3, 0.2), (0, 0, -1e6))
    assert set(statuses(checked(model)).values()) == {"incomplete"}


def test_a_failure_stands_whatever_else_is_missing():
    model = two_structures()
    model.loads[1].AppliedLoad = None
    model.line_load(model.live, model.girder, (0, 0, -200e3))
    assert statuses(checked(model))["Girder"] == "fail"


def test_a_physical_element_reports_its_bars_under_its_own_guid_whichever_way_they_run():
    model = ModelBuilder("Linked")
    profile, steel = model.i_profile("IPE 300", **IPE300), model.material("S275")
    bars = [model.bar("1", (0, 0, 0), (4, 0, 0), profile, steel), model.bar("2", (6, 0, 0), (4, 0, 0), profile, steel)]
    element = model.element("IfcBeam", "Beam", bars[:1])
    model.file.by_type("IfcRelAssignsToProduct")[0].RelatedObjects = bars
    model.support((0, 0, 0), FORK)
    model.support((6, 0, 0), ROLLER)
    model.point_load(model.case("ULS 1"), bars[1], 0.5, (0, 0, -12e3))
    (found,) = checked(model).members
    assert (found.member.guid, found.member.axis.length) == (element.GlobalId, pytest.approx(6))
    assert found.member.analytical_guids == tuple(bar.GlobalId for bar in bars)
    assert clause(found.results[0], "5.3.2").x == pytest.approx(5.5)
    assert value(found.results[0], "5.3.2", "My*") == pytest.approx(12e3 * 5.5 * 0.5 / 6)


def test_a_beam_laid_on_its_side_bends_about_its_weak_axis():
    found = Span(3, z=(0, 1, 0)).uniform(4e3).strength()
    assert value(found, "5.3.2", "σ*") == pytest.approx(4.5e3 / 80.5e-6, rel=0.002)


def test_an_axial_force_on_a_top_justified_beam_bends_it():
    found = Span(3, cardinal_point=8).axial(100e3).strength()
    assert value(found, "4.5", "My*") == pytest.approx(-100e3 * 0.15)


def test_a_plane_model_is_solved_in_its_plane_and_asks_for_its_buckling_lengths():
    model = lightly_loaded(
        start=(True, False, True, False, False, False), end=(False, False, True, False, False, False)
    )
    model.analysis_model.PredefinedType = "IN_PLANE_LOADING_2D"
    model.analysis_model.OrientationOf2DPlane = model.file.createIfcAxis2Placement3D(
        model.file.createIfcCartesianPoint((0.0, 0.0, 0.0)), model.direction((0, 0, 1)), model.direction((1, 0, 0))
    )
    model.node_load(model.live, model.end, (-50e3, 0, 0))
    assert "buckling_factor" in reasons(result(checked(model), "B"))
    given = {"buckling_factor_y": 1, "buckling_factor_z": 1, "lateral_restraint": "3 m"}
    assert checked(model, given).status == "pass"


def test_a_select_that_matches_nothing_is_a_warning():
    results = checked(lightly_loaded(), settings={"members": [{"select": "IfcColumn", "sway": True}]})
    assert any("IfcColumn" in str(warning) for warning in results.warnings)


def test_later_blocks_win_and_a_guid_selects():
    model = lightly_loaded()
    blocks = [
        {"select": "IfcStructuralCurveMember", "deflection_limit": 200},
        {"select": model.beam.GlobalId, "deflection_limit": 350},
    ]
    assert value(result(checked(model, settings={"members": blocks}), "B"), "5.4.2", "n") == 350


def test_an_open_file_is_left_unchanged_and_gives_what_its_path_gives(tmp_path):
    two_structures().write(tmp_path / "model.ifc")
    file = ifcopenshell.open(tmp_path / "model.ifc")
    before = file.to_string()
    from_file, from_path = ifccheck.check(file, codes="mv103"), ifccheck.check(tmp_path / "model.ifc", codes="mv103")
    assert file.to_string() == before
    for one, other in zip(from_file.members, from_path.members, strict=True):
        assert replace(one.worst, envelope=None) == replace(other.worst, envelope=None)


def test_a_loaded_purlin_that_floats_just_above_a_beam_leaves_it_incomplete():
    model = two_structures()
    purlin = model.bar("P", (1, 8, 0.2), (1, 10, 0.2), model.rectangle("R", 0.16, 0.1), model.material("GL24h"))
    model.line_load(model.live, purlin, (0, 0, -2e3))
    assert statuses(checked(model)) == {"Girder": "pass", "Joist": "pass", "Apart": "incomplete"}
