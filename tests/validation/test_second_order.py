"""Second-order frames: a published one, and seeded ones against Pynite."""

import json
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.model.forces import MY, MZ
from ifccheck.model.frame import RIGID
from ifccheck.model.loads import NodeLoad
from tests.analysis.frames import at_node, make_frame, vector
from tests.analysis.test_pynite import load_pynite, pynite_frame, random_frame
from tests.analysis.test_stability import buckling, second_order
from tests.validation.test_frames import frame_of

PARTS = 4


def test_the_aisc_cantilever_is_met_with_one_bar(shared):
    examples = json.loads((shared / "codes/data/published-examples.json").read_text(encoding="utf-8"))["examples"]
    example = next(example for example in examples if example["id"] == "frame-aisc-case2")
    frame = frame_of(example)
    load = at_node(1, **{direction[1].lower(): value for _, direction, value in example["forces"]["nodal"]})
    effects, _ = second_order(frame, load, plane=(0.0, 0.0, 1.0))
    found = {"B.DX": effects.displacements[0, 0, -1], "A.RxnMZ": abs(effects.forces[MZ, 0, 0])}
    assert found == pytest.approx(example["expected"], rel=0.005)


def split(frame):
    """Pynite's bars are cubics, so it needs several to a member."""
    points, bars = list(frame.nodes), []
    for bar in frame.bars:
        nodes = [bar.nodes[0], *range(len(points), len(points) + PARTS - 1), bar.nodes[1]]
        points += list(np.linspace(bar.start, bar.end, PARTS + 1)[1:-1])
        bars += [(nodes[at], nodes[at + 1], {"section": bar.section}) for at in range(PARTS)]
    return make_frame(points, bars, {support.node: RIGID for support in frame.supports})


class Unturned:
    """Stands in for the generator that turns Pynite's sections, so that a member's parts stay in line."""

    def uniform(self, low, high):
        return low


@pytest.mark.parametrize("seed", [1, 2])
def test_a_seeded_space_frame_sways_and_bends_as_in_pynite(seed):
    rng = np.random.default_rng(seed)
    whole = random_frame(rng, braced=False)
    # A stiff twist, for Pynite also softens it under compression.
    bars = [replace(bar, joints=(RIGID, RIGID), section=replace(bar.section, It=1e-4)) for bar in whole.bars]
    whole = replace(whole, bars=tuple(bars))
    model, parts = pynite_frame(split(whole), Unturned())
    bars = [replace(bar, axes=part.axes) for bar, part in zip(bars, parts.bars[::PARTS], strict=True)]
    whole = replace(parts, nodes=whole.nodes, bars=tuple(bars))
    loads = [NodeLoad(node, vector(*rng.normal(0, 2e3, 2), -4e5)) for node in range(len(whole.nodes))]
    load_pynite(model, loads)
    model.analyze_PDelta(check_stability=False)

    effects, stations = second_order(whole, *loads)
    heads = [model.nodes[str(bar.nodes[1])] for bar in whole.bars]
    moved = np.array([[getattr(node, way)["Combo 1"] for node in heads] for way in ("DX", "DY", "DZ")])
    members = [model.members[str(PARTS * at)] for at in range(len(whole.bars))]
    moments = np.abs([[member.moment(about, 0.0) for member in members] for about in ("My", "Mz")])
    assert 2 < buckling(whole, *loads).critical_factor < 10
    assert effects.displacements[:, 0, stations.first[1:] - 1] == pytest.approx(moved, abs=0.01 * np.abs(moved).max())
    assert np.abs(effects.forces[[MY, MZ], 0][:, stations.first[:-1]]) == pytest.approx(
        moments, abs=0.01 * moments.max()
    )
