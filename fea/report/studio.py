"""Drawing in a child process: where there is no OpenGL, VTK may crash the process that asks for it."""

import os
import pickle
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from fea.children import command_for, end_with_parent
from fea.errors import AnalysisError
from fea.process import loading, reuse_memory
from fea.scratch import scratch_folder

TIME_LIMIT = 300  # seconds, for a set of pictures
NO_OPENGL = (
    "The pictures could not be drawn, since OpenGL did not start on this computer. "
    "On Debian or Ubuntu, install libegl1 and libosmesa6; elsewhere, update the graphics driver."
)
_KILLED = -9


class _Child:
    """A process that loads the libraries, and then waits to be told where its request is."""

    def __init__(self, preload: str) -> None:
        words, environment = command_for("fea.report.studio")
        self.log = tempfile.TemporaryFile()  # noqa: SIM115 (with no name, so that Ctrl-C leaves nothing behind)
        self.process = subprocess.Popen([*words, preload], stdin=subprocess.PIPE, stderr=self.log, env=environment)

    def serve(self, folder: Path) -> None:
        assert self.process.stdin is not None
        with suppress(OSError), self.process.stdin as pipe:  # if it has died, its job will say so
            pipe.write(os.fsencode(folder))

    def end(self) -> None:
        self.process.kill()
        with self.process, self.log:  # which closes both
            self.process.wait()


_waiting: list[_Child] = []


class Job:
    """One function of fea.report, running in a child process."""

    def __init__(self, child: _Child, folder: Path) -> None:
        self._process, self._log, self._folder = child.process, child.log, folder

    def result(self, seconds: float | None = TIME_LIMIT) -> Any:
        """What the function returned. Raises AnalysisError, with the reason, if it did not."""
        try:
            self._process.wait(seconds)
        except subprocess.TimeoutExpired:
            raise AnalysisError(f"The pictures could not be drawn within {seconds} s.") from None
        if os.environ.get("FEA_TRACEBACK"):
            self._log.seek(0)
            print(self._log.read().decode(errors="replace").strip(), file=sys.stderr)
        if not (self._folder / "reply").exists():
            if self._process.returncode == _KILLED:
                raise AnalysisError("The pictures could not be drawn: the process was killed, perhaps for its memory.")
            raise AnalysisError(NO_OPENGL)
        error, value = pickle.loads((self._folder / "reply").read_bytes())
        if error is not None:
            raise AnalysisError(error)
        return value


@contextmanager
def warming_up() -> Iterator[None]:
    """The block's first job finds its libraries loaded, which takes longer than a small model's pictures."""
    with suppress(OSError):  # the job will try again, and say why it could not
        _waiting.append(_Child("stills"))
    try:
        yield
    finally:
        while _waiting:
            _waiting.pop().end()


@contextmanager
def started(function: str, *arguments: Any) -> Iterator[Job]:
    """Starts a function such as "stills.take_together". Leaving the block ends it."""
    if _waiting and _waiting[-1].process.poll() is not None:  # killed during a long analysis
        _waiting.pop().end()
    with scratch_folder("fea-") as folder:
        child = _waiting.pop() if _waiting else _Child(function.partition(".")[0])
        try:
            with (folder / "request").open("wb") as request:
                pickle.dump((function, arguments), request, pickle.HIGHEST_PROTOCOL)
            child.serve(folder)
            yield Job(child, folder)
        finally:
            child.end()


def _serve(preload: str) -> None:
    end_with_parent()
    reuse_memory()
    with suppress(Exception), loading():  # it is raised again below, where it can be reported
        getattr(import_module(f"fea.report.{preload}"), "warm_up", bool)()
    if not (name := os.fsdecode(sys.stdin.buffer.read())):  # the parent has gone
        os._exit(1)
    folder = Path(name)
    reply: tuple[str | None, Any]
    try:
        with (folder / "request").open("rb") as request:
            function, arguments = pickle.load(request)
        module, name = function.split(".")
        reply = None, getattr(import_module(f"fea.report.{module}"), name)(*arguments)
    except AnalysisError as error:
        reply = str(error), None
    except Exception as error:
        traceback.print_exc()
        reply = f"The pictures could not be drawn: {type(error).__name__}: {error}", None
    (folder / "draft").write_bytes(pickle.dumps(reply))
    (folder / "draft").replace(folder / "reply")
    sys.stdout.flush()
    os._exit(0)  # tearing down OpenGL is slow, and can crash


if __name__ == "__main__":
    _serve(sys.argv[1])
