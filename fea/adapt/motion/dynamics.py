"""All that a study knows of motion: each varying load case, the frequencies under load, and the whirl."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from fea.adapt.bands import Band
from fea.adapt.motion.envelope import envelope, fields_at, size_of, without_instants
from fea.adapt.motion.motion import Motion, Roughness
from fea.adapt.motion.records import vibration_of
from fea.adapt.motion.spectra import Spectra
from fea.adapt.motion.structure import Structure
from fea.arrays import Floats
from fea.assess.motion.instants import unseen_stress
from fea.case import Case
from fea.case.loads import Load
from fea.model.patterns import INSTANT, SplitCase, instant_name
from fea.results.model import Results
from fea.solve.eigen import Spectrum


class Dynamics:
    def __init__(self, case: Case, is_exact: bool = False) -> None:
        self.case, self.spectra = case, Spectra(case)
        self.motions = (
            {name: Motion(case, name, is_exact) for name in case.excitations} if isinstance(case, SplitCase) else {}
        )
        self.steady: dict[str, Any] = {}  # the solution of each one's steady loads, on the current mesh

    def is_solved(self, load_case: str) -> bool:
        """As it stands, and not through its instants."""
        return load_case not in self.motions and not (
            isinstance(self.case, SplitCase) and load_case in self.case.patterns
        )

    def find_spectra(
        self, structure_with: Callable[[Sequence[Load]], Structure], modes: Spectrum | None, solutions: dict[str, Any]
    ) -> None:
        """`modes` are those at rest, if this mesh has them."""
        solutions = {name: each for name, each in solutions.items() if not INSTANT.search(name)} | self.steady
        self.spectra.indicators = []
        if modes is not None and (self.spectra.may_whirl or (self.spectra.shifted is None and solutions)):
            self.spectra.at_rest(structure_with(self.case.loads), modes, solutions)
        for name in self.spectra.waiting:
            self.spectra.under_load(
                name, structure_with(self.case.carried_in(name)), solutions[name], modes.vectors if modes else None
            )

    @property
    def settled(self) -> bool:
        return not self.spectra.waiting and all(each.settled for each in self.motions.values())

    @property
    def overall(self) -> list[tuple[Band, Floats]]:
        """What needs the whole mesh finer, each with its error by cell."""
        bands = [band for name in self.spectra.waiting for band in self.spectra.bands[name]]
        found = [(max(bands, key=lambda band: band.excess), each) for each in self.spectra.indicators if bands]
        for motion in self.motions.values():
            if not motion.is_tuned and motion.indicator is not None:
                found.append((Band(0, None, None, "not_converged", *[motion.frequency_excess] * 2), motion.indicator))
        return found

    def rough(self) -> list[Roughness]:
        return [each for motion in self.motions.values() for each in motion.rough()]

    def added_to(self, results: Results) -> Results:
        """With each load case in place of its instants."""
        load_cases, fields, ranked = dict(results.load_cases), results.fields, {}
        for name, motion in self.motions.items():
            names = [instant_name(name, number) for number in range(1, len(motion.chosen) + 1)]
            ranked[name] = sorted(names, key=lambda each: size_of(load_cases[each].safety_factor))
            instants = {each: load_cases.pop(each) for each in ranked[name]}
            whole = envelope(list(instants.values()), *_extras(motion), motion.tolerance)
            load_cases[name] = whole.model_copy(
                update={"vibration": vibration_of(motion, names.index(ranked[name][0]))}
            )
            fields = fields and fields_at(fields, name, instants)
        for name, bands in self.spectra.bands.items():
            load_cases[name] = load_cases[name].model_copy(update={"modes": [band.quantity("Hz") for band in bands]})
        ordered = {name: load_cases[name] for name in self.case.load_cases if name in load_cases}
        results = results.model_copy(
            update={"load_cases": ordered, "fields": fields, "whirl": self.spectra.whirl(results.modes)}
        )
        return without_instants(results, ranked)


def _extras(motion: Motion) -> tuple[dict[str, float], float]:
    """What the instants' own bands leave out: of each part's stress, and of the displacement."""
    reading, specimen = motion.reading, motion.reading.specimen
    shares, swings = motion.shares, np.zeros(len(specimen.part_names))
    np.maximum.at(swings, specimen.places.parts, np.minimum(reading.swings, 2 * reading.peaks.values))
    stress = unseen_stress(reading, motion.chosen) + swings * shares.stress * (not motion.is_exact)
    moved = np.linalg.norm(specimen.moving.displacement @ reading.states[motion.chosen].T, axis=1).max()
    swing = min(np.linalg.norm(specimen.moving.displacement[:, :, 1:], axis=(1, 2)).max(), 2 * moved)
    travel = max(reading.displacements.values.max() - moved, 0) + swing * shares.amplitude * (not motion.is_exact)
    return dict(zip(specimen.part_names, stress.tolist(), strict=True)), float(travel)
