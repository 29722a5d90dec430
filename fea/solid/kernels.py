"""The ten-node tetrahedron of isotropic, linear elastic material, in mm, N, MPa, t and K.

The weak form is ∫ ε(v) : σ dV = ∫ ρ v · a dV + ∫ v · t dA for every virtual displacement v, with the small strain
ε = (∇u + ∇uᵀ) / 2 and Hooke's law σ = λ tr(ε) I + 2 μ ε − 3 K α ΔT I. It stiffens as Poisson's ratio nears 0.5.
Source: Zienkiewicz, Taylor and Zhu, The Finite Element Method. tests/solid/test_exact.py holds it to exact fields.

Stresses are in the order xx, yy, zz, xy, yz, xz. Sums over cells run in a fixed order, whatever the number of threads.
"""

from typing import Any, NamedTuple

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.compiled import inner, shared, summing_kernel
from fea.mesh.element import EDGES, QUADRATURE, TETRAHEDRON_4, shape
from fea.solve.blocks import Sparsity, is_stored, position

# The first four points integrate a straight-sided cell's stiffness exactly. The rest serve curved cells, and masses.
_BARYCENTRIC = np.vstack([TETRAHEDRON_4[0], QUADRATURE[4][0]])
_WEIGHTS = np.concatenate([TETRAHEDRON_4[1], QUADRATURE[4][1]]) / 6
_SHAPES = shape(_BARYCENTRIC)
_FEW, _ALL = 4, len(_BARYCENTRIC)
_TO_CORNERS = np.linalg.inv(TETRAHEDRON_4[0])
_EDGES, _PAIRS = EDGES[4], np.column_stack(np.tril_indices(10))
_SHAPE_PAIRS = np.ascontiguousarray(_SHAPES[_FEW:, _PAIRS].prod(axis=2).T)
_MIDDLES = np.diag(np.arange(4))  # the node between two corners
_MIDDLES[_EDGES, _EDGES[:, ::-1]] = 4 + np.arange(6)[:, None]
_BANDS, _ROOM = 8, 16  # of rows, and for a cell's points
Stress = tuple[float, float, float, float, float, float]


class Elements(NamedTuple):
    """All but `points` have a row for each cell."""

    points: Floats
    cells: Ints
    curved: Bools
    lame: Floats
    shear: Floats
    density: Floats
    thermal: Floats  # the pressure that one kelvin raises in a confined body

    def take(self, which: Ints) -> "Elements":
        return Elements._make([self.points, *(array[which] for array in self[1:])])


@inner
def _gradients(points: Floats, cell: Ints, first: Any, end: Any, corners: Floats, g: Floats) -> None:
    """Fills a column of `g` for each of these quadrature points: the shape functions' gradients, and then its volume.

    The Jacobian is linear, so it follows from those at the `corners`.
    """
    for k in range(4):
        for i in range(3):
            own = points[cell[k], i]
            for other in range(4):  # the slope along each edge from this corner
                slope = 4 * (points[cell[_MIDDLES[k, other]], i] - own) - (points[cell[other], i] - own)
                corners[k, i, other] = slope
    for q in range(np.uint64(end - first)):
        place = _BARYCENTRIC[first + np.int64(q)]
        (a, b, c), (d, e, f), (h, j, m) = _row(corners, place, 0), _row(corners, place, 1), _row(corners, place, 2)
        one, two, three = (
            (e * m - f * j, c * j - b * m, b * f - c * e),
            (f * h - d * m, a * m - c * h, c * d - a * f),
            (d * j - e * h, b * h - a * j, a * e - b * d),
        )
        volume = a * one[0] + d * one[1] + h * one[2]
        g[30, q], scale = volume * _WEIGHTS[first + np.int64(q)], 1 / volume
        for i in range(3):
            slopes = -scale * (one[i] + two[i] + three[i]), scale * one[i], scale * two[i], scale * three[i]
            for k in range(4):
                g[3 * k + i, q] = (4 * place[k] - 1) * slopes[k]
            for edge in range(6):
                k, other = _EDGES[edge, 0], _EDGES[edge, 1]
                g[12 + 3 * edge + i, q] = 4 * (place[k] * slopes[other] + place[other] * slopes[k])


@inner
def _row(corners: Floats, place: Floats, i: int) -> tuple[float, float, float]:
    """Of the Jacobian."""
    origin = xi = eta = zeta = 0.0
    for k in range(4):
        origin += place[k] * corners[k, i, 0]
        xi += place[k] * corners[k, i, 1]
        eta += place[k] * corners[k, i, 2]
        zeta += place[k] * corners[k, i, 3]
    return xi - origin, eta - origin, zeta - origin


@inner
def _touches(cell: Ints, low: int, high: int) -> bool:
    least = most = cell[0]
    for a in range(10):
        least, most = min(least, cell[a]), max(most, cell[a])
    return least < high and most >= low


def stiffness(elements: Elements, pattern: Sparsity) -> Floats:
    """The 3×3 blocks K_ab = ∫ λ ∇Nₐ ⊗ ∇N_b + μ ∇N_b ⊗ ∇Nₐ + μ (∇Nₐ · ∇N_b) I dV, in N/mm.

    Each thread owns a band of rows, and works out every cell that touches them.
    """
    values, nodes = np.zeros((len(pattern.columns), 3, 3)), len(elements.points)
    shared(_stiffness, nodes, elements, pattern, values, chunk=nodes // _BANDS + 1)
    return values


@summing_kernel
def _stiffness(bands: Ints, elements: Elements, pattern: Sparsity, values: Floats) -> None:
    points, cells, curved, lame, shear = elements[:5]
    corners, g = np.empty((4, 3, 4)), np.empty((31, _ROOM))
    for band in range(len(bands)):
        low, high = bands[band, 0], bands[band, 1]
        for c in range(len(cells)):
            if not _touches(cells[c], low, high):
                continue
            first, end = (_FEW, _ALL) if curved[c] else (0, _FEW)
            _gradients(points, cells[c], first, end, corners, g)
            for pair in range(len(_PAIRS)):
                r, s, at = _stored(pattern, cells[c], pair, low, high)
                if at < 0:
                    continue
                xx = xy = xz = yx = yy = yz = zx = zy = zz = 0.0
                for q in range(np.uint64(end - first)):
                    x, y, z = g[30, q] * g[r, q], g[30, q] * g[r + 1, q], g[30, q] * g[r + 2, q]
                    xx, xy, xz = xx + x * g[s, q], xy + x * g[s + 1, q], xz + x * g[s + 2, q]
                    yx, yy, yz = yx + y * g[s, q], yy + y * g[s + 1, q], yz + y * g[s + 2, q]
                    zx, zy, zz = zx + z * g[s, q], zy + z * g[s + 1, q], zz + z * g[s + 2, q]
                sums, dot = (xx, xy, xz, yx, yy, yz, zx, zy, zz), shear[c] * (xx + yy + zz)
                for i in range(3):
                    for j in range(3):
                        values[at, i, j] += lame[c] * sums[3 * i + j] + shear[c] * sums[3 * j + i] + dot * (i == j)


@inner
def _stored(pattern: Sparsity, cell: Ints, pair: int, low: int, high: int) -> tuple[int, int, Any]:
    """Where the gradients of the row's node and of the column's start, and the block, or -1 outside these rows."""
    a, b = _PAIRS[pair, 0], _PAIRS[pair, 1]
    shift = (b - a) * (not is_stored(pattern, cell[a], cell[b]))
    a, b = a + shift, b - shift
    return 3 * a, 3 * b, np.int64(position(pattern, cell[a], cell[b])) if low <= cell[a] < high else -1


@inner
def _stress(elements: Elements, c: int, q: int, g: Floats, column: int, u: Floats, delta_t: Floats) -> Stress:
    """At quadrature point q, whose gradients are in that column, by Hooke's law."""
    cell, rise = elements.cells[c], 0.0
    xx = yy = zz = xy = yz = xz = 0.0
    for a in range(10):
        rise += _SHAPES[q, a] * delta_t[cell[a]]
        x, y, z = u[cell[a], 0] - u[cell[0], 0], u[cell[a], 1] - u[cell[0], 1], u[cell[a], 2] - u[cell[0], 2]
        dx, dy, dz = g[3 * a, column], g[3 * a + 1, column], g[3 * a + 2, column]
        xx, yy, zz = xx + x * dx, yy + y * dy, zz + z * dz
        xy, yz, xz = xy + (x * dy + y * dx), yz + (y * dz + z * dy), xz + (x * dz + z * dx)
    shear, mean = elements.shear[c], elements.lame[c] * (xx + yy + zz) - elements.thermal[c] * rise
    return 2 * shear * xx + mean, 2 * shear * yy + mean, 2 * shear * zz + mean, shear * xy, shear * yz, shear * xz


@inner
def _traction(stress: Stress, g: Floats, row: int, column: int) -> tuple[float, float, float]:
    """The stress times a gradient, and times the point's volume."""
    xx, yy, zz, xy, yz, xz = stress
    x, y, z = g[30, column] * g[row, column], g[30, column] * g[row + 1, column], g[30, column] * g[row + 2, column]
    return xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z


def cell_forces(elements: Elements, displacement: Floats, temperature_change: Floats, acceleration: Floats) -> Floats:
    """The (cells, 10, 3) nodal forces fₐ = ∫ σ ∇Nₐ − ρ Nₐ a dV, in N, that keep each cell in equilibrium.

    `acceleration` is the body force for each unit of mass, in mm/s², by node.
    """
    forces = np.zeros((len(elements.cells), 10, 3))
    shared(_cell_forces, len(forces), elements, displacement, temperature_change, acceleration, forces)
    return forces


@summing_kernel
def _cell_forces(
    ranges: Ints,
    elements: Elements,
    displacement: Floats,
    temperature_change: Floats,
    pull: Floats,
    forces: Floats,
) -> None:
    corners, g = np.empty((4, 3, 4)), np.empty((31, _ROOM))
    for row in range(len(ranges)):
        for c in range(ranges[row, 0], ranges[row, 1]):
            cell, (first, end) = elements.cells[c], (_FEW, _ALL) if elements.curved[c] else (0, _FEW)
            _gradients(elements.points, cell, first, end, corners, g)
            for q in range(first, end):
                stress, x, y, z = _stress(elements, c, q, g, q - first, displacement, temperature_change), 0.0, 0.0, 0.0
                for a in range(10):
                    mass = g[30, q - first] * elements.density[c] * _SHAPES[q, a]
                    x, y, z = x + mass * pull[cell[a], 0], y + mass * pull[cell[a], 1], z + mass * pull[cell[a], 2]
                for a in range(10):
                    own = _traction(stress, g, 3 * a, q - first)
                    forces[c, a, 0] += own[0] - x * _SHAPES[q, a]
                    forces[c, a, 1] += own[1] - y * _SHAPES[q, a]
                    forces[c, a, 2] += own[2] - z * _SHAPES[q, a]


def corner_stresses(elements: Elements, displacement: Floats, temperature_change: Floats) -> Floats:
    """The (cells, 4, 6) linear field through the stresses at the four Gauss points, where they are most accurate."""
    stresses = np.zeros((len(elements.cells), 4, 6))
    shared(_corner_stresses, len(stresses), elements, displacement, temperature_change, stresses)
    return stresses


@summing_kernel
def _corner_stresses(
    ranges: Ints, elements: Elements, displacement: Floats, temperature_change: Floats, stresses: Floats
) -> None:
    corners, g = np.empty((4, 3, 4)), np.empty((31, _ROOM))
    for row in range(len(ranges)):
        for c in range(ranges[row, 0], ranges[row, 1]):
            _gradients(elements.points, elements.cells[c], np.int64(0), np.int64(_FEW), corners, g)
            for q in range(_FEW):
                stress = _stress(elements, c, q, g, q, displacement, temperature_change)
                for corner in range(4):
                    for i in range(6):
                        stresses[c, corner, i] += _TO_CORNERS[corner, q] * stress[i]


def scalar_matrix(elements: Elements, pattern: Sparsity, stresses: Floats) -> Floats:
    """A matrix that is the same for x, y and z.

    It is the geometric stiffness ∫ ∇Nₐ · σ ∇N_b dV, in N/mm, or if `stresses` is empty the mass ∫ ρ Nₐ N_b dV, in t.
    """
    values, nodes = np.zeros(len(pattern.columns)), len(elements.points)
    shared(_scalar_matrix, nodes, elements, pattern, stresses, values, chunk=nodes // _BANDS + 1)
    return values


@summing_kernel
def _scalar_matrix(bands: Ints, elements: Elements, pattern: Sparsity, stresses: Floats, values: Floats) -> None:
    corners, right, left = np.empty((4, 3, 4)), np.empty((31, _ROOM)), np.empty((30, _ROOM))
    for band in range(len(bands)):
        low, high = bands[band, 0], bands[band, 1]
        for c in range(len(elements.cells)):
            if not _touches(elements.cells[c], low, high):
                continue
            _gradients(elements.points, elements.cells[c], np.int64(_FEW), np.int64(_ALL), corners, right)
            for q in range(_ALL - _FEW if len(stresses) else 0):
                stress = _between(stresses[c], _BARYCENTRIC[_FEW + q])
                for a in range(10):
                    left[3 * a, q], left[3 * a + 1, q], left[3 * a + 2, q] = _traction(stress, right, 3 * a, q)
            for pair in range(len(_PAIRS)):
                r, s, at = _stored(pattern, elements.cells[c], pair, low, high)
                total = 0.0
                if len(stresses):
                    for q in range(_ALL - _FEW):
                        total += (
                            left[r, q] * right[s, q]
                            + left[r + 1, q] * right[s + 1, q]
                            + left[r + 2, q] * right[s + 2, q]
                        )
                else:
                    for q in range(_ALL - _FEW):
                        total += elements.density[c] * right[30, q] * _SHAPE_PAIRS[pair, q]
                if at >= 0:
                    values[at] += total


@inner
def _between(corners: Floats, place: Floats) -> Stress:
    xx = yy = zz = xy = yz = xz = 0.0
    for k in range(4):
        xx, yy, zz = xx + place[k] * corners[k, 0], yy + place[k] * corners[k, 1], zz + place[k] * corners[k, 2]
        xy, yz, xz = xy + place[k] * corners[k, 3], yz + place[k] * corners[k, 4], xz + place[k] * corners[k, 5]
    return xx, yy, zz, xy, yz, xz
