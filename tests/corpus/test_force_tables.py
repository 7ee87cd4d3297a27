"""Real exports. The expected values are the files' own cells, read with openpyxl or xlrd, and statics."""

from collections import defaultdict

import numpy as np
import openpyxl
import pytest

from ifccheck.extract.tables import read_table
from ifccheck.model.forces import MY, MZ, VY, VZ, N, T
from ifccheck.model.text import InputError
from tests.extract.table_files import diagram, said

KIP, FOOT = 4448.2216, 0.3048


@pytest.fixture
def tables(shared):
    return shared / "corpus" / "tables"


def cells(path, sheet):
    book = openpyxl.load_workbook(path, read_only=True)
    rows = list(book[sheet].values)
    book.close()
    return rows


def test_etabs_gives_every_static_row_of_beams_and_columns(tables):
    path = tables / "etabs-building-all-tables.xlsx"
    table = read_table(path)
    expected = defaultdict(list)
    for sheet in ("Element Forces - Beams", "Element Forces - Columns"):
        for story, label, _, case, _, _, _, x, p, v2, v3, t, m2, m3, *_ in cells(path, sheet)[3:]:
            expected[f"{story}/{label}", case].append([x / 1e3, p, v3, -v2, t, m3, -m2])
    for member in table.members:
        assert list(member.diagrams) == ["Dead", "Live"]
        for case, found in member.diagrams.items():
            rows = np.array(expected[member.labels[0], case]).T
            assert np.vstack([found.x, found.forces]) == pytest.approx(1e3 * rows)
    assert (table.program, len(table.members)) == ("ETABS", 69)
    assert (table.members[0].labels, table.members[0].length) == (("Story3/B1", "13"), 8)
    assert [case.action_source for case in table.cases] == ["DEAD_LOAD_G", "LIVE_LOAD_Q"]
    modal = sum(len(rows) for (_, case), rows in expected.items() if case == "Modal")
    assert f"left out: {modal}." in said(table.warnings)
    beam = diagram(table, "Story3/B1", "Dead")
    assert beam.forces[MY, 0] < 0 < beam.forces[MY, len(beam.x) // 2]


def test_sap2000_gives_envelopes_from_sorted_rows_with_added_columns(tables):
    table = read_table(tables / "sap2000-frame-forces.xls")
    found = diagram(table, "10 dia bar - 636", "Connections")
    assert (table.program, len(table.members), table.combinations) == ("SAP2000", 87, {"Connections": ""})
    assert found.x == pytest.approx([0, 1.14118, 2.28237])
    assert found.forces[:, 0] / 1e3 == pytest.approx([76.398, 8.069, 6.237, 2.521, 5.1215, 5.4627])
    assert found.least[:, 0] / 1e3 == pytest.approx([-138.369, -6.164, -4.289, -1.2123, -9.3108, -7.8785])
    assert not any(member.problems for member in table.members)


def test_staad_gives_end_forces_and_the_length_that_they_imply(tables):
    table = read_table(tables / "staad-member-forces.xlsx")
    found = diagram(table, "1", "101 1.4DLO + +1.0T")
    assert (table.program, len(table.members), len(table.cases)) == ("STAAD", 10, 95)
    assert (
        pytest.approx(np.array([[-15.134, -8.024, -53.945], [-14.417, -8.024, -53.945]]))
        == found.forces[[N, VY, VZ]].T / KIP
    )
    assert (
        pytest.approx(np.array([[-0.014, 239.807, 0], [-0.014, 64.484, -26.079]]))
        == found.forces[[T, MY, MZ]].T / KIP / FOOT
    )
    # The file's own list of members has 3.25 ft.
    assert [member.length for member in table.members[2:4]] == pytest.approx([3.25 * FOOT] * 2, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "members"), [("saf-steel-frame-results", 31), ("saf-steel-truss-results", 25), ("saf-house-2.2", 1)]
)
def test_saf_gives_every_row(tables, name, members):
    table = read_table(tables / f"{name}.xlsx")
    expected = defaultdict(set)
    for row in cells(tables / f"{name}.xlsx", "ResultInternalForce1D")[1:]:
        if row[1]:
            expected[row[1], row[4] or row[5]].add((float(row[-8]), *(np.array([1, 1, 1, -1, 1, 1]) * 1e3 * row[-6:])))
    found = {
        (member.labels[0], case): set(map(tuple, np.vstack([each.x, each.forces]).T.tolist()))
        for member in table.members
        for case, each in member.diagrams.items()
    }
    assert (table.program, len(table.members)) == ("SAF", members)
    assert found == expected


def test_saf_gives_geometry_cases_and_combinations(tables):
    table = read_table(tables / "saf-steel-frame-results.xlsx")
    column = table.members[0]
    assert (column.ends.tolist(), column.z.tolist(), column.length) == ([[0, 0, 0], [0, 0, 3]], [-1, 0, 0], 3)
    assert len(column.diagrams["Combi1"].x) == 14
    assert table.combinations == {"Combi1": "EN-SLS Frequent", "Combi2": "EN-SLS Frequent"}
    assert {case.name: case.action_type for case in table.cases}["LC1"] == "PERMANENT_G"
    assert "edges (4 rows)" in said(read_table(tables / "saf-house-2.2.xlsx").warnings)


def in_a_span(point, members):
    distances = [(np.linalg.norm(member.ends - point, axis=1), member.length) for member in members]
    return any(ends.min() > 0.01 and ends.sum() < length + 1e-3 for ends, length in distances)


def test_saf_forces_balance_at_the_joints_with_our_signs(tables):
    joints = defaultdict(list)
    members = read_table(tables / "saf-steel-frame-results.xlsx").members
    for member in members:
        x = (member.ends[1] - member.ends[0]) / member.length
        axes = np.array([x, np.cross(member.z, x), member.z])
        for end, sense in ((0, 1), (-1, -1)):
            n, vy, vz, t, my, mz = sense * member.diagrams["LC1"].forces[:, end]
            joints[tuple(member.ends[end].round(3))].append([[n, -vy, -vz] @ axes, [t, -my, mz] @ axes])
    free = [np.array(actions) for point, actions in joints.items() if point[2] > 0 and not in_a_span(point, members)]
    assert len(free) == 12
    for actions in free:
        assert abs(actions.sum(axis=0)).max() < 1e-5 * abs(actions).max()


@pytest.mark.parametrize("name", ["etabs-building-all-tables", "saf-steel-frame-results", "saf-steel-truss-results"])
def test_shear_is_the_slope_of_the_moment(tables, name):
    for member in read_table(tables / f"{name}.xlsx").members:
        for found in member.diagrams.values():
            shears, moments = found.forces[[VZ, VY]], found.forces[[MY, MZ]]
            rises = (shears[:, 1:] + shears[:, :-1]) / 2 * np.diff(found.x)
            apart = np.diff(found.x) > 1e-6
            assert np.diff(moments)[:, apart] == pytest.approx(rises[:, apart], abs=0.03 * abs(moments).max() + 1)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("etabs-joint-reactions.xlsx", '"Joint Reactions".*no forces along members. Export Element Forces'),
        ("etabs-beam-envelopes.csv", '"Mu_max_kNm".*could miss the axial force'),
        ("saf-rfem-import-sample.xlsx", "SAF model with no member forces"),
        ("saf-steel-hall-1.0.5.xlsx", "SAF model with no member forces"),
        ("saf-steel-hall-2.1.xlsx", "SAF model with no member forces"),
    ],
)
def test_a_file_with_no_member_forces_is_refused_with_the_reason(tables, name, reason):
    with pytest.raises(InputError, match=reason):
        read_table(tables / name)
