"""report.html: one file that needs no network."""

import base64
from collections.abc import Callable
from functools import cache, partial
from importlib.resources import files
from typing import Any

import jinja2

from fea.case import Case
from fea.cautions import by_urgency
from fea.errors import AnalysisError
from fea.report import collapse, details, inputs, joints, motion, nodes, tables, web_view, welds
from fea.report.display import Display
from fea.report.layers import shapes_in
from fea.report.maths import typeset
from fea.report.shots import drawn_load_cases, showing_every_load
from fea.report.symbols import symbols_of, upwards
from fea.results.model import Results


def report_html(
    case: Case, results: Results, pictures: Callable[[], dict[tuple[str, str], bytes]]
) -> tuple[str, str | None]:
    """The page and, if it has no pictures, the reason. `pictures` waits for them, so it is called last."""
    show, drawn = Display.of(results), drawn_load_cases(results)
    content: dict[str, Any] = {"pictures": {}, "charts": {}, "view": None, "no_pictures": None, "shapes": {}}
    template = templates().get_template("report.html")
    if results.fields is not None:
        view = web_view.view_data(results, upwards(case), show, partial(symbols_of, case, results.fields, show=show))
        content |= {"shapes": shapes_in(results, show), "view": view, "library": web_view.library()}
        try:
            content["pictures"] = pictures()
        except AnalysisError as error:
            content["no_pictures"] = str(error)
        if content["pictures"]:  # their process has drawn the charts too, since it has matplotlib loaded
            content["charts"] = content["pictures"]
        else:
            from fea.report.report_charts import charts_of

            content["charts"] = charts_of(case, results)
    page = template.render(
        content,
        case=case,
        results=results,
        show=show,
        drawn=drawn,
        modelled=showing_every_load(case, drawn),
        title_block=inputs.title_block(case, results, show),
        warnings=by_urgency(results.cautions),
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
