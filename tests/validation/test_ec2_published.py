"""The published examples of EN 1992-1-1, and the formulas against other programs."""

import json
import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as other

from ifccheck.codes.ec2.formulas import columns, detailing, materials, service, shear
from ifccheck.mechanics.concrete.laws import SteelLaw
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.mechanics.concrete.service import cracked_state
from tests.codes.ec2_models import punched, slab
from tests.concrete_models import beam, check_concrete, column
from tests.models import clause, value

PREVENTED = {"buckling_factor_y": 0, "buckling_factor_z": 0}


@pytest.fixture
def holds(shared):
    data = json.loads((shared / "codes/data/published-examples.json").read_text(encoding="utf-8"))
    groups = [data] if isinstance(data, list) else [each for each in data.values() if isinstance(each, list)]
    examples = {each["id"]: each for group in groups for each in group if isinstance(each, dict)}

    def compare(name, **found):
        example = examples[f"ec2-{name}"]
        assert found == pytest.approx({key: example["expected"][key] for key in found}, rel=example["tolerance"])

    return compare


def bars(cover, bottom, stirrups="none", top="none"):
    return {"grade": "B500S", "cover": f"{cover} mm", "top": top, "bottom": bottom, "stirrups": stirrups}


def run(folder, members, **options):
    return {name: each["ec2"] for name, each in check_concrete(folder, ["ec2"], members, code={"ec2": options}).items()}


@pytest.fixture(scope="module")
def recommended(tmp_path_factory):
    pile = {"grade": "B500S", "cover": "50 mm", "bars": "12x25", "stirrups": "2x8@150"}
    crack = [{"My": 400}, {"case": "SLS", "My": 300}]
    members = {
        "slab": beam((1.0, 0.221), bars=None, concrete="C20/25", My=62.78),
        "deck": beam((1.0, 0.4), bars=bars(33, "12x14"), concrete="C35/45", Vz=235, My=10),
        "twisted": beam(bars=bars(25, "3x20", "2x8@150", "2x12"), concrete="C30/37", T=20),
        "cracked": beam((0.4, 0.6), bars=bars(32, "6x24", "2x8@150"), concrete="C30/37", rows=crack),
        "pile": column(
            length=6.7,
            bars=pile,
            concrete="C50/60",
            settings={"code": {"ec2": {"effective_creep": 1.75}}},
            N=-655.55,
            My=283.56,
            Mz=2.79,
        ),
        "bowed": column(bars=pile, concrete="C50/60", settings=PREVENTED, N=-655.55, My=352.07, Mz=71.29),
    }
    return run(tmp_path_factory.mktemp("ec2"), members, curvature_c=math.pi**2)


def test_the_slab_needs_the_published_steel(holds, recommended):
    holds("jrc-slab-bending", As_required=recommended["slab"].required.bottom)


def test_the_deck_has_the_published_resistance_without_links(holds, recommended):
    k, v_min, V_Rd_c = (value(recommended["deck"], "6.2.2", symbol) for symbol in ("k", "vmin", "VRd,c"))
    holds("jrc-slab-shear", k=k, v_min=v_min, V_Rd_c=V_Rd_c)


def test_the_best_angle_is_that_of_the_published_web(holds):
    """The example takes ν = 0.616."""
    fywd, strength = 450e6 / 1.15, 0.616 * 17e6
    cot = shear.best_cotangent(1 / (226e-6 / 0.15 * fywd), 1 / (0.15 * strength), 2.5)
    assert cot == pytest.approx(1.29, rel=0.01)
    holds("ecp-6.4", V_Rd_s=shear.link_resistance(226e-6 / 0.15, 0.5, fywd, cot))


def test_the_spanish_beam_has_the_listed_shear_figures(holds, tmp_path):
    member = beam((0.5, 0.55), bars=bars(50, "5x20", "3x10@100", "5x20"), concrete="C35/45", Vz=390.18, My=100)
    found = run(tmp_path, {"B": member}, preset="spain", cot_theta_max=1)["B"]
    holds(
        "cype-beam-shear",
        V_Rd_max=value(found, "6.2.3", "VRd,max"),
        V_Rd_s=value(found, "6.2.3", "VRd,s"),
        Asw_per_s_required=clause(found, "6.2.3").utilisation * value(found, "6.2.3", "Asw/s"),
        Asw_per_s_min=value(found, "9.2.2(5)", "Asw/s,min"),
        s_max=value(found, "9.2.2(6)", "smax"),
    )


def test_the_twisted_beam_has_the_published_tube(holds, recommended):
    wall, core = (value(recommended["twisted"], "6.3.2", symbol) for symbol in ("tef", "Ak"))
    struts = shear.strut_resistance(0.3, 0.4, 0.616 * 17e6, 2), shear.torsion_strut_resistance(core, wall, 10.472e6, 2)
    holds("ecp-6.7", t_ef=wall, A_k=core, V_Rd_max=struts[0], T_Rd_max=struts[1])


def test_the_crack_has_the_published_width(holds):
    """The example sets αe = 15 and kt = 0.6, which are not those of a lasting load."""
    outline = ((np.array([(-0.2, -0.3), (0.2, -0.3), (0.2, 0.3), (-0.2, 0.3)]),),)
    steel = np.zeros(2), np.array([-0.248, 0.254]), np.array([2712e-6, 452e-6]), (SteelLaw(2e11, 4e8, 4e8, 1),) * 2
    state = cracked_state(ReinforcedSection(outline, *steel), 15, 0, 300e3, 0)
    x, stress = float(state.depth), float(state.steel_stress)
    ratio = 2712e-6 / 0.4 / service.effective_height(0.6, 0.548, x)
    width = service.crack_spacing(0.04, 0.024, ratio) * service.strain_difference(stress, 2.9e6, ratio, 15, 0.6)
    holds("ecp-7.3", x=x, sigma_s=stress, w_k=width)


def test_the_crack_of_a_whole_beam_is_that_of_structuralcodes(recommended):
    stress, x = (value(recommended["cracked"], "7.3.4", symbol) for symbol in ("σs", "x"))
    assert stress == pytest.approx(300e3 / 2714e-6 / (0.548 - x / 3), rel=0.005)
    ratio = 2714 / 400 / other.hc_eff(600, 548, 1000 * x)
    strain = other.eps_sm_eps_cm(stress / 1e6, 2e5 / other.Ecm(38), ratio, 0.4, other.fctm(30), 2e5)
    width = other.wk(other.sr_max_close(40, 24, ratio, 0.8, 0.5), strain)
    assert value(recommended["cracked"], "7.3.4", "wk") == pytest.approx(width / 1000, rel=0.005)


def test_the_pile_has_the_listed_slenderness_and_resistance(holds, recommended):
    """The listing takes d to the outer bars, where (5.35) has h/2 + is, so its e2 is worked out with its own d."""
    pile = {line.symbol: figure for line, figure in zip(*_sheet(recommended["pile"], "5.8.8"), strict=True)}
    e_2 = pile["e2,y"] * pile["dy"] / 0.3295
    holds(
        "cype-column-base",
        slenderness=pile["λy"],
        slenderness_limit=pile["λlim,y"],
        e_i=pile["ei,y"],
        K_phi=pile["Kφ,y"],
        e_2=e_2,
        My_Ed=pile["My,Ed"],
        Mz_Ed=abs(pile["Mz,Ed"]) - 655550 * (pile["e2,z"] - e_2),
        N_Rd=-value(recommended["bowed"], "6.1", "NR"),
        N_Rd_first_order=-value(recommended["pile"], "6.1", "NR"),
    )


def test_the_flat_slab_has_the_published_punching_figures(holds, tmp_path):
    found = punched(tmp_path, {"C2": slab(0.3, depth=0.25, top_steel=(0.0085 * 0.25, 0.0048 * 0.25), N=-1204.8)}, 0.5)
    u1, v_Ed_u1, v_Rd_c = (value(found["C2"], "6.4.4", symbol) for symbol in ("u1", "vEd", "vRd,c"))
    holds("cc-punching", u1=u1, v_Ed_u1=v_Ed_u1, v_Rd_c=v_Rd_c, v_Rd_max=value(found["C2"], "6.4.3", "vRd,max"))


def _sheet(result, number):
    return clause(result, number).lines, clause(result, number).values


@pytest.mark.parametrize("fck", [12, 25, 50, 60, 85])
def test_the_materials_are_those_of_structuralcodes(fck):
    fcm, pascal = fck + 8, fck * 1e6
    drying = other.phi_RH(250, fcm, 60, other.alpha_1(fcm), other.alpha_2(fcm))
    dried = other.eps_cd_0(4, 0.12, fcm, other.beta_RH(60)) * other.k_h(250)
    assert materials.tensile_strength(pascal) == pytest.approx(1e6 * other.fctm(fck))
    assert materials.secant_modulus(pascal) == pytest.approx(1e6 * other.Ecm(fcm))
    laws = other.eps_c2(fck), other.eps_cu2(fck), other.n_parabolic_rectangular(fck)
    assert materials.parabola(pascal) == pytest.approx(laws)
    creep = other.phi_0(drying, other.beta_fcm(fcm), other.beta_t0(14))
    assert materials.final_creep(pascal, 0.25, 60, 14) == pytest.approx(creep)
    assert materials.final_shrinkage(pascal, 0.25, 60) == pytest.approx(dried + other.eps_ca_inf(fck))


@pytest.mark.parametrize("seed", range(6))
def test_shear_and_least_steel_are_those_of_structuralcodes(seed):
    fck, d, ratio, stress, cot = np.random.default_rng(seed).uniform((20, 120, 1e-3, -1, 1), (70, 900, 0.03, 2, 2.49))
    area, fcd, theta = 300 * d, fck / 1.5, math.degrees(math.atan(1 / cot))
    concrete = shear.concrete_strength(fck * 1e6, d / 1000, ratio, 1.5, stress * 1e6) * area / 1e6
    assert concrete == pytest.approx(other.VRdc(fck, d, ratio * area, 300, stress * area, area, fcd))
    struts = shear.strut_resistance(300, d, shear.cracked_share(fck * 1e6) * fcd, cot)
    assert struts == pytest.approx(other.VRdmax(300, d, fck, theta, 0, area, fcd))
    assert service.self_stress_factor(d / 1000) == pytest.approx(other.k(d))


def test_the_ratio_of_span_to_depth_is_that_of_the_tests_of_blue_prints():
    assert service.basic_span_ratio(30e6, 0.001, 0.002, 0.0005) == pytest.approx(44.9588)
    assert service.basic_span_ratio(30e6, 0.003, 0.002, 0.0005) == pytest.approx(17.80089)


def test_the_limits_of_effective_length_are_those_of_euler():
    assert [columns.braced_factor(k, k) for k in (0, 1e9)] == pytest.approx([0.5, 1])
    assert [columns.unbraced_factor(1e-12, k) for k in (1e-12, 1e9)] == pytest.approx([1, 2])


def test_the_cover_of_class_s4_is_that_of_blue_prints():
    covers = [detailing.durability_cover(name, 25e6, 4, False) for name in ("X0", "XC1", "XC3", "XC4", "XD1", "XS2")]
    assert covers == pytest.approx([0.01, 0.015, 0.025, 0.03, 0.035, 0.04])
