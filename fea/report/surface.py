"""The triangles that a picture shows: a solid's skin, the faces of sheets, and sections swept along beams."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyvista as pv

from fea.arrays import Floats, Ints
from fea.mesh.element import QUARTERS, SIDES, pair_keys
from fea.mesh.mesh import triangle_keys, twins_of
from fea.results.fields import Fields, Skeleton

CREASE = 35  # degrees between two triangles, beyond which their edge is drawn
THINNEST = 0.004  # of a frame's size: a section is drawn at least this wide, or it would not show
MOST_RINGS = 20_000
_WHOLE, _WHOLE_EDGES = np.array([[0, 1, 2]]), np.array([[0, 1], [1, 2], [2, 0]])
_HALF_EDGES = np.array([[0, 3], [3, 1], [1, 4], [4, 2], [2, 5], [5, 0]])


@dataclass(frozen=True)
class DrawnSurface:
    """No triangle, edge or point belongs to two parts."""

    points: Floats
    nodes: Ints  # for each point, its row in the fields
    parts: Ints  # of each point
    triangles: Ints
    edges: Ints  # of the elements

    @cached_property
    def size(self) -> float:
        return float(np.linalg.norm(np.ptp(self.points, axis=0)))

    @cached_property
    def centre(self) -> Floats:
        return (self.points.min(axis=0) + self.points.max(axis=0)) / 2

    @cached_property
    def area_vectors(self) -> Floats:
        first, second, third = self.points[self.triangles.T]
        return np.cross(second - first, third - first) / 2

    @cached_property
    def thickness(self) -> float:
        """Of a plate with the same volume and area."""
        volume = np.sum((self.points[self.triangles[:, 0]] - self.centre) * self.area_vectors) / 3
        return float(2 * abs(volume) / np.linalg.norm(self.area_vectors, axis=1).sum())

    @cached_property
    def creases(self) -> Ints:
        """The sharp edges, as pairs of points."""
        pairs = self.triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)
        twins = twins_of(pair_keys(*pairs.T))
        first = np.flatnonzero(twins > np.arange(len(twins)))
        normals = self.area_vectors / np.maximum(np.linalg.norm(self.area_vectors, axis=1, keepdims=True), 1e-30)
        one, other = normals[first // 3], normals[twins[first] // 3]
        return pairs[first[np.sum(one * other, axis=1) < np.cos(np.radians(CREASE))]]


def surface_of(fields: Fields, *, coarse: bool = False) -> DrawnSurface:
    """`coarse` leaves out the mid-side nodes, and three quarters of its triangles with them."""
    drawn = [] if fields.is_beams else [(_walls if fields.cell_type == "wedge12" else _skin)(fields, coarse)]
    drawn += [_swept(fields, fields.skeleton)] if fields.skeleton else []
    if len(drawn) == 1:
        return drawn[0]
    sheets, bars = drawn
    points, nodes, parts = (
        np.concatenate([getattr(each, key) for each in drawn]) for key in ("points", "nodes", "parts")
    )
    triangles = np.vstack([sheets.triangles, bars.triangles + len(sheets.points)])
    return DrawnSurface(points, nodes, parts, triangles, sheets.edges)


def overall_size(fields: Fields) -> Floats:
    """Along x, y and z, over the outside of the sections and the walls."""
    points = [fields.points, *([] if fields.is_beams else _bulges(fields))]
    if skeleton := fields.skeleton:
        lines = fields.lines
        for part, name in enumerate(skeleton.sections):
            ends = fields.points[lines[lines[:, 2] == part, :2].ravel()[[0, -1]]]
            outline = np.vstack(skeleton.outlines[name]) @ skeleton.axes[part, 1:]
            points.append((ends[:, None] + outline).reshape(-1, 3))
    return np.ptp(np.vstack(points), axis=0)


def _bulges(fields: Fields) -> Floats:
    """The two corners of the box round the cells' curved edges, which reach beyond their nodes."""
    sides = SIDES if fields.cell_type == "tetra10" else np.array([[0, 1, 2, 6, 7, 8], [3, 4, 5, 9, 10, 11]])
    corners = []
    for values in fields.points.T:
        on_sides = values[fields.cells[:, sides]]
        start, end, middle = on_sides[..., :3], on_sides[..., [1, 2, 0]], on_sides[..., 3:]
        slope, bend = (end - start) / 2, (start + end) / 2 - middle
        at = np.clip(-slope / np.where(bend, 2 * bend, np.inf), -1, 1)
        reached = middle + at * (slope + at * bend)
        corners.append([reached.min(), reached.max()])
    return np.transpose(corners)


def _walls(fields: Fields, coarse: bool) -> DrawnSurface:
    """Both faces, and the narrow ones along each wall's edges."""
    front, back = fields.cells[:, [0, 1, 2, 6, 7, 8]], fields.cells[:, [3, 4, 5, 9, 10, 11]]
    pieces, sides = (_WHOLE, _WHOLE_EDGES) if coarse else (QUARTERS, _HALF_EDGES)
    upper, lower = front[:, sides].reshape(-1, 2), back[:, sides].reshape(-1, 2)
    rim = twins_of(pair_keys(*upper.T)) < 0
    narrow = np.column_stack([upper[rim, ::-1], lower[rim]])[:, [[0, 1, 2], [0, 2, 3]]]
    triangles = np.vstack([each.reshape(-1, 3) for each in (front[:, pieces], back[:, pieces[:, ::-1]], narrow)])
    nodes, triangles = np.unique(triangles, return_inverse=True)
    parts, edges = np.empty(len(fields.points), dtype=np.int32), np.searchsorted(nodes, np.vstack([upper, lower]))
    parts[fields.cells] = fields.cell_parts[:, None]
    edges = edges[(edges[:, 0] < edges[:, 1]) | np.tile(rim, 2)]
    return DrawnSurface(fields.points[nodes], nodes, parts[nodes], triangles.reshape(-1, 3), edges)


def _skin(fields: Fields, coarse: bool) -> DrawnSurface:
    sides = fields.cells[:, SIDES].reshape(-1, 6)
    outer = np.flatnonzero(twins_of(triangle_keys(sides)) < 0)
    nodes, boundary = np.unique(sides[outer, : 3 if coarse else 6], return_inverse=True)
    boundary, parts = boundary.reshape(len(outer), -1), np.empty(len(nodes), dtype=np.int32)
    parts[boundary] = fields.cell_parts[outer // 4, None]
    edges = boundary[:, _WHOLE_EDGES if coarse else _HALF_EDGES].reshape(-1, 2)
    triangles = boundary if coarse else boundary[:, QUARTERS].reshape(-1, 3)
    return DrawnSurface(fields.points[nodes], nodes, parts, triangles, edges[edges[:, 0] < edges[:, 1]])


def _swept(fields: Fields, skeleton: Skeleton) -> DrawnSurface:
    least = THINNEST * float(np.linalg.norm(np.ptp(fields.points, axis=0)))
    lines = fields.lines
    stride = 1 if len(lines) <= MOST_RINGS else 4  # a large frame's round sections become hexagons
    sections = {name: _section(loops, least, stride) for name, loops in skeleton.outlines.items()}
    starts = np.searchsorted(lines[:, 2], np.arange(len(fields.part_names) + 1))
    points, nodes, parts, triangles, count = [], [], [], [], 0
    for part, name in enumerate(skeleton.sections):
        rings = np.unique(lines[starts[part] : starts[part + 1], :2])
        outline, following, cap = sections[name]
        width = len(outline)
        here = count + width * np.arange(len(rings) - 1)[:, None] + np.arange(width)
        beside = here + following - np.arange(width)
        walls = np.stack([here, beside, beside + width, here, beside + width, here + width], axis=2).reshape(-1, 3)
        steps = np.linalg.norm(np.diff(fields.points[rings], axis=0), axis=1)
        walls = walls[np.repeat(steps > 1e-6 * least, 2 * width)]  # two spans each have a ring where they meet
        triangles += [walls, count + cap[:, ::-1], count + width * (len(rings) - 1) + cap]
        points.append((fields.points[rings, None] + outline @ skeleton.axes[part, 1:]).reshape(-1, 3))
        nodes.append(np.repeat(rings, width))
        parts.append(np.full(width * len(rings), part))
        count += width * len(rings)
    none = np.empty((0, 2), dtype=int)
    return DrawnSurface(np.vstack(points), np.concatenate(nodes), np.concatenate(parts), np.vstack(triangles), none)


def _section(loops: list[Floats], least: float, stride: int) -> tuple[Floats, Ints, Ints]:
    """Its points, the next point around from each with the material on the left, and the triangles of its face."""
    loops = [loop[::stride] if len(loop) > 20 else loop for loop in loops]
    loops = [loop if (_twice_area(loop) > 0) == (number == 0) else loop[::-1] for number, loop in enumerate(loops)]
    outline = np.vstack(loops) * max(1, least / np.ptp(loops[0], axis=0).max())
    starts = np.cumsum([0, *map(len, loops)])
    following = np.concatenate([np.roll(np.arange(*ends), -1) for ends in zip(starts[:-1], starts[1:], strict=True)])
    flat = np.column_stack([outline, np.zeros(len(outline))])
    cap = lines_of(flat, np.column_stack([np.arange(len(outline)), following])).triangulate_contours().regular_faces
    cap = cap.reshape(-1, 3).astype(int)
    return outline, following, cap[:, ::-1] if sum(_twice_area(outline[each]) for each in cap) < 0 else cap


def _twice_area(loop: Floats) -> float:
    return float(np.sum(loop[:, 0] * np.roll(loop[:, 1], -1) - loop[:, 1] * np.roll(loop[:, 0], -1)))


def lines_of(points: Floats, pairs: Ints) -> pv.PolyData:
    if not len(pairs):
        return pv.PolyData()
    return pv.PolyData(points, lines=np.column_stack([np.full(len(pairs), 2), pairs]).ravel())
