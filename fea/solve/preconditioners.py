"""Two ways to turn forces into allowed motions: exactly, and by a multilevel approximation."""

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.solve.aggregation import aggregated
from fea.solve.blocks import Blocks, block_diagonal, node_by_node, restricted
from fea.solve.cholesky import factorise, factors_within
from fea.solve.constraints import Constraints, Subspace
from fea.solve.smoothing import Smoother

ANCHOR_STIFFNESS = 1e-4  # of a node's own
SWEEPS = 2
GREATEST_EFFORT = 1e4  # products of blocks for each node, in a factorisation: about where a third level starts to pay


class Direct:
    """A Cholesky factorisation.

    Mean constraints would fill the matrix, so they border it. Without them it may be singular: springs at the anchors
    make it definite, and the border takes these out again (Woodbury's identity).
    """

    def __init__(self, matrix: Blocks, constraints: Constraints) -> None:
        own = np.trace(matrix.diagonal(), axis1=1, axis2=2) / 3
        free = np.tile(np.eye(3), (len(own), 1, 1))
        free[constraints.nodes] = constraints.free
        own = np.where(own > 0, own, own.max())
        added = (np.eye(3) - free) * own[:, None, None]
        springs = ANCHOR_STIFFNESS * own[constraints.anchors]
        added[constraints.anchors] += springs[:, None, None] * np.eye(3)
        self.free = free
        self.solve = factorise(matrix.held(constraints.nodes, constraints.free, added).sparse())

        removed = slice(0, 0) if constraints.floating else slice(None)
        dofs = (3 * constraints.anchors[removed, None] + np.arange(3)).ravel()
        picks = sp.eye_array(3 * len(own), format="csr")[dofs]
        self.border = sp.vstack([constraints.means, picks], format="csr") @ block_diagonal(free).tocsr()
        if self.border.shape[0]:
            self.responses = self.solve(self.border.T.toarray())
            flexibility = self.border @ self.responses
            compliance = np.concatenate([np.zeros(constraints.means.shape[0]), np.repeat(1 / springs[removed], 3)])
            scale = 1 / np.sqrt(np.maximum(flexibility.diagonal(), compliance))
            scales = np.outer(scale, scale)
            self.coupling = np.linalg.pinv((flexibility - np.diag(compliance)) * scales, 1e-15, hermitian=True) * scales

    def __call__(self, forces: Floats) -> Floats:
        motions = self.solve(node_by_node(self.free, forces).T)
        if self.border.shape[0]:
            motions = motions - self.responses @ (self.coupling @ (self.border @ motions))
        return node_by_node(self.free, np.ascontiguousarray(motions.T))


class Cycle:
    """Smoothing before and after a correction from a coarser space, which `spread` maps into this one.

    Only the coarsest space keeps the mean constraints. They are few, so the iteration around the cycle sees to them.
    """

    def __init__(self, smoother: Smoother, spread: sp.bsr_array, coarse: "Direct | Cycle") -> None:
        self.smoother, self.coarse = smoother, coarse
        self.spread, self.gather = Blocks.of(spread), Blocks.of(spread.T)

    def __call__(self, forces: Floats) -> Floats:
        motions, residual = np.zeros(forces.shape), forces.copy()
        for _ in range(SWEEPS):
            self.smoother.sweep(motions, forces, backwards=False)
        self.smoother.matrix.add_product(motions, -1.0, residual)
        self.spread.add_product(self.coarse(self.gather.times(residual)), 1.0, motions)
        for _ in range(SWEEPS):
            self.smoother.sweep(motions, forces, backwards=True)
        return motions


def multilevel(
    matrix: Blocks, constraints: Constraints, subspace: Subspace, parents: Ints, points: Floats | None
) -> Cycle:
    """The quadratic elements around the linear ones on their corners, which are factorised.

    In a large, bulky body that would cost more than all the rest. Given `points`, those then go around a third level.
    """
    is_corner = parents[:, 0] == parents[:, 1]
    corner_numbers = (np.cumsum(is_corner) - 1).astype(np.int32)
    parents = corner_numbers[parents]
    held = np.full(len(parents), -1)
    held[constraints.nodes] = np.arange(len(constraints.nodes))
    halves = np.tile(np.eye(3) / 2, (len(parents), 2, 1, 1))
    halves[constraints.nodes] = constraints.free[:, None] / 2
    spread = sp.bsr_array((halves.reshape(-1, 3, 3), parents.ravel(), 2 * np.arange(len(parents) + 1)))

    at_corner = is_corner[constraints.nodes]
    gathered = Blocks.of(spread.T).times(constraints.means.toarray())
    corners = Constraints(
        corner_numbers[constraints.nodes[at_corner]],
        constraints.free[at_corner],
        sp.csr_array(gathered),
        corner_numbers[constraints.anchors],
        constraints.floating,
    )
    linear = restricted(matrix, parents, constraints.free, held)
    coarse: Direct | Cycle
    if points is not None and not factors_within(linear.pattern.graph(), GREATEST_EFFORT * len(points)):
        inverse = Subspace(linear, corners).inverse
        clustered, coarsest, clusters = aggregated(linear, corners, inverse, points[is_corner])
        coarse = Cycle(Smoother(linear, inverse), clustered, Direct(coarsest, clusters))
    else:
        coarse = Direct(linear, corners)
    return Cycle(Smoother(matrix, subspace.inverse), spread, coarse)
