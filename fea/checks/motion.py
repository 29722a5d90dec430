"""What the response to loads that vary in time rests on, and what it leaves out."""

from collections.abc import Iterator

import numpy as np

from fea.adapt.motion.dynamics import Dynamics
from fea.adapt.motion.motion import Motion
from fea.adapt.motion.rotor import may_turn, turns_in
from fea.assess.motion.damage import by_weld_class, judged_places
from fea.case.fatigue import Fatigue
from fea.case.problems import suggestion
from fea.cautions import caution
from fea.checks.findings import Finding, judge
from fea.fem.calibration import IDLE_EDGE
from fea.frame.model import FrameModel
from fea.model.family import Model
from fea.results.model import Check, LoadCaseResult, NotChecked, Results
from fea.results.vibration import Life
from fea.shell.model import ShellModel
from fea.words import place, quoted


def refuse_unknown_parts(model: Model) -> None:
    if isinstance(model, FrameModel):
        names = model.layout.member_names
    else:
        names = (
            (*model.mesh.part_names, *model.bar_names) if isinstance(model, ShellModel) else model.solid.mesh.part_names
        )
    for part in model.case.fatigue.parts if model.case.fatigue else ():
        if part not in names:
            raise model.case.error("fatigue.parts", f'there is no part "{part}": {suggestion(part, names, "parts")}')


def about_motion(dynamics: Dynamics, results: Results) -> Iterator[Finding]:
    case = dynamics.case
    if results.modes and case.analysis.running_speed and may_turn(case) and results.whirl is None:
        reason = (
            "If it turns, its whirl was not found: its inertia is not alike all round one axis, or it is free to move."
        )
        yield NotChecked(mode="resonance", aspect="resonance_in_whirl", reason=reason)
    if dynamics.motions and "damping" not in case.analysis.model_fields_set:
        yield caution("damping_assumed", damping=f"{100 * case.analysis.damping:g}")
    for name, motion in dynamics.motions.items():
        response = motion.response
        if response.stiffening:
            yield caution("response_stiffened", case=name, share=f"{100 * response.stiffening:.0f}")
        if motion.gyroscope:
            yield caution("response_from_ground", case=name, speed=f"{abs(motion.gyroscope.speed) * 30 / np.pi:.4g}")
        elif may_turn(case):
            yield caution("response_without_spin")
        if any(load.type == "liquid" for load in case.carried_in(name)):
            yield caution("liquid_in_modes")
        if case.fatigue:
            yield from _life(case.fatigue, motion, results.load_cases[name])


def _life(fatigue: Fatigue, motion: Motion, result: LoadCaseResult) -> Iterator[Finding]:
    assert result.vibration is not None
    life, specimen, name = result.vibration.life, motion.reading.specimen, f"Fatigue in {motion.name}"
    doubt = next(_unjudged(fatigue, motion, result), None)
    if left := [part for part in specimen.part_names if fatigue.parts and part not in fatigue.parts]:
        yield NotChecked(mode="fatigue", reason=f"No fatigue check covers {quoted(left)}.")
    if life and life.basis == "nominal":
        yield caution("nominal_fatigue")
    if life and life.curve == "weld" and life.basis != "nominal":
        yield NotChecked(
            mode="welds",
            aspect="fatigue_at_weld_roots",
            reason="The life is that of a crack from a weld's toe. One from its root is not covered.",
        )
    if fatigue.life is None:
        yield NotChecked(mode="fatigue", reason=doubt or "No life is required: give one in [fatigue].")
    elif life is None or life.safety_factor is None or life.safety_factor.value is None:
        yield Check(
            name=name, outcome="inconclusive" if doubt else "pass", detail=doubt or "No stress that it judges varies."
        )
    else:
        required, factor = (
            fatigue.required_safety_factor or motion.case.analysis.required_safety_factor,
            life.safety_factor,
        )
        outcome = judge(None if doubt else factor.low, factor.high, required)
        if outcome == "inconclusive" and not doubt:
            doubt = "One mesh gives no error band." if factor.low is None else "The error band spans the requirement."
        detail = (
            f"{_lasts(life)} For {fatigue.life / 3600:g} h the factor on the stress is {factor.value:.3g}; "
            f"{required:g} is required."
        )
        yield Check(name=name, outcome=outcome, detail=f"{detail} {doubt or ''}".strip())


def _lasts(life: Life) -> str:
    where = f"'{life.hours.part}' at {place(life.hours.at)}"
    if life.hours.value is None:
        return f"Its life has no limit, and {where} is the nearest to one."
    if life.hours.value == 0:
        return f"It has no life, since the stress in {where} ranges beyond the curves, and so yields it."
    return f"It lasts {life.hours.value:.3g} h, in {where}."


def _unjudged(fatigue: Fatigue, motion: Motion, result: LoadCaseResult) -> Iterator[str]:
    """With a place unjudged, the rest may fail the check but cannot pass it."""
    reading, specimen, judged = motion.reading, motion.reading.specimen, judged_places(fatigue, motion.reading)
    if turns_in(motion.case.whole, motion.name):
        yield "It turns, and the cycles that this adds are not counted: use the hand method fe_fatigue."
    if motion.build_up > motion.tolerance:
        yield "It still rings when it comes round. Give it repeat = true, and make the history that long."
    ranges = reading.ranges.values * (judged & by_weld_class(fatigue, reading))
    if fatigue.weld_class is None and ranges.max() > IDLE_EDGE * reading.ranges.values.max():
        at = place(specimen.places.points[ranges.argmax()])
        yield f"The stress at a weld or a sharp corner at {at} ranges over {ranges.max():.3g} MPa. Give a weld_class."
    for each in result.singular_places:
        if each.structural_stress is None and each.cause != "load_rim" and each.part in (fatigue.parts or [each.part]):
            yield f"The singular place at {place(each.at)} has no structural stress to judge."
    metals = {
        specimen.materials[part].metal.replace("stainless", "steel")
        for part in np.unique(specimen.places.parts[judged])
    }
    if fatigue.weld_class and metals - {"steel", "aluminium"}:
        yield "The weld classes cover only steel and aluminium."
    if fatigue.endurance_limit and len(metals) > 1:
        yield "One endurance limit cannot suit unlike metals. Name the parts of one."
