"""The bands of one load case, from its readings on every mesh so far."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace

import numpy as np

from fea.adapt.bands import Band, band_of, bounded, governing_band, keeps_growing, overall_band, singular
from fea.adapt.solid.joint_bands import JointBands, joint_bands
from fea.arrays import Floats
from fea.assess.estimate import Estimate
from fea.assess.solid.peaks import Peaks
from fea.assess.solid.probes import ProbeTarget
from fea.assess.solid.readings import Eigenvalues, Readings
from fea.assess.solid.seam_forces import seam_scales
from fea.case.model import Analysis
from fea.fem.calibration import FEWEST_MESHES, SMALL_VALUE
from fea.fem.tensors import von_mises


@dataclass(frozen=True)
class ProbeBands:
    von_mises: Band
    displacement: list[Band]
    stress: list[Band]


@dataclass(frozen=True)
class LoadCaseBands:
    displacement: Band
    von_mises: Band
    parts: list[Band]
    governing: int
    design: Band  # in the governing part, and wide enough for any other part that may govern instead
    probes: list[ProbeBands]
    cuts: list[Band]
    buckling: list[Band]
    fatigue: list[Band]
    growing: bool  # the design stress is a peak that shows no sign of levelling off
    joints: dict[str, JointBands]
    seams: list[Band]  # of the largest line force in each
    waits_for_peak: bool  # not for one under a washer, which depends on how that is idealised
    factored: list[Band]  # of each part's design stress over its strength, under the required multiple of the loads

    @property
    def overall(self) -> list[Band]:
        """Those that depend on the whole mesh."""
        moved = (band for probe in self.probes for band in probe.displacement)
        return [
            self.displacement,
            *moved,
            *self.buckling,
            *(band for band in self.factored if (band.low or 0) < 1 < (band.high or 0)),  # until it gives a verdict
            *(b for joint in self.joints.values() for b in joint.overall),
        ]

    @property
    def settled(self) -> bool:
        local = [self.design, *(probe.von_mises for probe in self.probes), *self.cuts, *self.fatigue]
        local += [band for joint in self.joints.values() for band in joint.local]
        return not self.waits_for_peak and all(band.settled for band in local + self.seams + self.overall)


def load_case_bands(
    history: Sequence[Readings], peaks: Peaks, strengths: Floats, targets: list[ProbeTarget], analysis: Analysis
) -> LoadCaseBands:
    tolerance = analysis.tolerance
    last, zero = history[-1], peaks.noise / tolerance
    parts = [band_of([each.parts[n].estimate for each in history], tolerance, zero) for n in range(len(strengths))]
    if last.has_friction_rim:
        parts = [
            _covering(band, [its.parts[n].estimate for its in history], tolerance, zero) for n, band in enumerate(parts)
        ]
    governing = int(np.argmax([band.value for band in parts] / strengths))
    design = governing_band(parts, strengths, governing, tolerance, zero)

    displacement = overall_band([each.displacement.estimate for each in history], tolerance)
    peak = band_of([each.von_mises.estimate for each in history], tolerance, zero)
    if last.peak_in_zone or last.parts[governing].structural:
        peak = singular(peak.value)
    small = max(SMALL_VALUE * design.value, zero), SMALL_VALUE * displacement.value
    probes = [_probe(history, row, peaks, target, tolerance, small) for row, target in enumerate(targets)]
    cuts = [band_of([_nominal(each, row) for each in history], tolerance, small[0]) for row in range(len(last.cuts))]
    buckling = eigenvalue_bands([each.buckling for each in history], tolerance)
    cycles = zip(*(each.fatigue for each in history), strict=True)
    fatigue = [band_of(series, tolerance, max(design.value / 2, zero)) for series in cycles]
    displacement = singular(displacement.value) if peaks.has_point_load else displacement
    unsettled = not (parts[governing].settled or last.parts[governing].structural or last.parts[governing].on_fillet)
    growing = unsettled and keeps_growing([each.parts[governing].estimate for each in history])
    floors = max(design.value, zero), analysis.required_safety_factor
    joints = {name: joint_bands([each.joints[name] for each in history], tolerance, *floors) for name in last.joints}
    scales = enumerate(seam_scales(last.seams, small[0]))
    seams = [band_of([each.seams[row].largest for each in history], tolerance, scale) for row, scale in scales]
    waits = not (peak.settled or last.peak_is_clamped)
    factored = [
        band_of([_over(each.factored[n].estimate, strengths[n]) for each in history if each.factored], tolerance)
        for n in range(len(last.factored))
    ]
    bands = displacement, peak, parts, governing, design, probes, cuts, buckling, fatigue
    return LoadCaseBands(*bands, growing, joints, seams, waits, factored)


def _over(stress: Estimate, strength: float) -> Estimate:
    return Estimate(*(each / strength for each in astuple(stress)))


def eigenvalue_bands(history: Sequence[Eigenvalues], tolerance: float) -> list[Band]:
    bands = []
    for number, is_singular in enumerate(history[-1].singular):
        band = overall_band([each.estimates[number] for each in history if number < len(each.estimates)], tolerance)
        if band.status == "single_mesh" and len(history) > 1:
            band = replace(band, status="not_converged")
        bands.append(singular(band.value) if is_singular else band)
    return bands


def _covering(band: Band, series: list[Estimate], tolerance: float, zero: float) -> Band:
    """A zone that follows the rim of a contact shifts with the mesh, so the last change alone may be small by luck."""
    if band.low is None or band.high is None or len(series) <= FEWEST_MESHES:
        return band
    values = [each.value for each in series[-FEWEST_MESHES:]]
    low, high = min(band.low, *values), max(band.high, *values)
    return bounded(band.value, low, high, tolerance * max(band.value, zero), band.status == "converged")


def _nominal(readings: Readings, row: int) -> Estimate:
    """The section's own error, and that of its forces where statics alone does not fix them."""
    nominal = readings.cuts[row].nominal
    return Estimate.around(nominal.von_mises, nominal.error + readings.energy_error * nominal.von_mises)


def _probe(
    history: Sequence[Readings], row: int, peaks: Peaks, target: ProbeTarget, tolerance: float, small: Sequence[float]
) -> ProbeBands:
    """`small` has the stress and the displacement below which a value needs no more accuracy."""
    probes = [each.probes[row] for each in history]

    def stress_band(values: Floats) -> Band:
        series = [Estimate.around(v, probe.stress_error) for v, probe in zip(values, probes, strict=True)]
        band = band_of(series, tolerance, small[0])
        return singular(band.value) if peaks.active[target.candidates].any() else band

    stresses, displacements = np.array([p.stress for p in probes]), np.array([p.displacement for p in probes])
    sizes = np.maximum(np.linalg.norm(displacements, axis=1), small[1])
    fractions = [
        max(each.energy_error, each.displacement.estimate.error / max(each.displacement.estimate.value, 1e-300))
        for each in history
    ]
    moved = [
        overall_band(list(map(Estimate.around, values, fractions * sizes)), tolerance, sizes[-1])
        for values in displacements.T
    ]
    moved = [singular(band.value) for band in moved] if peaks.has_point_load else moved
    return ProbeBands(stress_band(von_mises(stresses)), moved, [stress_band(values) for values in stresses.T])
