"""Ways to put one section under given forces, through an IFC file and a force table."""

import ifccheck
from sample_models.builder import ModelBuilder
from tests.models import IPE300, result, stripped

HEADER = "member,case,x [m],N [N],Vy [N],Vz [N],T [Nm],My [Nm],Mz [Nm]"
HELD = {"lateral_restraint": "continuous", "buckling_factor_y": 0, "buckling_factor_z": 0, "sway": False}


def ipe300(model):
    return model.i_profile("IPE 300", **IPE300)


def welded(h, b, tw, tf):
    return lambda model: model.i_profile("Welded", h, b, tw, tf)


def under(folder, profile=ipe300, *, grade=None, length=2.0, member=None, options=None, **forces):
    """The result of a member that cannot buckle as a whole, with the same forces all along.

    With no grade, fy is 235 MPa at any thickness.
    """
    model = ModelBuilder("Section")
    bar = model.bar("b", (0, 0, 0), (length, 0, 0), profile(model), model.material(grade or "S235"))
    model.element("IfcBeam", "B", [bar])
    row = ",".join(f"{forces.pop(name, 0):.6f}" for name in ("N", "Vy", "Vz", "T", "My", "Mz"))
    assert not forces
    table = folder / "forces.csv"
    table.write_text(f"{HEADER}\nB,ULS,0,{row}\n", encoding="utf-8")
    strength = {} if grade else {"yield_strength": "235 MPa"}
    settings = {
        "defaults": {"limit_states": ["ultimate"]},
        "members": [{"select": "IfcBeam", **HELD, **strength, **(member or {})}],
        "code": {"ec3": options or {}},
    }
    return result(ifccheck.check(stripped(model.file), ["ec3"], settings, forces=table), "B")


def solved(model, member=None, options=None, states=("ultimate",), **settings):
    """The results of an analytical model, without self-weight."""
    given = {
        "defaults": {"self_weight": False, "limit_states": list(states)},
        "members": [{"select": "IfcStructuralCurveMember", **HELD, **(member or {})}],
        "code": {"ec3": options or {}},
    }
    return ifccheck.check(model.file, ["ec3"], given | settings)
