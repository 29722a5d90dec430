"""What a study keeps of one run."""

import math
from collections.abc import Callable, Iterable
from typing import Literal

from fea.case import Case
from fea.report.display import Display
from fea.results.hand import HandResult
from fea.results.model import NotChecked, Results, Verdict
from fea.results.quantity import Basis, Quantity, Record, exact, finite

QUANTITIES = (
    *("collapse_factor", "safety_factor", "displacement", "mass"),
    *("first_frequency", "frequency_margin", "buckling_factor"),
    *("amplitude", "velocity", "fatigue_life"),
)


class Row(Record):
    """Each quantity is the worst of all load cases. The margin and buckling factor count hand calculations too."""

    verdict: Verdict | Literal["error"]
    reason: str = ""  # why it does not pass
    safety_factor: Quantity | None = None
    basis: Basis | Literal["hand"] | None = None
    load_case: str = ""  # the one with the smallest factor
    part: str = ""
    displacement: Quantity | None = None
    mass: Quantity | None = None
    first_frequency: Quantity | None = None
    frequency_margin: Quantity | None = None
    buckling_factor: Quantity | None = None
    collapse_factor: Quantity | None = None
    amplitude: Quantity | None = None
    velocity: Quantity | None = None
    fatigue_life: Quantity | None = None
    required: dict[str, float] = {}  # by quantity
    warnings: list[str] = []
    not_checked: list[NotChecked] = []
    out_of_budget: bool = False  # refinement stopped before its bands met the tolerance
    exit_code: int = 0  # of `fea run`

    def outcome(self, show: Display) -> str:
        """The verdict, with the first check that fails: it may not be the safety factor."""
        failed = f" ({show.sentence(self.reason.partition(': ')[0])})" if self.verdict == "fail" and self.reason else ""
        return show.term(self.verdict) + failed


def row_of(case: Case, results: Results) -> Row:
    cases, analysis = results.load_cases, case.analysis
    unmet = [check for check in results.checks if check.outcome == results.verdict != "pass"]
    reason = " ".join(f"{check.name}: {check.detail}" for check in unmet)
    if results.verdict == "inconclusive" and not unmet:
        reason = "One mesh gives no error band." if results.checks else "The case has nothing to check."
    found: dict[str, object] = {}
    required = analysis.required_safety_factor
    if cases:
        name = min(cases, key=lambda each: _size(cases[each].judged_factor.value))
        found = {"basis": cases[name].safety_factor.basis, "load_case": name, "part": cases[name].judged_factor.part}
        found["safety_factor"] = _worst(min, (each.safety_factor for each in cases.values()))
    elif checks := [each.check for each in results.hand if each.check and "safety_factor" in each.results]:
        found = {"basis": "hand", "safety_factor": _worst(min, _by_hand(results.hand, "safety_factor"))}
        factors = [check for check in checks if check.result == "safety_factor"]
        required = min(factors, key=lambda check: _size(check.value)).required if factors else required
    margins = [each.margin for each in results.frequency_margins]
    buckling = [each.buckling[0] for each in cases.values() if each.buckling]
    collapse = [each.collapse_factor for each in cases.values() if each.collapse_factor]
    shaking = [each.vibration for each in cases.values() if each.vibration]
    found |= {
        "amplitude": _worst(max, (each.amplitude for each in shaking)),
        "velocity": _worst(max, (each.velocity_rms for each in shaking)),
        "fatigue_life": _worst(min, (each.life.hours for each in shaking if each.life)),
        "collapse_factor": _worst(min, collapse),
        "displacement": _worst(max, (each.max_displacement for each in cases.values())),
        "mass": results.mass,
        "first_frequency": next(iter(results.modes), None),
        "frequency_margin": _worst(min, margins + _by_hand(results.hand, "frequency_margin", "%", 100)),
        "buckling_factor": _worst(min, buckling + _by_hand(results.hand, "buckling_factor")),
        "required": {
            "collapse_factor" if collapse else "safety_factor": required,
            "frequency_margin": 100 * analysis.required_frequency_margin,
            "buckling_factor": analysis.required_buckling_factor,
        },
    }
    found["out_of_budget"] = bool(results.mesh and results.mesh.stopped == "budget")
    limits = {"warnings": results.warnings, "not_checked": results.not_checked}
    return Row.model_validate(found | {"verdict": results.verdict, "reason": reason} | limits)


def _by_hand(hand: list[HandResult], result: str, unit: str = "", scale: float = 1) -> list[Quantity]:
    values = [each.results[result].value for each in hand if result in each.results]
    unbounded = Quantity(value=None, unit=unit, status="converged")
    return [unbounded if value is None else exact(scale * value, unit) for value in values]


def _worst(pick: Callable[..., float], quantities: Iterable[Quantity]) -> Quantity | None:
    """The least or greatest, with a band that holds whichever of them truly is."""
    given = list(quantities)
    bounded = [each for each in given if each.value is not None]
    if not bounded:
        return Quantity(value=None, unit=given[0].unit, status=given[0].status) if given else None
    value = pick(each.value for each in bounded)
    worst = next(each for each in bounded if each.value == value)
    low = pick(-math.inf if each.low is None else each.low for each in bounded)
    high = pick(_size(each.high) for each in bounded)
    return Quantity(value=value, unit=worst.unit, low=finite(low), high=finite(high), status=worst.status)


def _size(value: float | None) -> float:
    return math.inf if value is None else value
