"""Two faces that bear on each other without sharing nodes, by Nitsche's method (1971). In mm, N and MPa.

At each point, j is the jump in displacement from the first face to the second, and t the traction on the first face by
the stress of the coarser side, the *host*. A tie or a contact gives the traction that it carries as a function of
j + s t, and takes the energy s |t|² / 2 from the host. The softness s is the largest that leaves each host a set share
of its own energy, so the matrix stays definite with no term much stiffer than the cells, and there is no penalty to
choose. A gap is spanned by the first face's rigid normal, so turning strains nothing.
"""

from typing import NamedTuple

import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import inner, kernel, shared, summing_kernel
from fea.mesh.element import CENTROID, EDGES, QUADRATURE, area_vectors, shape_derivatives
from fea.mesh.locate import map_place
from fea.mesh.mesh import Mesh
from fea.mesh.overlay import TiePoints
from fea.solid.kernels import Elements
from fea.solve.blocks import Blocks, Sparsity, is_stored, position

TRACE_CONSTANT = 8 / 3  # the most that the mean square of a linear field on a side can be, over that in its tetrahedron
_TRIANGLE_EDGES = EDGES[3]
_NODES = 16  # the host cell's ten, then the other triangle's six
_CHUNK = 64  # pairs that one core takes at a time
_BATCH = 1024  # pairs, whose matrices are worked out side by side and then added in turn


class InterfaceElements(NamedTuple):
    """One for each pair of triangles."""

    nodes: Ints  # (pairs, 16)
    cells: Ints  # (pairs, 2): the host, then the other
    slots: Ints  # (pairs, 2, 6): where in `nodes` those of the first and of the second triangle are
    sides: Ints  # which of the two is the host's
    gradients: Floats  # (hosts, 4, 10, 3): of the shape functions, as linear fields by their corner values
    hosts: Ints  # into `gradients`
    moduli: Floats  # (pairs, 3): the host's λ, μ and thermal pressure
    softness: Floats  # s
    starts: Ints  # of each pair's points
    places: Floats
    weights: Floats
    gaps: Floats


class Interface:
    """`pairs` are triangles of the boundary, and `points` are in their order. `share` is what s takes of a host."""

    sides = np.arange(_NODES) // 10  # which of an element's two cells each of its nodes is on

    def __init__(
        self, mesh: Mesh, pairs: Ints, points: TiePoints, elements: Elements, volumes: Floats, share: float
    ) -> None:
        self.mesh, self.pairs, self.points = mesh, pairs, points
        self.elements = _elements(mesh, pairs, points, elements, volumes, share)
        self.softness = self.elements.softness[points.pairs]  # by point

    def traces(self, displacement: Floats) -> tuple[Floats, Floats]:
        """j and t, by point, with no change of temperature."""
        jumps, tractions = np.empty((2, len(self.elements.weights), 3))
        shared(
            _traces,
            len(self.elements.nodes),
            self.mesh.points,
            self.elements,
            np.ascontiguousarray(displacement.reshape(-1, 3)),
            jumps,
            tractions,
            chunk=_CHUNK,
        )
        return jumps, tractions

    def thermal_pressures(self, temperature_change: Floats) -> Floats:
        """By point: what the host's expansion takes from the normal part of t."""
        its, pairs = self.elements, self.points.pairs
        rows = np.arange(len(its.sides))
        corners = temperature_change[np.take_along_axis(its.nodes, its.slots[rows, its.sides, :3], axis=1)]
        return its.moduli[pairs, 2] * np.vecdot(its.places[np.arange(len(pairs)), its.sides[pairs]], corners[pairs])

    def nodal(self, on_jump: Floats, on_traction: Floats) -> Floats:
        """The (pairs, 16, 3) forces whose work is ∫ (on_jump · j + on_traction · t) dA."""
        nodal = np.zeros((len(self.elements.nodes), 3 * _NODES))
        shared(_nodal, len(nodal), self.mesh.points, self.elements, on_jump, on_traction, nodal, chunk=_CHUNK)
        return nodal.reshape(-1, _NODES, 3)

    def add_stiffness(self, matrix: Blocks, springs: Floats, relieved: bool) -> None:
        """`springs` is (points, 3, 3), on j + s t. `relieved` also takes the energy of t from the hosts."""
        its = self.elements
        acting = np.bincount(self.points.pairs, springs.any(axis=(1, 2)), len(its.nodes)) > 0
        chosen = np.flatnonzero(acting | relieved)
        for start in range(0, len(chosen), _BATCH):
            pairs = chosen[start : start + _BATCH]
            local = np.zeros((len(pairs), 3 * _NODES, 3 * _NODES))
            shared(_matrices, len(pairs), self.mesh.points, its, pairs, springs, relieved, local, chunk=_CHUNK)
            _add(its.nodes[pairs], local, matrix.pattern, matrix.values)

    def by_cell(self, nodal: Floats, cells: Ints) -> Floats:
        """The (cells, 10, 3) share of the elements' nodal forces on each of these cells, which are sorted."""
        result, owners = np.zeros((len(cells), 10, 3)), self.elements.cells[:, self.sides]
        pairs, slots = np.nonzero(np.isin(owners, cells))
        own, nodes = owners[pairs, slots], self.elements.nodes[pairs, slots]
        where = np.searchsorted(cells, own), (self.mesh.cells[own] == nodes[:, None]).argmax(axis=1)
        np.add.at(result, where, nodal[pairs, slots])
        return result


def _elements(
    mesh: Mesh, pairs: Ints, points: TiePoints, elements: Elements, volumes: Floats, share: float
) -> InterfaceElements:
    boundary = mesh.boundary
    triangles, cells, rows = boundary.triangles[pairs], boundary.cells[pairs], np.arange(len(pairs))
    areas = np.linalg.norm(area_vectors(mesh.points[triangles.reshape(-1, 6)], CENTROID)[:, 0], axis=1).reshape(-1, 2)
    stiffest = np.maximum(elements.lame, 0) + 2 * elements.shear
    traces = TRACE_CONSTANT * areas / volumes[cells]
    sides = (stiffest[cells] * traces).argmin(axis=1)
    host = cells[rows, sides]
    nodes = np.hstack([mesh.cells[host], triangles[rows, 1 - sides]])
    slots = (triangles[..., None] == nodes[:, None, None]).argmax(axis=3)
    slots[rows, 1 - sides] = np.arange(10, _NODES)

    distinct, hosts = np.unique(host, return_inverse=True)
    gradients, masses = _linear_gradients(mesh.points[mesh.cells[distinct]])
    # The bound for a whole side of a straight cell, or more where a cell is curved or is tied on several sides.
    on_face, own = np.zeros((len(rows), 4, 4)), points.places[np.arange(len(points.pairs)), sides[points.pairs]]
    for i, j in np.ndindex(3, 3):
        products = np.bincount(points.pairs, points.weights * own[:, i] * own[:, j], len(rows))
        on_face[rows, slots[rows, sides, i], slots[rows, sides, j]] = products
    by_host, factors = np.zeros(masses.shape), np.linalg.inv(np.linalg.cholesky(masses))
    np.add.at(by_host, hosts, on_face)
    bounds = np.linalg.eigvalsh(factors @ by_host @ factors.mT)[:, -1]
    np.maximum.at(bounds, hosts, traces[rows, sides])
    softness = share / (stiffest[host] * bounds[hosts])
    return InterfaceElements(
        nodes=nodes,
        cells=np.column_stack([host, cells[rows, 1 - sides]]),
        slots=slots,
        sides=sides,
        gradients=gradients,
        hosts=hosts,
        moduli=np.column_stack([elements.lame[host], elements.shear[host], elements.thermal[host]]),
        softness=softness,
        starts=np.searchsorted(points.pairs, np.arange(len(rows) + 1)),
        places=points.places,
        weights=points.weights,
        gaps=points.gaps,
    )


def _linear_gradients(coordinates: Floats) -> tuple[Floats, Floats]:
    """The least-squares fit over each cell, which is exact in a straight one, and the mass matrix of that fit."""
    at, weights = QUADRATURE[4]
    derivatives = shape_derivatives(at)
    jacobians = np.einsum("cni,qnj->cqij", coordinates - coordinates[:, :1], derivatives)
    weighted = (np.linalg.det(jacobians) * weights / 6)[:, None] * at.T
    masses, exact = weighted @ at, (derivatives @ np.linalg.inv(jacobians)).reshape(len(coordinates), len(at), 30)
    return np.linalg.solve(masses, weighted @ exact).reshape(-1, 4, 10, 3), masses


@inner
def _operators(
    points: Floats, its: InterfaceElements, pair: int, q: int, jump: Floats, pull: Floats, work: Floats, first: Ints
) -> None:
    """Fill in the (3, 48) matrices that give j and t at a point. `work` is (9, 4), and keeps the normal in row 3."""
    slots, normal, duals, slope = its.slots[pair], work[3], work[4:6], work[6]
    for a in range(6):
        first[a] = its.nodes[pair, slots[0, a]]
    map_place(points, first, _TRIANGLE_EDGES, its.places[q, 0], 1.0, work)
    square = 0.0
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        normal[i] = work[j, 0] * work[k, 1] - work[k, 0] * work[j, 1]
        square += normal[i] ** 2
    for i in range(3):  # the gradients, along the surface, of barycentric coordinates 1 and 2
        j, k = (i + 1) % 3, (i + 2) % 3
        duals[0, i] = (work[j, 1] * normal[k] - work[k, 1] * normal[j]) / square
        duals[1, i] = (normal[j] * work[k, 0] - normal[k] * work[j, 0]) / square
    for i in range(3):
        normal[i] /= np.sqrt(square)

    jump[:], pull[:] = 0.0, 0.0
    rates = work[7]
    for side in range(2):
        place = its.places[q, side]
        for a in range(6):
            rates[:] = 0.0
            if a < 3:
                value, rates[a] = place[a] * (2 * place[a] - 1), 4 * place[a] - 1
            else:
                b, c = _TRIANGLE_EDGES[a - 3, 0], _TRIANGLE_EDGES[a - 3, 1]
                value, rates[b], rates[c] = 4 * place[b] * place[c], 4 * place[c], 4 * place[b]
            for i in range(3):
                jump[i, 3 * slots[side, a] + i] += value if side else -value
                if side == 0:
                    lean = its.gaps[q] * ((rates[1] - rates[0]) * duals[0, i] + (rates[2] - rates[0]) * duals[1, i])
                    for j in range(3):
                        jump[i, 3 * slots[0, a] + j] += lean * normal[j]

    side, lame, shear = its.sides[pair], its.moduli[pair, 0], its.moduli[pair, 1]
    for a in range(10):
        along = 0.0
        for i in range(3):
            slope[i] = 0.0
            for corner in range(3):
                slope[i] += its.places[q, side, corner] * its.gradients[its.hosts[pair], slots[side, corner], a, i]
            along += slope[i] * normal[i]
        for i in range(3):
            pull[i, 3 * a + i] += shear * along
            for j in range(3):
                pull[i, 3 * a + j] += lame * normal[i] * slope[j] + shear * slope[i] * normal[j]


@summing_kernel
def _matrices(
    ranges: Ints, points: Floats, its: InterfaceElements, pairs: Ints, springs: Floats, relieved: bool, result: Floats
) -> None:
    jump, pull, work = np.empty((3, 3 * _NODES)), np.empty((3, 3 * _NODES)), np.empty((9, 4))
    first = np.empty(6, dtype=np.int64)
    for chunk in range(len(ranges)):
        for number in range(ranges[chunk, 0], ranges[chunk, 1]):
            pair, local = pairs[number], result[number]
            s = its.softness[pair]
            for q in range(its.starts[pair], its.starts[pair + 1]):
                d, weight, acts = springs[q], its.weights[q], springs[q].any()
                if not (acts or relieved):
                    continue
                _operators(points, its, pair, q, jump, pull, work, first)
                for row in range(30 * relieved):
                    x, y, z = weight * s * pull[0, row], weight * s * pull[1, row], weight * s * pull[2, row]
                    for column in range(30):
                        local[row, column] -= x * pull[0, column] + y * pull[1, column] + z * pull[2, column]
                for i in range(3):
                    for column in range(30):
                        jump[i, column] += s * pull[i, column]
                for row in range(3 * _NODES * acts):
                    x, y, z = weight * jump[0, row], weight * jump[1, row], weight * jump[2, row]
                    a, b = d[0, 0] * x + d[0, 1] * y + d[0, 2] * z, d[1, 0] * x + d[1, 1] * y + d[1, 2] * z
                    c = d[2, 0] * x + d[2, 1] * y + d[2, 2] * z
                    for column in range(3 * _NODES):
                        local[row, column] += a * jump[0, column] + b * jump[1, column] + c * jump[2, column]


@kernel
def _add(nodes: Ints, local: Floats, pattern: Sparsity, values: Floats) -> None:
    for pair in range(len(nodes)):
        for first in range(_NODES):
            for second in range(_NODES):
                if not is_stored(pattern, nodes[pair, first], nodes[pair, second]):
                    continue
                at = position(pattern, nodes[pair, first], nodes[pair, second])
                for i in range(3):
                    for j in range(3):
                        values[at, i, j] += local[pair, 3 * first + i, 3 * second + j]


@summing_kernel
def _traces(ranges: Ints, points: Floats, its: InterfaceElements, u: Floats, jumps: Floats, tractions: Floats) -> None:
    jump, pull, work = np.empty((3, 3 * _NODES)), np.empty((3, 3 * _NODES)), np.empty((9, 4))
    first = np.empty(6, dtype=np.int64)
    for chunk in range(len(ranges)):
        for pair in range(ranges[chunk, 0], ranges[chunk, 1]):
            moves = u[its.nodes[pair]].ravel()
            for q in range(its.starts[pair], its.starts[pair + 1]):
                _operators(points, its, pair, q, jump, pull, work, first)
                for i in range(3):
                    j = t = 0.0
                    for column in range(3 * _NODES):
                        j += jump[i, column] * moves[column]
                        t += pull[i, column] * moves[column]
                    jumps[q, i], tractions[q, i] = j, t


@summing_kernel
def _nodal(
    ranges: Ints, points: Floats, its: InterfaceElements, on_jump: Floats, on_traction: Floats, nodal: Floats
) -> None:
    jump, pull, work = np.empty((3, 3 * _NODES)), np.empty((3, 3 * _NODES)), np.empty((9, 4))
    first = np.empty(6, dtype=np.int64)
    for chunk in range(len(ranges)):
        for pair in range(ranges[chunk, 0], ranges[chunk, 1]):
            for q in range(its.starts[pair], its.starts[pair + 1]):
                if on_jump[q].any() or on_traction[q].any():
                    _operators(points, its, pair, q, jump, pull, work, first)
                    for i in range(3):
                        a, b = its.weights[q] * on_jump[q, i], its.weights[q] * on_traction[q, i]
                        for column in range(3 * _NODES):
                            nodal[pair, column] += a * jump[i, column] + b * pull[i, column]
