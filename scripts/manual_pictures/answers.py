"""The pictures that need a solve. The recipes take a few minutes together."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

import fea
from fea.report.choices import chosen_shot
from fea.report.display import Display
from fea.report.scene import PLAIN
from fea.report.shots import model_shot
from fea.report.stills import Photographer
from fea.report.symbols import upwards
from fea.results.model import ConvergenceRow
from scripts.manual_pictures.drawing import DPI, GREY, KEY, REGION, grid, picture_of
from scripts.manual_pictures.examples import ROOT, case_of

# Each recipe's case, and how its stress is shown: as `fea view` would, or else with a close-up.
RECIPES: dict[str, dict[str, Any]] = {
    "bolted_bracket": {},
    "keyed_shaft": {},
    "clevis": {"section": "y=0"},
    "pressed_hub": {"section": "y=0", "hide": ["shaft"]},
    "tank": {},
    "stand_unbalanced": {"field": "displacement"},
}
SHOULDER = """
support = [{{ type = "fixed", on = "start" }}]
load = [{{ type = "force", on = "end", force = [0, 0, "-4 kN"] }}]
analysis = {{ tolerance = "0.1 %", max_unknowns = 300000, buckling = 0 }}
[geometry]
type = "shaft"
material = "AISI 1045 cold drawn"
segments = [{{ diameter = 45, length = 30 }}, {{ diameter = 30, length = 70, fillet = {} }}]
"""


def recipe(name: str) -> Image.Image:
    """The model and its stress, as the report draws them."""
    case = fea.load_case(ROOT / "cases" / f"{name}.toml")
    results = fea.run(case)
    assert results.fields
    photographer = Photographer(results, upwards(case))
    model = model_shot(case, results.fields, "default", Display.of(results))
    stress = replace(chosen_shot(results, **RECIPES[name]), title="", width=1100)
    if not RECIPES[name]:
        stress = replace(stress, close_up=results.load_cases["default"].safety_factor.at)
    whole = grid([photographer.take(shot) for shot in (replace(model, width=800), stress)], 2)
    return whole.resize((whole.width * 3 // 5, whole.height * 3 // 5), Image.Resampling.LANCZOS)


def singular() -> Image.Image:
    """A shaft's shoulder, with a fillet and without."""
    figure = Figure(figsize=(6, 3.4), dpi=DPI)
    plot = figure.add_subplot(xlabel="Mesh, each finer than the last", ylabel="MPa")
    for radius, key, label, look in (
        (0, "max_von_mises", "Sharp: the peak", {"color": REGION}),
        (3, "max_von_mises", "3 mm fillet: the peak", {"color": KEY}),
        (0, "design_stress", "Sharp: the structural stress", {"color": REGION, "ls": "--"}),
    ):
        rows = _meshes(SHOULDER.format(radius))
        values = [getattr(row.load_cases["default"], key) for row in rows]
        plot.plot([str(number + 1) for number in range(len(rows))], values, marker="o", ms=4, label=label, **look)  # type: ignore[arg-type]
    plot.set_ylim(bottom=0)
    plot.spines[["top", "right"]].set_visible(False)
    plot.legend(frameon=False, loc="lower right")
    return picture_of(figure)


@cache
def _meshes(text: str) -> list[ConvergenceRow]:
    """The first four. Later ones leave the sharp corner alone."""
    return fea.run(case_of(text)).convergence[:4]


def structural_stress() -> Image.Image:
    """A sketch, and no solution."""
    figure = Figure(figsize=(7, 3.8), dpi=DPI)
    plot = figure.add_subplot(xlim=(-0.9, 3), ylim=(-1.1, 2.1), aspect="equal")
    plot.axis("off")
    plot.fill([-0.8, 0, 0, 2.9, 2.9, -0.8], [2, 2, 0, 0, -1, -1], facecolor=PLAIN, edgecolor=GREY)
    away = np.geomspace(0.012, 2, 200)
    plot.plot(away, 1 - 0.25 * away + 0.17 * away**-0.456 * np.exp(-6 * away), color=REGION)
    plot.text(0.1, 1.8, "the elastic stress, without limit", color=REGION)
    plot.plot([0, 0.4, 1], [1, 0.9, 0.75], "o--", color=KEY, ms=5)
    pointer = {"arrowstyle": "-", "color": KEY, "lw": 0.8}
    plot.annotate("the structural stress", (0, 1), (0.6, 1.35), color=KEY, arrowprops=pointer)
    for at, words in ((0.4, "0.4 t"), (1, "t")):
        plot.plot([at, at], [-1, 0], color=KEY, lw=2)
        plot.plot([at, at], [0, 1 - 0.25 * at], color=KEY, lw=0.6, ls=":")
        plot.text(at + 0.05, 0.08, words, color=KEY)
    plot.text(1.08, -0.55, "linearised here", color=KEY)
    plot.annotate("", (2.6, -1), (2.6, 0), arrowprops={"arrowstyle": "<|-|>", "color": "k", "shrinkA": 0, "shrinkB": 0})
    plot.text(2.68, -0.55, "t")
    return picture_of(figure)


PICTURES: dict[str, Callable[[], Image.Image]] = {
    "singular": singular,
    "structural-stress": structural_stress,
    **{f"recipe-{name}": partial(recipe, name) for name in RECIPES},
}
