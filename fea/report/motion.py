"""The tables of loads that vary in time, and of whirl."""

from dataclasses import replace

from fea.report.display import Display
from fea.report.tables import Table, by_severity, quantity_cells, quantity_header, where
from fea.results.model import LoadCaseResult, Results
from fea.results.quantity import Extreme, Quantity
from fea.results.vibration import Vibration

MOST_MODES = 6


def vibration(result: LoadCaseResult, show: Display, *, brief: bool = False) -> Table:
    """A `brief` one fits a terminal."""
    header, found = [show("Vibration"), *quantity_header(show), show("Where")], result.vibration
    if found is None:
        return Table(header, "lrlll", [])
    quantities: dict[str, Quantity | None] = {
        show("Amplitude"): found.amplitude,
        show("Velocity, RMS"): found.velocity_rms,
        show("Stress range"): found.stress_range,
        show("Force on the floor"): found.floor_force,
        show("Moment on the floor"): None if brief else found.floor_moment,
        show("Fatigue life"): found.life.hours if found.life else None,
        show("Fatigue factor"): found.life.safety_factor if found.life and not brief else None,
    }
    rows = [
        [
            label,
            *quantity_cells(its, show),
            (its.part if brief else where(its, show)) if isinstance(its, Extreme) else "",
        ]
        for label, its in quantities.items()
        if its
    ]
    return Table(header, "lrlll", rows)


def headline(results: Results, show: Display) -> Table:
    """Of the most severe load case that varies."""
    for name in (each for each in by_severity(results) if results.load_cases[each].vibration):
        table = vibration(results.load_cases[name], show, brief=True)
        title = (
            show("Vibration in {name}", name=show.load_case(name)) if len(results.load_cases) > 1 else table.header[0]
        )
        return replace(table, header=[title, *table.header[1:]])
    return Table([], "", [])


def probes(found: Vibration, show: Display) -> Table:
    rows = [[name, show.banded(its.amplitude), show.banded(its.velocity_rms)] for name, its in found.probes.items()]
    return Table([show("Probe"), show("Amplitude"), show("Velocity, RMS")], "lll", rows)


def excited_modes(found: Vibration, show: Display) -> Table:
    pairs = list(zip(found.frequencies, found.dampings, strict=True))
    rows = [[show.measure(hertz, "Hz"), show.measure(damping, "%", 3)] for hertz, damping in pairs[:MOST_MODES]]
    return Table([show("Excited mode"), show("Damping")], "rr", rows, len(pairs) - len(rows))


def rainflow(found: Vibration, show: Display) -> Table:
    blocks = found.life.blocks if found.life else []
    rows = [[show.measure(its.stress_range, "MPa", 3), show.number(its.cycles_per_hour, count=3)] for its in blocks]
    return Table([show("Stress range, up to"), show("Cycles an hour")], "rr", rows)


def critical_speeds(results: Results, show: Display) -> Table:
    found = results.whirl.critical_speeds if results.whirl else []
    senses = {"forward": show("Forward whirl"), "backward": show("Backward whirl"), "mixed": show("Mixed whirl")}
    return Table(
        [show("Critical speed"), *quantity_header(show)],
        "lrll",
        [[senses[its.whirl], *quantity_cells(its.speed, show)] for its in found],
    )
