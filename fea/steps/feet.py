"""The statics of a frame whose feet may lift and slip. The frame is condensed onto its feet, which is exact."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy.linalg

from fea.arrays import Floats
from fea.case.loads import Gravity, Mass
from fea.errors import AnalysisError, NotHeld
from fea.frame.contact_state import unanchored
from fea.frame.feet import Footing
from fea.frame.loading import FrameLoading, loading_of
from fea.frame.mesh import BeamMesh
from fea.frame.solution import FrameSolution, load_resultant
from fea.solve.coulomb import PointContacts, Unsettled, settle
from fea.steps.standing import Stance, tips, why_it_falls
from fea.steps.static import clamped_spans, displaced, solve_frame
from fea.words import quoted

GIVE = 1e-8  # of the largest compliance: that of feet on one rigid link, which then share as equal springs do
NOTABLE_MOTION = 1e-3  # of the force that would undo an expansion or a settlement: it counts among the loads
NOISE = 1e-10  # of the loads, and of the motion that they cause
MOST_MISFIT = 1e-5  # of that motion, between the condensed frame's feet and the whole one's


@dataclass(frozen=True)
class _Response:
    """To some loads, with no feet and with the anchors at rest."""

    motion: Floats  # of the feet
    work: Floats  # on each free mode
    size: float  # the sum of the loads' sizes


class FrameOnFeet:
    """`whole` has one element a span, and the frame's other supports."""

    def __init__(self, whole: BeamMesh) -> None:
        self.whole, self.model = whole, whole.model
        self.to_feet = self.model.feet.motion(len(self.model.layout.points))
        rows = self.to_feet @ whole.to_nodes
        self.anchored = rows @ whole.solve(rows.T.toarray())  # the feet's compliance
        free = whole.free_modes[:, : self.model.free.moving.shape[1]]
        self.modes, mix = np.linalg.qr(rows @ free)
        self.free = free @ np.linalg.inv(mix)  # the same modes, as unknowns
        self.straining = np.eye(len(self.modes)) - self.modes @ self.modes.T
        self.rigid = scipy.linalg.null_space(rows[:, np.unique(rows.indices)].toarray().T, rcond=1e-9)

    @cached_property
    def compliance(self) -> tuple[Floats, float]:
        """Of the feet among themselves, whatever the anchors, over its largest term; and that term, in mm/N."""
        own = self.straining @ self.anchored @ self.straining
        unit = max(own.max(), 1e-6 * self.anchored.max(), 1 / self.whole.stiffness.diagonal().max())
        return (own + own.T) / (2 * unit) + GIVE * self.rigid @ self.rigid.T, unit

    def solve(self, loading: FrameLoading, name: str) -> tuple[FrameSolution, Stance]:
        """Raises NotHeld if the frame tips or slides."""
        loads, unit = self._response(loading), self.compliance[1]
        force = max(loads.size, NOTABLE_MOTION * np.abs(loads.motion).max() / unit) or 1.0
        stance = Stance(self._problem(loads, force), self._problem(self._response(self._weight(name)), force), force)
        try:
            state = settle(stance.loaded)
        except Unsettled:
            raise self._unsettled(name) from None
        if state.lacking is not None:
            raise NotHeld(name, why_it_falls(self.model, stance, state))

        motion, forces = state.motion * force * unit, state.forces * force
        shift = self.free @ (self.modes.T @ (motion.ravel() - loads.motion - self.anchored @ forces.ravel()))
        is_still = np.column_stack([state.motion[:, 0], np.linalg.norm(state.motion[:, 1:], axis=1)]) < NOISE
        footing = Footing(forces * (state.forces[:, :1] > NOISE), motion * ~is_still[:, [0, 1, 1]])
        solution = solve_frame(self.whole, loading, name, footing, shift)
        misfit = np.abs(self.to_feet @ solution.node_displacement.ravel() - motion.ravel()).max()
        if misfit > MOST_MISFIT * max(force * unit, np.abs(motion).max()):
            raise self._unsettled(name)
        return solution, stance

    def tips_when_deflected(self, loading: FrameLoading, name: str, factor: float, growth: float) -> bool:
        """With `factor` on the loads other than weight, and every load moved by `growth` times its deflection."""
        weight = self._weight(name)
        raised = FrameLoading(
            factor * loading.nodal + (1 - factor) * weight.nodal,
            factor * loading.line + (1 - factor) * weight.line,
            factor * loading.strain,
            [
                (at, share * force)
                for share, its in ((factor, loading), (1 - factor, weight))
                for at, force in its.remote
            ],
            couples=None if loading.couples is None else factor * loading.couples,
        )
        solution, stance = self.solve(raised, name)
        stability = unanchored(self.model)
        moved = self.free.T @ (stability.to_mesh @ stability.deflection_forces(solution)) / stance.force
        return tips(replace(stance.loaded, unbalanced=stance.loaded.unbalanced - growth * moved))

    def _weight(self, name: str) -> FrameLoading:
        loads = self.model.case.loads_in(name)
        return loading_of(self.model, [load for load in loads if isinstance(load, Gravity | Mass)])

    def _response(self, loading: FrameLoading) -> _Response:
        whole = self.whole
        displacement = displaced(whole, loading.nodal, clamped_spans(whole, loading))[1]
        ends = clamped_spans(whole, replace(loading, strain=0 * loading.strain)).end_forces.ravel()
        work = self.free.T @ (whole.to_nodes.T @ loading.nodal.ravel() - whole.to_elements.T @ ends)
        return _Response(self.to_feet @ displacement, work, load_resultant(self.model, loading)[1])

    def _problem(self, loads: _Response, force: float) -> PointContacts:
        """The feet, and not the anchors, take what the loads leave unbalanced."""
        compliance, unit = self.compliance
        anchored = loads.motion - self.anchored @ self.modes @ loads.work
        forced = self.rigid.T @ (motion := self.straining @ anchored)
        # Where the feet have only GIVE, round-off in their motion would become a force.
        motion -= self.rigid @ (forced * (np.abs(forced) < NOISE * np.abs(anchored).max()))
        return PointContacts(
            compliance, self.modes, motion / (force * unit), loads.work / force, self.model.feet.friction
        )

    def _unsettled(self, name: str) -> AnalysisError:
        supports = quoted(self.model.case.supports[owner].name for owner in self.model.feet.owners)
        return AnalysisError(
            f'In load case "{name}" the feet on {supports} do not settle. The frame may be on the point of sliding, '
            "or wedged by its friction or by a support that moves: change the friction, or pin a foot."
        )
