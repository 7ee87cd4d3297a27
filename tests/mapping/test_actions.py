import re
import tomllib

import numpy as np
import pytest

from ifccheck.extract.records import (
    CaseRecord,
    CombinationRecord,
    NodeForceRecord,
    SelfWeightRecord,
    SettlementRecord,
    TemperatureRecord,
)
from ifccheck.mapping.actions import classify_case, combination_limit_state

WEIGHT = SelfWeightRecord(None, np.array([0.0, 0.0, -1.0]))
HEAT = TemperatureRecord(1, 20.0, (0.0, 0.0))
FORCE = NodeForceRecord(1, np.ones(6))


@pytest.mark.parametrize(
    ("action", "names"),
    [
        ("permanent", "Dead|SDL|G|LC1 - G2|Extra_dead|SelfWeight|Peso propio|Ständige Last|Poids propre|恒载"),
        ("imposed", "Live|LL2|Q|Sobrecarga de uso|Nutzlast|Charge d'exploitation|Sovraccarico|活载"),
        ("snow", "Snow|Sobrecarga de nieve|Neve|Schneelast|Neige|Sneeuw|雪荷载"),
        ("wind", "WIND|Wx|W-Y|Wind +X|Wind SW|Viento 0|Vento|Windlast|Vent|风荷载"),
        ("seismic", "EQX|Sismo Y|Erdbeben|Séisme|地震"),
        ("thermal", "Temperature|Térmica|温度"),
        ("ultimate", "ULS 1|ELU2|GZT"),
        ("service", "ELS|SLS quasi-permanent"),
        (
            "unclassified",
            "|ST1|Services|Service|Service ducts|Window|Event|EQ|S|Roof|Office|Seismic mass|Non-permanent",
        ),
        ("unclassified", "DL+LL|Dead + W|G+Q|Wind ULS|Imposed displacement|Roof vent"),
    ],
)
def test_the_name_classifies_a_case_with_no_tag_and_the_report_says_so(action, names):
    for name in names.split("|"):
        result = classify_case(CaseRecord(name))
        assert result.action == action, name
        assert f'"{name}"' in str(result.assumption)


@pytest.mark.parametrize(
    ("name", "action_type", "source", "action"),
    [
        ("ST1", "PERMANENT_G", "", "permanent"),
        ("Services", "PERMANENT_G", "COMPLETION_G1", "permanent"),
        ("Case 3", "VARIABLE_Q", "WIND_W", "wind"),
        ("EQX", "EXTRAORDINARY_A", "EARTHQUAKE_E", "seismic"),
        ("Snow", "NOTDEFINED", "SNOW_S", "snow"),
    ],
)
def test_a_tag_that_tells_needs_no_assumption(name, action_type, source, action):
    result = classify_case(CaseRecord(name, action_type, source))
    assert (result.action, result.assumption) == (action, None)


@pytest.mark.parametrize(
    ("name", "action_type", "source", "why"),
    [
        ("Extra_dead", "VARIABLE_Q", "COMPLETION_G1", "do not all agree"),
        ("Case 2", "VARIABLE_Q", "COMPLETION_G1", "do not all agree"),
        ("Snow", "PERMANENT_G", "", "do not all agree"),
        ("Wind", "VARIABLE_Q", "LIVE_LOAD_Q", "do not all agree"),
        ("ULS 1", "VARIABLE_Q", "", "do not all agree"),
        ("Snow", "EXTRAORDINARY_A", "", "do not all agree"),
        ("Snow and wind", "VARIABLE_Q", "", "several actions"),
        ("Case 2", "VARIABLE_Q", "", "Neither"),
        ("Roof", "VARIABLE_Q", "", "Neither"),
        ("Truck", "EXTRAORDINARY_A", "IMPACT", "Neither"),
    ],
)
def test_doubt_leaves_a_case_unclassified_and_says_why(name, action_type, source, why):
    result = classify_case(CaseRecord(name, action_type, source))
    assert result.action == "unclassified"
    assert why in str(result.assumption)


def test_the_suggested_line_is_valid_toml_whatever_the_name():
    name = 'Dead "ñ" {0} C:\\x'
    advice = str(classify_case(CaseRecord(name, "VARIABLE_Q")).assumption)
    assert tomllib.loads(re.search(r"such as (.*) under \[load_cases\]", advice)[1]) == {name: "permanent"}


@pytest.mark.parametrize(
    ("name", "action_type", "loads", "action"),
    [
        ("1", "", (WEIGHT,), "permanent"),
        ("1", "", (SettlementRecord(1, np.ones(6)),), "permanent"),
        ("1", "VARIABLE_Q", (HEAT,), "thermal"),
        ("1", "PERMANENT_G", (HEAT,), "permanent"),
        ("Snow", "", (WEIGHT,), "snow"),
        ("1", "VARIABLE_Q", (WEIGHT,), "unclassified"),
        ("1", "", (WEIGHT, FORCE), "unclassified"),
        ("1", "", (SelfWeightRecord(None, np.array([0.1, 0.0, 0.0])),), "unclassified"),
    ],
)
def test_the_loads_decide_only_where_name_and_tag_allow(name, action_type, loads, action):
    assert classify_case(CaseRecord(name, action_type, loads=loads)).action == action


@pytest.mark.parametrize(
    ("name", "action", "category"),
    [
        ("Live office", "imposed", "office"),
        ("Sobrecarga cubierta", "imposed", "roof"),
        ("Almacén", "imposed", "storage"),
        ("Live", "imposed", None),
        ("Live roof terrace", "imposed", None),
        ("Roof snow", "snow", None),
    ],
)
def test_an_imposed_load_has_a_category_only_where_the_name_gives_one(name, action, category):
    result = classify_case(CaseRecord(name, "VARIABLE_Q"))
    assert (result.action, result.category) == (action, category)


@pytest.mark.parametrize(
    ("name", "purpose", "state"),
    [
        ("ULS 3: 1.35G + 1.5Q", "", "ultimate"),
        ("Combination 1", "Strength", "ultimate"),
        ("Service 2", "", "service"),
        ("LoadComb_1", "kmb_SLS", "service"),
        ("LoadComb_1", "kmb_Other", None),
        ("Dead + Service ducts", "", None),
        ("1.4 Dead + 1.6 Service", "", None),
        ("ELU", "SLS", None),
    ],
)
def test_the_limit_state_of_a_combination_comes_from_its_name_and_purpose(name, purpose, state):
    assert combination_limit_state(CombinationRecord(name, (), purpose)) == state
