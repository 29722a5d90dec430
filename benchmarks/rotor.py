"""The compost rotor's run, by phase, and the cost of its modes: `python -m benchmarks.rotor`."""

import json
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.machines.runs import CASES, fea_command
from fea.case import load_case
from fea.model.solid import first_model
from fea.progress import Progress
from fea.solid.matrices import solver_of, stiffness_of
from fea.solid.model import SolidModel
from fea.steps.modal import solid_modes
from fea.steps.static import solve_solid

ROTOR = CASES / "compost_rotor.toml"
MODES = 6


def by_phase() -> None:
    """With the kernels compiled, and no cached mesh."""
    with tempfile.TemporaryDirectory() as folder:
        seconds, gigabytes = fea_command("run", str(ROTOR), "--out", folder)
        results = json.loads((Path(folder) / "results.json").read_text(encoding="utf-8"))
    phases = {name: spent for name, spent in results["timings"].items() if spent}
    print(f"Meshes of {', '.join(format(row['dofs'], ',') for row in results['convergence'])} unknowns\n")
    print(f"| {' | '.join(phases)} | whole run | memory |\n|{'---|' * (len(phases) + 2)}")
    print(f"| {' | '.join(f'{spent:.1f} s' for spent in phases.values())} | {seconds:.0f} s | {gigabytes:.1f} GB |\n")


def _seconds(model: SolidModel, modes: bool) -> float:
    """From the mesh to stresses, or to shapes."""
    start = time.perf_counter()
    solver = solver_of(model, stiffness_of(model))
    if modes:
        solid_modes(model, solver, None)
    else:
        solve_solid(replace(model, loadings={"digging": model.loadings["digging"]}), solver, None, Progress())
    return time.perf_counter() - start


def modes_beside_statics() -> None:
    case = load_case(ROTOR)
    case = replace(case, analysis=case.analysis.model_copy(update={"modes": MODES}))
    with first_model(case, Progress()) as model:
        static = min(_seconds(model, modes=False) for _ in range(2))  # the first loads the kernels
        modes = _seconds(model, modes=True)
    print(f"On the first mesh, {MODES} modes take {modes:.1f} s: {modes / static:.1f} static solves of {static:.1f} s.")


if __name__ == "__main__":
    modes_beside_statics()
    by_phase()
