"""How near a frame on its feet is to tipping and to sliding, or how far past that it is."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import scipy

from fea.arrays import Bools, Floats
from fea.case.frame import TOLERANCE
from fea.frame.model import FrameModel
from fea.solve.coulomb import ContactState, PointContacts, Unsettled, settle
from fea.words import quoted

FARTHEST = 1000.0  # a factor beyond this is unbounded
WITHIN = 2e-4  # of a factor: the width to which it is bracketed
SLIGHT = 1e-7  # of the loads: a force that is none
MOST_FRICTION = 4.0  # that is tried on a frame that slides


@dataclass(frozen=True)
class Stance:
    """One load case on the feet, and its weight alone. `force` is their unit, in N."""

    loaded: PointContacts
    weighted: PointContacts
    force: float

    def times(self, factor: float) -> PointContacts:
        """With this factor on the loads other than weight."""
        loaded, weighted, size = self.loaded, self.weighted, max(factor, 1)
        return replace(
            loaded,
            free_motion=(factor * loaded.free_motion + (1 - factor) * weighted.free_motion) / size,
            unbalanced=(factor * loaded.unbalanced + (1 - factor) * weighted.unbalanced) / size,
        )

    def with_friction(self, friction: Floats) -> PointContacts:
        return replace(self.loaded, friction=friction)

    @property
    def has_weight(self) -> bool:
        return bool(np.abs(self.weighted.unbalanced).max(initial=0) > SLIGHT)


@dataclass(frozen=True)
class Limit:
    """The frame stands at the factor `low`, and falls at `high`. That is None if it was not seen to fall."""

    low: float
    high: float | None
    slides: bool = False
    pressed: Bools | None = None  # the feet that it then tips about, or slides on


@dataclass(frozen=True)
class Margins:
    tipping: Limit | None  # on the loads other than weight
    sliding: Limit | None  # the same, where it slides before it tips
    friction: Limit | None  # by which the friction may fall


def margins_of(model: FrameModel, stance: Stance) -> Margins:
    """For a frame that stands, and that nothing but its feet keeps from moving."""
    friction = None
    if model.feet.friction.any():
        friction = _bracketed(lambda factor: stance.with_friction(model.feet.friction / factor), 1, FARTHEST)
    if not stance.has_weight:
        return Margins(None, None, friction)
    rigid = _tipping(stance)
    first = _first_fall(stance, 1, rigid)
    if first.slides or (first.high is None and first.low < rigid.low * (1 - 2 * WITHIN)):
        return Margins(rigid if _is_on_one_floor(model) else None, first, friction)
    return Margins(first, None, friction)


def stands(problem: PointContacts) -> bool:
    state = _tried(problem)
    return state is not None and state.lacking is None


def tips(problem: PointContacts) -> bool:
    """Even on feet that cannot slide."""
    return _least_pull(problem)[0] > SLIGHT


def why_it_falls(model: FrameModel, stance: Stance, state: ContactState) -> str:
    """What tips or slides, and by what margin. `state` is its runaway."""
    pull, pressed = _least_pull(stance.loaded)
    fall, when = Limit(0, 1, pressed=pressed) if pull > SLIGHT else _fall(0, 1, state), ""
    if stance.has_weight and stands(stance.weighted):
        rigid = _tipping(stance)
        first = _first_fall(stance, 1 / FARTHEST, rigid if rigid.low < 1 else fall)
        if first.high is not None and stands(stance.times(first.low)):
            fall, when = first, f" That starts at {first.low:.3g} times the loads other than weight."
    cure = _friction_needed(model, stance) if fall.slides and pull <= SLIGHT else ""
    if pull > SLIGHT:
        cure = " Under the whole load it would tip too." * fall.slides
        cure += f" Its feet would have to be held down with {_newtons(pull * stance.force)} N in all."
    if not cure and state.lacking is not None:
        lacking = np.linalg.norm(state.lacking, axis=1).sum() * stance.force
        cure = f" Further forces of {_newtons(lacking)} N in all, at its feet, would hold it."
    return f"The frame cannot stand: it {described(model, fall)}.{when}{cure}"


def described(model: FrameModel, fall: Limit) -> str:
    if fall.pressed is None or not fall.pressed.any():
        return "lifts off its feet"
    feet = quoted(model.layout.node_names[node] for node in model.feet.nodes[fall.pressed])
    return f"slides on {feet}" if fall.slides else f"tips about {feet}"


def _newtons(force: float) -> str:
    return f"{float(f'{force:.3g}'):g}"


def _friction_needed(model: FrameModel, stance: Stance) -> str:
    """More on the feet that have some, or failing that, on them all."""
    friction = model.feet.friction
    for rough in (friction > 0, friction >= 0):

        def problem(factor: float, rough: Bools = rough) -> PointContacts:
            return stance.with_friction(np.maximum(friction, rough * MOST_FRICTION / factor))

        if rough.any() and stands(problem(1)):
            needed = MOST_FRICTION / _bracketed(problem, 1, FARTHEST**2).low
            raised = quoted(model.case.supports[owner].name for owner in model.feet.owners[rough & (friction < needed)])
            return f" It needs a friction of {needed:.3g} on {raised}." if raised else ""
    return ""


def _first_fall(stance: Stance, start: float, ceiling: Limit) -> Limit:
    """As the loads other than weight rise from `start`. It is known to fall at the `ceiling`, if not sooner."""
    last = max((ceiling.high or FARTHEST) * (1 - WITHIN), start)
    found = _bracketed(stance.times, start, last)
    return replace(ceiling, low=max(ceiling.low, last)) if found.low == last else found


def _bracketed(problem: Callable[[float], PointContacts], low: float, high: float) -> Limit:
    """By bisection, from a factor at which it stands. One at which it does not settle proves nothing either way."""
    fall, factor = Limit(low, None), high
    while high > low * (1 + WITHIN) or factor == high:
        state = _tried(problem(factor))
        if state is not None and state.lacking is None:
            low = factor
        else:
            high, fall = factor, fall if state is None else _fall(low, factor, state)
        if (factor := float(np.sqrt(low * high))) >= high:
            break
    for factor in low * (1 + WITHIN * np.array([4, 16, 64])):  # a runaway is hardest to see just past the limit
        if fall.high is not None and factor < fall.high and (state := _tried(problem(factor))):
            fall = fall if state.lacking is None else _fall(low, factor, state)
    return replace(fall, low=low)


def _tried(problem: PointContacts) -> ContactState | None:
    try:
        return settle(problem)
    except Unsettled:
        return None


def _fall(low: float, high: float, runaway: ContactState) -> Limit:
    assert runaway.lacking is not None
    pressed = runaway.forces[:, 0] > SLIGHT
    sliding = pressed & (np.linalg.norm(runaway.lacking[:, 1:], axis=1) > 1e-3 * np.abs(runaway.lacking).max())
    return Limit(low, high, bool(sliding.any()), sliding if sliding.any() else pressed)


def _tipping(stance: Stance) -> Limit:
    """By statics alone, with feet that cannot slide: the factor past which no forces that push can balance it."""
    modes, weight = stance.loaded.modes, stance.weighted.unbalanced
    balance = np.column_stack([modes.T, stance.loaded.unbalanced - weight])
    size = np.abs(weight).max()
    found = scipy.optimize.linprog(
        -np.eye(len(modes) + 1)[-1], A_eq=balance, b_eq=-weight / size, bounds=[*_pushing(modes), (0, FARTHEST / size)]
    )
    if not found.success or (factor := found.x[-1] * size) >= FARTHEST * (1 - WITHIN):
        return Limit(FARTHEST if found.success else 0, None)
    return Limit(factor * (1 - SLIGHT), factor * (1 + SLIGHT), pressed=_pivots(modes, found))


def _least_pull(problem: PointContacts) -> tuple[float, Bools]:
    """That would hold down feet that cannot slide, and the feet that it would tip about."""
    modes = problem.modes
    count = len(modes) // 3
    found = scipy.optimize.linprog(
        np.repeat([0, 1], [3 * count, count]),
        A_eq=np.hstack([modes.T, -modes[::3].T]),
        b_eq=-problem.unbalanced,
        bounds=[*_pushing(modes), *[(0, None)] * count],
    )
    return (found.fun, _pivots(modes, found)) if found.success else (0.0, np.zeros(count, dtype=bool))


def _pivots(modes: Floats, found: "scipy.optimize.OptimizeResult") -> Bools:
    """The feet that stay still as it tips, which is the dual solution. There are none if no foot carries anything."""
    moved = np.linalg.norm((modes @ found.eqlin.marginals).reshape(-1, 3), axis=1)
    return (moved < 1e-6 * moved.max()) & (np.abs(found.x[: len(modes)]).max() > 10 * SLIGHT)


def _pushing(modes: Floats) -> list[tuple[float | None, None]]:
    return [(0, None), (None, None), (None, None)] * (len(modes) // 3)


def _is_on_one_floor(model: FrameModel) -> bool:
    """Then a foot that lifts moves straight up, and tipping does not depend on the friction."""
    feet, layout = model.feet, model.layout
    normals = feet.axes[:, 0]
    is_alone = all(support.type == "contact" for support in model.case.supports) and not layout.released.any()
    return bool(
        is_alone and np.allclose(normals, normals[0]) and np.ptp(layout.points[feet.nodes] @ normals[0]) <= TOLERANCE
    )
