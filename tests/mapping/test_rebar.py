import math

import numpy as np
import pytest

from ifccheck.model.text import Source
from tests.extract.rebar_files import Bars, hoop

EVERY_200 = np.arange(0.1, 6, 0.2)


def zones(member):
    return [(round(z.start, 3), round(z.end, 3), z.spacing, z.legs_z) for z in member.design.reinforcement.stirrups]


def said(member):
    return " ".join(map(str, [*member.gaps, *member.assumptions]))


def by_name(described):
    return {member.name: member for member in described.members}


@pytest.fixture(scope="module")
def beams():
    """Beams 6 m long and 300 by 500, each with its own fault or feature."""
    model = Bars()
    rows = iter(range(0, 100, 2))

    def beam(name, places=EVERY_200, corners=True, **steel):
        y = next(rows)
        model.member(name, (0, y, 0), (6, y, 0))
        if corners:
            model.corners(y, **steel)
        if len(places):
            model.hoops(y, places, **steel)
        return y

    beam("plain")
    beam("zoned", [*np.arange(0.05, 1.1, 0.1), *np.arange(1.3, 4.9, 0.25), *np.arange(5.05, 6, 0.1)])
    beam("gap", [x for x in EVERY_200 if not 2 < x < 4])
    beam("one extra", [*EVERY_200, 3.0])
    beam("no grade", grade=None)
    model.hoops(beam("four legs"), EVERY_200 + 0.008, half=(0.04, 0.216))
    y = beam("open", [])
    u = [(-0.06, 0.216), (-0.116, 0.216), (-0.116, -0.216), (0.116, -0.216), (0.116, 0.216), (0.06, 0.216)]
    model.steel([[(x, y + v, z) for v, z in u] for x in EVERY_200], 0.008)
    y = beam("inclined", [])
    model.steel([hoop((x, y, 0), (0, 0.116, 0), (0.216, 0, 0.216)) for x in EVERY_200[2:-2]], 0.008)
    model.hoops(beam("sticking out", []), EVERY_200, half=(0.116, 0.28))
    y = beam("shallow", [])
    model.steel([hoop((x, y, -0.108), (0, 0.116, 0), (0, 0, 0.108)) for x in EVERY_200], 0.008)
    y = beam("hooked")
    model.steel([[(0.05, y, 0.1), (0.05, y, -0.2), (3, y, -0.2), (3.4, y, 0.2), (6.5, y, 0.2)]], 0.02)
    y = beam("under a slab")
    model.steel([[(x, y - 0.9, 0.22), (x, y + 0.9, 0.22)] for x in EVERY_200 + 0.1], 0.01)
    model.steel([[(0, y + 0.14, 0.1), (6, y + 0.14, 0.1)], [(0, y - 0.4, 0.1), (6, y + 0.4, 0.1)]], 0.01)
    model.corners(beam("starters", [], False), -1.0, 0.8)
    y = beam("slab bars only", [], False)
    model.steel([[(0, y + v, 0.2), (6, y + v, 0.2)] for v in (-0.1, 0.1)], 0.008)
    y = beam("unreadable")
    model.holding("thick", [model.disk(model.chain([(1, y, 0), (2, y, 0)]), 16.0)])
    return model


@pytest.fixture(scope="module")
def found(beams):
    return by_name(beams.described())


def test_a_beam_gets_its_bars_stirrups_and_cover(found):
    steel = found["plain"].design.reinforcement
    assert {(bar.y, bar.z) for bar in steel.bars} == {(y, z) for y in (-0.1, 0.1) for z in (-0.2, 0.2)}
    assert {(bar.diameter, bar.grade.strength, bar.start.tail) for bar in steel.bars} == {(0.016, 500e6, 0)}
    assert (steel.cover, steel.source, zones(found["plain"])) == (0.03, Source.MODEL, [(0, 6, 0.2, 2)])
    assert steel.stirrups[0].closed
    assert not found["plain"].gaps


def test_stirrups_form_zones_in_which_a_gap_shows_and_one_extra_adds_nothing(found):
    assert zones(found["zoned"]) == [(0, 1.05, 0.1, 2), (1.05, 5.05, 0.25, 2), (5.05, 6, 0.1, 2)]
    assert zones(found["gap"]) == [(0, 1.9, 0.2, 2), (4.1, 6, 0.2, 2)]
    assert zones(found["one extra"]) == [(0, 6, 0.2, 2)]


def test_legs_are_counted_each_way(found):
    kinds = [found[name].design.reinforcement.stirrups[0] for name in ("four legs", "open")]
    assert [(each.legs_z, each.legs_y, each.closed) for each in kinds] == [(4, 2, True), (2, 1, False)]


def test_a_bent_up_bar_counts_at_the_bottom_and_at_the_top_with_its_tails(found):
    bottom, top = (bar for bar in found["hooked"].design.reinforcement.bars if bar.diameter == 0.02)
    slope = 0.4 * math.sqrt(2)
    assert (bottom.z, *vars(bottom.start).values()) == pytest.approx((-0.2, 0.05, 0.3, math.pi / 2))
    assert (*vars(bottom.end).values(),) == pytest.approx((3, slope + 3.1, math.pi / 4))
    assert (top.z, top.start.x, top.end.x) == pytest.approx((0.2, 3.4, 6.5))
    assert "counts as anchorage" in said(found["hooked"])


def test_a_slab_s_bars_and_starter_bars_are_not_the_member_s(found):
    steel = found["under a slab"].design.reinforcement
    assert (len(steel.bars), steel.cover, zones(found["under a slab"])) == (4, 0.03, [(0, 6, 0.2, 2)])
    for name in ("starters", "slab bars only"):
        assert found[name].design.reinforcement is None
        assert "taken as unknown" in said(found[name])


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("no grade", "no grade"),
        ("sticking out", "by 34 mm"),
        ("inclined", "inclined"),
        ("shallow", "depth of the section"),
        ("unreadable", "cannot be read"),
    ],
)
def test_a_doubt_about_the_bars_is_a_gap(found, name, words):
    (gap,) = found[name].gaps
    assert words in str(gap)


def test_every_bar_that_does_not_count_is_in_a_warning(beams):
    warnings = " ".join(map(str, beams.described().warnings))
    assert "cannot be read, and do not count: 1," in warnings
    assert "nor its stirrups, and do not count: 3," in warnings
    assert "slabs, walls and footings: 31," in warnings


def test_the_settings_fill_a_grade_and_replace_a_strength_or_the_bars(beams):
    given = {"cover": "30 mm", "top": "2x12", "bottom": "3x20", "stirrups": "2x10@150"}
    blocks = [{"select": "Name=zoned", "rebar_strength": "430 MPa"}, {"select": "Name=plain", "reinforcement": given}]
    found = by_name(beams.described({"defaults": {"rebar": "B400S"}, "members": blocks}))
    strengths = [found[name].design.reinforcement.bars[0].grade.strength for name in ("no grade", "gap", "zoned")]
    assert strengths == [400e6, 500e6, 430e6]
    assert not found["no grade"].gaps
    assert found["plain"].design.reinforcement.source is Source.SETTINGS
    assert "give 3x20+2x12, 2x10@150, and the model has 4x16, 2x8@200" in said(found["plain"])


def test_members_that_meet_share_through_bars_and_nothing_else():
    model = Bars()
    model.member("left", (0, 0, 0), (3, 0, 0))
    model.member("right", (6, 0, 0), (3, 0, 0))
    model.member("column", (3, 0, -3), (3, 0, 3), 0.6, 0.6, "IfcColumn")
    model.member("cross", (3, 0, 0), (3, 4, 0))
    model.corners(0)
    model.hoops(0, [x for x in EVERY_200 if abs(x - 3) > 0.35])
    model.steel([[(3 + u, v, -3), (3 + u, v, 3)] for u in (-0.24, 0.24) for v in (-0.24, 0.24)], 0.025)
    model.steel([hoop((3, 0, z), (0.26, 0, 0), (0, 0.26, 0)) for z in EVERY_200 - 3 if abs(z) > 0.25], 0.01)
    model.steel(
        [[(3 + u, -0.1, -z), (3 + u, -0.1, z), (3 + u, 4, z)] for u in (-0.1, 0.1) for z in (-0.18, 0.18)], 0.012
    )
    model.steel([hoop((3, y, 0), (0.11, 0, 0), (0, 0, 0.2)) for y in np.arange(0.05, 4, 0.15)], 0.006)
    found = by_name(model.described())
    expected = {
        "left": (16, 8, 3, 0.2),
        "right": (16, 8, 3, 0.2),
        "column": (25, 10, 6, 0.2),
        "cross": (12, 6, 4, 0.15),
    }
    for name, (bar, stirrup, length, spacing) in expected.items():
        steel = found[name].design.reinforcement
        assert [each.diameter for each in steel.bars] == [bar / 1000] * 4
        assert (zones(found[name]), steel.stirrups[0].diameter) == ([(0, length, spacing, 2)], stirrup / 1000)


def test_a_spiral_has_its_pitch_and_a_cranked_bar_is_one_bar():
    model = Bars()
    model.solid("IfcColumn", "round", (0, 0, 0), (0, 0, 3), model.round("D400", 0.4), model.concrete)
    turns = np.linspace(0, 49, 49 * 12 + 1)
    spiral = [0.166 * np.cos(math.tau * turns), 0.166 * np.sin(math.tau * turns), 0.03 + 0.06 * turns]
    model.steel([np.column_stack(spiral)], 0.008)
    model.steel([[(x, 0, 0), (x, 0, 2.6), (0.9 * x, 0, 2.75), (0.9 * x, 0, 3.8)] for x in (-0.15, 0.15)])
    (column,) = model.described().members
    steel = column.design.reinforcement
    assert (zones(column), steel.stirrups[0].helical) == ([(0, 3, 0.06, 2)], True)
    assert [(math.hypot(bar.y, bar.z), bar.start.x, bar.end.x) for bar in steel.bars] == [(0.15, 0, 3.8)] * 2
    assert steel.cover == pytest.approx(0.03, abs=1e-3)


def test_bars_are_placed_from_the_body_s_centroid_in_the_axes_of_the_analytical_bar():
    model = Bars()
    line = model.bar("line", (6, 0, 0.25), (-0.2, 0, 0.25), model.rectangle("R", 0.5, 0.3), model.concrete)
    body = model.member("beam", (0, 0, 0), (6, 0, 0))
    model.rooted("IfcRelAssignsToProduct", RelatingProduct=body, RelatedObjects=[line])
    model.steel([[(0.5, 0.1, -0.2), (5.9, 0.1, -0.2)]])
    model.hoops(0, EVERY_200)
    (beam,) = model.described().members
    (bar,) = beam.design.reinforcement.bars
    assert (bar.y, bar.z, bar.start.x, bar.end.x) == pytest.approx((-0.1, -0.2, 0.1, 5.5))
    assert zones(beam) == [(0, 6.2, 0.2, 2)]
