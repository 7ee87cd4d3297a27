"""Tapered struts against closed forms and MV 103 Tabla 3.7."""

import math

import pytest
from scipy.optimize import brentq

from ifccheck.mechanics.varying import tapered_inertia


@pytest.mark.parametrize("form", ["linear", "parabolic", "stepped"])
def test_a_slight_taper_is_a_prism(form):
    assert tapered_inertia(2.0, 1.999, form, "both", 0.3) == pytest.approx(2, rel=1e-3)


@pytest.mark.parametrize(("ends", "share"), [("both", 0.4), ("both", 0.8)])
def test_a_stepped_strut_has_timoshenkos_load(ends, share):
    def balance(c):
        k = math.pi * math.sqrt(c)
        return math.tan(k * (1 - share) / 2 / math.sqrt(0.2)) * math.tan(k * share / 2) - 1 / math.sqrt(0.2)

    exact = brentq(balance, 0.2, min(1, 0.2 / (1 - share) ** 2) - 1e-9)
    assert 0.995 < tapered_inertia(1.0, 0.2, "stepped", ends, share) / exact <= 1


@pytest.mark.parametrize(
    ("form", "ends", "share", "printed"),
    [
        ("linear", "start", 0.0, 0.509),
        ("linear", "end", 0.3, 0.639),
        ("linear", "both", 0.0, 0.665),
        ("linear", "both", 0.5, 0.927),
        ("parabolic", "start", 0.0, 0.676),
        ("parabolic", "both", 0.0, 0.834),
    ],
)
def test_tapers_are_near_the_printed_table(form, ends, share, printed):
    assert tapered_inertia(4.0, 1.0, form, ends, share) / 4 == pytest.approx(printed, rel=0.04)
