"""Whole commands beside those of the first release, each on its own case files. It needs a git checkout."""

import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.machines.runs import ROOT
from benchmarks.pages import header
from fea.results import store
from fea.results.model import Results

RELEASED = "717ac60"
LARGE = ("biodigester_agitator_shaft", "keg_shaker_frame_solid", "wine_agitator_bracket", "wine_agitator_keyseat")
REPEATS = 3


class Waited(NamedTuple):
    seconds: float
    gigabytes: float  # the most that all of its processes hold together
    results: Results


def _waited(code: Path, case: Path, kernels: Path) -> Waited:
    """With no cached mesh."""
    with tempfile.TemporaryDirectory() as folder:
        settings = {"PYTHONPATH": str(code), "NUMBA_CACHE_DIR": str(kernels), "FEA_CACHE": folder}
        words, peak = [sys.executable, "-P", "-m", "fea", "run", str(case), "--out", folder], 0
        start, nowhere = time.perf_counter(), subprocess.DEVNULL
        process = psutil.Popen(words, env=os.environ | settings, stdout=nowhere, stderr=nowhere)
        while process.returncode is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.1)
        return Waited(time.perf_counter() - start, peak / 1e9, store.read(Path(folder), fields=False))


@contextmanager
def _installed() -> Iterator[tuple[Path, tuple[Path, Path]]]:
    """A folder with the README's shaft, and the code of the release and of today."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["git", "archive", "-o", str(folder / "released.tar"), RELEASED], cwd=ROOT, check=True)
        with tarfile.open(folder / "released.tar") as archive:
            archive.extractall(folder / "released", filter="data")
        codes = folder / "released", ROOT
        for code in codes:  # as pip does
            subprocess.run([sys.executable, "-m", "compileall", "-q", "fea", "geometry"], cwd=code, check=True)
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        (folder / "shaft.toml").write_text(readme.partition("```toml")[2].partition("```")[0], encoding="utf-8")
        yield folder, codes


def everyday() -> Iterator[str]:
    yield from header("Run", "Released, s", "Now, s", "Times as soon", "Released, GB", "Now, GB")
    with _installed() as (folder, codes):
        for title, case in (
            ("The README's shaft, first run", folder / "shaft.toml"),
            ("The same, later", folder / "shaft.toml"),
            ("The rotor", codes[0] / "cases" / "compost_rotor.toml"),
        ):
            if title == "The rotor":  # it has kernels that the shaft does not need
                for code in codes:
                    _waited(code, case, folder / f"{code.name} 0")
            caches = range(REPEATS) if "first" in title else [0] * REPEATS
            pairs = [[_waited(code, case, folder / f"{code.name} {cache}") for code in codes] for cache in caches]
            then, now = (sorted(runs, key=lambda run: run.seconds)[REPEATS // 2] for runs in zip(*pairs, strict=True))
            times = f"{then.seconds:.1f} | {now.seconds:.1f} | {then.seconds / now.seconds:.2f}"
            yield f"| {title} | {times} | {then.gigabytes:.2f} | {now.gigabytes:.2f} |"


def large() -> Iterator[str]:
    yield from header("Case", "Released, s", "Now, s", "Times as soon", "Released, ±", "Now, ±")
    with _installed() as (folder, codes):
        for code in codes:
            _waited(code, folder / "shaft.toml", folder / f"{code.name} 0")
        for name in LARGE:
            then, now = (_waited(code, code / "cases" / f"{name}.toml", folder / f"{code.name} 0") for code in codes)
            times = f"{then.seconds:.0f} | {now.seconds:.0f} | {then.seconds / now.seconds:.2f}"
            bands = " | ".join(_half_width(run.results) for run in (then, now))
            yield f"| `{name}` | {times} | {bands} |"


def _half_width(results: Results) -> str:
    """Of the band of the lowest safety factor."""
    factor = min((each.safety_factor for each in results.load_cases.values()), key=lambda its: its.value or 0)
    assert factor.value and factor.low and factor.high
    return f"{50 * (factor.high - factor.low) / factor.value:.2f} %"
