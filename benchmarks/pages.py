"""Write measured tables into a page of the manual, between its comments."""

import argparse
import csv
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from fea.results import store
from fea.results.model import Results


def header(*names: str) -> Iterator[str]:
    yield from (f"| {' | '.join(names)} |", "|---" * len(names) + "|")


def write_rows(path: Path, rows: Sequence[Sequence[str]]) -> None:
    """A table that is too long for a page. The first row is its heading."""
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def timed_run(text: str) -> tuple[Results, float]:
    """A whole `fea run`, with its report, and its seconds."""
    with tempfile.TemporaryDirectory() as folder:
        path, start = Path(folder) / "case.toml", time.perf_counter()
        path.write_text(text, encoding="utf-8")
        subprocess.run([sys.executable, "-m", "fea", "run", str(path), "--out", folder], capture_output=True)
        return store.read(Path(folder), fields=False), time.perf_counter() - start


def write_tables(page: Path, tables: Sequence[Callable[[], Iterator[str]]], description: str | None) -> None:
    """Those that the command line names, or else all. Each goes after `<!-- its name -->`."""
    by_name = {each.__name__: each for each in tables}
    module = getattr(sys.modules["__main__"].__spec__, "name", "benchmarks").removesuffix(".__main__")
    parser = argparse.ArgumentParser(prog=f"python -m {module}", description=description)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(by_name)}; by default all")
    for name in parser.parse_args().tables or by_name:
        lines = []
        for line in by_name[name]():
            print(line, flush=True)
            lines.append(line)
        table = re.compile(rf"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)")
        before, after = table.split(page.read_text(encoding="utf-8"), maxsplit=1)
        page.write_text(before + "\n" + "\n".join(lines) + "\n\n" + after, encoding="utf-8")
