"""The `[fatigue]` table: what a life under loads that vary in time is worked out from."""

from typing import Annotated, Self

from pydantic import model_validator

from fea.case.history import Duration
from fea.case.problems import Problem
from fea.case.tables import CaseTable
from fea.case.values import Measure, Names, PositiveNumber, PositiveStress
from fea.units import kinds


class Fatigue(CaseTable):
    """Welds and sharp corners are judged by `weld_class`. So is the rest, unless it has an `endurance_limit`."""

    life: Duration | None = None  # that is required
    weld_class: Annotated[float, Measure(kinds.NUMBER, at_least=10, at_most=160)] | None = None
    shear_class: Annotated[float, Measure(kinds.NUMBER, at_least=10, at_most=100)] | None = None
    endurance_limit: PositiveStress | None = None
    every: Duration | None = None  # how often a history that does not repeat comes round
    parts: Names = ()  # none: all
    required_safety_factor: PositiveNumber | None = None  # on the stress; by default that of [analysis]

    @model_validator(mode="after")
    def _has_a_curve(self) -> Self:
        if self.weld_class is None and self.endurance_limit is None:
            raise Problem("weld_class", "give a weld_class, an endurance_limit, or both")
        if self.shear_class and self.weld_class is None:
            raise Problem("shear_class", "it goes with weld_class")
        return self
