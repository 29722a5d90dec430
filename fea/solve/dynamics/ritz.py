"""The modes that some loads excite, by block Lanczos iteration from their static shapes (Wilson and others, 1982).

Modes that the loads cannot excite are never found, so a bar that is struck on its end does not wait for all of its
bending modes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy.linalg

from fea.arrays import Floats
from fea.solve.cholesky import Solve
from fea.solve.eigen import NEGLIGIBLE_EIGENVALUE, Operator, orthonormal

ROUGH = 0.3  # a Ritz pair with a larger residual is no mode yet, and stays in the static correction
LEAST_DAMPING = 1e-9  # so that an exact resonance gives a number


@dataclass(frozen=True)
class Pencil:
    """A structure's matrices, on columns."""

    stiffness: Operator
    mass: Operator
    solve: Solve
    mounts: Sequence[tuple[Operator, float]] = ()  # the part of the stiffness that each spring is, and its damping
    free: Floats | None = None  # motions that strain nothing, and that no load drives


@dataclass(frozen=True)
class RitzModes:
    """Shapes are columns of coordinates in a `RitzBasis`."""

    omegas: Floats
    dampings: Floats
    residuals: Floats
    shapes: Floats
    shares: Floats  # (modes, patterns): the static response of each
    softening: Floats  # (coordinates, patterns): what stress stiffening adds to the static response
    to_acceleration: Floats  # from an excess of displacement to the acceleration whose inertia holds it there


class RitzBasis:
    """Orthonormal in the stiffness. Its last block serves only to measure the others."""

    def __init__(self, pencil: Pencil, statics: Floats, damping: float, geometric: Operator | None) -> None:
        self.pencil, self.damping, self.geometric = pencil, damping, geometric
        none: Floats = np.empty((len(statics), 0))
        self._free = (none, none) if pencil.free is None else orthonormal(pencil.free, pencil.mass, none, none)
        self.vectors: Floats = none
        self._forces = self._momenta = self.vectors
        self.mass = self.stiffening = none[:0]
        self.mounts: list[Floats] = [np.empty((0, 0)) for _ in pencil.mounts]
        self.sizes: list[int] = []  # after each block
        self._extend(statics)
        self._statics = self._forces.T @ statics

    @property
    def size(self) -> int:
        return self.vectors.shape[1]

    @property
    def is_whole(self) -> bool:
        """It holds every mode that the loads excite."""
        return not self._momenta.size

    @property
    def statics(self) -> Floats:
        """The coordinates of the static shapes."""
        return np.pad(self._statics, ((0, self.size - len(self._statics)), (0, 0)))

    @property
    def strain(self) -> Floats:
        """The stiffness without the mounts, whose give stresses nothing."""
        return (1 + 1e-7) * np.eye(self.size) - sum(self.mounts)

    def grow(self, depth: int, most: int) -> None:
        while len(self.sizes) <= depth and not self.is_whole and (self.size < most or len(self.sizes) < 3):
            self._extend(self.pencil.solve(self._momenta))

    def _extend(self, vectors: Floats) -> None:
        vectors = vectors - self._free[0] @ (self._free[1].T @ vectors)
        new, forces = orthonormal(vectors, self.pencil.stiffness, self.vectors, self._forces)
        self.vectors, self._forces = np.hstack([self.vectors, new]), np.hstack([self._forces, forces])
        self.sizes.append(self.size)
        self._momenta = self.pencil.mass @ new if new.size else new
        if new.size:
            self.mass = self._bordered(self.mass, self._momenta)
            self.stiffening = self._bordered(
                self.stiffening, 0 * new if self.geometric is None else self.geometric @ new
            )
            self.mounts = [
                self._bordered(old, its @ new) for old, (its, _) in zip(self.mounts, self.pencil.mounts, strict=True)
            ]

    def _bordered(self, matrix: Floats, products: Floats) -> Floats:
        whole = np.pad(matrix, (0, products.shape[1]))
        whole[:, len(matrix) :] = self.vectors.T @ products
        return np.triu(whole) + np.triu(whole, 1).T

    def modes(self, share: float = 1.0, *, rough: bool = False, stiffened: bool = False) -> RitzModes:
        """Those of this `share` of the blocks. `rough` takes every Ritz pair for a mode."""
        count = self.sizes[max(round(share * (len(self.sizes) - 1)) - 1, 0)] if not self.is_whole else self.size
        inverses, shapes = np.linalg.eigh(self.mass[:count, :count])  # 1 / ω²
        real = inverses > 10 * NEGLIGIBLE_EIGENVALUE * inverses.max(initial=0)
        inverses, shapes = inverses[real][::-1], np.pad(shapes[:, real][:, ::-1], ((0, self.size - count), (0, 0)))
        residuals = np.linalg.norm(self.mass[count:] @ shapes, axis=0) / inverses
        kept = (residuals < ROUGH) | rough
        inverses, shapes, residuals = inverses[kept], shapes[:, kept], residuals[kept]
        to_acceleration, linear = (shapes / inverses) @ shapes.T, shapes @ (shapes.T @ self.statics)
        if stiffened and len(inverses):
            loaded = np.eye(len(inverses)) + shapes.T @ self.stiffening @ shapes
            values, turns = scipy.linalg.eigh(np.diag(inverses), loaded)
            inverses, shapes = values[::-1].clip(min=inverses[-1] * 1e-6), shapes @ turns[:, ::-1]
        dampings = np.full(len(inverses), self.damping)
        for matrix, (_, own) in zip(self.mounts, self.pencil.mounts, strict=True):  # by its share of the strain energy
            dampings += (own - self.damping) * (shapes * (matrix @ shapes)).sum(axis=0) / (shapes**2).sum(axis=0)
        shares = shapes.T @ self.statics
        softening = shapes @ shares - linear if stiffened else 0 * linear
        return RitzModes(
            inverses**-0.5, dampings.clip(min=LEAST_DAMPING), residuals, shapes, shares, softening, to_acceleration
        )

    @property
    def is_stable(self) -> bool:
        """Under the steady loads, as far as these shapes can show."""
        return bool(np.linalg.eigvalsh(self.stiffening).min(initial=0) > -0.99)
