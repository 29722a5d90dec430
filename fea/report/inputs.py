"""What went into a run, as tables."""

import platform
from datetime import date
from importlib import metadata

from pydantic import BaseModel

from fea.case import Case
from fea.case.history import LoadHistory
from fea.report.display import NOTHING, Display
from fea.report.tables import Table
from fea.results.model import Results
from fea.units import Field, Value, kinds

# The kind of each key of a support or load that has a unit.
_KINDS = {
    **dict.fromkeys(("x", "y", "z", "at", "through", "level"), kinds.LENGTH),
    **dict.fromkeys(("rx", "ry", "rz", "max_slope"), kinds.ANGLE),
    **dict.fromkeys(("interference", "washer", "diameter", "leg"), kinds.LENGTH),
    "preload": kinds.FORCE,
    "torque": kinds.MOMENT,
    "stiffness": kinds.STIFFNESS,
    "rotational_stiffness": kinds.ROTATIONAL_STIFFNESS,
    "force": kinds.FORCE,
    "pressure": kinds.STRESS,
    **dict.fromkeys(("moment", "torque"), kinds.MOMENT),
    "acceleration": kinds.ACCELERATION,
    "speed": kinds.ROTATION_SPEED,
    "change": kinds.TEMPERATURE_CHANGE,
    "mass": kinds.MASS,
    "density": kinds.DENSITY,
    "force_per_length": kinds.FORCE_PER_LENGTH,
    "frequency": kinds.FREQUENCY,
    "phase": kinds.ANGLE,
    "unbalance": kinds.UNBALANCE,
    "inertia": kinds.MASS_MOMENT,
    "damping": kinds.FRACTION,
}
_IN_TIME = ("frequency", "phase", "history", "repeat")  # they follow the load's size
_LIBRARIES = ("machine-fea", "numpy", "scipy", "numba", "cvxopt", "gmsh", "pyvista", "vtk", "plotly")


def title_block(case: Case, results: Results, show: Display) -> list[tuple[str, str]]:
    """A cell that the case does not fill stays blank, to be filled by hand."""
    given = case.report
    cells = [(show("Project"), given.project), (show("Author"), given.author), (show("Revision"), given.revision)]
    cells.append((show("Date"), given.date or date.today().isoformat()))
    if results.fields is not None:
        from fea.report.surface import overall_size  # hand calculations should not wait for VTK to load

        # The mesh follows a curved face to about three figures.
        sizes = " × ".join(show.number(each, "mm", 3 + (each > 999)) for each in overall_size(results.fields).tolist())
        cells.append((show("Overall size") + " (x × y × z)", f"{sizes} {show.unit('mm')}"))
    return cells


def _settings(entry: BaseModel, show: Display) -> str:
    """The keys of a support or load that the file gives, with their values worked out."""
    words = []
    for key in sorted(type(entry).model_fields, key=_IN_TIME.__contains__):
        value, kind = getattr(entry, key), _KINDS.get(key, kinds.NUMBER)
        if (
            key in ("type", "on", "name", "cases", "between")
            or key not in entry.model_fields_set
            or value is None
            or value is False
        ):
            continue
        if isinstance(value, Field):
            value = value.text if value.constant is None else value.constant
        if isinstance(value, LoadHistory):
            value = _history(value, show)
        elif kind is kinds.ACCELERATION:  # nobody knows gravity in mm/s²
            value = show.vector((each / 1000 for each in value), "m/s²")
        elif isinstance(value, tuple) and isinstance(value[0], str):
            value = ", ".join(value)
        elif isinstance(value, tuple) and any(isinstance(each, Field) for each in value):
            texts = (each.text if isinstance(each, Field) else show.measure(each, kind.result_unit) for each in value)
            value = f"({', '.join(texts)})"
        elif isinstance(value, tuple):
            value = show.vector((each * kind.factor for each in value), kind.result_unit)
        elif isinstance(value, float):
            value = show.measure(value * kind.factor, kind.result_unit)
        words.append(show.term(key) if value is True else f"{show.term(key)} {value}")
    return "; ".join(words)


def _history(history: LoadHistory, show: Display) -> str:
    words = show(
        "{count} points over {time}, with factors from {low} to {high}",
        count=show.count(len(history.times)),
        time=show.measure(history.times[-1] - history.times[0], "s"),
        low=show.number(history.factors.min(), count=3),
        high=show.number(history.factors.max(), count=3),
    )
    return f"{history.file.name}, {history.column}: {words}" if history.file else words


def supports(case: Case, show: Display) -> Table:
    rows = [[each.name, show.term(each.type), ", ".join(each.on), _settings(each, show)] for each in case.supports]
    return Table([show("Support"), show("Type"), show("On"), show("Settings")], "llll", rows)


def joints(case: Case, show: Display) -> Table:
    rows = [
        [
            each.name,
            show.term(each.type),
            ", ".join(getattr(each, "on", None) or getattr(each, "between", None) or ()),
            _settings(each, show),
        ]
        for each in case.joints
    ]
    return Table([show("Joint"), show("Type"), show("On"), show("Settings")], "llll", rows)


def loads(case: Case, show: Display) -> Table:
    rows = [
        [
            show.term(each.type),
            ", ".join(getattr(each, "on", ())) or show("whole model"),
            _settings(each, show),
            ", ".join(map(show.load_case, each.cases)) or show("all"),
        ]
        for each in case.loads
    ]
    return Table([show("Load"), show("On"), show("Value"), show("Load cases")], "llll", rows)


def combinations(case: Case, show: Display) -> Table:
    rows = [
        [
            name,
            " + ".join(f"{factor:g} × {show.load_case(term)}" for term, factor in terms.items()).replace("+ -", "− "),
        ]
        for name, terms in case.combinations.items()
    ]
    return Table([show("Combination"), show("Load cases")], "ll", rows)


def _parameter(value: Value, show: Display) -> str:
    number, _, unit = str(value).partition(" ")
    return show.measure(float(number), unit, 5)


def parameters(case: Case, show: Display) -> Table:
    rows = [
        [name, _parameter(value, show) + f" ({show('set for this run')})" * (name in case.overrides)]
        for name, value in case.parameters.items()
    ]
    return Table([show("Parameter"), show("Value")], "lr", rows)


def materials(case: Case, show: Display) -> Table:
    def strength(value: float | None) -> str:
        return NOTHING if value is None else show.number(value, "MPa", 5)

    rows = [
        [
            name + f" ({show('brittle')})" * each.brittle,
            show.number(each.youngs_modulus, "MPa"),
            show.number(each.poisson_ratio),
            show.number(each.density * kinds.DENSITY.factor, "kg/m³"),
            strength(each.yield_strength),
            strength(each.ultimate_strength),
            ". ".join(filter(None, [show.sentence(each.source).rstrip("."), show.sentence(each.condition)])),
        ]
        for name, each in case.materials.items()
    ]
    header = [show("Material"), show.heading("E", "MPa"), "ν", show.heading(show("Density"), "kg/m³")]
    header += [show.heading(show("Yield"), "MPa"), show.heading(show("Ultimate"), "MPa"), show("Source")]
    return Table(header, "lrrrrrl", rows)


def versions() -> str:
    installed = {each.name.lower(): each.version for name in _LIBRARIES for each in metadata.distributions(name=name)}
    found = [f"{name} {version}" for name, version in installed.items()]
    return ", ".join([*found, f"Python {platform.python_version()}", f"{platform.system()} {platform.machine()}"])
