"""Article 41: laps and welded splices."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.laps import Lap, clear_distance, distance_to_next, lapped_share, laps_beside
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.service.anchorage import LEAST_LENGTH, is_bent, lap_factor
from ifccheck.codes.eh80.service.common import is_beam, needed_steel
from ifccheck.codes.eh80.service.modelled import Entry, Modelled, at_station, modelled, write_worst
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.reinforcement import MainBar
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

_THICKEST_LAPPED, _THICKEST_WELDED = 0.032, 0.025
_TOUCHING = 0.002
_SIZE, _NUMBER, _AREA = Quantity.SIZE, Quantity.NUMBER, Quantity.AREA
_LB = ("lb", "of the thinner bar", _SIZE)
_ALPHA = (("p", "the share of the steel that is lapped here", _NUMBER), ("α", "table 41.2", _NUMBER))
_OVERLAP = ("l", "the overlap", _SIZE)

_NEEDS_A_STUDY = Reason(
    Text("It has a lap of bars over 32 mm, of hooked ribbed bars or of a bundle, which article 41 does not cover."),
    Text("Justify the splice apart."),
)


@dataclass(frozen=True)
class _Splice:
    member: Modelled
    lap: Lap
    station: int
    stretched: Flags
    where: Flags
    """Bars that overlap in the compressed zone of a beam need not be a splice, and count as far as each is anchored."""
    lb: float
    share: float
    close: bool

    @property
    def ribbed(self) -> bool:
        return all(self.member.anchored[each].grade.ribbed for each in (self.lap.first, self.lap.second))

    @property
    def alpha(self) -> Floats:
        return np.where(self.stretched, lap_factor(self.share, self.close), 1.0)

    def entry(self, *values: Floats | float) -> Entry:
        return Entry(self.station, values, self.where)


def _splices(bar: "Eh80Bars", forces: Forces) -> list[_Splice]:
    """The laps that are not welded."""
    found, beams = [], is_beam(bar)
    for member in modelled(bar):
        for lap in member.laps:
            if lap.is_butt or member.own.welded_splices:
                continue
            lb = max(member.anchored[each].length for each in (lap.first, lap.second) if each.area <= lap.area)
            beside = laps_beside(lap, [other for other in member.all_laps if not other.is_butt], lb)
            share = lapped_share(beside, member.piece.reinforcement.bars, lap.centre)
            close = distance_to_next(lap, beside) <= 10 * lap.diameter
            station, stretched = member.station(lap.centre), member.is_stretched(forces, *lap.place, lap.start, lap.end)
            found.append(_Splice(member, lap, station, stretched, stretched | ~beams[station], lb, share, close))
    return found


@clause("41.2", "Length of laps", Kind.LIMIT)
def lap_length(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = []
    for each in forces.derived(_splices, bar):
        lap, bundles = each.lap, each.member.bundles
        hooked = each.ribbed and any(is_bent(abs(end.bend), 90) for end in (lap.first.end, lap.second.start))
        if hooked or lap.diameter > _THICKEST_LAPPED + 1e-6 or lap.first in bundles or lap.second in bundles:
            sheet.doubt(at_station(forces, each.station, each.where), _NEEDS_A_STUDY)
        if not each.member.own.mesh:
            entries.append(each.entry(each.lb, each.share, each.alpha, each.alpha * each.lb, lap.length))
    write_worst(sheet, forces, (_LB, *_ALPHA, ("ls", "α·lb", _SIZE), _OVERLAP), entries)


@clause("41.2 (gap)", "Gap between lapped bars", Kind.LIMIT)
def lap_gap(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    lines = (("Ø", "the thicker bar", _SIZE), ("a", "clear, between the bars", _SIZE), ("amax", "4·Ø", _SIZE))
    laps = (each for each in forces.derived(_splices, bar) if not each.member.own.mesh)
    write_worst(sheet, forces, lines, (s.entry(s.lap.diameter, s.lap.gap, 4 * s.lap.diameter) for s in laps))


@clause("41.2 (share)", "Share of the steel that is lapped in one section", Kind.LIMIT)
def lap_share(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    limited = ((each, _most_lapped(each, bar.options.dynamic_loads)) for each in forces.derived(_splices, bar))
    entries = (each.entry(each.share, most) for each, most in limited if most < 1)
    write_worst(sheet, forces, (_ALPHA[0], ("pmax", "41.2 for plain bars, 41.4 for meshes", _NUMBER)), entries)


def _most_lapped(splice: _Splice, dynamic: bool) -> float:
    mesh = splice.member.own.mesh
    if not mesh:
        return 1.0 if splice.ribbed else 0.25 if dynamic else 0.5
    if mesh.layered:
        doubled = splice.lap.first in splice.member.bundles and splice.lap.diameter > 0.0085
        return 0.6 if mesh.several_layers or doubled else 1.0
    return 0.5 if mesh.several_layers and dynamic else 1.0


@clause("41.2 (stirrups)", "Stirrups along laps", Kind.LIMIT)
def lap_stirrups(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries, share = [], bar.options.lap_steel_share
    for each in forces.derived(_splices, bar):
        # A strip's cross bars are not among its stirrups.
        if each.share > 0.5 + 1e-6 and not each.member.own.mesh and not each.member.piece.body.strip:
            lap, zones = each.lap, each.member.piece.reinforcement.stirrups
            reach = ((zone, min(zone.end, lap.end) - max(zone.start, lap.start)) for zone in zones)
            crossing = sum(zone.leg_area * max(length, 0.0) / zone.spacing for zone, length in reach)
            area = max(lap.first.area, lap.second.area)
            # What lies beyond the member is held by the stirrups of the next one.
            inside = min(lap.end, each.member.piece.faces[1]) - max(lap.start, each.member.piece.faces[0])
            if inside >= lap.length / 2:
                entries.append(each.entry(area, share, share * area, crossing))
    lines = (
        ("Ab", "the thicker bar", _AREA),
        ("k", "41.2, recalled", _NUMBER),
        ("Ast,min", "k·Ab", _AREA),
        ("Ast", "one leg of each stirrup along the lap", _AREA),
    )
    write_worst(sheet, forces, lines, entries)


def _butts_in_bundles(bar: "Eh80Bars") -> Iterator[tuple[Modelled, Lap, list[MainBar]]]:
    """With the bars that run past each: the rest of the bundle and the added bar, so as many as the bundle has."""
    for member in modelled(bar):
        for lap in (each for each in member.laps if each.is_butt and not member.own.welded_splices):
            passing = [
                each for each in member.anchored if each.start.x < lap.start - 0.01 and each.end.x > lap.end + 0.01
            ]
            touching = [each for each in passing if clear_distance(each, lap.first) <= _TOUCHING]
            touching += [
                each
                for each in passing
                if each not in touching and any(clear_distance(each, other) <= _TOUCHING for other in touching)
            ]
            if touching:
                yield member, lap, touching


@clause("41.3", "Stagger of the joints in a bundle", Kind.LIMIT)
def bundle_joints(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = []
    for member, lap, others in _butts_in_bundles(bar):
        lb, factor = member.anchored[lap.first].length, 1.2 if len(others) <= 2 else 1.3
        nearest = min(abs(end.x - lap.centre) for each in others for end in (each.start, each.end))
        entries.append(Entry(member.station(lap.centre), (lb, factor, factor * lb, nearest)))
    lines = (
        ("lb", "of one bar", _SIZE),
        ("k", "41.3, by the size of the bundle", _NUMBER),
        ("amin", "k·lb", _SIZE),
        ("a", "to the next joint or end", _SIZE),
    )
    write_worst(sheet, forces, lines, entries)


@clause("41.3 (bars)", "Size of a spliced bundle", Kind.LIMIT)
def bundle_size(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = (Entry(member.station(lap.centre), (len(others), 3)) for member, lap, others in _butts_in_bundles(bar))
    write_worst(sheet, forces, (("n", "bars in the bundle", _NUMBER), ("nmax", "41.3", _NUMBER)), entries)


@clause("41.4", "Laps of meshes", Kind.LIMIT)
def mesh_laps(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    meshes = [(each, mesh) for each in forces.derived(_splices, bar) if (mesh := each.member.own.mesh)]
    if not meshes:
        return
    face = bar.tension_face(forces.My)
    needed = needed_steel(bar, forces.My, face) + np.maximum(forces.N, 0.0) / bar.fyd
    entries = []
    for each, mesh in meshes:
        lap, member, shift = each.lap, each.member, each.member.piece.shift
        first, last = sorted((member.station(lap.start - shift), member.station(lap.end + shift)))
        chord = [
            wire for wire in member.anchored if wire.z * lap.place[1] > 0 and wire.start.x < lap.start < wire.end.x
        ]
        used = np.minimum(
            needed[:, first : last + 1].max(axis=1) / max(sum(wire.area for wire in chord), lap.area), 1.0
        )
        used = np.where(is_beam(bar)[each.station], used, 1.0)
        reduced = each.alpha * each.lb * used
        if mesh.layered:
            wires = 0.0 if each.ribbed else np.ceil(5 * used) * mesh.cross_spacing
            length = np.maximum(np.maximum(1.7 * np.maximum(reduced, each.lb), max(15 * lap.diameter, 0.2)), wires)
        else:
            length = np.maximum(reduced, max(0.3 * each.lb, 10 * lap.diameter, LEAST_LENGTH))
        entries.append(each.entry(each.lb, each.share, each.alpha, used, reduced, length, lap.length))
    lines = (
        _LB,
        *_ALPHA,
        ("r", "the steel needed over the steel placed", _NUMBER),
        ("lb1", "α·lb·r", _SIZE),
        ("ls", "41.4, for nested or layered sheets", _SIZE),
        _OVERLAP,
    )
    write_worst(sheet, forces, lines, entries)


def _welds(bar: "Eh80Bars", butt: bool) -> Iterator[tuple[Modelled, Lap]]:
    welded = (member for member in modelled(bar) if member.own.welded_splices)
    return ((member, lap) for member in welded for lap in member.laps if lap.is_butt == butt)


@clause("41.5 (lap)", "Bars that are welded side by side", Kind.LIMIT)
def lap_welds(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = (
        Entry(member.station(lap.centre), (lap.diameter, _THICKEST_WELDED)) for member, lap in _welds(bar, False)
    )
    write_worst(sheet, forces, (("Ø", "the thicker bar", _SIZE), ("Ømax", "41.5", _SIZE)), entries)


@clause("41.5 (butt)", "Butt welds in one section", Kind.LIMIT)
def butt_welds(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = []
    for member, lap in _welds(bar, True):
        # The heat of a weld is taken to reach ten diameters along the bar.
        welds = len(laps_beside(lap, [each for each in member.all_laps if each.is_butt], 10 * lap.diameter))
        x = lap.centre - 0.01
        count = sum(each.start.x <= x <= each.end.x for each in member.anchored)
        entries.append(Entry(member.station(lap.centre), (count, welds, max(math.floor(count / 5), 1))))
    lines = (("n", "bars in the section", _NUMBER), ("nw", "butt welds", _NUMBER), ("nw,max", "n/5, or one", _NUMBER))
    write_worst(sheet, forces, lines, entries)
