"""What buckling and second-order forces do to verdicts."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.force_rows import force_rows
from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.stability import FrameStability
from ifccheck.checking.checker import check_structure, solved_combinations
from ifccheck.checking.code import Code, Options, SecondOrder, clause
from ifccheck.checking.combinations import Hypothesis
from ifccheck.codes.mv103 import Mv103
from ifccheck.model.forces import MZ
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import Action, LimitState, LoadCase
from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.member import DesignData, Member
from ifccheck.model.results import Kind, Status
from ifccheck.model.structure import Structure
from ifccheck.model.text import Source
from tests.analysis.frames import BALL, BEAM, EIZ, FORK, INF, STEEL, at_node, case, make_frame

L = 5.0
CRITICAL = math.pi**2 * EIZ / (2 * L) ** 2
RESISTANCE = 1e5
LEAN = 0.005
S275 = Material("S275", MaterialKind.STEEL, Grade("S275", ((1.0, 275e6),), 410e6), Source.MODEL, STEEL)


@clause("1", "Bending", Kind.SECTION)
def bending(view, forces, sheet):
    moment = sheet.let("M", "|Mz|", np.abs(forces.Mz))
    sheet.compare("MR", "given", RESISTANCE, moment >= 0)


class Plain(Code):
    id = title = "plain"
    material = MaterialKind.STEEL
    options_type = Options
    clauses = (bending,)

    def __init__(self, rule=None):
        super().__init__()
        self.rule = rule

    def second_order(self):
        return self.rule

    def hypotheses(self):
        def factors(case):
            return (1.0,) if case.action is Action.PERMANENT else (0.0, 1.0)

        return [Hypothesis("U", LimitState.ULTIMATE, factors), Hypothesis("S", LimitState.SERVICE, factors)]

    def obstacle(self, section, material):
        return None

    def view(self, bars):
        return bars


def structure_of(frame, *cases, **design):
    frame = replace(frame, bars=tuple(replace(bar, member=at) for at, bar in enumerate(frame.bars)))
    members = [
        Member(str(bar.member), "", "IfcColumn", None, S275, BEAM, design=DesignData(**design)) for bar in frame.bars
    ]
    solver = Solver(frame)
    solution = analyse(solver, cases)
    runs = find_runs(frame, solver, np.zeros(len(members)))
    everywhere = np.ones(len(members), dtype=bool)
    return Structure(members, frame.bars, runs, cases, solution, everywhere, FrameStability(solver, solution, cases))


def post(turn=0.0):
    c, s = math.cos(turn), math.sin(turn)
    axes = np.array([[0, 0, 1], [s, -c, 0], [c, s, 0]])
    return make_frame([(0, 0, 0), (0, 0, L)], [(0, 1, {"axes": axes})], {0: RIGID})


def post_with_beam_and_neighbour():
    points = [(0, 0, 0), (0, 0, L), (4, 0, L), (9, 0, 0), (9, 0, L)]
    bars = [(0, 1), (1, 2, {"joints": (BALL, HINGED)}), (3, 4)]
    return make_frame(points, bars, {0: RIGID, 2: (INF, *FORK[1:]), 3: RIGID})


@pytest.mark.parametrize("code", [Plain(), Plain(SecondOrder(lambda height, columns: LEAN))])
def test_what_buckles_fails_and_what_leans_on_it_does_not_pass(code):
    loads = case(at_node(1, z=-2 * CRITICAL), at_node(4, z=-CRITICAL / 2))
    verdicts = check_structure(structure_of(post_with_beam_and_neighbour(), loads), code)
    assert [result.status for result in verdicts.results.values()] == [Status.FAIL, Status.INCOMPLETE, Status.PASS]
    assert verdicts.results[0].governing.kind is Kind.BUCKLING
    assert verdicts.results[0].utilisation == pytest.approx(2, rel=1e-3)
    assert verdicts.stability.critical_factor == pytest.approx(0.5, rel=1e-3)
    assert verdicts.stability.sways


def test_below_the_buckling_load_no_verdict_changes():
    structure = structure_of(post(), case(at_node(1, y=1e3, z=-CRITICAL / 2)))
    verdicts = check_structure(structure, Mv103())
    assert verdicts.results == check_structure(replace(structure, stability=None), Mv103()).results
    assert verdicts.stability.critical_factor == pytest.approx(2 / 1.33, rel=1e-3)
    assert not verdicts.second_order


def test_mv103_fails_a_buckled_frame_under_its_own_clause():
    result = check_structure(structure_of(post(), case(at_node(1, z=-CRITICAL))), Mv103()).results[0]
    assert [check.utilisation for check in result.checks if check.label == "2.1"] == pytest.approx([1.33], rel=1e-3)


def test_a_restraint_in_the_settings_prevents_the_mode():
    verdicts = check_structure(
        structure_of(post_with_beam_and_neighbour(), case(at_node(4, z=-CRITICAL)), buckling_factor_y=0.0), Plain()
    )
    assert verdicts.stability.critical_factor == pytest.approx(1, rel=1e-3)
    strut = make_frame([(0, 0, 0), (L, 0, 0)], [(0, 1)], {0: FORK, 1: (0, *FORK[1:])})
    verdicts = check_structure(structure_of(strut, case(at_node(1, x=-8 * CRITICAL)), buckling_factor_z=0.0), Plain())
    assert verdicts.stability.critical_factor == pytest.approx(2, rel=1e-3)


def test_the_worst_of_thousands_of_combinations_is_found():
    cases = [LoadCase(f"Q{at}", Action.IMPOSED, (at_node(1, z=(-1) ** at * CRITICAL / 12),)) for at in range(12)]
    assert check_structure(structure_of(post(), *cases), Plain()).stability.critical_factor == pytest.approx(
        2, rel=1e-3
    )


@pytest.mark.parametrize("turn", [0.0, 0.5, math.pi / 4, 2.0])
def test_a_code_gets_second_order_forces_with_its_imperfection_however_the_model_is_turned(turn):
    load = CRITICAL / 2
    k = math.sqrt(load / EIZ)
    structure = structure_of(post(turn), case(at_node(1, z=-load)))
    verdicts = check_structure(structure, Plain(SecondOrder(lambda height, columns: LEAN * height / L / columns)))
    exact = LEAN * load * math.tan(k * L) / k
    check = verdicts.results[0].governing
    assert check.utilisation == pytest.approx(exact / RESISTANCE, rel=1e-3)
    rows = {row.case: row.forces for row in force_rows(*solved_combinations(structure, [verdicts]))}
    assert len(rows) == 1 + 4
    assert abs(rows[check.combination][MZ, 0]) == pytest.approx(exact, rel=1e-3)


def test_a_stiff_frame_leans_with_first_order_forces():
    structure = structure_of(post(), case(at_node(1, y=1e3, z=-CRITICAL / 20)))
    verdicts = check_structure(structure, Plain(SecondOrder(lambda height, columns: LEAN, needed_below=10)))
    assert verdicts.results[0].utilisation == pytest.approx((1e3 + LEAN * CRITICAL / 20) * L / RESISTANCE)
    assert not verdicts.stability.sways
    assert not solved_combinations(structure, [verdicts])[1]


def test_the_columns_of_a_row_are_counted_in_each_direction():
    places = [(x, y) for x in (0, 6, 12) for y in (0, 5)]
    points = [(x, y, z) for x, y in places for z in (0, L)]
    frame = make_frame(points, [(2 * at, 2 * at + 1) for at in range(6)], {2 * at: RIGID for at in range(6)})
    structure = structure_of(frame, case(*(at_node(2 * at + 1, z=-1e3) for at in range(6))))
    found = {tuple(sway.direction.round()): (sway.height, sway.columns) for sway in structure.stability.sway_directions}
    assert found == {(1, 0): (L, 3), (0, 1): (L, 2), (-1, 0): (L, 3), (0, -1): (L, 2)}
