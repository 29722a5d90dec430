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
from fea.solve.davidson import NEGLIGIBLE_EIGENVALUE, Operator, orthonormal
from fea.solve.dynamics.modal import RitzModes

ROUGH = 0.3  # a Ritz pair with a larger residual is no mode yet, and stays in the static correction
MOST_DAMPING = 0.99  # so that every motion oscillates


@dataclass(frozen=True)
class Pencil:
    """A structure's matrices, on columns."""

    stiffness: Operator
    mass: Operator
    solve: Solve
    mounts: Sequence[tuple[Operator, float]] = ()  # the part of the stiffness that each spring is, and its damping
    free: Floats | None = None  # motions that strain nothing, and that no load drives


class RitzBasis:
    """Orthonormal in the stiffness. Its last block serves only to measure the others."""

    def __init__(
        self, pencil: Pencil, statics: Floats, damping: float, geometric: Operator | None, gyroscope: Operator | None
    ) -> None:
        self.pencil, self.damping, self.geometric, self.gyroscope = pencil, damping, geometric, gyroscope
        none: Floats = np.empty((len(statics), 0))
        self._free = (none, none) if pencil.free is None else orthonormal(pencil.free, pencil.mass, none, none)
        self.vectors: Floats = none
        self._forces = self._momenta = self.vectors
        self.mass = self.stiffening = self.gyroscopic = none[:0]
        self.mounts: list[Floats] = [np.empty((0, 0)) for _ in pencil.mounts]
        self.sizes: list[int] = []  # after each block
        # Dampers and gyroscopic moments are loads too, and may excite modes of their own.
        others = [sum(own * (its @ statics) for its, own in pencil.mounts)] * bool(pencil.mounts)
        others += [] if gyroscope is None else [gyroscope @ statics]
        self._extend(statics)
        if others:
            self._extend(pencil.solve(np.hstack(others)), is_new_block=False)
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

    @property
    def dampers(self) -> Floats:
        """The mounts' force, for a velocity of each mode over its frequency."""
        return sum(
            (2 * own * its for its, (_, own) in zip(self.mounts, self.pencil.mounts, strict=True)), 0 * self.mass
        )

    def _extend(self, vectors: Floats, is_new_block: bool = True) -> None:
        vectors = vectors - self._free[0] @ (self._free[1].T @ vectors)
        new, forces = orthonormal(vectors, self.pencil.stiffness, self.vectors, self._forces)
        self.vectors, self._forces = np.hstack([self.vectors, new]), np.hstack([self._forces, forces])
        momenta = self.pencil.mass @ new if new.size else new
        self.sizes = [*self.sizes * is_new_block, self.size]
        self._momenta = momenta if is_new_block else np.hstack([self._momenta, momenta])
        if not new.size:
            return

        def bordered(matrix: Floats, products: Floats | None, sign: int = 1) -> Floats:
            whole = np.pad(matrix, (0, new.shape[1]))
            whole[:, len(matrix) :] = 0 if products is None else self.vectors.T @ products
            return np.triu(whole, int(sign < 0)) + sign * np.triu(whole, 1).T

        self.mass = bordered(self.mass, momenta)
        self.stiffening = bordered(self.stiffening, None if self.geometric is None else self.geometric @ new)
        self.gyroscopic = bordered(self.gyroscopic, None if self.gyroscope is None else self.gyroscope @ new, -1)
        self.mounts = [bordered(old, its @ new) for old, (its, _) in zip(self.mounts, self.pencil.mounts, strict=True)]

    def modes(self, share: float = 1.0, *, rough: bool = False, stiffened: bool = False) -> RitzModes:
        """Those of this `share` of the blocks. `rough` takes every Ritz pair for a mode."""
        count = self.sizes[max(round(share * (len(self.sizes) - 1)) - 1, 0)] if not self.is_whole else self.size
        inverses, shapes = np.linalg.eigh(self.mass[:count, :count])  # 1 / ω²
        real = inverses > 10 * NEGLIGIBLE_EIGENVALUE * inverses.max(initial=0)
        inverses, shapes = inverses[real][::-1], np.pad(shapes[:, real][:, ::-1], ((0, self.size - count), (0, 0)))
        residuals = np.linalg.norm(self.mass[count:] @ shapes, axis=0) / inverses
        kept = (residuals < ROUGH) | rough
        inverses, shapes, residuals = inverses[kept], shapes[:, kept], residuals[kept]
        to_acceleration, others = (shapes / inverses) @ shapes.T, np.eye(self.size) - shapes @ shapes.T
        if stiffened and len(inverses):
            loaded = np.eye(len(inverses)) + shapes.T @ self.stiffening @ shapes
            values, turns = scipy.linalg.eigh(np.diag(inverses), loaded)
            inverses, shapes = values[::-1].clip(min=inverses[-1] * 1e-6), shapes @ turns[:, ::-1]
        shares = shapes.T @ self.statics
        softening = (shapes @ shares + others @ self.statics - self.statics) * stiffened
        return RitzModes(
            inverses**-0.5,
            residuals,
            shapes,
            shares,
            softening,
            to_acceleration,
            self._damping(shapes),
            shapes.T @ self.gyroscopic @ shapes,
            -others @ self.dampers @ shapes,
        )

    def _damping(self, shapes: Floats) -> Floats:
        """Each mode takes the structure's by its share of the strain energy. A mount's acts where the mount is."""
        in_mounts = sum(((shapes * (each @ shapes)).sum(axis=0) for each in self.mounts), np.zeros(shapes.shape[1]))
        found = self.damping * np.diag((1 - in_mounts).clip(min=0)) + shapes.T @ self.dampers @ shapes / 2
        return found * min(MOST_DAMPING / (np.linalg.eigvalsh(found).max(initial=0) or 1), 1)

    @property
    def is_stable(self) -> bool:
        """Under the steady loads, as far as these shapes can show."""
        return bool(np.linalg.eigvalsh(self.stiffening).min(initial=0) > -0.99)
