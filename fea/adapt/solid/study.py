"""The convergence study of a solid, on meshes that are refined where the error is."""

from dataclasses import replace
from functools import partial

import numpy as np

from fea.adapt.motion.dynamics import Dynamics
from fea.adapt.solid.history import History
from fea.adapt.solid.marking import Marking
from fea.adapt.solid.motion import SolidStructure, at_instants
from fea.adapt.solid.results import solid_results
from fea.assess.solid.features import Features
from fea.assess.solid.peaks import PeakReader
from fea.assess.solid.probes import targets_of
from fea.assess.solid.readings import Level
from fea.compiled import meanwhile
from fea.fem import calibration
from fea.mesh import sizing
from fea.mesh.refine import Refined, refine
from fea.model.solid import solid_model
from fea.progress import Progress
from fea.results.model import Results, Stop
from fea.solid.ahead import wait_for_kernels
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.steps.solid import Vectors, linear_solver, solve_steps

ROUGH_SOLVE = 1e-2  # for shapes that only widen a basis


class SolidStudy:
    """`quick` solves one mesh, which gives no error band."""

    def __init__(self, model: SolidModel, progress: Progress, quick: bool) -> None:
        case = model.case
        if not case.static_load_cases and not case.analysis.modes:
            raise case.error("load", "there is nothing to work out. Add a [[load]], or ask for modes in [analysis].")
        self.model, self.progress, self.quick = model, progress, quick
        with progress.phase("recover"):
            self.features = Features(model)
            self.history = History(case, targets_of(model, self.features.singularities))
            self.level = Level(model, self.features, self.history.targets)  # of the current mesh
        self.dynamics = Dynamics(case)
        self.budget = sizing.budget(case.analysis.max_unknowns)
        self.vectors: Vectors = {}  # on the current mesh

    def solve(self) -> None:
        model, history, progress = self.model, self.history, self.progress
        progress.say(f"Solving mesh {len(history.rows) + 1}: {model.solid.mesh.dofs:,} unknowns")
        wanted = {"adjoint": not self.quick, "modes": history.needs_modes}
        solver = linear_solver(model, progress) if self.dynamics.motions else None
        if solver:
            model = at_instants(self.level, solver, self.dynamics, self.vectors, progress)
        known = history.stability(model.solid.strengths)
        if solver:  # an instant of one name may be another on this mesh
            known = replace(known, failing=set(), settled=set())
        self.level.known_buckling = known.settled
        steps = partial(solve_steps, model, self.vectors, progress, **wanted, known=known, solver=solver)
        with progress.phase("recover"):
            solved = meanwhile(steps, self._find_readings)
        self.vectors |= solved.vectors
        if model.case.analysis.modes and not model.contacts:
            with progress.phase("modes"):
                structure = partial(SolidStructure, model, solved.solver, tolerance=ROUGH_SOLVE)
                self.dynamics.find_spectra(structure, solved.modes, solved.static)
        if solved.modes is None and not any(len(each.spectrum.values) for each in solved.buckling.values()):
            del solved.solver  # only shapes are read with it, and it holds most of the memory
        with progress.phase("recover"):
            self.level.read(solved)
            history.add(self.level)

    def _find_readings(self) -> PeakReader:
        """Where the stresses will be read, which needs only the mesh."""
        wait_for_kernels()
        return self.level.reader

    @property
    def settled(self) -> bool:
        return self.quick or (self.history.settled and self.dynamics.settled)

    def refine(self) -> bool:
        case, meshed = self.model.case, self.model.meshed
        with self.progress.phase("mesh", "Refining"):
            refined = self._refined()
            if refined is None:
                return False
            solid = Solid(meshed.snapped(refined.mesh), self.model.solid.materials)
            self.vectors = {
                name: np.array([(refined.prolongation @ row.reshape(-1, 3)).ravel() for row in rows])
                for name, rows in self.vectors.items()
                if len(rows)
            }
        self.dynamics.steady.clear()
        del self.level, self.model  # so that two meshes are not in memory at once
        with self.progress.phase("assemble"):
            self.model = solid_model(case, meshed, solid)
        with self.progress.phase("recover"):
            self.level = Level(self.model, self.features, self.history.targets)
        return True

    def results(self) -> Results:
        stopped: Stop = "single_mesh" if self.quick else "tolerance" if self.settled else "budget"
        return solid_results(self.level, self.history, self.vectors, stopped)

    def _refined(self) -> Refined | None:
        history, mesh = self.history, self.model.solid.mesh
        failing = len(history.rows) >= calibration.FEWEST_MESHES and history.failing(self.model.solid.strengths)
        budget = most = self.budget
        if failing and not history.case.analysis.max_unknowns:
            if calibration.LEAST_ROOM * mesh.dofs <= calibration.FAILING_BUDGET:
                budget = most = min(budget, calibration.FAILING_BUDGET)
            else:
                most = min(budget, int(calibration.FINISHING_GROWTH * mesh.dofs))
        room = budget / mesh.dofs
        if len(history.rows) >= calibration.MOST_MESHES or room < calibration.LEAST_ROOM:
            return None
        room **= 1 / max(calibration.FEWEST_MESHES - len(history.rows), 1)
        large, early = mesh.dofs >= calibration.LARGE_MODEL, len(history.rows) < calibration.FEWEST_MESHES
        bands = history.modes * history.needs_modes + [band for each in history.bands.values() for band in each.overall]
        for band, errors in self.dynamics.overall:
            bands.append(band)
            self.level.indicators.append(errors)
        # A band that only the last large step has widened needs another mesh, but not a much finer one.
        urgent = any((band.own_excess if large else band.excess) > calibration.URGENT_EXCESS for band in bands)
        # The first meshes refine everything, to show how it changes. Later ones serve only what has not settled.
        growth = (calibration.LARGE_GROWTH if large else calibration.SMALL_GROWTH)[
            "urgent" if urgent else "early" if early else "late"
        ]
        marking = Marking(self.level, history.case.analysis.tolerance)
        # Keeping the mesh conforming about doubles the cells that are added.
        marking.by_error(bands, min(growth, 1 + (room - 1) / 3))
        for name, found in history.bands.items():
            if early or not found.settled:
                marking.by_stress(name, found, highest_only=large and len(history.rows) == 1, early=early)
        for rough in self.dynamics.rough():
            marking.by_motion(rough)
        refined = refine(mesh, *marking.plan(), most_cells=int(0.97 * room * len(mesh.cells)))
        return refined if len(mesh.cells) < len(refined.mesh.cells) and refined.mesh.dofs <= most else None
