"""Each shape, sheet, frame and section, with the keys that size it and the names of its faces."""

import contextlib
import io
import tempfile
import tomllib
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PIL import Image

import fea
from fea.cli.new import KINDS, new
from fea.families import preview_of
from fea.frame.outline import polygon
from fea.progress import Progress
from fea.report.scene import INK, PLAIN, CutAway
from scripts.manual_pictures.drawing import GREY, KEY, REGION, Drawing, ModelDrawing, grid, view
from scripts.manual_pictures.examples import ROOT, Example, case_of, each_alone, example, geometry_of, lone_parts

USUAL = view(28, 24)
TYPES = [kind for kind in KINDS if kind != "hand"]


def types() -> Image.Image:
    panels = []
    for kind in TYPES:
        with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
            new(kind, Path(folder) / "case.toml")
            preview, _ = preview_of(fea.load_case(Path(folder) / "case.toml"), Progress())
        panels.append(ModelDrawing(Example(preview, {}), USUAL, 155, edges=kind == "mesh").image(kind, None))
    return grid(panels, 5)


def shaft() -> Image.Image:
    found = Example.of(example("shaft"))
    it = ModelDrawing(found, view(14, 32), 560)
    it.size("segments.1.length", (20, 0, -21), (80, 0, -21), (0, 0, -14))
    it.size("holes.0.at", (0, -21, 0), (50, -21, 0), (0, 0, -44), words="at (hole)")
    it.size("segments.2.diameter", (150, 0, -15), (150, 0, 15), (16, 0, 0), (26, 0))
    it.size("keyseats.0.at", (0, 0, 15), (120, 0, 15), (0, 0, 34), words="at (keyseat)")
    it.size("keyseats.0.length", (100, 0, 15), (140, 0, 15), (0, 0, 18), (-24, 9))
    it.size("keyseats.0.width", (134, -4, 14.5), (134, 4, 14.5), (20, 0, 0), (24, 8))
    it.key("holes.0.angle", (50, -21, 0), (-6, 38), 'angle = "90 deg"')
    it.key("segments.2.fillet", (80.4, -15.2, -2), (22, -52))
    it.region("start", (0, 0, 0), (-42, 20))
    it.region("seat", (9, -15, 0), (-40, -22))
    it.region("segment_2", (32, -20, -6), (0, 0))
    it.region("hole_1", (50, -20, 3), (42, -10))
    it.region("segment_3_shoulder", (80, -6, 18.5), (-40, 44))
    it.region("keyseat_1", (112, 4, 13), (14, -40))
    it.region("end", (150, 0, -6), (16, -48))
    end = ModelDrawing(found, view(-90, 0), 190, CutAway((120, 0, 0), (-1, 0, 0)))
    end.size("keyseats.0.depth", (0, -4, 11), (0, -4, 15), (0, -13, 0), (22, 0))
    end.key("keyseats.0.floor_radius", (0, -3.9, 11.1), (-8, -38))
    end.region("keyseat_1_wall_ahead", (121, -4, 13), (30, 30))
    end.region("keyseat_1_wall_behind", (121, 4, 13), (-10, 52))
    return grid([it.image(corner=(-50, -50)), end.image("Cut at the keyseat", (20, -50))], 2)


def plate() -> Image.Image:
    it = ModelDrawing(Example.of(example("plate")), view(24, 38), 480)
    it.size("length", (0, 0, 0), (200, 0, 0), (0, -36, 0))
    it.size("width", (200, 0, 0), (200, 100, 0), (36, 0, 0))
    it.size("thickness", (188, 100, 0), (188, 100, 10), (26, 0, 0), (34, 6))
    it.size("holes.0.diameter", (58, 40, 10), (82, 40, 10), (0, 28, 0), (6, 10))
    it.key("holes.0.at", (70, 40, 10), (-50, -4), "at = [70, 40]")
    it.key("corner_radius", (3.5, 96.5, 10), (-30, 22))
    it.region("top", (145, 55, 10), (0, 0))
    it.region("hole_1", (64, 50.4, 6), (58, -22))
    it.region("front", (60, 0, 5), (-20, -15))
    it.region("right", (200, 30, 5), (-36, 12))
    it.region("left", (0, 50, 5), (-36, 12))
    it.region("back", (130, 100, 5), (16, 30))
    it.note("origin", (0, 0, 0), (-34, 6), GREY)
    disc = ModelDrawing(Example.of(geometry_of("plate", "diameter = 100\nthickness = 10")), view(24, 38), 200)
    disc.size("diameter", (-50, 0, 10), (50, 0, 10), 0, (0, 10))
    disc.region("rim", (0, -50, 5), (-10, -24))
    disc.note("origin", (0, 0, 0), (34, -56), GREY, "--")
    return grid([it.image(corner=(-50, 0)), disc.image("Or round", None)], 2)


def paddle() -> Image.Image:
    it = ModelDrawing(Example.of(example("paddle")), view(18, 48), 440)
    it.size("length", (0, 0, 0), (180, 0, 0), (0, -26, 0))
    it.size("width", (0, 0, 10), (0, 70, 10), (-24, 0, 0), (-18, 0))
    it.size("foot_width", (180, 70, 10), (180, 130, 10), (24, 0, 0), (34, 0))
    it.size("foot_length", (110, 130, 10), (180, 130, 10), (0, 20, 0), (0, 10))
    it.size("thickness", (180, 0, 0), (180, 0, 10), (24, 0, 0), (34, 0))
    it.key("fillet", (108.5, 71.5, 10), (-32, 34))
    it.region("front", (110, 35, 10), (0, 0))
    it.region("root", (0, 60, 5), (-8, 40))
    it.region("tip", (180, 40, 5), (36, 0))
    it.region("hole_1", (30, 20, 7), (44, -6))
    it.region("hole_2", (30, 60, 7), (44, -6))
    it.note("origin", (0, 0, 0), (-34, -10), GREY)
    return it.image(corner=(-70, -10))


def rotor() -> Image.Image:
    found = Example.of(example("rotor-keys"))
    side = ModelDrawing(found, view(0, 0), 560, CutAway((0, -0.5, 0), (0, -1, 0)))
    side.size("tube.length", (0, 0, 70), (600, 0, 70), (0, 0, 205), words="tube.length")
    side.size("shaft.length", (-140, 0, 17), (120, 0, 17), (0, 0, 135), words="shaft.length")
    side.size("shaft.overhang", (-140, 0, 17), (0, 0, 17), (0, 0, 85), (0, 9))
    side.size("shaft.bearing_width", (690, 0, 17), (740, 0, 17), (0, 0, 70), (-4, 11))
    side.size("stations.first", (0, 0, -70), (200, 0, -70), (0, 0, -215))
    side.size("stations.pitch", (200, 0, -70), (420, 0, -70), (0, 0, -215))
    side.size("holder.width", (390, 0, 140), (450, 0, 140), (0, 0, 20), (0, 11), "holder.width")
    side.size("paddle.width", (170, 0, -165), (230, 0, -165), 0, (-50, 0), "paddle.width")
    side.line((420, 0, 140), (420, 0, -70), style="-.")
    side.size("paddle.foot_width", (230, 0, -190), (280, 0, -190), (0, 0, 30), (24, 10))
    side.size("paddle.foot_length", (280, 0, -240), (280, 0, -190), (25, 0, 0), (34, 0))
    side.size("disc.thickness", (588, 0, -70), (600, 0, -70), (0, 0, -40), (0, -12), "disc.thickness")
    side.region("left_bearing", (-115, 0, -17.5), (0, -30))
    side.region("start", (-140, 0, 0), (-26, 0))
    side.region("paddle_0", (185, 15, -215), (-46, 0))
    end = ModelDrawing(found, view(90, 0), 400, CutAway((203, 0, 0), (1, 0, 0)))
    end.size("paddle.length", (0, 15, -90), (0, 15, -240), (0, 75, 0), (38, 0), "paddle.length")
    end.size("paddle.clearance", (0, 15, -70), (0, 15, -90), (0, 75, 0), (30, 0))
    end.size("holder.height", (0, 5, -70), (0, 5, -140), (0, -200, 0), (-12, -6), "holder.height")
    end.size("gusset.height", (0, -20, -70), (0, -20, -120), (0, -105, 0), (0, 0), "gusset.height")
    end.size("gusset.toe", (0, -50, -70), (0, -50, -85), (0, -10, 0), (-12, 16))
    end.size("gusset.top", (0, -5, -120), (0, -20, -120), (0, 0, -38), (-34, 0))
    end.size("gusset.length", (0, -5, -120), (0, -50, -120), (0, 0, -66), (-18, -11), "gusset.length")
    end.size("tube.bore", (0, -62, 0), (0, 62, 0), 0, (0, 9), "tube.bore")
    end.region("digging", (200, 15, -205), (36, -24))
    end.arrow((0, -20, -258), (0, 40, -258), GREY)
    end.note("it turns this way", (0, 10, -258), (0, -12), GREY, "")
    return grid([side.image(corner=(-10, 10)), end.image(corner=(-140, 0))], 1)


def impeller() -> Image.Image:
    it = ModelDrawing(Example.of(example("impeller")), view(32, 14), 560)
    it.size("impellers.0.at", (0, 0, 0), (250, 0, 0), (0, 0, -250))
    it.size("impellers.0.diameter", (250, 0, -200), (250, 0, 200), (-300, 0, 0))
    it.size("impellers.1.disc.diameter", (650, 0, -135), (650, 0, 135), (230, 0, 0), (0, -30), "disc.diameter")
    it.size("impellers.1.blades.width", (614, 0, 180), (686, 0, 180), (0, 0, 40), (0, 12), "blades.width")
    it.size("impellers.1.blades.length", (686, 0, 90), (686, 0, 180), (60, 0, 0), (38, 14), "blades.length")
    it.key("impellers.0.blades.pitch", (250, 0, 200), (-20, 26), "blades.pitch")
    it.key("impellers.0.hub", (285, -25, -20), (40, -56))
    it.region("upper_blade_1", (250, 0, 140), (70, 18))
    it.region("impeller_2_disc", (650, -67.5, -117), (-50, -50))
    it.region("start", (0, 0, 0), (0, 30))
    return it.image(corner=(-60, -20))


def parts() -> Image.Image:
    it = ModelDrawing(Example.of(example("parts")), view(38, 24), 400)
    it.key("parts.0.outline", (5, 0, 50), (-52, 14))
    it.key("parts.0.outline.3.radius", (11.8, 0, 11.8), (-52, 6))
    it.size("parts.0.to", (120, 0, 0), (120, 60, 0), (18, 0, 0))
    it.key("parts.0.add", (20, 24, 73.7), (44, 58))
    it.key("parts.0.fillets", (10.9, 19, 71.5), (-62, 28))
    it.key("parts.0.cut", (100, 45, 10), (66, 34), "cut, with a pattern")
    it.key("parts.1.trim", (25, 30, 68), (70, 26), "trim ends the pin here")
    it.region("pin_end", (80, 30, 60), (50, 4))
    it.region("bolts", (48, 19, 8), (-30, -46))
    it.region("bracket_base", (85, 20, 0), (-10, -50))
    it.note("origin", (0, 0, 0), (-30, -10), GREY)
    return it.image(corner=(-60, 0))


def shapes() -> Image.Image:
    found = {shape: Example.of(text).within("parts.0") for shape, text in each_alone("shapes").items()}
    drawn = {}
    it = drawn["box"] = ModelDrawing(found["box"], USUAL, 190)
    it.point("from", (-26, 8))
    it.point("to", (12, 18))
    for name, at in (("top", (30, 20, 25)), ("front", (30, 0, 12)), ("right", (60, 20, 12))):
        it.region(f"it_{name}", at, (0, 0))
    for shape in ("cylinder", "tube", "rectangular_tube"):
        it = drawn[shape] = ModelDrawing(found[shape], view(42, 20), 175)
        it.point("from", (4, 52), leader="--")
        it.point("to", (4, -52))
    it = drawn["cylinder"]
    it.size("diameter", (0, 0, -20), (0, 0, 20), (-30, 0, 0), (-10, 0))
    it.size("end_diameter", (70, 0, -12), (70, 0, 12), (24, 0, 0), (10, 34))
    it.region("it_side", (30, -16.5, 0), (0, 0))
    it.region("it_end", (70, -6, 0), (-24, -36))
    it = drawn["tube"]
    it.size("diameter", (0, 0, -20), (0, 0, 20), (-30, 0, 0), (-10, 0))
    it.size("wall", (60, 0, 14), (60, 0, 20), (24, 0, 0), (16, 0))
    it.region("it_side", (30, -20, 0), (0, 0))
    it.region("it_bore", (55, 12, -7), (42, -6))
    it = drawn["rectangular_tube"]
    it.size("height", (70, 15, -22), (70, 15, 22), (0, 12, 0), (20, 0))
    it.size("width", (70, -15, 22), (70, 15, 22), (0, 0, 22), (0, 12))
    it.key("corner_radius", (70, -12.7, -19.7), (-40, -20))
    it.region("it_top", (38, 0, 22), (14, 26))
    it.region("it_left", (35, -15, 0), (0, 0))
    it = drawn["extrude"] = ModelDrawing(found["extrude"], view(12, 24), 175)
    it.size("to", (20, 0, 0), (20, 0, 60), (14, 0, 0))
    it.key("outline", (0, -6, 0), (10, -20))
    it.key("twist", (-4.8, -20.3, 60), (-40, -4))
    it.region("it_end", (0, 0, 60), (-34, 16))
    it = drawn["revolve"] = ModelDrawing(found["revolve"], USUAL, 190)
    it.line((0, 0, 0), (0, 0, 52), style="-.")
    it.key("axis", (0, 0, 52), (0, 6), leader="")
    it.key("outline", (18, 0, 24), (50, 26))
    it.key("angle", (-24.7, -24.7, 8), (-6, 46))
    it.region("it_start", (27, 0, 4), (16, -30))
    it.region("it_end", (0, -26, 4), (6, -26))
    return grid([each.image(shape, (-40, -50)) for shape, each in drawn.items()], 3)


def outline() -> Image.Image:
    it = ModelDrawing(Example.of(geometry_of("parts", example("outline"))).within("parts.0"), view(0, 89.99), 380)
    for number, entry in enumerate(it.table["outline"], start=1):
        at = entry["at"] if isinstance(entry, dict) else entry
        it.note(str(number), (*at, 0), (12 if at[0] > 50 else -12, 12 if at[1] else -12), GREY)
    it.point("outline.2.through", (34, 0))
    it.point("outline.3.centre", (30, 8))
    it.key("outline.4.radius", (47.9, 62.1, 0), (-44, -4))
    it.point("outline.6.ellipse_centre", (-38, -20))
    it.key("voids", (70, 18, 0), (0, 0))
    it.region("lug_base", (50, 0, 5), (0, -20))
    return it.image(corner=(-80, -30))


def placing() -> Image.Image:
    """With the box as it is typed in dashes."""
    panels: list[Image.Image] = []
    for text, title in zip(lone_parts("placing"), ("rotate, then move", "pattern: step", "pattern: axis"), strict=True):
        found = Example.of(text).within("parts.0")
        it = ModelDrawing(found, view(0, 89.99), 2.6 * np.ptp(found.preview.fields.points, axis=0).max())
        (left, low, _), (right, high, _) = found.table["from"], found.table["to"]
        corners = (left, low), (right, low), (right, high), (left, high), (left, low)
        it.line(*((x, y, 0) for x, y in corners), style="--", width=1.4)
        it.note("origin", (0, 0, 0), (-22, -12), GREY)
        panels.append(it.image(title, None if panels else (-130, -90)))
    return grid(panels, 3)


def pot() -> Image.Image:
    half = CutAway((0, 0.5, 0), (0, -1, 0))
    it = ModelDrawing(Example.of(example("pot")).within("parts.0"), view(14, 18), 300, half)
    it.line((0, 0, -30), (0, 0, 400), style="-.")
    it.key("axis", (0, 0, 400), (0, 6), leader="")
    it.key("outline.0", (0, 0, 0), (-34, -24), "[0, 0]")
    it.key("outline.1.radius", (191.2, 0, 8.8), (40, -8))
    it.key("outline.2", (200, 0, 300), (44, 0), "[200, 300]")
    it.region("pot_last", (-141.4, 141.4, 300), (-40, 22))
    it.note("its front", (-100, 173, 150), colour=GREY)
    return it.image()


def sheets() -> Image.Image:
    drawn = {
        shape: ModelDrawing(Example.of(text).within("parts.0"), USUAL, 200)
        for shape, text in each_alone("sheets").items()
    }
    it = drawn["extrude"]
    it.region("it_first", (0, 40, 50), (-24, 16))
    it.region("it_last", (80, 40, 0), (22, -18))
    it.region("it_start", (45, 0, 0), (-12, -22))
    it.region("it_end", (45, 80, 0), (20, 24))
    it = drawn["revolve"]
    it.region("it_first", (0, 20, 0), (-10, -28))
    it.region("it_last", (0, 50, 70), (14, 18))
    it.region("it_start", (50, 0, 55), (28, -4))
    it.region("it_end", (-50, 0, 55), (-26, 0))
    it = drawn["sheet"]
    it.point("corners.2", (14, 26), "corners")
    it.region("it_edges", (45, 0, 45), (24, 22))
    return grid([each.image(shape, (-20, -20)) for shape, each in drawn.items()], 3)


def _with_nodes(it: ModelDrawing) -> ModelDrawing:
    assert it.preview.fields.skeleton
    for name, at in it.preview.fields.skeleton.nodes.items():
        it.note(name, at, (-18, 14), REGION)
    return it


def frame() -> Image.Image:
    it = _with_nodes(ModelDrawing(Example.of(example("frame")), view(20, 14), 320))
    it.note("rail", (600, 0, 600), (0, -24), REGION)
    it.note("A-B", (0, 0, 300), (30, 0), REGION)
    it.note("D-C", (800, 0, 300), (-30, 0), REGION)
    it.note("at", (400, 0, 720), (22, 4))
    it.line((400, 0, 600), (400, 0, 720), style="--")
    return it.image()


def frame_plate() -> Image.Image:
    text = (ROOT / "cases" / "stand_with_plate.toml").read_text(encoding="utf-8")
    it = _with_nodes(ModelDrawing(Example.of(text), USUAL, 300))
    it.region("table", (300, 280, 800), (0, 0))
    return it.image()


def member_axes() -> Image.Image:
    """Each member alone, so that its end shows."""
    nodes, _, *members, _ = example("member-axes").splitlines()
    panels: list[Image.Image] = []
    for line in members:
        member = tomllib.loads(f"it = {line.rstrip(',')}")["it"]
        ends = ", ".join(f"{name} = {tomllib.loads(nodes)['nodes'][name]}" for name in (member["from"], member["to"]))
        found = Example.of(geometry_of("frame", f"nodes = {{ {ends} }}\nmembers = [{line}]"))
        it, skeleton = ModelDrawing(found, view(55, 22), 150), found.preview.fields.skeleton
        assert skeleton
        it.triad(skeleton.nodes[member["to"]], skeleton.axes[0], 62, KEY)
        given = "".join(f', {key} = "{member[key]}"' for key in ("up", "roll") if key in member)
        panels.append(it.image(f"{member['from']}-{member['to']}{given}", None if panels else (-60, 0)))
    return grid(panels, 4)


def sections() -> Image.Image:
    text, panels = example("sections"), list[Image.Image]()
    bar = 'nodes = { A = [0, 0, 0], B = [900, 0, 0] }\nmembers = [{ from = "A", to = "B", section = "bar" }]\n'
    described = case_of(geometry_of("frame", bar) + text).sections
    for name, table in tomllib.loads(text)["sections"].items():
        loops = [polygon(corners) for corners in described[name].loops()]  # type: ignore[union-attr]
        (left, low), (right, high) = loops[0].min(axis=0), loops[0].max(axis=0)
        it = Drawing(table, np.pad(loops[0], ((0, 0), (1, 0))), view(90, 0), 130)
        for loop, colour in zip(loops, (PLAIN, "white"), strict=False):
            it.plot.fill(*loop.T, facecolor=colour, edgecolor=INK, lw=1, clip_on=False)
        out, level = 16 / it.scale, (low + high) / 2
        it.size("width" if "width" in table else "diameter", (0, left, low), (0, right, low), (0, 0, -out), (0, -9))
        if "height" in table:
            it.size("height", (0, left, low), (0, left, high), (0, -out, 0), (-8, 0))
        if wall := table.get("thickness"):
            it.size("thickness", (0, left, level), (0, left + wall, level), 0, (36, 12))
        if radius := table.get("corner_radius"):
            it.key("corner_radius", (0, right - 0.293 * radius, high - 0.293 * radius), (-16, 18))
        inner, under = left + (wall or 0), low + (wall or 0)
        if web := table.get("web_thickness"):
            inner, under = (web / 2 if table["shape"] == "i" else web), low + table["flange_thickness"]
            it.size("web_thickness", (0, inner - web, level), (0, inner, level), 0, (46, 10))
            y = (inner + right) / 2
            it.size("flange_thickness", (0, y, high - table["flange_thickness"]), (0, y, high), 0, (8, 22))
        if radius := table.get("fillet"):
            it.key("fillet", _nearest(loops[0], inner + 0.3 * radius, under + 0.3 * radius), (22, 18))
        if "toe_radius" in table:
            it.key("toe_radius", _nearest(loops[0], right, under), (36, 8))
        if "flange_slope" in table:
            it.key("flange_slope", _nearest(loops[0], right - 4, high - 10), (38, -8))
        panels.append(it.image(table["shape"], None if panels else (-20, -30)))
    return grid(panels, 4)


def _nearest(loop: np.ndarray, y: float, z: float) -> tuple[float, ...]:
    return (0, *loop[np.linalg.norm(loop - [y, z], axis=1).argmin()])


PICTURES: dict[str, Callable[[], Image.Image]] = {
    "rotor-keys": rotor,
    **{each.__name__: each for each in (types, shaft, plate, paddle, impeller, parts, shapes, outline, pot, sheets)},
    **{each.__name__.replace("_", "-"): each for each in (placing, frame, frame_plate, member_axes, sections)},
}
