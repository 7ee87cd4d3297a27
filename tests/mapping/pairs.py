"""Models of chords that run side by side."""

import numpy as np

from ifccheck.pipeline.description import describe
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder

CHANNEL = {"h": 0.2, "b": 0.08, "tw": 0.006, "tf": 0.011}
CHANNEL_A = 0.2 * 0.006 + 2 * 0.074 * 0.011
LENGTH = 4.0


def described(model, **block):
    members = [{"select": "IfcBeam", **block}] if block else []
    return describe(model.file, load_settings({"members": members}))


def notes(member):
    return " ".join(map(str, member.assumptions))


def gaps(member):
    return " ".join(map(str, member.gaps))


def channels(gap, toes_in=False, mirrored=True, grades=("S275", "S275"), second=CHANNEL, length=LENGTH, upright=False):
    """Along X, or upright. The second is turned end for end, which mirrors it."""
    model = ModelBuilder("Pair")
    y = (gap + CHANNEL["b"]) / 2 * (-1 if toes_in else 1)
    along, web = ((0, 0, length), (-1, 0, 0)) if upright else ((length, 0, 0), (0, 0, 1))
    ends = np.array([(0, 0, 0), along])
    kind = "IfcColumn" if upright else "IfcBeam"
    lines = ends + np.array((0, y, 0)), (ends - np.array((0, y, 0)))[:: -1 if mirrored else 1]
    model.chords = [
        model.solid(kind, name, *line, model.channel("U", **size), model.material(grade), web)
        for name, line, size, grade in zip("AB", lines, (CHANNEL, second), grades, strict=True)
    ]
    return model


def plate(model, middle, size, ifc_class="IfcPlate", skew=(1, 0, 0)):
    """A box with these sides along X, Y and Z."""
    solid = model.extrusion(model.rectangle("PL", size[1], size[0]), size[2])
    origin = np.subtract(middle, (0, 0, size[2] / 2))
    return model.product(ifc_class, "Plate", (origin, (0, 0, 1), skew), solid, model.material("S275"))
