"""A finished study, as results."""

from typing import Any

import numpy as np

from fea.adapt.bands import Band, singular
from fea.adapt.results import results_of
from fea.adapt.solid.fields import fields_of
from fea.adapt.solid.history import History
from fea.adapt.solid.joint_bands import joint_result
from fea.adapt.solid.singular_places import fillet_structural_stress, singular_places, site_at
from fea.arrays import Floats, as_vector
from fea.assess.solid.readings import Level, Located
from fea.case import Case
from fea.errors import AnalysisError
from fea.fem.calibration import MOST_SOLID_IMBALANCE
from fea.fem.failure import safety_factor
from fea.fem.forces import resultant
from fea.mesh.quality import jacobian_ratios
from fea.model.solid import connections_of
from fea.results import model as records
from fea.results.quantity import Extreme, Governing, Quantity
from fea.steps.solid import Vectors


def solid_results(level: Level, history: History, vectors: Vectors, stopped: records.Stop) -> records.Results:
    case, solid = level.model.case, level.solid
    return results_of(
        case,
        np.array(list(level.model.meshed.volumes.values())),
        solid.by_part("density"),
        connections=connections_of(level.model.meshed),
        left_out=list(level.model.meshed.left_out),
        mesh=records.MeshSummary(
            **solid.mesh.counts,
            worst_jacobian=float(jacobian_ratios(solid.mesh).min()),
            worst_shape=float(solid.qualities.min()),
            mean_shape=float(solid.qualities.mean()),
            stopped=stopped,
        ),
        convergence=history.rows,
        load_cases={name: _load_case(case, name, level, history) for name in level.solutions},
        modes=[band.quantity("Hz") for band in history.modes],
        fields=fields_of(level, history, vectors),
    )


def _load_case(case: Case, name: str, level: Level, history: History) -> records.LoadCaseResult:
    solid, solution, peaks = level.solid, level.solutions[name], level.peaks[name]
    found, last, names = history.bands[name], history.readings[name][-1], solid.mesh.part_names
    on_singular = np.isin(solid.node_of, level.reader.nodes[peaks.active[level.reader.candidates]])
    on_singular |= np.isin(solid.node_of, peaks.contact_edges.nodes)
    # A brittle part cracks from its peak, and a singular place gives no number for that.
    unproved = [
        material.brittle and bool((peaks.von_mises[on_singular & (solid.part_of == part)] > peaks.noise).any())
        for part, material in enumerate(solid.materials)
    ]

    def placed(quantity: Quantity, located: Located) -> dict[str, Any]:
        return dict(quantity) | {"at": as_vector(located.at), "part": names[located.part]}

    def judged(band: Band, part: int, has_no_peak: bool) -> tuple[Governing, Governing]:
        located, strength = last.parts[part], solid.materials[part].strength
        stress = (singular(band.value) if found.growing and part == found.governing else band).quantity("MPa")
        if has_no_peak:
            stress = stress.model_copy(update={"high": None, "status": "singular"})
        factor = safety_factor(strength, stress, max(peaks.noise, 1e-12 * strength))
        basis = "structural" if located.structural else "peak"
        return Governing(**placed(stress, located), basis=basis), Governing(**placed(factor, located), basis=basis)

    parts = {}
    for part, material in enumerate(solid.materials):
        stress, factor = judged(found.parts[part], part, unproved[part])
        parts[names[part]] = records.PartResult(
            material=material.name, strength=material.strength, design_stress=stress, safety_factor=factor
        )
    design_stress, factor = judged(found.design, found.governing, any(unproved))
    peak = singular(found.von_mises.value) if found.growing else found.von_mises
    return records.LoadCaseResult(
        max_displacement=Extreme(**placed(found.displacement.quantity("mm"), last.displacement)),
        max_von_mises=Extreme(**placed(peak.quantity("MPa"), last.von_mises)),
        design_stress=design_stress,
        safety_factor=factor,
        governing_site=site_at(factor.at, name, level) if factor.basis == "structural" else None,
        reactions={
            constraint.support.name: _reaction(solid.mesh.points, forces, constraint.centre)
            for constraint, forces in zip(level.model.restraints.constraints, solution.reactions, strict=True)
        },
        equilibrium=_equilibrium(name, level),
        strain_energy=solution.field.energy / 2,
        parts=parts,
        probes={
            target.probe.name: records.ProbeResult(
                at=target.probe.at,
                part=names[target.part],
                displacement=as_vector(reading.displacement),
                stress=tuple(reading.stress.tolist()),
                von_mises=bands.von_mises.quantity("MPa"),
                displacement_error=_half_widths(bands.displacement),
                stress_error=_half_widths(bands.stress),
            )
            for target, reading, bands in zip(history.targets, last.probes, found.probes, strict=True)
        },
        cuts={
            cut.name: records.CutResult(
                force=as_vector(reading.force),
                moment=as_vector(reading.moment),
                area=reading.area,
                nominal_von_mises=band.quantity("MPa"),
                centroid=as_vector(reading.centroid),
                normal=cut.normal,
            )
            for cut, reading, band in zip(case.cuts, last.cuts, found.cuts, strict=True)
        },
        buckling=[band.quantity("") for band in found.buckling],
        stable_up_to=last.stability.stable_up_to,
        singular_places=singular_places(name, level, history),
        fillet_structural_stress=fillet_structural_stress(name, level, history),
        joints={joint: joint_result(case, joint, last.joints[joint], its) for joint, its in found.joints.items()},
    )


def _half_widths(bands: list[Band]) -> Any:
    widths = tuple(band.half_width for band in bands)
    return None if None in widths else widths


def _reaction(points: Floats, forces: Floats, centre: Floats) -> records.Reaction:
    force, moment = resultant(points, forces, centre)
    return records.Reaction(force=as_vector(force), moment=as_vector(moment), at=as_vector(centre))


def _equilibrium(name: str, level: Level) -> records.Equilibrium:
    """The reactions come from the supported nodes alone, so they balance the loads only if the solve is right."""
    solution, mesh = level.solutions[name], level.solid.mesh
    loads = solution.loading.forces
    left = resultant(mesh.points, loads + np.sum(solution.reactions, axis=0), mesh.points.mean(axis=0))
    scale = sum(np.linalg.norm(forces, axis=1).sum() for forces in (loads, *solution.reactions))
    if solution.joints:  # a fit or a preload may be all that there is
        scale += 0.1 * (solution.joints.free.contacts.weights @ solution.joints.state.pressures)
    scale = max(scale, level.peaks[name].noise * mesh.extent**2, 1e-300)
    imbalance = float((np.linalg.norm(left, axis=1) / [scale, scale * mesh.extent]).max())
    if imbalance > MOST_SOLID_IMBALANCE:
        raise AnalysisError(
            f"In load case '{name}' the reactions miss the loads by {100 * imbalance:.2g} %, so the solution is not "
            "sound. Look for a part that is only just held by the supports."
        )
    force, moment = resultant(mesh.points, loads, np.zeros(3))
    return records.Equilibrium(force=as_vector(force), moment=as_vector(moment), imbalance=imbalance)
