"""Quadratic lines, triangles and tetrahedra: node order, shape functions and quadrature.

Points inside an element are given by barycentric coordinates L, and nodes are in VTK's order. The elements are
isoparametric: x = Σ Nₐ(L) xₐ, so they follow a curved surface. Quadrature weights sum to one.
"""

from itertools import permutations, product

import numpy as np

from fea.arrays import Floats, Ints

# The corners that each mid-side node lies between, by the element's number of corners.
EDGES = {
    1: np.zeros((0, 2), dtype=np.int64),
    2: np.array([[0, 1]]),
    3: np.array([[0, 1], [1, 2], [2, 0]]),
    4: np.array([[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]]),
}
# Side i of a tetrahedron lies opposite corner i, and its normal points outwards.
TRIANGLE_SIDES = np.array([[0, 1, 3], [1, 2, 4], [2, 0, 5]])  # the start, the end and the middle of each
QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])  # the flat triangles of a six-node one
SIDES = np.array([[1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6], [0, 1, 3, 4, 8, 7], [0, 2, 1, 6, 5, 4]])


def node_barycentric(corners: int) -> Floats:
    """(nodes, corners): the barycentric coordinates of the nodes."""
    identity = np.eye(corners)
    return np.vstack([identity, identity[EDGES[corners]].mean(axis=1)])


def shape(barycentric: Floats) -> Floats:
    """Lagrange's shape functions, (..., corners) to (..., nodes): L (2 L − 1) at a corner, 4 Lᵢ Lⱼ at a mid-side."""
    first, second = (barycentric[..., ends] for ends in EDGES[barycentric.shape[-1]].T)
    return np.concatenate([barycentric * (2 * barycentric - 1), 4 * first * second], axis=-1)


def shape_derivatives(barycentric: Floats) -> Floats:
    """Derivatives along the edges that leave corner 0: (q, corners) to (q, nodes, corners - 1)."""
    corners = barycentric.shape[-1]
    steps = np.eye(corners)[1:] - np.eye(corners)[0]
    # A central difference is exact for a quadratic.
    return (shape(barycentric[:, None] + steps) - shape(barycentric[:, None] - steps)).transpose(0, 2, 1).copy() / 2


def lattice(corners: int, divisions: int) -> Floats:
    """Evenly spaced barycentric points, those on the boundary included."""
    counts = [c for c in product(range(divisions + 1), repeat=corners - 1) if sum(c) <= divisions]
    return np.array([(divisions - sum(c), *c) for c in counts]) / divisions


def subdivision(corners: int, divisions: int) -> Floats:
    """Equal simplices that fill the element (Freudenthal's): (pieces, corners, corners)."""
    dimension = corners - 1
    origins = np.array(list(product(range(divisions), repeat=dimension)))
    paths = np.array([np.eye(dimension)[list(order)].cumsum(axis=0) for order in permutations(range(dimension))])
    paths = np.concatenate([np.zeros((len(paths), 1, dimension)), paths], axis=1)
    pieces = (origins[:, None, None] + paths).reshape(-1, corners, dimension) / divisions
    barycentric = -np.diff(pieces, axis=2, prepend=1.0, append=0.0)
    return barycentric[(barycentric >= -1e-12).all(axis=(1, 2))]


def _symmetric_quadrature(*orbits: tuple[tuple[float, ...], float]) -> tuple[Floats, Floats]:
    points = [(point, weight) for start, weight in orbits for point in sorted(set(permutations(start)), reverse=True)]
    return np.array([point for point, _ in points]), np.array([weight for _, weight in points])


def _near_corner(corners: int, other: float) -> tuple[float, ...]:
    return (1 - (corners - 1) * other, *[other] * (corners - 1))


_ROOT_15 = 15**0.5
# Exact to degree 2, which is the stiffness of a straight-sided tetrahedron. Point i lies nearest corner i.
TETRAHEDRON_4 = _symmetric_quadrature((_near_corner(4, (5 - 5**0.5) / 20), 1 / 4))
# Exact to degree 5, by the number of corners: Gauss's, Radon's and Walkington's rules.
QUADRATURE = {
    1: (np.ones((1, 1)), np.ones(1)),
    2: _symmetric_quadrature(((0.5, 0.5), 4 / 9), (_near_corner(2, 0.5 - _ROOT_15 / 10), 5 / 18)),
    3: _symmetric_quadrature(
        ((1 / 3, 1 / 3, 1 / 3), 9 / 40),
        (_near_corner(3, (6 - _ROOT_15) / 21), (155 - _ROOT_15) / 1200),
        (_near_corner(3, (6 + _ROOT_15) / 21), (155 + _ROOT_15) / 1200),
    ),
    4: _symmetric_quadrature(
        (_near_corner(4, 0.31088591926330060980), 0.11268792571801585080),
        (_near_corner(4, 0.09273525031089122640), 0.07349304311636194954),
        ((0.04550370412564964949,) * 2 + (0.45449629587435035051,) * 2, 0.04254602077708146644),
    ),
}
CORNERS = {1: 1, 3: 2, 6: 3, 10: 4}  # by the number of nodes
# The mass matrix of a straight-sided element of unit mass, by the number of corners.
UNIT_MASS = {n: np.einsum("q,qa,qb->ab", weights, shape(at), shape(at)) for n, (at, weights) in QUADRATURE.items()}
CENTROID = np.full((1, 3), 1 / 3)  # of a triangle


def area_vectors(coordinates: Floats, barycentric: Floats) -> Floats:
    """Outward normals as long as the triangle's local area: (k, 6, 3) and (q, 3) to (k, q, 3)."""
    derivatives = shape_derivatives(barycentric)
    return np.cross(derivatives[:, :, 0] @ coordinates, derivatives[:, :, 1] @ coordinates) / 2


def unit(vectors: Floats) -> Floats:
    lengths = np.sqrt(np.einsum("...i,...i", vectors, vectors))[..., None]
    return vectors / np.where(lengths > 0, lengths, 1)


def pair_keys(first: Ints, second: Ints) -> Ints:
    """One integer for each unordered pair of nodes."""
    return np.minimum(first, second).astype(np.int64) << 32 | np.maximum(first, second)


def curvature_tensors(coordinates: Floats) -> Floats:
    """(k, 3, 3), in 1/mm and positive where hollow, from (k, 6, 3) triangles. The bulges of three edges fix one."""
    ends, normals = coordinates[:, EDGES[3]], unit(area_vectors(coordinates, node_barycentric(3)[3:]))
    first, between, second = (-8 * np.vecdot(coordinates[:, 3:] - ends.mean(axis=2), normals)).T
    mixed = (first + second - between) / 2
    sides, normal = coordinates[:, 1:3] - coordinates[:, :1], unit(area_vectors(coordinates, CENTROID))
    duals = np.cross(sides[:, ::-1], normal) * np.array([[1], [-1]])
    areas = np.vecdot(duals, sides)
    duals /= np.where(areas > 0, areas, np.inf)[..., None]  # a triangle that is folded over has none
    return duals.mT @ np.stack([first, mixed, mixed, second], axis=1).reshape(-1, 2, 2) @ duals
