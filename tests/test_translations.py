"""A report in Spanish holds no English: every phrase and label has its translation."""

import re
import tomllib

import pytest

import ifccheck
from ifccheck.model.text import Text
from ifccheck.report.wording import case_name, presented, translated
from tests import phrases
from tests.string_flow import UNKNOWN

SAMPLES = phrases.ROOT / "sample_models"
# What the user types stays as it is: quoted values, tables, flags and keys of the settings. So do symbols.
TYPED = re.compile(r'"[^"]*"|`[^`]*`|\[+[\w.]+\]+|--[\w-]+|\w+[_.,]\w[\w.]*|\w+ = \{[^}]*\}')
ENGLISH = re.compile(
    r"\b(?:[Tt]he|and|with|without|of|is|are|not|from|for|that|its?|by|in|to|or|on|over|under|each|all|than|where"
    r"|member|beam|column|floor|load|steel|concrete|shear|bending|buckling|span|flange|web|weight|wind|snow|imposed"
    r"|limit|settings|leading|leaning|pattern|equation|Annex|Table|ULS|SLS)\b"
)


def english_in(sentences):
    return sorted(sentence for sentence in set(sentences) if ENGLISH.search(TYPED.sub("", sentence)))


def labels(language):
    def flat(key, entry):
        if isinstance(entry, dict):
            return {name: words for part in entry for name, words in flat(f"{key}.{part}", entry[part]).items()}
        return {key: entry}

    files = sorted((phrases.ROOT / "reports" / language).glob("*.toml"))
    return flat("", {key: entry for file in files for key, entry in tomllib.loads(file.read_text("utf-8")).items()})


def shown(results):
    yield from map(str, (*results.assumptions, *results.warnings, *(each.reason for each in results.skipped)))
    yield from (case_name(case.name, derived=True) for case in results.load_cases if results.derived_frame)
    for code in results.codes:
        yield from map(str, (*code.combinations, *code.notices))
        yield from map(translated, (code.title, *(subject for _, subject in code.not_checked)))
    for checked in results.members:
        yield from map(str, checked.member.assumptions)
        for result in checked.results:
            yield from map(str, (*result.reasons, *result.assumptions))
            for check in result.checks:
                yield from map(translated, (check.title, *(line.formula for line in check.lines)))
                yield (
                    case_name(check.combination, derived=True)
                    if results.derived_frame
                    else case_name(check.combination).split(":")[0]
                )


def test_every_phrase_has_its_spanish():
    assert len(phrases.phrases()) > 1000
    assert phrases.missing("es") == []


def test_no_formula_in_words_is_put_together_from_parts_that_cannot_be_listed():
    assert [(formula, path.name) for formula, path in phrases.formulas() if UNKNOWN in formula] == []


def test_a_translation_has_the_placeholders_of_its_english():
    tables = phrases.phrase_files("es").values()
    pairs = [pair for table in tables for pair in table.items()]
    assert [pair for pair in pairs if phrases.placeholders(pair[0]) != phrases.placeholders(pair[1])] == []


def test_no_translation_outlives_its_english():
    assert sorted(phrases.translations("es").keys() - phrases.phrases().keys()) == []


def test_no_phrase_has_two_translations():
    chosen = phrases.translations("es")
    tables = phrases.phrase_files("es").values()
    assert [phrase for table in tables for phrase, words in table.items() if words != chosen[phrase]] == []


def test_every_label_has_its_spanish_with_the_same_placeholders():
    english, spanish = labels("en"), labels("es")
    assert english.keys() ^ spanish.keys() == {".caveat_openings"}
    sentences = [key for key, words in spanish.items() if isinstance(words, str)]
    assert [key for key in sentences if phrases.placeholders(english[key]) != phrases.placeholders(spanish[key])] == []


@pytest.mark.parametrize(
    ("model", "codes"),
    [("steel_hall.ifc", ["ec3", "mv103", "cirsoc302", "dav"]), ("concrete_frame.ifc", ["eh80", "ec2"])],
)
def test_the_samples_hold_no_english_in_spanish(model, codes):
    results = ifccheck.check(SAMPLES / model, codes)
    assert len(english_in(shown(results))) > 50
    with presented("es"):
        assert english_in(shown(results)) == []


def test_a_word_of_ours_is_translated_within_a_sentence_and_the_user_s_is_not():
    sentence = Text('The type name "{type}" gives the material as {family}.', type="steel", family=Text("steel"))
    with presented("es"):
        assert str(sentence) == 'El nombre de tipo "steel" indica que el material es acero.'


@pytest.mark.parametrize(
    ("name", "derived", "spanish"),
    [
        ("Imposed, office, pattern 3", True, "Sobrecarga, oficinas, alternancia 3"),
        (
            "ULS 6.10, wind leading: 1.35·Self-weight + 1.5·Wind -X, second order, leaning to 90°",
            True,
            "ELU 6.10, viento determinante: 1.35·Peso propio + 1.5·Viento -X, segundo orden, desplome hacia 90°",
        ),
        ("SLS I (snow leads): 1·Snow + -1·Snow drift", True, "ELS I (nieve determinante): 1·Nieve + -1·Snow drift"),
        ("Service with earthquake: 0", True, "Servicio con sismo: 0"),
        ("SLS frequent: 1·Snow + 0.5·frequent", False, "ELS frecuente: 1·Snow + 0.5·frequent"),
        ("ULS wind: mine", False, "ULS wind: mine"),
    ],
)
def test_only_our_parts_of_a_name_are_translated(name, derived, spanish):
    assert case_name(name, derived=derived) == name
    with presented("es"):
        assert case_name(name, derived=derived) == spanish


def test_answers_are_taken_by_number_and_refused_with_other_placeholders(tmp_path):
    file, phrase = tmp_path / "fr/phrases/extract.toml", "row {number}"
    wrong, right = (f"{phrases.number(phrase)} ligne {{{name}}}" for name in ("n", "number"))
    assert phrases.add(file, [wrong, right]) == [wrong]
    assert tomllib.loads(file.read_text("utf-8")) == {phrase: "ligne {number}"}
