"""The matrix that a rigid-plastic body has once each yield point is given a compliance, and its factorisation."""

from collections.abc import Sequence
from typing import NamedTuple

import numba
import numpy as np
import psutil
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components

from fea.arrays import Floats, Ints
from fea.compiled import side_by_side
from fea.solve import dense, frontal
from fea.solve.cholesky import NotPositiveDefinite
from fea.solve.pins import pins_of
from fea.solve.plastic import PlasticBody

MOST_GROUPS = 3  # the kernel always takes so many, so that it is compiled once
ENTRY_EFFORT = 800  # operations that take as long as all else that a step does, for each entry of the factor


class _Group(NamedTuple):
    first: int  # its first element, counted through all the groups
    nodes: Ints
    forces: Floats
    basis: Floats
    scales: Floats
    eta: Floats
    w: Floats
    roots: Floats  # the upper triangles U of H = Uᵀ U


class _Springs(NamedTuple):
    held: Floats
    numbers: Ints  # by unknown: that of its spring, or -1
    lenders: Ints  # by spring: the element that lends it its stiffness
    stiffness: Floats


class Tangent:
    """K = Σ G H⁻¹ Gᵀ, with G an element's `forces`, and H its compliance: that of a point is η (I + 2 w wᵀ).

    Springs make it definite. Those on the unknowns `loose` stop motions that nothing holds, and no load may drive.
    Those on `pins` stop the motions that only the multi-point constraints hold. It raises MemoryError if the factor
    would not fit in half of the free memory.
    """

    def __init__(self, body: PlasticBody) -> None:
        self.body, nodes = body, np.concatenate([group.nodes for group in body.groups], axis=None)
        starts = np.cumsum(np.concatenate([[0], *([g.nodes.shape[1]] * len(g.nodes) for g in body.groups)]))
        incidence = sp.csr_array((np.ones(len(nodes), dtype=np.int32), nodes, starts))
        self.dissection = frontal.Dissection(incidence)
        if 8 * (self.dissection.entries + self.dissection.work) > psutil.virtual_memory().available / 2:
            raise MemoryError
        self.factor, self.work = np.empty(self.dissection.entries), np.empty(self.dissection.work + 1)
        self.roots = [np.empty((len(group.nodes), *group.basis.shape[2:] * 2)) for group in body.groups]
        self.effort = 0.0  # of the factorisations so far, in floating-point operations or their like
        self.order = (3 * self.dissection.nodes[:, None] + np.arange(3)).ravel()

        links = np.repeat(nodes[starts[:-1]], np.diff(starts)), nodes
        graph = sp.coo_array((incidence.data, links), shape=(len(body.held),) * 2)
        self.loose, self.pins = pins_of(body, connected_components(graph, directed=False)[1])
        sprung, numbers = np.concatenate([self.pins, self.loose]), np.full(len(self.order), -1)
        numbers[sprung], lenders = np.arange(len(sprung)), np.empty(len(body.held), dtype=np.int64)
        lenders[nodes] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        self.springs = _Springs(body.held, numbers, lenders[sprung // 3], np.zeros(len(sprung)))

    def factorise(self, scalings: Sequence[tuple[Floats, Floats]]) -> Floats:
        """Returns the stiffness of the springs on `pins`. `scalings` are η and w, by group."""
        groups, first = [], 0
        self.effort += self.dissection.operations + ENTRY_EFFORT * self.dissection.entries
        for group, roots, (eta, w) in zip(self.body.groups, self.roots, scalings, strict=True):
            basis, forces = np.ascontiguousarray(group.basis), np.ascontiguousarray(group.forces)
            groups.append(_Group(first, group.nodes, forces, basis, group.scales, eta, w, roots))
            first += len(roots)
        fronts, stores = self.dissection.fronts, (self.factor, self.work)
        given = tuple((groups * MOST_GROUPS)[:MOST_GROUPS]), len(groups), self.springs, self.dissection.ranks, *stores

        def join(front: int) -> bool:
            for child in np.flatnonzero(fronts.parents == front).tolist():
                frontal.pass_up(fronts, child, *stores)
            return frontal.eliminate(fronts, front, *stores, dense.scratch())

        definite = all(side_by_side(lambda ends: _branch(fronts, ends[0], ends[1], *given), self.dissection.branches))
        if not (definite and all(all(side_by_side(join, level.tolist())) for level in self.dissection.levels)):
            raise NotPositiveDefinite("Round-off spoils the collapse analysis. Look for a very slender or thin part.")
        return self.springs.stiffness[: len(self.pins)].copy()

    def solve(self, right: Floats) -> Floats:
        """For one right-hand side, or a column each."""
        fronts, branches = self.dissection.fronts, self.dissection.branches
        x = np.ascontiguousarray(right[self.order].reshape(len(right), -1))

        def forwards(ends: tuple[int, int]) -> Floats:
            own, rows = np.zeros(x.shape), slice(3 * fronts.own[ends[0]], 3 * fronts.own[ends[1] + 1])
            own[rows], x[rows] = x[rows], 0
            frontal.substitute(fronts, *ends, self.factor, own, True)
            return own

        for each in side_by_side(forwards, branches):
            x += each
        tops = [front for level in self.dissection.levels for front in level.tolist()]
        for front, way in [(front, True) for front in tops] + [(front, False) for front in tops[::-1]]:
            frontal.substitute(fronts, front, front, self.factor, x, way)
        side_by_side(lambda ends: frontal.substitute(fronts, ends[0], ends[1], self.factor, x, False), branches)
        result = np.empty(x.shape)
        result[self.order] = x
        return result.reshape(right.shape)

    def parameters(self, strains: Sequence[Floats]) -> list[Floats]:
        """H⁻¹ times them, by group."""
        return [_solved(*each) for each in zip(self.roots, strains, strict=True)]


@numba.njit(cache=True, nogil=True)
def _branch(
    fronts: frontal.Fronts,
    first: int,
    top: int,
    groups: tuple[_Group, ...],
    count: int,
    springs: _Springs,
    ranks: Ints,
    factor: Floats,
    work: Floats,
) -> bool:
    room = dense.scratch()
    for front in range(first, top + 1):
        element = fronts.element_of[front]
        if element >= 0:
            group = groups[0]
            for number in range(1, count):
                if element >= groups[number].first:
                    group = groups[number]
            nodes, matrix = group.nodes[element - group.first], _matrix(group, element - group.first, room)
            if not len(matrix):
                return False
            _add_springs(springs, element, nodes, matrix)
            frontal.fill(fronts, front, ranks[nodes], matrix, factor, work)
        if not frontal.eliminate(fronts, front, factor, work, room):
            return False
        if front < top:
            frontal.pass_up(fronts, front, factor, work)
    return True


@numba.njit(cache=True, fastmath=True)
def _matrix(its: _Group, n: int, room: Ints) -> Floats:
    """The upper triangle, or nothing if H is not definite. It fills in the element's root too."""
    (points, size, count), dofs = its.basis.shape, its.forces.shape[1]
    half, mixed, scales = np.empty((points * size, count)), np.empty((size, size)), its.scales[n]
    for q in range(points):
        p, square = n * points + q, 0.0
        for i in range(size):
            square += its.w[p, i + 1] ** 2
        root, share = np.sqrt(its.eta[p]), 2 / (1 + np.sqrt(1 + 2 * square))  # the compliance's square root
        for j in range(size):
            along = 0.0
            for i in range(size):
                along += share * its.w[p, i + 1] * scales[q, i, j]
            for i in range(size):
                mixed[i, j] = root * (scales[q, i, j] + along * its.w[p, i + 1])
        np.dot(mixed, its.basis[q], half[q * size : (q + 1) * size])
    upper = its.roots[n]
    dense.square(room, upper, count, half, points * size, count, False)
    if not dense.cholesky(room, upper, count, count):
        return np.empty((0, 0))
    reduced, matrix = np.empty((count, dofs)), np.empty((dofs, dofs))
    for i in range(dofs):
        for j in range(count):
            reduced[j, i] = its.forces[n, i, j]
    dense.divide(room, reduced, dofs, dofs, upper, count, count, True)
    dense.square(room, matrix, dofs, reduced, count, dofs, False)
    return matrix


@numba.njit(cache=True)
def _add_springs(its: _Springs, element: int, nodes: Ints, matrix: Floats) -> None:
    """Along the held directions too, where the element itself has no stiffness."""
    for a in range(len(nodes)):
        node = nodes[a]
        stiffness = (matrix[3 * a, 3 * a] + matrix[3 * a + 1, 3 * a + 1] + matrix[3 * a + 2, 3 * a + 2]) / 3
        if its.held[node, 0, 0] + its.held[node, 1, 1] + its.held[node, 2, 2] > 2.5 or stiffness <= 0:
            stiffness = 1.0  # the node is apart from all the others
        for i in range(3):
            for j in range(i, 3):
                matrix[3 * a + i, 3 * a + j] += stiffness * its.held[node, i, j]
            number = its.numbers[3 * node + i]
            if number >= 0 and its.lenders[number] == element:
                its.stiffness[number] = stiffness
                matrix[3 * a + i, 3 * a + i] += stiffness


@numba.njit(cache=True, parallel=True, fastmath=True)
def _solved(roots: Floats, right: Floats) -> Floats:
    result, count = right.copy(), np.uint64(right.shape[1])
    for n in numba.prange(len(right)):
        for i in range(count):
            result[n, i] /= roots[n, i, i]
            known = result[n, i]
            for j in range(i + np.uint64(1), count):
                result[n, j] -= known * roots[n, i, j]
        for back in range(count):
            row = count - np.uint64(1) - back
            total = result[n, row]
            for j in range(row + np.uint64(1), count):
                total -= roots[n, row, j] * result[n, j]
            result[n, row] = total / roots[n, row, row]
    return result
