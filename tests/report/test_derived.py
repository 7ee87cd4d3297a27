import json
import math
import zipfile
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.cli.terminal import print_summary
from ifccheck.model.loads import Action
from ifccheck.model.material import MaterialKind
from ifccheck.model.results import CaseSummary, Stability
from ifccheck.model.text import Text
from ifccheck.report import basis
from ifccheck.report.levels import levels
from ifccheck.report.pdf.frame import hinged_ends, supports_by_kind
from ifccheck.report.pdf.plan import carrier_colours, members_at
from tests.report.building import NO_FACADE, derived, floor, frame, pitched_roof
from tests.report.fixture import STEEL, check, guid, member, mixed, page_texts, results, written


def test_the_first_page_keeps_its_caveats_however_many_assumptions_there_are(tmp_path):
    crowd = tuple(Text(f"Assumption {number} takes room.") for number in range(200))
    first = page_texts(derived(assumptions=(*crowd, NO_FACADE)), tmp_path)[0]
    for phrase in ("Screening: Does not comply", "gravity only", str(NO_FACADE), "factor 4.23 by mv103; sway frame"):
        assert phrase in first


def test_an_analytical_run_is_no_screening(tmp_path):
    text = " ".join(page_texts(mixed(), tmp_path)).lower()
    assert [word for word in ("screening", "gravity only", "derived frame", "tributary") if word in text] == []


@pytest.mark.parametrize(
    ("critical", "sway", "phrase"),
    [
        (0.999, 0.999, "0.99 by mv103: the frame buckles"),
        (3.0, 9.999, "; sway frame (factor 9.99"),
        (3.0, math.inf, "3.00 by mv103; non-sway frame."),
        (math.inf, math.inf, "No critical load factor"),
    ],
)
def test_the_critical_factor_never_reads_safer_than_it_is(critical, sway, phrase):
    run = mixed()
    run = replace(run, codes=(replace(run.codes[0], stability=Stability(critical, "G", sway)),))
    assert phrase in basis.stability(run)[0][0]


def test_derived_members_are_marked_in_the_table_on_their_sheet_and_in_their_topic(tmp_path):
    text = " ".join(page_texts(derived(), tmp_path)[3:])
    assert text[: text.index("Discussion of the results")].count("Pass (screening)") == 31
    assert "mv103: Fail (screening)" in text
    with zipfile.ZipFile(written(derived(), tmp_path, "bcf")) as archive:
        (markup,) = (archive.read(name) for name in archive.namelist() if name.endswith("markup.bcf"))
    assert b"<Title>[Screening] M0 fails" in markup


def test_the_json_holds_the_screening_the_floors_and_the_stability(tmp_path):
    data = json.loads(written(derived(), tmp_path, "json").read_text(encoding="utf-8"))
    assert (data["screening"], data["gravity_only"], data["members"][0]["screening"]) == (True, True, True)
    stability = {"critical_factor": 4.237, "combination": "1.33·Dead", "sway_factor": 6.5, "sway": True}
    assert data["codes"][0]["stability"] == stability
    first, _, third, *_ = data["analysis"]["floors"]
    assert [carrier["area"] for carrier in first["carriers"]] == [8, 4, 8, 4]
    assert (third["area"], third["arrived"]) == pytest.approx((22, 18 / 22))


def test_the_terminal_gives_the_caveats_and_says_why_concrete_is_not_checked(capsys):
    run = derived(warnings=(Text("A warning that is {words}.", words="long " * 60),))
    concrete = member(99, material=replace(STEEL, kind=MaterialKind.CONCRETE))
    print_summary(replace(run, members=(*run.members, concrete)), [])
    text = capsys.readouterr().out
    for phrase in ("gravity only", "factor 4.23", "(screening)", "it is concrete, and no concrete code"):
        assert phrase in text
    assert not any(line.endswith(" ") for line in text[text.index("Warnings") :].splitlines())


def test_reactions_that_miss_the_load_by_over_a_thousandth_are_flagged(tmp_path):
    reactions = {"Near": (0, 0, 100.09e3), "Far": (0, 0, 100.2e3), "Askew": (300, 0, 100e3)}
    cases = [CaseSummary(name, Action.PERMANENT, (0, 0, -100e3), sums) for name, sums in reactions.items()]
    cases.append(CaseSummary("Empty", Action.WIND, (0, 0, 0), (1e-9, 0, 0)))
    first, *rest = page_texts(results([member(0, [check(0.1)])], load_cases=tuple(cases)), tmp_path)
    assert "In 2 load cases the reactions differ" in first
    for phrase in ("0.09 % Far", "0.20 % too large", "0.30 % too large"):
        assert phrase in " ".join(rest)


def test_supports_are_told_apart_and_one_that_no_bar_touches_is_left_out():
    assert supports_by_kind(frame(1)) == {"fixed": [0], "pinned": [1, 2], "partial": [3]}
    assert hinged_ends(frame(1).bars[3:5]).tolist() == [[False, False], [True, True]]


def test_floors_are_listed_and_like_levels_share_a_plan(tmp_path):
    text = " ".join(page_texts(derived(), tmp_path))
    for phrase in (
        "Hinge (32)",
        "1 First First office 24.0 6.50 3.00 100.0 %",
        "2 Third Third office 22.0 6.50 3.00 81.8 %",
        "Plan 1: z = 3.00 m; z = 6.00 m 2 m",
        "Plan 3: z = 12.00 to 13.00 m",
        guid(0),
    ):
        assert phrase in text


def test_a_ramp_joins_no_storeys_and_a_floor_over_another_has_its_own_level():
    beside = [(6, 0), (9, 0), (9, 4), (6, 4)]
    floors = [floor("Low", 0), floor("Ramp", 0, [], beside, slope=0.75), floor("High", 3), floor("Screed", 3.1)]
    floors += [floor("Balcony", 2.9, [], beside), *pitched_roof(6)]
    names = [[item.panel.name for item in level.floors] for level in levels(floors)]
    assert names == [["Low"], ["Ramp"], ["Balcony", "High"], ["Screed"], ["South", "North"]]


def test_a_plan_shows_the_beams_of_its_level_and_the_columns_under_it():
    ends = np.array([(bar.start, bar.end) for bar in frame(3).bars[:-1]])
    beams, columns = members_at(levels([floor("Second", 6)])[0], ends)
    assert (beams[:, :, 2].tolist(), columns[:, 2].tolist()) == ([[6, 6]] * 4, [6] * 4)


def test_the_plan_of_a_roof_shows_the_level_beams_under_its_ridge():
    ends = np.array([[(0, 2, z), (6, 2, z)] for z in (9, 11.2)], float)
    beams, _ = members_at(levels(pitched_roof(12))[0], ends)
    assert beams[:, 0, 2].tolist() == [11.2]


def test_neighbouring_areas_differ_in_colour():
    south, east, north, west = map(carrier_colours(floor("F", 0).tributaries).get, ("F/0", "F/1", "F/2", "F/3"))
    assert len({south, east, north}) == len({south, west, north}) == 3


def test_the_json_keeps_the_assumptions_of_a_member_that_no_code_covers(tmp_path):
    uncovered = member(0)
    uncovered.member.assumptions.append(Text("Its foot is taken as fixed."))
    data = json.loads(written(results([uncovered]), tmp_path, "json").read_text(encoding="utf-8"))
    assert data["members"][0]["assumptions"] == ["Its foot is taken as fixed."]
