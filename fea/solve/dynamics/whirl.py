"""Natural frequencies under a spin Ω, in rad/s. Source: Genta, Dynamics of Rotating Systems, ch. 3-4 and 14.

From the ground, M ü + Ω G u̇ + K u = 0. A rotor is taken as rings about its axis, each of which tilts as a whole and
so is a gyroscope. From the rotor, M ü + 2 Ω C u̇ + (K − Ω² S) u = 0, with Coriolis' force and the centrifugal one.
"""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.solve.davidson import NEGLIGIBLE_EIGENVALUE, orthonormal
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.dynamics.ritz import Pencil

RINGS = 24, 6  # along the axis, and across it
WHIRLING = 0.1  # of a mode's kinetic energy: with less in the rings' sway and tilt, it is some other kind
CIRCULAR = 0.5  # of the way from a straight orbit to a circle
PARTING = 1e-7  # of a gyroscope in every ring's sway, which parts two whirls of one frequency
Rows = list[sp.csr_array]


@dataclass(frozen=True)
class Whirls:
    """The lowest first."""

    omegas: Floats
    shares: Floats  # of the kinetic energy, in the rings' sway and tilt
    turning: Floats  # from 1 for a forward circle to -1 for a backward one

    @property
    def senses(self) -> Ints:
        return np.where((self.shares > WHIRLING) & (np.abs(self.turning) > CIRCULAR), np.sign(self.turning), 0).astype(
            int
        )


class Gyroscope:
    """Ω G, on columns."""

    def __init__(self, particles: MassPoints, axis: Floats, through: Floats, speed: float) -> None:
        self.speed, (_, self.tilts, self.to_moment) = speed, _rings(particles, axis, through)

    def __matmul__(self, vectors: Floats) -> Floats:
        return self.speed * _gyroscopic(self.tilts, vectors)

    def resultants(self, velocities: Floats) -> Floats:
        """The force and the moment with which the rings resist each column."""
        moments = self.speed * self.to_moment @ np.vstack([each @ velocities for each in self.tilts])
        return np.vstack([0 * moments, moments])


class SpinningRotor:
    """On the `modes` at rest, which are columns, and on what their gyroscopic moments add to them."""

    def __init__(self, pencil: Pencil, particles: MassPoints, axis: Floats, through: Floats, modes: Floats) -> None:
        self.sways, self.tilts, _ = _rings(particles, axis, through)
        none = np.empty((len(modes), 0))
        free = (none, none) if pencil.free is None else orthonormal(pencil.free, pencil.mass, none, none)
        vectors, forces, new, self.sizes = none, none, modes, []
        for step in range(3):
            new, own = orthonormal(new - free[0] @ (free[1].T @ new), pencil.stiffness, vectors, forces)
            vectors, forces = np.hstack([vectors, new]), np.hstack([forces, own])
            self.sizes.append(vectors.shape[1])
            if step < 2 and new.size:
                loads = [
                    _gyroscopic(self.tilts, new) + PARTING * _gyroscopic(self.sways, new),
                    *[pencil.mass @ new] * step,
                ]
                new = pencil.solve(np.hstack(loads))
        self.mass = vectors.T @ (pencil.mass @ vectors)
        self.sways, self.tilts = ([each @ vectors for each in pair] for pair in (self.sways, self.tilts))

    def _modal(self, is_rough: bool) -> tuple[Floats, Floats, Floats, Floats]:
        """The frequencies at rest, and for shapes of unit mass: G, the energy of the rings, and their circulation."""
        count = self.sizes[-1 - is_rough]
        inverses, shapes = np.linalg.eigh(self.mass[:count, :count])
        real = inverses > NEGLIGIBLE_EIGENVALUE * inverses.max()
        shapes = shapes[:, real] / np.sqrt(inverses[real])
        sways, tilts = ([each[:, :count] @ shapes for each in pair] for pair in (self.sways, self.tilts))
        swaying, tilting = (1j * _gyroscopic(pair, np.eye(real.sum())) for pair in (sways, tilts))
        energy = np.vstack(sways).T @ np.vstack(sways) + np.vstack(tilts).T @ np.vstack(tilts) / 2
        return inverses[real] ** -0.5, tilting + PARTING * swaying, energy, swaying + tilting / 2

    def at(self, speed: float) -> Whirls:
        omegas, gyroscopic, *forms = self._modal(False)
        values, vectors = np.linalg.eigh(
            np.block([[0 * gyroscopic, np.diag(omegas)], [np.diag(omegas), speed * gyroscopic]])
        )
        return _whirls(values[len(omegas) :], vectors[len(omegas) :, len(omegas) :], *forms)

    def critical(self, is_rough: bool = False) -> Whirls:
        """The speeds that equal a frequency: K x = Ω² (M − i G) x. `is_rough` leaves out the last shapes."""
        omegas, gyroscopic, *forms = self._modal(is_rough)
        values, vectors = np.linalg.eigh((np.eye(len(omegas)) - gyroscopic) / np.outer(omegas, omegas))
        real = np.flatnonzero(values > NEGLIGIBLE_EIGENVALUE * values.max())[::-1]
        return _whirls(values[real] ** -0.5, vectors[:, real] / omegas[:, None], *forms)


def _whirls(omegas: Floats, vectors: Floats, energy: Floats, circulation: Floats) -> Whirls:
    vectors = vectors / np.linalg.norm(vectors, axis=0)
    shares, turning = (np.vecdot(vectors.T, (form @ vectors).T).real for form in (energy, circulation))
    return Whirls(omegas, shares, turning / shares.clip(min=1e-300))


def _gyroscopic(pair: Rows, vectors: Floats) -> Floats:
    first, second = pair
    return first.T @ (second @ vectors) - second.T @ (first @ vectors)


def _rings(particles: MassPoints, axis: Floats, through: Floats) -> tuple[Rows, Rows, Floats]:
    """Two rows for each ring's sway, times √mass; two for its tilt, times √(polar inertia); and what takes the rates
    of those to their moment at a unit spin."""
    first = np.linalg.svd(axis[None])[2][1]
    axes, masses = np.array([axis, first, np.cross(axis, first)]), particles.masses
    local = (particles.points - through) @ axes.T
    radii = np.linalg.norm(local[:, 1:], axis=1)
    along, out = (
        (values - values.min()) / (np.ptp(values) or 1) * count * (1 - 1e-9)
        for values, count in zip((local[:, 0], radii), RINGS, strict=True)
    )
    rings = np.where(particles.bodies < 0, -1 - along.astype(int) * RINGS[1] - out.astype(int), particles.bodies)
    rings = np.unique(rings, return_inverse=True)[1]
    summing = sp.csr_array((masses, (rings, np.arange(len(rings)))))
    totals = summing.sum(axis=1).clip(min=1e-300)
    arms = local[:, 1:] - (summing @ local[:, 1:] / totals[:, None])[rings]
    seconds = (summing @ (arms[:, :, None] * arms[:, None]).reshape(-1, 4)).reshape(-1, 2, 2)
    # The tilt is the slope of the displacement along the axis, by least squares.
    polar = np.sqrt(summing @ radii**2)
    slopes = (np.linalg.pinv(seconds, 1e-3, hermitian=True)[rings] @ arms[:, :, None])[..., 0] * polar[rings, None]

    def rows(weights: Floats, direction: Floats) -> sp.csr_array:
        return sp.csr_array(sp.kron(summing * weights, direction[None]) @ particles.rows)

    sways = [rows(totals[rings] ** -0.5, way) for way in axes[1:]]
    return sways, [rows(each, axis) for each in slopes.T], np.kron(axes[1:].T, polar)


def from_rotor(omegas: Floats, shapes: Floats, particles: MassPoints, spin: Floats) -> Floats:
    """As the rotor sees them, from modes of unit mass that have the stiffening of the spin's stress. 0 is unstable."""
    turn, count = np.cross(spin, np.eye(3)).T, len(omegas)
    softened = np.diag(omegas**2) + particles.form(shapes, turn @ turn)
    roots = np.linalg.eigvals(
        np.block([[np.zeros((count, count)), np.eye(count)], [-softened, -2 * particles.form(shapes, turn)]])
    )
    return np.sort(np.abs(roots.imag))[::2]
