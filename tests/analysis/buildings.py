"""Small sticks, panels and footings for the tests of derived frames."""

import numpy as np

from ifccheck.mechanics.sections import build_section
from ifccheck.model.building import Building, Footing, Panel, PanelKind, Stick
from ifccheck.model.material import Elasticity, MaterialKind
from ifccheck.model.section import Dimensions, Shape
from tests.analysis.frames import STEEL, axes_along

CONCRETE = Elasticity(E=30e9, G=12.5e9, density=2500.0, expansion=1e-5)


def i_section(h, b):
    return build_section(f"I {h}x{b}", Shape.I, Dimensions(h=h, b=b, tw=0.007, tf=0.011))


def rectangle(h, b):
    return build_section(f"{h}x{b}", Shape.RECTANGLE, Dimensions(h=h, b=b))


COLUMN, GIRDER, JOIST, BLOCK = i_section(0.2, 0.2), i_section(0.4, 0.18), i_section(0.2, 0.1), rectangle(0.4, 0.3)


def steel(start, end, section=GIRDER, **fields):
    start, end = np.array(start, dtype=float), np.array(end, dtype=float)
    name = f"{start.tolist()} to {end.tolist()}"
    defaults = {"guid": name, "name": name, "elasticity": STEEL, "kind": MaterialKind.STEEL}
    return Stick(start=start, end=end, section=section, **{"axes": axes_along(start, end), **defaults, **fields})


def concrete(start, end, section=BLOCK, **fields):
    return steel(start, end, section, elasticity=CONCRETE, kind=MaterialKind.CONCRETE, **fields)


def floor(corners, z, thickness=0.2, **fields):
    """Corners are in plan, and z is the middle of its thickness."""
    outline = np.array([(x, y, z) for x, y in corners], dtype=float)
    return _panel(PanelKind.FLOOR, outline, np.array([0.0, 0.0, 1.0]), thickness, fields)


def wall(start, end, bottom, top, thickness=0.2, **fields):
    outline = np.array([(*start, bottom), (*end, bottom), (*end, top), (*start, top)], dtype=float)
    normal = np.cross(outline[1] - outline[0], [0, 0, 1])
    return _panel(PanelKind.WALL, outline, normal / np.linalg.norm(normal), thickness, {"bearing": True, **fields})


def _panel(kind, outline, normal, thickness, fields):
    name = f"{kind} {outline.tolist()}"
    return Panel(name, name, kind, outline, normal, thickness, **{"weight": 25e3 * thickness, **fields})


def pad(x, y, top, size=1.0):
    plan = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * size / 2 + (x, y)
    return Footing(f"pad {x} {y}", plan, top - 0.5, top)


def building(sticks, panels=(), footings=(), connections=()):
    return Building(tuple(sticks), tuple(panels), tuple(footings), tuple(connections))
