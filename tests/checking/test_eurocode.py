"""The combinations of EN 1990."""

import numpy as np
import pytest
from pydantic import ValidationError

from ifccheck.checking.combinations import combine
from ifccheck.checking.eurocode import CHARACTERISTIC, FREQUENT, QUASI_PERMANENT, EurocodeOptions, hypotheses
from ifccheck.codes.ec3.options import Ec3Options
from ifccheck.model.loads import Action, LimitState, LoadCase

G = LoadCase("G", Action.PERMANENT)
OFFICE = LoadCase("Q", Action.IMPOSED, category="office")
ROOF = LoadCase("R", Action.IMPOSED, category="roof")
SNOW, WIND = LoadCase("S", Action.SNOW), LoadCase("W", Action.WIND)


def factors(cases, label="", **options):
    state = LimitState.SERVICE if label else LimitState.ULTIMATE
    rows = [row for row in hypotheses(EurocodeOptions(**options)) if (row.limit_state, row.label) == (state, label)]
    found = combine(state, rows, cases, np.ones(len(cases), dtype=bool))
    return {tuple(found.factors(pick).round(6).tolist()) for pick in found.every()}


def heaviest(rows):
    return {row for row in rows if not any(other != row and min(np.subtract(other, row)) >= 0 for other in rows)}


def test_each_variable_action_leads_in_turn():
    expected = {(1.35, 1.5, 0.75, 0.9), (1.35, 1.05, 1.5, 0.9), (1.35, 1.05, 0.75, 1.5)}
    assert heaviest(factors([G, OFFICE, SNOW, WIND])) == expected


def test_uplift_meets_the_least_permanent_load():
    assert (1.0, 0.0, 1.5) in factors([G, OFFICE, WIND])


def test_expressions_a_and_b():
    assert heaviest(factors([G, OFFICE], expression="6.10ab")) == {(1.35, 1.05), (1.1475, 1.5)}


def test_the_imposed_load_of_a_roof_never_meets_snow():
    assert heaviest(factors([G, OFFICE, ROOF, SNOW])) == {
        (1.35, 1.5, 1.5, 0),
        (1.35, 1.5, 0, 0.75),
        (1.35, 1.05, 0, 1.5),
    }


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        (CHARACTERISTIC, {(1, 1, 0.6), (1, 0.7, 1)}),
        (FREQUENT, {(1, 0.5, 0), (1, 0.3, 0.2)}),
        (QUASI_PERMANENT, {(1, 0.3, 0)}),
    ],
)
def test_service_combinations(label, expected):
    assert heaviest(factors([G, OFFICE, WIND], label)) == expected


def test_an_unknown_category_takes_the_highest_psi():
    unknown = LoadCase("Q", Action.IMPOSED)
    assert heaviest(factors([G, unknown, WIND])) == {(1.35, 1.5, 1.5)}
    assert heaviest(factors([G, unknown], QUASI_PERMANENT)) == {(1, 0.8)}


def test_an_unclassified_case_acts_in_full_or_not_at_all():
    cases = [G, LoadCase("X", Action.UNCLASSIFIED), WIND]
    assert {row[1] for row in factors(cases)} == {0, 1.5}
    assert {row[1] for row in factors(cases, gamma_g=1.6)} == {0, 1.6}
    assert {row[1] for row in factors(cases, QUASI_PERMANENT)} == {0, 1}


def test_an_earthquake_acts_both_ways_with_the_lasting_loads_alone():
    rows = factors([G, OFFICE, WIND, LoadCase("E", Action.SEISMIC)])
    assert {row for row in rows if row[3]} == {(1, q, 0, e) for q in (0, 0.3) for e in (1, -1)}


def test_given_psi_replace_the_presets():
    assert (1.35, 1.5, 1.05) in factors([G, OFFICE, SNOW], psi={"snow": (0.7, 0.5, 0.2)})


@pytest.mark.parametrize("psi", [{"ofice": (0.7, 0.5, 0.3)}, {"snow": (1.2, 0, 0)}, {"snow": (0.5, 0, 0.2)}])
def test_bad_psi_are_refused(psi):
    with pytest.raises(ValidationError):
        EurocodeOptions(psi=psi)


def test_a_preset_fills_only_what_is_unset():
    options = Ec3Options(preset="spain", gamma_m1=1.1)
    assert (options.gamma_m0, options.gamma_m1, Ec3Options().gamma_m0) == (1.05, 1.1, 1.0)
