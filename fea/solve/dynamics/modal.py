"""The equations of motion on a few modes: q̈ / ω² + E p + q = s a(t), with p = q̇ / ω for each mode.

Dampers at the mounts and gyroscopic moments couple the modes through E. Its complex modes part them again, and each of
those is one mass on a spring. Source: Chopra, Dynamics of Structures, ch. 14.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.arrays import Floats

LEAST_DAMPING = 1e-9  # so that an exact resonance gives a number


@dataclass(frozen=True)
class Poles:
    """One of each conjugate pair. A state holds q, less its static value, and then p."""

    omegas: Floats
    dampings: Floats
    states: np.ndarray  # (2 modes, poles)
    shares: np.ndarray  # (poles, patterns): the multiple of each state that follows the oscillator


@dataclass(frozen=True)
class RitzModes:
    """Shapes are columns of coordinates in a `RitzBasis`."""

    omegas: Floats
    residuals: Floats
    shapes: Floats
    shares: Floats  # (modes, patterns): the static response of each
    softening: Floats  # (coordinates, patterns): what stress stiffening adds to the static response
    to_acceleration: Floats  # from an excess of displacement to the acceleration whose inertia holds it there
    damping: Floats  # (modes, modes), of critical
    gyroscopic: Floats  # likewise, times q̇
    dragged: Floats  # (coordinates, modes): the static response of all other modes to the dampers' force, for each p

    @property
    def dampings(self) -> Floats:
        return np.diag(self.damping).clip(min=LEAST_DAMPING)

    def coupling(self, spin: float = 1.0) -> Floats:
        """E, at this multiple of the speed."""
        return 2 * self.damping + spin * self.gyroscopic * self.omegas

    @property
    def to_excess(self) -> Floats:
        """From a state to the displacement beyond the static one."""
        return np.hstack([self.shapes, self.dragged])

    def to_resultant(self, momenta: Floats, precession: Floats, spin: float = 1.0) -> Floats:
        """From a state to the resultant of its inertia. Those of the basis's acceleration and velocity are given."""
        inertia = momenta @ self.shapes * self.omegas**2
        return np.hstack([inertia, inertia @ self.coupling(spin) + spin * precession @ self.shapes * self.omegas])

    @cached_property
    def poles(self) -> Poles:
        count, rates, coupling = len(self.omegas), np.diag(self.omegas), self.coupling()
        if np.count_nonzero(coupling - np.diag(np.diag(coupling))):
            roots, states = np.linalg.eig(np.block([[0 * rates, rates], [-rates, -rates @ coupling]]))
            upper = np.argsort(roots.imag)[count:]
            roots, states = roots[upper], states[:, upper]
        else:
            roots = self.omegas * (1j * np.sqrt(1 - self.dampings**2) - self.dampings)
            states = np.vstack([np.eye(count), np.diag(roots / self.omegas)])
        loads, omegas = np.vstack([0 * self.shares, rates @ self.shares]), np.abs(roots)
        shares = 2 * np.linalg.solve(np.hstack([states, states.conj()]), loads)[:count] / omegas[:, None]
        return Poles(omegas, (-roots.real / omegas).clip(min=LEAST_DAMPING), states, shares)

    def settled(self, omega: float, loads: np.ndarray, spin: float = 1.0) -> np.ndarray:
        """The complex state under harmonic loads, one for each pattern."""
        ratios, static = omega / self.omegas, self.shares @ loads
        coupling = self.coupling(spin) + LEAST_DAMPING * np.eye(len(ratios))
        moved = np.linalg.solve(np.diag(1 - ratios**2) + 1j * coupling * ratios, static)
        return np.append(moved - static, 1j * ratios * moved)
