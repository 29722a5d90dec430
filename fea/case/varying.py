"""What loads that vary in time cannot be combined with, and what the user may not expect of them."""

from collections.abc import Iterator

import numpy as np

from fea.case.entries import Entry
from fea.case.frame import FrameGeometry
from fea.case.loads import with_histories
from fea.case.model import UNBONDED, Case
from fea.case.problems import Problem, parse_key

_LINEAR = "loads that vary in time need a linear model"


def turns(case: Case) -> bool:
    """Whether the model itself does, as far as its supports and loads show."""
    on_bearings = any(support.type in ("bearing", "drive") for support in case.supports)
    return on_bearings or any(load.type == "centrifugal" for load in case.loads)


def varying_problems(case: Case) -> Iterator[Problem]:
    names = case.varying_load_cases
    if not names:
        if case.fatigue and not any(load.varies for load in case.loads):
            reason = "no load varies in time: give one a frequency or a history, or use the hand method fe_fatigue"
            yield Problem(("fatigue",), reason)
        return
    yield from _nonlinear(case)
    for name in names:
        loads = case.loads_in(name)
        shaken = next((load for load in loads if load.type == "gravity" and load.varies), None)
        if shaken and any(load.type == "liquid" for load in loads):
            yield _at(shaken, "type", 'a liquid must be at rest: carry it as a "mass", and press with a "pressure"')
        spans = [np.ptp(history.times) for load, history in with_histories(loads) if not load.repeat]
        if spans and case.fatigue and (case.fatigue.every or np.inf) < max(spans) * (1 - 1e-9):
            yield Problem(("fatigue", "every"), f"it must be at least as long as the history, {max(spans):g} s")
    for entry in (each for each in case.hand if each.is_fe_fatigue):
        for name in (each for each in names if each in (*(entry.between or ()), entry.rotating)):
            key = "between" if entry.between else "rotating"
            yield _at(entry, key, f'load case "{name}" varies in time, so it has cycles of its own: use [fatigue]')
    for part, material in _judged_materials(case):
        limit, ultimate = case.fatigue and case.fatigue.endurance_limit, case.materials[material].ultimate_strength
        if case.materials[material].brittle:
            yield Problem(("fatigue", "parts"), f"{part} is brittle, and its fatigue is not covered: name the others")
        elif limit and ultimate is None:
            yield Problem(("fatigue", "endurance_limit"), f'it needs the ultimate_strength of "{material}": add that')
        elif limit and ultimate and limit > 0.7 * ultimate:
            reason = f'it must be under 0.7 of the ultimate strength of "{material}", which is {ultimate:g} MPa'
            yield Problem(("fatigue", "endurance_limit"), reason)


def _judged_materials(case: Case) -> Iterator[tuple[str, str]]:
    if case.fatigue and (geometry := case.geometry):
        for part in case.fatigue.parts or geometry.materials:
            if name := geometry.materials.get(part, geometry.material):
                yield f'part "{part}"', name
        if geometry.material and not case.fatigue.parts:
            yield f'material "{geometry.material}"', geometry.material


def _nonlinear(case: Case) -> Iterator[Problem]:
    is_beams = isinstance(case.geometry, FrameGeometry) and not case.geometry.solid
    for joint in (each for each in case.joints if each.type in UNBONDED):
        yield _at(joint, "type", f"{_LINEAR}: bond the parts, and check the joint in a steady case of its own")
    for support in (each for each in case.supports if each.type == "contact" and not is_beams):
        yield _at(support, "type", f'{_LINEAR}: use "fixed" or "spring" where it holds')
    if case.analysis.criterion == "collapse":
        yield Problem(("analysis", "criterion"), f"{_LINEAR}, and a load that repeats must not yield it: remove this")
    if case.analysis.second_order:
        yield Problem(("analysis", "second_order"), f"{_LINEAR}. Second-order stress is checked unasked: remove this")
    for number, member in enumerate(case.geometry.members if isinstance(case.geometry, FrameGeometry) else ()):
        if member.tension_only:
            reason = f"{_LINEAR}: remove this key if the rod stays taut, or else remove the rod"
            yield Problem(("geometry", "members", number, "tension_only"), reason)


def varying_doubts(case: Case) -> Iterator[Problem]:
    said: set[str] = set()
    for load, history in with_histories(case.loads):
        yield from (_at(load, "history", note) for note in history.notes if note not in said)
        said |= {*history.notes}
        factors = history.factors
        jump, steps = abs(factors[-1] - factors[0]), np.abs(np.diff(factors))
        if load.repeat and jump > max(1.5 * steps.max(), 0.02 * np.ptp(factors)):
            reason = (
                f"it ends {100 * jump / np.ptp(factors):.0f} % of its range from where it starts, so the load jumps at "
                "each repeat. If the table is not one period, give its end"
            )
            yield _at(load, "repeat", reason)
    if not any(load.varies for load in case.loads):
        for key in ("damping", "allowed_velocity"):
            if key in case.analysis.model_fields_set:
                yield Problem(("analysis", key), "it has no effect, since no load varies in time")


def _at(entry: Entry, key: str, reason: str) -> Problem:
    return Problem((*parse_key(entry.key), key), reason)
