"""One load case that varies in time, from mesh to mesh."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from fea.adapt.bands import Band, band_of, overall_band
from fea.adapt.motion.rotor import gyroscope_of
from fea.adapt.motion.structure import Structure
from fea.arrays import Bools, Floats
from fea.assess.estimate import Estimate
from fea.assess.motion.damage import by_weld_class, judged_places
from fea.assess.motion.instants import Landmark, chosen_instants, usage_instants
from fea.assess.motion.places import Specimen, StressPlaces
from fea.assess.motion.readings import MotionReading, Shares
from fea.fem import calibration
from fea.model.patterns import SplitCase, instant_name
from fea.solve.dynamics.response import ModalSolver, Response
from fea.solve.dynamics.ritz import RitzBasis
from fea.solve.dynamics.sweep import swept

# As shares of the tolerance:
MODES_SHARE = 0.05  # what more modes may change
UNSEEN_SHARE = 0.1  # how far below its peak an instant may show a stress
DETUNING_SHARE = 0.125  # what the error of the frequencies may change
FREQUENCY_SHARES = 0.05, 0.25  # that error itself: one that is small enough even at a resonance, and the largest
SWEPT_POINTS = 1500


@dataclass(frozen=True)
class Roughness:
    """A largest value over some places, for which a finer mesh is wanted."""

    places: StressPlaces
    values: Floats
    errors: Floats
    counted: Bools
    top: Floats | float


class Motion:
    """`is_exact` says that the family's statics are, so that it chooses its instants once, on its last mesh."""

    def __init__(self, case: SplitCase, name: str, is_exact: bool) -> None:
        self.case, self.name, self.is_exact, self.tolerance = case, name, is_exact, case.whole.analysis.tolerance
        self.excitation, self.spins = (
            case.excitations[name],
            any(its.type == "centrifugal" for its in case.loads_in(name)),
        )
        self.series: dict[str, list[Estimate]] = defaultdict(list)
        self.bands: dict[str, Band] = {}
        self.landmarks: list[Landmark] = []
        self.indicator: Floats | None = None  # by cell: its part of the leading frequency's relative error
        self._frequencies: list[tuple[Floats, float]] = []  # of each mesh, with that error
        self.response: Response
        self.reading: MotionReading

    def respond(self, structure: Structure, steady: Any) -> tuple[Floats, Floats, Floats]:
        """Of each shape of the response: the acceleration, the rate that dampers resist, and the displacement."""
        excitation, self.centre = self.excitation, structure.centres.mean(axis=0)
        statics, resultants = structure.statics(excitation.patterns)
        geometric = (
            None if self.spins else structure.geometric(steady)
        )  # a spin's stiffening is only half of its effect
        self.gyroscope = gyroscope_of(self.case.whole, self.name, structure)
        basis = RitzBasis(structure.pencil, statics, self.case.analysis.damping, geometric, self.gyroscope)
        about_centre = np.block([[np.eye(3), np.zeros((3, 3))], [np.cross(self.centre, np.eye(3)), np.eye(3)]])
        solver = ModalSolver(
            basis,
            excitation.forcings,
            excitation.timeline,
            about_centre @ resultants,
            lambda vectors: about_centre @ structure.momenta(vectors),
        )
        self.response = found = solver.response(
            MODES_SHARE * self.tolerance, calibration.NOTABLE_SHIFT, self.response if self._frequencies else None
        )
        self.indicator, error = None, 0.0
        if found.leading is not None:
            self.indicator = structure.energy_errors(basis.vectors @ found.modes.shapes[:, found.leading]) / 2
            error = calibration.ENERGY_FACTOR * float(self.indicator.sum())
        self._frequencies.append((found.modes.omegas, error))
        moved = structure.moved(basis.vectors)
        farthest = np.linalg.norm(moved @ np.hstack([found.modes.shapes[:, :24], basis.statics]), axis=1).argmax(axis=0)
        moved = moved[np.append(farthest, np.arange(0, len(moved), len(moved) // SWEPT_POINTS + 1))]
        self.sweep = partial(swept, found, basis.statics, excitation.forcings, moved)
        return basis.vectors @ found.accelerations, basis.vectors @ found.rates, basis.vectors @ found.displacements

    def read(self, specimen: Specimen) -> None:
        self.reading = reading = MotionReading(specimen, self.response)
        self.__dict__.pop("detuning", None)
        overall = {
            "amplitude": reading.travels.values.max() / 2,
            "velocity": reading.velocities.max(),
            "floor": reading.floor[0][0],
        }
        tolerance = self.tolerance * (FREQUENCY_SHARES[1] if self.is_exact else calibration.MESH_SHARE)
        for key, value in overall.items():
            self.series[key].append(Estimate.around(value, value * specimen.energy_error))
            self.bands[key] = overall_band(
                self.series[key], tolerance, 1e-3 * self.response.pushes if key == "floor" else 0.0
            )
        self.groups = self._groups()
        for key, which in self.groups.items():
            self.series[key].append(reading.largest_range(which) if which.any() else Estimate.around(0, 0))
            self.bands[key] = band_of(self.series[key], tolerance, self.series["range"][-1].value / 2)

    def _groups(self) -> dict[str, Bools]:
        """Welds and plain metal have curves of their own, so either may govern the life."""
        groups, fatigue = {"range": np.ones(len(self.reading.ranges.values), dtype=bool)}, self.case.fatigue
        if fatigue:
            judged, is_weld = judged_places(fatigue, self.reading), by_weld_class(fatigue, self.reading)
            groups |= {"weld": judged & is_weld & bool(fatigue.weld_class), "plain": judged & ~is_weld}
        return groups

    def instants(self, usages: Iterable[Sequence[Callable[[Floats], float]]] = ()) -> dict[str, Floats]:
        """By the name of each: the amount of the steady state, and of each shape.

        `usages` are functions of those, by kind, whose peaks should be among them.
        """
        within, most = UNSEEN_SHARE * self.tolerance, calibration.MOST_INSTANTS[self.is_exact]
        self.chosen = chosen_instants(self.case, self.reading, self.landmarks, most, within)
        if self.is_exact:
            self.chosen = list(dict.fromkeys(self.chosen))
        for kind in usages:
            self.chosen = usage_instants(kind, self.reading.states, self.chosen, within)
        return {
            instant_name(self.name, number): self.reading.states[at] for number, at in enumerate(self.chosen, start=1)
        }

    @property
    def frequency_error(self) -> float:
        """Relative, of the mode that leads."""
        if self.response.leading is None:
            return 0.0
        last = self.response.modes.omegas[self.response.leading]
        nearest = [
            (omegas[np.abs(omegas - last).argmin()], error) for omegas, error in self._frequencies if len(omegas)
        ]
        band = overall_band([Estimate.around(value, value * error) for value, error in nearest], 1e-3 * self.tolerance)
        return min(nearest[-1][1] if band.half_width is None else band.half_width / last, 0.5)

    @cached_property
    def detuning(self) -> Shares:
        """A mesh is too stiff, so the true frequencies are lower. A resonance may lie part of the way there."""
        error = self.frequency_error
        steps = int(np.clip(np.ceil(error / self.response.modes.dampings.min(initial=1)), 1, 4))
        return self.reading.changes([self.response.detuned(1 - error * step / steps) for step in range(1, steps + 1)])

    @property
    def shares(self) -> Shares:
        """The errors that no finer mesh would show: of the modes, the instants and the frequencies."""
        response, reading = self.response, self.reading
        found = self.detuning.plus(reading.changes(response.rivals), calibration.NESTED_FACTOR)
        found = found.plus(Shares(velocity=np.abs(response.timeline.rates - 1).max()))
        return found.plus(reading.changes(response.unstiffened)).plus(Shares(*[response.error] * 4))

    @property
    def build_up(self) -> float:
        """What the ringing of earlier strokes may add to the stresses of a history that comes round."""
        fatigue, response = self.case.fatigue, self.response
        return response.ringing.build_up(fatigue.every or response.timeline.duration) if fatigue else 0.0

    @property
    def frequency_excess(self) -> float:
        """Above 1, the frequencies need a finer mesh."""
        least, most = (self.frequency_error / (share * self.tolerance) for share in FREQUENCY_SHARES)
        effect = max(self.detuning.stress, self.detuning.amplitude) / (DETUNING_SHARE * self.tolerance)
        return max(effect, most) if self.is_exact else min(least, max(effect, most))

    @property
    def is_proven(self) -> bool:
        """Enough meshes stand behind it. Beams are nested, and converge from one side."""
        return len(self._frequencies) >= (2 if self.is_exact else calibration.FEWEST_MESHES)

    @property
    def is_tuned(self) -> bool:
        """The response may then be kept for the finer meshes."""
        return self.is_proven and self.frequency_excess <= 1

    @property
    def settled(self) -> bool:
        waited = self.bands if self.is_exact else self.groups
        return self.is_tuned and all(self.bands[key].excess <= 1 for key in waited)

    def rough(self) -> list[Roughness]:
        reading, places = self.reading, self.reading.specimen.places
        errors, top = reading.errors_of(reading.ranges), self.bands["range"].value / 2
        found = [
            Roughness(places, reading.ranges.values, errors, which, max(self.bands[key].value, top))
            for key, which in self.groups.items()
            if which.any()
            and top
            and (self.bands[key].excess > calibration.TARGET_ERROR or len(self.series[key]) < calibration.FEWEST_MESHES)
        ]
        if usage := (reading.peaks.values / places.strengths).max():  # it may lie at an instant that is not yet checked
            found.append(
                Roughness(
                    places,
                    reading.peaks.values,
                    reading.errors_of(reading.peaks),
                    self.groups["range"],
                    usage * places.strengths,
                )
            )
        return found
