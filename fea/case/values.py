"""The base classes and field types of every table in a case file.

Inside `with reading(parameters, folder):` values follow the file's rules, so a force needs its unit. Outside it, as
when code builds a table, a plain number is already in mm, N, MPa, t, s and rad.

A field of another kind is `Annotated[float, Measure(kinds.POWER, above=0)]`. A union of tables is
`Annotated[A | B, OneOf("type")]`. A validator raises InputError, or `Problem(key, reason)` to point at one key.
"""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, PlainValidator, StrictBool, WithJsonSchema
from pydantic_core import core_schema

from fea.arrays import Vector
from fea.case.confinement import refuse_outside
from fea.case.problems import Problem as Problem
from fea.case.problems import nearest, shown
from fea.case.tables import CaseTable as CaseTable
from fea.case.tables import OneOf as OneOf
from fea.errors import InputError
from fea.units import Field, Kind, Value, evaluate, evaluate_field, kinds

MAX_COUNT = 1000
VALUE_SCHEMA = {"type": ["number", "string"]}


@dataclass(frozen=True)
class NameScope:
    names: Mapping[str, Value]
    folder: Path


_scope: ContextVar[NameScope | None] = ContextVar("scope", default=None)


@contextmanager
def reading(names: Mapping[str, Value] | None = None, folder: Path = Path()) -> Iterator[None]:
    """Tables validated within see these parameters, and find files from this folder."""
    token = _scope.set(NameScope({} if names is None else names, folder))
    try:
        yield
    finally:
        _scope.reset(token)


def current_names() -> Mapping[str, Value]:
    scope = _scope.get()
    return scope.names if scope else {}


def _from_code(value: object, kind: Kind) -> object:
    if _scope.get() is None and isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return Value.of(float(value), kind)
    return value


@dataclass(frozen=True)
class Measure:
    """Marks a float as a value of one kind, with bounds in the kind's internal unit."""

    kind: Kind
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def read(self, value: object) -> Any:
        number = evaluate(_from_code(value, self.kind), self.kind, current_names())
        for words, bound, holds in (
            ("more than", self.above, float.__gt__),
            ("at least", self.at_least, float.__ge__),
            ("less than", self.below, float.__lt__),
            ("at most", self.at_most, float.__le__),
        ):
            if bound is not None and not holds(number, float(bound)):
                raise InputError(f"it must be {words} {self._text(bound)}, and it is {self._text(number)}")
        return number

    def _text(self, number: float) -> str:
        return f"{number * self.kind.factor:g} {self.kind.result_unit if number else ''}".strip()

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return VALUE_SCHEMA | {"description": f'{self.kind.phrase.capitalize()}, such as "{self.kind.example}"'}


@dataclass(frozen=True)
class Whole(Measure):
    """Marks an int, which may be written as an expression."""

    kind: Kind = kinds.NUMBER

    def read(self, value: object) -> int:
        if isinstance(value, bool):
            raise InputError(f"expected how many, such as 1, not {str(value).lower()}")
        number = super().read(value)
        if abs(number - round(number)) > 1e-9:
            raise InputError(f"it must be a whole number, and it is {number:.12g}")
        return int(round(number))

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": ["integer", "string"], "description": "A whole number"}


class Varying(Measure):
    """Marks a `Field`: a value that may depend on x, y and z."""

    def read(self, value: object) -> Field:
        return evaluate_field(_from_code(value, self.kind), self.kind, current_names())


def components(*labels: str) -> BeforeValidator:
    """Marks a tuple of fixed length, so that a wrong length gets one clear message."""

    def check(value: Any) -> Any:
        value = value.tolist() if hasattr(value, "tolist") else value
        if not isinstance(value, list | tuple) or len(value) != len(labels):
            comma = isinstance(value, list) and len(value) > len(labels)
            hint = ". A decimal needs a point, since a comma starts the next value" if comma else ""
            raise InputError(f"expected {len(labels)} values, [{', '.join(labels)}], not {shown(value)}{hint}")
        return value

    return BeforeValidator(check)


XYZ = components("x", "y", "z")

Number = Annotated[float, Measure(kinds.NUMBER)]
PositiveNumber = Annotated[float, Measure(kinds.NUMBER, above=0)]
Fraction = Annotated[float, Measure(kinds.FRACTION, at_least=0, at_most=1)]
Damping = Annotated[float, Measure(kinds.FRACTION, at_least=0, below=1)]  # of critical
Count = Annotated[int, Whole(at_least=1, at_most=MAX_COUNT)]
CountOrZero = Annotated[int, Whole(at_least=0, at_most=MAX_COUNT)]
Length = Annotated[float, Measure(kinds.LENGTH)]
PositiveLength = Annotated[float, Measure(kinds.LENGTH, above=0)]
NonNegativeLength = Annotated[float, Measure(kinds.LENGTH, at_least=0)]
Area = Annotated[float, Measure(kinds.AREA, above=0)]
SecondMoment = Annotated[float, Measure(kinds.SECOND_MOMENT, above=0)]
Angle = Annotated[float, Measure(kinds.ANGLE)]
Force = Annotated[float, Measure(kinds.FORCE)]
Moment = Annotated[float, Measure(kinds.MOMENT)]
Stress = Annotated[float, Measure(kinds.STRESS)]
PositiveStress = Annotated[float, Measure(kinds.STRESS, above=0)]
PositiveMass = Annotated[float, Measure(kinds.MASS, above=0)]
Acceleration = Annotated[float, Measure(kinds.ACCELERATION)]
RotationSpeed = Annotated[float, Measure(kinds.ROTATION_SPEED)]
Flag = StrictBool

Point = Annotated[tuple[Length, Length, Length], XYZ]
Point2 = Annotated[tuple[Length, Length], components("x", "y")]
ForceVector = Annotated[tuple[Force, Force, Force], XYZ]
MomentVector = Annotated[tuple[Moment, Moment, Moment], XYZ]


def _direction(value: Any) -> Vector:
    if isinstance(value, str):
        axis = value.strip().lower().replace("−", "-")
        if axis not in _AXES:
            raise InputError(f'expected a direction such as [0, 0, 1], "z" or "-z", not {shown(value)}')
        return _AXES[axis]
    numbers = []
    for each in XYZ.func(value):  # type: ignore[call-arg]
        try:
            numbers.append(Measure(kinds.NUMBER).read(each))
        except InputError as error:
            try:
                numbers.append(Measure(kinds.LENGTH).read(each))
            except InputError:
                raise error from None
    size = math.hypot(*numbers)
    if size == 0:
        raise InputError("a direction cannot be [0, 0, 0]")
    return numbers[0] / size, numbers[1] / size, numbers[2] / size


_AXES: dict[str, Any] = {
    sign + axis: tuple(float(f"{sign}1") if other == axis else 0.0 for other in "xyz")
    for axis in "xyz"
    for sign in ("", "+", "-")
}
_THREE_VALUES = {"type": "array", "items": VALUE_SCHEMA, "minItems": 3, "maxItems": 3}
Direction = Annotated[
    Vector, PlainValidator(_direction), WithJsonSchema({"anyOf": [_THREE_VALUES, {"enum": list(_AXES)}]})
]


def _name(text: str) -> str:
    if not text.strip() or len(text) > 200 or not text.replace("\u00a0", " ").isprintable():
        raise InputError("a name needs 1 to 200 printable characters")
    return text


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _distinct(names: tuple[str, ...]) -> tuple[str, ...]:
    for repeated, times in Counter(names).most_common(1):
        if times > 1:
            raise InputError(f'"{repeated}" is in the list twice: name it once')
    return names


def _some(names: tuple[str, ...]) -> tuple[str, ...]:
    if not names:
        raise InputError("the list is empty: give at least one name")
    return names


def _text(text: str) -> str:
    if re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", text):
        raise InputError("it holds a control character. For a backslash, write two")
    return text


Text = Annotated[str, AfterValidator(_text)]
Name = Annotated[str, AfterValidator(_name)]
AnyNames = Annotated[
    tuple[Name, ...],
    BeforeValidator(_as_list),
    AfterValidator(_distinct),
    WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}}),
]
Names = Annotated[AnyNames, AfterValidator(_some)]


def _existing_file(value: object) -> Path:
    if not isinstance(value, str | Path) or not str(value).strip():
        raise InputError(f"expected a file's name in quotes, not {shown(value)}")
    scope = _scope.get()
    folder, written = scope.folder if scope else Path(), str(value).replace("\\", "/")
    for form in ("NFC", "NFD"):  # macOS stores an accent apart from its letter
        path = folder / unicodedata.normalize(form, written)
        refuse_outside(path)
        with suppress(OSError, ValueError):
            if path.is_file():
                return path.absolute()
    beside: list[str] = []
    with suppress(OSError, ValueError):
        beside = [each.name for each in islice(path.parent.iterdir(), 1000)]
    near = nearest(path.name, beside)
    cure = f': did you mean "{near}"?' if near else f'. A path starts from "{folder.absolute()}"'
    raise InputError(f"there is no file {shown(written)}{cure}")


ExistingFile = Annotated[Path, PlainValidator(_existing_file), WithJsonSchema({"type": "string"})]


class GeometryTable(CaseTable):
    """`material` is that of every part which `materials` (part: material) does not name."""

    material: Name | None = None
    materials: dict[Name, Name] = {}

    @property
    def has_sheets(self) -> bool:
        return False
