"""Factors a(t) on loads, and the exact response of one mode to each: ÿ + 2 ζ ω ẏ + ω² y = ω² a. In s and rad/s.

ω and ζ are columns. No time step enters the response, so it can be asked for at any times.
Source: Chopra, Dynamics of Structures, ch. 3-5.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.linalg

from fea.arrays import Floats


@dataclass(frozen=True)
class Oscillation:
    """A row for each mode, and a column for each time."""

    excess: Floats  # y − a: what inertia adds to the static response
    rate: Floats  # ẏ / ω
    ringing: Floats  # the amplitude of its free vibration


@dataclass(frozen=True)
class Harmonic:
    """cos(2π frequency t + phase), settled."""

    frequency: float
    phase: float
    is_unbalance: bool = False  # it grows as the square of the speed

    @property
    def period(self) -> float:
        return 1 / self.frequency

    def at(self, times: Floats) -> Floats:
        return np.cos(2 * np.pi * self.frequency * times + self.phase)

    def driving(self, times: Floats, omega: Floats, damping: Floats) -> Oscillation:
        ratio = 2 * np.pi * self.frequency / omega
        turning = np.exp(1j * (2 * np.pi * self.frequency * times + self.phase))
        moved = turning / (1 - ratio**2 + 2j * damping * ratio)
        return Oscillation((moved - turning).real, -ratio * moved.imag, np.zeros(moved.shape))


@dataclass(frozen=True, eq=False)
class Polyline:
    """Straight between its points. Unless it `repeats`, it is 0 before the first, and holds after the last."""

    times: Floats
    values: Floats
    repeats: bool

    @property
    def period(self) -> float | None:
        return float(self.times[-1] - self.times[0]) if self.repeats else None

    @cached_property
    def _segments(self) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """The start, first value and slope of each, and how much the value and the slope jump at that start."""
        times, values = self.times, self.values
        rows = np.flatnonzero(np.diff(times) > 0)
        starts, firsts, lasts = times[rows], values[rows], values[rows + 1]
        slopes = (lasts - firsts) / (times[rows + 1] - starts)
        if self.repeats:
            return starts, firsts, slopes, firsts - np.roll(lasts, 1), slopes - np.roll(slopes, 1)
        starts, firsts, slopes = np.append(starts, times[-1]), np.append(firsts, values[-1]), np.append(slopes, 0)
        return starts, firsts, slopes, firsts - np.append(0, lasts), np.diff(slopes, prepend=0)

    @property
    def corners(self) -> Floats:
        return self._segments[0]

    @property
    def jumps(self) -> Floats:
        return self.corners[self._segments[3] != 0]

    def _located(self, times: Floats) -> tuple[np.ndarray, Floats, np.ndarray]:
        """The segment of each time, the time since its start, and whether the signal has begun."""
        if self.period:
            times = self.times[0] + (times - self.times[0]) % self.period
        rows = np.searchsorted(self.corners, times, side="right") - 1
        return rows, (times - self.corners[rows]).clip(min=0), rows >= 0

    def at(self, times: Floats) -> Floats:
        (rows, since, begun), (_, firsts, slopes, _, _) = self._located(times), self._segments
        return (firsts[rows] + slopes[rows] * since) * begun

    def driving(self, times: Floats, omega: Floats, damping: Floats) -> Oscillation:
        """On each segment y = a − 2 ζ ȧ / ω + Re(z exp(λ t)), and z jumps at each corner to keep y and ẏ whole."""
        starts, _, slopes, steps, kinks = self._segments
        root = omega * (1j * np.sqrt(1 - damping**2) - damping)
        real = 2 * damping * kinks / omega - steps
        kicks = real + 1j * (kinks + root.real * real) / root.imag
        # Each z is the last one, decayed, plus its kick: a system with two diagonals.
        decays = np.pad(-np.exp(root * np.diff(starts)), ((0, 0), (0, 1))).ravel()
        free = scipy.linalg.lapack.ztbtrs([np.ones(len(decays)), decays], kicks.reshape(-1, 1), uplo="L", diag="U")[0]
        free = free.reshape(kicks.shape)
        if self.period:
            left = free[:, -1:] * np.exp(root * (self.times[-1] - starts[-1])) / -np.expm1(root * self.period)
            free += left * np.exp(root * (starts - starts[0]))
        rows, since, begun = self._located(times)
        gaps, which = np.unique(since.round(14), return_inverse=True)  # few, where the steps are even
        now = free[:, rows] * np.exp(root * gaps)[:, which] * begun
        creeping = slopes[rows] * begun / omega
        return Oscillation(now.real - 2 * damping * creeping, (root / omega * now).real + creeping, abs(now))

    def rectified(self) -> "Polyline":
        """Its size, without its sign."""
        rows = np.flatnonzero(self.values[:-1] * self.values[1:] < 0)
        zeros = self.times[rows] - self.values[rows] * np.diff(self.times)[rows] / np.diff(self.values)[rows]
        return Polyline(np.insert(self.times, rows + 1, zeros), np.insert(abs(self.values), rows + 1, 0), self.repeats)


Signal = Harmonic | Polyline


@dataclass(frozen=True, eq=False)
class Forcing:
    """A signal, and the multiple of each load pattern that follows it."""

    signal: Signal
    weights: Floats
