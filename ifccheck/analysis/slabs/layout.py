"""The suspended concrete floors of a building, with what each rests on."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.bodies import Bodies, is_strip
from ifccheck.analysis.derived.takedown.carriers import Carrier, carriers_of
from ifccheck.analysis.derived.takedown.decks import Deck, decks_of
from ifccheck.analysis.derived.takedown.plan import TOUCH, cross
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel
from ifccheck.model.frame import Bar, Frame

SMALLEST_OPENING = 0.043
"""Square metres. A sleeve for a pipe is no opening."""
_SLACK = 0.013
_WALL_BESIDE = 0.53


@dataclass(frozen=True, eq=False)
class Slab:
    deck: Deck
    lines: Sequence[Carrier]
    """Beams and bearing walls."""
    columns: Sequence[Carrier]
    """Those with no beam, and in no wall."""

    @cached_property
    def borne(self) -> BaseGeometry:
        """In plan, what lies right over a beam or a wall."""
        widths = [line.half_width + _SLACK for line in self.lines]
        return shapely.union_all(shapely.buffer([line.shape for line in self.lines], widths, cap_style="square"))

    @cached_property
    def free(self) -> BaseGeometry:
        return self.deck.shape.difference(self.borne)


class Layout:
    def __init__(self, frame: Frame, panels: Sequence[Panel], concrete: Collection[str]) -> None:
        """`concrete` holds the GUIDs of the panels that are, or may be, of concrete."""
        self.panels = panels
        self.bodies = Bodies(replace(frame, bars=tuple(bar for bar in frame.bars if not is_strip(bar))), panels)
        self.slabs = []
        for deck in decks_of(panels):
            if not deck.panel.on_ground and any(panels[index].guid in concrete for index in deck.shapes):
                carriers = carriers_of(deck, self.bodies)
                lines, columns = ([c for c in carriers if bool(c.length) is is_line] for is_line in (True, False))
                self.slabs.append(Slab(deck, lines, [each for each in columns if not _is_in_wall(each, lines)]))

    def panel_at(self, slab: Slab, carrier: Carrier) -> Panel:
        """The thinnest of those that touch a carrier, or else the nearest."""
        distances = shapely.distance(list(slab.deck.shapes.values()), carrier.shape)
        near = np.array(list(slab.deck.shapes))[distances <= max(carrier.half_width + TOUCH, distances.min())]
        return min((self.panels[index] for index in near), key=lambda panel: panel.core)


def _is_in_wall(column: Carrier, lines: Sequence[Carrier]) -> bool:
    """A wall runs on from it to both sides, or round a corner."""
    around = column.shape.buffer(column.half_width + _WALL_BESIDE)
    return bool(sum(line.shape.intersection(around).length for line in lines) > 1.5 * _WALL_BESIDE + column.half_width)


def column_body(column: Carrier, bar: Bar) -> BaseGeometry:
    """In plan, and a little wider, so that it fills what is cut out of a slab for it."""
    corners = column.start + bar.section.fibres @ bar.axes[1:, :2]
    return shapely.multipoints(corners).convex_hull.buffer(_SLACK, join_style="mitre")


def edges_of(shape: BaseGeometry) -> Floats:
    """(edges, 2, 2): the ends of each side of the shape and of its holes."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings)])


def ends_of(lines: Sequence[Carrier]) -> Floats:
    return np.array([(line.start, line.end) for line in lines]).reshape(-1, 2, 2)


def crossings(points: Floats, way: Floats, segments: Floats) -> Floats:
    """(points, segments): how far along `way` the line through each point meets each segment. NaN where it misses."""
    starts, spans = segments[:, 0] - points[:, None], segments[:, 1] - segments[:, 0]
    slant = cross(way, spans)
    slant = np.where(np.abs(slant) < 1e-9, np.nan, slant)
    share = cross(starts, way) / slant
    return np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, cross(starts, spans) / slant, np.nan)


def first_ahead(distances: Floats) -> Floats:
    """The least positive distance of each row, or infinity."""
    return np.asarray(np.where(distances > 0, distances, np.inf).min(axis=-1, initial=np.inf))
