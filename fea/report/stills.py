"""Still pictures. This needs OpenGL, so it runs in the child process of `fea.report.studio`."""

import io
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from importlib import import_module
from itertools import accumulate

import numpy as np
import pyvista as pv
from PIL import Image, ImageDraw

from fea.arrays import Floats, as_vector
from fea.case import Case
from fea.errors import AnalysisError
from fea.report.arrows import PlacedSymbol, draw_symbols, place_symbols
from fea.report.camera import Camera, Viewpoints, fitted
from fea.report.charts import figure_in
from fea.report.display import Display, figures
from fea.report.layers import Layer, Pin
from fea.report.lettering import ZOOM, Sheet, legend, part_key
from fea.report.report_charts import charts_of
from fea.report.scene import FAINT, LOOKING_IN, PART_COLOURS, CutAway, Scene, Style, new_plotter
from fea.report.shots import Shot, layer_of, report_shots, scale_of
from fea.report.studio import NO_OPENGL
from fea.report.symbols import upwards
from fea.results.model import Results

CLOSE_UP = 0.34  # its share of a picture's width
LOWEST, HIGHEST = 0.28, 0.43  # a picture's height, over the report's width
FULL_WIDTH = 1500
MOST_LABELS = 40


@cache
def _plotter() -> pv.Plotter:
    plotter = new_plotter((100, 100), off_screen=True)
    plotter.disable_anti_aliasing()
    plotter.show(auto_close=False)
    if plotter.image[:, :, :3].min() < 250:  # not even the white background was drawn
        raise AnalysisError(NO_OPENGL)
    plotter.suppress_rendering = True  # else a change of size or of camera draws the whole scene again
    return plotter


def warm_up() -> None:
    """What the first picture would wait for."""
    _plotter()
    import_module("scipy.sparse.csgraph")
    with figure_in(1, io.BytesIO()) as figure:
        figure.add_subplot()


class Photographer:
    def __init__(self, results: Results, up: Floats | None) -> None:
        assert results.fields is not None
        self.results, self.show = results, Display.of(results)
        self.scene = Scene(results.fields)
        self.viewpoints = Viewpoints(results.fields, self.scene.surface, up)
        self._close_ups: dict[bytes, tuple[Camera, bool]] = {}  # several pictures look at one place
        self.plotter = _plotter()

    def take(self, shot: Shot) -> Image.Image:
        scene, size = self.scene, self.scene.surface.size
        layer = layer_of(shot, self.results, size, self.show)
        scale = scale_of(shot, layer, size)
        pin = layer.pin if layer else None
        axes, symbols, opacity = self._view(shot, pin)
        style = Style(scale, shot.edges, shot.by_part, shot.section, shot.hidden, opacity)
        self.plotter.clear_actors()
        body = scene.draw(self.plotter, layer, style, 1.3 * ZOOM)
        extras = draw_symbols(self.plotter, symbols, size, self.viewpoints.up)
        pins = [
            *(symbol.pin for symbol in symbols),
            *shot.pins,
            *([pin] if pin and self._is_shown(pin, shot) else []),
        ]
        pins = [replace(each, at=as_vector(scene.moved(each.at, layer, scale))) for each in pins[:MOST_LABELS]]

        points = np.vstack([body.points if body.n_points else scene.surface.points, extras])
        inset = round(CLOSE_UP * shot.width) if shot.close_up else 0
        wide, tall = np.ptp(axes[:2] @ points.T, axis=1)
        width = shot.width - inset
        height = round(
            np.clip(1.15 * width * tall / wide, LOWEST * FULL_WIDTH, min(HIGHEST * FULL_WIDTH, 0.7 * shot.width))
        )
        sheet = self._rendered(
            fitted(points, axes, width / height, 1.22 if shot.symbols else 1.16), (width, height), pins, axes, extras
        )
        panels = [sheet.image]
        if shot.close_up:
            panels.append(self._close_up(np.array(shot.close_up), axes, layer, style, (inset, height), pin))
        picture = side_by_side(panels)
        if layer is not None:
            note = self.show("Deformation drawn × {scale}", scale=figures(scale)) if scale and shot.is_to_scale else ""
            picture = stacked([picture, legend(layer, shot.width, note, self.show("singular, off the scale"))])
        if shot.by_part and 1 < len(scene.fields.part_names) <= len(PART_COLOURS):
            picture = stacked([picture, part_key(scene.fields.part_names, shot.width)])
        if shot.title:
            banner = Sheet(Image.new("RGB", (picture.width, 48 * ZOOM), "white"))
            banner.write((20, 14), shot.title, size=24)
            picture = stacked([banner.image, picture])
        return picture.reduce(ZOOM)

    def _view(self, shot: Shot, pin: Pin | None) -> tuple[Floats, list[PlacedSymbol], float]:
        """The camera's axes, the symbols as they stand for it, and the model's opacity."""
        axes = self._axes(shot, pin)
        symbols = place_symbols(shot.symbols, self.viewpoints, axes[2])
        if shot.see_through:
            return axes, symbols, FAINT
        if any(each.is_hidden for each in symbols):
            axes = self.viewpoints.usual()
            return axes, place_symbols(shot.symbols, self.viewpoints, axes[2]), LOOKING_IN
        for number, each in enumerate(symbols):
            if each.is_behind:  # its leader would seem to end on the face in front
                words = f"{each.pin.words} ({self.show('hidden')})"
                symbols[number] = replace(each, pin=replace(each.pin, words=words))
        return axes, symbols, 1.0

    def _is_shown(self, pin: Pin, shot: Shot) -> bool:
        surface = self.scene.surface
        gaps = np.linalg.norm(surface.points - pin.at, axis=1)
        if shot.hidden.issuperset(surface.parts[gaps <= gaps.min() * (1 + 1e-6)].tolist()):
            return False
        return not shot.section or bool(np.subtract(pin.at, shot.section.through) @ shot.section.normal <= 0)

    def _axes(self, shot: Shot, pin: Pin | None) -> Floats:
        if shot.section:
            return self.viewpoints.facing(np.array(shot.section.normal))
        patches = [each.triangles.mean(axis=1) for each in shot.symbols if len(each.triangles)]
        if patches and not shot.see_through:
            return self.viewpoints.overview(np.vstack([p[np.linspace(0, len(p) - 1, 8, dtype=int)] for p in patches]))
        wanted = shot.facing or (pin and pin.at)
        return self.viewpoints.overview(np.array([wanted]) if wanted else None)

    def _close_up(
        self, at: Floats, axes: Floats, layer: Layer | None, style: Style, size: tuple[int, int], pin: Pin | None
    ) -> Image.Image:
        if (key := at.tobytes() + axes.tobytes()) not in self._close_ups:
            self._close_ups[key] = self.viewpoints.close_up(at, axes)
        camera, is_seen = self._close_ups[key]
        if not is_seen:
            normal = np.eye(3)[np.abs(axes[2]).argmax()]
            style = replace(style, section=CutAway(as_vector(at), as_vector(normal * np.sign(normal @ axes[2]))))
        if style.section or style.scale:
            self.scene.draw(self.plotter, layer, replace(style, scale=0), 1.3 * ZOOM)
        sheet = self._rendered(camera, size, [])
        sheet.ring(np.array(size) / 2, 22)
        across = self.show.measure(2 * camera.half_height * size[0] / size[1], "mm", 2)
        sheet.caption(self.show("Close-up, {width} wide" if is_seen else "Cut open, {width} wide", width=across))
        ImageDraw.Draw(sheet.image).rectangle(
            [0, 0, sheet.image.width - 1, sheet.image.height - 1], None, "#9aa3ad", ZOOM
        )
        return sheet.image

    def _rendered(
        self,
        camera: Camera,
        size: tuple[int, int],
        pins: list[Pin],
        axes: Floats | None = None,
        shapes: Floats | None = None,
    ) -> Sheet:
        sheet = Sheet(self._exposed(camera, (ZOOM * size[0], ZOOM * size[1])))
        if axes is not None:
            sheet.axes(axes)
        if shapes is not None:
            sheet.keep_clear(camera.pixels(shapes, size))
        sheet.label([(camera.pixels(np.array(pin.at), size), pin.words, pin.role) for pin in pins])
        return sheet

    def _exposed(self, camera: Camera, size: tuple[int, int]) -> Image.Image:
        self.plotter.window_size = list(size)
        camera.aim(self.plotter, 3 * self.scene.surface.size)
        self.plotter.render_window.Render()
        return Image.fromarray(self.plotter.image[:, :, :3])


def side_by_side(images: list[Image.Image]) -> Image.Image:
    starts = [0, *accumulate(image.width for image in images)]
    return _pasted(images, [(start, 0) for start in starts], (starts[-1], images[0].height))


def stacked(images: list[Image.Image]) -> Image.Image:
    starts = [0, *accumulate(image.height for image in images)]
    return _pasted(images, [(0, start) for start in starts], (images[0].width, starts[-1]))


def _pasted(images: list[Image.Image], corners: list[tuple[int, int]], size: tuple[int, int]) -> Image.Image:
    whole = Image.new("RGB", size, "white")
    for image, corner in zip(images, corners, strict=False):
        whole.paste(image, corner)
    return whole


def as_png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=4)
    return file.getvalue()


def take_for_report(case: Case, results: Results) -> dict[tuple[str, str], bytes]:
    photographer = Photographer(results, upwards(case))
    with ThreadPoolExecutor(2) as packer:  # each is compressed while the next is drawn
        files = {
            key: packer.submit(as_png, photographer.take(shot)) for key, shot in report_shots(case, results).items()
        }
        charts = charts_of(case, results)
    return charts | {key: file.result() for key, file in files.items()}


def take_together(results: Results, shots: list[Shot], up: Floats | None) -> bytes:
    """One above another, as one PNG."""
    photographer = Photographer(results, up)
    return as_png(stacked([photographer.take(shot) for shot in shots]))
