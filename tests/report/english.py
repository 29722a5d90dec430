"""Finds the English that is left in Spanish text."""

import html
import re
from functools import cache

from fea.case.library import GRADES
from fea.cautions import wordings
from fea.hand.catalogue import METHODS
from fea.report import spanish
from tests.report.phrases import all_phrases

TITLES = (
    "Shigley's Mechanical Engineering Design",
    "Unit Operations of Chemical Engineering",
    "Handbook of Industrial Mixing",
    "Fluid Mechanics",
    "Design of Machinery",
    "Strength of Materials",
    "Mechanics of Materials",
    "Mechanical Vibrations",
    "Peterson's Stress Concentration Factors",
    "Roark's Formulas for Stress and Strain",
    "IIW Recommendations for Fatigue Design of Welded Joints and Components",
    "Specification for Structural Steel Buildings: Allowable Stress Design",
    "Design of Welded Structures",
    "Machine Elements in Mechanical Design",
)
COMMON = "the and of to for with from by is are at on as or default chapter table edition minimum typical"
# Spanish too, or a unit or a function.
SHARED = (
    "in min max sin radial axial lateral normal vertical horizontal total error material base real control general"
    " nominal local rotor motor metal diagonal simple central circular rectangular principal natural final"
    " torsional balance"
)


def words_in(text):
    """Not those in quotes or with an underscore, which are the keys and names of a case file."""
    text = re.sub(
        r"""\{\w+\}|\[+\w+\]+|--\w+|"[^"\s]*"|\w+ = (?:true|false)|\S*[_/\\]\S*|\w+\.(?:toml|json)|\w+\[\d+\]\S*""",
        " ",
        text,
    )
    return {word.lower() for word in re.findall(r"[^\W\d]{2,}", text)}


@cache
def english_words():
    """All that the toolkit can say in English, less what its Spanish says too."""
    sentences, cautions = spanish.catalogue("sentences"), wordings().values()
    english = [*all_phrases(), *sentences, *(each["en"] for each in cautions)]
    english += [text for grade in GRADES for text in (grade.condition, grade.source, grade.family.source)]
    # Proper names are the same in both languages.
    english += [word for method in METHODS.values() for word in re.findall(r"\b[a-z]{4,}\b", method.source)]
    translated = [*spanish.catalogue("phrases").values(), *sentences.values(), *(each["es"] for each in cautions)]
    alike = words_in(without_titles(" ".join(translated)) + " " + SHARED + " von")
    acronyms = {word.lower() for word in re.findall(r"\b[A-Z]{2,}\b", " ".join(english))}
    return words_in(" ".join(english)) - alike - acronyms | set(COMMON.split())


def without_titles(text):
    for title in TITLES:
        text = text.replace(title, " ")
    return text


def english_in(text, own=()):
    """`own` has the user's text, which stays as it is."""
    text = without_titles(" ".join(text.split()))
    for each in sorted(filter(None, own), key=len, reverse=True):
        text = re.sub(rf"(?<!\w){re.escape(each)}(?!\w)", " ", text)
    return {word: re.search(rf"(?i).{{0,40}}\b{word}\b.{{0,30}}", text)[0] for word in words_in(text) & english_words()}


def text_of(page):
    """Without the case file and the programs' names. The charts are read too."""
    page = re.sub(r'(?s)<section id="source">.*?</section>', " ", page)
    return html.unescape(re.sub(r"(?s)<(script|style)\b.*?</\1>|<[^>]+>", " ", page))
