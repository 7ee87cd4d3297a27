"""Small buildings of bars and panels for the tests of floors."""

import numpy as np

from ifccheck.analysis.derived.floors import tie_floors
from ifccheck.model.building import Derivation, Panel, PanelKind
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.material import MaterialKind
from tests.analysis.frames import make_frame

CORNERS = [(0, 0), (6, 0), (6, 4), (0, 4)]
PINNED = {"joints": (HINGED, HINGED)}
THICKNESS, MODULUS = 0.2, 30e9


def panel(corners, kind=PanelKind.FLOOR, **fields):
    outline = np.array(corners, dtype=float)
    normal = np.cross(outline[1] - outline[0], outline[2] - outline[0])
    normal *= (-1 if normal[2] < 0 else 1) / np.linalg.norm(normal)
    return Panel("guid", "panel", kind, outline, normal, THICKNESS, 0.0, **fields)


def slab(z, x=(0, 6), y=(0, 4), **fields):
    return panel([(x[0], y[0], z), (x[1], y[0], z), (x[1], y[1], z), (x[0], y[1], z)], **fields)


def wall(start, end, bottom, top, braces=True):
    corners = [(*start, bottom), (*end, bottom), (*end, top), (*start, top)]
    return panel(corners, PanelKind.WALL, braces=braces, E=MODULUS, material=MaterialKind.CONCRETE)


def tower(storeys=1, foot=RIGID, beams=PINNED):
    """Storeys of 3 m, with four nodes to a level. The columns come first. Beams are 0.2 m deep, or None."""
    points = [(x, y, 3 * level) for level in range(storeys + 1) for x, y in CORNERS]
    bars = [(node, node + 4, {}) for node in range(4 * storeys)]
    if beams is not None:
        bars += [(node, node // 4 * 4 + (node + 1) % 4, beams) for node in range(4, len(points))]
    bars = [(*nodes, {"stick": index, **fields}) for index, (*nodes, fields) in enumerate(bars)]
    return make_frame(points, bars, dict.fromkeys(range(4), foot))


def tied(frame, *panels):
    derivation = Derivation(frame)
    tie_floors(derivation, panels)
    return derivation
