"""The Spanish catalogue covers what the report says, and follows what the analysis writes."""

import ast
import re

import pytest

from fea.case.library import GRADES
from fea.case.materials import library_material
from fea.cautions import Caution, caution, wordings
from fea.checks.idealisations import out_of_budget
from fea.hand.catalogue import METHODS
from fea.hand.sources import source_in
from fea.report import spanish, tables
from fea.report.display import Display
from tests.report.english import english_in
from tests.report.phrases import PACKAGE, all_phrases

ES = Display("es")
BLANK = re.compile(r"\{\w+\}")


def test_every_phrase_has_its_spanish_and_no_other_is_kept():
    assert all_phrases() ^ spanish.catalogue("phrases").keys() == set()


@pytest.mark.parametrize("name", ["phrases", "sentences"])
def test_a_translation_keeps_every_blank(name):
    for english, translated in spanish.catalogue(name).items():
        assert sorted(BLANK.findall(english)) == sorted(BLANK.findall(translated)), english


def test_a_caution_keeps_every_blank_in_spanish():
    for code, texts in wordings().items():
        assert sorted(BLANK.findall(texts["en"])) == sorted(BLANK.findall(texts["es"])), code


def test_every_pattern_is_still_written_somewhere():
    """A reworded warning would otherwise fall back to English unnoticed."""
    sources = [*PACKAGE.rglob("*.py"), *(PACKAGE.parent / "geometry").rglob("*.py")]
    nodes = (node for path in sources for node in nodes_of(path))
    written = "\n".join(node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str))
    written += "".join(f"\n{its.source} {its.condition}" for its in (library_material(each.name) for each in GRADES))
    longest = [max(BLANK.split(english), key=len).strip(" ,:'\"") for english in spanish.catalogue("sentences")]
    stale = [words for words in longest if words not in written]
    assert stale == [], "update fea/report/es/sentences"
    assert wordings().keys() - set(written.splitlines()) == set(), "these cautions are never raised"


def test_every_caution_of_a_hand_calculation_is_translated():
    cautions = {row.message for method in METHODS.values() for row in method.rows if isinstance(row, Caution)}
    assert cautions - spanish.catalogue("sentences").keys() == set()


def test_the_library_and_the_methods_sources_leave_no_english():
    materials = [library_material(grade.name) for grade in GRADES]
    texts = [ES.sentence(text) for each in materials for text in (each.source, each.condition)]
    texts += [source_in(method.source, "es") for method in METHODS.values()]
    assert english_in(" | ".join(texts)) == {}
    assert "Budynas y Nisbett, Shigley's Mechanical Engineering Design, 9.ª edición" in " ".join(texts)


def test_every_progress_line_is_translated():
    nodes = (node for path in PACKAGE.rglob("*.py") if "peers" not in path.parts for node in nodes_of(path))
    calls = [node for node in nodes if isinstance(node, ast.Call) and node.args]
    said = [each.args[-1] for each in calls if re.search(r"progress(\.say)?$", ast.unparse(each.func))]
    said += [each.args[1] for each in calls if ast.unparse(each.func).endswith(".phase") and each.args[1:]]
    lines = {re.sub(r"\{.*?\}", "7", ast.unparse(each).lstrip("f")[1:-1]) for each in said if "'" in ast.unparse(each)}
    lines.discard("Checking that each face can be chosen")  # `fea new` has no language
    assert len(lines) > 15 and [each for each in lines if ES.sentence(each) == each] == []
    assert (
        ES.sentence("Solving mesh 2: 12,345 unknowns") == "Resolviendo la malla 2: 12\N{NO-BREAK SPACE}345 incógnitas"
    )


def nodes_of(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def test_names_and_numbers_pass_through_and_an_unknown_sentence_stays():
    past = caution("past_yield", case="up and {down}", list='"a" and "b"')
    assert (
        ES.caution(past)
        == ES.caution(past.text)
        == (
            'En el caso de carga "up and {down}", el esfuerzo en "a" y "b" supera la fluencia, así que allí la teoría '
            "lineal deja de ser válida."
        )
    )
    assert Display().caution(past) == past.text
    english = "Nobody has written this one. It has no error band."
    assert ES.sentence(english) == "Nobody has written this one. No tiene banda de error."


def test_a_frame_s_checks_and_warnings_leave_no_english(frame):
    words = " ".join(
        [*map(ES.caution, frame.cautions), *(cell for row in tables.checks(frame, ES).rows for cell in row)]
    )
    assert frame.warnings and len(frame.checks) == 9
    assert not re.findall(r"\b(?:the|is|in|to|and|required)\b", words)


@pytest.mark.parametrize(("count", "english", "translated"), [(1, "1 mesh", "1 malla"), (4, "4 meshes", "4 mallas")])
def test_meshes_are_counted_in_both_languages(count, english, translated):
    warning = out_of_budget(count, 900)
    assert f"after {english} and 900" in warning.text and f"tras {translated} y 900" in ES.caution(warning)
