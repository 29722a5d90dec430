"""What a page can quote from one case's stored results."""

import math
from functools import cached_property

from benchmarks.machines.runs import RESULTS, Cost
from fea.results import store
from fea.results.hand import HandResult
from fea.results.model import LoadCaseResult, Results
from fea.results.quantity import Quantity

_SHOWN_AS = {"N·mm": ("N·m", 1e-3), "deg": ("°", 1.0)}
_DOUBTS = {"not_converged": " (not converged)", "singular": " (singular)", "single_mesh": " (one mesh)"}


class Figures:
    def __init__(self, name: str, cost: Cost) -> None:
        self.name, self.cost = name, cost

    @cached_property
    def results(self) -> Results:
        return store.read(RESULTS / self.name, fields=False)

    @property
    def failures(self) -> list[str]:
        """The checks that did not pass."""
        checks = [check for check in self.results.checks if check.outcome != "pass"]
        return [check.name.replace("Hand calculation", "hand").replace("Safety factor", "strength") for check in checks]

    @property
    def least_factor(self) -> Quantity | None:
        factors = [each.safety_factor for each in self.results.load_cases.values()]
        return min(factors, key=lambda factor: factor.value or math.inf, default=None)

    def largest(self, result: str) -> Quantity:
        found: list[Quantity] = [getattr(each, result) for each in self.results.load_cases.values()]
        return max(found, key=lambda each: each.value or 0)

    def fe(self, load_case: str = "default") -> LoadCaseResult:
        return self.results.load_cases[load_case]

    def entry(self, name: str) -> HandResult:
        return {each.name: each for each in self.results.hand}[name]

    def hand(self, path: str) -> Quantity:
        """A hand calculation's result, such as "shaft.von_mises"."""
        name, _, result = path.rpartition(".")
        found = self.entry(name).results[result]
        return Quantity(value=found.value, unit=found.unit, status="converged")

    def printed(self, name: str) -> Quantity:
        """The value of a `[[compare]]` entry."""
        found = {each.name: each for each in self.results.comparisons}[name]
        return Quantity(value=found.value, unit=found.unit, status="converged")

    def fatigue(self, name: str) -> Quantity:
        """A factor that `fe_fatigue` found."""
        check = self.entry(name).check
        assert check is not None
        return Quantity(value=check.value, unit="", low=check.low, high=check.high, status="converged")

    def beside(self, name: str) -> str:
        """Two cells of a table: a hand calculation, and the FE value at its cut with their difference."""
        pair = self.entry(name).fe
        assert pair is not None and pair.difference is not None
        return f"{number(pair.hand)} {pair.fe.unit} | {shown(pair.fe)} ({percent(pair.difference)})"


def number(value: float, digits: int = 4) -> str:
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.{max(0, digits - 1 - math.floor(math.log10(abs(rounded) or 1)))}f}".replace("-", "−")


def percent(share: float) -> str:
    return f"{round(100 * share, 1) + 0:+.1f} %".replace("-", "−")


def shown(quantity: Quantity, digits: int = 4) -> str:
    """With the wider side of its band, rounded up, where it has one."""
    if quantity.value is None:
        return "unbounded"
    unit, scale = _SHOWN_AS.get(quantity.unit, (quantity.unit, 1.0))
    text = f"{number(scale * quantity.value, digits)}{'' if unit == '°' else ' '}{unit}".strip()
    if quantity.low is not None and quantity.high is not None and quantity.value:
        side = max(quantity.value - quantity.low, quantity.high - quantity.value) / abs(quantity.value)
        text += f" ± {max(1, math.ceil(1000 * side - 1e-6)) / 10:.1f} %"
    return text + _DOUBTS.get(quantity.status, "")


def against(ours: Quantity, other: Quantity) -> str:
    """Two cells of a table: a hand value, and the FE value with their difference."""
    assert ours.value and other.value
    return f"{shown(ours)} | {shown(other)} ({percent(other.value / ours.value - 1)})"
