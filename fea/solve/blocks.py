"""Sparse matrices of 3×3 blocks, one for each pair of nodes. Vectors are the rows of a (count, 3 × nodes) array."""

from typing import NamedTuple

import numba
import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.compiled import inner, kernel, shared
from fea.solve.rows import row_product


class Sparsity(NamedTuple):
    """Unsigned indices spare the kernels a test for negative ones."""

    starts: Ints  # uint64, by row
    columns: Ints  # uint32, ascending within a row

    def graph(self) -> sp.csr_array:
        return sp.csr_array((np.ones(len(self.columns)), self.columns.astype(np.int32), self.starts.astype(np.int32)))


class Blocks(NamedTuple):
    pattern: Sparsity
    values: Floats  # (blocks, 3, 3)

    @staticmethod
    def of(matrix: sp.bsr_array) -> "Blocks":
        matrix.sort_indices()
        pattern = Sparsity(matrix.indptr.astype(np.uint64), matrix.indices.astype(np.uint32))
        return Blocks(pattern, np.ascontiguousarray(matrix.data))

    def times(self, vectors: Floats) -> Floats:
        result = np.zeros((len(vectors), 3 * len(self.pattern.starts) - 3))
        self.add_product(np.ascontiguousarray(vectors), 1.0, result)
        return result

    def add_product(self, vectors: Floats, factor: float, result: Floats) -> None:
        _add_product(*self.pattern, self.values, vectors, factor, result)

    def diagonal(self) -> Floats:
        nodes = np.arange(len(self.pattern.starts) - 1)
        return self.values[positions(self.pattern, nodes, nodes)]

    def held(self, nodes: Ints, free: Floats, added: Floats) -> "Blocks":
        """A copy in which `nodes` move only as their projectors `free` allow, with `added` on its diagonal."""
        starts, columns = self.pattern
        values, every = self.values.copy(), np.arange(len(added))
        projectors = np.full(len(added), -1)
        projectors[nodes] = np.arange(len(nodes))
        left, right = np.repeat(projectors, np.diff(starts).astype(np.int64)), projectors[columns]
        values[left >= 0] = free[left[left >= 0]] @ values[left >= 0]
        values[right >= 0] = values[right >= 0] @ free[right[right >= 0]]
        values[positions(self.pattern, every, every)] += added
        return Blocks(self.pattern, values)

    def sparse(self) -> sp.bsr_array:
        starts, columns = self.pattern
        return sp.bsr_array((self.values, columns.astype(np.int64), starts.astype(np.int64)))


@numba.njit(cache=True, parallel=True)
def _add_product(starts: Ints, columns: Ints, values: Floats, vectors: Floats, factor: float, result: Floats) -> None:
    rows = len(starts) - 1
    for chunk in numba.prange((rows + 63) // 64):
        # A chunk of the matrix stays in the cache for all the vectors.
        for k in range(len(vectors)):
            vector, out = vectors[k], result[k]
            for row in range(chunk * 64, min(chunk * 64 + 64, rows)):
                a, b, c = row_product(values, columns, starts[row], starts[row + 1], False, vector)
                out[3 * row] += factor * a
                out[3 * row + 1] += factor * b
                out[3 * row + 2] += factor * c


@kernel
def node_by_node(blocks: Floats, vectors: Floats) -> Floats:
    """The product with a block-diagonal matrix, given as (nodes, 3, 3)."""
    result = np.empty(vectors.shape)
    for node in range(len(blocks)):
        for k in range(len(vectors)):
            x, y, z = vectors[k, 3 * node], vectors[k, 3 * node + 1], vectors[k, 3 * node + 2]
            for i in range(3):
                result[k, 3 * node + i] = blocks[node, i, 0] * x + blocks[node, i, 1] * y + blocks[node, i, 2] * z
    return result


@kernel
def inverses(blocks: Floats) -> Floats:
    """Of (nodes, 3, 3), by cofactors: a call to LAPACK for each takes ten times as long."""
    result = np.empty(blocks.shape)
    for node in range(len(blocks)):
        block, inverse = blocks[node], result[node]
        for i in range(3):
            for j in range(3):
                a, b, c, d = (i + 1) % 3, (i + 2) % 3, (j + 1) % 3, (j + 2) % 3
                inverse[j, i] = block[a, c] * block[b, d] - block[a, d] * block[b, c]
        whole = block[0, 0] * inverse[0, 0] + block[0, 1] * inverse[1, 0] + block[0, 2] * inverse[2, 0]
        for i in range(3):
            for j in range(3):
                inverse[i, j] /= whole
    return result


@inner
def position(pattern: Sparsity, row: int, column: int) -> int:
    """A binary search with no branch, which the processor would guess wrongly half of the time."""
    low, count = pattern.starts[row], pattern.starts[row + 1] - pattern.starts[row]
    while count > 1:
        half = count >> np.uint64(1)
        low += half * np.uint64(pattern.columns[low + half] <= column)
        count -= half
    return low


@kernel
def positions(pattern: Sparsity, rows: Ints, columns: Ints) -> Ints:
    result = np.empty(len(rows), dtype=np.int64)
    for i in range(len(rows)):
        result[i] = position(pattern, rows[i], columns[i])
    return result


def pattern_of(cells: Ints, nodes: int, *others: Ints) -> Sparsity:
    """Nodes are coupled if they share a cell, or a row of the `others`."""
    starts = np.cumsum(np.concatenate([[0], *(np.full(len(each), each.shape[1]) for each in (cells, *others))]))
    members = np.concatenate([each.ravel() for each in (cells, *others)])
    incidence = sp.csr_array((np.ones(len(members), dtype=bool), members, starts), shape=(len(starts) - 1, nodes))
    # The product is symmetric, so its transpose is the same matrix, and transposing sorts the columns.
    coupled = (incidence.T.tocsr() @ incidence).tocsc()
    return Sparsity(coupled.indptr.astype(np.uint64), coupled.indices.astype(np.uint32))


def restricted(matrix: Blocks, edge_vertices: Ints, free: Floats, held: Ints) -> Blocks:
    """Pᵀ K P, over the corner nodes: each node moves as the mean of its two `edge_vertices`, numbered as corners.

    A node whose `held` is not -1 moves only in the directions that the projector `free[held]` keeps.
    """
    owners = np.argsort(edge_vertices.ravel(), kind="stable")
    firsts = np.concatenate([[0], np.cumsum(np.bincount(edge_vertices.ravel()))])
    starts, columns = matrix.pattern
    coupled = sp.csr_array((np.ones(len(columns), dtype=bool), columns.view(np.int32), starts.astype(np.int32)))
    corners = np.flatnonzero(edge_vertices[:, 0] == edge_vertices[:, 1])
    neighbours = coupled[corners][:, corners]
    neighbours.sort_indices()
    pattern = Sparsity(neighbours.indptr.astype(np.uint64), neighbours.indices.astype(np.uint32))
    values = np.zeros((len(pattern.columns), 3, 3))
    shared(_restrict, len(corners), *matrix, edge_vertices, free, held, firsts, owners // 2, pattern, values)
    return Blocks(pattern, values)


@kernel
def _restrict(
    ranges: Ints,
    fine: Sparsity,
    values: Floats,
    edge_vertices: Ints,
    free: Floats,
    held: Ints,
    firsts: Ints,
    children: Ints,
    coarse: Sparsity,
    result: Floats,
) -> None:
    block, spare, slots = np.empty((3, 3)), np.empty((3, 3)), np.empty(len(firsts), dtype=np.uint64)
    for own in range(len(ranges)):
        for corner in range(ranges[own, 0], ranges[own, 1]):
            for at in range(coarse.starts[corner], coarse.starts[corner + 1]):
                slots[coarse.columns[at]] = at
            for child in range(firsts[corner], firsts[corner + 1]):
                row = children[child]
                for at in range(fine.starts[row], fine.starts[row + 1]):
                    column = fine.columns[at]
                    for i in range(3):
                        for j in range(3):
                            block[i, j] = values[at, i, j]
                    if held[row] >= 0:
                        _multiply(free[held[row]], block, spare, block)
                    if held[column] >= 0:
                        _multiply(block, free[held[column]], spare, block)
                    for side in range(2):
                        target = slots[edge_vertices[column, side]]
                        for i in range(3):
                            for j in range(3):
                                result[target, i, j] += 0.25 * block[i, j]


@inner
def _multiply(left: Floats, right: Floats, spare: Floats, result: Floats) -> None:
    for i in range(3):
        for j in range(3):
            spare[i, j] = left[i, 0] * right[0, j] + left[i, 1] * right[1, j] + left[i, 2] * right[2, j]
    for i in range(3):
        for j in range(3):
            result[i, j] = spare[i, j]


def block_diagonal(blocks: Floats) -> sp.bsr_array:
    return sp.bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1)))
