"""The margins of a solid's contacts, bolts and pins, and what their model leaves out."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from fea.adapt.solid.study import SolidStudy
from fea.arrays import as_vector
from fea.case import Case
from fea.case.joints import Bolt
from fea.cautions import caution
from fea.checks.findings import Finding, judge, weightless
from fea.fem.failure import safety_factor
from fea.mesh.holes import Shank
from fea.results.joints import BoltResult, ContactResult, PinResult
from fea.results.model import Check, NotChecked, Results
from fea.results.quantity import Quantity
from fea.solid.fastener_loads import pin_stresses
from fea.solid.fasteners import Fastener
from fea.solid.model import SolidModel
from fea.steps.escapes import moving_parts
from fea.words import place, quoted

# EN 1993-1-9: a thread in tension is of category 50, and less beyond 30 mm. Its endurance limit is at 5 million cycles.
THREAD_CATEGORY, THREAD_SIZE, ENDURANCE = 50.0, 30.0, (2 / 5) ** (1 / 3)
GAP = 0.05  # mm between two holes, beyond which the parts do not lie together


def check_solid_joints(study: SolidStudy, results: Results) -> Iterator[Finding]:
    model, required = study.model, results.required_safety_factor
    if not (model.contacts and model.fasteners):
        return
    for load_case, result in results.load_cases.items():
        for name, joint in result.joints.items():
            if isinstance(joint, BoltResult):
                worst = min(
                    joint.bolts, key=lambda bolt: bolt.safety_factor.low or bolt.safety_factor.value or math.inf
                )
                yield _judged(f"Bolts of {name} in {load_case}", worst.safety_factor, required, worst.at)
                if joint.separation_factor:
                    yield _judged(f"Separation of {name} in {load_case}", joint.separation_factor, required)
            if isinstance(joint, PinResult):
                yield _judged(f"Pins of {name} in {load_case}", joint.safety_factor, required)
            # A contact that bolts clamp has their check.
            if isinstance(joint, BoltResult | ContactResult) and joint.slip_factor and not _is_bolted(model, name):
                yield _judged(f"Slip of {name} in {load_case}", joint.slip_factor, required)
            if isinstance(joint, ContactResult) and joint.tipping_factor:
                yield _judged(f"Tipping off {name} in {load_case}", joint.tipping_factor, required)
    for bolt in (each for each in model.case.joints if isinstance(each, Bolt)):
        own = [each for each in model.fasteners.fasteners if each.shank.joint.name == bolt.name]
        yield from _about_bolts(model, bolt, own, results)
        yield from _bending(study, bolt, own)
        yield from _fatigue(model.case, bolt, results)
        if any(load.type in ("pressure", "liquid") for load in model.case.loads):
            reason = f'If "{bolt.name}" must seal, check its gasket: faces may part between the bolts and still pass.'
            yield NotChecked(mode="leakage", reason=reason)
    if model.fasteners.preloads.any() and results.load_cases:
        yield caution("extrapolated_margins", factor=f"{2 * max(required, 1):g}")
        yield from (_factored(study, name, required) for name in results.load_cases if required > 1)
    yield from _about_contacts(study, results)


def _judged(name: str, factor: Quantity, required: float, at: tuple[float, ...] | None = None) -> Check:
    if factor.value is None and (factor.low is None or factor.low >= required):
        outcome = "inconclusive" if factor.status == "single_mesh" else "pass"
        return Check(name=name, outcome=outcome, detail="These loads do not bear on it.")
    value = factor.value or factor.low
    detail = f"The factor is {value:.3g}; {required:g} is required." + (f" The worst is at {place(at)}." if at else "")
    if (verdict := judge(factor.low, factor.high, required)) == "inconclusive":
        detail += " One mesh gives no error band." if factor.low is None else " The error band spans the requirement."
    return Check(name=name, outcome=verdict, detail=detail)


def _factored(study: SolidStudy, load_case: str, required: float) -> Finding:
    """Once a clamped part starts to lift, its stress grows faster than the loads."""
    if not (bands := study.history.bands[load_case].factored):
        reason = f'Load case "{load_case}" has no solution under {required:g} times the loads.'
        return NotChecked(mode="yield", reason=reason)
    part = max(range(len(bands)), key=lambda number: bands[number].high or bands[number].value)
    factor, at = safety_factor(1.0, bands[part].quantity(""), 1e-9), study.level.readings[load_case].factored[part].at
    return _judged(f"Parts under {required:g} times the loads in {load_case}", factor, 1, as_vector(at))


def _bending(study: SolidStudy, bolt: Bolt, own: list[Fastener]) -> Iterator[Finding]:
    """Design codes leave out the bending of a bolt through parts that lie together. Across a gap it is a pin."""
    fasteners, required = study.model.fasteners, study.model.case.analysis.required_safety_factor
    assert fasteners
    wrenches = [fasteners.wrenches(its.joints.state.forces) for its in study.level.solutions.values() if its.joints]
    usages = [
        (pin_stresses(each, its[each.bores])["safety_factor"], _has_gap(each.shank))
        for each in own
        for its in wrenches
        if len(each.bores) > 1
    ]
    if weak := [(has_gap, usage) for usage, has_gap in usages if usage * required > 1]:
        has_gap, usage = max(weak)
        words = f'As a pin, which bends, "{bolt.name}" would have a factor of {1 / usage:.2f}.'
        if has_gap:
            cure = "It bears across a gap between its holes: close that, or model it as a pin."
            yield Check(name=f"Bending of {bolt.name}", outcome="inconclusive", detail=f"{words} {cure}")
        else:
            yield NotChecked(mode="bolt_bending", reason=f"{words} That matters if it is a pivot, or its nut is loose.")


def _has_gap(shank: Shank) -> bool:
    return any(
        math.dist(one.centre, two.centre) > (one.length + two.length) / 2 + GAP for one, two in pairwise(shank.holes)
    )


def _is_bolted(model: SolidModel, name: str) -> bool:
    assert model.contacts
    seams = [seam for seam in model.contacts.seams if seam.name == name]
    others = [shank for shank in model.meshed.shanks if isinstance(shank.joint, Bolt) and shank.joint.name != name]
    return any(seam.is_crossed_by(shank) for seam in seams for shank in others)


def _about_bolts(model: SolidModel, bolt: Bolt, own: list[Fastener], results: Results) -> Iterator[Finding]:
    assert model.contacts and model.fasteners
    if bolt.preload is None and bolt.torque is None:
        yield caution("usual_preload", joint=bolt.name, preload=f"{own[0].preload:.0f}")
    if own[0].preload and not any(its.friction and its.is_crossed_by(own[0].shank) for its in model.contacts.seams):
        yield caution("bolts_without_friction", joint=bolt.name)
    if any(each.shank.is_tapped(hole) for each in own for hole in each.shank.holes):
        yield NotChecked(mode="threads", reason=f'The threads in the tapped holes of "{bolt.name}" may strip.')
    if bolt.to_ground:
        yield NotChecked(mode="anchorage", reason=f'The hold of "{bolt.name}" in the floor or wall is taken as rigid.')
    found = [its for result in results.load_cases.values() if isinstance(its := result.joints[bolt.name], BoltResult)]
    for number, fastener in enumerate(own):
        tension = max((its.bolts[number].tension.value or 0 for its in found), default=0)
        for hole in fastener.shank.holes[:: len(fastener.shank.holes) - 1 or 1][: len(fastener.washers)]:
            pressure = tension / (math.pi * (bolt.washer_diameter**2 / 4 - hole.radius**2))
            if not fastener.shank.is_tapped(hole) and pressure > (strength := model.solid.strengths[hole.part]):
                part = model.solid.mesh.part_names[hole.part]
                detail = (
                    f"A washer presses on '{part}' with {pressure:.0f} MPa, which is past its strength of {strength:g} "
                    "MPa. It may sink in, and the bolt lose its preload: give a larger washer, or less preload."
                )
                yield Check(name=f"Washers of {bolt.name}", outcome="inconclusive", detail=detail)
                return


def _fatigue(case: Case, bolt: Bolt, results: Results) -> Iterator[Finding]:
    """For an unlimited life, over the bolts' own cycle and that of each `fe_fatigue` entry."""
    cycles = [bolt.fatigue, *(entry.between for entry in case.hand if entry.is_fe_fatigue)]
    limit = ENDURANCE * THREAD_CATEGORY * min(THREAD_SIZE / bolt.thread.diameter, 1) ** 0.25 * bolt.stress_area
    for cycle in dict.fromkeys(filter(None, cycles)):
        ends = [its for name in cycle if isinstance(its := results.load_cases[name].joints[bolt.name], BoltResult)]
        tensions = np.array(
            [[each.tension.value for each in its.bolts] for its in ends] + [[ends[0].preload] * len(ends[0].bolts)]
        )
        ranges = np.abs(tensions[0] - tensions[1])
        widths = [[_doubt(each.tension) for each in its.bolts] for its in ends]
        errors, worst, is_banded = (
            np.sum(widths, axis=0),
            int(ranges.argmax()),
            ends[0].bolts[0].tension.low is not None,
        )
        value, low, high = (
            limit / x if x > 1e-6 * limit else None
            for x in (ranges.max(), (ranges + errors).max(), (ranges - errors).max())
        )
        status = ends[0].bolts[worst].tension.status
        factor = Quantity(
            value=value, unit="", low=low if is_banded else None, high=high if is_banded else None, status=status
        )
        name = f"Fatigue of the bolts of {bolt.name} under {quoted(cycle)}"
        yield _judged(name, factor, case.analysis.required_safety_factor, ends[0].bolts[worst].at)
        if any((each.shear.value or 0) > 0.01 * limit for its in ends for each in its.bolts):
            yield NotChecked(
                mode="fatigue", reason=f'The bolts of "{bolt.name}" carry shear, whose fatigue is not judged.'
            )


def _doubt(tension: Quantity) -> float:
    return 0.0 if tension.high is None else tension.high - (tension.value or 0)


def _about_contacts(study: SolidStudy, results: Results) -> Iterator[Finding]:
    model, case = study.model, study.model.case
    assert model.contacts
    solved = [each.joints for each in study.level.solutions.values() if each.joints]
    idle = [part for its in solved for motion in its.state.idle for part in moving_parts(model, its.free, motion)[0]]
    if idle:
        yield caution("idle_motion", list=quoted(idle))
    if results.modes and solved:
        yield caution("modes_in_contact", case=next(iter(results.load_cases)))
    elif results.modes:
        yield caution("modes_at_rest")
    if any(result.buckling for result in results.load_cases.values()):
        yield caution("buckling_in_contact")
    if any(entry.is_fe_fatigue for entry in case.hand) and any(seam.friction for seam in model.contacts.seams):
        yield NotChecked(mode="fretting", reason="Faces that rub may crack by fretting, which is not judged.")
    bolted = {shank.floor for shank in model.meshed.shanks}
    resting = [seam.name for seam in model.contacts.seams if seam.name and seam.support not in (None, *bolted)]
    # With every load in proportion, what stands goes on standing. Only weight is known not to grow with the rest.
    for name, loading in model.loadings.items() if resting and len(model.rigid_modes.modes) else ():
        if len(case.loads_in(name)) > 1 and not loading.weight.any():
            yield weightless(name)
