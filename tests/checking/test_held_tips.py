"""What a given βz says of an end that the frame leaves free."""

import pytest

import ifccheck
from sample_models.builder import ModelBuilder
from tests.codes.ec3_members import assumed
from tests.codes.ec3_sections import ipe300
from tests.codes.test_steel_properties import STEEL_CODES
from tests.models import member, stripped, value

HELD = "that end is taken as held"


@pytest.mark.parametrize(("factor", "length"), [(0.7, 4), (1, 4), (2, 8), (None, 8)])
def test_a_column_is_held_at_its_top_where_its_buckling_factor_says_so(tmp_path, factor, length):
    model = ModelBuilder("Column")
    model.element("IfcColumn", "C", [model.bar("c", (0, 0, 0), (0, 0, 4), ipe300(model), model.material("S235"))])
    rows = ["member,case,x [m],N [kN],My [kNm]", "C,Dead,0,-50,20", "C,Dead,4,-50,20"]
    (tmp_path / "f.csv").write_text("\n".join(rows), encoding="utf-8")
    blocks = [{"select": "IfcColumn", "buckling_factor_z": factor}] if factor else []
    results = ifccheck.check(stripped(model.file), STEEL_CODES, {"members": blocks}, forces=tmp_path / "f.csv")
    found = dict(zip(STEEL_CODES, member(results, "C").results, strict=True))
    assert value(found["ec3"], "6.3.2", "L") == pytest.approx(length)
    assert {HELD in assumed(each) for each in found.values()} == {length == 4}


def test_a_beam_stays_a_cantilever_whatever_its_buckling_factor():
    model = ModelBuilder("Cantilever")
    model.bar("B", (0, 0, 0), (3, 0, 0), ipe300(model), model.material("S235"))
    model.support((0, 0, 0), "fixed")
    model.node_load(model.case("ULS 1"), (3, 0, 0), (0, 0, -10e3))
    settings = {"members": [{"select": "IfcStructuralCurveMember", "buckling_factor_z": 1}]}
    found = member(ifccheck.check(model.file, ["ec3"], settings), "B").results[0]
    assert value(found, "6.3.2", "L") == pytest.approx(6)
