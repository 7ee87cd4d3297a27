import json
import math

import numpy as np
import pytest

from benchmarks.concrete_sections import FINE_MESH, SHAPES, peer_capacity, peer_of, random_loads, random_section
from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.mechanics.concrete.resistance import moment_capacity, ray_utilisation
from tests.mechanics.test_concrete import rectangle, reinforced

KP_CM2 = 98066.5


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES)
def test_biaxial_capacities_agree_with_structuralcodes(shape, seed):
    random = np.random.default_rng([seed, SHAPES.index(shape)])
    section, concrete = random_section(shape, random)
    peer = peer_of(section, concrete, mesh_size=FINE_MESH)
    for load in [(0.0, 0.0), *random_loads(section, concrete, random, 3)]:
        N, My, Mz = peer_capacity(peer, *load)
        found = moment_capacity(section, concrete, N, math.atan2(Mz, My)).M
        assert found == pytest.approx(math.hypot(My, Mz), rel=0.01)
        assert ray_utilisation(section, concrete, N, My, Mz) == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("index", range(6))
def test_the_eh80_sections_have_their_moment_depth_and_domain(shared, index):
    case = json.loads((shared / "codes/data/eh80-cases.json").read_text(encoding="utf-8"))["cases"][index]
    expected = case["expected"]
    steel = SteelLaw(2.1e6 * KP_CM2, expected["f_yd"], min(expected["f_yd"], 4200 * KP_CM2), 0.01)
    bars = [
        (y, case["h"] / 2 - layer["depth"], math.pi * layer["diameter"] ** 2 / 4)
        for layer in case["bars"]
        for y in np.linspace(-0.35, 0.35, layer["count"]) * case["b"]
    ]
    section, concrete = reinforced(rectangle(case["b"], case["h"]), bars, steel), ConcreteLaw(0.85 * expected["f_cd"])
    found = moment_capacity(section, concrete, -case["forces"]["N_d"], 0.0)
    assert (found.M, found.depth) == pytest.approx((expected["M_u"], expected["x"]), rel=1e-3)
    assert found.domain == expected["domain"]
    if N := expected.get("N_u_at_e_design"):
        assert ray_utilisation(section, concrete, -N, N * expected["e_design"], 0) == pytest.approx(1, rel=1e-3)
