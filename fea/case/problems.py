"""Faults in a case, each tied to its key, and pydantic's errors put into the user's words."""

import difflib
import json
import re
from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from fea.errors import InputError
from fea.words import listed

Key = tuple[str | int, ...]  # list positions count from 0
MAX_REPORTED = 30
# What people write for one of our words, where no spelling would lead them to it.
_OTHER_WORDS = {"torque": "moment", "wall": "thickness", "thickness": "wall", "hole": "cylinder", "clamped": "fixed"}


class Problem(InputError):
    """A fault at `key`, relative to the table being read: raise Problem("bore", "…") in a model's validator."""

    def __init__(self, key: Key | str, reason: str) -> None:
        super().__init__(key, reason)
        self.key = parse_key(key) if isinstance(key, str) else key
        self.reason = reason

    def __str__(self) -> str:
        return f"{key_text(self.key)}: {self.reason}" if self.key else self.reason


class Problems(InputError):
    """Several faults at once."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def key_text(key: Key) -> str:
    """A key as users count: ("load", 1, "force") is load[2].force."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key).removeprefix(".")


def parse_key(text: str) -> Key:
    return tuple(int(number) - 1 if number else name for number, name in re.findall(r"\[(\d+)\]|([^.\[\]]+)", text))


def problems_in(error: ValidationError | InputError, under: Key = ()) -> list[Problem]:
    """Every fault that an error holds, with its whole key."""
    if isinstance(error, Problems):
        return [Problem(under + each.key, each.reason) for each in error.problems]
    if isinstance(error, Problem):
        return [Problem(under + error.key, error.reason)]
    if isinstance(error, InputError):
        return [Problem(under, str(error))]
    found = []
    for detail in error.errors():
        key = under + tuple(part for part in detail["loc"] if part != "[key]")
        cause = detail.get("ctx", {}).get("error")
        found += problems_in(cause, key) if isinstance(cause, InputError) else [Problem(key, _reason(detail))]
    return found


def nearest(name: str, known: Iterable[str]) -> str | None:
    folded = {each.casefold(): each for each in known}
    near = difflib.get_close_matches(name[:100].casefold(), folded, n=1)
    return folded.get(near[0] if near else _OTHER_WORDS.get(name.casefold(), ""))


def suggestion(name: str, known: Iterable[str], noun: str = "choices") -> str:
    """The end of a sentence about an unknown name: the nearest known one, or else all of them."""
    known = list(known)
    several = re.split(r"\s*[,+]\s*", name.strip())
    if len(several) > 1 and set(several) <= set(known):
        return f"several names go in a list, as in {json.dumps(several[:4], ensure_ascii=False)}"
    if near := nearest(name, known):
        return f'did you mean "{near}"?'
    return f"the {noun} are {listed(known, most=24)}" if known else f"there are no {noun}"


def shown(value: object) -> str:
    """A value as the file has it, kept short."""
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else f"a list of {len(value)}"
    if isinstance(value, int) and abs(value) > 10**30:
        return "so large a number"
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 80 else text[:80] + "…"


MISSING = "this key is missing: add it"
_EXPECTED = {
    "string": "text in quotes",
    "bool": "true or false",
    "int": "a whole number",
    "float": "a number",
    "list": "a list in square brackets",
    "tuple": "a list in square brackets",
    "dict": "a table of keys and values",
    "model": "a table of keys and values",
}


def _reason(detail: Any) -> str:
    fault, context, given = detail["type"], detail.get("ctx", {}), shown(detail["input"])
    if fault == "missing":
        return MISSING
    if fault == "value_error":
        return str(context["error"])
    if fault == "literal_error":
        return f"expected {context['expected']}, not {given}".replace("'", '"')
    if fault == "too_short":
        return f"it has {context['actual_length']} entries, and needs at least {context['min_length']}"
    if fault == "too_long":
        return f"it has too many entries: the most is {context['max_length']}"
    family, _, flaw = fault.partition("_")
    if family in _EXPECTED and flaw in ("type", "parsing", "attributes_type", "from_float"):
        return f"expected {_EXPECTED[family]}, not {given}"
    return f"{detail['msg'].replace('Input should', 'it should')}, not {given}"
