"""Everything that is reported of a solid, read from its solutions on one mesh. Nothing is solved here."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fea.arrays import Floats, Ints
from fea.assess.estimate import Estimate, largest_of
from fea.assess.solid.curved_walls import with_curved_wall_error
from fea.assess.solid.cuts import CutReading, slice_of
from fea.assess.solid.cycles import Cycled, cycled
from fea.assess.solid.features import Features
from fea.assess.solid.joints import JointReader, JointReading, Pressures
from fea.assess.solid.peaks import FIELD, PeakReader, Peaks
from fea.assess.solid.probes import ProbeReading, ProbeTarget, locate_probe
from fea.assess.solid.seam_forces import SeamReading, read_seams
from fea.assess.solid.sites import Sites
from fea.assess.solid.stability import StabilityReading, read_stability
from fea.assess.solid.turns import TurningPart, turned
from fea.compiled import by_name
from fea.fem.calibration import ENERGY_FACTOR, RESOLVED_FILLET
from fea.mesh.element import lattice, shape
from fea.mesh.locate import Locator
from fea.solid.model import SolidModel
from fea.solid.solid import Solid
from fea.solid.solution import SolidSolution
from fea.solid.stress import StressField, recover
from fea.solve.eigen import Spectrum
from fea.steps.solid import SolidSolutions

_WITHIN_CELLS = shape(lattice(4, 8))


@dataclass(frozen=True)
class Located:
    estimate: Estimate
    at: Floats
    part: int
    structural: bool = False
    on_fillet: bool = False  # one whose radius the cells have yet to resolve


@dataclass(frozen=True)
class Eigenvalues:
    """Frequencies or buckling factors."""

    estimates: list[Estimate] = field(default_factory=list)
    singular: list[bool] = field(default_factory=list)  # the shape loads a support on a line or a point


@dataclass(frozen=True)
class Readings:
    """One load case on one mesh. It is small, and a study keeps every one."""

    displacement: Located
    energy_error: float  # relative
    von_mises: Located
    peak_in_zone: bool
    has_friction_rim: bool
    peak_is_clamped: bool  # by a preloaded bolt
    parts: list[Located]  # the design stress of each
    factored: list[Located]  # the same under the required multiple of the loads, where bolts are preloaded
    probes: list[ProbeReading]
    cuts: list[CutReading]
    seams: list[SeamReading]
    buckling: Eigenvalues
    stability: StabilityReading
    fatigue: list[Estimate]  # of the largest in each group that a fatigue check judges
    candidate_peaks: Floats
    structural: Floats  # by station, then by ligament
    structural_errors: Floats
    joints: dict[str, JointReading]


class Level:
    """One mesh of a study. It is made before the solve, so that a misplaced cut is refused early.

    `read` then fills it.
    """

    def __init__(self, model: SolidModel, features: Features, targets: list[ProbeTarget]) -> None:
        solid, self._locator = model.solid, Locator(model.solid.mesh)
        self.model, self.solid, self._features = model, solid, features
        self.slices = [slice_of(model.case, cut, solid) for cut in model.case.cuts]
        self.probe_locations = [locate_probe(target, solid, self._locator) for target in targets]
        self.solutions: dict[str, SolidSolution] = {}
        self.peaks: dict[str, Peaks] = {}
        self.cycles: dict[str, list[Cycled]] = {}
        self.pressures: dict[str, dict[str, Pressures]] = {}  # by load case and contact
        self.turning: dict[str, TurningPart] = {}
        self.readings: dict[str, Readings] = {}
        self.modes: Eigenvalues | None = None  # None where they had already converged, and were not found again
        self.known_buckling: set[str] = set()  # the same, of these load cases' buckling factors
        self.indicators: list[Floats] = []  # by cell, each adding up to the relative error of one result

    @cached_property
    def reader(self) -> PeakReader:
        return PeakReader(self._features, self.model, self._locator)

    @cached_property
    def sites(self) -> Sites:
        return Sites(self.model, self._features.singularities)

    def read(self, solved: SolidSolutions) -> None:
        walls, names = self._features.curved_walls, self.solid.mesh.part_names
        self.solutions = {name: with_curved_wall_error(each, self.solid, walls) for name, each in solved.static.items()}
        self.peaks = by_name(self.reader.read, self.solutions)
        adjoint_errors = by_name(lambda its: recover(self.solid, its.displacement).errors, solved.adjoint)
        self.cycles = {name: cycled(self.model.case, name, names, self.peaks) for name in self.solutions}
        for name, each in solved.turning.items():
            self.indicators.append(errors := _relative_errors(each.field))
            peaks = self.reader.read(with_curved_wall_error(each, self.solid, walls))
            self.turning[name] = TurningPart(each.field.stress, peaks, ENERGY_FACTOR * float(errors.sum()))
        for name, each in self.solutions.items():
            self.cycles[name] += turned(self.model, name, each.field.stress, self.peaks[name], self.turning)
        self.readings = {name: self._load_case(name, solved, adjoint_errors.get(name)) for name in self.solutions}
        if solved.modes is not None:
            self.modes = self._eigenvalues(solved.modes, solved, power=0.5, inherited=0.0)

    def _load_case(self, name: str, solved: SolidSolutions, adjoint_errors: Floats | None) -> Readings:
        solid, solution, peaks, reader = self.solid, self.solutions[name], self.peaks[name], self.reader
        in_energy = weighted = solution.is_stressed * _relative_errors(solution.field)
        if adjoint_errors is not None:
            weighted = np.sqrt(solution.field.errors * adjoint_errors) / solved.adjoint[name].work
        self.indicators += [in_energy, weighted]
        factors, stability = Eigenvalues(), StabilityReading()
        if buckling := solved.buckling.get(name):
            factors = self._eigenvalues(buckling.spectrum, solved, power=1.0, inherited=float(in_energy.sum()))
            stability = read_stability(buckling, reader, peaks)
        von_mises, peak_in_zone = _largest_von_mises(solid, peaks)
        return Readings(
            displacement=_largest_displacement(solid, solution.displacement, ENERGY_FACTOR * float(weighted.sum())),
            energy_error=ENERGY_FACTOR * float(in_energy.sum()),
            von_mises=von_mises,
            peak_in_zone=peak_in_zone,
            has_friction_rim=bool(solution.joints and solution.joints.has_friction_rim),
            peak_is_clamped=bool(solution.joints and reader.clamped[peaks.von_mises.argmax()]),
            parts=[_design_stress(reader, peaks, part) for part in range(len(solid.materials))],
            factored=self._factored(solution),
            probes=[location.read(solution) for location in self.probe_locations],
            cuts=[each.read(solution, self.model) for each in self.slices],
            seams=read_seams(reader.features.seams, self.model, solution, ENERGY_FACTOR * float(in_energy.sum())),
            buckling=factors,
            stability=stability,
            fatigue=[group.largest for group in self.cycles[name]],
            candidate_peaks=reader.largest_by_candidate(peaks.von_mises),
            structural=np.append(peaks.structural.value, peaks.ligaments.value),
            structural_errors=np.append(peaks.structural.error, peaks.ligaments.error),
            joints=self._joints(name, ENERGY_FACTOR * float(in_energy.sum())),
        )

    def _factored(self, solution: SolidSolution) -> list[Located]:
        if solution.factored is None:
            return []
        peaks = self.reader.read(with_curved_wall_error(solution.factored, self.solid, self._features.curved_walls))
        return [_design_stress(self.reader, peaks, part) for part in range(len(self.solid.materials))]

    def _joints(self, name: str, error: float) -> dict[str, JointReading]:
        solution = self.solutions[name]
        if not solution.joints:
            return {}
        # Beside the energy of a preload, the error of what the loads add would not show.
        if (added := solution.joints.added) and added.energy > 1e-6 * solution.field.energy:
            self.indicators.append(_relative_errors(added))
            error = max(error, ENERGY_FACTOR * float(self.indicators[-1].sum()))
        reader = JointReader(self.model, solution, self.peaks[name], error)
        self.pressures[name] = reader.pressures
        return reader.read()

    def _eigenvalues(self, spectrum: Spectrum, solved: SolidSolutions, power: float, inherited: float) -> Eigenvalues:
        """By Rayleigh's quotient, a value that goes as the strain energy to some `power` errs by that multiple of its
        shape's relative error in energy. A buckling factor has also `inherited` that of the static stresses."""
        found = Eigenvalues()
        for value, vector in zip(spectrum.values, spectrum.vectors.T, strict=True):
            error, is_singular = 0.0, False
            if value:
                stress = recover(self.solid, vector)
                energy = stress.energy + self.model.restraints.spring_energy(vector)
                self.indicators.append(power * stress.errors / max(energy, 1e-300))
                error = ENERGY_FACTOR * value * (self.indicators[-1].sum() + inherited)
                is_singular = self.reader.rests_on_line_or_point(*solved.forces_of(vector))
            found.estimates.append(Estimate.around(value, error))
            found.singular.append(is_singular)
        return found


def _relative_errors(stress: StressField) -> Floats:
    return stress.errors / max(stress.energy, 1e-300)


def _largest_displacement(solid: Solid, displacement: Floats, error: float) -> Located:
    mesh = solid.mesh
    by_cell = np.linalg.norm(displacement, axis=1)[mesh.cells].max(axis=1)
    cells: Ints = np.argsort(by_cell)[-200:]
    sizes = np.linalg.norm(_WITHIN_CELLS @ displacement[mesh.cells[cells]], axis=2)
    row, place = np.unravel_index(sizes.argmax(), sizes.shape)
    at = _WITHIN_CELLS[place] @ mesh.points[mesh.cells[cells[row]]]
    return Located(Estimate.around(sizes.max(), error * sizes.max()), at, int(mesh.cell_parts[cells[row]]))


def _largest_von_mises(solid: Solid, peaks: Peaks) -> tuple[Located, bool]:
    part_node, values = int(peaks.von_mises.argmax()), peaks.von_mises
    counted = ~peaks.in_zone | (np.arange(len(values)) == part_node)
    estimate = largest_of(values[counted], peaks.errors[counted])
    at = solid.mesh.points[solid.node_of[part_node]]
    return Located(estimate, at, int(solid.part_of[part_node])), bool(peaks.in_zone[part_node])


def _design_stress(reader: PeakReader, peaks: Peaks, part: int) -> Located:
    samples = peaks.samples
    rows = np.flatnonzero(samples.parts == part)
    row = rows[samples.values[rows].argmax()]
    estimate = largest_of(samples.values[rows], samples.errors[rows])
    structural = bool(samples.kinds[row] != FIELD)
    on_fillet = not structural and bool(reader.coarseness[samples.sources[row]] > RESOLVED_FILLET)
    return Located(estimate, samples.points[row], part, structural, on_fillet)
