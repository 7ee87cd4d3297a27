import contextlib
from dataclasses import astuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.mapping.catalogue import families, sections_of
from ifccheck.mapping.section_names import typed_naming
from ifccheck.mechanics.sections import build_section
from ifccheck.model.text import InputError


@pytest.mark.parametrize(
    ("text", "name", "shape", "size"),
    [
        ("HEA180", "HEA180", "I", (171, 180, 6, 9.5)),
        ("he180a", "HEA180", "I", (171, 180, 6, 9.5)),
        ("HE  140 A", "HEA140", "I", (133, 140, 5.5, 8.5)),
        ("HE 140 B ", "HEB140", "I", (140, 140, 7, 12)),
        ("HEB-200", "HEB200", "I", (200, 200, 9, 15)),
        ("IPE 300", "IPE300", "I", (300, 150, 7.1, 10.7)),
        ("IPE 300 A", "IPEA300", "I", (297, 150, 6.1, 9.2)),
        ("UB406*140*46", "UB406x140x46", "I", (403.2, 142.2, 6.8, 11.2)),
        ("UKB406X178X60", "UB406x178x60", "I", (406.4, 177.9, 7.9, 12.8)),
        ("406x178x60UB", "UB406x178x60", "I", (406.4, 177.9, 7.9, 12.8)),
        ("M_W-Wide Flange:W16x36:155162", "W16x36", "I", (403.9, 177.5, 7.5, 10.9)),
        ("W410X53", "W410x53", "I", (403.9, 177.5, 7.5, 10.9)),
        ("L100/10", "L100x100x10", "angle", (100, 100, 10, 10)),
        ("L  75X 75X 6", "L75x75x6", "angle", (75, 75, 6, 6)),
        ("L111x77x7", "L111x77x7", "angle", (111, 77, 7, 7)),
        ("L4X3-1/2X3/8", "L4x3-1/2x3/8", "angle", (101.6, 88.9, 9.5, 9.5)),
        ("L8X8X1", "L8x8x1", "angle", (203.2, 203.2, 25.4, 25.4)),
        ("K80/4", "SHS80x80x4", "RHS", (80, 80, 4, 4)),
        ("100x6.0SHS", "SHS100x100x6", "RHS", (100, 100, 6, 6)),
        ("RHS200x100x6 Steel", "RHS200x100x6", "RHS", (200, 100, 6, 6)),
        ("CFRHS100X100X5", "RHS100x100x5", "RHS", (100, 100, 5, 5)),
        ("B193.7/8", "CHS193.7x8", "CHS", (193.7, 193.7, 8, 8)),
        ("K152,4/12,5", "CHS152.4x12.5", "CHS", (152.4, 152.4, 12.5, 12.5)),
        ("Ø320*10", "CHS320x10", "CHS", (320, 320, 10, 10)),
        ("UNP200", "UPN200", "channel", (200, 75, 8.5, 11.5)),
        ("1/2IPE300", "1/2IPE300", "tee", (150, 150, 7.1, 10.7)),
        ("1/2 IPE 300", "1/2IPE300", "tee", (150, 150, 7.1, 10.7)),
        ("300PFC40.1", "300PFC40.1", "channel", (300, 90, 8, 16)),
        ("HSS8X4X1/4", "HSS8x4x1/4", "RHS", (203.2, 101.6, 5.9, 5.9)),
        ("PL10*200", "PL10x200", "rectangle", (200, 10, 0, 0)),
        ("FL100x10", "PL100x10", "rectangle", (10, 100, 0, 0)),
        ("D20", "D20", "round", (20, 20, 0, 0)),
        ("300x400", "300x400", "rectangle", (400, 300, 0, 0)),
        ("30 × 40 cm", "30x40 cm", "rectangle", (400, 300, 0, 0)),
    ],
)
def test_a_spelling_gives_its_section(text, name, shape, size):
    profile = typed_naming(text).section
    assert (profile.name, profile.shape) == (name, shape)
    assert [1000 * value for value in astuple(profile.size)[:4]] == pytest.approx(size, abs=0.06)


def test_every_name_in_the_catalogues_can_be_typed():
    for family in families():
        for name, listed in sections_of(family).items():
            assert astuple(typed_naming(name).section.size) == pytest.approx(astuple(listed.size)), name


@pytest.mark.parametrize(
    "text", ["", "{0}", "2 UPN200", "2xUPN200", "HEB200 + PL10x200", "RHS200x100", "0x300", "300x400x500", "IPE 80 V"]
)
def test_what_is_not_one_whole_section_is_refused(text):
    with pytest.raises(InputError) as error:
        typed_naming(text)
    assert f'"{text}"' in str(error.value)


def test_an_unknown_name_gets_near_names_and_the_families():
    with pytest.raises(InputError, match=r"HEB2[0-8]0.*IPE, HE"):
        typed_naming("HEB210")


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.from_regex(r"(L|HSS|PL|K|D|RHS)?([0-9]{1,3}[x/., -]){0,3}[0-9]{1,2}", fullmatch=True))
def test_any_text_is_a_possible_section_or_an_input_error(text):
    with contextlib.suppress(InputError):
        profile = typed_naming(text).section
        assert build_section(profile.name, profile.shape, profile.size).A > 0
