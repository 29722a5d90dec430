"""Cholesky's factorisation of a sum of element matrices, by the multifrontal method (Duff and Reid, 1983).

It serves a matrix whose values change many times. It never assembles that matrix, and works on several cores, neither
of which CHOLMOD does. The elements are halved again and again. Each element and each set of them has a dense *front*,
in which the nodes that belong to it alone are eliminated. What is left, its *update*, is added to its parent's front.
"""

from typing import NamedTuple

import numba
import numpy as np
import scipy.sparse as sp

from fea.arrays import Bools, Floats, Ints
from fea.solve import dense
from fea.solve.halving import halved

SMALLEST_SET = 6  # elements
SIDE_NODES = 3  # elements that share so many nodes are neighbours
SHARED_LEVELS = 2  # the branches below these levels are worked on side by side


class Fronts(NamedTuple):
    """Children come before their parents. Nodes have three unknowns, and are ranked in the order of elimination."""

    element_of: Ints  # each front, or -1 for a set
    parents: Ints
    first_born: Bools
    own: Ints  # front f eliminates the ranks from own[f] to own[f + 1]
    starts: Ints  # of each front's other nodes, in `others` and `slots`
    others: Ints
    slots: Ints  # where each lies in the parent's front
    panels: Ints  # where each front's columns of the factor start
    updates: Ints  # where its update starts, in the work space


class Dissection:
    """`incidence` has a row for each element, and a column for each node."""

    def __init__(self, incidence: sp.csr_array) -> None:
        count = incidence.shape[0]
        depth = max(int(np.log2(count / SMALLEST_SET)), 0)
        leaves = _halved(incidence, depth)
        # A front is known by its height, and by the last leaf under it. Those two put the children first.
        sets = [np.arange(2**height, 2**depth + 1, 2**height) - 1 for height in range(depth + 1)]
        lasts, heights = np.concatenate([leaves, *sets]), np.repeat(np.arange(-1, depth + 1), [count, *map(len, sets)])
        order = np.argsort(64 * lasts + heights, kind="stable")
        lasts, heights, places = lasts[order], heights[order], np.argsort(order)

        def front(leaf: Ints, height: Ints) -> Ints:
            return np.searchsorted(64 * lasts + heights, 64 * (leaf | (2**height - 1)) + height)

        by_node = incidence.tocsc()
        least, most = (each.reduceat(leaves[by_node.indices], by_node.indptr[:-1]) for each in (np.minimum, np.maximum))
        shared = front(most, np.frexp(least ^ most)[1].astype(np.int64))
        owners = np.where(np.diff(by_node.indptr) == 1, places[by_node.indices[by_node.indptr[:-1]]], shared)
        self.nodes = np.argsort(owners, kind="stable")
        self.ranks = np.argsort(self.nodes)
        own, parents = np.searchsorted(owners[self.nodes], np.arange(len(order) + 1)), front(lasts, heights + 1)
        elements, first_born = np.where(heights < 0, order, -1), np.zeros(len(order), dtype=bool)
        first_born[np.unique(parents, return_index=True)[1]] = True
        starts, others, slots = _outlines(elements, parents, own, incidence.indptr, self.ranks[incidence.indices])
        sizes, rest = 3 * np.diff(own), 3 * np.diff(starts)
        panels = np.concatenate([[0], np.cumsum(sizes * (sizes + rest))])

        # Down a branch, one front of each height is open at a time.
        cut = max(depth - SHARED_LEVELS, 0)
        _, rooms = np.unique(64 * (lasts >> cut) + heights, return_inverse=True)
        needs = np.zeros(rooms.max() + 1, dtype=np.int64)
        np.maximum.at(needs, rooms, rest**2)
        updates = (np.cumsum(needs) - needs)[rooms]
        self.fronts = Fronts(elements, parents, first_born, own, starts, others, slots, panels, updates)
        tops = np.flatnonzero(heights == cut)
        self.branches = [(int(np.searchsorted(lasts, lasts[top] - 2**cut + 1)), int(top)) for top in tops]
        self.levels = [np.flatnonzero(heights == height) for height in range(cut + 1, depth + 1)]
        self.entries, self.work = int(panels[-1]), int(needs.sum())
        self.operations = float((sizes * (sizes**2 / 3 + sizes * rest + rest**2)).sum())


def _halved(incidence: sp.csr_array, times: int) -> Ints:
    """Each element's leaf. The bits of its number say which half it fell in each time."""
    if not times:
        return np.zeros(incidence.shape[0], dtype=np.int64)
    shared = sp.triu(incidence @ incidence.T, 1, format="csr")
    shared = shared >= min(SIDE_NODES, shared.max() or 1)
    return halved((shared + shared.T).tocsr(), times)


@numba.njit(cache=True)
def _outlines(elements: Ints, parents: Ints, own: Ints, rows: Ints, ranks: Ints) -> tuple[Ints, Ints, Ints]:
    children = np.argsort(parents, kind="mergesort")
    broods = np.searchsorted(parents[children], np.arange(len(parents) + 1))
    starts, seen = np.zeros(len(parents) + 1, dtype=np.int64), np.full(own[-1], -1)
    others = np.empty(2 * len(ranks), dtype=np.int64)
    for f in range(len(parents)):
        end, brood = starts[f], children[broods[f] : broods[f + 1]]
        for child in range(1 if elements[f] >= 0 else len(brood)):
            if elements[f] >= 0:
                given = ranks[rows[elements[f]] : rows[elements[f] + 1]]
            else:
                given = others[starts[brood[child]] : starts[brood[child] + 1]]
            if end + len(given) > len(others):
                others = np.concatenate((others, others))
            for rank in given:
                if rank >= own[f + 1] and seen[rank] != f:
                    others[end], seen[rank], end = rank, f, end + 1
        others[starts[f] : end].sort()
        starts[f + 1] = end
    slots = np.empty(starts[-1], dtype=np.int64)
    for f in range(len(parents) - 1):
        for at in range(starts[f], starts[f + 1]):
            slots[at] = _slot(own, starts, others, parents[f], others[at])
    return starts, others[: starts[-1]].copy(), slots


@numba.njit(cache=True)
def _slot(own: Ints, starts: Ints, others: Ints, f: int, rank: int) -> int:
    if rank < own[f + 1]:
        return rank - own[f]
    return own[f + 1] - own[f] + np.searchsorted(others[starts[f] : starts[f + 1]], rank)


@numba.njit(cache=True)
def _sizes(its: Fronts, f: int) -> tuple[int, int]:
    return 3 * (its.own[f + 1] - its.own[f]), 3 * (its.starts[f + 1] - its.starts[f])


@numba.njit(cache=True)
def _clear(its: Fronts, f: int, factor: Floats, work: Floats) -> None:
    _, rest = _sizes(its, f)
    factor[its.panels[f] : its.panels[f + 1]] = 0.0
    for column in range(rest):
        work[its.updates[f] + column * (rest + 1) : its.updates[f] + (column + 1) * rest] = 0.0


@numba.njit(cache=True)
def _column(its: Fronts, f: int, column: int, factor: Floats, work: Floats) -> tuple[Floats, int]:
    """The array that holds a column of a front, and where its row 0 would be."""
    size, rest = _sizes(its, f)
    if column < size:
        return factor, its.panels[f] + column * (size + rest)
    return work, its.updates[f] + (column - size) * rest - size


@numba.njit(cache=True)
def fill(its: Fronts, f: int, ranks: Ints, matrix: Floats, factor: Floats, work: Floats) -> None:
    """An element's front, from the upper triangle of its matrix, and the ranks of its nodes."""
    places = np.empty(3 * len(ranks), dtype=np.int64)
    for i in range(len(places)):
        places[i] = 3 * _slot(its.own, its.starts, its.others, f, ranks[i // 3]) if i % 3 == 0 else places[i - 1] + 1
    for i in range(len(places)):
        target, start = _column(its, f, places[i], factor, work)
        for j in range(len(places)):
            if places[j] >= places[i]:
                target[start + places[j]] = matrix[min(i, j), max(i, j)]


@numba.njit(cache=True, nogil=True)
def eliminate(its: Fronts, f: int, factor: Floats, work: Floats, room: Ints) -> bool:
    """False if the matrix is not positive definite."""
    (size, rest), panel = _sizes(its, f), factor[its.panels[f] :]
    if size and not dense.cholesky(room, panel, size, size + rest):
        return False
    if size and rest:
        dense.divide(room, panel[size:], rest, size + rest, panel, size, size + rest, True)
        dense.square(room, work[its.updates[f] :], rest, panel[size:], size, size + rest, True)
    return True


@numba.njit(cache=True, nogil=True)
def pass_up(its: Fronts, f: int, factor: Floats, work: Floats) -> None:
    """Add a front's update to its parent."""
    parent, slots = its.parents[f], its.slots[its.starts[f] : its.starts[f + 1]]
    if its.first_born[f]:
        _clear(its, parent, factor, work)
    for column in range(3 * len(slots)):
        node, axis = divmod(column, 3)
        target, start = _column(its, parent, 3 * slots[node] + axis, factor, work)
        source = np.uint64(its.updates[f] + column * 3 * len(slots))  # unsigned, so that no index is checked for a sign
        for i in range(axis, 3):
            target[start + 3 * slots[node] + i] += work[source + np.uint64(3 * node + i)]
        for other in range(node + 1, len(slots)):
            to, at = np.uint64(start + 3 * slots[other]), source + np.uint64(3 * other)
            for i in range(3):
                target[to + np.uint64(i)] += work[at + np.uint64(i)]


@numba.njit(cache=True, nogil=True)
def substitute(its: Fronts, first: int, last: int, factor: Floats, right: Floats, forwards: bool) -> None:
    """Through these fronts, in place, for the columns of `right`, which has a row for each unknown by rank."""
    count, room, flat = right.shape[1], dense.scratch(), right.reshape(-1)
    gathered = np.empty(3 * count * np.diff(its.starts[first : last + 2]).max())
    for f in range(first, last + 1) if forwards else range(last, first - 1, -1):
        (size, rest), panel = _sizes(its, f), factor[its.panels[f] :]
        if not size:
            continue
        own, others = flat[3 * count * its.own[f] :], its.others[its.starts[f] : its.starts[f + 1]]
        width = 3 * count
        for number, rank in enumerate(others):
            for i in range(width):
                gathered[width * number + i] = 0.0 if forwards else flat[width * rank + i]
        if rest and not forwards:
            dense.subtract_product(room, own, gathered, count, panel[size:], rest, size, size + rest, False)
        dense.divide(room, own, count, count, panel, size, size + rest, forwards)
        if rest and forwards:
            dense.subtract_product(room, gathered, own, count, panel[size:], rest, size, size + rest, True)
            for number, rank in enumerate(others):
                for i in range(width):
                    flat[width * rank + i] += gathered[width * number + i]
