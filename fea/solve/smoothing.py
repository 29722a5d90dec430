"""Block Gauss–Seidel sweeps, which damp the rough part of an error: uᵢ += Kᵢᵢ⁻¹ (f − K u)ᵢ, node by node.

A row holds only the blocks of earlier nodes. What later ones pull on it is summed as their own rows go by. So a sweep
reads the stored half once, and two sweeps forwards leave their residual as the change in those pulls.
"""

import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import kernel
from fea.solve.blocks import Blocks
from fea.solve.rows import relax_row

SWEEPS = 2


class Smoother:
    """`inverse` holds those of the diagonal blocks, over the directions in which each node may move."""

    def __init__(self, matrix: Blocks, inverse: Floats) -> None:
        self.matrix, self.inverse = matrix, inverse

    def forwards(self, forces: Floats) -> tuple[Floats, Floats]:
        """The displacements from rest, and what they leave of the forces along the directions that may move."""
        displacements, before, after = np.zeros(forces.shape), np.zeros(forces.shape), np.zeros(forces.shape)
        for _ in range(SWEEPS):
            before, after = after, before
            self.matrix.through(_sweep, (self.inverse, 1), forces, displacements, before, after)
        return displacements, np.subtract(before, after, out=before)

    def backwards(self, forces: Floats, displacements: Floats, spare: Floats) -> None:
        """Improve `displacements` in place. With `forwards`, this makes a symmetric operator."""
        spare.fill(0.0)
        for _ in range(SWEEPS):
            self.matrix.through(_sweep, (self.inverse, -1), forces, displacements, spare, spare, way=-1)


@kernel
def _sweep(
    rows: Ints,
    matrix: tuple[Ints, Ints, Floats],
    inverse: Floats,
    way: int,
    forces: Floats,
    u: Floats,
    before: Floats,
    after: Floats,
) -> None:
    for step in range(len(rows)):
        relax_row(rows[step if way > 0 else len(rows) - 1 - step], matrix, inverse, way, forces, u, before, after)
