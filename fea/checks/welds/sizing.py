"""From the line force in each seam to its leg, its results and its check, whatever the element family."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fea.arrays import Floats, as_vector
from fea.case import Case
from fea.case.joints import Weld
from fea.case.welds import welds_among
from fea.cautions import Caution, caution
from fea.checks.findings import Computed, Finding, judge
from fea.checks.welds.by_hand import by_hand
from fea.fem.failure import safety_factor
from fea.fem.seams import Seam, Unsized
from fea.results.joints import SeamResult, WeldResult, seam_name
from fea.results.model import Check, NotChecked, RatedCheck, Results
from fea.results.quantity import Quantity
from fea.words import place, quoted

THROAT = 0.707  # of the leg
MARGIN = 2.0  # that the allowables of `fillet_weld` keep from a weld's strength: Ω of AISC 360, J2.4
LEAST_LEGS = ((6.35, 3.0), (13.0, 5.0), (19.05, 6.0), (math.inf, 8.0))  # mm: walls up to, and their least leg
NEAR_ENOUGH = 0.95  # of a least leg: the table has 3/16 in for 5 mm
OVERSIZE = 1.5  # in walls: such a leg has a throat thicker than the wall
STEELS = ("steel", "stainless")
NOT_STEEL = "The allowable stresses are for steel, so the legs of {list} are only estimates."


@dataclass(frozen=True)
class LoadedSeam:
    seam: Seam
    force: Floats  # on its first part
    moment: Floats  # about the centre of its line
    line_force: Quantity
    peak_at: Floats
    noise: float = 0.0  # a smaller line force is round-off


def required_factor(case: Case) -> float:
    return max(MARGIN, case.analysis.required_safety_factor)


def throat_strength(case: Case, seam: Seam) -> tuple[float, Literal["weld_metal", "parent_metal"]]:
    """In MPa, and what sets it: MARGIN times the lesser allowable of the hand method `fillet_weld`.

    That is 0.6 of the electrode's ultimate strength, at which the throat breaks in shear, or for a parent metal beside
    the weld the lesser of 0.6 of its ultimate and 0.8 of its yield strength, at which the fused face yields in shear.
    """
    electrode = 0.3 * (case.materials[seam.weld.electrode].ultimate_strength or 0.0)
    parents = [each.beside_weld() for each in seam.materials]
    parent = min(min(0.4 * each.strength, 0.3 * (each.ultimate_strength or math.inf)) for each in parents)
    return MARGIN * min(electrode, parent), "weld_metal" if electrode <= parent else "parent_metal"


def least_leg(wall: float) -> float:
    """In mm, by the thinner part: table J2.4 of AISC 360, but no more than that part's thickness."""
    return min(next(leg for most, leg in LEAST_LEGS if wall <= most), wall)


def check_seams(
    case: Case, results: Results, loaded: Mapping[str, Sequence[LoadedSeam]], unsized: Unsized
) -> Iterator[Finding]:
    """`loaded` has the same seams in the same order for each load case."""
    seams, load_cases = [each.seam for each in next(iter(loaded.values()))], dict(results.load_cases)
    records = {name: [_record(case, n, each) for n, each in enumerate(its, start=1)] for name, its in loaded.items()}
    estimated = [seam for seam in seams if not _is_steel(case, seam)]
    for name, its in records.items():
        joints = dict(load_cases[name].joints)
        for weld in welds_among(case.joints):
            if own := [record for seam, record in zip(seams, its, strict=True) if seam.weld is weld]:
                joints[weld.name] = result = _result(case, weld, own)
                if result.safety_factor:
                    yield _check(weld, name, result, any(seam.weld is weld for seam in estimated))
        load_cases[name] = load_cases[name].model_copy(update={"joints": joints})
    fields = results.fields and replace(results.fields, seams=tuple(seam.path for seam in seams))
    yield Computed({"load_cases": load_cases, "fields": fields})
    legs = [max(its[row].leg for its in records.values()) for row in range(len(seams))]
    yield from _about_sizes(seams, legs)
    for reason, names in (unsized.joints | {NOT_STEEL: [label(seam) for seam in estimated]}).items():
        if names:
            yield NotChecked(
                mode="welds", aspect="some_welds" if seams else "", reason=reason.format(list=quoted(names))
            )


def legs_of(results: Results) -> dict[int, float]:
    """The largest in any load case, by the number of the seam."""
    legs: dict[int, float] = {}
    for joint in (each for result in results.load_cases.values() for each in result.joints.values()):
        for seam in joint.seams if isinstance(joint, WeldResult) else ():
            legs[seam.number] = max(legs.get(seam.number, 0.0), seam.leg)
    return legs


def label(seam: Seam) -> str:
    return seam_name(seam.parts, seam.node)


def _is_steel(case: Case, seam: Seam) -> bool:
    return all(each.metal in STEELS for each in (case.materials[seam.weld.electrode], *seam.materials))


def _record(case: Case, number: int, loaded: LoadedSeam) -> SeamResult:
    seam, line_force, (strength, limited_by) = loaded.seam, loaded.line_force, throat_strength(case, loaded.seam)
    per_leg, given = THROAT * strength / required_factor(case), seam.weld.leg
    ends = {
        key: None if (end := getattr(line_force, key)) is None else end / per_leg for key in ("value", "low", "high")
    }
    required, least = Quantity(**ends, unit="mm", status=line_force.status), least_leg(seam.wall)
    step = 25.4 / 16 if case.units == "US" else 1.0
    to_use = step * math.ceil(max(required.high or required.value or 0.0, NEAR_ENOUGH * least) / step)
    return SeamResult(
        number=number,
        parts=list(seam.parts),
        node=seam.node,
        force=as_vector(loaded.force),
        moment=as_vector(loaded.moment),
        at=as_vector(seam.line.centre),
        length=seam.line.length,
        flush=seam.is_flush,
        line_force=line_force,
        peak_at=as_vector(loaded.peak_at),
        required_leg=required,
        least_leg=least,
        leg=given or to_use,
        limited_by=limited_by,
        safety_factor=safety_factor(THROAT * given * strength, line_force, loaded.noise) if given else None,
        by_hand=by_hand(seam.line, loaded.force, loaded.moment, strength / required_factor(case)),
    )


def _result(case: Case, weld: Weld, seams: list[SeamResult]) -> WeldResult:
    """Its force is that of the worst seam, or with `between` all that its first part gets from its second."""
    seams = sorted(seams, key=lambda each: -float(f"{each.required_leg.value:.9g}"))
    worst, required = seams[0], _largest([each.required_leg for each in seams])
    # The members of a mitre each list the one seam that they share. The seams of a solid all differ.
    joined = [each for each in seams if each.node is None or each.parts == worst.parts] if weld.between else [worst]
    signs = np.array([-1 if weld.between and weld.between[0] != each.parts[0] else 1 for each in joined])
    at = np.average([each.at for each in joined], axis=0, weights=[each.length for each in joined])
    factor = None
    if weld.leg:
        factor = safety_factor(required_factor(case) * weld.leg, required)
        factor = factor if worst.safety_factor is None or worst.safety_factor.value else worst.safety_factor
    return WeldResult(
        force=as_vector(signs @ [each.force for each in joined]),
        moment=as_vector(signs @ [each.moment + np.cross(each.at - at, each.force) for each in joined]),
        at=as_vector(at),
        line_force=_largest([each.line_force for each in seams]),
        required_leg=required,
        safety_factor=factor,
        required_safety_factor=required_factor(case),
        seams=seams,
    )


def _largest(quantities: list[Quantity]) -> Quantity:
    """With a band that holds whichever of them truly is."""
    top = max(quantities, key=lambda each: each.value or 0.0)
    if top.high is None:
        return top
    highest = max(quantities, key=lambda each: each.high or 0.0)
    status = highest.status if top.status == "converged" else top.status
    low = max(each.low or 0.0 for each in quantities)
    return top.model_copy(update={"low": low, "high": highest.high, "status": status})


def _check(weld: Weld, load_case: str, result: WeldResult, is_estimate: bool) -> Check:
    name, factor, worst = f"Weld {weld.name} in {load_case}", result.safety_factor, result.seams[0]
    assert factor is not None
    if factor.value is None:
        outcome = "inconclusive" if factor.status == "single_mesh" else judge(math.inf, None, 1)
        return Check(name=name, outcome=outcome, detail="These loads put no force on it.")
    detail = (
        f'Seam {worst.number}, on "{worst.parts[0]}" at {place(worst.peak_at)}, needs a leg of '
        f"{worst.required_leg.value:.3g} mm and has {weld.leg:.3g} mm. "
        f"Its factor is {factor.value:.3g}; {result.required_safety_factor:g} is required."
    )
    outcome = judge(factor.low, factor.high, result.required_safety_factor)
    if is_estimate and outcome == "pass":
        outcome, detail = "inconclusive", f"{detail} It cannot pass, since its allowable stresses are for steel."
    return RatedCheck(name=name, outcome=outcome, detail=detail, factor=factor.value)


def _about_sizes(seams: Sequence[Seam], legs: Sequence[float]) -> Iterator[Caution]:
    rows = list(zip(seams, legs, strict=True))
    if small := [seam for seam, leg in rows if leg < NEAR_ENOUGH * least_leg(seam.wall)]:
        least = max(least_leg(seam.wall) for seam in small)
        yield caution("weld_under_least_leg", list=quoted(map(label, small)), leg=f"{least:.3g}")
    if large := [seam for seam, leg in rows if leg > max(OVERSIZE * seam.wall, LEAST_LEGS[0][1])]:
        yield caution("weld_larger_than_wall", list=quoted(map(label, large)))
    if flush := [seam for seam in seams if seam.is_flush]:
        yield caution("weld_flush", list=quoted(map(label, flush)))
