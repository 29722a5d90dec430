"""Natural frequencies, in Hz: (K − ω² M) x = 0, with no damping and no stiffening by the loads."""

import numpy as np

from fea.arrays import Floats
from fea.frame.loading import Masses
from fea.frame.mass import mass_matrix
from fea.frame.mesh import BeamMesh
from fea.solid.mass import SolidMass
from fea.solid.matrices import ConstrainedOperator, allowed, eigen_residual
from fea.solid.model import SolidModel
from fea.solve.eigen import Spectrum, natural_frequencies
from fea.solve.linear import Solver


def solid_modes(model: SolidModel, solver: Solver, start: Floats | None) -> Spectrum:
    """`start` and the shapes are columns. A body that is free to move has its rigid-body modes first, at 0 Hz."""
    rigid = model.rigid_modes
    spectrum = natural_frequencies(
        ConstrainedOperator(solver, solver.times),
        ConstrainedOperator(solver, SolidMass(model, solver, model.case.loads).times),
        lambda columns: solver.precondition(columns.T).T,
        model.case.analysis.modes,
        rigid=solver.subspace.allowed(rigid.shapes(model.solid.mesh)).T if solver.constraints.floating else None,
        start=start,
        residual=eigen_residual(model),
    )
    return allowed(solver, spectrum)


def frame_modes(mesh: BeamMesh, masses: Masses, count: int) -> Spectrum:
    model, layout = mesh.model, mesh.model.layout
    if not mesh.size:
        return Spectrum.empty(0)

    free = mesh.free_modes
    # A spin counts as a mode only where it is one of the six of a wholly unsupported bar.
    shown = free.shape[1] if not model.case.supports and not layout.released.any() else model.free.moving.shape[1]
    mass, (rigid, ignored) = mass_matrix(mesh, masses), np.hsplit(free, [shown])
    return natural_frequencies(mesh.stiffness, mass, mesh.solve, count, rigid=rigid, ignored=ignored)
