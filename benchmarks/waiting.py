"""Whole runs beside those of the first release, written into docs/speed.md. It needs a git checkout."""

import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.machines.runs import CASES, ROOT
from benchmarks.pages import header, write_tables

RELEASED = "717ac60"


def _seconds(code: Path, case: Path, kernels: Path) -> float:
    """With no cached mesh."""
    with tempfile.TemporaryDirectory() as folder:
        settings = {"PYTHONPATH": str(code), "NUMBA_CACHE_DIR": str(kernels), "FEA_CACHE": folder}
        words, start = [sys.executable, "-P", "-m", "fea", "run", str(case), "--out", folder], time.perf_counter()
        subprocess.run(words, env=os.environ | settings, capture_output=True, check=True)
        return time.perf_counter() - start


def waiting() -> Iterator[str]:
    yield from header("Run", "Released, s", "Now, s", "Times as soon")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["git", "archive", "-o", str(folder / "released.tar"), RELEASED], cwd=ROOT, check=True)
        with tarfile.open(folder / "released.tar") as archive:
            archive.extractall(folder / "released", filter="data")
        codes = folder / "released", ROOT
        for code in codes:  # as pip does
            subprocess.run([sys.executable, "-m", "compileall", "-q", "fea", "geometry"], cwd=code, check=True)
        shaft = folder / "shaft.toml"
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        shaft.write_text(readme.partition("```toml")[2].partition("```")[0], encoding="utf-8")
        runs = {
            "The README's shaft, first run": shaft,
            "The same, later": shaft,
            "The rotor": CASES / "compost_rotor.toml",
        }
        for title, case in runs.items():
            then, now = (_seconds(code, case, folder / f"kernels {number}") for number, code in enumerate(codes))
            yield f"| {title} | {then:.1f} | {now:.1f} | {then / now:.2f} |"


if __name__ == "__main__":
    write_tables(ROOT / "docs" / "speed.md", (waiting,), __doc__)
