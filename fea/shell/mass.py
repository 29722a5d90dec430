"""The mass of sheets and of what they carry, in tonnes: for their natural frequencies and their inertia."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.sparse as sp

from fea.arrays import Floats
from fea.case import Case
from fea.case.loads import Liquid, Load, Mass
from fea.fem.liquid import liquid_mass
from fea.fem.patch import Patch
from fea.fem.tractions import blaming
from fea.frame.loading import Masses
from fea.mesh.mesh import NO_FACE
from fea.mesh.sheets.meshed import MeshedSheets
from fea.shell.loads import Applied, ShellLoading, loaded_patch, without_moments
from fea.shell.patches import mean_motion
from fea.shell.shell import Shell, on_translations
from fea.solve.dynamics.mass_points import MassPoints
from fea.solve.low_rank import LowRank


@dataclass(frozen=True, eq=False)
class ShellMass:
    shell: Shell
    spread: list[tuple[Patch, Floats]]  # with the mass at each of its points
    bodies: list[tuple[Mass, sp.csr_array]]  # with the rows of its translation and its rotation
    on_beams: Masses | None = None

    @cached_property
    def matrix(self) -> LowRank:
        whole = LowRank(sum((on_translations(patch.mass_matrix(its)) for patch, its in self.spread), self.shell.mass))
        for load, rows in self.bodies:
            whole = whole.with_rows(rows, np.diag([load.mass] * 3 + list(load.inertia)))
        return whole

    def inertia(self, acceleration: Floats, more: Floats | float) -> ShellLoading:
        """The mass times (nodes, 6), and `more` on the nodes. Cuts and seams need to know what acts on each cell."""
        mesh, loading = self.shell.mesh, ShellLoading(self.shell, None)
        for patch, masses in [(self.shell.whole, self.shell.masses), *self.spread]:
            forces = patch.shapes.T @ (masses[..., None] * (patch.shapes @ acceleration[patch.elements, :3]))
            loading.applied.append(Applied("", patch, without_moments(forces)))
        rest = (self.matrix @ acceleration.ravel()).reshape(-1, 6) - loading.forces + more
        nodes = Patch(mesh, np.arange(len(rest))[:, None], np.full(len(rest), NO_FACE))
        loading.applied.append(Applied("", nodes, rest[:, None]))
        return loading

    def particles(self) -> MassPoints:
        points, spread = self.shell.mesh.points, [(self.shell.whole, self.shell.masses), *self.spread]
        groups = [MassPoints.of_continuum(masses, points, patch.elements, patch.shapes, 6) for patch, masses in spread]
        groups += [MassPoints.of_body(load.mass, load.at or (), load.inertia, rows) for load, rows in self.bodies]
        return MassPoints.joined(groups)


def mass_of(case: Case, meshed: MeshedSheets, shell: Shell, loads: Iterable[Load]) -> ShellMass:
    """With the masses and liquids among `loads`."""
    found = ShellMass(shell, [], [])
    for load in (each for each in loads if isinstance(each, Mass | Liquid)):
        region = meshed.select(case, load.key, load.on)
        with blaming(case, load.key):
            patch = loaded_patch(load, region, shell.mesh, case.loads)
            if isinstance(load, Liquid):
                found.spread.append((patch, liquid_mass(load, patch, case.loads)))
            elif load.at is None:
                found.spread.append((patch, load.mass * patch.weights / patch.size))
            else:
                found.bodies.append((load, mean_motion(patch, np.array(load.at))))
    return found
