"""What a study remembers of its meshes."""

from dataclasses import dataclass, field, replace

from fea.adapt.bands import Band
from fea.adapt.solid.load_case_bands import LoadCaseBands, eigenvalue_bands, load_case_bands
from fea.arrays import Floats
from fea.assess.solid.probes import ProbeTarget
from fea.assess.solid.readings import Eigenvalues, Level, Readings
from fea.case import Case
from fea.fem.calibration import FEWEST_MESHES
from fea.results.model import ConvergenceRow, ConvergenceValues
from fea.steps.solid import KnownStability


@dataclass
class History:
    case: Case
    targets: list[ProbeTarget]
    readings: dict[str, list[Readings]] = field(default_factory=dict)
    frequencies: list[Eigenvalues] = field(default_factory=list)
    rows: list[ConvergenceRow] = field(default_factory=list)
    bands: dict[str, LoadCaseBands] = field(default_factory=dict)
    modes: list[Band] = field(default_factory=list)

    def add(self, level: Level) -> None:
        solid, tolerance = level.solid, self.case.analysis.tolerance
        values = {}
        for name, readings in level.readings.items():
            if is_known := name in level.known_buckling:
                readings = replace(readings, stability=self.readings[name][-1].stability)
            self.readings.setdefault(name, []).append(readings)
            found = load_case_bands(
                self.readings[name], level.peaks[name], solid.strengths, self.targets, self.case.analysis
            )
            self.bands[name] = replace(found, buckling=self.bands[name].buckling) if is_known else found
            values[name] = ConvergenceValues(
                max_displacement=found.displacement.value,
                max_von_mises=found.von_mises.value,
                design_stress=found.design.value,
            )
        if level.modes:
            self.frequencies.append(level.modes)
            self.modes = eigenvalue_bands(self.frequencies, tolerance)
        hertz = [band.value for band in self.modes] if level.modes else []
        self.rows.append(ConvergenceRow(**solid.mesh.counts, load_cases=values, modes=hertz))

    def failing(self, strengths: Floats) -> set[str]:
        """The load cases with a design stress whose whole band is too high."""
        required = self.case.analysis.required_safety_factor
        return {name for name, its in self.bands.items() if (its.design.low or 0) * required > strengths[its.governing]}

    def stability(self, strengths: Floats) -> KnownStability:
        analysis, last = self.case.analysis, {name: each[-1].stability for name, each in self.readings.items()}
        bounds = {
            name: its.stable_up_to for name, its in last.items() if its.stable_up_to and analysis.buckling_unasked
        }
        settled = {
            name
            for name, its in self.bands.items()
            if its.buckling and all(band.settled for band in its.buckling) and last[name].growth is None
        }
        return KnownStability(bounds, self.failing(strengths), settled)

    @property
    def needs_modes(self) -> bool:
        wanted = self.case.analysis.modes > 0
        return wanted and (len(self.frequencies) < FEWEST_MESHES or not all(band.settled for band in self.modes))

    @property
    def settled(self) -> bool:
        statics = all(found.settled for found in self.bands.values())
        return len(self.rows) >= FEWEST_MESHES and statics and not self.needs_modes
