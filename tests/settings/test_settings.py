import pytest

from ifccheck import InputError
from ifccheck.model.units import parse_quantity
from ifccheck.settings import load_settings

TEXT = '[load_cases]\n"Presión" = "wind"\n\n[[members]]\nselect = "IfcBeam"\nlateral_restraint = "250 cm"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_files_saved_by_windows_editors_read_alike(tmp_path, encoding, newline):
    path = tmp_path / "settings.toml"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    settings = load_settings(path)
    assert settings.load_cases["Presión"].action == "wind"
    assert settings.members[0].lateral_restraint == 2.5


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[defaults]\nstel = 'S275'", ['"stel"', 'Did you mean "steel"']),
        ("[[members]]\nselect = 'IfcBeam'\nbucling_factor_y = 1", ["entry 1", '"buckling_factor_y"']),
        ("[code.mv103]\ngama_a = 1", ["code, mv103", '"gamma_a"']),
        ("[code.mv103]\ngamma_a = 0.5", ["0.5"]),
        ("[code.mv103]\nomega = { A42 = [[20, 1.0], [10, 2.0]] }", ["rise"]),
        ("codes = ['mv104']", ['"mv104"', "mv103"]),
        ("[code.nbe]\nx = 1", ['"nbe"', "mv103"]),
        ("[defaults]\nsteel = 'S999'", ["S999", "S275"]),
        ("[load_cases]\nDL = 'dead'", ["DL", "'dead'", "permanent"]),
        ("[[members]]\nselect = 'IfcBeam'\nlateral_restraint = 2.5", ['"2.5"', "unit", "continuous"]),
        ("[[members]]\nselect = 'IfcBeam'\nlateral_restraint = '2,500 m'", ["thousands"]),
        ("[[members]]\nselect = 'IfcBeam'\nyield_strength = '265 m'", ['"265 m"', "MPa"]),
        ("[[members]]\nselect = 'IfcBeam'\nbuckling_factor_y = -1", ["buckling_factor_y", "-1"]),
        ("[[members]]\nselect = 'IfcBeam'\nbuckling_factor_y = nan", ["buckling_factor_y"]),
        ("[[members]]\nselect = 'IfcBeam'\nbuckling_factor_y = false", ["buckling_factor_y"]),
        ("[[members]]\nsway = true", ["select", "required"]),
        ("[defaults]\nsteel = S275", ["line 2"]),
    ],
)
def test_a_fault_names_the_file_the_place_and_the_choices(tmp_path, text, expected):
    path = tmp_path / "settings.toml"
    path.write_text(text)
    with pytest.raises(InputError) as error:
        load_settings(path)
    for part in [path.name, *expected]:
        assert part in str(error.value)


def test_a_flag_beats_the_file():
    settings = load_settings({"defaults": {"steel": "S235", "self_weight": False}}, {"steel": "S355"})
    assert (settings.defaults.steel, settings.defaults.self_weight) == ("S355", False)


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("2,5 m", "length", 2.5),
        ("10ft", "length", 3.048),
        ("265 N/mm²", "stress", 265e6),
        ("2600 kp/cm2", "stress", 254.9729e6),
        ("36 ksi", "stress", 248.2113e6),
        ("3 kN·m", "moment", 3e3),
    ],
)
def test_quantities_come_out_in_si(text, kind, expected):
    assert parse_quantity(text, kind) == pytest.approx(expected, rel=1e-6)
