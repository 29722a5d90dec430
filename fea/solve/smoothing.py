"""Block Gauss–Seidel sweeps, which damp the rough part of an error: uᵢ += Kᵢᵢ⁻¹ (f − K u)ᵢ, node by node.

Chunks of rows that do not touch each other share a colour, and are swept side by side. So the answer does not depend
on the number of threads.
"""

import numba
import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import kernel
from fea.solve.blocks import Blocks, Sparsity
from fea.solve.rows import row_product

_CHUNK = 256  # rows: their blocks stay in the cache for all the vectors


class Smoother:
    """`inverse` holds those of the diagonal blocks, over the directions in which each node may move."""

    def __init__(self, matrix: Blocks, inverse: Floats) -> None:
        self.matrix, self.inverse = matrix, inverse
        colours = _colours(matrix.pattern)
        self.groups = [np.flatnonzero(colours == colour) for colour in range(colours.max() + 1)]

    def sweep(self, displacements: Floats, forces: Floats, backwards: bool) -> None:
        """Improve `displacements` in place. A sweep each way makes a symmetric operator."""
        for chunks in reversed(self.groups) if backwards else self.groups:
            _sweep(*self.matrix.pattern, self.matrix.values, self.inverse, chunks, backwards, forces, displacements)


@kernel
def _colours(pattern: Sparsity) -> Ints:
    rows = len(pattern.starts) - 1
    colours = np.full((rows + _CHUNK - 1) // _CHUNK, -1)
    refused_by = np.full(len(colours) + 1, -1)  # by colour; the last serves those with none yet
    for chunk in range(len(colours)):
        for at in range(pattern.starts[chunk * _CHUNK], pattern.starts[min((chunk + 1) * _CHUNK, rows)]):
            refused_by[colours[pattern.columns[at] // _CHUNK]] = chunk
        colour = 0
        while refused_by[colour] == chunk:
            colour += 1
        colours[chunk] = colour
    return colours


@numba.njit(cache=True, parallel=True)
def _sweep(
    starts: Ints,
    columns: Ints,
    values: Floats,
    inverse: Floats,
    chunks: Ints,
    backwards: bool,
    forces: Floats,
    displacements: Floats,
) -> None:
    for number in numba.prange(len(chunks)):
        low = chunks[number] * _CHUNK
        high = min(low + _CHUNK, len(inverse))
        for k in range(len(displacements)):
            force, u = forces[k], displacements[k]
            for step in range(high - low):
                row = high - 1 - step if backwards else low + step
                a, b, c = row_product(values, columns, starts[row], starts[row + 1], backwards, u)
                x, y, z = force[3 * row] - a, force[3 * row + 1] - b, force[3 * row + 2] - c
                for i in range(3):
                    u[3 * row + i] += inverse[row, i, 0] * x + inverse[row, i, 1] * y + inverse[row, i, 2] * z
