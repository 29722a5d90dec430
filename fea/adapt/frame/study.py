"""The study of a frame. Its statics are exact, so only its frequencies and buckling factors need elements halved."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from fea.adapt.frame.eigenvalues import MOST_ROUND_OFF, FrameLevel, banded, capped
from fea.adapt.frame.motion import FrameMotionStudy, Usages
from fea.adapt.frame.structure import FrameStructure
from fea.adapt.loop import converge
from fea.adapt.motion.dynamics import Dynamics
from fea.adapt.results import results_of
from fea.arrays import Floats
from fea.assess.frame.readings import read_load_case, shape_field
from fea.case.model import Analysis
from fea.errors import AnalysisError, NotHeld
from fea.fem import calibration
from fea.fem.stability import far_factor
from fea.frame import element
from fea.frame.contact_state import as_it_stands
from fea.frame.dividing import divided_evenly
from fea.frame.loading import FrameLoading, loading_of, masses_in
from fea.frame.mass import refuse_swinging_masses
from fea.frame.mesh import MOST_HALVINGS, BeamMesh, halved, pieces_after
from fea.frame.model import FrameModel
from fea.frame.slack_state import without_slack
from fea.frame.solution import FrameSolution
from fea.frame.stability import FrameStability
from fea.model.frame import frame_fields, frame_model
from fea.progress import Progress
from fea.results.model import ConvergenceRow, ConvergenceValues, LoadCaseResult, MeshSummary, Results
from fea.steps.buckling import far_from_buckling, frame_buckling, lower_bound, search_limit, wrinkling_factor
from fea.steps.deflected import DeflectedFrame, pieces_needed
from fea.steps.feet import FrameOnFeet
from fea.steps.modal import frame_modes
from fea.steps.slack import TensionOnly
from fea.steps.standing import Stance


class FrameStudy:
    """`quick` stops as soon as the tolerance is met, where a small frame would otherwise go on to FINE_TOLERANCE.

    `usages` are those that the checks will judge, for loads that vary in time.
    """

    def __init__(self, model: FrameModel, progress: Progress, quick: bool, usages: Usages) -> None:
        case, analysis = model.case, model.case.analysis
        self.progress, self.quick = progress, quick
        self.stances: dict[str, Stance] = {}
        self.fall: NotHeld | None = None  # a verdict, and no fault of the case, so it waits for `solve`
        self.dynamics, self.instants = Dynamics(case, is_exact=True), dict[str, FrameLoading]()
        if self.dynamics.motions:
            model = self._find_instants(model, usages)
        self._solve_statics(model)
        if analysis.second_order and self.solutions and not self.fall:
            pieces = pieces_needed(model, list(self.solutions.values()))
            self._solve_statics(model := frame_model(case, divided_evenly(model.layout, pieces)), deflected=True)
        with progress.phase("solve"):
            # The linear models that buckling and the modes see: `model` itself, but for feet and slack rods.
            self.standing = {name: _linearised(model, each) for name, each in self.first_order.items()}
            first = next(iter(self.first_order.values()), None)
            self.vibrating = _linearised(model, first, vibrating=True) if analysis.modes else model
        with progress.phase("recover"):
            self.readings = {name: read_load_case(model, solution) for name, solution in self.solutions.items()}

        static = self.solutions if case.static_load_cases and not self.fall else {}
        self.loaded = {name: self.first_order[name] for name in static if analysis.buckling_count}
        far, braced = set[str](), [name for name in self.loaded if not self.is_loose(name)]
        if analysis.buckling_unasked and self.loaded:
            with progress.phase("buckling", "Checking stability"):
                for standing, names in self._by_model(braced):
                    far |= far_from_buckling(standing, {name: self.loaded[name] for name in names})
        # The load cases whose buckling factors are sought, and up to what.
        stresses = {name: self.readings[name][0].max_von_mises.value for name in braced if name not in far}
        self.limits = {name: search_limit(model, stress) for name, stress in stresses.items()}
        self.ceilings = {name: wrinkling_factor(model, self.loaded[name], most) for name, most in self.limits.items()}
        self.stable_up_to = dict.fromkeys(far, far_factor(analysis))
        self.stable_up_to |= {name: limit / calibration.MESH_ALLOWANCE for name, limit in self.limits.items()}
        self.masses = masses_in(model, case.loads)
        if analysis.modes or (analysis.buckling and self.limits):
            refuse_swinging_masses(model, self.masses)
        self.levels: list[FrameLevel] = []
        self.halvings = 1

    def _find_instants(self, model: FrameModel, usages: Usages) -> FrameModel:
        """Gives the divided frame that they load."""
        moving = FrameMotionStudy(model, self.dynamics, self.progress)
        try:
            converge(moving)
        except NotHeld as fall:
            self.fall = fall
            return model
        with self.progress.phase("recover"):
            self.instants = moving.instants(usages)
        return moving.model

    def _solve_statics(self, model: FrameModel, deflected: bool = False) -> None:
        case, self.model = model.case, model
        self.first_order, self.solutions = dict[str, FrameSolution](), dict[str, FrameSolution]()
        with self.progress.phase("assemble"):
            self.whole = BeamMesh(model, pieces=np.ones_like(model.layout.member))
            loadings = {
                name: loading_of(model, case.loads_in(name))
                for name in case.load_cases
                if self.dynamics.is_solved(name)
            }
            loadings |= self.instants
        if not loadings:
            return
        with self.progress.phase("solve", f"Solving {self.whole.size:,} unknowns"):
            frame = FrameOnFeet(self.whole) if model.feet else TensionOnly(self.whole)
            second_order = DeflectedFrame(frame) if deflected and isinstance(frame, TensionOnly) else None
            for name, loading in loadings.items():
                try:
                    if isinstance(frame, FrameOnFeet):
                        first, self.stances[name] = frame.solve(loading, name)
                    else:
                        first = frame.solve(loading, name)
                    self.solutions[name] = second_order.solve(loading, name) if second_order else first
                    self.first_order[name] = first
                except NotHeld as fall:
                    self.fall = self.fall or fall

    def is_loose(self, load_case: str) -> bool:
        """Its slack rods leave the frame a mechanism, which has no buckling factor."""
        return not self.model.feet and self.standing[load_case].free.moving.size > 0

    def _by_model(self, names: Iterable[str]) -> list[tuple[FrameModel, list[str]]]:
        """Load cases that share a model share its matrices."""
        groups: dict[int, list[str]] = {}
        for name in names:
            groups.setdefault(id(self.standing[name]), []).append(name)
        return [(self.standing[its[0]], its) for its in groups.values()]

    @property
    def last(self) -> FrameLevel:
        return self.levels[-1] if self.levels else FrameLevel(self.whole, None, {})

    def solve(self) -> None:
        """A mesh that round-off spoils is dropped, and the last one stands."""
        analysis = self.model.case.analysis
        if self.fall:
            raise self.fall
        if not analysis.modes and not self.limits:
            return
        try:
            level = self._level()
        except AnalysisError:
            if self.halvings > 2:
                return
            if not (analysis.buckling_unasked and self.limits):
                raise
            # Nobody asked for the factors, so a bound will do. The modes start again without them.
            self.stable_up_to |= {name: lower_bound(self.standing[name], self.loaded[name]) for name in self.limits}
            self.limits, self.levels, self.halvings = {}, [], 1
            self.solve()
            return
        if not self.levels or level.round_off <= (self.last.width or np.inf):
            self.levels.append(level)

    @property
    def settled(self) -> bool:
        if not self.levels:
            return True
        level, tolerance = self.last, self.model.case.analysis.tolerance
        if self.dynamics.spectra.waiting:
            return False
        if level.mesh.size >= calibration.CHEAP_UNKNOWNS:
            return len(self.levels) >= 2 and level.width <= tolerance
        # Finding no factor proves little where a compressed stretch may be shorter than an element.
        may_hide = any(not its.bands and _changes_sign(self.loaded[name]) for name, its in level.buckling.items())
        goal = tolerance if self.quick else min(tolerance, calibration.FINE_TOLERANCE)
        return len(self.levels) >= calibration.FEWEST_MESHES and level.width <= goal and not may_hide

    def refine(self) -> bool:
        level, budget = self.last, self.model.case.analysis.max_unknowns or calibration.FRAME_BUDGET
        spoiled = len(self.levels) < self.halvings or (self.halvings > 1 and level.round_off > MOST_ROUND_OFF)
        self.halvings += 1
        unknowns = level.mesh.size + 6 * (pieces_after(self.model, self.halvings) - level.mesh.pieces).sum()
        return bool(not spoiled and self.halvings <= MOST_HALVINGS and unknowns <= budget)

    def results(self) -> Results:
        model, layout, last = self.model, self.model.layout, self.last
        load_cases, statics, point_data = {}, {}, dict[str, Floats]()
        for name, (result, values) in self.readings.items():
            factors = [band.quantity("") for band in last.buckling[name].bands] if name in last.buckling else []
            bound = None if factors else self.stable_up_to.get(name)
            load_cases[name] = result.model_copy(update={"buckling": factors, "stable_up_to": bound})
            statics[name] = {key: getattr(result, key).value for key in ConvergenceValues.model_fields}
            point_data |= {f"{name}/{field}": value for field, value in values.items()}
        drawn = {"mode": (last.modes, last.mesh)}
        for name in _worth_drawing(model.case.analysis, load_cases):
            drawn[f"{name}/buckling"] = last.buckling[name], last.buckled[name]
        for prefix, (spectrum, mesh) in drawn.items():
            for number, vector in enumerate(spectrum.vectors.T if spectrum else (), start=1):
                point_data[f"{prefix}/{number}"] = shape_field(mesh, vector)
        converged = last.has_every_mode and all(band.settled for band in last.bands)
        return results_of(
            model.case,
            layout.volumes,
            np.array([material.density for material in layout.span_materials]),
            mesh=MeshSummary(**last.mesh.counts, stopped="tolerance" if converged else "budget"),
            convergence=[
                ConvergenceRow(**each.mesh.counts, load_cases=statics, modes=[b.value for b in each.frequencies])
                for each in self.levels or [last]
            ],
            load_cases=load_cases,
            modes=[band.quantity("Hz") for band in last.frequencies],
            sections={name: profile.summary() for name, profile in layout.profiles.items()},
            fields=frame_fields(model, point_data),
        )

    def _level(self) -> FrameLevel:
        analysis, before = self.model.case.analysis, self.last
        with self.progress.phase("assemble"):
            mesh = halved(self.vibrating, self.halvings)
        modes, buckling, buckled, count = None, {}, {}, analysis.buckling_count
        if analysis.modes:
            with self.progress.phase("modes", f"Natural frequencies on {len(mesh.span):,} elements"):
                found = frame_modes(mesh, self.masses, analysis.modes + calibration.SPARE_EIGENVALUES)
                modes = banded(found, mesh.stiffness, before.modes, analysis.modes, analysis.tolerance)
                # The modes are those with the rods that the first load case leaves taut.
                slack = next((each.slack for each in self.first_order.values()), None)
                alike = {name: its for name, its in self.first_order.items() if np.array_equal(its.slack, slack)}  # type: ignore[arg-type]
                self.dynamics.find_spectra(partial(FrameStructure, mesh), found, alike)
        for model, names in self._by_model(self.limits) if self.limits else ():
            with self.progress.phase("buckling", f"Buckling on {len(mesh.span):,} elements"):
                stability = FrameStability(mesh if model is mesh.model else BeamMesh(model, mesh.pieces))
                for name in names:
                    limit, buckled[name] = self.limits[name], stability.mesh
                    found = frame_buckling(stability, self.loaded[name], count + calibration.SPARE_EIGENVALUES, limit)
                    own = banded(found, stability.stiffness, before.buckling.get(name), count, analysis.tolerance)
                    own = replace(own, vectors=stability.to_mesh @ own.vectors)
                    buckling[name] = capped(stability.mesh, own, self.ceilings[name])
        return FrameLevel(mesh, modes, buckling, buckled)


def _linearised(model: FrameModel, solution: FrameSolution | None, vibrating: bool = False) -> FrameModel:
    """With no load case, every tension-only member is slack."""
    if solution is None:
        return without_slack(model, np.flatnonzero([each.tension_only for each in model.layout.geometry.members]))
    return without_slack(as_it_stands(model, solution.footing, vibrating), solution.slack)


def _changes_sign(solution: FrameSolution) -> bool:
    axial = element.value_at(solution.force, np.linspace(0, 1, 5))[..., 0]
    noise = 1e-9 * np.abs(axial).max()
    return bool(np.any((axial.min(axis=1) < -noise) & (axial.max(axis=1) > noise)))


def _worth_drawing(analysis: Analysis, results: dict[str, LoadCaseResult]) -> list[str]:
    """The load cases whose buckling shapes were asked for, or bear on the verdict."""
    most = calibration.FIRST_ORDER_FACTOR * analysis.required_safety_factor if analysis.buckling_unasked else np.inf
    most = max(most, calibration.NEAR_BUCKLING * analysis.required_buckling_factor)
    return [name for name, result in results.items() if result.buckling and (result.buckling[0].low or 0) < most]
