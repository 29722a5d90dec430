"""The ten-node tetrahedron of isotropic, linear elastic material, in mm, N, MPa, t and K.

The weak form is ∫ ε(v) : σ dV = ∫ ρ v · a dV + ∫ v · t dA for every virtual displacement v, with the small strain
ε = (∇u + ∇uᵀ) / 2 and Hooke's law σ = λ tr(ε) I + 2 μ ε − 3 K α ΔT I. It stiffens as Poisson's ratio nears 0.5.
Source: Zienkiewicz, Taylor and Zhu, The Finite Element Method. tests/solid/test_exact.py holds it to exact fields.

Stresses are in the order xx, yy, zz, xy, yz, xz. Sums over cells run in a fixed order, whatever the number of threads.
"""

from typing import NamedTuple

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.compiled import inner, kernel, shared
from fea.mesh.element import QUADRATURE, TETRAHEDRON_4, shape, shape_derivatives
from fea.mesh.quality import determinant, fill_jacobian
from fea.solve.blocks import Sparsity, position

# The first four points integrate a straight-sided cell's stiffness exactly. The rest serve curved cells, and masses.
_BARYCENTRIC = np.vstack([TETRAHEDRON_4[0], QUADRATURE[4][0]])
_WEIGHTS = np.concatenate([TETRAHEDRON_4[1], QUADRATURE[4][1]]) / 6
_SHAPES, _DERIVATIVES = shape(_BARYCENTRIC), shape_derivatives(_BARYCENTRIC)
_FEW, _ALL = 4, len(_BARYCENTRIC)
_TO_CORNERS = np.linalg.inv(TETRAHEDRON_4[0])
_BANDS = 16  # of rows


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
def _gradients(points: Floats, cell: Ints, q: int, m: Floats, gradients: Floats) -> float:
    """Fill in the shape functions' gradients at point q, and return the volume that the point stands for."""
    derivatives = _DERIVATIVES[q]
    fill_jacobian(points, cell, derivatives, m)
    det = determinant(m)
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        a = (m[j, 1] * m[k, 2] - m[j, 2] * m[k, 1]) / det
        b = (m[j, 2] * m[k, 0] - m[j, 0] * m[k, 2]) / det
        c = (m[j, 0] * m[k, 1] - m[j, 1] * m[k, 0]) / det
        for node in range(10):
            gradients[3 * node + i] = derivatives[node, 0] * a + derivatives[node, 1] * b + derivatives[node, 2] * c
    return det * _WEIGHTS[q]


@inner
def _touches(cell: Ints, low: int, high: int) -> bool:
    found = False
    for a in range(10):
        found |= low <= cell[a] < high
    return found


def stiffness(elements: Elements, pattern: Sparsity) -> Floats:
    """The 3×3 blocks K_ab = ∫ λ ∇Nₐ ⊗ ∇N_b + μ ∇N_b ⊗ ∇Nₐ + μ (∇Nₐ · ∇N_b) I dV, in N/mm.

    Each thread owns a band of rows, and works out every cell that touches them.
    """
    values, nodes = np.zeros((len(pattern.columns), 3, 3)), len(elements.points)
    shared(_stiffness, nodes, elements, pattern, values, chunk=nodes // _BANDS + 1)
    return values


@kernel
def _stiffness(bands: Ints, elements: Elements, pattern: Sparsity, values: Floats) -> None:
    points, cells, curved, lame, shear = elements[:5]
    for band in range(len(bands)):
        low, high = bands[band, 0], bands[band, 1]
        m, g, products = np.empty((3, 3)), np.empty(32), np.empty((30, 32))
        g[30] = g[31] = 0.0
        for c in range(len(cells)):
            cell = cells[c]
            if not _touches(cell, low, high):
                continue
            products[:] = 0.0
            for q in range(_FEW if curved[c] else 0, _ALL if curved[c] else _FEW):
                volume = _gradients(points, cell, q, m, g)
                for i in range(30):
                    weighted = volume * g[i]
                    for j in range(32):
                        products[i, j] += weighted * g[j]
            for a in range(10):
                if low <= cell[a] < high:
                    for b in range(10):
                        at, r, s = position(pattern, cell[a], cell[b]), 3 * a, 3 * b
                        dot = shear[c] * (products[r, s] + products[r + 1, s + 1] + products[r + 2, s + 2])
                        for i in range(3):
                            values[at, i, i] += dot
                            for j in range(3):
                                values[at, i, j] += lame[c] * products[r + i, s + j] + shear[c] * products[r + j, s + i]


@inner
def _stress(elements: Elements, c: int, q: int, g: Floats, u: Floats, delta_t: Floats, m: Floats) -> None:
    """Put the stress at quadrature point q in `m`, as a full tensor, by Hooke's law."""
    cell, rise = elements.cells[c], 0.0
    m[:] = 0.0
    for a in range(10):
        rise += _SHAPES[q, a] * delta_t[cell[a]]
        for i in range(3):
            moved = elements.shear[c] * (u[cell[a], i] - u[cell[0], i])
            for j in range(3):
                m[i, j] += moved * g[3 * a + j]
    mean = elements.lame[c] / elements.shear[c] * (m[0, 0] + m[1, 1] + m[2, 2]) - elements.thermal[c] * rise
    for i in range(3):
        m[i, i] = 2 * m[i, i] + mean
        for j in range(i):
            m[i, j] = m[j, i] = m[i, j] + m[j, i]


def cell_forces(elements: Elements, displacement: Floats, temperature_change: Floats, acceleration: Floats) -> Floats:
    """The (cells, 10, 3) nodal forces fₐ = ∫ σ ∇Nₐ − ρ Nₐ a dV, in N, that keep each cell in equilibrium.

    `acceleration` is the body force for each unit of mass, in mm/s², by node.
    """
    forces = np.zeros((len(elements.cells), 10, 3))
    shared(_cell_forces, len(forces), elements, displacement, temperature_change, acceleration, forces)
    return forces


@kernel
def _cell_forces(
    ranges: Ints,
    elements: Elements,
    displacement: Floats,
    temperature_change: Floats,
    acceleration: Floats,
    forces: Floats,
) -> None:
    m, g = np.empty((3, 3)), np.empty(30)
    for row in range(len(ranges)):
        for c in range(ranges[row, 0], ranges[row, 1]):
            cell, curved = elements.cells[c], elements.curved[c]
            for q in range(_FEW if curved else 0, _ALL if curved else _FEW):
                volume = _gradients(elements.points, cell, q, m, g)
                _stress(elements, c, q, g, displacement, temperature_change, m)
                for i in range(3):
                    pull = 0.0
                    for a in range(10):
                        pull += elements.density[c] * _SHAPES[q, a] * acceleration[cell[a], i]
                    for a in range(10):
                        inner = m[i, 0] * g[3 * a] + m[i, 1] * g[3 * a + 1] + m[i, 2] * g[3 * a + 2]
                        forces[c, a, i] += volume * (inner - pull * _SHAPES[q, a])


def corner_stresses(elements: Elements, displacement: Floats, temperature_change: Floats) -> Floats:
    """The (cells, 4, 6) linear field through the stresses at the four Gauss points, where they are most accurate."""
    stresses = np.zeros((len(elements.cells), 4, 6))
    shared(_corner_stresses, len(stresses), elements, displacement, temperature_change, stresses)
    return stresses


@kernel
def _corner_stresses(
    ranges: Ints, elements: Elements, displacement: Floats, temperature_change: Floats, stresses: Floats
) -> None:
    m, g = np.empty((3, 3)), np.empty(30)
    for row in range(len(ranges)):
        for c in range(ranges[row, 0], ranges[row, 1]):
            for q in range(_FEW):
                _gradients(elements.points, elements.cells[c], q, m, g)
                _stress(elements, c, q, g, displacement, temperature_change, m)
                for corner in range(4):
                    for i in range(3):
                        stresses[c, corner, i] += _TO_CORNERS[corner, q] * m[i, i]
                        stresses[c, corner, 3 + i] += _TO_CORNERS[corner, q] * m[i, (i + 1) % 3]


def scalar_matrix(elements: Elements, pattern: Sparsity, stresses: Floats) -> Floats:
    """A matrix that is the same for x, y and z.

    It is the geometric stiffness ∫ ∇Nₐ · σ ∇N_b dV, in N/mm, or if `stresses` is empty the mass ∫ ρ Nₐ N_b dV, in t.
    """
    values, nodes = np.zeros(len(pattern.columns)), len(elements.points)
    shared(_scalar_matrix, nodes, elements, pattern, stresses, values, chunk=nodes // _BANDS + 1)
    return values


@kernel
def _scalar_matrix(bands: Ints, elements: Elements, pattern: Sparsity, stresses: Floats, values: Floats) -> None:
    points, cells = elements.points, elements.cells
    for band in range(len(bands)):
        low, high = bands[band, 0], bands[band, 1]
        m, g, local = np.empty((3, 3)), np.empty(30), np.empty((10, 10))
        for c in range(len(cells)):
            if not _touches(cells[c], low, high):
                continue
            local[:] = 0.0
            for q in range(_FEW, _ALL):
                volume = _gradients(points, cells[c], q, m, g)
                if len(stresses):
                    _add_stress_stiffness(stresses[c], q, volume, g, m, local)
                else:
                    for a in range(10):
                        for b in range(10):
                            local[a, b] += volume * elements.density[c] * _SHAPES[q, a] * _SHAPES[q, b]
            for a in range(10):
                if low <= cells[c, a] < high:
                    for b in range(10):
                        values[position(pattern, cells[c, a], cells[c, b])] += local[a, b]


@inner
def _add_stress_stiffness(corners: Floats, q: int, volume: float, g: Floats, m: Floats, local: Floats) -> None:
    for i in range(3):
        normal = tangential = 0.0
        for corner in range(4):
            normal += _BARYCENTRIC[q, corner] * corners[corner, i]
            tangential += _BARYCENTRIC[q, corner] * corners[corner, 3 + i]
        m[i, i] = normal
        m[i, (i + 1) % 3] = m[(i + 1) % 3, i] = tangential
    for a in range(10):
        for i in range(3):
            pulled = volume * (m[i, 0] * g[3 * a] + m[i, 1] * g[3 * a + 1] + m[i, 2] * g[3 * a + 2])
            for b in range(10):
                local[a, b] += pulled * g[3 * b + i]
