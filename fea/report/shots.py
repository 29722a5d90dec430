"""What a still picture is to show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy

from fea.arrays import Vector
from fea.case import Case
from fea.report.display import Display
from fea.report.layers import Layer, Pin, field_layer, fields_in, shape_layer, shapes_in
from fea.report.scene import CutAway
from fea.report.symbols import Symbol, symbols_of
from fea.report.tables import by_severity
from fea.report.welds import worst_seams
from fea.results.fields import Fields
from fea.results.model import Connection, Results

MOST_NAMED_NODES = 24
MOST_DRAWN = 3  # load cases, from the most severe down; the others have their tables, and the 3-D view
MOST_MODELS = 12  # load cases whose supports and loads are drawn
MOST_MODES = 6
MOST_BUCKLING = 2  # in each load case that is drawn


@dataclass(frozen=True)
class Shot:
    """A field of a load case, or a mode or buckling shape, or with neither the bare model."""

    field: str = ""
    load_case: str = ""
    shape: str = ""  # its key in the fields
    scale: float | None = 0.0  # of the deformation; None chooses one
    edges: bool = False
    by_part: bool = False
    see_through: bool = False
    section: CutAway | None = None
    hidden: frozenset[int] = frozenset()
    symbols: tuple[Symbol, ...] = ()
    pins: tuple[Pin, ...] = ()
    facing: Vector | None = None  # a place to keep in sight
    close_up: Vector | None = None
    title: str = ""
    width: int = 1500

    @property
    def is_to_scale(self) -> bool:
        """A shape or a mechanism has no size of its own."""
        return not self.shape and self.field != "mechanism"


def layer_of(shot: Shot, results: Results, size: float, show: Display) -> Layer | None:
    if shot.shape:
        return shape_layer(results, shot.shape, size, show)
    return field_layer(results, shot.load_case, shot.field, show) if shot.field else None


def scale_of(shot: Shot, layer: Layer | None, size: float) -> float:
    if shot.scale is not None:
        return shot.scale
    return layer.magnification(size) if layer and shot.is_to_scale else 1.0


def model_shot(case: Case, fields: Fields, load_case: str | None, show: Display) -> Shot:
    """The model with its supports, and the loads of one load case."""
    nodes = fields.skeleton.nodes if fields.skeleton and len(fields.skeleton.nodes) <= MOST_NAMED_NODES else {}
    return Shot(
        symbols=tuple(symbols_of(case, fields, load_case, show)),
        pins=tuple(Pin((x, y, z), name, "node") for name, (x, y, z) in nodes.items()),
    )


def connections_shot(connections: list[Connection], fields: Fields) -> Shot:
    """Each with its number in the table."""
    symbols = (
        Symbol("gap" if each.gap > 0 else "overlap" if each.gap else "touching", str(number), np.array(each.at), drawn)
        for number, (each, drawn) in enumerate(zip(connections, fields.connections, strict=True), start=1)
    )
    return Shot(symbols=tuple(symbols), see_through=True)


def welds_shot(results: Results, fields: Fields, show: Display) -> Shot:
    """Each seam with its number in the table, and its leg."""
    symbols, every = [], np.array([path[np.linspace(0, len(path) - 1, 24, dtype=int), 0] for path in fields.seams])
    for _, _, seam, leg in worst_seams(results):
        path, role = fields.seams[seam.number - 1], "load" if leg < (seam.required_leg.value or 0) else "support"
        # Its label points at the place that is clearest of the other seams.
        others = np.delete(every, seam.number - 1, axis=0).reshape(-1, 3)
        anchor = path[scipy.spatial.KDTree(others).query(path[:, 0])[0].argmax(), 0]
        symbols.append(Symbol(role, f"{seam.number}: {show.measure(leg, 'mm')}", anchor, lines=path))
    return Shot(symbols=tuple(symbols), see_through=True)


def drawn_load_cases(results: Results) -> list[str]:
    return by_severity(results)[:MOST_DRAWN]


def showing_every_load(case: Case, first: Sequence[str]) -> list[str]:
    """These load cases, and after them each that has a load which none before it has."""
    names = list(first)
    for name in case.load_cases:
        shown = {load.key for each in names for load in case.loads_in(each)}
        if len(names) < MOST_MODELS and any(load.key not in shown for load in case.loads_in(name)):
            names.append(name)
    return names


def report_shots(case: Case, results: Results) -> dict[tuple[str, str], Shot]:
    """By what each shows, and its load case or shape."""
    assert results.fields is not None
    show, drawn = Display.of(results), drawn_load_cases(results)
    modelled = showing_every_load(case, drawn) or [""]
    shots = {("model", name): model_shot(case, results.fields, name, show) for name in modelled}
    critical = results.load_cases[drawn[0]].safety_factor.at if drawn else None
    beams = {results.fields.part_names[part] for part in np.unique(results.fields.lines[:, 2])}
    factors = {name: results.load_cases[name].safety_factor for name in drawn}
    close_ups = {name: factor.at for name, factor in factors.items() if factor.part not in beams}
    if not results.fields.is_beams:
        close_up = close_ups.get(drawn[0]) if drawn else None
        shots["mesh", ""] = Shot(edges=True, by_part=True, facing=critical, close_up=close_up)
    if results.fields.connections:
        shots["connections", ""] = connections_shot(results.connections, results.fields)
    if results.fields.seams:
        shots["welds", ""] = welds_shot(results, results.fields, show)
    for name in drawn:
        result = results.load_cases[name]
        shot = Shot(load_case=name, facing=result.safety_factor.at, close_up=close_ups.get(name))
        shots["von_mises", name] = replace(shot, field="von_mises")
        shots["displacement", name] = replace(shot, field="displacement", scale=None, close_up=None)
        shots["safety_factor", name] = replace(shot, field="safety_factor")
        if collapse := result.collapse_factor:
            shots["mechanism", name] = Shot("mechanism", name, scale=None, facing=collapse.at)
        for field in {"contact_pressure", "contact_opening"} & {*fields_in(results.fields, name)}:
            shots[field, name] = Shot(field, name)
    moving = [number for number, mode in enumerate(results.modes, start=1) if mode.value]
    keys = [f"mode/{number}" for number in moving[:MOST_MODES]]
    keys += [f"{name}/buckling/{number + 1}" for name in drawn for number in range(MOST_BUCKLING)]
    known = shapes_in(results, show)
    return shots | {("shape", key): Shot(shape=key, scale=None, width=750) for key in keys if key in known}
