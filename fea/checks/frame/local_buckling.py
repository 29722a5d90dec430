"""The buckling of a member's thin walls, which beams do not show.

Each wall is taken as long, hinged where it meets another, and stressed all along as it is at its worst section. That
errs safe. Its factor is the lesser of the one at which it starts to wave and the one at which it gives way.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from fea.arrays import Floats
from fea.case import sections
from fea.checks.findings import Finding, judge
from fea.checks.frame.solved import SolvedFrame
from fea.fem.stability import knock_down
from fea.frame.element import value_at
from fea.frame.model import FrameModel
from fea.frame.profile import Profile
from fea.frame.solution import FrameSolution
from fea.frame.stress import best_stations
from fea.results.model import Check, NotChecked, RatedCheck, Results
from fea.words import place, quoted

LONG_PLATE_IN_SHEAR = 5.34  # its buckling coefficient

# Section forces (..., 6) to one over the factor at which a wall buckles, or to 0 where it would yield first.
Usage = Callable[[Floats], Floats]


@dataclass(frozen=True)
class FlatWall:
    """A flat wall's mid-line, in the section's drawing. An outstand's `end` is a free edge."""

    start: tuple[float, float]
    end: tuple[float, float]
    thickness: float
    is_outstand: bool = False


def check_local_buckling(study: SolvedFrame, results: Results) -> Iterator[Finding]:
    for name in study.loaded:
        solution = study.solutions[name]
        yield from _load_case(study.model, name, solution)
    typed = [name for name, section in study.model.layout.sections.items() if isinstance(section, sections.Typed)]
    if typed and study.loaded:
        reason = f"Section {quoted(typed)} has no outline, so the buckling of its walls was not judged."
        yield NotChecked(mode="local_buckling", reason=reason)


def _load_case(model: FrameModel, name: str, solution: FrameSolution) -> Iterator[Check]:
    """One check, if any member has walls."""
    layout, required = model.layout, model.case.analysis.required_safety_factor
    if all(isinstance(each, sections.Round | sections.Rectangle | sections.Typed) for each in layout.sections.values()):
        return
    usage, stations = wall_usages(model, solution)
    title, span = f"Local buckling in {name}", usage.argmax()
    if usage[span] == 0:
        yield Check(name=title, outcome="pass", detail="No wall is thin enough to buckle before it yields.")
        return
    factor, at = 1 / usage[span], layout.position(np.array([span]), stations[[span]])[0, 0]
    detail = (
        f"A wall of '{layout.name_of(span)}' buckles at {factor:.3g} times these loads, at {place(at)}; "
        f"{required:g} is required."
    )
    yield RatedCheck(name=title, outcome=judge(factor, factor, required), detail=detail, factor=factor)


def wall_usages(model: FrameModel, solution: FrameSolution) -> tuple[Floats, Floats]:
    """By span: one over the factor at which a wall buckles, and its station."""
    layout = model.layout
    usage, stations = np.zeros((2, len(layout.member)))
    for profile, material, spans in layout.kinds:
        strength = material.compressive_strength if material.brittle else None
        elastic = material.youngs_modulus, material.poisson_ratio
        walls = _thin_walls(layout.section_of(spans[0]), profile, *elastic, strength or model.strengths.stock[spans[0]])
        if walls:
            worst = partial(_worst_wall, walls, solution.force[spans])
            found = best_stations(worst)
            usage[spans], stations[spans] = worst(found)[:, 0], found[:, 0]
    return usage, stations


def _worst_wall(walls: list[Usage], force: Floats, stations: Floats) -> Floats:
    forces = value_at(force, stations)
    return np.max([wall(forces) for wall in walls], axis=0)


def _thin_walls(
    section: sections.Section, profile: Profile, modulus: float, poisson: float, strength: float
) -> list[Usage]:
    """Those that some stress could buckle before they yield."""
    walls: list[Usage] = []
    if isinstance(section, sections.Pipe):
        walls.append(partial(_cylinder, profile, section.diameter / section.thickness, modulus, strength))
    for plate in flat_walls(section):
        width = np.linalg.norm(np.subtract(plate.end, plate.start))
        euler = np.pi**2 * modulus / (12 * (1 - poisson**2)) * (plate.thickness / width) ** 2
        if plate_usage(np.ones(1), np.ones(1), np.zeros(1), euler, strength, plate.is_outstand).any():
            stress = profile.stress_at(np.linspace(plate.start, plate.end, 5) - profile.centroid)
            walls.append(partial(_plate, stress, euler, strength, plate.is_outstand))
    return walls


def flat_walls(section: sections.Section) -> list[FlatWall]:
    """The flat widths are those of EN 1993-1-1, table 5.2, but a sharp tube's and an angle's reach the mid-lines."""
    match section:
        case sections.Tube(sides=(width, height), thickness=t, corner_radius=radius):
            y, z, cut = (width - t) / 2, (height - t) / 2, radius / 2
            plates = [FlatWall((cut - y, side * z), (y - cut, side * z), t) for side in (-1, 1)]
            return plates + [FlatWall((side * y, cut - z), (side * y, z - cut), t) for side in (-1, 1)]
        case sections.AngleSection(width=width, height=height, thickness=t):
            return [FlatWall((t / 2, t / 2), tip, t, True) for tip in ((width, t / 2), (t / 2, height))]
        case sections.Flanged(web_thickness=web, flange_thickness=flange, fillet=fillet):
            top, clear = (section.height - flange) / 2, section.height / 2 - flange - fillet
            is_channel = isinstance(section, sections.Channel)
            middle, tips = (web / 2, [section.width]) if is_channel else (0, [-section.width / 2, section.width / 2])
            return [FlatWall((middle, -clear), (middle, clear), web)] + [
                FlatWall((middle + np.sign(tip) * (web / 2 + fillet), z), (tip, z), flange, True)
                for tip in tips
                for z in (-top, top)
            ]
    return []


def _plate(stress: Floats, euler: float, strength: float, is_outstand: bool, forces: Floats) -> Floats:
    """`stress` (points, 3, 6) gives the stresses across the plate, from edge to edge."""
    shear = np.hypot(forces @ stress[1:-1, 1].T, forces @ stress[1:-1, 2].T).max(axis=-1)
    return plate_usage(-forces @ stress[0, 0], -forces @ stress[-1, 0], shear, euler, strength, is_outstand)


def plate_usage(start: Floats, end: Floats, shear: Floats, euler: float, strength: float, is_outstand: bool) -> Floats:
    """From the compression at each edge and the shear, in MPa. `euler` is π² E / (12 (1 − ν²)) (t / b)².

    The plate gives way when (σ / ρ)² + 3 (τ / χ)² reaches the strength squared, where Winter's ρ and χ fall with the
    slenderness √(yield factor / elastic factor). The ρ is that of EN 1993-1-5, 4.4, and the χ that of its table 5.1.
    An outstand's small shear is left out.
    """
    normal, shear = np.maximum(np.maximum(start, end), 0), shear * (not is_outstand)
    elastic, ratio = elastic_usage(start, end, shear, euler, is_outstand)
    stress = np.sqrt(normal**2 + 3 * shear**2)
    slenderness = np.sqrt(strength * elastic / np.where(stress > 0, stress, np.inf)).clip(min=0.5)
    lost = 0.188 if is_outstand else 0.055 * (3 + ratio)
    rho, chi = np.minimum((slenderness - lost) / slenderness**2, 1), np.minimum(0.83 / slenderness, 1)
    raised = np.sqrt((normal / rho) ** 2 + 3 * (shear / chi) ** 2)
    return np.where(raised > stress * (1 + 1e-6), np.maximum(raised / strength, elastic), 0)


def elastic_usage(start: Floats, end: Floats, shear: Floats, euler: float, is_outstand: bool) -> tuple[Floats, Floats]:
    """One over the elastic buckling factor, and ψ, the lesser compression over the greater.

    The coefficients k are those of EN 1993-1-5, tables 4.1 and 4.2. Past the end of a table, its last one stands.
    Shear and compression interact on a parabola, which turns into a circle as ψ falls from −0.5 to −1.
    """
    normal = np.maximum(np.maximum(start, end), 0)
    psi = (np.minimum(start, end) / np.where(normal > 0, normal, np.inf)).clip(-3, 1)
    above, below = np.maximum(psi, 0), np.maximum(psi, -1)
    if is_outstand:
        at_root = np.where(psi > 0, 0.578 / (above + 0.34), 1.7 - 5 * below + 17.1 * below**2)
        k = np.where(end >= start, 0.57 - 0.21 * psi + 0.07 * psi**2, at_root)
    else:
        bent = np.where(psi > -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2)
        k = np.where(psi > 0, 8.2 / (1.05 + above), bent)
    pushed, sheared = normal / (k * euler), shear / (LONG_PLATE_IN_SHEAR * euler)
    even = (1 + psi).clip(0, 0.5) * pushed
    return even + np.hypot(pushed - even, sheared), psi


def _cylinder(profile: Profile, slenderness: float, modulus: float, strength: float, forces: Floats) -> Floats:
    """A long round tube whose diameter is `slenderness` walls, by AISC 360-22, which allows for dents.

    It buckles at 0.33 E / (D / t) (F8), or in shear at 0.60 E / (D / t)^1.5 (H3), and in axial compression gives way
    at 0.038 E / (D / t) + 2 Fy / 3 (E7). Past D / t = 1,400 the knock-down factor of NASA SP-8007 is the lower.
    """
    waving, twisting = (
        min(0.33, 1.21 * knock_down(slenderness / 2, 1)) * modulus / slenderness,
        0.60 * modulus / slenderness**1.5,
    )
    bending, shearing = min(waving, strength), min(twisting, strength / np.sqrt(3))
    axial = min(bending, 0.038 * modulus / slenderness + 2 / 3 * strength)
    if axial == strength and twisting > shearing:
        return np.zeros(forces.shape[:-1])
    normal, *shears = (forces @ stress.T for stress in profile.surface_stress.transpose(1, 0, 2))
    normal, shear = np.maximum(-normal, 0), np.hypot(*shears)
    thrust = np.maximum(-forces[..., :1], 0) / profile.area
    usage = np.hypot(normal / bending + thrust * (1 / axial - 1 / bending), shear / shearing)
    elastic = normal / waving / 2 + np.hypot(normal / waving / 2, shear / twisting)
    usage = np.maximum(usage, elastic)
    yielding = (np.sqrt(normal**2 + 3 * shear**2) / strength).max(axis=-1)
    return np.where(usage.max(axis=-1) > yielding * (1 + 1e-6), usage.max(axis=-1), 0)
