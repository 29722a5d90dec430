"""A structure's mass as particles, for the forces of a spin, which its mass matrix alone does not give."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints


@dataclass(frozen=True)
class MassPoints:
    masses: Floats
    points: Floats
    rows: sp.csr_array  # the three displacements of each, from the unknowns
    bodies: Ints  # the rigid body that each is in, or -1

    @staticmethod
    def of_continuum(masses: Floats, nodes: Floats, elements: Ints, shapes: Floats, per_node: int = 3) -> "MassPoints":
        """(elements, points) masses at the points where the shape functions have these values."""
        values = np.broadcast_to(shapes, (len(elements), *shapes.shape))
        columns = np.broadcast_to(elements[:, None], values.shape).ravel()
        weights = sp.csr_array(
            (values.ravel(), columns, shapes.shape[1] * np.arange(masses.size + 1)), (masses.size, len(nodes))
        )
        return MassPoints(
            masses.ravel(),
            weights @ nodes,
            sp.kron(weights, sp.eye_array(3, per_node), format="csr"),
            np.full(masses.size, -1),
        )

    @staticmethod
    def of_bodies(masses: Floats, centres: Floats, seconds: Floats, rows: sp.csr_array) -> "MassPoints":
        """Six for each, with its second moments ∫ r ⊗ r dm. `rows` gives each one's translation and rotation."""
        sizes, axes = np.linalg.eigh(seconds)
        arms = (axes * np.sqrt(3 * sizes.clip(min=0) / masses[:, None].clip(min=1e-300))[:, None]).mT
        arms = np.concatenate([arms, -arms], axis=1)
        levers = np.concatenate(
            [np.broadcast_to(np.eye(3), (*arms.shape, 3)), np.cross(arms[..., None, :], np.eye(3))], axis=3
        )
        count = len(masses)
        carry = sp.bsr_array(
            (levers.reshape(count, 18, 6), np.arange(count), np.arange(count + 1)), (18 * count, 6 * count)
        )
        return MassPoints(
            np.repeat(masses / 6, 6),
            (centres[:, None] + arms).reshape(-1, 3),
            sp.csr_array(carry @ rows),
            np.arange(count).repeat(6),
        )

    @staticmethod
    def of_body(mass: float, centre: Sequence[float], inertia: Sequence[float], rows: sp.csr_array) -> "MassPoints":
        """With moments of inertia about x, y and z."""
        return MassPoints.of_bodies(
            np.array([mass]), np.array([centre]), np.diag(sum(inertia) / 2 - np.array(inertia))[None], rows
        )

    @staticmethod
    def joined(groups: Sequence["MassPoints"]) -> "MassPoints":
        starts = np.cumsum([0, *(each.bodies.max(initial=-1) + 1 for each in groups)])
        return MassPoints(
            np.concatenate([each.masses for each in groups]),
            np.concatenate([each.points for each in groups]),
            sp.vstack([each.rows for each in groups], format="csr"),
            np.concatenate(
                [
                    np.where(each.bodies < 0, -1, each.bodies + start)
                    for each, start in zip(groups, starts, strict=False)
                ]
            ),
        )

    def within(self, basis: sp.csr_array) -> "MassPoints":
        return MassPoints(self.masses, self.points, sp.csr_array(self.rows @ basis), self.bodies)

    def form(self, vectors: Floats, matrix: Floats) -> Floats:
        """Σ m uᵢ · matrix uⱼ, for columns of unknowns."""
        moved = (self.rows @ vectors).reshape(len(self.masses), 3, -1)
        return np.tensordot(self.masses[:, None, None] * moved, matrix @ moved, ((0, 1), (0, 1)))

    @property
    def centre(self) -> Floats:
        return self.masses @ self.points / self.masses.sum()

    def seconds(self, about: Floats) -> Floats:
        return (self.masses[:, None] * (self.points - about)).T @ (self.points - about)

    def unevenness(self, axis: Floats, through: Floats) -> float:
        """The share by which its inertia differs round the axis. It is 0 for three like blades or more."""
        across, seconds = np.linalg.svd(axis[None])[2][1:], self.seconds(through)
        least, most = np.linalg.eigvalsh(across @ seconds @ across.T)
        off_axis = self.masses.sum() * np.linalg.norm(across @ (self.centre - through)) ** 2
        return float(max(most - least, off_axis) / (most + 1e-9 * np.trace(seconds)))
