"""The Spanish wording: the report's own phrases, the cautions, and the sentences that the analysis writes in English.

`es/sentences/` holds those one at a time, without the final stop. A {blank} matches any text, which is kept;
{words…} is translated in its turn, {list…} holds names joined by "and", {case} is a load case, and {count} a number.
"""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from fea.case.model import DEFAULT_LOAD_CASE
from fea.cautions import UNCODED, wordings

_BLANK = re.compile(r"\{(\w+)\}")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z])")
Patterns = list[tuple[re.Pattern[str], str]]


@cache
def catalogue(name: str) -> dict[str, str]:
    tables = (files("fea.report") / "es" / name).iterdir()
    return {key: text for each in tables for key, text in tomllib.loads(each.read_text(encoding="utf-8")).items()}


def phrase(english: str) -> str:
    return catalogue("phrases").get(english, english)


def load_case(name: str) -> str:
    """Only the name that the toolkit gives is translated."""
    return "predeterminado" if name == DEFAULT_LOAD_CASE else name


def caution(code: str, english: str) -> str:
    """The wording of its code, with the blanks that the English has filled."""
    return _matched(_caution_patterns(code if code in wordings() else UNCODED), english) or sentences(english)


def sentences(english: str) -> str:
    """Sentence by sentence. One that matches no pattern stays as it is."""
    pieces = [(each.removesuffix("."), "." * each.endswith(".")) for each in _SENTENCE_END.split(english)]
    return " ".join((_matched(_sentence_patterns(), words) or words) + stop for words, stop in pieces)


@cache
def _caution_patterns(code: str) -> Patterns:
    return _patterns((texts["en"], texts["es"]) for key, texts in wordings().items() if code in (key, UNCODED))


@cache
def _sentence_patterns() -> Patterns:
    return _patterns(catalogue("sentences").items())


def _patterns(pairs: Iterable[tuple[str, str]]) -> Patterns:
    """The most specific first."""
    patterns = []
    for english, spanish in sorted(pairs, key=lambda pair: -len(_BLANK.sub("", pair[0]))):
        pieces = _BLANK.split(english)
        parts = [f"(?P<{piece}>.*?)" if index % 2 else re.escape(piece) for index, piece in enumerate(pieces)]
        patterns.append((re.compile("".join(parts)), spanish))
    return patterns


def _matched(patterns: Patterns, english: str) -> str | None:
    for pattern, spanish in patterns:
        if match := pattern.fullmatch(english):
            return spanish.format(**{name: _filled(name, text) for name, text in match.groupdict().items()})
    return None


def _filled(blank: str, text: str) -> str:
    if blank == "case":
        return load_case(text)
    if blank in ("count", "unknowns"):  # a comma would read as a decimal mark
        return re.sub(r"(?<=\d),(?=\d{3})", "\N{NO-BREAK SPACE}", text)
    if blank == "list_cases":
        text = re.sub(r'(?<=")[^"]+(?=")', lambda name: load_case(name[0]), text)
    if blank.startswith("list"):
        return re.sub(r" and (\d+) more$", r" y \1 más", text).replace('" and "', '" y "').replace("' and '", "' y '")
    return sentences(text) if blank.startswith("words") else text
