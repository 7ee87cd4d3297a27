"""The suspended concrete floors of a building, with what each rests on."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.bodies import Bodies, is_strip
from ifccheck.analysis.derived.takedown.carriers import Carrier, carriers_of
from ifccheck.analysis.derived.takedown.decks import Deck, decks_of
from ifccheck.analysis.derived.takedown.plan import cross
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel
from ifccheck.model.frame import Frame


@dataclass(frozen=True, eq=False)
class Slab:
    deck: Deck
    lines: Sequence[Carrier]
    """Beams and bearing walls."""
    columns: Sequence[Carrier]
    """Those with no beam."""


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
                self.slabs.append(Slab(deck, lines, columns))

    def thinnest(self, slab: Slab, place: BaseGeometry, reach: float) -> Panel:
        """Of the panels within reach of a place, or else the nearest."""
        distances = shapely.distance(list(slab.deck.shapes.values()), place)
        near = np.array(list(slab.deck.shapes))[distances <= max(reach, distances.min())]
        return min((self.panels[index] for index in near), key=lambda panel: panel.core)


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
