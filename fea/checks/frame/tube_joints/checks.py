"""The strength of a frame's welded tube joints."""

import math
from collections.abc import Iterator

from fea.arrays import Floats, as_vector
from fea.cautions import Caution, caution
from fea.checks.findings import Computed, Finding, judge
from fea.checks.frame.solved import SolvedFrame
from fea.checks.frame.tube_joints import validity
from fea.checks.frame.tube_joints.arms import actions_of
from fea.checks.frame.tube_joints.braces import JointFactor, factors_of
from fea.checks.frame.tube_joints.joints import Joint, Joints
from fea.checks.frame.tube_joints.knees import corner_factor, knee_factor
from fea.frame.model import FrameModel
from fea.frame.solution import FrameSolution
from fea.frame.stress import nearly_exact
from fea.results.frame import JOINT_MODES, TubeJoint
from fea.results.model import Check, LoadCaseResult, NotChecked, RatedCheck, Results
from fea.results.quantity import Governing
from fea.words import quoted

RULE_ERROR = 1.5  # a rule outside its range is not expected to err by more than this
OPEN_END_LOSS = 5  # a butted corner with an open end keeps at least a fifth of a mitred one's strength


def check_tube_joints(study: SolvedFrame, results: Results) -> Iterator[Finding]:
    """Where a joint is weaker than its members, its factor becomes that of the part and of the load case."""
    model = study.model
    if not model.case.static_load_cases:
        return
    joints, required, load_cases = Joints(model), results.required_safety_factor, dict(results.load_cases)
    for name, solution in study.solutions.items():
        actions = actions_of(model.layout, solution)
        by_joint = [(joint, _records(model, joint, actions, solution.uncertainty)) for joint in joints.found]
        if records := sorted((each for _, its in by_joint for each in its), key=_factor):
            load_cases[name] = _governed(load_cases[name], records)
            yield _check(name, records[0], required)
            yield from _about_range(name, records, required)
            yield from _about_open_ends(name, joints, by_joint, actions, required)
    for reason, nodes in joints.uncovered.items():
        yield NotChecked(mode="joints", reason=reason.format(nodes=quoted(model.layout.node_names[n] for n in nodes)))
    yield Computed({"load_cases": load_cases})


def weakest_joint(model: FrameModel, joints: Joints, solution: FrameSolution) -> TubeJoint | None:
    actions = actions_of(model.layout, solution)
    records = (each for joint in joints.found for each in _records(model, joint, actions, solution.uncertainty))
    return min(records, key=_factor, default=None)


def joint_usage(model: FrameModel, joint: Joint, solution: FrameSolution) -> float:
    return max((1 / found.factor for found, _ in _factors(joint, actions_of(model.layout, solution))), default=0.0)


def _factor(record: TubeJoint) -> float:
    return record.safety_factor.value or math.inf


def _factors(joint: Joint, actions: Floats) -> Iterator[tuple[JointFactor, Iterator[str]]]:
    """Each with what puts it outside its rule's range."""
    for arm in joint.mitred:
        others, action = [other for other in joint.mitred if other is not arm], actions[arm.number]
        if len(others) == 1:
            finding = JointFactor(arm, None, "knee", "knee", knee_factor(arm, others[0], action))
        else:
            finding = JointFactor(arm, None, "corner", "knee", corner_factor(arm, action))
        yield finding, validity.of_knee(arm, finding.factor * float(action[:3] @ arm.way))
    for seat in joint.seats:
        for finding in factors_of(seat, actions):
            yield finding, validity.of_brace(seat, finding)


def _records(model: FrameModel, joint: Joint, actions: Floats, error: float) -> list[TubeJoint]:
    """One for each loaded member that is welded on here."""
    records: dict[str, TubeJoint] = {}
    for found, outside in sorted(_factors(joint, actions), key=lambda pair: pair[0].factor):
        if found.arm.member not in records and math.isfinite(found.factor):
            records[found.arm.member] = TubeJoint(
                node=model.layout.node_names[joint.node],
                at=as_vector(model.layout.points[joint.node]),
                member=found.arm.member,
                chord=found.chord and found.chord.member,
                kind=found.kind,
                mode=found.mode,
                safety_factor=nearly_exact(float(found.factor), "", error),
                outside_range=list(dict.fromkeys(outside)),
            )
    return list(records.values())


def _governed(result: LoadCaseResult, records: list[TubeJoint]) -> LoadCaseResult:
    """`records` come weakest first. A joint counts against the member whose wall gives way."""
    parts = dict(result.parts)
    headline: dict[str, Governing] = {}
    for record in records:
        name = record.member if record.mode == "brace" else record.chord or record.member
        part, factor = parts[name], record.safety_factor
        if _factor(record) >= (part.safety_factor.low or math.inf):
            continue
        assert factor.value and factor.low and factor.high
        place = {"at": record.at, "part": name, "basis": "joint"}
        stress = {"value": part.strength / factor.value, "low": part.strength / factor.high}
        stress |= {"high": part.strength / factor.low}
        governing = {
            "safety_factor": Governing(**dict(factor), **place),
            "design_stress": Governing(**dict(factor) | stress | {"unit": "MPa"}, **place),
        }
        parts[name] = part.model_copy(update=governing)
        if not headline and factor.value < (result.safety_factor.value or math.inf):
            headline = governing
    return result.model_copy(update={"parts": parts, "tube_joints": records, **headline})


def _check(load_case: str, weakest: TubeJoint, required: float) -> Check:
    factor = weakest.safety_factor
    detail = (
        f'The weakest is that of "{weakest.member}" at node "{weakest.node}", where {JOINT_MODES[weakest.mode]}. '
        f"Its factor is {factor.value:.3g}; {required:g} is required."
    )
    outcome = judge(factor.low, factor.high, required)
    return RatedCheck(name=f"Tube joints in {load_case}", outcome=outcome, detail=detail, factor=_factor(weakest))


def _about_range(load_case: str, records: list[TubeJoint], required: float) -> Iterator[Caution]:
    """Only the weakest such joint is named, and only if it is near the requirement. The table marks them all."""
    doubtful = next((each for each in records if each.outside_range), None)
    if doubtful and _factor(doubtful) < RULE_ERROR * required:
        yield caution("joint_outside_range", case=load_case, node=doubtful.node, words=doubtful.outside_range[0])


def _about_open_ends(
    load_case: str, joints: Joints, by_joint: list[tuple[Joint, list[TubeJoint]]], actions: Floats, required: float
) -> Iterator[Caution]:
    """The model does not say how tubes that end together are cut, so the user is told where it decides the verdict."""
    names, must_close, would_gain = joints.layout.node_names, [], []
    for joint, records in by_joint:
        factor = min(map(_factor, records), default=math.inf)
        if joint.mitred and required <= factor < OPEN_END_LOSS * required:
            butted = [found.factor for seat in joints.butted(joint) for found in factors_of(seat, actions)]
            must_close += [names[joint.node]] * (min(butted, default=math.inf) < required)
        elif factor < required and any(b.overhang < b.chord.width for seat in joint.seats for b in seat.braces):
            would_gain.append(names[joint.node])
    if must_close:
        yield caution("joint_must_be_closed", case=load_case, list=quoted(must_close))
    if would_gain:
        yield caution("joint_at_open_end", case=load_case, list=quoted(would_gain))
