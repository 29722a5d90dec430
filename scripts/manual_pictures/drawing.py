"""A model with its dimensions and names. Each is checked against the example, so a picture cannot outlive it.

Places are in the model's mm, and a label's `shift` is in points, to the right and up.
"""

import io
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from PIL import Image

from fea.arrays import Floats
from fea.report.camera import fitted
from fea.report.scene import INK, CutAway, Scene, Style, new_plotter
from scripts.manual_pictures.examples import Example, looked_up

KEY, REGION, GREY = "#0b57b0", "#b44a00", "#5b6672"
DPI, TEXT = 100, 10
FINER = 3  # the model is drawn so much larger, and then reduced
Shift = tuple[float, float]


def view(turn: float, rise: float) -> Floats:
    """Right, up and towards the eye, from so many degrees round from −y towards +x, and above the level."""
    a, b = np.radians([turn, rise])
    right, eye = np.array([np.cos(a), np.sin(a), 0]), np.array([np.sin(a), -np.cos(a), np.tan(b)]) * np.cos(b)
    return np.array([right, np.cross(eye, right), eye])


class Drawing:
    """`points` are all that must fit into `size` pixels. Labels may stand outside that."""

    def __init__(self, table: dict[str, Any], points: Floats, axes: Floats, size: float) -> None:
        self.table, self.axes = table, axes
        flat = points @ axes[:2].T
        self.low, self.high = flat.min(axis=0), flat.max(axis=0)
        self.scale = size / (self.high - self.low).max()  # pixels to the mm
        self.figure = Figure(figsize=(self.high - self.low) * self.scale / DPI, dpi=DPI)
        self.plot = self.figure.add_axes(
            (0, 0, 1, 1), xlim=(self.low[0], self.high[0]), ylim=(self.low[1], self.high[1])
        )
        self.plot.set_autoscale_on(False)
        self.plot.axis("off")

    def flat(self, point: ArrayLike) -> tuple[float, float]:
        across, up = self.axes[:2] @ np.asarray(point, dtype=float)
        return across, up

    def line(self, *points: ArrayLike, colour: str = KEY, style: str = "-", width: float = 0.6) -> None:
        self.plot.plot(*np.transpose([*map(self.flat, points)]), color=colour, ls=style, lw=width, clip_on=False)

    def arrow(self, start: ArrayLike, end: ArrayLike, colour: str = KEY, heads: str = "-|>") -> None:
        look = {"arrowstyle": heads, "color": colour, "lw": 0.9, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
        self.plot.annotate("", self.flat(end), self.flat(start), arrowprops=look, annotation_clip=False)

    def note(self, words: str, at: ArrayLike, shift: Shift = (0, 0), colour: str = KEY, leader: str = "-") -> None:
        """With no `leader`, the words alone."""
        has_leader = bool(leader) and any(shift)
        self.plot.annotate(
            words,
            self.flat(at),
            shift,
            textcoords="offset points",
            ha="center",
            va="center",
            color=colour,
            fontsize=TEXT,
            bbox={"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none", "alpha": 0.9},
            arrowprops={"arrowstyle": "-", "color": colour, "lw": 0.8, "ls": leader, "shrinkA": 0, "shrinkB": 0}
            if has_leader
            else None,
            annotation_clip=False,
            zorder=5,
        )
        if has_leader:
            self.plot.plot(*self.flat(at), "o", color=colour, ms=2.5, clip_on=False, zorder=6)

    def key(self, path: str, at: ArrayLike, shift: Shift, words: str = "", leader: str = "-") -> None:
        looked_up(self.table, path)
        self.note(words or path.rpartition(".")[2], at, shift, leader=leader)

    def point(self, path: str, shift: Shift, words: str = "", leader: str = "-") -> None:
        """A key whose value is a place."""
        self.key(path, [*looked_up(self.table, path), 0][:3], shift, words, leader)

    def size(
        self, path: str, start: ArrayLike, end: ArrayLike, out: ArrayLike = 0, shift: Shift = (0, 0), words: str = ""
    ) -> None:
        """A dimension, drawn `out` from its two ends."""
        a, b, away = (np.asarray(each, dtype=float) for each in (start, end, out))
        if not np.isclose(np.linalg.norm(b - a), looked_up(self.table, path), rtol=1e-3):
            raise ValueError(f"{path} is {looked_up(self.table, path)} in the manual: move its dimension to match")
        for each in (a, b):
            self.line(each, each + 1.08 * away)
        if np.linalg.norm(self.flat(b - a)) * self.scale > 22:
            self.arrow(a + away, b + away, heads="<|-|>")
        else:  # no room for the heads between its ends
            step = (b - a) * 14 / self.scale / np.linalg.norm(self.flat(b - a))
            self.arrow(a + away - step, a + away)
            self.arrow(b + away + step, b + away)
        self.key(path, (a + b) / 2 + away, shift, words, leader="")

    def triad(self, at: ArrayLike, ways: Floats, pixels: float = 30, colour: str = GREY) -> None:
        for name, way in zip("xyz", ways, strict=True):
            if (seen := float(np.linalg.norm(self.flat(way)))) > 0.1:
                self.arrow(at, at + way * pixels / self.scale, colour)
                tip = self.flat(at + way * (pixels + 8 / seen) / self.scale)
                self.plot.text(*tip, name, color=colour, fontsize=TEXT, ha="center", va="center", zorder=7)

    def image(self, title: str = "", corner: Shift | None = (-50, -10)) -> Image.Image:
        """`corner` places the axes, in pixels from the model's lower left."""
        if corner is not None:
            self.triad((self.low + np.array(corner) / self.scale) @ self.axes[:2], np.eye(3))
        if title:
            box = self.figure.get_tightbbox().transformed(self.figure.dpi_scale_trans - self.figure.transFigure)
            self.figure.text((box.x0 + box.x1) / 2, box.y1, title + "\n", ha="center", va="bottom", **_TITLE)
        return picture_of(self.figure)


_TITLE: dict[str, Any] = {"fontsize": TEXT + 1, "weight": "bold", "color": INK, "linespacing": 0.5}


@cache
def _plotter() -> pv.Plotter:
    plotter = new_plotter((100, 100), off_screen=True)
    plotter.disable_anti_aliasing()
    plotter.show(auto_close=False)
    return plotter


class ModelDrawing(Drawing):
    def __init__(
        self, example: Example, axes: Floats, size: float, section: CutAway | None = None, edges: bool = False
    ) -> None:
        self.preview, plotter = example.preview, _plotter()
        scene = Scene(self.preview.fields)
        plotter.clear_actors()
        style = Style(by_part=len(self.preview.fields.part_names) > 1, section=section, edges=edges)
        self.body = scene.draw(plotter, None, style, 1.4 * FINER)
        super().__init__(example.table, np.asarray(self.body.points), axes, size)
        width, height = (np.ceil((self.high - self.low) * self.scale) + 8).astype(int).tolist()
        camera = fitted(np.asarray(self.body.points), axes, width / height, 1.02)
        plotter.window_size = [FINER * width, FINER * height]
        camera.aim(plotter, 3 * scene.surface.size)
        plotter.render_window.Render()
        (x, y), tall = self.flat(camera.centre), camera.half_height
        wide = tall * width / height
        pixels = np.asarray(Image.fromarray(plotter.image[:, :, :3]).reduce(FINER))
        self.plot.imshow(pixels, extent=(x - wide, x + wide, y - tall, y + tall), aspect="auto", clip_on=False)

    def region(self, name: str, at: ArrayLike, shift: Shift) -> None:
        """`at` must lie on it. The name leaves out that of a shape that is drawn alone."""
        found, place, span = self.preview.regions[name], np.asarray(at, dtype=float), self.body.length
        if len(found.triangles):
            corners = found.triangles.reshape(-1, 3)
            faces = pv.PolyData.from_regular_faces(corners, np.arange(len(corners)).reshape(-1, 3))
            gap = np.linalg.norm(faces.find_closest_cell(place, return_closest_point=True)[1] - place)
        else:
            gap = np.linalg.norm(found.points - place, axis=1).min() / 10  # an edge has only its nodes
        if gap > 0.01 * span:
            raise ValueError(f"{place} is not on the region {name}: move its label")
        hits, _ = self.body.ray_trace(place + 0.02 * span * self.axes[2], place + span * self.axes[2])
        self.note(name.removeprefix("it_"), place, shift, REGION, "--" if len(hits) and len(found.triangles) else "-")


def picture_of(figure: Figure) -> Image.Image:
    file = io.BytesIO()
    figure.savefig(file, format="png", bbox_inches="tight", pad_inches=0.1)
    return Image.open(file).convert("RGB")


def grid(images: Sequence[Image.Image], columns: int) -> Image.Image:
    """Each in the middle of its column, at the top of its row."""
    rows = [images[first : first + columns] for first in range(0, len(images), columns)]
    widths = [max(image.width for image in images[column::columns]) for column in range(columns)]
    heights = [max(image.height for image in row) for row in rows]
    whole = Image.new("RGB", (sum(widths), sum(heights)), "white")
    for number, image in enumerate(images):
        row, column = divmod(number, columns)
        whole.paste(image, (sum(widths[:column]) + (widths[column] - image.width) // 2, sum(heights[:row])))
    return whole
