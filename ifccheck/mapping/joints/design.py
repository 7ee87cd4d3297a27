"""Turns a group of bolts and the member that it holds into a joint."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.extract.bolts.records import PartRecord
from ifccheck.mapping.fasteners import fastener_grade, normal_hole, recalled_fastener_note, stress_area
from ifccheck.mapping.joints.groups import WIDEST_CLEARANCE, Group, Wall
from ifccheck.mapping.joints.holders import Grip, Hold, Holders
from ifccheck.mapping.joints.kinds import bearing_walls, group_axes, kind_of, lever, packing, plate_sides
from ifccheck.mapping.joints.outlines import Cut
from ifccheck.mapping.materials import MaterialMapper
from ifccheck.mapping.overrides import Overrides
from ifccheck.model.joints import (
    Fastener,
    FastenerGroup,
    FastenerKind,
    Foundation,
    Joint,
    JointKind,
    JointPlate,
    Placement,
    Ply,
)
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.text import Reason, Source, Text

_ROUNDING = 1e-4
_SAME_OUTLINE = 1e-3
_FACETS = 5e-4
_LEAST_CLEARANCE = 0.001
"""For holes of unknown size, so that no rule fails on a guess."""

_NOT_CHECKED = Text("A bolted joint of a kind that is not recognised is not checked for resistance.")
_ONE_PART = Text("Bolts or holes that do not join two steel parts of the model are not checked.")
_NO_OUTLINE = Text("The outline of a bolted part could not be traced, so its edge distances are not checked.")
_ORDINARY = Text("The model's bolts are taken as not preloaded, with their threads in the shear planes.")
_NO_WELDS = Text("The model holds no welds, so those of its joints are not checked.")
_IN_PLANE = Text("The member's forces are taken to act in the plane of the bolted plies.")
_TIGHT_HOLES = Text(
    "Holes whose size the model does not give, or that are far wider than the bolt, are taken as 1 mm wider than it."
)
_NOT_DRAWN = Text("The model shows holes with no bolts in them; bolts of the size that it states are assumed.")
_DEFAULT_CONCRETE = Text("The foundation under a base plate is taken to be of the default concrete.")
_DESCRIBE = Text("Describe the joint in a [[connections]] block, or check it apart.")
_LOOSE_HOLES = Reason(Text("A bolted joint has slotted or oversize holes, which are not covered."), _DESCRIBE)
_NO_HOLES = Reason(Text("The model neither states nor cuts the holes of a bolted joint."), _DESCRIBE)
_MEASURED = Reason(Text("The model states no size for the bolts of a joint, so it was measured."), _DESCRIBE)


class JointMaker:
    def __init__(self, holders: Holders, overrides: Overrides) -> None:
        self._holders = holders
        self._materials = MaterialMapper(overrides.steel)
        self._concrete = overrides.concrete

    def is_ply(self, part: PartRecord) -> bool:
        return self._material(part).kind in (MaterialKind.STEEL, MaterialKind.UNKNOWN)

    def joint(self, hold: Hold, alone: bool) -> Joint:
        """`alone`: no other group holds that end, so that this one takes all its forces."""
        group, axes = hold.group, group_axes(hold)
        guids = (*dict.fromkeys(bolt.guid for bolt in group.bolts), *self._fittings(group))
        joint = Joint(JointKind.UNKNOWN, hold.at_start, Source.MODEL, guids=guids, along=_along(hold))
        cuts = {wall: Cut(group, wall, axes) for wall in group.walls}
        kind = kind_of(hold, cuts, self._holders) if alone else JointKind.UNKNOWN
        if group.is_vent or (len(group.parts) == 1 and kind is not JointKind.BASE):
            # They may fix timber or let zinc drain, and the rules of steel joints would fail them wrongly.
            return replace(joint, assumptions=(_ONE_PART,))
        holes = _holes(hold, cuts, kind)
        hole = _usual_hole(group, holes)
        fasteners = FastenerGroup(
            _fastener(group, kind, hole),
            ((group.points - group.centre) @ axes[:2].T).round(6),
            self._plies(hold, cuts, kind),
            placement=Placement(axes @ hold.holder.axes.T),
            neighbours=(group.neighbours - group.centre) @ axes[:2].T,
        )
        if kind is not JointKind.UNKNOWN:
            fasteners = replace(fasteners, placement=replace(fasteners.placement, lever=lever(hold, kind)))
        if kind is JointKind.BASE:
            joint = self._with_base(joint, hold, fasteners.plies[0])
        elif kind is not JointKind.UNKNOWN:
            walls = bearing_walls(hold)
            fasteners = replace(fasteners, shear_planes=len(walls) - 1, packing=packing(walls))
        assumptions = (*joint.assumptions, *_assumptions(group, fasteners, kind), *self._grade_notes(group, kind))
        assumptions += (_TIGHT_HOLES,) * (hole is None)
        return replace(
            joint, kind=kind, fasteners=(fasteners,), gaps=_gaps(group, kind, holes), assumptions=assumptions
        )

    def _material(self, part: PartRecord) -> Material:
        holder = self._holders.of(part)
        return holder.origin.member.material if holder else self._materials.map(part.material).material

    def _fittings(self, group: Group) -> dict[str, PartRecord]:
        return {part.guid: part for part in group.parts.values() if not self._holders.of(part)}

    def _grade_notes(self, group: Group, kind: JointKind) -> list[Text]:
        parts = () if kind is JointKind.UNKNOWN else self._fittings(group).values()
        return [note for part in parts for note in self._materials.map(part.material).assumptions]

    def _plies(self, hold: Hold, cuts: Mapping[Wall, Cut], kind: JointKind) -> tuple[Ply, ...]:
        in_shear = kind not in (JointKind.UNKNOWN, JointKind.BASE)
        plies: list[Ply] = []
        for wall in bearing_walls(hold) if in_shear else hold.group.walls:
            part, own = wall.part, hold.holder.owns(wall.part)
            # The whole of a lug's width may be in tension, so its heel is an edge like any other.
            outline = cuts[wall].outline(kind is not JointKind.LAP or self._holders.of(part) is not None)
            welded_on = hold.grip is Grip.FACE and hold.holder.touches(part)
            grade = self._material(part).grade
            ply = Ply(part.name, wall.thickness, grade, outline, own or welded_on, 1, own, part.guid)
            plies.append(replace(ply, contour=cuts[wall].outline(free_edges_only=False)))
        if in_shear and len(plies) == 3 and _are_equal(plies[0], plies[2]):
            return replace(plies[0], count=2), plies[1]
        return tuple(plies)

    def _with_base(self, joint: Joint, hold: Hold, ply: Ply) -> Joint:
        along_y, along_z = np.ptp(plate_sides(hold), axis=0).round(4).tolist()
        return replace(
            joint,
            plate=JointPlate(along_y, along_z, ply.thickness, ply.grade),
            foundation=Foundation(self._concrete.strength() if self._concrete else None),
            assumptions=(_DEFAULT_CONCRETE,) if self._concrete else (),
        )


def _along(hold: Hold) -> float | None:
    axis = hold.holder.origin.member.axis
    if hold.grip is not Grip.OTHER or axis is None:
        return None
    along = float(hold.holder.local(hold.group.centre)[0])
    return along if hold.holder.box[0, 0] < along < hold.holder.box[1, 0] and 0 < along < axis.length else None


def _are_equal(a: Ply, b: Ply) -> bool:
    if a.outline is None or b.outline is None or a.grade != b.grade or abs(a.thickness - b.thickness) > _ROUNDING:
        return False
    return bool(shapely.hausdorff_distance(shapely.Polygon(a.outline), shapely.Polygon(b.outline)) < _SAME_OUTLINE)


def _holes(hold: Hold, cuts: Mapping[Wall, Cut], kind: JointKind) -> list[float]:
    """The sizes that the bolts state, or else those that are cut."""
    walls = hold.group.walls if kind in (JointKind.UNKNOWN, JointKind.BASE) else bearing_walls(hold)
    stated = [bolt.hole for bolt in hold.group.bolts if bolt.hole]
    return stated or [hole for wall in walls for hole in cuts[wall].holes]


def _usual_hole(group: Group, holes: list[float]) -> float | None:
    """The narrowest, so that no ply's spacing is judged by the length of another's slots."""
    diameter = group.bolts[0].diameter
    return min((hole for hole in holes if diameter <= hole < diameter + WIDEST_CLEARANCE), default=None)


def _fastener(group: Group, kind: JointKind, hole: float | None) -> Fastener:
    """The weakest grade stands for all, and one bolt of no known grade leaves the group without."""
    diameter = group.bolts[0].diameter
    grades = [next(filter(None, map(fastener_grade, names)), None) for names in {bolt.names for bolt in group.bolts}]
    grade = min(grades, key=lambda each: (each.fu, each.fy, each.name) if each else (0.0, 0.0, ""))
    role = FastenerKind.ANCHOR if kind is JointKind.BASE else FastenerKind.ORDINARY
    return Fastener(role, diameter, hole or diameter + _LEAST_CLEARANCE, stress_area(diameter), grade)


def _gaps(group: Group, kind: JointKind, holes: list[float]) -> tuple[Reason, ...]:
    if kind is JointKind.UNKNOWN:
        return ()
    # Holes of 2 mm clearance are common for M12 and M14 too.
    widest = max(normal_hole(group.bolts[0].diameter), group.bolts[0].diameter + 0.002) + _FACETS
    loose = kind is not JointKind.BASE and (any(bolt.slotted for bolt in group.bolts) or max(holes, default=0) > widest)
    measured, guessed = not all(bolt.size_is_stated for bolt in group.bolts), not holes and kind is not JointKind.BASE
    return (_LOOSE_HOLES,) * loose + (_MEASURED,) * measured + (_NO_HOLES,) * guessed


def _assumptions(group: Group, fasteners: FastenerGroup, kind: JointKind) -> Iterator[Text]:
    if kind is JointKind.UNKNOWN:
        yield _NOT_CHECKED
    else:
        yield _NO_WELDS
        if kind is not JointKind.BASE:
            yield from (_ORDINARY, _IN_PLANE)
        if (grade := fasteners.fastener.grade) and (note := recalled_fastener_note(grade)):
            yield note
    if group.bolts[0].only_hole:
        yield _NOT_DRAWN
    if any(ply.outline is None for ply in fasteners.plies):
        yield _NO_OUTLINE
