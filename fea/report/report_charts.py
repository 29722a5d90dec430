"""Which charts a report has. They need no OpenGL."""

from fea.case import Case
from fea.report import charts, motion_charts
from fea.report.camera import Bearings
from fea.report.display import Display
from fea.report.shots import drawn_load_cases
from fea.report.symbols import upwards
from fea.results.model import Results


def charts_of(case: Case, results: Results) -> dict[tuple[str, str], bytes]:
    """By what each shows, and its load case."""
    assert results.fields is not None
    skeleton, view = results.fields.skeleton, Bearings(results.fields, upwards(case)).square_on()
    show, drawings = Display.of(results), dict[tuple[str, str], bytes | None]()
    for name in drawn_load_cases(results):
        if skeleton is not None:
            drawings["diagrams", name] = charts.frame_diagrams(results.load_cases[name].members, skeleton, view, show)
        if not results.fields.is_beams and len(results.convergence) > 1:
            drawings["convergence", name] = charts.convergence(results, name, show)
    for name, found in ((name, its.vibration) for name, its in results.load_cases.items() if its.vibration):
        drawings["trace", name] = motion_charts.trace(found, show)
        if found.speed_curve:
            in_rpm = any(load.type == "unbalance" for load in case.loads_in(name))
            drawings["speed", name] = motion_charts.speed_curve(found.speed_curve, in_rpm, show)
    if results.whirl:
        drawings["campbell", ""] = motion_charts.campbell(results.whirl, show)
    if any(mode.value for mode in results.modes) and len(results.convergence) > 1:
        drawings["modes", ""] = charts.convergence(results, None, show)
    return {key: drawing for key, drawing in drawings.items() if drawing}
