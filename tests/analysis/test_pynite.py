"""Seeded random space frames against Pynite, an independent program."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from Pynite import FEModel3D

from ifccheck.model.forces import N
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import LineLoad, NodeLoad, PointLoad
from tests.analysis.frames import BALL, INF, ROD, STEEL, case, combine, make_frame, section_with, solve, vector

TOLERANCE = 1e-8
DIRECTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
SLIDING = (INF, 0, INF, INF, 0, INF)
BEAM_JOINTS = [(RIGID, RIGID), (HINGED, RIGID), (RIGID, BALL), (HINGED, BALL), (RIGID, SLIDING), (SLIDING, RIGID)]


def random_frame(rng, braced):
    places = list(product(range(3), range(2), range(3)))
    points = np.array(places) * [5.0, 4.0, 3.0] + rng.uniform(-0.6, 0.6, (len(places), 3))
    bars = []
    for (a, low), (b, high) in product(enumerate(places), repeat=2):
        step = tuple(np.subtract(high, low))
        if step == (0, 0, 1) or (step in [(1, 0, 0), (0, 1, 0)] and low[2]):
            A, Iy, Iz, It = rng.uniform(1, 5, 4) * [2e-3, 4e-5, 1e-5, 2e-6]
            joints = BEAM_JOINTS[0 if step[2] else rng.integers(len(BEAM_JOINTS))]
            bars.append((a, b, {"section": section_with(A=A, Iy=Iy, Iz=Iz, It=It), "joints": joints}))
        elif braced and step in [(1, 0, 1), (-1, 0, 1), (0, 1, 1), (0, -1, 1)]:
            bars.append((a, b, {"section": ROD, "joints": (HINGED, BALL), "tension_only": True}))
    feet = [RIGID, (INF, INF, 5e7, 2e6, 3e6, INF)]
    return make_frame(points, bars, {node: feet[rng.integers(2)] for node, at in enumerate(places) if not at[2]})


def random_loads(rng, frame):
    loads = [NodeLoad(node, rng.normal(0, 1e4, 6)) for node in range(len(frame.nodes))]
    for index, bar in enumerate(frame.bars):
        if not bar.tension_only:
            start, end, point = np.append(np.sort(rng.random(2)), rng.random()) * bar.length
            values = np.array([vector(*rng.normal(0, 4e3, 3)) for _ in range(2)])
            loads += [LineLoad(index, (start, end), values), PointLoad(index, point, rng.normal(0, 5e3, 6))]
    return loads


def pynite_frame(frame, rng):
    """Pynite turns the sections; the frame comes back with the same axes."""
    model = FEModel3D()
    model.add_material("steel", STEEL.E, STEEL.G, 0.3, 0.0)
    for node, point in enumerate(frame.nodes):
        model.add_node(str(node), *point)
    for support in frame.supports:
        model.def_support(str(support.node), *(stiffness == INF for stiffness in support.stiffness))
        for name, stiffness in zip(("DX", "DY", "DZ", "RX", "RY", "RZ"), support.stiffness, strict=True):
            if stiffness < INF:
                model.def_support_spring(str(support.node), name, stiffness)
    for index, bar in enumerate(frame.bars):
        name, section = str(index), bar.section
        model.add_section(name, section.A, section.Iy, section.Iz, section.It)
        model.add_member(name, *map(str, bar.nodes), "steel", name, rng.uniform(0, 360))
        model.def_releases(name, *(stiffness == 0 for joint in bar.joints for stiffness in joint))
    bars = (replace(bar, axes=model.members[str(index)].T()[:3, :3]) for index, bar in enumerate(frame.bars))
    return model, replace(frame, bars=tuple(bars))


def load_pynite(model, loads):
    for load in loads:
        for axis, direction in enumerate(DIRECTIONS):
            if isinstance(load, NodeLoad):
                model.add_node_load(str(load.node), direction, load.value[axis])
            elif isinstance(load, PointLoad):
                model.add_member_pt_load(str(load.bar), direction, load.value[axis], load.x)
            elif axis < 3:
                model.add_member_dist_load(str(load.bar), direction, *load.values[:, axis], *load.x)


def pynite_effects(member, x):
    forces = [-member.axial(x), member.shear("Fy", x), member.shear("Fz", x), -member.torque(x)]
    return [*forces, -member.moment("My", x), -member.moment("Mz", x)]


def differences(seed):
    """The largest differences in force and in displacement, as shares of the largest value of each component."""
    rng = np.random.default_rng(seed)
    model, frame = pynite_frame(random_frame(rng, braced=False), rng)
    loads = random_loads(rng, frame)
    load_pynite(model, loads)
    model.analyze_linear(check_stability=False)
    solution = solve(frame, case(*loads))
    np.testing.assert_allclose(solution.reactions, -solution.applied)
    first, x = solution.stations.first, solution.stations.x
    ours, theirs = [], []
    for index, bar in enumerate(frame.bars):
        member = model.members[str(index)]
        for station in range(first[index], first[index + 1]):
            at = min(x[station], member.L() * (1 - 1e-12))
            if np.isclose(x[first[index] : first[index + 1]], at).sum() == 1:
                ours.append(
                    [*solution.cases.forces[:, 0, station], *bar.axes @ solution.cases.displacements[:, 0, station]]
                )
                theirs.append(
                    [*pynite_effects(member, at), *(member.deflection(way, at) for way in ("dx", "dy", "dz"))]
                )
                if SLIDING in bar.joints:
                    # Pynite draws a bar from node to node, even where it slides off one.
                    ours[-1][7] = theirs[-1][7] = 0.0
    return np.abs(np.subtract(ours, theirs)).max(axis=0) / np.abs(theirs).max(axis=0)


@pytest.mark.parametrize("seed", range(4))
def test_forces_and_deflections_agree_with_pynite(seed):
    assert differences(seed).max() < TOLERANCE


@pytest.mark.parametrize("seed", range(4))
def test_tension_only_bracing_agrees_with_pynite(seed):
    """Pynite never brings a slack tie back, so it solves with our slack ties removed, and must confirm the choice."""
    rng = np.random.default_rng(seed)
    model, frame = pynite_frame(random_frame(rng, braced=True), rng)
    loads = random_loads(rng, frame)
    solution = solve(frame, case(*loads))
    ours = combine(solution, (1,)).forces[:, 0, solution.stations.first[:-1]].T
    ties = [index for index, bar in enumerate(frame.bars) if bar.tension_only]
    slack = [index for index in ties if abs(ours[index, N]) < 1e-3]
    for index in slack:
        model.sections[str(index)].A *= 1e-12
    load_pynite(model, loads)
    model.analyze_linear(check_stability=False)
    theirs = np.array([pynite_effects(member, 0.0) for member in model.members.values()])
    assert len(slack) > 5
    assert [index for index in ties if theirs[index, N] < 0] == slack
    assert np.abs(ours - theirs).max() < TOLERANCE * np.abs(theirs).max()
