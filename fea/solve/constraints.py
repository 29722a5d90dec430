"""The constraints of the supports, as projections. The stiffness matrix itself is never changed.

A Dirichlet constraint removes a direction at a node. The multi-point constraints C u = 0 are met by the projection
u − D⁻¹ Cᵀ (C D⁻¹ Cᵀ)⁻¹ C u, with D the diagonal blocks of the stiffness. Its transpose gives the Lagrange multipliers.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.solve.blocks import Blocks, inverses, node_by_node


@dataclass(frozen=True)
class Constraints:
    nodes: Ints  # those held in some direction
    free: Floats  # (nodes, 3, 3): projectors onto the directions that stay free
    mpcs: sp.csr_array  # independent rows; each is an average displacement that must vanish
    anchors: Ints  # corner nodes that would hold every body still, where `nodes` alone may not
    floating: bool = False  # a rigid-body mode is allowed, so that only natural frequencies can be found
    springs: sp.csr_array | None = None  # rows S of a stiffness Sᵀ S between averages, which would fill the matrix

    def restricted(self, prolong: Callable[[sp.csr_array], sp.csr_array], **coarse: Any) -> "Constraints":
        """On a coarser space. `prolong` multiplies rows by the prolongation."""
        springs = None if self.springs is None else prolong(self.springs)
        return replace(self, mpcs=prolong(self.mpcs), springs=springs, **coarse)


def released(held: "Constraints | Subspace", vectors: Floats) -> Floats:
    """Remove, in place, the components along held directions."""
    by_node = vectors.reshape(len(vectors), vectors.shape[1] // 3, 3)
    by_node[:, held.nodes] = np.einsum("nij,knj->kni", held.free, by_node[:, held.nodes])
    return vectors


class Subspace:
    """Projections onto the allowed displacements, orthogonal in the metric of the matrix's diagonal blocks."""

    def __init__(self, matrix: Blocks, constraints: Constraints) -> None:
        self.nodes, self.free = constraints.nodes, constraints.free
        diagonal = matrix.diagonal()
        self.stiffness = np.trace(diagonal, axis1=1, axis2=2) / 3  # of each node, with the others held
        self.stiffness[self.stiffness <= 0] = self.stiffness.max()
        padding = (np.eye(3) - self.free) * self.stiffness[self.nodes, None, None]
        diagonal[self.nodes] = self.free @ diagonal[self.nodes] @ self.free + padding
        self.inverse = inverses(diagonal)
        self.inverse[self.nodes] = self.free @ self.inverse[self.nodes] @ self.free

        touched = np.unique(constraints.mpcs.indices // 3)
        self.dofs = (3 * touched[:, None] + np.arange(3)).ravel()
        self.rows = constraints.mpcs[:, self.dofs].toarray()
        shifts = node_by_node(self.inverse[touched], np.ascontiguousarray(self.rows))
        self.shifts = np.linalg.solve(self.rows @ shifts.T, shifts)  # each changes one row of C u by 1, and no other

    def release(self, vectors: Floats) -> Floats:
        return released(self, vectors)

    def recentre(self, displacements: Floats) -> Floats:
        """Meet the multi-point constraints, in place, by moving free directions only."""
        displacements[:, self.dofs] -= (displacements[:, self.dofs] @ self.rows.T) @ self.shifts
        return displacements

    def allowed(self, displacements: Floats) -> Floats:
        return self.recentre(self.release(displacements))

    def multipliers(self, forces: Floats) -> Floats:
        """The Lagrange multipliers: how much of the forces acts along each multi-point constraint."""
        return forces[:, self.dofs] @ self.shifts.T

    def unbalanced(self, forces: Floats) -> Floats:
        """Remove, in place, the forces that the supports take."""
        forces[:, self.dofs] -= self.multipliers(forces) @ self.rows
        return self.release(forces)
