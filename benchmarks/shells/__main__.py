"""Measure the shell elements, and write each table into docs/shells.md."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.pages import header, timed_run, write_tables
from benchmarks.shells.known import known_problems
from fea.results.quantity import Quantity

ROOT = Path(__file__).parents[2]


def _banded(found: Quantity, scale: float = 1.0, digits: int = 3) -> str:
    value, low, high = (f"{(each or 0) / scale:.{digits}f}" for each in (found.value, found.low, found.high))
    return f"{value} ({low} to {high})" + " †" * (found.status != "converged")


def known() -> Iterator[str]:
    yield from header("Problem", "Result", "÷ the known answer, and its band", "Holds", "Unknowns")
    for problem in known_problems():
        results = problem.run()
        assert results.mesh
        for name, (read, answer) in problem.answers.items():
            found = read(results)
            holds = ("Yes" if (found.low or 0) <= answer <= (found.high or 0) else "**No**") * problem.is_exact
            yield f"| {problem.name} | {name} | {_banded(found, answer)} | {holds} | {results.mesh.dofs:,} |"


def machines() -> Iterator[str]:
    yield from header("Case", "As", "Safety factor", "Displacement, mm", "First mode, Hz", "Unknowns", "Seconds")
    rows = [("stand_with_plate", ""), ("keg_shaker_cradle", "shell")]
    seconds = {}
    for name, key in [*rows, ("keg_shaker_frame", "shell"), ("keg_shaker_frame", "solid")]:
        text = (ROOT / "cases" / f"{name}.toml").read_text(encoding="utf-8")
        results, seconds[key] = timed_run(text.replace('"frame"\n', f'"frame"\n{key} = true\n') if key else text)
        worst = min(results.load_cases.values(), key=lambda each: each.safety_factor.value or float("inf"))
        assert results.mesh
        found = _banded(worst.safety_factor, digits=2), _banded(worst.max_displacement)
        mode, way = _banded(results.modes[0], digits=1) if results.modes else "", f"`{key} = true`" * bool(key)
        yield f"| `{name}` | {way} | {' | '.join(found)} | {mode} | {results.mesh.dofs:,} | {seconds[key]:.0f} |"
    yield "\nEach is a whole `fea run`, with its report. † marks a band that stopped at its budget."
    yield f"As a solid, the keg shaker's frame takes {seconds['solid'] / seconds['shell']:.1f} times as long."


if __name__ == "__main__":
    write_tables(ROOT / "docs" / "shells.md", (known, machines), __doc__)
