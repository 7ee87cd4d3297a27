"""Makes members of one-way slabs and plain walls, and solves their strips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ifccheck.analysis.derived.takedown import Takedown
from ifccheck.analysis.derived.takedown.bodies import UP
from ifccheck.analysis.slabs.layout import Layout, Slab
from ifccheck.analysis.slabs.one_way import Cut, Cutter, span_direction
from ifccheck.analysis.slabs.plain_walls import wall_strip
from ifccheck.analysis.slabs.standing import uncounted_loads
from ifccheck.analysis.slabs.strips import Stretch, StripFrame, axes_of
from ifccheck.mapping import strip_members
from ifccheck.mapping.concrete_parts import Part
from ifccheck.mapping.panels import entities_of
from ifccheck.mapping.slab_bars import RebarIndex, SlabBars
from ifccheck.model.arrays import Floats
from ifccheck.model.building import PanelKind
from ifccheck.model.concrete_details import Ribs, Strip, StripKind
from ifccheck.model.loads import Action
from ifccheck.model.member import Axis, Member
from ifccheck.model.text import Reason, Text
from ifccheck.pipeline.description import Description
from ifccheck.pipeline.forces import FoundForces

_ROUND_START = 10.0
_HORIZONTAL = (Action.WIND, Action.SEISMIC)
_BY_OTHER_MEANS = Text("Check that part by other means.")
_PRECAST = Text("It is precast. Give ribs or reinforcement in a [[members]] block to check it as reinforced concrete.")
_HOLLOW = Text("It has ribs or voids. Give ribs in a [[members]] block to check it as a joist floor.")
_NO_DEPTH = Text("Its depth is not known. Give it a thickness in the model, or depth in its ribs.")
_MIXED_RIBS = Text("It continues a slab with other ribs, and a strip has one width.")
_NO_STRIP = Text("No strip of it spans between two supports.")
_NO_LOAD = Reason(
    Text("A floor that loads it has no load beyond its own weight."),
    Text("Give --use or a [[floor_loads]] block; in an analytical model, load the surface."),
)
_GIVEN_LOADS = Reason(
    Text("A line or point load of the settings selects it, and such loads act only on beams and columns."),
    Text("Model a wall or a beam for that load, or give it in a [[floor_loads]] block."),
)
_LAYERED = Reason(
    Text("The slab has layers, so the depth of the model's bars in its concrete is not known."),
    Text("Give reinforcement in a [[members]] block."),
)
_SIDEWAYS = Reason(
    Text("The model has horizontal loads, and their effect on the wall is not counted."),
    Text("Check the wall for them by other means."),
)
_ON_RIGID_SUPPORTS = Text(
    "The slab is checked as strips on rigid supports that let it turn. A wall on it loads one strip in full. "
    "Ends that are cast with their supports need top bars too."
)
_WEIGHED_AS_DRAWN = Text("The settings give the ribs. The floor weighs what its solid and its layers in the model do.")
_UNPATTERNED = Text("The file's combinations are used, so the imposed load is not patterned.")
_AS_A_STRUT = Text(
    "The most loaded metre of the wall is checked, with all that it carries at a sixth of its thickness from the "
    "middle. Cross walls and earth pressure are not counted."
)


class StripMaker:
    def __init__(
        self, described: Description, forces: FoundForces, takedown: Takedown, layout: Layout, parts: dict[str, Part]
    ) -> None:
        self._described, self._forces, self._takedown = described, forces, takedown
        self._layout, self._panels, self._parts = layout, layout.panels, parts
        self.frame = StripFrame(described.members, layout.panels, forces.fabric.cases, split=not forces.given)
        acting = [case for case in forces.fabric.cases if case.action not in (Action.IGNORE, *_HORIZONTAL)]
        self._loaded = {load.panel for case in acting for load in case.area_loads if not load.self_weight}
        self.made: dict[str, int] = {}
        """The index of each member, by GUID."""
        self.left: dict[int, Text] = {}
        """The panels that have no strip, and why."""
        self._stripped: set[int] = set()

    def add_slab(self, slab: Slab, rebar: RebarIndex) -> None:
        own = [index for index in slab.deck.shapes if self._is_concrete(index)]
        way = span_direction(slab, self._takedown)
        for index in own:
            if why := (way if isinstance(way, Text) else self._obstacle(index)):
                self.left[index] = why
        own = [index for index in own if index not in self.left]
        if isinstance(way, Text) or not own:
            return
        ribs: Ribs | None
        ribs, *others = {self._part(index).given.get("ribs") for index in own}
        self.left |= dict.fromkeys(own, _MIXED_RIBS if others else _NO_STRIP)
        if not others:
            self._add_cuts(slab, Cutter(self._layout, slab, own, way, ribs.spacing if ribs else 1.0), own, ribs, rebar)

    def add_walls(self) -> None:
        fabric, pressures = self._forces.fabric, self.frame.pressures
        acting = [case.action is not Action.IGNORE for case in fabric.cases]
        weights = np.maximum(-pressures[acting, :, 2], 0).sum(axis=0)
        for index in self._takedown.slices:
            if not (self._is_concrete(index) and self._part(index).given.get("plain") and self._panels[index].core):
                continue
            wall = wall_strip(index, self._panels, self._takedown, fabric.frame, weights)
            number = self._member(index, Strip(StripKind.WALL), None)
            member = self._described.members[number]
            start = _place(member, wall.foot, axes_of(UP, wall.normal), wall.height)
            self.frame.add_wall(wall, Stretch(number, start))
            self._stripped.add(index)
            floors = {at for at in np.flatnonzero(wall.carried).tolist() if self._panels[at].kind is PanelKind.FLOOR}
            pushed = pressures[acting, index, :2].any() or not self._forces.acting.isdisjoint(_HORIZONTAL)
            member.gaps += [*wall.gaps, *[_SIDEWAYS] * bool(pushed), *[_NO_LOAD] * bool(floors - self._loaded)]
            member.gaps += [doubt.reason for doubt in fabric.doubts]
            member.assumptions.append(_AS_A_STRUT)
            if wall.free_top:
                member.design = replace(member.design, strip=Strip(StripKind.WALL, free_top=True))

    def finish(self) -> None:
        """A member of which some piece has no strip cannot pass."""
        for index, panel in enumerate(self._panels):
            if panel.guid in self.made and index not in self._stripped:
                cause = Text("A part of it is not checked. {why}", why=self.left.get(index, _NO_STRIP))
                self._described.members[self.made[panel.guid]].gaps.append(Reason(cause, _BY_OTHER_MEANS))
        for member in (self._described.members[number] for number in self.made.values()):
            member.gaps, member.assumptions = list(dict.fromkeys(member.gaps)), list(dict.fromkeys(member.assumptions))

    def _add_cuts(self, slab: Slab, cutter: Cutter, own: Sequence[int], ribs: Ribs | None, rebar: RebarIndex) -> None:
        drawn = {
            index: bars
            for index in own
            if not ribs
            and not strip_members.has_given_bars(self._part(index))
            and (bars := SlabBars(rebar, self._panels[index], slab.deck.shapes[index].difference(slab.borne)))
        }
        cuts, distinct = list(cutter.cuts()), dict[object, Cut]()
        for cut in cuts:
            steel = tuple(drawn[index].layers(cut.start[:2], cut.way) for index in cut.panels if index in drawn)
            distinct.setdefault((cut.likeness, steel), cut)
        strip = Strip(StripKind.JOIST, structural_blocks=ribs.structural_blocks) if ribs else Strip(StripKind.SLAB)
        for cut in distinct.values():
            numbers = [self._member(index, strip, ribs) for index in cut.panels]
            panel_of = dict(zip(numbers, cut.panels, strict=True))
            starts = {n: self._add_strip(n, cut, index, drawn.get(index)) for n, index in panel_of.items()}
            self.frame.add_slab(cut, [Stretch(n, starts[n]) for n in numbers], ribs.spacing if ribs else 1.0)
            self._stripped.update(cut.panels)
        fabric = self._forces.fabric
        gaps = [*cutter.gaps, *uncounted_loads(self._layout, slab, fabric.frame, fabric.cases, fabric.doubts)]
        for index in self._stripped.intersection(own):
            member, panel = self._described.members[self.made[self._panels[index].guid]], self._panels[index]
            # The strips are continuous, so a fault in one panel reaches its neighbours.
            member.gaps += gaps + [_NO_LOAD] * bool(set(own) - self._loaded)
            if index in drawn:
                member.gaps += drawn[index].problems + [_LAYERED] * (panel.thickness - panel.core > 0.003)
                middles = np.array(list(_middles(cuts, index)))
                strip_members.add_model_distribution(member, drawn[index], middles, cuts[0].way)

    def _add_strip(self, number: int, cut: Cut, index: int, drawn: SlabBars | None) -> float:
        member, length = self._described.members[number], cut.nodes[-1]
        start = _place(member, cut.start, axes_of(np.append(cut.way, 0.0), UP), length)
        if drawn:
            strip_members.add_model_strip(
                member, self._part(index), drawn.layers(cut.start[:2], cut.way), start, length
            )
        elif strip_members.has_given_bars(self._part(index)):
            strip_members.add_given_strip(member, self._part(index), start, length, cut.supports)
        first, last = (_spot(cut.start[:2] + cut.way * x) for x in (0.0, length))
        supports = ", ".join(f"{start + x:.2f}" for x in cut.supports)
        member.assumptions += [
            _ON_RIGID_SUPPORTS,
            *[_UNPATTERNED] * bool(self._forces.given),
            Text(
                "The strip from x = {start:g} m runs from {first} to {last}, with supports at x = {supports} m.",
                start=start,
                first=first,
                last=last,
                supports=supports,
            ),
        ]
        return start

    def _member(self, index: int, strip: Strip, ribs: Ribs | None) -> int:
        """All its strips have the section of its thinnest piece."""
        part, described = self._part(index), self._described
        if part.record.guid not in self.made:
            kind = self._panels[index].kind
            cores = [each.core for each in self._panels if (each.guid, each.kind) == (part.record.guid, kind)]
            section = strip_members.strip_section(min(core for core in cores if _has_depth(core, ribs)), ribs)
            member = strip_members.strip_member(part, section, strip, described.overrides.rebar)
            member.force_source = self._forces.source
            member.assumptions += [_WEIGHED_AS_DRAWN] * bool(ribs)
            blocks = (*described.overrides.loads.lines, *described.overrides.loads.points)
            picked = any(block.picks(entities_of(part.record), part.record.storey) for block in blocks)
            member.gaps += [*described.model.problems, *[_GIVEN_LOADS] * picked]
            self.made[part.record.guid] = len(described.members)
            described.members.append(member)
        return self.made[part.record.guid]

    def _obstacle(self, index: int) -> Text | None:
        part, panel = self._part(index), self._panels[index]
        ribs: Ribs | None = part.given.get("ribs")
        if not _has_depth(panel.core, ribs):
            return _NO_DEPTH
        if ribs:
            return None
        if panel.hollow:
            return _HOLLOW
        return _PRECAST if part.is_precast and not strip_members.has_given_bars(part) else None

    def _part(self, index: int) -> Part:
        return self._parts[self._panels[index].guid]

    def _is_concrete(self, index: int) -> bool:
        return self._panels[index].guid in self._parts and self._part(index).is_concrete


def _has_depth(core: float, ribs: Ribs | None) -> bool:
    return (ribs.depth or core) > ribs.topping + 1e-3 if ribs else core > 0


def _place(member: Member, start: Floats, axes: Floats, length: float) -> float:
    """Where along the member a strip starts. They follow one another at round figures; the first gives the axis."""
    if member.axis is None:
        member.axis = Axis(start, start + axes[0] * length, axes, length)
        return 0.0
    along = math.ceil((member.axis.length + 2 * strip_members.BEYOND) / _ROUND_START + 1e-3) * _ROUND_START
    member.axis = replace(member.axis, length=along + length)
    return along


def _middles(cuts: Sequence[Cut], panel: int) -> Iterator[Floats]:
    """In plan, of the longest stretch that each cut has in the panel."""
    for cut in cuts:
        own = [ends for ends, index in zip(pairwise(cut.nodes), cut.panels, strict=True) if index == panel]
        if own:
            yield cut.start[:2] + cut.way * sum(max(own, key=lambda ends: ends[1] - ends[0])) / 2


def _spot(point: Floats) -> str:
    return "({:.2f}, {:.2f})".format(*(point.round(2) + 0.0))
