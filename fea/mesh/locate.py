"""Which curved cell holds a point, and where a ray meets a curved surface."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.compiled import inner, kernel, shared
from fea.mesh.boxtree import SEARCH_ROOM, BoxTree, crossed, element_tree
from fea.mesh.element import EDGES
from fea.mesh.mesh import Mesh

_NEWTON_STEPS = 8
_TETRAHEDRON_EDGES, _TRIANGLE_EDGES = EDGES[4], EDGES[3]


class Locator:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh

    @cached_property
    def tree(self) -> BoxTree:
        return element_tree(self.mesh.points[self.mesh.cells], margin=0.1)

    def find(self, points: Floats, cell_groups: Ints, groups: Ints) -> tuple[Ints, Floats]:
        """The cell of each point's group that holds it, or -1, and its barycentric place there.

        A point on the CAD surface can lie just outside the mesh; it takes the nearest place in the nearest cell.
        """
        mesh, wanted = self.mesh, (cell_groups.astype(np.int64), np.ascontiguousarray(points), groups.astype(np.int64))
        cells, barycentric = np.full(len(points), -1), np.full((len(points), 4), 0.25)
        shared(_find, len(points), self.tree, mesh.points, mesh.cells, mesh.curved, *wanted, cells, barycentric)
        outside = np.unique(np.flatnonzero(barycentric < 0) // 4)
        clipped = np.maximum(barycentric[outside], 0)
        barycentric[outside] = clipped / clipped.sum(axis=1, keepdims=True)
        return cells, barycentric


@dataclass(frozen=True)
class Hits:
    triangles: Ints  # -1 where the ray meets nothing
    distances: Floats  # infinite there
    normals: Floats
    places: Floats  # barycentric


class Surface:
    """Six-node triangles, each in a group. A ray sees only those of its own group."""

    def __init__(self, points: Floats, triangles: Ints, groups: Ints) -> None:
        self.points, self.triangles, self.groups = points, triangles, groups.astype(np.int64)
        coordinates = points[triangles]
        bulges = coordinates[:, 3:] - coordinates[:, _TRIANGLE_EDGES].mean(axis=2)
        self.curved = np.abs(bulges).max(axis=(1, 2)) > 1e-11 * np.ptp(coordinates, axis=1).max(axis=1)
        coordinates[:, 3:] += bulges  # Bézier's control points, whose box holds the triangle
        self.tree = element_tree(coordinates, margin=1e-6)

    def cast(self, starts: Floats, directions: Floats, lengths: Floats, groups: Ints, entering: bool = False) -> Hits:
        """With `entering`, a ray passes through the triangles that face away from it."""
        rays = np.ascontiguousarray(starts), np.ascontiguousarray(directions * lengths[:, None]), groups.astype(int)
        triangles, fractions = np.full(len(starts), -1), np.full(len(starts), np.inf)
        normals, places = np.zeros((2, len(starts), 3))
        surface = self.tree, self.points, self.triangles, self.curved, self.groups
        shared(_cast, len(starts), *surface, *rays, entering, triangles, fractions, normals, places)
        return Hits(triangles, fractions * np.where(triangles >= 0, lengths, 1), normals, places)


def interpolated(values: Floats, cell_rows: Ints, cells: Ints, barycentric: Floats) -> Floats:
    """At barycentric points in cells, from (rows, columns) `values` of which each cell has ten rows."""
    result = np.zeros((len(cells), values.shape[1]))
    shared(_interpolated, len(cells), values, cell_rows, cells, barycentric, result, chunk=4096)
    return result


@kernel
def _interpolated(
    ranges: Ints, values: Floats, cell_rows: Ints, cells: Ints, barycentric: Floats, result: Floats
) -> None:
    for row in range(len(ranges)):
        for t in range(ranges[row, 0], ranges[row, 1]):
            for node in range(10):
                if node < 4:
                    weight = barycentric[t, node] * (2 * barycentric[t, node] - 1)
                else:
                    first, second = _TETRAHEDRON_EDGES[node - 4, 0], _TETRAHEDRON_EDGES[node - 4, 1]
                    weight = 4 * barycentric[t, first] * barycentric[t, second]
                for column in range(values.shape[1]):
                    result[t, column] += weight * values[cell_rows[cells[t], node], column]


@inner
def map_place(points: Floats, nodes: Ints, edges: Ints, local: Floats, bulge: float, work: Floats) -> None:
    """Put the position at `local` in the last column of `work`, and its derivatives in the first ones.

    A `bulge` of 0 takes the element as straight-sided, and 1 as it is.
    """
    corners = len(local)
    for i in range(3):
        work[i, 3] = 0.0
        for a in range(corners):
            work[i, 3] += local[a] * points[nodes[a], i]
            if a:
                work[i, a - 1] = points[nodes[a], i] - points[nodes[0], i]
        for e in range(len(edges) if bulge else 0):
            a, b = edges[e, 0], edges[e, 1]
            offset = 4 * points[nodes[corners + e], i] - 2 * (points[nodes[a], i] + points[nodes[b], i])
            work[i, 3] += offset * local[a] * local[b]
            for k in range(1, corners):
                work[i, k - 1] += offset * (local[b] * ((a == k) - (a == 0)) + local[a] * ((b == k) - (b == 0)))


@inner
def _volume(m: Floats, replaced: np.int64) -> float:
    """The determinant, with one column replaced by the last."""
    a, b, c = 3 * (replaced == 0), 1 + 2 * (replaced == 1), 2 + (replaced == 2)
    return (
        m[0, a] * (m[1, b] * m[2, c] - m[2, b] * m[1, c])
        + m[1, a] * (m[2, b] * m[0, c] - m[0, b] * m[2, c])
        + m[2, a] * (m[0, b] * m[1, c] - m[1, b] * m[0, c])
    )


@inner
def solve_three(m: Floats) -> tuple[float, float, float]:
    """Cramer's rule on a (3, 4) augmented matrix. A singular one gives an answer far outside any element."""
    whole = _volume(m, np.int64(3))
    if whole == 0:
        return 1e9, 1e9, 1e9
    return _volume(m, np.int64(0)) / whole, _volume(m, np.int64(1)) / whole, _volume(m, np.int64(2)) / whole


@inner
def _invert(points: Floats, cell: Ints, curved: bool, target: Floats, local: Floats, work: Floats) -> float:
    """Newton's method for the target's place in a cell. Returns its smallest coordinate: negative outside."""
    local[:] = 0.25
    least = 0.0
    for step in range(_NEWTON_STEPS):
        map_place(points, cell, _TETRAHEDRON_EDGES, local, min(step, 1.0), work)
        for i in range(3):
            work[i, 3] = target[i] - work[i, 3]
        a, b, c = solve_three(work)
        local[0] -= a + b + c
        local[1] += a
        local[2] += b
        local[3] += c
        last, least = least, min(local[0], local[1], local[2], local[3])
        if least < -1.5 or not curved:
            return least
        if step and abs(a) + abs(b) + abs(c) < 1e-9:
            return least
    return min(least, last, -1e-3)


@kernel
def _find(
    ranges: Ints,
    tree: BoxTree,
    points: Floats,
    cells: Ints,
    curved: Bools,
    cell_groups: Ints,
    targets: Floats,
    groups: Ints,
    holders: Ints,
    barycentric: Floats,
) -> None:
    found, still = np.empty(SEARCH_ROOM, dtype=np.int64), np.zeros(3)
    local, work = np.empty(4), np.empty((3, 4))
    for row in range(len(ranges)):
        for t in range(ranges[row, 0], ranges[row, 1]):
            # Points often come in close rows, and then the last one's cell saves a search.
            best, last = -np.inf, holders[t - 1] if t > ranges[row, 0] else -1
            if (
                last >= 0
                and cell_groups[last] == groups[t]
                and _invert(points, cells[last], curved[last], targets[t], local, work) > 0
            ):
                holders[t] = last
                for a in range(4):
                    barycentric[t, a] = local[a]
                continue
            for cell in found[: crossed(tree, targets[t], still, found)]:
                if cell_groups[cell] == groups[t]:
                    least = _invert(points, cells[cell], curved[cell], targets[t], local, work)
                    if least > best:
                        best, holders[t] = least, cell
                        for a in range(4):
                            barycentric[t, a] = local[a]
                        if best >= 0:
                            break


@inner
def _meet(
    points: Floats, triangle: Ints, curved: bool, start: Floats, step: Floats, local: Floats, work: Floats
) -> float:
    """The fraction of `step` at which the ray meets the triangle, or infinity. `work` is left holding its tangents."""
    local[:] = 1 / 3
    for turn in range(_NEWTON_STEPS):
        map_place(points, triangle, _TRIANGLE_EDGES, local, min(turn, 1.0), work)
        for i in range(3):
            work[i, 2], work[i, 3] = -step[i], start[i] - work[i, 3]
        a, b, fraction = solve_three(work)
        local[0] -= a + b
        local[1] += a
        local[2] += b
        least = min(local[0], local[1], local[2])
        if least < -1.5:
            break
        if not curved or (turn and abs(a) + abs(b) < 1e-9):
            return fraction if least > -1e-7 and 0 < fraction <= 1 else np.inf
    return np.inf


@kernel
def _cast(
    ranges: Ints,
    tree: BoxTree,
    points: Floats,
    triangles: Ints,
    curved: Bools,
    triangle_groups: Ints,
    starts: Floats,
    steps: Floats,
    groups: Ints,
    entering: bool,
    hit: Ints,
    fractions: Floats,
    normals: Floats,
    places: Floats,
) -> None:
    found, local, work = np.empty(SEARCH_ROOM, dtype=np.int64), np.empty(3), np.empty((3, 4))
    for row in range(len(ranges)):
        for r in range(ranges[row, 0], ranges[row, 1]):
            for triangle in found[: crossed(tree, starts[r], steps[r], found)]:
                if triangle_groups[triangle] != groups[r]:
                    continue
                fraction = _meet(points, triangles[triangle], curved[triangle], starts[r], steps[r], local, work)
                if fraction < fractions[r]:
                    x = work[1, 0] * work[2, 1] - work[2, 0] * work[1, 1]
                    y = work[2, 0] * work[0, 1] - work[0, 0] * work[2, 1]
                    z = work[0, 0] * work[1, 1] - work[1, 0] * work[0, 1]
                    if entering and x * steps[r, 0] + y * steps[r, 1] + z * steps[r, 2] >= 0:
                        continue
                    hit[r], fractions[r] = triangle, fraction
                    places[r, 0], places[r, 1], places[r, 2] = local[0], local[1], local[2]
                    length = np.sqrt(x * x + y * y + z * z)
                    normals[r, 0], normals[r, 1], normals[r, 2] = x / length, y / length, z / length
