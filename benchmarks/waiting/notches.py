"""From a STEP file to a peak stress within 1 %, beside NGSolve at the best of many orders and meshes.

Each steel part is clamped at one end, and has a force spread over the other. NGSolve is told where the peak lies.
"""

import os
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest.mock import patch

import ngsolve as ng
import numpy as np
from netgen import occ
from netgen.meshing import NgException

import fea
from benchmarks.pages import header
from fea.arrays import Vector
from fea.compiled import cores
from fea.mesh.element import lattice

YOUNG, POISSON, WITHIN = 210_000.0, 0.3, 0.01
ORDERS, PER_RADIUS = (2, 3, 4, 5), (0.7, 1, 1.25, 1.5, 2, 2.5, 3)  # netgen's `curvaturesafety`
LONGEST = 5.0  # seconds, for one of its runs
CASE = """
geometry = {{ type = "step", file = "part.step", material = "steel" }}
materials.steel = {{ base = "ASTM A36", youngs_modulus = "{young} MPa", poisson_ratio = {poisson} }}
regions = {{ held = {{ face_at = {held} }}, loaded = {{ face_at = {loaded} }} }}
support = [{{ type = "fixed", on = "held" }}]
load = [{{ type = "force", on = "loaded", force = {force} }}]
"""


@dataclass(frozen=True)
class Notched:
    shape: Any
    held: Vector  # a point of that face
    loaded: Vector
    force: Vector
    around: tuple[float, float, float, float]  # a ball that holds the peak. Elsewhere a distorted cell may read higher.
    true: float  # by NGSolve at order 4 or 5 on a fine mesh, or from verification/revolved.json


def _parts() -> dict[str, Notched]:
    def rod(start: float, length: float, radius: float) -> Any:
        return occ.Cylinder((start, 0, 0), occ.X, radius, length)

    def drill(at: float, radius: float) -> Any:
        return occ.Cylinder((at, 0, -50), occ.Z, radius, 100)

    def shoulder(large: float, small: float, radius: float, bore: float, true: float) -> Notched:
        """Under a nominal 100 MPa."""
        step, end, middle = 2 * small, 4 * small, (small + bore) / 4 * bool(bore)
        outline = occ.WorkPlane().MoveTo(0, bore / 2).LineTo(0, large / 2).LineTo(step, large / 2).Direction(0, -1)
        outline.Line((large - small) / 2 - radius).Arc(radius, 90).LineTo(end, small / 2).LineTo(end, bore / 2)
        shape = outline.Close().Face().Revolve(occ.Axis((0, 0, 0), occ.X), 360)
        force = 25 * np.pi * (small**2 - bore**2), 0, 0
        return Notched(shape, (0, 0, middle), (end, 0, middle), force, (step + radius, 0, small / 2, radius), true)

    bent = occ.WorkPlane().LineTo(40, 0).Arc(4, 90).Line(40).Rotate(90).Line(2).Rotate(90).Line(40).Arc(2, -90).Line(40)
    plate, origin, pull = occ.Box((0, -50, -3), (300, 50, 3)), (0, 0, 0), (1e4, 0, 0)
    return {
        "Plate with a hole": Notched(plate - drill(150, 15), origin, (300, 0, 0), pull, (150, 15, 0, 4), 56.45),
        "Shoulder": shoulder(45, 30, 3, 0, 191.83),
        "Hollow shoulder": shoulder(50, 40, 3, 24, 183.81),
        "Cross hole": Notched(rod(0, 120, 15) - drill(60, 3), origin, (120, 0, 0), pull, (60, 3, 13, 3), 48.47),
        "Thin tube with holes": Notched(
            rod(0, 200, 30) - rod(0, 200, 28) - drill(100, 5), (0, 0, 29), (200, 0, 29), pull, (100, 5, 29, 2), 94.0
        ),
        "Bent sheet": Notched(
            bent.Close().Face().Extrude(40), (0, 1, 20), (43, 44, 20), (50, 0, 0), (41, 2, 20, 21), 104.6
        ),
    }


def _by_ngsolve(part: Notched, path: Path, order: int, per_radius: float) -> tuple[float, float]:
    """The peak, and the seconds."""
    start = time.perf_counter()
    with ng.TaskManager():
        shape = occ.OCCGeometry(str(path)).shape
        shape.faces.name = "free"
        for name in ("held", "loaded"):
            shape.faces.Nearest(getattr(part, name)).name = name
        mesh = ng.Mesh(occ.OCCGeometry(shape).GenerateMesh(curvaturesafety=per_radius, grading=0.5)).Curve(order)
        space, loaded = ng.H1(mesh, order=order, dim=3, dirichlet="held"), ng.ds("loaded")
        u, v = space.TnT()

        def stress(displacement: Any) -> Any:
            strain = ng.Sym(ng.Grad(displacement))
            return YOUNG / (1 + POISSON) * (strain + POISSON / (1 - 2 * POISSON) * ng.Trace(strain) * ng.Id(3))

        stiffness = ng.BilinearForm(space, symmetric=True, symmetric_storage=True)
        stiffness += ng.InnerProduct(stress(u), ng.Sym(ng.Grad(v))).Compile() * ng.dx
        forces = ng.LinearForm(ng.CF(part.force) / ng.Integrate(ng.CF(1) * loaded, mesh) * v * loaded).Assemble()
        moved = ng.GridFunction(space)
        moved.vec.data = stiffness.Assemble().mat.Inverse(space.FreeDofs(), inverse="sparsecholesky") * forces.vec
        deviator, places = ng.Deviator(stress(moved)), [tuple(each[1:]) for each in lattice(3, 6)]
        points = mesh.MapToAllElements(ng.IntegrationRule(places, [0] * len(places)), mesh.Boundaries("free"))
        near = np.linalg.norm(ng.CF((ng.x, ng.y, ng.z))(points) - part.around[:3], axis=1) < part.around[3]
        mises = ng.BoundaryFromVolumeCF(ng.sqrt(1.5 * ng.InnerProduct(deviator, deviator)))
        peak = float(mises(points[near]).max(initial=0))
    return peak, time.perf_counter() - start


def _best_of_ngsolve(part: Notched, path: Path) -> tuple[float, int]:
    """The soonest run that is within 1 %, if only by luck, and its order."""
    best = LONGEST, 0
    for per_radius in PER_RADIUS:
        for order in ORDERS:
            try:
                peak, seconds = _by_ngsolve(part, path, order, per_radius)
            except NgException:  # a thin wall cannot be meshed so coarsely
                break
            best = min(best, (seconds, order)) if abs(peak / part.true - 1) <= WITHIN else best
            if 2 * seconds > best[0]:  # the next order takes at least twice as long
                break
    return best


def _ours(path: Path, true: float) -> tuple[float, float, float]:
    """The seconds to the first mesh from which the peak stays within 1 %, those of the whole run, and its error."""
    ends: list[float] = []

    def hear(message: str) -> None:
        ends.extend([time.perf_counter()] * (message == "Refining"))

    with tempfile.TemporaryDirectory() as cache, patch.dict(os.environ, FEA_CACHE=cache):
        start = time.perf_counter()
        results = fea.run(fea.load_case(path), progress=hear)
    ends.append(time.perf_counter())
    errors = [row.load_cases["default"].design_stress / true - 1 for row in results.convergence]
    close = [end for at, end in enumerate(ends[: len(errors)]) if np.abs(errors[at:]).max() <= WITHIN]
    return min(close, default=np.inf) - start, ends[-1] - start, errors[-1]


def beside_ngsolve() -> Iterator[str]:
    yield from header("Part", "NGSolve, s", "Its order", "Ours, s", "Times as soon", "With its band, s", "Our error")
    ng.SetNumThreads(cores())
    for number, (name, part) in enumerate(_parts().items()):
        with tempfile.TemporaryDirectory() as folder:
            step, case = Path(folder) / "part.step", Path(folder) / "case.toml"
            part.shape.WriteStep(str(step))
            places = {key: list(getattr(part, key)) for key in ("held", "loaded")} | {
                "force": [f"{each} N" for each in part.force]
            }
            case.write_text(CASE.format(young=YOUNG, poisson=POISSON, **places), encoding="utf-8")
            theirs, order = _best_of_ngsolve(part, step)
            if not number:
                _ours(case, part.true)  # it loads the kernels
            ours, whole, error = _ours(case, part.true)
        over = "" if order else "over "
        cells = f"{over}{theirs:.2f} | {order or ''} | {ours:.2f} | {over}{theirs / ours:.2f}"
        yield f"| {name} | {cells} | {whole:.1f} | {error:+.1%} |"
