"""The settled response to harmonic loads at other speeds, as in a slow run-up."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats
from fea.solve.dynamics.response import SWEPT
from fea.solve.dynamics.ritz import RitzModes
from fea.solve.dynamics.signals import Forcing, Harmonic, amplification

STEPS = 200
AT_PEAK = np.array([0, 0.5, 1, 1.6, 2.5, 4])  # dampings from a resonance


@dataclass(frozen=True)
class SpeedSweep:
    frequency: float  # of the lowest load, in Hz
    ratios: Floats  # to the case's own speed
    amplitudes: Floats
    floor_forces: Floats


def swept(
    modes: RitzModes, statics: Floats, forcings: Sequence[Forcing], moved: Floats, resultants: Floats, momenta: Floats
) -> SpeedSweep | None:
    """All frequencies change together, and their amplitudes add. `moved` is (points, 3, coordinates)."""
    signals = [(its.signal, its.weights) for its in forcings if isinstance(its.signal, Harmonic)]
    if not signals:
        return None
    frequencies = np.unique([signal.frequency for signal, _ in signals])
    near = 1 + np.outer(modes.dampings.clip(min=1e-3), np.append(AT_PEAK, -AT_PEAK))
    peaks = np.multiply.outer(1 / (2 * np.pi * frequencies), modes.omegas[:, None] * near).ravel()
    ratios = np.unique(np.append(np.linspace(0, SWEPT, STEPS + 1)[1:], peaks[(peaks > 0) & (peaks < SWEPT)]))
    amplitudes, forces = np.zeros((len(ratios), len(moved))), np.zeros(len(ratios))
    for frequency in frequencies:
        loads = sum(
            np.outer(ratios ** (2 * its.is_unbalance), weights * np.exp(1j * its.phase))
            for its, weights in signals
            if its.frequency == frequency
        )
        speeds = 2 * np.pi * frequency * ratios[:, None]
        gains, shares = amplification(speeds / modes.omegas, modes.dampings), loads @ modes.shares.T
        whole = loads @ (statics + modes.softening).T + ((gains - 1) * shares) @ modes.shapes.T
        amplitudes += _longest_axis(np.einsum("pic,sc->spi", moved, whole, optimize=True))
        forces += _longest_axis(
            loads @ resultants[:3].T + (speeds**2 * gains * shares) @ (momenta[:3] @ modes.shapes).T
        )
    return SpeedSweep(float(frequencies[0]), ratios, amplitudes.max(axis=1), forces)


def _longest_axis(orbit: Floats) -> Floats:
    """Half that of the ellipse Re(z exp(i θ)), for complex vectors z."""
    return np.sqrt(((np.abs(orbit) ** 2).sum(axis=-1) + np.abs((orbit**2).sum(axis=-1))) / 2)
