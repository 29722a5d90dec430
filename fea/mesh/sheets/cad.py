"""The first mesh of sheets from CAD. The CAD model stays open, since refinement places new nodes on it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from fea.arrays import Floats, Ints
from fea.case import Case
from fea.errors import AnalysisError
from fea.mesh.child import GmshProcess
from fea.mesh.element import EDGES, unit
from fea.mesh.lump_meshes import VOLUME_TOLERANCE
from fea.mesh.messages import RawSheets, Refusal, Request
from fea.mesh.sheets.fronts import facing_inwards
from fea.mesh.sheets.mesh import ShellMesh, Walls, own_normals
from fea.mesh.sheets.meshed import MeshedSheets, SheetRegion
from fea.progress import Progress
from fea.words import place

LEAST_JACOBIAN = 0.1
EAR = np.cos(np.radians(15))  # a cell with an angle this near to straight


@contextmanager
def sheets_from_cad(case: Case, request: Request, most_cells: float, progress: Progress) -> Iterator[MeshedSheets]:
    """With the geometry's own regions."""
    with closing(GmshProcess.taken()) as process:
        with progress.phase("mesh", "Meshing"):
            try:
                raw = process.call("sheets", request, case.mesh.size, most_cells, doing="meshing the sheets")
            except Refusal as refusal:
                raise case.error(*refusal.args) from None
            meshed = _meshed(raw, process, by_part=request.shape == "frame")
        yield meshed


def _meshed(raw: RawSheets, process: GmshProcess, by_part: bool) -> MeshedSheets:
    raw = _without_ears(raw, process)
    used, cells = np.unique(raw.cells, return_inverse=True)
    cells, kept = cells.reshape(-1, 6), np.isin(raw.lines[:, 2], raw.cells)
    names = tuple(dict.fromkeys(face.part for face in raw.faces))
    row_of = {face.tag: row for row, face in enumerate(raw.faces)}
    rows = np.array([row_of[tag] for tag in raw.cell_faces.tolist()])
    columns = [(face.tag, names.index(face.part), face.thickness, face.density) for face in raw.faces]
    walls = Walls(*map(np.array, zip(*columns, strict=True))).take(rows)
    points, lines = raw.points[used], np.searchsorted(used, raw.lines[kept])
    flat = points.copy()
    flat[cells[:, 3:]] = points[cells[:, EDGES[3]]].mean(axis=2)
    mesh = ShellMesh(points, cells, own_normals(flat, cells), walls, names, lines, raw.line_curves[kept])
    mesh = facing_inwards(_untangled(_with_true_normals(process, raw, mesh, 0), flat), by_part)

    true, meshed_areas = np.array([face.area for face in raw.faces]), np.bincount(rows, mesh.areas)
    if (misses := np.abs(meshed_areas - true) - VOLUME_TOLERANCE * true).max() > 1e-4 * true.sum():
        where = place(mesh.coordinates[rows == misses.argmax()][0].mean(axis=0))
        raise AnalysisError(f"The mesh does not cover the face around {where}. Give a smaller mesh.size, or redraw it.")
    regions = {name: SheetRegion(curves=frozenset(curves)) for name, curves in raw.edges.items()}
    for face in raw.faces:
        for name in sorted(face.names):
            regions[name] = regions.get(name, SheetRegion()) | SheetRegion(frozenset({face.tag}))
    drawn, volumes = np.array([face.drawn for face in raw.faces])[rows], (true / meshed_areas)[rows] * mesh.areas
    volumes *= walls.thickness * walls.density
    return MeshedSheets(mesh, regions, drawn, volumes, partial(_snapped, process, raw), raw.notes, raw.left_out)


def _without_ears(raw: RawSheets, process: GmshProcess) -> RawSheets:
    """gmsh may join three nodes of a nearly straight edge. Such a cell swaps its long side with its neighbour."""
    points, cells = raw.points.copy(), raw.cells.copy()

    def widest_cosines(rows: Ints) -> Floats:
        sides = unit(np.roll(points[rows[..., :3]], -1, axis=-2) - points[rows[..., :3]])
        return np.vecdot(np.roll(sides, -1, axis=-2), np.roll(sides, -2, axis=-2))  # of the turn opposite each side

    for cell in np.flatnonzero(widest_cosines(cells).max(axis=1) > EAR):
        turn = widest_cosines(cells[cell]).argmax()
        a, b, c, middle, bc, ca = np.roll(cells[cell].reshape(2, 3), -turn, axis=1).ravel()
        others = np.setdiff1d(np.flatnonzero((cells[:, 3:] == middle).any(axis=1)), cell)
        if middle in raw.lines[:, 2] or len(others) != 1:
            continue
        d, ad, db = np.roll(cells[others[0]].reshape(2, 3), -(cells[others[0], 3:] == middle).argmax(), axis=1).flat[
            [2, 4, 5]
        ]
        swapped, pair = np.array([[c, a, d, ca, ad, middle], [d, b, c, db, bc, middle]]), [cell, others[0]]
        if widest_cosines(swapped).max() < widest_cosines(cells[pair]).max():
            cells[pair], between = swapped, points[[c, d]].mean(axis=0, keepdims=True)
            points[middle] = process.call("closest", 2, raw.cell_faces[[cell]], between, doing="mending the mesh")[0]
    return replace(raw, points=points, cells=cells)


def _snapped(process: GmshProcess, raw: RawSheets, mesh: ShellMesh, start: int) -> ShellMesh:
    points, waiting = mesh.points.copy(), np.arange(len(mesh.points)) >= start
    sizes = np.empty(len(points))
    sizes[mesh.cells] = mesh.sizes[:, None]
    kinds: list[tuple[int, Ints, Ints, list[int]]] = [
        (1, mesh.lines, mesh.curves, raw.bent_curves),
        (2, mesh.cells, mesh.walls.faces, raw.bent_faces),
    ]
    for dim, elements, owners, bent in kinds:
        tags = np.full(len(points), -1)
        tags[elements] = owners[:, None]
        nodes = np.flatnonzero(waiting & np.isin(tags, bent))
        waiting[elements] = False
        if len(nodes):
            found = process.call("closest", dim, tags[nodes], points[nodes], doing="refining the mesh")
            near = np.linalg.norm(found - points[nodes], axis=1) < sizes[nodes] / 4  # or else it has jumped
            points[nodes[near]] = found[near]
    return _untangled(_with_true_normals(process, raw, replace(mesh, points=points), start), mesh.points)


def _with_true_normals(process: GmshProcess, raw: RawSheets, mesh: ShellMesh, start: int) -> ShellMesh:
    """At the nodes from `start` on. A surface has none at a pole, and there the cell's own stays."""
    asked = np.isin(mesh.walls.faces, raw.bent_faces)[:, None] & (mesh.cells >= start)
    if not asked.any():
        return mesh
    faces = np.broadcast_to(mesh.walls.faces[:, None], asked.shape)[asked].astype(np.int64)
    keys, which = np.unique(faces << 32 | mesh.cells[asked], return_inverse=True)
    found = process.call("normals", keys >> 32, mesh.points[keys & 0xFFFFFFFF], doing="measuring the sheets")[which]
    normals, own = mesh.normals.copy(), own_normals(mesh.points, mesh.cells)[asked]
    found = np.where((np.abs(np.vecdot(found, own)) > 0.9)[:, None], found, own)
    normals[asked] = found * np.sign(np.vecdot(found, normals[asked]))[:, None]
    return replace(mesh, normals=normals)


def _untangled(mesh: ShellMesh, sound: Floats) -> ShellMesh:
    """A cell that the true shape would turn inside out has its nodes drawn back towards these `sound` places."""
    for _ in range(12):
        if not (bad := mesh.jacobian_ratios < LEAST_JACOBIAN).any():
            return mesh
        points, cells = mesh.points.copy(), mesh.cells[bad]
        points[cells] = (points[cells] + sound[cells]) / 2
        mesh = replace(mesh, points=points)
    if mesh.jacobian_ratios.min() <= 0:
        where = place(mesh.coordinates[mesh.jacobian_ratios.argmin()].mean(axis=0))
        raise AnalysisError(f"The mesh folds over itself near {where}. Look for a sliver or a grazing joint there.")
    return mesh
