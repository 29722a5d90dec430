"""Where a shell model's response in time is read: on both faces of its sheets, and round the sections of its beams."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fea.assess.frame.places import frame_specimen
from fea.assess.motion.places import MovingPoints, Specimen, StressPlaces
from fea.assess.shell.probes import read_probe
from fea.assess.shell.readings import ShellLevel
from fea.fem.calibration import ENERGY_FACTOR, HOT_SPOT_FACTOR, IDLE_EDGE, SMOOTH_JUMP
from fea.steps.shell import ShellSolution


def shell_specimen(level: ShellLevel, solutions: Sequence[ShellSolution]) -> Specimen:
    """From the steady solution, and then that of each shape."""
    model, samples, recovery = level.model, level.samples, level.samples.recovery
    walls, energy_errors = zip(*(recovery.recovered(each.stresses) for each in solutions), strict=True)
    stresses, errors = zip(*map(samples.stresses, walls), strict=True)
    sizes = np.array([samples.judged(each).max() for each in stresses])
    least = np.maximum(sizes, IDLE_EDGE * sizes[1:].max(initial=0) / SMOOTH_JUMP)
    active = np.any([samples.jumps(wall) > SMOOTH_JUMP * size for wall, size in zip(walls, least, strict=True)], axis=0)
    rows = np.flatnonzero(samples.counted(active))
    both, halves = np.tile(rows, 2), samples.normals[rows] * samples.thickness[rows, None] / 2
    places = StressPlaces(
        points=samples.points[both] + np.vstack([halves, -halves]),
        parts=samples.parts[both],
        stress=np.stack([each[:, rows].reshape(-1, 6) for each in stresses], axis=-1),
        errors=np.transpose(errors)[both],
        strengths=np.array([each.strength for each in samples.materials])[samples.parts[both]],
        sources=both,
        sides=np.repeat([-1, -2], len(rows)),
        across=samples.away[both],
        walls=samples.thickness[both],
        raisers=np.where(samples.rims[both] < 0, 1, HOT_SPOT_FACTOR),
        is_clamp=np.zeros(len(both), dtype=bool),
    )
    motions = [np.hstack([samples.without_dents(each.displacement), each.displacement[:, 3:]]) for each in solutions]
    moving = MovingPoints(
        model.mesh.points[recovery.nodes], recovery.parts, np.stack(motions, axis=-1)[recovery.nodes, :3]
    )
    probes = {
        probe.name: np.transpose(
            [read_probe(probe, footings, recovery, *each).displacement for each in zip(walls, motions, strict=True)]
        )
        for probe, footings in zip(model.own.probes, level.footings, strict=True)
    }
    work = sum(
        recovery.energy(each.stresses).sum() + (2 * each.frame.strain_energy if each.frame else 0)
        for each in solutions[1:]
    )
    error = ENERGY_FACTOR * sum((each * ~level.is_dent).sum() for each in energy_errors[1:]) / work if work else 0.0
    found = Specimen(places, moving, probes, model.mesh.part_names, samples.materials, error)
    if not (model.beams and model.bar_names):
        return found
    bars, count = (
        frame_specimen(model.beams.model, [each.frame for each in solutions if each.frame]),
        len(found.part_names),
    )
    return Specimen(
        StressPlaces.joined([places, replace(bars.places, parts=bars.places.parts + count)]),
        MovingPoints.joined([moving, replace(bars.moving, parts=bars.moving.parts + count)]),
        probes | bars.probes,
        found.part_names + bars.part_names,
        found.materials + bars.materials,
        max(error, bars.energy_error),
    )
