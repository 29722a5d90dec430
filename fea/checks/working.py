"""A hand calculation as `results.json` records it, with its check."""

import math
from dataclasses import asdict

from fea.case.hand import Hand
from fea.case.model import Case
from fea.checks.findings import judge
from fea.hand.calculation import Calculation, Line, headline_of, method_of, working
from fea.hand.method import wording
from fea.hand.sources import source_in
from fea.results.hand import HandCheck, HandInput, HandResult, HandStep, HandValue
from fea.results.quantity import finite

_OUTCOMES = ("pass", "inconclusive", "fail")


def record(case: Case, entry: Hand, calculation: Calculation) -> HandResult:
    method = method_of(calculation)
    inputs, steps = working(calculation, case.language, case.units)
    checks = checks_of(case, entry, calculation)
    return HandResult(
        name=entry.name,
        method=entry.method,
        title=wording(method.title, case.language),
        source=source_in(method.source, case.language),
        inputs=[HandInput.model_validate(_fields(line)) for line in inputs],
        steps=[HandStep.model_validate(_fields(line) | {"value": finite(line.value)}) for line in steps],
        results={name: HandValue(value=finite(value), unit=value.unit) for name, value in calculation.items()},
        headline=headline_of(calculation),
        check=max(checks, key=severity, default=None),
        warnings=list(calculation.warnings),
        not_checked=calculation.not_checked,
    )


def checks_of(case: Case, entry: Hand, calculation: Calculation) -> list[HandCheck]:
    """Outside its range of validity a method can fail a design, but not pass it."""
    safety = entry.required_safety_factor or case.analysis.required_safety_factor
    requirements = {
        "safety_factor": safety,
        "lateral_buckling_factor": max(safety, case.analysis.required_buckling_factor),
        "buckling_factor": case.analysis.required_buckling_factor,
        "frequency_margin": case.analysis.required_frequency_margin,
        "utilisation": 1.0,
    }
    checks = []
    for name, required in requirements.items():
        if name in calculation:
            value, is_limit = calculation[name], name == "utilisation"
            sign = -1 if is_limit else 1
            reached = sign * value + 1e-9 * required  # round-off does not fail a design that was sized to the limit
            # Buckling that nobody asked about fails only below the required safety factor.
            failing = safety if name == "lateral_buckling_factor" else sign * required
            checks.append(
                HandCheck(
                    result=name,
                    label=wording(method_of(calculation).steps[name].label, case.language),
                    value=finite(value),
                    relation="<=" if is_limit else ">=",
                    required=required,
                    outcome=judge(None if calculation.warnings else reached, reached, sign * required, failing),
                )
            )
    return checks


def severity(check: HandCheck) -> tuple[int, float]:
    """The outcome, and then what is asked over what there is."""
    value = math.inf if check.value is None else check.value
    shortfall = value / check.required if check.relation == "<=" else check.required / max(value, 1e-300)
    return _OUTCOMES.index(check.outcome), shortfall


def _fields(line: Line) -> dict[str, object]:
    return {key: value._asdict() if hasattr(value, "latex") else value for key, value in asdict(line).items()}
