"""Brings the topics of an earlier file up to date with a run."""

import uuid
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import UTC

from ifccheck.model.loads import LimitState
from ifccheck.model.results import MemberResult, Results, Status
from ifccheck.report import basis, comparison, summary
from ifccheck.report.bcf.identity import AUTHOR, FIRST_CODE, branched, element_guids, stem, topic_guid, view_guid
from ifccheck.report.bcf.packing import clean
from ifccheck.report.bcf.records import Comment, Topic
from ifccheck.report.bcf.topics import CLOSED, LISTED_GUID, OPEN, marked
from ifccheck.report.wording import LANGUAGES, presented, say, say_each


@dataclass(frozen=True)
class _News:
    """What became of a topic that this run does not raise."""

    state: str
    """The same in every language, so that a comment is not repeated in another."""
    text: str


def _news(state: str, **values: object) -> _News:
    return _News(state, say(f"bcf.comment.{state}", **values))


class History:
    def __init__(self, results: Results) -> None:
        self._results = results
        self._now = results.created.replace(microsecond=0)
        self._codes = {code.id: code for code in results.codes}
        elements = element_guids(results)
        self._by_stem = {stem(elements[each.member]): (elements[each.member], each) for each in results.members}
        self._by_guid: dict[str, list[MemberResult]] = defaultdict(list)
        for checked in results.members:
            for guid in summary.guids(checked.member):
                self._by_guid[clean(guid)].append(checked)
        self._closed_words: set[str] = set()
        self._scopes: list[str] = []
        self._code_headings: list[str] = []
        self._storey_headings: list[str] = []
        for language in LANGUAGES:
            with presented(language):
                self._closed_words.update(say_each("bcf.closed_statuses"))
                self._scopes.append(summary.scope(results))
                self._code_headings.append(say("bcf.code"))
                self._storey_headings.append(say("label.storey"))

    def merged(self, raised: Iterable[Topic], earlier: list[Topic]) -> Iterator[Topic]:
        left = {topic.guid: topic for topic in earlier}
        for topic in raised:
            yield self._raised_again(topic, left.pop(topic.guid)) if topic.guid in left else topic
        for topic in left.values():
            yield self._no_longer_raised(topic) if self._is_ours(topic) else topic

    def _is_ours(self, topic: Topic) -> bool:
        """Some programs put their user's name on what they import, and some give viewpoints new GUIDs."""
        has_our_view = any(view.guid == view_guid(topic.guid) for view in topic.views)
        return stem(topic.guid) in self._by_stem or has_our_view or (topic.author == AUTHOR and topic.guid.version == 5)

    def _is_closed(self, topic: Topic) -> bool:
        return topic.status.casefold() in self._closed_words

    def _raised_again(self, fresh: Topic, earlier: Topic) -> Topic:
        outdated = _stated(earlier, self._storey_headings + self._code_headings)
        topic = replace(
            earlier,
            kind=earlier.kind or fresh.kind,
            title=fresh.title,
            description=fresh.description,
            priority=fresh.priority,
            labels=list(dict.fromkeys([*fresh.labels, *(name for name in earlier.labels if name not in outdated)])),
            models=fresh.models + [model for model in earlier.models if not _replaces(fresh, model.name, model.ids)],
            views=fresh.views + [view for view in earlier.views if view.guid != view_guid(fresh.guid)],
        )
        if self._is_closed(earlier):
            text = say("bcf.comment.reopened", finding=fresh.title)
            return self._commented(replace(topic, status=OPEN), _News("raised", text))
        news = _news("raised", finding=fresh.title)
        if _our_comments(earlier) and not _has_heard(earlier, news):
            return self._commented(topic, news)
        same = all(getattr(topic, key) == getattr(earlier, key) for key in ("title", "description", "priority"))
        return topic if same and set(topic.labels) == set(earlier.labels) else self._touched(topic)

    def _no_longer_raised(self, topic: Topic) -> Topic:
        news = self._of_member(topic) if stem(topic.guid) in self._by_stem else self._of_group(topic)
        if news.state == "passes" and not self._is_closed(topic):
            return self._commented(replace(topic, status=CLOSED), news)
        # A run that says nothing about a member is no news on a topic that is closed already.
        silent = self._is_closed(topic) and news.state not in ("passes", "incomplete")
        return topic if silent or _has_heard(topic, news) else self._commented(topic, news)

    def _of_member(self, topic: Topic) -> _News:
        element, checked = self._by_stem[stem(topic.guid)]
        code = next((code for code in self._codes if topic_guid(element, code) == topic.guid), None)
        if code is None:
            return _news("not_run")
        result = comparison.result_by(checked, code)
        if result is None:
            return _news("uncovered", code=code)
        if result.status is not Status.PASS:
            return _news("incomplete", code=code, reasons=" ".join(map(str, result.reasons)))
        text = say("bcf.comment.passes", code=code, result=comparison.cell(result))
        return self._passing(topic, marked(text, [checked.member]), [code])

    def _of_group(self, topic: Topic) -> _News:
        guids = set(LISTED_GUID.findall(topic.description))
        if not guids:
            return _news("vanished")
        codes = _stated(topic, self._code_headings) or [FIRST_CODE]
        if not set(codes) <= self._codes.keys():
            return _news("not_run")
        guids |= _selected(topic)
        members = {checked.member: checked for guid in guids for checked in self._by_guid.get(guid, ())}
        statuses = Counter(_status(checked, codes) for checked in members.values())
        counts = {
            "failing": statuses[Status.FAIL],
            "incomplete": statuses[Status.INCOMPLETE],
            "absent": statuses[None] + len(guids - self._by_guid.keys()),
        }
        if any(counts.values()):
            return _News(f"unsettled/{counts}", say("bcf.comment.unsettled", **counts))
        return self._passing(topic, marked(say("bcf.comment.all_pass"), list(members)), codes)

    def _passing(self, topic: Topic, text: str, codes: list[str]) -> _News:
        """A pass counts only if this run covers the limit states of the run that raised the topic."""
        scope = summary.scope(self._results)
        whole = set(self._results.limit_states) == set(LimitState)
        if not whole and not any(sentence in topic.description for sentence in self._scopes):
            return _news("narrower", scope=scope)
        grounds = [*(summary.code_line(self._codes[code]) for code in codes), scope, *basis.caveats(self._results)]
        return _News("passes", "\n".join([text, *grounds]))

    def _commented(self, topic: Topic, news: _News) -> Topic:
        guid = branched(uuid.uuid5(topic.guid, news.state), f"{len(topic.comments)}/{self._now}")
        comment = Comment(guid, self._now, AUTHOR, clean(f"{self._now:%Y-%m-%d}: {news.text}"))
        return self._touched(replace(topic, comments=[*topic.comments, comment]))

    def _touched(self, topic: Topic) -> Topic:
        return replace(topic, modified=self._now, modified_by=AUTHOR)


def _replaces(fresh: Topic, name: str, ids: dict[str, str]) -> bool:
    """Whether a file in an earlier header is the model that was checked, perhaps under an earlier name."""
    (model,) = fresh.models
    return name == clean(model.name) or bool(ids and ids == model.ids)


def _status(checked: MemberResult, codes: list[str]) -> Status | None:
    return replace(checked, results=tuple(result for result in checked.results if result.code in codes)).status


def _selected(topic: Topic) -> set[str]:
    """By our viewpoint, which still names every member where a program has cut the description short."""
    ours = (view.visualisation for view in topic.views if view.guid == view_guid(topic.guid))
    return {part.ifc_guid or part.tool_id for seen in ours if seen for part in seen.selection}


def _stated(topic: Topic, headings: list[str]) -> list[str]:
    """The values of the description's lines that read `heading: value`."""
    lines = (line.partition(": ") for line in topic.description.splitlines())
    return [value.strip() for heading, _, value in lines if heading in headings]


def _our_comments(topic: Topic) -> list[Comment]:
    return [comment for comment in topic.comments if comment.author == AUTHOR]


def _has_heard(topic: Topic, news: _News) -> bool:
    """Whether our last comment says the same. Its text decides where a program gave it a new GUID."""
    ours = _our_comments(topic)
    if not ours:
        return False
    last = max(reversed(ours), key=lambda comment: comment.date.replace(tzinfo=comment.date.tzinfo or UTC))
    return stem(last.guid) == stem(uuid.uuid5(topic.guid, news.state)) or last.text.endswith(clean(news.text))
