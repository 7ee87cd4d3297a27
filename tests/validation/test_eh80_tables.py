"""The tables of EH-80's articles 40 to 47, against a transcription from the gazette."""

import csv

import numpy as np
import pytest

from ifccheck.codes.eh80.service import cracking
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2, is_in_table, lap_factor, table_coefficient
from ifccheck.codes.eh80.service.deflection import PARTITIONS, SPAN_OVER_DEPTH
from ifccheck.codes.eh80.service.floors import least_distribution_steel
from ifccheck.model.reinforcement import BarGrade

COLUMNS = {"n_plain": 2200, "m_AEH-400": 4100, "m_AEH-500": 5100, "m_AEH-600": 6100}


def rows(shared, name):
    with (shared / "codes" / "data" / f"eh80-{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_tables_40_2_and_40_3(shared):
    for row in rows(shared, "anchorage"):
        fck = int(row["concrete"][2:]) * KP_PER_CM2
        for column, fyk in COLUMNS.items():
            grade = BarGrade(column, fyk * KP_PER_CM2, ribbed=column != "n_plain")
            assert is_in_table(grade, fck) == bool(row[column])
            if row[column]:
                assert table_coefficient(grade, fck) == int(row[column])


def test_table_41_2(shared):
    for row, close in zip(rows(shared, "lap-factors"), (True, False), strict=True):
        tabled = [float(cell) for name, cell in row.items() if name.startswith("tension")]
        assert [lap_factor(share, close) for share in (0.2, 0.25, 1 / 3, 0.5, 0.51)] == tabled


def test_the_cases_of_article_44(shared):
    for case, row in enumerate(rows(shared, "cracking")):
        ours = [table[case] for table in (cracking.K_BY_CASE, cracking.PLAIN_BY_CASE, cracking.RIBBED_BY_CASE)]
        name, *tabled = row.values()
        assert name == cracking.CASES[case]
        assert [*ours, 1000 * cracking.WIDTH_BY_CASE[case]] == pytest.approx(list(map(float, tabled)), rel=1e-4)


def test_the_depths_of_floors(shared):
    for ours, row in zip(SPAN_OVER_DEPTH, rows(shared, "floor-depth-span"), strict=True):
        names = [name.replace("none", "no_partitions") for name in PARTITIONS]
        assert list(ours) == [int(row[f"span_over_depth_{name}"]) for name in names]


@pytest.mark.parametrize(
    ("fyk", "tabled"), [(2200, (1.0, 1.5, 2.0)), (4200, (0.52, 0.79, 1.05)), (5000, (0.44, 0.66, 0.88))]
)
def test_the_distribution_steel_in_the_commentary_on_47_3(fyk, tabled):
    ours = least_distribution_steel(np.array([0.03, 0.06, 0.08]), fyk / 1.1 * KP_PER_CM2)
    assert ours * 1e4 == pytest.approx(tabled, abs=0.005)
