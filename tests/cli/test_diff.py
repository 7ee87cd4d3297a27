import json
from dataclasses import replace
from datetime import timedelta

import pytest
from typer.testing import CliRunner

from ifccheck.cli import app
from ifccheck.model.loads import LimitState
from ifccheck.model.results import MemberResult
from ifccheck.report.changes import compare_runs
from ifccheck.report.saved_run import parse_run
from tests.report.fixture import SECTION, check, member, mixed, no_grade, results, written

STATES = {
    "pass": ([check(0.5)], []),
    "fail": ([check(1.5)], []),
    "incomplete": ([check(0.5)], [no_grade("Acero")]),
    "none": ([], []),
}


def saved(folder, old, new):
    return [written(run, folder / name, "json") for name, run in (("old", old), ("new", new))]


def compared(folder, old, new):
    paths = saved(folder, *(results(run) if isinstance(run, list) else run for run in (old, new)))
    return compare_runs(*(parse_run(path.read_text(encoding="utf-8"), path) for path in paths))


def turns(folder, old, new):
    return [str(change.turn) for change in compared(folder, old, new).changes]


def at(number, x, figure=0.5, **fields):
    return member(number, [check(figure)], ends=((x, 0, 0), (x, 0, 5)), **fields)


def diff(*paths):
    return CliRunner().invoke(app, ["diff", *map(str, paths)], catch_exceptions=False)


@pytest.mark.parametrize(
    ("was", "now", "expected"),
    [
        *((was, "fail", ["newly failing"]) for was in ("pass", "incomplete", "none")),
        ("fail", "pass", ["fixed"]),
        *(("fail", now, ["changed"]) for now in ("incomplete", "none")),
        ("incomplete", "pass", ["changed"]),
        ("pass", "incomplete", ["changed"]),
        *((state, state, []) for state in STATES),
    ],
)
def test_only_a_failure_that_now_passes_is_fixed(tmp_path, was, now, expected):
    assert turns(tmp_path, [member(0, *STATES[was])], [member(0, *STATES[now])]) == expected


def test_a_new_section_or_utilisation_is_a_change_and_round_off_is_none(tmp_path):
    new = [at(0, 0, 0.501), at(1, 1, 0.51), at(2, 2, section=replace(SECTION, name="IPE 330"))]
    assert [each.new.name for each in compared(tmp_path, [at(n, n) for n in range(3)], new).changes] == ["M1", "M2"]


def test_an_added_failure_is_newly_failing_and_a_removed_one_is_not_fixed(tmp_path):
    assert turns(tmp_path, [at(0, 0, 1.5)], [at(1, 0.11, 1.5)]) == ["newly failing", "added", "removed"]


def test_a_new_guid_is_matched_by_position_in_either_direction(tmp_path):
    turned = member(1, [check(0.5)], ends=((0.03, 0, 5), (0.03, 0, 0)))
    assert turns(tmp_path, [at(0, 0, 1.5)], [turned]) == ["fixed"]


def test_crossing_braces_and_close_chords_are_told_apart(tmp_path):
    def run(first):
        braces = [((2, 0, 0), (6, 0, 5)), ((6, 0, 0), (2, 0, 5))]
        chords = [at(first, 0, 1.5), at(first + 1, 0.04)]
        return chords + [member(first + 2 + n, [check(0.5 + n)], ends=ends) for n, ends in enumerate(braces)]

    found = compared(tmp_path, run(0), run(10)[::-1])
    assert (found.changes, found.members.by_position) == ([], 4)


def test_a_guid_is_followed_where_the_member_moved(tmp_path):
    assert turns(tmp_path, [at(0, 0, 1.5), at(1, 3)], [at(0, 3, 1.5), at(1, 0)]) == []


def test_repeated_guids_are_matched_by_position(tmp_path):
    (change,) = compared(tmp_path, [at(0, 0, 1.5), at(0, 3)], [at(0, 3), at(0, 0, 0.7)]).changes
    assert (change.turn, change.new.start[0]) == ("fixed", 0)


def test_two_candidates_give_no_match_and_a_warning(tmp_path):
    found = compared(tmp_path, [at(0, 0, 1.5)], [at(1, 0.03), at(2, -0.05)])
    assert [change.turn for change in found.changes] == ["added", "added", "removed"]
    assert "do not tell them apart" in found.warnings[0]


def test_a_run_with_twins_does_not_differ_from_itself(tmp_path):
    twins = [at(0, 0), at(0, 0), at(0, 0, 1.5), member(0, ends=None), member(0, ends=None)]
    found = compared(tmp_path, twins, twins[::-1])
    assert (found.changes, found.warnings) == ([], [])


def test_other_codes_options_and_scope_are_warned_of(tmp_path):
    old, failing = results([at(0, 0, 1.5)]), at(0, 0, 1.5)
    new = results(
        [MemberResult(failing.member, (*failing.results, replace(failing.results[0], code="ec3")))],
        codes=(replace(old.codes[0], options=(("gamma_a", "1.1"),)), replace(old.codes[0], id="ec3")),
        limit_states=(LimitState.ULTIMATE,),
        created=old.created - timedelta(days=1),
    )
    found = compared(tmp_path, old, new)
    assert found.changes == []
    assert found.warnings == [
        "The old run is later than the new one. Give the earlier file first.",
        "Only the new run has ec3, so it is not compared. Members that fail it there: 1.",
        "The runs differ in the limit states. Only the old run: service.",
        "The runs differ in the options of mv103. Only the old run: gamma_a = 1.0. Only the new run: gamma_a = 1.1.",
    ]


def test_the_command_prints_names_as_text_and_ends_with_0(tmp_path):
    names = ["=1+1", "<b>", "</script>", "[red]x"]
    new = results([at(number, number, 1.5, name=name) for number, name in enumerate(names)])
    ran = diff(*saved(tmp_path, results([at(number, number) for number in range(4)]), new))
    assert ran.exit_code == 0
    assert "mv103: 4 newly failing, 0 fixed, 0 changed, 0 added, 0 removed. Failing now: 4." in ran.stdout
    assert all(text in ran.stdout for text in (*names, "Pass 0.50 · 3.7", "Fail 1.50 · 3.7"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_of_an_earlier_release_is_read_as_windows_saves_it(tmp_path, encoding):
    old, new = saved(tmp_path, mixed(), mixed())
    content = json.loads(old.read_text(encoding="utf-8"))
    del content["codes"][0]["notices"]
    for each in content["members"]:
        del each["part_guids"]
    old.write_text(json.dumps(content, indent=2), encoding=encoding, newline="\r\n")
    assert "0 newly failing, 0 fixed, 0 changed, 0 added, 0 removed. Failing now: 3." in diff(old, new).stdout


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda text: "", "line 1, column 1"),
        (lambda text: text[:-40], "cut off"),
        (lambda text: "[1]", "no schema_version"),
        (lambda text: "[" * 100_000, "nested"),
        (lambda text: text.replace('"schema_version": 1', '"schema_version": 2'), "schema_version 2"),
        (lambda text: text.replace('"pass"', '"ok"'), "members[0].results[0].status cannot be 'ok'"),
        (lambda text: text.replace("1.25", "NaN"), "members[1].results[0].utilisation cannot be nan"),
        (lambda text: text.replace('"members"', '"bars"'), "members is missing"),
    ],
)
def test_a_bad_file_is_named_with_the_place_and_the_remedy(tmp_path, spoil, said):
    old, new = saved(tmp_path, mixed(), mixed())
    new.write_text(spoil(new.read_text(encoding="utf-8")), encoding="utf-8")
    ran = diff(old, new)
    assert ran.exit_code == 2
    assert all(part in ran.stderr for part in (str(new), said, "again"))


def test_a_missing_file_is_named(tmp_path):
    ran = diff(tmp_path / "absent.json", tmp_path)
    assert ran.exit_code == 2
    assert "absent.json cannot be read" in ran.stderr
