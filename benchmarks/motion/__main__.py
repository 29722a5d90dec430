"""Measure the response to loads that vary in time, and write each table into docs/vibration.md."""

import math
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import fea
from benchmarks.machines.figures import percent, shown
from benchmarks.machines.runs import CASES, ROOT, fea_command
from benchmarks.motion import blow
from benchmarks.pages import header, timed_run, write_tables
from fea.case.data_table import read_columns
from fea.results import store

TABLE = CASES / "keg_shaker_history.txt"
COLUMNS = "T1(2)", "Fx(1)", "Fy(1)", "Fx(2)", "Fy(2)"


def calculix() -> Iterator[str]:
    ours, (_, tip, stress) = timed_run(blow.CASE)[0].load_cases["default"], blow.by_calculix()
    yield from header("Largest over time", "Ours", "CalculiX", "Difference")
    rows = ("Deflection", ours.max_displacement, tip), ("Stress at a gauge", ours.probes["gauge"].von_mises, stress)
    for name, found, theirs in rows:
        peak = np.abs(theirs).max()
        yield f"| {name} | {shown(found)} | {peak:.4g} {found.unit} | {percent((found.value or 0) / peak - 1)} |"


def stand() -> Iterator[str]:
    yield from header("Speed", "Its force", "Force on the floor", "Amplitude", "Velocity, RMS", "Verdict")
    for rpm in (1000, 1220, 1450):
        results = fea.run(fea.load_case(CASES / "stand_unbalanced.toml", {"speed": f"{rpm} rpm"}))
        assert (found := results.load_cases["default"].vibration)
        figures = " | ".join(shown(each, 3) for each in (found.floor_force, found.amplitude, found.velocity_rms))
        yield f"| {rpm:,} rpm | {0.002 * (rpm * math.pi / 30) ** 2:.1f} N | {figures} | {results.verdict} |"


def _repeated(times: int) -> str:
    """The table played forwards and backwards in turn, so that it never jumps."""
    columns = read_columns(TABLE, COLUMNS, None, None)
    values = np.transpose([each.values for each in columns])
    rows = np.vstack([values[:: (-1) ** number] for number in range(times)])
    lines = [",".join(map(str, [round(number / 510, 9), *row])) for number, row in enumerate(rows)]
    return "\n".join([",".join(["Hora [s]", *(f"{each.name} [{each.unit}]" for each in columns)]), *lines])


def cost() -> Iterator[str]:
    text = (CASES / "keg_shaker_frame_history.toml").read_text(encoding="utf-8")
    history = text.replace(', end = "1 rev / speed"', "").replace("repeat = true\n", "")
    history = history[: history.index("[analysis]")] + "[fatigue]\nweld_class = 36\n"
    modal = re.sub(r"(?m)^\[\[load\]\].*\n(?:.+\n)*?history.*\n", "", history[: history.index("[fatigue]")])
    runs = {"Modal": (modal + "[analysis]\nmodes = 6\n", 1), "511": (history, 1), "5,110": (history, 10)}
    yield from header(
        "As", "Run", "Unknowns", "Seconds", "÷ the run above", "Without start-up and report", "Memory, GB"
    )
    for way, key in (("Beams", ""), ("Shells", "shell = true\n")):
        last = None
        for name, (case, times) in runs.items():
            with tempfile.TemporaryDirectory() as folder:
                (path := Path(folder) / "case.toml").write_text(case.replace('"frame"\n', f'"frame"\n{key}'), "utf-8")
                (path.parent / TABLE.name).write_text(_repeated(times), encoding="utf-8")
                seconds, gigabytes = fea_command("run", str(path), "--out", folder)
                results = store.read(path.parent, fields=False)
            assert results.mesh
            spent = np.array([seconds, sum(each for phase, each in results.timings.items() if phase != "report")])
            ratios, last = " | " if last is None else " | ".join(f"{each:.2f}" for each in spent / last), spent
            yield f"| {way} | {name} | {results.mesh.dofs:,} | {seconds:.1f} | {ratios} | {gigabytes:.2f} |"


if __name__ == "__main__":
    write_tables(ROOT / "docs" / "vibration.md", (calculix, stand, cost), __doc__)
