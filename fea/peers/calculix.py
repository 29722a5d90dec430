"""Running CalculiX, and reading what it prints."""

import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np

from fea.arrays import Floats
from fea.errors import AnalysisError
from fea.peers import deck
from fea.peers.actions import Task
from fea.peers.answers import Answer
from fea.peers.contact_deck import ContactDeck
from fea.scratch import scratch_folder
from fea.solid.solution import JointSolution

JOB = "model"
_OUTPUT = (*deck.DISPLACEMENTS, *deck.POINT_STRESSES, *deck.ENERGY)
_HEADING = re.compile(r"^ (displacements|stresses|total internal energy) .*time.*$", re.MULTILINE)


def program() -> str:
    """Debian calls it ccx. Other builds add the version, as in ccx_2.22."""
    versioned = sorted(path.name for folder in os.get_exec_path() for path in Path(folder).glob("ccx_[0-9]*"))
    for name in ["ccx", *reversed(versioned)]:
        if found := shutil.which(name):
            return str(Path(found).absolute())
    raise AnalysisError(
        "CalculiX is not installed: there is no program ccx on the PATH. On Debian or Ubuntu, install it with\n"
        "    sudo apt-get install calculix-ccx\n"
        "or with conda, on any system:\n"
        "    conda install -c conda-forge calculix"
    )


def version() -> str:
    found = re.search(r"Version (\S+)", _call(["-v"]).stdout)
    return f"CalculiX {found[1]}" if found else "CalculiX"


def solve(task: Task) -> dict[str, Answer]:
    with scratch_folder("fea-") as folder:
        deck.write_deck(task, folder / f"{JOB}.inp", _OUTPUT)
        run(folder)
        return _answers(task, list(task.model.loadings), printed(folder))


def solve_contact(task: Task, load_case: str, ours: JointSolution) -> Answer:
    """Each load case is a job of its own, since friction would remember the one before."""
    job = ContactDeck(task, load_case, ours)
    with scratch_folder("fea-") as folder:
        (folder / f"{JOB}.inp").write_text("".join(f"{line}\n" for line in job.lines(_OUTPUT)), "ascii")
        run(folder)
        tables = printed(folder)
    forces = job.forces(tables["displacements"].pop() if job.springs else np.zeros(0))
    answer = _answers(task, [load_case], {key: each[-1:] for key, each in tables.items()})[load_case]
    return replace(answer, spring_forces=forces)


def _answers(task: Task, names: list[str], tables: dict[str, list[Floats]]) -> dict[str, Answer]:
    mesh = task.model.solid.mesh
    keys = "displacements", "stresses", "total internal energy"
    displacements, stresses, energies = (tables.get(key, []) for key in keys)
    sizes = [table.size for table in (*displacements, *stresses, *energies)]
    if sizes != np.repeat([4 * len(mesh.points), 32 * len(mesh.cells), 1], len(names)).tolist():
        raise AnalysisError("CalculiX printed only part of its results. Check that the temporary folder has room.")
    # A row of stresses is the element, the point, then xx, yy, zz, xy, xz and yz.
    return {
        name: Answer(nodal.reshape(-1, 4)[:, 1:], stress.reshape(-1, 4, 8)[..., [2, 3, 4, 5, 7, 6]], energy.item())
        for name, nodal, stress, energy in zip(names, displacements, stresses, energies, strict=True)
    }


def run(folder: Path) -> None:
    """Solve the deck in this folder. CalculiX may end with status 0 after an error, so its words are read too."""
    done = _call(["-i", JOB], folder)
    error = re.search(r"\*ERROR.*(\n.*\S.*){0,2}", done.stdout)
    if error or done.returncode or "Job finished" not in done.stdout:
        words = " ".join((error[0] if error else done.stdout[-300:]).split())
        raise AnalysisError(
            f"CalculiX failed (status {done.returncode}). It said: {words or 'nothing'}\n"
            "If it ran out of memory, give a larger [mesh] size. `fea export` writes the deck, to run it yourself."
        )


def printed(folder: Path) -> dict[str, list[Floats]]:
    """The numbers under each heading of the .dat file, one array a step."""
    _, *pieces = _HEADING.split((folder / f"{JOB}.dat").read_text(encoding="ascii", errors="replace"))
    tables: dict[str, list[Floats]] = {}
    for heading, text in zip(pieces[::2], pieces[1::2], strict=True):
        numbers = text.partition("S T E P")[0].partition("INCREMENT")[0]  # later versions announce each of these
        # Fortran leaves the E out of an exponent of three digits.
        numbers = re.sub(r"([-+]\d{3})\b", r"E\1", numbers)
        tables.setdefault(heading, []).append(np.fromstring(numbers.strip(), sep=" "))
    return tables


def _call(arguments: list[str], folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            [program(), *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise AnalysisError(f"CalculiX could not be started: {error}. Install it again.") from None
