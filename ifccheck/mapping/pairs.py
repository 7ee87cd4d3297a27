"""Finds two angles or channels that run side by side as one member, and makes one record of the two."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifccheck.extract.parametric import parametric_area
from ifccheck.extract.records import BarRecord, BodyRecord, ElementRecord, ProfileRecord
from ifccheck.mapping.built_up import IN_LINE, clear_gaps
from ifccheck.mapping.sections import PlacedSection, SectionPlacer, is_column
from ifccheck.mechanics.sections.plane import middle_of
from ifccheck.model.arrays import Floats
from ifccheck.model.material import Material
from ifccheck.model.member import Skipped
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

_PAIRED_SHAPES = (Shape.ANGLE, Shape.CHANNEL, Shape.C)
_LYING_GAP, _UPRIGHT_GAP = (0.75, 0.15), (1.5, 0.45)
"""The widest clear gap: in sizes of one chord, and in metres. Joists stand further apart."""
_SHORTEST = 5.0
"""In sizes of one chord. What is shorter is a cleat."""
_UNEVEN_ENDS = 0.05
"""Of the length."""
_FURTHEST = 1.5
"""Metres between the middles of two chords that are compared."""
_CARDINAL_POINTS = (10, *range(1, 10), 11, 12, 13, 14)


@dataclass(frozen=True, eq=False)
class Gathered:
    """The records of one member."""

    element: ElementRecord | None
    bars: Sequence[BarRecord]
    pair: tuple["Gathered", ...] = ()
    """The two that it was made of. The bars of all three are in the same order."""
    beside: str = ""
    """The name of a like member that runs beside it, and that the analytical model keeps apart."""

    @property
    def head(self) -> ElementRecord | BarRecord:
        return self.element or self.bars[0]

    @property
    def records(self) -> list[ElementRecord | BarRecord]:
        """As the file has them."""
        if self.pair:
            return [record for each in self.pair for record in each.records]
        return [each for each in (self.element, *self.bars) if each]

    @property
    def chord_bars(self) -> list[tuple[BarRecord, ...]]:
        """For each bar, the two that it was made of, if it was."""
        return list(zip(*(each.bars for each in self.pair), strict=False)) or [()] * len(self.bars)


@dataclass(frozen=True, eq=False)
class _Chord:
    ends: Floats
    """(2, 3), on the line through the middle of the box round the section."""
    profile: ProfileRecord
    axes: Floats
    """Of the record, to which the profile refers."""
    placed: PlacedSection
    section: Section

    @property
    def centroid(self) -> Floats:
        """From the middle of the box, in world axes."""
        return -middle_of(self.section.outline) @ self.placed.axes[1:]


MaterialOf = Callable[[Gathered, Section], Material | None]
"""None for what must not be paired."""


def with_pairs_joined(gathered: Sequence[Gathered], placer: SectionPlacer, material_of: MaterialOf) -> list[Gathered]:
    """A pair takes the place of its first. What could be paired in more than one way stays apart."""
    result = dict(enumerate(gathered))
    for first, second in _pairs(gathered, placer, material_of):
        one, other = sorted((gathered[first], gathered[second]), key=lambda each: not each.bars)
        if whole := _joined(one, other, placer):
            result[first] = whole
            del result[second]
        else:
            result[first] = replace(gathered[first], beside=gathered[second].head.name or gathered[second].head.guid)
            result[second] = replace(gathered[second], beside=gathered[first].head.name or gathered[first].head.guid)
    return list(result.values())


def pair_notes(gathered: Gathered) -> Iterator[Text]:
    for second in gathered.pair[1:]:
        yield Text(
            'It is one built-up member with "{name}" ({guid}), which runs beside it. Settings apply once to both.',
            name=second.head.name,
            guid=second.head.guid,
        )
    if gathered.beside:
        yield Text(
            'It runs beside "{name}", but is checked alone, as the analytical model has it.', name=gathered.beside
        )


def second_chords(gathered: Gathered) -> Iterator[Skipped]:
    head = gathered.head
    for second in gathered.pair[1:]:
        reason = Text(
            'It is checked as a chord of the built-up member "{name}" ({guid}).', name=head.name, guid=head.guid
        )
        yield Skipped(second.head.guid, second.head.name, reason)


def _pairs(gathered: Sequence[Gathered], placer: SectionPlacer, material_of: MaterialOf) -> list[tuple[int, int]]:
    alike: dict[object, list[tuple[int, _Chord]]] = defaultdict(list)
    for index, each in enumerate(gathered):
        chord = _of_body(each.element, placer) if each.element else _of_bar(each.bars[0], placer)
        if chord and (material := material_of(each, chord.section)):
            alike[each.element is None, _size_of(chord.section), material.kind, material.grade].append((index, chord))
    partners: dict[int, list[int]] = defaultdict(list)
    for group in alike.values():
        for i, j in KDTree([chord.ends.mean(axis=0) for _, chord in group]).query_pairs(_FURTHEST):
            if _side_by_side(group[i][1], group[j][1]):
                partners[group[i][0]].append(group[j][0])
                partners[group[j][0]].append(group[i][0])
    return [
        (one, other)
        for one, (other, *more) in partners.items()
        if one < other and not more and partners[other] == [one]
    ]


def _size_of(section: Section) -> tuple[object, ...]:
    size = section.dimensions
    return section.shape, *(round(each, 4) for each in (*sorted((size.h, size.b)), size.tw, size.tf))


def _of_body(element: ElementRecord, placer: SectionPlacer) -> _Chord | None:
    body = element.body
    if body is None or body.path is not None or placer.recognised(body.profile).shape not in _PAIRED_SHAPES:
        return None
    placed = placer.place(body.profile, body.axes, names=element.section_names)
    if placed.section is None:
        return None
    ends = np.array([body.start, body.end]) + _drawn_middle(body.profile) @ body.axes[1:]
    return _Chord(ends, placer.recognised(body.profile), body.axes, placed, placed.section)


def _drawn_middle(profile: ProfileRecord) -> Floats:
    """From the centroid of the area that the body has, which lacks what a catalogue adds."""
    if profile.dimensions:
        area = parametric_area(profile.shape, profile.dimensions)
    else:
        area = shapely.MultiPolygon([(part[0], part[1:]) for part in profile.outline or ()])
    middle = np.reshape(area.bounds, (2, 2)).mean(axis=0) - shapely.get_coordinates(area.centroid)[0]
    return np.asarray(profile.transform @ middle)


def _of_bar(bar: BarRecord, placer: SectionPlacer) -> _Chord | None:
    if bar.profile is None or bar.start is None or bar.end is None or bar.axes is None or bar.problems:
        return None
    placed = placer.place(bar.profile, bar.axes, bar.cardinal_point)
    if placed.section is None or placed.section.shape not in _PAIRED_SHAPES:
        return None
    ends = np.array([bar.start, bar.end]) + (placed.centroid + middle_of(placed.section.outline)) @ placed.axes[1:]
    return _Chord(ends, placer.recognised(bar.profile), bar.axes, placed, placed.section)


def _side_by_side(one: _Chord, other: _Chord) -> bool:
    """Each must be the other's mirror image, or with angles its image in a star. Joists face the same way."""
    axes, length = one.placed.axes, math.dist(*one.ends)
    size = max(one.section.dimensions.h, one.section.dimensions.b)
    own, beside = (np.array(sorted(((each.ends - one.ends[0]) @ axes.T).tolist())) for each in (one, other))
    apart = beside - own
    if length < _SHORTEST * size or np.abs(apart[:, 0]).max() > _UNEVEN_ENDS * length:
        return False
    turn = np.abs(axes[1:] @ other.placed.axes[1:].T)
    if np.abs(apart[0, 1:] - apart[1, 1:]).max() > IN_LINE or turn.max(axis=1).min() < 0.9998:
        return False
    offset = apart[0, 1:]
    shifted = np.abs(offset) > IN_LINE
    mirrored = np.where(shifted, -1, 1) * (axes[1:] @ one.centroid)
    if not shifted.any() or np.abs(axes[1:] @ other.centroid - mirrored).max() > 1e-3:
        return False
    gaps = clear_gaps([one.section] * 2, np.array([(0, 0), offset]))[shifted]
    sizes, metres = _UPRIGHT_GAP if is_column(axes[0].tolist()) else _LYING_GAP
    is_arranged = one.section.shape is Shape.ANGLE or not shifted[1]
    return bool(is_arranged and gaps.min() > -IN_LINE and gaps.max() <= min(sizes * size, metres) + IN_LINE)


def _joined(one: Gathered, other: Gathered, placer: SectionPlacer) -> Gathered | None:
    """None where each has analytical bars, and those cannot be made one."""
    bars = list(one.bars)
    if other.bars:
        by_joints = {_joints(bar): bar for bar in other.bars}
        twins = [by_joints[_joints(bar)] for bar in one.bars if _joints(bar) in by_joints]
        if not len(one.bars) == len(twins) == len(other.bars):
            return None
        both = (_joined_bar(*pair, placer, one.element is not None) for pair in zip(one.bars, twins, strict=True))
        bars, other = [bar for bar in both if bar], replace(other, bars=twins)
        if len(bars) < len(twins):
            return None
    element = one.element and other.element and _joined_element(one.element, other.element, placer)
    return Gathered(element, bars, (one, other))


def _joints(bar: BarRecord) -> object:
    return bar.kind, frozenset((joint.node, joint.stiffness) for joint in bar.joints)


def _joined_element(one: ElementRecord, other: ElementRecord, placer: SectionPlacer) -> ElementRecord:
    first, second = _of_body(one, placer), _of_body(other, placer)
    assert first and second and one.body and other.body
    along = one.body.axes[0]
    centre = np.mean([chord.ends[0] + chord.centroid for chord in (first, second)], axis=0)
    reach = (np.vstack([first.ends, second.ends]) - centre) @ along
    start, end = centre + reach.min() * along, centre + reach.max() * along
    features = one.body.features | other.body.features
    return replace(
        one,
        body=BodyRecord(start, end, one.body.axes, _joined_profile(first, second), features),
        problems=(*one.problems, *other.problems),
        body_problems=(*one.body_problems, *other.body_problems),
    )


def _joined_bar(one: BarRecord, other: BarRecord, placer: SectionPlacer, has_body: bool) -> BarRecord | None:
    """On the line midway between the two. Where both lie on one line with no offset, the body sets them apart."""
    if one.start is None or one.end is None or other.start is None or other.end is None or len(one.joints) < 2:
        return None
    if other.problems or abs(math.dist(one.start, one.end) - math.dist(other.start, other.end)) > IN_LINE:
        return None
    shift = (other.start + other.end - one.start - one.end) / 4
    bar = replace(one, start=one.start + shift, end=one.end + shift)
    first, second = _of_bar(one, placer), _of_bar(other, placer)
    if not (first and second):
        return bar if one.profile is None and other.profile is None else None
    if _size_of(first.section) != _size_of(second.section):
        return None
    if not _side_by_side(first, second):
        is_centred = not any((*first.placed.centroid, *second.placed.centroid))
        return replace(bar, profile=None) if has_body and is_centred else None
    profile = _joined_profile(first, second)
    centroid = np.mean([chord.ends[0] + chord.centroid for chord in (first, second)], axis=0) - one.start - shift
    for point in _CARDINAL_POINTS:
        placed = placer.place(profile, first.axes, point)
        if math.dist(placed.centroid, placed.axes[1:] @ centroid) < IN_LINE:
            return replace(bar, profile=profile, cardinal_point=point)
    return None


def _joined_profile(first: _Chord, second: _Chord) -> ProfileRecord:
    """In the axes of the first one's record."""
    plane, chords, outline = first.axes[1:], [], []
    for chord in (first, second):
        middle = plane @ (chord.ends[0] - first.ends[0])
        y, z = middle.tolist()
        chords.append((replace(chord.profile, transform=plane @ chord.axes[1:].T @ chord.profile.transform), y, z))
        ring = chord.section.outline[0][0] @ chord.placed.axes[1:] + chord.centroid
        outline.append((ring @ plane.T + middle,))
    return ProfileRecord("", Shape.GENERAL, outline=tuple(outline), chords=tuple(chords))
