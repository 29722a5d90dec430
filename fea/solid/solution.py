"""The static solution of a solid under one load case."""

from dataclasses import dataclass, replace

import numpy as np

from fea.arrays import Floats
from fea.case.supports import Floor
from fea.fem.calibration import NO_STRESS
from fea.fem.patch import Patch, Traction
from fea.fem.tensors import von_mises
from fea.solid.free_motions import FreeMotions
from fea.solid.joint_state import JointState
from fea.solid.loads import SolidLoading
from fea.solid.model import SolidModel
from fea.solid.stress import StressField, recover
from fea.solid.surface import SurfaceFit


@dataclass(frozen=True)
class JointSolution:
    state: JointState
    free: FreeMotions
    fitted: JointState | None  # under the fits and preloads alone, if there are any
    factored: JointState | None  # under the required safety factor times the loads, if bolts are preloaded
    overloads: list[tuple[float, Floats]]  # the springs' forces under multiples of the loads, about where a bolt yields
    added: StressField | None  # what the loads add to the stress of preloaded bolts

    @property
    def has_friction_rim(self) -> bool:
        """Whether faces with friction are pressed in some places, and open in others."""
        pressed = self.state.pressed[self.free.contacts.frictions > 0]
        return bool(pressed.any() and not pressed.all())


@dataclass(frozen=True)
class SolidSolution:
    loading: SolidLoading
    displacement: Floats  # (nodes, 3)
    reactions: list[Floats]  # (nodes, 3) for each support
    field: StressField
    noise: float  # a stress below this is round-off
    joints: JointSolution | None = None
    factored: "SolidSolution | None" = None  # of `joints.factored`

    @property
    def is_stressed(self) -> bool:
        return bool(von_mises(self.field.stress).max() > self.noise)

    @property
    def tractions(self) -> list[tuple[Patch, Traction]]:
        """Those of the loads and of the fasteners."""
        return self.loading.tractions + (self.joints.state.seat_tractions if self.joints else [])

    def moved_to(self, model: SolidModel, displacement: Floats) -> "SolidSolution":
        """The same loads and reactions, with the stress of another displacement."""
        if not (joints := self.joints):
            return Recovery(model).solution(self.loading, displacement, self.reactions)
        state = replace(joints.state, displacement=displacement.ravel())
        return _with_joints(model, self.loading, self.reactions, replace(joints, state=state))


class Recovery:
    """From displacements to stresses, for every load case of one model, or for one state of its joints."""

    def __init__(self, model: SolidModel, state: JointState | None = None) -> None:
        holding = (each for each in model.restraints.constraints if not isinstance(each.support, Floor))
        unknown = np.isin(model.solid.mesh.boundary.faces, [face for each in holding for face in each.selection.faces])
        if model.contacts and state:
            unknown[model.contacts.triangles_of(state.pressed)] = True
        self.model, self.surface = model, SurfaceFit(model.solid, unknown)

    def field(self, loading: SolidLoading, displacement: Floats) -> StressField:
        recovered = recover(self.model.solid, displacement, loading.temperature_change)
        return self.surface.improved(recovered, displacement, loading)

    def solution(self, loading: SolidLoading, displacement: Floats, reactions: list[Floats]) -> SolidSolution:
        solid = self.model.solid
        # A body that expands or is moved freely has no stress, but for round-off in proportion to that strain.
        thermal = np.abs(loading.temperature_change).max() * np.abs(solid.by_part("thermal_expansion")).max()
        imposed = 1e-3 * np.abs(self.model.restraints.prescribed).max() / solid.mesh.extent
        noise = NO_STRESS * solid.by_part("youngs_modulus").max() * (thermal + imposed)
        return SolidSolution(loading, displacement, reactions, self.field(loading, displacement), float(noise))


def jointed_solution(
    model: SolidModel, loading: SolidLoading, reactions: list[Floats], joints: JointSolution
) -> SolidSolution:
    """`reactions` lack those of the floors, which are their own push and the pull of the bolts that end in them."""
    contacts, fasteners, state = model.contacts, model.fasteners, joints.state
    assert contacts and fasteners
    for number, seam in enumerate(contacts.seams):
        if seam.name and seam.support is not None:
            springs = [
                spring for its in fasteners.fasteners if its.shank.floor == seam.support for spring in its.springs
            ]
            pulls = (fasteners.rows[springs].T @ state.forces[springs]).reshape(-1, 3)
            reactions[seam.support] = (
                -contacts.summed(state.nodal, contacts.pairs_of(contacts.owners == number)) - pulls
            )
    return _with_joints(model, loading, reactions, joints)


def _with_joints(
    model: SolidModel, loading: SolidLoading, reactions: list[Floats], joints: JointSolution
) -> SolidSolution:
    contacts, fasteners, state = model.contacts, model.fasteners, joints.state
    assert contacts and fasteners
    recovery, displacement = Recovery(model, state), state.displacement.reshape(-1, 3)
    acting = replace(loading, tractions=loading.tractions + state.seat_tractions)
    solution = recovery.solution(acting, displacement, reactions)
    # What the host's stress fails to carry is an error too.
    squares = contacts.weights * contacts.softness * (state.mismatches**2).sum(axis=1)
    errors = np.bincount(contacts.elements.cells[contacts.points.pairs, 0], squares, len(solution.field.errors))
    if joints.fitted and fasteners.preloads.any():
        tractions = acting.tractions + fasteners.tractions(joints.fitted.forces, sign=-1)
        change = displacement - joints.fitted.displacement.reshape(-1, 3)
        joints = replace(joints, added=recovery.field(replace(loading, tractions=tractions), change))
    missed = np.maximum(solution.field.stress_error, contacts.unresolved(state.pressures)[model.solid.node_of])
    field = replace(solution.field, errors=solution.field.errors + errors, stress_error=missed)
    return replace(solution, loading=loading, field=field, joints=joints)
