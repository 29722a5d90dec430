"""A solid's assembled matrices, and the solver over the displacements that its supports allow."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.compiled import side_by_side
from fea.solid import kernels
from fea.solid.model import SolidModel
from fea.solid.rigid_modes import anchors_of
from fea.solve.blocks import Blocks, pattern_of
from fea.solve.constraints import Constraints
from fea.solve.eigen import Spectrum
from fea.solve.linear import Solver

RESIDUAL = 1e-3  # of an eigenpair: the error of its value is about the square, times what the preconditioner misses


@dataclass(frozen=True)
class ConstrainedOperator:
    """A matrix as the eigensolvers use one: on columns, and only over the allowed displacements."""

    solver: Solver
    on_rows: Callable[[Floats], Floats]
    negated: bool = False

    @property
    def shape(self) -> tuple[int, int]:
        return (3 * len(self.solver.subspace.stiffness),) * 2

    def __matmul__(self, columns: Floats) -> Floats:
        subspace = self.solver.subspace
        forces = subspace.unbalanced(self.on_rows(subspace.allowed(np.array(columns.T, order="C"))))
        return (np.negative(forces, out=forces) if self.negated else forces).T

    def __neg__(self) -> "ConstrainedOperator":
        return ConstrainedOperator(self.solver, self.on_rows, not self.negated)


def eigen_residual(model: SolidModel) -> float:
    """One that leaves an eigenvalue within about a hundredth of the tolerance, if the preconditioner misses 25-fold."""
    return math.sqrt(model.case.analysis.tolerance) / 50


def stiffness_of(model: SolidModel) -> Blocks:
    mesh, ties = model.solid.mesh, model.solid.ties
    pattern = pattern_of(mesh.cells, len(mesh.points), *(its.elements.nodes for its in (ties, model.contacts) if its))
    matrix = Blocks(pattern, kernels.stiffness(model.solid.elements, pattern))
    if ties:
        ties.add_to(matrix)
    model.restraints.add_springs(matrix)
    return matrix


def constraints_of(model: SolidModel) -> Constraints:
    mesh, restraints = model.solid.mesh, model.restraints
    floating = len(model.rigid_modes.modes) > 0
    anchored = floating or restraints.mpcs.shape[0] > 0
    anchors = anchors_of(mesh, model.rigid_modes.node_bodies) if anchored else np.zeros(0, dtype=np.int64)
    return Constraints(restraints.nodes, np.eye(3) - restraints.held, restraints.mpcs, anchors, floating)


def solver_of(model: SolidModel, matrix: Blocks, direct: bool = False) -> Solver:
    return Solver(
        matrix, constraints_of(model), model.solid.mesh.edge_vertices, model.solid.mesh.points, direct or None
    )


def allowed(solver: Solver, spectrum: Spectrum) -> Spectrum:
    if not len(spectrum.values):
        return spectrum
    return replace(spectrum, vectors=solver.subspace.allowed(np.array(spectrum.vectors.T, order="C")).T)


def scalar_matrix(model: SolidModel, solver: Solver, stresses: Floats) -> sp.csr_array:
    pattern = solver.matrix.pattern
    half = pattern.half(kernels.scalar_matrix(model.solid.elements, pattern, stresses))
    return sp.csr_array(half + half.T - sp.diags_array(half.diagonal()))


def each_axis(matrix: sp.csr_array, rows: Floats) -> Floats:
    return np.array(side_by_side(lambda row: (matrix @ row.reshape(-1, 3)).ravel(), list(rows)))
