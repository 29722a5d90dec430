"""Warnings of where a solid's results need care, or its linear model stops describing the real part."""

from collections.abc import Iterator

import numpy as np

from fea.adapt.solid.study import SolidStudy
from fea.assess.solid.peaks import NET_SECTION
from fea.assess.solid.readings import Level
from fea.case import Case
from fea.case.materials import Material
from fea.cautions import Caution, caution
from fea.cautions.cures import CURES, THIN_CORNER
from fea.checks.fatigue import refuse_unfit_parts
from fea.checks.findings import Finding
from fea.checks.idealisations import about_carried, out_of_budget
from fea.checks.linearity import about_linearity
from fea.checks.liquid import about_levels
from fea.checks.solid.keys import about_keys
from fea.fem.calibration import NOTABLE_NET_SECTION
from fea.fem.patch import Patch
from fea.mesh.loose import loose_parts
from fea.mesh.mesh import Mesh
from fea.mesh.meshed import MeshedGeometry
from fea.mesh.messages import TOUCHING
from fea.results.model import LoadCaseResult, Results
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.solid.solution import SolidSolution
from fea.solid.stock import stock_thicknesses
from fea.words import place, quoted

MOST_LOOSE = 3


def about_solid(model: SolidModel) -> Iterator[Caution]:
    refuse_unfit_parts(model.case, model.meshed.mesh.part_names)
    yield from (caution("geometry", words=note) for note in model.meshed.notes)
    yield from model.meshed.cautions
    yield from about_keys(model)
    case, mesh = model.case, model.solid.mesh
    yield from about_levels(case, lambda load: Patch.of(mesh, model.meshed.select(case, load.key, load.on)))
    yield from _about_assembly(model.meshed)
    yield from _about_loose_parts(model.meshed)


def _about_assembly(meshed: MeshedGeometry) -> Iterator[Caution]:
    if meshed.left_out:
        yield caution("left_out", list=quoted(meshed.left_out))
    for code, sign in (("bonded_gaps", 1), ("bonded_overlaps", -1)):
        if bonds := [bond for bond in meshed.bonds if sign * bond.gap > TOUCHING]:
            first, second = (meshed.mesh.part_names[part] for part in bonds[0].parts)
            yield caution(code, count=len(bonds), gap=f"{abs(bonds[0].gap):.2g}", first=first, second=second)


def check_solid_cautions(study: SolidStudy, results: Results) -> Iterator[Finding]:
    case, model, history, load_cases = study.model.case, study.model, study.history, results.load_cases
    if load_cases:
        yield from _about_strengths(case, model.meshed.ideal, model.solid.materials)
        yield from _weaker_if_welded(case, model.solid, load_cases)
    if not study.settled:
        yield out_of_budget(len(history.rows), history.rows[-1].dofs)
    yield from about_carried(case)
    if any(band.status == "singular" for band in history.modes):
        yield caution("singular_modes")
    for name, result in load_cases.items():
        yield from _about_load_case(name, study.level, result, history.bands[name].growing)
    for result in load_cases.values():
        if result.safety_factor.basis == "structural" and not result.collapse_factor:
            site = result.governing_site or "inside_corner"
            advice = f"{THIN_CORNER} " * (site == "inside_corner") + CURES[site].advice
            yield caution("structural_stress", words_place=CURES[site].place, words=advice)


def _about_strengths(case: Case, mesh: Mesh, materials: tuple[Material, ...]) -> Iterator[Caution]:
    reduced = [n for n, name in enumerate(mesh.part_names) if materials[n].strength < case.material_of(name).strength]
    thicknesses = stock_thicknesses(mesh) if reduced else np.zeros(0)
    for part in reduced:
        name, strength = mesh.part_names[part], f"{materials[part].strength:.4g}"
        if materials[part].strength < case.material_of(name).for_thickness(thicknesses[part]).strength:
            yield caution("heat_affected", list=f'"{name}"', strength=strength)
        else:
            yield caution("thick_stock", part=name, thickness=f"{thicknesses[part]:.3g}", strength=strength)


def _about_loose_parts(meshed: MeshedGeometry) -> Iterator[Caution]:
    bodies = np.argsort(np.bincount(meshed.cell_pieces))[:-1]
    for body in bodies[::-1][:MOST_LOOSE]:
        sentence = loose_parts(meshed, int(body))
        yield caution("loose_part", words=sentence[0].upper() + sentence[1:])
    if len(bodies) > MOST_LOOSE:
        yield caution("more_loose_parts", count=len(bodies) - MOST_LOOSE)


def _weaker_if_welded(case: Case, solid: Solid, results: dict[str, LoadCaseResult]) -> Iterator[Caution]:
    """A solid does not say where its welds are. This tells of parts that would fail if one lay at their stress."""
    for name, material in zip(solid.mesh.part_names, solid.materials, strict=True):
        stress = max(result.parts[name].design_stress.value or 0.0 for result in results.values())
        welded, required = material.beside_weld().strength, case.analysis.required_safety_factor
        if welded < required * stress <= material.strength:
            yield caution("softened_if_welded", part=name, strength=f"{welded:.4g}", factor=f"{welded / stress:.3g}")


def _about_load_case(name: str, level: Level, result: LoadCaseResult, growing: bool) -> Iterator[Caution]:
    solid = level.solid
    brittle = [part for part, material in zip(solid.mesh.part_names, solid.materials, strict=True) if material.brittle]
    rotation = _largest_rotation(solid, level.solutions[name])
    yield from about_linearity(name, result, rotation, solid.mesh.extent, brittle)
    if result.safety_factor.status == "singular" and growing:
        yield caution("growing_peak", case=name, place=place(result.safety_factor.at))
    elif result.safety_factor.status == "singular":
        places = [each for each in result.singular_places if each.part in brittle] or result.singular_places
        cure = CURES[places[0].site or places[0].cause] if places else CURES["inside_corner"]
        yield caution("brittle_singular", case=name, words_place=cure.place, words=cure.advice)
    samples = level.peaks[name].samples
    net_sections = np.where(samples.kinds == NET_SECTION, samples.values, 0)
    if net_sections.max() > NOTABLE_NET_SECTION * (result.design_stress.value or np.inf):
        yield caution("sharp_neck", case=name, place=place(samples.points[net_sections.argmax()]))
    if level.peaks[name].has_point_load:
        points = (each.at for each in result.singular_places if each.cause == "point_or_line")
        yield caution("point_force", case=name, place=place(next(points, result.max_displacement.at)))


def _largest_rotation(solid: Solid, solution: SolidSolution) -> float:
    """Of a cell, outside the few that a singular place distorts."""
    corners = solid.mesh.cells[:, :4]
    edges, changes = (x[corners[:, 1:]] - x[corners[:, :1]] for x in (solid.mesh.points, solution.displacement))
    gradients = np.linalg.solve(edges, changes)
    turns = np.linalg.norm(gradients - gradients.swapaxes(1, 2), axis=(1, 2)) / np.sqrt(8)
    return float(np.quantile(turns, 0.99, weights=solid.volumes, method="inverted_cdf"))
