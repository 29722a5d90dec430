"""The `[[load]]` entries."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import model_validator

from fea.arrays import Floats
from fea.case import values
from fea.case.entries import Entry
from fea.case.history import LoadHistory, WrittenHistory, read_history, sized_by
from fea.case.problems import Problem, Problems, problems_in
from fea.case.tables import OneOf
from fea.errors import InputError
from fea.units import Field, kinds


class _Load(Entry):
    cases: values.Names = ()  # none: the load is in every load case
    size_key: ClassVar[str] = "force"  # the key that a factor multiplies

    @property
    def varies(self) -> bool:
        """In time."""
        return False

    def acts_in(self, load_case: str) -> bool:
        return not self.cases or load_case in self.cases

    def times(self, factor: float) -> Self:
        size = getattr(self, self.size_key)
        size = tuple(each * factor for each in size) if isinstance(size, tuple) else size * factor
        return self.model_copy(update={self.size_key: size})


class Timed(_Load):
    """With a `frequency` it is multiplied by cos(2π frequency t + phase), and with a `history` by its factors."""

    frequency: Annotated[float, values.Measure(kinds.FREQUENCY, above=0)] | None = None
    phase: values.Angle = 0.0
    history: WrittenHistory | None = None
    repeat: values.Flag = False

    @property
    def varies(self) -> bool:
        return self.frequency is not None or self.history is not None

    @model_validator(mode="before")
    @classmethod
    def _sized_by_its_column(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not isinstance(given.get("history"), dict):
            return given
        key = "history"
        try:
            history, key = read_history(given["history"]), cls.size_key
            sized = {key: sized_by(history, given[key])} if history.size and key in given else {}
        except InputError as error:
            raise Problems(problems_in(error, (key,))) from None
        return given | {"history": history} | sized

    @model_validator(mode="after")
    def _varies_one_way(self) -> Self:
        if self.frequency and self.history:
            raise Problem("frequency", "give a frequency or a history, not both")
        if "phase" in self.model_fields_set and self.frequency is None:
            raise Problem("phase", "it goes with frequency")
        if self.repeat and self.history is None:
            raise Problem("repeat", "it goes with history")
        return self


class _Steady(_Load):
    instead: ClassVar[str] = 'a mass cannot vary in time. To shake it, add a "gravity" load that varies'

    @model_validator(mode="wrap")
    @classmethod
    def _does_not_vary(cls, given: Any, handler: Any) -> Any:
        for key in ("frequency", "history") if isinstance(given, dict) else ():
            if key in given:
                raise Problem(key, cls.instead)
        return handler(given)


class _LoadOnRegion(Timed):
    on: values.Names


class ForceLoad(_LoadOnRegion):
    """A total force, spread by area. With `each`, every connected piece of the region gets the whole force."""

    type: Literal["force"] = "force"
    force: values.ForceVector
    each: values.Flag = False


class Pressure(_LoadOnRegion):
    """Positive into a solid, and on the front of a sheet. It may depend on x, y and z."""

    size_key = "pressure"
    type: Literal["pressure"] = "pressure"
    pressure: Annotated[Field, values.Varying(kinds.STRESS)]


class MomentLoad(_LoadOnRegion):
    """A total moment, by the right-hand rule."""

    size_key = "moment"
    type: Literal["moment"] = "moment"
    moment: values.MomentVector


class Remote(_LoadOnRegion):
    """A force at a point off the region, which carries it and its moment."""

    type: Literal["remote"] = "remote"
    force: values.ForceVector
    at: values.Point


class BearingLoad(_LoadOnRegion):
    """A total force on the pressed half of a hole."""

    type: Literal["bearing"] = "bearing"
    force: values.ForceVector


class KeyLoad(_LoadOnRegion):
    """A key's torque on a keyseat, by the right-hand rule about `axis`: by default, the positive x, y or z."""

    size_key = "torque"
    type: Literal["key"] = "key"
    torque: values.Moment
    axis: values.Direction | None = None


class Unbalance(_Steady):
    """A mass times its distance from the `axis` that it turns about, by the right-hand rule.

    Its force acts at `at`, or is spread over the region. Its mass is not added to the model.
    """

    size_key = "unbalance"
    instead = 'an unbalance turns at its one speed. For any other way of varying, use a "force"'
    type: Literal["unbalance"] = "unbalance"
    on: values.Names
    unbalance: Annotated[float, values.Measure(kinds.UNBALANCE, above=0)]
    axis: values.Direction
    speed: values.RotationSpeed
    at: values.Point | None = None
    phase: values.Angle = 0.0

    @property
    def varies(self) -> bool:
        return True

    @property
    def directions(self) -> Floats:
        """Of its force at a phase of 0, and a quarter of a turn on: y and z about x, z and x about y, and so on."""
        axis = np.array(self.axis)
        first = np.eye(3)[(np.abs(axis).argmax() + 1) % 3]
        first = (first - (first @ axis) * axis) / np.sqrt(1 - (first @ axis) ** 2)
        return np.array([first, np.cross(axis, first)])

    @model_validator(mode="after")
    def _turns(self) -> Self:
        if not self.speed:
            raise Problem("speed", "it must turn: give it a speed other than 0, or remove the load")
        return self


class Gravity(Timed):
    """The weight of every part and carried mass, acting along `acceleration`."""

    size_key = "acceleration"
    type: Literal["gravity"] = "gravity"
    acceleration: Annotated[tuple[values.Acceleration, values.Acceleration, values.Acceleration], values.XYZ]


class Centrifugal(_Steady):
    """Steady rotation about `axis`, which passes through `through`."""

    size_key = "speed"
    instead = 'a spin is steady. For a force that goes round, use a load of type "unbalance"'
    type: Literal["centrifugal"] = "centrifugal"
    speed: values.RotationSpeed
    axis: values.Direction
    through: values.Point = (0.0, 0.0, 0.0)

    def times(self, factor: float) -> Self:
        return super().times(factor**0.5)  # the force goes as the square of the speed


class Thermal(Timed):
    """A change of temperature from the unstressed state. It may depend on x, y and z."""

    size_key = "change"
    type: Literal["thermal"] = "thermal"
    change: Annotated[Field, values.Varying(kinds.TEMPERATURE_CHANGE)]


_Inertia = Annotated[float, values.Measure(kinds.MASS_MOMENT, at_least=0)]


class Mass(_Steady):
    """A carried motor or payload, with its centre at `at`, or else at the region's centre.

    `inertia` has its moments of inertia about x, y and z through that point.
    """

    size_key = "mass"
    type: Literal["mass"] = "mass"
    on: values.Names
    mass: values.PositiveMass
    at: values.Point | None = None
    inertia: Annotated[tuple[_Inertia, _Inertia, _Inertia], values.XYZ] = (0.0, 0.0, 0.0)

    @model_validator(mode="after")
    def _is_a_body(self) -> Self:
        if any(self.inertia) and self.at is None:
            raise Problem("inertia", "it is about the centre of the mass: give that too, as at")
        if 2 * max(self.inertia) > 1.02 * sum(self.inertia):
            raise Problem("inertia", "no body has one of these above the sum of the other two: a thin disc has 2, 1, 1")
        return self


class Liquid(_Steady):
    """A liquid up to `level`, a coordinate along the axis of gravity: its pressure on the region, and its mass."""

    size_key = "density"
    type: Literal["liquid"] = "liquid"
    on: values.Names
    density: Annotated[float, values.Measure(kinds.DENSITY, above=0)]
    level: values.Length


class _NumberOrField(values.Varying):
    def read(self, value: object) -> Any:
        field = super().read(value)
        return field if field.constant is None else field.constant


_PerLength = Annotated[float | Field, _NumberOrField(kinds.FORCE_PER_LENGTH)]


class Distributed(_LoadOnRegion):
    """A force per length of a frame's members or a sheet's edges, along x, y and z. It may depend on x, y and z."""

    size_key = "force_per_length"
    type: Literal["distributed"] = "distributed"
    force_per_length: Annotated[tuple[_PerLength, _PerLength, _PerLength], values.XYZ]

    def at(self, points: Floats) -> Floats:
        """(points, 3)."""
        return np.column_stack([q(points) if callable(q) else np.full(len(points), q) for q in self.force_per_length])


Load = Annotated[
    ForceLoad
    | Pressure
    | MomentLoad
    | Remote
    | BearingLoad
    | KeyLoad
    | Unbalance
    | Gravity
    | Centrifugal
    | Thermal
    | Mass
    | Liquid
    | Distributed,
    OneOf("type"),
]
Carried = Mass | Liquid  # they act through gravity, and count in the modes


def with_histories(loads: Iterable[Load]) -> Iterator[tuple[Timed, LoadHistory]]:
    return ((load, load.history) for load in loads if isinstance(load, Timed) and load.history)
