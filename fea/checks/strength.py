"""Yield or collapse, and the fracture of a brittle part: each load case's factor against the required one."""

from collections.abc import Iterator

from fea.case import Case
from fea.checks.collapse import brittle_parts, check_collapse
from fea.checks.findings import Computed, Finding, judge
from fea.results.model import WORST_FIRST, Check, LoadCaseResult, PartResult, Results
from fea.words import place


def check_strength(case: Case, results: Results) -> Iterator[Finding]:
    """These checks come ahead of any others."""
    required = case.analysis.required_safety_factor
    codes = {each.code for each in results.cautions}
    checks = []
    for name, result in results.load_cases.items():
        if result.collapse_factor is None:
            checks.append(_strength(name, result, required, codes))
            continue
        checks += check_collapse(name, result, required)
        if brittle := [result.parts[part] for part in brittle_parts(case, result)]:
            # One with no finite peak counts as the weakest, unless another fails outright.
            each = [_strength(name, part, required, codes) for part in sorted(brittle, key=_factor)]
            checks.append(min(each, key=lambda check: WORST_FIRST.index(check.outcome)))
    yield Computed({"checks": checks + results.checks} if case.static_load_cases else {})


def _factor(part: PartResult) -> float:
    return part.safety_factor.value or float("inf")


def _strength(load_case: str, result: LoadCaseResult | PartResult, required: float, codes: set[str]) -> Check:
    """`codes` are those of the run's cautions."""
    lost = bool(codes & {"load_on_support", "whole_skin_held"})  # a support takes a load before the body does
    name, factor = f"Safety factor in {load_case}", result.safety_factor
    single = factor.status == "single_mesh"
    if factor.value is None:
        detail = "These loads stress nothing." + " A support takes them first: check where each acts." * lost
        return Check(name=name, outcome="inconclusive" if single or lost else "pass", detail=detail)
    detail = f"It is {factor.value:.3g}, in '{factor.part}' at {place(factor.at)}; {required:g} is required."
    if (outcome := judge(factor.low, factor.high, required)) != "inconclusive":
        return Check(name=name, outcome=outcome, detail=detail)
    if factor.low is not None:
        reason = "The error band spans the requirement."
    elif factor.status == "singular" and result.design_stress.low is None and "growing_peak" in codes:
        reason = "The peak there keeps growing as the mesh is refined."
    elif factor.status == "singular":
        reason = "A brittle part has a loaded place with no finite peak stress."
    else:
        reason = "One mesh gives no error band." if single else "Too few meshes were solved to give an error band."
    return Check(name=name, outcome="inconclusive", detail=f"{detail} {reason}")
