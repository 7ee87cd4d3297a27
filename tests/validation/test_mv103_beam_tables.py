"""The printed tables of 3.6 and chapter 5 of MV 103."""

import csv
import math

import numpy as np
import pytest

from ifccheck.codes.mv103.critical_moment import inelastic_factor, moment_about_held_flange
from ifccheck.codes.mv103.plates import FREE_EDGE, HELD_EDGES, box_wall, lipped_edge, plate_coefficient
from ifccheck.codes.mv103.steel import E, G
from ifccheck.codes.mv103.webs import normal_factor, real_comparison_stress, shear_factor
from tests.models import IPE300_IT, IPE300_IZ, IPE300_WY, KGF_PER_CM2, Span, checked, result, value

YIELD = {"A37": 2400, "A42": 2600, "A52": 3600}


def rows(shared, name):
    with (shared / "codes" / "data" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_tablas_5_2_and_5_4_are_reproduced_but_for_their_misprints(shared):
    table = rows(shared, "mv103-kr.csv")
    assert len(table) == 96
    for row in table:
        stresses = np.array(float(row["sigma_ideal_kgf_cm2"])), np.array(YIELD[row["grade"]])
        if row["status"] != "Kr_ocr_error":
            assert inelastic_factor(*stresses) == pytest.approx(float(row["Kr_printed"] or 1), abs=0.003)
        if row["status"] != "sigma_cor_from_rounded_Kr":
            printed = float(row["sigma_cor_printed_rows_reordered"])
            assert real_comparison_stress(*stresses) == pytest.approx(printed, rel=0.003)


@pytest.mark.parametrize("slenderness", [20, 75, 140])
@pytest.mark.parametrize("share", [0, 0.4, 1])
def test_tabla_3_9_is_reproduced(shared, slenderness, share):
    stocky = (FREE_EDGE, HELD_EDGES, lipped_edge(share), box_wall(share, 1), box_wall(share))
    names = {"sqrt": math.sqrt, "slenderness": slenderness, "theta": share, "b2": share, "b1": 1}
    for row, base in zip(rows(shared, "mv103-plate-limits.csv"), stocky, strict=True):
        printed = eval(row["eta"].replace("lambda", "slenderness").replace("^", "**"), names)
        assert plate_coefficient(base, slenderness) == pytest.approx(printed)


def test_tabla_5_3_is_reproduced():
    mixed = 0.5 * 10.5 / 1.1 + 0.5 * 29.9 - 15 * 0.25
    assert normal_factor(np.array([1, 0, -0.5, -1, -2]), 2.0) == pytest.approx([5, 10.5 / 1.1, mixed, 29.9, 29.9], 2e-3)
    assert shear_factor(np.array([0.5, 1, 2])) == pytest.approx([31.64, 11.66, 7.91])


@pytest.mark.parametrize(("ends", "alpha", "moment"), [({}, 1.0, 1 / 8), ({"start": "fixed", "end": None}, 2.38, 0.5)])
def test_deflections_agree_with_the_estimate_of_5_4_1(ends, alpha, moment):
    model = Span(8, **ends)
    model.uniform(500, model.case("G", "DEAD_LOAD_G"))
    stress = moment * 500 * 64 / IPE300_WY / KGF_PER_CM2 / 100
    found = value(result(checked(model), "B"), "5.4.2", "f")
    assert found * 1000 == pytest.approx(alpha * stress * 64 / 30, rel=0.03)


def test_the_moment_about_a_held_flange_is_below_that_of_theory():
    """Under uniform moment, theory gives (G·IT + π²·E·Iz·h²/(2·l²))/h; the annex, that over 1.74."""
    theory = (G * IPE300_IT + math.pi**2 * E * IPE300_IZ * 0.29**2 / (2 * 36)) / 0.29
    found = moment_about_held_flange(np.array([IPE300_IZ, IPE300_IT, 0]), 6.0, 0.29, 0.0)
    assert found == pytest.approx(theory / 1.74)
