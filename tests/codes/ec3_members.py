"""Ways to check whole members by Eurocode 3, many at once, through an IFC file and a force table."""

from dataclasses import dataclass, field

import numpy as np

import ifccheck
from sample_models.builder import ModelBuilder
from tests.codes.ec3_sections import HEADER, ipe300
from tests.models import result, stripped

E, G = 210e9, 81e9
PINNED = {"buckling_factor_y": 1, "buckling_factor_z": 1, "sway": False}
PLACES = np.linspace(0, 1, 25)


@dataclass
class Piece:
    """Moments are given at equal steps along it. `keys` go into its [[members]] block."""

    length: float
    thrust: float = 0.0
    My: object = (0, 0)
    Mz: object = (0, 0)
    profile: object = ipe300
    grade: str = "S235"
    keys: dict = field(default_factory=dict)

    def rows(self, name):
        x = PLACES * self.length
        My, Mz = (np.interp(PLACES, np.linspace(0, 1, len(given)), given) for given in (self.My, self.Mz))
        table = np.column_stack([x, 0 * x - self.thrust, np.gradient(Mz, x), np.gradient(My, x), 0 * x, My, Mz])
        return [f"{name},ULS," + ",".join(f"{cell:.6f}" for cell in row) for row in table]


def parabola(peak, first=0.0, second=0.0):
    """`peak` is what a uniform load adds at midspan to the line between the end moments."""
    return first + (second - first) * PLACES + 4 * peak * PLACES * (1 - PLACES)


def tabulated(folder, pieces, **options):
    """The results of `ifccheck.check`. The members are named M0, M1 and so on."""
    model, rows, blocks = ModelBuilder("Members"), [HEADER], []
    for number, piece in enumerate(pieces):
        start = np.array([0.0, 5.0 * number, 0.0])
        end = start + np.array([piece.length, 0, 0])
        bar = model.bar(f"b{number}", start, end, piece.profile(model), model.material(piece.grade))
        guid = model.element("IfcBeam", f"M{number}", [bar]).GlobalId
        blocks.append({"select": guid, **PINNED, **piece.keys})
        rows += piece.rows(f"M{number}")
    (folder / "forces.csv").write_text("\n".join(rows), encoding="utf-8")
    settings = {"defaults": {"limit_states": ["ultimate"]}, "members": blocks, "code": {"ec3": options}}
    return ifccheck.check(stripped(model.file), ["ec3"], settings, forces=folder / "forces.csv")


def each_checked(folder, pieces, **options):
    results = tabulated(folder, pieces, **options)
    return [result(results, f"M{number}") for number in range(len(pieces))]


def analysed(model, member=None, **options):
    """The results of an analytical model, without self-weight."""
    blocks = [{"select": "IfcStructuralCurveMember", **member}] if member else []
    settings = {"defaults": {"self_weight": False, "limit_states": ["ultimate"]}, "members": blocks}
    return ifccheck.check(model.file, ["ec3"], settings | {"code": {"ec3": options}})


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1, 1 / (phi + (phi**2 - slenderness**2) ** 0.5))


def assumed(found):
    return " ".join(map(str, found.assumptions))
