"""A whole case, as the rest of the toolkit sees it."""

import datetime
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, WithJsonSchema, model_validator

from fea.case.combinations import Combination, factors_of
from fea.case.entries import Entry
from fea.case.fatigue import Fatigue
from fea.case.frame import FrameGeometry
from fea.case.hand import Compare, Hand
from fea.case.joints import Joint
from fea.case.loads import Carried, Load
from fea.case.materials import Material
from fea.case.problems import Problem, parse_key
from fea.case.regions import Region
from fea.case.sections import Section
from fea.case.shapes import SolidGeometry
from fea.case.source import Source
from fea.case.supports import Support
from fea.case.tables import CaseTable
from fea.case.values import (
    Count,
    Damping,
    Direction,
    Flag,
    Fraction,
    Measure,
    Name,
    Names,
    Point,
    PositiveLength,
    PositiveNumber,
    Text,
    Whole,
)
from fea.errors import InputError
from fea.units import Value, kinds

DEFAULT_LOAD_CASE = "default"
MAX_MODES = 100
UNBONDED = ("contact", "bolt", "pin")  # the types of support and joint that may open or slip


class Probe(Entry):
    """A point at which to report displacement and stress. `part` picks the side where two parts meet."""

    name: Name
    at: Point
    part: Name | None = None


class Cut(Entry):
    """Section forces and nominal stress, in the connected section around a point."""

    name: Name
    through: Point
    normal: Direction


class Analysis(CaseTable):
    """What to compute, and what the design must meet."""

    required_safety_factor: PositiveNumber = 1.0
    criterion: Literal["yield", "collapse"] = "yield"
    second_order: Flag = False
    load_cases: Names = ()  # those to solve; none: all
    tolerance: Annotated[float, Measure(kinds.FRACTION, above=0, below=1)] = 0.02
    max_unknowns: Annotated[int, Whole(at_least=1, at_most=1e9)] | None = None
    modes: Annotated[int, Whole(at_least=0, at_most=MAX_MODES)] = 0
    buckling: Annotated[int, Whole(at_least=0, at_most=MAX_MODES)] = 0
    required_buckling_factor: PositiveNumber = 3.0
    running_speed: Annotated[float, Measure(kinds.ROTATION_SPEED, above=0)] | None = None
    spin_axis: Direction | None = None  # that the model itself turns about, at that speed
    blades: Count | None = None
    required_frequency_margin: Fraction = 0.2
    damping: Damping = 0.02
    allowed_velocity: Annotated[float, Measure(kinds.VELOCITY, above=0)] | None = None  # root mean square

    @property
    def buckling_unasked(self) -> bool:
        """The case leaves `buckling` out, so the lowest factor is checked all the same. `buckling = 0` turns it off."""
        return "buckling" not in self.model_fields_set

    @property
    def buckling_count(self) -> int:
        """How many factors to find."""
        return 1 if self.buckling_unasked else self.buckling

    @model_validator(mode="after")
    def _blades_have_a_speed(self) -> Self:
        if self.blades and self.running_speed is None:
            raise Problem("blades", "the blade-passing frequency needs a running_speed: add one")
        if self.spin_axis and not (self.running_speed and self.modes):
            raise Problem("spin_axis", "the whirl needs a running_speed, and modes: add both, as in modes = 4")
        return self


class MeshSettings(CaseTable):
    """`size` is the largest element of the first mesh."""

    size: PositiveLength | None = None


def _written(value: object) -> object:
    """TOML reads `revision = 2` as a number, and `date = 2026-03-01` as a date."""
    if isinstance(value, float):
        raise InputError('put it in quotes, as in "1.10", or a last 0 would be lost')
    return str(value) if type(value) in (int, datetime.date, datetime.datetime) else value


_Written = Annotated[Text, BeforeValidator(_written), WithJsonSchema({"type": ["string", "integer"]})]


class TitleBlock(CaseTable):
    """The head of the report. `date` is by default the day of the run."""

    project: _Written = ""
    author: _Written = ""
    revision: _Written = ""
    date: _Written = ""


@dataclass(frozen=True)
class Case:
    """Every value is a float in mm, N, MPa, t, s and rad. `materials` holds those that the file defines or names."""

    source: Source = field(repr=False)
    title: str
    language: Literal["en", "es"]
    units: Literal["SI", "US"]
    parameters: dict[str, Value]
    geometry: SolidGeometry | FrameGeometry | None
    materials: dict[str, Material]
    sections: dict[str, Section]
    regions: dict[str, Region]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    probes: tuple[Probe, ...]
    cuts: tuple[Cut, ...]
    analysis: Analysis
    mesh: MeshSettings
    hand: tuple[Hand, ...]
    compare: tuple[Compare, ...]
    overrides: dict[str, str]
    warnings: tuple[str, ...]
    joints: tuple[Joint, ...] = ()
    combinations: dict[str, Combination] = field(default_factory=dict)
    fatigue: Fatigue | None = None
    report: TitleBlock = field(default_factory=TitleBlock)

    @property
    def path(self) -> Path:
        return self.source.path

    @property
    def text(self) -> str:
        return self.source.text

    @property
    def load_cases(self) -> tuple[str, ...]:
        """The names of those that are solved, in the file's order, with the combinations last."""
        named = tuple(dict.fromkeys(name for load in self.loads for name in load.cases))
        named = named or ((DEFAULT_LOAD_CASE,) if self.loads or self._is_strained else ())
        wanted = self.analysis.load_cases
        return tuple(name for name in (*named, *self.combinations) if not wanted or name in wanted)

    @property
    def static_load_cases(self) -> tuple[str, ...]:
        """Carried masses alone load nothing: they are there for the modes."""
        only_masses = all(isinstance(load, Carried) for load in self.loads) and not self._is_strained
        return () if only_masses and self.analysis.modes else self.load_cases

    @property
    def varying_load_cases(self) -> tuple[str, ...]:
        """Those with a load that varies in time."""
        if not any(load.varies for load in self.loads):
            return ()
        return tuple(name for name in self.load_cases if any(load.varies for load in self.loads_in(name)))

    def carried_in(self, load_case: str) -> tuple[Carried, ...]:
        """The masses that move with a load case. A combination's factors do not change them."""
        terms = [name for name, factor in self.combinations.get(load_case, {load_case: 1}).items() if factor]
        return tuple(load for load in self.loads if isinstance(load, Carried) and any(map(load.acts_in, terms)))

    @property
    def _is_strained(self) -> bool:
        """With no load: by a support that moves, or by a joint, which may have a preload or a fit."""
        moved = any(support.type == "displacement" and support.moves for support in self.supports)
        return moved or any(joint.type in UNBONDED for joint in self.joints)

    @property
    def has_contact(self) -> bool:
        """Its load cases cannot then be added or scaled."""
        return any(entry.type in UNBONDED for entry in (*self.supports, *self.joints))

    @property
    def has_sheets(self) -> bool:
        """Some or all of its model is of shell elements."""
        return self.geometry is not None and self.geometry.has_sheets

    def loads_in(self, load_case: str) -> tuple[Load, ...]:
        """A combination's come with their factors applied."""
        if load_case not in self.load_cases:
            raise KeyError(load_case)
        return tuple(load for load in self.as_loaded(load_case) if load)

    def as_loaded(self, load_case: str) -> list[Load | None]:
        """Each of `loads` as it acts in a load case, or None where it does not."""
        if load_case not in self.combinations:
            return [load if load.acts_in(load_case) else None for load in self.loads]
        factors = factors_of(self.loads, self.combinations[load_case])
        return [
            load.times(factor).model_copy(update={"cases": (load_case,)}) if factor else None
            for load, factor in zip(self.loads, factors, strict=True)
        ]

    def material_of(self, part: str) -> Material:
        name = self.geometry and self.geometry.materials.get(part, self.geometry.material)
        if not name:
            raise self.error(
                "geometry.material", f'part "{part}" has no material: add this key, or name it in materials'
            )
        return self.materials[name]

    def error(self, key: str, message: str) -> InputError:
        """An error that names the file, the line and a key such as "load[2].on"."""
        return self.source.error([Problem(parse_key(key), message)])
