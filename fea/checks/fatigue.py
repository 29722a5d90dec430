"""Fatigue from the FE stresses, over a cycle between two load cases or one turn of a shaft.

The smooth surface is judged by `fatigue` on von Mises stresses. Along a singular edge there is no finite peak, so the
range of the structural stress is judged by `weld_fatigue`. The bands of the stresses carry over to each factor.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fea.arrays import Floats, Ints
from fea.case.hand import Hand
from fea.case.model import Case
from fea.case.problems import Problem, parse_key, problems_in, suggestion
from fea.cautions.cures import CURES
from fea.checks.findings import judge
from fea.checks.turning import opposite_points, opposite_spots
from fea.checks.working import record
from fea.fem.calibration import IDLE_EDGE
from fea.fem.revolving import amplitude, swings
from fea.fem.tensors import as_tensors, von_mises
from fea.hand.calculation import Calculation
from fea.hand.inputs import BadInput, Given, completed
from fea.hand.method import Method, wording
from fea.hand.scope import Scope
from fea.hand.topics.fatigue import FATIGUE
from fea.hand.topics.weld_fatigue import WELD_FATIGUE
from fea.results.fields import Fields, HotSpots
from fea.results.hand import HandResult
from fea.results.model import Results
from fea.results.quantity import finite
from fea.solid.revolution import SpinAxis
from fea.solid.turning import turn_names
from fea.words import place


@dataclass(frozen=True)
class _Places:
    """The stresses that a method takes, at each place, and the half-width of each one's band."""

    points: Floats
    parts: Ints
    stresses: Mapping[str, Floats]
    errors: Mapping[str, Floats] | None
    sizes: Mapping[str, Floats] = field(default_factory=dict)


def refuse_unfit_parts(case: Case, names: tuple[str, ...]) -> None:
    """Raises InputError, before any solve, for a fatigue entry that the parts' names or materials rule out."""
    for entry in (each for each in case.hand if each.is_fe_fatigue):
        try:
            parts = chosen_parts(entry, names)
            trial = dict.fromkeys(("alternating_stress", "mean_stress"), Given(1.0, "fe"))
            for name in (names[part] for part in parts):
                _worked(FATIGUE, _strengths(case, entry, name) | trial, name)
        except Problem as problem:
            raise case.source.error(list(problems_in(problem, parse_key(entry.key)))) from None


def fatigue_from_fe(case: Case, entry: Hand, results: Results) -> list[HandResult]:
    """One result for the smooth surface, and one for the singular edges if they take part in the cycle."""
    fields = results.fields
    names = entry.between or (entry.rotating or "",)
    if fields is None or any(f"{name}/stress" not in fields.point_data for name in names):
        raise Problem("", "the run kept no stress field for these load cases")
    parts, axis, spots = chosen_parts(entry, fields.part_names), SpinAxis.of(entry), fields.hot_spots
    if f"{turn_names(entry)[0]}/stress" in fields.point_data:
        smooth = _turned_places(fields, parts, (*names, *turn_names(entry)))
        edges = _turned_edges(spots, parts, turn_names(entry)) if spots else None
    else:
        smooth = _smooth_places(fields, parts, names, axis)
        edges = _edge_places(spots, parts, names, axis, fields.part_names) if spots else None
    found = []
    if smooth:
        strengths = {part: _strengths(case, entry, fields.part_names[part]) for part in parts}
        found.append(_judged(case, entry, FATIGUE, smooth, strengths, fields))
        if len({case.material_of(fields.part_names[part]).metal.replace("stainless", "steel") for part in parts}) > 1:
            found = _left_open(found, "one endurance limit cannot suit unlike metals. Give each its own entry")
    greatest = 2 * smooth.stresses["alternating_stress"].max() if smooth else 0.0
    if edges and edges.stresses["stress_range"].max() > IDLE_EDGE * greatest:
        if "weld_class" in entry.given:
            welds = {part: _weld_inputs(case, entry, fields.part_names[part]) for part in parts}
            result = _judged(case, entry, WELD_FATIGUE, edges, welds, fields)
            found.append(
                result.model_copy(update={"name": entry.name + wording(": welds|: soldaduras", case.language)})
            )
        else:
            worst = int(edges.stresses["stress_range"].argmax())
            found = _left_open(
                found,
                f"the stress is singular at {place(edges.points[worst])}, where the structural stress ranges over "
                f"{edges.stresses['stress_range'][worst]:.3g} MPa. {_cure_at(edges.points[worst], spots)}",
            )
    unread = [
        each
        for name in names
        for each in (results.load_cases[name].singular_places if name in results.load_cases else ())
        if each.structural_stress is None and each.cause != "load_rim" and fields.part_names.index(each.part) in parts
    ]
    if unread:
        found = _left_open(found, f"the singular place at {place(unread[0].at)} has no structural stress to judge")
    return found


def _cure_at(point: Floats, spots: HotSpots | None) -> str:
    site = spots.sites[np.linalg.norm(spots.points - point, axis=1).argmin()] if spots and spots.sites else None
    if site in (None, "inside_corner"):
        return "Give a weld_class and cycles, or model the real radius"
    return f"That is {CURES[site].place}. {CURES[site].advice} At a weld, give a weld_class and cycles"


def chosen_parts(entry: Hand, part_names: tuple[str, ...]) -> list[int]:
    for part in entry.parts or ():
        if part not in part_names:
            raise Problem("parts", f'there is no part "{part}": {suggestion(part, part_names, "parts")}')
    return [at for at, part in enumerate(part_names) if not entry.parts or part in entry.parts]


def _left_open(found: list[HandResult], reason: str) -> list[HandResult]:
    """With a place unjudged, the rest may fail the check but cannot pass it."""
    if not found or not (check := found[0].check):
        raise Problem("", reason)
    check = check.model_copy(update={"outcome": "fail" if check.outcome == "fail" else "inconclusive"})
    return [found[0].model_copy(update={"check": check, "warnings": [reason, *found[0].warnings]}), *found[1:]]


def smooth_nodes(fields: Fields, parts: list[int], names: tuple[str, ...]) -> tuple[Ints, Ints]:
    """The points of these parts that are clear of the singular zones of these load cases, and each one's part."""
    owners = np.full(len(fields.points), -1)
    chosen = np.isin(fields.cell_parts, parts)
    owners[fields.cells[chosen]] = fields.cell_parts[chosen, None]
    clear = np.all([fields.point_data[f"{name}/singular_zone"] == 0 for name in names], axis=0)
    nodes = np.flatnonzero((owners >= 0) & clear)
    return nodes, owners[nodes]


def _smooth_places(fields: Fields, parts: list[int], names: tuple[str, ...], axis: SpinAxis | None) -> _Places | None:
    data, (nodes, owners) = fields.point_data, smooth_nodes(fields, parts, names)
    if not len(nodes):
        return None
    stresses = [data[f"{name}/stress"] for name in names]
    errors = [data[key] for name in names if (key := f"{name}/stress_error") in data]
    first, error = stresses[0][nodes], np.sum([each[nodes] for each in errors], axis=0)
    if axis:
        around, weights = opposite_points(fields, axis, nodes, owners)
        across = np.einsum("nk,nkj->nj", weights, stresses[0][around])
        second = axis.turned_stress(across, np.full(len(nodes), np.pi))
        error = error + sum(np.maximum(np.einsum("nk,nk->n", weights, each[around]), 0) for each in errors)
    else:
        second = stresses[1][nodes] if len(stresses) > 1 else np.zeros_like(first)
    halves = {"alternating_stress": von_mises(first - second) / 2, "mean_stress": von_mises(first + second) / 2}
    band = dict.fromkeys(halves, error / 2) if len(errors) == len(names) else None
    return _Places(fields.points[nodes], owners, halves, band)


def _turned_places(fields: Fields, parts: list[int], names: tuple[str, ...]) -> _Places | None:
    """Of parts that are not round. `names` has the load case, and then its `turn_names`."""
    data, (nodes, owners) = fields.point_data, smooth_nodes(fields, parts, names)
    if not len(nodes):
        return None
    whole, cosine, sine = (data[f"{name}/stress"][nodes] for name in names)
    halves, band = {"alternating_stress": amplitude(cosine, sine), "mean_stress": von_mises(whole - cosine)}, None
    if f"{names[0]}/stress_error" in data:
        whole, cosine, sine = (data[f"{name}/stress_error"][nodes] for name in names)
        band = {"alternating_stress": np.hypot(cosine, sine), "mean_stress": whole + cosine}
    return _Places(fields.points[nodes], owners, halves, band)


def _turned_edges(spots: HotSpots, parts: list[int], names: tuple[str, str]) -> _Places | None:
    chosen = np.flatnonzero(np.isin(spots.parts, parts))
    if not len(chosen):
        return None
    changes = [2 * swing for swing in swings(*(spots.stress[name][chosen] for name in names))]
    error = 2 * np.hypot(*(spots.error[name][chosen] for name in names)) if spots.error else None
    return _ranges(spots, chosen, np.array(changes), error)


def _edge_places(
    spots: HotSpots, parts: list[int], names: tuple[str, ...], axis: SpinAxis | None, part_names: tuple[str, ...]
) -> _Places | None:
    chosen = np.flatnonzero(np.isin(spots.parts, parts))
    if not len(chosen):
        return None
    errors = [spots.error[name] for name in names if name in spots.error]
    change, error = spots.stress[names[0]][chosen], sum(each[chosen] for each in errors)
    if axis:
        across, angles = opposite_spots(spots, chosen, axis, part_names)
        shortfall = np.abs(np.sin(angles / 2))  # two points not quite opposite see only this fraction of a sine's range
        change = (change - axis.turned_stress(spots.stress[names[0]][across], -angles)) / shortfall[:, None]
        error = (error + sum(each[across] for each in errors)) / shortfall
    elif len(names) > 1:
        change = change - spots.stress[names[1]][chosen]
    return _ranges(spots, chosen, change[None], np.asarray(error) if len(errors) == len(names) else None)


def _ranges(spots: HotSpots, chosen: Ints, changes: Floats, error: Floats | None) -> _Places:
    """The greatest among several changes of stress at each spot."""
    tensors, directions = as_tensors(changes), spots.directions[chosen]
    traction = np.einsum("knij,nj->kni", tensors, directions)  # on the plane in which a crack from the toe grows
    ranges = {
        "stress_range": np.abs(np.linalg.eigvalsh(tensors)).max(axis=(0, 2)),
        "normal_range": np.abs(np.einsum("kni,ni->kn", traction, directions)).max(axis=0),
        "shear_range": np.linalg.norm(np.cross(traction, directions), axis=2).max(axis=0),
    }
    band = None if error is None else dict.fromkeys(ranges, error)
    return _Places(spots.points[chosen], spots.parts[chosen], ranges, band, {"thickness": spots.walls[chosen]})


def _strengths(case: Case, entry: Hand, part: str) -> dict[str, Given]:
    material = case.material_of(part)
    if material.brittle or material.yield_strength is None:
        raise Problem("parts", f'part "{part}" is brittle, and these criteria are for ductile metals: leave it out')
    given = {name: each for name, each in entry.given.items() if name in FATIGUE.inputs}
    for name in ("yield_strength", "ultimate_strength"):
        if (strength := getattr(material, name)) is not None:
            given[name] = Given(strength, "material")
    return given


def _weld_inputs(case: Case, entry: Hand, part: str) -> dict[str, Given]:
    material = case.material_of(part).beside_weld()
    given = {name: each for name, each in entry.given.items() if name in WELD_FATIGUE.inputs}
    return given | {"metal": Given(material.metal, "material"), "yield_strength": Given(material.strength, "material")}


def _worked(method: Method, given: Mapping[str, Given], part: str) -> Calculation:
    try:
        return Calculation(method, given)
    except BadInput as error:
        raise Problem("", f'part "{part}": {error}') from None


def _judged(
    case: Case, entry: Hand, method: Method, places: _Places, inputs: Mapping[int, Mapping[str, Given]], fields: Fields
) -> HandResult:
    """The method at every place, and its working at the worst."""

    def given(part: int, where: Any, shift: int = 0) -> dict[str, Given]:
        """`shift` is 1 or -1 for an end of the band."""
        errors = places.errors or dict.fromkeys(places.stresses, np.zeros(1))
        stresses = {name: np.maximum(each + shift * errors[name], 0)[where] for name, each in places.stresses.items()}
        sizes = {name: values[where] for name, values in places.sizes.items()}
        return {name: Given(values, "fe") for name, values in (stresses | sizes).items()} | dict(inputs[part])

    def worked(at: int) -> Calculation:
        return _worked(method, given(int(places.parts[at]), at), fields.part_names[places.parts[at]])

    out_of_range: dict[str, None] = {}

    def factors(shift: int) -> Floats:
        found = np.empty(len(places.parts))
        for part in np.unique(places.parts):
            within = places.parts == part
            # This refuses strengths that do not suit the method, and finds any part that is outside its range.
            out_of_range.update(dict.fromkeys(worked(int(within.argmax())).warnings))
            with np.errstate(all="ignore"):
                found[within] = Scope(method, completed(method, given(int(part), within, shift))).value("n")
        return found

    worst = int(factors(0).argmin())
    calculation = worked(worst)
    result = record(case, entry, calculation)
    assert result.check
    band: dict[str, object] = {"outcome": "inconclusive"}
    warnings = list(out_of_range)
    if places.errors is None:
        warnings = [*warnings, "one mesh gives no error band"]
    else:
        low, high = factors(1).min(), factors(-1).min()
        outcome = judge(None if warnings else low, high, result.check.required)
        band = {"low": finite(low), "high": finite(high), "outcome": outcome}
    return result.model_copy(
        update={
            "check": result.check.model_copy(update=band),
            "warnings": warnings,
            "load_case": " – ".join(entry.between or (entry.rotating or "",)),
            "at": tuple(places.points[worst].tolist()),
            "part": fields.part_names[places.parts[worst]],
        }
    )
