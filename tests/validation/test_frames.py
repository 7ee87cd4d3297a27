"""The first-order frames of textbooks."""

import json
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.model.forces import N
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import NodeLoad
from tests.analysis.frames import INF, STEEL, at_starts, case, make_frame, section_with

MOTIONS = ("DX", "DY", "DZ", "RX", "RY", "RZ")
FORCES = ("FX", "FY", "FZ", "MX", "MY", "MZ")


def frame_of(example):
    """The examples have Y up; the plane one lies in XY, and the others have equal inertias."""
    nodes, given = example["details"]["nodes"], example["section"]["properties"]
    joint = HINGED if example["parameters"]["pin_jointed"] else RIGID
    fields = {
        "section": section_with(A=given["A"], Iy=given["Iy_local"], Iz=given["Iz_local"], It=given["It"]),
        "elasticity": replace(STEEL, E=example["grade"]["E"], G=example["grade"]["G"]),
        "joints": (joint, joint),
    }
    number = list(nodes).index
    bars = [(number(start), number(end), fields) for start, end in example["details"]["members"].values()]
    supports = {
        number(node): tuple(INF if motion in held else 0.0 for motion in MOTIONS)
        for node, held in example["restraints"].items()
    }
    return make_frame(list(nodes.values()), bars, supports)


def results_of(example):
    nodes, frame = list(example["details"]["nodes"]), frame_of(example)
    loads = np.zeros((len(nodes), 6, 1))
    for node, direction, value in example["forces"]["nodal"]:
        loads[nodes.index(node), FORCES.index(direction)] += value
    solver = Solver(frame)
    solution = analyse(solver, [case(*(NodeLoad(node, load[:, 0]) for node, load in enumerate(loads)))])
    assert not solution.unbalanced.any()
    displacements, reactions = solver.displacements(loads), -loads
    np.add.at(reactions, [bar.nodes for bar in frame.bars], solver.end_forces(displacements).reshape(-1, 2, 6, 1))
    tensions = at_starts(solution, solution.cases.forces[N, 0])
    results = {f"{bar}.tension": value for bar, value in zip(example["details"]["members"], tensions, strict=True)}
    for index, node in enumerate(nodes):
        for axis in range(6):
            results[f"{node}.{MOTIONS[axis]}"] = displacements[index, axis, 0]
            results[f"{node}.Rxn{FORCES[axis]}"] = reactions[index, axis, 0]
    return results


@pytest.mark.parametrize("name", ["frame-logan-5.8", "frame-logan-5.30", "frame-bedford-6.64"])
def test_a_published_frame_is_met_within_half_a_percent(shared, name):
    examples = json.loads((shared / "codes/data/published-examples.json").read_text(encoding="utf-8"))["examples"]
    example = next(example for example in examples if example["id"] == name)
    results = results_of(example)
    assert {key: results[key] for key in example["expected"]} == pytest.approx(example["expected"], rel=0.005)
