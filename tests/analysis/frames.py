"""Small frames and loads for the solver's tests."""

import math
from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.mechanics.sections import build_section
from ifccheck.model.frame import RIGID, Bar, Frame, Support
from ifccheck.model.loads import Action, LineLoad, LoadCase, NodeLoad
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Dimensions, Shape

INF = math.inf
STEEL = Elasticity(E=210e9, G=81e9, density=7850.0, expansion=1.2e-5)
BEAM = build_section("100x200", Shape.RECTANGLE, Dimensions(h=0.2, b=0.1))
ROD = build_section("R20", Shape.ROUND, Dimensions(h=0.02, b=0.02))
EA, EIY, EIZ = STEEL.E * 0.02, STEEL.E * 0.1 * 0.2**3 / 12, STEEL.E * 0.2 * 0.1**3 / 12
BALL = (INF, INF, INF, 0.0, 0.0, 0.0)
FORK = (INF, INF, INF, INF, 0.0, 0.0)
ROLLER = (0.0, INF, INF, 0.0, 0.0, 0.0)


def axes_along(start, end):
    x = (end - start) / np.linalg.norm(end - start)
    y = np.cross([0.0, 0.0, 1.0] if abs(x[2]) < 0.999 else [1.0, 0.0, 0.0], x)
    y /= np.linalg.norm(y)
    return np.array([x, y, np.cross(x, y)])


def make_frame(points, bars, supports):
    """A bar is (start node, end node), then perhaps a dict of its other fields. Supports are {node: stiffness}."""
    nodes = np.array(points, dtype=float).reshape(-1, 3)
    made = []
    for first, second, *more in bars:
        fields = {"start": nodes[first], "end": nodes[second], "section": BEAM, "elasticity": STEEL, **dict(*more)}
        fields.setdefault("axes", axes_along(fields["start"], fields["end"]))
        made.append(Bar((first, second), **fields))
    return Frame(nodes, tuple(made), tuple(Support(node, held) for node, held in supports.items()))


def span(length, left=RIGID, right=RIGID, **fields):
    """One bar along X between two supports."""
    return make_frame([(0, 0, 0), (length, 0, 0)], [(0, 1, fields)], {0: left, 1: right})


def cantilever(length, **fields):
    return span(length, right=(0.0,) * 6, **fields)


def section_with(**properties):
    return replace(BEAM, **properties)


def vector(x=0.0, y=0.0, z=0.0, mx=0.0, my=0.0, mz=0.0):
    return np.array([x, y, z, mx, my, mz], dtype=float)


def at_node(node, **components):
    return NodeLoad(node, vector(**components))


def uniform(bar, length, **components):
    return LineLoad(bar, (0.0, length), np.array([vector(**components)] * 2))


def case(*loads, name="case"):
    return LoadCase(name, Action.PERMANENT, loads)


def solve(frame, *cases):
    return analyse(Solver(frame), cases)


def braced_bay(*diagonals, width=4.0, height=3.0):
    """A pinned bay in the XZ plane: feet 0 and 1, heads 2 and 3 above them, and node 4 at its centre."""
    points = [(0, 0, 0), (width, 0, 0), (0, 0, height), (width, 0, height), (width / 2, 0, height / 2)]
    foot = (INF, INF, INF, INF, 0.0, INF)
    return make_frame(points, [(0, 2), (1, 3), (2, 3, {"joints": (FORK, FORK)}), *diagonals], {0: foot, 1: foot})


def turned(frame, seed, shift=0.0):
    """The frame in a skew position, and the rotation that put it there."""
    turn = Rotation.random(rng=np.random.default_rng(seed)).as_matrix()
    bars = tuple(
        replace(bar, start=turn @ bar.start + shift, end=turn @ bar.end + shift, axes=bar.axes @ turn.T)
        for bar in frame.bars
    )
    supports = tuple(replace(support, axes=support.axes @ turn.T) for support in frame.supports)
    return Frame(frame.nodes @ turn.T + shift, bars, supports), turn


def at_starts(solution, forces):
    return forces[..., solution.stations.first[:-1]]


def combine(solution, *rows):
    return solution.combined(np.array(rows, dtype=float), np.arange(len(solution.stations.x)))
