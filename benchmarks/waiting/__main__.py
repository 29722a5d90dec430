"""Whole runs beside the first release and beside NGSolve, written into docs/speed.md."""

from collections.abc import Iterator

from benchmarks.machines.runs import ROOT
from benchmarks.pages import write_tables
from benchmarks.waiting.released import everyday, large


def notches() -> Iterator[str]:
    from benchmarks.waiting.notches import beside_ngsolve  # which only this table needs

    return beside_ngsolve()


if __name__ == "__main__":
    write_tables(ROOT / "docs" / "speed.md", (everyday, large, notches), __doc__)
