"""A case file's bytes to text, and its text to tables, however an editor or word processor saved it."""

import codecs
import re
import tomllib
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fea.case.problems import MAX_REPORTED, Key, Problem
from fea.case.tokens import Token, key_lines, spans_of, statements, tokens_of
from fea.errors import InputError

MAX_BYTES = 1_000_000
MAX_NESTING = 20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass(frozen=True)
class Source:
    """A file's text, and the line on which each key stands."""

    path: Path
    text: str
    lines: dict[Key, int]

    def line_of(self, key: Key) -> int:
        """That of the key, or of the nearest table around it. 0 if the file has neither."""
        return next((self.lines[key[:end]] for end in range(len(key), 0, -1) if key[:end] in self.lines), 0)

    def describe(self, problem: Problem) -> str:
        return _located(self.path, self.line_of(problem.key), str(problem))

    def error(self, problems: list[Problem]) -> InputError:
        return _together([self.describe(each) for each in sorted(problems, key=lambda each: self.line_of(each.key))])


def read_source(path: Path) -> tuple[Source, dict[str, Any], list[str]]:
    """The file, its tables, and warnings about how it was read."""
    text, encoding = decoded(path, read_bytes(path))
    source, tables, warnings = source_of(path, text)
    guess = f"{path} is not UTF-8 and was read as Windows-1252. If letters look wrong, save it as UTF-8"
    return source, tables, [guess] * (encoding == "cp1252") + warnings


def plain(text: str) -> str:
    """With one kind of line end, one way of writing each accent, and no marks of the start or the end."""
    text = re.sub(r"\r+\n|[\r\u2028\u2029\x85]", "\n", text).replace("\ufeff", "")
    return unicodedata.normalize("NFC", text).rstrip("\x1a\0")


def source_of(path: Path, text: str) -> tuple[Source, dict[str, Any], list[str]]:
    """As `read_source`, for a text that need not have been saved."""
    text = plain(text)
    grouped = statements(tokens_of(text))
    for statement in grouped:
        if max(token.depth for token in statement) > MAX_NESTING or _key_length(statement) > MAX_NESTING:
            raise InputError(_located(path, statement[0].line, f"it is nested more than {MAX_NESTING} deep"))
    try:
        tables = tomllib.loads("".join(token.text for statement in grouped for token in statement))
    except ValueError as error:
        faults = [fault for statement in grouped[:5000] if (fault := _syntax_fault(statement))]
        raise _together([_located(path, *fault) for fault in faults or [_clash(error)]]) from None
    warnings = [_located(path, *doubt) for doubt in _doubtful_commas(grouped).items()]
    return Source(path, text, key_lines(spans_of(grouped))), tables, warnings


def _key_length(statement: list[Token]) -> int:
    """The most dots in any one key. tomllib's time and memory grow with its square."""
    bare = "".join(token.text if token.kind in ("word", "mark") else "" for token in statement)
    return max(part.count(".") for part in re.split(r"[\[\]{},=]", bare))


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            cause = "it is a folder: name the case file in it" if path.is_dir() else "there is no such file"
            meant = [path.parent / f"{path.name}{suffix}" for suffix in (".toml", ".txt")]
            raise InputError(
                f"{path}: {cause}" + "".join([f', but there is "{each}"' for each in meant if each.is_file()][:1])
            )
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: it cannot be read ({error.strerror})") from None
    if data.lstrip().startswith(b"ISO-10303"):
        raise InputError(f"{path}: this is a STEP file, not a case file. `fea new` on it writes a case")
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise InputError(f"{path}: this is a document, not plain text: save the case as plain text")
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: it is larger than {MAX_BYTES / 1e6:g} MB, the limit for a case file")
    return data


def decoded(path: Path, data: bytes) -> tuple[str, str]:
    """The text, and its encoding."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) / 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            if encoding != "utf-8":
                raise
            text, encoding = data.removeprefix(codecs.BOM_UTF8).decode("cp1252"), "cp1252"
    except UnicodeDecodeError:
        text = "\0?"
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{path}: it is not text in UTF-8, UTF-16 or Windows-1252: save it as plain text in UTF-8")
    return text, encoding


def _syntax_fault(statement: list[Token]) -> tuple[int, str] | None:
    """Parsing each statement alone finds all of a file's slips, where tomllib stops at the first."""
    text = "".join(token.text for token in statement)
    try:
        tomllib.loads(text)
    except ValueError as error:
        offset, reason = _split(error)
        line = statement[0].line + (0 if statement[-1].depth else max(offset - 1, 0))  # an open bracket runs on
        quoted = text.split("\n")[line - statement[0].line].strip()
        quoted = "".join(each if each.isprintable() else "?" for each in quoted[:80]) + "…" * (len(quoted) > 80)
        return line, f"{quoted}: {_cure(statement) or reason}"
    return None


def _cure(statement: list[Token]) -> str | None:
    bare = "".join('""' if token.kind == "string" else token.text for token in statement if token.kind != "comment")
    key, equals, value = bare.strip()[:1000].partition("=")
    if any(token.kind == "unclosed" for token in statement):
        return 'a quote is not closed. For inches, write in, as in "2 in"'
    if bare.count("[") != bare.count("]") or bare.count("{") != bare.count("}"):
        return "its brackets do not pair up"
    if not equals:
        return None if key.startswith("[") else "expected key = value, a [table] or a # comment"
    if re.search(r"\S\s+\S", key) and "." not in key:
        return "a key has no spaces: use _ in their place"
    if not value.strip():
        return "it has no value"
    if re.fullmatch(r"\s*[-+]?[\d.]+,[\d.,]*\d\s*", value):
        return "write the number with a decimal point, and no separator between the thousands"
    if re.search(r"(?<![\d.])\.\d|\d\.(?![\d.])", value):
        return "a number needs a digit on both sides of its point, as in 0.5 or 5.0"
    if ";" in value or "(" in value and "," in value and "[" not in value:
        return "a list has square brackets and commas, as in [0, 0, 1]"
    if re.search(r'""\s*""|[\]}]\s*[\[{]', value):
        return "a comma is missing between two values"
    if re.search(r"[^\W\d]|[%*/°]", re.sub(r"[\w.-]+\s*=|\b(true|false)\b|(?<=\d)[eE](?=[-+]?\d)", "", value)):
        return 'text, an expression or a number with a unit goes in quotes, as in "100 mm"'
    return None


def _split(error: ValueError) -> tuple[int, str]:
    found = re.fullmatch(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", str(error), re.DOTALL)
    reason = found[1][:200] if found else "a number is too long"
    return int(found[2] or 0) if found else 0, reason[0].lower() + reason[1:]


def _clash(error: ValueError) -> tuple[int, str]:
    """Every statement is sound alone, so two of them name the same thing."""
    line, reason = _split(error)
    return line, f"this key or table is given twice ({reason}). An entry of a list has double brackets, as in [[load]]"


def _doubtful_commas(grouped: list[list[Token]]) -> dict[int, str]:
    """[100,5, 200,5] is four numbers, though its spacing suggests two. A list of three is taken for a point."""
    found = {}
    for statement in grouped:
        bare = "".join("_" if token.kind in ("string", "comment") else token.text for token in statement)
        for numbers in re.findall(r"\[([^\[\]{}]*)\]", bare):
            pair = re.search(r"(?<![\d.])\d{1,9},[1-9]\d{0,9}(?![\d.])", numbers)
            if pair and ", " in numbers and numbers.count(",") != 2:
                found[statement[0].line] = f"{pair[0]} was read as two numbers. If it is one, use a decimal point"
    return found


def _located(path: Path, line: int, message: str) -> str:
    return f"{path}, line {line}: {message}" if line else f"{path}: {message}"


def _together(messages: list[str]) -> InputError:
    messages = list(dict.fromkeys(messages))
    rest = ["There are more errors: mend these first."] * (len(messages) > MAX_REPORTED)
    text = "\n".join(messages[:MAX_REPORTED] + rest)
    return InputError(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text))
