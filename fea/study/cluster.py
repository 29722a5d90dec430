"""Points on Dask workers: a cluster that we start on this computer, or one that is already running."""

import logging
import queue
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import metadata
from typing import Any

from fea.errors import AnalysisError, InputError
from fea.scratch import scratch_folder
from fea.study.parcel import Parcel
from fea.study.point import failed, solve
from fea.study.row import Row

try:
    import dask
    import distributed
    from dask.system import CPU_COUNT
except ImportError:
    raise InputError(
        '--workers and --scheduler need Dask. In machine-fea\'s folder, install it with: pip install ".[cluster]". '
        "Or leave the option out, and the points run in turn."
    ) from None

LOOPBACK = "127.0.0.1"
CONNECT_SECONDS = 10
WORKER_SECONDS = 600  # a batch queue can take minutes to start a worker
_LOCAL_SETTINGS: dict[str, Any] = {
    "distributed.scheduler.worker-ttl": None,  # a long factorisation can keep a worker from answering
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    "distributed.worker.profile.enabled": False,
}

Say = Callable[[str], None]


def share_cores(workers: int, points: int, cores: int = CPU_COUNT) -> tuple[int, int]:
    """How many workers to start, and the threads that each may use."""
    started = max(min(workers, points, cores), 1)
    return started, cores // started


@contextmanager
def local_cluster(workers: int) -> Iterator[distributed.Client]:
    """Dask opens an HTTP port even with no dashboard, and would open it to the network if it had no address."""
    with (
        scratch_folder("fea-") as scratch,
        dask.config.set(_LOCAL_SETTINGS | {"temporary-directory": str(scratch)}),
        distributed.LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            processes=True,
            host=LOOPBACK,
            dashboard_address=f"{LOOPBACK}:0",
            scheduler_kwargs={"dashboard": False},
            memory_limit=0,  # a run fits its meshes to the free memory
            silence_logs=logging.CRITICAL,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def on_workers(
    parcel: Parcel,
    points: dict[int, dict[str, object]],
    quick: bool,
    say: Say,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Iterator[tuple[int, Row]]:
    """Each point's number and row, as it finishes. The scheduler gives a lost worker's points to another."""
    with ExitStack() as stack:
        threads = None
        if scheduler is None:
            assert workers is not None
            started, threads = share_cores(workers, len(points))
            why = f", since this computer has {CPU_COUNT} cores" * (started == CPU_COUNT < workers)
            say(f"Starting {started} worker{'s' * (started > 1)}{why}")
            client = stack.enter_context(local_cluster(started))
        else:
            client = stack.enter_context(_connected(scheduler))
            _wait_for_workers(client, say)
        # A task, not scattered data: the scheduler can make it again when the worker that holds it is lost.
        shared = client.submit(_same, parcel, pure=False)
        release = metadata.version("machine-fea")
        waiting = {
            client.submit(_work, shared, settings, quick, threads, release, pure=False, priority=-number): number
            for number, settings in points.items()
        }
        finished: queue.SimpleQueue[distributed.Future] = queue.SimpleQueue()
        for future in waiting:
            future.add_done_callback(finished.put)
        while waiting:
            try:
                future = finished.get(timeout=5)
            except queue.Empty:
                if scheduler is not None:
                    _wait_for_workers(client, say)
            else:
                yield waiting.pop(future), _row_from(future)


def _row_from(future: distributed.Future) -> Row:
    try:
        return future.result()
    except distributed.KilledWorker:
        return failed("Each worker that ran this point died, perhaps for lack of memory: use fewer workers.")
    except distributed.CancelledError:
        raise _lost() from None
    except Exception as error:
        return failed(f"The worker could not run it ({error!r}): install this machine-fea on every worker.")


def _connected(address: str) -> distributed.Client:
    try:
        if not distributed.comm.get_address_host(address):
            raise ValueError("it has no host")
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"--scheduler {address}: no Dask scheduler answers there ({error}). "
            "Give the address that `dask scheduler` prints, in the form tcp://HOST:8786."
        ) from None


def _wait_for_workers(client: distributed.Client, say: Say) -> None:
    try:
        if client.status != "running":
            raise _lost()
        if not client.nthreads():
            say(f"The scheduler has no workers: waiting up to {WORKER_SECONDS} s for one")
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
    except TimeoutError:
        raise AnalysisError("no worker joined the scheduler. Start one, and run the same command again.") from None
    except OSError:
        raise _lost() from None


def _lost() -> AnalysisError:
    return AnalysisError("the scheduler was lost. The finished points are kept: run the same command to resume.")


def _same(parcel: Parcel) -> Parcel:
    return parcel


def _work(parcel: Parcel, settings: dict[str, Any], quick: bool, threads: int | None, release: str) -> Row:
    if (installed := metadata.version("machine-fea")) != release:
        return failed(f"The worker has machine-fea {installed}: install {release} on every worker.")
    return solve(parcel, settings, quick, threads=threads or distributed.get_worker().state.nthreads).row
