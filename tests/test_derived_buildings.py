"""Small buildings with settings that an engineer might write, against statics."""

import pytest

import ifccheck
from ifccheck.model.forces import MY, N
from ifccheck.pipeline import run
from ifccheck.report import basis
from ifccheck.report.forces_csv import write_forces
from ifccheck.settings import load_settings
from tests.models import clauses, reasons, result
from tests.test_derived_frames import LOADED, Floor, Q, applied, joisted

OFFICE = {"defaults": {"use": "office"}}
CORNERS = [(0, 0), (6, 0), (6, 5), (0, 5)]


def braced(floor, foot=0.0, head=2.85):
    floor.profiles["Box"] = floor.model.box("SHS100x5", 0.1, 0.1, 0.005, 0.005)
    for index, corner in enumerate(CORNERS):
        floor.solid("IfcMember", f"Brace {head} {index}", (*corner, foot), (*CORNERS[index - 1], head), "Box")
    return floor


def one_storey():
    floor = braced(Floor().bay(6, 5))
    floor.slab((0, 6), (0, 5))
    return floor


def three_storeys():
    """Braced, with the columns spliced 0.6 m above each floor."""
    floor = Floor()
    for level, (foot, head) in enumerate([(0, 3.6), (3.62, 6.6), (6.62, 9)]):
        top = 3.0 * level + 3
        for index, corner in enumerate(CORNERS):
            floor.column(f"C{index}.{level}", *corner, head, foot)
        braced(floor.bay(6, 5, top, False, f"{level} "), max(top - 3.15, 0), top - 0.15).slab((0, 6), (0, 5), top)
    return floor


def portals():
    floor = Floor()
    for y in (0, 5):
        for x in (0, 10):
            floor.column(f"C{x}.{y}", x, y, 4)
            floor.solid("IfcBeam", f"Rafter {x}.{y}", (x, y, 4), (5, y, 5), "IPE300")
    for x in (0, 10):
        floor.solid("IfcMember", f"Eaves {x}", (x, 0, 4), (x, 5, 4), "HEB200")
        floor.solid("IfcMember", f"Brace {x}", (x, 0, 0), (x, 5, 4), "HEB200")
    return floor


def flat_slab():
    floor = Floor()
    for index, corner in enumerate(CORNERS):
        floor.column(f"C{index}", *corner)
    outline = [(-0.2, -0.2, 3.25), (6.2, -0.2, 3.25), (6.2, 5.2, 3.25), (-0.2, 5.2, 3.25)]
    floor.model.slab("Slab", outline, 0.25, floor.concrete)
    return floor


def statuses(results):
    return {each.status for each in results.members}


def test_a_support_set_on_every_column_leaves_the_upper_storeys_on_the_lowest():
    forces = three_storeys().forces(members=[{"select": "IfcColumn", "support": "fixed"}], **LOADED)
    assert -forces["C0.0"][N].min() == pytest.approx(3 * Q * 30 / 4, rel=0.02)


def test_a_support_set_on_every_column_leaves_a_post_on_its_transfer_beam():
    floor = braced(Floor().bay(6, 5))
    floor.column("Post", 2, 0, top=6, foot=3)
    forces = floor.forces(
        members=[{"select": "IfcColumn", "support": "fixed"}],
        point_loads=[{"select": "IfcColumn, Name=Post", "action": "imposed", "value": "60 kN", "at": 1.0}],
        defaults={"self_weight": False},
    )
    assert forces["Girder 0"][MY].max() == pytest.approx(60e3 * 2 * 4 / 6, rel=0.02)


def test_a_support_set_on_a_beam_holds_only_the_end_that_nothing_carries():
    floor = braced(Floor().bay(6, 5))
    floor.beam("Loose", (6, 2.5), (12, 2.5), short=(0.02, 0))
    forces = floor.forces(
        members=[{"select": "IfcBeam", "support": "pinned"}],
        line_loads=[{"select": "IfcBeam, Name=Loose", "action": "permanent", "value": "10 kN/m"}],
        defaults={"self_weight": False},
    )
    assert (forces["Edge 1"][MY].max(), -forces["C1"][N].min()) == pytest.approx((30e3 * 5 / 4, 15e3), rel=0.02)


def test_pinned_columns_of_a_braced_storey_ask_for_no_rigid_joint():
    assert statuses(one_storey().check(members=[{"select": "IfcColumn", "ends": "pinned"}], **OFFICE)) == {"pass"}


def test_a_hanger_is_no_unbraced_storey():
    floor = joisted()
    floor.column("Hanger", 3, 2.5, top=2.8, foot=1.8)
    assert result(floor.check(**OFFICE), "Joist 3").status == "pass"


@pytest.mark.parametrize(("ends", "status"), [(None, "incomplete"), ("pinned", "incomplete"), ("rigid", "pass")])
def test_steel_columns_that_only_a_flat_slab_braces_wait_for_their_ends_to_be_confirmed(ends, status):
    blocks = [{"select": "IfcColumn", "ends": ends}] if ends else []
    assert statuses(flat_slab().check(members=blocks, **OFFICE)) == {status}


def test_steel_columns_under_a_flat_slab_pass_where_the_storey_is_braced():
    assert result(braced(flat_slab(), head=3.0).check(**OFFICE), "C0").status == "pass"


def test_wind_is_no_floor_load_and_snow_with_no_roof_is_reported():
    results = portals().check(loads={"wind": "0.3 kN/m2", "snow": "1 kN/m2"}, **OFFICE)
    assert statuses(results) == {"incomplete"}
    assert any("Snow" in str(warning) for warning in results.warnings)


def test_no_load_on_the_eaves_struts_does_not_speak_for_the_rafters():
    block = {"select": "IfcMember", "imposed": "0 kN/m2"}
    results = portals().check(loads={"wind": "0.3 kN/m2"}, floor_loads=[block])
    assert "no slab" in reasons(result(results, "Rafter 0.0"))


def test_hollow_beams_with_no_slab_are_in_doubt():
    floor = Floor()
    floor.profiles["IPE300"] = floor.model.box("RHS300x150x8", 0.3, 0.15, 0.008, 0.008)
    floor.bay(6, 5, 6.0, name="Upper ").bay(6, 5, columns=False).slab((0, 6), (0, 5), 6.0)
    assert "no slab" in reasons(result(floor.check(**OFFICE), "Girder 0"))


def annex(*ys):
    floor = one_storey()
    floor.model.wall("Wall", (11, -1, 0), (11, 6, 0), 3.2, 0.24, floor.model.material("Brick"))
    for y in ys:
        floor.beam(f"Annex {y}", (6, y), (11, y), short=(0.11, -0.05))
    return floor


def test_a_bay_with_no_slab_beside_a_loaded_one_is_in_doubt():
    results = annex(0, 2.5).check(**OFFICE)
    assert all("no slab" in reasons(result(results, name)) for name in ("Annex 0", "Annex 2.5", "Edge 1", "C1"))


@pytest.mark.parametrize("ys", [(0,), (0, 5)])
def test_beams_that_are_said_to_carry_no_floor_get_none(ys):
    results = annex(*ys).check(floor_loads=[{"select": "IfcBeam, Name=/Annex.*/", "imposed": "0 kN/m2"}], **OFFICE)
    assert (statuses(results), list(results.warnings)) == ({"pass"}, [])
    assert -applied(results, "Finishes") == pytest.approx(1.5e3 * 30)


def test_rafters_carry_the_line_loads_of_purlins_that_run_over_them():
    floor = braced(Floor().bay(6, 5))
    floor.beam("Middle", (3, 0), (3, 5), short=(0.02, 0.02))
    for y in (1.5, 3.5):
        floor.beam(f"Purlin {y}", (-0.2, y), (6.2, y), "IPE200", top=3.2, short=(0, 0))
    loads = [{"select": "IfcBeam, Name=/Purlin.*/", "action": "snow", "value": "1 kN/m"}]
    assert statuses(floor.check(line_loads=loads)) == {"pass"}


@pytest.mark.parametrize(("frame", "area"), [(lambda: braced(Floor().bay(6, 5)), 30), (portals, 50)])
def test_wall_bracing_forms_no_plane_of_beams(frame, area):
    results = frame().check(floor_loads=[{"imposed": "1 kN/m2"}])
    assert -applied(results, "Imposed") == pytest.approx(1e3 * area, rel=0.02)


def test_a_step_in_a_table_s_forces_stays_at_its_floor(tmp_path):
    rows = ["C0.0,ULS,0,-900", "C0.0,ULS,2.85,-900", "C0.0,ULS,2.85,-100", "C0.0,ULS,3.6,-100", "C0.1,ULS,0,-100"]
    (tmp_path / "forces.csv").write_text("\n".join(["member,case,x [m],N [kN]", *rows]))
    results = ifccheck.check(three_storeys().file(), ["mv103"], forces=tmp_path / "forces.csv")
    lower, upper = (result(results, name).utilisation for name in ("C0.0", "C0.1"))
    assert upper == pytest.approx(lower / 9, rel=0.1)


def test_wind_acts_on_the_width_of_a_floor_beyond_its_columns():
    floor = braced(Floor().bay(6, 5))
    floor.slab((0, 8), (0, 5))
    results = floor.check(loads={"wind": "1 kN/m2"}, **OFFICE)
    # The lower half of the wall under the overhang leans on the ground.
    assert applied(results, "Wind +Y", 1) == pytest.approx(1e3 * (6 * 2.85 + 2 * 3.06 / 2), rel=0.01)
    assert applied(results, "Wind +X", 0) == pytest.approx(1e3 * 5 * 2.85, rel=0.01)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_roof_on_rafters_alone_arrives_with_no_numerical_warning():
    results = portals().check(floor_loads=[{"select": "IfcBeam", "imposed": "1 kN/m2"}])
    assert -applied(results, "Imposed") == pytest.approx(1e3 * 50, rel=0.01)


def test_a_thin_floor_of_unknown_material_holds_no_flange():
    floor = braced(Floor().bay(6, 5))
    outline = [(*corner, 3.045) for corner in CORNERS]
    floor.model.slab("Deck", outline, 0.045, floor.model.material("Trapezoidal sheet"))
    assert "5.5.1" in clauses(result(floor.check(**OFFICE), "Girder 0"))


def test_the_forces_of_a_derived_frame_read_back_as_a_table(tmp_path):
    file = one_storey().file()
    outcome = run(file, load_settings(OFFICE), ["mv103"])
    write_forces(outcome.forces(), tmp_path / "forces.csv")
    tabled = ifccheck.check(file, ["mv103"], forces=tmp_path / "forces.csv")
    for name in ("C0", "Girder 0", "Edge 1"):
        assert result(tabled, name).status == result(outcome.results, name).status
        assert result(tabled, name).utilisation == pytest.approx(result(outcome.results, name).utilisation, rel=0.05)


def test_the_first_page_says_that_no_facade_weight_is_given():
    assert any("façade" in sentence for sentence in basis.caveats(one_storey().check(**OFFICE)))
