import numpy as np
import pytest

from ifccheck.extract.records import ProfileRecord
from ifccheck.mapping.sections import PlacedSection, SectionPlacer
from ifccheck.mechanics.sections import build_section
from ifccheck.model.section import Dimensions, Make, Shape
from ifccheck.model.text import Source

X, Y, Z = BEAM = np.eye(3)
ON_ITS_SIDE = np.array([X, Z, -Y])
COLUMN = np.array([Z, -Y, X])
IPE300 = (Shape.I, 300, 150, 7.1, 10.7)


def profile(name, shape, *millimetres):
    return ProfileRecord(name, shape, Dimensions(*(value / 1000 for value in millimetres)) if millimetres else None)


def place(record, *names):
    return SectionPlacer().place(record, BEAM, None, names)


def replaced(record, text, axes=BEAM, cardinal_point=None):
    placer = SectionPlacer()
    return placer.replace(placer.place(record, axes, cardinal_point), text)


def test_a_named_i_with_no_fillets_is_rolled_and_gains_the_catalogues():
    placed = place(profile("", *IPE300), "BEAM", "IPE-Beams:IPE 300:4711")
    assert (placed.section.name, placed.section.make, placed.warnings) == ("IPE300", Make.ROLLED, ())
    assert pytest.approx(53.8e-4, rel=2e-3) == placed.section.A
    assert "root fillets" in str(*placed.assumptions)


def test_an_outline_is_recognised_before_its_name_is_read():
    outline = build_section("", Shape.I, profile("", *IPE300).dimensions).outline
    assert place(ProfileRecord("IPE300", Shape.GENERAL, outline=outline)).section.dimensions.r == pytest.approx(0.015)


def test_plates_stay_as_modelled():
    size = place(profile("IPE300", Shape.I, 299.5, 150, 7, 10.5)).section.dimensions
    assert (size.h, size.tw, size.tf, size.r) == pytest.approx((0.2995, 0.007, 0.0105, 0.015))


@pytest.mark.parametrize(
    ("record", "area", "Iz"),
    [
        (profile("UNP200", Shape.CHANNEL, 200, 75, 8.5, 11.5), 32.2e-4, 148e-8),
        (profile("C10X20", Shape.CHANNEL, 254, 69.6, 9.63, 11.07), 37.87e-4, 116.5e-8),
    ],
)
def test_a_tapered_channel_drawn_with_parallel_flanges_gains_its_slope(record, area, Iz):
    section = place(record).section
    assert pytest.approx((area, Iz), rel=0.02) == (section.A, section.Iz)


@pytest.mark.parametrize(
    ("record", "name"),
    [
        (profile("IPE330", *IPE300), "IPE300"),
        (profile("IPE300", Shape.I, 300, 150, 7.1, 9), "I 300×150×7.1×9"),
        (profile("250×700", Shape.RECTANGLE, 700, 200), "Rectangle 200×700"),
        (profile("HEB200", Shape.RECTANGLE, 200, 200), "Rectangle 200×200"),
        (profile("RHS 200x100x6", Shape.RECTANGLE, 200, 100), "Rectangle 100×200"),
    ],
)
def test_where_name_and_geometry_disagree_the_geometry_is_used_with_a_warning(record, name):
    placed = place(record)
    assert (placed.section.name, placed.section.dimensions) == (name, record.dimensions)
    assert name in str(*placed.warnings)


@pytest.mark.parametrize(
    "record",
    [
        profile("30x30", Shape.RECTANGLE, 300, 300),
        profile("300x400", Shape.RECTANGLE, 300, 400),
        profile("PL1/2x10-7/8", Shape.RECTANGLE, 12.7, 276.2),
        profile('36" x 53"', Shape.RECTANGLE, 914.4, 1346.2),
        profile("1800 x 1200 x 450mm", Shape.RECTANGLE, 450, 1000),
        profile("Axis 12/13 C30/37", Shape.RECTANGLE, 450, 300),
        profile("Girder 22x84", *IPE300),
        profile("D20", *IPE300),
        profile("HSS8X4X1/4", Shape.RHS, 203.2, 101.6, 6.35, 6.35),
        profile("K60*3", Shape.CHS, 60, 60, 3, 3),
        profile("L150x90x10", Shape.ANGLE, 90, 150, 10, 10),
        profile("UB406*140*46", Shape.I, 403.2000122, 142.1999969, 6.8000002, 11.1999998),
    ],
    ids=lambda record: record.name,
)
def test_other_units_turns_and_stray_numbers_raise_no_warning(record):
    assert place(record).warnings == ()


def test_an_unnamed_i_takes_the_catalogues_name_but_not_its_fillets():
    section = place(profile("", *IPE300)).section
    assert (section.name, section.dimensions.r, section.make) == ("IPE300", 0, Make.WELDED)


def test_a_name_that_is_no_section_is_cut_to_its_type():
    assert place(profile("Concrete-Beam:Lintel:123", Shape.RECTANGLE, 500, 300)).section.name == "Lintel"


def test_a_name_with_no_geometry_gives_the_catalogues_section():
    placed = place(profile("HE 200 B", Shape.GENERAL))
    assert placed.section.Iy == pytest.approx(5696e-8, rel=2e-3)
    assert "no geometry" in str(*placed.assumptions)


@pytest.mark.parametrize("name", ["30x30", "K80/4", "IPE200 HEB200", "Beam D20", "2 UPN200", "HEB200 cut"])
def test_a_doubtful_name_with_no_geometry_is_a_gap(name):
    placed = place(profile(name, Shape.GENERAL))
    assert (placed.section, len(placed.gaps)) == (None, 1)


def test_a_members_mark_is_not_taken_for_its_section():
    assert place(profile("", Shape.GENERAL), "D20").section is None
    assert place(profile("D20", Shape.GENERAL)).section.shape is Shape.ROUND


@pytest.mark.parametrize(
    ("name", "make", "area"),
    [
        ("SHS100x100x5", Make.COLD_FORMED, 18.4e-4),
        ("SHS100x100x5 hot-dip galvanised", Make.COLD_FORMED, 18.4e-4),
        ("HFSHS100x100x5", Make.HOT_FINISHED, 18.7e-4),
        ("Hot Finished SHS:100x100x5:77", Make.HOT_FINISHED, 18.7e-4),
    ],
)
def test_a_hollow_section_is_hot_finished_only_where_its_name_says_so(name, make, area):
    section = place(profile(name, Shape.RHS, 100, 100, 5, 5)).section
    assert (section.make, section.A) == (make, pytest.approx(area, rel=4e-3))


def test_members_that_differ_only_in_their_names_share_a_section():
    placer, record = SectionPlacer(), profile("", *IPE300)
    first, second = (placer.place(record, BEAM, None, [name]).section for name in ("IPE:IPE300:1", "B7 IPE 300"))
    assert first is second


def test_a_replacement_keeps_the_web_and_the_cardinal_point_and_shows_both():
    placed = replaced(profile("IPE330", *IPE300), "HEB200", ON_ITS_SIDE, 8)
    assert (placed.section.name, placed.section.source, placed.warnings) == ("HEB200", Source.SETTINGS, ())
    assert placed.axes[2] == pytest.approx(Y)
    assert placed.centroid @ placed.axes[1:] == pytest.approx(0.1 * Y)
    assert "IPE300 with HEB200" in str(*placed.assumptions)


@pytest.mark.parametrize(
    ("old", "text", "axes", "z", "h"),
    [
        (profile("", Shape.RECTANGLE, 300, 500), "IPE300", COLUMN, Y, 0.3),
        (profile("", Shape.RECTANGLE, 400, 300), "450x350", COLUMN, X, 0.45),
        (profile("", Shape.RECTANGLE, 500, 300), "600x250", BEAM, Z, 0.25),
        (profile("", Shape.RHS, 100, 200, 5, 5), "RHS250x150x8", BEAM, Z, 0.15),
        (profile("", Shape.RECTANGLE, 80, 8), "FL100x10", BEAM, Z, 0.1),
        (profile("", Shape.CHS, 100, 100, 5, 5), "IPE300", ON_ITS_SIDE, Z, 0.3),
        (profile("unknown", Shape.GENERAL), "IPE300", ON_ITS_SIDE, Y, 0.3),
    ],
)
def test_a_replacement_of_another_shape_lies_as_the_old_one_did(old, text, axes, z, h):
    placed = replaced(old, text, axes)
    assert (*placed.axes[2], placed.section.dimensions.h) == pytest.approx((*z, h))
    assert placed.gaps == ()


def test_a_replaced_channel_opens_to_the_same_side():
    old, upside_down = profile("", Shape.CHANNEL, 200, 80, 6, 11), np.array([X, -Y, -Z])
    assert replaced(old, "UPN240").section.shear_centre[0] < 0
    assert replaced(old, "UPN240", upside_down).section.shear_centre[0] > 0


def test_a_member_with_no_profile_takes_the_section_of_the_settings():
    placed = SectionPlacer().replace(PlacedSection(None, BEAM), "T80")
    assert placed.section.dimensions.h == pytest.approx(0.08)
    assert "recalled" in str(placed.assumptions[1])
