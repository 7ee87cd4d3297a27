"""Finds the members in which the model's bars lie, and gives each its reinforcement."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from ifccheck.extract.rebar import counted
from ifccheck.extract.records import RebarRecord
from ifccheck.mapping.grades import bar_grade
from ifccheck.mapping.members import MappedMembers
from ifccheck.mapping.overrides import Overrides
from ifccheck.mapping.rebar.cage import Cage, find_cage
from ifccheck.mapping.rebar.hosts import BoxIndex, Host, concrete_hosts, joints
from ifccheck.mapping.rebar.lines import Lines
from ifccheck.mapping.rebar.reinforcement import gives_bars, reinforce
from ifccheck.model.arrays import Ints
from ifccheck.model.reinforcement import BarGrade
from ifccheck.model.text import Reason, Text


def add_model_bars(mapped: MappedMembers, rebar: Sequence[RebarRecord], overrides: Overrides) -> list[Text]:
    """Sets the reinforcement of the concrete members that hold bars. Returns the warnings, which count the rest."""
    if not rebar:
        return []
    hosts, named = concrete_hosts(mapped), cache(bar_grade)

    def grade_of(record: RebarRecord) -> BarGrade | None:
        return next(filter(None, map(named, record.names)), None)

    unread = [record for record in rebar if record.problem]
    bars = [record for record in rebar if not record.problem]
    used, enclosed = np.zeros((2, len(bars)), dtype=bool)
    for cage, near in find_cages(hosts, bars):
        given = overrides.of_member(set(cage.host.origin.entities))
        reinforce(cage, [bars[index] for index in near.tolist()], given, grade_of)
        used[near[cage.used]], enclosed[near[cage.enclosed]] = True, True
    _mark_unread([host for host in hosts if not gives_bars(overrides.of_member(set(host.origin.entities)))], unread)
    idle, outside = ([bars[i] for i in np.flatnonzero(~used & each)] for each in (enclosed, ~enclosed))
    return list(_warnings(unread, idle, outside))


def find_cages(hosts: Sequence[Host], bars: Sequence[RebarRecord]) -> Iterator[tuple[Cage, Ints]]:
    """Each with the indices of the bars that its lines are."""
    if not hosts or not bars:
        return
    lines, diameters = Lines.of([bar.line for bar in bars]), np.array([bar.diameter for bar in bars])
    of_bars, of_hosts = BoxIndex(lines.boxes), BoxIndex(np.array([host.box for host in hosts]))
    for host in hosts:
        if len(near := of_bars.meeting(host.box)):
            neighbours = [hosts[index] for index in of_hosts.meeting(host.box)]
            yield find_cage(host, lines.chosen(near), diameters[near], joints(host, neighbours)), near


def _mark_unread(hosts: Sequence[Host], unread: Sequence[RebarRecord]) -> None:
    located = [record for record in unread if len(record.line)]
    if not located:
        return
    index = BoxIndex(Lines.of([record.line for record in located]).boxes)
    for host in hosts:
        near = [located[each] for each in index.meeting(host.box)]
        if near and (problem := near[0].problem):
            cause = Text(
                "Bars at the member that cannot be read: {count}. {cause}", count=len(near), cause=problem.cause
            )
            host.origin.member.gaps.append(Reason(cause, problem.remedy))


def _warnings(
    unread: Sequence[RebarRecord],
    idle: Sequence[RebarRecord],
    outside: Sequence[RebarRecord],
) -> Iterator[Text]:
    if unread and (problem := unread[0].problem):
        yield Text(
            "Reinforcing bars that cannot be read, and do not count: {count}, namely {names}. {cause} {remedy}",
            **counted(unread),
            cause=problem.cause,
            remedy=problem.remedy,
        )
    if idle:
        yield Text(
            "Reinforcing bars in a member that are neither its main bars nor its stirrups, and do not count: "
            "{count}, namely {names}.",
            **counted(idle),
        )
    if outside:
        yield Text(
            "Reinforcing bars that belong to no concrete beam or column, as in slabs, walls and footings: "
            "{count}, namely {names}.",
            **counted(outside),
        )
