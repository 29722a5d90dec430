"""A study's rows as CSV: bare numbers in the units of results.json, and text that a spreadsheet will not run."""

import csv
import re
from pathlib import Path

from fea.study.row import Row
from fea.study.sweep import Sweep

COLUMNS = (
    *("safety_factor", "safety_factor_low", "safety_factor_high", "basis"),
    *("displacement", "mass", "first_frequency", "verdict", "reason"),
    *("frequency_margin", "frequency_margin_low", "frequency_margin_high"),
    *("buckling_factor", "buckling_factor_low", "buckling_factor_high"),
    *("displacement_low", "displacement_high", "first_frequency_low", "first_frequency_high"),
    *("safety_factor_status", "load_case", "part", "warnings"),
)
# What would be read as a formula, a number or a date. Some spreadsheets also start a cell at a semicolon.
_LIVE = re.compile(r"^(?=[=+\-@\d.])|(?<=;)(?=[ \"]*[=+\-@])")


def write_csv(sweep: Sweep, path: Path) -> None:
    more = ["collapse_factor"] * (sweep.case.analysis.criterion == "collapse")
    more += [name for name in ("amplitude", "velocity", "fatigue_life") if any(getattr(r, name) for r in sweep.rows)]
    columns = [*COLUMNS, *(name + end for name in more for end in ("", "_low", "_high"))]
    names = [f"{axis.name} (parameter)" if axis.name in columns else axis.name for axis in sweep.axes]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*names, *columns])
        for point, row in zip(sweep.points, sweep.rows, strict=True):
            writer.writerow(map(_cell, [*point, *(_entry(row, column) for column in columns)]))


def _entry(row: Row, column: str) -> object:
    if column == "warnings":
        return " | ".join(row.warnings)
    name, field = (column, "value") if column in Row.model_fields else column.rsplit("_", 1)
    entry = getattr(row, name)
    return getattr(entry, field, entry)


def _cell(entry: object) -> str:
    if isinstance(entry, float):
        return f"{entry:.12g}"
    return "" if entry is None else _LIVE.sub("'", re.sub(r"[\s\x00-\x1f\x7f]+", " ", str(entry)).strip())
