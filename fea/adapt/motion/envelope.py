"""The results of a load case's instants, as those of the load case: each the worst over time."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from fea.model.patterns import INSTANT
from fea.results.fields import Fields
from fea.results.joints import FeetResult, JointResult, WeldResult
from fea.results.model import (
    WORST_FIRST,
    Check,
    ConvergenceRow,
    ConvergenceValues,
    LoadCaseResult,
    PartResult,
    RatedCheck,
    Results,
)
from fea.results.quantity import Governing, Quantity

Q = TypeVar("Q", bound=Quantity)
T = TypeVar("T")


def size_of(quantity: Quantity | None) -> float:
    """A factor with no value has no limit."""
    return math.inf if quantity is None or quantity.value is None else quantity.value


def largest_among(quantities: Sequence[Q], extra: float = 0.0, tolerance: float = math.inf) -> Q:
    """With a band that holds whichever truly is, and that is wider by `extra` on each side."""
    top = max(quantities, key=size_of)
    if top.value is None or top.low is None:
        return top
    low = max(max(each.low or 0 for each in quantities) - extra, 0.0)
    if top.high is None or any(each.low is not None and each.high is None for each in quantities):
        return top.model_copy(update={"low": low, "high": None, "status": "singular"})
    spread = top.high / top.value if top.value else 1.0  # for one that a single mesh has seen
    high = max(each.high or (each.value or 0) * spread for each in quantities) + extra
    is_wide = max(high - top.value, top.value - low) > tolerance * top.value and top.status == "converged" and top.value
    return top.model_copy(update={"low": low, "high": high, "status": "not_converged" if is_wide else top.status})


def _least_each(items: Iterable[T], name: Callable[[T], Hashable], rank: Callable[[T], Any]) -> list[T]:
    """One of each name, in the order of their first coming."""
    best: dict[Hashable, T] = {}
    for item in items:
        best[name(item)] = min(best.get(name(item), item), item, key=rank)
    return list(best.values())


def _governing(rivals: Sequence[LoadCaseResult | PartResult], extra: float, tolerance: float) -> dict[str, Governing]:
    """`extra` is in MPa, of the one with the least factor."""
    worst = min(rivals, key=lambda each: size_of(each.safety_factor))
    if not worst.safety_factor.value or not worst.design_stress.value:
        return {"design_stress": worst.design_stress, "safety_factor": worst.safety_factor}
    strength = worst.safety_factor.value * worst.design_stress.value
    stresses = [worst.design_stress]
    for each in (its.safety_factor for its in rivals if its.safety_factor.value and its.safety_factor.high):
        ends = {"value": size_of(each), "low": each.high, "high": each.low}
        stresses.append(
            worst.design_stress.model_copy(
                update={
                    key: end and min(strength / end, worst.design_stress.value if key == "value" else math.inf)
                    for key, end in ends.items()
                }
            )
        )
    stress = largest_among(stresses, extra, tolerance)
    ends = {
        "low": strength / stress.high if stress.high else None,
        "high": strength / stress.low if stress.low else None,
    }
    return {
        "design_stress": stress,
        "safety_factor": worst.safety_factor.model_copy(update=ends | {"status": stress.status}),
    }


def envelope(
    instants: Sequence[LoadCaseResult], extras: dict[str, float], travel: float, tolerance: float
) -> LoadCaseResult:
    """The first instant governs, and gives the reactions and the diagrams. `extras` widen each part's stress, and
    `travel` the displacement."""
    first = instants[0]
    parts = {
        name: part.model_copy(update=_governing([each.parts[name] for each in instants], extras.get(name, 0), math.inf))
        for name, part in first.parts.items()
    }
    headline = _governing([*instants], extras.get(first.safety_factor.part, 0), tolerance)
    if (low := min((its.safety_factor.low or math.inf for its in parts.values()), default=math.inf)) < (
        headline["safety_factor"].low or 0
    ):
        stress, factor = headline.values()  # another part may govern instead
        high = (stress.value or 0) * (factor.value or 0) / low
        headline = {
            "design_stress": stress.model_copy(update={"high": high}),
            "safety_factor": factor.model_copy(update={"low": low}),
        }
    stressed = [each for each in instants if size_of(each.design_stress)]  # the bound of any other says nothing
    least_stable = min(
        stressed or instants, key=lambda each: size_of(each.buckling[0]) if each.buckling else each.stable_up_to or 0
    )
    tube_joints = _least_each(
        (its for each in instants for its in each.tube_joints),
        lambda its: (its.node, its.member),
        lambda its: size_of(its.safety_factor),
    )
    return first.model_copy(
        update=headline
        | {
            "parts": parts,
            "max_displacement": largest_among([each.max_displacement for each in instants], travel, tolerance),
            "max_von_mises": largest_among(
                [each.max_von_mises for each in instants], extras.get(first.max_von_mises.part, 0), tolerance
            ),
            "probes": {name: _probe([each.probes[name] for each in instants]) for name in first.probes},
            "cuts": {
                name: max((each.cuts[name] for each in instants), key=lambda cut: size_of(cut.nominal_von_mises))
                for name in first.cuts
            },
            "buckling": least_stable.buckling,
            "stable_up_to": least_stable.stable_up_to,
            "slopes": {name: largest_among([each.slopes[name] for each in instants]) for name in first.slopes},
            "members": {
                name: its.model_copy(
                    update={"max_von_mises": largest_among([each.members[name].max_von_mises for each in instants])}
                )
                for name, its in first.members.items()
            },
            "tube_joints": sorted(tube_joints, key=lambda its: size_of(its.safety_factor)),
            "joints": {name: _joint([each.joints[name] for each in instants]) for name in first.joints},
        }
    )


def _probe(readings: list[Any]) -> Any:
    farthest = max(readings, key=lambda each: math.hypot(*each.displacement))
    moved = {"displacement": farthest.displacement, "displacement_error": farthest.displacement_error}
    return max(readings, key=lambda each: size_of(each.von_mises)).model_copy(update=moved)


def _joint(readings: list[JointResult]) -> JointResult:
    if welds := [each for each in readings if isinstance(each, WeldResult)]:
        seams = _least_each(
            (its for each in welds for its in each.seams),
            lambda its: its.number,
            lambda its: -size_of(its.required_leg),
        )
        legs = {
            its.number: its.leg
            for its in sorted((its for each in welds for its in each.seams), key=lambda its: its.leg)
        }
        seams = sorted(
            (its.model_copy(update={"leg": legs[its.number]}) for its in seams),
            key=lambda its: -size_of(its.required_leg),
        )
        worst = max(welds, key=lambda each: size_of(each.required_leg))
        return worst.model_copy(
            update={"seams": seams, "line_force": largest_among([each.line_force for each in welds])}
        )
    feet = [each for each in readings if isinstance(each, FeetResult)]
    factors = {
        key: min((getattr(each, key) for each in feet), key=size_of) for key in ("tipping_factor", "sliding_factor")
    }
    return min(feet, key=lambda each: min(foot.normal_force for foot in each.feet)).model_copy(update=factors)


def without_instants(results: Results, ranked: dict[str, list[str]]) -> Results:
    """Its checks, cautions, meshes and fields, once its load cases are done. `ranked` has each one's instants."""

    def plain(text: str) -> str:
        return INSTANT.sub("", text)

    def severity(check: Check) -> tuple[int, float]:
        return WORST_FIRST.index(check.outcome), check.factor if isinstance(check, RatedCheck) else math.inf

    checks = _least_each(results.checks, lambda check: plain(check.name), severity)
    order = {name: number for names in ranked.values() for number, name in enumerate(names)}
    # The same caution at several instants differs only in its figures.
    cautions = _least_each(
        results.cautions,
        lambda each: (
            each.code,
            next((name for name, its in ranked.items() if any(one in each.text for one in its)), each.text),
        ),
        lambda each: min((number for name, number in order.items() if name in each.text), default=0),
    )
    unjudged = dict.fromkeys(each.model_copy(update={"reason": plain(each.reason)}) for each in results.not_checked)
    return results.model_copy(
        update={
            "checks": [
                Check(name=plain(each.name), outcome=each.outcome, detail=plain(each.detail)) for each in checks
            ],
            "not_checked": list(unjudged),
            "convergence": [_row(row, plain) for row in results.convergence],
        }
    ).with_cautions(each.model_copy(update={"text": plain(each.text)}) for each in cautions)


def _row(row: ConvergenceRow, plain: Callable[[str], str]) -> ConvergenceRow:
    found: dict[str, ConvergenceValues] = {}
    for name, values in row.load_cases.items():
        other = found.get(plain(name), values)
        found[plain(name)] = ConvergenceValues(**{key: max(value, getattr(other, key)) for key, value in values})
    return row.model_copy(update={"load_cases": found})


def fields_at(fields: Fields, name: str, instants: dict[str, LoadCaseResult]) -> Fields:
    """The stress of the first instant, the displacement of the one that moves most, and the buckling of the weakest."""
    first, moved = next(iter(instants)), max(instants, key=lambda each: size_of(instants[each].max_displacement))
    weakest = min(instants, key=lambda each: size_of(next(iter(instants[each].buckling), None)))
    data = {}
    for key, values in fields.point_data.items():
        instant, field = next(
            ((each, key.removeprefix(each)) for each in instants if key.startswith(f"{each}/")), ("", key)
        )
        if instant in ("", moved if field == "/displacement" else weakest if field.startswith("/buckling/") else first):
            data[name + field if instant else key] = values

    def renamed(by_case: dict[str, Any]) -> dict[str, Any]:
        return {
            name if key == first else key: its for key, its in by_case.items() if key == first or key not in instants
        }

    spots = fields.hot_spots and replace(
        fields.hot_spots, stress=renamed(fields.hot_spots.stress), error=renamed(fields.hot_spots.error)
    )
    return replace(fields, point_data=data, hot_spots=spots)
