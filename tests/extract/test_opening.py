import io
import zipfile

import ifcopenshell
import pytest

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from ifccheck.model.text import InputError
from tests.extract.step_files import edited, step


def zipped(*names):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in names:
            archive.writestr(name, step())
    return buffer.getvalue()


def opened(folder, data):
    path = folder / "model.ifc"
    path.write_bytes(data)
    return open_model(path)


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_raw_characters_and_bare_backslashes_survive(tmp_path, encoding):
    text = step(edited(18, "Bar", r"Viga ñ0 C:\New\x \X2\00E9\X0\ a\\b"))
    assert opened(tmp_path, text.encode(encoding)).file.by_id(18).Name == r"Viga ñ0 C:\New\x é a\b"


@pytest.mark.parametrize("schema", ["IFC4X1", "IFC4X2", "IFC4X3", "IFC4X3_RC3"])
def test_a_near_schema_is_read_with_a_warning(tmp_path, schema):
    model = read_model(opened(tmp_path, step(schema=schema).encode()))
    assert len(model.bars) == 1
    assert schema in str(model.warnings[0])


def test_a_zip_named_ifc_is_read(tmp_path):
    assert opened(tmp_path, zipped("a.ifc")).info.project_name == "Project"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7", "not an IFC file"),
        (step().split("#30=")[0].encode(), "cut off"),
        (step(schema="AP214").encode(), "AP214"),
        (zipped("a.ifc", "b.ifc"), "a.ifc, b.ifc"),
        (zipped("a.txt"), "no .ifc file"),
        (zipped("a.ifc")[:99], "damaged"),
        (step(edited(11, "4.", "4.4.4")).encode(), "syntax error.*#11"),
    ],
    ids=range(8),
)
def test_what_is_not_one_whole_model_is_refused(tmp_path, data, message):
    with pytest.raises(InputError, match=message):
        opened(tmp_path, data)


def test_a_folder_and_a_missing_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        open_model(tmp_path)
    with pytest.raises(InputError, match="does not exist"):
        open_model(tmp_path / "absent.ifc")


def test_an_open_file_is_left_unchanged():
    file = ifcopenshell.file.from_string(step())
    before = file.to_string()
    assert len(read_model(open_model(file)).bars) == 1
    assert file.to_string() == before
