"""Columns of numbers from a table as people save one: delimited text, or a spreadsheet."""

import csv
import datetime
import re
import warnings
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from fea.arrays import Floats, Ints
from fea.case.problems import shown, suggestion
from fea.errors import InputError
from fea.words import quoted

MOST_ROWS = 500_000
MOST_BYTES = 400 * MOST_ROWS
HEADING_ROWS = 200  # a logger's preamble is shorter

Row = tuple[int, list[Any]]  # its line in the file, and its cells
Wanted = str | int  # a column's heading, or its number from 1

_NUMBER = re.compile(r"[-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"(.*?)\s*(?:\[([^\]]*)\]|\((\D[^)]*)\))")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?:[.,]\d*)?") for mark in ".,"}
_OTHER_MARK = {".": ",", ",": "."}


@dataclass(frozen=True)
class DataColumn:
    name: str
    unit: str  # as written, or empty
    values: Floats
    lines: Ints


def read_columns(path: Path, wanted: Sequence[Wanted], decimal: str | None, sheet: str | None) -> list[DataColumn]:
    """Raises InputError, with the line, for anything that could be read in two ways."""
    try:
        stat = path.stat()
        if stat.st_size > MOST_BYTES:
            raise InputError(f"it is larger than {MOST_BYTES // 10**6} MB: keep only the columns and the rows in use")
        rows = _chosen(_sheets(path, (stat.st_mtime_ns, stat.st_size), decimal), wanted, sheet)
        return _columns(rows, wanted, decimal)
    except OSError as error:
        raise InputError(f"{path.name} cannot be read ({error.strerror})") from None
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


@lru_cache(maxsize=1)  # several loads often share a table
def _sheets(path: Path, stamp: tuple[int, int], decimal: str | None) -> dict[str, list[Row]]:
    if path.suffix.lower() in (".xls", ".ods", ".numbers"):
        raise InputError("save it as .xlsx or .csv")
    found = _workbook(path) if path.suffix.lower() in (".xlsx", ".xlsm") else {"": _text(path, decimal)}
    return {name: [row for row in rows if any(cell != "" for cell in row[1])] for name, rows in found.items()}


def _workbook(path: Path) -> dict[str, list[Row]]:
    import openpyxl  # slow to load, and seldom needed

    def cell(value: Any) -> Any:
        if isinstance(value, datetime.time):
            value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
        if isinstance(value, datetime.timedelta):
            return value.total_seconds()
        return float(value) if type(value) in (int, float) else "" if value is None else str(value).strip()

    try:
        with warnings.catch_warnings(action="ignore"), path.open("rb") as file:  # of styles that it cannot keep
            sheets = openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets
            for each in sheets:
                each.reset_dimensions()  # some writers state too few rows
            return {
                each.title: [(line, list(map(cell, row))) for line, row in enumerate(each.values, start=1)]
                for each in sheets
            }
    except (zipfile.BadZipFile, KeyError, ValueError, SyntaxError):
        raise InputError("it is not a sound .xlsx file: save it again") from None


def _text(path: Path, decimal: str | None) -> list[Row]:
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError("it is not text: save it as .csv or .xlsx")
    lines = re.split(r"\r\n|\n|\r", text.replace("−", "-"))
    body = [line for line in lines if line.strip()][-9:]
    delimiter = next((mark for mark in "\t;" if 2 * sum(mark in line for line in body) > len(body)), ",")
    is_spaced = 2 * sum(len(its := line.split()) > 1 and all(map(_is_bare, its)) for line in body) > len(body)
    if delimiter == "," and (is_spaced or (decimal == "," and '"' not in "".join(body[-1:]))):
        delimiter = ""
    if not delimiter:  # a unit in brackets belongs to the heading before it
        return [(at, re.findall(r"\S+(?:\s+[\[(]\S*)?" if its.strip()[:1].isalpha() else r"\S+", its))
                for at, its in enumerate((line.lstrip("# ") for line in lines), start=1)]  # fmt: skip
    try:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t")
        return [(reader.line_num, [each.strip() for each in row]) for row in reader]
    except csv.Error:
        raise InputError("a quotation mark is left open: close it") from None


def _is_bare(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word)) and not word.endswith(",")


def _is_number(cell: Any) -> bool:
    return isinstance(cell, float) or bool(_NUMBER.fullmatch(cell))


def _cell(cells: list[Any], column: int) -> Any:
    return cells[column] if column < len(cells) else ""


def _chosen(sheets: dict[str, list[Row]], wanted: Sequence[Wanted], sheet: str | None) -> list[Row]:
    if sheet is not None:
        if sheet not in sheets:
            raise InputError(f'there is no sheet "{sheet}": {suggestion(sheet, filter(None, sheets), "sheets")}')
        return sheets[sheet]
    fitting = [name for name, rows in sheets.items() if rows and _heading_row(rows, wanted) is not None]
    if len(fitting) > 1:
        raise InputError(f'{quoted(fitting)} could each be meant: choose one, as in sheet = "{fitting[0]}"')
    return sheets[fitting[0]] if fitting else max(sheets.values(), key=len, default=[])


def _named(cell: Any) -> tuple[str, str]:
    """A heading, and any unit that follows it in brackets."""
    text = f"{cell:g}" if isinstance(cell, float) else cell.lstrip("# ")
    match = _WITH_UNIT.fullmatch(text)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (text, "")


def _matches(cells: list[Any], name: str) -> list[int]:
    """The whole heading counts first, then the heading without its unit, then either in any letter case."""
    for fold in (str, str.casefold):
        for texts in ([str(cell) for cell in cells], [_named(cell)[0] for cell in cells]):
            if found := [column for column, text in enumerate(texts) if fold(text) == fold(name.strip())]:
                return found
    return []


def _heading_row(rows: list[Row], wanted: Sequence[Wanted]) -> int | None:
    """For columns that are only numbered, it is the row before the numbers or their units, or -1 if there is none."""
    names, top = [each for each in wanted if isinstance(each, str)], rows[:HEADING_ROWS]
    if names:
        return next((at for at, (_, cells) in enumerate(top) if all(_matches(cells, name) for name in names)), None)
    for at, (_, cells) in enumerate(top):
        if all(_is_number(_cell(cells, int(each) - 1)) for each in wanted):
            above = [its for _, its in top[max(at - 2, 0) : at] if not any(map(_is_number, its))]
            sizes = [sum(cell != "" for cell in its) for its in above]
            return at - 2 if len(sizes) == 2 and sizes[0] >= max(sizes[1], 2) else at - 1
    return None


def _columns(rows: list[Row], wanted: Sequence[Wanted], decimal: str | None) -> list[DataColumn]:
    at = _heading_row(rows, wanted)
    if at is None:
        raise _not_found(rows, wanted)
    line, headings = rows[at] if at >= 0 else (0, [])
    columns, body = [], rows[at + 1 :]
    for each in wanted:
        found = _matches(headings, each) if isinstance(each, str) else [each - 1]
        if len(found) > 1:
            raise InputError(f'line {line}: columns {found[0] + 1} and {found[1] + 1} are both "{each}": give a number')
        columns.append(found[0])
    names, units = map(list, zip(*(_named(_cell(headings, column)) for column in columns), strict=True))
    if body and not any(_is_number(_cell(body[0][1], column)) for column in columns):
        units = [_cell(body[0][1], column).strip("[]() ") or unit for column, unit in zip(columns, units, strict=True)]
        body = body[1:]
    if not 2 <= len(body) <= MOST_ROWS:
        raise InputError(f"it has {len(body):,} rows of numbers, and must have from 2 to {MOST_ROWS:,}")
    names = [name or str(column + 1) for name, column in zip(names, columns, strict=True)]
    _refuse_ragged(body, headings if any(isinstance(each, str) for each in wanted) else body[0][1])
    mark, lines = decimal or _decimal_mark(body, columns), np.array([line for line, _ in body])
    return [
        DataColumn(name, unit, np.array([_number(_cell(its, column), mark, line, name) for line, its in body]), lines)
        for name, unit, column in zip(names, units, columns, strict=True)
    ]


def _not_found(rows: list[Row], wanted: Sequence[Wanted]) -> InputError:
    top = [cells for _, cells in rows[:HEADING_ROWS] if not any(map(_is_number, cells))]
    words = [_named(cell)[0] for cell in max(top, key=len, default=[]) if cell != ""]
    for name in (each for each in wanted if isinstance(each, str)):
        if not any(_matches(cells, name) for _, cells in rows[:HEADING_ROWS]):
            cure = suggestion(name, words, "columns") if words else "it has no headings, so give the column's number"
            return InputError(f'there is no column "{name}": {cure}')
    line, last = rows[-1] if rows else (1, [])
    for number in (each for each in wanted if isinstance(each, int) and not _is_number(_cell(last, each - 1))):
        cell = _cell(last, number - 1)
        found = "is empty" if cell == "" else f"has {shown(cell)}, which is not a plain number"
        cure = "Units go in the heading, times are counted from the start, and a formula needs its value saved"
        return InputError(f"line {line}: column {number} {found}. {cure}")
    return InputError(f"no row has all of the columns {quoted(map(str, wanted))}")


def _refuse_ragged(body: list[Row], headings: list[Any]) -> None:
    """A further cell shifts the rest, as a decimal comma does in a file that commas divide."""
    for line, cells in body:
        if any(cell != "" and _is_number(cell) and isinstance(cell, str) for cell in cells[len(headings) :]):
            raise InputError(
                f"line {line}: it has {len(cells)} cells, where {len(headings)} are expected. If commas mark its "
                "decimals, divide the columns with semicolons or tabs"
            )


def _decimal_mark(body: list[Row], columns: list[int]) -> str:
    """The first that a number shows beyond doubt: 1,234 or 1.234 alone does not."""
    doubtful = None
    for line, cells in body:
        for column, cell in enumerate(cells):
            if isinstance(cell, float) or not (marks := re.findall("[.,]", cell)) or not _NUMBER.fullmatch(cell):
                continue
            if marks.count(marks[-1]) == 1 and (len(marks) > 1 or not _GROUPED[marks[0]].fullmatch(cell)):
                return str(marks[-1])
            if column in columns:
                doubtful = doubtful or (line, cell)
    if doubtful:
        raise InputError(
            f'line {doubtful[0]}: the mark in {doubtful[1]} could part decimals or thousands: add decimal = "," or '
            'decimal = "."'
        )
    return "."


def _number(cell: Any, mark: str, line: int, name: str) -> float:
    if isinstance(cell, float):
        return cell
    other = _OTHER_MARK[mark]
    if _NUMBER.fullmatch(cell) and cell.count(mark) < 2:
        if other in cell and not _GROUPED[other].fullmatch(cell):
            raise InputError(f'line {line}: {cell} does not have "{mark}" for its decimals, as the others do')
        if np.isfinite(value := float(cell.replace(other, "").replace(mark, "."))):
            return value
    found = "is empty" if cell == "" else f"has {shown(cell)}, which is not a number"
    raise InputError(f'line {line}: column "{name}" {found}. Mend it, or delete that row')
