"""A coarse space of clusters of nodes that move rigidly: smoothed aggregation (Vaněk, Mandel and Brezina, 1996)."""

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.compiled import kernel
from fea.solve.blocks import Blocks, block_diagonal, node_by_node
from fea.solve.constraints import Constraints

POWER_STEPS = 15


class Clusters:
    """The prolongation is P = (I − 4 D⁻¹ K / (3 ρ)) R, and the coarse `stiffness` Pᵀ K P.

    R has the clusters' rigid-body modes, D the diagonal blocks of K, and ρ is the largest eigenvalue of D⁻¹ K.
    A cluster counts as two nodes: its translation and its rotation. `inverse` is that of the diagonal blocks.
    """

    def __init__(self, matrix: Blocks, constraints: Constraints, inverse: Floats, points: Floats) -> None:
        stiffness = matrix.sparse()
        clusters = _clusters(stiffness.indptr, stiffness.indices)
        sizes = np.bincount(clusters)
        levers = (
            points - (np.column_stack([np.bincount(clusters, axis) for axis in points.T]) / sizes[:, None])[clusters]
        )
        levers /= np.maximum(np.sqrt(np.bincount(clusters, (levers**2).sum(axis=1)) / sizes), 1e-30)[clusters, None]
        rigid = np.concatenate([np.tile(np.eye(3), (len(points), 1, 1)), np.cross(levers[:, None], np.eye(3))], axis=2)
        rigid[constraints.nodes] = constraints.free @ rigid[constraints.nodes]

        modes = sp.bsr_array((rigid, clusters, np.arange(len(points) + 1)))
        prolongation = modes - block_diagonal(4 / (3 * _spectral_radius(matrix, inverse)) * inverse) @ (
            stiffness @ modes
        )
        coarse = prolongation.T @ (stiffness @ prolongation)

        # A cluster that is held, or lies in a line, has modes that move nothing. Any stiffness will do for those.
        gram = np.zeros((len(sizes), 6, 6))
        np.add.at(gram, clusters, rigid.swapaxes(1, 2) @ rigid)
        strengths, axes = np.linalg.eigh(gram)
        idle = np.einsum("cik,ck,cjk->cij", axes, strengths < 1e-8, axes) * matrix.diagonal().mean() * 3
        self.stiffness = Blocks.of(((coarse + coarse.T) / 2 + block_diagonal(idle)).tobsr((3, 3)))
        self.prolongation, self.restriction = prolongation, prolongation.T
        anchors = (2 * np.unique(clusters[constraints.anchors])[:, None] + np.arange(2)).ravel()
        held = {"nodes": anchors[:0], "free": np.zeros((0, 3, 3)), "anchors": anchors}
        self.constraints = constraints.restricted(lambda rows: sp.csr_array(rows @ prolongation), **held)

    def restrict(self, forces: Floats) -> Floats:
        return np.array([self.restriction @ each for each in forces])

    def add_prolonged(self, coarse: Floats, displacements: Floats) -> None:
        displacements += np.array([self.prolongation @ each for each in coarse])


def _spectral_radius(matrix: Blocks, inverse: Floats) -> float:
    """Of the matrix over its diagonal. Power iteration approaches it from below, so a tenth is added."""
    displacement = node_by_node(inverse, np.random.default_rng(0).standard_normal((1, 3 * len(inverse))))
    for _ in range(POWER_STEPS):
        force = matrix.times(displacement / np.linalg.norm(displacement))
        energy = np.vdot(force, displacement) / np.linalg.norm(displacement)
        displacement = node_by_node(inverse, force)
    return 1.1 * float(np.vdot(force, displacement) / energy)


@kernel
def _clusters(starts: Ints, columns: Ints) -> Ints:
    """A node whose neighbours are all unclaimed takes them. Each node that is left joins a neighbour's cluster."""
    seeded, count = np.full(len(starts) - 1, -1), 0
    for node in range(len(seeded)):
        claimed = -1
        for neighbour in columns[starts[node] : starts[node + 1]]:
            claimed = max(claimed, seeded[neighbour])
        if claimed < 0:
            for neighbour in columns[starts[node] : starts[node + 1]]:
                seeded[neighbour] = count
            count += 1
    clusters = seeded.copy()
    for node in range(len(seeded)):
        for neighbour in columns[starts[node] : starts[node + 1]]:
            if clusters[node] < 0:
                clusters[node] = seeded[neighbour]
    return clusters
