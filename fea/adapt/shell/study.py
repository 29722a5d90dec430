"""The convergence study of a shell model, on meshes that are refined where the error is."""

from functools import cached_property, partial

import numpy as np

from fea.adapt.bands import Band
from fea.adapt.motion.dynamics import Dynamics
from fea.adapt.shell.history import CaseBands, ShellHistory, at_most
from fea.adapt.shell.marking import RATIOS, ShellMarking, edge_layers
from fea.adapt.shell.motion import ShellStructure, shell_instants
from fea.adapt.shell.results import shell_results
from fea.arrays import Floats
from fea.assess.estimate import Estimate
from fea.assess.shell.features import Lines, singular_points
from fea.assess.shell.readings import ShellLevel
from fea.assess.shell.stability import Buckling, buckling_of, half_waves
from fea.fem import calibration
from fea.fem.stability import far_factor
from fea.mesh import sizing
from fea.mesh.sheets.refine import refined
from fea.progress import Progress
from fea.results.model import ConvergenceRow, ConvergenceValues, Results, Stop
from fea.shell.model import ShellModel
from fea.solve.eigen import Spectrum
from fea.steps.shell import shell_modes, solve_shell
from fea.steps.shell_buckling import ShellStability

MOST_MESHES = 16  # a zone is thousands of times smaller than a thin sheet
MOST_GROWTH, ALWAYS_ROOM = 3.0, 40_000  # in unknowns, from one mesh to the next


class ShellStudy:
    """`quick` solves one mesh, which gives no error band."""

    def __init__(self, model: ShellModel, progress: Progress, quick: bool) -> None:
        case = model.case
        if not case.static_load_cases and not case.analysis.modes:
            raise case.error("load", "there is nothing to work out. Add a [[load]], or ask for modes in [analysis].")
        self.progress, self.quick, self.history = progress, quick, ShellHistory(case)
        with progress.phase("recover"):
            self.level = ShellLevel(model, singular_points(Lines(model)))
        self.budget = min(case.analysis.max_unknowns or calibration.SHELL_BUDGET, sizing.affordable_unknowns())
        self.dynamics = Dynamics(case)
        self.rows: list[ConvergenceRow] = []
        self.modes: list[Band] = []
        self.buckling: dict[str, Buckling] = {}
        self.factors: dict[str, list[Band]] = {}
        self.shapes: dict[str, Floats] = {}  # columns of motions on the current mesh, by their key in the fields
        self.shares: dict[str, list[Floats]] = {}  # of each one's relative error, by cell

    @property
    def model(self) -> ShellModel:
        return self.level.model

    def solve(self) -> None:
        level, progress = self.level, self.progress
        progress.say(f"Solving mesh {len(self.rows) + 1}: {self.model.mesh.dofs:,} unknowns")
        with progress.phase("assemble"):
            system = level.system
        loadings = shell_instants(level, self.dynamics, progress)
        with progress.phase("solve"):
            solutions = solve_shell(system, loadings)
        with progress.phase("recover"):
            level.read(solutions, adjoint=not self.quick)
            self.history.add(level)
        modes = self._find_modes() if self._needs_modes else None
        if self.model.case.analysis.modes:
            with progress.phase("modes"):
                self.dynamics.find_spectra(partial(ShellStructure, level), modes, solutions)
        for name in filter(self._needs_buckling, solutions):
            self._find_buckling(name)
        values = {
            name: ConvergenceValues(
                max_displacement=bands.by_key["displacement",].value,
                max_von_mises=bands.by_key["peak",].value,
                design_stress=bands.design.value,
            )
            for name, bands in self.history.bands.items()
        }
        hertz = [band.value for band in self.modes] * ("mode" in self.shapes)
        self.rows.append(ConvergenceRow(**self.model.mesh.counts, load_cases=values, modes=hertz))

    @cached_property
    def stability(self) -> ShellStability:
        return ShellStability(self.level.system)

    def _find_modes(self) -> Spectrum:
        with self.progress.phase("modes", "Natural frequencies"):
            found = shell_modes(self.level.system)
            squares, shapes = (2 * np.pi * found.values) ** 2, self.level.system.basis @ found.vectors
            shares = [
                self._shares(shape) / (2 * square) if square else 0 * self.model.mesh.areas
                for shape, square in zip(shapes.T, squares, strict=True)
            ]
            self.modes = self._banded("mode", found.values, shapes, shares)
        return found

    def _find_buckling(self, name: str) -> None:
        reading = self.level.readings[name]
        with self.progress.phase("buckling", "Checking stability"):
            found = buckling_of(
                self.stability, reading.solution, reading.estimates["peak",].value, self.buckling.get(name)
            )
            shares = [self._shares(shape) for shape in found.shapes.T]
            bands = self._banded(f"{name}/buckling", found.factors, found.shapes, shares)
        # A shorter buckle, which the mesh cannot show, may come first.
        hidden = found.resolved / calibration.MESH_ALLOWANCE
        self.buckling[name] = found
        self.factors[name] = [band if band.value <= found.resolved else at_most(band, hidden) for band in bands]

    def _shares(self, shape: Floats) -> Floats:
        return calibration.ENERGY_FACTOR * self.level.energy_errors(shape)

    def _banded(self, key: str, values: Floats, shapes: Floats, shares: list[Floats]) -> list[Band]:
        self.shapes[key], self.shares[key] = shapes, shares
        estimates = [Estimate.around(value, value * own.sum()) for value, own in zip(values, shares, strict=True)]
        return self.history.eigenvalues((key,), estimates)

    @property
    def _needs_modes(self) -> bool:
        return self.model.case.analysis.modes > 0 and not (self.modes and all(band.settled for band in self.modes))

    def _needs_buckling(self, name: str) -> bool:
        analysis, found, bands = self.model.case.analysis, self.buckling.get(name), self.factors.get(name, [])
        if not analysis.buckling_count or found is None:
            return analysis.buckling_count > 0
        if analysis.buckling_unasked and bands and (bands[0].low or 0) > far_factor(analysis) / 2:
            return False  # nobody asked, and it cannot bear on the verdict
        is_new = not analysis.buckling_unasked and len(self.rows) < calibration.FEWEST_MESHES
        return is_new or found.resolved < found.sought or not all(band.settled for band in bands)

    @property
    def settled(self) -> bool:
        if self.quick or len(self.rows) < calibration.FEWEST_MESHES:
            return self.quick
        bands: list[CaseBands | Band] = [*self.history.bands.values(), *self.history.cycles.values()]
        waiting = self._needs_modes or any(map(self._needs_buckling, self.level.readings))
        return all(each.settled for each in bands) and self.dynamics.settled and not waiting

    def refine(self) -> bool:
        model, mesh = self.model, self.model.mesh
        if len(self.rows) >= MOST_MESHES or self.budget < calibration.LEAST_ROOM * mesh.dofs:
            return False
        room = (self.budget / mesh.dofs) ** (1 / max(calibration.FEWEST_MESHES - len(self.rows), 1))
        most = min(room * mesh.dofs, max(MOST_GROWTH * mesh.dofs, ALWAYS_ROOM))
        with self.progress.phase("mesh", "Refining"):
            marking = self._marking()
            for slack in 1.25 ** np.arange(8):
                if finer := refined(mesh, *marking.plan(slack), model.meshed.snap, most):
                    break
            if finer is None or finer is mesh:
                return False
        singular, self.shapes, self.shares = self.level.singular, {}, {}
        self.__dict__.pop("stability", None)
        self.dynamics.steady.clear()
        del self.level, marking  # so that two meshes are not in memory at once
        with self.progress.phase("assemble"):
            self.level = ShellLevel(model.on_mesh(finer, len(self.rows)), singular)
        return True

    def _marking(self) -> ShellMarking:
        level, early = self.level, len(self.rows) < calibration.FEWEST_MESHES
        marking, sizes = ShellMarking(level), self.model.mesh.sizes
        for name, reading in level.readings.items():
            if early or not self.history.bands[name].settled:
                marking.by_load_case(reading, self.history.bands[name], early)
            if self._needs_buckling(name) and self.buckling[name].sought:
                wanted = 0.9 * half_waves(self.model, reading.solution) / np.sqrt(self.buckling[name].sought) / sizes
                marking.mark(cells := np.flatnonzero(wanted < 0.9), np.maximum(wanted[cells], RATIOS[0]))
        for cycle, band in self.history.cycles.items():
            if not band.settled:
                marking.by_goal(level.cycles[cycle], max(band.value, 1e-300), early or band.own_excess < 1)
        bands = {"mode": self.modes} | {f"{name}/buckling": its for name, its in self.factors.items()}
        for key, shares in self.shares.items():
            for band, own in zip(bands[key], shares, strict=True):
                if not band.settled:
                    marking.by_shares(own, band.excess)
        for band, errors in self.dynamics.overall:
            marking.by_shares(errors, band.excess)
        for rough in self.dynamics.rough():
            marking.by_motion(rough)
        if level.readings and early:
            wanted = edge_layers(level) / sizes
            marking.mark(cells := np.flatnonzero(wanted < 1), wanted[cells])
        if (marking.ratios == 1).all() and not any(len(each.radii) for each in marking.spots):
            marking.by_shares(self.model.mesh.areas, 0.0)  # nothing shows any error, which another mesh must confirm
        return marking

    def results(self) -> Results:
        """Shapes that settled on a coarser mesh are found again on this one, to be drawn."""
        stopped: Stop = "single_mesh" if self.quick else "tolerance" if self.settled else "budget"
        if self.model.case.analysis.modes and "mode" not in self.shapes:
            self._find_modes()
        for name, bands in self.factors.items():
            if bands and f"{name}/buckling" not in self.shapes:
                self._find_buckling(name)
        bounds = {name: each.stable_up_to for name, each in self.buckling.items()}
        return shell_results(
            self.level, self.history, self.rows, stopped, self.modes, self.factors, bounds, self.shapes
        )
