"""A frame under loads that vary in time. Its spans are halved until the response settles, since the inertia along
each is taken as straight. The instants are then load cases of the divided frame."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from fea.adapt.frame.structure import FrameStructure, dynamic_loadings
from fea.adapt.motion.dynamics import Dynamics
from fea.adapt.motion.records import relative_width
from fea.arrays import Floats
from fea.assess.frame.places import frame_specimen
from fea.frame.contact_state import as_it_stands
from fea.frame.dividing import divided_evenly
from fea.frame.loading import FrameLoading, frame_sum, loading_of
from fea.frame.mesh import BeamMesh, pieces_after
from fea.frame.model import FrameModel
from fea.frame.solution import FrameSolution
from fea.model.frame import frame_model
from fea.progress import Progress
from fea.steps.feet import FrameOnFeet
from fea.steps.static import clamped_spans, displaced, solve_frame

MOST_HALVINGS, MOST_SPANS = 7, 6000
Usage = Callable[[FrameSolution], float]
Usages = Callable[[FrameModel], list[list[Usage]]]  # by kind


class FrameMotionStudy:
    def __init__(self, model: FrameModel, dynamics: Dynamics, progress: Progress) -> None:
        self.first, self.model, self.dynamics, self.progress, self.halvings = model, model, dynamics, progress, 1
        self.solutions: dict[str, list[FrameSolution]] = {}  # of each load case: the steady one, and each shape's

    def solve(self) -> None:
        """Raises NotHeld if the steady loads alone tip the frame or slide it."""
        case = self.first.case
        with self.progress.phase("assemble"):
            self.model = model = frame_model(
                case, divided_evenly(self.first.layout, pieces_after(self.first, self.halvings))
            )
            whole = BeamMesh(model, np.ones_like(model.layout.member))
        for name, motion in self.dynamics.motions.items():
            with self.progress.phase("modes", f"Response in time on {len(whole.span):,} elements"):
                loading = loading_of(model, case.loads_in(name))
                steady = FrameOnFeet(whole).solve(loading, name)[0] if model.feet else solve_frame(whole, loading, name)
                mesh = self._standing(whole, steady, name)
                structure = FrameStructure(mesh, case.carried_in(name))
                inertias = dynamic_loadings(mesh, structure.masses, *motion.respond(structure, steady)[:2])
                patterns = [loading_of(model, case.loads_in(each)) for each in motion.excitation.patterns]
                shapes = [
                    frame_sum([*patterns, own], np.append(factors, 1))
                    for own, factors in zip(inertias, motion.response.factors.T, strict=True)
                ]
            with self.progress.phase("recover"):
                self.solutions[name] = [steady, *_added_by(mesh, steady, shapes)]
                motion.read(frame_specimen(model, self.solutions[name]))
            self.dynamics.steady[name] = steady

    def _standing(self, whole: BeamMesh, steady: FrameSolution, name: str) -> BeamMesh:
        """The feet that carry the steady loads are taken to hold."""
        if not whole.model.feet:
            return whole
        standing, case = as_it_stands(whole.model, steady.footing, vibrating=True), whole.model.case
        if standing.free.moving.size:
            reason = f'in load case "{name}" its feet leave the frame free to move, so it has no vibration of its own'
            raise case.error(
                case.supports[standing.feet.owners[0]].key, f"{reason}: give them friction, and add gravity"
            )
        return BeamMesh(standing, whole.pieces)

    @property
    def settled(self) -> bool:
        return all(each.settled for each in self.dynamics.motions.values())

    def refine(self) -> bool:
        self.halvings += 1
        spans = pieces_after(self.first, self.halvings).sum()
        return self.halvings == 2 or (
            self.halvings <= MOST_HALVINGS and len(self.model.layout.member) < spans <= MOST_SPANS
        )

    def instants(self, usages_of: Usages) -> dict[str, FrameLoading]:
        """Each carries the error of the response, which so reaches the band of every result and every check."""
        found, kinds = {}, [*usages_of(self.model), _struts(self.model)]
        for name, motion in self.dynamics.motions.items():
            shares, widths = motion.shares, [relative_width(motion.bands[key]) or 0 for key in ("range", "amplitude")]
            error = min(max(shares.stress + widths[0], shares.amplitude + widths[1]), 0.9)
            at = _summed(self.solutions[name])
            usages = [[partial(_usage_at, at, usage) for usage in kind] for kind in kinds]
            for instant, amounts in motion.instants(usages).items():
                loading = frame_sum([each.loading for each in self.solutions[name]], amounts)
                found[instant] = replace(loading, misplaced=loading.misplaced + error)
        return found


def _struts(model: FrameModel) -> list[Usage]:
    """Each member's compression, over its Euler load."""
    layout, lengths = model.layout, np.bincount(model.layout.member, model.layout.length)

    def usage(span: int, euler: float, solution: FrameSolution) -> float:
        return float(-solution.force[span, 0, 0] / euler)

    return [
        partial(
            usage,
            span,
            layout.span_materials[span].youngs_modulus
            * layout.span_profiles[span].least_inertia
            * (np.pi / length) ** 2,
        )
        for span, length in zip(layout.first_span, lengths, strict=False)
    ]


def _summed(solutions: list[FrameSolution]) -> Callable[[tuple[float, ...]], FrameSolution]:
    """From the amount of each. Only the forces, the nodes' loads and the nodes' displacements mean anything."""
    first, stacks = (
        solutions[0],
        [
            np.array(each)
            for each in zip(*((its.force, its.node_displacement, its.loading.nodal) for its in solutions), strict=True)
        ],
    )

    @lru_cache(maxsize=64)
    def at(amounts: tuple[float, ...]) -> FrameSolution:
        force, moved, nodal = (np.tensordot(amounts, each, 1) for each in stacks)
        return replace(first, force=force, node_displacement=moved, loading=replace(first.loading, nodal=nodal))

    return at


def _usage_at(at: Callable[[tuple[float, ...]], FrameSolution], usage: Usage, amounts: Floats) -> float:
    return usage(at(tuple(amounts.tolist())))


def _added_by(mesh: BeamMesh, like: FrameSolution, loadings: list[FrameLoading]) -> list[FrameSolution]:
    """The displacement and the forces of each, without those of any support that moves."""
    none = loading_of(mesh.model, [])
    (rest, still), *found = (displaced(mesh, each.nodal, clamped_spans(mesh, each))[:2] for each in (none, *loadings))
    return [
        replace(
            like,
            loading=loading,
            displacement=(spans.displacement - rest.displacement)[..., 0],
            force=(spans.force - rest.force)[..., 0],
            node_displacement=(nodes - still).reshape(-1, 6),
        )
        for loading, (spans, nodes) in zip(loadings, found, strict=True)
    ]
