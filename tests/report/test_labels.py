"""No label lies on another."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

import fea
from fea.report.camera import Bearings
from fea.report.charts import frame_diagrams
from fea.report.display import Display, figures
from fea.report.layers import Layer
from fea.report.lettering import ZOOM, Sheet, legend

CASES = Path(__file__).parents[2] / "cases"


def overlapping(boxes):
    """Each is left, top, right and bottom."""
    return [(a, b) for a, b in combinations(boxes, 2) if all(a[n] < b[n + 2] and b[n] < a[n + 2] for n in (0, 1))]


@pytest.fixture
def written(monkeypatch):
    """The box of each text that is drawn on a picture."""
    from PIL.ImageDraw import ImageDraw

    boxes = []
    monkeypatch.setattr(
        ImageDraw, "text", lambda pen, at, words, _, font, anchor: boxes.append(pen.textbbox(at, words, font, anchor))
    )
    return boxes


@pytest.mark.parametrize("middle", [(750, 250), (10, 10), (40, 480)])
def test_forty_labels_at_one_spot_all_find_room(written, middle):
    sheet = Sheet(Image.new("RGB", (1500 * ZOOM, 500 * ZOOM), "white"))
    sheet.axes(np.eye(3))
    places = middle + np.random.default_rng(0).uniform(0, 12, (40, 2))
    sheet.label([(at, f"bearing_{n}: pinned", ("load", "node")[n % 2]) for n, at in enumerate(places)])
    assert len(written) == 42 and overlapping(written) == []
    assert np.min(written) >= 0 and (np.max(written, axis=0)[2:] <= sheet.image.size).all()


@pytest.mark.parametrize("largest", [0.000448, 0.0000336, 22.4, 4_480_000])
def test_a_scale_s_numbers_do_not_run_together(written, largest):
    legend(Layer("Displacement", "in", np.zeros(1), np.zeros((1, 3)), 0, largest), 750, "", "")
    assert len(written) >= 4 and overlapping([box for box in written if box[2] > box[0]]) == []


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", ["stand", "keg_shaker_frame", "biodigester_agitator_frame"])
def test_a_frame_diagram_s_values_lie_apart_and_include_the_largest(name, units, monkeypatch):
    results, drawn, show = fea.run(fea.load_case(CASES / f"{name}.toml"), quick=True), [], Display(units=units)

    def measure(figure, *_, **__):
        FigureCanvasAgg(figure).draw()
        texts = [text for axes in figure.axes for text in (*axes.texts, axes._left_title)]
        drawn.extend((text.get_text(), text.get_window_extent().extents) for text in texts)

    monkeypatch.setattr(Figure, "savefig", measure)
    members = next(iter(results.load_cases.values())).members
    frame_diagrams(members, results.fields.skeleton, Bearings(results.fields).square_on(), show)
    assert overlapping([box for _, box in drawn]) == []
    moments = [value for member in members.values() for value in member.diagram.moment_y]
    assert {figures(each(moments) * show.factor("N·mm"), 3) for each in (min, max)} <= {words for words, _ in drawn}
