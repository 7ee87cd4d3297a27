import numpy as np
from pytest import approx

from ifccheck.analysis.solver import Solver
from ifccheck.model.frame import HINGED, RIGID
from tests.analysis.frames import EIY, make_frame

TREE = make_frame([(0, 0, 0), (0, 3, 0), (0, 5, 0), (4, 0, 0)], [(0, 1), (1, 2), (0, 3)], {0: RIGID})


def test_end_forces_are_what_the_nodes_exert_in_world_axes():
    solver, loads = Solver(TREE), np.zeros((4, 6, 1))
    loads[2, 2] = 1e3
    displacements = solver.displacements(loads)
    assert displacements[2, 2, 0] == approx(1e3 * 125 / 3 / EIY)
    assert solver.end_forces(displacements)[0, :, 0] == approx([0, 0, -1e3, -5e3, 0, 0, 0, 0, 1e3, 2e3, 0, 0], abs=1e-6)


def test_a_load_reaches_the_bars_between_it_and_the_ground():
    solver = Solver(TREE)
    assert solver.reached([1], []).tolist() == [True, False, False]
    assert solver.reached([], [1]).tolist() == [True, True, False]
    assert not solver.reached([0], []).any()


def test_a_load_on_a_mechanism_reaches_the_bars_that_move_and_those_that_hold_them():
    points = [(0, 0, 0), (3, 0, 0), (3, 0, -2), (0, 9, 0), (1, 9, 0), (2, 9, 0)]
    frame = make_frame(points, [(0, 1), (1, 2, {"joints": (HINGED, RIGID)}), (3, 4), (4, 5)], {0: RIGID})
    assert Solver(frame).reached([2], []).tolist() == [True, True, False, False]
    assert Solver(frame).reached([4], []).tolist() == [False, False, True, True]
