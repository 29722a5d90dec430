"""Changes one value in the text of a case file, and leaves every other character as it was.

It works on the reader's own tokens, since a TOML library refuses the slips that the reader accepts.
"""

import json
import re
from copy import deepcopy
from pathlib import Path
from typing import Any

from fea.case.layout import CaseFile
from fea.case.problems import Key, key_text
from fea.case.source import source_of
from fea.case.tokens import Span, spans_of, statements, tokens_of
from fea.errors import InputError

_ORDER = list(CaseFile.model_fields)
_COMMENTS_BELOW = re.compile(r"(?:[^\S\n]*#[^\n]*\n)+(?=[^\S\n]*(?:\n|\Z))")  # those before a header belong to it


def rewritten(text: str, key: Key, value: Any, comment: str = "") -> str:
    """With `value` at `key`. None removes the key, and the position after a list's last adds an entry.

    `text` is as `source.plain` gives it. `comment` goes beside a key that gets a line of its own.

    >>> print(rewritten('[analysis]\\nmodes = 2  # sway\\n', ("analysis",), {"modes": 4, "buckling": 1}), end="")
    [analysis]
    modes = 4  # sway
    buckling = 1
    """
    tables = _tables(text)
    try:
        changed = _changed(text, key, value_at(tables, key), value, " ".join(comment.split()))
        if _same(_pruned(_tables(changed)), _pruned(_with_value(deepcopy(tables), key, value))):
            return changed
    except (LookupError, TypeError, ValueError, InputError):
        pass
    raise InputError(f"{key_text(key)}: this change cannot be made to the file as it is written. Make it in the text")


def toml_of(value: Any) -> str:
    """On one line."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{_dotted((key,))} = {toml_of(each)}" for key, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(toml_of, value))}]"
    if isinstance(value, str | bool):  # TOML's are JSON's
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value)


def value_at(tables: Any, key: Key) -> Any:
    """None if there is none."""
    for part in key:
        there = range(len(tables)) if isinstance(tables, list) else tables if isinstance(tables, dict) else ()
        tables = tables[part] if part in there else None
    return tables


def _tables(text: str) -> dict[str, Any]:
    return source_of(Path("case"), text)[1]


def _with_value(tables: Any, key: Key, value: Any) -> Any:
    if not key:
        return value
    if isinstance(key[0], int):
        tables = tables or []
        tables[key[0] : key[0] + 1] = [_with_value(value_at(tables, key[:1]), key[1:], value)]
        return tables
    return (tables or {}) | {key[0]: _with_value(value_at(tables, key[:1]), key[1:], value)}


def _pruned(value: Any) -> Any:
    """A table or a list with nothing in it is as good as none."""
    if isinstance(value, dict):
        return {key: kept for key, each in value.items() if (kept := _pruned(each)) is not None} or None
    if isinstance(value, list):
        return [kept for each in value if (kept := _pruned(each)) is not None] or None
    return value


def _same(one: Any, other: Any) -> bool:
    """To Python, true is 1."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return (one == other or str(one) == str(other) == "nan") and isinstance(one, bool) == isinstance(other, bool)


def _changed(text: str, key: Key, old: Any, new: Any, comment: str = "") -> str:
    if _same(old, new):
        return text
    if isinstance(old, dict) and isinstance(new, dict):
        for name in new | old:
            text = _changed(text, (*key, name), old.get(name), new.get(name))
        return text
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for position, pair in enumerate(zip(old, new, strict=True)):
            text = _changed(text, (*key, position), *pair)
        return text
    spans = list(spans_of(statements(tokens_of(text))))
    if old is None:
        return _added(text, spans, key, new, comment)
    own = next((span for span in spans if span.key == key and span.kind != "header"), None)
    if own and new is not None:
        return text[: own.value] + toml_of(new) + text[own.end :]
    return _changed(_removed(text, spans, key), key, None, new)


def _removed(text: str, spans: list[Span], key: Key) -> str:
    own = [span for span in spans if span.key[: len(key)] == key]
    for span in reversed([each for each in own if each.kind == "header" or len(each.within) < len(key)]):
        if span.kind == "item":
            text = _without_item(text, span)
            continue
        last = max(each.end for each in own if each is span or (span.kind == "header" and each.within == span.key))
        before, after = text[: _line_start(text, span.start)], text[_line_end(text, last) :]
        if span.kind == "header" and before.endswith("\n\n") and after[:1] in ("\n", ""):
            before = before[:-1]
        text = before + after
    return text


def _without_item(text: str, span: Span) -> str:
    before, after = text[: span.start], text[span.end :]
    if not before.rpartition("\n")[2].strip() and (rest := re.match(r"[^\S\n]*,?[^\S\n]*(#.*)?\n", after)):
        return before[: _line_start(text, span.start)] + after[rest.end() :]
    if comma := re.match(r"\s*,[^\S\n]*", after):
        return before + after[comma.end() :]
    return before.rstrip(" ").removesuffix(",") + after


def _added(text: str, spans: list[Span], key: Key, value: Any, comment: str) -> str:
    holders = {span.key: span for span in spans if span.kind == "header" or text[span.value] in "[{"}
    parent = max((key[:end] for end in range(len(key)) if key[:end] in holders), key=len, default=())
    holder, rest = holders.get(parent), key[len(parent) :]
    beside = [span for span in spans if span.within == parent and span is not holder]
    is_dotted = any(span.key[len(parent)] == rest[0] for span in beside)
    note = f"    # {comment}" * bool(comment)
    if holder is None and not is_dotted and (len(key) > 1 or isinstance(value, dict)):
        if isinstance(key[-1], int):
            return _with_table(text, spans, f"[[{_dotted(key[:-1])}]]", key, value)
        if isinstance(value, dict) and key[0] != "regions":  # which read best one to a line
            return _with_table(text, spans, f"[{_dotted(key)}]", key, value)
        return _with_table(text, spans, f"[{_dotted(key[:-1])}]", key, {key[-1]: value}, note)
    if not is_dotted:
        rest, value = rest[:1], _with_value(None, rest[1:], value)
    written = toml_of(value) if isinstance(rest[0], int) else f"{_dotted(rest)} = {toml_of(value)}"
    if holder and holder.kind != "header":
        return _with_item(text, holder, beside, written)
    last = beside[-1] if beside else holder
    at = _line_end(text, last.end) if last else 0
    return _ended(text[:at]) + f"{written}{note}\n" + text[at:]


def _with_item(text: str, brackets: Span, items: list[Span], written: str) -> str:
    if not items:
        padded = f" {written} " if text[brackets.value] == "{" else written
        return text[: brackets.value + 1] + padded + text[brackets.value + 1 :].lstrip(" ")
    last = items[-1]
    indent, at = text[_line_start(text, last.start) : last.start], _line_end(text, last.end)
    if indent.strip() or at >= brackets.end:
        return f"{text[: last.end]}, {written}{text[last.end :]}"
    comma = "" if text[last.end : at].lstrip().startswith(",") else ","
    return f"{text[: last.end]}{comma}{text[last.end : at]}{indent}{written},\n{text[at:]}"


def _with_table(text: str, spans: list[Span], header: str, key: Key, table: dict[Any, Any], note: str = "") -> str:
    """After the last of its kind, or else after the last that the manual puts before it."""
    text = _ended(text)
    first = min((span.start for span in spans if span.kind == "header"), default=len(text))
    tabled = [span for span in spans if span.start >= first]
    earlier = _ORDER[: _ORDER.index(str(key[0]))]
    before = [span for span in tabled if span.key[0] == key[0]] or [span for span in tabled if span.key[0] in earlier]
    at = _line_end(text, max(span.end for span in before)) if before else len(text)
    if comments := _COMMENTS_BELOW.match(text, at):
        at = comments.end()
    lines = "".join(f"{_dotted((name,))} = {toml_of(value)}{note}\n" for name, value in table.items())
    gaps = "\n" * (at > 0 and not text[:at].endswith("\n\n")), "\n" * (text[at : at + 1] not in ("\n", ""))
    return f"{text[:at]}{gaps[0]}{header}\n{lines}{gaps[1]}{text[at:]}"


def _dotted(key: Key) -> str:
    return ".".join(name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_of(name) for name in map(str, key))


def _line_start(text: str, at: int) -> int:
    return text.rfind("\n", 0, at) + 1


def _line_end(text: str, at: int) -> int:
    return text.find("\n", at) + 1 or len(text)


def _ended(text: str) -> str:
    return text if text.endswith("\n") or not text else text + "\n"
