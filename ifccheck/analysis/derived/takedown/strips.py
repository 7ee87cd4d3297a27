"""Bars that stand for a flat slab between its columns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifccheck.analysis.derived.takedown.bodies import STRIP, UP, Bodies
from ifccheck.analysis.derived.takedown.carriers import (
    COLUMN_GAP,
    Carrier,
    are_bare,
    beams_under,
    columns_under,
    walls_under,
)
from ifccheck.analysis.derived.takedown.decks import Deck, decks_of
from ifccheck.analysis.derived.takedown.plan import TOUCH, level, unit
from ifccheck.mechanics.sections import build_section
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Derivation, Panel
from ifccheck.model.frame import Bar
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Dimensions, Make, Section, Shape
from ifccheck.model.text import Source, Text

_CONCRETE_E = 30e9
_THINNEST_SLAB = 0.097
_SHORTEST = 0.53
_IN_THE_WAY = math.cos(math.radians(81))
"""Two columns are not neighbours if a third sees them at a wider angle."""

_ASSUMPTION = Text(
    "Where a slab rests on columns with no beam, strips of it, half as wide as the shortest span there, "
    "join the columns rigidly. The slab itself is not checked."
)


def add_slab_strips(d: Derivation, panels: Sequence[Panel]) -> None:
    bodies = Bodies(d.frame, panels)
    nodes, strips = list(d.frame.nodes), list[Bar]()
    sections: dict[tuple[float, float], Section] = {}
    joined: set[frozenset[int]] = set()
    cuts: dict[int, list[int]] = {}
    for deck in sorted(filter(_can_span, decks_of(panels)), key=lambda deck: -deck.panel.thickness):
        columns = columns_under(deck, bodies)
        pairs = list(_neighbours(deck, columns, bodies))
        shortest: dict[Carrier, float] = {}
        for pair in pairs:
            for column in pair:
                shortest[column] = min(shortest.get(column, math.inf), math.dist(pair[0].start, pair[1].start))
        heads = {column: _head(deck, column, d.frame.bars[column.place.item], nodes, cuts) for column in shortest}
        for one, other in pairs:
            if (ends := frozenset((heads[one], heads[other]))) not in joined and len(ends) == 2:
                joined.add(ends)
                width = max(shortest[one], shortest[other]) / 2
                size = round(deck.panel.thickness + 1e-4, 3), round(width + 0.0013, 2)
                if size not in sections:
                    sections[size] = build_section(
                        STRIP, Shape.RECTANGLE, Dimensions(*size), Make.ROLLED, Source.ASSUMED
                    )
                strips.append(_strip((heads[one], heads[other]), nodes, sections[size], deck.panel.E or _CONCRETE_E))
    if strips:
        d.frame = replace(d.frame, nodes=np.array(nodes), bars=(*d.frame.bars, *strips))
        d.assumptions.append(_ASSUMPTION)


def _can_span(deck: Deck) -> bool:
    panel = deck.panel
    return panel.stiff and not panel.on_ground and panel.carriers is None and panel.thickness > _THINNEST_SLAB


def _neighbours(deck: Deck, columns: Sequence[Carrier], bodies: Bodies) -> Iterator[tuple[Carrier, Carrier]]:
    """Pairs with slab between them and no beam or wall in the way, of which at least one has no beam at all."""
    bare = are_bare(columns, deck, bodies)
    if not any(bare):
        return
    beams = beams_under(deck, bodies)
    obstacles = shapely.STRtree([line.shape for line in (*beams, *walls_under(deck, bodies))])
    points = np.array([column.start for column in columns])
    tree = KDTree(points)
    for one, other in sorted(tree.query_pairs(1.25 * deck.longest_span)):
        length = math.dist(points[one], points[other])
        if not (bare[one] or bare[other]) or length < _SHORTEST or _is_blocked(points, tree, one, other):
            continue
        way = unit(points[other] - points[one])
        clear = [min(columns[end].half_width + 3 * TOUCH, length / 2.3) for end in (one, other)]
        line = shapely.LineString([points[one] + way * clear[0], points[other] - way * clear[1]])
        in_slab = line.intersection(deck.widened(3 * TOUCH)).length > 0.53 * line.length
        if in_slab and not len(obstacles.query(line, "dwithin", 2 * TOUCH)):
            yield columns[one], columns[other]


def _is_blocked(points: Floats, tree: KDTree, one: int, other: int) -> bool:
    near = points[tree.query_ball_point((points[one] + points[other]) / 2, math.dist(points[one], points[other]))]
    first, second = points[one] - near, points[other] - near
    lengths = np.linalg.norm([first, second], axis=2)
    wide = np.sum(first * second, axis=1) < _IN_THE_WAY * lengths.prod(axis=0)
    return bool((wide & (lengths.min(axis=0) > _SHORTEST)).any())


def _head(deck: Deck, column: Carrier, bar: Bar, nodes: list[Floats], cuts: dict[int, list[int]]) -> int:
    """The column's node at the slab. One is appended to `nodes` where the column passes with none."""
    height = float(level(deck.panel, column.start))
    known = cuts.setdefault(column.place.item, list(bar.nodes))
    nearest = min(known, key=lambda node: abs(nodes[node][2] - height))
    if abs(nodes[nearest][2] - height) < deck.above + COLUMN_GAP or not 0 < column.place.low < bar.length:
        return nearest
    nodes.append(bar.start + bar.axes[0] * column.place.low)
    known.append(len(nodes) - 1)
    return known[-1]


def _strip(ends: tuple[int, int], nodes: Sequence[Floats], section: Section, modulus: float) -> Bar:
    start, end = nodes[ends[0]], nodes[ends[1]]
    along = unit(end - start)
    aside = unit(np.cross(UP, along))
    elasticity = Elasticity(modulus, modulus / 2.4, density=0.0, expansion=1e-5)
    return Bar(ends, start, end, np.array([along, aside, np.cross(along, aside)]), section, elasticity)
