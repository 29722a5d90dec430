"""A load case on the sheets of one mesh, as consistent nodal forces and moments. No load adds stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats, Ints
from fea.case import Case, loads
from fea.case.materials import Material
from fea.errors import InputError
from fea.fem.body_forces import Pulls, acceleration
from fea.fem.liquid import is_submerged, liquid_volumes
from fea.fem.patch import Patch, Traction, scaled_traction
from fea.fem.tractions import blaming, traction_of
from fea.frame.element import arm_stiffness, skew
from fea.mesh.element import shape_derivatives
from fea.mesh.sheets.fronts import TURNED, as_one_sheet
from fea.mesh.sheets.mesh import ShellMesh
from fea.mesh.sheets.meshed import MeshedSheets, SheetRegion
from fea.shell.patches import carrying, mean_motion, nodal, patch_of
from fea.shell.shell import Shell
from fea.solve.low_rank import LowRank
from fea.words import place


@dataclass(frozen=True)
class Applied:
    key: str  # of the entry behind it
    patch: Patch
    forces: Floats  # (elements, nodes, 6)
    pressure: Traction | None = None  # where a fluid exerts it
    at: Floats | None = None  # where it stands for a force at a distant point


@dataclass(frozen=True)
class ShellLoading:
    shell: Shell
    heat: Floats | None  # the multiple of each of the shell's expansions
    applied: list[Applied] = field(default_factory=list)

    @property
    def forces(self) -> Floats:
        """(nodes, 6), without those that stand in for expansion."""
        return sum(
            (nodal(each.patch, each.forces) for each in self.applied), np.zeros((len(self.shell.mesh.points), 6))
        )

    def on_cells(self, cells: Ints) -> Floats:
        """(cells, 6, 6): the part of `forces` that acts on these cells' faces."""
        mesh, found = self.shell.mesh, np.zeros((len(cells), 6, 6))
        for each in (its for its in self.applied if its.patch.is_surface):
            for row, own in zip(*_same_cells(mesh.cells[cells], each.patch.elements).nonzero(), strict=True):
                order = (mesh.cells[cells[row], :, None] == each.patch.elements[own]).argmax(axis=1)
                found[row] += each.forces[own, order]
        return found

    def stiffness(self) -> LowRank:
        """What they add to the geometric stiffness: a pressure follows the wall, and a distant force's arm turns."""
        size = self.shell.mesh.dofs
        whole = LowRank(sp.csr_array((size, size)))
        for each in self.applied:
            if each.pressure:
                whole += LowRank(_following(each.patch, each.pressure))
            if each.at is not None:
                arms = self.shell.mesh.points[each.patch.elements] - each.at
                held_back = arm_stiffness(each.forces[..., :3], arms).sum(axis=(0, 1))
                whole = whole.with_rows(mean_motion(each.patch, each.at)[3:], held_back)
        return whole


def shell_sum(loadings: Sequence[ShellLoading], factors: Floats) -> ShellLoading:
    terms = [(its, float(factor)) for its, factor in zip(loadings, factors, strict=True) if factor]
    heats = [factor * its.heat for its, factor in terms if its.heat is not None]
    applied = [
        replace(each, forces=factor * each.forces, pressure=each.pressure and scaled_traction(each.pressure, factor))
        for its, factor in terms
        for each in its.applied
    ]
    return ShellLoading(loadings[0].shell, np.sum(heats, axis=0) if heats else None, applied)


def _same_cells(first: Ints, second: Ints) -> sp.csr_array:
    """Two cells are one if they have the same middle nodes."""
    count = max(first.max(), second.max()) + 1
    a, b = (
        sp.csr_array(
            (np.ones(3 * len(each)), (np.arange(len(each)).repeat(3), each[:, 3:].ravel())), (len(each), count)
        )
        for each in (first, second)
    )
    return a @ b.T > 2


def _following(patch: Patch, pressure: Traction) -> sp.csr_array:
    """The symmetric part of ∫ p v · (u,₁ × a₂ + a₁ × u,₂), which is all of it where the edges are held."""
    barycentric, weights = patch.quadrature
    derivatives = shape_derivatives(barycentric)
    tangents = skew(derivatives.mT @ patch.mesh.points[patch.elements][:, None])
    pressures = -np.vecdot(pressure(patch.points, patch.normals), patch.normals) * weights / 2
    turned = np.stack([-tangents[:, :, 1], tangents[:, :, 0]], axis=2)
    blocks = np.einsum("kq,qa,qbs,kqsij->kaibj", pressures, patch.shapes, derivatives, turned, optimize=True)
    dofs = (6 * patch.elements[:, :, None] + np.arange(3)).reshape(-1, 18)
    places = np.repeat(dofs, 18, axis=1).ravel(), np.tile(dofs, 18).ravel()
    matrix = sp.csr_array((blocks.ravel(), places), shape=(2 * patch.mesh.points.size,) * 2)
    return sp.csr_array(matrix + matrix.T) / 2


def expansions(case: Case, mesh: ShellMesh, materials: Sequence[Material]) -> dict[str, Floats]:
    """(cells, 6, 2) for each heated load case: the free strain on the front and on the back."""
    found: dict[str, Floats] = {}
    for name in case.static_load_cases:
        for load in (each for each in case.loads_in(name) if isinstance(each, loads.Thermal)):
            depths = mesh.normals[:, :, None] * np.multiply.outer(mesh.walls.thickness, [0.5, -0.5])[:, None, :, None]
            with blaming(case, load.key):
                changes = load.change((mesh.coordinates[:, :, None] + depths).reshape(-1, 3)).reshape(-1, 6, 2)
            rates = np.array([material.thermal_expansion for material in materials])[mesh.walls.parts]
            found[name] = found.get(name, 0) + rates[:, None, None] * changes
    return found


def loading_of(
    case: Case, entries: Sequence[loads.Load], meshed: MeshedSheets, shell: Shell, heat: Floats | None
) -> ShellLoading:
    pulls = tuple(load for load in entries if isinstance(load, loads.Gravity | loads.Centrifugal))
    loading = ShellLoading(shell, heat)
    if pulls:
        weights = shell.whole.shapes.T @ (shell.masses[..., None] * acceleration(pulls, shell.whole.points))
        loading.applied.append(Applied(pulls[0].key, shell.whole, without_moments(weights)))
    for load in entries:
        if hasattr(load, "on"):
            region = meshed.select(case, load.key, load.on)
            with blaming(case, load.key):
                whole = loaded_patch(load, region, shell.mesh, pulls)
                pieces = whole.pieces() if getattr(load, "each", False) else [whole]
                loading.applied.extend(_applied(load, patch, pulls) for patch in pieces)
    return loading


def without_moments(forces: Floats) -> Floats:
    return np.pad(forces, ((0, 0), (0, 0), (0, 3)))


def loaded_patch(load: loads.Load, region: SheetRegion, mesh: ShellMesh, others: Sequence[loads.Load] = ()) -> Patch:
    """Its normals point into any fluid. A liquid lies on whichever face of the sheets holds it up."""
    patch = patch_of(mesh, region)
    if not isinstance(load, loads.Pressure | loads.Liquid):
        return patch
    if not patch.is_surface:
        raise InputError("it needs a face to act on, and this region is an edge or a vertex.")
    turned, groups, nodes = as_one_sheet(mesh, region.cells(mesh))
    branches = mesh.points[nodes]
    if isinstance(load, loads.Liquid):
        volumes = np.bincount(groups, liquid_volumes(load, patch, others) * np.where(turned, -1, 1))
        turned ^= volumes[groups] < -1e-6 * patch.size * mesh.extent
        branches = branches[is_submerged(load, branches, others)]
    if len(branches):
        raise InputError(
            f"three of its faces meet at {place(branches[0])}, so the side that it presses on is unclear. Give each "
            "compartment its own load, and leave out ribs and baffles that have the same pressure on both faces."
        )
    return replace(patch, elements=np.where(turned[:, None], patch.elements[:, TURNED], patch.elements))


def _applied(load: loads.Load, patch: Patch, pulls: Pulls) -> Applied:
    match load:
        case loads.MomentLoad():
            return Applied(load.key, patch, carrying(patch, np.zeros(3), np.array(load.moment)))
        case loads.Remote() | loads.Mass() if load.at is not None:
            at = np.array(load.at)
            force = np.array(load.force) if isinstance(load, loads.Remote) else load.mass * acceleration(pulls, at)
            return Applied(load.key, patch, carrying(patch, force, np.cross(at - patch.centre, force)), at=at)
        case loads.Distributed():
            if patch.elements.shape[1] != 3:
                raise InputError(
                    'it acts along edges, and this region is not one. On a face, use "force" or "pressure".'
                )
            values = load.at(patch.points.reshape(-1, 3)).reshape(patch.points.shape)
            return Applied(load.key, patch, without_moments(patch.element_forces(lambda points, normals: values)))
    traction = traction_of(load, patch, pulls)
    pressure = traction if isinstance(load, loads.Pressure | loads.Liquid) else None
    return Applied(load.key, patch, without_moments(patch.element_forces(traction)), pressure)
