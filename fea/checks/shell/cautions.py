"""Warnings of where shell theory, linear theory or an ideal support stops describing real sheets."""

from collections.abc import Iterator

import numpy as np

from fea.adapt.shell.study import ShellStudy
from fea.arrays import Floats
from fea.assess.shell.readings import Reading, ShellLevel
from fea.case.supports import Fixed, Sliding
from fea.cautions import Caution, caution
from fea.checks.fatigue import refuse_unfit_parts
from fea.checks.findings import Finding
from fea.checks.frame.cautions import about_frame
from fea.checks.idealisations import about_carried, out_of_budget, sliding_pulls, unjudged_contact, unjudged_welds
from fea.checks.linearity import about_linearity
from fea.checks.liquid import about_levels
from fea.checks.welds.shell import refuse_idle_shell_welds
from fea.fem.calibration import NOTABLE_PULL, SWALLOWED, THICK_WALL
from fea.fem.tractions import blaming
from fea.frame.mid_lines import THIN_WALLED
from fea.mesh.element import unit
from fea.mesh.mesh import components
from fea.mesh.sheets.meshed import SheetRegion
from fea.results.model import LoadCaseResult, NotChecked, Results
from fea.shell.loads import loaded_patch
from fea.shell.model import ShellModel
from fea.shell.patches import patch_of
from fea.words import place, quoted

MOSTLY = 0.5
NOTABLE_SHARE = 0.2  # of a part's area


def about_shell(model: ShellModel) -> Iterator[Caution]:
    case = model.case
    refuse_unfit_parts(case, model.mesh.part_names)
    refuse_idle_shell_welds(model)
    yield from (caution("geometry", words=note) for note in model.meshed.notes)
    yield from model.warnings
    if model.meshed.left_out:
        yield caution("left_out", list=quoted(model.meshed.left_out))
    if model.beams and model.bar_names:
        yield from about_frame(model.beams.model)
    yield from about_carried(case)
    yield from _thick_walls(model)
    yield from _pressed_sides(model)
    yield from about_levels(case, lambda load: patch_of(model.mesh, model.meshed.select(case, load.key, load.on)))
    yield from _about_strengths(model)


def _about_strengths(model: ShellModel) -> Iterator[Caution]:
    walls, softened = model.mesh.walls, dict[str, list[str]]()
    for part, (name, material) in enumerate(zip(model.mesh.part_names, model.shell.materials, strict=True)):
        thickness, strength = walls.thickness[walls.parts == part].max(), f"{material.strength:.4g}"
        if material.strength < model.case.material_of(name).for_thickness(thickness).strength:
            softened.setdefault(strength, []).append(name)
        elif material.strength < model.case.material_of(name).strength:
            yield caution("thick_stock", part=name, thickness=f"{thickness:.3g}", strength=strength)
    yield from (caution("welded_sheet", list=quoted(names), strength=strength) for strength, names in softened.items())


def _thick_walls(model: ShellModel) -> Iterator[Caution]:
    """By its radius, or by the width 2 A / P of the smooth wall that a cell lies in."""
    mesh, walls = model.mesh, model.mesh.walls
    smooth = components(
        len(mesh.cells), *(mesh.neighbours[mesh.run_on & (mesh.valence[mesh.neighbours[:, 0]] == 2)].T // 3)
    )
    rims = np.bincount(smooth.repeat(3), mesh.side_lengths.ravel() * (mesh.ends | (mesh.valence != 2)))
    widths = (2 * np.bincount(smooth, mesh.areas) / rims.clip(min=1e-30))[smooth]
    is_thick = np.minimum(widths, 1 / mesh.curvatures[:, 0].clip(min=1e-30)) < THICK_WALL * walls.thickness
    shares = np.bincount(walls.parts, mesh.areas * is_thick) / np.bincount(walls.parts, mesh.areas)
    if (shares > NOTABLE_SHARE).any():
        yield caution(
            "thick_wall",
            list=quoted(name for name, share in zip(mesh.part_names, shares, strict=True) if share > NOTABLE_SHARE),
        )


def _pressed_sides(model: ShellModel) -> Iterator[Caution]:
    """A sheet has two faces. Where a pressure pushes mostly one way, and that is not down, it is named."""
    for load in (each for each in model.own.loads if each.type == "pressure"):
        with blaming(model.case, load.key):
            patch = loaded_patch(load, model.meshed.select(model.case, load.key, load.on), model.mesh)
        pressures = load.pressure(patch.points.reshape(-1, 3)).reshape(patch.weights.shape)
        force = -patch.integral(pressures[..., None] * patch.normals)
        if np.linalg.norm(force) > MOSTLY * patch.integral(np.abs(pressures)) and unit(force)[2] > -0.999:
            yield caution("pressed_side", load=load.key, way=place(unit(force).round(2)))


def check_shell_cautions(study: ShellStudy, results: Results) -> Iterator[Finding]:
    model, level = study.model, study.level
    if results.mesh and results.mesh.stopped == "budget":
        yield out_of_budget(len(study.rows), study.rows[-1].dofs)
    for name, result in results.load_cases.items():
        yield from _about_load_case(name, level, level.readings[name], result)
    sheets = dict(zip(model.mesh.part_names, model.shell.materials, strict=True))
    for name, material in sheets.items() if results.load_cases else ():
        stress = max(result.parts[name].design_stress.value or 0.0 for result in results.load_cases.values())
        if (welded := material.beside_weld().strength) < results.required_safety_factor * stress <= material.strength:
            yield caution("softened_if_welded", part=name, strength=f"{welded:.4g}", factor=f"{welded / stress:.3g}")
    if any(each.safety_factor.basis == "structural" for each in results.load_cases.values()):
        yield caution("shell_structural_stress")


def _about_load_case(name: str, level: ShellLevel, reading: Reading, result: LoadCaseResult) -> Iterator[Caution]:
    mesh, shell, solution = level.model.mesh, level.model.shell, reading.solution
    brittle = [part for part, material in zip(mesh.part_names, shell.materials, strict=True) if material.brittle]
    turns = np.linalg.norm(solution.displacement[:, 3:], axis=1)[mesh.cells].mean(axis=1)
    rotation = float(np.quantile(turns, 0.99, weights=mesh.areas, method="inverted_cdf"))
    yield from about_linearity(name, result, rotation, mesh.extent, brittle)
    if result.safety_factor.status == "singular":
        yield caution("brittle_sheet", case=name)
    # A slope θ stretches a wall whose edges are held by θ² / 2, which linear theory leaves out.
    strain = reading.design.over()[0].value / shell.by_cell("youngs_modulus").max()
    bending = level.samples.recovery.energy(solution.stresses * np.repeat([0, 1], 3)).sum()
    is_bent = bending > MOSTLY * level.samples.recovery.energy(solution.stresses).sum()
    if is_bent and rotation**2 / 2 > MOSTLY * strain and strain * shell.by_cell("youngs_modulus").max() > reading.noise:
        yield caution("membrane_action", case=name)
    if (place_of := next((each for each in result.singular_places if each.cause == "point_or_line"), None)) is not None:
        yield caution("sheet_point_force", case=name, place=place(place_of.at))
    sample = reading.design.over()[1]
    cell = level.samples.cells[sample]
    if (
        result.safety_factor.part in mesh.part_names
        and THICK_WALL * mesh.walls.thickness[cell] * mesh.curvatures[cell, 0] > 1
    ):
        yield caution("tight_bend", case=name, place=place(level.samples.points[sample]))


def check_shell_idealisations(study: ShellStudy, results: Results) -> Iterator[Finding]:
    model, mesh, readings = study.model, study.model.mesh, study.level.readings
    if not readings:
        return
    parts = mesh.walls.parts[mesh.neighbours // 3]
    if model.beams or (parts[:, 0] != parts[:, 1]).any():
        yield from unjudged_welds(model.case)
    if model.bar_names and any(entry.is_fe_fatigue and entry.parts is None for entry in model.case.hand):
        yield NotChecked(mode="fatigue", reason=f"No fatigue check covers {quoted(model.bar_names)}.")
    yield from _walls_under_plates(model)
    pulling: list[str] = []
    for name, reading in readings.items():
        yield from _swallowed(model, reading)
        for each, forces in zip(model.restraints.supports, reading.solution.supported, strict=True):
            if isinstance(each.support, Sliding) and not each.support.symmetry and each.support.name not in pulling:
                total = np.linalg.norm(reading.solution.outside[:, :3], axis=1).sum() / 2
                if (pull := _pull(model, each.region, each.support, forces[:, :3])) > NOTABLE_PULL * max(total, 1e-9):
                    pulling.append(each.support.name)
                    yield sliding_pulls(name, each.support.name, pull)
    yield from unjudged_contact(pulling)
    holes = [
        each.support.name
        for each in model.restraints.supports
        if isinstance(each.support, Fixed) and _is_hole(model, each.region)
    ]
    if holes:
        yield caution("fixed_hole", list=quoted(holes))
        yield NotChecked(
            mode="bolts", reason=f"The bolts or pins in the holes of {quoted(holes)} are not modelled, nor is prying."
        )


def _walls_under_plates(model: ShellModel) -> Iterator[NotChecked]:
    """A gusset relieves a joint of beams by pressing on walls that the beams do not have."""
    if beams := model.beams:
        layout = beams.model.layout
        members = [layout.geometry.members[each] for each in np.unique(layout.member[beams.along[beams.along >= 0]])]
        sections = (each.section for each in members if isinstance(layout.sections[each.section], THIN_WALLED))
        if thin := dict.fromkeys(sections):
            reason = f"Plates are joined to the centre lines of beams, so the walls of {quoted(thin)} are not checked"
            reason += " under them. Set shell = true to check them."
            yield NotChecked(mode="joints", aspect="walls_under_plates", reason=reason)


def _pull(model: ShellModel, region: SheetRegion, support: Sliding, forces: Floats) -> float:
    """In N. An edge pulls outwards. A face may be held from either side, so only the lesser of its two sums counts."""
    patch = patch_of(model.mesh, region.widest)
    on_elements = (patch.weights[..., None] * (patch.shapes @ patch.tractions_of(forces)[patch.elements])).sum(axis=1)
    outwards = patch.normals.mean(axis=1)
    butts = (
        not patch.is_surface
        and outwards.any()
        and (support.normal is None or np.abs(outwards @ support.normal).min() > MOSTLY)
    )
    along = np.vecdot(on_elements, outwards if butts or support.normal is None else np.array(support.normal))
    pulls, pushes = float(along[along > 0].sum()), float(-along[along < 0].sum())
    return pulls if butts else min(pulls, pushes)


def _is_hole(model: ShellModel, region: SheetRegion) -> bool:
    """Whether it is edges that all look towards their own middles."""
    if not region.curves or (rim := patch_of(model.mesh, SheetRegion(curves=region.curves))).rim_normals is None:
        return False
    inwards = (np.vecdot(unit(each.centre - each.points), each.normals).min() for each in rim.pieces())
    return any(each > MOSTLY for each in inwards)


def _swallowed(model: ShellModel, reading: Reading) -> Iterator[Caution]:
    """Loads of which much acts where, and in the direction that, a support holds."""
    held = model.restraints.held[:, :3, :3]
    for each in (its for its in reading.solution.loading.applied if its.key):
        forces = each.forces[..., :3].sum(axis=1)
        taken = np.linalg.norm(np.einsum("knij,kj->kni", held[each.patch.elements], forces), axis=2).min(axis=1).sum()
        if each.patch is not model.shell.whole and taken > SWALLOWED * (total := np.linalg.norm(forces, axis=1).sum()):
            yield caution("load_on_support", load=each.key, fraction=f"{100 * taken / total:.0f}")
