"""The plan of a Cholesky factorisation: in what order the nodes are eliminated, and where the factor has entries.

Nodes whose columns of the factor have much the same rows form a *front*, which is factorised as one dense matrix. The
fronts form a tree. Source: Liu, The role of elimination trees in sparse factorization (1990).
"""

import heapq
from typing import Any, NamedTuple

import cvxopt
import numpy as np
import scipy.sparse as sp
from cvxopt import amd

from fea.arrays import Floats, Ints
from fea.compiled import kernel
from fea.solve.blocks import Sparsity

LANES = 2  # sets of branches that are worked on side by side: a fixed number, so that the results are too
PADDING, SMALL_FRONT = 0.08, 4  # the share of zeros that joining two fronts may add, unless they have so few nodes
PRODUCTS_PER_ENTRY = 40  # of blocks: as slow as all else that is done with an entry of the factor


class FrontTree(NamedTuple):
    """Children come before their parents, lane by lane, and the trunk that joins the lanes comes last."""

    own: Ints  # front f eliminates the ranks from own[f] to own[f + 1]
    starts: Ints  # of each front's other ranks
    others: Ints
    child_starts: Ints
    children: Ints
    panels: Ints  # where each front's columns of the factor start


def fill_reducing_order(graph: sp.csr_array) -> Ints:
    """By approximate minimum degree (Amestoy, Davis and Duff, 1996)."""
    columns, rows = (cvxopt.matrix(index.astype(np.int64)) for index in sp.triu(graph, format="coo").coords)
    return np.asarray(amd.order(cvxopt.spmatrix(1.0, rows, columns, graph.shape))).ravel()


class Elimination:
    """`products` and `entries` count 3×3 blocks. Both are infinite, with no plan, beyond `most_products`."""

    def __init__(self, pattern: Sparsity, order: Ints, most_products: float = np.inf) -> None:
        self.pattern, self.order, ranks = pattern, order, np.empty(len(order), dtype=np.int32)
        ranks[order] = np.arange(len(order))
        rows, columns = np.repeat(ranks, np.diff(pattern.starts).astype(np.int64)), ranks[pattern.columns]
        # Each entry of the lower triangle names its block, which a minus sign transposes.
        numbers = np.arange(1, len(rows) + 1, dtype=np.int32)
        np.negative(numbers, out=numbers, where=rows < columns)
        lower = sp.coo_array((numbers, (np.maximum(rows, columns), np.minimum(rows, columns))), (len(order),) * 2)
        self._by_column = lower.tocsc()
        self._by_row = self._by_column.tocsr()
        self._parents, self._heights, seen = np.full(len(order), -1), *np.zeros((2, len(order)), dtype=np.int64)
        self._graph = self._by_row.indptr.astype(np.int32), self._by_row.indices.astype(np.int32, copy=False)
        self.products = _tree(*self._graph, self._parents, self._heights, seen, float(most_products))
        self.entries = float(self._heights.sum() + len(order)) if np.isfinite(self.products) else np.inf

    def plan(self) -> tuple[FrontTree, Ints, Ints, sp.csc_array]:
        """The fronts; where each lane starts among them; the node of each rank; and the lower triangle, by ranks."""
        count, heights = len(self.order), self._heights
        leaders, sizes, totals, ends = np.arange(count), np.ones(count, dtype=np.int64), *np.zeros((2, count))
        _amalgamate(self._parents, heights, leaders, sizes, totals, ends)
        heads = np.flatnonzero(leaders == np.arange(count))
        heads = heads[np.argsort(ends[heads])]  # each subtree is now a run, with its root last
        numbers = np.full(count + 1, -1)
        numbers[heads] = np.arange(len(heads))
        parents = numbers[np.append(leaders, -1)[self._parents[heads]]]
        own, rest = sizes[heads], heights[heads]
        work = own * (own / 2 + rest) * PRODUCTS_PER_ENTRY + own * (own**2 / 3 + own * rest + rest**2) / 2
        lanes = _lanes(parents, np.searchsorted(ends[heads], ends[heads] - totals[heads], side="right"), work)

        moved = np.argsort(lanes, kind="stable")
        renumbered = np.append(np.argsort(moved), -1)
        parents, own, rest, fronts = renumbered[parents[moved]], own[moved], rest[moved], renumbered[numbers[leaders]]
        by_rank = np.argsort(fronts, kind="stable")
        ranks = np.argsort(by_rank)
        others, starts = np.empty(rest.sum(), dtype=np.uint32), _starts(rest)
        _outline(*self._graph, by_rank, fronts, parents, starts[:-1].copy(), np.full(len(own), -1), others)
        children = np.argsort(parents, kind="stable")
        child_starts = np.searchsorted(parents[children], np.arange(len(own) + 1))
        panels = _starts(9 * (own * (own + 1) // 2 + own * rest))
        lower = self._by_column[:, by_rank]
        lower = sp.csc_array((lower.data, ranks[lower.indices], lower.indptr), lower.shape)
        planned = FrontTree(_starts(own), starts, others, child_starts, children, panels)
        return planned, np.searchsorted(lanes[moved], np.arange(LANES + 2)), self.order[by_rank], lower


def _starts(sizes: Any) -> Any:
    return np.concatenate([[0], np.cumsum(sizes)])


def _lanes(parents: Ints, firsts: Ints, work: Floats) -> Ints:
    """Each front's lane, or LANES in the trunk, which grows into the heaviest branch for as long as that may pay."""
    sums = _starts(work)
    weights = sums[1:] - sums[firsts]
    branches = [(-weights[root], root) for root in np.flatnonzero(parents < 0).tolist()]
    trunk, shortest, best = 0.0, np.inf, []
    heapq.heapify(branches)
    while branches and trunk + (sums[-1] - trunk) / LANES < 0.98 * shortest:
        loads, dealt = [0.0] * LANES, []
        for weight, root in sorted(branches):
            dealt.append((root, lane := loads.index(min(loads))))
            loads[lane] -= weight
        if trunk + max(loads) < shortest:
            shortest, best = trunk + max(loads), dealt
        root = heapq.heappop(branches)[1]
        trunk, child = trunk + work[root], root - 1
        while child >= firsts[root]:
            heapq.heappush(branches, (-weights[child], child))
            child = firsts[child] - 1
    lanes = np.full(len(parents), LANES)
    for root, lane in best:
        lanes[firsts[root] : root + 1] = lane
    return lanes


@kernel
def _tree(starts: Ints, columns: Ints, parents: Ints, heights: Ints, seen: Ints, most: float) -> float:
    """A row of the factor is filled wherever the tree leads from its own entries. `heights` are below the diagonal."""
    products = 0
    for row in range(len(parents)):
        seen[row] = row
        for at in range(starts[row], starts[row + 1]):
            column = np.int64(columns[at])
            while seen[column] != row:
                seen[column] = row
                heights[column] += 1
                products += heights[column]
                if parents[column] < 0:
                    parents[column] = row
                column = parents[column]
        if products > most:
            return np.inf
    return products


@kernel
def _amalgamate(parents: Ints, heights: Ints, leaders: Ints, sizes: Ints, totals: Floats, ends: Floats) -> None:
    """Finds the last node of each node's front and, for those, the nodes in the front and in its subtree, and where the
    subtree ends if each is laid out as one run."""
    for node in range(len(parents)):
        ends[node] += heights[node] + 1  # for now, the entries of its front that are not padding
        totals[node] += 1
        parent = parents[node]
        if parent >= 0:
            totals[parent] += totals[node]
            size = sizes[node] + sizes[parent]
            filled = ends[node] + ends[parent] + heights[parent] + 1
            if size <= SMALL_FRONT or filled >= (1 - PADDING) * size * ((size + 1) / 2 + heights[parent]):
                leaders[node], sizes[parent] = parent, size
                ends[parent] += ends[node]
    room, free = np.empty(len(parents)), 1.0 * len(parents)
    for node in range(len(parents) - 1, -1, -1):
        if leaders[node] != node:
            leaders[node] = leaders[leaders[node]]
            continue
        if parents[node] < 0:
            ends[node] = free
            free -= totals[node]
        else:
            ends[node] = room[leaders[parents[node]]]
            room[leaders[parents[node]]] -= totals[node]
        room[node] = ends[node] - sizes[node]


@kernel
def _outline(
    starts: Ints, columns: Ints, by_rank: Ints, fronts: Ints, parents: Ints, filled: Ints, seen: Ints, others: Ints
) -> None:
    for rank in range(len(by_rank)):
        row = by_rank[rank]
        seen[fronts[row]] = rank
        for at in range(starts[row], starts[row + 1]):
            front = fronts[columns[at]]
            while seen[front] != rank:
                others[filled[front]], seen[front] = rank, rank
                filled[front] += 1
                front = parents[front]
