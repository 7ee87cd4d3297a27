"""6.4: whether the chords of a built-up member act as one, and how stiff their links are."""

import math

from ifccheck.checking.steel.view import SteelView
from ifccheck.mechanics.built_up import layout_of, shear_stiffness
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section
from ifccheck.model.steel_details import LinkKind, Links

_PACKED_RADII = 15
_STARRED_RADII = 70


def acts_as_one(section: Section, links: Links) -> bool:
    """6.4.4 and Table 6.9."""
    layout = layout_of(section)
    if links.kind is LinkKind.BATTENS and layout.starred:
        return links.spacing <= _STARRED_RADII * layout.i1
    packed = links.kind is LinkKind.PACKS and links.spacing <= _PACKED_RADII * layout.i1
    return packed or links.kind is LinkKind.CONTINUOUS


def working_links(bar: SteelView) -> list[Links | None]:
    """For each bar, the links that 6.4.1 counts as flexible."""
    return [
        design.links if item.section.chords and design.links and not acts_as_one(item.section, design.links) else None
        for item, design in zip(bar.bars.items, bar.bars.designs, strict=True)
    ]


def link_stiffness(bar: SteelView, axis: str) -> Floats:
    """Sv. Infinite where no links work."""
    pairs = zip(bar.bars.items, working_links(bar), strict=True)
    return bar.bars.spread(
        [shear_stiffness(i.section, links, axis, bar.E) if links else math.inf for i, links in pairs]
    )


def is_boxed(section: Section) -> bool:
    """Links on two faces close it, so it does not buckle by twisting."""
    layout = layout_of(section)
    return any(about.free and about.planes == 2 for about in (layout.y, layout.z))
