"""Joints that lie along a member: laps, fin plates and cleats. u points out of the member's end."""

from dataclasses import dataclass, replace

import numpy as np

from ifccheck.mapping.catalogue import MM
from ifccheck.mapping.given_joints.faces import end_face
from ifccheck.mapping.given_joints.flats import Flat, Z, flat_of
from ifccheck.mapping.given_joints.typical import (
    SLACK,
    GivenPlate,
    GivenWeld,
    MisfitError,
    Pattern,
    TypicalJoint,
    rectangle,
    weaker,
)
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, Joint, JointKind, Placement, Ply, Weld, WeldGroup
from ifccheck.model.material import Grade
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

_FAR = 1.0
"""From the fasteners to an edge that is not free."""
_CLEARANCE = 0.02
"""Between a beam's end and its support, where the lever is not given."""
_TABBED = (Shape.RHS, Shape.CHS, Shape.ROUND)
_WITH_NO_BACK = (Shape.I, Shape.TEE, Shape.Z)
"""A plate on the web reaches no two edges."""
_ONLY_WELDS = Text("The plate of a welded lap is not checked, only its welds.")
_LONG_LEG = Text("The angle is taken to be held by its long leg. If it is not, give short_leg = true.")
_IN_PLANE = Text("The joint's plates are taken to lie in the member's axis: their offset from it adds no moment.")


def along_the_member(joint: Joint, typical: TypicalJoint, section: Section, grade: Grade | None) -> Joint:
    assert typical.plate
    notes, size = [_IN_PLANE], section.dimensions
    if section.shape is Shape.ANGLE and size.h != size.b and not typical.short_leg:
        notes.append(_LONG_LEG)
    side = _Side(joint, typical, typical.plate, section, grade)
    if typical.fasteners is None:
        assert typical.weld
        joint = replace(joint, welds=(side.lap_welds(typical.weld, typical.plate),))
        notes.append(_ONLY_WELDS)
    elif joint.kind is JointKind.LAP:
        joint = side.lap(typical.fasteners)
    else:
        joint = side.shear_joint(typical.fasteners)
    return replace(joint, assumptions=(*joint.assumptions, *notes))


@dataclass(frozen=True)
class _Side:
    joint: Joint
    typical: TypicalJoint
    plate: GivenPlate
    section: Section
    grade: Grade | None

    def lap(self, pattern: Pattern) -> Joint:
        flat, weld, tab = self._flat(pattern), self.typical.weld, self._tab()
        if weld and not tab:
            raise MisfitError(Text("A lap on the section {name} takes fasteners or a weld.", name=self.section.name))
        middle = self._middle(flat, pattern.width, pattern)
        reach, half = pattern.length / 2 + pattern.end, (self.plate.width or pattern.width + 2 * pattern.edge) / 2
        gusset = self.plate.ply("plate", rectangle(-reach, reach + _FAR, -half, half), of_member=False)
        # One fastener is a pin: no moment can reach it.
        placement = self._placement(flat.across, *((reach, middle) if pattern.rows * pattern.lines > 1 else (0, 0)))
        group = self._group(pattern, True, self._own_ply(flat, middle, reach), gusset, placement)
        welds = (self.lap_welds(weld, replace(tab, width=flat.edges[1] - flat.edges[0])),) if weld and tab else ()
        return replace(self.joint, fasteners=(group,), welds=welds)

    def shear_joint(self, pattern: Pattern) -> Joint:
        flat = flat_of(self.section, self.typical.short_leg)
        if flat.across != Z:
            raise self._no_room()
        middle = self._middle(flat, pattern.length, replace(pattern, edge=pattern.end))
        reach, half = pattern.width / 2 + pattern.edge, pattern.length / 2 + pattern.end
        lever = self.typical.lever or reach + _CLEARANCE
        if flat.name == "web" and 2 * half > flat.clear[1] - flat.clear[0] + SLACK:
            raise self._no_room()
        plate = self.plate.ply("plate", rectangle(-reach, reach + _FAR, -half, half), of_member=False)
        placement = self._placement(Z, lever, middle)
        groups = [self._group(pattern, False, self._own_ply(flat, middle, reach), plate, placement)]
        notes = [Text("The reaction acts {lever:.0f} mm from the centre of the fasteners.", lever=lever / MM)]
        if self.joint.kind is JointKind.CLEAT:
            groups.append(self._on_the_support(pattern, lever + flat.thickness / 2))
            notes.append(Text("A cleat is taken to have equal legs, with the same fasteners in both."))
        weld = self.typical.weld
        return replace(
            self.joint,
            fasteners=tuple(groups),
            welds=(self._fin_welds(weld, half, lever),) if weld else (),
            assumptions=(*self.joint.assumptions, *notes),
        )

    def lap_welds(self, weld: GivenWeld, plate: GivenPlate) -> WeldGroup:
        """One along each edge. A tube is slotted over the plate, and welded on both of its faces."""
        assert weld.length and weld.throat
        size, half = self.section.dimensions, weld.length / 2
        if self.section.shape in _TABBED:
            across, edges, own = Z, (-size.h / 2, size.h / 2), size.tf or size.h
            sides = 1 if self.section.shape is Shape.ROUND else 2
        else:
            flat = flat_of(self.section, self.typical.short_leg)
            if self.section.shape in _WITH_NO_BACK:
                raise MisfitError(Text("There is no room for the weld on the section {name}.", name=self.section.name))
            across, edges, own, sides = flat.across, flat.edges, flat.thickness, flat.count
        side = (edges[1] - edges[0]) / 2
        if plate.width and plate.width < 2 * side - SLACK:
            raise MisfitError(Text("The joint's plate is smaller than the section {name}.", name=self.section.name))
        both = (own, plate.thickness)
        welds = (
            Weld((-half, side), (half, side), weld.throat, both),
            Weld((half, -side), (-half, -side), weld.throat, both),
        )
        placement = replace(self._placement(across, half, sum(edges) / 2), share=1 / sides)
        return WeldGroup(welds, weaker(self.grade, plate.grade), placement=placement)

    def _tab(self) -> GivenPlate | None:
        return self.typical.tab if self.section.shape in _TABBED else None

    def _flat(self, pattern: Pattern) -> Flat:
        if self.section.shape not in _TABBED:
            return flat_of(self.section, self.typical.short_leg)
        if (tab := self._tab()) is None:
            raise MisfitError(Text("The section {name} needs a tab to take fasteners.", name=self.section.name))
        half = (tab.width or pattern.width + 2 * pattern.edge) / 2
        return Flat("tab", Z, tab.thickness, (-half, half), (-half, half))

    def _middle(self, flat: Flat, spread: float, pattern: Pattern) -> float:
        """Of the fasteners: set from the toe where there is one, and otherwise in the middle of the flat."""
        (low, high), inset = flat.clear, pattern.edge + spread / 2
        middle = {(False, True): high - inset, (True, False): low + inset}.get(flat.free, (low + high) / 2)
        if min(middle - low, high - middle) + SLACK < (spread + pattern.fastener.hole) / 2:
            raise self._no_room()
        return middle

    def _own_ply(self, flat: Flat, middle: float, reach: float) -> Ply:
        low, high = (
            edge - middle + (0.0 if free else beyond)
            for edge, free, beyond in zip(flat.edges, flat.free, (-_FAR, _FAR), strict=True)
        )
        outline = rectangle(-reach - _FAR, reach, low, high)
        if tab := self._tab():
            return tab.ply(flat.name, outline, of_member=True)
        return Ply(flat.name, flat.thickness, self.grade, outline, True, flat.count, is_member=True)

    def _group(self, pattern: Pattern, lines_along_u: bool, own: Ply, plate: Ply, at: Placement) -> FastenerGroup:
        if own.count > 1 and plate.count > 1:
            raise self._no_room()
        planes = max(own.count, plate.count)
        return FastenerGroup(pattern.fastener, pattern.positions(lines_along_u), (own, plate), planes, placement=at)

    def _on_the_support(self, pattern: Pattern, offset: float) -> FastenerGroup:
        """Two cleats balance each other. A single one takes the reaction off its fasteners."""
        one = pattern.positions(lines_along_u=False)
        reach, half = pattern.width / 2 + pattern.edge, pattern.length / 2 + pattern.end
        placement = end_face(self.joint.at_start)
        if self.plate.count == 2:
            positions = np.concatenate([one - (offset, 0), one + np.array([offset, 0])])
            outline = rectangle(-offset - reach, offset + reach, -half, half)
        else:
            positions, outline = one, rectangle(-offset, reach, -half, half)
            placement = replace(placement, lever=np.array([0.0, offset, 0.0]))
        plies = [replace(self.plate, count=1).ply("plate", outline, of_member=True)]
        if self.typical.support:
            plies.append(self.typical.support.ply("support", None, of_member=False))
        return FastenerGroup(pattern.fastener, positions, tuple(plies), placement=placement)

    def _fin_welds(self, weld: GivenWeld, half: float, lever: float) -> WeldGroup:
        """The hinge may as well lie at the fasteners, so the welds too take the reaction on its lever."""
        plate, support = self.plate, self.typical.support or self.plate
        side, both = plate.thickness / 2, (plate.thickness, support.thickness)
        throat, butt = weld.throat or side, weld.throat is None
        welds = (
            Weld((-side, -half), (-side, half), throat, both, butt),
            Weld((side, half), (side, -half), throat, both, butt),
        )
        placement = replace(end_face(self.joint.at_start), lever=lever * self._outwards, share=1 / plate.count)
        return WeldGroup(welds, weaker(plate.grade, support.grade), placement=placement)

    @property
    def _outwards(self) -> Floats:
        return np.array([-1.0 if self.joint.at_start else 1.0, 0.0, 0.0])

    def _placement(self, across: int, inwards: float, offset: float) -> Placement:
        u, v = self._outwards, np.eye(3)[1 + across]
        return Placement(np.array([u, v, np.cross(u, v)]), offset * v - inwards * u)

    def _no_room(self) -> MisfitError:
        cause = Text("The joint's fasteners and plates have no room on the section {name}.", name=self.section.name)
        return MisfitError(cause)
