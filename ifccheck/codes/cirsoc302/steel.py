"""Bars as CIRSOC 302 sees them: the allowable stress, the lengths that the settings change, and ideal slenderness."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.cirsoc302.buckling_length import WITH_CROSS_BEAMS, arch_lengths, buckling_rule
from ifccheck.codes.cirsoc302.omega import E, G, buckling_coefficient
from ifccheck.codes.cirsoc302.options import Cirsoc302MemberOptions, Cirsoc302Options
from ifccheck.mechanics.built_up import layout_of, link_slenderness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.member import DesignData
from ifccheck.model.results import Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import LinkKind, Links
from ifccheck.model.text import Text

CODE_ID = "cirsoc302"
_U_FRAME_POST_SHARE = 0.9
_CLOSE_PACKS = 15
"""Times i1. Chords that are fastened this closely act as one (2.2.5.2.4, 2.2.5.4.4)."""


class AllowableBars(SteelView):
    weight_factor = 1.0

    def __init__(self, bars: Bars, options: Cirsoc302Options) -> None:
        super().__init__(bars, E, G, buckling_rule)
        self.gamma, self.structure = options.gamma, options.structure
        self.keys = bars.member_options(CODE_ID, Cirsoc302MemberOptions)
        """For each bar."""
        self.is_arch: Flags = self.each_key(lambda keys: keys.arch is not None)
        self.on_u_frames: Flags = self.each_key(lambda keys: keys.u_frames is not None)
        self.u_frame_post: Flags = self.each_key(lambda keys: keys.u_frame_post)
        self.strength = self.yield_strength / self.gamma * np.where(self.u_frame_post, _U_FRAME_POST_SHARE, 1)
        self.built_up = self.is_shape(Shape.BUILT_UP)
        self.starred: Flags = bars.each_section(lambda section: layout_of(section).starred)
        self.unlinked: Flags = self.built_up & bars.spread([design.links is None for design in bars.designs])
        self.boxed: Flags = self.built_up & self.each_detail(lambda section, design: _is_boxed(section, design.links))
        """Links on two faces close the section, so that it does not twist as an open one."""
        self.free_y, self.free_z = bars.each_section(lambda s: (layout_of(s).y.free, layout_of(s).z.free)).T
        self.link_y, self.link_z = self.each_detail(_link_terms).T
        """m/2·λ1² about each axis."""

        if any(keys.model_fields_set for keys in self.keys):
            self._take_given_lengths()
            self.find_slenderness()
        self._add_links()
        self.omega = self.omega_at(np.maximum(self.slenderness_y, self.slenderness_z))

    def each_key(self, value: Callable[[Cirsoc302MemberOptions], Any]) -> Any:
        return self.bars.spread([value(keys) for keys in self.keys])

    def each_detail(self, value: Callable[[Section, DesignData], Any]) -> Any:
        pairs = zip(self.bars.items, self.bars.designs, strict=True)
        return self.bars.spread([value(bar.section, design) for bar, design in pairs])

    def bars_where(self, where: Flags) -> Iterator[tuple[int, slice]]:
        """The number and the stations of each bar at which it holds somewhere, in some combination."""
        first = self.bars.first
        for index in np.unique(self.bars.of_station[np.atleast_2d(where).any(axis=0)]).tolist():
            yield index, slice(int(first[index]), int(first[index + 1]))

    def by_steel(self, table: Callable[[Floats, float], Floats], values: Floats) -> Floats:
        """Looks each station's values up in the table of its own steel."""
        found = np.empty(values.shape)
        for strength in np.unique(self.yield_strength).tolist():
            same = self.yield_strength == strength
            found[..., same] = table(values[..., same], strength)
        return found

    def omega_at(self, slenderness: Floats) -> Floats:
        return self.by_steel(buckling_coefficient, slenderness)

    def compare(self, sheet: Sheet, where: Flags, near: Floats | None = None) -> None:
        """Sets the sheet's last line against the allowable stress."""
        sheet.compare("σadm", "the yield stress over γ", self.strength, where, near)

    def write_area(self, sheet: Sheet) -> None:
        sheet.let("A", "", self.A, Quantity.AREA)

    def _take_given_lengths(self) -> None:
        """A buckling factor from the settings prevails over each of these."""
        bars, both = self.bars, (self.about_y, self.about_z)
        unset = [
            np.isnan(bars.each_setting(lambda design: design.buckling_factor_y)),
            np.isnan(bars.each_setting(lambda design: design.buckling_factor_z)),
        ]
        in_plane = [axis.spans.each(lambda span: span.in_truss_plane) for axis in both]
        joints = self.each_key(lambda keys: keys.joint_distance or 0.0)
        framed = self.each_key(lambda keys: WITH_CROSS_BEAMS[keys.cross_beams])
        arches = self.each_key(lambda keys: arch_lengths(keys.arch) if keys.arch else (0.0, 0.0)).T
        for number, axis in enumerate(both):
            held = unset[number] & ~axis.sways
            axis.replace_length(held & in_plane[number] & (joints > 0), joints, Text("2.2.3.3.1, between its joints"))
            across = held & in_plane[1 - number] & ~in_plane[number] & (framed < 1)
            axis.replace_length(across, framed * axis.spans.length, Text("2.2.3.3.2, for a post with cross beams"))
            axis.replace_length(unset[number] & self.is_arch, arches[number], Text("Tablas 8 and 9, for an arch"))
            axis.takes_peak = axis.takes_peak | self.is_arch

        bay = self.each_key(lambda keys: keys.u_frames.spacing if keys.u_frames else 0.0)
        self.about_z.replace_length(unset[1] & self.on_u_frames, bay, Text("2.5.2, between the open frames"))
        by_frames = self.on_u_frames & np.isnan(self.restraint_spacing)
        self.restraint_spacing = np.where(by_frames, bay, self.restraint_spacing)
        self.twist_length = np.where(by_frames, bay, self.twist_length)

    def _add_links(self) -> None:
        """λyi and λzi of groups I and III, and the mean length of group II."""
        self.slenderness_torsion = np.where(self.boxed, 0.0, self.slenderness_torsion)
        lengths = self.about_y.length, self.about_z.length
        skew = self.starred & (np.minimum(*lengths) > 0)
        least = self.bars.each_section(lambda section: math.sqrt(section.I_minor / section.A))
        starred = np.mean(lengths, axis=0) / least
        self.twist_excess = self.slenderness_torsion / np.maximum(np.maximum(self.slenderness_y, self.slenderness_z), 1)
        """The slenderness with twist over that without, both with the chords acting as one."""
        self.slenderness_y, self.slenderness_z = (
            np.where(skew, starred, np.sqrt(whole**2 + link * (whole > 0)))
            for whole, link in ((self.slenderness_y, self.link_y), (self.slenderness_z, self.link_z))
        )
        self.slenderness = np.maximum(self.slenderness_y, self.slenderness_z)


def _is_boxed(section: Section, links: Links | None) -> bool:
    layout = layout_of(section)
    on_faces = links is None or links.kind not in (LinkKind.PACKS, LinkKind.CONTINUOUS)
    return on_faces and any(axis.free and axis.planes == 2 for axis in (layout.y, layout.z))


def _link_terms(section: Section, design: DesignData) -> tuple[float, float]:
    links, layout = design.links, layout_of(section)
    if links is None or (links.kind is LinkKind.PACKS and links.spacing <= _CLOSE_PACKS * layout.i1):
        return 0.0, 0.0
    y, z = (layout.about(axis).m / 2 * link_slenderness(section, links, axis) ** 2 for axis in "yz")
    return y, z
