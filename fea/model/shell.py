"""The model of a case whose geometry is all sheets, on its first mesh and on finer ones."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import partial

import numpy as np

from fea.case import Case
from fea.case.materials import Material
from fea.case.shapes import MeshGeometry
from fea.case.welds import weld_for
from fea.errors import InputError
from fea.fem.calibration import SHELL_BUDGET
from fea.mesh.cad_model import request_of
from fea.mesh.sheets.cad import sheets_from_cad
from fea.mesh.sheets.files import sheets_from_file
from fea.mesh.sheets.mesh import ShellMesh
from fea.mesh.sheets.meshed import MeshedSheets
from fea.mesh.sheets.soundness import refuse_near_misses, refuse_pinches
from fea.progress import Progress
from fea.scratch import forget_damaged_kernels
from fea.shell.loads import ShellLoading, expansions, loading_of
from fea.shell.mass import mass_of
from fea.shell.model import ShellModel
from fea.shell.rigid_modes import refuse_rigid_modes, rigid_modes
from fea.shell.shell import Shell
from fea.shell.supports import restraints_of
from fea.words import listed

UNKNOWNS_PER_CELL = 12
FIRST_SHARE = 0.2  # of the budget: a first mesh should leave room to refine


def most_cells(case: Case) -> float:
    return FIRST_SHARE * (case.analysis.max_unknowns or SHELL_BUDGET) / UNKNOWNS_PER_CELL


@contextmanager
def first_sheets(case: Case, progress: Progress) -> Iterator[ShellModel]:
    forget_damaged_kernels()
    geometry = case.geometry
    assert geometry is not None
    with (
        nullcontext(sheets_from_file(case, geometry, progress))
        if isinstance(geometry, MeshGeometry)
        else sheets_from_cad(case, request_of(case), most_cells(case), progress)
    ) as meshed:
        names = meshed.mesh.part_names
        for name in geometry.materials.keys() - {*names, *meshed.left_out}:
            raise case.error(f"geometry.materials.{name}", f"there is no part '{name}'. The parts are {listed(names)}.")
        with progress.phase("assemble"):
            refuse_unsound(case, meshed.mesh)
            meshed = meshed.with_regions(case, list(case.regions))
            model = _model(case, meshed, wall_materials(case, meshed.mesh, welded=False), meshed.mesh, 0)
        yield model


def refuse_unsound(case: Case, mesh: ShellMesh, pinches: bool = True) -> None:
    try:
        refuse_near_misses(mesh)
        if pinches:
            refuse_pinches(mesh)
    except InputError as error:
        raise case.error("geometry", str(error)) from None


def wall_materials(case: Case, mesh: ShellMesh, welded: bool) -> tuple[Material, ...]:
    """Each part has the strength of its thickest wall. One that is welded has that beside a weld throughout."""
    pairs, materials = mesh.walls.parts[mesh.neighbours // 3], []
    for part, name in enumerate(mesh.part_names):
        material = case.material_of(name).for_thickness(mesh.walls.thickness[mesh.walls.parts == part].max())
        others = [mesh.part_names[each] for each in np.setdiff1d(pairs[(pairs == part).any(axis=1)], part)]
        materials.append(
            material.beside_weld() if welded or (others and weld_for(case.joints, name, others)) else material
        )
    return tuple(materials)


def loaded_shell(
    case: Case, own: Case, meshed: MeshedSheets, materials: tuple[Material, ...], mesh: ShellMesh
) -> tuple[Shell, dict[str, ShellLoading]]:
    """Under those of the case's loads that `own` has too."""
    assert case.geometry is not None
    heats, keys = expansions(case, mesh, materials), {load.key for load in own.loads}
    strains = np.stack(list(heats.values()), axis=-1) if heats else np.zeros((len(mesh.cells), 6, 2, 0))
    shell, loadings = Shell(mesh, materials, getattr(case.geometry, "shear_deformation", True), strains), {}
    for name in case.static_load_cases:
        entries = [load for load in case.loads_in(name) if load.key in keys]
        loadings[name] = loading_of(
            case, entries, meshed, shell, (np.array(list(heats)) == name) * 1.0 if name in heats else None
        )
    return shell, loadings


def _model(case: Case, meshed: MeshedSheets, materials: tuple[Material, ...], mesh: ShellMesh, step: int) -> ShellModel:
    restraints = restraints_of(case, meshed, mesh)
    shell, loadings = loaded_shell(case, case, meshed, materials, mesh)
    free = rigid_modes(restraints)
    if loadings:
        refuse_rigid_modes(case, mesh, free)
    mass, again = partial(mass_of, case, meshed, shell), partial(_model, case, meshed, materials)
    return ShellModel(case, case, meshed, shell, restraints, loadings, free, mass, again)
