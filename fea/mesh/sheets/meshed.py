"""A case's sheets on their first mesh, and its regions on them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from fea.arrays import Floats, Ints
from fea.case import Case
from fea.case.problems import suggestion
from fea.case.regions import Box, Cylinder, EdgeAt, FaceAt, Plane, Region, VertexAt
from fea.errors import InputError
from fea.mesh.element import lattice, shape, unit
from fea.mesh.mesh import components
from fea.mesh.messages import TOLERANCE
from fea.mesh.regions import distances_from
from fea.mesh.sheets.locate import nearest
from fea.mesh.sheets.mesh import ShellMesh
from fea.mesh.sheets.refine import Snap
from fea.words import place

SAG = 2e-3  # of a cell's size: how far the true surface may stand off it
RUNS_ON = np.cos(np.radians(20))  # two lines that turn less are one edge
_ALONG = shape(lattice(2, 256))


@dataclass(frozen=True)
class SheetRegion:
    faces: frozenset[int] = frozenset()
    curves: frozenset[int] = frozenset()
    nodes: frozenset[int] = frozenset()

    def __or__(self, other: "SheetRegion") -> "SheetRegion":
        return SheetRegion(self.faces | other.faces, self.curves | other.curves, self.nodes | other.nodes)

    def __bool__(self) -> bool:
        return bool(self.faces or self.curves or self.nodes)

    @property
    def widest(self) -> "SheetRegion":
        """Its faces if it has any, else its curves, else its nodes."""
        return SheetRegion(self.faces) if self.faces else SheetRegion(curves=self.curves) if self.curves else self

    def cells(self, mesh: ShellMesh) -> Ints:
        return np.flatnonzero(np.isin(mesh.walls.faces, list(self.faces)))

    def lines(self, mesh: ShellMesh) -> Ints:
        """(k, 3) nodes."""
        return mesh.lines[np.isin(mesh.curves, list(self.curves))]

    def all_nodes(self, mesh: ShellMesh) -> Ints:
        groups = mesh.cells[self.cells(mesh)], self.lines(mesh), np.array(list(self.nodes), dtype=int)
        return np.unique(np.concatenate([each.ravel() for each in groups]))


@dataclass(frozen=True)
class MeshedSheets:
    mesh: ShellMesh
    regions: dict[str, SheetRegion]
    drawn: Ints  # by cell: the face, as it was drawn, that it is a piece of
    volumes: Floats  # by cell, in mm³, as the true faces have them
    snap: Snap = lambda mesh, start: mesh
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def select(self, case: Case, key: str, names: Sequence[str]) -> SheetRegion:
        whole = SheetRegion()
        for name in names:
            if name not in self.regions:
                reason = f'there is no region "{name}": {suggestion(name, list(self.regions), "regions")}'
                raise case.error(f"{key}.on", reason)
            whole |= self.regions[name]
        return whole

    def with_regions(self, case: Case, names: Sequence[str]) -> "MeshedSheets":
        """With these of the case's own."""
        regions = dict(self.regions)
        for name in names:
            if name in regions:
                raise case.error(f"regions.{name}", "the geometry already has a region of this name: choose another")
            try:
                regions[name] = self.by_place(case.regions[name])
            except InputError as error:
                raise case.error(f"regions.{name}", str(error)) from None
        return replace(self, regions=regions)

    def by_place(self, region: Region) -> SheetRegion:
        match region:
            case FaceAt():
                return self._face_at(np.array(region.at))
            case EdgeAt():
                return self._edge_at(np.array(region.at))
            case VertexAt():
                gaps = np.linalg.norm(self.mesh.coordinates[:, :3] - region.at, axis=2)
                cell, corner = np.unravel_index(gaps.argmin(), gaps.shape)
                self._require("node", gaps.min(), int(cell), region.at, self.mesh.coordinates[cell, corner])
                return SheetRegion(nodes=frozenset({int(self.mesh.cells[cell, corner])}))
        return self._inside(region)

    def _inside(self, region: Plane | Box | Cylinder) -> SheetRegion:
        """The faces that lie wholly within it, and the edges of other faces that do."""
        mesh = self.mesh
        misses = distances_from(region, mesh.points)
        inside = misses <= TOLERANCE * (1 + 1e-6)
        faces = np.setdiff1d(mesh.walls.faces, mesh.walls.faces[~inside[mesh.cells].all(axis=1)])
        inside[mesh.cells[np.isin(mesh.walls.faces, faces), 3:]] = False
        curves = np.setdiff1d(mesh.curves, mesh.curves[~inside[mesh.lines].all(axis=1)])
        if not len(faces) and not len(curves):
            where = "in this plane" if isinstance(region, Plane) else f"inside this {type(region).__name__.lower()}"
            raise InputError(
                f"no face or edge of a mid-surface lies {where}. The nearest place on one is "
                f"{place(mesh.points[misses.argmin()])}."
            )
        return SheetRegion(frozenset(faces.tolist()), frozenset(curves.tolist()))

    def _require(self, noun: str, gap: float, cell: int, point: Sequence[float] | Floats, near: Floats) -> None:
        if gap > TOLERANCE + self.mesh.walls.thickness[cell] / 2 + SAG * self.mesh.sizes[cell]:
            raise InputError(f"no {noun} lies at {place(point)}. The nearest is {gap:.4g} mm away, at {place(near)}.")

    def _face_at(self, point: Floats) -> SheetRegion:
        found = nearest(self.mesh, point)
        self._require("face", found.gaps[0], found.cells[0], point, found.points[0])
        if len(drawn := np.unique(self.drawn[found.cells[found.gaps <= found.gaps[0] + 1e-6]])) > 1:
            raise InputError(f"{len(drawn)} faces meet at {place(point)}. Give a point inside the one that you mean.")
        return SheetRegion(frozenset(self.mesh.walls.faces[self.drawn == drawn[0]].tolist()))

    def _edge_at(self, point: Floats) -> SheetRegion:
        mesh = self.mesh
        if not len(mesh.lines):
            raise InputError("the sheets have no edges.")
        samples = _ALONG @ mesh.points[mesh.lines]
        gaps, edges = np.linalg.norm(samples - point, axis=2), whole_edges(mesh)
        line, sample = np.unravel_index(gaps.argmin(), gaps.shape)
        cell = int(np.flatnonzero(mesh.sides[:, 2] == mesh.lines[line, 2])[0] // 3)
        self._require("edge", gaps.min(), cell, point, samples[line, sample])
        if (count := len(np.unique(edges[gaps.min(axis=1) <= gaps.min() + 1e-6]))) > 1:
            raise InputError(f"{count} edges meet at {place(point)}. Give a point along the one that you mean.")
        return SheetRegion(curves=frozenset(mesh.curves[edges == edges[line]].tolist()))


def whole_edges(mesh: ShellMesh) -> Ints:
    """By line. A rim or a fold is one edge for as long as it runs on straight, or runs on curved."""
    nodes, count = mesh.points[mesh.lines], len(mesh.lines)
    leaving = unit(4 * nodes[:, 2:] - 3 * nodes[:, :2] - nodes[:, 1::-1])
    is_curved = np.vecdot(leaving[:, 0], leaving[:, 1]) > 1e-9 - 1
    ends = np.flatnonzero(np.isin(mesh.lines[:, 2], mesh.sides[mesh.ends, 2]).repeat(2))
    at = mesh.lines[:, :2].ravel()[ends]
    ends = ends[np.bincount(at, minlength=1)[at] == 2]
    first, second = ends[np.argsort(mesh.lines[:, :2].ravel()[ends], kind="stable")].reshape(-1, 2).T
    runs_on = np.vecdot(*leaving.reshape(-1, 3)[[first, second]]) < -RUNS_ON
    runs_on &= is_curved[first // 2] == is_curved[second // 2]
    _, firsts, curves = np.unique(mesh.curves, return_index=True, return_inverse=True)
    links = np.append(first[runs_on] // 2, np.arange(count)), np.append(second[runs_on] // 2, firsts[curves])
    return components(count, *links)
