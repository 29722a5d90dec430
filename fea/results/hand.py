"""Hand calculations and outside figures, as `results.json` holds them.

All their words are in the case's language. `value` and `unit` are in the units of `results.json`; the typeset
working is in one coherent set of units, SI or US as the case asks, so that its arithmetic can be followed as it stands.
"""

from typing import Literal

from fea.arrays import Vector
from fea.results.quantity import Quantity, Record


class Math(Record):
    """One piece of mathematics, for a terminal and for typesetting. Neither form holds any text of the user's."""

    text: str
    latex: str


class HandValue(Record):
    value: float | None  # None is unbounded, such as the safety factor of an unloaded part
    unit: str


class HandInput(Record):
    """Reads `label: symbol = shown`. A choice, such as a weld pattern, has no symbol."""

    name: str
    label: str
    symbol: Math | None
    shown: Math
    value: float | list[float] | str
    unit: str
    origin: Literal["given", "default", "material", "fe"]


class HandStep(Record):
    """Reads `label: symbol = formula = substituted = shown`. A part that would only repeat another is None."""

    name: str
    label: str
    symbol: Math
    formula: Math | None
    substituted: Math | None
    shown: Math
    value: float | None
    unit: str


class BesideFE(Record):
    """One result of the hand calculation, and the FE value at its cut or probe."""

    result: str
    label: str
    place: Literal["cut", "probe"]
    place_name: str
    hand: float
    fe: Quantity
    difference: float | None  # (FE - hand) / hand; None where the hand value is zero
    agrees: bool  # within 10 %
    independent: bool  # False where the hand calculation took its forces from the FE model


class HandCheck(Record):
    """A result against its requirement. `low` and `high` bound the mesh error of a fatigue factor from FE."""

    result: str
    label: str
    value: float | None
    low: float | None = None
    high: float | None = None
    relation: Literal[">=", "<="]
    required: float
    outcome: Literal["pass", "fail", "inconclusive"]


class HandResult(Record):
    name: str
    method: str
    title: str
    source: str
    inputs: list[HandInput]
    steps: list[HandStep]
    results: dict[str, HandValue]
    headline: str  # the name of the step to quote where there is room for only one
    load_case: str | None = None  # the one that gave the forces or the FE value
    fe: BesideFE | None = None
    check: HandCheck | None = None
    at: Vector | None = None  # where fatigue from FE governs
    part: str | None = None
    warnings: list[str] = []  # also in `Results.warnings`
    not_checked: dict[str, str] = {}  # reasons, by way of failing; also in `Results.not_checked`


class Comparison(Record):
    """A figure from elsewhere beside ours. It is context, and never changes the verdict."""

    name: str
    source: str
    value: float
    unit: str
    result: str | None = None  # which of our results stands beside it, such as "max_displacement" or "shaft.von_mises"
    load_case: str | None = None
    ours: Quantity | None = None
    difference: float | None = None  # (ours - value) / value; None where ours is singular or absent
    note: str = ""
