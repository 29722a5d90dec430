"""A case whose loads vary in time, as steady load cases and the signals that multiply them.

A *pattern* is the loads that follow one signal. An *instant* is a load case as it stands at one time, with its inertia.
"""

import re
from dataclasses import dataclass, field, fields, replace

import numpy as np

from fea.arrays import as_vector
from fea.case import Case
from fea.case.loads import BearingLoad, ForceLoad, Gravity, KeyLoad, Load, Mass, Remote, Timed, Unbalance
from fea.errors import InputError
from fea.fem.calibration import MESH_SHARE
from fea.solve.dynamics.signals import Forcing, Harmonic, Polyline, Signal
from fea.solve.dynamics.timeline import PER_CYCLE, Timeline, timeline_of

INSTANT = re.compile(r" ‹instant \d+›")  # it follows the name of a load case


def instant_name(load_case: str, number: int) -> str:
    return f"{load_case} ‹instant {number}›"


@dataclass(frozen=True)
class Excitation:
    """Of one load case. The weights of each forcing are by pattern."""

    patterns: list[str]
    forcings: list[Forcing]
    timeline: Timeline


@dataclass(frozen=True)
class SplitCase(Case):
    """Its own load cases have only their steady loads, and the patterns are further ones. No file holds one."""

    whole: Case = field(kw_only=True)
    excitations: dict[str, Excitation] = field(kw_only=True)

    @property
    def patterns(self) -> dict[str, str]:
        """The load case of each."""
        return {pattern: name for name, its in self.excitations.items() for pattern in its.patterns}

    @property
    def load_cases(self) -> tuple[str, ...]:
        return (*self.whole.load_cases, *self.patterns)

    def loads_in(self, load_case: str) -> tuple[Load, ...]:
        return super().loads_in(INSTANT.sub("", load_case))

    def as_loaded(self, load_case: str) -> list[Load | None]:
        if load_case not in self.patterns:
            return super().as_loaded(load_case)
        is_shaken = any(isinstance(load, Gravity) and load_case in load.cases for load in self.loads)
        carried = [
            id(load) for load in self.carried_in(self.patterns[load_case]) if is_shaken and isinstance(load, Mass)
        ]
        return [load if load_case in load.cases or id(load) in carried else None for load in self.loads]


def split(case: Case) -> Case:
    """The case itself, if no load varies."""
    if not any(load.varies for load in case.loads):
        return case
    loads, excitations = [load for load in case.loads if not load.varies], {}
    for name in case.varying_load_cases:
        groups, forcings = _patterns([load for load in case.loads_in(name) if load.varies])
        names = [f"{name} ‹pattern {number}›" for number in range(1, len(groups) + 1)]
        loads += [_steady(load, pattern) for pattern, group in zip(names, groups, strict=True) for load in group]
        try:
            excitations[name] = Excitation(names, forcings, timeline_of([each.signal for each in forcings]))
        except InputError as error:
            raise case.error(groups[0][0].key, f'in load case "{name}", {error}') from None
    # A load of a load case that is not solved keeps its place, so that its region is still checked and drawn.
    placed = {load.key for load in loads}
    loads += [_steady(its, "‹none›") for load in case.loads if load.key not in placed for its, _ in _signals(load)]
    analysis = case.analysis.model_copy(update={"tolerance": MESH_SHARE * case.analysis.tolerance})
    keys = {each.name: getattr(case, each.name) for each in fields(case)}
    found = SplitCase(**keys, whole=case, excitations=excitations)
    return replace(found, loads=tuple(loads), analysis=analysis)


def _steady(load: Load, pattern: str) -> Load:
    return load.model_copy(update={"cases": (pattern,), "frequency": None, "history": None})


def _signals(load: Load) -> list[tuple[Load, Signal]]:
    """An unbalance is two forces, a quarter of a turn apart."""
    if not isinstance(load, Unbalance):
        assert isinstance(load, Timed)
        if load.history:
            return [(load, Polyline(load.history.times, load.history.factors, load.repeat))]
        return [(load, Harmonic(load.frequency or 0.0, load.phase))]
    found: list[tuple[Load, Signal]] = []
    for direction, lag in zip(load.directions, (0, np.pi / 2), strict=True):
        force = as_vector(load.unbalance * load.speed**2 * direction)
        own = (
            Remote.model_construct(on=load.on, force=force, at=load.at)
            if load.at
            else ForceLoad.model_construct(on=load.on, force=force)
        )
        signal = Harmonic(abs(load.speed) / (2 * np.pi), np.sign(load.speed) * (load.phase - lag), is_unbalance=True)
        found.append((own.placed(load.key), signal))
    return found


def _patterns(loads: list[Load]) -> tuple[list[list[Load]], list[Forcing]]:
    """A pin or a key that reverses presses on the other side. So it has a pattern for each side: their mean follows the
    size of the signal, and half their difference the signal itself."""
    groups: list[list[Load]] = []
    found: list[tuple[Signal, dict[int, float]]] = []
    for load, signal in (each for whole in loads for each in _signals(whole)):
        size = _rectified(signal) if isinstance(load, BearingLoad | KeyLoad) else None
        if size:
            first, second = len(groups), len(groups) + 1
            groups += [[load], [load.times(-1)]]
            found += [(signal, {first: 0.5, second: -0.5}), (size, {first: 0.5, second: 0.5})]
        elif alike := [rows for other, rows in found if len(rows) == 1 and _is_same(signal, other)]:
            groups[next(iter(alike[0]))].append(load)
        else:
            found.append((signal, {len(groups): 1.0}))
            groups.append([load])
    return groups, [
        Forcing(signal, np.array([rows.get(at, 0.0) for at in range(len(groups))])) for signal, rows in found
    ]


def _rectified(signal: Signal) -> Polyline | None:
    """None if it is never negative."""
    if isinstance(signal, Harmonic):
        times = (np.linspace(0, 1, PER_CYCLE + 1) - signal.phase / (2 * np.pi)) * signal.period
        return Polyline(times, np.abs(signal.at(times)), repeats=True)
    return signal.rectified() if signal.values.min() < 0 else None


def _is_same(first: Signal, second: Signal) -> bool:
    if isinstance(first, Polyline) and isinstance(second, Polyline):
        return first.repeats == second.repeats and np.array_equal(
            [first.times, first.values], [second.times, second.values]
        )
    return first == second
