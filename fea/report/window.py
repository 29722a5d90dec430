"""The interactive windows of `fea view` and `fea check`. They run in the child process of `fea.report.studio`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv
from vtkmodules.vtkRenderingCore import vtkCellPicker

from fea.arrays import Floats, as_vector
from fea.errors import AnalysisError
from fea.report.arrows import draw_symbols, place_symbols
from fea.report.camera import Viewpoints, fitted
from fea.report.choices import section_across
from fea.report.display import Display, figures
from fea.report.layers import Layer, fields_in, shapes_in
from fea.report.lettering import FONT_FILE
from fea.report.scene import INK, LOOKING_IN, CutAway, Scene, Style, lookup_table, new_plotter
from fea.report.shots import Shot, layer_of, scale_of
from fea.results.model import Results

SIZE = (1280, 800)
CLICK = 4  # pixels that the mouse may move in a click
NO_SCREEN = "there is no screen to open a window on. Add --screenshot FILE.png, or open report.html in a browser."
_OFF_SCREEN = ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")
Action = tuple[str, Callable[[], None]]


def _after(current: Any, choices: Sequence[Any]) -> Any:
    return choices[(choices.index(current) + 1) % len(choices)] if current in choices else choices[0]


class Window:
    """Turns, zooms and closes. A subclass says what to draw, and adds keys."""

    def __init__(self, results: Results, up: Floats | None) -> None:
        assert results.fields is not None
        self.results, self.fields, self.show = results, results.fields, Display.of(results)
        self.scene = Scene(results.fields)
        self.viewpoints = Viewpoints(results.fields, self.scene.surface, up)
        self.plotter = new_plotter(SIZE, off_screen=False, title="machine-fea")
        if self.plotter.render_window.GetClassName() in _OFF_SCREEN:
            raise AnalysisError(NO_SCREEN)

    def keys(self) -> dict[str, Action]:
        return {
            "r": (self.show("reset the view"), self.reset),
            "p": (self.show("save a picture"), self.save),
            "q": (self.show("quit"), self.plotter.iren.terminate_app),
        }

    def draw(self) -> None:
        raise NotImplementedError

    def open(self) -> None:
        events = self.plotter.iren
        events.clear_key_event_callbacks()
        events.interactor.RemoveObservers("CharEvent")  # VTK's own keys
        events.add_observer("KeyPressEvent", lambda *_: self._pressed(events.interactor.GetKeyCode()))
        self.write(
            "keys", "\n".join(f"{words}   [{key}] " for key, (words, _) in self.keys().items()), "upper_right", 8
        )
        self.plotter.add_axes(color=INK, viewport=(0, 0, 0.14, 0.2))
        self.draw()
        self.reset()
        self.plotter.show()

    def write(self, name: str, words: str, corner: str, size: int = 10) -> None:
        text = self.plotter.add_text(
            _plain(words), position=corner, font_size=size, color=INK, name=name, font_file=FONT_FILE, render=False
        )
        text.SetMaximumFontSize(round(1.7 * size))

    def tell(self, words: str) -> None:
        """In the terminal too, where it can be copied."""
        print("".join(letter if letter.isprintable() else " " for letter in words), flush=True)

    def reset(self) -> None:
        surface = self.scene.surface
        fitted(surface.points, self.viewpoints.overview(), SIZE[0] / SIZE[1], 1.45).aim(self.plotter, 3 * surface.size)

    def save(self) -> None:
        path = next(each for number in count(1) if not (each := Path(f"view-{number}.png")).exists())
        self.plotter.screenshot(path)
        self.tell(self.show("Picture: {path}", path=path))

    def _pressed(self, key: str | None) -> None:
        if action := self.keys().get({"=": "+"}.get(key or "", (key or "").lower())):
            action[1]()
            self.plotter.render()


class ModelWindow(Window):
    """Steps through the pictures of `fea check`."""

    def __init__(self, results: Results, shots: list[Shot], up: Floats | None) -> None:
        super().__init__(results, up)
        self.shots, self.number = shots, 0

    def keys(self) -> dict[str, Action]:
        return {"n": (self.show("next picture"), self.step)} | super().keys()

    def step(self) -> None:
        self.number = (self.number + 1) % len(self.shots)
        self.draw()

    def draw(self) -> None:
        shot, scene = self.shots[self.number], self.scene
        for name in [name for name in self.plotter.actors if name.startswith(("patch", "symbol", "pins"))]:
            self.plotter.remove_actor(name, render=False)
        symbols = place_symbols(shot.symbols, self.viewpoints, self.viewpoints.overview()[2])
        opacity = LOOKING_IN if any(each.is_hidden for each in symbols) else 1.0
        scene.draw(self.plotter, None, Style(by_part=shot.by_part, opacity=opacity))
        draw_symbols(self.plotter, symbols, scene.surface.size, self.viewpoints.up)
        if pins := [*(symbol.pin for symbol in symbols), *shot.pins]:
            _add_pins(self.plotter, "pins", [pin.at for pin in pins], [pin.words for pin in pins])
        self.write("title", shot.title, "upper_left")
        self.tell(shot.title)


class Viewer(Window):
    def __init__(self, results: Results, shot: Shot) -> None:
        super().__init__(results, None)
        self.shot, self.shapes = shot, shapes_in(results, self.show)
        self.body, self.scale = pv.PolyData(), 0.0
        self.layer: Layer
        self.picked_part: int | None = None
        self.pressed_at = (0, 0)
        self.axis = int(np.abs(shot.section.normal).argmax()) if shot.section else None
        self.plotter.iren.add_observer("LeftButtonPressEvent", self._note_press)
        self.plotter.iren.add_observer("LeftButtonReleaseEvent", self._note_release)
        self._place_plane()

    def keys(self) -> dict[str, Action]:
        show, cases = self.show, list(self.results.load_cases)
        keys: dict[str, Action] = {}
        if cases:
            keys["f"] = show("next field"), self.next_field
        if cases[1:]:
            keys["l"] = show("next load case"), self.next_load_case
        if self.shapes:
            keys["m"] = show("next mode or buckling shape"), self.next_shape
        keys |= {
            "d": (show("deformed or not"), lambda: self.change(scale=0.0 if self.scale else None)),
            "+": (show("deform more"), lambda: self.change(scale=2 * self.scale or 1.0)),
            "-": (show("deform less"), lambda: self.change(scale=self.scale / 2)),
            "e": (show("mesh edges"), lambda: self.change(edges=not self.shot.edges)),
            "s": (show("section across x, y, z or none"), self.next_section),
            "h": (show("hide the part last clicked"), self.hide),
            "a": (show("show all parts"), lambda: self.change(hidden=frozenset())),
        }
        return keys | super().keys()

    def change(self, **changes: Any) -> None:
        self.shot = replace(self.shot, **changes)
        self.draw()

    def next_field(self) -> None:
        self._show_field(_after(self.shot.field, fields_in(self.fields, self.shot.load_case)), self.shot.load_case)

    def next_load_case(self) -> None:
        self._show_field(self.shot.field or "von_mises", _after(self.shot.load_case, list(self.results.load_cases)))

    def next_shape(self) -> None:
        self.change(field="", shape=_after(self.shot.shape, list(self.shapes)), scale=None)

    def next_section(self) -> None:
        self.axis = _after(self.axis, [None, 0, 1, 2])
        self.change(section=None if self.axis is None else section_across(self.axis, self.scene.surface.centre))
        self._place_plane()

    def hide(self) -> None:
        if self.picked_part is not None and len(self.shot.hidden) + 1 < len(self.fields.part_names):
            self.change(hidden=self.shot.hidden | {self.picked_part})

    def draw(self) -> None:
        shot, plotter, size = self.shot, self.plotter, self.scene.surface.size
        layer = layer_of(shot, self.results, size, self.show)
        assert layer is not None
        self.layer, self.scale = layer, scale_of(shot, layer, size)
        self.body = self.scene.draw(plotter, layer, Style(self.scale, shot.edges, False, shot.section, shot.hidden))
        for name in ("pin-labels", "pick-labels"):
            plotter.remove_actor(name, render=False)
        if layer.pin and not shot.section and not shot.hidden:
            _add_pins(plotter, "pin", [self.scene.moved(layer.pin.at, layer, self.scale)], [layer.pin.words])
        self._draw_scale(layer)
        state = self._state()
        self.write("title", "\n".join([self.results.title, *state]), "upper_left")
        self.tell(". ".join(state))

    def pick(self, x: int, y: int) -> None:
        """Reads the node nearest to a click."""
        picker = vtkCellPicker()
        picker.SetTolerance(5e-4)
        picker.PickFromListOn()
        picker.AddPickList(self.plotter.actors.get("body"))
        if not picker.Pick(x, y, 0, self.plotter.renderer):
            return
        point, data = picker.GetPointId(), self.body.point_data
        self.picked_part = round(data["part"][point])
        value = f"{figures(data['value'][point], 3)} {self.layer.unit}".strip()
        part, place = self.fields.part_names[self.picked_part], self.show.place(data["origin"][point])
        words = f"{value}, {self.show('{part} at {place}', part=part, place=place)}"
        _add_pins(self.plotter, "pick", [self.body.points[point]], [words])
        self.plotter.render()
        self.tell(f"{self.layer.title}: {words}")

    def _show_field(self, field: str, load_case: str) -> None:
        scale = self.shot.scale if field == self.shot.field else None if field in ("displacement", "mechanism") else 0.0
        self.change(field=field, load_case=load_case, shape="", scale=scale)

    def _state(self) -> list[str]:
        shot, show = self.shot, self.show
        state = (
            [self.shapes[shot.shape]] if shot.shape else [show("Load case {name}", name=show.load_case(shot.load_case))]
        )
        state.append(self.layer.heading)
        if self.scale and shot.is_to_scale:
            state.append(show("Deformation drawn × {scale}", scale=figures(self.scale)))
        if shot.edges:
            state.append(show("Mesh edges"))
        if shot.section:
            state.append(show("Section through {place}", place=show.place(shot.section.through)))
        if shot.hidden:
            state.append(show("Parts hidden: {count}", count=len(shot.hidden)))
        return state

    def _draw_scale(self, layer: Layer) -> None:
        for title in list(self.plotter.scalar_bars.keys()):
            self.plotter.remove_scalar_bar(title, render=False)
        if "body" not in self.plotter.actors:
            return
        place = {"position_x": 0.25, "position_y": 0.03, "width": 0.5, "height": 0.09}
        look = {"color": INK, "fmt": "%.3g", "title_font_size": 17, "label_font_size": 15}
        bar = self.plotter.add_scalar_bar(layer.heading, mapper=self.plotter.actors["body"].mapper, **place, **look)
        bar.SetLookupTable(lookup_table(layer))
        bar.SetVerticalTitleSeparation(10)
        bar.SetAboveRangeAnnotation(self.show("singular"))
        bar.SetBelowRangeAnnotation(self.show("singular"))

    def _place_plane(self) -> None:
        """The handle by which the section is dragged and turned."""
        self.plotter.clear_plane_widgets()
        if section := self.shot.section:

            def moved(normal: Floats, through: Floats) -> None:
                self.change(section=CutAway(as_vector(np.array(through)), as_vector(np.array(normal))))

            look = {"color": INK, "factor": 1.1, "outline_translation": False, "test_callback": False}
            self.plotter.add_plane_widget(
                moved, normal=section.normal, origin=section.through, bounds=self.scene.body.bounds, **look
            )

    def _note_press(self, *_: object) -> None:
        self.pressed_at = self.plotter.iren.get_event_position()

    def _note_release(self, *_: object) -> None:
        at = self.plotter.iren.get_event_position()
        if np.abs(np.subtract(at, self.pressed_at)).max() <= CLICK and "body" in self.plotter.actors:
            self.pick(*at)


def _plain(words: str) -> str:
    """VTK would typeset what lies between two dollars as mathematics, and start a column at a bar."""
    return words.replace("$", "¤", max(words.count("$") - 1, 0)).replace("|", "¦")


def _add_pins(plotter: pv.Plotter, name: str, points: Sequence[Any], labels: list[str]) -> None:
    plotter.add_point_labels(
        np.array(points, dtype=float),
        [f"◣ {_plain(label)}" for label in labels],
        show_points=False,
        font_size=15,
        font_file=FONT_FILE,
        text_color=INK,
        shape_color="white",
        shape_opacity=0.9,
        bold=False,
        always_visible=True,
        name=name,
        reset_camera=False,
        render=False,
    )


def view_results(results: Results, shot: Shot) -> None:
    Viewer(results, shot).open()


def view_model(results: Results, shots: list[Shot], up: Floats | None) -> None:
    ModelWindow(results, shots, up).open()
