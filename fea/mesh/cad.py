"""From a case's CAD geometry to its first mesh. The CAD model stays open, to place the nodes of later meshes."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from fea.case import Case
from fea.case.model import UNBONDED
from fea.case.scripts import script_notice
from fea.errors import AnalysisError
from fea.mesh import sizing
from fea.mesh.cad_model import CadModel, Groups
from fea.mesh.child import TIME_LIMIT
from fea.mesh.facing import facings_of
from fea.mesh.held_rims import fine_at_held_rims
from fea.mesh.joining import about_overlaps, joined, refuse_overlaps, survey_of, touching_groups
from fea.mesh.joints import with_joints
from fea.mesh.loose import enough_for
from fea.mesh.lump_meshes import REPAIR_TOLERANCE, FirstMesh, LumpMesher
from fea.mesh.mesh import Mesh
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.messages import TOUCHING, BondRefusal, OverlapRefusal
from fea.mesh.quality import cell_volumes
from fea.mesh.regions import Selection, faces_by_place
from fea.progress import Progress
from fea.words import listed

FUSING_SECONDS = 30.0  # for the parts of a file, after which they are tied instead


@contextmanager
def meshed_cad(case: Case, progress: Progress) -> Iterator[MeshedGeometry]:
    if notice := script_notice(case):
        progress.say(notice)
    with closing(CadModel(case)) as cad:
        yield _Assembler(cad, progress).meshed()


class _Assembler:
    def __init__(self, cad: CadModel, progress: Progress) -> None:
        self.cad, self.case, self.progress, self.mesher = cad, cad.case, progress, LumpMesher(cad, progress)
        self.within: float = getattr(cad.case.geometry, "join_within", 0.0)
        # Some parts are not to be fused, so which are is known only once they have been measured.
        self.is_choosy = self.within > 0 or any(joint.type in UNBONDED for joint in cad.case.joints)

    def meshed(self) -> MeshedGeometry:
        cad, lean = self.cad, False
        with self.progress.phase("geometry", "Building the geometry"):
            parts = cad.load().parts
            cad.refuse_unsound()
            self._bond([[part] for part in parts] if self.is_choosy else [parts])
        with self.progress.phase("mesh", "Meshing"):
            if len(cad.built.lumps) > 1:
                lean = self._surveyed()
            first = self.mesher.first_mesh(lean)
            self._require_room(first.mesh)
            meshed = with_joints(self.case, geometry_of(cad, first))
            if len(cad.built.lumps) > 1 or self.within:
                facings = facings_of(first.ideal, self.within + TOUCHING, cad.on_faces)
                meshed = joined(self.case, meshed, facings, self.within)
                mesh, solids = fine_at_held_rims(self.case, meshed, first.solids)
                if mesh is not meshed.mesh:
                    meshed = replace(meshed, mesh=mesh, ideal=mesh, gap=partial(cad.gap, solids))
            return self._with_open_regions(meshed)

    def _bond(self, groups: Groups) -> None:
        """Parts that cannot share their faces are kept apart, to be tied."""
        try:
            self.cad.bond(groups, FUSING_SECONDS if self.cad.request.shape == "step" else TIME_LIMIT)
        except BondRefusal as refusal:
            self.cad.bond([[part] for part in self.cad.loaded.parts])
            if isinstance(refusal, OverlapRefusal) and not self.within:
                raise self.case.error("geometry", f"{refusal.args[1]}{self._how_deep()}") from None

    def _how_deep(self) -> str:
        with suppress(AnalysisError):
            mesh = self.mesher.first_mesh(lean=True).ideal
            if overlaps := survey_of(mesh, 0, self.cad.on_faces).overlaps:
                return (
                    f" Or bond them as they are, with join_within = {enough_for(overlaps[0].depth)} in [geometry]. "
                    + " ".join(about_overlaps(mesh.part_names, overlaps))
                )
        return ""

    def _surveyed(self) -> bool:
        """Refuse what does not fit together, on a mesh that is soon made. True if there is no room for a finer one."""
        first = self.mesher.first_mesh(lean=True)
        survey = survey_of(first.ideal, self.within, self.cad.on_faces)
        meshed = with_joints(self.case, geometry_of(self.cad, first))
        refuse_overlaps(self.case, meshed, survey.overlaps, self.within)
        joined(self.case, meshed, survey.facings, self.within)
        if self.is_choosy and len(groups := touching_groups(first.ideal, survey, meshed.unbonded)) < len(
            self.cad.groups
        ):
            self._bond(groups)
        crowded = len(first.mesh.cells) > sizing.LEAN_SHARE * sizing.most_cells(self.case.analysis.max_unknowns)
        return crowded and not self.case.mesh.size

    def _require_room(self, mesh: Mesh) -> None:
        if mesh.dofs > (room := sizing.affordable_unknowns()):
            largest = listed(f"'{mesh.part_names[part]}'" for part in np.argsort(-np.bincount(mesh.cell_parts))[:6])
            raise self.case.error(
                "geometry",
                f"its first mesh has {mesh.dofs:.2g} unknowns, and the free memory holds {room:.2g}. The parts with "
                f"the most are {largest}. Simplify some, or name them in leave_out.",
            )

    def _with_open_regions(self, meshed: MeshedGeometry) -> MeshedGeometry:
        """As where parts share a face, a shape's own name for faces that are all buried is no region."""
        regions = {
            name: each
            for name, each in meshed.regions.items()
            if name in self.case.regions or not each.faces or len(each.triangles(meshed.ideal))
        }
        return replace(meshed, regions=regions)


def geometry_of(cad: CadModel, first: FirstMesh) -> MeshedGeometry:
    """With no ties yet."""
    built = cad.built
    regions = (
        {name: Selection(faces=frozenset(tags)) for name, tags in built.faces.items()}
        | {name: Selection(curves=frozenset(tags)) for name, tags in built.curves.items()}
        | {name: Selection(vertices=frozenset([at])) for name, at in built.vertices.items()}
        | faces_by_place(cad.case, first.ideal)
    )
    return MeshedGeometry(
        mesh=first.mesh,
        ideal=first.ideal,
        regions=regions,
        volumes=built.volumes,
        notes=built.notes + _volume_notes(built.volumes, first.mesh),
        snapped=partial(cad.snapped, first.mesh),
        gap=partial(cad.gap, first.solids),
        true_normals=cad.true_normals,
        on_faces=cad.on_faces,
        face_areas={face: area for lump in built.lumps for face, area in zip(lump.faces, lump.areas, strict=True)},
        left_out=tuple(cad.loaded.left_out),
    )


def _volume_notes(volumes: dict[str, float], mesh: Mesh) -> list[str]:
    """OpenCASCADE can misjudge the volume within a spline, such as a thread. A small part may differ more."""
    meshed = np.bincount(mesh.cell_parts, cell_volumes(mesh))
    return [
        f"The mesh of part '{name}' differs by {100 * (own / volume - 1):+.1f} % from its CAD volume, which the "
        "mass is taken from."
        for own, (name, volume) in zip(meshed, volumes.items(), strict=True)
        if abs(own - volume) > REPAIR_TOLERANCE * max(volume, meshed.sum() / 10)
    ]
