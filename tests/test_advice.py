"""What to do about a member: another section, other bars, and the factor on the imposed load."""

import json
import math
import tomllib

import pytest

import ifccheck
from ifccheck.cli.terminal import print_summary
from ifccheck.model.forces import MY, VZ
from ifccheck.report.advice import advice_sentences
from ifccheck.report.results_json import write_json
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder
from tests.models import A42, FORK, HEB200, IPE300, IPE300_IY, IPE300_WY, KGF_PER_CM2, ROLLER, Span, result

L, E = 6.0, 2.1e6 * KGF_PER_CM2
HELD = {"lateral_restraint": "continuous"}


def beam(dead, live, grade="A42"):
    model = Span(grade=grade)
    model.uniform(dead, model.case("Dead", "DEAD_LOAD_G"))
    return model.uniform(live, model.case("Live", "LIVE_LOAD_Q"))


def strut(force, profile):
    model = Span(4.0, profile, "S275")
    model.node_load(model.case("Live", "LIVE_LOAD_Q"), model.end, (-force, 0, 0))
    return model


def run(model, code="mv103", defaults=None, **member):
    block = {"select": "IfcStructuralCurveMember", **member}
    return ifccheck.check(model.file, [code], {"defaults": defaults or {}, "members": [block]})


def checked(model, code="mv103", defaults=None, **member):
    return result(run(model, code, defaults, **member), "B")


def ipe_below(name):
    depths = [80, 100, 120, 140, 160, 180, 200, 220, 240, 270, 300, 330, 360, 400, 450, 500, 550, 600]
    return f"IPE{depths[depths.index(int(name[3:])) - 1]}"


@pytest.mark.parametrize(
    ("code", "load", "member", "status"),
    [
        ("mv103", 16e3, HELD, "fail"),
        ("ec3", 9e3, {}, "fail"),
        ("dav", 4e3, {**HELD, "deflection_limit": 1500}, "fail"),
        ("cirsoc302", 1e3, HELD, "pass"),
        ("mv103", 9e3, {**HELD, "thickness_loss": "1.5 mm"}, "fail"),
    ],
)
def test_the_suggested_beam_passes_and_the_next_lighter_does_not(code, load, member, status):
    model = beam(load, load, "S275")
    found = checked(model, code, **member)
    assert found.status == status
    again = checked(model, code, **member, section=found.advice.section)
    assert again.status == "pass"
    # A lighter section is not credited with its lesser weight.
    assert 0.995 <= found.advice.utilisation / again.utilisation <= (1.005 if status == "fail" else 1.2)
    assert checked(model, code, **member, section=ipe_below(found.advice.section)).status == "fail"


@pytest.mark.parametrize(
    ("section", "force", "family"),
    [("HEB100", 900e3, "HEB"), ("SHS80x80x4 hot finished", 300e3, "SHS"), ("CHS60.3x4", 99e3, "CHS")],
)
def test_a_strut_gets_a_section_of_its_family_that_passes(section, force, family):
    model = strut(force, lambda model: model.i_profile("HEB 200", **HEB200))
    advice = checked(model, section=section).advice
    assert advice.section.startswith(family)
    assert advice.section.endswith("hot finished") == section.endswith("hot finished")
    assert checked(model, section=advice.section).status == "pass"


def test_two_members_of_one_span_change_together():
    model = ModelBuilder("Spliced")
    profile, steel, live = model.i_profile("IPE 300", **IPE300), model.material("A42"), model.case("Q", "LIVE_LOAD_Q")
    for name, start in (("B", 0), ("C", 3)):
        model.line_load(live, model.bar(name, (start, 0, 0), (start + 3, 0, 0), profile, steel), (0, 0, -20e3))
    model.support((0, 0, 0), FORK)
    model.support((6, 0, 0), ROLLER)
    (section,) = {each.worst.advice.section for each in run(model).members}
    assert run(model, section=section).status == "pass"


def test_a_load_that_no_section_of_the_family_bears_is_said_to_be_so():
    advice = checked(beam(900e3, 1e3), **HELD).advice
    assert (advice.section, advice.none_passes, advice.imposed_factor) == (None, True, 0.0)


def test_columns_whose_frame_buckles_in_sway_get_no_section():
    model = ModelBuilder("Portal")
    stout, steel = model.i_profile("HEB 200", **HEB200), model.material("A42")
    live = model.case("Q", "LIVE_LOAD_Q")
    model.bar("Beam", (0, 0, 6), (12, 0, 6), stout, steel)
    for x in (0, 12):
        model.bar(f"Column {x}", (x, 0, 0), (x, 0, 6), stout, steel)
        model.support((x, 0, 0), (True, True, True, True, False, True))
        model.node_load(live, (x, 0, 6), (0, 0, -500e3))
    column = result(run(model), "Column 0")
    assert (column.status, column.advice) == ("fail", None)


@pytest.mark.parametrize("live", [1e3, 8e3, 30e3])
def test_the_factor_for_bending_is_that_of_the_closed_form(live):
    dead = 5e3
    found = checked(beam(dead, live), defaults={"self_weight": False, "limit_states": ["ultimate"]}, **HELD)
    expected = (8 * A42 * IPE300_WY / L**2 - 1.33 * dead) / (1.5 * live)
    assert 0.99 * expected <= found.advice.imposed_factor <= expected


def test_the_factor_for_deflection_is_that_of_the_closed_form():
    found = checked(beam(1e3, 2e3), defaults={"self_weight": False}, **HELD, deflection_limit=1000)
    expected = (384 * E * IPE300_IY / (5 * 1000 * L**3) - 1e3) / 2e3
    assert 0.99 * expected <= found.advice.imposed_factor <= expected


@pytest.mark.parametrize("code", ["ec3", "mv103"])
def test_a_bent_strut_passes_at_its_factor_and_fails_one_percent_above(code):
    def loaded(factor):
        model = strut(factor * 100e3, lambda model: model.i_profile("HEB 200", **HEB200))
        return model.uniform(10e3, model.case("Dead", "DEAD_LOAD_G"))

    factor = checked(loaded(1), code).advice.imposed_factor
    assert [checked(loaded(factor * more), code).status for more in (1, 1.01)] == ["pass", "fail"]


def test_a_member_that_the_imposed_load_does_not_reach_has_no_limit():
    model = beam(1e3, 1e3)
    apart = model.bar("Apart", (0, 5, 0), (3, 5, 0), model.i_profile("IPE 300", **IPE300), model.material("A42"))
    model.line_load(model.case("Finishes", "DEAD_LOAD_G"), apart, (0, 0, -1e3))
    model.support((0, 5, 0), "fixed")
    assert result(run(model), "Apart").advice.imposed_factor == math.inf


def concrete_beam(factor=1.0):
    model = Span(profile=lambda model: model.rectangle("30x50", 0.5, 0.3), grade="C30/37")
    model.uniform(10e3, model.case("Dead", "DEAD_LOAD_G"))
    return model.uniform(factor * 5e3, model.case("Live", "LIVE_LOAD_Q"))


BARS = {"grade": "B500S", "cover": "35 mm", "top": "2x12", "bottom": "4x16", "stirrups": "2x8@200"}
STRENGTH = {"limit_states": ["ultimate"]}


def test_a_concrete_beam_passes_at_its_factor_and_fails_one_percent_above():
    factor = checked(concrete_beam(), "ec2", STRENGTH, reinforcement=BARS).advice.imposed_factor
    again = [checked(concrete_beam(factor * more), "ec2", STRENGTH, reinforcement=BARS) for more in (1, 1.01)]
    assert [each.status for each in again] == ["pass", "fail"]


@pytest.mark.parametrize("fault", [{"bottom": "2x12"}, {"stirrups": "2x12@450"}])
def test_a_concrete_beam_that_fails_gets_bars_that_pass(fault):
    found = checked(concrete_beam(), "ec2", STRENGTH, reinforcement=BARS | fault)
    again = checked(concrete_beam(), "ec2", STRENGTH, reinforcement=dict(found.required.arrangement))
    assert (found.status, again.status) == ("fail", "pass")


def test_a_member_that_stays_in_doubt_is_not_promised_a_pass():
    found = checked(beam(16e3, 16e3, "A42"), "dav", **HELD)
    assert found.advice.imposed_factor is None
    assert "fails no check" in advice_sentences(found)[0]


def test_combined_cases_give_a_section_and_no_factor():
    # 225 kN·m needs 882 cm³: IPE 330 has 713 and IPE 360 has 904.
    advice = Span().uniform(50e3).strength(**HELD).advice
    assert (advice.section, advice.imposed_factor) == ("IPE360", None)


def test_an_incomplete_member_gets_no_advice():
    found = checked(Span().uniform(1e3), **HELD)
    assert (found.status, found.advice) == ("incomplete", None)


def test_the_envelope_holds_the_least_and_the_greatest_forces():
    envelope = checked(beam(2e3, 3e3), "ec3", {"self_weight": False}).envelope
    most = 1.35 * 2e3 + 1.5 * 3e3
    assert envelope.x[[0, -1]] == pytest.approx([0, L])
    assert envelope.greatest[MY].max() == pytest.approx(most * L**2 / 8)
    assert envelope.least[VZ, [0, -1]] == pytest.approx([2e3 * L / 2, -most * L / 2])


def test_the_settings_of_a_run_repeat_it_in_the_users_spelling():
    model, block = beam(2e3, 3e3), {"select": "IfcStructuralCurveMember", "lateral_restraint": "150 cm", "sway": None}
    text = load_settings({"members": [block]}, {"steel": "S275"}).as_toml(["ec3"])
    assert '"150 cm"' in text
    results = ifccheck.check(model.file, None, tomllib.loads(text))
    assert tomllib.loads(results.settings) == tomllib.loads(text)
    assert (results.codes[0].id, tomllib.loads(text)["defaults"]) == ("ec3", {"steel": "S275"})


def test_the_json_and_the_terminal_give_the_advice(tmp_path, capsys):
    results = run(beam(16e3, 16e3), **HELD)
    advice = result(results, "B").advice
    write_json(results, tmp_path / "results.json")
    saved = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert saved["members"][0]["results"][0]["advice"]["section"] == advice.section
    assert [row["imposed_factor"] for row in saved["storey_factors"]] == [advice.imposed_factor]
    print_summary(results, [])
    shown = " ".join(capsys.readouterr().out.split())
    assert all(words in shown for words in (advice.section, "held constant", "slabs, unchecked joints"))
