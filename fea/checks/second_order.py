"""What can fail a real, imperfect model that passes on its first-order stress and its buckling factor."""

from collections.abc import Iterator

from fea.adapt.frame.second_order import SecondOrderStudy
from fea.adapt.frame.study import FrameStudy
from fea.adapt.loop import converge
from fea.adapt.solid.study import SolidStudy
from fea.case import Case
from fea.checks.collapse import brittle_parts
from fea.checks.findings import Finding, judge
from fea.fem.calibration import FIRST_ORDER_FACTOR, NEGLIGIBLE_GROWTH, NESTED_FACTOR
from fea.fem.stability import second_order_factor
from fea.results.model import Check, LoadCaseResult, RatedCheck, Results, Verdict
from fea.solve.cholesky import NotPositiveDefinite


def check_frame_second_order(study: FrameStudy, results: Results) -> Iterator[Finding]:
    """A check for each load case, unless the first-order one does not pass, or the frame is too stiff to differ."""
    model, required = study.model, results.required_safety_factor
    for name, solution in study.loaded.items():
        result = results.load_cases[name]
        first, buckling = result.safety_factor.low, result.buckling[0].low if result.buckling else result.stable_up_to
        if first is None or first < required or buckling is None or buckling <= 1 or _by_collapse(model.case, result):
            continue
        if buckling >= FIRST_ORDER_FACTOR * required and first * (1 - required / buckling) >= required:
            continue
        factor = second_order_factor(required, buckling)
        found = SecondOrderStudy(study.standing[name], solution, study.solutions[name], factor, first)
        try:
            converge(found)
        except NotPositiveDefinite:
            yield too_near_buckling(name)
            continue
        member = model.layout.name_of(found.span)
        yield from judged_growth(name, required, first, buckling, max(found.growth, 0), found.error, member)


def check_solid_second_order(study: SolidStudy, results: Results) -> Iterator[Finding]:
    required, names = results.required_safety_factor, study.model.solid.mesh.part_names
    for name, result in results.load_cases.items():
        history = [each.stability for each in study.history.readings[name]]
        first, last = result.safety_factor.low, history[-1]
        if not result.buckling or (lowest := result.buckling[0].low) is None or lowest <= 1:
            continue
        if last.knock_down * lowest < required <= lowest:
            yield dented_wall(name, lowest, last.knock_down * lowest, required)
        if first is None or first < required or (result.buckling[0].value or 0) >= FIRST_ORDER_FACTOR * required:
            continue
        if _by_collapse(study.model.case, result):
            continue
        growths = [each.growth for each in history[-2:] if each.growth is not None]
        if last.growth is None:
            yield too_near_buckling(name)
        else:
            error = NESTED_FACTOR * abs(growths[-1] - growths[0]) if len(growths) == 2 else abs(last.growth)
            yield from judged_growth(name, required, first, lowest, last.growth, error, names[last.part])


def _by_collapse(case: Case, result: LoadCaseResult) -> bool:
    """No part is then judged by its stress, and the collapse check allows for deflection itself."""
    return result.collapse_factor is not None and not brittle_parts(case, result)


def dented_wall(load_case: str, perfect: float, dented: float, required: float) -> Check:
    detail = (
        f"A thin curved wall buckles first. Small dents may bring its load factor of {perfect:.3g} down to "
        f"{dented:.3g}; {required:g} is required."
    )
    return Check(name=f"Buckling of a curved wall in {load_case}", outcome="inconclusive", detail=detail)


def too_near_buckling(load_case: str) -> Check:
    detail = "The deflected shape is too near buckling to solve."
    return Check(name=f"Second-order stress in {load_case}", outcome="inconclusive", detail=detail)


def judged_growth(
    load_case: str, required: float, first: float, buckling: float, growth: float, error: float, part: str
) -> Iterator[Check]:
    """A check, unless deflection changes nothing. It raises the stress by the fraction `growth`, give or take `error`,
    over that which gave the safety factor `first`."""
    detail = (
        f"At {second_order_factor(required, buckling):g} times these loads, deflection raises the stress by "
        f"{100 * growth:.1f} %, in '{part}', which leaves a safety factor of {first / (1 + growth):.3g}; "
        f"{required:g} is required."
    )
    outcome: Verdict = "pass"
    if growth > NEGLIGIBLE_GROWTH:
        high = first / (1 + growth - error) if error < 1 + growth else None
        outcome = judge(first / (1 + growth + error), high, required)
        detail += " The error band spans the requirement." * (outcome == "inconclusive")
    if (
        outcome == "pass"
        and buckling < FIRST_ORDER_FACTOR * required
        and (amplified := first * (1 - 1 / buckling)) < required
    ):
        outcome = "inconclusive"
        detail += (
            f" A real member is not straight, and this near to buckling that may leave only {amplified:.3g}: "
            "stiffen or brace it."
        )
    if outcome != "pass" or growth > NEGLIGIBLE_GROWTH:
        name = f"Second-order stress in {load_case}"
        yield RatedCheck(name=name, outcome=outcome, detail=detail, factor=first / (1 + growth))
