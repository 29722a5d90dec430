"""The tie between two parts whose meshes do not match, by Nitsche's method (1971). In mm, N and MPa.

With j the jump in displacement and t the traction of the coarser side, the *host*, the tie stores the energy

    ∫ |j + s t|² / (2 (c + s)) − s |t|² / 2 dA,    and carries the traction (j + s t) / (c + s).

A gap g is filled with a layer of compliance c = g / E, so the exact solution has j = c t, whatever s is (Juntunen and
Stenberg, 2009). Each host cell gets the largest s that leaves it half of its own energy, so the matrix stays definite
with no term much stiffer than the cells. A gap is spanned by the first face's rigid normal, so turning strains nothing.
"""

from typing import NamedTuple

import numba
import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.mesh.element import CENTROID, EDGES, QUADRATURE, area_vectors, shape_derivatives
from fea.mesh.locate import map_place
from fea.mesh.mesh import Mesh
from fea.mesh.overlay import TiePoints, quadrature
from fea.mesh.ties import Ties
from fea.solid.kernels import Elements
from fea.solve.blocks import Blocks, Sparsity, position

TRACE_CONSTANT = 8 / 3  # the most that the mean square of a linear field on a side can be, over that in its tetrahedron
_TRIANGLE_EDGES = EDGES[3]
_NODES = 16  # the host cell's ten, then the other triangle's six


class TieElements(NamedTuple):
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
    compliances: Floats  # c


class TieForces(NamedTuple):
    nodal: Floats  # (pairs, 16, 3): that keep each tie element in equilibrium
    tractions: Floats  # by point: on the first face
    errors: Floats  # by pair: the energy of the jump that should not be there, as a cell's η²


class SolidTies:
    sides = np.arange(_NODES) // 10  # which of an element's two cells each of its nodes is on

    def __init__(self, mesh: Mesh, ties: Ties, elements: Elements, volumes: Floats) -> None:
        self.mesh, self.points = mesh, quadrature(mesh, ties)
        self.elements = _tie_elements(mesh, ties, self.points, elements, volumes)
        self.pairs = ties.pairs

    def add_stiffness(self, matrix: Blocks) -> None:
        _add_stiffness(self.mesh.points, self.elements, matrix.pattern, matrix.values)

    def forces(self, displacement: Floats, temperature_change: Floats) -> TieForces:
        moves = np.ascontiguousarray(displacement.reshape(-1, 3))
        return TieForces(*_forces(self.mesh.points, self.elements, moves, temperature_change))

    def geometric_stiffness(self, nodal: Floats) -> sp.csr_array:
        """Between nodes, for each axis alike. Without it, turning a stressed body would seem to do work.

        It is the least G with G x = f, so that an element's forces f turn with its nodes x, as a cell's do.
        """
        nodes, count = self.elements.nodes, len(self.mesh.points)
        levers = self.mesh.points[nodes] - self.mesh.points[nodes].mean(axis=1, keepdims=True)
        slopes = np.linalg.solve(levers.mT @ levers, levers.mT)
        half = (nodal - slopes.mT @ (levers.mT @ nodal) / 2) @ slopes
        rows, columns = nodes.repeat(_NODES, axis=1).ravel(), np.tile(nodes, _NODES).ravel()
        return sp.csr_array(((half + half.mT).ravel(), (rows, columns)), shape=(count, count))

    def by_cell(self, nodal: Floats, cells: Ints) -> Floats:
        """The (cells, 10, 3) share of the tie elements' nodal forces on each of these cells, which are sorted."""
        result, owners = np.zeros((len(cells), 10, 3)), self.elements.cells[:, self.sides]
        pairs, slots = np.nonzero(np.isin(owners, cells))
        own, nodes = owners[pairs, slots], self.elements.nodes[pairs, slots]
        where = np.searchsorted(cells, own), (self.mesh.cells[own] == nodes[:, None]).argmax(axis=1)
        np.add.at(result, where, nodal[pairs, slots])
        return result


def _tie_elements(mesh: Mesh, ties: Ties, points: TiePoints, elements: Elements, volumes: Floats) -> TieElements:
    boundary = mesh.boundary
    triangles, cells, rows = boundary.triangles[ties.pairs], boundary.cells[ties.pairs], np.arange(len(ties.pairs))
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
    softness = 1 / (2 * stiffest[host] * bounds[hosts])

    young = elements.shear * (3 * elements.lame + 2 * elements.shear) / (elements.lame + elements.shear)
    # An overlap is rigid. What the mesh adds to it or takes from it is still a gap.
    widths = points.gaps - np.minimum(ties.mates.gaps[ties.pair_mates], 0)[points.pairs]
    compliances = np.maximum(widths / young[cells].max(axis=1)[points.pairs], -softness[points.pairs] / 2)
    return TieElements(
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
        compliances=compliances,
    )


def _linear_gradients(coordinates: Floats) -> tuple[Floats, Floats]:
    """The least-squares fit over each cell, which is exact in a straight one, and the mass matrix of that fit."""
    at, weights = QUADRATURE[4]
    derivatives = shape_derivatives(at)
    jacobians = np.einsum("cni,qnj->cqij", coordinates - coordinates[:, :1], derivatives)
    weighted = (np.linalg.det(jacobians) * weights / 6)[:, None] * at.T
    masses, exact = weighted @ at, (derivatives @ np.linalg.inv(jacobians)).reshape(len(coordinates), len(at), 30)
    return np.linalg.solve(masses, weighted @ exact).reshape(-1, 4, 10, 3), masses


@numba.njit(cache=True)
def _operators(points: Floats, ties: TieElements, pair: int, q: int, jump: Floats, pull: Floats, work: Floats) -> None:
    """Fill in the (3, 48) matrices that give j and t at a point. `work` is (9, 4), and keeps the normal in row 3."""
    slots, normal, duals, slope = ties.slots[pair], work[3], work[4:6], work[6]
    first = np.empty(6, dtype=ties.nodes.dtype)
    for a in range(6):
        first[a] = ties.nodes[pair, slots[0, a]]
    map_place(points, first, _TRIANGLE_EDGES, ties.places[q, 0], 1.0, work)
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
        place = ties.places[q, side]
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
                    lean = ties.gaps[q] * ((rates[1] - rates[0]) * duals[0, i] + (rates[2] - rates[0]) * duals[1, i])
                    for j in range(3):
                        jump[i, 3 * slots[0, a] + j] += lean * normal[j]

    side, lame, shear = ties.sides[pair], ties.moduli[pair, 0], ties.moduli[pair, 1]
    for a in range(10):
        along = 0.0
        for i in range(3):
            slope[i] = 0.0
            for corner in range(3):
                slope[i] += ties.places[q, side, corner] * ties.gradients[ties.hosts[pair], slots[side, corner], a, i]
            along += slope[i] * normal[i]
        for i in range(3):
            pull[i, 3 * a + i] += shear * along
            for j in range(3):
                pull[i, 3 * a + j] += lame * normal[i] * slope[j] + shear * slope[i] * normal[j]


@numba.njit(cache=True)
def _add_stiffness(points: Floats, ties: TieElements, pattern: Sparsity, values: Floats) -> None:
    jump, pull, work = np.empty((3, 3 * _NODES)), np.empty((3, 3 * _NODES)), np.empty((9, 4))
    local = np.empty((3 * _NODES, 3 * _NODES))
    for pair in range(len(ties.nodes)):
        local[:], s = 0.0, ties.softness[pair]
        for q in range(ties.starts[pair], ties.starts[pair + 1]):
            _operators(points, ties, pair, q, jump, pull, work)
            for i in range(3):
                for column in range(30):
                    jump[i, column] += s * pull[i, column]
            weight, spring = ties.weights[q] * s, ties.weights[q] / (ties.compliances[q] + s)
            for row in range(3 * _NODES):
                a, b, c = spring * jump[0, row], spring * jump[1, row], spring * jump[2, row]
                x, y, z = weight * pull[0, row], weight * pull[1, row], weight * pull[2, row]
                for column in range(3 * _NODES):
                    local[row, column] += (a * jump[0, column] + b * jump[1, column] + c * jump[2, column]) - (
                        x * pull[0, column] + y * pull[1, column] + z * pull[2, column]
                    )
        for first in range(_NODES):
            for second in range(_NODES):
                at = position(pattern, ties.nodes[pair, first], ties.nodes[pair, second])
                for i in range(3):
                    for j in range(3):
                        values[at, i, j] += local[3 * first + i, 3 * second + j]


@numba.njit(cache=True, parallel=True)
def _forces(points: Floats, ties: TieElements, u: Floats, delta_t: Floats) -> tuple[Floats, Floats, Floats]:
    count = len(ties.nodes)
    nodal, tractions, errors = np.zeros((count, _NODES, 3)), np.empty((len(ties.weights), 3)), np.zeros(count)
    for chunk in numba.prange((count + 63) // 64):
        jump, pull, work = np.empty((3, 3 * _NODES)), np.empty((3, 3 * _NODES)), np.empty((9, 4))
        for pair in range(chunk * 64, min(chunk * 64 + 64, count)):
            nodes, s, side = ties.nodes[pair], ties.softness[pair], ties.sides[pair]
            lame, shear, thermal = ties.moduli[pair, 0], ties.moduli[pair, 1], ties.moduli[pair, 2]
            for q in range(ties.starts[pair], ties.starts[pair + 1]):
                _operators(points, ties, pair, q, jump, pull, work)
                pressure = 0.0
                for corner in range(3):
                    pressure += thermal * ties.places[q, side, corner] * delta_t[nodes[ties.slots[pair, side, corner]]]
                for i in range(3):
                    # The gap expands as the host does.
                    j, t = -pressure / (3 * lame + 2 * shear) * ties.gaps[q] * work[3, i], -pressure * work[3, i]
                    for a in range(_NODES):
                        for k in range(3):
                            j += jump[i, 3 * a + k] * u[nodes[a], k]
                            t += pull[i, 3 * a + k] * u[nodes[a], k]
                    carried = tractions[q, i] = (j + s * t) / (ties.compliances[q] + s)
                    errors[pair] += ties.weights[q] * s * (carried - t) ** 2
                    for a in range(_NODES):
                        for k in range(3):
                            share = carried * jump[i, 3 * a + k] + s * (carried - t) * pull[i, 3 * a + k]
                            nodal[pair, a, k] += ties.weights[q] * share
    return nodal, tractions, errors
