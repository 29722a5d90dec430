"""Sheets, and any beams that are joined to them, ready to solve on one mesh."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from fea.arrays import Floats
from fea.case import Case
from fea.case.loads import Load
from fea.cautions import Caution
from fea.mesh.sheets.mesh import ShellMesh
from fea.mesh.sheets.meshed import MeshedSheets
from fea.results.fields import Mark
from fea.shell.beams import Beams
from fea.shell.loads import ShellLoading
from fea.shell.mass import ShellMass
from fea.shell.shell import Shell
from fea.shell.supports import ShellRestraints


@dataclass(frozen=True, eq=False)
class ShellModel:
    case: Case
    own: Case  # with only the supports, loads, probes and cuts that are on the sheets
    meshed: MeshedSheets
    shell: Shell
    restraints: ShellRestraints
    loadings: dict[str, ShellLoading]
    free: Floats  # (unknowns of the sheets, modes): the rigid motions that nothing holds
    mass: Callable[[Sequence[Load]], ShellMass]  # with what it carries of these
    on_mesh: Callable[[ShellMesh, int], "ShellModel"]  # the same on a finer mesh, which is that many steps on
    beams: Beams | None = None
    frame_marks: tuple[Mark, ...] = ()  # of the supports and loads that are not on the sheets
    warnings: list[Caution] = field(default_factory=list)

    @property
    def mesh(self) -> ShellMesh:
        return self.shell.mesh

    @property
    def bar_names(self) -> tuple[str, ...]:
        return self.beams.model.layout.member_names if self.beams else ()
