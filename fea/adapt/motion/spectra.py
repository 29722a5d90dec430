"""Natural frequencies under a load case's steady loads, and the whirl of a rotor, from mesh to mesh."""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from fea.adapt.bands import Band, bounded, overall_band
from fea.adapt.motion.rotor import may_turn, rotor_axis, spin_of
from fea.adapt.motion.structure import Structure
from fea.arrays import Floats, as_vector
from fea.assess.estimate import Estimate
from fea.case import Case
from fea.fem import calibration
from fea.results.quantity import Quantity
from fea.results.vibration import CriticalSpeed, Whirl
from fea.solve.dynamics.whirl import WHIRLING, SpinningRotor, from_rotor
from fea.solve.eigen import Spectrum

SPEEDS = 41  # in Campbell's diagram
RPM = 60 / math.tau


class Spectra:
    """It finds nothing, and costs next to nothing, where the loads and the spin change no frequency."""

    def __init__(self, case: Case) -> None:
        self.case, self.tolerance, self.count = case, case.analysis.tolerance, case.analysis.modes
        self.series: dict[str, list[list[Estimate]]] = defaultdict(list)
        self.bands: dict[str, list[Band]] = {}
        self.shifted: set[str] | None = None
        self.indicators: list[Floats] = []
        self.rotor: tuple[SpinningRotor, Floats] | None = None
        self.may_whirl, self.unevenness = bool(case.analysis.running_speed) and may_turn(case), 0.0

    def at_rest(self, structure: Structure, modes: Spectrum, solutions: dict[str, Any]) -> None:
        """With the unloaded modes. On the first mesh, Rayleigh's quotient shows which load cases shift them."""
        if not len(modes.values) or not modes.values.all():  # a body that is free has no loads, and no bearings
            self.shifted = set()
            return
        shapes, squares = modes.vectors[:, : self.count], (math.tau * modes.values[: self.count]) ** 2
        if self.may_whirl and (found := rotor_axis(self.case, structure, particles := structure.particles())):
            self.rotor = SpinningRotor(structure.pencil, particles, *found, shapes), found[0]
            self.unevenness = particles.unevenness(*found)
        self.may_whirl = self.rotor is not None
        if self.shifted is not None:
            return
        self.shifted = set()
        for name, solution in solutions.items():
            if (geometric := structure.geometric(solution)) is not None:
                gains = (shapes * (geometric @ shapes)).sum(axis=0)
                if (spin := spin_of(self.case, name)).any() and not self.rotor:
                    gains += np.diag(structure.particles().form(shapes, np.outer(spin, spin) - spin @ spin * np.eye(3)))
                if np.abs(gains / squares).max() / 2 > calibration.NOTABLE_SHIFT:
                    self.shifted.add(name)

    @property
    def waiting(self) -> list[str]:
        return sorted(
            name
            for name in self.shifted or ()
            if not all(its.settled for its in self.bands.get(name, [Band(0, None, None, "single_mesh")]))
        )

    def under_load(self, name: str, structure: Structure, solution: Any, start: Floats | None = None) -> None:
        spin, geometric = spin_of(self.case, name), structure.geometric(solution)
        found = structure.stiffened_modes(
            geometric, self.count + calibration.SPARE_EIGENVALUES * bool(spin.any()), start
        )
        if found is None or not len(found.values):  # it buckles, which has a check of its own
            self.bands[name] = []
            return
        omegas = math.tau * found.values
        shares = [
            structure.energy_errors(shape) / (2 * omega**2)
            for shape, omega in zip(found.vectors.T, omegas, strict=True)
        ]
        errors = calibration.ENERGY_FACTOR * found.values * [each.sum() for each in shares]
        hertz = (
            from_rotor(omegas, found.vectors, structure.particles(), spin) / math.tau if spin.any() else found.values
        )
        self.indicators += shares[: self.count]
        self.series[name].append(list(map(Estimate.around, hertz[: self.count], errors)))
        self.bands[name] = [
            overall_band(
                [each[number] for each in self.series[name] if number < len(each)], self.tolerance, found.values[0]
            )
            for number in range(len(self.series[name][-1]))
        ]

    def whirl(self, modes: list[Quantity]) -> Whirl | None:
        """A critical speed is as uncertain as the frequencies at rest, and by the last shapes and the unevenness."""
        if self.rotor is None:
            return None
        (rotor, axis), running = self.rotor, self.case.analysis.running_speed or 0.0
        widths = [
            None if its.high is None or its.low is None else max(its.high / its.value - 1, 1 - its.low / its.value)
            for its in modes
            if its.value
        ]
        found, rough, criticals = rotor.critical(), rotor.critical(is_rough=True).omegas, []
        for number, speed in enumerate(found.omegas[: min(self.count + 1, len(rough))]):
            if found.shares[number] > WHIRLING and (number < self.count or found.senses[number] > 0):
                band = Band(RPM * speed, None, None, modes[0].status)
                if None not in widths:
                    error = band.value * max(filter(None, widths), default=0.0) + calibration.NESTED_FACTOR * RPM * abs(
                        rough[number] - speed
                    )
                    error += (calibration.ERROR_FLOOR + self.unevenness / 2) * band.value
                    band = bounded(
                        band.value,
                        band.value - error,
                        band.value + error,
                        self.tolerance * band.value,
                        modes[0].status == "converged",
                    )
                whirl = ("mixed", "forward", "backward")[found.senses[number]]
                criticals.append(CriticalSpeed(speed=band.quantity("rpm"), whirl=whirl))
        firsts = [its.speed.value or 0 for its in criticals if its.whirl != "backward"][:1]
        speeds = np.linspace(0, max([2 * running, *(1.3 * each / RPM for each in firsts)]), SPEEDS)
        # At rest a pair has no sense, so the first is read at a crawl.
        curves = [rotor.at(max(speed, speeds[1] / 1e3)) for speed in speeds]
        return Whirl(
            axis=as_vector(axis.round(9) * np.sign(axis[np.abs(axis).argmax()]) + 0.0),
            running_speed=RPM * running,
            critical_speeds=criticals,
            speeds=(RPM * speeds).tolist(),
            frequencies=[(each.omegas[: self.count] / math.tau).tolist() for each in curves],
            senses=[each.senses[: self.count].tolist() for each in curves],
        )
