"""Numbers and words as the reader asked for them: in SI or US units, in English or Spanish."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal

from fea.cautions import UNCODED, Caution
from fea.report import spanish
from fea.results.model import Results
from fea.results.quantity import Quantity

NOTHING = "–"
MOST_FIGURES = 4  # no load or material is known better
UNBOUNDED_FIGURES = 3  # for a value with no band
_INCH, _POUND, _POUND_FORCE = 25.4, 0.45359237, 4.4482216152605
# A unit of results.json: the one to show, and how many of the first make one of it.
_SHOWN = {
    "SI": {"N·mm": ("N·m", 1000.0)},
    "US": {
        "mm": ("in", _INCH),
        "mm²": ("in²", _INCH**2),
        "mm³": ("in³", _INCH**3),
        "mm⁴": ("in⁴", _INCH**4),
        "mm/s": ("in/s", _INCH),
        "N": ("lbf", _POUND_FORCE),
        "N·mm": ("lbf·in", _POUND_FORCE * _INCH),
        "N/mm": ("lbf/in", _POUND_FORCE / _INCH),
        "MPa": ("ksi", 1000 * _POUND_FORCE / _INCH**2),
        "kg": ("lb", _POUND),
        "kg/m³": ("lb/in³", _POUND / (_INCH / 1000) ** 3),
        "W": ("hp", 550 * 12 * _INCH / 1000 * _POUND_FORCE),
    },
}


def rounded(value: float, place: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """To a multiple of 10 ** place."""
    # Twelve figures first, so that a band's end is not pushed outwards by round-off alone.
    number = Decimal(f"{value:.12g}").scaleb(-place).to_integral_value(rounding).scaleb(place)
    if not number:
        return "0"
    if -5 <= number.adjusted() < 7:
        return f"{number:.{max(-place, 0)}f}"
    return f"{number:.{max(number.adjusted() - place, 0)}e}".replace("e+", "e")


def figures(value: float, count: int = MOST_FIGURES) -> str:
    """At most `count` significant figures, with no trailing zeros."""
    digits, mark, exponent = rounded(value, _leading(value) - count + 1).partition("e")
    return (digits.rstrip("0").rstrip(".") if "." in digits else digits) + mark + exponent


def _leading(value: float) -> int:
    """The power of ten of its first digit."""
    return Decimal(f"{value:.12g}").adjusted() if value else 0


def last_place(value: float, low: float | None, high: float | None) -> int:
    """The power of ten of the last digit worth showing: that of the first digit of the band's half-width."""
    if low is None or high is None:
        return _leading(value) - UNBOUNDED_FIGURES + 1
    finest = _leading(value) - MOST_FIGURES + 1
    return min(max(_leading((high - low) / 2), finest), _leading(value) - 1) if high > low else finest


@dataclass(frozen=True)
class Display:
    """Call it on English words for the reader's. Its methods take values in the units of results.json."""

    language: str = "en"
    units: str = "SI"

    @classmethod
    def of(cls, results: Results) -> "Display":
        return cls(results.language, results.display_units)

    def __call__(self, words: str, **values: object) -> str:
        return (spanish.phrase(words) if self.language == "es" else words).format(**values)

    def sentence(self, text: str) -> str:
        """A finished sentence from the analysis. One that the catalogue lacks stays in English."""
        return spanish.sentences(text) if self.language == "es" else text

    def caution(self, caution: Caution | str) -> str:
        """Bare text is a caution whose code was not kept."""
        code, text = (UNCODED, caution) if isinstance(caution, str) else (caution.code, caution.text)
        return spanish.caution(code, text) if self.language == "es" else text

    def load_case(self, name: str) -> str:
        return spanish.load_case(name) if self.language == "es" else name

    def unit(self, unit: str) -> str:
        return _SHOWN[self.units].get(unit, (unit, 1.0))[0]

    def factor(self, unit: str) -> float:
        return 1 / _SHOWN[self.units].get(unit, (unit, 1.0))[1]

    def heading(self, words: str, unit: str) -> str:
        return f"{words} ({self.unit(unit)})" if unit else words

    def number(self, value: float | None, unit: str = "", count: int = MOST_FIGURES) -> str:
        return "∞" if value is None or math.isinf(value) else figures(value * self.factor(unit), count)

    def measure(self, value: float | None, unit: str, count: int = MOST_FIGURES) -> str:
        return f"{self.number(value, unit, count)} {self.unit(unit)}".strip().replace(" deg", "°")

    def count(self, number: int) -> str:
        return f"{number:,}".replace(",", "," if self.language == "en" else "\N{NO-BREAK SPACE}")

    def components(
        self, vector: Iterable[float], unit: str, largest: float = 0, count: int = MOST_FIGURES
    ) -> list[str]:
        """Each to the last digit of the largest, so that round-off reads as 0."""
        values = [each * self.factor(unit) for each in vector]
        place = _leading(max(largest * self.factor(unit), *map(abs, values))) - count + 1
        return [figures(float(rounded(each, place))) for each in values]

    def vector(self, vector: Iterable[float], unit: str, count: int = MOST_FIGURES) -> str:
        return f"({', '.join(self.components(vector, unit, count=count))}) {self.unit(unit)}".strip()

    def place(self, point: Iterable[float]) -> str:
        decimals = 1 if self.units == "SI" else 2
        numbers = (figures(round(float(each) * self.factor("mm"), decimals), 7) for each in point)
        return f"({', '.join(numbers)}) {self.unit('mm')}"

    def value(self, quantity: Quantity, *, bare: bool = False) -> str:
        """With only the digits that its band supports."""
        value, low, high = self._scaled(quantity)
        if value is None:
            return "∞"
        digits = figures(value) if low == value == high else rounded(value, last_place(value, low, high))
        return digits if bare else f"{digits} {self.unit(quantity.unit)}".strip()

    def band(self, quantity: Quantity) -> str:
        """Rounded outwards, so that it never claims more than is known."""
        value, low, high = self._scaled(quantity)
        if value is None or low is None:
            return NOTHING
        if high is not None and high - low <= 1e-6 * abs(value):
            return self("exact")
        place = last_place(value, low, high)
        top = "∞" if high is None else rounded(high, place, ROUND_CEILING)
        return self("{low} to {high}", low=rounded(low, place, ROUND_FLOOR), high=top)

    def banded(self, quantity: Quantity) -> str:
        """The value, with its band or else the reason that it has none."""
        band = self.band(quantity)
        if quantity.value is None or band == self("exact"):
            return self.value(quantity)
        return f"{self.value(quantity)} ({self.term(quantity.status) if band == NOTHING else band})"

    def percent(self, share: float | None) -> str:
        return NOTHING if share is None else f"{round(100 * share, 1) + 0.0:+.1f} %"

    def term(self, key: str) -> str:
        """A word of results.json, such as `not_converged`."""
        return self(key.replace("_", " "))

    def _scaled(self, quantity: Quantity) -> list[float | None]:
        factor = self.factor(quantity.unit)
        return [None if each is None else each * factor for each in (quantity.value, quantity.low, quantity.high)]
