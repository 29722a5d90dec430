"""Two ways to turn forces into allowed displacements: exactly, and by a multigrid approximation."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.solve.aggregation import Clusters
from fea.solve.blocks import Blocks, positions
from fea.solve.constraints import Constraints, Subspace, released
from fea.solve.corners import Corners
from fea.solve.elimination import Elimination, fill_reducing_order
from fea.solve.factor import Factor
from fea.solve.smoothing import Smoother

ANCHOR_STIFFNESS = 1e-4  # of a node's own
GREATEST_EFFORT = 1e4  # products of blocks for each node, in a factorisation: about where a third level starts to pay
MOST_ENTRIES = 8e6  # blocks of that factor, or 0.6 GB: reading more takes longer than a third level's sweeps


class Direct:
    """A Cholesky factorisation.

    Multi-point constraints and springs would fill the matrix, so they border it. Without them it may be singular:
    springs at the anchors make it definite, and the border takes these out again (Woodbury's identity).
    """

    def __init__(self, matrix: Blocks, constraints: Constraints, elimination: Elimination) -> None:
        own = np.trace(matrix.diagonal(), axis1=1, axis2=2) / 3
        self.constraints, own = constraints, np.where(own > 0, own, own.max())
        springs = ANCHOR_STIFFNESS * own[constraints.anchors]
        with _held(matrix, constraints, own, springs):
            self.solve = Factor(elimination, matrix.values)

        removed = slice(0, 0) if constraints.floating else slice(None)
        dofs = (3 * constraints.anchors[removed, None] + np.arange(3)).ravel()
        picks = sp.eye_array(3 * len(own), format="csr")[dofs]
        ties = picks[:0] if constraints.springs is None else constraints.springs
        self.border = sp.vstack([constraints.mpcs, ties, picks], format="csr")
        if self.border.shape[0]:
            self.responses = self._unbordered(self.border.toarray())
            flexibility = self.border @ self.responses.T
            kept = np.zeros(constraints.mpcs.shape[0]), -np.ones(ties.shape[0])
            compliance = np.concatenate([*kept, np.repeat(1 / springs[removed], 3)])
            scale = 1 / np.sqrt(np.maximum(flexibility.diagonal(), np.abs(compliance)))
            scales = np.outer(scale, scale)
            self.coupling = np.linalg.pinv((flexibility - np.diag(compliance)) * scales, 1e-15, hermitian=True) * scales

    def __call__(self, forces: Floats) -> Floats:
        displacements = self._unbordered(forces.copy())
        if self.border.shape[0]:
            displacements -= (self.coupling @ (self.border @ displacements.T)).T @ self.responses
        return displacements

    def _unbordered(self, forces: Floats) -> Floats:
        return released(self.constraints, self.solve(released(self.constraints, forces)))


@contextmanager
def _held(matrix: Blocks, constraints: Constraints, own: Floats, springs: Floats) -> Iterator[None]:
    """In the block, held directions are apart from all others, with each node's `own` stiffness, and the anchors have
    their springs. A copy of the matrix would take longer to make than many a solve."""
    (pattern, values), nodes, free = matrix, constraints.nodes, constraints.free
    projectors = np.full(len(own), -1, dtype=np.int32)
    projectors[nodes] = np.arange(len(nodes))
    left, right = np.repeat(projectors, np.diff(pattern.starts).astype(np.int64)), projectors[pattern.columns]
    lefts, rights = np.flatnonzero(left >= 0), np.flatnonzero(right >= 0)
    at_nodes, at_anchors = (positions(pattern, *[each.astype(np.int64)] * 2) for each in (nodes, constraints.anchors))
    changed = np.concatenate([lefts, rights, at_anchors])
    saved = values[changed]
    try:
        values[lefts] = free[left[lefts]] @ values[lefts]
        values[rights] = values[rights] @ free[right[rights]]
        values[at_nodes] += (np.eye(3) - free) * own[nodes, None, None]
        values[at_anchors] += springs[:, None, None] * np.eye(3)
        yield
    finally:
        values[changed] = saved


class MultigridCycle:
    """A V-cycle: smoothing before and after the coarse correction P (Pᵀ K P)⁻¹ Pᵀ r, with P that of the `space`.

    Only the coarsest space keeps the multi-point constraints. They are few, so the outer iteration sees to them.
    """

    def __init__(self, smoother: Smoother, space: Corners | Clusters, coarse: "Direct | MultigridCycle") -> None:
        self.smoother, self.space, self.coarse = smoother, space, coarse

    def __call__(self, forces: Floats) -> Floats:
        displacements, residual = self.smoother.forwards(forces)
        self.space.add_prolonged(self.coarse(self.space.restrict(residual)), displacements)
        self.smoother.backwards(forces, displacements, residual)
        return displacements


def multilevel(smoother: Smoother, corners: Corners, points: Floats | None) -> MultigridCycle:
    """p-multigrid: the quadratic elements around the linear ones on their corners, which are factorised.

    In a large, bulky body that would cost more than all the rest. Given `points`, those then go around a third level.
    """
    linear, constraints = corners.stiffness(smoother.matrix), corners.constraints
    elimination = Elimination(
        linear.pattern, corners.order, np.inf if points is None else GREATEST_EFFORT * len(points)
    )
    if points is None or elimination.entries <= MOST_ENTRIES:
        return MultigridCycle(smoother, corners, Direct(linear, constraints, elimination))
    inverse = Subspace(linear, constraints).inverse
    clusters = Clusters(linear, constraints, inverse, points[corners.is_corner])
    pattern = clusters.stiffness.pattern
    order = fill_reducing_order(pattern.half() + pattern.half().T)
    coarsest = Direct(clusters.stiffness, clusters.constraints, Elimination(pattern, order))
    return MultigridCycle(smoother, corners, MultigridCycle(Smoother(linear, inverse), clusters, coarsest))
