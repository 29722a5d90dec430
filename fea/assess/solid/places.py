"""Where a solid's response in time is read: on its surface, and through its walls beside the singular edges."""

from collections.abc import Sequence

import numpy as np

from fea.assess.motion.places import MovingPoints, Specimen, StressPlaces
from fea.assess.solid.curved_walls import with_curved_wall_error
from fea.assess.solid.readings import Level
from fea.fem.calibration import ENERGY_FACTOR, IDLE_EDGE
from fea.solid.solution import SolidSolution


def solid_specimen(level: Level, solutions: Sequence[SolidSolution]) -> Specimen:
    """From the steady solution, and then that of each shape."""
    solid, reader, features = level.solid, level.reader, level.reader.features
    solutions = [with_curved_wall_error(each, solid, features.curved_walls) for each in solutions]
    peaks = [reader.read(each) for each in solutions]
    # A shape that is next to nothing does not make an edge singular.
    sizes = np.array([each.von_mises.max() * (each.von_mises.max() > each.noise) for each in peaks])
    leading = [
        each for each, size in zip(peaks, sizes, strict=True) if size > IDLE_EDGE * sizes[1:].max(initial=0)
    ] or peaks
    is_outer = np.isin(solid.node_of, solid.mesh.boundary.triangles)
    nodes = np.flatnonzero(is_outer & ~np.any([each.in_zone for each in leading], axis=0))
    nodes = nodes if len(nodes) else np.flatnonzero(is_outer)
    stations = np.flatnonzero(
        features.read_through_walls(np.any([each.has_structural_stress for each in leading], axis=0))
    )
    origins, points, count = (
        features.stations.origins.take(stations),
        solid.mesh.points[solid.node_of],
        len(nodes) + len(stations),
    )
    parts = np.append(solid.part_of[nodes], origins.parts)
    places = StressPlaces(
        points=np.vstack([points[nodes], origins.points]),
        parts=parts,
        stress=np.stack(
            [
                np.vstack([its.field.stress[nodes], own.structural.stress[stations]])
                for its, own in zip(solutions, peaks, strict=True)
            ],
            axis=-1,
        ),
        errors=np.transpose([np.append(each.errors[nodes], each.structural.error[stations]) for each in peaks]),
        strengths=solid.strengths[parts],
        sources=np.append(nodes, stations),
        sides=np.append(np.full(len(nodes), -1), stations),
        across=np.vstack([np.zeros((len(nodes), 3)), origins.headings]),
        walls=np.append(np.zeros(len(nodes)), features.stations.depths[stations, 0]),
        raisers=np.ones(count),
        is_clamp=np.zeros(count, dtype=bool),
    )
    moved = np.stack([each.displacement[solid.node_of[is_outer]] for each in solutions], axis=-1)
    probes = {
        probe.name: np.transpose([location.read(each).displacement for each in solutions])
        for probe, location in zip(level.model.case.probes, level.probe_locations, strict=True)
    }
    error = sum(each.field.errors.sum() for each in solutions[1:])
    work = sum(max(each.field.energy, float(np.vdot(each.loading.forces, each.displacement))) for each in solutions[1:])
    moving = MovingPoints(points[is_outer], solid.part_of[is_outer], moved)
    return Specimen(
        places, moving, probes, solid.mesh.part_names, solid.materials, ENERGY_FACTOR * error / work if work else 0.0
    )
