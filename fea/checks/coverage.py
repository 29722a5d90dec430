"""What the verdict leaves out: ways of failing that apply to the machine, and that the case gives no data for."""

import math
from collections.abc import Iterator

from fea.case import Case
from fea.case.varying import turns
from fea.cautions import Caution, caution
from fea.checks.findings import Computed, Finding
from fea.fem.calibration import NOTABLE_AMPLIFICATION
from fea.results.model import NotChecked, Results
from fea.units import kinds
from fea.words import listed

_FATIGUE_METHODS = ("fatigue", "shaft_fatigue", "shaft_fatigue_diameter", "weld_fatigue")
_WHIRL_METHODS = ("critical_speed", "rotor_critical_speed", "rayleigh_speed")


def check_coverage(case: Case, results: Results) -> Iterator[Finding]:
    if results.mesh is None:  # there is no model, or nothing holds it
        return
    yield Computed({"not_checked": [*_fatigue(case, results), *_resonance(case, results), *results.not_checked]})
    if case.static_load_cases and not case.analysis.buckling_count:
        yield NotChecked(mode="buckling", reason="The case turns it off, with buckling = 0.")
    yield from _steady_forces(case, results)


def loads_repeat(case: Case) -> bool:
    """As far as the case shows: something in it moves, or it has a fatigue calculation."""
    return (
        _has_moving_parts(case)
        or bool(case.fatigue)
        or any(each.is_fe_fatigue or each.method in _FATIGUE_METHODS for each in case.hand)
    )


def _has_moving_parts(case: Case) -> bool:
    """Whether it, or something on it, does."""
    speeds = (value.kind is kinds.ROTATION_SPEED for value in case.parameters.values())
    return turns(case) or case.analysis.running_speed is not None or any(speeds)


def _checked_by_hand(results: Results, methods: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(f'"{each.name}"' for each in results.hand if each.method in methods and each.check))


def _fatigue(case: Case, results: Results) -> Iterator[NotChecked]:
    if case.varying_load_cases:
        if not case.fatigue:
            yield NotChecked(mode="fatigue", reason="Its loads vary in time. Add a [fatigue] table for its life.")
        if not turns(case):
            return
    if not case.static_load_cases or not _has_moving_parts(case):
        return
    entries = [entry for entry in case.hand if entry.is_fe_fatigue]
    if any(entry.parts is None for entry in entries):
        return
    if entries:
        parts = next(iter(results.load_cases.values())).parts
        if left := [f'"{part}"' for part in parts if not any(part in (entry.parts or ()) for entry in entries)]:
            yield NotChecked(mode="fatigue", reason=f"No fatigue check covers {listed(left)}.")
        return
    if turns(case):
        reason = "The part turns, so a steady load across it reverses its stress at every turn."
    else:
        reason = "The machine runs at a speed, so its loads may repeat."
    if checked := _checked_by_hand(results, _FATIGUE_METHODS):
        reason += f" Only {listed(checked)} is checked, by hand."
    elif any(result.members for result in results.load_cases.values()):
        reason += " Add a fatigue calculation on a cut."
    else:
        reason += " Add a hand entry with the method fe_fatigue."
    yield NotChecked(mode="fatigue", reason=reason)


def _resonance(case: Case, results: Results) -> Iterator[NotChecked]:
    if case.varying_load_cases:  # the response itself shows it
        return
    if _has_moving_parts(case) and not (results.frequency_margins or _checked_by_hand(results, _WHIRL_METHODS)):
        reason = "No natural frequency was compared with the speed: give modes and running_speed in [analysis]."
        yield NotChecked(mode="resonance", reason=reason)


def _steady_forces(case: Case, results: Results) -> Iterator[Caution]:
    """An undamped mode answers a force of frequency f with 1 / |1 - (f / fn)²| times its static deflection."""
    if case.varying_load_cases or not any(load.type in ("force", "remote", "bearing") for load in case.loads):
        return
    naturals = [mode.value for mode in results.modes if mode.value]
    if case.analysis.running_speed is not None and naturals:
        hertz = case.analysis.running_speed / math.tau
        most = max(1 / max(abs(1 - (hertz / natural) ** 2), 0.01) for natural in naturals)
        if most > NOTABLE_AMPLIFICATION:
            yield caution("amplified_force", speed=f"{60 * hertz:.4g}", times=f"{most:.{2 if most >= 2 else 3}g}")
    elif _has_moving_parts(case) and not turns(case):
        yield caution("steady_force")


def about_case_file(case: Case) -> list[Caution]:
    return [caution("case_file", words=each) for each in case.warnings]
