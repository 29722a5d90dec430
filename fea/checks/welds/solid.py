"""The welds of a solid, and the metal that they soften."""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from fea.adapt.solid.study import SolidStudy
from fea.assess.estimate import largest_of
from fea.assess.solid.seam_forces import SeamReading
from fea.case import Case
from fea.cautions import caution
from fea.checks.findings import Finding, judge
from fea.checks.welds.sizing import THROAT, LoadedSeam, check_seams, label, legs_of
from fea.results.model import Check, RatedCheck, Results
from fea.words import place, quoted


def check_solid_welds(study: SolidStudy, results: Results) -> Iterator[Finding]:
    seams, level = study.features.seams, study.level
    if not seams.found or not level.readings:
        return
    loaded = {
        name: [
            LoadedSeam(
                seam=each.found.seam,
                force=each.force,
                moment=each.moment,
                line_force=band.quantity("N/mm"),
                peak_at=each.found.seam.line.points[each.values.argmax()],
                noise=level.peaks[name].noise * each.found.width,
            )
            for each, band in zip(readings.seams, study.history.bands[name].seams, strict=True)
        ]
        for name, readings in level.readings.items()
    }
    yield from check_seams(study.model.case, results, loaded, seams.unsized)
    for name in loaded:
        yield from _beside_welds(study, name)
    if broad := [label(each.seam) for each in seams.found if each.is_broad]:
        yield caution("weld_on_broad_face", list=quoted(broad))


def check_single_fillets(study: SolidStudy, results: Results) -> Iterator[Finding]:
    """It needs the legs, so it follows `check_solid_welds`."""
    legs = legs_of(results)
    hinging = [
        label(reading.found.seam)
        for readings in study.level.readings.values()
        for number, reading in enumerate(readings.seams, start=1)
        if _hinges(study.model.case, reading, legs[number])
    ]
    if hinging:
        yield caution("weld_hinges", list=quoted(hinging))


def _hinges(case: Case, reading: SeamReading, leg: float) -> bool:
    """Whether the wall's moment is past the plastic moment of the throat, f_y a² / 4 for each length."""
    return reading.wall_moment > case.materials[reading.found.seam.weld.electrode].strength * (THROAT * leg) ** 2 / 4


def _beside_welds(study: SolidStudy, load_case: str) -> Iterator[Check]:
    """The design stress near a seam, in the parts that welding softens, against the strength that is left."""
    solid, samples, found = study.model.solid, study.level.peaks[load_case].samples, []
    for part, (name, material) in enumerate(zip(solid.mesh.part_names, solid.materials, strict=True)):
        lines = [each.seam.line.points for each in study.features.seams.found if name in each.seam.parts]
        if lines and material.heat_affected_reach:
            own = samples.take(samples.parts == part)
            own = own.take(KDTree(np.vstack(lines)).query(own.points)[0] < material.heat_affected_reach)
            if own.values.max(initial=0) > study.level.peaks[load_case].noise:
                stress = largest_of(own.values, own.errors)
                found.append((material.beside_weld().strength, stress, name, own.points[own.values.argmax()]))
    if not found:
        return
    strength, stress, name, at = min(found, key=lambda each: each[0] / each[1].value)
    low = min(its / (each.value + each.above) for its, each, _, _ in found)
    high = strength / (stress.value - stress.below) if stress.value > stress.below else None
    required = study.model.case.analysis.required_safety_factor
    detail = (
        f'Welding leaves "{name}" a strength of {strength:.4g} MPa at {place(at)}. '
        f"Its factor is {strength / stress.value:.3g}; {required:g} is required."
    )
    outcome = "inconclusive" if study.quick else judge(low, high, required)
    yield RatedCheck(name=f"Metal beside the welds in {load_case}", outcome=outcome, detail=detail, factor=low)
