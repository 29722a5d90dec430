"""A frame on contact supports: each foot's force and state, and how near the frame is to tipping and to sliding."""

from collections.abc import Iterator

import numpy as np

from fea.adapt.frame.study import FrameStudy
from fea.arrays import as_vector
from fea.case.loads import Gravity, Mass, Thermal
from fea.cautions import caution
from fea.checks.findings import Computed, Finding, judge, weightless
from fea.errors import AnalysisError, NotHeld
from fea.frame.contact_state import held_directions, upset_by_free_motion
from fea.frame.feet import Footing
from fea.frame.model import FrameModel
from fea.frame.solution import FrameSolution
from fea.model.patterns import INSTANT
from fea.results.joints import FeetResult, Foot
from fea.results.model import Check, LoadCaseResult, NotChecked, RatedCheck, Results
from fea.results.quantity import Quantity
from fea.steps.feet import FrameOnFeet
from fea.steps.standing import FARTHEST, WITHIN, Limit, Stance, described, margins_of, stands
from fea.words import quoted

NOTABLE_UPSET = 1e-4  # of the loads: far above round-off, and far below any real imbalance


def check_feet(study: FrameStudy, results: Results) -> Iterator[Finding]:
    model, load_cases = study.model, dict(results.load_cases)
    if not study.stances:
        return
    for name, stance in study.stances.items():
        factors: dict[str, Quantity] = {}
        if stance.loaded.modes.size:
            yield from _judged(model, name, stance, factors)
            yield from _once_deflected(study, name, load_cases[name], factors)
        records = _records(model, study.solutions[name], factors)
        load_cases[name] = load_cases[name].model_copy(update={"joints": load_cases[name].joints | records})
        yield from _about_state(study, name, records)
    yield Computed({"load_cases": load_cases})
    yield from _about_spectra(study)
    yield from _about_rattling(study)


def _records(model: FrameModel, solution: FrameSolution, factors: dict[str, Quantity]) -> dict[str, FeetResult]:
    feet, footing = model.feet, _footing(solution)
    by_support: dict[str, list[Foot]] = {}
    for node, owner, axes, force, motion in zip(
        feet.nodes, feet.owners, feet.axes, footing.forces, footing.motion, strict=True
    ):
        foot = Foot(
            node=model.layout.node_names[node],
            at=as_vector(model.layout.points[node]),
            state="lifted" if motion[0] else "slipping" if motion.any() else "holding",
            force=as_vector(force @ axes + 0.0),
            normal_force=force[0] + 0.0,
            friction_force=np.linalg.norm(force[1:]),
            gap=motion[0] + 0.0,
            slip=0 if motion[0] else np.linalg.norm(motion[1:]),
        )
        by_support.setdefault(model.case.supports[owner].name, []).append(foot)
    return {name: FeetResult(**dict(solution.reactions[name]), feet=its, **factors) for name, its in by_support.items()}


def _footing(solution: FrameSolution) -> Footing:
    assert solution.footing is not None
    return solution.footing


def _judged(model: FrameModel, name: str, stance: Stance, factors: dict[str, Quantity]) -> Iterator[Finding]:
    """It also puts the factors in `factors`."""
    margins, required = margins_of(model, stance), model.case.analysis.required_safety_factor
    is_pushed = not all(isinstance(load, Gravity | Mass | Thermal) for load in model.case.loads_in(name))
    if not stance.has_weight:
        yield weightless(name)
    elif not is_pushed:
        reason = f'Load case "{name}" has only weight, so its margin against tipping is unknown.'
        yield NotChecked(mode="tipping", reason=f"{reason} Add the push that the frame may get.")
    elif margins.tipping is None:
        reason = f'In load case "{name}" the frame slides before it tips, so its margin against tipping is unknown.'
        yield NotChecked(mode="tipping", reason=reason)
    else:
        factors["tipping_factor"] = _quantity(margins.tipping, model.case.analysis.tolerance)
        yield _check(f"Tipping in {name}", margins.tipping, _by_loads(model, margins.tipping, required), required)
    if stance.has_weight and is_pushed and not stands(stance.weighted):
        yield caution("stands_only_loaded", case=name)

    limits = [each for each in (margins.friction, margins.sliding) if each]
    if sliding := min(limits, key=lambda limit: limit.low, default=None):
        if sliding.low * (1 + 2 * WITHIN) >= limits[0].low:
            sliding = limits[0]
        if sliding is not margins.friction:
            detail = _by_loads(model, sliding, required)
        elif _is_unbounded(sliding):
            detail = "It stands without friction."
        else:
            detail = f"The feet have {sliding.low:.3g} times the friction that they need; {required:g} is required."
        factors["sliding_factor"] = _quantity(sliding, model.case.analysis.tolerance)
        yield _check(f"Sliding in {name}", sliding, detail, required)


def _once_deflected(
    study: FrameStudy, name: str, result: LoadCaseResult, factors: dict[str, Quantity]
) -> Iterator[Check]:
    """The factors are first-order, and a frame that sways carries its weight towards the edge."""
    required = max(study.model.case.analysis.required_safety_factor, 1)
    if not study.stances[name].has_weight or any((factor.low or 0) < required for factor in factors.values()):
        return
    buckling = (result.buckling[0].low if result.buckling else result.stable_up_to) or np.inf
    if buckling <= required:  # its own check does not pass
        return
    try:
        frame, loading = FrameOnFeet(study.whole), study.solutions[name].loading
        falls = frame.tips_when_deflected(loading, name, required, growth=1 / (1 - required / buckling))
    except (NotHeld, AnalysisError):
        falls = True
    if falls:
        detail = (
            f"At {required:g} times the loads other than weight, the frame's deflection may move them and its weight "
            "far enough to tip it. Stiffen it, or set its feet wider."
        )
        yield Check(name=f"Tipping once deflected in {name}", outcome="inconclusive", detail=detail)


def _by_loads(model: FrameModel, limit: Limit, required: float) -> str:
    if _is_unbounded(limit):
        return "The loads other than weight do not tip it, however they grow together."
    detail = f"It stands up to {limit.low:.3g} times the loads other than weight; {required:g} is required."
    return detail if limit.high is None else f"{detail} Beyond that it {described(model, limit)}."


def _is_unbounded(limit: Limit) -> bool:
    return limit.high is None and limit.low >= FARTHEST * (1 - 2 * WITHIN)


def _quantity(limit: Limit, tolerance: float) -> Quantity:
    if _is_unbounded(limit):
        return Quantity(value=None, unit="", low=FARTHEST, status="converged")
    if limit.high is None or limit.high > limit.low * (1 + tolerance):
        return Quantity(value=limit.low, unit="", low=limit.low, high=limit.high, status="not_converged")
    return Quantity(value=(limit.low + limit.high) / 2, unit="", low=limit.low, high=limit.high, status="converged")


def _check(name: str, limit: Limit, detail: str, required: float) -> Check:
    outcome = judge(limit.low, limit.high, required)
    doubt = " The error band spans the requirement." * (outcome == "inconclusive")
    return RatedCheck(name=name, outcome=outcome, detail=detail + doubt, factor=limit.low)


def _about_state(study: FrameStudy, name: str, records: dict[str, FeetResult]) -> Iterator[Finding]:
    feet = [foot for record in records.values() for foot in record.feet]
    if lifted := [foot.node for foot in feet if foot.state == "lifted"]:
        yield caution("feet_lift", case=name, list=quoted(lifted), gap=f"{max(foot.gap for foot in feet):.3g}")
    if slipping := [foot.node for foot in feet if foot.state == "slipping" and foot.friction_force]:
        yield caution("feet_slip", case=name, list=quoted(slipping))
    standing, solution = study.standing[name], study.solutions[name]
    if standing.free.moving.size and not study.model.feet.friction.any():
        reason = "The feet have no friction, so the least push would slide the frame. Give the support its friction."
        yield NotChecked(mode="slip", reason=reason)
    if upset_by_free_motion(standing, solution) > NOTABLE_UPSET * study.stances[name].force:
        detail = (
            "The frame is free to move on its feet, and its loads do not stay in balance as it does. Give the feet "
            "more friction, or hold one."
        )
        yield Check(name=f"Balance in {name}", outcome="inconclusive", detail=detail)


def _about_spectra(study: FrameStudy) -> Iterator[Finding]:
    model = study.model
    if study.loaded:
        yield caution("buckling_on_feet")
    if model.case.analysis.modes:
        first, *others = study.solutions
        yield caution("modes_on_feet", case=first)
        held = {
            name: [len(rows) for rows in held_directions(model, _footing(solution), vibrating=True)]
            for name, solution in study.solutions.items()
        }
        if unlike := [name for name in others if held[name] != held[first]]:
            reason = f"Other feet carry the frame in {quoted(unlike)}, so its frequencies there were not found."
            yield NotChecked(mode="resonance", aspect="resonance_on_other_feet", reason=reason)


def _about_rattling(study: FrameStudy) -> Iterator[Check]:
    """The response in time takes each foot to stay as the steady loads leave it."""
    for name, steady in study.dynamics.steady.items():
        before = _footing(steady)
        footings = [_footing(its) for instant, its in study.solutions.items() if INSTANT.sub("", instant) == name]
        lifts = np.any([(each.forces[:, 0] > 0) != (before.forces[:, 0] > 0) for each in footings], axis=0)
        slips = np.any([each.motion.any(axis=1) for each in footings], axis=0) & ~before.motion.any(axis=1)
        if len(nodes := study.model.feet.nodes[lifts | slips]):
            detail = (
                f"The feet at {quoted(study.model.layout.node_names[node] for node in nodes)} lift, land or slip as it "
                "vibrates, which a linear response does not cover. Anchor them, or stand them on springs."
            )
            yield Check(name=f"Feet in {name}", outcome="inconclusive", detail=detail)
