"""One-way slabs, joist floors, flat slabs and plain walls through IFC, against statics."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.force_rows import force_rows
from ifccheck.extract.records import RebarRecord
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.forces import MY, N
from ifccheck.model.loads import GRAVITY
from ifccheck.model.text import InputError, Source
from ifccheck.pipeline import describe, run
from ifccheck.pipeline.concrete import add_slabs_and_walls
from ifccheck.pipeline.forces import find_forces
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder

G, Q = 1500.0, 3000.0
LOADS = {"floor_loads": [{"permanent": "1.5 kN/m2", "imposed": "3 kN/m2"}]}
BARS = {"grade": "B500S", "cover": "25 mm", "bottom": "12@200", "top": "10@200", "distribution": "8@250"}
RIBS = {"spacing": "0.7 m", "width": "120 mm", "topping": "50 mm", "along": "y"}


class Site(ModelBuilder):
    """Small buildings side by side, each from its own x."""

    def __init__(self):
        super().__init__("Slabs")
        self.concrete, self.post = self.material("C25/30"), self.rectangle("300x300", 0.3, 0.3)

    def columns(self, name, xs, ys):
        for i, x in enumerate(xs):
            for j, y in enumerate(ys):
                self.solid("IfcColumn", f"{name} C{i}{j}", (x, y, 0), (x, y, 3), self.post, self.concrete)

    def framed(self, name, xs, length):
        self.columns(name, xs, (0, length))
        beam = self.rectangle("300x500", 0.5, 0.3)
        for i, x in enumerate(xs):
            self.solid("IfcBeam", f"{name} B{i}", (x, 0, 2.75), (x, length, 2.75), beam, self.concrete)
        for y in (0, length):
            self.solid("IfcBeam", f"{name} E{y}", (xs[0], y, 2.75), (xs[-1], y, 2.75), beam, self.concrete)

    def floor(self, name, x, y, holes=(), top=3):
        rings = [[(a, c, top), (b, c, top), (b, d, top), (a, d, top)] for a, b, c, d in [(*x, *y), *holes]]
        return self.slab(name, rings[0], 0.2, self.concrete, rings[1:])


def site():
    model = Site()
    model.framed("Two", (0, 4, 8), 9)
    model.floor("Two spans", (0, 8), (0, 9))
    for x, name in enumerate(("Overhang", "Walled", "Holed", "Drawn"), start=1):
        model.framed(name, (20 * x, 20 * x + 4), 9)
        holes = [(61.5, 62.5, 4, 5)] * (name == "Holed")
        model.floor(name, (20 * x, 20 * x + 4 + 1.5 * (name == "Overhang")), (0, 9), holes)
    model.wall("Partition", (42, 0, 3), (42, 9, 3), 2.5, 0.1, model.concrete, load_bearing=False)
    for x, name in ((100, "Square"), (120, "Joists")):
        model.framed(name, (x, x + 5), 5)
        model.floor(name, (x, x + 5), (0, 5))
    model.columns("Flat", (140, 145, 150), (0, 5, 10))
    model.floor("Flat", (139.85, 150.15), (-0.15, 11))
    for x in (160, 164):
        model.wall(f"Wall {x}", (x, 0, 0), (x, 9, 0), 2.8, 0.25, model.concrete, load_bearing=True)
    model.floor("On walls", (160, 164), (0, 9))
    model.floor("Ground", (0, 8), (0, 9), top=0)
    model.footing("Pad", (20, 0, 0), (1, 1), 0.4, model.concrete)
    return model


def mesh():
    """Ø12 at 150 mm along X and Ø8 at 250 mm along Y in "Drawn"; Ø16 at 100 mm both ways over a column of "Flat"."""
    lines = [([(80, y, 2.831), (84, y, 2.831)], 0.012) for y in np.arange(0.05, 9, 0.15)]
    lines += [([(x, 0, 2.841), (x, 9, 2.841)], 0.008) for x in np.arange(80.1, 84, 0.25)]
    for at in np.arange(-1.45, 1.5, 0.1):
        lines += [([(143.5, 5 + at, 2.967), (146.5, 5 + at, 2.967)], 0.016)]
        lines += [([(145 + at, 3.5, 2.951), (145 + at, 6.5, 2.951)], 0.016)]
    return tuple(RebarRecord(0, "", np.array(line, dtype=float), size, ("B500S",)) for line, size in lines)


SETTINGS = LOADS | {
    "members": [
        {"select": 'Name="Two spans"', "reinforcement": BARS | {"supports": {"top": "16@200", "length": "1 m"}}},
        {"select": "Name=Joists", "ribs": RIBS, "reinforcement": {"cover": "20 mm", "bottom": "2x12"}},
    ],
    "walls": [{"select": 'Name="Wall 160"', "plain": True}],
}


class Solved:
    def __init__(self, model, given, rebar=()):
        settings = load_settings(given)
        described = describe(model.file, settings)
        described = replace(described, model=replace(described.model, rebar=rebar))
        forces = find_forces(described, settings, None)
        add_slabs_and_walls(described, forces)
        self.members = {member.name: member for member in described.members}
        self.skipped = {each.name: str(each.reason) for each in described.skipped}
        self.rows = list(force_rows(forces.structures[-1], {}))

    def cases(self, name, case, force=MY):
        guid = self.members[name].guid
        return np.array([row.forces[force] for row in self.rows if row.guid == guid and row.case.startswith(case)])

    def gaps(self, name):
        return " ".join(map(str, self.members[name].gaps))


@pytest.fixture(scope="module")
def solved():
    return Solved(site(), SETTINGS, mesh())


def test_two_spans_have_the_moments_of_a_continuous_beam(solved):
    finishes, imposed = solved.cases("Two spans", "Finishes"), solved.cases("Two spans", "Imposed")
    assert finishes.min() == pytest.approx(-G * 4**2 / 8, rel=1e-3)
    assert imposed.sum(axis=0).min() == pytest.approx(-Q * 4**2 / 8, rel=1e-3)
    assert imposed.max() == pytest.approx(49 / 512 * Q * 4**2, rel=1e-3)
    slab = solved.members["Two spans"]
    assert (slab.ifc_class, slab.design.strip.kind, slab.axis.length) == ("IfcSlab", StripKind.SLAB, pytest.approx(8))
    assert not slab.gaps


def test_the_bars_of_the_supports_lie_over_each_support(solved):
    design = solved.members["Two spans"].design

    def top(x):
        return sum(bar.area for bar in design.reinforcement.bars if bar.z > 0 and bar.start.x <= x <= bar.end.x)

    assert [top(x) * 1e6 for x in (0, 2, 3, 4, 5.1, 8)] == pytest.approx([1005, 393, 1005, 1005, 393, 1005], abs=1)
    assert design.strip.distribution_steel == pytest.approx(201e-6, rel=1e-3)


def test_an_overhang_is_loaded_apart_from_its_span(solved):
    imposed = solved.cases("Overhang", "Imposed")
    assert (imposed.min(), imposed.max()) == pytest.approx((-Q * 1.5**2 / 2, Q * 4**2 / 8), rel=1e-3)


def test_a_partition_across_the_span_is_a_point_load(solved):
    bare = solved.cases("Holed", "Self-weight").max()
    weight = bare / (4**2 / 8) / 0.2
    assert 2300 < weight / GRAVITY < 2600
    assert solved.cases("Walled", "Self-weight").max() - bare == pytest.approx(weight * 0.1 * 2.5 * 4 / 4, rel=1e-3)
    assert not solved.gaps("Walled")


def test_an_opening_is_a_gap(solved):
    assert "opening" in solved.gaps("Holed")


def test_a_joist_floor_is_one_rib_and_loads_two_of_its_beams(solved):
    rib = solved.members["Joists"]
    assert pytest.approx(0.7 * 0.05 + 0.12 * 0.15) == rib.section.A
    assert rib.axis.axes[0] == pytest.approx([0, 1, 0])
    assert solved.cases("Joists", "Imposed").max() == pytest.approx(Q * 0.7 * 5**2 / 8, rel=1e-3)


def test_the_bars_of_the_model_give_their_area_per_metre(solved):
    design = solved.members["Drawn"].design
    steel = design.reinforcement
    assert (steel.source, steel.cover) == (Source.MODEL, pytest.approx(0.025))
    assert sum(bar.area for bar in steel.bars) == pytest.approx(math.pi * 0.012**2 / 4 / 0.15)
    assert design.strip.distribution_steel == pytest.approx(math.pi * 0.008**2 / 4 / 0.25)


def drawn_slab(places, **block):
    model = Site()
    model.framed("Drawn", (0, 4), 9)
    model.floor("Drawn", (0, 4), (0, 9))
    bars = tuple(RebarRecord(0, "", np.array([(0, y, 2.831), (4, y, 2.831)]), 0.012, ("B500S",)) for y in places)
    given = LOADS | ({"members": [{"select": "Name=Drawn", **block}]} if block else {})
    return Solved(model, given, bars).members["Drawn"]


def test_a_block_s_grade_replaces_that_of_a_slab_s_bars():
    slab = drawn_slab(np.arange(0.05, 9, 0.15), reinforcement={"grade": "B400S"})
    assert {bar.grade.strength for bar in slab.design.reinforcement.bars} == {400e6}


@pytest.mark.parametrize("first", [4.06, 4.2, 4.35])
def test_a_band_with_no_bars_weakens_some_strip_wherever_it_lies(first):
    slab = drawn_slab([*np.arange(first, 0, -0.25), *np.arange(first + 0.9, 9, 0.25)])
    bars = slab.design.reinforcement.bars
    middles = np.arange(2, slab.axis.length, 10)
    assert min(sum(bar.start.x < x < bar.end.x for bar in bars) for x in middles) <= 1


def test_what_has_no_strip_is_listed_with_its_reason(solved):
    words = {"Square": "two directions", "Flat": "punching", "Ground": "ground", "Pad": "foundation"}
    words |= {"Wall 164": "plain", "Partition": "plain"}
    assert solved.skipped.keys() == words.keys()
    assert all(word in solved.skipped[name] for name, word in words.items())


def test_bare_columns_know_their_slab_and_its_edges(solved):
    (inner,), (corner,) = (solved.members[f"Flat C{at}"].design.flat_slabs for at in ("11", "02"))
    assert sorted(inner.edges) == pytest.approx([5.15, 5.15, 5.15, 6], abs=0.002)
    assert sorted(corner.edges) == pytest.approx([0.15, 1, 10.15, 10.15], abs=0.002)
    assert (inner.thickness, inner.depth, inner.grade.strength()) == pytest.approx((0.2, 0.159, 25e6))
    assert inner.top_steel == pytest.approx([math.pi * 0.016**2 / 4 / 0.1] * 2)
    assert corner.top_steel is None
    assert solved.members["Two C10"].design.flat_slabs is None


def test_a_flange_reaches_halfway_to_the_next_beam_or_to_the_edge(solved):
    assert solved.members["Two B1"].design.slab.overhangs == pytest.approx((1.85, 1.85))
    assert sorted(solved.members["Overhang B1"].design.slab.overhangs) == pytest.approx([1.35, 1.85])


def test_a_plain_wall_carries_half_of_the_span_off_its_middle(solved):
    assert solved.cases("Wall 160", "Imposed", N).sum(axis=0) == pytest.approx(-Q * 2, rel=0.01)
    assert np.abs(solved.cases("Wall 160", "Imposed").sum(axis=0)) == pytest.approx(Q * 2 * 0.25 / 6, rel=0.01)
    assert not solved.members["Wall 160"].design.strip.free_top
    assert not solved.gaps("Wall 160")


def one_bay():
    model = Site()
    model.framed("Bay", (0, 4), 9)
    model.floor("Slab", (0, 4), (0, 9))
    return model


def test_loads_that_a_strip_does_not_count_are_gaps():
    model = one_bay()
    model.solid("IfcColumn", "Post", (2, 2, 3), (2, 2, 5), model.post, model.concrete)
    model.wall("Upper", (0, 6, 3), (4, 6, 3), 2.5, 0.2, model.concrete, load_bearing=True)
    given = {"line_loads": [{"select": "IfcSlab", "action": "imposed", "value": "5 kN/m"}]}
    gaps = Solved(model, given).gaps("Slab")
    assert all(words in gaps for words in ("A member or a point load", '"Upper"', "of the settings", "its own weight"))


def test_a_run_by_a_steel_code_lists_no_slab():
    results = run(one_bay().file, load_settings(LOADS), ["mv103"]).results
    assert "Slab" not in {each.member.name for each in results.members} | {each.name for each in results.skipped}


def test_ribs_that_make_no_tee_are_refused():
    with pytest.raises(InputError, match="exceed their width"):
        load_settings({"members": [{"select": "IfcSlab", "ribs": RIBS | {"width": "0.8 m"}}]})
