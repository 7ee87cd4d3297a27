"""The verdict and what it rests on, as plain HTML that reads with scripts turned off."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from html import escape

from ifccheck.model.results import Results
from ifccheck.report import basis, summary
from ifccheck.report.wording import say


def verdict(results: Results) -> str:
    answer = _element("strong", summary.answer(results))
    caveats = " ".join(basis.caveats(results))
    scope = [summary.scope(results)]
    if absent := summary.absent_actions(results):
        scope.append(f"{say('label.absent_actions')}: {', '.join(absent)}.")
    scope += [sentence for sentence, _ in basis.stability(results)]
    # The options would push the model off the screen, so they are in a fold.
    lines = [
        *(summary.code_line(replace(code, options=())) for code in summary.speaking_codes(results)),
        " ".join(scope),
    ]
    return (
        f'<p id="verdict" class="{results.status}">{answer} {escape(summary.verdict(results))}</p>'
        + (f'<p id="caveats">{escape(caveats)}</p>' if caveats else "")
        + f'<div id="scope">{"".join(_element("p", line) for line in lines)}</div>'
    )


def grounds(results: Results, project: Mapping[str, str]) -> str:
    incomplete = [f"{group.headline} {group.first.remedy}" for group in summary.incomplete_by_cause(results)]
    skipped = [f"{each.name} ({each.guid}): {each.reason}".strip() for each in results.skipped]
    lists = {
        "warnings": list(dict.fromkeys(map(str, results.warnings))),
        "assumptions": list(dict.fromkeys(map(str, basis.other_assumptions(results)))),
        "incomplete": incomplete,
        "skipped": skipped,
    }
    outside = [f"{say('label.never_checked')}: {', '.join(summary.never_checked())}."]
    outside += [f"{say('label.not_checked')}, {code}: {text}" for code, text in summary.clauses_not_checked(results)]
    folds = [
        _fold(say("html.basis.model"), _facts(results, project)),
        _fold(say("html.basis.codes"), map(summary.code_line, summary.speaking_codes(results))),
        _fold(say("html.basis.outside"), outside),
    ]
    folds += [_fold(f"{say(f'html.basis.{key}')} ({len(items)})", items) for key, items in lists.items() if items]
    return "".join(folds)


def _facts(results: Results, project: Mapping[str, str]) -> list[str]:
    model = results.model
    facts = [(say(f"html.project.{key}"), text) for key, text in project.items()]
    facts += [
        (say("label.model"), " · ".join(part for part in (model.file, model.schema, model.exporter) if part)),
        (say("label.hash"), model.sha256),
        (say("html.basis.force_table"), " · ".join(results.force_table or ())),
        (say("html.basis.program"), f"ifccheck {results.version} · {results.created:%Y-%m-%d %H:%M %Z}"),
    ]
    return [f"{label}: {text}" for label, text in facts if text]


def _fold(title: str, items: Iterable[str]) -> str:
    entries = "".join(_element("li", item) for item in items)
    return f'<details name="basis">{_element("summary", title)}<ul tabindex="0">{entries}</ul></details>'


def _element(tag: str, text: str) -> str:
    return f"<{tag}>{escape(text)}</{tag}>"
