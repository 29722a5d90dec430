"""The arrays of a mesh, and what follows from them alone."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from fea.arrays import Bools, Floats, Ints
from fea.mesh.element import EDGES, QUADRATURE, SIDES, area_vectors, pair_keys

if TYPE_CHECKING:
    from fea.mesh.ties import Ties  # which loads numba, as the processes that mesh and draw need not

NO_FACE = -1
BURIED = 0.95  # of a triangle. The flat pieces of a tie leave a little of a curved rim bare.


@dataclass(frozen=True)
class BoundaryFacets:
    """The six-node triangles on CAD faces. A face between two solids appears twice, once from each side."""

    triangles: Ints  # normals point out of the owning cell
    cells: Ints
    faces: Ints
    twins: Ints  # the same triangle seen from the other solid, or -1
    covered: Floats  # the share that is tied to another solid
    across: Ints  # the twin, or else a triangle that this one is tied to, or -1

    @cached_property
    def outer(self) -> Bools:
        """Those of which some is in the open."""
        return (self.twins < 0) & (self.covered < BURIED)


@dataclass(frozen=True)
class Mesh:
    points: Floats
    cells: Ints  # (m, 10), in VTK's order
    cell_parts: Ints
    side_faces: Ints  # (m, 4): the CAD face that each side lies on, or NO_FACE
    lines: Ints  # (k, 3): the edges that lie on CAD curves, mid-side node last
    line_curves: Ints
    part_names: tuple[str, ...]
    off_surface: Bools  # nodes that stand back from the CAD surface to keep an element valid
    ties: "Ties | None" = None

    @property
    def dofs(self) -> int:
        return self.points.size

    @property
    def counts(self) -> dict[str, Any]:
        return {"nodes": len(self.points), "elements": len(self.cells), "dofs": self.dofs}

    @cached_property
    def boundary(self) -> BoundaryFacets:
        cells, sides = np.nonzero(self.side_faces != NO_FACE)
        triangles = self.cells[cells[:, None], SIDES[sides]]
        twins = twins_of(triangle_keys(triangles))
        covered, tied = self.ties.covered(len(cells)) if self.ties else (np.zeros(len(cells)), twins)
        return BoundaryFacets(triangles, cells, self.side_faces[cells, sides], twins, covered, np.maximum(twins, tied))

    @cached_property
    def boundary_parts(self) -> Ints:
        return self.cell_parts[self.boundary.cells]

    @cached_property
    def boundary_areas(self) -> Floats:
        at, weights = QUADRATURE[3]
        return np.linalg.norm(area_vectors(self.points[self.boundary.triangles], at), axis=2) @ weights

    @cached_property
    def sizes(self) -> Floats:
        return cell_sizes(self.points[self.cells[:, :4]])

    @cached_property
    def edge_vertices(self) -> Ints:
        """The two corners that each node lies between. A corner lies between itself and itself."""
        edge_vertices = np.repeat(np.arange(len(self.points), dtype=np.int32)[:, None], 2, axis=1)
        edge_vertices[self.cells[:, 4:]] = self.cells[:, EDGES[4]]
        return edge_vertices

    @cached_property
    def straight_points(self) -> Floats:
        return (self.points[self.edge_vertices[:, 0]] + self.points[self.edge_vertices[:, 1]]) / 2

    @cached_property
    def curved(self) -> Bools:
        bulge = np.abs(self.points - self.straight_points).max(axis=1)
        return bulge[self.cells].max(axis=1) > 1e-11 * self.sizes

    @cached_property
    def cell_bodies(self) -> Ints:
        """Cells that hang together, through shared sides or through ties, have one number."""
        lumps = self.cell_lumps
        return connected(lumps.max() + 1, lumps[self.boundary.cells[self.ties.pairs]])[lumps] if self.ties else lumps

    @cached_property
    def cell_lumps(self) -> Ints:
        """The same, through shared sides alone."""
        twins = twins_of(triangle_keys(self.cells[:, SIDES].reshape(-1, 6)))
        joined = np.flatnonzero(twins >= 0)
        return components(len(self.cells), joined // 4, twins[joined] // 4)

    @cached_property
    def extent(self) -> float:
        return float(np.linalg.norm(np.ptp(self.points, axis=0)))


def cell_sizes(corners: Floats) -> Floats:
    """Root mean square edge length, from (m, 4, 3) coordinates."""
    spread = corners - corners.mean(axis=1, keepdims=True)
    return np.sqrt(np.einsum("mij,mij->m", spread, spread) * 2 / 3)


def triangle_keys(triangles: Ints) -> Ints:
    """Two of its mid-side nodes identify a triangle."""
    return pair_keys(*(reduce(each, triangles.T[3:]) for each in (np.minimum, np.maximum)))


def sides_among(cells: Ints, triangles: Ints) -> Ints:
    """(cells, 4): which of the triangles each side is, or -1."""
    side_keys, keys = triangle_keys(cells[:, SIDES].reshape(-1, 6)), triangle_keys(triangles)
    order = np.argsort(keys)
    match = order[np.searchsorted(keys, side_keys, sorter=order).clip(max=len(order) - 1)]
    return np.where(keys[match] == side_keys, match, -1).reshape(-1, 4)


def twins_of(keys: Ints) -> Ints:
    """For each key, the index of its one repeat, or -1."""
    order = np.argsort(keys)
    repeats = np.flatnonzero(np.diff(keys[order]) == 0)
    if (np.diff(repeats) == 1).any():  # only among three or more does their order matter
        order = np.argsort(keys, kind="stable")
    twins = np.full(len(keys), -1)
    twins[order[repeats]], twins[order[repeats + 1]] = order[repeats + 1], order[repeats]
    return twins


def components(count: int, first: Ints, second: Ints) -> Ints:
    """Number the groups into which links between `first` and `second` gather `count` items."""
    links = scipy.sparse.coo_array((np.ones(len(first), dtype=bool), (first, second)), shape=(count, count))
    return scipy.sparse.csgraph.connected_components(links, directed=False)[1]


def connected(count: int, pairs: Ints) -> Ints:
    """The same, for links given as (links, 2)."""
    return components(count, pairs[:, 0], pairs[:, 1])


def z_order(points: Floats) -> Ints:
    """An order along Morton's space-filling curve, which keeps neighbours close in memory."""
    scaled = ((points - points.min(axis=0)) * ((2**21 - 1) / max(np.ptp(points, axis=0).max(), 1e-30))).astype(np.int64)
    for shift, mask in (
        (32, 0x1F00000000FFFF),
        (16, 0x1F0000FF0000FF),
        (8, 0x100F00F00F00F00F),
        (4, 0x10C30C30C30C30C3),
        (2, 0x1249249249249249),
    ):
        scaled = (scaled | scaled << shift) & mask
    return np.argsort(scaled[:, 0] << 2 | scaled[:, 1] << 1 | scaled[:, 2], kind="stable")


def renumbered(mesh: Mesh) -> tuple[Mesh, Ints]:
    """The mesh with nodes and cells in Morton's order, and the old number of each node."""
    old_nodes = z_order(mesh.points)
    new_nodes = np.empty(len(old_nodes), dtype=np.int32)
    new_nodes[old_nodes] = np.arange(len(old_nodes))
    cells = new_nodes[mesh.cells]
    order = np.argsort(cells.min(axis=1), kind="stable")
    return replace(
        mesh,
        points=mesh.points[old_nodes],
        cells=cells[order],
        cell_parts=mesh.cell_parts[order],
        side_faces=mesh.side_faces[order],
        lines=new_nodes[mesh.lines],
        off_surface=mesh.off_surface[old_nodes],
    ), old_nodes
