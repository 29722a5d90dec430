"""The motions that the supports allow, as projections. The stiffness matrix itself is never changed."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.solve.blocks import Blocks, node_by_node


@dataclass(frozen=True)
class Constraints:
    nodes: Ints  # those held in some direction
    free: Floats  # (nodes, 3, 3): projectors onto the directions that stay free
    means: sp.csr_array  # independent rows; each is an average motion that must vanish
    anchors: Ints  # corner nodes that would hold every body still, where `nodes` alone may not
    floating: bool = False  # some motion strains nothing and is allowed, so that only modes can be found


class Subspace:
    """Projections onto the allowed motions, orthogonal in the metric of the matrix's diagonal blocks."""

    def __init__(self, matrix: Blocks, constraints: Constraints) -> None:
        self.nodes, self.free = constraints.nodes, constraints.free
        diagonal = matrix.diagonal()
        self.stiffness = np.trace(diagonal, axis1=1, axis2=2) / 3  # of each node, with the others held
        self.stiffness[self.stiffness <= 0] = self.stiffness.max()
        padding = (np.eye(3) - self.free) * self.stiffness[self.nodes, None, None]
        diagonal[self.nodes] = self.free @ diagonal[self.nodes] @ self.free + padding
        self.inverse = np.linalg.inv(diagonal)
        self.inverse[self.nodes] = self.free @ self.inverse[self.nodes] @ self.free

        touched = np.unique(constraints.means.indices // 3)
        self.dofs = (3 * touched[:, None] + np.arange(3)).ravel()
        self.rows = constraints.means[:, self.dofs].toarray()
        shifts = node_by_node(self.inverse[touched], np.ascontiguousarray(self.rows))
        self.shifts = np.linalg.solve(self.rows @ shifts.T, shifts)  # each moves one mean by 1, and no other

    def release(self, vectors: Floats) -> Floats:
        """Remove, in place, the components along held directions."""
        by_node = vectors.reshape(len(vectors), -1, 3)
        by_node[:, self.nodes] = np.einsum("nij,knj->kni", self.free, by_node[:, self.nodes])
        return vectors

    def recentre(self, motions: Floats) -> Floats:
        """Bring the means to zero, in place, by moving free directions only."""
        motions[:, self.dofs] -= (motions[:, self.dofs] @ self.rows.T) @ self.shifts
        return motions

    def allowed(self, motions: Floats) -> Floats:
        return self.recentre(self.release(motions))

    def multipliers(self, forces: Floats) -> Floats:
        """The share of the forces that acts along each row of the means."""
        return forces[:, self.dofs] @ self.shifts.T

    def unbalanced(self, forces: Floats) -> Floats:
        """Remove, in place, the forces that the supports take."""
        forces[:, self.dofs] -= self.multipliers(forces) @ self.rows
        return self.release(forces)
