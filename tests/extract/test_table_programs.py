import numpy as np
import pytest

from ifccheck.model.forces import MY, MZ, VY, VZ, N
from ifccheck.model.text import InputError
from tests.extract.table_files import diagram, read_book, read_csv, said

SAP = """TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,StepType,StepNum,P,V2,V3,T,M2,M3
Text,m,Text,Text,Text,Unitless,N,N,N,N-m,N-m,N-m
"""
STAAD_ENDS = "Beam,L/C,Node,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm\n"
SAF = ["Result on", "Member", "Result for", "Load case", "Load combination", "Section at [m]", "Index", "My [kNm]"]


def test_sap2000_cases_are_read_by_their_kind(tmp_path):
    rows = """7,0,G,LinStatic,,,1,2,3,4,5,6
7,0,RS,LinRespSpec,Max,,1,2,3,4,5,6
7,0,MODAL,LinModal,Mode,1,9,9,9,9,9,9
7,0,BUCK,LinBuckling,Mode,1,9,9,9,9,9,9
7,0,TH,LinModHist,Time,0.1,1,0,0,0,0,-6
7,0,TH,LinModHist,Time,0.2,-2,0,0,0,0,3
7,0,ENV,Combination,Max,,1,2,0,0,5,0
7,0,ENV,Combination,Min,,-3,1,0,0,-7,0

TABLE:  Load Pattern Definitions
LoadPat,DesignType
Text,Text
SW,Dead
G,Live
TABLE:  Case - Static 1 - Load Assignments
Case,LoadType,LoadName,LoadSF
G,Load pattern,SW,1
"""
    table = read_csv(tmp_path, SAP + rows)
    assert (table.program, table.combinations) == ("SAP2000", {"ENV": ""})
    sources = {case.name: case.action_source for case in table.cases}
    assert sources == {"G": "DEAD_LOAD_G", "RS": "EARTHQUAKE_E", "TH": "", "ENV": ""}
    assert diagram(table, "7", "G").forces[:, 0].tolist() == [1, 3, -2, 4, 6, -5]
    expected = {
        "RS": ([1, 3, 2, 4, 6, 5], [-1, -3, -2, -4, -6, -5]),
        "TH": ([1, 0, 0, 0, 3, 0], [-2, 0, 0, 0, -6, 0]),
        "ENV": ([1, 0, -1, 0, 0, 7], [-3, 0, -2, 0, 0, -5]),
    }
    for case, bounds in expected.items():
        found = diagram(table, "7", case)
        assert (found.forces[:, 0].tolist(), found.least[:, 0].tolist()) == bounds
    assert "left out: 2" in said(table.warnings)


def test_a_table_of_mode_shapes_alone_is_refused(tmp_path):
    with pytest.raises(InputError, match="only mode shapes"):
        read_csv(tmp_path, SAP + "7,0,MODAL,LinModal,Mode,1,9,9,9,9,9,9\n")


def etabs(kind, case, *rows):
    return [["Story", kind, "UniqueName", case, "Station", "P", "M3"], ["", "", "", "", "in", "kip", "kip-ft"], *rows]


def test_etabs_members_count_once_and_answer_only_to_unique_labels(tmp_path):
    beams = ["S1", "B1", 12, "U", 0, 0, 1], ["S2", "B1", 13, "U", 0, 0, 1]
    sheets = {
        "Design Forces - Beams": etabs("Beam", "Combo", ["S1", "B1", 12, "U", 0, 0, 9], ["S1", "B1", 12, "D", 0, 0, 2]),
        "Element Forces - Beams": etabs("Beam", "Output Case", *beams),
        "Brace Forces": etabs(
            "Brace", "Load Case/Combo", ["S1", "D1", 14, "E Max", 10, 1, 0], ["S1", "D1", 14, "E Min", 10, -2, 0]
        ),
        "Pier Forces": [["Story", "Pier", "Output Case", "Location", "P", "V2"]],
    }
    table = read_book(tmp_path, sheets)
    assert [member.labels for member in table.members] == [("S1/B1", "12"), ("S2/B1", "13"), ("S1/D1", "14", "D1")]
    assert diagram(table, "12", "U").forces[MY] == pytest.approx([1355.818])
    assert diagram(table, "12", "D").forces[MY] == pytest.approx([2711.636])
    assert diagram(table, "D1", "E").least[N] == pytest.approx([-8896.443])
    assert diagram(table, "D1", "E").x == pytest.approx([0.254])
    assert "Pier Forces" in said(table.warnings)
    assert "repeat element forces are left out: 1" in said(table.warnings)


def test_staad_end_forces_and_section_forces_of_a_cantilever_agree(tmp_path):
    # 2 m long and fixed at its start. At the tip: 10 kN down, 3 kN along +z, 5 kN of pull, 1 kNm about +x.
    ends = STAAD_ENDS + "1,1 G,4,-5,10,-3,-1,6,20\n,,5,5,-10,3,1,0,0\n"
    sections = STAAD_ENDS.replace("Node", "Dist m") + "1,1 G,0,-5,10,-3,-1,6,20\n,,2,-5,10,-3,-1,0,0\n"
    for text in (ends, sections):
        found = diagram(read_csv(tmp_path, text), "1", "1 G")
        assert found.x == pytest.approx([0, 2])
        assert (found.forces.T / 1e3).tolist() == [[5, 3, 10, 1, -20, -6], [5, 3, 10, 1, 0, 0]]
        assert np.diff(found.forces[[MY, MZ]]).ravel() / 2 == pytest.approx(found.forces[[VZ, VY], 0])


def test_staad_end_forces_under_a_span_load_tell_no_length(tmp_path):
    rows = "1,1,4,0,10,0,0,0,0\n,,5,0,10,0,0,0,0\n,2 RS,4,3,0,0,0,0,0\n,,5,3,0,0,0,0,0\n"
    table = read_csv(tmp_path, STAAD_ENDS + rows)
    assert (table.members[0].x_in_fractions, table.members[0].length) == (True, None)
    assert diagram(table, "1", "1").forces[VZ].tolist() == [1e4, -1e4]
    assert diagram(table, "1", "2 RS").least[N].tolist() == [-3e3, -3e3]
    assert "export the section forces" in said(table.warnings)


@pytest.mark.parametrize("rest", ["1,2,4,1,0,0,0,0,0\n", "1,2,5,1,0,0,0,0,0\n1,2,4,-1,0,0,0,0,0\n"])
def test_staad_ends_out_of_order_are_refused(tmp_path, rest):
    with pytest.raises(InputError, match=r"cell C4.*start node"):
        read_csv(tmp_path, STAAD_ENDS + "1,1,4,1,0,0,0,0,0\n1,1,5,-1,0,0,0,0,0\n" + rest)


def saf(results, axes=("Z by vector", 0, 0, 0, 1), **facts):
    xyz = [f"Coordinate {axis}" for axis in "XYZ"]
    return {
        "Model": [["System of units", "Metric"], *([key.replace("_", " "), value] for key, value in facts.items())],
        "StructuralPointConnection": [["Name", *xyz], ["N1", 1, 2, 3], ["N2", 5, 2, 3]],
        "StructuralCurveMember": [["Name", "Nodes", "LCS", "LCS Rotation [deg]", *xyz], ["B", "N1; N2", *axes]],
        "StructuralLoadGroup": [["Name", "Load type"], ["LG", "Snow"]],
        "StructuralLoadCase": [["Name", "Action type", "Load group", "Load type"], ["S", "Variable", "LG", "Static"]],
        "ResultInternalForce1D": results,
    }


ONE_ROW = [SAF, ["On beam", "B", "Load case", "S", "", 0, 1, 1]]


@pytest.mark.parametrize(
    ("axes", "z"),
    [
        (("Z by vector", 0, 7, 0, 1), (0, 0, 1)),
        (("Z by vector", 90, 0, 0, 1), (0, -1, 0)),
        (("Y by vector", 0, 0, 0, 1), (0, -1, 0)),
        (("z by point", 0, 1, 9, 3), (0, 1, 0)),
        (("Z by vector", 0, 1, 0, 0), None),
    ],
)
def test_saf_gives_the_direction_of_the_web(tmp_path, axes, z):
    assert read_book(tmp_path, saf(ONE_ROW, axes)).members[0].z == (z and pytest.approx(z))


def test_saf_is_turned_upright_and_takes_the_units_of_its_system(tmp_path):
    facts = {"Global_coordinate_system": "Y vertical", "System_of_units": "Imperial"}
    table = read_book(tmp_path, saf(ONE_ROW, ("Z by vector", 0, 0, 1, 0), **facts))
    assert table.members[0].ends == pytest.approx(0.3048 * np.array([[1, -3, 2], [5, -3, 2]]))
    assert table.members[0].z == pytest.approx([0, 0, 1])
    assert (table.cases[0].action_type, table.cases[0].action_source) == ("VARIABLE_Q", "SNOW_S")


def test_saf_with_the_web_along_y_is_doubted(tmp_path):
    assert "major axis" in said(read_book(tmp_path, saf(ONE_ROW, LCS_of_cross_section="MinusYZX")).members[0].problems)


def test_saf_orders_jumps_by_index_and_envelopes_several_passes(tmp_path):
    case = [["On beam", "B", "Load case", "S", "", *row] for row in ((2, 3, -7), (0, 1, 0), (2, 2, 7), (4, 4, 0))]
    passes = (0, 1, 1), (4, 2, -2), (0, 3, -3), (4, 4, 4)
    combination = [["On beam", "B", "Load combination", "", "C", *row] for row in passes]
    combination[3:] += [["On rib", "", "Load case", "S", "", 0, 1, 9]]
    rows = [
        [*SAF, "", *SAF],
        *([*left, "", *right] for left, right in zip([*case, [""] * 8], combination, strict=True)),
    ]
    table = read_book(tmp_path, saf(rows))
    assert diagram(table, "B", "S").forces[MY].tolist() == [0, 7e3, -7e3, 0]
    found = diagram(table, "B", "C")
    assert (found.forces[MY].tolist(), found.least[MY].tolist()) == ([1e3, 4e3], [-3e3, -2e3])
    assert table.combinations == {"C": ""}
    assert "ribs (1 rows)" in said(table.warnings)
