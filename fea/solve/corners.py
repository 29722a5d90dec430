"""The linear elements on the corners of the quadratic ones, as a coarse space."""

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.compiled import inner, kernel, shared
from fea.solve.blocks import Blocks, Sparsity
from fea.solve.constraints import Constraints, released
from fea.solve.elimination import fill_reducing_order


class Corners:
    """The prolongation P moves each node as the mean of its two `edge_vertices`, as far as it is free to move."""

    def __init__(self, pattern: Sparsity, constraints: Constraints, edge_vertices: Ints) -> None:
        self.is_corner, self.fine = edge_vertices[:, 0] == edge_vertices[:, 1], constraints
        numbers, corners = (np.cumsum(self.is_corner) - 1).astype(np.int32), np.flatnonzero(self.is_corner)
        self.ends = numbers[edge_vertices]
        self.means = sp.csr_array((np.full(self.ends.size, 0.5), self.ends.ravel(), 2 * np.arange(len(numbers) + 1)))
        half = pattern.half()[corners][:, corners]
        self.graph = sp.csr_array(half + half.T)
        self.graph.sort_indices()
        self.order = fill_reducing_order(self.graph)
        held = self.is_corner[constraints.nodes]
        self.constraints = constraints.restricted(
            lambda rows: sp.csr_array(self.restrict(rows.toarray())),
            nodes=numbers[constraints.nodes[held]],
            free=constraints.free[held],
            anchors=numbers[constraints.anchors],
        )

    @property
    def fine_order(self) -> Ints:
        """An order in which to eliminate all nodes: each just before the first of its corners."""
        ranks = np.argsort(self.order)[self.ends]
        return np.lexsort((-ranks.max(axis=1), ranks.min(axis=1)))

    def restrict(self, forces: Floats) -> Floats:
        """Pᵀ f. It overwrites `forces`."""
        by_node = released(self.fine, forces).reshape(len(forces), len(self.ends), 3)
        return np.array([self.means.T @ each for each in by_node]).reshape(len(forces), 3 * len(self.order))

    def add_prolonged(self, coarse: Floats, displacements: Floats) -> None:
        for own, each in zip(displacements, coarse, strict=True):
            own += (self.means @ each.reshape(-1, 3)).ravel()
        released(self.fine, displacements)

    def stiffness(self, matrix: Blocks) -> Blocks:
        """Pᵀ K P. The stored half of K gives a matrix which, with its own transpose, makes the whole."""
        held = np.full(len(self.ends), -1)
        held[self.fine.nodes] = np.arange(len(self.fine.nodes))
        children, graph = self.means.tocsc(), self.graph
        half, (pattern, stored) = np.zeros((graph.nnz, 3, 3)), Sparsity.of(graph)
        arrays = (children.indptr, children.indices, graph.indptr, graph.indices)
        indices = (each.astype(np.int32) for each in arrays)
        shared(_restrict, len(self.order), *matrix, self.ends, self.fine.free, held, *indices, half)
        mirrors = sp.csr_array((np.arange(graph.nnz), graph.indices, graph.indptr)).tocsc().data
        return Blocks(pattern, half[stored] + half[mirrors[stored]].mT)


@kernel
def _restrict(
    ranges: Ints,
    fine: Sparsity,
    values: Floats,
    ends: Ints,
    free: Floats,
    held: Ints,
    firsts: Ints,
    children: Ints,
    starts: Ints,
    columns: Ints,
    result: Floats,
) -> None:
    block, spare, slots = np.empty((3, 3)), np.empty((3, 3)), np.empty(len(firsts), dtype=np.uint64)
    for own in range(len(ranges)):
        for corner in range(ranges[own, 0], ranges[own, 1]):
            for at in range(starts[corner], starts[corner + 1]):
                slots[columns[at]] = at
            for child in range(firsts[corner], firsts[corner + 1]):
                row = children[child]
                for at in range(fine.starts[row], fine.starts[row + 1]):
                    column = fine.columns[at]
                    for i in range(3):
                        for j in range(3):
                            block[i, j] = values[at, i, j] * (0.125 if column == row else 0.25)
                    if held[row] >= 0:
                        _multiply(free[held[row]], block, spare, block)
                    if held[column] >= 0:
                        _multiply(block, free[held[column]], spare, block)
                    for side in range(2):
                        target = slots[ends[column, side]]
                        for i in range(3):
                            for j in range(3):
                                result[target, i, j] += block[i, j]


@inner
def _multiply(left: Floats, right: Floats, spare: Floats, result: Floats) -> None:
    for i in range(3):
        for j in range(3):
            spare[i, j] = left[i, 0] * right[0, j] + left[i, 1] * right[1, j] + left[i, 2] * right[2, j]
    for i in range(3):
        for j in range(3):
            result[i, j] = spare[i, j]
