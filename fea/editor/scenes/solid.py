"""Solids, with every part meshed alone, so that a face is seen whole, as `face_at` takes it."""

from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from fea.arrays import Floats, Vector, as_vector
from fea.case import Case
from fea.case.regions import FaceAt, Plane, Region
from fea.case.shapes import MeshGeometry
from fea.editor.scenes.scene import (
    HALVES,
    NOTHING,
    Drawing,
    Pickable,
    Place,
    Targets,
    marked,
    rounded_first,
    written,
)
from fea.errors import InputError
from fea.mesh.build import meshed_geometry
from fea.mesh.cad_model import CadModel
from fea.mesh.element import QUARTERS
from fea.mesh.files.skin import Skin
from fea.mesh.fit import meshed_apart
from fea.mesh.inventory import points_on, shape_of
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.messages import DRAWN, Refusal
from fea.mesh.regions import Selection, faces_by_place
from fea.model.solid import solid_mark
from fea.progress import Progress
from fea.report.patches import normals_of
from fea.results.fields import Fields, Mark
from fea.scratch import forget_damaged_kernels

_NOUNS = {"hollow": "hole"}


def built_in(case: Case) -> dict[str, Region]:
    """The regions that shape the mesh. The others are found on it afterwards, which is quick."""
    later = () if isinstance(case.geometry, MeshGeometry) else (FaceAt, Plane)
    return {name: region for name, region in case.regions.items() if not isinstance(region, later)}


class SolidScene(Pickable):
    """Its targets are the faces of the mesh."""

    def __init__(self, case: Case, progress: Progress) -> None:
        super().__init__()
        self.cad: CadModel | None = None
        self.unsound: dict[str, str] = {}  # the parts that cannot be drawn, and why
        case = replace(case, regions=built_in(case))
        forget_damaged_kernels()
        with ExitStack() as stack:
            if isinstance(case.geometry, MeshGeometry):
                meshed = stack.enter_context(meshed_geometry(replace(case, joints=()), progress))
            else:
                self.cad = stack.enter_context(closing(CadModel(case)))
                self.cad.request = replace(self.cad.request, every_face=True)
                meshed, self.unsound = meshed_apart(self.cad, progress)
            own = {name: each for name, each in meshed.regions.items() if not name.startswith(DRAWN)}
            drawn = [sorted(each.faces) for name, each in meshed.regions.items() if name not in own]
            self.meshed = self.with_regions = replace(meshed, regions=own, mesh=meshed.ideal)
            self.drawing, mesh = _drawing(meshed, drawn), meshed.ideal
            self.fields = Fields(mesh.points, mesh.cells, "tetra10", mesh.cell_parts, mesh.part_names, {})
            self._found: dict[Vector, Targets] = {}
            self._open = stack.pop_all()

    def close(self) -> None:
        self._open.close()

    def regions(self, case: Case, problems: list[InputError]) -> dict[str, Targets]:
        problems += [case.error("geometry", f"part '{name}' {fault}") for name, fault in self.unsound.items()]
        found, built = {}, built_in(case)
        for name, region in case.regions.items():
            try:
                found[name] = self.meshed.regions[name] if name in built else self._region(case, name, region)
            except InputError as error:
                problems.append(error)
        found |= {name: each for name, each in self.meshed.regions.items() if name not in case.regions}
        self.with_regions = replace(self.meshed, regions=found)
        return {name: each.faces for name, each in found.items()}

    def _region(self, case: Case, name: str, region: Region) -> Selection:
        if not isinstance(region, FaceAt):
            return faces_by_place(replace(case, regions={name: region}), self.meshed.ideal)[name]
        try:
            return Selection(faces=self._faces_at(region.at, name))
        except Refusal as refusal:
            raise case.error(*refusal.args) from None

    def _faces_at(self, at: Vector, name: str = "") -> Targets:
        assert self.cad is not None
        if at not in self._found:
            self._found[at] = self.whole(self.cad.process.call("faces_at", name, at, doing="choosing a face")[0])
        return self._found[at]

    def marks(self, case: Case, problems: list[InputError]) -> list[Mark]:
        entries, lost = (
            (*case.supports, *case.joints, *case.loads),
            case.regions.keys() - self.with_regions.regions.keys(),
        )
        return marked(entries, partial(solid_mark, case, self.with_regions), problems, lost)

    def place(self, target: int, clicked: Floats) -> Place:
        mesh, whole = self.meshed.ideal, self.whole(target)
        outer, faces = mesh.boundary.outer, mesh.boundary.faces
        own = np.flatnonzero(outer & (faces == target))
        skin = Skin(mesh.points, mesh.boundary.triangles[outer & np.isin(faces, list(whole))])
        shape = shape_of(skin)
        normal = normals_of(skin.coordinates[:1, :3])[0] if shape.startswith("flat") else None
        options = [*points_on(mesh, own, self.meshed.on_faces), as_vector(clicked)]
        for point in rounded_first(options, normal) if self.cad else options:
            at = written(self.meshed.on_faces(np.array([target]), np.array([point]))[0])
            with suppress(Refusal):
                if self.cad is None or self._faces_at(as_vector(at)) == whole:
                    part = f", on {mesh.part_names[mesh.boundary_parts[own[0]]]}" * (len(mesh.part_names) > 1)
                    return Place(_NOUNS.get(shape.partition(",")[0], "face"), {"face_at": at}, shape + part)
        raise InputError("This face lies against another part. Click where it is in the open, or choose another.")


def _drawing(meshed: MeshedGeometry, together: list[list[int]]) -> Drawing:
    mesh, boundary = meshed.ideal, meshed.ideal.boundary
    parts = np.zeros(len(mesh.points), dtype=int)
    parts[mesh.cells] = mesh.cell_parts[:, None]
    pairs, outer = mesh.lines[:, HALVES].reshape(-1, 2), boundary.outer
    return Drawing(
        mesh.points,
        boundary.triangles[outer][:, QUARTERS].reshape(-1, 3),
        boundary.faces[outer].repeat(4),
        mesh.boundary_parts[outer].repeat(4),
        mesh.part_names,
        np.column_stack([pairs, np.full(len(pairs), NOTHING), parts[pairs[:, 0]]]),
        together=together,
        is_closed=True,
    )
