"""The mass of a solid and of what it carries, in tonnes: for its natural frequencies and its inertia."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.case.loads import Liquid, Load, Mass
from fea.fem.forces import resultant
from fea.fem.liquid import liquid_mass
from fea.fem.patch import Patch
from fea.fem.tractions import blaming
from fea.mesh.element import TETRAHEDRON_4, shape
from fea.solid.loads import SolidLoading
from fea.solid.matrices import each_axis, scalar_matrix
from fea.solid.model import SolidModel
from fea.solid.shared_mass import SharedMass
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.linear import Solver


@dataclass(frozen=True)
class _CarriedBody:
    """A mass at a point. Each patch that carries it has rows, whose sum gives its translation and its rotation."""

    load: Mass
    carriers: list[tuple[Patch, sp.csr_array]]

    @property
    def rows(self) -> sp.csr_array:
        return sum((rows for _, rows in self.carriers[1:]), self.carriers[0][1])

    def momenta(self, columns: Floats) -> Floats:
        return np.array([self.load.mass] * 3 + list(self.load.inertia))[:, None] * (self.rows @ columns)


class SolidMass:
    """The consistent mass M = ∫ ρ Nᵀ N dV, with that of the `mass` and `liquid` loads among `loads`."""

    def __init__(self, model: SolidModel, solver: Solver, loads: Iterable[Load]) -> None:
        self.model, self.matrix = model, scalar_matrix(model, solver, np.zeros((0, 4, 6)))
        self.bodies: list[_CarriedBody] = []
        self.spread: list[tuple[str, Patch, Floats]] = []  # with the mass at each of its points
        for load in (each for each in loads if isinstance(each, Mass | Liquid)):
            if isinstance(load, SharedMass):
                shares = [(self._patch(load, (name,)), place, share) for name, place, share in load.shares]
                self.bodies.append(_CarriedBody(load, [(each[0], _work_of(*each)) for each in shares]))
                continue
            patch = self._patch(load, load.on)
            with blaming(model.case, load.key):
                if isinstance(load, Liquid):
                    self.spread.append((load.key, patch, liquid_mass(load, patch, model.case.loads)))
                elif load.at is None:
                    self.spread.append((load.key, patch, load.mass * patch.weights / patch.size))
                else:  # it follows the patch's mean translation and rotation
                    whole = np.diag([1.0] * 3 + [float(each > 0) for each in load.inertia])
                    self.bodies.append(_CarriedBody(load, [(patch, _work_of(patch, np.array(load.at), whole))]))
        for _, patch, masses in self.spread:
            self.matrix = self.matrix + patch.mass_matrix(masses)

    def _patch(self, load: Load, names: tuple[str, ...]) -> Patch:
        selection = self.model.meshed.select(self.model.case, load.key, names)
        with blaming(self.model.case, load.key):
            return Patch.of(self.model.solid.mesh, selection)

    def times(self, rows: Floats) -> Floats:
        return sum(((body.rows.T @ body.momenta(rows.T)).T for body in self.bodies), each_axis(self.matrix, rows))

    def inertia(self, acceleration: Floats) -> SolidLoading:
        """The mass times a vector. What is carried presses with a linear traction, which has its resultant."""
        points, pull = self.model.solid.mesh.points, acceleration.reshape(-1, 3)
        carried = [(key, patch, patch.mass_matrix(masses) @ pull) for key, patch, masses in self.spread]
        for body in self.bodies:
            momentum = body.momenta(acceleration[:, None])
            carried += [(body.load.key, patch, (rows.T @ momentum).reshape(-1, 3)) for patch, rows in body.carriers]
        tractions, rest = [], np.zeros(points.shape)
        for _, patch, forces in carried:
            force, moment = resultant(points, forces, patch.centre)
            tractions.append((patch, patch.spread(force, patch.turning_axes.T @ (patch.turning_axes @ moment))))
            rest += forces - patch.nodal_forces(tractions[-1][1])
        keys = [key for key, _, _ in carried]
        return SolidLoading(self.model.solid, tractions, keys, (), np.zeros(len(points)), [], [], [], pull, rest)

    def particles(self) -> MassPoints:
        solid, (places, weights) = self.model.solid, TETRAHEDRON_4
        masses = np.outer(solid.volumes * solid.elements.density, weights)
        groups = [MassPoints.of_continuum(masses, solid.mesh.points, solid.mesh.cells, shape(places))]
        groups += [
            MassPoints.of_continuum(own, solid.mesh.points, its.elements, its.shapes) for _, its, own in self.spread
        ]
        groups += [
            MassPoints.of_body(its.load.mass, its.load.at or (), its.load.inertia, its.rows) for its in self.bodies
        ]
        return MassPoints.joined(groups)


def _work_of(patch: Patch, place: Floats, share: Floats) -> sp.csr_array:
    """A row for each column of `share`, which is a force and a moment at `place`."""
    return patch.mean_displacements(
        [(each[:3], each[3:] + np.cross(place - patch.centre, each[:3])) for each in share.T]
    )
