"""How sound the elements are, and the repair of those that curving turns inside out."""

from dataclasses import replace

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.compiled import inner, kernel, shared
from fea.errors import AnalysisError
from fea.mesh.element import QUADRATURE, lattice, shape_derivatives
from fea.mesh.mesh import Mesh
from fea.words import place

# The Jacobian is a cubic, so a quartic lattice, which holds the nodes, samples it closely.
_DERIVATIVES = shape_derivatives(lattice(4, 4))
LEAST_JACOBIAN_RATIO = 0.1
_STRAINED = 0.3
_SWEEPS = 6
_RETREATS = (0.75, 0.5, 0.25, 0.0)


@inner
def determinant(m: Floats) -> float:
    return (
        m[0, 0] * (m[1, 1] * m[2, 2] - m[1, 2] * m[2, 1])
        - m[0, 1] * (m[1, 0] * m[2, 2] - m[1, 2] * m[2, 0])
        + m[0, 2] * (m[1, 0] * m[2, 1] - m[1, 1] * m[2, 0])
    )


@inner
def fill_jacobian(points: Floats, cell: Ints, derivatives: Floats, jacobian: Floats) -> None:
    for i in range(3):
        xi = eta = zeta = 0.0
        origin = points[cell[0], i]
        for node in range(1, 10):
            x = points[cell[node], i] - origin
            xi += x * derivatives[node, 0]
            eta += x * derivatives[node, 1]
            zeta += x * derivatives[node, 2]
        jacobian[i, 0], jacobian[i, 1], jacobian[i, 2] = xi, eta, zeta


def _determinants(points: Floats, cells: Ints, derivatives: Floats) -> Floats:
    result = np.empty((len(cells), len(derivatives)))
    shared(_fill_determinants, len(cells), points, cells, derivatives, result)
    return result


@kernel
def _fill_determinants(ranges: Ints, points: Floats, cells: Ints, derivatives: Floats, result: Floats) -> None:
    jacobian = np.empty((3, 3))
    for row in range(len(ranges)):
        for c in range(ranges[row, 0], ranges[row, 1]):
            for q in range(len(derivatives)):
                fill_jacobian(points, cells[c], derivatives[q], jacobian)
                result[c, q] = determinant(jacobian)


def cell_volumes(mesh: Mesh) -> Floats:
    barycentric, weights = QUADRATURE[4]
    return _determinants(mesh.points, mesh.cells, shape_derivatives(barycentric)) @ weights / 6


def mean_walls(mesh: Mesh) -> Floats:
    """By part: 2 V / A, which is the thickness of a plate."""
    return 2 * np.bincount(mesh.cell_parts, cell_volumes(mesh)) / np.bincount(mesh.boundary_parts, mesh.boundary_areas)


def jacobian_ratios(mesh: Mesh) -> Floats:
    """Each cell's smallest Jacobian over its largest: 1 if straight-sided, and 0 or less if inverted."""
    ratios = np.ones(len(mesh.cells))
    values = _determinants(mesh.points, mesh.cells[mesh.curved], _DERIVATIVES)
    ratios[mesh.curved] = values.min(axis=1) / np.abs(values).max(axis=1)
    return ratios


def shape_qualities(mesh: Mesh, volumes: Floats) -> Floats:
    """The mean ratio of each cell: 1 for a regular tetrahedron, and 0 for a flat one."""
    return np.cbrt(np.abs(volumes) * 6 * 2**0.5) ** 2 / mesh.sizes**2


def moved(mesh: Mesh, target: Floats) -> Mesh:
    """The valid `mesh` with its nodes at `target`, but for those that must stop short to keep a cell sound."""
    step = target - mesh.points
    moving = np.abs(step).max(axis=1) > 1e-12 * mesh.extent
    cells = mesh.cells[moving[mesh.cells].any(axis=1)]
    before = _determinants(mesh.points, cells, _DERIVATIVES)
    least = before.min(axis=1)
    if (least <= 0).any():
        where = mesh.points[cells[least.argmin(), :4]].mean(axis=0)
        raise AnalysisError(f"The mesh has a flat element at {place(where)}. Look for a sliver in the geometry there.")
    floor = np.minimum(least, LEAST_JACOBIAN_RATIO * before.max(axis=1))
    ratio_floor = floor / before.max(axis=1)

    fractions = np.array((1.0, *_RETREATS))
    retreats = np.zeros(len(target), dtype=int)
    suspects = np.arange(len(cells))
    while True:
        points = mesh.points + fractions[retreats, None] * step
        after = _determinants(points, cells[suspects], _DERIVATIVES)
        needed = np.maximum(floor[suspects], ratio_floor[suspects] * after.max(axis=1))
        nodes = np.unique(cells[suspects[after.min(axis=1) < 0.999 * needed]])
        nodes = nodes[moving[nodes] & (retreats[nodes] < len(_RETREATS))]
        if not len(nodes):
            return replace(mesh, points=points, off_surface=retreats > 0)
        retreats[nodes] += 1
        suspects = np.flatnonzero(np.isin(cells, nodes).any(axis=1))


def with_inside_following(mesh: Mesh, target: Floats) -> Floats:
    """`target`, with the nodes beneath the surface carried along by those on it.

    Left behind, they squash the cells between, and a node that then stops short is a dent that raises the stress.
    """
    step, inside = target - mesh.points, np.ones(len(target), dtype=bool)
    inside[mesh.boundary.triangles] = False
    middles = mesh.edge_vertices[:, 0] != mesh.edge_vertices[:, 1]
    ends = mesh.edge_vertices[middles]
    closeness = 1 / ((mesh.points[ends[:, 0]] - mesh.points[ends[:, 1]]) ** 2).sum(axis=1)
    links = sp.csr_array((np.repeat(closeness, 2), (ends.ravel(), ends[:, ::-1].ravel())), shape=(len(step),) * 2)
    links = links[inside & ~middles]
    for _ in range(_SWEEPS):
        step[inside & ~middles] = links @ step / links.sum(axis=1)[:, None]
    step[inside & middles] = step[mesh.edge_vertices[inside & middles]].mean(axis=1)
    return mesh.points + step


def repaired(mesh: Mesh) -> Mesh:
    """Mend inverted and nearly inverted cells: by bending their inner edges, else by straightening their outer ones."""
    return moved(replace(mesh, points=mesh.straight_points), _with_inner_edges_bent(mesh))


def _with_inner_edges_bent(mesh: Mesh) -> Floats:
    """A flat cell on a curved face is sound if its inner edges bulge as its outer ones do. The face then stays true."""
    outer = np.zeros(len(mesh.points), dtype=bool)
    outer[mesh.boundary.triangles] = True
    middles = mesh.cells[jacobian_ratios(mesh) < _STRAINED, 4:]
    bulges = (mesh.points - mesh.straight_points)[middles]
    largest = bulges[np.arange(len(middles)), np.linalg.norm(bulges, axis=2).argmax(axis=1)]
    nodes, firsts = np.unique(middles[~outer[middles]], return_index=True)
    pushes = largest[np.nonzero(~outer[middles])[0][firsts]]
    cells, points = mesh.cells[np.any(np.isin(mesh.cells, nodes), axis=1)], mesh.points.copy()

    def worst_ratios(trial: Floats) -> Floats:
        values, worst = _determinants(trial, cells, _DERIVATIVES), np.ones(len(trial))
        np.minimum.at(worst, cells, (values.min(axis=1) / np.abs(values).max(axis=1))[:, None])
        return worst[nodes]

    for fraction in (0.5, 0.5, 0.5, 0.25, -0.25):
        trial = points.copy()
        trial[nodes] += fraction * pushes
        better = nodes[worst_ratios(trial) > worst_ratios(points)]
        points[better] = trial[better]
    return points
