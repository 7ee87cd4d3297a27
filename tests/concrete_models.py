"""Many concrete members in one IFC model, checked in one run with a force table.

    results = check_concrete(tmp_path, ["ec2"], {
        "B": beam(My=120, Vz=80),
        "Weak": beam(bars=BEAM_BARS | {"bottom": "2x12"}, My=120),
        "C": column(N=-900, My=30, settings={"exposure": "XC3"}),
        "Bare": beam(bars=None, rows=simply_supported(6, 25)),
    })
    results["B"]["ec2"].status

Sizes are in m, and forces in kN and kNm. A case whose name starts with SLS is a service case.
"""

from dataclasses import dataclass, field

import ifccheck
from sample_models.builder import ModelBuilder
from tests.models import stripped

BEAM_BARS = {"grade": "B500S", "cover": "30 mm", "top": "2x12", "bottom": "3x20", "stirrups": "2x8@150"}
COLUMN_BARS = {"grade": "B500S", "cover": "30 mm", "bars": "8x20", "stirrups": "2x8@150"}
BRACED = {"buckling_factor_y": 1.0, "buckling_factor_z": 1.0, "sway": False}
FORCES = {"N": "kN", "Vy": "kN", "Vz": "kN", "T": "kNm", "My": "kNm", "Mz": "kNm"}


@dataclass
class Piece:
    ifc_class: str
    section: object
    """(b, h), a diameter, or a function from the builder to a profile."""
    length: float
    concrete: str
    rows: list
    """Each has forces, and may have a case (ULS) and an x (0). A single row holds along the member."""
    settings: dict = field(default_factory=dict)


def beam(section=(0.3, 0.5), length=6.0, bars=BEAM_BARS, concrete="C25/30", rows=None, settings=None, **forces):
    return Piece("IfcBeam", section, length, concrete, rows or [forces], _block(bars, settings))


def column(section=(0.4, 0.4), length=3.0, bars=COLUMN_BARS, concrete="C25/30", rows=None, settings=None, **forces):
    """Braced, with buckling factors of 1, unless `settings` says otherwise."""
    return Piece("IfcColumn", section, length, concrete, rows or [forces], _block(bars, BRACED | (settings or {})))


def tee(b, h, web, flange):
    return lambda model: model.tee(f"T {b:g}x{h:g}x{web:g}x{flange:g}", h, b, web, flange)


def simply_supported(length, load, case="ULS"):
    """Rows for a uniform load in kN/m."""
    places = [length * n / 12 for n in range(13)]
    return [{"case": case, "x": x, "Vz": load * (length / 2 - x), "My": load * x * (length - x) / 2} for x in places]


def concrete_file(pieces):
    model = ModelBuilder("Concrete members")
    for n, (name, piece) in enumerate(pieces.items()):
        end = (0, 5 * n, piece.length) if piece.ifc_class == "IfcColumn" else (piece.length, 5 * n, 0)
        profile = _profile(model, piece.section)
        model.solid(piece.ifc_class, name, (0, 5 * n, 0), end, profile, model.material(piece.concrete, "concrete"))
    return stripped(model.file)


def member_blocks(file, pieces):
    guids = {element.Name: element.GlobalId for element in file.by_type("IfcElement")}
    return [{"select": guids[name], **piece.settings} for name, piece in pieces.items()]


def run_concrete(folder, codes, pieces, **settings):
    """The whole results. Only the ultimate limit state is checked, unless a row has a service case."""
    rows = [(name, {"case": "ULS", "x": 0} | row) for name, piece in pieces.items() for row in piece.rows]
    lines = [",".join(["member", "case", "x [m]", *(f"{force} [{unit}]" for force, unit in FORCES.items())])]
    lines += [
        ",".join([f'"{name}"', row["case"], *(str(row.get(key, 0)) for key in ("x", *FORCES))]) for name, row in rows
    ]
    table = folder / "forces.csv"
    table.write_text("\n".join(lines), encoding="utf-8")
    cases = {row["case"]: "service" if row["case"].startswith("SLS") else "ultimate" for _, row in rows}
    file = concrete_file(pieces)
    given = settings | {
        "defaults": {"limit_states": sorted(set(cases.values()), reverse=True)} | settings.get("defaults", {}),
        "load_cases": cases | settings.get("load_cases", {}),
        "members": member_blocks(file, pieces) + settings.get("members", []),
    }
    return ifccheck.check(file, codes, given, forces=table)


def check_concrete(folder, codes, pieces, **settings):
    """By member's name, then by code."""
    return by_name(run_concrete(folder, codes, pieces, **settings))


def by_name(results):
    return {each.member.name: {result.code: result for result in each.results} for each in results.members}


def _block(bars, settings):
    return ({"reinforcement": bars} if bars else {}) | (settings or {})


def _profile(model, section):
    if callable(section):
        return section(model)
    if isinstance(section, tuple):
        return model.rectangle(f"{section[0] * 1000:g}x{section[1] * 1000:g}", section[1], section[0])
    return model.round(f"D{section * 1000:g}", section)
