"""Where a frame's response in time is read: round each section, at the ends and the middle of every span."""

from collections.abc import Sequence

import numpy as np

from fea.arrays import Floats, Ints
from fea.assess.frame.probes_and_cuts import read_probe
from fea.assess.motion.places import MovingPoints, Specimen, StressPlaces, equivalent
from fea.case.supports import Fixed
from fea.frame.element import value_at
from fea.frame.model import FrameModel
from fea.frame.profile import Profile
from fea.frame.solution import FrameSolution
from fea.frame.strength import stock_thickness, welded_ends

STATIONS = np.linspace(0, 1, 3)
THINNING = 2e-3  # of a section's largest stress: what its fibres that are not read may add
TRIALS = 400


def frame_specimen(model: FrameModel, solutions: Sequence[FrameSolution]) -> Specimen:
    """From the steady solution, and then that of each shape."""
    layout, spans = model.layout, np.arange(len(model.layout.member))
    forces = value_at(np.stack([each.force for each in solutions], axis=-1), STATIONS)
    moved = layout.axes.mT[:, None] @ value_at(
        np.stack([each.displacement[..., :3] for each in solutions], axis=-1), STATIONS
    )
    centres = layout.position(spans, STATIONS)
    probes = {
        probe.name: np.transpose([read_probe(model, each, probe).displacement for each in solutions])
        for probe in model.case.probes
    }
    varying = moved[..., 1:].reshape(len(spans), len(STATIONS), -1)
    sizes = np.linalg.norm(varying, axis=2).max(axis=1)
    rises = np.linalg.norm(np.diff(varying, 2, axis=1)[:, 0], axis=1) / 8
    return Specimen(
        _stress_places(model, forces, centres),
        MovingPoints(centres.reshape(-1, 3), layout.member.repeat(len(STATIONS)), moved.reshape(-1, 3, len(solutions))),
        probes,
        layout.member_names,
        tuple(layout.materials),
        float((sizes + rises).max() / sizes.max() - 1) if sizes.any() else 0.0,
    )


def _stress_places(model: FrameModel, forces: Floats, centres: Floats) -> StressPlaces:
    """The stresses are in each span's own axes."""
    layout, groups = model.layout, []
    held = [
        nodes
        for each, nodes in zip(model.case.supports, model.restraints.nodes, strict=True)
        if isinstance(each, Fixed)
    ]
    is_joint, is_clamp = np.zeros((2, *centres.shape[:2]), dtype=bool)
    is_joint[:, ::2] = welded_ends(layout)
    is_clamp[:, ::2] = layout.rigid & np.isin(layout.ends, np.concatenate([np.zeros(0, dtype=int), *held]))
    sections, strengths = np.arange(is_joint.size).reshape(is_joint.shape), model.strengths.at(STATIONS)
    for profile, _, spans in layout.kinds:
        fibres = _telling_fibres(profile)
        to_stress = np.zeros((len(fibres), 6, 6))
        to_stress[:, [0, 3, 5]] = profile.surface_stress[fibres]
        stress = to_stress @ forces[spans, :, None]
        shape, flat = stress.shape[:3], stress.reshape(-1, *stress.shape[3:])
        sizes = equivalent(flat, fibres).reshape(*shape, -1)
        # A peak between two stations rises above both by at most an eighth of the second difference.
        bends = equivalent(np.diff(stress, 2, axis=1).reshape(-1, *flat.shape[1:]), fibres).reshape(
            len(spans), 1, len(fibres), -1
        )

        def each(values: np.ndarray, shape: tuple[int, ...] = shape, spans: Ints = spans) -> np.ndarray:
            return np.broadcast_to(values[spans].reshape(len(spans), -1, 1), shape).ravel()

        groups.append(
            StressPlaces(
                points=(centres[spans, :, None] + (profile.surface[fibres] @ layout.axes[spans, 1:])[:, None]).reshape(
                    -1, 3
                ),
                parts=each(layout.member),
                stress=flat,
                errors=(bends / 8 + THINNING * sizes).reshape(len(flat), -1),
                strengths=each(strengths),
                sources=np.full(len(flat), -1),
                sides=each(sections),
                across=np.outer(each(is_joint | is_clamp), [1.0, 0, 0]),
                walls=np.full(len(flat), stock_thickness(layout.section_of(spans[0]))),
                raisers=np.ones(len(flat)),
                is_clamp=each(is_clamp & ~is_joint),
            )
        )
    return StressPlaces.joined(groups)


def _telling_fibres(profile: Profile) -> Ints:
    """The fewest of its surface points that have nearly the largest stress, under many mixtures of the forces."""
    stress = profile.surface_stress * np.array([1, 3**0.5, 3**0.5])[:, None]
    random = np.random.default_rng(0)
    mixtures = (
        random.standard_normal((6, TRIALS)) * random.random((6, TRIALS)) ** 4 * [[1], [0.2], [0.2], [1], [1], [1]]
    )
    values = np.linalg.norm(
        stress @ (np.hstack([np.eye(6), mixtures]) / np.abs(stress).max(axis=(0, 1))[:, None]), axis=1
    )
    serves, chosen = values >= (1 - THINNING / 2) * values.max(axis=0), []
    while serves.size:
        chosen.append(serves.sum(axis=1).argmax())
        serves = serves[:, ~serves[chosen[-1]]]
    return np.array(chosen)
