"""What can be told of report.html without a browser."""

import base64
import gzip
import json
import re
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from lxml import html

from ifccheck.mechanics.sections import build_section
from ifccheck.model.member import ForceSource
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.text import Text
from ifccheck.report.html import page
from ifccheck.report.html.solids import solids
from ifccheck.resources import data_path
from tests.report.fixture import check, member, mixed, results, written


def parsed(run, folder, **options):
    return html.fromstring(written(run, folder, "html", **options).read_text(encoding="utf-8"))


def unpacked(document, name):
    return json.loads(gzip.decompress(base64.b64decode(document.get_element_by_id(name).text)))


def test_the_verdict_and_its_grounds_read_without_scripts(tmp_path):
    run = mixed()
    run = replace(run, codes=(replace(run.codes[0], notices=(Text("It is a draft."),)),))
    document = parsed(run, tmp_path, project={"client": "Bodegas Ruiz"})
    assert document.get_element_by_id("verdict").text_content().startswith("Does not comply 3 members of 7 fail.")
    assert "It is a draft." in document.get_element_by_id("scope").text_content()
    grounds = document.get_element_by_id("basis").text_content()
    for fact in ("gamma_a = 1.0", "Riveted joints", "Timber is not", "holds no load", "Bodegas Ruiz", "ab12" * 16):
        assert fact in grounds


def test_the_policy_allows_no_source_but_the_page_itself(tmp_path):
    (policy,) = parsed(mixed(), tmp_path).xpath("//meta[@http-equiv='Content-Security-Policy']/@content")
    assert policy.startswith("default-src 'none';")
    sources = [source for rule in policy.split(";") for source in rule.split()[1:]]
    assert all(re.fullmatch(r"'none'|data:|'sha256-\S+'", source) for source in sources)


def test_derived_results_are_marked_as_screening(tmp_path):
    document = parsed(results([member(0, [check(0.4)], force_source=ForceSource.DERIVED)]), tmp_path)
    assert "Screening only" in document.get_element_by_id("caveats").text
    assert unpacked(document, "model")["views"][0]["outcomes"][0]["status"] == "Pass (screening)"
    assert unpacked(document, "block-0")["sheets"][0]["results"][0]["outcome"] == "Pass (screening) · 0.40"


@pytest.mark.parametrize(("all_sheets", "expected"), [(False, [True, True, False]), (True, [True, True, True])])
def test_a_large_model_has_numbers_in_its_failing_checks_unless_all_are_asked(
    tmp_path, monkeypatch, all_sheets, expected
):
    monkeypatch.setattr(page, "MOST_CHECKS_IN_FULL", 2)
    document = parsed(results([member(0, [check(0.4), check(1.2), check(1.6)])]), tmp_path, all_sheets=all_sheets)
    checks = unpacked(document, "block-0")["sheets"][0]["results"][0]["checks"]
    assert [bool(numbers) for *_, (_, numbers, _) in checks] == expected


def test_the_cap_of_a_hollow_section_leaves_its_hole_open():
    tube = build_section("RHS", Shape.RHS, Dimensions(h=0.2, b=0.1, tw=0.01, tf=0.01))
    (shape,) = solids([member(0, section=tube).member])["shapes"]
    a, b, c = np.reshape(shape["cap"], (-1, 3, 2)).transpose(1, 2, 0)
    areas = ((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0]) / 2
    assert len(shape["rings"]) == 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(0.2 * 0.1 - 0.18 * 0.08)


def test_an_axis_that_is_not_finite_is_not_drawn():
    members = [member(0).member, member(1, ends=((0, 0, 0), (np.nan, 0, 0))).member]
    assert [place is None for place in solids(members)["places"]] == [False, True]


def test_spanish_has_every_label():
    def keys(table):
        return {key: keys(entry) if isinstance(entry, dict) else None for key, entry in table.items()}

    english, spanish = (data_path("reports", f"{name}/html.toml").read_text(encoding="utf-8") for name in ("en", "es"))
    assert keys(tomllib.loads(spanish)) == keys(tomllib.loads(english))
