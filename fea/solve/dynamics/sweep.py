"""The settled response to harmonic loads at other speeds, as in a slow run-up."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats
from fea.solve.dynamics.response import SWEPT, Response
from fea.solve.dynamics.signals import Forcing, Harmonic

STEPS = 200
AT_PEAK = np.array([0, 0.5, 1, 1.6, 2.5, 4])  # dampings from a resonance


@dataclass(frozen=True)
class SpeedSweep:
    frequency: float  # of the lowest load, in Hz
    ratios: Floats  # to the case's own speed
    amplitudes: Floats
    floor_forces: Floats


def swept(response: Response, statics: Floats, forcings: Sequence[Forcing], moved: Floats) -> SpeedSweep | None:
    """All frequencies and any spin change together, and the amplitudes add. `moved` is (points, 3, coordinates)."""
    modes = response.modes
    signals = [(its.signal, its.weights) for its in forcings if isinstance(its.signal, Harmonic)]
    if not signals:
        return None
    frequencies = np.unique([signal.frequency for signal, _ in signals])
    near, peaks = 1 + np.outer(modes.dampings.clip(min=1e-3), np.append(AT_PEAK, -AT_PEAK)), np.empty(0)
    for omega in 2 * np.pi * frequencies:
        inverses = np.linalg.eigvalsh(np.diag(modes.omegas**-2.0) - 1j * modes.gyroscopic / omega)[::-1]
        peaks = np.append(peaks, near / np.sqrt(inverses.clip(min=1e-300))[:, None] / omega)
    ratios = np.unique(np.append(np.linspace(0, SWEPT, STEPS + 1)[1:], peaks[(peaks > 0) & (peaks < SWEPT)]))
    amplitudes, forces = np.zeros((len(ratios), len(moved))), np.zeros(len(ratios))
    for frequency in frequencies:
        loads: np.ndarray = np.sum(
            [
                np.outer(ratios ** (2 * its.is_unbalance), weights * np.exp(1j * its.phase))
                for its, weights in signals
                if its.frequency == frequency
            ],
            axis=0,
        )
        states = np.array(
            [modes.settled(2 * np.pi * frequency * at, own, at) for at, own in zip(ratios, loads, strict=True)]
        )
        whole = loads @ (statics + modes.softening).T + states @ modes.to_excess.T
        amplitudes += _longest_axis(np.einsum("pic,sc->spi", moved, whole, optimize=True))
        inertias = [
            modes.to_resultant(response.momenta, 0 * response.momenta, at) @ own
            for at, own in zip(ratios, states, strict=True)
        ]
        forces += _longest_axis((loads @ response.resultants.T + inertias)[:, :3])
    return SpeedSweep(float(frequencies[0]), ratios, amplitudes.max(axis=1), forces)


def _longest_axis(orbit: Floats) -> Floats:
    """Half that of the ellipse Re(z exp(i θ)), for complex vectors z."""
    return np.sqrt(((np.abs(orbit) ** 2).sum(axis=-1) + np.abs((orbit**2).sum(axis=-1))) / 2)
