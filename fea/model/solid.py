"""A solid's model, on its first mesh and on finer ones, and its mesh as pictures take it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

import numpy as np
from numba.core import event
from threadpoolctl import threadpool_limits

from fea.arrays import Floats, as_vector
from fea.case import Case
from fea.case.joints import Joint
from fea.case.loads import KeyLoad, Load
from fea.case.supports import Support
from fea.mesh.build import meshed_geometry
from fea.mesh.mesh import Mesh
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.regions import Selection
from fea.model.keys import key_mark
from fea.model.preview import Preview, RegionOutline, mark_of
from fea.progress import Progress
from fea.results.fields import Fields, HotSpots, Mark
from fea.results.model import Connection
from fea.solid.ahead import CompilingAhead
from fea.solid.contact import contacts_of
from fea.solid.fasteners import SolidFasteners
from fea.solid.keys import key_of
from fea.solid.loads import loading_of
from fea.solid.model import SolidModel
from fea.solid.rigid_modes import refuse_pinched_contact, refuse_rigid_body_modes, rigid_body_modes
from fea.solid.solid import Solid
from fea.solid.stock import materials_of
from fea.solid.supports import restraints_of
from fea.solid.turning import turning_loadings
from fea.words import listed


@contextmanager
def first_model(case: Case, progress: Progress) -> Iterator[SolidModel]:
    with (
        closing(CompilingAhead(progress)) as ahead,
        event.install_listener("numba:compile", ahead),
        meshed_geometry(case, progress) as meshed,
    ):
        assert case.geometry is not None
        names = meshed.mesh.part_names
        for name in case.geometry.materials.keys() - {*names, *meshed.left_out}:
            raise case.error(f"geometry.materials.{name}", f"there is no part '{name}'. The parts are {listed(names)}.")
        solid = Solid(meshed.mesh, materials_of(case, meshed.ideal))
        with progress.phase("assemble"):
            refuse_pinched_contact(case, meshed.mesh)
            model = solid_model(case, meshed, solid)
        # The kernels and the linear algebra library each have a pool of threads, and two pools fight over the cores.
        with threadpool_limits(1, "blas"):
            yield model


def solid_model(case: Case, meshed: MeshedGeometry, solid: Solid) -> SolidModel:
    """The case's supports and loads on the mesh of `solid`."""
    restraints = restraints_of(case, meshed, solid.mesh)
    loadings = {name: loading_of(case, name, meshed, solid) for name in case.static_load_cases}
    rigid_modes = rigid_body_modes(restraints)
    if not case.has_contact:
        if loadings:
            refuse_rigid_body_modes(case, meshed, rigid_modes)
        turning = turning_loadings(case, meshed, solid, loadings)
        return SolidModel(case, meshed, solid, restraints, rigid_modes, loadings, turning=turning)
    if solid.mesh is meshed.mesh:
        refuse_rigid_body_modes(case, meshed, rigid_body_modes(restraints, meshed.cell_pieces))
    joints = contacts_of(case, meshed, solid), SolidFasteners(case, meshed.shanks, solid.mesh)
    return SolidModel(case, meshed, solid, restraints, rigid_modes, loadings, *joints)


def solid_fields(model: SolidModel, point_data: dict[str, Floats], hot_spots: HotSpots | None = None) -> Fields:
    """`point_data` is by part node."""
    case, solid = model.case, model.solid
    entries = (*case.supports, *case.joints, *case.loads)
    marks = tuple(solid_mark(case, model.meshed, entry) for entry in entries if hasattr(entry, "on"))
    mesh, cells = solid.mesh, solid.cell_part_nodes
    points = mesh.points[solid.node_of]
    bonds = tuple(bond.triangles for bond in model.meshed.bonds)
    return Fields(points, cells, "tetra10", mesh.cell_parts, mesh.part_names, point_data, hot_spots, marks, None, bonds)


def solid_mark(case: Case, meshed: MeshedGeometry, entry: Support | Joint | Load) -> Mark:
    assert hasattr(entry, "on")
    mesh, selection = meshed.mesh, meshed.select(case, entry.key, entry.on)
    if isinstance(entry, KeyLoad):
        return key_mark(entry, key_of(entry, selection, meshed))
    nodes = np.concatenate([mesh.lines[selection.lines(mesh)].ravel(), selection.vertex_nodes(mesh)])
    return mark_of(entry, _triangles(mesh, selection), mesh.points[np.unique(nodes)])


def connections_of(meshed: MeshedGeometry) -> list[Connection]:
    names = meshed.mesh.part_names
    return [
        Connection(parts=(names[first], names[second]), type="bonded", area=b.area, gap=b.gap, at=as_vector(b.at))
        for b in meshed.bonds
        for first, second in [b.parts]
    ]


def solid_preview(model: SolidModel) -> Preview:
    meshed, mesh, regions = model.meshed, model.meshed.ideal, {}
    for name, selection in meshed.regions.items():
        if len(nodes := selection.nodes(mesh)):
            triangles, points = _triangles(mesh, selection), mesh.points[nodes]
            area, middle = meshed.open_areas[selection.triangles(mesh)].sum(), points.min(axis=0) + points.max(axis=0)
            regions[name] = RegionOutline(triangles, points[:0] if len(triangles) else points, float(area), middle / 2)
    return Preview(solid_fields(model, {}), meshed.volumes, regions, connections_of(meshed))


def _triangles(mesh: Mesh, selection: Selection) -> Floats:
    return mesh.points[mesh.boundary.triangles[selection.triangles(mesh), :3]]
