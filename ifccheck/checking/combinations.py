"""Load combinations, kept as families: one choice of factor for each case or group of exclusive cases."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import Action, Combination, LimitState, LoadCase

Pick = tuple[int, ...]
"""A combination: the number of its family, then the alternative taken from each of the family's groups."""

_COMBINED = {Action.ULTIMATE: LimitState.ULTIMATE, Action.SERVICE: LimitState.SERVICE}
_ONE_AT_A_TIME = (Action.WIND, Action.SEISMIC)


@dataclass(frozen=True)
class Hypothesis:
    """A row of a code's table of load factors."""

    name: str
    limit_state: LimitState
    factors: Callable[[LoadCase], Sequence[float]]
    """Every factor that the case may take, such as (0, 1.5) for one that acts only where it is unfavourable."""
    needs: Action | None = None
    """The row is left out unless a case of this action is present."""
    label: str = ""
    """Only the clauses that are `under` this label take the row."""


@dataclass(frozen=True, eq=False)
class Family:
    name: str
    groups: tuple[Floats, ...]
    """Each is (alternatives, cases). A combination is the sum of one row of each."""
    spelled_out: bool = True


class Combinations:
    """All the combinations of one limit state."""

    def __init__(self, families: Sequence[Family], cases: Sequence[LoadCase]) -> None:
        self.families = families
        self.cases = cases

    @property
    def count(self) -> int:
        return sum(math.prod(len(group) for group in family.groups) for family in self.families)

    @property
    def holds_load(self) -> bool:
        """Whether anything but self-weight acts."""
        loaded = [not case.only_self_weight for case in self.cases]
        return any(group[:, loaded].any() for family in self.families for group in family.groups)

    def every(self) -> Iterator[Pick]:
        for number, family in enumerate(self.families):
            yield from itertools.product([number], *(range(len(group)) for group in family.groups))

    def neighbours(self, pick: Pick) -> Iterator[Pick]:
        """Those that differ in one choice, and the nearest in each other family."""
        for place, group in enumerate(self.families[pick[0]].groups, start=1):
            yield from ((*pick[:place], other, *pick[place + 1 :]) for other in range(len(group)))
        factors = self.factors(pick)
        for number, family in enumerate(self.families):
            yield (number, *(int(np.abs(group - factors).sum(axis=1).argmin()) for group in family.groups))

    def worst_for(self, effects: Floats) -> list[Pick]:
        """For each (case, column) of linear effects, the combination that gives the most."""
        totals, choices = [], []
        for family in self.families:
            options = [group @ effects for group in family.groups]
            totals.append(sum(option.max(axis=0) for option in options))
            choices.append(np.array([option.argmax(axis=0) for option in options]).T.tolist())
        return [(number, *choices[number][column]) for column, number in enumerate(np.argmax(totals, axis=0).tolist())]

    def factors(self, pick: Pick) -> Floats:
        groups = self.families[pick[0]].groups
        return np.sum([group[choice] for group, choice in zip(groups, pick[1:], strict=True)], axis=0)

    def name(self, pick: Pick) -> str:
        family = self.families[pick[0]]
        if not family.spelled_out:
            return family.name
        terms = (
            f"{factor:g}·{case.name}" for factor, case in zip(self.factors(pick), self.cases, strict=True) if factor
        )
        return f"{family.name}: {' + '.join(terms) or '0'}"


def combine(
    state: LimitState,
    hypotheses: Sequence[Hypothesis],
    cases: Sequence[LoadCase],
    acts: Flags,
    given: Sequence[Combination] = (),
) -> Combinations:
    """Cases that are already combined count where they are of `state`, and so do the `given` combinations.

    Those replace the hypotheses. `acts` is false for empty cases.
    """
    active = [
        index for index, case in enumerate(cases) if acts[index] and case.action is not Action.IGNORE and not case.spent
    ]
    plain = [index for index in active if cases[index].action not in _COMBINED]
    added = [index for index in plain if cases[index].added]
    fixed = [combination for combination in given if combination.limit_state is state]

    families = []
    if not fixed and plain and (plain != added or plain == active):
        present = {None, *(cases[index].action for index in plain)}
        families = [Family(row.name, _groups(row, cases, plain)) for row in hypotheses if row.needs in present]
    fixed += [
        Combination(cases[index].name, ((cases[index].name, 1.0),))
        for index in active
        if _COMBINED.get(cases[index].action) is state
    ]
    number = {cases[index].name: index for index in active}
    for combination in fixed:
        factors = np.zeros((1, len(cases)))
        for name, factor in combination.factors:
            if name in number:
                factors[0, number[name]] += factor
        families.append(Family(combination.name, (factors, *_groups(hypotheses[0], cases, added)), bool(added)))
    return Combinations(families, cases)


def _groups(hypothesis: Hypothesis, cases: Sequence[LoadCase], indices: Sequence[int]) -> tuple[Floats, ...]:
    rivals: dict[object, list[int]] = {}
    for index in indices:
        case = cases[index]
        key = ("named", case.exclusive) if case.exclusive else case.action if case.action in _ONE_AT_A_TIME else index
        rivals.setdefault(key, []).append(index)
    groups = []
    for together in rivals.values():
        rows = []
        for index in together:
            factors = [*hypothesis.factors(cases[index]), *([0.0] if cases[index].may_be_absent else [])]
            rows += [factor * np.eye(len(cases))[index] for factor in factors]
        alternatives = np.unique(np.array(rows) + 0.0, axis=0)
        # The lightest comes first, so that a case with no effect on a member stays out of its combination's name.
        groups.append(alternatives[np.argsort(np.abs(alternatives).sum(axis=1), kind="stable")])
    return tuple(groups)
