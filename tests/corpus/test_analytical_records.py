import numpy as np
import pytest

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from ifccheck.extract.records import UnreadLoadRecord


def read(shared, name):
    return read_model(open_model(shared / "corpus" / "analytical" / f"{name}.ifc"))


def test_axisvm_gives_every_bar_load_and_combination(shared):
    model = read(shared, "axisvm-steel-frame")
    steel = [bar.material for bar in model.bars if bar.material.name == "S 235"]
    assert (len(steel), len(model.cases), len(model.combinations)) == (142, 15, 7)
    assert (steel[0].E, steel[0].yield_strength) == pytest.approx((210e9, 235e6))
    assert not any(isinstance(load, UnreadLoadRecord) for case in model.cases for load in case.loads)
    assert [load.x for load in model.cases[4].loads] == pytest.approx([0.75] * 3)


def test_the_portal_in_inches_is_loaded_on_half_its_beam(shared):
    (load,) = read(shared, "constructivity-steel-portal-results").cases[0].loads
    assert load.x == pytest.approx((96 * 0.0254, 192 * 0.0254))
    assert load.values[:, 2] == pytest.approx(-100 * 4.44822162 / 0.0254)


def test_a_load_along_rfems_z_points_down(shared):
    model = read(shared, "rfem-concrete-frame")
    assert model.cases[0].loads[0].value == pytest.approx([0, 0, -3000])
    assert sum(bar.orientation_assumed for bar in model.bars) == 5


def test_the_grid_of_beams_is_released_in_bending_and_not_in_torsion(shared):
    bars = read(shared, "ifc2ca-grid-of-beams").bars
    released = [joint for bar in bars for joint in bar.joints if 0 in joint.stiffness]
    assert len(released) == 10
    assert all(joint.axes is None and np.argmin(joint.stiffness) == 4 for joint in released)
