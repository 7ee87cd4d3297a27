import itertools

import numpy as np
import pytest

from ifccheck.checking import checker
from sample_models.builder import ModelBuilder
from tests.models import FORK, HEB200, IPE300, IPE300_A, ROLLER, Span, checked, clause, reasons, result, value

SOURCES = {"Dead": "DEAD_LOAD_G", "Live": "LIVE_LOAD_Q", "Snow": "SNOW_S", "Wind": "WIND_W", "Quake": "EARTHQUAKE_E"}


def loaded(**loads):
    """An 8 m² span term: the midspan moment of these spans is twice the load."""
    model = Span(4)
    model.cases = {name: model.case(name, SOURCES.get(name.rstrip("12"))) for name in loads}
    for name, load in loads.items():
        model.uniform(load * 1e3, model.cases[name])
    return model


def design_load(model, settings=None, **defaults):
    return value(result(checked(model, settings=settings, **defaults), "B"), "5.3.2", "My*") / 2e3


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        ({"Dead": 10, "Live": 8, "Wind": 2}, 13.3 + 1.5 * 8 + 1.33 * 2),
        ({"Dead": 10, "Live": 2, "Wind": 8}, 13.3 + 1.33 * 2 + 1.5 * 8),
        ({"Dead": 10, "Live": 5, "Snow": 4}, 13.3 + 1.5 * 9),
        ({"Dead": 10, "Wind": 5, "Snow": 4, "Live": 0.5}, 13.3 + 1.5 * 9),
        ({"Dead": 10, "Live": 4, "Wind": 4, "Snow": 4}, 1.33 * 22),
        ({"Dead": 10, "Live": 8, "Wind": -3}, 13.3 + 12),
        ({"Dead": 2, "Snow": 1, "Wind": -9}, 2 - 13.5),
        ({"Dead1": 10, "Dead2": -4, "Live": 1}, 13.3 - 4 + 1.5),
        ({"Dead": 10, "Wind1": 3, "Wind2": 4}, 13.3 + 6),
        ({"Dead": 10, "Live": 4, "Wind": 4, "Snow": 4, "Odd": 2}, 1.33 * 22 + 3),
        ({"Dead": 10, "Live": 5, "Snow": 2, "Wind": 4, "Quake": -30}, 10 + 0.8 * 5 + 1 + 1 + 30),
    ],
)
def test_tabla_2_1_gives_the_worst_load(loads, expected):
    assert design_load(loaded(**loads)) == pytest.approx(expected)


def test_settings_classify_exclude_and_ignore_cases():
    racks = {"action": "imposed", "category": "storage", "exclusive": "racks"}
    cases = {"A": "permanent", "B": racks, "C": racks, "D": "ignore"}
    assert design_load(loaded(A=10, B=3, C=4, D=50), {"load_cases": cases}) == pytest.approx(13.3 + 6)


def test_the_file_s_combinations_are_used_on_request_with_the_added_self_weight():
    model = loaded(Dead=10, Live=5)
    model.combination("ULS A", {model.cases["Dead"]: 1.2, model.cases["Live"]: 1.6})
    weight = IPE300_A * 7850 * 9.81 / 1e3
    assert design_load(model, combinations="model") == pytest.approx(20)
    assert design_load(model, combinations="model", self_weight=True) == pytest.approx(20 + 1.33 * weight, rel=1e-4)


def test_a_combination_peaks_between_the_stations_of_its_cases():
    model = Span(6)
    model.uniform(10e3, model.case("Dead", "DEAD_LOAD_G"))
    model.node_load(model.case("Live", "LIVE_LOAD_Q"), model.start, (0, 0, 0), (0, 14e3, 0))
    q, end = 13.3e3, 21e3
    peak = q * 36 / 8 + end / 2 + end**2 / (2 * q * 36)
    assert value(result(checked(model), "B"), "5.3.2", "My*") == pytest.approx(peak, rel=1e-6)


@pytest.mark.parametrize("self_weight", [False, True])
def test_factored_forces_alone_leave_deflection_unchecked(self_weight):
    found = result(checked(Span(3).uniform(5e3), self_weight=self_weight), "B")
    assert found.status == "incomplete"
    assert "limit_states" in reasons(found)


def test_service_forces_alone_never_pass():
    model = Span(3)
    model.uniform(5e3, model.case("SLS 1"))
    for states in (["ultimate", "service"], ["service"]):
        found = result(checked(model, limit_states=states), "B")
        assert (found.status, clause(found, "5.4.2").status) == ("incomplete", "pass")


def random_beam_column(seed, count):
    random = np.random.default_rng(seed)
    model = ModelBuilder("Many cases")
    profile = model.i_profile("I", **(HEB200 if seed % 2 else IPE300))
    bars = [model.bar(f"B{n}", (4 * n, 0, 0), (4 * n + 4, 0, 0), profile, model.material("A42")) for n in range(3)]
    for n in range(4):
        model.support((4 * n, 0, 0), ROLLER if n else FORK)
    sources = itertools.cycle(["DEAD_LOAD_G", "LIVE_LOAD_Q", "WIND_W", "LIVE_LOAD_Q", "SNOW_S", "LIVE_LOAD_Q"])
    for number in range(count):
        case = model.case(f"Case {number}", next(sources))
        model.line_load(case, bars[random.integers(3)], (0, *(random.normal(size=2) * (500, 6e3))))
        model.point_load(
            case, bars[random.integers(3)], random.uniform(0.5, 3.5), random.normal(size=3) * (4e4, 1e3, 1e4)
        )
    return model


@pytest.mark.parametrize("seed", range(4))
def test_the_search_finds_what_trying_every_combination_finds(seed, monkeypatch):
    model = random_beam_column(seed, 11)
    searched = checked(model)
    monkeypatch.setattr(checker, "TRY_ALL_UP_TO", 10**6)
    for found, exact in zip(searched.members, checked(model).members, strict=True):
        assert found.results[0].utilisation == pytest.approx(exact.results[0].utilisation, rel=1e-6)


def test_many_cases_do_not_explode(monkeypatch):
    tried = []
    forces = checker.Checker._forces
    monkeypatch.setattr(checker.Checker, "_forces", lambda *given: tried.append(len(given[2])) or forces(*given))
    checked(random_beam_column(1, 15))
    # The check itself, and the trials for the advice.
    assert 0 < sum(tried) < 3000
