"""Frames whose restraints are plain to an engineer, and the tests that must hold for all of them."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solver import Solver
from ifccheck.mechanics.sections import build_section
from ifccheck.model.frame import HINGED, RIGID, Frame
from ifccheck.model.section import Dimensions, Shape
from tests.analysis.frames import BALL, FORK, INF, ROD, make_frame

IPE160 = build_section("IPE160", Shape.I, Dimensions(0.16, 0.082, 0.005, 0.0074, 0.009))
IPE400 = build_section("IPE400", Shape.I, Dimensions(0.4, 0.18, 0.0086, 0.0135, 0.021))
HEB240 = build_section("HEB240", Shape.I, Dimensions(0.24, 0.24, 0.01, 0.017, 0.021))
TUBE = build_section("SHS80", Shape.RHS, Dimensions(0.08, 0.08, 0.004, 0.004))
PINS = (HINGED, HINGED)
PLANE_PIN = (INF, INF, INF, INF, 0.0, INF)
FOOT = (INF, INF, INF, 0.0, 0.0, INF)
SIDEWAYS = (0.0, INF, 0.0, 0.0, 0.0, 0.0)


class Sketch:
    """Members between points. Each is split at every node that it passes, and at `pieces` of its own."""

    def __init__(self):
        self.points, self.members, self.supports = {}, [], {}

    def node(self, point):
        return self.points.setdefault(tuple(round(float(value), 9) for value in point), len(self.points))

    def add(self, start, end, section=IPE400, joints=(RIGID, RIGID), pieces=2, **fields):
        for point in np.linspace(start, end, pieces + 1):
            self.node(point)
        self.members.append((np.array(start), np.array(end), joints, {"section": section, **fields}))
        return self

    def hold(self, stiffness, *points):
        self.supports.update({self.node(point): stiffness for point in points})
        return self

    def frame(self):
        points, bars = np.array(list(self.points)), []
        for start, end, joints, fields in self.members:
            along = (points - start) @ (end - start) / np.sum((end - start) ** 2)
            off = np.linalg.norm(points - start - along[:, None] * (end - start), axis=1)
            nodes = sorted(np.flatnonzero((off < 1e-6) & (abs(along - 0.5) < 0.500001)), key=along.__getitem__)
            for a, b in pairwise(nodes):
                ends = (joints[0] if a == nodes[0] else RIGID, joints[1] if b == nodes[-1] else RIGID)
                bars.append((int(a), int(b), {**fields, "joints": ends}))
        return make_frame(points, bars, self.supports)

    def run(self, *point):
        """The run that passes a point, which is not to be a joint."""
        frame = self.frame()
        detours = [
            np.linalg.norm([bar.start - point, bar.end - point], axis=1).sum() - bar.length for bar in frame.bars
        ]
        assert min(detours) < 1e-6
        return next(run for run in find_runs(frame, Solver(frame)) if np.argmin(detours) in run.bars)


def lengths(spans):
    return [round(span.length, 2) for span in spans]


def portal(foot=PLANE_PIN, rise=0.0, leaning=False):
    sketch = Sketch().add((0, 0, 0), (0, 0, 5), HEB240).add((12, 0, 0), (12, 0, 5), HEB240)
    sketch.add((0, 0, 5), (6, 0, 5 + rise)).add(
        (6, 0, 5 + rise), (12, 0, 5), joints=(RIGID, HINGED if leaning else RIGID)
    )
    return sketch.hold(foot, (0, 0, 0), (12, 0, 0))


def storeys(braced=False, joints=(RIGID, RIGID), foot=RIGID, count=3):
    sketch = Sketch()
    for x in (0, 6, 12):
        sketch.add((x, 0, 0), (x, 0, 4 * count), HEB240, pieces=2 * count).hold(foot, (x, 0, 0))
    for z in range(4, 4 * count + 1, 4):
        sketch.add((0, 0, z), (6, 0, z), joints=joints).add((6, 0, z), (12, 0, z), joints=joints)
        if braced:
            sketch.add((0, 0, z - 4), (6, 0, z), TUBE, PINS)
    return sketch


def hall(roof_bracing=True, purlin_joints=PINS):
    """Four pitched portals 6 m apart, with purlins at every 3 m in plan and one braced bay."""
    sketch = Sketch()
    roof = [(x, 6.25 - abs(x - 6) * 1.25 / 6) for x in range(0, 13, 3)]
    for y in (0, 6, 12, 18):
        for x in (0, 12):
            sketch.add((x, y, 0), (x, y, 5), HEB240).add((x, y, 5), (6, y, 6.25), pieces=4).hold(FOOT, (x, y, 0))
    for x, z in roof:
        for y in (0, 6, 12):
            sketch.add((x, y, z), (x, y + 6, z), IPE160, purlin_joints)
    for x in (0, 12):
        sketch.add((x, 0, 0), (x, 6, 5), TUBE, PINS)
    for (x0, z0), (x1, z1) in pairwise(roof if roof_bracing else []):
        sketch.add((x0, 0, z0), (x1, 6, z1), TUBE, PINS, pieces=1)
    return sketch


def add_pratt(sketch, y=0, z=0, joints=PINS, end_posts=True, chord=TUBE):
    """12 m by 1.5 m, in six panels."""
    sketch.add((0, y, z), (12, y, z), chord, joints, 12).add((0, y, z + 1.5), (12, y, z + 1.5), chord, joints, 12)
    for x in range(0, 13, 2) if end_posts else range(2, 11, 2):
        sketch.add((x, y, z), (x, y, z + 1.5), TUBE, joints if 0 < x < 12 else (RIGID, RIGID))
    for x in range(0, 12, 2):
        high, low = (x, x + 2) if x < 6 else (x + 2, x)
        sketch.add((high, y, z + 1.5), (low, y, z), TUBE, joints)
    return sketch


def pratt(joints=PINS):
    sketch = add_pratt(Sketch(), joints=joints).hold(FORK, (0, 0, 0)).hold((0, *FORK[1:]), (12, 0, 0))
    return sketch.hold(SIDEWAYS, (0, 0, 1.5), (6, 0, 1.5), (12, 0, 1.5))


def truss_on_columns():
    sketch = add_pratt(Sketch(), z=6, end_posts=False)
    for x in (0, 12):
        sketch.add((x, 0, 0), (x, 0, 7.5), HEB240).hold(PLANE_PIN, (x, 0, 0))
    return sketch


def pony(chord):
    sketch = Sketch()
    for y in (0, 4):
        add_pratt(sketch, y, joints=(RIGID, RIGID), chord=chord).hold(BALL, (0, y, 0), (12, y, 0))
    for x in range(0, 13, 2):
        sketch.add((x, 0, 0), (x, 4, 0))
    for x in range(0, 12, 2):
        sketch.add((x, 0, 0), (x + 2, 4, 0), TUBE, PINS)
    return sketch.hold(SIDEWAYS, *[(x, y, 1.5) for x in (0, 12) for y in (0, 4)])


def floor():
    sketch = Sketch()
    for y in (0, 5):
        sketch.add((0, y, 0), (9, y, 0)).hold(FORK, (0, y, 0), (9, y, 0))
    return sketch.add((3, 0, 0), (3, 5, 0), IPE160, PINS).add((6, 0, 0), (6, 5, 0), IPE160, PINS)


def tied_bay(crossed):
    sketch = storeys(joints=PINS, foot=PLANE_PIN, count=1).add((0, 0, 0), (6, 0, 4), ROD, PINS, 1, tension_only=True)
    return sketch.add((6, 0, 0), (0, 0, 4), ROD, PINS, 1, tension_only=True) if crossed else sketch


SKETCHES = {
    "pitched portal": portal(rise=1.5),
    "leaning portal": portal(leaning=True),
    "sway frame": storeys(),
    "braced frame": storeys(braced=True),
    "hall": hall(),
    "rigid hall with no roof bracing": hall(False, (RIGID, RIGID)),
    "truss": pratt(),
    "truss on columns": truss_on_columns(),
    "pony truss": pony(HEB240),
    "floor": floor(),
    "crossed ties": tied_bay(crossed=True),
}


def facts(frame):
    """For each bar, what does not depend on the direction of its run."""
    found = {}
    for run in find_runs(frame, Solver(frame)):
        for place, bar in enumerate(run.bars):
            assert bar not in found
            lists = (run.about_y, run.about_z, run.top, run.bottom, run.deflection_z, run.deflection_y)
            spans = [next(span for span in spans if place in span.bars) for spans in lists]
            found[bar] = [list(type(run.role)).index(run.role)]
            found[bar] += [value for span in spans for value in (span.length, sum(span.free))]
            for span in spans[:2]:
                found[bar] += [span.known, span.sway, *sorted(span.fixity), span.leaning]
                found[bar] += [span.portal is None, span.in_truss_plane]
    return np.array([found[bar] for bar in range(len(frame.bars))], dtype=float)


@pytest.mark.parametrize("name", SKETCHES)
def test_moving_turning_and_reordering_a_frame_changes_nothing(name):
    frame, random = SKETCHES[name].frame(), np.random.default_rng(1)
    turn, shift = Rotation.from_euler("z", 0.6).as_matrix(), (5e5, -4e6, 30.0)
    order, numbers = random.permutation(len(frame.bars)), random.permutation(len(frame.nodes))
    bars = tuple(
        replace(
            bar,
            nodes=tuple(numbers[list(bar.nodes)].tolist()),
            start=turn @ bar.start + shift,
            end=turn @ bar.end + shift,
            axes=bar.axes @ turn.T,
        )
        for bar in (frame.bars[index] for index in order)
    )
    supports = tuple(replace(each, node=int(numbers[each.node]), axes=turn.T) for each in frame.supports)
    moved = Frame((frame.nodes @ turn.T + shift)[np.argsort(numbers)], bars, supports)
    assert facts(moved) == pytest.approx(facts(frame)[order], abs=1e-4)


@pytest.mark.parametrize("name", SKETCHES)
def test_coordinates_rounded_to_a_millimetre_hold_nothing_more(name):
    frame = SKETCHES[name].frame()
    nodes = frame.nodes + np.random.default_rng(2).uniform(-5e-4, 5e-4, frame.nodes.shape)
    bars = tuple(replace(bar, start=nodes[bar.nodes[0]], end=nodes[bar.nodes[1]]) for bar in frame.bars)
    assert facts(Frame(nodes, bars, frame.supports)) == pytest.approx(facts(frame), abs=0.02)
