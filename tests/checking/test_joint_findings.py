"""Joints from the solved frame to the verdict, the advice and the reports, under a clause made for the test."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import ifccheck
from ifccheck import pipeline
from ifccheck.checking.connections import ALWAYS, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes import code_type
from ifccheck.model.figures import joint_place
from ifccheck.model.joints import JointKind, Placement
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text
from ifccheck.report.advice import advice_sentences
from ifccheck.report.bcf.topics import Findings
from ifccheck.report.choices import Choices
from ifccheck.report.pdf.sheets import chosen
from ifccheck.report.results_json import write_json
from tests.analysis import frames
from tests.joints import bolted, grid, joint, loaded
from tests.models import Span, reasons, result
from tests.report import fixture
from tests.report.test_sheets import read, text_of
from tests.test_advice import HELD, beam

GROUP = bolted(grid(1, 3))
FIN = joint(JointKind.FIN_PLATE, GROUP, guids=(fixture.guid(77),))


@pytest.mark.parametrize("at_start", [True, False])
def test_a_group_balances_the_load_on_a_cantilever(at_start):
    load = np.array([1.0, -2.0, 3.0, 4.0, 5.0, -6.0]) * 1e3
    held, free = frames.RIGID, (0.0,) * 6
    frame = frames.span(2.0, *((held, free) if at_start else (free, held)))
    solution = frames.solve(frame, frames.case(frames.NodeLoad(int(at_start), load)))
    at = replace(loaded(replace(FIN, at_start=at_start)), forces=solution.cases.forces[..., 0 if at_start else -1])
    outwards, lever = -1.0 if at_start else 1.0, np.array([0.1, 0.2, -0.3])
    axes = np.array([[0, 1, 0], [0, 0, 1], [outwards, 0, 0]])
    found = at.on_group(Placement(axes, lever, 0.5))[:, 0]

    force = -load[:3]
    mx, my, mz = -load[3:] + np.cross(np.array([-2.0 * outwards, 0, 0]) - lever, force)
    # Mu = Σ v·Fn, Mv = -Σ u·Fn and Mn = Σ (u·Fv - v·Fu), with u = y and v = z.
    assert 2 * found == approx([force[1], force[2], outwards * force[0], outwards * my, outwards * mz, mx])


@pytest.fixture
def run(monkeypatch):
    """The joints resist `resistance` in shear, are in doubt above `doubted`, and have `spacing` for their ratio."""

    def check(model, *joints, resistance=1e6, doubted=1e9, spacing=0.5, defaults=None):
        @joint_clause("J1", "Shear")
        def shear(at):
            sheet = Sheet()
            force = sheet.let("V", "", np.abs(at.on_group(GROUP.placement)[1]), Quantity.FORCE)
            sheet.compare("VR", "", resistance, ALWAYS & (at.joint.kind is JointKind.FIN_PLATE))
            sheet.doubt(force > doubted, Reason(Text("Doubt."), Text("Remedy.")))
            sheet.drawing = drawing_of(at, GROUP)
            yield sheet

        @joint_clause("J2", "Spacing", detailing=True)
        def detail(at):
            sheet = Sheet()
            sheet.let("p,min", "", spacing)
            sheet.compare("p", "", 1.0, ALWAYS)
            yield sheet

        def jointed(*arguments):
            described = describe(*arguments)
            for member in described.members:
                member.design = replace(member.design, joints=joints)
            return described

        monkeypatch.setattr(code_type("mv103"), "joint_clauses", (shear, detail))
        monkeypatch.setattr(pipeline, "describe", jointed)
        block = {"select": "IfcStructuralCurveMember", **HELD}
        given = {"defaults": {"self_weight": False, **(defaults or {})}, "members": [block]}
        return ifccheck.check(model.file, ["mv103"], given)

    describe = pipeline.describe
    return check


def by_end(found, number="J1"):
    return {joint_place(check.figures): check for check in found.checks if check.label == number}


def test_each_end_gets_its_own_reaction_and_is_named_in_the_json(run, tmp_path):
    model = Span().uniform(2e3).end_moments(0, 6e3)
    results = run(model, FIN, replace(FIN, at_start=True), defaults={"limit_states": ["ultimate"]})
    assert {end: check.values[0] for end, check in by_end(result(results, "B")).items()} == approx(
        {"start": 7e3, "end": 5e3}
    )
    write_json(results, tmp_path / "r.json")
    checks = json.loads((tmp_path / "r.json").read_text(encoding="utf-8"))["members"][0]["results"][0]["checks"]
    assert {(each["joint"], each["x"]) for each in checks if each["clause"] == "J1"} == {("start", 0), ("end", 6)}


@pytest.mark.parametrize("other", [{"kind": JointKind.UNKNOWN}, {"kind": JointKind.SEAT}, {"along": 2.0}])
def test_a_joint_with_no_resistance_check_is_named(run, other):
    found = result(run(beam(1e3, 1e3), replace(FIN, at_start=True), replace(FIN, **other)), "B")
    named = [text for text in map(str, found.assumptions) if text.startswith("The resistance of the joint")]
    assert (found.status, list(by_end(found)), len(named)) == ("pass", ["start"], 1)
    assert "start" not in named[0]


def test_a_joint_with_service_forces_alone_or_with_none_does_not_pass(run):
    for results in (
        run(beam(1e3, 1e3), FIN, defaults={"limit_states": ["service"]}),
        run(Span(end=None, start=(False,) * 6), FIN),
    ):
        found = result(results, "B")
        assert (found.status, by_end(found)) == ("incomplete", {})
        assert "The resistance of the joint at the member's end is not checked." in map(str, found.assumptions)
    assert "no forces for its strength checks" in reasons(
        result(run(beam(1e3, 1e3), FIN, defaults={"limit_states": ["service"]}), "B")
    )


@pytest.mark.parametrize(("limit", "force"), [("resistance", 7e3), ("resistance", 20e3), ("doubted", 20e3)])
def test_the_factor_on_the_imposed_load_stops_at_the_joint(run, limit, force):
    factor = result(run(beam(1e3, 1e3), FIN, **{limit: force}), "B").advice.imposed_factor
    assert 0.985 <= factor / ((force / 3e3 - 1.33) / 1.5) <= 1.0001


@pytest.mark.parametrize("fault", [{"resistance": 3e3}, {"spacing": 1.2}])
def test_a_member_that_fails_only_at_a_joint_is_told_so_and_gets_no_section(run, fault):
    found = result(run(beam(1e3, 1e3), FIN, **fault), "B")
    assert (found.status, found.advice.section, found.advice.none_passes) == ("fail", None, False)
    assert found.advice.imposed_factor == 0
    assert "only at a joint" in advice_sentences(found)[0]


def test_checked_joints_bar_a_lighter_section_and_qualify_a_heavier_one(run):
    assert result(run(beam(1e3, 1e3)), "B").advice.section
    assert result(run(beam(1e3, 1e3), FIN), "B").advice.section is None
    found = result(run(beam(16e3, 16e3), FIN, resistance=1e4), "B")
    assert found.advice.section == result(run(beam(16e3, 16e3)), "B").advice.section
    assert "A joint fails too" in advice_sentences(found)[0]
    assert "joints were not checked with that section" in advice_sentences(found)[1]


def test_the_topic_selects_the_bolts_and_the_sheet_draws_the_group(run, tmp_path):
    results = run(beam(1e3, 1e3), FIN, resistance=3e3)
    (topic,) = Findings(results).topics()
    assert [part.ifc_guid for part in topic.views[0].visualisation.selection] == [
        results.members[0].member.guid,
        *FIN.guids,
    ]
    text = text_of(read(tmp_path, results.members))
    assert all(part in text for part in ("Shear, at the end", "Holes: 3 of 22", "Fv = 8.49", "under any load"))


def test_the_worst_joint_of_a_group_gets_a_sheet_beside_its_worst_member(run):
    joints = [result(run(beam(1e3, 1e3), FIN, resistance=each), "B").checks[-2] for each in (1e5, 2e4)]
    members = [fixture.member(0, [fixture.check(0.9)]), fixture.member(1, [fixture.check(0.8), joints[0]])]
    members.append(fixture.member(2, [fixture.check(0.7), joints[1]]))
    assert chosen(fixture.results(members), Choices()) == [members[0], members[2]]
