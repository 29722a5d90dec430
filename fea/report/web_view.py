"""The data of the report's 3-D view: the surface alone, packed small. web/view.js unpacks it."""

import base64
import zlib
from collections.abc import Callable
from importlib.resources import files
from typing import Any

import numpy as np
import pyvista as pv

from fea.arrays import Floats, Ints
from fea.report.arrows import PlacedSymbol, place_symbols, shape_of
from fea.report.camera import Viewpoints
from fea.report.display import Display
from fea.report.layers import OFF_SCALE, Layer, field_layer, shape_layer, shapes_in
from fea.report.surface import DrawnSurface, surface_of
from fea.report.symbols import COLOURS, Symbol
from fea.report.tables import by_severity
from fea.results.model import Results

MOST_TRIANGLES = 200_000  # a browser slows beyond this, so mid-side nodes are then left out
BUDGET = 7_000_000  # characters; load cases and shapes that do not fit are left out
FIELD_OF_VIEW, ASPECT = np.pi / 4, 1.8  # plotly's, and that of the view on the page
FIELDS = ("von_mises", "displacement", "safety_factor")


def _deflated(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data, 5)).decode()


def library() -> str:
    """plotly.js, with its licence at its head, from the plotly package."""
    return _deflated((files("plotly") / "package_data" / "plotly.min.js").read_bytes())


def _packed(words: Ints) -> str:
    """32-bit words, column by column: each as its difference from the one before, with like bytes together."""
    steps = np.diff(words.T.ravel().astype("<u4"), prepend=np.uint32(0)).astype("<u4")
    return _deflated(steps.view(np.uint8).reshape(-1, 4).T.tobytes())


def _floats(values: Floats, bits: int) -> str:
    """Rounded to so many binary digits."""
    words, dropped = values.astype("<f4").view("<u4"), 24 - bits
    return _packed((words + (1 << dropped - 1)) >> dropped << dropped)


def view_data(
    results: Results, up: Floats | None, show: Display, symbols: Callable[[str], list[Symbol]] = lambda _: []
) -> dict[str, Any]:
    """`symbols` gives those of a load case."""
    assert results.fields is not None
    surface = surface_of(results.fields)
    if coarse := len(surface.triangles) > MOST_TRIANGLES and not results.fields.is_beams:
        surface = surface_of(results.fields, coarse=True)
    critical = [results.load_cases[name].safety_factor.at for name in by_severity(results)[:1]]
    viewpoints = Viewpoints(results.fields, surface, up)
    axes = viewpoints.overview(np.array(critical) if critical else None)
    in_sight = [surface.points]
    geometry = {
        "points": _floats(surface.points - surface.centre, 20),
        "triangles": _packed(surface.triangles),
        "parts": _packed(surface.parts),
        "creases": _packed(np.empty((0, 2), dtype=int) if results.fields.is_beams else surface.creases),
    }
    room = BUDGET - sum(map(len, geometry.values()))
    states: list[dict[str, Any]] = []
    wanted = {name: show("Load case {name}", name=show.load_case(name)) for name in by_severity(results)}
    wanted_shapes = shapes_in(results, show)
    wanted_shapes |= {
        name: f"{show('Collapse')}: {title}"
        for name, title in wanted.items()
        if results.load_cases[name].collapse_factor
    }
    for is_shape, key, title in [(False, *each) for each in wanted.items()] + [
        (True, *each) for each in wanted_shapes.items()
    ]:
        if is_shape and key in wanted:
            layers = [field_layer(results, key, "mechanism", show)]
        elif is_shape:
            layers = [shape_layer(results, key, surface.size, show)]
        else:
            layers = [field_layer(results, key, field, show) for field in FIELDS]
        displacement, packed = (
            _floats(layers[0].displacement[surface.nodes], 10),
            [_layer(each, surface) for each in layers],
        )
        placed = place_symbols(
            [] if is_shape else [its for its in symbols(key) if its.role == "load"], viewpoints, axes[2]
        )
        shape, loads = _shape(placed, surface.size, viewpoints.up), None
        if shape.n_cells:
            loads = {"points": _floats(shape.points - surface.centre, 14), "triangles": _packed(shape.regular_faces)}
        room -= len(displacement) + sum(len(each["values"]) for each in packed) + len(str(loads))
        if room < 0 and states:
            break
        scale = 1.0 if is_shape else layers[0].magnification(surface.size)
        state = {"title": title, "isShape": is_shape, "motion": displacement, "scale": scale, "layers": packed}
        states.append(state | {"loads": loads, "seeThrough": any(each.is_hidden for each in placed)})
        in_sight.append(np.array(shape.points))
    return geometry | {
        "centre": surface.centre.tolist(),
        "size": surface.size,
        "eye": axes[2].tolist(),
        "up": axes[1].tolist(),
        "distance": _distance(np.vstack(in_sight), surface, axes),
        "partNames": results.fields.part_names,
        "length": {"factor": show.factor("mm"), "unit": show.unit("mm"), "decimals": 1 if show.units == "SI" else 2},
        "offScale": OFF_SCALE,
        "loadColour": COLOURS["load"],
        "states": states,
        "coarse": coarse,
        "left_out": len(wanted) + len(wanted_shapes) - len(states),
    }


def _distance(points: Floats, surface: DrawnSurface, axes: Floats) -> float:
    """From which all of the model is in sight, in units of the scene, which is twice the model's size."""
    across, up, nearness = ((points - surface.centre) @ axes.T).T / (2 * surface.size)
    return float(
        (nearness + np.maximum(1.35 * np.abs(up), 1.2 * np.abs(across) / ASPECT) / np.tan(FIELD_OF_VIEW / 2)).max()
    )


def _shape(loads: list[PlacedSymbol], size: float, up: Floats) -> pv.PolyData:
    """Their arrows, and any liquid's level, as one mesh of triangles."""
    shapes = [shape for each in loads if (shape := shape_of(each, size, up)) is not None]
    levels = (each.symbol.lines.reshape(-1, 3) for each in loads if len(each.symbol.lines))
    shapes += [pv.line_segments_from_points(each).tube(radius=size / 300, n_sides=4) for each in levels]
    return pv.PolyData().append_polydata(*shapes).triangulate() if shapes else pv.PolyData()


def _layer(layer: Layer, surface: DrawnSurface) -> dict[str, Any]:
    return {
        "title": layer.title,
        "heading": layer.heading,
        "unit": layer.unit,
        "values": _floats(layer.values[surface.nodes], 14),
        "limits": layer.limits,
        "logarithmic": layer.logarithmic,
        "colours": layer.colours[::7],
        "offScale": layer.off_scale and ("above" if layer.severe > layer.calm else "below"),
        "ticks": layer.ticks(),
        "pin": layer.pin and {"at": (layer.pin.at - surface.centre).tolist(), "words": layer.pin.words},
    }
