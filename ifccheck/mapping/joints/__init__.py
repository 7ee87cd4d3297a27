"""Finds the joints that the model's bolts make, and gives each to the member that it holds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifccheck.extract.bolts.records import BoltRecord
from ifccheck.extract.records import ModelRecord
from ifccheck.mapping.joints.design import JointMaker
from ifccheck.mapping.joints.groups import gather
from ifccheck.mapping.joints.holders import Hold, Holder, Holders, steel_holders
from ifccheck.mapping.members import MappedMembers
from ifccheck.mapping.overrides import Overrides
from ifccheck.model.text import Text

_MOST_NAMED = 5


def add_model_joints(model: ModelRecord, mapped: MappedMembers, overrides: Overrides) -> list[Text]:
    """Sets the joints of the steel members that bolts hold. Returns the warnings, which count the other bolts."""
    if not (bolts := model.read_bolts()):
        return []
    holders = Holders(steel_holders(mapped))
    maker = JointMaker(holders, overrides)
    groups, loose = gather(bolts, maker.is_ply)
    held: dict[Holder, list[Hold]] = defaultdict(list)
    idle: list[BoltRecord] = []
    for group, holds in holders.holds(groups):
        idle += () if holds else group.bolts
        for hold in holds:
            held[hold.holder].append(hold)
    for holder, holds in held.items():
        at_end = Counter(hold.at_start for hold in holds if hold.takes_end_forces)
        joints = [maker.joint(hold, at_end[hold.at_start] == 1) for hold in holds]
        member = holder.origin.member
        member.design = replace(member.design, joints=(*(member.design.joints or ()), *joints))
    return list(_warnings(loose, idle))


def _warnings(loose: Sequence[BoltRecord], idle: Sequence[BoltRecord]) -> Iterator[Text]:
    if (unread := [bolt for bolt in loose if bolt.problem]) and (problem := unread[0].problem):
        yield Text(
            "Fasteners that cannot be read, and are not checked: {count}, namely {names}. {cause} {remedy}",
            **_counted(unread),
            cause=problem.cause,
            remedy=problem.remedy,
        )
    if lost := [bolt for bolt in loose if not bolt.problem]:
        yield Text(
            "Bolts that pass through no steel part, and are not checked: {count}, namely {names}.", **_counted(lost)
        )
    if idle:
        yield Text(
            "Bolts or holes that belong to no steel member, and are not checked: {count}, namely {names}.",
            **_counted(idle),
        )


def _counted(bolts: Sequence[BoltRecord]) -> dict[str, object]:
    names = list(dict.fromkeys(f"{bolt.name} (#{bolt.entity})".strip() for bolt in bolts))
    return {"count": len(bolts), "names": ", ".join(names[:_MOST_NAMED]) + (", …" * (len(names) > _MOST_NAMED))}
