"""Fills the templates in pages/ from stored results, and draws their pictures."""

from pathlib import Path

import jinja2

from benchmarks.machines.figures import Figures, against, number, shown
from benchmarks.machines.runs import RESULTS, ROOT, case_names, fea_command, stored_cost
from fea.report.display import Display
from fea.report.motion_charts import campbell
from fea.results import store
from fea.results.quantity import Quantity

TEMPLATES = Path(__file__).parent / "pages"
DOCS = ROOT / "docs" / "machines"
INDEX = "README"


class NotWritten(Exception):
    """A page lacks results, or its words no longer fit them."""


def page_names() -> list[str]:
    return sorted(path.stem for path in TEMPLATES.glob("*.md"))


def write_page(page: str) -> None:
    """A machine's cases are those whose names start with its page's. A template knows each by the rest of its name."""
    names = [name for name in case_names() if page == INDEX or name.startswith(page)]
    costs = {name: cost for name in names if (cost := stored_cost(name))}
    if missing := [name for name in names if name not in costs]:
        raise NotWritten(f"it needs a run of {', '.join(missing)}")
    cases = {name.removeprefix(page).strip("_") or "whole": Figures(name, costs[name]) for name in names}
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: shown(value) if isinstance(value, Quantity) else value,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals |= {"against": against, "number": number, "holds": _holds}
    environment.globals |= {"picture": _picture, "campbell": _campbell}
    text = environment.get_template(f"{page}.md").render(cases, cases=list(cases.values()))
    notice = f"<!-- Generated from benchmarks/machines/pages/{page}.md by `python -m benchmarks.machines`. -->"
    (DOCS / f"{page}.md").write_text(f"{notice}\n\n{text.lstrip()}", encoding="utf-8")


def _picture(case: Figures, caption: str, *options: str) -> str:
    """`options` are those of `fea view`."""
    path, folder = DOCS / f"{case.name}.png", RESULTS / case.name
    drawn = folder / "picture.txt"
    asked = f"{options} {(folder / store.NUMBERS).stat().st_mtime}"
    if not (path.exists() and drawn.exists() and drawn.read_text(encoding="utf-8") == asked):
        fea_command("view", str(folder), "--screenshot", str(path), *options)
        drawn.write_text(asked, encoding="utf-8")
    return f"![{caption}]({path.name})"


def _campbell(case: Figures, caption: str) -> str:
    assert case.results.whirl
    path = DOCS / f"{case.name}_campbell.svg"
    path.write_bytes(campbell(case.results.whirl, Display()))
    return f"![{caption}]({path.name})"


def _holds(claim: str, true: bool) -> str:
    """Words that rest on the results are printed only while they are true."""
    if not true:
        raise NotWritten(f'the results no longer bear out "{claim}"')
    return claim
