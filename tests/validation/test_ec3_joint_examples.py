"""The published examples of EN 1993-1-8."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.codes.ec3 import Ec3
from ifccheck.codes.ec3.joints import bolts, plies, welds
from ifccheck.mechanics.joints.welds import ThroatStresses
from ifccheck.mechanics.sections.standard import build_section
from ifccheck.model.joints import FastenerGroup, JointKind, Ply
from ifccheck.model.material import Grade
from ifccheck.model.section import Dimensions, Make, Shape
from tests.joints import ON_END, ON_WEB, S275, bolt, bolted, grid, joint, loaded, ply, side_welds, worst

OPTIONS = Ec3().options


@pytest.fixture(scope="module")
def examples(shared):
    listed = json.loads((shared / "codes/data/published-examples.json").read_text("utf-8"))["examples"]
    return {each["id"]: each for each in listed}


def holds(found, example):
    assert found == pytest.approx(example["expected"], rel=example["tolerance"])


def test_an_m20_bolt(examples):
    values = worst(bolts.shear_and_tension, loaded(joint(JointKind.LAP, bolted(grid(1))), OPTIONS, N=1.0)).values
    holds({"F_v_Rd": values["Fv,Rd"], "F_t_Rd": values["Ft,Rd"]}, examples["ec3-8-bolt-m20"])


def test_a_pair_of_web_cleats(examples):
    example = examples["ec3-8-angle-cleats"]
    given, force = example["details"], example["forces"]["Vz"]
    beam = build_section("IPE A 550", Shape.I, Dimensions(**example["section"]["dimensions"]), Make.ROLLED)
    positions = grid(1, given["rows"], gauge=given["p1"])
    top, end = positions[:, 1].max() + given["e1_web"], given["e2_web"]
    web = Ply("web", 0.009, S275, np.array([(-1, -top), (end, -top), (end, top), (-1, top)]), True, is_member=True)
    cleats = ply(positions, given["plate_thickness"], given["e2"], given["e1"], count=given["plates"])
    placement = replace(ON_WEB, lever=np.array([-given["z"], 0, 0]))

    def run(clause, *parts):
        group = FastenerGroup(bolt(), positions, parts, 2, placement=placement)
        return worst(clause, loaded(joint(JointKind.CLEAT, group), OPTIONS, beam, Vz=force))

    shear, on_cleats, on_web = (
        run(bolts.shear_and_tension, web, cleats),
        run(bolts.bearing, cleats),
        run(bolts.bearing, web),
    )
    plate, member = run(plies.plate_section, cleats).values, run(plies.member_section, web).values
    found = {
        "F_v_Rd": shear.values["Fv,Rd"],
        "V_Rd_bolt_shear": force / shear.ratio,
        "F_b_ver_Rd_plate": on_cleats.values["Fb,v,Rd"] / 2,
        "F_b_hor_Rd_plate": on_cleats.values["Fb,u,Rd"] / 2,
        "V_Rd_bearing_plate": force / on_cleats.ratio,
        "F_b_ver_Rd_web": on_web.values["Fb,v,Rd"],
        "F_b_hor_Rd_web": on_web.values["Fb,u,Rd"],
        "V_Rd_bearing_web": force / on_web.ratio,
        "V_Rd_plate_gross": plate["Vg,Rd"],
        "V_Rd_plate_net": plate["Vn,Rd"],
        "V_Rd_plate_block": run(plies.block_tearing, cleats).values["Veff,v,Rd"],
        "V_Rd_web_gross": member["Av"] * 275e6 / math.sqrt(3),
        "V_Rd_web_net": member["Vu,Rd"],
    }
    holds(found, example)


def test_a_transverse_fillet(examples):
    example = examples["ec3-8-weld-transverse-s275"]
    group = side_welds(placement=ON_END, grade=Grade("S275", ((0.04, 275e6),), example["grade"]["fu"]), continuous=True)
    found = worst(welds.resistance, loaded(joint(JointKind.WELDED, group), OPTIONS, N=1e5))
    holds({"transverse_strength": 1e5 / (2 * 0.2 * 0.005) / found.ratio}, example)


def test_the_directional_method(examples):
    example = examples["ec3-8-weld-directional"]
    given = example["details"]
    # The source counts tn the other way.
    stresses = ThroatStresses(*np.array([[given["n"]], [-given["t_n"]], [given["t_a"]]]))
    limit = worst(welds.resistance, loaded(joint(JointKind.LAP, side_welds()), OPTIONS, N=1.0)).values["fw"]
    found = {
        "sigma_perp": abs(stresses.sigma_perp[0]),
        "tau_perp": abs(stresses.tau_perp[0]),
        "sigma_equivalent": welds.equivalent_stress(stresses.sigma_perp, stresses.tau_perp, stresses.tau_par)[0],
        "sigma_limit": limit,
    }
    holds(found, example)
