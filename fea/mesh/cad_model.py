"""A case's CAD model, held in a gmsh process, and the questions that only it can answer."""

from typing import Any

import numpy as np

from fea.arrays import Floats, Ints, Vector
from fea.case import Case
from fea.case.regions import Box, Cylinder, EdgeAt, FaceAt, VertexAt
from fea.errors import AnalysisError
from fea.mesh.child import TIME_LIMIT, GmshProcess
from fea.mesh.mesh import Mesh
from fea.mesh.messages import BondRefusal, Built, CadParts, Refusal, Request
from fea.mesh.quality import moved, with_inside_following

Groups = list[list[str]]  # of parts, which share faces where they touch


class CadModel:
    """`load`, then `bond`. Each may be called again, and then starts afresh."""

    loaded: CadParts
    built: Built
    groups: Groups

    def __init__(self, case: Case) -> None:
        self.case, self.request, self.process = case, request_of(case), GmshProcess.taken()
        self.is_new, self.is_bonded = True, False

    def close(self) -> None:
        self.process.close()

    def load(self) -> CadParts:
        if not self.is_new:
            self.process.close()
            self.process = GmshProcess()
        self.is_new = self.is_bonded = False
        try:
            self.loaded = self.process.call("load", self.request, doing="building the geometry")
        except Refusal as refusal:
            raise self.case.error(*refusal.args) from None
        return self.loaded

    def refuse_unsound(self) -> None:
        for part, fault in self.loaded.faults.items():
            cure = "Export the part as a closed solid, not as surfaces or a drawing"
            if len(self.loaded.parts) > 1:
                fault, cure = f"{fault}, in its part '{part}'", f"{cure}, or name it in leave_out"
            raise self.case.error("geometry.file", f"'{self.request.arguments['file']}' {fault}. {cure}.")

    def bond(self, groups: Groups, seconds: float = TIME_LIMIT) -> None:
        """Raises BondRefusal if the parts of a group cannot share their faces."""
        if self.is_bonded:
            self.load()
        self.groups, self.is_bonded = groups, True
        try:
            self.built = self.process.call("bond", self.request, groups, doing="joining the parts", seconds=seconds)
        except (Refusal, AnalysisError) as error:
            if isinstance(error, BondRefusal | AnalysisError) and any(len(group) > 1 for group in groups):
                raise error if isinstance(error, BondRefusal) else BondRefusal("geometry", str(error)) from None
            raise self.case.error(*error.args) if isinstance(error, Refusal) else error from None

    def on_faces(self, faces: Ints, points: Floats) -> Floats:
        """Each point, moved onto its face."""
        bent, result = np.flatnonzero(np.isin(faces, self.built.bent_faces)), points.copy()
        if len(bent):
            result[bent] = self.process.call("closest", 2, faces[bent], points[bent], doing="measuring the gaps")
        return result

    def snapped(self, first: Mesh, mesh: Mesh) -> Mesh:
        """A refinement of `first`, back on the curved faces and edges, and on the flat ones that its repair dented."""
        dented = first.off_surface
        curves = np.append(self.built.bent_curves, first.line_curves[dented[first.lines].any(axis=1)])
        faces = np.append(self.built.bent_faces, first.boundary.faces[dented[first.boundary.triangles].any(axis=1)])
        target, waiting = mesh.points.copy(), mesh.off_surface.copy()
        local_sizes = np.empty(len(target))
        local_sizes[mesh.cells] = mesh.sizes[:, None]
        for dim, elements, owners, bent in (
            (1, mesh.lines, mesh.line_curves, curves),
            (2, mesh.boundary.triangles, mesh.boundary.faces, faces),
        ):
            tags = np.full(len(target), -1)
            tags[elements] = owners[:, None]
            nodes = np.flatnonzero(waiting & np.isin(tags, bent))
            waiting[elements] = False
            if len(nodes):
                found = self.process.call("closest", dim, tags[nodes], target[nodes], doing="refining the mesh")
                # A projection that jumps has found some other sheet of the surface.
                near = np.linalg.norm(found - target[nodes], axis=1) < local_sizes[nodes]
                target[nodes[near]] = found[near]
        return moved(mesh, with_inside_following(mesh, target))

    def true_normals(self, faces: Ints, points: Floats, normals: Floats) -> Floats:
        bent, result = np.flatnonzero(np.isin(faces, self.built.bent_faces)), normals.copy()
        if len(bent):
            found = self.process.call("normals", faces[bent], points[bent], doing="measuring the edges")
            agreement = (found * normals[bent]).sum(axis=1)
            sound = np.abs(agreement) > 0.5  # a surface has no normal at a pole
            result[bent[sound]] = (np.sign(agreement)[:, None] * found)[sound]
        return result

    def picked(self, points: list[Vector]) -> list[list[int]]:
        return self.process.call("picked", points, doing="choosing faces")

    def gap(self, solids: Ints, first: Ints, second: Ints) -> tuple[float, Floats]:
        groups = (np.unique(solids[cells]).tolist() for cells in (first, second))
        distance, point = self.process.call("gap", *groups, doing="measuring a gap")
        return distance, np.array(point)


def patches_of(case: Case) -> list[dict[str, Any]]:
    regions = case.regions.values()
    boxes: list[dict[str, Any]] = [{"box": [each.low, each.high]} for each in regions if isinstance(each, Box)]
    return boxes + [{"cylinder": [each.start, each.end, each.radius]} for each in regions if isinstance(each, Cylinder)]


def request_of(case: Case) -> Request:
    shape: Any = case.geometry
    regions = case.regions.items()
    parts = [*shape.materials, *(probe.part for probe in case.probes), *(n for h in case.hand for n in h.parts or ())]
    parts += [
        *shape.leave_out,
        *shape.only,
        *(n for joint in case.joints for n in getattr(joint, "between", None) or ()),
    ]
    return Request(
        shape.type,
        shape.arguments(),
        shape.leave_out,
        shape.only,
        patches_of(case),
        faces_at={name: region.at for name, region in regions if isinstance(region, FaceAt)},
        edges_at={name: region.at for name, region in regions if isinstance(region, EdgeAt)},
        vertices_at={name: region.at for name, region in regions if isinstance(region, VertexAt)},
        part_names=frozenset(filter(None, parts)),
    )
