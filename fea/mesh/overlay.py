"""Laying two faces' triangles over each other, so that an integral over both is exact on meshes that do not match.

Each triangle of the second face is projected onto those of the first, and clipped to them (Sutherland and Hodgman,
1974). A curved triangle is first divided into flat facets, as Puso, Laursen and Solberg do for mortar contact (2008).
"""

import math
from dataclasses import dataclass, replace

import numba
import numpy as np

from fea.arrays import Bools, Columns, Floats, Ints
from fea.compiled import kernel, shared
from fea.mesh.boxtree import BoxTree, box_tree, overlapping
from fea.mesh.element import EDGES, QUADRATURE, pair_keys, subdivision
from fea.mesh.locate import map_place, solve_three
from fea.mesh.mesh import Mesh
from fea.mesh.ties import Mates, Ties

FACING = math.cos(math.radians(35))  # faces at a wider angle are not tied, however close
MESH_ERROR = 0.2  # of a triangle's size: more than its bulge, which is the most that it stands off the true face
_BENDS = np.array([0.003, 0.025])  # bulge over length, from which an edge is divided in two, and in three
_FACETS = np.concatenate([subdivision(3, divisions) for divisions in (1, 2, 3)])
_FACETS = np.where(np.linalg.det(_FACETS)[:, None, None] > 0, _FACETS, _FACETS[:, ::-1]).copy()
_FACET_STARTS = np.array([0, 1, 5, 14])
_TRIANGLE_EDGES = EDGES[3]
_THREE_POINTS = np.full((3, 3), 1 / 6) + np.eye(3) / 2, np.full(3, 1 / 3)
# What is known of a corner while it is clipped: its place in the first facet and in the second triangle, how far
# inside each limit it lies, and whether the side that starts there is on a limit.
_OWN, _OTHER, _LIMITS, _PARTING, _COLUMNS = 0, 3, 6, 9, 10


@dataclass(frozen=True)
class TiePoints(Columns):
    """Points on the first triangle of a pair, each with the point of the second that lies along its normal."""

    pairs: Ints
    places: Floats  # (points, 2, 3)
    weights: Floats  # mm²
    positions: Floats
    normals: Floats
    gaps: Floats


def tied(mesh: Mesh, mates: Mates) -> Mesh:
    """The mesh with these faces tied."""
    faces, keys = mesh.boundary.faces, pair_keys(*mates.faces.T)
    rows = np.flatnonzero(np.isin(faces, mates.faces))
    pairs = near_pairs(mesh, rows, faces[rows], mates.limits.max(initial=0))
    pairs = pairs[np.isin(pair_keys(*faces[pairs].T), keys)]
    order = np.argsort(keys)
    return replace(
        mesh, ties=overlay(mesh, mates, pairs, order[np.searchsorted(keys[order], pair_keys(*faces[pairs].T))])
    )


def near_pairs(mesh: Mesh, rows: Ints, groups: Ints | Bools, reach: Floats | float) -> Ints:
    """Of these triangles of the boundary, those of different groups that may face each other within `reach`."""
    coordinates = mesh.points[mesh.boundary.triangles[rows]]
    bulges = np.linalg.norm(coordinates[:, 3:] - coordinates[:, EDGES[3]].mean(axis=2), axis=2).max(axis=1, initial=0)
    slack = (reach / 2 + bulges + 1e-9 * mesh.extent)[:, None]
    low, high = coordinates.min(axis=1) - slack, coordinates.max(axis=1) + slack
    normals = np.cross(coordinates[:, 1] - coordinates[:, 0], coordinates[:, 2] - coordinates[:, 0])
    faces = mesh.boundary.faces[rows].astype(np.int64)
    return rows[_near(box_tree(low, high), np.hstack([low, high]), normals, faces, groups.astype(np.int64))]


def overlay(mesh: Mesh, mates: Mates, pairs: Ints, pair_mates: Ints) -> Ties | None:
    """None if no pair has anything in common."""
    triangles = mesh.boundary.triangles
    used, numbers = np.unique(pairs, return_inverse=True)
    ends = mesh.points[triangles[used][:, EDGES[3]]]
    lengths = np.linalg.norm(ends[:, :, 1] - ends[:, :, 0], axis=2)
    bends = np.linalg.norm(mesh.points[triangles[used, 3:]] - ends.mean(axis=2), axis=2) / lengths
    levels = np.searchsorted(_BENDS, bends.max(axis=1, initial=0))[numbers.reshape(-1, 2)]
    sizes = lengths.max(axis=1, initial=0)[numbers.reshape(-1, 2)].max(axis=1)
    limits = mates.limits[pair_mates] + MESH_ERROR * sizes * mates.whole[pair_mates]
    corners, counts, owners = _clipped(mesh.points, triangles[pairs], levels, limits)
    if not len(owners):
        return None
    kept, piece_pairs = np.unique(owners, return_inverse=True)
    places, starts = corners[:, :6].reshape(-1, 2, 3).copy(), np.append(0, np.cumsum(counts))
    return Ties(mates, pairs[kept], pair_mates[kept], piece_pairs, starts, places, corners[:, 6] > 0)


def corner_points(mesh: Mesh, ties: Ties) -> TiePoints:
    """The corners of the pieces, with no weight."""
    return _points(mesh, ties, ties.piece_pairs[ties.corner_pieces], ties.places.copy(), np.zeros(len(ties.places)))


def quadrature(mesh: Mesh, ties: Ties) -> TiePoints:
    """Exact to degree 5 between two flat triangles. The many small pieces of curved ones need only degree 2."""
    fans, pairs = ties.places[ties.fans], ties.piece_pairs[ties.corner_pieces[ties.fans[:, 0]]]
    shares, several = np.abs(np.linalg.det(fans[:, :, 0])), (np.bincount(ties.piece_pairs) > 2)[pairs]
    groups = []
    for rows, (at, weights) in ((~several, QUADRATURE[3]), (several, _THREE_POINTS)):
        places = np.einsum("qc,kcsb->kqsb", at, fans[rows]).reshape(-1, 2, 3)
        owners = np.repeat(pairs[rows], len(weights))
        groups.append(
            _points(mesh, ties, owners, np.ascontiguousarray(places), np.outer(shares[rows], weights).ravel())
        )
    found = TiePoints.joined(groups)
    return found.take(np.argsort(found.pairs, kind="stable"))


def _points(mesh: Mesh, ties: Ties, pairs: Ints, places: Floats, shares: Floats) -> TiePoints:
    positions, areas, gaps = _projected(mesh.points, mesh.boundary.triangles[ties.pairs], pairs, places)
    sizes = np.linalg.norm(areas, axis=1)
    return TiePoints(pairs, places, shares * sizes, positions, areas / np.maximum(sizes, 1e-300)[:, None], gaps)


@numba.njit(cache=True)
def _near(tree: BoxTree, boxes: Floats, normals: Floats, faces: Ints, groups: Ints) -> Ints:
    pairs, count, found = np.empty((1024, 2), dtype=np.int64), 0, np.empty(len(boxes), dtype=np.int64)
    for first in range(len(boxes)):
        for second in found[: overlapping(tree, boxes[first], found)]:
            if (
                faces[first] < faces[second]
                and groups[first] != groups[second]
                and _dot(normals[first], normals[second]) < 0
            ):
                if count == len(pairs):
                    pairs = np.concatenate((pairs, pairs))
                pairs[count, 0], pairs[count, 1] = first, second
                count += 1
    return pairs[:count]


@numba.njit(cache=True, inline="always")
def _dot(a: Floats, b: Floats) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@numba.njit(cache=True)
def _normal(work: Floats, normal: Floats) -> float:
    """Fill in the unit normal of the tangents in the first two columns, and return the local area."""
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        normal[i] = work[j, 0] * work[k, 1] - work[k, 0] * work[j, 1]
    length = np.sqrt(_dot(normal, normal)) + 1e-300
    for i in range(3):
        normal[i] /= length
    return length / 2


def _projected(points: Floats, triangles: Ints, pairs: Ints, places: Floats) -> tuple[Floats, Floats, Floats]:
    """Moves each second place, by Newton's method, onto the normal of the first."""
    positions, areas, gaps = np.empty((len(pairs), 3)), np.empty((len(pairs), 3)), np.empty(len(pairs))
    shared(_project, len(pairs), points, triangles, pairs, places, positions, areas, gaps)
    return positions, areas, gaps


@kernel
def _project(
    ranges: Ints,
    points: Floats,
    triangles: Ints,
    pairs: Ints,
    places: Floats,
    positions: Floats,
    areas: Floats,
    gaps: Floats,
) -> None:
    work, normal = np.empty((3, 4)), np.empty(3)
    for chunk in range(len(ranges)):
        for q in range(ranges[chunk, 0], ranges[chunk, 1]):
            map_place(points, triangles[pairs[q], 0], _TRIANGLE_EDGES, places[q, 0], 1.0, work)
            area, other = _normal(work, normal), places[q, 1]
            for i in range(3):
                positions[q, i], areas[q, i] = work[i, 3], area * normal[i]
            for _ in range(8):
                map_place(points, triangles[pairs[q], 1], _TRIANGLE_EDGES, other, 1.0, work)
                for i in range(3):
                    work[i, 2], work[i, 3] = -normal[i], positions[q, i] - work[i, 3]
                gaps[q] = -(work[0, 3] * normal[0] + work[1, 3] * normal[1] + work[2, 3] * normal[2])
                a, b, _ = solve_three(work)
                if not 1e-12 < abs(a) + abs(b) < 2:
                    break
                other[0] -= a + b
                other[1] += a
                other[2] += b


@numba.njit(cache=True)
def _clip(polygon: Floats, count: int, column: int, parting: bool, spare: Floats) -> int:
    """Keep the part of the polygon where a column is positive, and return its number of corners."""
    kept = 0
    for here in range(count):
        there = (here + 1) % count
        a, b = polygon[here, column], polygon[there, column]
        if kept + 2 > len(spare):
            return 0
        if a >= 0:
            for i in range(_COLUMNS):
                spare[kept, i] = polygon[here, i]
            kept += 1
        if (a >= 0) != (b >= 0):
            for i in range(_PARTING):
                spare[kept, i] = polygon[here, i] + a / (a - b) * (polygon[there, i] - polygon[here, i])
            spare[kept, column], spare[kept, _PARTING] = 0.0, parting if a >= 0 else polygon[here, _PARTING]
            kept += 1
    for corner in range(kept):
        for i in range(_COLUMNS):
            polygon[corner, i] = spare[corner, i]
    return kept


@numba.njit(cache=True)
def _area(polygon: Floats, count: int) -> float:
    total = 0.0
    for here in range(count):
        there = (here + 1) % count
        total += polygon[here, 1] * polygon[there, 2] - polygon[here, 2] * polygon[there, 1]
    return total


@numba.njit(cache=True)
def _limited(points: Floats, pair: Ints, limit: float, polygon: Floats, count: int, spare: Floats, work: Floats) -> int:
    """Keep the part of the polygon where the two triangles are close enough, and face each other."""
    own, normal, other = spare[0, :3], spare[1, :3], spare[2, :3]
    for corner in range(count):
        map_place(points, pair[0], _TRIANGLE_EDGES, polygon[corner, _OWN:_OTHER], 1.0, work)
        _normal(work, normal)
        for i in range(3):
            own[i] = work[i, 3]
        map_place(points, pair[1], _TRIANGLE_EDGES, polygon[corner, _OTHER:_LIMITS], 1.0, work)
        _normal(work, other)
        gap = 0.0
        for i in range(3):
            gap += (work[i, 3] - own[i]) * normal[i]
        polygon[corner, _LIMITS], polygon[corner, _LIMITS + 1] = limit - gap, limit + gap
        polygon[corner, _LIMITS + 2] = -_dot(normal, other) - FACING
    for column in range(_LIMITS, _PARTING):
        count = _clip(polygon, count, column, True, spare)
    return count


@numba.njit(cache=True)
def _clipped(points: Floats, triangles: Ints, levels: Ints, limits: Floats) -> tuple[Floats, Ints, Ints]:
    """The pieces' corners, with both places and the parting flag in a row; and each piece's count of them, and pair."""
    corners, pieces, filled, made = np.empty((1024, 7)), np.empty((1024, 2), dtype=np.int64), 0, 0
    polygon, spare, facets = np.zeros((16, _COLUMNS)), np.zeros((16, _COLUMNS)), np.empty((2, 9, 3, 3))
    work, plane, normal = np.empty((3, 4)), np.empty((3, 4)), np.empty(3)
    for pair in range(len(triangles)):
        own, other = (
            _FACETS[_FACET_STARTS[levels[pair, 0]] : _FACET_STARTS[levels[pair, 0] + 1]],
            _FACETS[_FACET_STARTS[levels[pair, 1]] : _FACET_STARTS[levels[pair, 1] + 1]],
        )
        for side in range(2):
            divided = other if side else own
            for facet in range(len(divided)):
                for corner in range(3):
                    map_place(points, triangles[pair, side], _TRIANGLE_EDGES, divided[facet, corner], 1.0, work)
                    for i in range(3):
                        facets[side, facet, corner, i] = work[i, 3]
        for first in range(len(own)):
            for i in range(3):
                for j in range(2):
                    plane[i, j] = facets[0, first, j + 1, i] - facets[0, first, 0, i]
            _normal(plane, normal)
            for second in range(len(other)):
                for corner in range(3):  # backwards, since the second faces the other way
                    for i in range(3):
                        plane[i, 2], plane[i, 3] = normal[i], facets[1, second, 2 - corner, i] - facets[0, first, 0, i]
                        polygon[corner, _OTHER + i] = other[second, 2 - corner, i]
                    a, b, _ = solve_three(plane)
                    polygon[corner, 0], polygon[corner, 1], polygon[corner, 2] = 1 - a - b, a, b
                    polygon[corner, _PARTING] = 0.0
                count, least = 3, 1e-9 * min(_area(polygon, 3), 1.0)
                for column in range(3):
                    count = _clip(polygon, count, column, False, spare)
                if least <= 0 or _area(polygon, count) < least:
                    continue
                for corner in range(count):
                    a, b, c = polygon[corner, 0], polygon[corner, 1], polygon[corner, 2]
                    for i in range(3):
                        polygon[corner, i] = a * own[first, 0, i] + b * own[first, 1, i] + c * own[first, 2, i]
                count = _limited(points, triangles[pair], limits[pair], polygon, count, spare, work)
                if _area(polygon, count) < least / len(own):
                    continue
                if filled + count > len(corners):
                    corners = np.concatenate((corners, corners))
                if made == len(pieces):
                    pieces = np.concatenate((pieces, pieces))
                for corner in range(count):
                    for i in range(6):
                        corners[filled + corner, i] = polygon[corner, i]
                    corners[filled + corner, 6] = polygon[corner, _PARTING]
                pieces[made, 0], pieces[made, 1] = count, pair
                filled, made = filled + count, made + 1
    return corners[:filled], pieces[:made, 0], pieces[:made, 1]
