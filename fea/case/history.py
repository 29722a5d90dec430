"""A load's `history`: its factor at each time, typed or from a table."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import PlainValidator, StrictInt, TypeAdapter, ValidationError, model_validator

from fea.arrays import Floats
from fea.case import values
from fea.case.data_table import DataColumn, read_columns
from fea.case.problems import Problem, Problems, problems_in, shown
from fea.case.tables import CaseTable
from fea.errors import InputError
from fea.units import evaluate, evaluate_value, kinds
from fea.units.value import PURE

EVEN_ROWS = 20  # fewer could lie near to even steps by chance
_LOADS = kinds.FORCE, kinds.MOMENT, kinds.STRESS, kinds.ACCELERATION
Time = Annotated[float, values.Measure(kinds.TIME)]
Duration = Annotated[float, values.Measure(kinds.TIME, above=0)]
_Pairs = tuple[Annotated[tuple[Time, values.Number], values.components("time", "factor")], ...]


@dataclass(frozen=True, eq=False)
class LoadHistory:
    """Straight between its points, in seconds. A time that comes twice is a jump."""

    times: Floats
    factors: Floats
    file: Path | None = None
    column: str = ""
    size: str = ""  # where the column is the load itself: its largest value, which the factors are shares of
    notes: tuple[str, ...] = ()  # how the table was read, where the user may not expect it

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LoadHistory) and all(
            np.array_equal(getattr(self, key), getattr(other, key)) for key in ("times", "factors")
        )


class HistoryFile(CaseTable):
    """A column of a table against time. A column is named by its heading, or by its number from 1."""

    file: values.ExistingFile
    time: StrictInt | values.Name | None = None
    step: Duration | None = None  # between rows, where no column has the time
    factor: StrictInt | values.Name
    start: Time | None = None
    end: Time | None = None
    unit: values.Text | None = None  # of the factor's column, in place of what the table says
    time_unit: values.Name | None = None
    decimal: Literal[".", ","] | None = None
    sheet: values.Name | None = None

    @model_validator(mode="after")
    def _has_times(self) -> Self:
        if (self.time is None) == (self.step is None):
            raise Problem("time", 'name the column of times, or else give the step between rows, as in step = "1 ms"')
        for key in ("time", "factor"):
            if isinstance(number := getattr(self, key), int) and number < 1:
                raise Problem(key, "columns are numbered from 1")
        return self

    def read(self) -> LoadHistory:
        wanted = [each for each in (self.factor, self.time) if each is not None]
        column, *clock = read_columns(self.file, wanted, self.decimal, self.sheet)
        times, notes = self._times(clock[0]) if clock else ((self.step or 0.0) * np.arange(len(column.values)), [])
        unit = column.unit or _suffixed(column.name, _LOADS, notes) if self.unit is None else self.unit
        history = self._cropped(LoadHistory(times, column.values, self.file, column.name, notes=tuple(notes)))
        if unit.strip() in ("", "-", "–", "1"):
            return history
        scale = _measured(unit, f'column "{column.name}"', 'unit = "N", or unit = "" for a factor')
        if scale.dimension == PURE:
            return replace(history, factors=history.factors * scale.number)
        if scale.dimension == kinds.MASS.dimension:
            cure = 'for a weight, add unit = "kgf" or "lbf"; for multiples of gravity, unit = "gn"'
            raise InputError(f'column "{column.name}" is in {shown(unit)}, which is a mass: {cure}')
        largest = float(np.abs(history.factors).max()) or 1.0
        return replace(history, factors=history.factors / largest, size=f"({largest!r} {unit})")

    def _times(self, clock: DataColumn) -> tuple[Floats, list[str]]:
        times, name, notes = clock.values, self.file.name, list[str]()
        unit = self.time_unit or clock.unit or _suffixed(clock.name, [kinds.TIME], notes)
        if unit in ("", "-"):
            notes.append(f'column "{clock.name}" of {name} has no unit, so it is read as seconds')
        scale = _measured(unit.strip("-") or "s", f'column "{clock.name}"', 'time_unit = "s"')
        if scale.dimension != kinds.TIME.dimension:
            raise Problem("time", f'column "{clock.name}" is {scale.phrase}. For even steps in time, give step instead')
        if (even := _unrounded(times, clock, name)) is not None:
            notes.append(f"the times of {name} are rounded, so they are read as even steps")
        elif fault := _disorder(times):
            raise InputError(f"{name}: line {clock.lines[fault[0]]}: {fault[1]}")
        return (times if even is None else even) * scale.number, notes

    def _cropped(self, history: LoadHistory) -> LoadHistory:
        times, ends = history.times, []
        slack = 0.25 * np.median(np.diff(times)[np.diff(times) > 0]) if len(times) >= EVEN_ROWS else 1e-12
        for key, default in (("start", times[0]), ("end", times[-1])):
            end = default if getattr(self, key) is None else getattr(self, key)
            nearest = times[np.abs(times - end).argmin()]
            ends.append(nearest if abs(nearest - end) <= slack else end)  # it is rounded as the table's times are
            if not times[0] <= ends[-1] <= times[-1]:
                raise Problem(key, f"the table runs from {times[0]:g} s to {times[-1]:g} s, and this is outside it")
        if ends[0] >= ends[1]:
            raise Problem("end", "it must come after the start")
        kept = (times >= ends[0]) & (times <= ends[1])
        added = np.setdiff1d(ends, times)
        order = np.argsort(every := np.append(times[kept], added), kind="stable")
        factors = np.append(history.factors[kept], np.interp(added, times, history.factors))
        return replace(history, times=every[order], factors=factors[order])


def _measured(unit: str, what: str, cure: str) -> Any:
    try:
        return evaluate_value(f"1 {unit}")
    except InputError:
        raise InputError(f"{what} has the unit {shown(unit)}, which is unknown. Say what it is, as in {cure}") from None


def _suffixed(heading: str, allowed: Sequence[kinds.Kind], notes: list[str]) -> str:
    """The unit of force_kN, F/kN or t in ms, of which it takes a note; or none."""
    if match := re.fullmatch(r".+?(?:\s*/\s*|_| in | en )([^\W\d_][^_]*)", heading):
        with suppress(InputError):
            if evaluate_value(f"1 {match[1]}").dimension in [each.dimension for each in allowed]:
                notes.append(f'the heading "{heading}" is read as having the unit {match[1]}')
                return match[1]
    return ""


def _disorder(times: Floats) -> tuple[int, str] | None:
    """The first row that is out of order, and why."""
    steps = np.diff(times)
    if len(back := np.flatnonzero(steps < 0)):
        return back[0] + 1, f"the time runs backwards, from {times[back[0]]:g} to {times[back[0] + 1]:g}"
    if len(still := np.flatnonzero((steps[1:] == 0) & (steps[:-1] == 0))):
        return still[0] + 2, f"the time {times[still[0]]:g} comes three times. Twice is a jump"
    return None if steps.any() else (len(steps), "the history takes no time: add a later row")


def _unrounded(times: Floats, clock: DataColumn, name: str) -> Floats | None:
    """The even steps that round to these times, if they are not even already. Rounding would add false jolts."""
    places = (10.0**-digits for digits in range(10))
    last = next((each for each in places if np.allclose(times / each, np.round(times / each), 0, 1e-6)), None)
    if last is None or len(times) < EVEN_ROWS or (np.diff(times) < 0).any() or np.ptp(np.diff(times)) < last / 2:
        return None
    rows = np.arange(len(times))
    lines = np.linspace(times[0], times[-1], len(times)), np.polyval(np.polyfit(rows, times, 1), rows)
    even = next((line for line in lines if np.abs(line - times).max() <= 0.55 * last), None)
    repeats = np.flatnonzero(np.diff(times) == 0)
    if even is not None and len(repeats) > 2:
        raise InputError(
            f"{name}: line {clock.lines[repeats[0] + 1]}: its times repeat, which could mean jumps or coarse rounding. "
            "If the rows are evenly spaced, give step in place of time. For jumps, part the times a little"
        )
    return even if even is not None and even[1] - even[0] > 1.2 * last else None


def read_history(given: Any) -> LoadHistory:
    if isinstance(given, LoadHistory):
        return given
    try:
        if isinstance(given, dict):
            return HistoryFile.model_validate(given).read()
        if not isinstance(given, list | tuple) or len(given) < 2:
            raise InputError(
                'expected times and factors, as in [[0, 0], ["2 ms", 1], ["1 s", 1]], or a table, as in '
                '{ file = "cycle.csv", time = "t", factor = "Fz" }'
            )
        times, factors = np.array(TypeAdapter(_Pairs).validate_python(given)).T
    except ValidationError as error:
        raise Problems(problems_in(error)) from None
    if fault := _disorder(times):
        raise Problem((int(fault[0]),), fault[1])
    return LoadHistory(times, factors)


def sized_by(history: LoadHistory, multiple: Any) -> Any:
    """A load's value, where its column is the load itself: each plain number multiplies the column."""
    if isinstance(multiple, list):
        return [sized_by(history, each) for each in multiple]
    if isinstance(multiple, str) and (one := re.fullmatch(r"\s*([-+]?[01])(?:\.0*)?\s*[^\W\d][\w*/^·²³ ]*", multiple)):
        multiple = one[1] if evaluate_value(multiple, values.current_names()).dimension != PURE else multiple
    if evaluate_value(multiple, values.current_names()).dimension != PURE:
        raise InputError(
            f'column "{history.column}" has a unit, so it is the load itself. Give plain numbers here, which multiply '
            'it: 1, or -1 to reverse it. To use the column as a factor, add unit = "" to the history'
        )
    return f"{evaluate(multiple, kinds.NUMBER, values.current_names())!r} * {history.size}"


WrittenHistory = Annotated[LoadHistory, PlainValidator(read_history, json_schema_input_type=_Pairs | HistoryFile)]
