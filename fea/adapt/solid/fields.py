"""The last mesh's fields, for `results.vtu` and pictures."""

import numpy as np

from fea.adapt.solid.history import History
from fea.arrays import Floats
from fea.assess.solid.readings import Level
from fea.fem.failure import safety_factor_field
from fea.fem.tensors import principal_stresses
from fea.model.solid import solid_fields
from fea.results.fields import Fields, HotSpots
from fea.solid.solution import JointSolution
from fea.solid.stress import equivalent_stress
from fea.steps.jointed import STAGES
from fea.steps.solid import ADJOINT, KEPT, STATIC, Vectors

_WHOLE = 0.995  # of a triangle's area: the overlay of curved faces is no truer


def fields_of(level: Level, history: History, vectors: Vectors) -> Fields:
    solid, banded = level.solid, len(history.rows) > 1
    nodes, parts = solid.node_of, solid.part_of
    strengths = solid.strengths[parts]
    data: dict[str, Floats] = {}
    for name, solution in level.solutions.items():
        stress, peaks = solution.field.stress, level.peaks[name]
        data |= {
            f"{name}/displacement": solution.displacement[nodes],
            f"{name}/stress": stress,
            f"{name}/von_mises": peaks.von_mises,
            f"{name}/principal_stress": principal_stresses(stress),
            f"{name}/safety_factor": safety_factor_field(strengths, equivalent_stress(solid, stress, parts)),
            f"{name}/singular_zone": peaks.in_zone.astype(float),
        }
        if solution.joints:
            data |= {f"{name}/{key}": values for key, values in _contact_fields(level, solution.joints).items()}
        if banded:
            data[f"{name}/stress_error"] = peaks.errors + _shared_error(history, name) * peaks.von_mises
    for name, part in level.turning.items():
        data |= {f"{name}/stress": part.stress, f"{name}/singular_zone": part.peaks.in_zone.astype(float)}
        if banded:
            data[f"{name}/stress_error"] = part.peaks.errors + part.energy_error * part.peaks.von_mises
    for name in sorted(name for name in vectors.keys() - {STATIC, ADJOINT} if not name.startswith((STAGES, KEPT))):
        for number, row in enumerate(vectors[name], start=1):
            displacement = row.reshape(-1, 3)
            data[f"{name}/{number}"] = displacement[nodes] / np.linalg.norm(displacement, axis=1).max()
    return solid_fields(level.model, data, _hot_spots(level, history))


def _contact_fields(level: Level, joints: JointSolution) -> dict[str, Floats]:
    """The mean over the triangles round each node, and zero off the contacts.

    Where one face runs on past the other, its triangles straddle the edge, and would spread the pressure of a sliver
    over bare metal. So of two that meet, one that is only partly covered counts only if the other is covered less.
    """
    contacts, state, mesh = joints.free.contacts, joints.state, level.solid.mesh
    covered = contacts.by_triangle(np.ones(len(state.pressures)))
    shares, pairs = covered / mesh.boundary_areas, contacts.triangles
    counts = shares > _WHOLE
    counts[pairs[np.arange(len(pairs)), shares[pairs].argmax(axis=1)]] = True

    def by_node(by_triangle: Floats) -> Floats:
        sums = (by_triangle * counts).repeat(6)
        return np.bincount(mesh.boundary.triangles.ravel(), sums, len(mesh.points))[level.solid.node_of].astype(float)

    if not (areas := by_node(covered)).any():
        return {}
    by_point = {"contact_pressure": state.pressures, "contact_opening": state.openings}
    means = {key: by_node(contacts.by_triangle(its)) / np.maximum(areas, 1e-300) for key, its in by_point.items()}
    return means | {"contact_faces": (areas > 0).astype(float)}


def _shared_error(history: History, name: str) -> float:
    """The relative error that coarse cells elsewhere bring to every stress."""
    return history.readings[name][-1].energy_error


def _hot_spots(level: Level, history: History) -> HotSpots | None:
    stations = level.reader.features.stations
    if not level.peaks:
        return None
    read = {name: (peaks, _shared_error(history, name)) for name, peaks in level.peaks.items()}
    read |= {name: (part.peaks, part.energy_error) for name, part in level.turning.items()}
    candidates = np.any([peaks.has_structural_stress for peaks, _ in read.values()], axis=0)
    shown = level.reader.features.read_through_walls(candidates)
    stress = {name: peaks.structural.stress[shown] for name, (peaks, _) in read.items()}
    error = {
        name: (peaks.structural.error + shared * peaks.structural.value)[shown]
        for name, (peaks, shared) in read.items()
        if len(history.rows) > 1
    }
    origins, walls = stations.origins.take(shown), stations.depths[shown, 0]
    causes = np.max([np.where(peaks.has_structural_stress, peaks.causes, -1) for peaks, _ in read.values()], axis=0)
    sites = tuple(level.sites.of(each, causes[each]) for each in stations.candidates[shown])
    return HotSpots(origins.points, origins.parts, origins.headings, walls, stress, error, sites) if sites else None
