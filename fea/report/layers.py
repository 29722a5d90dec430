"""What can be coloured onto the model, and the colour scale of each."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator

from fea.arrays import Bools, Floats, Vector
from fea.report.display import Display, figures
from fea.results.fields import Fields
from fea.results.model import LoadCaseResult, Results
from fea.results.quantity import Extreme

# Viridis, less its darkest end, on which neither shading nor edges show. It reads in grey and to the colour-blind.
COLOURS = [(r, g, b) for r, g, b in colormaps["viridis"](np.linspace(0.3, 1, 64), bytes=True)[:, :3].tolist()]
OFF_SCALE = (200, 16, 46)
SCALE_LETTERS = 44  # that fit along the shortest colour scale
FACTOR_SPAN = 30  # a safety factor's scale runs from the smallest to this many times as much
USUAL_DEFORMATION = 0.04  # of the model's size

# By the name that users give: its title, its unit and the array that it comes from.
FIELDS = {
    "von_mises": ("Von Mises stress", "MPa", "von_mises"),
    "displacement": ("Displacement", "mm", "displacement"),
    "safety_factor": ("Safety factor", "", "safety_factor"),
    "max_principal": ("Largest principal stress", "MPa", "principal_stress"),
    "min_principal": ("Smallest principal stress", "MPa", "principal_stress"),
    "stress_error": ("Estimated stress error", "MPa", "stress_error"),
    "contact_pressure": ("Contact pressure", "MPa", "contact_pressure"),
    "contact_opening": ("Contact opening", "mm", "contact_opening"),
    "mechanism": ("Plastic flow", "", "plastic_flow"),
}


@dataclass(frozen=True)
class Pin:
    """Words that point at a place."""

    at: Vector
    words: str
    role: str = "result"


@dataclass(frozen=True)
class Layer:
    """Values at the fields' points, in the reader's units. The scale runs from `calm` to `severe`, either way up."""

    title: str
    unit: str
    values: Floats
    displacement: Floats  # mm
    calm: float
    severe: float
    logarithmic: bool = False
    off_scale: bool = False  # a singular peak lies beyond `severe`
    pin: Pin | None = None
    covers: Bools | None = None  # by point, if only some faces have values. The others would hide them.

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    @property
    def limits(self) -> tuple[float, float]:
        return min(self.calm, self.severe), max(self.calm, self.severe)

    @property
    def colours(self) -> list[tuple[int, int, int]]:
        """From the lower limit up."""
        return COLOURS if self.severe > self.calm else COLOURS[::-1]

    def share(self, value: float) -> float:
        """How far up the scale a value lies."""
        low, high, at = np.log([*self.limits, value]) if self.logarithmic else (*self.limits, value)
        return float((at - low) / (high - low))

    def ticks(self) -> list[tuple[float, str]]:
        """The two limits and some round values between, each with its share of the scale."""
        low, high = self.limits
        if self.logarithmic:
            between = [step * 10.0 ** (math.floor(math.log10(low)) + power) for power in range(3) for step in (1, 2, 5)]
        else:
            between = list(MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high))
        values = [low, *(each for each in between if 0.1 < self.share(each) < 0.9), high]
        first, *middle, last = (
            (self.share(each), figures(0 if abs(each) < 1e-6 * (high - low) else each, 3)) for each in values
        )
        ticks = [first]
        for at, words in middle:
            if all(abs(at - end) * SCALE_LETTERS > len(words + other) / 2 + 1 for end, other in (ticks[-1], last)):
                ticks.append((at, words))
        return [*ticks, last]

    def magnification(self, size: float) -> float:
        """A round factor that makes the motion plain to see."""
        largest = float(np.linalg.norm(self.displacement, axis=1).max())
        if largest < 1e-12 * size:
            return 1.0
        wanted = USUAL_DEFORMATION * size / largest
        power = 10.0 ** math.floor(math.log10(wanted))
        return max(1.0, power * max(step for step in (1, 2, 5) if step * power <= wanted * (1 + 1e-9)))


def fields_in(fields: Fields, load_case: str | None) -> list[str]:
    return [name for name, (*_, array) in FIELDS.items() if f"{load_case}/{array}" in fields.point_data]


def field_layer(results: Results, load_case: str, field: str, show: Display) -> Layer:
    """The scale covers the values that count towards the design stress, so a singular peak does not swamp it."""
    assert results.fields is not None
    data, result = results.fields.point_data, results.load_cases[load_case]
    title, unit, array = FIELDS[field]
    values, displacement = data[f"{load_case}/{array}"], data[f"{load_case}/displacement"]
    if field == "mechanism":  # like a shape, it is already as large as it should be drawn
        size = float(np.linalg.norm(np.ptp(results.fields.points, axis=0)))
        motion = data[f"{load_case}/mechanism"] * 2 * USUAL_DEFORMATION * size
        return Layer(show(title), unit, values, motion, 0.0, 1.0, pin=_pin(field, result, show))
    if field == "displacement":
        values = np.linalg.norm(displacement, axis=1)
    elif array == "principal_stress":
        values = values[:, 0 if field == "max_principal" else 2]
    zone = data.get(f"{load_case}/singular_zone")
    counted = values if zone is None or field == "displacement" or zone.all() else values[zone == 0]
    calm, severe = _range(field, values, counted, result)
    beyond = bool(((values - severe) / (severe - calm)).max() > 1e-6) and len(counted) < len(values)
    factor = show.factor(unit)
    return Layer(
        title=show(title),
        unit=show.unit(unit),
        values=values * factor,
        displacement=displacement,
        calm=calm * factor,
        severe=severe * factor,
        logarithmic=field == "safety_factor",
        off_scale=beyond,
        pin=_pin(field, result, show),
        covers=data[f"{load_case}/contact_faces"] > 0 if field.startswith("contact") else None,
    )


def _range(field: str, values: Floats, counted: Floats, result: LoadCaseResult) -> tuple[float, float]:
    low, high = float(counted.min()), float(counted.max())
    if field == "safety_factor":
        severe = min(low, result.safety_factor.value or low) if result.safety_factor.status != "singular" else low
        return FACTOR_SPAN * severe, severe
    if field == "min_principal":
        return max(high, 0), low if low < 0 else min(low, high - 1e-9, -1e-9)
    if field == "von_mises":
        stresses = [part.design_stress for part in result.parts.values() if part.design_stress.basis != "joint"]
        high = max([high, *(each.value or 0 for each in stresses if each.status != "singular")])
    return min(low, 0), high if high > 1e-12 else 1.0


def _pin(field: str, result: LoadCaseResult, show: Display) -> Pin | None:
    named: dict[str, tuple[str, Extreme | None]] = {
        "von_mises": (show("Design stress"), result.design_stress),
        "displacement": (show("Largest"), result.max_displacement),
        "safety_factor": (show("Safety factor"), result.safety_factor),
        "mechanism": (show("Collapse factor"), result.collapse_factor),
    }
    label, quantity = named.get(field, ("", None))
    return Pin(quantity.at, f"{label} {show.value(quantity)}") if quantity and quantity.value else None


def shapes_in(results: Results, show: Display) -> dict[str, str]:
    """The modes and buckling shapes: the key of each in the fields, and its title."""
    titles = {
        f"mode/{number}": show("Mode {number}", number=number) + f": {show.value(each)}"
        for number, each in enumerate(results.modes, start=1)
    }
    for name, result in results.load_cases.items():
        for number, each in enumerate(result.buckling, start=1):
            title = show(
                "Buckling {number} in {name}: factor {value}",
                number=number,
                name=show.load_case(name),
                value=show.value(each),
            )
            titles[f"{name}/buckling/{number}"] = title
    return {key: title for key, title in titles.items() if results.fields and key in results.fields.point_data}


def shape_layer(results: Results, key: str, size: float, show: Display) -> Layer:
    """A shape has no size of its own, so its motion is already as large as it should be drawn."""
    assert results.fields is not None
    shape = results.fields.point_data[key]
    values = np.linalg.norm(shape, axis=1)
    displacement = shape * 2 * USUAL_DEFORMATION * size
    return Layer(show("Relative displacement"), "", values, displacement, 0.0, max(float(values.max()), 1.0))
