"""report.html: one file that needs no network."""

import base64
from collections.abc import Callable
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Any

import jinja2

from fea.case import Case
from fea.errors import AnalysisError
from fea.report import charts, collapse, details, inputs, joints, motion, motion_charts, nodes, tables, web_view, welds
from fea.report.camera import Bearings
from fea.report.display import Display
from fea.report.layers import shapes_in
from fea.report.maths import typeset
from fea.report.shots import drawn_load_cases
from fea.report.symbols import upwards
from fea.results.model import Results


def report_html(
    case: Case, results: Results, pictures: Callable[[], dict[tuple[str, str], bytes]]
) -> tuple[str, str | None]:
    """The page and, if it has no pictures, the reason. `pictures` waits for them, so it is called last."""
    show, drawn = Display.of(results), drawn_load_cases(results)
    content: dict[str, Any] = {"pictures": {}, "charts": {}, "view": None, "no_pictures": None, "shapes": {}}
    template = templates().get_template("report.html")
    if results.fields is not None:
        content |= _drawn_here(case, results, drawn, show)
        try:
            content["pictures"] = pictures()
        except AnalysisError as error:
            content["no_pictures"] = str(error)
    page = template.render(
        content,
        case=case,
        results=results,
        show=show,
        drawn=drawn,
        today=date.today().isoformat(),
        tables=tables,
        collapse=collapse,
        details=details,
        inputs=inputs,
        joints=joints,
        motion=motion,
        nodes=nodes,
        welds=welds,
    )
    return page, content["no_pictures"]


def _drawn_here(case: Case, results: Results, drawn: list[str], show: Display) -> dict[str, Any]:
    """What needs no OpenGL."""
    assert results.fields is not None
    skeleton, view = results.fields.skeleton, Bearings(results.fields, upwards(case)).square_on()
    drawings: dict[tuple[str, str], bytes | None] = {}
    for name in drawn:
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
    return {
        "charts": drawings,
        "shapes": shapes_in(results, show),
        "view": web_view.view_data(results, upwards(case), show),
        "library": web_view.library(),
    }


def _data_address(data: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fea.report", "web"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"mathml": typeset, "data_address": _data_address}
    environment.globals["asset"] = lambda name: (files("fea.report") / "web" / name).read_bytes()
    return environment
