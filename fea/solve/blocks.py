"""Symmetric sparse matrices of 3×3 blocks. Vectors are the rows of a (count, 3 × nodes) array.

The solvers wait for memory, not for arithmetic, so only one block of each mirrored pair is stored, and serves both.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp

from fea.arrays import Bools, Floats, Ints
from fea.compiled import inner, kernel, side_by_side
from fea.solve.rows import TOGETHER, multiply_row

DOMAINS = 4  # whatever the number of cores, so that the results do not depend on it
LEAST_SHARED = 50_000  # blocks: fewer take less time than waking a thread


class Sparsity(NamedTuple):
    """A row holds the columns that come no later than itself in `order`. That has the rows inside each domain, which
    touch no other's, and then those on the borders. Unsigned indices spare the kernels a test for negative ones."""

    starts: Ints  # uint64, by row
    columns: Ints  # uint32, ascending within a row
    ranks: Ints  # each row's place in `order`
    order: Ints
    bounds: Ints  # where each domain starts in `order`, and then the borders

    @staticmethod
    def of(graph: sp.csr_array | sp.csc_array | sp.bsr_array) -> tuple["Sparsity", Bools]:
        """From a symmetric graph with sorted indices and a diagonal. Also which of its entries are stored."""
        starts, columns, count = graph.indptr, graph.indices, len(graph.indptr) - 1
        firsts = np.arange(DOMAINS + 1) * count // DOMAINS
        domains = np.repeat(np.arange(DOMAINS, dtype=np.int8), np.diff(firsts))
        domains[columns[starts[:-1]] < firsts[domains]] = DOMAINS
        order, ranks = np.argsort(domains, kind="stable").astype(np.uint32), np.empty(count, dtype=np.uint32)
        ranks[order] = np.arange(count)
        stored = ranks[columns] <= np.repeat(ranks, np.diff(starts))
        lengths = np.add.reduceat(stored, starts[:-1], dtype=np.int32)
        bounds = np.searchsorted(domains[order], np.arange(DOMAINS + 1))
        own_starts = np.concatenate([[0], np.cumsum(lengths)]).astype(np.uint64)
        return Sparsity(own_starts, columns[stored].astype(np.uint32), ranks, order, bounds), stored

    def half(self, values: Floats | Ints | None = None) -> sp.csr_array:
        """The stored entries."""
        values = np.ones(len(self.columns), dtype=bool) if values is None else values
        return sp.csr_array((values, self.columns.view(np.int32), self.starts.astype(np.int32)), (len(self.ranks),) * 2)


class Blocks(NamedTuple):
    pattern: Sparsity
    values: Floats  # (blocks, 3, 3)

    @staticmethod
    def of(matrix: sp.bsr_array) -> "Blocks":
        """From a symmetric matrix, which stores both blocks of each pair and all of its diagonal."""
        matrix.sort_indices()
        pattern, stored = Sparsity.of(matrix)
        return Blocks(pattern, matrix.data[stored])

    def times(self, vectors: Floats) -> Floats:
        result = np.empty(vectors.shape)
        self.through(_product, (), np.ascontiguousarray(vectors), result)
        return result

    def through(self, loop: Callable[..., None], constants: tuple[Any, ...], *vectors: Floats, way: int = 1) -> None:
        """Calls a kernel with the rows of each domain, side by side, and then with those of the borders, or before if
        the `way` is -1. It is given a few of the vectors at a time."""
        (starts, columns, _, order, bounds), passes = self.pattern, -(-len(vectors[0]) // TOGETHER)

        def run(rows: slice) -> None:
            for first, end in pairwise(len(vectors[0]) * number // max(passes, 1) for number in range(passes + 1)):
                loop(order[rows], (starts, columns, self.values), *constants, *(each[first:end] for each in vectors))

        domains, borders = [slice(*ends) for ends in pairwise(bounds)], [slice(bounds[-1], None)]
        for together in ([[slice(None)]] if len(columns) < LEAST_SHARED else [domains, borders])[::way]:
            side_by_side(run, together)

    def diagonal(self) -> Floats:
        nodes = np.arange(len(self.pattern.ranks))
        return self.values[positions(self.pattern, nodes, nodes)]

    def sparse(self) -> sp.bsr_array:
        """With both blocks of each pair."""
        numbers = self.pattern.half(np.arange(1, len(self.values) + 1))
        numbers = sp.csr_array(numbers - sp.triu(numbers.T, 1) - sp.tril(numbers.T, -1))
        values = self.values[np.abs(numbers.data) - 1]
        values[numbers.data < 0] = values[numbers.data < 0].mT
        return sp.bsr_array((values, numbers.indices, numbers.indptr))


@kernel
def _product(rows: Ints, matrix: tuple[Ints, Ints, Floats], vectors: Floats, result: Floats) -> None:
    for at in range(len(rows)):
        multiply_row(rows[at], matrix, vectors, result)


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
def is_stored(pattern: Sparsity, row: int, column: int) -> bool:
    return pattern.ranks[column] <= pattern.ranks[row]


@inner
def position(pattern: Sparsity, row: int, column: int) -> int:
    """Of a stored block. The binary search has no branch, which the processor would often guess wrongly."""
    low, count = pattern.starts[row], pattern.starts[row + 1] - pattern.starts[row]
    while count > 1:
        half = count >> np.uint64(1)
        low += half * np.uint64(pattern.columns[low + half] <= column)
        count -= half
    return low


@kernel
def positions(pattern: Sparsity, rows: Ints, columns: Ints) -> Ints:
    """-1 for a block whose mirror image is the one stored."""
    result = np.empty(len(rows), dtype=np.int64)
    for i in range(len(rows)):
        result[i] = -1
        if is_stored(pattern, rows[i], columns[i]):
            result[i] = position(pattern, rows[i], columns[i])
    return result


def pattern_of(cells: Ints, nodes: int, *others: Ints) -> Sparsity:
    """Nodes are coupled if they share a cell, or a row of the `others`."""
    starts = np.cumsum(np.concatenate([[0], *(np.full(len(each), each.shape[1]) for each in (cells, *others))]))
    members = np.concatenate([each.ravel() for each in (cells, *others)])
    incidence = sp.csr_array((np.ones(len(members), dtype=bool), members, starts), shape=(len(starts) - 1, nodes))
    # The product is symmetric, so its transpose is the same matrix, and transposing sorts the columns.
    return Sparsity.of((incidence.T.tocsr() @ incidence).tocsc())[0]


def block_diagonal(blocks: Floats) -> sp.bsr_array:
    return sp.bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1)))
