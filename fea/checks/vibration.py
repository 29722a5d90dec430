"""Steady vibration: its velocity against what is allowed, and the resonances that lie near the speed or below it."""

from collections.abc import Iterator

import numpy as np

from fea.case import Case
from fea.cautions import caution
from fea.checks.findings import Finding, judge
from fea.results.model import Check, NotChecked, Results
from fea.results.vibration import SpeedCurve
from fea.words import place

NEAR = 0.1  # of the speed: a real frame's frequencies are seldom known better
NOTABLE = 1.5  # times the amplitude at the running speed


def check_vibration(case: Case, results: Results) -> Iterator[Finding]:
    allowed = case.analysis.allowed_velocity
    for name, found in ((name, its.vibration) for name, its in results.load_cases.items() if its.vibration):
        if allowed:
            velocity = found.velocity_rms
            low, high = (allowed / end if end else None for end in (velocity.high, velocity.low))
            where = f"'{velocity.part}' at {place(velocity.at)}"
            detail = f"It is {velocity.value:.3g} mm/s, in {where}; {allowed:.3g} mm/s is allowed."
            yield Check(
                name=f"Vibration velocity in {name}",
                outcome="pass" if velocity.high == 0 else judge(low, high, 1),
                detail=detail,
            )
        if found.speed_curve:
            yield from _resonances(name, found.speed_curve)


def _resonances(name: str, curve: SpeedCurve) -> Iterator[Finding]:
    ratios, amplitudes = np.divide(curve.frequency, curve.running), np.array(curve.amplitude)
    if not (running := np.interp(1, ratios, amplitudes)):
        return
    near = np.where(np.abs(ratios - 1) <= NEAR + 1e-6, amplitudes, 0)
    if near.max() > NOTABLE * running:
        yield caution("near_resonance", case=name, share=f"{100 * NEAR:g}", times=f"{near.max() / running:.3g}")
    below = np.where(ratios < 1, amplitudes, 0)
    if below.max() > NOTABLE * running and below.argmax() > 0:
        reason = (
            f'On its way to speed, load case "{name}" passes a resonance at {curve.frequency[below.argmax()]:.4g} Hz. '
            f"If it lingers there its amplitude reaches {below.max():.3g} mm, and that stress is not judged."
        )
        yield NotChecked(mode="resonance", aspect="resonance_on_the_way_to_speed", reason=reason)
