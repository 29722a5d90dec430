"""Sheets, drawn as their mid-surfaces, with faces and edges to pick."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from fea.arrays import Floats, Ints, as_vector
from fea.case import Case
from fea.case.regions import EdgeAt, FaceAt, Plane, Region
from fea.case.shapes import MeshGeometry
from fea.editor.scenes.scene import HALVES, Drawing, Pickable, Place, Targets, marked, written
from fea.errors import InputError
from fea.mesh.cad_model import request_of
from fea.mesh.element import CENTROID, QUARTERS, shape
from fea.mesh.files.skin import Skin
from fea.mesh.inventory import shape_of
from fea.mesh.sheets.cad import sheets_from_cad
from fea.mesh.sheets.files import sheets_from_file
from fea.mesh.sheets.meshed import SheetRegion, whole_edges
from fea.model.shell import most_cells
from fea.model.shell_fields import sheet_mark
from fea.progress import Progress
from fea.results.fields import Fields, Mark
from fea.scratch import forget_damaged_kernels

TRIES = 8  # cells or lines, from the click outwards


def built_in(case: Case) -> dict[str, Region]:
    return {name: each for name, each in case.regions.items() if not isinstance(each, FaceAt | EdgeAt | Plane)}


class SheetScene(Pickable):
    """Its targets are the faces of the mesh, and after them its curves."""

    def __init__(self, case: Case, progress: Progress) -> None:
        super().__init__()
        forget_damaged_kernels()
        case = replace(case, regions=built_in(case))
        if isinstance(case.geometry, MeshGeometry):
            meshed = sheets_from_file(case, case.geometry, progress)
        else:
            with sheets_from_cad(case, request_of(case), most_cells(case), progress) as meshed:
                pass
        self.meshed = self.with_regions = meshed
        mesh, self.first_curve = meshed.mesh, int(meshed.mesh.walls.faces.max()) + 1
        parts, curves = np.zeros(len(mesh.points), dtype=int), mesh.curves + self.first_curve
        parts[mesh.cells] = mesh.walls.parts[:, None]
        halves = mesh.lines[:, HALVES].reshape(-1, 2)
        edges = _groups(curves, whole_edges(mesh)) if len(curves) else []
        self.drawing = Drawing(
            mesh.points,
            mesh.cells[:, QUARTERS].reshape(-1, 3),
            mesh.walls.faces.repeat(4),
            mesh.walls.parts.repeat(4),
            mesh.part_names,
            np.column_stack([halves, curves.repeat(2), parts[mesh.lines[:, 2]].repeat(2)]),
            together=_groups(mesh.walls.faces, meshed.drawn) + edges,
        )
        cells = mesh.cells[:, [0, 1, 2, 0, 1, 2, 3, 4, 5, 3, 4, 5]]  # wedges of no thickness
        self.fields = Fields(mesh.points, cells, "wedge12", mesh.walls.parts, mesh.part_names, {})

    def regions(self, case: Case, problems: list[InputError]) -> dict[str, Targets]:
        meshed = self.meshed
        for name in case.regions:
            try:
                meshed = meshed.with_regions(case, [name])
            except InputError as error:
                problems.append(error)
        self.with_regions = meshed
        names = sorted(meshed.regions, key=lambda name: name not in case.regions)
        return {name: self._targets(meshed.regions[name]) for name in names}

    def _targets(self, region: SheetRegion) -> Targets:
        return region.faces | {curve + self.first_curve for curve in region.curves}

    def marks(self, case: Case, problems: list[InputError]) -> list[Mark]:
        lost = case.regions.keys() - self.with_regions.regions.keys()
        return marked((*case.supports, *case.loads), partial(sheet_mark, case, self.with_regions), problems, lost)

    def place(self, target: int, clicked: Floats) -> Place:
        mesh, whole = self.meshed.mesh, self.whole(target)
        if target >= self.first_curve:
            noun, kind, note = "edge", EdgeAt, ""
            options = mesh.points[mesh.lines[mesh.curves + self.first_curve == target, 2]]
        else:
            cells = mesh.cells[np.isin(mesh.walls.faces, list(whole))]
            noun, kind, note = "face", FaceAt, shape_of(Skin(mesh.points, cells)).replace("hollow", "round")  # type: ignore[assignment]
            options = (shape(CENTROID) @ mesh.points[cells])[:, 0]
        for point in options[np.argsort(np.linalg.norm(options - clicked, axis=1))[:TRIES]]:
            with suppress(InputError):
                if self._targets(self.meshed.by_place(kind.model_construct(at=as_vector(written(point))))) == whole:
                    return Place(noun, {f"{noun}_at": written(point)}, note)
        raise InputError("No point was found by which to choose this. Click elsewhere on it, or use a plane or a box.")


def _groups(targets: Ints, labels: Ints) -> list[list[int]]:
    pairs = np.unique(np.column_stack([labels, targets]), axis=0)
    return [each.tolist() for each in np.split(pairs[:, 1], np.flatnonzero(np.diff(pairs[:, 0])) + 1)]
