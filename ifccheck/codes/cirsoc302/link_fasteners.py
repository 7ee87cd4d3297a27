"""2.2.5.5.4 to 2.2.5.5.8: the rivets and bolts that join the links to the chords."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.cirsoc302.links import LoadedLinks, gusset_offset, has_links, keep_worse, loaded_links
from ifccheck.codes.cirsoc302.options import LinkFasteners
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import strut_of
from ifccheck.mechanics.built_up import LACINGS, layout_of, link_forces
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.steel_details import LinkKind
from ifccheck.model.text import Reason, Text

_NO_LINKS = Reason(
    Text("The member has link_fasteners, but no battens, packs or lacing for them to join."),
    Text("Give its links, or take the key off this member."),
)
_NO_PITCH = Reason(
    Text("The battens bend, and the pitch of their fasteners is not known (2.2.5.5.3)."),
    Text("Give pitch in link_fasteners."),
)
_BEYOND_GUSSETS = Reason(
    Text("The fasteners of the end battens cannot take N·e/4, which acts outside the gussets (2.2.5.5.5)."),
    Text("Give more of them in end_count, or check the end battens apart."),
)
_ROUGH_BOLTS = Reason(
    Text("The links are joined by bolts that are not fitted, which 2.2.5.5.8 does not allow."),
    Text("Use rivets, welds or fitted bolts."),
)
_FITTED = Text("Rivets cannot be placed where the links have fitted bolts (2.2.5.5.8).")


def _given(bar: AllowableBars) -> Flags:
    return np.asarray(bar.each_key(lambda keys: keys.link_fasteners is not None))


def _kinds(bar: AllowableBars, *kinds: LinkKind) -> Flags:
    return _given(bar) & has_links(bar, *kinds)


def _counts(bar: AllowableBars) -> Floats:
    """Of an inner link and of an end batten."""
    given = (keys.link_fasteners for keys in bar.keys)
    return bar.bars.spread([(each.count, each.end_count or each.count) if each else (1, 1) for each in given]).T


@clause("2.2.5.5.4 (fasteners)", "Number of fasteners in a link", Kind.LIMIT)
def inner_count(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if (where := _kinds(bar, LinkKind.BATTENS, LinkKind.PACKS)).any():
        sheet.let("nmin", "2.2.5.5.4, 2.2.5.5.6", 2.0)
        sheet.compare("n", "the settings", _counts(bar)[0], where)


@clause("2.2.5.5.5 (fasteners)", "Number of fasteners in an end batten", Kind.LIMIT)
def end_count(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if (where := _kinds(bar, LinkKind.BATTENS, *LACINGS) & ~bar.starred).any():
        sheet.let("nmin", "2.2.5.5.5", 3.0)
        sheet.compare("n", "the settings", _counts(bar)[1], where)


def _on_one(each: LoadedLinks, given: LinkFasteners, count: int, added: Floats | float = 0.0) -> Floats:
    """On the outermost of a line. Packs and the battens of starred angles pass on T alone (2.2.5.5.6)."""
    force, layout = link_forces(each.section, each.links, each.axis, each.shear), layout_of(each.section)
    direct = np.maximum(force.shear, np.maximum(force.diagonal, force.post)) / count
    if each.links.kind is LinkKind.PACKS:
        # A pack is one piece, where battens would lie in two planes.
        return direct * layout.about(each.axis).planes
    if each.links.kind is not LinkKind.BATTENS or layout.starred or not given.pitch:
        return direct
    beyond = max((given.gauge or 0.0) - layout.about(each.axis).spacing, 0.0) / 2
    moment = force.moment + force.shear * beyond + added
    return np.hypot(direct, 6 * moment / (count * (count + 1) * given.pitch))


@clause("2.2.5.5.6", "Force on a fastener of the links", Kind.SHEAR)
def strength(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """As for the plates, an excess from N·e/4 is only a doubt."""
    if not _given(bar).any():
        return
    where, battened = _kinds(bar, LinkKind.BATTENS, LinkKind.PACKS, *LACINGS), _kinds(bar, LinkKind.BATTENS)
    in_truss = battened & bar.boxed & bar.has_role(Role.CHORD, Role.WEB, Role.BRACE)
    rows, at_ends, thrust = np.zeros((3, *forces.N.shape)), np.zeros((1, *forces.N.shape)), strut_of(bar, forces).N
    for each in loaded_links(bar, forces, where):
        if given := bar.keys[bar.bars.of_station[each.stations.start]].link_fasteners:
            ends = given.end_count or given.count
            count = given.count if each.links.kind in LACINGS else min(given.count, ends)
            found = each.shear, np.full(each.shear.shape, count), _on_one(each, given, count)
            keep_worse(rows, each.stations, np.array(found))
            added = thrust[:, each.stations] * gusset_offset(each.section, each.axis) / 4
            keep_worse(at_ends, each.stations, _on_one(each, given, ends, added)[None])
    allowable = bar.each_key(lambda keys: keys.link_fasteners.allowable if keys.link_fasteners else 0.0)
    sheet.let("Q", "the ideal shear of 2.2.5.5.1, with that of the loads", rows[0], Quantity.FORCE)
    sheet.let("n", "the settings", rows[1])
    sheet.let("F", "on the outermost fastener", rows[2], Quantity.FORCE)
    sheet.compare("Fadm", "the settings", allowable, rows[2] > 0)
    spaced = bar.each_key(lambda keys: bool(keys.link_fasteners and keys.link_fasteners.pitch))
    sheet.doubt(battened & ~bar.starred & ~spaced & (rows[2] > 0), _NO_PITCH)
    sheet.doubt(in_truss & (at_ends[0] > allowable), _BEYOND_GUSSETS)
    sheet.doubt(_given(bar) & bar.built_up & ~where, _NO_LINKS)
    kind = bar.each_key(lambda keys: keys.link_fasteners.kind if keys.link_fasteners else "")
    sheet.doubt(where & (kind == "bolts"), _ROUGH_BOLTS)
    sheet.assume(where & (kind == "fitted bolts"), _FITTED)
