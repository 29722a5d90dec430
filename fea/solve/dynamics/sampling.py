"""A modal response at instants that are close enough together for no peak to hide between them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats
from fea.solve.dynamics.ritz import RitzBasis, RitzModes
from fea.solve.dynamics.signals import Forcing
from fea.solve.dynamics.timeline import BESIDE, MOST_STEPS, Timeline

MISSED = 5e-4  # of the largest response: what may lie between two instants
LOST = 4e-3  # of the mean square velocity: what free vibration that is too quick for the instants may hold
MOST_PIECES = 16  # of one step, in one pass: free vibration may die away within it


@dataclass(frozen=True)
class Sampled:
    """A row for each instant."""

    factors: Floats  # on each pattern
    excess: Floats  # the displacement beyond the static one, in the coordinates of the basis
    inertia: Floats  # minus the acceleration, likewise
    ringing: Floats  # the amplitude of each mode's free vibration


def sampled(modes: RitzModes, forcings: Sequence[Forcing], timeline: Timeline, times: Floats) -> Sampled:
    factors = np.zeros((len(times), modes.shares.shape[1]))
    excess, inertia, ringing = np.zeros((3, len(modes.omegas), len(times)))
    for forcing, rate in zip(forcings, timeline.rates, strict=True):
        own = rate * times
        factors += np.outer(forcing.signal.at(own), forcing.weights)
        for row, share in enumerate(modes.shares @ forcing.weights):
            found = forcing.signal.driving(own, modes.omegas[row], modes.dampings[row])
            excess[row] += share * found.excess
            inertia[row] += share * modes.omegas[row] ** 2 * found.inertia
            ringing[row] += abs(share) * found.ringing
    return Sampled(
        factors, excess.T @ modes.shapes.T + factors @ modes.softening.T, inertia.T @ modes.shapes.T, ringing.T
    )


def norms(rows: Floats, metric: Floats) -> Floats:
    return np.sqrt(np.abs(np.vecdot(rows @ metric, rows)))


def velocity_steps(rows: Floats, times: Floats) -> Floats:
    """Rows whose squares add up to the mean square velocity. A jump of the static correction is no motion."""
    steps, duration = np.diff(times), times[-1] - times[0]
    return np.diff(rows, axis=0) / np.sqrt(np.where(steps > 3 * BESIDE * duration, steps, np.inf) * duration)[:, None]


def resolved(
    basis: RitzBasis, modes: RitzModes, forcings: Sequence[Forcing], timeline: Timeline
) -> tuple[Floats, Sampled, float]:
    """The instants, the response at them, and the share of a peak that they may miss.

    A sine of amplitude A rises at most A (ω Δt)² / 8 above a chord. It is measured by strain and by displacement.
    """
    times, metrics = timeline.times, (basis.strain, basis.mass)
    sizes = [norms(modes.shapes.T, metric) for metric in metrics]
    while True:
        found, steps = sampled(modes, forcings, timeline, times), np.diff(times)
        moved, angles = found.excess + found.factors @ basis.statics.T, np.outer(steps, modes.omegas) ** 2
        misses = np.zeros(len(steps))
        for metric, size in zip(metrics, sizes, strict=True):
            largest = max(norms(moved, metric).max(), (found.ringing * size).max(initial=0), 1e-300)
            misses = np.maximum(
                misses, np.linalg.norm(found.ringing[:-1] * size * np.minimum(angles / 8, 2), axis=1) / largest
            )
        lasting = np.minimum(steps[:, None], 0.5 / (modes.dampings * modes.omegas)) / timeline.duration
        lost = ((found.ringing[:-1] * sizes[1] * modes.omegas) ** 2 / 2 * np.minimum(angles / 12, 1) * lasting).sum(
            axis=1
        )
        lost /= max((norms(velocity_steps(moved, times), basis.mass) ** 2).sum() + lost.sum(), 1e-300)
        excess = np.maximum(misses / MISSED, lost * len(lost) / LOST * (lost.sum() > LOST))
        pieces = np.where(excess > 1, np.ceil(np.sqrt(excess)).clip(2, MOST_PIECES), 1).astype(int)
        pieces[steps < 10 * BESIDE * timeline.duration] = 1
        if pieces.sum() > MOST_STEPS:
            pieces = np.minimum(pieces, 2)
        if pieces.max() == 1 or pieces.sum() > MOST_STEPS:
            return times, found, float(max(misses.max(), lost.sum() / 4))
        within = np.arange(pieces.sum()) - np.repeat(np.cumsum(pieces) - pieces, pieces)
        times = np.append(np.repeat(times[:-1], pieces) + within * np.repeat(steps / pieces, pieces), times[-1])
