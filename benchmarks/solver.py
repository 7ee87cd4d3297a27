"""Times the solver on a regular building: python benchmarks/solver.py BAYS_X BAYS_Y STOREYS [--braced]"""

import argparse
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product

import numpy as np

from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.splitting import split_bars
from ifccheck.analysis.ties import mark_ties
from ifccheck.mechanics.sections import build_section
from ifccheck.model.frame import HINGED, RIGID, Bar, Frame, Support
from ifccheck.model.loads import Action, LineLoad, LoadCase
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Dimensions, Shape

CASES = 5
COMBINATIONS = 10


def building(bays_x: int, bays_y: int, storeys: int, braced: bool) -> Frame:
    """A braced building has hinged beams, and crossed rods in every fourth bay of its outer walls."""
    steel = Elasticity(210e9, 81e9, 7850.0, 1.2e-5)
    beam = build_section("HEB300", Shape.I, Dimensions(h=0.3, b=0.3, tw=0.011, tf=0.019, r=0.027))
    rod = build_section("R24", Shape.ROUND, Dimensions(h=0.024, b=0.024))
    places = product(range(bays_x + 1), range(bays_y + 1), range(storeys + 1))
    number = {place: node for node, place in enumerate(places)}
    nodes = np.array(list(number)) * [6.0, 5.0, 3.5]
    bars = []
    for (i, j, k), node in number.items():
        links = [((i, j, k - 1), beam)] + [(other, beam) for other in ((i - 1, j, k), (i, j - 1, k)) if k]
        if braced and j in (0, bays_y) and i % 4 < 2:
            links.append(((i + 1 - 2 * (i % 4), j, k - 1), rod))
        if braced and i in (0, bays_x) and j % 4 < 2:
            links.append(((i, j + 1 - 2 * (j % 4), k - 1), rod))
        for other, section in links:
            if other in number:
                start, column = nodes[number[other]], other[:2] == (i, j)
                x = (nodes[node] - start) / np.linalg.norm(nodes[node] - start)
                y = np.cross([1.0, 0.0, 0.0] if column else [0.0, 0.0, 1.0], x)
                axes = np.array([x, y, np.cross(x, y)]) / [[1.0], [np.linalg.norm(y)], [np.linalg.norm(y)]]
                joint = HINGED if braced and not column else RIGID
                bars.append(Bar((number[other], node), start, nodes[node], axes, section, steel, (joint, joint)))
    return Frame(nodes, tuple(bars), tuple(Support(node, RIGID) for place, node in number.items() if not place[2]))


def load_cases(frame: Frame) -> list[LoadCase]:
    cases = []
    for index in range(CASES):
        values = np.tile([100.0 * np.cos(index), 100.0 * np.sin(index), -1e3, 0.0, 0.0, 0.0], (2, 1))
        loads = tuple(LineLoad(number, (0.0, bar.length), values) for number, bar in enumerate(frame.bars))
        cases.append(LoadCase(str(index), Action.IMPOSED, loads))
    return cases


@contextmanager
def timed(step: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    print(f"{step:<16}{time.perf_counter() - start:7.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", type=int, nargs=3)
    parser.add_argument("--braced", action="store_true")
    arguments = parser.parse_args()
    frame = building(*arguments.size, arguments.braced)
    loads = load_cases(frame)
    with timed("split, mark ties"):
        frame, cases, _ = split_bars(frame, loads)
        frame, ties = mark_ties(frame)
    with timed("factorise"):
        solver = Solver(frame)
    with timed(f"{CASES} cases"):
        solution = analyse(solver, cases)
    with timed(f"{COMBINATIONS} combinations"):
        solution.combined(np.random.default_rng(0).random((COMBINATIONS, CASES)), np.arange(len(solution.stations.x)))
    imbalance = np.abs(solution.applied + solution.reactions).max() / np.abs(solution.applied).max()
    print(
        f"{len(frame.bars)} bars, {len(ties)} ties, {solver.mechanism.sum()} in mechanisms, imbalance {imbalance:.0e}"
    )


if __name__ == "__main__":
    main()
