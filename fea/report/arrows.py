"""Symbols as shapes in a scene, with each arrow put where it can be seen."""

from __future__ import annotations  # naming pv.Plotter would load all of VTK's rendering

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyvista as pv

from fea.arrays import Floats, as_vector
from fea.mesh.element import unit
from fea.report import patches
from fea.report.camera import Viewpoints
from fea.report.layers import Pin
from fea.report.symbols import ARROW, COLOURS, CONNECTIONS, Symbol

PATCHES = COLOURS | {"support": "#4a9fd4", "load": "#f5b46c"}
INSIDE = "#fbd9ab"  # paler, so that arrows stand out on it through the near wall
FEW = 8  # arrows of one load, which are then kept clear of other loads'
SHORTEST = 0.5  # of the longest arrow of a load that varies
IN_SIGHT = 0.35  # of a pressed face; with less, the model is drawn see-through
_STEPS = (0.15, 0.3, 0.5, 0.75, 1, 1.4, 1.9, 2.5)  # in lengths, by which an arrow may be moved into sight
_FAR_STEPS = (3.2, 4, 5, 6, 7.5)  # sideways, for a moment: it acts on the axis of a round face, deep inside the part


@dataclass(frozen=True)
class Drawn:
    """An arrow."""

    tail: Floats
    way: Floats
    length: float
    is_double: bool
    is_seen: bool = True
    moved_from: Floats | None = None  # where it acts, if it stands well away

    def at(self, share: float) -> Floats:
        return self.tail + share * self.length * self.way


@dataclass(frozen=True)
class PlacedSymbol:
    symbol: Symbol
    arrows: list[Drawn]
    pin: Pin
    is_hidden: bool  # a load that shows only if the model is drawn see-through
    is_behind: bool  # nothing of it shows at its pin


def place_symbols(symbols: Sequence[Symbol], viewpoints: Viewpoints, eye: Floats) -> list[PlacedSymbol]:
    """For a model that is seen from the direction `eye`."""
    masses = [point for symbol in symbols if symbol.role == "load" for point in symbol.points]
    return list(map(_Placer(viewpoints, eye, masses).place, symbols))


class _Placer:
    def __init__(self, viewpoints: Viewpoints, eye: Floats, masses: list[Floats]) -> None:
        self.viewpoints, self.eye, self.length = viewpoints, eye, ARROW * viewpoints.surface.size
        self.masses = np.reshape(masses, (-1, 3))
        self.earlier: list[Drawn] = []

    def place(self, symbol: Symbol) -> PlacedSymbol:
        sizes = symbol.sizes or (1.0,) * len(symbol.arrows)
        forces = [(*each, size) for each, size in zip(symbol.arrows, sizes, strict=True)]
        arrows = self._arrows(symbol, forces, False)
        arrows += self._arrows(symbol, [(*each, 1.0) for each in symbol.twists], True)
        if not symbol.presses and len(arrows) <= FEW:
            arrows = list(map(self._apart, arrows))
        seen = [each for each in arrows if each.is_seen]
        # A connection is always drawn through the model.
        in_sight, share = self._in_sight(symbol.triangles[:0] if symbol.role in CONNECTIONS else symbol.triangles)
        anchor = symbol.anchor
        if len(symbol.lines):
            if symbol.presses:
                anchor = max(symbol.lines[:, 0], key=lambda point: point @ self._right)
        elif seen:
            anchor = min(seen, key=lambda each: np.linalg.norm(each.tail - symbol.anchor)).tail
        elif len(in_sight):
            piece = in_sight[np.linalg.norm(in_sight - symbol.anchor, axis=1) <= _reach(symbol, in_sight)]
            anchor = piece[np.linalg.norm(piece - piece.mean(axis=0), axis=1).argmin()]
        is_hidden = share < IN_SIGHT if symbol.presses else bool(arrows and not seen)
        is_behind = not (share or seen or len(symbol.points))
        return PlacedSymbol(symbol, arrows, replace(symbol.pin, at=as_vector(anchor)), is_hidden, is_behind)

    def _apart(self, arrow: Drawn) -> Drawn:
        """Drawn back from the ball of a mass, and from another load's arrow on the same line."""
        if (np.linalg.norm(self.masses - arrow.at(1), axis=1) < 0.2 * self.length).any():
            arrow = replace(arrow, tail=arrow.tail - 0.2 * self.length * arrow.way)
        for other in self.earlier:
            if abs(other.way @ arrow.way) > 0.98 and np.linalg.norm(other.at(0.5) - arrow.at(0.5)) < 0.7 * arrow.length:
                moved = (replace(arrow, tail=other.at(0.5) + step * arrow.length * arrow.way) for step in (-1.6, 0.6))
                arrow = next(filter(self._shows, moved), arrow)
        self.earlier.append(arrow)
        return arrow

    @property
    def _right(self) -> Floats:
        return np.cross(self.viewpoints.up, self.eye)

    def _in_sight(self, triangles: Floats) -> tuple[Floats, float]:
        """Points of a patch that can be seen, and their share of it."""
        if not len(triangles):
            return np.empty((0, 3)), 1.0
        points, normals = patches.sampled(triangles, 60)
        # A flat triangle of a round face lies under the surface.
        lifted = points + 0.01 * self.viewpoints.surface.size * normals
        seen = (normals @ self.eye > 0) & [self._is_seen(each) for each in lifted]
        return points[seen], float(seen.mean())

    def _is_seen(self, point: Floats) -> bool:
        return self.viewpoints.is_seen(point, self.eye, 0)

    def _shows(self, arrow: Drawn) -> bool:
        return all(self._is_seen(arrow.at(share)) for share in (0.85, 0.55, 0.15))

    def _arrows(self, symbol: Symbol, wanted: list[tuple[Floats, Floats, float]], is_double: bool) -> list[Drawn]:
        arrows = []
        for at, way, size in wanted:
            length = self.length * (SHORTEST + (1 - SHORTEST) * size)
            # One that points nearly at the eye would be all head.
            across = float(np.linalg.norm(np.cross(way, self.eye)))
            length *= 1.25 if symbol.presses else 0.6 / min(max(across, 0.3), 0.6)
            arrow = Drawn(self._usual_tail(symbol, at, way, length), way, length, is_double)
            arrows.append(replace(arrow, is_seen=self._shows(arrow)))
        # Of many on faces, some may stay behind the model, where their faces are.
        if symbol.presses or (len(symbol.triangles) and any(each.is_seen for each in arrows)):
            return arrows
        return [
            arrow if arrow.is_seen else next(filter(self._shows, self._elsewhere(arrow, at)), arrow)
            for arrow, (at, _, _) in zip(arrows, wanted, strict=True)
        ]

    def _usual_tail(self, symbol: Symbol, at: Floats, way: Floats, length: float) -> Floats:
        """An arrow pushes on its face, pulls from it, or lies just above it."""
        if not len(triangles := symbol.triangles):
            return at - length * way
        normal = patches.normals_of(triangles[[np.linalg.norm(triangles.mean(axis=1) - at, axis=1).argmin()]])[0]
        if abs(facing := normal @ way) < 0.2:
            return at + length * (0.12 * normal - way / 2)
        # In a narrow bore it would cross to the other side, and seem to press there. So it goes through its own wall.
        is_narrow = symbol.presses and not self.viewpoints.is_clear(*(at + np.outer([0.1, 2.6], self.length * normal)))
        return at if (facing > 0) != is_narrow else at - length * way

    def _elsewhere(self, arrow: Drawn, at: Floats) -> Iterator[Drawn]:
        """The nearest first: along its line of action, or else beside it."""
        way, length = arrow.way, arrow.length
        across = np.linalg.svd(way[None])[2][1:]
        sides = [np.cos(turn) * across[0] + np.sin(turn) * across[1] for turn in np.radians(np.arange(0, 360, 45))]
        sides.sort(key=lambda side: -side @ unit(self.eye + self.viewpoints.up))
        tails = [(step, at - (1 + step) * length * way) for step in _STEPS]
        tails += [(step + 0.2, at + step * length * way) for step in (0, *_STEPS)]
        aside = _STEPS + _FAR_STEPS * arrow.is_double
        tails += [(0.3 + 1.5 * step, at + length * (step * side - way / 2)) for step in aside for side in sides]
        for cost, tail in sorted(tails, key=lambda each: each[0]):
            yield replace(arrow, tail=tail, is_seen=True, moved_from=at if cost > 0.3 else None)


def _reach(symbol: Symbol, points: Floats) -> float:
    """Far enough to take in the piece of a region that its anchor is on, and at least one of the points."""
    corners = patches.pieces(symbol.triangles)[0].reshape(-1, 3)
    return float(max(np.linalg.norm(np.ptp(corners, axis=0)), np.linalg.norm(points - symbol.anchor, axis=1).min()))


def shape_of(placed: PlacedSymbol, size: float, up: Floats) -> pv.PolyData | None:
    """Its arrows, glyphs and rods, as one."""
    symbol, length = placed.symbol, ARROW * size
    ups = np.broadcast_to(up, symbol.points.shape) if symbol.normals is None else symbol.normals
    shapes = [
        _glyph(symbol.glyph, at, length, len(ups), way) for at, way in zip(symbol.points[:200], ups, strict=False)
    ]
    rods = list(symbol.rods)
    for arrow in placed.arrows:
        shapes += [_arrow(arrow, 1.0), *([_arrow(arrow, 0.76)] if arrow.is_double else [])]
        if (origin := arrow.moved_from) is not None:
            rods.append((origin, arrow.at(float(np.clip((origin - arrow.tail) @ arrow.way / arrow.length, 0, 1)))))
    shapes += [pv.Tube(pointa=a, pointb=b, radius=length / 80, n_sides=6) for a, b in rods if np.any(a != b)]
    return shapes[0].append_polydata(*shapes[1:]) if shapes[1:] else next(iter(shapes), None)


def draw_symbols(plotter: pv.Plotter, symbols: Iterable[PlacedSymbol], size: float, up: Floats) -> Floats:
    """Gives the points that a picture must take in to show them, and that its labels should not cover."""
    reach: list[Floats] = [np.empty((0, 3))]
    for number, placed in enumerate(symbols):
        symbol = placed.symbol
        look = {"color": COLOURS[symbol.role], "ambient": 0.45, "diffuse": 0.6, "reset_camera": False, "render": False}
        if len(symbol.triangles):
            corners = symbol.triangles.reshape(-1, 3)
            patch = pv.PolyData.from_regular_faces(corners, np.arange(len(corners)).reshape(-1, 3))
            paint = look | {"color": PATCHES[symbol.role], "interpolation": "gouraud"}
            if symbol.role in CONNECTIONS:  # its edges keep a narrow one in sight
                outline = {"show_edges": True, "edge_color": paint["color"], "line_width": 3, "lighting": False}
                plotter.add_mesh(patch, name=f"patch {number}", **paint, **outline)
            else:  # the near wall of a vessel is left unpainted, to show the inside of the far one
                paint |= (
                    {"culling": "back", "color": INSIDE, "ambient": 0.7, "diffuse": 0.35} if placed.is_hidden else {}
                )
                plotter.add_mesh(_lifted(patch, size), name=f"patch {number}", **paint)
        if len(symbol.lines):
            lines = pv.line_segments_from_points(symbol.lines.reshape(-1, 3))
            plotter.add_mesh(lines, name=f"symbol lines {number}", **look, line_width=8, lighting=False)
            reach.append(lines.points)
        if (shape := shape_of(placed, size, up)) is not None:
            plotter.add_mesh(shape, name=f"symbol {number}", **look)
            reach.append(shape.points)
        reach += [np.linspace(arrow.tail, arrow.at(1), 20) for arrow in placed.arrows]
    return np.vstack(reach)


def _lifted(patch: pv.PolyData, size: float) -> pv.PolyData:
    """Rounded out and raised off the surface, whose curved triangles would otherwise show through."""
    patch = patch.clean().compute_normals(cell_normals=False, consistent_normals=False, split_vertices=True)
    points, normals, faces = patch.points, patch.point_data.active_normals, patch.regular_faces
    ahead = np.roll(faces, 1, axis=1)
    sag = np.abs(np.sum((points[faces] - points[ahead]) * (normals[faces] - normals[ahead]), axis=2)).max() / 5
    patch.points = points + (sag + 3e-4 * size) * normals
    return patch


def _arrow(arrow: Drawn, reach: float) -> pv.PolyData:
    """`reach` shortens it, but not its head."""
    sizes = {"tip_length": 0.28 / reach, "tip_radius": 0.1 / reach, "shaft_radius": 0.03 / reach}
    facets = {"tip_resolution": 12, "shaft_resolution": 8}
    return pv.Arrow(start=arrow.tail, direction=arrow.way, scale=float(reach * arrow.length), **sizes, **facets)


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
