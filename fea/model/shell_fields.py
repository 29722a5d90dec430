"""A shell model as pictures take it: each cell a wedge between the two faces of its wall."""

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.case import Case
from fea.case.loads import Liquid, Load, Pressure
from fea.case.supports import Support
from fea.fem.tractions import blaming
from fea.mesh.element import unit
from fea.mesh.sheets.mesh import ShellMesh, node_groups
from fea.mesh.sheets.meshed import MeshedSheets, SheetRegion
from fea.model.frame import frame_skeleton, line_points
from fea.model.preview import Preview, RegionOutline, mark_of
from fea.results.fields import Fields, HotSpots, Mark
from fea.shell.loads import loaded_patch
from fea.shell.model import ShellModel


def shell_fields(
    model: ShellModel, wall_nodes: Ints, point_data: dict[str, Floats], hot_spots: HotSpots | None = None
) -> Fields:
    """`wall_nodes` numbers the nodes of each cell. `point_data` has those on the front, then those on the back, and
    then the points of any beams. The beams are the first parts."""
    mesh, case, slots = model.mesh, model.case, np.unique(wall_nodes, return_index=True)[1]
    middles, halves = mesh.points[mesh.cells.ravel()[slots]], mesh.normals.reshape(-1, 3)[slots]
    halves = halves * mesh.walls.thickness[slots // 6, None] / 2
    front, back, points = wall_nodes, wall_nodes + len(slots), np.vstack([middles + halves, middles - halves])
    cells = np.hstack([front[:, :3], back[:, :3], front[:, 3:], back[:, 3:]])
    marks = {mark.key: mark for mark in model.frame_marks}
    own = (each for each in (*model.own.supports, *model.own.loads) if hasattr(each, "on"))
    marks |= {entry.key: sheet_mark(case, model.meshed, entry) for entry in own}
    ordered = tuple(marks[entry.key] for entry in (*case.supports, *case.loads) if entry.key in marks)
    skeleton, bars = None, None
    if model.beams and model.bar_names:
        along, lines, parts = line_points(model.beams.model.layout)
        skeleton, bars = frame_skeleton(model.beams.model.layout), np.column_stack([lines + len(points), parts])
        points = np.vstack([points, along])
    parts, names = mesh.walls.parts + len(model.bar_names), (*model.bar_names, *mesh.part_names)
    return Fields(points, cells, "wedge12", parts, names, point_data, hot_spots, ordered, skeleton, bars=bars)


def sheet_mark(case: Case, meshed: MeshedSheets, entry: Support | Load) -> Mark:
    assert hasattr(entry, "on")
    mesh, region = meshed.mesh, meshed.select(case, entry.key, entry.on)
    faces = _wetted(entry, case, mesh, region) if isinstance(entry, Pressure | Liquid) else _outer(mesh, region)
    return mark_of(entry, faces, _points(mesh, region))


def shell_preview(model: ShellModel) -> Preview:
    mesh, meshed, regions = model.mesh, model.meshed, {}
    volumes = dict(zip(mesh.part_names, np.bincount(mesh.walls.parts, meshed.volumes).tolist(), strict=True))
    if model.beams:
        layout = model.beams.model.layout
        volumes = dict(zip(model.bar_names, np.bincount(layout.member, layout.volumes).tolist(), strict=True)) | volumes
    areas = meshed.volumes / mesh.walls.thickness / mesh.walls.density
    for name, region in meshed.regions.items():
        if not (model.bar_names and model.beams and name in model.beams.model.layout.node_names):
            points = mesh.points[region.all_nodes(mesh)]
            middle = (points.min(axis=0) + points.max(axis=0)) / 2
            area = float(areas[region.cells(mesh)].sum())
            regions[name] = RegionOutline(_outer(mesh, region), _points(mesh, region), area, middle)
    first, second = mesh.walls.parts[mesh.neighbours.T // 3]
    return Preview(
        shell_fields(model, node_groups(mesh, mesh.neighbours[mesh.run_on & (first == second)]), {}), volumes, regions
    )


def _points(mesh: ShellMesh, region: SheetRegion) -> Floats:
    return mesh.points[SheetRegion(curves=region.curves, nodes=region.nodes).all_nodes(mesh)]


def _outer(mesh: ShellMesh, region: SheetRegion) -> Floats:
    """Triangles on the face that looks away from the middle of the model."""
    cells = region.cells(mesh)
    corners, normals = mesh.coordinates[cells, :3], mesh.normals[cells, :3]
    outwards = np.vecdot(unit(corners - mesh.points.mean(axis=0)), normals).mean(axis=1) @ mesh.areas[cells]
    return _faces(mesh, cells, np.full(len(cells), outwards < -0.05 * mesh.areas[cells].sum()))


def _wetted(load: Pressure | Liquid, case: Case, mesh: ShellMesh, region: SheetRegion) -> Floats:
    with blaming(case, load.key):
        cells, patch = region.cells(mesh), loaded_patch(load, region, mesh, case.loads)
    return _faces(mesh, cells, patch.elements[:, 1] != mesh.cells[cells, 1])


def _faces(mesh: ShellMesh, cells: Ints, on_back: Bools) -> Floats:
    corners, halves = mesh.coordinates[cells, :3], mesh.normals[cells, :3] * mesh.walls.thickness[cells, None, None] / 2
    return np.where(on_back[:, None, None], (corners - halves)[:, ::-1], corners + halves)
