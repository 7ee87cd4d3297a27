import pytest

from ifccheck.mapping.building import map_building
from ifccheck.mapping.frame import map_frame
from ifccheck.model.steel_details import Plate
from sample_models.builder import ModelBuilder
from tests.mapping.pairs import channels, described, gaps, notes, plate
from tests.models import IPE300, Span

WELDED = {"h": 0.6, "b": 0.2, "tw": 0.008, "tf": 0.017}
WELDED_A = 2 * 0.2 * 0.017 + 0.566 * 0.008


def girder(size=WELDED):
    model = ModelBuilder("Girder")
    model.beam = model.solid("IfcBeam", "B", (0, 0, 0), (6, 0, 0), model.i_profile("G", **size), model.material("S275"))
    return model


def pierce(model, profile, x, z=0.0, through=(0, 1, 0)):
    origin = (x, -0.5 * through[1], z - 0.5 * through[2])
    place = (origin, through, (1, 0, 0))
    opening = model.product("IfcOpeningElement", "Hole", place, model.extrusion(profile, 1.0), None)
    model.rooted("IfcRelVoidsElement", RelatingBuildingElement=model.beam, RelatedOpeningElement=opening)
    return model


def only(model, **block):
    (member,) = described(model, **block).members
    return member


def test_corrosion_thins_the_section_and_keeps_the_yield_of_the_rolled_plate():
    member = only(girder(), thickness_loss="1 mm")
    assert pytest.approx(2 * 0.198 * 0.015 + 0.568 * 0.006) == member.section.A
    assert member.material.grade.strength(member.section.thickness) == 265e6
    assert "from 113.3 to 93.48 cm²" in notes(member)


def test_a_corroded_member_keeps_its_weight_in_both_kinds_of_frame():
    found = described(girder(), thickness_loss="1 mm")
    (stick,) = map_building(found.model, found.mapped, found.overrides).building.sticks
    found = described(
        Span(profile=lambda m: m.i_profile("G", **WELDED)), select="IfcStructuralCurveMember", thickness_loss="1 mm"
    )
    (bar,) = map_frame(found.model, found.mapped.bars).frame.bars
    for each in (stick, bar):
        assert 0.9 * WELDED_A > each.section.A
        assert each.section.A * each.elasticity.density == pytest.approx(7850 * WELDED_A)


def test_corrosion_thins_the_links_too():
    links = {"kind": "battens", "spacing": "500 mm", "plate": "120x10"}
    assert only(channels(0.1), thickness_loss="1 mm", links=links).design.links.plate == Plate(0.118, 0.008)


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ({"thickness_loss": "4 mm"}, "eats through"),
        ({"holes": "30x22"}, "too large or too many"),
        ({"section": "L50x5", "holes": "1x40"}, "too large or too many"),
        ({"web_openings": {"height": "570 mm", "round": True, "at": ["3 m"]}}, "as high as the web"),
        ({"web_openings": {"height": "200 mm", "round": True, "at": ["7 m"]}}, "beyond the member"),
        ({"taper": {"least": "HEB600"}}, "not a smaller section"),
        ({"taper": {"least": "UPN100"}}, "not a smaller section"),
    ],
)
def test_a_detail_that_does_not_fit_is_a_gap(block, words):
    assert words in gaps(only(girder(), **block))


def test_each_given_detail_is_among_the_assumptions():
    member = only(
        girder(),
        holes="2x22",
        stiffeners={"spacing": "1.5 m", "plate": "90x10"},
        web_openings={"height": "200 mm", "length": "300 mm", "spacing": "900 mm"},
        taper={"least": "IPE300"},
        bearing_length="120 mm",
        load_level="centre",
        links={"kind": "continuous"},
    )
    for words in (
        "2 × 22",
        "every 1500",
        "90×10",
        "300 mm long",
        "every 900",
        "IPE300",
        "120 mm",
        "centre",
        "no effect",
    ):
        assert words in notes(member)
    assert not member.gaps


def test_a_tested_yield_keeps_the_tensile_strength_of_the_named_grade():
    assert only(girder(), yield_strength="300 MPa").material.grade.fu == only(girder()).material.grade.fu > 300e6


def test_round_openings_are_read_from_the_body():
    model = girder()
    for x in (1.5, 4.0):
        pierce(model, model.round("", 0.3), x)
    member = only(model)
    openings = member.design.web_openings
    assert openings.round and not member.gaps
    assert (openings.height, openings.length, *openings.at) == pytest.approx((0.3, 0.3, 1.5, 4.0), abs=0.003)


def test_an_opening_a_little_off_centre_is_widened_to_cover_both_sides():
    model = girder()
    openings = only(pierce(model, model.rectangle("", 0.2, 0.4), 2.0, z=0.03)).design.web_openings
    assert (openings.height, openings.length, *openings.at, openings.round) == pytest.approx((0.26, 0.4, 2.0, False))


@pytest.mark.parametrize("place", [{"z": 0.15}, {"through": (0, 0, 1)}])
def test_an_opening_far_off_centre_or_in_a_flange_stays_a_gap_until_the_settings_describe_it(place):
    model = girder()
    pierce(model, model.round("", 0.1), 2.0, **place)
    assert "has openings" in gaps(only(model))
    assert not only(model, web_openings={"height": "400 mm", "round": True, "at": ["2 m"]}).gaps


@pytest.mark.parametrize(("depths", "ends"), [((0.6, 0.3), "end"), ((0.3, 0.6), "start")])
def test_a_tapered_extrusion_has_its_largest_section_and_a_taper(depths, ends):
    model = girder(WELDED | {"h": depths[0]})
    shape = model.beam.Representation.Representations[-1]
    last = model.i_profile("G", **WELDED | {"h": depths[1]})
    shape.Items = [model.file.create_entity("IfcExtrudedAreaSolidTapered", *shape.Items[0], last)]
    member = only(model)
    taper = member.design.taper
    assert (member.section.dimensions.h, taper.least.dimensions.h, taper.ends) == (0.6, 0.3, ends)
    assert not member.gaps


@pytest.mark.parametrize(
    ("size", "places", "spacing"),
    [(WELDED, (0.1, 2, 4.5, 5.9), 2.5), (WELDED, (2, 4), None), (IPE300, (0.1, 5.9), None)],
)
def test_a_plate_girder_gets_its_stiffeners_if_both_ends_have_them(size, places, spacing):
    model = girder(size)
    for x in places:
        for side in (1, -1):
            plate(model, (x, side * (size["tw"] / 2 + 0.035), 0), (0.01, 0.07, size["h"] - 2 * size["tf"]))
    found = only(model).design.stiffeners
    assert (found and (found.spacing, found.plate, found.sides)) == (spacing and (spacing, Plate(0.07, 0.01), 2))
