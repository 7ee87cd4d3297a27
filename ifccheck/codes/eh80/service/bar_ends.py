"""Article 40: the ends of bars. The section check already counts each bar only as far as it is anchored."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.anchorage import LEAST_BEARING, AnchoredBar
from ifccheck.checking.concrete.laps import ends_at_support
from ifccheck.checking.concrete.rules import End
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.service.anchorage import LEAST_LENGTH, is_in_table
from ifccheck.codes.eh80.service.common import is_beam, lever_arm, needed_steel, sagging
from ifccheck.codes.eh80.service.modelled import Entry, Modelled, at_station, modelled, write_worst
from ifccheck.model.arrays import Floats
from ifccheck.model.reinforcement import MainBar
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

ENDING_TOGETHER = (1.0, 1.3, 1.4, 1.6)
STAGGERED = (1.0, 1.2, 1.3, 1.4)
"""Factors on the anchorage length, by the number of bars in the bundle at that end."""
_TOGETHER = 0.05
_JUST = 1e-3
_NO_STEEL = 1e-6

_SUPPORT_UNKNOWN = Reason(
    Text("Its lower bars may end too soon (40.1), and the support that would tell is not modelled."),
    Text("Model the support, or draw the bars to their real ends."),
)
_NONE_ANCHORED = Reason(
    Text("No lower bar passes the axis of a support by the least anchorage of 40.1: 10Ø, 15 cm and lb/3."),
    Text("Lengthen the bars, or draw them to their real ends."),
)
_OFF_THE_TABLE = Reason(
    Text("Tables 40.2 and 40.3 have no anchorage length for its steel in its concrete."),
    Text("Look at both grades, or check the anchorage apart."),
)
_BUNDLES_UNCHECKED = Reason(
    Text("The longer anchorage of its bundled bars (40.4) could not be shown to hold."),
    Text("Check the ends of the bundles apart."),
)


def _least_length(member: Modelled, each: AnchoredBar) -> float:
    """Below it a bar counts for nothing, however little it has to carry."""
    least, mesh = max(10 * each.bar.diameter, LEAST_LENGTH), member.own.mesh
    if mesh:
        return max(least, 0.3 * each.length, 0.0 if each.grade.ribbed else 4 * mesh.cross_spacing)
    return max(least, each.length / 3)


def _bundle_factor(member: Modelled, bar: MainBar, side: int) -> float:
    x = (bar.start, bar.end)[side].x
    beside = [
        other for other in member.bundles.get(bar, ()) if other.start.x - _TOGETHER <= x <= other.end.x + _TOGETHER
    ]
    together = sum(abs((other.start, other.end)[side].x - x) <= _TOGETHER for other in beside) > 1
    return (ENDING_TOGETHER if together else STAGGERED)[min(max(len(beside), 1), 4) - 1]


def _share(member: Modelled, each: AnchoredBar, side: int, embedded: Floats, strict: bool = True) -> Floats:
    """Of a bar's strength, with this straight length before its end. `strict` adds the least length and the bundle."""
    tail = (each.bar.start, each.bar.end)[side].tail
    by_hook = embedded / each.hooked_length if each.hooked[side] else 0.0
    share = np.maximum((embedded + tail) / each.length, by_hook)
    if strict:
        long_enough = embedded + tail >= _least_length(member, each) - 1e-9
        share = np.where(long_enough, share / _bundle_factor(member, each.bar, side), 0.0)
    return np.clip(share, 0.0, 1.0)


@clause("40.1", "Steel that is anchored at the supports", Kind.LIMIT)
def steel_at_supports(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    if not modelled(bar):
        return
    moment, lower, _ = sagging(bar, forces.My)
    in_span = bar.spans.highest(needed_steel(bar, np.maximum(moment, 0.0), lower))
    lying = is_beam(bar) & ~bar.spans.overhangs & (np.abs(bar.bars.axes[:, 2, 2]) > 0.5)
    entries, doubtful = [], np.zeros(forces.N.shape, dtype=bool)
    for member in modelled(bar):
        for station, width in _supports(bar, member):
            if lying[station]:
                needed, (reaching, anchored) = in_span[:, station], _past_axis(bar, member, station, width)
                # Bars that reach an unknown support could be anchored in it.
                unsure = width == 0 and anchored + _NO_STEEL < needed.max() / 3 <= reaching
                doubtful[:, station] = unsure
                entries.append(Entry(station, (needed, needed / 3, anchored), (needed > _NO_STEEL) & (not unsure)))
    sheet.doubt(doubtful, _SUPPORT_UNKNOWN)
    lines = (
        ("As,nec", "for the greatest sagging moment", Quantity.AREA),
        ("As,min", "As,nec/3", Quantity.AREA),
        ("As", "anchored beyond the support's axis", Quantity.AREA),
    )
    write_worst(sheet, forces, lines, entries)
    sheet.doubt(sheet.applies & np.isinf(sheet.ratio), _NONE_ANCHORED)


def _supports(bar: "Eh80Bars", member: Modelled) -> Iterator[tuple[int, float]]:
    """The ends of its span that lie in the piece, with the distance from the support's axis to its face."""
    own = member.piece.stations
    for side, station in enumerate((int(bar.spans.start[own.start]), int(bar.spans.end[own.start]))):
        if own.start <= station < own.stop:
            yield station, float(bar.supports.half_width[side, station])


def _past_axis(bar: "Eh80Bars", member: Modelled, station: int, width: float) -> tuple[float, float]:
    """The lower steel that reaches the support, and the part of it that is anchored beyond the axis."""
    axis, reach = float(bar.bars.along[station]), width or LEAST_BEARING
    towards = 1 if axis > member.piece.x.mean() else -1
    lower = [each.bar for each in member.piece.bars if each.position.above_bottom < each.position.below_top / 2]
    reaching = ends_at_support(lower, axis - towards * reach, towards)
    return sum(each.area for each, _, _ in reaching), sum(
        each.area * float(_share(member, member.anchored[each], int(towards > 0), np.array(beyond - reach)))
        for each, _, beyond in reaching
    )


@clause("40.2", "Hooks of plain bars in tension", Kind.LIMIT)
def hooks(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = []
    for member in modelled(bar):
        low, high = member.piece.x.min(), member.piece.x.max()
        for plain in (each.bar for each in member.piece.bars if not each.grade.ribbed and not member.own.mesh):
            if plain.start.x < high and plain.end.x > low:
                stretched = member.is_stretched(forces, plain.y, plain.z, plain.start.x, plain.end.x)
                for end in (plain.start, plain.end):
                    turn = min(round(math.degrees(abs(end.bend))), 180)
                    entry = Entry(member.station(end.x), (turn, 180 - turn, 45), stretched & math.isfinite(end.tail))
                    entries.append(entry)
    lines = (
        ("θ", "the turn of its end, in degrees", Quantity.NUMBER),
        ("Δθ", "180 − θ", Quantity.NUMBER),
        ("Δθmax", "for an end that counts as a hook", Quantity.NUMBER),
    )
    write_worst(sheet, forces, lines, entries)


@clause("40.3", "Least anchorage of bars that stop", Kind.LIMIT)
def stopping_bars(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries: list[Entry] = []
    beams = is_beam(bar)
    for member in modelled(bar):
        first = member.piece.stations.start
        if not all(is_in_table(each.grade, member.piece.body.fck) for each in member.piece.bars):
            sheet.doubt(at_station(forces, first), _OFF_THE_TABLE)
        if beams[first]:
            entries += [entry for sign in (1, -1) for entry in _stops(bar, forces, member, sign)]
    lines = (
        ("As", "of the bars that are anchored far enough", Quantity.AREA),
        ("fyd", "fyk/γs", Quantity.STRESS),
        ("z", "the lever arm", Quantity.SIZE),
        ("Md", "shifted by d", Quantity.MOMENT),
        ("Mu", "As·fyd·z", Quantity.MOMENT),
    )
    write_worst(sheet, forces, lines, entries)


def _stops(bar: "Eh80Bars", forces: Forces, member: Modelled, sign: int) -> Iterator[Entry]:
    """The places where a least length or a bundle leaves less steel than the section check counts.

    `sign` is that of the moment which stretches the chord.
    """
    piece = member.piece
    chord = [each for each in piece.bars if each.bar.z * sign < 0]
    places = _places(member, chord)
    strict, counted = (_chord_shares(bar, member, chord, places, flag) for flag in (True, False))
    areas = np.array([each.bar.area for each in chord])
    face, order = bar.faces.bottom if sign > 0 else bar.faces.top, piece.x.argsort()
    moments = np.maximum(forces.My[:, piece.stations][:, order] * sign, 0.0)
    for x, steel, more in zip(places.tolist(), (strict @ areas).tolist(), (counted @ areas).tolist(), strict=True):
        if steel < more - _NO_STEEL:
            at = member.station(x)
            window = np.clip(x + piece.shift * np.array([-1, 0, 1]), *piece.faces)
            moment = _between(moments, piece.x[order], window).max(axis=1)
            force = steel * bar.fyd[at]
            arm = lever_arm(force, face.d[at], face.bw[at], bar.fcd[at])
            yield Entry(at, (steel, bar.fyd[at], arm, moment, force * arm), moment > _NO_STEEL * bar.fyd[at] * arm)


def _places(member: Modelled, chord: list[AnchoredBar]) -> Floats:
    """The stations, the ends of the bars, and the last places at which each bar does not yet count."""
    places = member.piece.x.tolist()
    for each in chord:
        for end, inwards in ((each.bar.start, 1), (each.bar.end, -1)):
            places += [
                end.x - inwards * _JUST,
                end.x + inwards * max(_least_length(member, each) - end.tail - _JUST, 0),
            ]
    return np.unique(np.clip(places, *member.piece.faces))


def _chord_shares(bar: "Eh80Bars", member: Modelled, chord: list[AnchoredBar], places: Floats, strict: bool) -> Floats:
    """(place, bar). Ends at a tip, or at a support of unknown width, are left to the section check and to 40.1."""
    loose = [
        float(np.clip(bar.bars.along[station], *member.piece.faces))
        for station, width in _supports(bar, member)
        if width == 0 and bar.supports.ends[int(station == bar.spans.end[station]), station] <= End.PINNED
    ]
    shares = np.ones((len(places), len(chord)))
    for column, each in enumerate(chord):
        for side, (end, inwards) in enumerate(((each.bar.start, 1), (each.bar.end, -1))):
            if not any(abs(end.x - x) < LEAST_BEARING for x in loose):
                embedded = (places - end.x) * inwards
                share = np.where(embedded < 0, 0.0, _share(member, each, side, embedded, strict))
                shares[:, column] = np.minimum(shares[:, column], share)
    return shares


def _between(values: Floats, x: Floats, places: Floats) -> Floats:
    position = np.interp(places, x, np.arange(len(x)))
    before = np.minimum(position.astype(np.intp), len(x) - 2)
    return values[:, before] + (values[:, before + 1] - values[:, before]) * (position - before)


@clause("40.4", "Stagger of the ends in a bundle", Kind.LIMIT)
def bundle_ends(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    bundled = [member for member in modelled(bar) if member.bundles]
    if not bundled:
        return
    most = np.zeros(len(bar.Ac), dtype=np.intp)
    for member in bundled:
        most[member.piece.stations] = max(map(len, member.bundles.values()))
    # 40.3 follows the chords of beams alone. Elsewhere the bars must do with all their area divided by the factor.
    used = bar.utilisation(forces.N, forces.My, forces.Mz, (most > 0) & ~is_beam(bar))
    factor = np.take(ENDING_TOGETHER, np.clip(most, 1, 4) - 1)
    sheet.doubt((used * factor > 1) | (most > len(ENDING_TOGETHER) + 1), _BUNDLES_UNCHECKED)
    lines = (("lb", "of one bar", Quantity.SIZE), ("a", "between the ends", Quantity.SIZE))
    write_worst(sheet, forces, lines, (entry for member in bundled for entry in _staggers(member)))


def _staggers(member: Modelled) -> Iterator[Entry]:
    for bundle in dict.fromkeys(member.bundles.values()):
        for one, other in combinations(bundle, 2):
            length = max(member.anchored[one].length, member.anchored[other].length)
            for here, there in ((one.start.x, other.start.x), (one.end.x, other.end.x)):
                inside = member.piece.faces[0] <= (here + there) / 2 <= member.piece.faces[1]
                if inside and abs(here - there) > _TOGETHER:
                    yield Entry(member.station(here), (length, abs(here - there)))
