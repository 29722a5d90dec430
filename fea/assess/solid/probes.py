"""Displacement and stress at the points that a case asks about."""

from dataclasses import dataclass

import numpy as np
import scipy

from fea.arrays import Floats, Ints
from fea.assess.solid.singularities import SingularityCandidates
from fea.case import Case
from fea.case.model import Probe
from fea.mesh.element import shape
from fea.mesh.locate import Locator
from fea.mesh.mesh import Mesh
from fea.mesh.messages import TOLERANCE
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.solid.solution import SolidSolution
from fea.words import listed, place

_RIVALS = 24  # the cells that are tried for a point on or off the surface
_SURFACE_ERROR = 2e-3  # of a curved cell's size: how far a first mesh may stand from the true surface


@dataclass(frozen=True)
class ProbeReading:
    displacement: Floats
    stress: Floats
    stress_error: float


@dataclass(frozen=True)
class ProbeTarget:
    """A probe in the geometry."""

    probe: Probe
    part: int
    candidates: Ints  # the candidates that it lies on


@dataclass(frozen=True)
class ProbeLocation:
    """A probe in one mesh."""

    solid: Solid
    cell: int
    weights: Floats

    def read(self, solution: SolidSolution) -> ProbeReading:
        nodes, own, weights = (
            self.solid.mesh.cells[self.cell],
            self.solid.cell_part_nodes[self.cell],
            self.weights,
        )
        error = np.sqrt(np.abs(weights) @ solution.field.stress_error[own] ** 2 / np.abs(weights).sum())
        return ProbeReading(weights @ solution.displacement[nodes], weights @ solution.field.stress[own], float(error))


def locate_probe(target: ProbeTarget, solid: Solid, locator: Locator) -> ProbeLocation:
    cells, barycentric = _nearest(locator, np.array(target.probe.at), np.array([target.part]))
    return ProbeLocation(solid, int(cells[0]), shape(barycentric[0]))


def targets_of(model: SolidModel, singularities: SingularityCandidates) -> list[ProbeTarget]:
    case, ideal, solid = model.case, model.meshed.ideal, model.solid
    locator = Locator(ideal) if case.probes else None
    return [
        ProbeTarget(probe, _part(case, probe, locator, solid), _candidates_at(ideal, singularities, np.array(probe.at)))
        for probe in case.probes
        if locator
    ]


def _nearest(locator: Locator, at: Floats, parts: Ints) -> tuple[Ints, Floats]:
    mesh = locator.mesh
    cells, barycentric = locator.find(np.tile(at, (len(parts), 1)), mesh.cell_parts, parts)
    for row in np.flatnonzero((cells < 0) | (barycentric.min(axis=1) == 0)):
        members = np.flatnonzero(mesh.cell_parts == parts[row])
        gaps = np.linalg.norm(mesh.points[mesh.cells[members, :4]].mean(axis=1) - at, axis=1) - mesh.sizes[members]
        rivals = np.append(members[np.argsort(gaps)[:_RIVALS]], cells[row : row + 1][cells[row : row + 1] >= 0])
        found = [_closest_point(mesh.points[mesh.cells[cell]] - at) for cell in rivals]
        best = int(np.argmin([distance for distance, _ in found]))
        cells[row], barycentric[row] = rivals[best], found[best][1]
    return cells, barycentric


def _closest_point(nodes: Floats) -> tuple[float, Floats]:
    """How near a curved cell comes to the origin, and where."""
    weight, local = 1e4 * np.abs(nodes).max(), np.full(4, 0.25)
    for _ in range(6):
        bulge = shape(local) @ nodes - local @ nodes[:4]
        local = scipy.optimize.nnls(np.vstack([nodes[:4].T, np.full(4, weight)]), np.append(-bulge, weight))[0]
        local /= local.sum()
    return float(np.linalg.norm(shape(local) @ nodes)), local


def _part(case: Case, probe: Probe, locator: Locator, solid: Solid) -> int:
    mesh, at = locator.mesh, np.array(probe.at)
    names = mesh.part_names
    if probe.part is not None and probe.part not in names:
        raise case.error(f"{probe.key}.part", f"there is no part '{probe.part}'. The parts are {listed(names)}.")
    parts = np.arange(len(names)) if probe.part is None else np.array([names.index(probe.part)])
    cells, barycentric = _nearest(locator, at, parts)
    found = np.einsum("kn,knd->kd", shape(barycentric), mesh.points[mesh.cells[cells]])
    misses = np.linalg.norm(found - at, axis=1)
    holding = misses <= TOLERANCE + _SURFACE_ERROR * mesh.sizes[cells] * mesh.curved[cells]
    if not holding.any():
        body = "the body" if probe.part is None else f"part '{probe.part}'"
        raise case.error(
            f"{probe.key}.at",
            f"{place(at)} is outside {body}. There is material at {place(found[misses.argmin()])}, "
            f"{misses.min():.3g} mm away.",
        )
    if len({solid.materials[part].name for part in parts[holding]}) > 1:
        raise case.error(
            probe.key,
            f"{place(at)} is where {listed(repr(names[part]) for part in parts[holding])} meet, and the stress differs "
            f'between their materials. Choose one, such as part = "{names[parts[holding][0]]}".',
        )
    return int(parts[misses.argmin()])


def _candidates_at(mesh: Mesh, singularities: SingularityCandidates, at: Floats) -> Ints:
    on = np.isin(mesh.line_curves, singularities.curves)
    wedges = singularities.wedges
    rims = (wedges.gaps > 0) & np.isin(wedges.curves, singularities.curves)
    lines = np.concatenate([mesh.points[mesh.lines[on]], wedges.points[rims].reshape(-1, 3, 3)])
    owners = np.append(mesh.line_curves[on], wedges.curves[rims].repeat(2))
    fractions = np.linspace(0, 1, 17)
    points = shape(np.column_stack([1 - fractions, fractions])) @ lines - at
    steps = np.diff(points, axis=1)
    along = np.clip(-(points[:, :-1] * steps).sum(axis=2) / (steps**2).sum(axis=2), 0, 1)
    distances = np.linalg.norm(points[:, :-1] + along[..., None] * steps, axis=2).min(axis=1)
    near = distances <= TOLERANCE + _SURFACE_ERROR * np.linalg.norm(points[:, -1] - points[:, 0], axis=1)
    vertices = np.flatnonzero(np.linalg.norm(singularities.vertices - at, axis=1) <= TOLERANCE)
    curves = singularities.curves
    return np.concatenate([np.searchsorted(curves, owners[near]), len(curves) + vertices])
