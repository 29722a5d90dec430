"""Local refinement by bisecting longest edges. The new mesh nests in the old one, and stays conforming.

Edges are split in one global order, longest first, so two cells always divide their shared side alike. A cell that
has any edge split also has its longest one split, which keeps the shapes from decaying (Rivara, 1984).
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np
import scipy.sparse as sp
from scipy.spatial import KDTree

from fea.arrays import Bools, Columns, Floats, Ints
from fea.compiled import cores
from fea.mesh.element import EDGES, node_barycentric, pair_keys, shape
from fea.mesh.mesh import NO_FACE, Mesh, cell_sizes, renumbered

_FIRST, _SECOND = EDGES[4].T
_EDGES_AT_CORNER = (EDGES[4][None] == np.arange(4)[:, None, None]).any(axis=2)
_RANGE = 3.0  # in reaches
_NO_EDGES = np.zeros((0, 2), dtype=np.int64)


@dataclass(frozen=True)
class SizeField(Columns):
    """Places that want cells of a given size. The size doubles over one reach, and is free beyond three."""

    points: Floats
    sizes: Floats
    reaches: Floats


NO_SIZES = SizeField(np.zeros((0, 3)), np.zeros(0), np.zeros(0))


@dataclass(frozen=True)
class Refined:
    mesh: Mesh
    prolongation: sp.csr_array  # nodal values, from the old mesh to the new


@dataclass(frozen=True)
class _Cells(Columns):
    """Straight-sided stand-ins for the cells, each a piece of one cell of the old mesh."""

    corners: Ints
    parents: Ints
    barycentric: Floats  # (m, 4, 4): each corner's place in the parent. Halving is exact in single precision.
    side_faces: Ints
    owed: Ints  # bisections still to make
    unchecked: Bools  # may still be too large for the size field


def refine(mesh: Mesh, bisections: Ints, field: SizeField, most_cells: int, edges: Ints = _NO_EDGES) -> Refined:
    """Bisect each cell as often as asked (three bisections halve its size), and further where `field` needs it.

    `edges`, each a pair of corners, are split first, whatever that does to the shapes and the number of cells.
    """
    count, owed = len(mesh.cells), bisections.astype(np.int16)
    whole = (
        mesh.cells[:, :4].copy(),
        np.arange(count, dtype=np.int32),
        np.tile(np.eye(4, dtype=np.float32), (count, 1, 1)),
    )
    cells = _Cells(*whole, mesh.side_faces, owed, np.ones(count, dtype=bool))
    points, lines = mesh.points, np.column_stack([mesh.lines[:, :2], mesh.line_curves])
    lookup = _SizeLookup(field)
    if len(edges):
        cells, points, lines = _bisect(mesh, cells, points, lines, np.zeros(count, dtype=bool), edges)
    full = False
    while not full:
        cells.unchecked[cells.unchecked] = lookup.too_large(points[cells.corners[cells.unchecked]])
        marked = cells.unchecked | (cells.owed > 0)
        if not marked.any():
            break
        finer = _bisect(mesh, cells, points, lines, marked)
        full = len(finer[0].corners) > most_cells
        while len(finer[0].corners) > most_cells:
            # What room is left goes to the size field, and there to the small cells, which are at their heart.
            rows = np.flatnonzero(marked)
            order = np.lexsort((-cell_sizes(points[cells.corners[rows]]), cells.unchecked[rows]))
            marked[rows[order[: (len(rows) + 2) // 3]]] = False
            finer = _bisect(mesh, cells, points, lines, marked) if marked.any() else (cells, points, lines)
            most_cells = max(most_cells, len(cells.corners))
        cells, points, lines = finer
    return Refined(*_quadratic(mesh, cells, lines))


class _SizeLookup:
    """Spots grouped by size and reach, so that the nearest of a group speaks for the group."""

    def __init__(self, field: SizeField) -> None:
        self.field = field
        kinds = np.round(np.log2(field.sizes)) * 1000 + np.round(np.log2(field.reaches))
        groups = [np.flatnonzero(kinds == kind) for kind in np.unique(kinds)]
        self.groups = [(members, KDTree(field.points[members])) for members in groups]

    def too_large(self, corners: Floats) -> Bools:
        sizes, centres = cell_sizes(corners), corners.mean(axis=1)
        radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
        result = np.zeros(len(sizes), dtype=bool)
        for members, tree in self.groups:
            asked = np.flatnonzero(~result & (sizes > self.field.sizes[members].min()))
            if not len(asked):
                continue
            bound = _RANGE * self.field.reaches[members].max() + radii[asked].max()
            distances, nearest = tree.query(centres[asked], distance_upper_bound=bound, workers=cores())
            source = members[np.minimum(nearest, len(members) - 1)]
            away = np.maximum(distances - radii[asked], 0) / self.field.reaches[source]
            result[asked] = (away < _RANGE) & (sizes[asked] > self.field.sizes[source] * (1 + away))
        return result


def _edges(corners: Ints) -> tuple[Ints, Ints, Ints]:
    """The sorted keys of all edges, one place in the (m, 6) table where each occurs, and that table."""
    keys = pair_keys(corners[:, _FIRST], corners[:, _SECOND]).ravel()
    order, table = np.argsort(keys), np.empty(len(keys), dtype=np.int32)  # np.unique would sort stably, and slower
    firsts = np.diff(keys[order], prepend=-1) > 0
    table[order] = np.cumsum(firsts, dtype=np.int32) - 1
    occurrences = np.minimum.reduceat(order, np.flatnonzero(firsts))
    return keys[occurrences], occurrences, table.reshape(-1, 6)


def _bisect(
    mesh: Mesh, cells: _Cells, points: Floats, lines: Ints, marked: Bools, edges: Ints = _NO_EDGES
) -> tuple[_Cells, Floats, Ints]:
    keys, occurrences, table = _edges(cells.corners)
    lengths = np.linalg.norm(points[keys >> 32] - points[keys & 0xFFFFFFFF], axis=1)
    longest = table[np.arange(len(table)), _argmax_of_edges(lengths, table)]
    split = np.zeros(len(keys), dtype=bool)
    waiting = np.arange(len(table))
    while marked.any():
        split[longest[waiting[marked]]] = True
        waiting = waiting[~split[longest[waiting]]]
        marked = reduce(np.logical_or, split[table[waiting]].T)
    split[np.searchsorted(keys, pair_keys(*edges.T))] = True

    owner, edge = np.divmod(occurrences[split], 6)
    middles = (cells.barycentric[owner, _FIRST[edge]] + cells.barycentric[owner, _SECOND[edge]]) / 2
    new_points = np.einsum("kn,knd->kd", shape(middles.astype(float)), mesh.points[mesh.cells[cells.parents[owner]]])
    middle_nodes = len(points) + np.cumsum(split) - 1

    pending = np.where(split[table], table, -1)
    finished = []
    while len(pending):
        active = reduce(np.maximum, pending.T) >= 0
        finished.append(cells.take(~active))
        cells, pending = cells.take(active), pending[active]
        edge = _argmax_of_edges(lengths, pending)
        middle = middle_nodes[pending[np.arange(len(edge)), edge]]
        ends = ((_FIRST[edge], _SECOND[edge]), (_SECOND[edge], _FIRST[edge]))
        cells = _Cells.joined([_half(cells, kept, moved, middle) for kept, moved in ends])
        pending = np.concatenate([np.where(_EDGES_AT_CORNER[moved], -1, pending) for _, moved in ends])

    line_edges = np.searchsorted(keys, pair_keys(lines[:, 0], lines[:, 1]))
    halved = split[line_edges]
    starts, stops = lines[halved], lines[halved]
    starts[:, 1] = stops[:, 0] = middle_nodes[line_edges[halved]]
    return _Cells.joined(finished), np.vstack([points, new_points]), np.vstack([lines[~halved], starts, stops])


def _argmax_of_edges(lengths: Floats, table: Ints) -> Ints:
    """The column of each row's longest edge, passing over -1. The edge's number breaks a tie, alike in every cell."""
    values = np.where(table >= 0, lengths[table], -1.0)
    return np.where(values == reduce(np.maximum, values.T)[:, None], table, -1).argmax(axis=1)


def _half(cells: _Cells, kept: Ints, moved: Ints, middle: Ints) -> _Cells:
    """The half in which corner `moved` slides to the middle of its edge with corner `kept`."""
    rows = np.arange(len(kept))
    half = cells.take(rows)
    half.corners[rows, moved] = middle
    half.barycentric[rows, moved] = (cells.barycentric[rows, kept] + cells.barycentric[rows, moved]) / 2
    half.side_faces[rows, kept] = NO_FACE
    half.owed[:] -= 1
    return half


def _quadratic(old: Mesh, cells: _Cells, lines: Ints) -> tuple[Mesh, sp.csr_array]:
    """Add mid-side nodes, and place every node on the old mesh's curved geometry."""
    keys, _, table = _edges(cells.corners)
    used = np.bincount(cells.corners.ravel()) > 0
    vertices, corners = np.flatnonzero(used), (np.cumsum(used) - 1)[cells.corners]
    connectivity = np.hstack([corners, len(vertices) + table]).astype(np.int32)
    count = len(vertices) + len(keys)

    occurrences = np.empty(count, dtype=np.int64)
    occurrences[connectivity.ravel()] = np.arange(connectivity.size)
    owner, node = np.divmod(occurrences, 10)
    weights = shape(np.einsum("kc,kcp->kp", node_barycentric(4)[node], cells.barycentric[owner]))
    prolongation = sp.csr_array(
        (weights.ravel(), old.cells[cells.parents[owner]].ravel(), np.arange(count + 1) * 10),
        shape=(count, len(old.points)),
    )
    prolongation.eliminate_zeros()

    line_middles = len(vertices) + np.searchsorted(keys, pair_keys(lines[:, 0], lines[:, 1]))
    mesh, old_numbers = renumbered(
        Mesh(
            points=prolongation @ old.points,
            cells=connectivity,
            cell_parts=old.cell_parts[cells.parents],
            side_faces=cells.side_faces,
            lines=np.column_stack([np.searchsorted(vertices, lines[:, :2]), line_middles]),
            line_curves=lines[:, 2],
            part_names=old.part_names,
            off_surface=(np.diff(prolongation.indptr) > 1) | (prolongation @ old.off_surface != 0),
        )
    )
    return mesh, prolongation[old_numbers]
