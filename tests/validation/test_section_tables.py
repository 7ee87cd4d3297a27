"""Against the makers' and institutes' tables, and against sectionproperties. `pytest -s` prints the differences."""

import csv
import math
from collections import defaultdict

import pytest
import shapely
from sectionproperties.analysis import Section as Reference
from sectionproperties.pre import Geometry

from ifccheck.mechanics.sections import build_section, general_section
from ifccheck.model.section import Dimensions, Shape

SHAPES = {"I": Shape.I, "U": Shape.CHANNEL, "L": Shape.ANGLE, "RHS": Shape.RHS, "CHS": Shape.CHS}
SLOPES = {"IPN": 0.14, "UPN": 0.08, "C10": 1 / 6}
PLANE = "fe_minus_catalogue_A_I_W_percent"
# Column: the column that tells how far the exact value is from the table's, and the percentage allowed beyond that.
COLUMNS = {
    **dict.fromkeys(("A_m2", "Iy_m4", "Iz_m4", "Wel_y_m3", "Wel_z_m3", "Wpl_y_m3", "Wpl_z_m3"), (PLANE, 0.3)),
    "It_m4": ("fe_minus_catalogue_It_percent", 4.0),
    "Iw_m6": ("fe_minus_catalogue_Iw_percent", 2.0),
}
WITHOUT_RADII = 4.0


def section_of(row, column):
    h, b, tw, tf, r, r_edge = (float(row[f"{key}_m"] or 0) for key in ("h", "b", "tw", "tf", "r1", "r2"))
    slope = SLOPES.get(row["name"][:3], 0.0)
    if "tf is the mean" in row["note"]:
        # AISC gives the outstand's mean thickness, and works out Iw as if the flanges were parallel.
        slope = 0.0 if column == "Iw_m6" else slope
        tf += slope * tw / 2
    return build_section(row["name"], SHAPES[row["shape"].split()[0]], Dimensions(h, b, tw, tf, r, r_edge, slope))


def allowed_percent(row, column):
    exact, margin = COLUMNS[column]
    if column == "Wel_z_m3" and "rounded to whole cm3" in row["note"]:
        return 100 * 0.5e-6 / float(row[column])
    return abs(float(row[exact])) + margin if row[exact] else WITHOUT_RADII


def test_every_tabulated_section_is_matched(shared):
    with (shared / "codes/data/section-properties.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    misses, found = [], defaultdict(list)
    for row in rows:
        for column in filter(row.get, COLUMNS):
            percent = 100 * (getattr(section_of(row, column), column.rsplit("_", 1)[0]) / float(row[column]) - 1)
            found[column].append((round(percent, 1), row["name"]))
            if abs(percent) > allowed_percent(row, column):
                misses.append((row["name"], column, percent))
    for column, differences in found.items():
        print(column, min(differences), max(differences))
    assert len(rows) >= 40
    assert misses == []


@pytest.mark.parametrize(
    ("size", "It"),
    [
        (Dimensions(0.2, 0.2, 0.009, 0.015, 0.018), 59.28e-8),
        (Dimensions(0.3, 0.15, 0.0071, 0.0107, 0.015), 20.12e-8),
        (Dimensions(0.2, 0.1, 0.0056, 0.0085, 0.012), 6.98e-8),
    ],
    ids=["HEB200", "IPE300", "IPE200"],
)
def test_the_torsion_constant_is_that_of_the_european_tables(size, It):
    assert build_section("", Shape.I, size).It == pytest.approx(It, rel=5e-4)


def reference_for(section):
    """In millimetres."""
    outer, *holes = (1e3 * ring for ring in section.outline[0])
    geometry = Geometry(shapely.Polygon(outer, holes))
    reference = Reference(geometry.create_mesh(mesh_sizes=1e6 * section.A / 100, min_angle=15))
    reference.calculate_geometric_properties()
    reference.calculate_warping_properties()
    return reference


@pytest.mark.parametrize(
    ("shape", "size"),
    [
        (Shape.I, Dimensions(0.4, 0.2, 0.008, 0.012, b_bottom=0.3, tf_bottom=0.02)),
        (Shape.CHANNEL, Dimensions(0.2, 0.075, 0.0085, 0.0115, 0.0115, slope=0.08)),
        (Shape.ANGLE, Dimensions(0.15, 0.09, 0.01, 0.01, 0.012)),
        (Shape.TEE, Dimensions(0.1, 0.1, 0.01, 0.01, 0.01)),
        (Shape.C, Dimensions(0.2, 0.07, 0.004, 0.004, lip=0.02)),
        (Shape.Z, Dimensions(0.2, 0.07, 0.004, 0.004, lip=0.02)),
    ],
)
def test_closed_forms_and_the_mesh_agree_with_sectionproperties(shape, size):
    standard = build_section("", shape, size)
    reference = reference_for(standard)
    centre = [1e-3 * value for value in reference.get_sc_t()]
    for section, tolerance in ((standard, 0.08), (general_section("", standard.outline), 0.02)):
        It, Iw = section.It / (1e-12 * reference.get_j()), section.Iw / (1e-18 * reference.get_gamma())
        miss = math.dist(section.shear_centre, centre) / size.h
        print(f"{shape} as {section.shape}: It {It - 1:+.1%}, Iw {Iw - 1:+.1%}, shear centre {miss:.2%} of h")
        assert (It, Iw) == pytest.approx((1, 1), abs=tolerance)
        assert miss < tolerance / 3
        assert (1e12 * section.I_major, 1e12 * section.I_minor) == pytest.approx(reference.get_ip())
        assert math.sin(section.principal_angle - math.radians(reference.get_phi())) == pytest.approx(0, abs=1e-6)
