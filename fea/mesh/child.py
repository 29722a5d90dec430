"""gmsh in a process of its own: it holds global state, and bad CAD can hang or crash it."""

import pickle
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import psutil

from fea.children import command_for
from fea.errors import AnalysisError
from fea.process import loading

TIME_LIMIT = 600.0  # seconds, for one request


class GmshProcess:
    """Runs the methods of `fea.mesh.worker.Workshop`, and raises here what they raise there."""

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        words, environment = command_for("fea.mesh.worker")
        self._process = subprocess.Popen(
            words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, env=environment
        )
        self._courier = ThreadPoolExecutor(1)

    @staticmethod
    def taken() -> "GmshProcess":
        return _started.pop() if _started else GmshProcess()

    def call(self, method: str, *arguments: Any, doing: str, seconds: float = TIME_LIMIT) -> Any:
        reply = self._courier.submit(self._exchange, (method, arguments))
        while _preloads and not wait([reply], timeout=0.01).done:
            with suppress(Exception), loading():  # it is raised again where the module is needed
                import_module(_preloads.pop(0))
        deadline = time.monotonic() + seconds
        # Short waits let Ctrl-C through on Windows.
        while not wait([reply], timeout=0.05).done:
            if (late := time.monotonic() > deadline) or self._is_swollen():
                self._process.kill()
                why = f"after {seconds:.0f} s of" if late else "on taking half of the free memory, while"
                raise AnalysisError(f"gmsh was stopped {why} {doing}. Simplify or repair the geometry.")
        try:
            error, value = reply.result()
        except (EOFError, OSError, pickle.UnpicklingError):
            raise AnalysisError(f"gmsh crashed while {doing}. {self._advice()}") from None
        if error:
            raise error
        return value

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._courier.shutdown()
        for stream in (self._process.stdin, self._process.stdout, self._log):
            with suppress(OSError):
                assert stream is not None
                stream.close()

    def _is_swollen(self) -> bool:
        with suppress(psutil.Error):
            return psutil.Process(self._process.pid).memory_info().rss > psutil.virtual_memory().available
        return False

    def _exchange(self, request: tuple[str, tuple[Any, ...]]) -> Any:
        assert self._process.stdin and self._process.stdout
        pickle.dump(request, self._process.stdin)
        self._process.stdin.flush()
        return pickle.load(self._process.stdout)

    def _advice(self) -> str:
        self._log.seek(0)
        last = (self._log.read().decode(errors="replace").strip().splitlines() or [""])[-1]
        if "shared object" in last:
            return f"It lacks a system library ({last}). The README lists the packages to install."
        return "Simplify or repair the geometry." + (f" Its last words: {last[:200]}" if last else "")


_started: list[GmshProcess] = []
_preloads: list[str] = []


@contextmanager
def starting_early(preloads: Iterable[str] = ()) -> Iterator[None]:
    """The first that is `taken` in the block has loaded gmsh meanwhile. Time spent waiting loads the `preloads`."""
    _started.append(GmshProcess())
    _preloads[:] = preloads
    try:
        yield
    finally:
        _preloads.clear()
        while _started:
            _started.pop().close()
