"""One timed solve, in a process of its own: `python -m benchmarks.speed.worker SOLVER FOLDER THREADS`.

It first solves a tiny job, so that imports and the loading of compiled code are not timed.
"""

import pickle
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import median
from unittest.mock import patch

import numba
import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.speed.jobs import LOAD_CASE, Job, case_of
from fea.arrays import Floats, Ints
from fea.case import Case
from fea.case.loads import ForceLoad
from fea.peers import sfepy
from fea.process import reuse_memory
from fea.progress import Progress
from fea.solid.loads import loading_of
from fea.solid.matrices import solver_of, stiffness_of
from fea.solve import linear, preconditioners
from fea.steps.static import solve_solid

_KERNEL_REPEATS = 21
Figures = dict[str, float]


def ours(job: Job, case: Case, threads: int) -> tuple[Figures, Floats]:
    with threadpool_limits(1, "blas"):
        start = time.perf_counter()
        model = job.task(case).model
        solver = solver_of(model, stiffness_of(model))
        solution = solve_solid(model, solver, None, Progress())[LOAD_CASE]
    return {"seconds": time.perf_counter() - start, "iterations": solver.iterations}, _at_corners(
        job, solution.displacement
    )


def details(job: Job, case: Case, threads: int) -> tuple[Figures, Floats]:
    """Our matrix-vector product beside reading its bytes, and a second load case beside its iterations."""
    task = job.task(case)
    model, matrix = task.model, stiffness_of(task.model)
    turned = (
        load.model_copy(update={"force": (*load.force[1:], load.force[0])}) if isinstance(load, ForceLoad) else load
        for load in case.loads
    )
    other, progress = replace(case, loads=tuple(turned)), Progress()
    with threadpool_limits(1, "blas"):
        solver = solver_of(model, matrix)
        displacement = solve_solid(model, solver, None, Progress())[LOAD_CASE].displacement
        before, start = solver.iterations, time.perf_counter()
        loading = loading_of(other, LOAD_CASE, model.meshed, model.solid)
        solve_solid(replace(model, loadings={LOAD_CASE: loading}), solver, None, progress)
        further = time.perf_counter() - start

    vector = displacement.reshape(1, -1)
    words = np.concatenate(
        [each.ravel().view(np.uint32) for each in (*matrix.pattern[:2], matrix.values, vector, vector)]
    )
    figures = {
        "bytes": words.nbytes,
        "product": median(_timed(lambda: matrix.times(vector)) for _ in range(_KERNEL_REPEATS)),
        "stream": median(_timed(lambda: _read(words)) for _ in range(_KERNEL_REPEATS)),
        "further": further,
        "further_solve": progress.timings["solve"],
        "further_iterations": solver.iterations - before,
    }
    return figures, _at_corners(job, displacement)


def with_sfepy(job: Job, case: Case, threads: int) -> tuple[Figures, Floats]:
    task = job.task(case)
    start = time.perf_counter()
    answer = sfepy.solve(task)[LOAD_CASE]
    return {"seconds": time.perf_counter() - start}, _at_corners(job, answer.displacement)


def with_ngsolve(job: Job, case: Case, threads: int) -> tuple[Figures, Floats]:
    from benchmarks.speed import ngsolve_peer

    seconds, displacement = ngsolve_peer.solve(job.task(case), threads)
    return {"seconds": seconds}, displacement


def _at_corners(job: Job, displacement: Floats) -> Floats:
    return displacement[np.unique(job.mesh.cells[:, :4])]


@numba.njit(cache=True, parallel=True)
def _read(words: Ints) -> int:
    """A sum of integers, which unlike one of floats is vectorised, and so waits only for memory."""
    total = 0
    for at in numba.prange(len(words)):
        total += words[at]
    return total


def _timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def main(solver: str, folder: str, threads: str) -> None:
    reuse_memory()  # as our commands do. The peers that run in this process gain by it too.
    solve = {"ours": ours, "details": details, "sfepy": with_sfepy, "ngsolve": with_ngsolve}[solver]

    def solved(name: str) -> tuple[Figures, Floats]:
        job = pickle.loads((Path(folder) / f"{name}.pickle").read_bytes())
        return solve(job, case_of(job.part), int(threads))

    # The tiny job takes the way of a large one, or the kernels of that would be loaded while it is timed.
    with patch.object(linear, "DIRECT_UNKNOWNS", 0), patch.object(preconditioners, "GREATEST_EFFORT", 0):
        solved("warm_up")
    result = solved("job")
    (Path(folder) / "result.pickle").write_bytes(pickle.dumps(result))


if __name__ == "__main__":
    main(*sys.argv[1:])
