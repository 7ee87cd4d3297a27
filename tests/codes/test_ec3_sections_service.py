"""Deflection and sway against closed forms."""

import pytest

from sample_models.builder import ModelBuilder
from tests.codes.ec3_sections import ipe300, solved
from tests.codes.test_ec3_sections import both_sides, holds
from tests.models import IPE300_IY, Span, clause, clauses, reasons, result

EI = 210e9 * IPE300_IY


@both_sides
@pytest.mark.parametrize(("preset", "limit"), [("recommended", 250), ("spain", 300)])
def test_deflection_under_the_characteristic_combination(share, status, preset, limit):
    load = share * 384 * EI / (5 * 10**3 * limit)
    beam = Span(10, grade="S235")
    beam.uniform(load / 2, beam.case("Dead", "DEAD_LOAD_G")).uniform(load / 2, beam.case("Live", "LIVE_LOAD_Q"))
    holds(clause(result(solved(beam, options={"preset": preset}, states=["service"]), "B"), "7.2.1"), share, status)


BATTENS = {"links": {"kind": "battens", "spacing": "800 mm", "plate": "150x10"}}


@pytest.mark.parametrize(("links", "share", "doubted"), [(BATTENS, 0.8, False), (BATTENS, 0.87, True), ({}, 0.5, True)])
def test_the_give_of_battens_counts_in_sway(links, share, doubted):
    # Shear adds 3·E·I/(Sv·h²) to the sway, which is 0.2 of it with Sv = 9.6 MN.
    inertia = 2 * (148e-8 + 32.2e-4 * 0.1299**2)
    model = ModelBuilder("Battened mast")
    model.bar("Top", (0, 0, 0), (0, 0, 6), ipe300(model), model.material("S235"))
    model.support((0, 0, 0))
    model.node_load(model.case("Wind", "WIND_W"), (0, 0, 6), (0, share * 3 * 210e9 * inertia / (6**2 * 300), 0))
    found = result(solved(model, {"section": "2UPN200 toe 150", **links}, states=["service"]), "Top")
    assert clause(found, "7.2.2").utilisation == pytest.approx(share, rel=0.05)
    assert ("give of its links" in reasons(found)) == doubted


def swayed(model, top, force):
    model.node_load(model.case("Wind", "WIND_W"), top, (force, 0, 0))
    return result(solved(model, states=["service"]), "Top")


@both_sides
def test_the_sway_of_one_storey(share, status):
    model = ModelBuilder("Mast")
    model.bar("Top", (0, 0, 0), (0, 0, 10), ipe300(model), model.material("S235"))
    model.support((0, 0, 0))
    found = swayed(model, (0, 0, 10), share * 3 * EI / (10**2 * 300))
    holds(clause(found, "7.2.2"), share, status)
    assert "7.2.2(H)" not in clauses(found)


@both_sides
def test_the_sway_of_several_storeys(share, status):
    model = ModelBuilder("Two storeys with stiff beams")
    steel, column, beam = model.material("S235"), ipe300(model), model.i_profile("Stiff", 3.0, 1.0, 0.05, 0.05)
    for level, name in ((0, "Foot"), (10, "Top")):
        model.bar(name, (0, 0, level), (0, 0, level + 10), column, steel)
        model.bar("Other", (12, 0, level), (12, 0, level + 10), column, steel)
        model.bar("Beam", (0, 0, level + 10), (12, 0, level + 10), beam, steel)
        for x in (0, 12):
            model.support((x, 0, level + 10), (False, True, False, False, False, False))
    model.support((0, 0, 0))
    model.support((12, 0, 0))
    found = swayed(model, (0, 0, 20), share * 24 * EI / (10**2 * 500))
    assert clause(found, "7.2.2(H)").utilisation == pytest.approx(share, rel=0.025)
    assert clause(found, "7.2.2(H)").status == status
