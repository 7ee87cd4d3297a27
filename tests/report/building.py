"""Hand-made results of a derived frame: one bay of 6 m by 4 m, with some storeys and a pitched roof."""

import math
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.model.building import Panel, PanelKind, Tributary
from ifccheck.model.frame import HINGED, RIGID, Bar, Frame, Support
from ifccheck.model.member import ForceSource
from ifccheck.model.results import FloorSummary, Stability
from ifccheck.model.text import Text
from tests.report.fixture import SECTION, check, member, results

CORNERS = [(0, 0), (6, 0), (6, 4), (0, 4)]
TWO_WAY = [
    [(0, 0), (6, 0), (4, 2), (2, 2)],
    [(6, 0), (6, 4), (4, 2)],
    [(6, 4), (0, 4), (2, 2), (4, 2)],
    [(0, 4), (0, 0), (2, 2)],
]
PINNED = (math.inf,) * 3 + (0.0, 0.0, math.inf)
NO_FACADE = Text("No façade weight is given: only the walls of the model weigh on the frame.")


def floor(name, z, pieces=TWO_WAY, corners=CORNERS, holes=(), slope=0.0):
    def lifted(points):
        return np.array([(x, y, z + slope * y) for x, y in points], float)

    normal = np.array([0, -slope, 1]) / math.hypot(slope, 1)
    panel = Panel(name, name, PanelKind.FLOOR, lifted(corners), normal, 0.2, 5e3, tuple(map(lifted, holes)))
    whole = shapely.Polygon(corners, holes)
    tributaries = tuple(
        Tributary(lifted(piece), (shapely.Polygon(piece) & whole).area, f"{name}/{index}")
        for index, piece in enumerate(pieces)
    )
    return FloorSummary(panel, "office", whole.area, 6.5e3, 3e3, tributaries)


def pitched_roof(z):
    south, north = [(0, 0), (6, 0), (6, 2), (0, 2)], [(0, 2), (6, 2), (6, 4), (0, 4)]
    return floor("South", z, [south], south, slope=0.5), floor("North", z + 2, [north], north, slope=-0.5)


def frame(storeys):
    """Pinned beams, a fictitious diagonal, and a last node that has a support but no bar."""
    nodes = np.array([*((x, y, 3 * level) for level in range(storeys + 1) for x, y in CORNERS), (9, 9, 0)], float)

    def bar(first, second, joint, stick):
        return Bar((first, second), nodes[first], nodes[second], np.eye(3), SECTION, None, (joint, joint), stick=stick)

    tops = range(4, 4 * storeys + 4)
    bars = [bar(top - 4, top, RIGID, 0) for top in tops]
    bars += [bar(top, top - top % 4 + (top + 1) % 4, HINGED, 1) for top in tops]
    kinds = {0: RIGID, 1: PINNED, 2: PINNED, 3: (0, 0, math.inf, 0, 0, 0), len(nodes) - 1: RIGID}
    return Frame(nodes, (*bars, bar(4, 6, HINGED, None)), tuple(Support(*item) for item in kinds.items()))


def derived(**fields):
    """The third floor has an opening, and nothing carries its last quarter."""
    structure = frame(4)
    members = [
        member(number, [check(0.5 if number else 1.2)], ends=(bar.start, bar.end), force_source=ForceSource.DERIVED)
        for number, bar in enumerate(structure.bars[:-1])
    ]
    third = floor("Third", 9, TWO_WAY[:3], holes=[[(2.5, 1), (3.5, 1), (3.5, 3), (2.5, 3)]])
    run = results(members, derived_frame=structure, gravity_only=True)
    return replace(
        run,
        **{
            "floors": (floor("First", 3), floor("Second", 6), third, *pitched_roof(12)),
            "codes": (replace(run.codes[0], stability=Stability(4.237, "1.33·Dead", 6.5)),),
            "assumptions": (*run.assumptions, NO_FACADE),
            **fields,
        },
    )
