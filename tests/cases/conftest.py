from functools import cache, partial
from pathlib import Path

import pytest

import fea

CASES = Path(__file__).parents[2] / "cases"


class Run:
    def __init__(self, results):
        self.results = results
        self.hand = {entry.name: {key: each.value for key, each in entry.results.items()} for entry in results.hand}
        self.modes = [mode.value for mode in results.modes]
        self.failed = {check.name for check in results.checks if check.outcome == "fail"}

    def __getitem__(self, load_case):
        return self.results.load_cases[load_case]


@cache
def _run(name, *overrides, quick):
    results = fea.run(fea.load_case(CASES / f"{name}.toml", overrides), quick=quick)
    return Run(results.model_copy(update={"fields": None}))


@pytest.fixture(scope="session")
def quick():
    """A case's results on one mesh, as `fea run --quick` gives them. Each is solved once."""
    return partial(_run, quick=True)


@pytest.fixture(scope="session")
def converged():
    """The same of a whole run."""
    return partial(_run, quick=False)
