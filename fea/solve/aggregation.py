"""A coarse space of clusters of nodes that move rigidly: smoothed aggregation (Vaněk, Mandel and Brezina, 1996)."""

import numba
import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.solve.blocks import Blocks, Pattern, block_diagonal, node_by_node
from fea.solve.constraints import Constraints

POWER_STEPS = 15


def aggregated(
    matrix: Blocks, constraints: Constraints, inverse: Floats, points: Floats
) -> tuple[sp.bsr_array, Blocks, Constraints]:
    """The motions of the nodes for those of the clusters, and the clusters' own matrix and constraints.

    A cluster counts as two nodes: its translation and its rotation. `inverse` is that of the diagonal blocks.
    """
    clusters = _clusters(matrix.pattern)
    sizes = np.bincount(clusters)
    levers = points - (np.column_stack([np.bincount(clusters, axis) for axis in points.T]) / sizes[:, None])[clusters]
    levers /= np.maximum(np.sqrt(np.bincount(clusters, (levers**2).sum(axis=1)) / sizes), 1e-30)[clusters, None]
    rigid = np.concatenate([np.tile(np.eye(3), (len(points), 1, 1)), np.cross(levers[:, None], np.eye(3))], axis=2)
    rigid[constraints.nodes] = constraints.free @ rigid[constraints.nodes]

    stiffness = matrix.sparse()
    spread = sp.bsr_array((rigid, clusters, np.arange(len(points) + 1)))
    spread = spread - block_diagonal(4 / (3 * _largest_root(matrix, inverse)) * inverse) @ (stiffness @ spread)
    coarse = spread.T @ (stiffness @ spread)

    # A cluster that is held, or lies in a line, has motions that move nothing. Any stiffness will do for those.
    overlaps = np.zeros((len(sizes), 6, 6))
    np.add.at(overlaps, clusters, rigid.swapaxes(1, 2) @ rigid)
    strengths, motions = np.linalg.eigh(overlaps)
    idle = np.einsum("cik,ck,cjk->cij", motions, strengths < 1e-8, motions) * matrix.diagonal().mean() * 3
    coarse = sp.csr_array(coarse + block_diagonal(idle)).tobsr((3, 3))
    spread = spread.tobsr((3, 3))
    anchors = (2 * np.unique(clusters[constraints.anchors])[:, None] + np.arange(2)).ravel()
    return (
        spread,
        Blocks.of(coarse),
        Constraints(
            anchors[:0], np.zeros((0, 3, 3)), sp.csr_array(constraints.means @ spread), anchors, constraints.floating
        ),
    )


def _largest_root(matrix: Blocks, inverse: Floats) -> float:
    """Of the matrix over its diagonal. Power iteration approaches it from below, so a tenth is added."""
    motion = node_by_node(inverse, np.random.default_rng(0).standard_normal((1, 3 * len(inverse))))
    for _ in range(POWER_STEPS):
        force = matrix.times(motion / np.linalg.norm(motion))
        energy = np.vdot(force, motion) / np.linalg.norm(motion)
        motion = node_by_node(inverse, force)
    return 1.1 * float(np.vdot(force, motion) / energy)


@numba.njit(cache=True)
def _clusters(pattern: Pattern) -> Ints:
    """A node whose neighbours are all unclaimed takes them. Each node that is left joins a neighbour's cluster."""
    starts, columns = pattern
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
