"""From the reinforcement keys of the settings to bars in a section."""

import math

import pytest

from ifccheck import InputError
from ifccheck.mapping.grades import bar_grade
from ifccheck.pipeline import describe
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder
from tests.concrete_models import BEAM_BARS, COLUMN_BARS, beam, column, concrete_file, member_blocks, tee
from tests.models import KGF_PER_CM2

SUPPORTS = {"length": "1.5 m", "top": "4x16", "stirrups": "2x8@100"}
UNGRADED = {key: value for key, value in BEAM_BARS.items() if key != "grade"}
PIECES = {
    "beam": beam(bars=BEAM_BARS | {"sides": "1x16"}, settings={"exposure": "xc3"}),
    "mixed": beam(bars=BEAM_BARS | {"bottom": "1x16+2x20"}),
    "crowded": beam(bars=BEAM_BARS | {"bottom": "7x20"}),
    "tee": beam(tee(0.8, 0.5, 0.3, 0.1)),
    "slab": beam((1.0, 0.2), bars={"cover": "20 mm", "bottom": "12@150"}),
    "zoned": beam(bars=BEAM_BARS | {"supports": SUPPORTS, "span": {"top": "none"}}),
    "short": beam(length=2.5, bars=BEAM_BARS | {"supports": SUPPORTS}),
    "square": column(bars=COLUMN_BARS | {"bars": "4x16+4x20"}),
    "oblong": column((0.3, 0.6), bars=COLUMN_BARS | {"bars": "6x20"}),
    "round": column(0.4),
    "plain": column(bars={"bars": "none"}),
    "bare": beam(bars={"grade": "AEH-400F"}),
    "default grade": beam(bars=UNGRADED),
    "tested": beam(concrete="Concrete", settings={"concrete_strength": "18 MPa", "rebar_strength": "430 MPa"}),
    "too many": beam(bars=BEAM_BARS | {"bottom": "11x20"}),
    "too many round": column(0.3, bars=COLUMN_BARS | {"bars": "40x25"}),
    "too many legs": beam(bars=BEAM_BARS | {"stirrups": "12x8@150"}),
    "too shallow": beam((0.3, 0.09)),
    "too thick a cover": column(bars=COLUMN_BARS | {"cover": "200 mm"}),
    "odd": column(bars=COLUMN_BARS | {"bars": "7x20"}),
    "round by faces": column(0.4, bars=BEAM_BARS),
    "no cover": beam(bars={"bottom": "3x20"}),
    "only stirrups": beam(bars={"cover": "30 mm", "stirrups": "2x8@150"}),
}


@pytest.fixture(scope="module")
def members():
    file = concrete_file(PIECES)
    settings = load_settings({"defaults": {"rebar": "B400S"}, "members": member_blocks(file, PIECES)})
    return {member.name: member for member in describe(file, settings).members}


def spots(member, x=0.5):
    """In mm."""
    bars = [bar for bar in member.design.reinforcement.bars if bar.start.x <= x <= bar.end.x]
    return sorted(tuple(round(each * 1000) for each in (bar.z, bar.y, bar.diameter)) for bar in bars)


def table(**keys):
    return load_settings({"members": [{"select": "IfcBeam", "reinforcement": keys}]}).members[0].reinforcement


def test_bars_lie_inside_the_stirrup_from_corner_to_corner(members):
    bottom = [(-250 + 30 + 8 + 10, y, 20) for y in (-102, 0, 102)]
    assert spots(members["beam"]) == [*bottom, (2, -104, 16), (2, 104, 16), (206, -106, 12), (206, 106, 12)]
    design = members["beam"].design
    (zone,) = design.reinforcement.stirrups
    assert (zone.start, zone.end, zone.legs_z, zone.diameter, zone.spacing) == pytest.approx((0, 6, 2, 0.008, 0.15))
    assert all(bar.start.tail == bar.end.tail == math.inf for bar in design.reinforcement.bars)
    assert (design.exposure, design.reinforcement.source, members["beam"].gaps) == ("XC3", "settings", [])


def test_the_thickest_pair_lies_in_the_corners(members):
    assert spots(members["mixed"])[:3] == [(-204, 0, 16), (-202, -102, 20), (-202, 102, 20)]


def test_bars_that_do_not_fit_go_to_a_second_layer_and_the_member_says_so(members):
    assert [z for z, _, _ in spots(members["crowded"])[:7]] == [-202] * 5 + [-202 + 20 + 25] * 2
    assert any("2 of them lie in a second" in str(text) for text in members["crowded"].assumptions)


def test_the_bars_of_a_tee_lie_in_its_web_about_its_centroid(members):
    below_top = (800 * 100 * 50 + 300 * 400 * 300) / (800 * 100 + 300 * 400)
    assert spots(members["tee"])[-2:] == [(below_top - 44, -106, 12), (below_top - 44, 106, 12)]
    assert spots(members["tee"])[0] == (below_top - 452, -102, 20)


def test_bars_at_a_spacing_keep_their_area_per_metre(members):
    bars = members["slab"].design.reinforcement.bars
    assert sum(bar.area for bar in bars) == pytest.approx(754e-6, rel=1e-3)
    assert bars[1].y - bars[0].y == pytest.approx(0.15)


@pytest.mark.parametrize(
    ("x", "top", "spacing"),
    [(0, 4, 0.1), (1.5, 4, 0.1), (1.501, 0, 0.15), (4.499, 0, 0.15), (4.5, 4, 0.1), (6, 4, 0.1)],
)
def test_each_place_has_the_bars_of_either_the_span_or_the_supports(members, x, top, spacing):
    assert [size for _, _, size in spots(members["zoned"], x)] == [20] * 3 + [16] * top
    zones = members["zoned"].design.reinforcement.stirrups
    assert [zone.spacing for zone in zones if zone.start <= x <= zone.end] == [spacing]


def test_a_short_member_has_the_bars_of_the_supports_once(members):
    assert len(spots(members["short"], 1.25)) == 7


def test_bars_all_round_fill_the_corners_and_then_the_widest_gaps(members):
    corners = [(z, y, 20) for z in (-152, 152) for y in (-152, 152)]
    assert spots(members["square"]) == sorted([*corners, (0, 154, 16), (0, -154, 16), (154, 0, 16), (-154, 0, 16)])
    assert spots(members["oblong"]) == [(z, y, 20) for z in (-252, 0, 252) for y in (-102, 102)]
    ring = members["round"].design.reinforcement.bars
    assert [math.hypot(bar.y, bar.z) for bar in ring] == pytest.approx([0.152] * 8)
    assert sum(bar.z**2 for bar in ring) == pytest.approx(4 * 0.152**2)


def test_no_bars_are_plain_concrete_but_a_grade_alone_leaves_them_unknown(members):
    assert members["plain"].design.reinforcement.bars == ()
    assert (members["bare"].design.reinforcement, members["bare"].design.bar_grade.name) == (None, "AEH-400F")


def test_the_default_only_fills_a_missing_grade(members):
    strengths = [members[name].design.reinforcement.bars[0].grade.strength for name in ("default grade", "beam")]
    assert strengths == [400e6, 500e6]


def test_tested_strengths_replace_the_grades(members):
    member = members["tested"]
    grade = member.design.reinforcement.stirrups[0].grade
    assert (member.material.grade.strength(), member.material.grade.tested, member.gaps) == (18e6, True, [])
    assert (grade.strength, grade.tested, grade.ribbed) == (430e6, True, True)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        *((name, "do not fit") for name in PIECES if name.startswith("too")),
        ("odd", "cannot be spread"),
        ("round by faces", 'bars = "8x20"'),
        ("no cover", 'cover = "30 mm"'),
        ("only stirrups", "no main bars"),
    ],
)
def test_bars_that_cannot_be_placed_are_a_gap(members, name, words):
    assert members[name].design.reinforcement is None
    assert words in " ".join(map(str, members[name].gaps))


@pytest.mark.parametrize(
    "text", ["3X20", " 3 x 20 ", "3×20", "3Ø20", "3ø20", "3Φ20", "3 ⌀ 20", "3x20 mm", "3\u00a0x\u00a020"]
)
def test_the_usual_spellings_read_alike(text):
    assert table(bottom=text) == table(bottom="3x20")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"top": "20"}, "3x20"),
        ({"top": "3x200"}, "diameter"),
        ({"top": "0x20"}, "count"),
        ({"top": "2x12+10@150"}, "12@150"),
        ({"sides": "12@150"}, "count x mm"),
        ({"stirrups": "8@150"}, "legs"),
        ({"stirrups": "2x6@40"}, "in mm"),
        ({"cover": 30}, "unit"),
        ({"cover": "30 m"}, "200 mm"),
        ({"grade": "S275"}, "B500S"),
        ({"botom": "3x20"}, 'Did you mean "bottom"'),
        ({"bars": "8x20", "top": "2x12"}, "either"),
        ({"top": "2x12", "supports": {"top": "4x16"}}, "length"),
        ({"top": "2x12", "supports": {"length": "1 m", "tpo": "4x16"}}, 'Did you mean "top"'),
        ({"span": {"top": "4x16"}}, "needs supports"),
        ({"supports": SUPPORTS}, "span has no bars"),
        ({"bars": "8x20", "helical": True}, "needs stirrups"),
    ],
)
def test_a_doubtful_spelling_is_refused_with_the_right_one(keys, words):
    with pytest.raises(InputError, match="entry 1, reinforcement") as error:
        table(**keys)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("text", "strength", "ribbed", "cold_worked"),
    [("AE-215L", 2200, False, False), ("Acero AEH 400 N", 4100, True, False), ("aeh500f", 5100, True, True)],
)
def test_a_spanish_grade_tells_its_surface_and_its_make(text, strength, ribbed, cold_worked):
    grade = bar_grade(text)
    assert (grade.strength, grade.ribbed, grade.cold_worked) == (strength * KGF_PER_CM2, ribbed, cold_worked)


def test_a_block_may_select_a_slab_but_not_nothing():
    model = ModelBuilder("Slab")
    model.slab("S", [(0, 0, 3), (4, 0, 3), (4, 9, 3), (0, 9, 3)], 0.2, model.material("C25/30"))
    blocks = [{"select": select, "exposure": "XC1"} for select in ("IfcSlab", "IfcWall")]
    warnings = map(str, describe(model.file, load_settings({"members": blocks})).warnings)
    assert [text.split('"')[1] for text in warnings if "matches no member" in text] == ["IfcWall"]
