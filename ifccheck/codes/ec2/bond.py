"""4.4.1 and 8: cover, the spacing of bars, their anchorage at supports, and laps."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.laps import Lap, ends_at_support, find_bundles, lapped_share, laps_beside
from ifccheck.checking.concrete.pieces import Piece
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.formulas import detailing
from ifccheck.codes.ec2.sway import acting
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Source, Text

_TOUCH = 0.002
_COARSE_AGGREGATE = 0.032
_LARGE_BAR = 0.0321

_BUNDLES = Reason(
    Text("Some bars are bundled or thicker than 32 mm, and the rules for those are not covered."),
    Text("Check their cover, anchorage and laps apart (8.8, 8.9)."),
)


@clause("4.4.1", "Cover", Kind.LIMIT, verified_by=sources.BLUEPRINTS)
def cover(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    bar.say_exposure(sheet, bar.reinforced)
    if not bar.detailed.any():
        return
    options = bar.options
    lasting = bar.each_body(lambda body: bar.rules.durability_cover(body, body.strip is StripKind.SLAB))
    sheet.let("cdur", "cmin,dur + Δcdev", lasting, Quantity.SIZE)
    added = options.cover_deviation + 0.005 * (options.aggregate_size > _COARSE_AGGREGATE)
    # The sides of a slab strip are no faces of the concrete.
    short = [
        np.where((face.count > 0) & ~(bar.slab & (side > 1)), face.largest_diameter + added - face.cover, -np.inf)
        for side, face in enumerate(bar.faces)
    ]
    bond = np.maximum(bar.cover + np.max(short, axis=0), 0).round(3)
    sheet.let("cb", "that leaves φ + Δcdev over the main bars", bond, Quantity.SIZE)
    sheet.let("cnom", "max(cdur, cb)", np.maximum(lasting, bond), Quantity.SIZE)
    sheet.compare("c", "to the outermost steel", bar.cover.round(3), bar.detailed)


def _closest_pair(piece: Piece, laps: list[Lap], least: float) -> tuple[float, float]:
    """The clear distance that they need and that they have. Lapped and bundled bars may touch."""
    bars = piece.reinforcement.bars
    if piece.notional or not piece.member or len(bars) < 2:
        return least, np.inf
    y, z, size, start, end = np.array([(b.y, b.z, b.diameter, b.start.x, b.end.x) for b in bars]).T
    start, end = np.clip([start, end], *piece.faces)
    clear = np.hypot(np.subtract.outer(y, y), np.subtract.outer(z, z)) - np.add.outer(size, size) / 2
    counts = np.minimum.outer(end, end) - np.maximum.outer(start, start) > _TOUCH
    if piece.reinforcement.source is Source.MODEL:
        counts &= clear > _TOUCH
        place = {id(each): at for at, each in enumerate(bars)}
        for lap in laps:
            one, other = place[id(lap.first)], place[id(lap.second)]
            counts[one, other] = counts[other, one] = False
    clear = np.where(np.triu(counts, 1), np.maximum(clear.round(3), 1e-3), np.inf)
    needed = np.maximum(np.maximum.outer(size, size), least)
    worst = (needed / clear).argmax()
    return float(needed.flat[worst]), float(clear.flat[worst])


def _spacings(bar: Ec2Bars) -> Floats:
    least, laps = max(bar.options.aggregate_size + 0.005, 0.02), dict(zip(bar.pieces, bar.laps, strict=True))
    return bar.each_piece(lambda piece: _closest_pair(piece, laps[piece], least)).T


def _bundled(bar: Ec2Bars) -> Flags:
    return bar.each_piece(
        lambda piece: piece.reinforcement.source is Source.MODEL and bool(find_bundles(piece.reinforcement.bars))
    )


@clause("8.2", "Clear distance between bars", Kind.LIMIT, verified_by=sources.DETAILS)
def spacing(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.detailed.any():
        return
    needed, clear = bar.kept(_spacings)
    sheet.let("amin", "max(φ, dg + 5 mm, 20 mm)", needed, Quantity.SIZE)
    sheet.compare("a", "between the closest bars", clear, bar.detailed & np.isfinite(clear))
    sheet.doubt(bar.detailed & (bar.kept(_bundled) | (bar.largest_diameter > _LARGE_BAR)), _BUNDLES)


def _embedments(bar: Ec2Bars) -> Floats:
    """(diameter and length, station), at the ends of spans: of the middle one of the bottom bars that get there."""
    found = np.full((2, len(bar.Ac)), np.nan)
    bears = (bar.span_ends & (bar.supports.half_width > 0)).any(axis=0) & bar.from_model & bar.spanning
    for piece in bar.pieces:
        for at in np.flatnonzero(bears[piece.stations]).tolist():
            side = int(piece.x[at] > piece.x.mean())
            bottom = [each for each in piece.reinforcement.bars if each.z * piece.body.up[2] < 0]
            ends = ends_at_support(bottom, piece.faces[side], 2 * side - 1)
            pairs = sorted(
                ((each.diameter, beyond + end.tail) for each, end, beyond in ends), key=lambda p: p[1] / p[0]
            )
            if pairs:
                found[:, piece.stations.start + at] = pairs[len(pairs) // 2]
    return found


@clause("8.4.4", "Least anchorage of the bottom bars at a support", Kind.LIMIT, verified_by=sources.BLUEPRINTS)
def anchorage(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    """The force that the length develops is judged by 6.1 and 6.2.3(7)."""
    if not bar.from_model.any():
        return
    diameter, length = bar.kept(_embedments)
    sheet.let("φ", "", diameter, Quantity.SIZE)
    sheet.let("lb,min", "max(10·φ, 100 mm)", detailing.least_anchorage(0.0, diameter), Quantity.SIZE)
    sheet.compare("lb", "beyond the face of the support", np.maximum(length.round(3), 1e-3), np.isfinite(length))


@dataclass(frozen=True)
class _Splice:
    lap: Lap
    station: int
    around: Ints
    """The stations of the lap, and the next on either side."""
    basic: float
    share: float


def _splices(bar: Ec2Bars) -> list[_Splice]:
    found = []
    for piece, laps in zip(bar.pieces, bar.laps, strict=True):
        x, first = piece.x, piece.stations.start
        for lap in laps:
            if lap.is_butt or lap.end <= x.min() or lap.start >= x.max():
                continue
            low, high = x[x < lap.start].max(initial=x.min()), x[x > lap.end].min(initial=x.max())
            thinner = min(lap.first, lap.second, key=lambda each: each.diameter)
            basic = bar.rules.basic_anchorage(piece.body, thinner, thinner.grade or piece.grade)
            chord = [each for each in piece.reinforcement.bars if piece.body.is_column or each.z * lap.place[1] >= 0]
            beside = [each for each in laps_beside(lap, laps, 0.65 * lap.length) if each.first in chord] or [lap]
            around, station = first + np.flatnonzero((x >= low) & (x <= high)), int(np.abs(x - lap.centre).argmin())
            found.append(_Splice(lap, first + station, around, basic, lapped_share(beside, chord, lap.centre)))
    return found


@clause("8.7.3", "Length of laps", Kind.LIMIT, verified_by=sources.BLUEPRINTS)
def laps(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    splices = bar.kept(_splices)
    if not splices:
        return
    N, _, _, _, My, Mz = acting(bar, forces)
    near = np.isin(np.arange(len(bar.Ac)), np.concatenate([splice.around for splice in splices]))
    used = np.minimum(bar.utilisation(N, My, Mz, near), 1)
    # Of each station's worst lap: σsd/fyd, φ, the share lapped, lb,rqd, l0 and the length that it has.
    found = np.zeros((6, *N.shape))
    found[5] = 1.0
    for splice in splices:
        lap, at = splice.lap, splice.around
        works = bar.column[at] | (My[:, at] * lap.place[1] <= np.abs(N[:, at]) * bar.h[at] ** 2 / 4)
        stress = (used[:, at] * works).max(axis=1)
        wide = lap.gap if lap.gap > min(4 * lap.diameter, 0.05) else 0.0
        needed = detailing.lap_length(stress * splice.basic, lap.diameter, splice.share) + wide
        values = np.array(
            np.broadcast_arrays(stress, lap.diameter, splice.share, stress * splice.basic, needed, lap.length)
        )
        kept = found[:, :, splice.station]
        found[:, :, splice.station] = np.where(needed / lap.length > kept[4] / kept[5], values, kept)
    sheet.let("σsd", "fyd times the use of the section", found[0] * bar.fyd, Quantity.STRESS)
    sheet.let("φ", "", found[1], Quantity.SIZE)
    sheet.let("ρ1", "the share that is lapped there", found[2])
    sheet.let("lb,rqd", "by (8.3)", found[3], Quantity.SIZE)
    sheet.let("l0", "by (8.10), with any wide gap", found[4], Quantity.SIZE)
    sheet.compare("l", "the lap", found[5], found[4] > 0)
