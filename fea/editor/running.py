"""`fea run` on the saved file, in a process of its own, so that it can be stopped at once."""

import re
import subprocess
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from fea.case import confinement
from fea.children import command_for
from fea.editor.outcome import Outcome
from fea.errors import InputError

_PROGRESS = re.compile(r"\s*\d+ s  (.*)")


@dataclass
class _Run:
    process: "subprocess.Popen[str]"
    inputs: dict[str, str]
    started: float = field(default_factory=time.monotonic)
    state: Literal["running", "finished", "failed", "stopped"] = "running"
    steps: list[str] = field(default_factory=list)
    outcome: Outcome | None = None
    said: list[str] = field(default_factory=list)  # whatever else it printed, such as its error


class Runner:
    def __init__(self, case_file: Path) -> None:
        self.case_file, self.folder = case_file, case_file.parent / "results" / case_file.stem
        self._run: _Run | None = None
        self._count, self._lock = 0, threading.Lock()

    def start(self, language: str, quick: bool, inputs: dict[str, str]) -> None:
        """`inputs` tell which state of the files it reads, and come back in its status."""
        with self._lock:
            if self._run and self._run.state == "running":
                raise InputError("The case is running already.")
            words, environment = command_for("fea")
            words += ["run", "--language", language, "--out", str(self.folder), *["--quick"] * quick]
            environment |= {confinement.VARIABLE: str(self.case_file.parent), "PYTHONIOENCODING": "utf-8"}
            process = subprocess.Popen(
                [*words, "--", self.case_file.name],
                cwd=self.case_file.parent,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
            self._run, self._count = _Run(process, inputs), self._count + 1
            threading.Thread(target=_follow, args=(self._run, self.folder), daemon=True).start()

    def stop(self) -> None:
        """Its own children end with it, and the results of an earlier run stay."""
        if self._run and self._run.process.poll() is None:
            self._run.state = "stopped"
            self._run.process.kill()
            self._run.process.wait()

    @property
    def outcome(self) -> Outcome:
        if self._run is None or self._run.outcome is None:
            raise InputError("There are no results until a run has finished.")
        return self._run.outcome

    def status(self) -> dict[str, Any] | None:
        if (run := self._run) is None:
            return None
        seconds = round(time.monotonic() - run.started)
        printed = {"steps": run.steps, "said": run.said}
        return {"number": self._count, "state": run.state, "seconds": seconds, **printed, **run.inputs}


def _follow(run: _Run, folder: Path) -> None:
    assert run.process.stderr is not None
    with run.process.stderr as lines:
        for line in map(str.rstrip, lines):
            step = _PROGRESS.fullmatch(line)
            (run.steps if step else run.said).append(step[1] if step else line)
    code = run.process.wait()
    if run.state != "running":
        return
    if code < 0:
        run.said.append("The run was ended by the system, perhaps for its memory. Lower max_unknowns.")
    try:
        run.outcome = None if code else Outcome(folder)  # at once, since another run may replace the files
    except InputError as error:
        run.said.append(str(error))
    finally:
        run.state = "finished" if run.outcome else "failed"
