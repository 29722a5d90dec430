"""Measure the response to loads that vary in time, and write each table into docs/vibration.md."""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from benchmarks.machines.figures import percent, shown
from benchmarks.machines.runs import CASES, ROOT, fea_command
from benchmarks.motion import blow
from benchmarks.pages import header, timed_run, write_tables
from fea.arrays import Floats
from fea.case.data_table import read_columns
from fea.results import store

TABLE = CASES / "keg_shaker_history.txt"
TURN = 360  # rows of it
COLUMNS = "T1(2)", "Fx(1)", "Fy(1)", "Fx(2)", "Fy(2)"


def calculix() -> Iterator[str]:
    ours, (_, tip, stress) = timed_run(blow.CASE)[0].load_cases["default"], blow.by_calculix()
    yield from header("Largest over time", "Ours", "CalculiX", "Difference")
    rows = ("Deflection", ours.max_displacement, tip), ("Stress at a gauge", ours.probes["gauge"].von_mises, stress)
    for name, found, theirs in rows:
        peak = np.abs(theirs).max()
        yield f"| {name} | {shown(found)} | {peak:.4g} {found.unit} | {percent((found.value or 0) / peak - 1)} |"


def _table(order: Floats) -> str:
    """The keg shaker's table at these rows, which may lie between its own, and at its own steps."""
    columns = read_columns(TABLE, COLUMNS, None, None)
    values = (CubicSpline(np.arange(len(each.values)), each.values)(order).round(3) for each in columns)
    headings = ["Hora [s]", *(f"{each.name} [{each.unit}]" for each in columns)]
    rows = np.transpose([np.arange(len(order)) / 510, *values])
    return "\n".join(",".join(map(str, row)) for row in (headings, *rows))


def _timed(case: str, order: Floats) -> tuple[int, float, float]:
    """The unknowns, the seconds and the gigabytes."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "case.toml").write_text(case, encoding="utf-8")
        (path.parent / TABLE.name).write_text(_table(order), encoding="utf-8")
        cost = fea_command("run", str(path), "--out", folder)
        assert (mesh := store.read(path.parent, fields=False).mesh)
    return mesh.dofs, *cost


def cost() -> Iterator[str]:
    cycle = (CASES / "keg_shaker_frame_history.toml").read_text(encoding="utf-8").replace(', end = "1 rev / speed"', "")
    modal = re.sub(r"(?m)^\[\[load\]\].*\n(?:.+\n)*?repeat.*\n", "", cycle[: cycle.index("[analysis]")])
    runs = {
        "Six modes": (modal + "[analysis]\nmodes = 6\n", np.arange(511.0)),
        "A cycle of 511 instants": (cycle, np.linspace(0, TURN, 511)),
        "A cycle of 5,110": (cycle, np.linspace(0, 10 * TURN, 5110) % TURN),
        "511 from rest, with a sudden start": (cycle.replace("repeat = true\n", ""), np.arange(511.0)),
    }
    yield from header("As", "Run", "Unknowns", "Seconds", "÷ the modal run", "Memory, GB")
    for way, key in (("Beams", ""), ("Shells", "shell = true\n")):
        first = None
        for name, (case, order) in runs.items():
            unknowns, seconds, gigabytes = _timed(case.replace('"frame"\n', f'"frame"\n{key}'), order)
            first = first or seconds
            yield f"| {way} | {name} | {unknowns:,} | {seconds:.1f} | {seconds / first:.2f} | {gigabytes:.2f} |"


if __name__ == "__main__":
    write_tables(ROOT / "docs" / "vibration.md", (calculix, cost), __doc__)
