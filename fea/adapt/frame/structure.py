"""A frame on one mesh, as the work on its motion sees it."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.case.loads import Load
from fea.case.supports import Spring
from fea.frame.element import value_at
from fea.frame.loading import FrameLoading, Masses, loading_of, masses_in
from fea.frame.mass import frame_particles, inertia_loadings, mass_matrix, refuse_swinging_masses
from fea.frame.mesh import BeamMesh
from fea.frame.model import FrameModel
from fea.frame.solution import FrameSolution, carry, load_resultant
from fea.frame.stability import FrameStability
from fea.solve.cholesky import NotPositiveDefinite, factorise_if_definite
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.dynamics.ritz import Pencil
from fea.solve.eigen import Spectrum, natural_frequencies
from fea.steps.static import clamped_spans


class FrameStructure:
    def __init__(self, mesh: BeamMesh, loads: Sequence[Load]) -> None:
        self.mesh, self.model, self.masses = mesh, mesh.model, masses_in(mesh.model, loads)
        refuse_swinging_masses(self.model, self.masses)

    @cached_property
    def pencil(self) -> Pencil:
        mesh = self.mesh
        return Pencil(mesh.stiffness, mass_matrix(mesh, self.masses), mesh.solve, frame_mounts(mesh), mesh.free_modes)

    @property
    def centres(self) -> Floats:
        return np.reshape(
            [self.model.layout.points[nodes].mean(axis=0) for nodes in self.model.restraints.nodes], (-1, 3)
        )

    def statics(self, load_cases: list[str]) -> tuple[Floats, Floats]:
        """The mesh must have one element a span."""
        mesh, loadings = self.mesh, [loading_of(self.model, self.model.case.loads_in(name)) for name in load_cases]
        forces = [
            mesh.to_nodes.T @ each.nodal.ravel() - mesh.to_elements.T @ clamped_spans(mesh, each).end_forces.ravel()
            for each in loadings
        ]
        return mesh.solve(np.transpose(forces)), frame_resultants(mesh, loadings)

    def momenta(self, vectors: Floats) -> Floats:
        return frame_resultants(self.mesh, inertia_loadings(self.mesh, self.masses, vectors))

    def moved(self, vectors: Floats) -> Floats:
        return frame_moved(self.mesh, vectors)

    @cached_property
    def _stability(self) -> FrameStability:
        return FrameStability(self.mesh)

    def geometric(self, solution: FrameSolution) -> sp.csr_array | None:
        """Open sections do not warp here, as in the modes."""
        if not solution.force.any():
            return None
        return sp.csr_array(self._stability.to_mesh @ self._stability.geometric(solution) @ self._stability.to_mesh.T)

    def stiffened_modes(self, geometric: sp.csr_array, count: int, start: Floats | None) -> Spectrum | None:
        mesh, stiffness = self.mesh, self.mesh.stiffness + geometric
        try:
            inverse = factorise_if_definite(mesh.anchored(stiffness))
        except NotPositiveDefinite:
            return None

        def solve(loads: Floats) -> Floats:
            unknowns = np.zeros_like(loads)
            unknowns[mesh.loose] = inverse(loads[mesh.loose])
            return unknowns

        return natural_frequencies(stiffness, self.pencil.mass, solve, count, ignored=mesh.free_modes)

    def energy_errors(self, vector: Floats) -> Floats:
        """Only the change from mesh to mesh shows them."""
        return np.zeros(1)

    def particles(self) -> MassPoints:
        return frame_particles(self.mesh, self.masses)


def _springs(model: FrameModel) -> Iterator[tuple[Floats, float]]:
    """Of each mount: its stiffness by node, and its damping."""
    for owner, springs in model.restraints.springs.items():
        assert isinstance(support := model.case.supports[owner], Spring)
        yield springs, support.damping_in(model.case.analysis.damping)


def frame_mounts(mesh: BeamMesh) -> list[tuple[sp.csr_array, float]]:
    return [(mesh.to_nodes.T @ sp.diags_array(its.ravel()) @ mesh.to_nodes, own) for its, own in _springs(mesh.model)]


def dynamic_loadings(mesh: BeamMesh, masses: Masses, accelerations: Floats, rates: Floats) -> list[FrameLoading]:
    """Of each column: its inertia, and the force of the mounts' dampers."""
    found, dampers = (
        inertia_loadings(mesh, masses, accelerations),
        sum(2 * own * its for its, own in _springs(mesh.model)),
    )
    for loading, rate in zip(found, (mesh.to_nodes @ rates).T, strict=True):
        loading.nodal[:] -= dampers * rate.reshape(-1, 6)
    return found


def frame_resultants(mesh: BeamMesh, loadings: Sequence[FrameLoading]) -> Floats:
    centre = mesh.model.layout.points.mean(axis=0)
    return np.transpose([carry(load_resultant(mesh.model, each)[0], centre) for each in loadings])


def frame_moved(mesh: BeamMesh, vectors: Floats) -> Floats:
    """At the ends and the middle of each element."""
    shapes = mesh.model.layout.axes.mT[:, None] @ value_at(mesh.shapes.displacement, np.linspace(0, 1, 3))[:, :, :3]
    ends = (mesh.to_elements @ vectors).reshape(len(mesh.span), 1, 12, vectors.shape[1])
    return (shapes[mesh.span] @ ends).reshape(3 * len(mesh.span), 3, vectors.shape[1])
