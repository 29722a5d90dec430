"""The model of a frame that has plates, or whose thin-walled members are shells."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.spatial import KDTree

from fea.arrays import Bools, Floats, Ints, as_vector
from fea.case import Case
from fea.case.loads import Load
from fea.case.materials import Material
from fea.case.supports import Bearing, Fixed
from fea.cautions import Caution
from fea.fem.forces import resultant
from fea.fem.patch import Patch
from fea.frame.dividing import divided, divided_evenly, divided_for_loads
from fea.frame.layout import Layout, has_welded_corner, lay_out
from fea.frame.loading import FrameLoading, loading_of, masses_in
from fea.frame.mechanism import spin_of
from fea.frame.mid_lines import THIN_WALLED
from fea.frame.model import FrameModel
from fea.frame.restraints import support_axis
from fea.mesh.sheets.cad import sheets_from_cad
from fea.mesh.sheets.mesh import ShellMesh
from fea.mesh.sheets.meshed import MeshedSheets
from fea.model.frame import frame_mark, frame_model
from fea.model.frame_sheets import sheets_request
from fea.model.patterns import SplitCase
from fea.model.shares import shared_out
from fea.model.shell import loaded_shell, most_cells, refuse_unsound, wall_materials
from fea.progress import Progress
from fea.scratch import forget_damaged_kernels
from fea.shell.beams import Beams, only_members, pieces_of, spans_under
from fea.shell.loads import Applied, without_moments
from fea.shell.mass import ShellMass, mass_of
from fea.shell.model import ShellModel
from fea.shell.patches import carrying, patch_of
from fea.shell.shell import Shell
from fea.shell.supports import ShellRestraints

FIRST_PIECES, MOST_PIECES = 4, 32  # of a beam


@dataclass(frozen=True)
class _Plan:
    """What stays the same from mesh to mesh."""

    case: Case
    on_frame: Case
    on_sheets: Case
    first: FrameModel  # with every member as a beam, of which those that are shells weigh nothing
    is_thin: Bools  # by member: it is a shell
    meshed: MeshedSheets
    materials: tuple[Material, ...]
    warnings: list[Caution]


@contextmanager
def first_plated(case: Case, progress: Progress) -> Iterator[ShellModel]:
    forget_damaged_kernels()
    with progress.phase("geometry", "Laying out the frame"):
        layout = lay_out(case)
        is_thin = _thin_members(case, layout)
        on_frame, on_sheets = shared_out(case, layout, is_thin)
        weighed = zip(layout.materials, is_thin, strict=True)
        materials = [each.model_copy(update={"density": 0.0}) if thin else each for each, thin in weighed]
        first = frame_model(on_frame, divided_for_loads(on_frame, replace(layout, materials=materials)))
        _refuse_free_motions(case, first)
        on_frame = _with_shaft_axes(on_frame, first, is_thin)
        request, warnings = sheets_request(on_sheets, first, is_thin)
    with sheets_from_cad(case, request, most_cells(case), progress) as meshed:
        with progress.phase("assemble"):
            refuse_unsound(case, meshed.mesh, pinches=False)
            meshed = meshed.with_regions(case, list(on_sheets.regions))
            walls = wall_materials(case, meshed.mesh, welded=has_welded_corner(layout) or bool(layout.plates))
            model = _model(_Plan(case, on_frame, on_sheets, first, is_thin, meshed, walls, warnings), meshed.mesh, 0)
        yield model


def _thin_members(case: Case, layout: Layout) -> Bools:
    """A member with a release stays a beam, since sheets are welded wherever they meet."""
    geometry = layout.geometry
    thin = np.array(
        [geometry.shell and isinstance(layout.sections[each.section], THIN_WALLED) for each in geometry.members]
    )
    thin[layout.member[layout.has_release]] = False
    if geometry.shell and not thin.any():
        raise case.error("geometry.shell", "no member is a tube or an open section with welded ends: remove this key")
    return thin


def _with_shaft_axes(case: Case, model: FrameModel, is_thin: Bools) -> Case:
    """A bearing takes its axis from its member, which the beams no longer have if it is a shell."""
    supports = list(case.supports)
    for number, (support, nodes) in enumerate(zip(supports, model.restraints.nodes, strict=True)):
        if isinstance(support, Bearing) and np.isin(nodes, model.layout.ends[is_thin[model.layout.member]]).any():
            if support.max_slope:
                raise case.error(f"{support.key}.max_slope", "this is for beams: remove it, or shell = true")
            axis = as_vector(support_axis(case, model.layout, support, nodes[0]))
            supports[number] = support.model_copy(update={"axis": axis})
    return replace(case, supports=tuple(supports))


def _refuse_free_motions(case: Case, model: FrameModel) -> None:
    if model.free.moving.size:
        reason = "A frame with sheets must be held, even for its frequencies. Add a support, such as a soft spring"
        raise case.error("support", reason)
    if model.free.spinning.size:
        node, axes = spin_of(model.layout, model.free.spinning)
        raise case.error("support", f'Node "{node}" is free to turn about {axes}. Hold that, as with a drive')


def _model(plan: _Plan, mesh: ShellMesh, step: int) -> ShellModel:
    case, meshed, first = plan.case, plan.meshed, plan.first
    shell, loadings = loaded_shell(case, plan.on_sheets, meshed, plan.materials, mesh)
    spans, stations = spans_under(first.layout, mesh.points[mesh.lines].reshape(-1, 3))
    on_bars = ((spans >= 0) & ~plan.is_thin[first.layout.member[spans]]).reshape(-1, 3).all(axis=1).repeat(3)
    layout = divided(first.layout, zip(spans[on_bars], stations[on_bars], strict=True))
    per_member = min(FIRST_PIECES * 2**step, MOST_PIECES)
    if isinstance(case, SplitCase):  # a span's inertia is taken as straight along it
        layout = divided_evenly(layout, np.where(plan.is_thin[layout.member], 1, pieces_of(layout, per_member)))
    whole = frame_model(plan.on_frame, layout)
    layout, is_bar = whole.layout, ~plan.is_thin[whole.layout.member]

    keys, bar_loadings = {load.key for load in plan.on_frame.loads}, dict[str, FrameLoading]()
    walls = _member_walls(plan, layout, mesh)
    for name, on_sheets in loadings.items():
        loading = loading_of(whole, [load for load in case.loads_in(name) if load.key in keys])
        bar_loadings[name] = replace(loading, line=loading.line[is_bar], strain=loading.strain[is_bar])
        on_sheets.applied.extend(
            _along_walls(layout, loading.line, *each) for each in walls if loading.line[each[1]].any()
        )
    beams = Beams(
        only_members(whole, ~plan.is_thin),
        bar_loadings,
        mesh,
        *_joints(plan, layout, mesh, np.unique(mesh.lines.ravel()[on_bars])),
        per_member=per_member,
    )
    return ShellModel(
        case,
        plan.on_sheets,
        meshed,
        shell,
        ShellRestraints(case, mesh, []),
        loadings,
        np.zeros((mesh.dofs, 0)),
        partial(_mass, plan, shell, whole, walls),
        partial(_model, plan),
        beams,
        tuple(frame_mark(first.places, each) for each in (*case.supports, *plan.on_frame.loads) if hasattr(each, "on")),
        plan.warnings,
    )


def _joints(plan: _Plan, layout: Layout, mesh: ShellMesh, on_bars: Ints) -> tuple[Ints, Ints, Ints, dict[int, Patch]]:
    """The followers, their leaders and their spans, and the collars."""
    is_bar = ~plan.is_thin[layout.member]
    on_thin, on_plates = layout.ends[~is_bar], np.concatenate([np.zeros(0, dtype=int), *layout.plates])
    supports = zip(plan.case.supports, plan.first.restraints.nodes, strict=True)
    clamped = {node for support, nodes in supports if isinstance(support, Fixed) for node in nodes.tolist()}
    leaders, along, collars = np.full(len(mesh.points), -1), np.full(len(mesh.points), -1), {}
    for node, name in enumerate(plan.first.layout.node_names):
        region = plan.meshed.regions.get(name)
        if region and node in on_thin and node not in clamped:
            collars[node] = patch_of(mesh, region.widest)
        elif region:
            leaders[region.all_nodes(mesh)] = node
        elif node in on_plates and node not in on_thin:
            leaders[np.linalg.norm(mesh.points - layout.points[node], axis=1).argmin()] = node
    if len(on_bars):
        ends, firsts = np.unique(layout.ends[is_bar], return_index=True)
        nearest = KDTree(layout.points[ends]).query(mesh.points[on_bars])[1]
        leaders[on_bars], along[on_bars] = ends[nearest], firsts[nearest] // 2
    followers = np.flatnonzero(leaders >= 0)
    return followers, leaders[followers], along[followers], collars


def _member_walls(plan: _Plan, layout: Layout, mesh: ShellMesh) -> list[tuple[Patch, Ints]]:
    """The faces and the spans of each member that is a shell."""
    thin = np.flatnonzero(plan.is_thin).tolist()
    return [(patch_of(mesh, plan.meshed.regions[layout.member_names[each]]), layout.spans_of(each)) for each in thin]


def _per_area(layout: Layout, values: Floats, patch: Patch, spans: Ints) -> Floats:
    """At the patch's points, from (spans, 2, ...) values per length at the ends of the member's spans."""
    along = (patch.points - layout.points[layout.ends[spans[0], 0]]) @ layout.axes[spans[0], 0]
    own = spans[np.searchsorted(layout.positions[spans[1:], 0], along)]
    shares = np.clip((along - layout.positions[own, 0]) / layout.length[own], 0, 1)[..., None]
    return ((1 - shares) * values[own, 0] + shares * values[own, 1]) * layout.length[spans].sum() / patch.size


def _along_walls(layout: Layout, line: Floats, patch: Patch, spans: Ints) -> Applied:
    """A line load, spread round the walls. What the copes would lose of its resultant is spread over all of them."""
    tractions = _per_area(layout, line, patch, spans)
    lumped = np.array([[2, 1], [1, 2]]) / 6 @ line[spans] * layout.length[spans, None, None]
    wanted = resultant(layout.points[layout.ends[spans]], lumped, patch.centre)
    forces = without_moments(patch.element_forces(lambda points, normals: tractions))
    return Applied("", patch, forces + carrying(patch, *(wanted - patch.resultant(lambda points, normals: tractions))))


def _mass(
    plan: _Plan, shell: Shell, whole: FrameModel, walls: list[tuple[Patch, Ints]], loads: Sequence[Load]
) -> ShellMass:
    layout, keys = whole.layout, {load.key for load in loads}
    found = mass_of(plan.on_sheets, plan.meshed, shell, (load for load in plan.on_sheets.loads if load.key in keys))
    on_frame = masses_in(whole, (load for load in plan.on_frame.loads if load.key in keys))
    per_length = on_frame.per_length
    for patch, spans in (each for each in walls if per_length[each[1]].any()):
        masses = patch.weights * _per_area(layout, per_length[:, None, None].repeat(2, axis=1), patch, spans)[..., 0]
        found.spread.append((patch, masses * (per_length[spans] @ layout.length[spans]) / masses.sum()))
    return replace(found, on_beams=replace(on_frame, per_length=per_length[~plan.is_thin[layout.member]]))
