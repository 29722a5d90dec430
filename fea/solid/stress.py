"""Stresses recovered from a displacement, and their error estimate."""

from dataclasses import dataclass

import numpy as np

from fea.arrays import Floats, Ints
from fea.compiled import inner, kernel, shared
from fea.fem.calibration import JUMP_FACTOR
from fea.fem.failure import modified_mohr
from fea.fem.tensors import principal_stresses, von_mises
from fea.mesh.element import UNIT_MASS, node_barycentric
from fea.solid.kernels import corner_stresses
from fea.solid.solid import Solid
from fea.solid.ties import TieForces

_NODE_BARYCENTRIC = node_barycentric(4)
_UNIT_MASS = UNIT_MASS[4]


@dataclass(frozen=True)
class StressField:
    """Nodal stresses σ*, averaged within each part from the cells' own σ, which jump from one cell to the next. In MPa.

    σ* − σ estimates the error: a cell's indicator is η² = ∫ (σ* − σ) : C⁻¹ (σ* − σ) dV, in N·mm, with C the elasticity.
    Source: Zienkiewicz and Zhu (1987). It is blind to an error that neighbouring cells have in common.
    """

    stress: Floats  # (part nodes, 6)
    jump: Floats  # by part node: the root mean square of σ* − σ, over the cells around it
    stress_error: Floats  # by part node: the estimated error of the stress
    errors: Floats  # by cell: η²
    energy: float  # twice the strain energy of the body
    ties: TieForces | None = None


def recover(solid: Solid, displacement: Floats, temperature_change: Floats | None = None) -> StressField:
    temperature_change = np.zeros(len(solid.mesh.points)) if temperature_change is None else temperature_change
    corners = corner_stresses(solid.elements, np.ascontiguousarray(displacement.reshape(-1, 3)), temperature_change)
    part_nodes, weights = solid.cell_part_nodes, solid.qualities  # a sliver's stress is poor, so it has little say
    totals = np.bincount(part_nodes.ravel(), np.repeat(weights, 10))
    stress = _summed(part_nodes, corners, weights, len(totals)) / totals[:, None]
    parts = solid.mesh.cell_parts
    squares, errors, energies = found = np.zeros((3, len(parts)))
    shared(_differences, len(parts), part_nodes, corners, stress, solid.by_part("poisson_ratio")[parts], found)
    jump = np.sqrt(np.bincount(part_nodes.ravel(), np.repeat(weights * squares, 10)) / totals)
    compliance = solid.volumes / solid.by_part("youngs_modulus")[parts]
    errors, energy, tied = errors * compliance, float(energies @ compliance), None
    if ties := solid.ties:
        tied = ties.forces(displacement, temperature_change)
        errors += np.bincount(ties.elements.cells[:, 0], tied.errors, len(errors))
        energy += float(ties.points.weights * ties.compliances @ (tied.tractions**2).sum(axis=1))
    return StressField(stress, jump, JUMP_FACTOR * jump, errors, energy, tied)


@kernel
def _summed(part_nodes: Ints, corners: Floats, weights: Floats, count: int) -> Floats:
    total = np.zeros((count, 6))
    for c in range(len(part_nodes)):
        for node in range(10):
            for corner in range(4):
                fraction = weights[c] * _NODE_BARYCENTRIC[node, corner]
                if fraction > 0:
                    for k in range(6):
                        total[part_nodes[c, node], k] += fraction * corners[c, corner, k]
    return total


@inner
def _product(s: Floats, a: int, b: int, poisson: float) -> float:
    """Of two stresses, in the energy norm times Young's modulus. With no Poisson's ratio it is the plain one."""
    normal = s[a, 0] * s[b, 0] + s[a, 1] * s[b, 1] + s[a, 2] * s[b, 2]
    shear = s[a, 3] * s[b, 3] + s[a, 4] * s[b, 4] + s[a, 5] * s[b, 5]
    traces = (s[a, 0] + s[a, 1] + s[a, 2]) * (s[b, 0] + s[b, 1] + s[b, 2])
    return (1 + poisson) * (normal + 2 * shear) - poisson * traces


@kernel
def _differences(
    ranges: Ints, part_nodes: Ints, corners: Floats, stress: Floats, poisson: Floats, found: Floats
) -> None:
    squares, errors, energies, gaps = found[0], found[1], found[2], np.empty((10, 6))
    for row in range(len(ranges)):
        for c in range(ranges[row, 0], ranges[row, 1]):
            for a in range(10):
                for k in range(6):
                    gaps[a, k] = stress[part_nodes[c, a], k]
                    for corner in range(4):
                        gaps[a, k] -= _NODE_BARYCENTRIC[a, corner] * corners[c, corner, k]
                squares[c] += _product(gaps, a, a, 0.0) / 10
                for b in range(a + 1):
                    errors[c] += (1 + (a != b)) * _UNIT_MASS[a, b] * _product(gaps, a, b, poisson[c])
            own = corners[c]
            for a in range(4):
                for b in range(4):
                    energies[c] += (1 + (a == b)) / 20 * _product(own, a, b, poisson[c])


def equivalent_stress(solid: Solid, stress: Floats, parts: Ints) -> Floats:
    """What is compared with each part's strength, in MPa: von Mises' stress, or for a brittle part modified Mohr's."""
    result = von_mises(stress)
    for part, material in enumerate(solid.materials):
        if material.brittle:
            largest, _, least = principal_stresses(stress[parts == part]).T
            result[parts == part] = modified_mohr(largest, least, material)
    return result
