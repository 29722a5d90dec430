"""Supports, loads and regions as patches, arrows and labels on the model."""

from __future__ import annotations  # naming pv.Plotter would load all of VTK's rendering

from dataclasses import dataclass, field, replace

import numpy as np
import pyvista as pv

from fea.arrays import Floats, as_vector
from fea.case import Case, loads
from fea.case.frame import FrameGeometry
from fea.case.supports import Floor
from fea.mesh.element import unit
from fea.mesh.mesh import components
from fea.report.display import Display
from fea.report.layers import Pin
from fea.results.fields import Fields, Mark
from fea.units import kinds

# Okabe and Ito's blue, vermilion and green.
COLOURS = {"support": "#0072b2", "load": "#d55e00", "region": "#009e73"}
_CONNECTIONS = {"touching": COLOURS["region"], "gap": COLOURS["load"], "overlap": COLOURS["support"]}
COLOURS |= _CONNECTIONS
PATCHES = COLOURS | {"support": "#4a9fd4", "load": "#f5b46c"}
ARROW = 0.07  # of the model's size
SMALL = 0.03  # of the model's size: a support narrower than this gets a marker as well as paint
MOST_ARROWS = 40
Arrow = tuple[Floats, Floats]  # the point that it touches, and its direction


@dataclass(frozen=True)
class Symbol:
    role: str
    label: str
    anchor: Floats  # what the label points at
    triangles: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))
    points: Floats = field(default_factory=lambda: np.empty((0, 3)))
    glyph: str = "ball"  # at each point: ball, block, cone or floor
    normals: Floats | None = None  # out of the floor at each point
    arrows: tuple[Arrow, ...] = ()
    twists: tuple[Arrow, ...] = ()  # moments and spins, by the right-hand rule
    rods: tuple[tuple[Floats, Floats], ...] = ()
    lines: Floats = field(default_factory=lambda: np.empty((0, 2, 3)))

    @property
    def pin(self) -> Pin:
        return Pin(as_vector(self.anchor), self.label, self.role)


def upwards(case: Case) -> Floats | None:
    pulls = [load.acceleration for load in case.loads if isinstance(load, loads.Gravity) and any(load.acceleration)]
    if pulls:
        return -np.array(pulls[0])
    turned = isinstance(case.geometry, FrameGeometry) and "up" in case.geometry.model_fields_set
    return np.array(case.geometry.up) if turned and isinstance(case.geometry, FrameGeometry) else None


def symbols_of(case: Case, fields: Fields, load_case: str | None, show: Display) -> list[Symbol]:
    """The supports, and the loads of one load case."""
    size = float(np.linalg.norm(np.ptp(fields.points, axis=0)))
    floors = {support.name: support for support in case.supports if isinstance(support, Floor)}
    held = (mark for mark in fields.marks if mark.role == "support")
    symbols = [_on_floor(_support(mark, size, show), mark, floors.get(mark.name)) for mark in held]
    for load, mark in _marked_loads(case, [mark for mark in fields.marks if mark.role == "load"], load_case or ""):
        own = [_on_region(load, mark, show)] if mark else _on_body(load, fields.points, show)
        symbols += [replace(each, label=each.label + _in_time(load, show)) for each in own]
    return symbols


def _marked_loads(case: Case, marks: list[Mark], load_case: str) -> list[tuple[loads.Load, Mark | None]]:
    if not (isinstance(case.geometry, FrameGeometry) and case.geometry.solid):
        by_key = {mark.key: mark for mark in marks}
        return [(load, by_key[load.key] if hasattr(load, "on") else None) for load in case.as_loaded(load_case) if load]
    from fea.model.family import analysed_case  # no other picture should wait for the solvers to load

    # Its solid has several loads for one of the file's, and a mark for each.
    solved, remaining = analysed_case(case), iter(marks)
    names = [load_case, *(name for name, its in getattr(solved, "patterns", {}).items() if its == load_case)]
    acting = (next(filter(None, each), None) for each in zip(*map(solved.as_loaded, names), strict=True))
    marked = [next(remaining) if hasattr(load, "on") else None for load in solved.loads]
    return [(load, mark) for load, mark in zip(acting, marked, strict=True) if load]


def _in_time(load: loads.Load, show: Display) -> str:
    if not isinstance(load, loads.Timed) or not load.varies:
        return ""
    return f", {show.measure(load.frequency, 'Hz')}" if load.frequency else f", {show('varies in time')}"


def _support(mark: Mark, size: float, show: Display) -> Symbol:
    points = mark.points
    if len(mark.triangles) and mark.type not in ("bearing", "drive"):
        pieces = _pieces(mark.triangles)
        if (
            _areas(mark.triangles).sum() / len(pieces) < (SMALL * size) ** 2
        ):  # such as under a foot, where no view shows it
            points = np.vstack([points, pieces])
    return replace(
        region_symbol(mark.name, mark.triangles, points),
        role="support",
        label=mark.name if mark.name == mark.type else f"{mark.name}: {show.term(mark.type)}",
        glyph="block" if mark.type == "fixed" else "cone",
    )


def _on_floor(symbol: Symbol, mark: Mark, floor: Floor | None) -> Symbol:
    """A contact support is a ball on a piece of its floor: at each node, or far apart on its faces, to stay in view."""
    if floor is None:
        return symbol
    points, normals = mark.points, np.zeros_like(mark.points)
    if len(mark.triangles):
        middles = mark.triangles.mean(axis=1)
        own = mark.triangles[_spread(middles, min(max(len(_pieces(mark.triangles)), 4), MOST_ARROWS))]
        points, normals = own.mean(axis=1), -unit(np.cross(own[:, 1] - own[:, 0], own[:, 2] - own[:, 0]))
    if floor.normal is not None:
        normals = np.tile(floor.normal, (len(points), 1))
    return replace(symbol, glyph="floor", points=points, normals=normals) if normals.any() else symbol


def _areas(triangles: Floats) -> Floats:
    return np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1) / 2


def region_symbol(name: str, triangles: Floats, points: Floats) -> Symbol:
    middles = triangles.mean(axis=1)
    anchor = middles[np.linalg.norm(middles - _pieces(triangles)[0], axis=1).argmin()] if len(middles) else points[0]
    return Symbol("region", name, anchor, triangles, points)


def _pieces(triangles: Floats) -> Floats:
    """A point near the middle of each connected patch."""
    _, corners = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    corners = corners.reshape(-1, 3)
    patch = components(corners.max() + 1, np.repeat(corners[:, 0], 2), corners[:, 1:].ravel())[corners[:, 0]]
    middles = []
    for number in np.unique(patch):
        own = triangles[patch == number]
        middles.append(np.average(own.mean(axis=1), axis=0, weights=_areas(own)))
    return np.array(middles)


def _spread(points: Floats, most: int) -> list[int]:
    """Some of the points, each as far as can be from those before it."""
    chosen, gaps = [0], np.linalg.norm(points - points[0], axis=1)
    while len(chosen) < most and gaps.max() > 0:
        chosen.append(int(gaps.argmax()))
        gaps = np.minimum(gaps, np.linalg.norm(points - points[chosen[-1]], axis=1))
    return chosen


def _on_region(load: loads.Load, mark: Mark, show: Display) -> Symbol:
    spots = _pieces(mark.triangles) if len(mark.triangles) else mark.points
    spots = spots[_spread(spots, MOST_ARROWS)]
    symbol = Symbol("load", show.term(load.type), spots[0], mark.triangles)

    def pushing(vector: tuple[float, ...], units: str, at: Floats = spots, note: str = "") -> Symbol:
        label = f"{show.measure(float(np.linalg.norm(vector)), units)} {note}".strip()
        arrows = tuple((spot, unit(np.array(vector))) for spot in at if any(vector))
        return replace(symbol, label=label, anchor=at[0], arrows=arrows)

    match load:
        case loads.ForceLoad() | loads.BearingLoad():
            shared = show("each") if getattr(load, "each", False) else show("in all")
            return pushing(load.force, "N", note=shared * (len(spots) > 1))
        case loads.Distributed():
            values = load.at(spots)
            varies = show("varies") if np.ptp(values, axis=0).any() else ""
            largest = np.linalg.norm(values, axis=1).argmax()
            shown = pushing(tuple(values[largest]), "N/mm", spots[largest, None], varies)
            return replace(shown, arrows=tuple((at, unit(q)) for at, q in zip(spots, values, strict=True) if q.any()))
        case loads.MomentLoad():
            moment = pushing(load.moment, "N·mm")
            return replace(moment, arrows=(), twists=moment.arrows)
        case loads.KeyLoad() if mark.torque is not None:
            first, second, third = mark.triangles[0]
            label, mouth = f"{symbol.label}: {show.measure(abs(load.torque), 'N·mm')}", mark.points[0]
            arrows = ((mouth, unit(np.cross(third - first, second - first))),) * bool(load.torque)
            twists = ((mouth, unit(mark.torque)),) * bool(load.torque)
            return replace(symbol, label=label, anchor=mouth, arrows=arrows, twists=twists)
        case loads.Remote():
            at = np.array(load.at)
            return replace(pushing(load.force, "N", at[None]), rods=tuple((spot, at) for spot in spots))
        case loads.Unbalance():
            at = spots.mean(axis=0) if load.at is None else np.array(load.at)
            turning = pushing(tuple(load.unbalance * load.speed**2 * load.directions[0]), "N", at[None])
            label = f"{turning.label}, {show.measure(abs(load.speed) * kinds.ROTATION_SPEED.factor, 'rpm')}"
            twists, rods = ((at, np.sign(load.speed) * np.array(load.axis)),), tuple((spot, at) for spot in spots)
            return replace(turning, label=label, twists=twists, rods=rods)
        case loads.Mass():
            at = spots.mean(axis=0) if load.at is None else np.array(load.at)
            label, rods = show.measure(1000 * load.mass, "kg"), tuple((spot, at) for spot in spots)
            return replace(symbol, label=label, anchor=at, points=at[None], rods=rods)
        case loads.Liquid() if len(mark.triangles):
            own = mark.triangles[_spread(mark.triangles.mean(axis=1), MOST_ARROWS // 3)]
            label = f"{symbol.label}: {show.measure(load.density * kinds.DENSITY.factor, 'kg/m³')}"
            return replace(symbol, label=label, anchor=own[0].mean(axis=0))
        case loads.Pressure() if len(mark.triangles):
            own = mark.triangles[_spread(mark.triangles.mean(axis=1), MOST_ARROWS // 3)]
            inwards = -unit(np.cross(own[:, 1] - own[:, 0], own[:, 2] - own[:, 0]))
            signs = np.sign(load.pressure(own.mean(axis=1)))
            arrows = tuple(
                (at, sign * way) for at, way, sign in zip(own.mean(axis=1), inwards, signs, strict=True) if sign
            )
            constant = load.pressure.constant
            label = symbol.label if constant is None else show.measure(constant, "MPa")
            return replace(symbol, label=label, anchor=own[0].mean(axis=0), arrows=arrows)
    return symbol


def _on_body(load: loads.Load, points: Floats, show: Display) -> list[Symbol]:
    """Drawn beside the model."""
    low, high = points.min(axis=0), points.max(axis=0)
    centre, gap = (low + high) / 2, ARROW * float(np.linalg.norm(high - low))
    if isinstance(load, loads.Gravity) and any(load.acceleration):
        down = unit(np.array(load.acceleration))
        tip = centre - down * (np.abs(down) @ (high - low) / 2 + 0.4 * gap + 0.3 * np.median(high - low))
        return [Symbol("load", show("gravity"), tip - down * gap / 2, arrows=((tip, down),))]
    if isinstance(load, loads.Centrifugal):
        axis = np.array(load.axis)
        tip = load.through + axis * (((points - load.through) @ axis).max() + 1.3 * gap)
        label = show.measure(abs(load.speed) * 30 / np.pi, "rpm")
        return [Symbol("load", label, tip - axis * gap / 2, twists=((tip, axis * (np.sign(load.speed) or 1)),))]
    return []


def draw_symbols(plotter: pv.Plotter, symbols: list[Symbol], size: float, body: pv.PolyData, up: Floats) -> Floats:
    """Gives the points that a picture must take in to show them."""
    length, reach = ARROW * size, [np.empty((0, 3))]
    for number, symbol in enumerate(symbols):
        look = {"color": COLOURS[symbol.role], "ambient": 0.45, "diffuse": 0.6, "reset_camera": False, "render": False}
        if len(symbol.triangles):
            corners = symbol.triangles.reshape(-1, 3)
            patch = pv.PolyData.from_regular_faces(corners, np.arange(len(corners)).reshape(-1, 3))
            paint = look | {"color": PATCHES[symbol.role], "interpolation": "gouraud"}
            if symbol.role in _CONNECTIONS:  # its edges keep a narrow one in sight
                outline = {"show_edges": True, "edge_color": paint["color"], "line_width": 3, "lighting": False}
                plotter.add_mesh(patch, name=f"patch {number}", **paint, **outline)
            else:
                plotter.add_mesh(_lifted(patch, size), name=f"patch {number}", **paint)
        if len(symbol.lines):
            lines = pv.line_segments_from_points(symbol.lines.reshape(-1, 3))
            plotter.add_mesh(lines, name=f"lines {number}", **look, line_width=8, lighting=False)
        ups = np.broadcast_to(up, symbol.points.shape) if symbol.normals is None else symbol.normals
        shapes = [
            _glyph(symbol.glyph, at, length, len(ups), way) for at, way in zip(symbol.points[:200], ups, strict=False)
        ]
        shapes += [_arrow(_tail(at, way, length, body), way, length) for at, way in symbol.arrows]
        for at, way in symbol.twists:
            tail = _tail(at, way, length, body)
            shapes += [_arrow(tail, way, length), _arrow(tail - 0.22 * length * way, way, length)]
        shapes += [pv.Tube(pointa=a, pointb=b, radius=length / 80) for a, b in symbol.rods if np.any(a != b)]
        if shapes:
            joined = shapes[0].append_polydata(*shapes[1:]) if shapes[1:] else shapes[0]
            plotter.add_mesh(joined, name=f"symbol {number}", **look)
            reach.append(joined.points)
    return np.vstack(reach)


def _lifted(patch: pv.PolyData, size: float) -> pv.PolyData:
    """Rounded out and raised off the surface, whose curved triangles would otherwise show through."""
    patch = patch.clean().compute_normals(cell_normals=False, consistent_normals=False, split_vertices=True)
    points, normals, faces = patch.points, patch.point_data.active_normals, patch.regular_faces
    ahead = np.roll(faces, 1, axis=1)
    sag = np.abs(np.sum((points[faces] - points[ahead]) * (normals[faces] - normals[ahead]), axis=2)).max() / 5
    patch.points = points + (sag + 3e-4 * size) * normals
    return patch


def _tail(at: Floats, way: Floats, length: float, body: pv.PolyData) -> Floats:
    """An arrow pushes on its point, or pulls from it where pushing would bury it in the model."""
    behind = [at - share * length * way for share in (0.4, 0.9)]
    ahead = [at + share * length * way for share in (0.4, 0.9)]
    room = [
        sum(np.linalg.norm(body.points[body.find_closest_point(each)] - each) for each in side)
        for side in (behind, ahead)
    ]
    return at if room[1] > 2.5 * room[0] else at - length * way


def _arrow(tail: Floats, way: Floats, length: float) -> pv.PolyData:
    return pv.Arrow(
        start=tail, direction=way, tip_length=0.28, tip_radius=0.09, shaft_radius=0.025, scale=float(length)
    )


def _glyph(kind: str, at: Floats, length: float, count: int, up: Floats) -> pv.PolyData:
    width = length * (0.4 if count <= 12 else 0.15)
    if kind == "block":
        return pv.Cube(center=at, x_length=width, y_length=width, z_length=width).triangulate()
    if kind == "floor":
        ball = pv.Sphere(radius=0.3 * width, center=at - 0.3 * width * up, theta_resolution=16, phi_resolution=12)
        slab = pv.Cylinder(center=at - 0.66 * width * up, direction=up, radius=1.2 * width, height=0.12 * width)
        return ball.append_polydata(slab.triangulate())
    if kind == "cone":
        return pv.Cone(
            center=at - up * width * 0.6, direction=up, height=1.2 * width, radius=0.6 * width, resolution=16
        )
    return pv.Sphere(radius=width / 2, center=at, theta_resolution=16, phi_resolution=12)
