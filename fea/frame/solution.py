"""The static solution of a frame under one load case, and what follows from its displacements."""

from dataclasses import dataclass, field

import numpy as np

from fea.arrays import Floats, Ints, as_vector
from fea.case.frame import TOLERANCE
from fea.frame import element
from fea.frame.feet import Footing
from fea.frame.layout import Layout
from fea.frame.loading import FrameLoading
from fea.frame.mechanism import spin_of
from fea.frame.model import FrameModel
from fea.frame.restraints import IDLE
from fea.results.model import Equilibrium, Reaction


@dataclass(frozen=True)
class FrameSolution:
    loading: FrameLoading
    displacement: Floats  # (spans, power, 6), as polynomials in each span's axes
    force: Floats
    node_displacement: Floats  # (nodes, 6), in global axes
    through_links: Floats  # (nodes, 6): what each node passes to the links on it
    held: Floats  # (constraints, 6): what each exerts on its node
    reactions: dict[str, Reaction]
    equilibrium: Equilibrium
    strain_energy: float
    error: float  # the fraction of any result that may be round-off
    footing: Footing | None = None  # of a frame on contact supports
    slack: Ints = field(default_factory=lambda: np.empty(0, dtype=int))  # the tension-only members with no tension
    approximation: float = 0.0  # the fraction of any result that curved loads or second-order elements may leave

    @property
    def uncertainty(self) -> float:
        return 10 * self.error + self.approximation


def carry(forces: Floats, arms: Floats) -> Floats:
    """Forces and moments at the ends of arms, about the arms' roots."""
    return np.concatenate([forces[..., :3], forces[..., 3:] + np.cross(arms, forces[..., :3])], axis=-1)


def load_resultant(model: FrameModel, loading: FrameLoading) -> tuple[Floats, float]:
    """About the mean of the nodes, and the sum of the loads' sizes."""
    layout: Layout = model.layout
    lumped = np.array([[2, 1], [1, 2]]) / 6 @ loading.line * layout.length[:, None, None]
    forces = np.vstack([loading.nodal, np.pad(lumped.reshape(-1, 3), ((0, 0), (0, 3)))])
    if loading.couples is not None:
        forces[len(layout.points) :, 3:] = (loading.couples * layout.length[:, None, None] / 2).reshape(-1, 3)
    arms = np.vstack([layout.points, layout.points[layout.ends.ravel()]]) - layout.points.mean(axis=0)
    return carry(forces, arms).sum(axis=0), float(np.abs(forces * model.dofs.scale).sum())


def reactions_of(model: FrameModel, held: Floats, displacement: Floats, on_feet: Floats) -> dict[str, Reaction]:
    """`on_feet` is (feet, 6): what the floors exert."""
    points, owners = model.layout.points, np.array([constraint.owner for constraint in model.dofs.constraints])
    reactions = {}
    for owner, (support, nodes) in enumerate(zip(model.case.supports, model.restraints.nodes, strict=True)):
        if owner in model.restraints.springs:
            forces, where = -(model.restraints.springs[owner] * displacement)[nodes], nodes
        elif owner in model.feet.owners:
            forces, where = on_feet[model.feet.owners == owner], nodes
        else:
            forces, where = held[owners == owner], model.dofs.constraint_nodes[owners == owner]
        centre = points[nodes].mean(axis=0)
        force, moment = carry(forces, points[where] - centre).sum(axis=0).reshape(2, 3) + 0.0
        reactions[support.name] = Reaction(force=as_vector(force), moment=as_vector(moment), at=as_vector(centre))
    return reactions


def refuse_loaded_spins(model: FrameModel, spare: Floats, held: Floats, size: float, name: str) -> None:
    """A spin that was left out as harmless must have no load on it."""
    layout, spins = model.layout, model.free.spinning
    turning = np.zeros((len(layout.points), 6))
    stops = np.array([constraint.owner == IDLE for constraint in model.dofs.constraints], dtype=bool)
    np.add.at(turning, model.dofs.constraint_nodes[stops], held[stops])
    torques = turning.ravel() + spins @ (spins.T @ spare) * layout.size**2
    if np.abs(torques).max() > size * min(TOLERANCE, 1e-5 * layout.size):
        unit = torques[:, None] / np.abs(torques).max() / layout.size
        node, axes = spin_of(layout, unit)
        raise model.case.error(
            "support",
            f'The frame is a mechanism in load case "{name}": nothing keeps node "{node}" from turning '
            f"about {axes}, and the "
            "loads turn it. Hold that rotation with a support such as a drive, or remove a release",
        )


def strain_energy(model: FrameModel, force: Floats) -> float:
    forces = element.value_at(force, element.GAUSS)
    strains = forces @ model.compliance
    return float(np.einsum("g,n,ngi,ngi->", element.GAUSS_WEIGHTS, model.layout.length, strains, forces)) / 2
