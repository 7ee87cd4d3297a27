"""Bars and stirrups of usual sizes that provide the required steel, laid out as the settings would lay them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifccheck.checking.concrete.layout import Layout, bar_area, bounds, crossings, web_width
from ifccheck.checking.concrete.notional import ring
from ifccheck.checking.concrete.required import Areas, Brief, used
from ifccheck.model.arrays import Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.section import Shape

_DIAMETERS = (8, 10, 12, 16, 20, 25, 32)
_STIRRUP_DIAMETERS = (8, 10, 12, 16)
_STIRRUP_SPACINGS = range(300, 49, -25)
_CLOSE_STIRRUPS = 100
_MOST_LEGS = 6
_SLAB_SPACINGS = (250, 200, 150, 125, 100)
_LEAST_GAP = 0.025
_COST_OF_A_BAR = 60e-6
"""As an area. It prefers a few thick bars to many thin ones."""
_COST_OF_A_LAYER = 1.2
_MARGIN = 0.98
"""Thick bars lie deeper than the usual ones, which the forces on a slender column may depend on."""
_CONCRETE_AS_STIRRUPS = 0.003
"""Asw/(s·bw) that stands for the concrete's share of the shear, of which a smaller depth loses some too."""
_HOOP_SPACING = 0.85
"""Of the width of the core, in torsion."""
_CORE_KEPT = 0.92
"""Thick bars and hoops leave a smaller core to carry torsion than the usual ones."""
_TRIES = 10

Keys = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Wanted:
    areas: Areas
    """For `forces` alone."""
    added: float
    forces: Floats
    shear: dict[str, float]
    """Asw/s times the effective depth, along y and z."""
    least_face: float
    depth_used: float
    """The share of the usual effective depth that shear and torsion need, whatever the stirrups."""


class _Group(NamedTuple):
    """Bars of one diameter."""

    keys: Keys
    diameter: float
    places: list[tuple[float, float]]
    area: float
    cost: float


def arrange(brief: Brief, wanted: Wanted) -> Keys:
    """The keys of `reinforcement`. Empty where no usual bars fit."""
    needs_stirrups = brief.limits.least_shear > 0 or any(wanted.shear.values()) or brief.body.strip is None
    head = (*(() if brief.grade.tested else (("grade", brief.grade.name),)), ("cover", f"{brief.cover * 1000:g} mm"))
    for size in _STIRRUP_DIAMETERS if needs_stirrups else (0,):
        if size and not _stirrups(brief, wanted, size, (brief.d, math.inf), math.inf):
            continue
        found = _main_bars(brief, wanted, brief.cover + size / 1000)
        if found is None:
            return ()
        keys, layout = found
        if not size:
            return *head, *keys
        d = layout.faces[:, 2].reshape(2, 2).min(axis=1)
        if stirrups := _stirrups(brief, wanted, size, (d[0], d[1]), layout.totals[4]):
            return *head, *keys, ("stirrups", stirrups)
    return ()


def _stirrups(brief: Brief, wanted: Wanted, size: int, d: tuple[float, float], thinnest: float) -> str | None:
    """`d` is for shear along z and along y."""
    section, limits = brief.body.section, brief.rules.steel_limits(brief.body, brief.grade, d[0])
    width = web_width(section, 1)
    inside = width - 2 * brief.cover - size / 1000
    lost = _CONCRETE_AS_STIRRUPS * width * max(brief.d / d[0] - 1, 0.0)
    along_z = max(wanted.shear["z"] / d[0] / _MARGIN + lost, limits.least_shear)
    along_y = wanted.shear["y"] / d[1] / _MARGIN
    widest = min(limits.stirrup_spacing, limits.stirrup_spacing_in_diameters * thinnest) + 1e-9
    if wanted.added:
        widest = min(widest, _HOOP_SPACING * inside, (width + section.dimensions.h) / 4)
    fewest = max(2, math.ceil(inside / limits.leg_spacing) + 1)
    closest = min(_CLOSE_STIRRUPS, 1000 * widest - 25) if size < _STIRRUP_DIAMETERS[2] else 0
    most = min(_MOST_LEGS, int(inside / 0.08) + 1) if size >= _STIRRUP_DIAMETERS[1] else 0
    for legs in range(fewest, max(fewest, most) + 1):
        # Only the outer legs carry torsion.
        acting = 2 * _CORE_KEPT if wanted.added else legs
        for spacing in _STIRRUP_SPACINGS:
            leg = bar_area(size / 1000) / spacing * 1000
            if closest <= spacing <= 1000 * widest and acting * leg >= along_z and 2 * leg >= along_y:
                return f"{legs}x{size}@{spacing}"
    return None


def _suits(brief: Brief, wanted: Wanted, group: _Group) -> bool:
    """Enough on each face, and for a beam enough depth."""
    y, z = np.array(group.places).T
    if brief.all_round:
        return bool(min((y > 1e-3).mean(), (z > 1e-3).mean()) * group.area >= wanted.least_face)
    depth = np.abs(z.mean() - bounds(brief.body.section)[:, 1]).max()
    kept = _CORE_KEPT if wanted.added else 1.0
    return bool(group.area >= wanted.least_face and kept * depth >= wanted.depth_used * brief.d)


def _main_bars(brief: Brief, wanted: Wanted, margin: float) -> tuple[Keys, Layout] | None:
    """Each try that the forces exceed asks for more steel on the side that they stretch."""
    areas, added, forces, sides = wanted.areas, wanted.added, wanted.forces, []
    if brief.all_round:
        offers, needs, most = [list(_all_round(brief, margin))], np.array([areas.total]), brief.limits.most
    else:
        offers, most = [list(_face(brief, margin, side)) for side in (1, -1)], brief.limits.most / 2
        needs = np.array([areas.top, areas.bottom]) + (areas.total - areas.top - areas.bottom) / 2
        needs = np.maximum(needs, brief.limits.least_face)
        added /= 2
    offers = [[group for group in offer if _suits(brief, wanted, group)] for offer in offers]
    for _ in range(_TRIES):
        chosen = [_cheapest(offer, need + added, most) for offer, need in zip(offers, needs, strict=True)]
        groups = [group for group in chosen if group]
        if len(groups) < len(offers):
            return None
        if wanted.added and not brief.all_round:
            sides = _side_bars(brief, margin, groups)
        bars = [(y, z, g.diameter, _share(g, added)) for g in groups for y, z in g.places]
        layout = brief.layout(bars + [(y, z, g.diameter, 0.0) for g in sides for y, z in g.places])
        ratios = used(layout, forces) / _MARGIN
        if (ratios <= 1).all():
            return tuple(key for group in groups + sides for key in group.keys), layout
        worst = int(ratios.argmax())
        N, My, _ = forces[:, worst]
        raised = [True] if brief.all_round else [My < 0 or abs(My) < abs(N) * brief.d, My >= 0]
        grown = np.array([group.area - added for group in groups]) * min(ratios[worst], 1.5)
        needs = np.where(np.array(raised) | (ratios[worst] > 1.15), np.minimum(grown, most), needs)
    return None


def _share(group: _Group, added: float) -> float:
    """Of each bar as it is drawn, that is left for N and M."""
    return math.floor(100 * (group.area - added) / (len(group.places) * bar_area(group.diameter)) + 1e-6) / 100


def _cheapest(groups: list[_Group], least: float, most: float) -> _Group | None:
    return min((group for group in groups if least <= group.area <= most), key=lambda group: group.cost, default=None)


def _group(keys: dict[str, str], size: float, places: list[tuple[float, float]], dearer: float = 1.0) -> _Group:
    area = len(places) * bar_area(size)
    return _Group(tuple(keys.items()), size, places, area, (area + len(places) * _COST_OF_A_BAR) * dearer)


def _sizes(brief: Brief) -> list[tuple[int, float]]:
    return [(mm, mm / 1000) for mm in _DIAMETERS if mm / 1000 >= brief.limits.least_diameter - 1e-9]


def _room(brief: Brief, margin: float, size: float, *levels: float) -> tuple[float, float]:
    """Between the axes of the outer bars, in the narrowest of these levels."""
    cuts = [crossings(brief.body.section, 1, z) for z in levels]
    return max(cut[0] for cut in cuts) + margin + size / 2, min(cut[-1] for cut in cuts) - margin - size / 2


def _counts(brief: Brief, length: float, size: float) -> range:
    """Of the bars that may stand in a row of this length between axes."""
    fewest = max(2, math.ceil(length / brief.limits.bar_spacing - 1e-9) + 1)
    return range(fewest, math.floor(length / (size + max(size, _LEAST_GAP)) + 1e-6) + 2)


def _line(first: float, last: float, count: int) -> list[float]:
    return [(first + last) / 2] if count == 1 else [first + (last - first) * at / (count - 1) for at in range(count)]


def _face(brief: Brief, margin: float, side: int) -> Iterator[_Group]:
    key, (far, near) = "top" if side > 0 else "bottom", bounds(brief.body.section)[::side, 1].tolist()
    for mm, size in _sizes(brief):
        z, pitch = near - side * (margin + size / 2), size + max(size, _LEAST_GAP)
        if margin + size >= abs(near - far) / 2:
            return
        room = _room(brief, margin, size, z, far + near - z)
        if brief.body.strip is StripKind.SLAB:
            width = web_width(brief.body.section, 1)
            for spacing in (each for each in _SLAB_SPACINGS if each <= 1000 * brief.limits.bar_spacing + 1e-6):
                group = _group(
                    {key: f"{mm}@{spacing}"}, size, [(y, z) for y in _line(*room, math.ceil(width * 1000 / spacing))]
                )
                yield group._replace(area=bar_area(size) * width * 1000 / spacing)
            continue
        counts = _counts(brief, room[1] - room[0], size)
        for count in counts or [1] * bool(brief.body.strip is StripKind.JOIST and room[1] >= room[0]):
            yield _group({key: f"{count}x{mm}"}, size, [(y, z) for y in _line(*room, count)])
        inner = z - side * pitch
        if (
            counts
            and margin + pitch + size < abs(near - far) / 3
            and _room(brief, margin, size, inner, far + near - z) == room
        ):
            full = [(y, z) for y in _line(*room, counts[-1])]
            for more in range(2, counts[-1] + 1):
                places = full + [(y, inner) for y in _line(*room, more)]
                yield _group({key: f"{len(places)}x{mm}"}, size, places, _COST_OF_A_LAYER)


def _side_bars(brief: Brief, margin: float, faces: list[_Group]) -> list[_Group]:
    """Torsion wants bars all round."""
    (mm, size), high, low = _sizes(brief)[0], faces[0].places[-1][1], faces[1].places[-1][1]
    count = math.ceil((high - low) / brief.limits.bar_spacing) - 1
    places = [(y, z) for z in _line(low, high, count + 2)[1:-1] for y in _room(brief, margin, size, z)]
    return [_group({"sides": f"{count}x{mm}"}, size, places)] if count > 0 else []


def _all_round(brief: Brief, margin: float) -> Iterator[_Group]:
    section = brief.body.section
    low, high = bounds(section)[:, 1].tolist()
    for mm, size in _sizes(brief):
        inset = margin + size / 2
        if 2 * inset >= high - low:
            return
        if section.shape in (Shape.ROUND, Shape.CHS):
            for count in _counts(brief, 3 * (high - low - 2 * inset), size):
                if count > brief.limits.least_round_count:
                    yield _group({"bars": f"{count - 1}x{mm}"}, size, ring(section, inset, count - 1))
            continue
        room = _room(brief, margin, size, low + inset, high - inset)
        across, along = (_counts(brief, length, size) for length in (room[1] - room[0], high - low - 2 * inset))
        for step in range(len(across) + len(along) - 1 if across and along else 0):
            # Each step adds bars to the faces on which they stand further apart.
            if not step:
                wide, deep = across[0], along[0]
            elif deep == along[-1] or (
                wide < across[-1] and (room[1] - room[0]) / wide >= (high - low - 2 * inset) / deep
            ):
                wide += 1
            else:
                deep += 1
            levels = _line(low + inset, high - inset, deep)
            places = [(y, z) for z in (levels[0], levels[-1]) for y in _line(*room, wide)]
            places += [(y, z) for z in levels[1:-1] for y in _room(brief, margin, size, z)]
            keys = {"top": f"{wide}x{mm}", "bottom": f"{wide}x{mm}"} | (
                {"sides": f"{deep - 2}x{mm}"} if deep > 2 else {}
            )
            if len(places) * bar_area(size) > brief.limits.most:
                break
            yield _group(keys, size, places)
