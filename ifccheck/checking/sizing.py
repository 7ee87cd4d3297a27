"""The lightest section of its family with which a steel member passes."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress, count, takewhile
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.findings import ROUNDING
from ifccheck.checking.stability import LEANS_ON_BUCKLED
from ifccheck.checking.substitution import added_effects, loosened, weighted_case, with_sections
from ifccheck.checking.trials import Altered, AnyClause, Reading, Shortlist, Trials
from ifccheck.model.figures import joint_place
from ifccheck.model.forces import MZ
from ifccheck.model.loads import LimitState
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.results import Advice, Check, CodeResult, Kind, Status
from ifccheck.model.section import Section

Family = Callable[[int, Section, float], Sequence[Section]]
"""For a member, its section and an area, the smaller ones that could take its place, from the lightest up."""

OVERSIZED_BELOW = 0.8
_SAME_MASS = 0.01
_SLIGHT_STRESS = 1e6
_CERTAINLY_FAILS = 1.25
"""A ratio scaled by the kindest property. The margin is for a change of class or of buckling curve."""
_TELLING = 0.5
"""Of the greatest ratio: the checks above it make the first shortlist."""

_Sharing = dict[int, set[int]]
"""For each member, those with which it shares a span, itself included."""


class _Offer(NamedTuple):
    present: Section
    sections: tuple[Section, ...]


@dataclass
class _Search:
    """Narrows down a family, which need not be in order of strength. Only the whole check names the winner."""

    results: dict[int, CodeResult]
    """Of the members that change together."""
    present: Section
    untried: list[Section]
    """From the lightest up."""
    shortlist: Shortlist
    bends_sideways: bool
    hopefuls: dict[Section, None] = field(default_factory=dict)
    """They passed on the shortlist."""
    guess: Section | None = None
    advice: dict[int, Advice] = field(default_factory=dict)
    last: dict[AnyClause, float] = field(default_factory=dict)
    """The ratios of the latest trial."""

    def next(self) -> tuple[Section, Shortlist | None] | None:
        if not self.untried:
            return None
        open_ones = list(takewhile(lambda each: each not in self.hopefuls, self.untried))
        if len(open_ones) <= 1 and (not open_ones or len(self.untried) == 1):
            return self.untried[0], None
        return self.guess if self.guess in open_ones else open_ones[len(open_ones) // 2], self.shortlist

    def take(self, section: Section, readings: Mapping[int, Reading], whole: bool) -> None:
        own = {index: readings[index] for index in self.results}
        self.last = _highest(reading.ratios for reading in own.values())
        failing = Reading(self.last).failing
        if failing or any(not own[index].doubts.issubset(result.reasons) for index, result in self.results.items()):
            self.untried.remove(section)
            worst = {name for reading in own.values() for name in reading.worst if whole}
            self.shortlist = Shortlist({*self.shortlist.clauses, *failing}, {*self.shortlist.combinations, *worst})
        elif whole:
            mass = section.A / self.present.A
            self.advice = {index: Advice(section.name, reading.utilisation, mass) for index, reading in own.items()}
            self.untried = []
        else:
            self.hopefuls[section] = None
        self.learn(section, self.last)

    def learn(self, tried: Section, ratios: Mapping[AnyClause, float]) -> None:
        """Drops the sections that cannot pass, and guesses the lightest that does."""
        hopeless, likely = np.zeros(len(self.untried), dtype=bool), np.ones(len(self.untried), dtype=bool)
        for kind in {clause.kind for clause in ratios if self.untried and self._decisive(clause.kind)}:
            ratio, sizes = max(ratios[each] for each in ratios if each.kind is kind), attrgetter(*self._decisive(kind))
            losses = (np.array(sizes(tried)) / [sizes(each) for each in self.untried]).reshape(len(likely), -1)
            least = losses.min(axis=1)
            hopeless |= (least >= 1) & (ratio > 1 + ROUNDING)
            if math.isfinite(ratio):
                hopeless |= ratio * least > _CERTAINLY_FAILS
                likely &= ratio * np.median(losses, axis=1) <= 1
        self.guess = next(compress(self.untried, likely), None) if not self.hopefuls else None
        self.untried = list(compress(self.untried, ~hopeless))

    def _decisive(self, kind: Kind) -> tuple[str, ...]:
        """The properties with which a check of this kind eases, at the most in proportion."""
        sideways = ("Wel_z", "Wpl_z") if self.bends_sideways else ()
        return {
            Kind.DEFLECTION: ("Iy", "Iz") if sideways else ("Iy",),
            Kind.SECTION: ("A", "Wel_y", "Wpl_y", *sideways),
            Kind.SHEAR: ("A", "As_y", "As_z"),
            Kind.BUCKLING: ("A", "Wel_y", "Iy", "Iz"),
            Kind.LATERAL_BUCKLING: ("A", "Wel_y", "Iz", "It"),
        }.get(kind, ())


def suggested_sections(trials: Trials, results: Mapping[int, CodeResult], family: Family) -> dict[int, Advice]:
    offers = {index: offer for index, result in results.items() if (offer := _offer(trials, index, result, family))}
    sharing, weighted = _sharing(trials, offers), weighted_case(trials.checker.structure)
    advice: dict[int, Advice] = {}
    for wave in _waves(_groups(offers, sharing), sharing):
        searches = [_search(trials, {index: results[index] for index in group}, offers[group[0]]) for group in wave]
        while steps := [(search, *step) for search in searches if (step := search.next())]:
            # The whole check is slow, so those that are ready for it wait for the others.
            steps = [step for step in steps if step[2]] or steps
            sections = {index: section for search, section, _ in steps for index in search.results}
            shortlists = {index: shortlist for search, _, shortlist in steps for index in search.results}
            readings = _try(trials, sections, shortlists, weighted)
            for search, section, shortlist in steps:
                search.take(section, readings, whole=shortlist is None)
        for search in searches:
            advice |= search.advice or _hopeless(search, sharing)
    return advice


def _offer(trials: Trials, index: int, result: CodeResult, family: Family) -> _Offer | None:
    checker = trials.checker
    sections = {checker.structure.bars[bar].section for bar in trials.bars_of[index]}
    if len(sections) != 1 or not _is_own_matter(trials, index, result):
        return None
    (present,), material = sections, checker.structure.members[index].material
    most = math.inf if result.status is Status.FAIL else present.A * (1 - _SAME_MASS)
    # A trial cannot redesign a joint, and thinner plates may weaken it.
    least = present.A if len(_own_checks(result)) < len(result.checks) else 0.0
    offered = tuple(
        each for each in family(index, present, most) if least < each.A and not checker.code.obstacle(each, material)
    )
    return _Offer(present, offered) if offered else None


def _search(trials: Trials, results: dict[int, CodeResult], offer: _Offer) -> _Search:
    response = trials.checker.structure.response
    first, moments = response.stations.first, response.cases.forces[MZ]
    own = [bar for index in results for bar in trials.bars_of[index]]
    sideways = max(np.abs(moments[:, first[bar] : first[bar + 1]]).max() for bar in own) / offer.present.Wel_z
    ratios = _highest(trials.checker.findings.ratios(index) for index in results)
    telling = min(_TELLING * (Reading(ratios).utilisation or 0.0), 1.0)
    checks = [check for result in results.values() for check in _own_checks(result)]
    names = {check.combination for check in checks if check.utilisation is None or check.utilisation >= telling}
    search = _Search(results, offer.present, list(offer.sections), Shortlist(ratios, names), sideways > _SLIGHT_STRESS)
    search.learn(offer.present, ratios)
    return search


def _own_checks(result: CodeResult) -> list[Check]:
    return [check for check in result.checks if not joint_place(check.figures)]


def _highest(ratios: Iterable[Mapping[AnyClause, float]]) -> dict[AnyClause, float]:
    highest: dict[AnyClause, float] = {}
    for each in ratios:
        highest |= {clause: max(ratio, highest.get(clause, 0.0)) for clause, ratio in each.items()}
    return highest


def _is_own_matter(trials: Trials, index: int, result: CodeResult) -> bool:
    """Whether the member's section can be chosen alone, with no regard to the frame's stability."""
    spans = list(_buckling_spans(trials, index))
    holds_frame = any(span.sway and any(span.fixity) and not any(span.free) for span in spans)
    if result.status is Status.FAIL:
        own, ratios = _own_checks(result), trials.checker.findings.ratios(index)
        if all(check.status is not Status.FAIL for check in own):
            return False
        failing = Reading(ratios).failing
        buckles = len(own) > len(ratios) or LEANS_ON_BUCKLED in result.reasons
        return not buckles or (not holds_frame and any(clause.kind is Kind.BUCKLING for clause in failing))
    stability = trials.checker.frame.stability
    braces = any(run.role is Role.BRACE for run in trials.runs([index]))
    if stability and stability.sways and (braces or any(any(span.fixity) for span in spans)):
        return False
    return result.status is Status.PASS and (result.utilisation or 0.0) < OVERSIZED_BELOW


def _buckling_spans(trials: Trials, index: int) -> Iterator[BucklingSpan]:
    own = set(trials.bars_of[index])
    for run in trials.runs([index]):
        yield from (span for span in (*run.about_y, *run.about_z) if any(run.bars[at] in own for at in span.bars))


def _sharing(trials: Trials, members: Iterable[int]) -> _Sharing:
    bars = trials.checker.structure.bars
    sharing: _Sharing = defaultdict(set)
    for run in trials.runs(members):
        for span in (*run.about_y, *run.about_z, *run.deflection_y, *run.deflection_z):
            together = {member for place in span.bars if (member := bars[run.bars[place]].member) is not None}
            for member in together:
                sharing[member] |= together
    return sharing


def _groups(offers: Mapping[int, _Offer], sharing: _Sharing) -> Iterator[list[int]]:
    """A span is as weak as its weakest part, so like members that share one change together."""
    left = set(offers)
    for first in offers:
        if first in left:
            group = [first]
            left.remove(first)
            for member in group:
                alike = sorted(other for other in sharing[member] & left if offers[other] == offers[first])
                group += alike
                left.difference_update(alike)
            yield group


def _waves(groups: Iterable[list[int]], sharing: _Sharing) -> list[list[list[int]]]:
    """Groups that share a span are tried apart, each beside its neighbours as they are."""
    waves: dict[int, list[list[int]]] = defaultdict(list)
    numbers: dict[int, int] = {}
    for group in groups:
        taken = {numbers.get(other) for member in group for other in sharing[member]}
        number = next(number for number in count() if number not in taken)
        numbers |= dict.fromkeys(group, number)
        waves[number].append(group)
    return list(waves.values())


def _try(
    trials: Trials, sections: dict[int, Section], shortlists: dict[int, Shortlist | None], weighted: int | None
) -> dict[int, Reading]:
    checker = trials.checker
    old, runs = checker.structure, trials.runs(sections)
    new = with_sections(old, sections)
    alter = partial(Altered, added=added_effects(Bars(old, runs, trials.judged(sections)), new, weighted))
    variants = checker.variants[LimitState.ULTIMATE]
    return trials.read(shortlists, new, alter, checker.frame, variants, [loosened(run, old, new) for run in runs])


def _hopeless(search: _Search, sharing: _Sharing) -> dict[int, Advice]:
    """What no section cures may be a neighbour's fault, or for a deflection the frame's. A doubt is no failure."""
    kinds = {clause.kind for clause in Reading(search.last).failing}
    exhausted = not search.last or bool(kinds - {Kind.DEFLECTION, Kind.LIMIT})
    alone = all(sharing[index] <= search.results.keys() for index in search.results)
    failing = [index for index, result in search.results.items() if result.status is Status.FAIL]
    return dict.fromkeys(failing, Advice(none_passes=True)) if exhausted and alone else {}
