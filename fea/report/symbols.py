"""Supports, loads and regions as patches, arrows and labels on the model."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from fea.arrays import Floats, as_vector
from fea.case import Case, loads
from fea.case.frame import FrameGeometry
from fea.case.supports import Floor
from fea.mesh.element import unit
from fea.report import patches
from fea.report.display import Display
from fea.report.layers import Pin
from fea.report.patches import spread
from fea.results.fields import Fields, Mark
from fea.units import kinds

# Okabe and Ito's blue, vermilion and green.
COLOURS = {"support": "#0072b2", "load": "#d55e00", "region": "#009e73"}
CONNECTIONS = {"touching": COLOURS["region"], "gap": COLOURS["load"], "overlap": COLOURS["support"]}
COLOURS |= CONNECTIONS
ARROW = 0.07  # of the model's size
SMALL = 0.03  # of the model's size: a support narrower than this gets a marker as well as paint
MOST_ARROWS = 40
PRESSURE_ARROWS = 24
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
    sizes: tuple[float, ...] = ()  # of each arrow, as a share of the largest, where the load varies over its region
    presses: bool = False  # a fluid does, on the side that its triangles face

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
    acting = _marked_loads(case, [mark for mark in fields.marks if mark.role == "load"], load_case or "")
    steady = (load.acceleration for load, _ in acting if isinstance(load, loads.Gravity) and not load.varies)
    gravity = sum(map(np.array, steady), np.zeros(3))
    for load, mark in acting:
        own = [_on_region(load, mark, gravity, show)] if mark else _on_body(load, fields.points, show)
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
        pieces = patches.centres(patches.pieces(mark.triangles))
        if patches.areas(mark.triangles).sum() / len(pieces) < (SMALL * size) ** 2:  # under a foot, no view shows it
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
        own = mark.triangles[spread(middles, min(max(len(patches.pieces(mark.triangles)), 4), MOST_ARROWS))]
        points, normals = own.mean(axis=1), -patches.normals_of(own)
    if floor.normal is not None:
        normals = np.tile(floor.normal, (len(points), 1))
    return replace(symbol, glyph="floor", points=points, normals=normals) if normals.any() else symbol


def region_symbol(name: str, triangles: Floats, points: Floats) -> Symbol:
    middles, centres = triangles.mean(axis=1), patches.centres(patches.pieces(triangles)[:1])
    anchor = middles[np.linalg.norm(middles - centres[0], axis=1).argmin()] if len(middles) else points[0]
    return Symbol("region", name, anchor, triangles, points)


def _on_region(load: loads.Load, mark: Mark, gravity: Floats, show: Display) -> Symbol:
    pieces = patches.pieces(mark.triangles)
    spots = patches.centres(pieces) if pieces else mark.points
    chosen = spread(spots, MOST_ARROWS)
    spots, pieces = spots[chosen], [pieces[each] for each in chosen] if pieces else []
    symbol = Symbol("load", show.term(load.type), spots[0], mark.triangles)

    def pushing(vector: tuple[float, ...], units: str, at: Floats = spots, note: str = "") -> Symbol:
        label = f"{show.measure(float(np.linalg.norm(vector)), units)} {note}".strip()
        arrows = tuple((spot, unit(np.array(vector))) for spot in at if any(vector))
        return replace(symbol, label=label, anchor=at[0], arrows=arrows)

    def on_faces(vector: Iterable[float]) -> Floats:
        """The centre of a round face is not on it."""
        way = np.array(vector)
        return np.vstack([patches.met_by(each, unit(way)) for each in pieces]) if pieces and way.any() else spots

    match load:
        case loads.ForceLoad() | loads.BearingLoad():
            shared = show("each") if getattr(load, "each", False) else show("in all")
            at = on_faces(load.force)
            shared = shared if len(spots) > 1 else show("in all") * (len(at) > 1)
            return pushing(load.force, "N", at if len(at) <= MOST_ARROWS else spots, shared)
        case loads.Distributed():
            values = load.at(spots)
            varies = show("varies") if np.ptp(values, axis=0).any() else ""
            largest = np.linalg.norm(values, axis=1).argmax()
            shown = pushing(tuple(values[largest]), "N/mm", spots[largest, None], varies)
            return _with_field(shown, spots, values)
        case loads.MomentLoad():
            moment = pushing(load.moment, "N·mm", note=show("in all") * (len(spots) > 1))
            return replace(moment, arrows=(), twists=moment.arrows)
        case loads.KeyLoad() if mark.torque is not None:
            first, second, third = mark.triangles[0]
            label, mouth = f"{symbol.label}: {show.measure(abs(load.torque), 'N·mm')}", mark.points[0]
            rise = mouth - spots[0]  # the arrows stand above the keyseat, whose lips would hide them
            arrows = ((mouth + rise, unit(np.cross(third - first, second - first))),) * bool(load.torque)
            along = unit(mark.torque) if load.torque else np.zeros(3)
            end = mouth + rise + 1.3 * along * ((mark.triangles - mouth) @ along).max()  # clear of the force
            twists = ((end, along),) * bool(load.torque)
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
            weight = pushing(tuple(gravity), "", on_faces(gravity) if pieces and load.at is None else at[None]).arrows
            return replace(symbol, label=label, anchor=at, points=at[None], rods=rods, arrows=weight[:MOST_ARROWS])
        case loads.Liquid() if len(mark.triangles):
            return _liquid(load, symbol, gravity, show)
        case loads.Pressure() if len(mark.triangles):
            at, normals = patches.scattered(mark.triangles, PRESSURE_ARROWS)
            constant = load.pressure.constant
            label = f"{symbol.label}, {show('varies')}" if constant is None else show.measure(constant, "MPa")
            pressed = replace(symbol, label=label, anchor=at[0], presses=True)
            return _with_field(pressed, at, -load.pressure(at)[:, None] * normals)
    return symbol


def _with_field(symbol: Symbol, points: Floats, vectors: Floats) -> Symbol:
    """An arrow at each point, longer where the load is larger."""
    sizes = np.linalg.norm(vectors, axis=1)
    acting = np.flatnonzero(sizes)
    arrows = tuple((points[each], vectors[each] / sizes[each]) for each in acting)
    return replace(symbol, arrows=arrows, sizes=tuple(sizes[each] / sizes.max() for each in acting))


def _liquid(load: loads.Liquid, symbol: Symbol, gravity: Floats, show: Display) -> Symbol:
    """The wet faces, the line of its surface, and its pressure. With no gravity it has none."""
    axis = int(np.abs(gravity).argmax()) if gravity.any() else 2
    up = -unit(gravity) if gravity.any() else np.eye(3)[2]
    # Under a gravity that leans, the surface tilts about its middle.
    upright = np.sign(up[axis]) * np.eye(3)[axis]
    wet = patches.below(symbol.triangles, upright, load.level * upright[axis])
    middle = patches.plan_centre(wet if len(wet) else symbol.triangles, upright)
    middle[axis] = load.level
    height = float(middle @ up)
    wet, level = patches.below(symbol.triangles, up, height), patches.waterline(symbol.triangles, up, height)
    label = f"{symbol.label}: {show.measure(load.density * kinds.DENSITY.factor, 'kg/m³')}"
    label += f", {show('level')} {'xyz'[axis]} = {show.measure(load.level, 'mm')}"
    symbol = replace(symbol, label=label, anchor=level[0, 0], triangles=wet, lines=level, presses=True)
    if not len(wet):
        return symbol
    at, normals = patches.scattered(wet, PRESSURE_ARROWS)
    return _with_field(symbol, at, -np.maximum((at - middle) @ gravity, 0)[:, None] * normals)


def _on_body(load: loads.Load, points: Floats, show: Display) -> list[Symbol]:
    """Drawn beside the model."""
    low, high = points.min(axis=0), points.max(axis=0)
    centre, gap = (low + high) / 2, ARROW * float(np.linalg.norm(high - low))
    if isinstance(load, loads.Gravity) and any(load.acceleration):
        down = unit(np.array(load.acceleration))
        tip = centre - down * (np.abs(down) @ (high - low) / 2 + 0.4 * gap + 0.3 * np.median(high - low))
        label = f"{show('gravity')}: {show.measure(float(np.linalg.norm(load.acceleration)) / 1000, 'm/s²', 3)}"
        return [Symbol("load", label, tip - down * gap / 2, arrows=((tip, down),))]
    if isinstance(load, loads.Centrifugal):
        axis = np.array(load.axis)
        tip = load.through + axis * (((points - load.through) @ axis).max() + 1.3 * gap)
        label = show.measure(abs(load.speed) * 30 / np.pi, "rpm")
        return [Symbol("load", label, tip - axis * gap / 2, twists=((tip, axis * (np.sign(load.speed) or 1)),))]
    if isinstance(load, loads.Thermal):  # it has no direction
        changes = load.change(points)
        least, most = (show.number(each, count=3) for each in (changes.min(), changes.max()))
        words = least if least == most else show("{low} to {high}", low=least, high=most)
        return [Symbol("load", f"ΔT = {words} K", points[np.linalg.norm(points - centre, axis=1).argmin()])]
    return []
