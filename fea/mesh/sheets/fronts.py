"""Which face of a sheet is its front: the inside of one that curves or folds, and the top of a flat one."""

from dataclasses import replace

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from fea.arrays import Bools, Ints
from fea.mesh.element import CENTROID, area_vectors
from fea.mesh.mesh import components
from fea.mesh.sheets.mesh import ShellMesh

FLAT = 1e-3  # of a sheet's area times its size: it holds no more volume than this
TURNED = [0, 2, 1, 5, 4, 3]


def facing_inwards(mesh: ShellMesh, by_part: bool = False) -> ShellMesh:
    """With `by_part`, each part is looked at alone."""
    (first, second), parts = mesh.neighbours.T, mesh.walls.parts
    is_own, middles = parts[first // 3] == parts[second // 3], mesh.sides[first, 2]
    # At a branch a sheet goes on in its own part, or else straight ahead.
    own_pairs = np.bincount(middles, is_own, len(mesh.points))[middles]
    linked = (mesh.valence[first] == 2) | np.where(own_pairs == 1, is_own, mesh.run_on)
    linked &= is_own | (not by_part)
    return turned_over(mesh, _inwards(mesh, *agreeing(mesh, np.flatnonzero(linked))))


def as_one_sheet(mesh: ShellMesh, cells: Ints) -> tuple[Bools, Ints, Ints]:
    """For these cells alone: which to turn over, the groups that hang together, and the nodes where they branch.

    A group whose fronts agree keeps them. Any other, such as a compartment with its partition, faces inwards.
    """
    own = np.isin(np.arange(len(mesh.cells)), cells)
    meeting = np.bincount(mesh.cells[cells, 3:].ravel(), minlength=len(mesh.points))
    linked = own[mesh.neighbours // 3].all(axis=1) & (meeting[mesh.sides[mesh.neighbours[:, 0], 2]] == 2)
    turned, groups = agreeing(mesh, np.flatnonzero(linked))
    clashing = np.flatnonzero(np.isin(groups, groups[turned]))
    branches = np.unique(mesh.sides[meeting[mesh.sides[:, 2]] > 2])
    return _inwards(mesh, turned, groups, clashing)[cells], groups[cells], branches


def _inwards(mesh: ShellMesh, turned: Bools, groups: Ints, cells: Ints | slice = slice(None)) -> Bools:
    """`turned`, with the group of each of these cells reversed if it faces outwards."""
    areas = area_vectors(mesh.coordinates, CENTROID)[:, 0] * np.where(turned, -1, 1)[:, None]
    centres = mesh.coordinates[:, 3:].mean(axis=1)
    for group in np.unique(groups[cells]):
        own = groups == group
        arms = centres[own] - np.average(centres[own], axis=0, weights=mesh.areas[own])
        bulge, area, facing = np.vecdot(arms, areas[own]).sum(), mesh.areas[own].sum(), areas[own].sum(axis=0)[::-1]
        if abs(bulge) <= FLAT * area * np.linalg.norm(arms, axis=1).max():
            bulge = -facing[np.argmax(np.abs(facing) > FLAT * area)]
        turned[own] ^= bool(bulge > 0)
    return turned


def agreeing(mesh: ShellMesh, pairs: Ints) -> tuple[Bools, Ints]:
    """The cells to turn over so that they agree across these pairs of neighbours, and the groups that they form."""
    (first, second), count = mesh.neighbours[pairs].T, len(mesh.cells)
    groups = components(count, first // 3, second // 3)
    roots = np.unique(groups, return_index=True)[1]
    # Where not all can agree, the clash is left at a fold. The half marks neighbours that run the same way round.
    costs = 1 + 2 * ~mesh.run_on[pairs] + 0.5 * (mesh.sides[first, 0] == mesh.sides[second, 0])
    # Before 1.17, SciPy's spanning tree takes only 32-bit indices.
    ends = tuple(np.array([np.append(first // 3, roots), np.append(second // 3, np.full(len(roots), count))], np.int32))
    tree = minimum_spanning_tree(sp.csr_array((np.append(costs, np.ones(len(roots))), ends), (count + 1,) * 2))
    order, parents = breadth_first_order(tree, count, directed=False)
    clashes, turned = (
        sp.csr_array(tree + tree.T)[order[1:], parents[order[1:]]] % 1 > 0,
        np.zeros(count + 1, dtype=bool),
    )
    for cell, clash in zip(order[1:], clashes, strict=True):
        turned[cell] = turned[parents[cell]] ^ clash
    return turned[:count], groups


def turned_over(mesh: ShellMesh, which: Bools) -> ShellMesh:
    cells, normals = mesh.cells.copy(), mesh.normals.copy()
    cells[which], normals[which] = cells[which][:, TURNED], -normals[which][:, TURNED]
    return replace(mesh, cells=cells, normals=normals)
