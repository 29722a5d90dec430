"""Resonance: how far the natural frequencies lie from the running speed, and from that at which the blades pass."""

import math
from collections.abc import Iterator, Sequence

from fea.case import Case
from fea.cautions import caution
from fea.checks.findings import Computed, Finding, judge
from fea.results.model import WORST_FIRST, Check, FrequencyMargin, Results
from fea.results.quantity import Quantity

_SPOKEN = {"running_speed": "running speed", "blade_passing": "blade passing"}


def check_resonance(case: Case, results: Results) -> Iterator[Finding]:
    analysis, margins, excitations = case.analysis, [], {}
    if analysis.running_speed is not None:
        excitations["running_speed"] = analysis.running_speed / math.tau
        if analysis.blades:
            excitations["blade_passing"] = analysis.blades * excitations["running_speed"]
    for excitation, hertz in excitations.items():
        name = f"Frequency margin to {_SPOKEN[excitation]}"
        if not results.modes:
            detail = "No natural frequencies were computed: add modes = 6 to [analysis]."
            yield Check(name=name, outcome="inconclusive", detail=detail)
            continue
        found = (
            _margin(excitation, hertz, *each, analysis.required_frequency_margin) for each in _spectra(case, results)
        )
        margin, detail = min(found, key=lambda each: (WORST_FIRST.index(each[0].outcome), each[0].margin.value))
        margins.append(margin)
        yield Check(name=name, outcome=margin.outcome, detail=detail)
        passed = [
            mode.value for mode in dict(_spectra(case, results))[margin.load_case] if mode.value and mode.value < hertz
        ]
        if passed and excitation == "running_speed":
            yield caution("above_resonance", hertz=f"{passed[0]:.4g}", speed=f"{60 * passed[0]:.4g}")
    yield Computed({"frequency_margins": margins})


def _spectra(case: Case, results: Results) -> list[tuple[str | None, list[Quantity]]]:
    """Those of each load case that has its own, and those at rest if any has none. A rotor's are in its whirl."""
    loaded: list[tuple[str | None, list[Quantity]]] = [
        (name, its.modes)
        for name, its in results.load_cases.items()
        if its.modes and not (results.whirl and any(load.type == "centrifugal" for load in case.loads_in(name)))
    ]
    return loaded + [(None, results.modes)] * (len(loaded) < max(len(results.load_cases), 1))


def check_whirl(case: Case, results: Results) -> Iterator[Finding]:
    """The margin at rest stands too, since bearings that are stiffer one way let a backward whirl be driven."""
    driven = [each.speed for each in results.whirl.critical_speeds if each.whirl != "backward"] if results.whirl else []
    if not (results.whirl and driven):
        return
    running, required = results.whirl.running_speed, case.analysis.required_frequency_margin
    nearest = min(driven, key=lambda each: abs((each.value or 0) - running))
    low, high = _margin_band(driven, running)
    outcome = judge(low, high, required)
    detail = (
        f"The nearest that an unbalance drives, {nearest.value:.4g} rpm, is "
        f"{100 * abs((nearest.value or 0) / running - 1):.1f} % from {running:.4g} rpm; "
        f"{100 * required:g} % is required."
    )
    if outcome == "inconclusive":
        detail += " The frequencies have no error band." if low is None else " The error band spans the requirement."
    yield Check(name="Margin to the critical speeds", outcome=outcome, detail=detail)


def _margin_band(naturals: Sequence[Quantity], exciting: float) -> tuple[float | None, float | None]:
    """It has no low end unless every one of them has a band."""
    bands = [(each.low, each.high) for each in naturals if each.low is not None and each.high is not None]
    high = min((max(top - exciting, exciting - bottom) / exciting for bottom, top in bands), default=None)
    low = min((max(bottom - exciting, exciting - top, 0) / exciting for bottom, top in bands), default=None)
    return low if len(bands) == len(naturals) else None, high


def _margin(
    excitation: str, hertz: float, load_case: str | None, modes: Sequence[Quantity], required: float
) -> tuple[FrequencyMargin, str]:
    """The margin is |natural − exciting| / exciting, for the nearest natural frequency."""
    values = [mode.value or 0.0 for mode in modes]
    nearest = min(range(len(modes)), key=lambda number: abs(values[number] - hertz))
    low, high = _margin_band(modes, hertz)
    if low is not None:  # a mode that was not computed may lie anywhere above the last one
        low = min(low, max((modes[-1].low or 0) - hertz, 0) / hertz)

    value = abs(values[nearest] - hertz) / hertz
    detail = (
        f"Mode {nearest + 1}, at {values[nearest]:.4g} Hz, is {100 * value:.1f} % from {hertz:.4g} Hz; "
        f"{100 * required:g} % is required."
    )
    detail += f' That is under the loads of "{load_case}".' * bool(load_case)
    outcome = judge(low, high, required)
    if outcome == "inconclusive" and values[-1] < hertz * (1 + required) and value >= required:
        detail += f" The modes stop at {values[-1]:.4g} Hz, and a higher one may be closer: ask for more modes."
    elif outcome == "inconclusive":
        detail += " The frequencies have no error band." if low is None else " The error band spans the requirement."
    margin = Quantity(
        value=100 * value,
        unit="%",
        low=None if low is None else 100 * low,
        high=None if high is None else 100 * high,
        status="not_converged"
        if modes[nearest].status == "converged" and values[-1] < hertz
        else modes[nearest].status,
    )
    record = FrequencyMargin(
        excitation=excitation,
        frequency=hertz,
        mode=nearest + 1,
        margin=margin,
        required=100 * required,
        outcome=outcome,
        load_case=load_case,
    )
    return record, detail
