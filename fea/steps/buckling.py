"""Linear buckling: the factors λ on the loads at which K + λ Kg is singular, and bounds where none is sought."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from fea.arrays import Floats
from fea.case.model import Analysis
from fea.errors import AnalysisError
from fea.fem.calibration import FIRST_ORDER_FACTOR, MESH_ALLOWANCE
from fea.fem.stability import far_factor, second_order_factor
from fea.frame import element
from fea.frame.mesh import halved
from fea.frame.model import FrameModel
from fea.frame.solution import FrameSolution
from fea.frame.stability import FrameStability, wrinkling
from fea.frame.stress import best_stations
from fea.solid.model import SolidModel
from fea.solid.solution import SolidSolution
from fea.solid.stability import SolidStability
from fea.solve.cholesky import NotPositiveDefinite, factorise_if_definite
from fea.solve.eigen import Spectrum, buckling_factors, is_stable, stable_factor
from fea.solve.linear import Solver

STATIONS = np.linspace(0, 1, 5)


@dataclass(frozen=True)
class SolidBuckling:
    """One load case on one mesh."""

    spectrum: Spectrum
    stable_up_to: float | None = None  # where the spectrum is empty, if that could be shown
    deflected: SolidSolution | None = None  # in second-order equilibrium, where buckling is near enough to matter


def solid_buckling(
    model: SolidModel, solver: Solver, solution: SolidSolution, start: Floats | None, deflect: bool
) -> SolidBuckling:
    """`start` has the shapes of a coarser mesh, as columns."""
    analysis, stability = model.case.analysis, SolidStability(model, solver, solution)
    spectrum, stable_up_to = _search(analysis, stability, start)
    lowest, required = spectrum.values.min(initial=np.inf), analysis.required_safety_factor
    if deflect and 1 < lowest < FIRST_ORDER_FACTOR * required:
        with suppress(AnalysisError):
            displacement = stability.second_order_displacement(second_order_factor(required, lowest))
            if displacement is not None:
                deflected = solution.moved_to(model, displacement)
                return SolidBuckling(spectrum, deflected=deflected)
    return SolidBuckling(spectrum, stable_up_to)


def _search(analysis: Analysis, stability: SolidStability, start: Floats | None) -> tuple[Spectrum, float | None]:
    """The factors, or else the multiple of the loads that the body is stable up to, if that could be shown."""
    none = Spectrum.empty(stability.stiffness.shape[0])
    least = MESH_ALLOWANCE * max(analysis.required_buckling_factor, analysis.required_safety_factor)
    limit = max(stability.limit, least)
    screen = min(MESH_ALLOWANCE * far_factor(analysis), limit)
    try:
        expected = not analysis.buckling_unasked or start is not None
        if expected and len((found := stability.factors(analysis.buckling_count, limit, start)).values):
            return found, None
        if (shape := stability.unstable_shape(screen)) is None:
            return none, screen / MESH_ALLOWANCE
        return stability.factors(analysis.buckling_count, limit, shape), None
    except AnalysisError:
        if not analysis.buckling_unasked:
            raise
        return none, None


def frame_buckling(stability: FrameStability, solution: FrameSolution, count: int, limit: float) -> Spectrum:
    """The lowest `count` factors below `limit`. A factorisation proves that none was missed."""
    if not stability.size:
        return Spectrum.empty(0)
    geometric = stability.geometric(solution)
    return buckling_factors(
        stability.stiffness, geometric, stability.solve, count, factorise=factorise_if_definite, limit=limit
    )


def search_limit(model: FrameModel, largest_stress: float | None) -> float:
    """The largest load factor to look for.

    When asked, it is that which would strain the frame by 100 %: the eigenvalues beyond it are not buckling.
    """
    least = 2 * MESH_ALLOWANCE * far_factor(model.case.analysis)
    if model.case.analysis.buckling_unasked:
        return least
    stiffest = max(material.youngs_modulus for _, material, _ in model.layout.kinds)
    return max(stiffest / (largest_stress or stiffest), least)


def far_from_buckling(model: FrameModel, solutions: dict[str, FrameSolution]) -> set[str]:
    """The load cases that one factorisation shows to be stable at `far_factor`."""
    stability, factor = FrameStability(halved(model, 2)), MESH_ALLOWANCE * far_factor(model.case.analysis)
    far = set()
    for name, solution in solutions.items():
        worst = _most_compressed(solution)
        if factor * wrinkling(model, worst.force, STATIONS).max() < 1 and (
            not stability.size or is_stable(stability.stiffness, stability.geometric(worst), factor)
        ):
            far.add(name)
    return far


def lower_bound(model: FrameModel, solution: FrameSolution) -> float:
    """A stable load factor, from factorisations alone, for when the search for the eigenvalues does not settle."""
    stability, worst = FrameStability(halved(model, 2)), _most_compressed(solution)
    limit = 1 / max(wrinkling(model, worst.force, STATIONS).max(), 1 / far_factor(model.case.analysis))
    try:
        return stable_factor(stability.stiffness, stability.geometric(worst), limit / 2, limit) / MESH_ALLOWANCE
    except NotPositiveDefinite:
        return np.finfo(float).eps  # round-off hides even the stiffness, so nothing is proved


def _most_compressed(solution: FrameSolution) -> FrameSolution:
    """Each span with its largest compression all along, and no tension.

    That can only lower the factor, and leaves no short compressed stretch for coarse elements to miss.
    """
    force = solution.force.copy()
    force[:, :, 0] = 0
    force[:, 0, 0] = element.value_at(solution.force, STATIONS)[..., 0].min(axis=1).clip(max=0)
    return replace(solution, force=force)


def wrinkling_factor(model: FrameModel, solution: FrameSolution, limit: float) -> float:
    """The load factor that no eigenvalue exceeds, or infinity if that is past `limit`."""

    def tendency(stations: Floats) -> Floats:
        return wrinkling(model, solution.force, stations)

    worst = float(tendency(best_stations(tendency)).max())
    return 1 / worst if worst * limit > 1 else np.inf
