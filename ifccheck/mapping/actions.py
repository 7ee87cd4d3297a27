"""Classifies load cases and combinations by their IFC tags, their names and what they hold."""

import json
import re
from dataclasses import dataclass
from functools import cache, partial

from ifccheck.extract.records import (
    CaseRecord,
    CombinationRecord,
    LoadRecord,
    SelfWeightRecord,
    SettlementRecord,
    TemperatureRecord,
)
from ifccheck.mapping.tables import entries, find_meanings, fold, read_table, read_words
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.text import Text

_words = partial(read_words, "load_case_words.csv")
_FACTOR = r"[012][.,]\d+"
_TERM = rf"(?:{_FACTOR} ?[*·]? ?)?[A-Z]\w*(?:\([^()]*\))?"
_SUM = re.compile(rf"(?:\d+ )?(?={_FACTOR}){_TERM}(?: ?[-+][-+ ]*{_TERM})*")
_NOT_A_NUMBERING = re.compile(rf"\d+ {_FACTOR}[A-Z]|{_FACTOR}[*·A-Z].*\+|.*[-+] ?{_FACTOR}")
"""What tells "7 1.4D", "0.9D + W" and "1.2 D + 1.6 L" from the numbered case "1.1 Dead"."""


@dataclass(frozen=True)
class Classified:
    action: Action
    category: str | None = None
    assumption: Text | None = None


def classify_case(record: CaseRecord) -> Classified:
    """A case is classified only where all that is known of it agrees."""
    named = _actions_named(record.name)
    tags = [tag for tag in (record.action_type, record.action_source) if tag in _tags()]
    allowed = set(Action).intersection(*(_tags()[tag] for tag in tags))
    agreed = bool(allowed) and allowed.issuperset(named)
    tagged = list(allowed) if len(allowed) == 1 else []
    uses = find_meanings(record.name, _words("category"))
    # "Office" under VARIABLE_Q is an imposed load, but "Roof" may be snow or wind.
    implied = named or ([Action.IMPOSED] if tags and set(uses) - {"roof"} else [])
    action = next((each for each in tagged + implied + _action_held(record.loads) if each in allowed), None)
    if len(named) > 1 or not agreed or action is None or action is Action.UNCLASSIFIED:
        return _unclassified(record, named, tags, agreed)
    category = uses[0] if action is Action.IMPOSED and len(uses) == 1 else None
    return Classified(action, category, None if tagged else _inferred(record, action, by_name=action in implied))


def combination_limit_state(record: CombinationRecord) -> LimitState | None:
    """None where the name and the purpose do not tell, or contradict each other."""
    texts = (record.name, record.purpose)
    meanings = [each for text in texts for each in (*_actions_named(text), *_lone_meanings(text, "combination"))]
    states = [state for state in LimitState if state in meanings]
    return states[0] if len(states) == 1 else None


def names_self_weight(name: str) -> bool:
    """Whether the name says self-weight and nothing more, but for a symbol such as G1."""
    words = [word for word in _telling_words(name) if word != "g"]
    return any(pattern.fullmatch(" ".join(words)) for pattern, _ in _words("self-weight"))


def spells_factors(name: str) -> bool:
    """Whether the name is a sum of factored cases, such as "101 1.2D + 1.6L"."""
    return bool(_SUM.fullmatch(name) and _NOT_A_NUMBERING.match(name))


def _telling_words(text: str) -> list[str]:
    return [word for word in re.findall(r"[^\W\d_]+", fold(text)) if not find_meanings(word, _words("filler"))]


def _lone_meanings(text: str, use: str) -> list[str]:
    """A symbol such as G, or a word such as "service", counts only where no other word stands with it."""
    words = _telling_words(text)
    return find_meanings(words[0], _words(use)) if len(words) == 1 else []


def _actions_named(name: str) -> list[Action]:
    symbols = [meaning for term in name.split("+") for meaning in _lone_meanings(term, "alone")]
    return [Action(meaning) for meaning in dict.fromkeys(find_meanings(name, _words("word")) + symbols)]


def _action_held(loads: tuple[LoadRecord, ...]) -> list[Action]:
    """The action that all the loads belong to by their nature, if there is one."""
    actions = {_action_of(load) for load in loads}
    return [action for action in actions if action and len(actions) == 1]


def _action_of(load: LoadRecord) -> Action | None:
    if isinstance(load, TemperatureRecord):
        return Action.THERMAL
    # Weight that acts sideways stands for an earthquake or a notional load.
    is_weight = isinstance(load, SelfWeightRecord) and not load.factors[:2].any()
    return Action.PERMANENT if is_weight or isinstance(load, SettlementRecord) else None


def _inferred(record: CaseRecord, action: Action, by_name: bool) -> Text:
    word = Text(action.value)
    if by_name:
        return Text('The load case "{case}" is taken as {action} from its name.', case=record.name, action=word)
    return Text(
        'The load case "{case}" is taken as {action} from the loads that it holds.',
        case=record.name,
        action=word,
    )


def _unclassified(record: CaseRecord, named: list[Action], tags: list[str], agreed: bool) -> Classified:
    likely = next((action for action in named if action is not Action.UNCLASSIFIED), Action.IMPOSED)
    values = {"case": record.name, "line": f'{json.dumps(record.name, ensure_ascii=False)} = "{likely}"'}
    if len(named) > 1:
        why = Text(
            'The name of the load case "{case}" points to several actions, so it acts wherever it is unfavourable. '
            "To settle it, add a line such as {line} under [load_cases].",
            **values,
        )
    elif not agreed:
        why = Text(
            'The name and the tags ({tags}) of the load case "{case}" do not all agree, so it acts wherever it is '
            "unfavourable. To settle it, add a line such as {line} under [load_cases].",
            tags=", ".join(tags),
            **values,
        )
    else:
        why = Text(
            'Neither name nor tags tell which action the load case "{case}" is, so it acts wherever it is '
            "unfavourable. To settle it, add a line such as {line} under [load_cases].",
            **values,
        )
    return Classified(Action.UNCLASSIFIED, None, why)


@cache
def _tags() -> dict[str, frozenset[Action]]:
    """The actions that each IFC tag allows."""
    rows = read_table("load_case_tags.csv")
    return {tag: frozenset(map(Action, entries(row["actions"]))) for row in rows for tag in entries(row["tags"])}
