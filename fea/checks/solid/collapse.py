"""A solid's collapse factor as results, and when a run that judges by yield should suggest it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fea.adapt.loop import converge
from fea.adapt.solid.collapse import CollapseBounds, CollapseStudy
from fea.adapt.solid.study import SolidStudy
from fea.arrays import Floats, as_vector
from fea.cautions import caution
from fea.checks.collapse import judged_by_collapse, widened, with_rigid_springs
from fea.checks.findings import Computed, Finding
from fea.errors import AnalysisError
from fea.fem.calibration import LOCAL_SHARE
from fea.fem.failure import safety_factor
from fea.mesh.locate import Locator, interpolated
from fea.mesh.regions import Selection
from fea.model.solid import solid_model
from fea.results.model import LoadCaseResult, NotChecked, Results
from fea.results.quantity import Extreme, Quantity
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.steps.collapse import CollapseSteps
from fea.words import place

_DENT = (
    'In load case "{}" a force on an edge or a vertex dents it before anything collapses, so the verdict rests on '
    "yield. Give the force its real face."
)


def solid_collapse(study: SolidStudy, results: Results) -> Iterator[Finding]:
    model, load_cases, fields = study.model, dict(results.load_cases), results.fields
    if not (names := judged_by_collapse(model.case, model.solid.materials)) or fields is None:
        return
    found = CollapseStudy(model, names, results, study.progress, study.quick)
    try:
        converge(found)
    except AnalysisError as error:
        yield NotChecked(mode="collapse", reason=f"{error} The verdict rests on yield.")
        return
    data = dict(fields.point_data)
    for name, bounds in found.bounds.items():
        band, solid = found.band(name), bounds.solid
        if study.level.peaks[name].has_point_load and _is_a_dent(model, name, bounds):
            yield NotChecked(mode="collapse", reason=_DENT.format(name))
            continue
        cell = _busiest(bounds)
        at, part = solid.mesh.points[solid.mesh.cells[cell]].mean(axis=0), solid.mesh.cell_parts[cell]
        factor = Extreme(**dict(band.quantity("")), at=as_vector(at), part=solid.mesh.part_names[part])
        if rigid := with_rigid_springs(model.case):
            steps = CollapseSteps(solid_model(rigid, model.meshed, solid), found.platens)
            propped = steps.mechanisms([name]).get(name)
            factor = widened(factor, propped.factor if propped else None, model.case)
        added = {"collapse_factor": factor, "section_yield_factor": _section_yield(load_cases[name])}
        load_cases[name] = load_cases[name].model_copy(update=added)
        data[f"{name}/mechanism"], data[f"{name}/plastic_flow"] = _drawn(bounds, model.solid)
        if band.low is None:
            yield caution("collapse_no_field", case=name)
        elif not band.settled and not study.quick:
            yield caution("collapse_budget", case=name)
        if study.level.peaks[name].has_point_load:
            yield caution("collapse_point_force", case=name)
    yield Computed({"load_cases": load_cases, "fields": replace(fields, point_data=data)})


def _is_a_dent(model: SolidModel, name: str, bounds: CollapseBounds) -> bool:
    """Most of the work is done in the cells that touch an edge or a vertex which is loaded or held."""
    case, mesh = model.case, bounds.solid.mesh
    entries = (each for each in (*case.supports, *case.loads_in(name)) if hasattr(each, "on"))
    selections = (model.meshed.select(case, each.key, each.on) for each in entries)
    nodes = np.concatenate([Selection(curves=each.curves, vertices=each.vertices).nodes(mesh) for each in selections])
    dissipation = bounds.mechanism.dissipation
    return bool(dissipation[np.isin(mesh.cells, nodes).any(axis=1)].sum() > dissipation.sum() / 2)


def _flow_rates(bounds: CollapseBounds) -> Floats:
    """By cell: the plastic strain rate, up to that which 30 % of the dissipation exceeds."""
    solid, dissipation = bounds.solid, bounds.mechanism.dissipation
    rates = dissipation / (solid.volumes * solid.strengths[solid.mesh.cell_parts])
    return np.minimum(rates / np.quantile(rates, 0.7, weights=dissipation, method="inverted_cdf"), 1)


def _busiest(bounds: CollapseBounds) -> int:
    return int((bounds.mechanism.dissipation * _flow_rates(bounds)).argmax())


def _drawn(bounds: CollapseBounds, shown: Solid) -> tuple[Floats, Floats]:
    """The velocity and the rate of flow, at the part nodes of the elastic study's last mesh."""
    solid, mesh = bounds.solid, bounds.solid.mesh
    cells, places = Locator(mesh).find(shown.mesh.points[shown.node_of], mesh.cell_parts, shown.part_of)
    corners, count = solid.cell_part_nodes[:, :4], len(solid.node_of)
    sums = np.bincount(corners.ravel(), (_flow_rates(bounds) * solid.volumes).repeat(4), count)
    rates = sums / np.maximum(np.bincount(corners.ravel(), solid.volumes.repeat(4), count), 1e-300)
    velocity = interpolated(bounds.mechanism.velocity, mesh.cells, cells, places)
    flow = np.vecdot(rates[corners[cells]], places)
    return velocity / np.linalg.norm(velocity, axis=1).max(), flow / (flow.max() or 1)


def _section_yield(result: LoadCaseResult) -> Quantity | None:
    """From the structural stress at the singular places and at a governing fillet, where the run read one."""
    stresses = [(each.part, each.structural_stress) for each in result.singular_places]
    stresses.append((result.safety_factor.part, result.fillet_structural_stress))
    stresses += [(part, its.design_stress) for part, its in result.parts.items() if its.design_stress.basis != "peak"]
    factors = [safety_factor(result.parts[part].strength, stress) for part, stress in stresses if stress]
    return min(factors, key=lambda each: each.value or np.inf, default=None)


def suggest_collapse(study: SolidStudy, results: Results) -> Iterator[Finding]:
    """Where a ductile part falls short, but is overstressed in only a small share of its volume."""
    case, solid = study.model.case, study.model.solid
    if case.analysis.criterion == "collapse" or study.dynamics.motions:
        return
    required = case.analysis.required_safety_factor
    for name in judged_by_collapse(case, solid.materials):
        factor = results.load_cases[name].safety_factor
        part = solid.mesh.part_names.index(factor.part)
        if (factor.value or np.inf) >= required or solid.materials[part].brittle:
            continue
        own = solid.mesh.cell_parts == part
        over = study.level.peaks[name].von_mises[solid.cell_part_nodes[own]] * required > solid.strengths[part]
        if np.average(over.mean(axis=1), weights=solid.volumes[own]) < LOCAL_SHARE:
            yield caution("local_stress", case=name, place=place(factor.at))
            return
