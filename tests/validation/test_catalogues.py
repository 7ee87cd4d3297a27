"""The catalogues' dimensions against tabulated properties. `pytest -s` prints the differences."""

import csv

import numpy as np
import pytest

from ifccheck.mapping.catalogue import families, sections_of
from ifccheck.mapping.sections import PlacedSection, SectionPlacer
from ifccheck.mapping.tables import read_table
from ifccheck.mechanics.sections import build_section

TABULATED = [family for family in families() if any(row["table_A_cm2"] for row in read_table(f"sections/{family}.csv"))]


@pytest.mark.parametrize("family", TABULATED)
def test_the_dimensions_give_the_sources_own_area_and_inertia(family):
    areas, inertias = [], []
    for row in read_table(f"sections/{family}.csv"):
        listed = sections_of(family)[row["name"]]
        section = build_section(listed.name, listed.shape, listed.size)
        areas.append(section.A * 1e4 / float(row["table_A_cm2"]) - 1)
        inertias.append(section.Iy * 1e8 / float(row["table_Iy_cm4"]) - 1)
    print(f"{family}: A {min(areas):+.1%} to {max(areas):+.1%}, Iy {min(inertias):+.1%} to {max(inertias):+.1%}")
    assert min(areas + inertias) > -0.04
    assert max(areas + inertias) < 0.03


def test_australian_channels_weigh_what_their_names_say():
    for row in read_table("sections/PFC-AS.csv"):
        listed = sections_of("PFC-AS")[row["name"]]
        mass = 7850 * build_section(listed.name, listed.shape, listed.size).A
        assert mass == pytest.approx(float(row["name"].partition("PFC")[2]), rel=0.005)


def test_published_sections_are_matched_from_their_names_alone(shared):
    with (shared / "codes/data/section-properties.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    placer, empty = SectionPlacer(), PlacedSection(None, np.eye(3))
    for row in rows:
        section = placer.replace(empty, row["name"]).section
        published = [float(row[column]) for column in ("A_m2", "Iy_m4")]
        assert pytest.approx(published, rel=0.01) == [section.A, section.Iy], row["name"]
        assert section.Iz == pytest.approx(float(row["Iz_m4"]), rel=0.02), row["name"]
