"""EH-80 on solved frames: hypotheses, equilibrium, sway, redistribution, and strips."""

import math
from itertools import pairwise

import pytest

import ifccheck
from ifccheck.codes.eh80.rules import chart_factor
from ifccheck.model.results import Status
from sample_models.builder import ModelBuilder
from tests.concrete_models import BEAM_BARS, COLUMN_BARS
from tests.models import FORK, ROLLER, clause, clauses, reasons, result, value

BARS = BEAM_BARS | {"top": "3x20"}


class Site(ModelBuilder):
    def __init__(self):
        super().__init__("Frames")
        self.concrete, self.profile = self.material("C25/30", "concrete"), self.rectangle("300x500", 0.5, 0.3)
        self.dead = self.case("G", "DEAD_LOAD_G")

    def beam(self, name, y, xs, supports, load=0.0):
        """`supports` is by x."""
        for x, fixity in supports.items():
            self.support((x, y, 0), fixity)
        made = []
        for n, (start, end) in enumerate(pairwise(xs)):
            made.append(self.bar(f"{name}{n or ''}", (start, y, 0), (end, y, 0), self.profile, self.concrete))
            self.line_load(self.dead, made[-1], (0, 0, -load))
        return made[0]

    def check(self, members=(), bars=BARS, **options):
        settings = {
            "defaults": {"self_weight": False, "limit_states": ["ultimate"]},
            "members": [{"select": "IfcStructuralCurveMember", "reinforcement": bars}, *members],
            "code": {"eh80": options},
        }
        return ifccheck.check(self.file, ["eh80"], settings)


def moment(results, name):
    return value(result(results, name), "36.1", "My,d")


def test_each_hypothesis_governs_in_its_turn():
    site = Site()
    sources = {"Q": "LIVE_LOAD_Q", "S": "SNOW_S", "W": "WIND_W", "E": "EARTHQUAKE_E"}
    cases = {name: site.case(name, source) for name, source in sources.items()}
    loads = {"I": {"Q": 5, "S": 2}, "II": {"Q": 5, "W": 8}, "III": {"Q": 5, "W": 1, "E": -12}, "Up": {"W": -20}}
    for y, (name, own) in enumerate(loads.items()):
        bar = site.beam(name, y, (0, 4), {0: FORK, 4: ROLLER}, 10e3)
        for case, load in own.items():
            site.line_load(cases[case], bar, (0, 0, -1e3 * load))
    found = [moment(site.check(), name) / 2e3 for name in loads]
    assert found == pytest.approx([1.6 * 17, 1.44 * 23, 1.28 * 15 + 12, 0.81 * 10 - 1.44 * 20])
    results = site.check(unlikely_together=True, exposed_site=True, damage="C", rigorous=True)
    assert moment(results, "I") / 2e3 == pytest.approx(1.71 * (15 + 0.8 * 2))
    assert moment(results, "III") / 2e3 == pytest.approx(0.8 * 1.71 * 15 + 12.25)


def test_a_cantilever_that_nearly_balances_its_span_lifts_the_far_support():
    site = Site()
    site.beam("Seesaw", 0, (0, 4, 7.8), {0: FORK, 4: ROLLER}, 10e3)
    site.beam("Steady", 5, (0, 4, 6), {0: FORK, 4: ROLLER}, 10e3)
    assert "lifts" in reasons(result(site.check(), "Seesaw"))
    results = site.check([{"select": "Name=Seesaw", "code": {"eh80": {"counterweight": "10 kN"}}}])
    assert value(result(results, "Seesaw"), "35", "Td") == pytest.approx(1.6 / 1.3 * 5e3 * 3.8**2 / 4 - 0.9 * 20e3)
    assert result(results, "Steady").status is Status.PASS


def test_only_a_redundant_and_ductile_support_sheds_its_moment():
    site = Site()
    site.beam("Fixed", 0, (0, 6), {0: "fixed", 6: "fixed"}, 30e3)
    site.beam("Brittle", 5, (0, 6), {0: "fixed", 6: "fixed"}, 30e3)
    site.beam("Balcony", 10, (0, 4, 6), {0: FORK, 4: ROLLER}, 30e3)
    heavy = {"select": "Name=Brittle", "reinforcement": BARS | {"top": "4x32"}}
    results = site.check([heavy], redistribution=0.15)
    assert moment(results, "Fixed") == pytest.approx(-0.85 * 48e3 * 3)
    assert moment(results, "Brittle") == pytest.approx(48e3 * 1.5)
    assert moment(results, "Balcony") == pytest.approx(-48e3 * 2)


def portal(wind):
    site = Site()
    for x in (0, 5):
        site.support((x, 0, 0))
        site.bar(f"C{x}", (x, 0, 0), (x, 0, 4), site.rectangle("400x400", 0.4, 0.4), site.concrete)
    site.line_load(site.dead, site.bar("B", (0, 0, 4), (5, 0, 4), site.profile, site.concrete), (0, 0, -20e3))
    site.node_load(site.case("W", "WIND_W"), (0, 0, 4), (wind, 0, 0))
    return site


def test_a_frame_that_drifts_too_far_is_incomplete_unless_it_is_braced():
    stiff, soft = (result(portal(wind).check(bars=COLUMN_BARS), "C0") for wind in (20e3, 120e3))
    assert (clause(stiff, "43.4").status, stiff.status) == (Status.PASS, Status.PASS)
    assert "H/750" in reasons(soft)
    # 4 m·√(10 MN/(29.7 GPa·I)) is 0.23 and 0.33, against 0.3 for one storey.
    for inertia, braced in ((0.1, True), (0.05, False)):
        walls = {"height": "4 m", "storeys": 1, "load": "10 MN", "inertia": inertia, "fck": "25 MPa"}
        assert ("H/750" not in reasons(result(portal(120e3).check(bars=COLUMN_BARS, bracing=walls), "C0"))) == braced


@pytest.mark.parametrize(
    ("fixity", "sways", "factor"),
    [((1, 1), False, 0.5), ((0, 0), False, 1), ((1, 0), False, 0.7), ((1, 0), True, 2), ((1, 1), True, 1)],
)
def test_the_charts_give_the_five_basic_cases(fixity, sways, factor):
    assert chart_factor(fixity, sways) == pytest.approx(factor)


def test_slab_strips_and_plain_walls_have_their_own_rules():
    model = ModelBuilder("Floors")
    concrete = model.material("C25/30", "concrete")
    for name, x in (("Sound", 0), ("Sparse", 20)):
        for side in (0, 4):
            model.wall(f"Wall {x + side}", (x + side, 0, 0), (x + side, 9, 0), 2.8, 0.25, concrete)
        model.slab(name, [(x, 0, 3), (x + 4, 0, 3), (x + 4, 9, 3), (x, 9, 3)], 0.2, concrete)
    bars = {"grade": "B500S", "cover": "25 mm", "bottom": "12@150", "top": "10@200"}
    settings = {
        "defaults": {"use": "residential", "limit_states": ["ultimate"]},
        "members": [
            {"select": "Name=Sound", "reinforcement": bars | {"distribution": "10@200"}},
            {"select": "Name=Sparse", "reinforcement": bars | {"distribution": "6@300"}},
        ],
        "walls": [{"select": "IfcWall", "plain": True}],
    }
    results = ifccheck.check(model.file, ["eh80"], settings)
    sound, sparse, wall = (result(results, name) for name in ("Sound", "Sparse", "Wall 0"))
    assert clause(sparse, "38.3 (across)").utilisation == pytest.approx(0.0015 * 0.2 * 0.3 / (math.pi * 9e-6))
    assert {clause(sound, number).status for number in ("36.1", "38.3 (across)", "39.1.4.2.2")} == {Status.PASS}
    assert "39.1.3.3.1 (spacing)" not in clauses(sound)
    assert {"46.6", "46.8"} <= clauses(wall) <= {"46.6", "46.7", "46.8"}
    assert wall.status is Status.PASS
