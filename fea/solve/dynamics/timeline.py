"""The stretch of time that shows a whole response, and the instants that its loads alone need."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import numpy as np

from fea.arrays import Floats
from fea.errors import InputError
from fea.solve.dynamics.signals import Harmonic, Polyline, Signal

MOST_STEPS = 1_500_000
PER_CYCLE = 128  # the nearest misses a sine's peak by 0.03 %
BESIDE = 1e-10  # of the duration: how far on each side of a jump it is looked at
LOCKED = 16  # two periods keep step if so many of the longer hold a whole number of the shorter
# By the number of unrelated speeds: the cycles of the fastest, and the largest whole numbers that may relate them.
SWEEPS = {2: (400, 200), 3: (2000, 48), 4: (4000, 16)}


@dataclass(frozen=True)
class Timeline:
    """Signals whose periods are unrelated meet in every phase, sooner or later. So that they do within the duration,
    each is read at `rates` times the time. That changes no response, but only which instants coincide."""

    start: float
    end: float
    is_periodic: bool
    rates: Floats
    times: Floats
    error: float  # the share of a peak that may lie between the times

    @property
    def duration(self) -> float:
        return self.end - self.start


def timeline_of(signals: Sequence[Signal], afterwards: float = 0.0) -> Timeline:
    """Its times go on for so long `afterwards`. Raises InputError if it would take too many instants."""
    rates: Floats = np.ones(len(signals))
    error = 0.0
    if once := [each for each in signals if isinstance(each, Polyline) and not each.repeats]:
        start, end = min(each.times[0] for each in once), max(each.times[-1] for each in once)
    else:
        start, (end, rates, error) = 0.0, _whole_cycle([each.period or 0.0 for each in signals])
    given, end = end, end + afterwards
    fastest = max(
        (its.frequency * rate for its, rate in zip(signals, rates, strict=True) if isinstance(its, Harmonic)), default=0
    )
    count = math.ceil(PER_CYCLE * fastest * (end - start) - 1e-6) + 1
    if once and count > MOST_STEPS / 2:
        raise InputError(
            f"the history spans {fastest * (end - start):.3g} cycles of a harmonic load, and at most "
            f"{MOST_STEPS // (2 * PER_CYCLE):,} can be followed: shorten it"
        )
    times, gap = [np.linspace(start, end, max(min(count, MOST_STEPS // 2), 2))], BESIDE * (end - start)
    for signal, rate in zip(signals, rates, strict=True):
        if isinstance(signal, Polyline):
            jumps = _tiled(signal.jumps, signal, start * rate, end * rate) / rate
            times += [_tiled(np.setdiff1d(signal.corners, signal.jumps), signal, start * rate, end * rate) / rate]
            times += [jumps - gap, jumps + gap]
    every = np.unique(np.concatenate(times))
    every = every[(every >= start - 2 * gap) & (every <= end + 2 * gap)]
    missed = min((np.pi * fastest * (end - start) / (len(times[0]) - 1)) ** 2 / 2, 1.0)
    return Timeline(float(start), float(given), not once, rates, every, error + missed)


def _tiled(times: Floats, signal: Polyline, start: float, end: float) -> Floats:
    if not signal.period:
        return times
    first, last = ((each - signal.times[0]) / signal.period for each in (start, end))
    if (last - first) * len(times) > MOST_STEPS / 2:
        raise InputError(
            f"a history must repeat {last - first:.0f} times to span the other loads, which is over "
            f"{MOST_STEPS // 2:,} instants: give it fewer rows, or put those loads in a load case of their own"
        )
    return (signal.period * np.arange(math.floor(first), math.ceil(last) + 1)[:, None] + times).ravel()


def _whole_cycle(periods: list[float]) -> tuple[float, Floats, float]:
    """Its duration, the rates and the error."""
    common: list[float] = []  # the period of each set of signals that keep step
    sets = np.empty(len(periods), dtype=int)
    for row in np.argsort(periods)[::-1]:
        for number, whole in enumerate(common):
            ratio = Fraction(whole / periods[row]).limit_denominator(LOCKED)
            if abs(ratio - whole / periods[row]) < 1e-6:
                common[number], sets[row] = whole * ratio.denominator, number
                break
        else:
            sets[row], common = len(common), [*common, periods[row]]
    if len(common) == 1:
        return common[0], np.ones(len(periods)), 0.0
    if len(common) not in SWEEPS:
        raise InputError(f"its loads have {len(common)} unrelated frequencies, and {max(SWEEPS)} is the most")
    cycles, reach = SWEEPS[len(common)]
    duration = max(common) * math.ceil(cycles * min(common) / max(common))
    exact = duration / np.array(common)
    counts, relation = _unrelated(exact, reach)
    return duration, (counts / exact)[sets], (np.pi / relation) ** 2 / 2


def _unrelated(exact: Floats, reach: int) -> tuple[Floats, float]:
    """Whole numbers near these, and the length of the shortest k with k · counts = 0. Phases are missed by π / |k|."""
    random, best = np.random.default_rng(0), (np.round(exact), 0.0)
    factors = np.array([each for each in product(range(-reach, reach + 1), repeat=len(exact) - 1) if any(each)])
    for trial in range(60):
        counts = np.round(exact + (trial > 0) * random.uniform(-1, 1, len(exact)) * exact * 4e-3).clip(min=1)
        last, left = np.divmod(factors @ counts[:-1], counts[-1])
        shortest = np.hypot(np.linalg.norm(factors, axis=1), last)[left == 0].min(initial=reach)
        best = max(best, (counts, float(shortest)), key=lambda each: each[1])
        if shortest >= reach:
            break
    return best
