"""Gives a pinned frame the fixity that it needs to stand, and names what still cannot."""

from collections.abc import Iterable

from ifccheck.analysis.derived.fixity.hinges import Hinge, Joints
from ifccheck.analysis.derived.fixity.local import local_needs
from ifccheck.analysis.derived.fixity.loose import loose_ends
from ifccheck.analysis.derived.fixity.motion import altered
from ifccheck.analysis.derived.fixity.shapes import portals, splices
from ifccheck.analysis.derived.fixity.sway import sway_needs
from ifccheck.model.building import Building, Derivation
from ifccheck.model.text import Reason, Text

__all__ = ["make_stand"]

_PORTAL = Text("It is taken as part of a pitched portal, rigid at the eaves and the ridge.")
_SPLICE = Text("Its splice, crank or ridge is taken as rigid, since nothing carries it there.")
_SIDEWAYS = Text("An end is taken as fixed against swinging sideways, which nothing else prevents.")
_ROOT = Text("It is taken as a cantilever, rigid at its root.")
_BACK_SPAN = Text("It is taken as continuous with the cantilever in line with it.")
_FRAME = Text("Its joint between beam and column is taken as rigid, since the storey has no bracing that way.")
_FOOT = Text("Its foot is taken as fixed, since nothing else keeps it upright.")
_GUESSES = (Text("Its foot is taken as pinned."), Text("Its foot is taken as fixed."))
_POST = Text("An end is taken as rigid, since it or what it meets would otherwise tip over.")
_UNBRACED = Reason(
    Text("It relies on joints or feet that were taken as rigid because the model shows no bracing for its storey."),
    Text('Confirm them with ends = "rigid" in the settings, or add the bracing to the model.'),
)


def make_stand(derivation: Derivation, building: Building) -> None:
    if not derivation.frame.bars:
        return
    joints = Joints(derivation.frame, building)
    portal, props = portals(joints)
    spliced = splices(joints) - portal
    frame = altered(derivation.frame, portal | spliced, props)
    hinges = set(joints.every_hinge()) - portal - spliced

    local = local_needs(joints, frame, hinges)
    waiting = {hinge for hinge in local.back_spans if joints.at_column(hinge.arm)}
    frame = altered(frame, local.sideways | local.roots | local.back_spans - waiting)
    sway = sway_needs(joints, frame, local.free_at_columns, {hinge for hinge in hinges if hinge.arm.upright})
    derivation.frame = altered(frame, waiting | sway.frames | sway.posts, supports=sway.supports)

    feet = {foot.stick for foot in sway.feet}
    derivation.choices[:] = [(i, text) for i, text in derivation.choices if i not in feet or text not in _GUESSES]
    for choice, sticks in (
        (_PORTAL, _sticks(portal)),
        (_SPLICE, _sticks(spliced)),
        (_SIDEWAYS, _sticks(local.sideways) - _sticks(local.roots)),
        (_ROOT, _sticks(local.roots)),
        (_BACK_SPAN, _sticks(local.back_spans)),
        (_FRAME, _sticks(sway.frames)),
        (_FOOT, feet),
        (_POST, _sticks(sway.posts)),
    ):
        _record(derivation, choice, sticks)
    derivation.gaps += [(i, _UNBRACED) for i in sorted(sway.relying) if building.sticks[i].ends != "rigid"]
    derivation.gaps += loose_ends(joints, derivation.frame)


def _sticks(hinges: Iterable[Hinge]) -> set[int]:
    return {hinge.arm.stick for hinge in hinges}


def _record(derivation: Derivation, choice: Text, sticks: set[int]) -> None:
    if sticks:
        derivation.choices += [(stick, choice) for stick in sorted(sticks)]
        summary = Text("For {count} of the members: {choice}", count=len(sticks), choice=choice)
        derivation.assumptions.append(summary)
