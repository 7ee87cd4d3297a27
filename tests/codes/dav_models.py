"""Ways to check small models by DA-V."""

import numpy as np
import pytest

import ifccheck
from sample_models.builder import ModelBuilder
from tests.models import IPE300, result, stripped

FD = 275e6 / 1.05
HELD = {"lateral_restraint": "continuous"}
PINNED = {"buckling_factor_y": 1, "buckling_factor_z": 1, "sway": False}
both_sides = pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])


def by_dav(model, member=None, options=None, blocks=(), **defaults):
    blocks = [*([{"select": "IfcStructuralCurveMember", **member}] if member else []), *blocks]
    settings = {"defaults": {"self_weight": False, **defaults}, "members": blocks, "code": {"dav": options or {}}}
    return ifccheck.check(model.file, ["dav"], settings)


def strength(model, **member):
    return result(by_dav(model, member, limit_states=["ultimate"]), "B")


def tabled(folder, members, options=None):
    """Each member is its settings, with its `length`, and `N`, `My` and `Mz` as one value or those of both ends."""
    model, rows, blocks = ModelBuilder("Tabled"), ["member,case,x [m],N [N],Vy [N],Vz [N],My [Nm],Mz [Nm]"], []
    steel, profile = model.material("S275"), model.i_profile("IPE 300", **IPE300)
    for number, member in enumerate(members):
        given = dict(member)
        length, kind = given.pop("length"), given.pop("kind", "IfcColumn")
        end = (50 * number, 0, length) if kind == "IfcColumn" else (50 * number + length, 0, 0)
        element = model.element(kind, f"M{number}", [model.bar(f"b{number}", (50 * number, 0, 0), end, profile, steel)])
        n, vz, my, mz = (np.broadcast_to(given.pop(key, 0.0), 2) for key in ("N", "Vz", "My", "Mz"))
        rows += [f"M{number},ULS,{at * length},{n[at]},0,{vz[at]},{my[at]},{mz[at]}" for at in (0, 1)]
        blocks.append({"select": element.GlobalId, **PINNED, **given})
    (folder / "forces.csv").write_text("\n".join(rows), encoding="utf-8")
    settings = {"defaults": {"limit_states": ["ultimate"]}, "members": blocks, "code": {"dav": options or {}}}
    results = ifccheck.check(stripped(model.file), ["dav"], settings, forces=folder / "forces.csv")
    return [result(results, f"M{number}") for number in range(len(members))]


def holds(check, share, status):
    assert (check.utilisation, check.status) == (pytest.approx(share, rel=0.01), status)
