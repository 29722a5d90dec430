"""A modal response at instants that are close enough together for no peak to hide between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fea.arrays import Floats
from fea.solve.dynamics.modal import RitzModes
from fea.solve.dynamics.ritz import RitzBasis
from fea.solve.dynamics.signals import Forcing, Polyline
from fea.solve.dynamics.timeline import BESIDE, MOST_STEPS, Timeline, timeline_of

MISSED = 5e-4  # of the largest response: what may lie between two instants
LOST = 4e-3  # of the mean square velocity: what free vibration that is too quick for the instants may hold
MOST_PIECES = 16  # of one step, in one pass: free vibration may die away within it
AT_ONCE = 30_000  # numbers, so that they stay in the cache
QUIET = 1e-3, 0.05  # of the largest response: free vibration that is not worth following, and where it is left
FOLLOWED = 2, 200  # periods of it after a history: the least, and the most in which it is awaited to die away


@dataclass(frozen=True)
class Sampled:
    """A row for each instant."""

    modes: RitzModes
    factors: Floats  # on each pattern
    states: Floats  # of the modes
    ringing: Floats  # the amplitude of each pole's free vibration

    @cached_property
    def excess(self) -> Floats:
        """The displacement beyond the static one, in the coordinates of the basis."""
        return self.states @ self.modes.to_excess.T + self.factors @ self.modes.softening.T

    def moved(self, basis: RitzBasis) -> Floats:
        """The whole of it."""
        return self.excess + self.factors @ basis.statics.T


def sampled(modes: RitzModes, forcings: Sequence[Forcing], timeline: Timeline, times: Floats) -> Sampled:
    factors, poles = np.zeros((len(times), modes.shares.shape[1])), modes.poles
    parts, ringing = np.zeros((2, len(poles.omegas), len(times))), np.zeros((len(poles.omegas), len(times)))
    for forcing, rate in zip(forcings, timeline.rates, strict=True):
        own = rate * times
        factors += np.outer(forcing.signal.at(own), forcing.weights)
        for first in range(0, len(poles.omegas), count := AT_ONCE // len(times) + 1):
            rows = slice(first, first + count)
            shares, dampings = (poles.shares[rows] @ forcing.weights)[:, None], poles.dampings[rows, None]
            found, damped = forcing.signal.driving(own, poles.omegas[rows, None], dampings), np.sqrt(1 - dampings**2)
            amount = shares * ((dampings + 1j * damped) * found.excess + found.rate)
            parts[0, rows] += amount.real
            parts[1, rows] += amount.imag
            ringing[rows] += abs(shares) * damped * found.ringing
    states = parts.reshape(-1, len(times)).T @ np.hstack([poles.states.real, -poles.states.imag]).T
    return Sampled(modes, factors, states, ringing.T)


def pole_sizes(modes: RitzModes, metric: Floats) -> Floats:
    shapes = (modes.to_excess @ modes.poles.states).T
    return np.hypot(norms(shapes.real, metric), norms(shapes.imag, metric))


@dataclass(frozen=True)
class Ringing:
    """The free vibration that is left when a history ends."""

    end: float  # s, from its start
    shares: Floats  # of the largest response, by pole
    omegas: Floats
    decays: Floats  # 1 / s

    @property
    def lasts(self) -> float:
        """For so long it may still give a peak, or a cycle that counts."""
        periods, dying = 2 * np.pi / self.omegas, np.log(self.shares.clip(min=1e-300) / QUIET[1]) / self.decays
        times = np.maximum(FOLLOWED[0] * periods, np.where(dying < FOLLOWED[1] * periods, dying, 0))
        return float(times[self.shares > QUIET[0]].max(initial=0))

    def build_up(self, every: float) -> float:
        """The most that all earlier strokes can add to one, as a share of it, if they come so often."""
        return float((self.shares * np.exp(-self.decays * (every - self.end)) / -np.expm1(-self.decays * every)).sum())


def left_ringing(
    basis: RitzBasis, modes: RitzModes, forcings: Sequence[Forcing], timeline: Timeline, moved: Floats
) -> Ringing:
    """`moved` is the response at some instants."""
    once = [isinstance(its.signal, Polyline) and not its.signal.repeats for its in forcings]
    alone = [replace(its, weights=its.weights * is_once) for its, is_once in zip(forcings, once, strict=True)]
    ringing, poles = sampled(modes, alone, timeline, np.array([timeline.end])).ringing[0], modes.poles
    shares = np.zeros(len(ringing))
    for metric in (basis.strain, basis.mass):
        sizes = ringing * pole_sizes(modes, metric)
        shares = np.maximum(shares, sizes / sizes.max(initial=norms(moved, metric).max() or 1e-100))
    return Ringing(timeline.duration, shares, poles.omegas, poles.omegas * poles.dampings)


def norms(rows: Floats, metric: Floats) -> Floats:
    return np.sqrt(np.abs(np.vecdot(rows @ metric, rows)))


def velocity_steps(rows: Floats, times: Floats) -> Floats:
    """Rows whose squares add up to the mean square velocity. A jump of the static correction is no motion."""
    steps, duration = np.diff(times), times[-1] - times[0]
    return np.diff(rows, axis=0) / np.sqrt(np.where(steps > 3 * BESIDE * duration, steps, np.inf) * duration)[:, None]


def resolved(
    basis: RitzBasis, modes: RitzModes, forcings: Sequence[Forcing], timeline: Timeline
) -> tuple[Floats, Sampled, float]:
    """The instants, the response at them, and the share of a peak that they may miss. They go on while it rings.

    A sine of amplitude A rises at most A (ω Δt)² / 8 above a chord. It is measured by strain and by displacement.
    """
    metrics, poles = (basis.strain, basis.mass), modes.poles
    sizes = [pole_sizes(modes, metric) for metric in metrics]
    few = sampled(modes, forcings, timeline, timeline.times[:: len(timeline.times) // 200 + 1])
    later = left_ringing(basis, modes, forcings, timeline, few.moved(basis)).lasts
    times = timeline_of([its.signal for its in forcings], later).times if later else timeline.times
    while True:
        found, steps = sampled(modes, forcings, timeline, times), np.diff(times)
        moved, angles = found.moved(basis), np.outer(steps, poles.omegas) ** 2
        misses = np.zeros(len(steps))
        for metric, size in zip(metrics, sizes, strict=True):
            largest = max(norms(moved, metric).max(), 1e-100)
            misses = np.maximum(
                misses, np.linalg.norm(found.ringing[:-1] * size * np.minimum(angles / 8, 2), axis=1) / largest
            )
        metered = times.clip(max=timeline.end)
        lasting = np.minimum(np.diff(metered)[:, None], 0.5 / (poles.dampings * poles.omegas)) / timeline.duration
        lost = ((found.ringing[:-1] * sizes[1] * poles.omegas) ** 2 / 2 * np.minimum(angles / 12, 1) * lasting).sum(
            axis=1
        )
        lost /= max((norms(velocity_steps(moved, metered), basis.mass) ** 2).sum() + lost.sum(), 1e-300)
        excess = np.maximum(misses / MISSED, lost * len(lost) / LOST * (lost.sum() > LOST))
        pieces = np.where(excess > 1, np.ceil(np.sqrt(excess)).clip(2, MOST_PIECES), 1).astype(int)
        pieces[steps < 10 * BESIDE * timeline.duration] = 1
        if pieces.sum() > MOST_STEPS:
            pieces = np.minimum(pieces, 2)
        if pieces.max() == 1 or pieces.sum() > MOST_STEPS:
            return times, found, float(max(misses.max(), lost.sum() / 4))
        within = np.arange(pieces.sum()) - np.repeat(np.cumsum(pieces) - pieces, pieces)
        times = np.append(np.repeat(times[:-1], pieces) + within * np.repeat(steps / pieces, pieces), times[-1])
