"""The child process that holds the CAD model. `fea.mesh.child` talks to it in pickles, over its standard streams."""

import os
import pickle
import re
import sys
from dataclasses import replace
from typing import Any

import gmsh
import numpy as np

import geometry
from fea.arrays import Floats, Ints, Vector
from fea.children import end_with_parent
from fea.errors import AnalysisError, FeaError
from fea.mesh import mesher, picking
from fea.mesh.choosing import kept_parts
from fea.mesh.files import in_gmsh
from fea.mesh.lumps import lumps_of
from fea.mesh.messages import BURIED_FACE, BondRefusal, Built, CadParts, CadSolid, OverlapRefusal, Refusal, Request
from fea.mesh.sheets.in_gmsh import meshed_sheets
from fea.process import release_memory
from geometry.bonding import NotBonded, Overlapping, bond, gap
from geometry.kernel import discard, faces_of, measure
from geometry.shapes.step import faults_of, unchecked_step


class Workshop:
    body: geometry.Body

    def load(self, request: Request) -> CadParts:
        """Build the shapes, and drop the parts that the case leaves out."""
        body = (unchecked_step if request.shape == "step" else getattr(geometry, request.shape))(**request.arguments)
        # A part goes by its alias in a case that uses the alias.
        called = {body.aliases[name]: name for name in (body.aliases.keys() - body.parts) & request.part_names}
        every = {called.get(name, name): tags for name, tags in body.parts.items()}
        parts = {name: every[name] for name in kept_parts(list(every), request.leave_out, request.only)}
        left_out = [name for name in every if name not in parts]
        tags = [tag for name in left_out for tag in every[name]]
        dropped = [CadSolid(tag, abs(measure(3, [tag])), measure(2, faces_of([tag]))) for tag in tags]
        discard(3, tags)
        gmsh.model.occ.synchronize()
        remaining = set(faces_of(tag for tags in parts.values() for tag in tags))
        faces = {name: [tag for tag in tags if tag in remaining] for name, tags in body.faces.items()}
        self.body = geometry.Body(parts, faces, body.notes)
        faults = faults_of(self.body) if request.shape == "step" else {}
        return CadParts(list(parts), left_out, faults, [solid for solid in dropped if solid.volume * solid.area > 0])

    def bond(self, request: Request, groups: list[list[str]]) -> Built:
        # Faces are picked before bonding, which may cut them into pieces.
        picked = {name: picking.faces_at(name, self.body, at) for name, at in request.faces_at.items()}
        drawn = picking.every_face(self.body) if request.every_face else {}
        self.body = bond(replace(self.body, faces=self.body.faces | picked | drawn), request.patches, groups)
        for name in picked.keys() - self.body.faces.keys():
            raise Refusal(f"regions.{name}", BURIED_FACE)
        return Built(
            volumes={name: measure(3, tags) for name, tags in self.body.parts.items()},
            faces=self.body.faces,
            curves={name: picking.edges_at(name, at) for name, at in request.edges_at.items()},
            vertices={name: picking.vertex_at(name, at) for name, at in request.vertices_at.items()},
            bent_faces=[tag for _, tag in gmsh.model.getEntities(2) if gmsh.model.getType(2, tag) != "Plane"],
            bent_curves=[tag for _, tag in gmsh.model.getEntities(1) if gmsh.model.getType(1, tag) != "Line"],
            lumps=lumps_of(self.body),
            notes=self.body.notes,
        )

    def closest(self, dim: int, tags: Ints, points: Floats) -> Floats:
        """Each point, moved onto the face or curve of its tag."""
        result = points.copy()
        order = np.argsort(tags, kind="stable")
        for group in np.split(order, np.flatnonzero(np.diff(tags[order])) + 1):
            found = gmsh.model.getClosestPoint(dim, int(tags[group[0]]), points[group].ravel())[0]
            if len(found) == 3 * len(group):
                result[group] = np.reshape(found, (-1, 3))
        return result

    def normals(self, faces: Ints, points: Floats) -> Floats:
        """Unit normals, of either sense, at points that lie on these faces."""
        result = np.empty(points.shape)
        for face in np.unique(faces).tolist():
            places = gmsh.model.getParametrization(2, face, points[faces == face].ravel())
            result[faces == face] = np.reshape(gmsh.model.getNormal(face, places), (-1, 3))
        return result

    def faces_at(self, name: str, point: Vector) -> list[int]:
        return picking.faces_at(name, self.body, point)

    def picked(self, points: list[Vector]) -> list[list[int]]:
        """The faces that `face_at` takes at each point, or none where it would refuse."""
        found: list[list[int]] = []
        for point in points:
            try:
                found.append(picking.faces_at("", self.body, point))
            except Refusal:
                found.append([])
        return found

    def gap(self, first: list[int], second: list[int]) -> tuple[float, tuple[float, float, float]]:
        return gap(first, second)

    mesh = staticmethod(mesher.generate)
    sheets = staticmethod(meshed_sheets)
    read_mesh = staticmethod(in_gmsh.read)
    fill = staticmethod(in_gmsh.fill)


def _refusal(message: str) -> Refusal:
    """A builder's message starts with the key at fault, where it knows one."""
    keyed = re.fullmatch(r"([\w.\[\]]+): (.*)", message, re.DOTALL)
    return Refusal(f"geometry.{keyed[1]}", keyed[2]) if keyed else Refusal("geometry", message)


def main() -> None:
    end_with_parent()
    # OpenCASCADE and users' functions print, which must not end up among the replies.
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    gmsh.option.setNumber("General.Terminal", 0)
    workshop = Workshop()
    while requests.peek(1):  # type: ignore[union-attr]
        method, arguments = pickle.load(requests)
        reply: tuple[Exception | None, Any]
        try:
            reply = None, getattr(workshop, method)(*arguments)
        except NotBonded as error:
            reply = (OverlapRefusal if isinstance(error, Overlapping) else BondRefusal)("geometry", str(error)), None
        except geometry.GeometryError as error:
            reply = _refusal(str(error)), None
        except (Refusal, FeaError) as error:
            reply = error, None
        except Exception as error:  # gmsh raises nothing more specific
            reply = AnalysisError(f"gmsh failed: {error}"), None
        pickle.dump(reply, replies)
        replies.flush()
        if method == "mesh" and not reply[0]:  # only the CAD model is needed from now on
            reply = None, None
            gmsh.model.mesh.clear()
            release_memory()


if __name__ == "__main__":
    main()
