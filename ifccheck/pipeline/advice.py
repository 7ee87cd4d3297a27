"""Adds to the verdicts what to do about each member, and its force envelope."""

from dataclasses import replace
from typing import cast

from ifccheck.checking.checker import Verdicts
from ifccheck.checking.reserve import imposed_factors
from ifccheck.checking.sizing import suggested_sections
from ifccheck.checking.trials import Trials
from ifccheck.mapping.alternatives import Alternatives
from ifccheck.model.material import MaterialKind
from ifccheck.model.results import Advice
from ifccheck.model.section import Section
from ifccheck.pipeline.description import Description


class Adviser:
    def __init__(self, described: Description) -> None:
        self._described = described
        self._alternatives = Alternatives()
        self._entities = {origin.index: origin.entities for origin in described.mapped.origins}

    def advised(self, verdicts: Verdicts) -> Verdicts:
        checker = verdicts.checker
        checked = {index: result for index, result in verdicts.results.items() if result.checks}
        if not checked:
            return verdicts
        trials, is_steel = Trials(checker), checker.code.material is MaterialKind.STEEL
        advice = suggested_sections(trials, checked, self._family) if is_steel else {}
        for index, factor in imposed_factors(trials, checked).items():
            advice[index] = replace(advice.get(index, Advice()), imposed_factor=factor)
        advice = {index: each for index, each in advice.items() if each != Advice()}
        envelopes = checker.envelopes.by_member() if checker.envelopes else {}
        results = {
            index: replace(result, advice=advice.get(index), envelope=envelopes.get(index))
            for index, result in verdicts.results.items()
        }
        return replace(verdicts, results=results)

    def _family(self, index: int, section: Section, most: float) -> list[Section]:
        given = self._described.overrides.of_member(set(self._entities[index]))
        loss = cast(float, given.get("thickness_loss", 0.0))
        return self._alternatives.of(self._described.members[index], section, most, loss)
