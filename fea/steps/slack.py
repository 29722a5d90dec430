"""Tension-only members: each takes up as much slack as leaves it with no compression.

With the slack e as a free shortening, the rods' forces are n + A e. The answer has e ≥ 0 and n + A e ≥ 0,
with one of the two zero in each rod. That is the least of a convex energy, so it needs no first guess and cannot cycle.
"""

from dataclasses import replace

import numpy as np
import scipy

from fea.arrays import Floats
from fea.errors import NotHeld
from fea.frame.element import value_at
from fea.frame.loading import FrameLoading
from fea.frame.mesh import BeamMesh
from fea.frame.solution import FrameSolution
from fea.steps.static import clamped_spans, displaced, solve_frame
from fea.words import quoted

GIVE = 1e-9  # of a rod's stiffness: enough to share the slack evenly where the frame could lean either way
NO_FORCE = 1e-6  # of the largest force
STATIONS = np.linspace(0, 1, 5)


class TensionOnly:
    """A frame's solver, with or without such members."""

    def __init__(self, whole: BeamMesh) -> None:
        self.whole, model, layout = whole, whole.model, whole.model.layout
        self.rods = np.flatnonzero([member.tension_only for member in layout.geometry.members])
        self.spans = layout.member == self.rods[:, None]
        lengths = self.spans @ layout.length
        stiffness = 1 / (self.spans @ (model.compliance[:, 0, 0] * layout.length))
        self.scale = np.sqrt(stiffness)  # in these units, A lies between 0 and 1
        self.strains = -(self.spans / (lengths * self.scale)[:, None])
        if len(self.rods):
            none = FrameLoading(np.zeros((len(layout.points), 6)), np.zeros((len(layout.member), 2, 3)), self._none)
            forces = [self._start_forces(self._slackened(none, each)) for each in np.eye(len(self.rods))]
            influence = np.array(forces) - self._start_forces(none)
            values, vectors = np.linalg.eigh((influence + influence.T) / 2)
            self.root = np.sqrt(values.clip(min=0) + GIVE)[:, None] * vectors.T

    def solve(self, loading: FrameLoading, name: str, further: Floats | None = None) -> FrameSolution:
        """`further` is section forces that will be added to the answer's. Raises NotHeld if only a push would do."""
        taut = solve_frame(self.whole, loading, name)
        if not len(self.rods):
            return taut
        further = 0 * taut.force if further is None else further
        forces, slack = self._least_forces(taut.force + further) / self.scale, np.zeros(len(self.rods))
        for _ in range(3):  # each pass takes out what GIVE added in the last
            slack = scipy.optimize.nnls(
                self.root, np.linalg.solve(self.root.T, GIVE * slack - forces), maxiter=100 * len(slack)
            )[0]
        noise = NO_FORCE * np.abs(value_at(taut.force, STATIONS) * self.whole.model.dofs.scale).max()
        pushed = (forces + self.root.T @ self.root @ slack - GIVE * slack) * self.scale < -noise
        if pushed.any():
            names = quoted(self.whole.model.layout.member_names[rod] for rod in self.rods[pushed])
            raise NotHeld(name, f"The frame cannot stand: {names} would have to push. Add a brace the other way.")
        solution = solve_frame(self.whole, self._slackened(loading, slack), name)
        return replace(solution, slack=self.rods[self._least_forces(solution.force + further) <= noise])

    def unpushed(self, force: Floats) -> Floats:
        """These section forces, less any compression in the rods."""
        force = force.copy()
        force[:, 0, 0] -= self._least_forces(force).clip(max=0) @ self.spans
        return force

    @property
    def _none(self) -> Floats:
        return np.zeros((self.spans.shape[1], *self.whole.shapes.force.shape[1:3]))

    def _slackened(self, loading: FrameLoading, slack: Floats) -> FrameLoading:
        strain = loading.strain.copy()
        strain[:, 0, 0] += slack @ self.strains
        return replace(loading, strain=strain)

    def _start_forces(self, loading: FrameLoading) -> Floats:
        force = displaced(self.whole, loading.nodal, clamped_spans(self.whole, loading))[0].force
        return force[self.spans.argmax(axis=1), 0, 0, 0] / self.scale

    def _least_forces(self, force: Floats) -> Floats:
        """Along each rod. One that slopes hangs its weight from its upper end."""
        return np.where(self.spans, value_at(force, STATIONS)[..., 0].min(axis=1), np.inf).min(axis=1)
