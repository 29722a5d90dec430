"""A loaded solid's stability on one mesh: K + λ Kg, with Kg the stiffness that its stresses and loads add, in N/mm.

Kg has the geometric stiffness of the stresses, that of each remote force's lever, that of a follower pressure, and
that of the bolts and pins, without which a preload would seem to topple what it clamps.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.fem.patch import Patch, Traction
from fea.mesh.element import curvature_tensors, shape, shape_derivatives
from fea.solid import kernels
from fea.solid.contact import SolidContacts
from fea.solid.joint_state import JointState
from fea.solid.matrices import ConstrainedOperator, allowed, each_axis, eigen_residual, scalar_matrix
from fea.solid.model import SolidModel
from fea.solid.solution import SolidSolution
from fea.solve.eigen import Spectrum, buckling_factors
from fea.solve.linear import Solver
from fea.solve.stiffened import Unstable, solve_stiffened, unstable_shape

LARGEST_STRAIN = 0.3  # there are eigenvalues where the strain is of order 1, but those are not buckling


class SolidStability:
    """A pressure may be a weight, which keeps its direction, or a fluid's, which turns: the worse of the two counts."""

    def __init__(self, model: SolidModel, solver: Solver, solution: SolidSolution) -> None:
        solid, self.solver, self.solution = model.solid, solver, solution
        self.residual = eigen_residual(model)
        stresses = kernels.corner_stresses(solid.elements, solution.displacement, solution.loading.temperature_change)
        geometric = scalar_matrix(model, solver, stresses)
        if solid.ties and solution.field.ties:
            geometric = geometric + solid.ties.geometric_stiffness(solution.field.ties.nodal)
        sliding, arms = [], [_arm_stiffness(*arm) for arm in solution.loading.remote_loads]
        if model.contacts and model.fasteners and solution.joints:
            state = solution.joints.state
            sliding.append(_sliding_pressure(model.contacts, state))
            arms += [_arm_stiffness(*arm) for arm in model.fasteners.arms(state.forces)]
            arms += model.fasteners.strings(state.forces)

        def stiffening(rows: Floats) -> Floats:
            levers = [(turns.T @ (block @ (turns @ rows.T))).T for turns, block in arms]
            return sum(levers + [(each @ rows.T).T for each in sliding], each_axis(geometric, rows))

        ways: list[Callable[[Floats], Floats]] = [stiffening]
        if solution.loading.pressures:
            first, *others = (_turning_pressure(*each) for each in solution.loading.pressures)
            turning = sum(others, first)
            ways.append(lambda rows: stiffening(rows) + (turning @ rows.T).T)
        self.stiffness, self.geometric = (
            ConstrainedOperator(solver, solver.times),
            [ConstrainedOperator(solver, w) for w in ways],
        )
        strain = (np.abs(stresses).mean(axis=1).max(axis=1) / solid.elements.shear).max()
        self.limit = LARGEST_STRAIN / max(strain, 1e-300)

    def unstable_shape(self, factor: float) -> Floats | None:
        """A column that this multiple of the loads buckles, or None if there is none."""
        shapes = (unstable_shape(self.stiffness, each, self._precondition, factor) for each in self.geometric)
        return next((shape for shape in shapes if shape is not None), None)

    def factors(self, count: int, limit: float, start: Floats | None) -> Spectrum:
        """The lowest ones below `limit`. Finding none proves nothing."""
        search = partial(buckling_factors, count=count, limit=limit, start=start, residual=self.residual)
        spectra = (search(self.stiffness, each, self._precondition) for each in self.geometric)
        lowest, *others = sorted(spectra, key=lambda spectrum: spectrum.values.min(initial=np.inf))
        spare = [lowest.spare, *(shapes for its in others for shapes in (its.vectors, its.spare))]
        return allowed(self.solver, replace(lowest, spare=np.vstack([its.T for its in spare if its is not None]).T))

    def second_order_displacement(self, factor: float) -> Floats | None:
        """The displacement under `factor` times the loads, over that factor, with equilibrium on the deflected shape.

        It is u + d, with u the first-order displacement and (K + factor Kg) d = -factor Kg u. None if that is unstable.
        """
        displacement = self.solution.displacement.reshape(-1, 1)
        try:
            further = [
                solve_stiffened(self.stiffness, each, self._precondition, factor, displacement)
                for each in self.geometric
            ]
        except Unstable:
            return None
        return (displacement + max(further, key=lambda each: float(np.linalg.norm(each)))).reshape(-1, 3)

    def _precondition(self, columns: Floats) -> Floats:
        return self.solver.precondition(columns.T).T


def _turning_pressure(patch: Patch, traction: Traction) -> sp.csr_array:
    """The load stiffness of a pressure p that stays normal to its face: the derivative of ∫ p Nₐ (x,₁ × x,₂) dξ₁ dξ₂.

    Only its symmetric part is kept. On a closed wall there is no other.
    """
    barycentric, weights = patch.quadrature
    derivatives = shape_derivatives(barycentric)
    tangents = derivatives.swapaxes(1, 2) @ patch.mesh.points[patch.elements][:, None]
    pressures = -(traction(patch.points, patch.normals) * patch.normals).sum(axis=2) * weights / 2
    levers = np.einsum(
        "kq,qa,qbt,kqtd->kabd", pressures, patch.shapes, derivatives[..., ::-1] * [1, -1], tangents, optimize=True
    )
    blocks = np.cross(np.eye(3), levers[..., None, :])  # each gives the cross product with its lever
    dofs = 3 * patch.elements[..., None] + np.arange(3)
    rows, columns = np.broadcast_arrays(dofs[:, :, None, :, None], dofs[:, None, :, None, :])
    matrix = sp.csr_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(patch.mesh.points.size,) * 2)
    return (matrix + matrix.T) / 2


def _sliding_pressure(contacts: SolidContacts, state: JointState) -> sp.csr_array:
    """A face that slides by j over another, which is hollow by κ and tilts by ∇w, closes on it by j · ∇w + j κ j / 2.

    The pressure resists that. Without this term a loaded pin would seem to be unstable in spin.
    """
    mesh, rows = contacts.mesh, np.flatnonzero(state.slipping)
    nodes, places = mesh.boundary.triangles[contacts.triangles[rows]], contacts.points.places[rows]
    normals, other = contacts.normals[rows], mesh.points[nodes[:, 1]]
    hollow, on_floor = curvature_tensors(other), contacts.on_floor[rows, None, None]
    is_flat = np.array([seam.is_flat for seam in contacts.seams])[contacts.owners[rows], None, None]
    hollow = np.where(on_floor, -hollow * ~is_flat, hollow)
    along = np.eye(3) - normals[:, :, None] * normals[:, None]
    derivatives = shape_derivatives(places[:, 1]) * ~on_floor
    slopes = derivatives @ np.linalg.pinv(other.mT @ derivatives)  # of each shape function, along the face
    slides = (shape(places) * [[-1], [1]]).reshape(-1, 1, 12, 1) * along[:, :, None]
    tilts = np.pad(slopes.mT[..., None] * normals[:, None, None], ((0, 0), (0, 0), (6, 0), (0, 0)))
    closing = (contacts.weights * state.pressures)[rows, None, None] * (
        tilts.reshape(-1, 3, 36) + hollow @ slides.reshape(-1, 3, 36) / 2
    )
    dofs = (3 * nodes.reshape(-1, 1, 12, 1) + np.arange(3)).repeat(3, axis=1).ravel()
    first, second = (
        sp.csr_array((each.ravel(), dofs, 36 * np.arange(3 * len(rows) + 1)), shape=(3 * len(rows), mesh.dofs))
        for each in (slides, closing)
    )
    half = first.T @ second
    return sp.csr_array(half + half.T)


def _arm_stiffness(patch: Patch, traction: Traction, at: Floats) -> tuple[sp.csr_array, Floats]:
    """A force on an arm gains leverage as the arm turns: the patch's mean rotations, and the stiffness between them."""
    axes = patch.turning_axes
    products = patch.moment_of(traction(patch.points, patch.normals), at - patch.points)
    block = np.trace(products) * np.eye(3) - (products + products.T) / 2
    return patch.mean_displacements([(np.zeros(3), axis) for axis in axes]), axes @ block @ axes.T
