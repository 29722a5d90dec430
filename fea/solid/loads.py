"""A load case as tractions, body forces and temperature changes on one mesh.

A traction t, in MPa on a face, gives the consistent nodal forces fₐ = ∫ Nₐ t dA. No load adds stiffness.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from fea.arrays import Floats
from fea.case import Case, loads
from fea.errors import InputError
from fea.fem.body_forces import Pulls, acceleration
from fea.fem.forces import summed_at
from fea.fem.patch import Patch, Traction, scaled_traction
from fea.fem.tractions import blaming, traction_of
from fea.mesh.meshed import MeshedGeometry
from fea.solid.kernels import cell_forces
from fea.solid.keys import key_of, key_tractions
from fea.solid.shared_mass import with_weights
from fea.solid.solid import Solid


@dataclass(frozen=True)
class SolidLoading:
    solid: Solid
    tractions: list[tuple[Patch, Traction]]
    keys: list[str]  # the entry of the case behind each traction
    fields: Pulls
    temperature_change: Floats  # the change of temperature at each node
    remote_loads: list[tuple[Patch, Traction, Floats]]  # those tractions that stand for a force at a distant point
    pressures: list[tuple[Patch, Traction]]  # those of the tractions that a fluid may exert
    masses: list[tuple[Patch, Traction]]  # the part of the tractions that is the weight of a `mass` or a `liquid`
    inertia: Floats | None = None  # by node: a further body force for each unit of mass
    nodal: Floats | float = 0.0  # what the tractions leave of the inertia of carried masses

    def times(self, factor: float) -> "SolidLoading":
        def scaled(entries: list[Any]) -> list[Any]:
            return [(patch, scaled_traction(its, factor), *rest) for patch, its, *rest in entries]

        return replace(
            self,
            **{name: scaled(getattr(self, name)) for name in ("tractions", "remote_loads", "pressures", "masses")},  # type: ignore[arg-type]
            fields=tuple(each.times(factor) for each in self.fields),
            temperature_change=factor * self.temperature_change,
            inertia=None if self.inertia is None else factor * self.inertia,
            nodal=factor * self.nodal,
        )

    @property
    def pull(self) -> Floats:
        """By node: the whole body force for each unit of mass."""
        steady = acceleration(self.fields, self.solid.mesh.points)
        return steady if self.inertia is None else steady + self.inertia

    @cached_property
    def surface_forces(self) -> Floats:
        none = np.zeros(self.solid.mesh.points.shape) + self.nodal
        return sum((patch.nodal_forces(traction) for patch, traction in self.tractions), none)

    @cached_property
    def forces(self) -> Floats:
        """All the nodal forces, with those that stand in for thermal expansion."""
        mesh = self.solid.mesh
        if not self.fields and self.inertia is None and not self.temperature_change.any():
            return self.surface_forces
        still = np.zeros(mesh.points.shape)
        holding = cell_forces(self.solid.elements, still, self.temperature_change, self.pull)
        forces = self.surface_forces - summed_at(mesh.cells, holding, len(still))
        if (ties := self.solid.ties) and self.temperature_change.any():
            forces -= summed_at(ties.elements.nodes, ties.forces(still, self.temperature_change).nodal, len(still))
        return forces

    @cached_property
    def weight(self) -> Floats:
        """The part of `forces` that is due to gravity."""
        mesh = self.solid.mesh
        still, pull = np.zeros(mesh.points.shape), acceleration(_gravity(self.fields), mesh.points)
        holding = cell_forces(self.solid.elements, still, 0 * self.temperature_change, pull)
        own = -summed_at(mesh.cells, holding, len(still))
        return sum((patch.nodal_forces(traction) for patch, traction in self.masses), own)


def solid_sum(loadings: Sequence[SolidLoading], factors: Floats) -> SolidLoading:
    """A spin must have a factor of 1."""
    terms = [(its, float(factor)) for its, factor in zip(loadings, factors, strict=True) if factor]

    def scaled(key: str) -> list[Any]:
        return [
            (patch, scaled_traction(traction, factor), *rest)
            for its, factor in terms
            for patch, traction, *rest in getattr(its, key)
        ]

    none = np.zeros(loadings[0].solid.mesh.points.shape)
    return SolidLoading(
        loadings[0].solid,
        scaled("tractions"),
        [key for its, _ in terms for key in its.keys],
        tuple(field.times(factor) for its, factor in terms for field in its.fields),
        sum((factor * its.temperature_change for its, factor in terms), none[:, 0].copy()),
        scaled("remote_loads"),
        scaled("pressures"),
        scaled("masses"),
        sum((factor * its.inertia for its, factor in terms if its.inertia is not None), none),
        sum(factor * its.nodal for its, factor in terms),
    )


def _gravity(fields: Pulls) -> tuple[loads.Gravity, ...]:
    return tuple(field for field in fields if isinstance(field, loads.Gravity))


def loading_of(case: Case, load_case: str, meshed: MeshedGeometry, solid: Solid) -> SolidLoading:
    entries, mesh = with_weights(case.loads_in(load_case)), solid.mesh
    fields = tuple(load for load in entries if isinstance(load, loads.Gravity | loads.Centrifugal))
    temperature_change = np.zeros(len(mesh.points))
    tractions, keys, remote_loads, pressures, masses = [], [], [], [], []
    for load in entries:
        if isinstance(load, loads.Thermal):
            with blaming(case, load.key):
                _require(solid, "thermal_expansion")
                temperature_change += load.change(mesh.points)
        elif isinstance(load, loads.KeyLoad):
            selection = meshed.select(case, load.key, load.on)
            with blaming(case, load.key):
                for each in key_tractions(key_of(load, selection, meshed), mesh):
                    tractions.append(each)
                    keys.append(load.key)
        elif not isinstance(load, loads.Gravity | loads.Centrifugal):
            selection = meshed.select(case, load.key, load.on)
            with blaming(case, load.key):
                whole = Patch.of(mesh, selection)
                for patch in whole.pieces() if isinstance(load, loads.ForceLoad) and load.each else [whole]:
                    tractions.append((patch, traction_of(load, patch, fields)))
                    keys.append(load.key)
            if isinstance(load, loads.Remote | loads.Mass) and load.at is not None:
                remote_loads.append((*tractions[-1], np.array(load.at)))
            if isinstance(load, loads.Mass | loads.Liquid):
                masses.append((whole, traction_of(load, whole, _gravity(fields))))
            if isinstance(load, loads.Pressure | loads.Liquid):
                pressures.append(tractions[-1])
    return SolidLoading(solid, tractions, keys, fields, temperature_change, remote_loads, pressures, masses)


def _require(solid: Solid, name: str) -> None:
    for part, material in zip(solid.mesh.part_names, solid.materials, strict=True):
        if getattr(material, name) is None:
            raise InputError(f"it needs the {name} of '{material.name}', the material of part '{part}'. Add it.")
