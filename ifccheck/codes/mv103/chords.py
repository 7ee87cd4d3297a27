"""3.1 and 3.5.2: which built-up members act as one profile, and the ideal slenderness of the others."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.checking.bars import Bars
from ifccheck.mechanics.built_up import LACINGS, layout_of, link_slenderness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Section
from ifccheck.model.steel_details import LinkKind, Links

SIMPLE_WITHIN_RADII = 15


class Chords:
    def __init__(self, bars: Bars) -> None:
        self._bars = bars
        self.where: Flags = bars.each_section(lambda section: bool(section.chords))
        self._links = [
            design.links if bar.section.chords else None for design, bar in zip(bars.designs, bars.items, strict=True)
        ]
        self.linked: Flags = bars.spread([links is not None for links in self._links])
        self.spacing: Floats = self.each(lambda _, links: links.spacing)
        self.radius: Floats = self.each(lambda section, _: layout_of(section).i1, 1.0)
        close = self.are(LinkKind.PACKS) & (self.spacing <= SIMPLE_WITHIN_RADII * self.radius)
        self.compound: Flags = self.linked & ~self.are(LinkKind.CONTINUOUS) & ~close
        """The links bend or stretch. Packs that are too far apart for 3.1.1 c count as battens."""
        unknown_box = self.where & ~self.linked & bars.each_section(_has_two_planes)
        self.closed: Flags = self.each(_is_closed, False) | unknown_box
        """It does not buckle by twisting. With unknown links, the chords must also hold alone."""

    def each(self, value: Callable[[Section, Links], Any], otherwise: Any = 0.0) -> NDArray[Any]:
        """`otherwise` stands where there are no links."""
        pairs = zip(self._bars.items, self._links, strict=True)
        return self._bars.spread([value(bar.section, links) if links else otherwise for bar, links in pairs])

    def are(self, *kinds: LinkKind) -> Flags:
        return self.each(lambda _, links: links.kind in kinds, False)

    def added_slenderness(self, axis: str) -> Floats:
        """√(m/2)·λ1, which is zero about a material axis."""

        def added(section: Section, links: Links) -> float:
            return math.sqrt(layout_of(section).about(axis).m / 2) * link_slenderness(section, links, axis)

        return np.where(self.compound, self.each(added), 0.0)


def _has_two_planes(section: Section) -> bool:
    layout = layout_of(section)
    return any(about.free and about.planes == 2 for about in (layout.y, layout.z))


def _is_closed(section: Section, links: Links) -> bool:
    toe_to_toe = all(np.dot((chord.y, chord.z), chord.section.shear_centre) > 0 for chord in section.chords)
    on_faces = links.kind in (LinkKind.BATTENS, *LACINGS) or (links.kind is LinkKind.CONTINUOUS and toe_to_toe)
    return on_faces and _has_two_planes(section)
