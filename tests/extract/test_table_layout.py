import datetime
import zipfile

import numpy as np
import pytest

from ifccheck.extract.tables import read_table
from ifccheck.model.forces import MY, VZ, N
from ifccheck.model.results import MemberForces
from ifccheck.model.text import InputError
from ifccheck.report.forces_csv import write_forces
from tests.extract.table_files import diagram, read_book, read_csv, said

HEAD = "member,case,x [m],N [kN],My [kNm]\n"
CELLS = HEAD.strip().split(",")
ROWS = "Viga ñ,G,0,-1234.5,0\nViga ñ,G,2.5,-1234.5,10.125\n"
CLEAN = HEAD + ROWS
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((CLEAN, encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")),
        *(
            (text, "utf-8")
            for text in (
                EUROPEAN,
                "sep=;\r\n" + EUROPEAN.replace("\n", "\r\n"),
                EUROPEAN.replace("1234", "1.234"),
                EUROPEAN.replace("1234", "1\u202f234"),
                EUROPEAN.replace(";", "\t"),
                CLEAN.replace(",", " | "),
                CLEAN.replace("-1234.5", '"\u22121,234.5"'),
                CLEAN.replace("1234", "1'234"),
                CLEAN.replace("ñ", "n\u0303", 1),
                CLEAN.replace(",G,2", ", g ,2"),
                CLEAN.replace("\n", ",,,\n"),
                "Hall A, level 1, run 2, by X, for Y, Z\n\n" + EUROPEAN,
                "Forces\n" + HEAD + ",,,,\n" + ROWS.replace("\n", "\n\nForces\n" + HEAD, 1),
                HEAD + "-,-,m,-,-\n" + ROWS,
                "MEMBER,Case,X (M),n kN,My_kN·m\n" + ROWS,
                "member,case,x,N,My\n,,[m],kN,(kN-m)\n" + ROWS,
                "My [Nmm],note,N [MN],x [cm],case,member\n10125000,a,-1.2345,250,G,Viga ñ\n0,,-1.2345,0,G,Viga ñ\n",
            )
        ),
    ],
)
def test_every_form_of_a_file_gives_the_same_forces(tmp_path, text, encoding):
    table = read_csv(tmp_path, text, encoding)
    found = diagram(table, "Viga ñ", "G")
    assert [case.name for case in table.cases] == ["G"]
    assert found.x == pytest.approx([0, 2.5])
    assert pytest.approx(np.array([[-1234500, 0, 0, 0, 0, 0], [-1234500, 0, 0, 0, 10125, 0]])) == found.forces.T
    assert "Vy, Vz, T, Mz" in said(table.assumptions)
    assert not table.warnings


def test_a_western_byte_in_utf8_spoils_no_other_letter(tmp_path):
    (tmp_path / "f.csv").write_bytes(CLEAN.encode() + b"Pi\xe8ce,G,0,1,1\n")
    assert [member.labels[0] for member in read_table(tmp_path / "f.csv").members] == ["Viga ñ", "Pièce"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (f"{HEAD}B,G,0,1.5,1\nB,G,1,{bad},1\n", f'forces.csv, cell D3: "{bad}" under "N [kN]" is not a number')
            for bad in ("NaN", "inf", "#REF!", "n/a", "1_0", "2024-01-02", "1e99", "1.2.3", "1 2", "1\0002")
        ),
        pytest.param(HEAD + "B,G,0,1,1\n" * 1500 + "B,G,0,1,x\n", 'cell E1502: "x"', id="far down"),
        (HEAD + "B,G,-1,1,1\n", 'cell C2: "-1" is negative'),
        (HEAD + "B,G,0,1,1\nB,G,1,,1\n", 'cell D3: the cell under "N [kN]" is blank'),
        (HEAD + ",G,0,1,1\n", 'cell A2: the cell under "member" is blank'),
        (HEAD + "B,#N/A,0,1,1\n", 'cell B2: "#N/A"'),
        (HEAD + "B,G,0,1,5,1\n", 'row 2: "B,G,0,1,5,1" does not have the 5 cells'),
        (HEAD + "B,G,0,1\n", "row 2"),
        ("member,case,N [kN],note\nA,G,1,\nB,G,2,\nC,G,1,5,\n", "row 4"),
        (HEAD + 'B,G,0,1.5,"2,5"\n', 'cell E2: "2,5" under "My [kNm]" does not have the decimal mark "."'),
        (HEAD + "B,G,0,,\n", "no row with a force"),
        (HEAD, "no row with a force"),
        ("", "is empty"),
        ("a,b\n1,2\n", "has no header"),
        ("member,N [kN]\nB,1\n", 'no column for "case"'),
        ("member,case,N\nB,G,1\n", 'cell C1: the column "N" has no unit'),
        ("member,case,My [MN]\nB,G,1\n", "no known unit of moment"),
        ("member,case,N [kN]\n,,N\nB,G,1\n", 'cell C2: "N" contradicts "kN"'),
        ("member,case,N [kN],n [N]\nB,G,1,1\n", 'cell D1: "n [N]" repeats'),
        ("member,case,N [kN],Bending [kNm]\nB,G,1,1\n", 'cell D1: the column "Bending [kNm]" holds forces'),
        ("member,case,N [kN],Fz\nB,G,1,1\n", 'cell D1: the column "Fz" holds forces'),
        ("member,case,N [kN]\nB,G,1\nB,G,2\n", 'row 3: member "B" has several rows in case "G"'),
        ("member,case,N [kN],envelope\nB,G,1,top\n", 'cell D2: "top" is neither Max nor Min'),
        ("member,case,Mu_max_kNm\nB,G,1\n", 'has "Mu_max_kNm", but does not give forces by member, load case and axis'),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, text, message):
    with pytest.raises(InputError) as raised:
        read_csv(tmp_path, text)
    assert message in str(raised.value)


@pytest.mark.parametrize(("cell", "as_comma", "as_point"), [("1,234", 1.234, 1234), ("1.234", 1234, 1.234)])
def test_an_ambiguous_mark_needs_the_setting(tmp_path, cell, as_comma, as_point):
    text = f"member;case;N [N]\nB;G;{cell}\n"
    with pytest.raises(InputError, match=r'cell C2.*decimal = ",".*\[force_table\]'):
        read_csv(tmp_path, text)
    for mark, value in ((",", as_comma), (".", as_point)):
        assert diagram(read_csv(tmp_path, text, decimal=mark), "B", "G").forces[N] == [value]
        assert diagram(read_csv(tmp_path, f"{text}C;G;0{mark}5\n"), "B", "G").forces[N] == [value]


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (3, 2, 1, 0), (3, 1, 0, 2)])
def test_a_jump_stays_the_right_way_round(tmp_path, order):
    rows = ["B,G,0,5\n", "B,G,2,5\n", "B,G,2,-5\n", "B,G,4,-5\n"]
    found = diagram(read_csv(tmp_path, "member,case,x [m],Vz [N]\n" + "".join(rows[i] for i in order)), "B", "G")
    assert (found.x.tolist(), found.forces[VZ].tolist()) == ([0, 2, 2, 4], [5, 5, -5, -5])


def test_unfilled_rows_are_counted_and_a_single_row_needs_no_position(tmp_path):
    table = read_csv(tmp_path, HEAD + "A,T,,,\nB,G,,3,\nC,G,0,,\n")
    assert [(member.labels, str(member.place)) for member in table.members] == [(("B",), "row 3")]
    assert diagram(table, "B", "G").x is None
    assert said(table.warnings) == "Rows with no force are left out: 2, from row 2."


@pytest.mark.parametrize("heading", ["envelope", "Max/Min", "kind"])
def test_max_and_min_rows_make_an_envelope(tmp_path, heading):
    rows = "B,E,0,1,Max\nB,E,0,-2,Min\nB,E,3,4,max\nB,E,3,-5,MIN\nC,E,0,1,Max\nC,G,0,1\n"
    table = read_csv(tmp_path, f"member,case,x [m],My [Nm],{heading}\n" + rows.replace("1\n", "1,\n"))
    found = diagram(table, "B", "E")
    assert (found.x.tolist(), found.forces[MY].tolist(), found.least[MY].tolist()) == ([0, 3], [1, 4], [-2, -5])
    assert diagram(table, "C", "G").least is None
    assert [len(member.problems) for member in table.members] == [0, 1]


def test_our_own_output_reads_back(tmp_path):
    forces = np.arange(12.0).reshape(6, 2) * 1234
    cases = ["=SUM(A1)", 'a;b,"c"', "-X wind", "'quoted"]
    write_forces([MemberForces("3aB$_x", case, np.array([0, 1.234]), forces) for case in cases], tmp_path / "f.csv")
    table = read_table(tmp_path / "f.csv")
    assert [case.name for case in table.cases] == cases
    assert diagram(table, "3aB$_x", "-X wind").forces == pytest.approx(forces)


def test_a_workbook_is_told_by_its_content_and_read_on_every_sheet(tmp_path):
    sheets = {"G": [[], ["Title"], CELLS, [12, 1, 0, 2, "3,5"]], "Q": [CELLS, [12, "Q", 0, 4, 0]], "Notes": [["text"]]}
    table = read_book(tmp_path, sheets, name="forces.csv")
    assert [(member.labels, str(member.place)) for member in table.members] == [(("12",), 'sheet "G", row 4')]
    assert diagram(table, "12", "1").forces[[N, MY], 0].tolist() == [2000, 3500]
    assert diagram(table, "12", "Q").forces[N] == [4000]
    assert "Notes" in said(table.warnings)


@pytest.mark.parametrize("cell", ["#REF!", "=A1*2", datetime.date(2024, 5, 1), True])
def test_a_workbook_cell_with_no_number_never_counts_as_blank(tmp_path, cell):
    with pytest.raises(InputError) as raised:
        read_book(tmp_path, {"Forces": [CELLS, ["B", "G", 0, 1, cell]]})
    assert f'forces.xlsx, sheet "Forces", cell E2: "{cell}"' in str(raised.value)


@pytest.mark.parametrize("content", [b"PK\x03\x04 cut short", b"\xd0\xcf\x11\xe0 cut short"])
def test_a_damaged_workbook_is_refused(tmp_path, content):
    (tmp_path / "f.xlsx").write_bytes(content)
    with pytest.raises(InputError, match="damaged"):
        read_table(tmp_path / "f.xlsx")


def write_ods(path, last_cell):
    texts = [CELLS, ["B", "G", "0", "2"]]
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    head, row = ("".join(map(cell.format, row)) for row in texts)
    rows = "".join(f"<table:table-row>{cells}</table:table-row>" for cells in (head, row + last_cell))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<office:body><table:table table:name="F">{rows}</table:table></office:body>')
    return path


def test_a_workbook_that_hides_its_errors_may_have_no_blank_force(tmp_path):
    path = write_ods(tmp_path / "f.ods", '<table:table-cell office:value-type="float" office:value="3"/>')
    assert diagram(read_table(path), "B", "G").forces[MY] == [3000]
    write_ods(path, '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"/>')
    with pytest.raises(InputError, match="cell E2: the cell is blank or holds an error"):
        read_table(path)
