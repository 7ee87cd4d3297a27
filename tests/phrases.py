"""Every English phrase of the package that a report may show, and a tool to translate those that a language lacks.

python -m tests.phrases ifccheck/codes/ec3
    prints the phrases that have no translation, each after its number
python -m tests.phrases --into reports/es/phrases/ec3.toml < answers.txt
    reads lines of a number and its translation, and adds them to the file; `=` keeps a phrase as it is
python -m tests.phrases --prune
    removes the entries whose English is gone
"""

import argparse
import ast
import csv
import inspect
import json
import re
import sys
import tomllib
import zlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from string import Formatter

from ifccheck.codes import CODE_IDS, code_type
from ifccheck.model.loads import Action
from tests.string_flow import UNKNOWN, Flow, argument

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "ifccheck"
# The functions that take a plain phrase, with the place and the name of that argument.
TAKERS = {"let": (1, "formula"), "compare": (1, "formula"), "Line": (1, "formula"), "Check": (2, "title")}
# A subscript that cannot be followed is the name of an axis.
_SUBSCRIPT = re.compile(rf"(?<=\w){re.escape(UNKNOWN)}")
_RELAYS = ("sheet.py", "findings.py")
_SYMBOL = re.compile(
    r"min|max|sin|cos|a?tan|cot|log|exp|abs|sqrt|lim|red|eff|tot|crit|f[cytbv][cywtdkmbf]{1,2}|cmin|etot"
)
_WORD = re.compile(r"(?<![\w,·/'′])(?:[A-Z][a-z]{3,}|[a-z]{3,}|of|by|in|at|on|to|or|as|if|is|no|an|up)(?![\w·])")


def holds_words(formula: str) -> bool:
    return any(not _SYMBOL.fullmatch(word) for word in _WORD.findall(formula))


def placeholders(template: str) -> set[tuple[str, str, str]]:
    return {(name, spec, turn or "") for _, name, spec, turn in Formatter().parse(template) if name is not None}


@cache
def flow() -> Flow:
    return Flow(PACKAGE)


def _templates() -> Iterator[tuple[str, Path]]:
    for call in flow().calls["Text"]:
        if call.args and isinstance(call.args[0], ast.Constant):
            bare = "".join(literal for literal, *_ in Formatter().parse(call.args[0].value))
            if re.search("[A-Za-z]", bare):
                yield call.args[0].value, flow().path[call]


def formulas() -> Iterator[tuple[str, Path]]:
    """Those with words, also where they come through a variable, a parameter or a field."""
    for taker, (index, name) in TAKERS.items():
        for call in flow().calls[taker]:
            if flow().path[call].name not in _RELAYS and {"checking", "codes"} & set(flow().path[call].parts):
                for given in argument(call, index, name):
                    worded = filter(holds_words, flow().strings(given))
                    yield from ((_SUBSCRIPT.sub(axis, each), flow().path[call]) for each in worded for axis in "yz")


def _of_codes() -> Iterator[tuple[str, Path]]:
    for code in map(code_type, CODE_IDS):
        home = Path(inspect.getfile(code)).resolve()
        yield from ((phrase, home) for phrase in (code.title, *(subject for _, subject in code.not_checked)))
        yield from ((clause.title, home) for clause in (*code.clauses, *code.joint_clauses))


def _words() -> Iterator[tuple[str, Path]]:
    """Those that become a `Text` through a variable: kinds of things, and what is wrong with a section."""
    words = [*(action.value for action in Action), "linear", "parabolic", "stepped"]
    for table, column in (("material_families.csv", "family"), ("uses.csv", "use")):
        lines = (ROOT / "mappings" / table).read_text(encoding="utf-8").splitlines()
        words += [row[column] for row in csv.DictReader(lines)]
    for call in flow().calls["ValueError"]:
        if flow().path[call].parent.name == "sections" and isinstance(call.args[0], ast.Constant):
            words.append(call.args[0].value)
    return ((word, PACKAGE / "mapping") for word in words)


@cache
def phrases() -> dict[str, Path]:
    """Each with the first file that has it. The shared stages come before the codes."""
    found = {}
    everything = (*_templates(), *formulas(), *_of_codes(), *_words())
    for phrase, path in sorted(everything, key=lambda p: ("codes" in p[1].parts, p[1])):
        if UNKNOWN not in phrase and "cli" not in path.relative_to(PACKAGE).parts:
            found.setdefault(phrase, path)
    return found


def phrase_files(language: str) -> dict[Path, dict[str, str]]:
    return {file: _read(file) for file in sorted((ROOT / "reports" / language / "phrases").glob("*.toml"))}


def translations(language: str) -> dict[str, str]:
    return {phrase: words for table in phrase_files(language).values() for phrase, words in table.items()}


def number(phrase: str) -> str:
    """It depends on the phrase alone, so that it outlasts changes to the source."""
    return f"{zlib.crc32(phrase.encode()) % 10**6:06}"


def _read(file: Path) -> dict[str, str]:
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.exists() else {}


def _write(file: Path, table: dict[str, str]) -> None:
    lines = (" = ".join(json.dumps(side, ensure_ascii=False) for side in entry) + "\n" for entry in table.items())
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text("".join(lines), encoding="utf-8", newline="\n")


def missing(language: str, folder: Path = PACKAGE) -> list[str]:
    done = translations(language)
    return [phrase for phrase, path in phrases().items() if phrase not in done and path.is_relative_to(folder)]


def add(file: Path, answers: list[str]) -> list[str]:
    """Returns the answers that it refuses."""
    table, refused = _read(file), []
    numbered = [(number(phrase), phrase) for phrase in (*missing(file.parents[1].name), *table)]
    for answer in filter(str.strip, answers):
        key, _, words = answer.strip().partition(" ")
        fitting = [phrase for known, phrase in numbered if known == key]
        if words and fitting and (words == "=" or placeholders(words) == placeholders(fitting[0])):
            table[fitting[0]] = fitting[0] if words == "=" else words
            numbered.remove((key, fitting[0]))  # Two phrases may share a number, and are then answered in order.
        else:
            refused.append(answer)
    _write(file, table)
    return refused


def prune(language: str) -> None:
    for file, table in phrase_files(language).items():
        if table.keys() - phrases().keys():
            _write(file, {phrase: words for phrase, words in table.items() if phrase in phrases()})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--lang", default="es")
    parser.add_argument("--into", type=Path)
    parser.add_argument("--prune", action="store_true")
    given = parser.parse_args()
    sys.stdout.reconfigure(encoding="utf-8")
    if given.into:
        for answer in add(given.into.resolve(), sys.stdin.buffer.read().decode("utf-8-sig").splitlines()):
            print(f"Refused, for its number or its placeholders: {answer}")
    elif given.prune:
        prune(given.lang)
    else:
        for folder in given.folders or [PACKAGE]:
            for phrase in missing(given.lang, folder.resolve()):
                print(number(phrase), phrase)


if __name__ == "__main__":
    main()
