"""The `[[support]]` entries."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from fea.case.entries import Entry
from fea.case.tables import OneOf
from fea.case.values import XYZ, Angle, Damping, Direction, Flag, Measure, Name, Names, Varying
from fea.errors import InputError
from fea.units import Field, kinds

Friction = Annotated[float, Measure(kinds.NUMBER, at_least=0, at_most=2)]  # Coulomb's coefficient
_NONE = (0.0, 0.0, 0.0)
_Motion = Annotated[Field, Varying(kinds.LENGTH)]
_Stiffness = Annotated[float, Measure(kinds.STIFFNESS, at_least=0)]
_RotationalStiffness = Annotated[float, Measure(kinds.ROTATIONAL_STIFFNESS, at_least=0)]


def _same_on_each_axis(component: Any) -> BeforeValidator:
    return BeforeValidator(
        lambda value: [value] * 3 if isinstance(value, str | int | float) else value,
        json_schema_input_type=component | tuple[component, component, component],
    )


class _Support(Entry):
    on: Names
    name: Name = ""

    @model_validator(mode="after")
    def _named_after_its_region(self) -> Self:
        if not self.name:
            object.__setattr__(self, "name", "+".join(self.on))
        return self


class Fixed(_Support):
    """No motion at all."""

    type: Literal["fixed"] = "fixed"


class Pinned(_Support):
    """A frame's node that may turn but not move."""

    type: Literal["pinned"] = "pinned"


class Displacement(_Support):
    """Imposes the motions that it names, and leaves the others free."""

    type: Literal["displacement"] = "displacement"
    x: _Motion | None = None
    y: _Motion | None = None
    z: _Motion | None = None
    rx: Angle | None = None
    ry: Angle | None = None
    rz: Angle | None = None

    @property
    def moves(self) -> bool:
        """Whether it imposes any motion other than zero, and so loads the body."""
        moved = any(motion is not None and motion.constant != 0 for motion in (self.x, self.y, self.z))
        return moved or any((self.rx, self.ry, self.rz))

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if all(motion is None for motion in (self.x, self.y, self.z, self.rx, self.ry, self.rz)):
            raise InputError("it holds nothing: give at least one of x, y and z, such as z = 0")
        return self


class Sliding(_Support):
    """No motion along the normal, which is the face's own unless given. A plane of `symmetry` may rightly pull."""

    type: Literal["sliding"] = "sliding"
    normal: Direction | None = None
    symmetry: Flag = False


class Bearing(_Support):
    """Self-aligning: holds the seat's mean motion across the axis. `axial` and `tilt` hold more."""

    type: Literal["bearing"] = "bearing"
    axial: Flag = False
    tilt: Flag = False
    axis: Direction | None = None
    max_slope: Annotated[float, Measure(kinds.ANGLE, above=0)] | None = None  # that it allows a frame's shaft


class Drive(_Support):
    """Holds only the mean rotation about the axis."""

    type: Literal["drive"] = "drive"
    axis: Direction | None = None


class Spring(_Support):
    """An elastic mount. Each stiffness is the total for the region, along or about x, y and z."""

    type: Literal["spring"] = "spring"
    stiffness: Annotated[tuple[_Stiffness, _Stiffness, _Stiffness], XYZ, _same_on_each_axis(_Stiffness)] = _NONE
    rotational_stiffness: Annotated[
        tuple[_RotationalStiffness, _RotationalStiffness, _RotationalStiffness],
        XYZ,
        _same_on_each_axis(_RotationalStiffness),
    ] = _NONE
    damping: Damping | None = None  # of the mount itself

    def damping_in(self, structure: float) -> float:
        return structure if self.damping is None else self.damping

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if not any(self.stiffness + self.rotational_stiffness):
            raise InputError('it holds nothing: give it a stiffness, such as stiffness = [0, 0, "200 N/mm"]')
        return self


class Floor(_Support):
    """A rigid floor or wall that only pushes. `normal` points out of it, and is the face's own unless given."""

    type: Literal["contact"] = "contact"
    friction: Friction = 0.0
    normal: Direction | None = None


Support = Annotated[Fixed | Pinned | Displacement | Sliding | Bearing | Drive | Spring | Floor, OneOf("type")]
