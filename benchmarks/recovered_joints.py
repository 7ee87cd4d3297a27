"""Prints how many joints of a file's analytical model are found again from its bodies alone.

python benchmarks/recovered_joints.py FILE [--list]

A joint is the set of members that meet at a node. It is recovered if exactly the same set meets in the derived frame.
"""

import argparse
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.derived.joining import join
from ifccheck.analysis.splitting import split_bars
from ifccheck.mapping.building import map_building
from ifccheck.mapping.frame import map_frame
from ifccheck.mapping.members import map_members
from ifccheck.model.frame import Frame
from ifccheck.pipeline import describe

Joints = set[frozenset[str]]


def joints_of(frame: Frame, guids: Mapping[int, str]) -> Joints:
    """`guids` gives the member of each bar that counts. Nodes that a link joins are one joint."""
    links = [bar.nodes for bar in frame.bars if not bar.elasticity.density and bar.length < 0.1]
    joint = groups(np.array(links, dtype=np.intp).reshape(-1, 2), len(frame.nodes))
    members = defaultdict(set)
    for index, guid in guids.items():
        for node in frame.bars[index].nodes:
            members[joint[node]].add(guid)
    return {frozenset(found) for found in members.values() if len(found) > 1}


def compare(path: Path) -> tuple[Joints, Joints, dict[str, str]]:
    """The modelled joints, the derived ones, and the names, of the members that are checked and have both halves."""
    described = describe(path)
    physical = replace(described.model, bars=(), nodes=())
    mapped = map_members(physical, described.overrides)
    derived = join(map_building(physical, mapped, described.overrides).building).frame
    modelled = split_bars(map_frame(described.model, described.mapped.bars).frame, ())[0]
    guids = [
        {index: members[bar.member].guid for index, bar in enumerate(frame.bars) if bar.member is not None}
        for frame, members in ((modelled, described.members), (derived, mapped.members))
    ]
    both = set(guids[0].values()) & set(guids[1].values())
    first, second = (
        joints_of(frame, {index: guid for index, guid in own.items() if guid in both})
        for frame, own in zip((modelled, derived), guids, strict=True)
    )
    return first, second, {member.guid: member.name for member in mapped.members}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--list", action="store_true", help="name the members of the joints that differ")
    arguments = parser.parse_args()
    modelled, derived, names = compare(arguments.file)
    print(f"{len(modelled & derived)} of {len(modelled)} joints recovered; {len(derived - modelled)} others derived")
    for label, joints in (("missed", modelled - derived), ("other", derived - modelled)) if arguments.list else ():
        for line in sorted(", ".join(sorted(names[guid] for guid in joint)) for joint in joints):
            print(f"{label}: {line}")


if __name__ == "__main__":
    main()
