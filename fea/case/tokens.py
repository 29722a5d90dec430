"""Splits TOML into tokens, to mend what word processors do to it and to find where each key stands.

tomllib does the parsing: it keeps no positions, and accepts none of these slips.
"""

import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from fea.case.problems import Key

_CLOSES = r"(?=[^\S\n]*(?:[,\]}#=.\n]|\Z))"
_TOKEN = re.compile(
    "|".join(
        f"(?P<{kind}>{pattern})"
        for kind, pattern in {
            "newline": r"\n",
            "space": r"(?:[^\S\n]|\u200b)+",
            "comment": r"#[^\n]*",
            "long": r'"""(?:\\[\s\S]|[^\\])*?"{3,5}|' + r"'''[\s\S]*?'{3,5}",
            "string": r'"(?:\\.|[^"\\\n])*+"|' + r"'[^'\n]*+'",
            "curly": rf'[“”„«"][^\n]{{0,2000}}?[”“»"]{_CLOSES}|' + rf"[‘’'][^\n]{{0,2000}}?[’‘']{_CLOSES}",
            "mark": r"[\[\]{},=]",
            "word": r"""[^\s\u200b#"'“”„«‘’\[\]{},=]+""",
            "unclosed": r".+",
        }.items()
    )
)
_ESCAPE = re.compile(r'\\(?:[\\"btnfr]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})|(\\)')
_PATH_ESCAPE = re.compile(r"\\(?:\\|u[0-9a-fA-F]{4})|(\\)")
_PATH_KEYS = ("file",)


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    line: int
    depth: int  # brackets open after it
    start: int  # in the text as it was given
    end: int


@dataclass(frozen=True)
class Span:
    """Where a [header], a key = value statement or an item within brackets is written."""

    kind: Literal["header", "pair", "item"]
    key: Key
    within: Key  # the table or the brackets that it is written in
    line: int
    start: int
    value: int  # where its value starts
    end: int


def tokens_of(text: str) -> list[Token]:
    """The tokens, mended into strict TOML where the meaning is plain. Every one stays on its line."""
    tokens: list[Token] = []
    line, depth, before = 1, 0, ["", ""]
    for found in _TOKEN.finditer(text):
        kind, piece = str(found.lastgroup), found[0]
        if kind == "mark":
            depth = max(0, depth + (piece in "[{") - (piece in "]}"))
        is_path = before[1] == "=" and before[0].rpartition(".")[2] in _PATH_KEYS
        mended = _mended(kind, piece, is_path)
        tokens.append(Token("string" if kind in ("long", "curly") else kind, mended, line, depth, *found.span()))
        line += piece.count("\n")
        if kind != "space":
            before = [before[1], piece]
    return tokens


def _mended(kind: str, text: str, is_path: bool) -> str:
    if kind == "space":
        return " "
    if kind == "word":
        return re.sub("[−–‑]", "-", text)
    if kind == "curly":
        inside = text[1:-1].strip("\u00a0\u202f")
        return '"' + inside.replace("\\", "\\\\").replace('"', '\\"') + '"'
    if kind == "string" and text.startswith('"'):
        # In "parts\new.step" the \n is no line break. One lone backslash shows that all are meant as typed.
        escapes = _PATH_ESCAPE if is_path else _ESCAPE
        if any(found[1] for found in escapes.finditer(text)):
            return '"' + text[1:-1].replace("\\", "\\\\").replace('\\\\"', '\\"') + '"'
    return text


def statements(tokens: list[Token]) -> list[list[Token]]:
    """Groups the tokens into headers and key = value pairs, which may span lines."""
    grouped: list[list[Token]] = [[]]
    for token in tokens:
        grouped[-1].append(token)
        if token.kind == "newline" and token.depth == 0:
            grouped.append([])
    return [_lenient(statement) for statement in grouped if statement]


def _lenient(statement: list[Token]) -> list[Token]:
    """Allows True for true, and accented letters in a key without quotes."""
    solid = [at for at, token in enumerate(statement) if token.kind not in ("space", "newline", "comment")]
    is_header = bool(solid) and statement[solid[0]].text == "["
    for at, following in zip(solid, [*solid[1:], None], strict=False):
        token = statement[at]
        if token.kind != "word":
            continue
        if not (is_header or (following is not None and statement[following].text == "=")):
            if token.text.lower() in ("true", "false"):
                statement[at] = replace(token, text=token.text.lower())
        elif not token.text.isascii() and re.fullmatch(r"[\w.-]+", token.text):
            statement[at] = replace(token, text=re.sub(r"[^.]+", r'"\g<0>"', token.text))
    return statement


def spans_of(grouped: list[list[Token]]) -> Iterator[Span]:
    """Of a valid document, in its order."""
    entries: Counter[Key] = Counter()
    table: Key = ()
    for statement in grouped:
        tokens = [token for token in statement if token.kind not in ("space", "newline", "comment")]
        if tokens and tokens[0].text == "[":
            names = _names([token for token in tokens if token.kind != "mark"])
            table = ()
            for at, name in enumerate(names, 1):
                table += (name,)
                if at == len(names) and tokens[1].text == "[":
                    entries[table] += 1
                table += (entries[table] - 1,) if entries[table] else ()
            yield Span("header", table, table, tokens[0].line, tokens[0].start, tokens[-1].end, tokens[-1].end)
        elif tokens:
            (pair, *items), _ = _walk(tokens, 0, table)
            yield from (replace(pair, kind="pair"), *items)


def key_lines(spans: Iterable[Span]) -> dict[Key, int]:
    """The first line of every key and list entry."""
    lines: dict[Key, int] = {}
    for span in spans:
        for end in range(1, len(span.key) + 1):
            lines.setdefault(span.key[:end], span.line)
    return lines


def _walk(tokens: list[Token], at: int, within: Key, position: int | None = None) -> tuple[list[Span], int]:
    """The pair that starts at `at`, or the value at this position of a list, then all within it; and where it ends."""
    start, key = tokens[at].start, (*within, position or 0)
    if position is None:
        equals = next(index for index in range(at, len(tokens)) if tokens[index].text == "=")
        key, at = within + _names(tokens[at:equals]), equals + 1
    opening, at, count, inner = tokens[at], at + 1, 0, []
    if opening.text in ("[", "{"):
        while tokens[at].text not in ("]", "}"):
            spans, at = _walk(tokens, at, key, count if opening.text == "[" else None)
            inner += spans
            at += tokens[at].text == ","
            count += 1
        at += 1
    else:
        at += at < len(tokens) and tokens[at].kind == "word"  # a date and its time
    return [Span("item", key, within, opening.line, start, opening.start, tokens[at - 1].end), *inner], at


def _names(tokens: list[Token]) -> Key:
    names: list[str] = []
    table = tomllib.loads("".join(token.text for token in tokens) + " = 0")
    while isinstance(table, dict):
        ((name, table),) = table.items()
        names.append(name)
    return tuple(names)
