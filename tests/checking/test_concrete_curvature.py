"""Integrating M/EI gives the closed forms, and the frame's own deflections."""

import numpy as np
import pytest

from ifccheck.checking.bars import Bars
from ifccheck.checking.concrete.curvature import CurvatureGauge
from ifccheck.model.forces import MY
from tests.codes.eh80_service_models import beam, structure_of


@pytest.fixture(scope="module")
def bars():
    structure = structure_of({"span": beam(g=1.0), "cantilever": beam(g=1.0, length=3.0, cantilever=True)})
    return Bars(structure, structure.runs, structure.has_forces)


def peaks(bars, curvature):
    spans = bars.spans(lambda run: run.deflection_z)
    highest = spans.highest(CurvatureGauge(bars, spans).measure(curvature))[0]
    return highest[~spans.overhangs][0], highest[spans.overhangs][0]


def test_a_uniform_load_gives_the_closed_forms(bars):
    moment = bars.case_effects.forces[MY][:1]
    assert peaks(bars, moment) == pytest.approx((5 * 6**4 / 384, 3**4 / 8))


def test_a_constant_curvature_sags_a_span_and_lifts_a_cantilever(bars):
    ones = np.ones((1, len(bars.x)))
    assert peaks(bars, ones) == pytest.approx((6**2 / 8, 0))
    assert peaks(bars, -ones) == pytest.approx((0, 3**2 / 2))


def test_a_root_that_turns_adds_to_a_cantilever_alone(bars):
    spans = bars.spans(lambda run: run.deflection_z)
    tilted = np.array([0, 0, -0.01])[:, None, None] * bars.along[None]
    turn = CurvatureGauge(bars, spans).root_turn(tilted, np.zeros((1, len(bars.x))))[0]
    assert turn == pytest.approx(0.01 * bars.along * spans.overhangs)


@pytest.mark.parametrize("both", [True, False])
def test_soft_ends_shed_moment_as_the_force_method_says(bars, both):
    def moments(x):
        """The frame's, that of a unit redundant, and the flexibility."""
        unit = np.ones_like(x) if both else 1 - x
        return 18 * x * (1 - x) - (3 if both else 4.5) * unit, unit, 1 + 3 * (2 * x - 1) ** 2

    x = np.linspace(0, 1, 2001)
    moment, unit, soft = moments(x)
    moment -= unit * np.trapezoid(moment * unit * soft) / np.trapezoid(unit**2 * soft)
    sag = max(36 * np.trapezoid(moment * soft * np.minimum(x * (1 - at), at * (1 - x)), x) for at in x[::40])

    spans = bars.spans(lambda run: run.deflection_z)
    elastic, _, soft = moments(spans.position[None])
    held = np.broadcast_to([[True], [both]], (2, len(bars.x)))
    found = CurvatureGauge(bars, spans).measure_held(elastic * soft, elastic, held)
    assert found[0, ~spans.overhangs].max() == pytest.approx(sag, rel=0.03)
