"""Every load is drawn with its direction, where it can be seen."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import get_args

import numpy as np
import pytest
from pytest import approx

import fea
from fea.case import loads
from fea.families import preview_of
from fea.progress import Progress
from fea.report import patches, web_view
from fea.report.arrows import place_symbols
from fea.report.camera import Viewpoints
from fea.report.display import Display
from fea.report.shots import report_shots
from fea.report.surface import surface_of
from fea.report.symbols import symbols_of, upwards
from tests.solid.models import case_of, entry, parts, shaft

CASES = Path(__file__).parents[2] / "cases"
X, Y, Z = np.eye(3)
GRAVITY = entry("gravity", acceleration=[0, 0, -9810])
# On a shaft of 60 mm along x: each load, the way of its arrows, and that of its double arrows.
ON_SHAFT = {
    "across": (entry("force", "seat", force=[0, 0, -9]), -Z, None),
    "from_below": (entry("force", "seat", force=[0, 0, 9]), Z, None),
    "along": (entry("force", "seat", force=[9, 0, 0]), X, None),
    "pulling": (entry("force", "end", force=[9, 0, 0]), X, None),
    "bearing": (entry("bearing", "seat", force=[0, -9, 0]), -Y, None),
    "moment": (entry("moment", "seat", moment=[-9, 0, 0]), None, -X),
    "remote": (entry("remote", "seat", force=[0, 9, 0], at=[70, 0, 0]), Y, None),
    "unbalance": (entry("unbalance", "seat", unbalance="1 g*m", axis="x", speed="-900 rpm"), Y, -X),
    "gravity": (GRAVITY, -Z, None),
    "centrifugal": (entry("centrifugal", speed="900 rpm", axis="x"), None, X),
}
OTHERS = {"pressure", "liquid", "mass", "thermal", "key", "distributed"}


def drawn(case, load_case="default", fields=None):
    """The loads as the usual view has them."""
    fields = fields or preview_of(case, Progress())[0].fields
    viewpoints = Viewpoints(fields, surface_of(fields), upwards(case))
    symbols = symbols_of(case, fields, load_case, Display())
    return [each for each in place_symbols(symbols, viewpoints, viewpoints.usual()[2]) if each.symbol.role == "load"]


@cache
def loaded_shaft():
    acting = [load | {"cases": [name]} for name, (load, *_) in ON_SHAFT.items()]
    acting += [entry("mass", "seat", mass="3 kg", case="carried"), GRAVITY | {"cases": ["carried"]}]
    acting += [entry("thermal", change="40 K * x / 200 mm", case="warm")]
    acting += [entry("pressure", "seat", pressure="-2 MPa", case="sucked")]
    case = case_of(shaft((60, 40), (60, 160, {"name": "seat"})), [entry("fixed", "start")], acting)
    return case, preview_of(case, Progress())[0].fields


def on_shaft(name):
    case, fields = loaded_shaft()
    return drawn(case, name, fields)


def is_off_the_shaft(arrow):
    return all(np.hypot(*at[1:]) > 29 or not 0 < at[0] < 200 for at in map(arrow.at, (0.15, 0.5, 0.85)))


def test_these_tests_cover_every_type_of_load():
    types = {kind.model_fields["type"].default for kind in get_args(get_args(loads.Load)[0])}
    assert types == {load["type"] for load, *_ in ON_SHAFT.values()} | OTHERS


@pytest.mark.parametrize("name", ON_SHAFT)
def test_no_arrow_is_buried_in_a_shaft(name):
    (placed,), (_, *ways) = on_shaft(name), ON_SHAFT[name]
    for is_double, way in enumerate(ways):
        arrows = [each for each in placed.arrows if each.is_double == is_double]
        assert any(each.is_seen for each in arrows) == (way is not None)
        assert all(each.way == approx(way) and is_off_the_shaft(each) for each in arrows)
    assert not placed.is_hidden


def test_a_moment_on_a_wide_hub_is_drawn_outside_it():
    (placed,) = drawn(fea.load_case(CASES / "pressed_hub.toml"))
    (arrow,) = placed.arrows
    assert arrow.is_seen and arrow.way == approx(X) and np.hypot(*arrow.tail[1:]) > 30


def test_a_force_across_a_shaft_lands_on_top_of_the_middle_of_its_seat():
    assert on_shaft("across")[0].symbol.arrows[0][0] == approx([120, 0, 30], abs=1.5)


def test_a_mass_has_its_weight_a_change_of_temperature_its_range_and_suction_pulls():
    (weight,) = on_shaft("carried")[0].arrows
    assert weight.way == approx(-Z) and is_off_the_shaft(weight)
    assert on_shaft("warm")[0].symbol.label == "ΔT = 0 to 40 K"
    (sucked,) = on_shaft("sucked")
    assert not sucked.is_hidden and len(sucked.arrows) > 12
    assert all(each.way[1:] @ each.tail[1:] > 27 and is_off_the_shaft(each) for each in sucked.arrows)


def vessel(*acting, bore=180):
    """Closed, from z = 10 to 290 inside."""
    inside = {"shape": "cylinder", "from": [0, 0, 10], "to": [0, 0, 290], "diameter": bore}
    body = {"name": "v", "shape": "cylinder", "from": [0, 0, 0], "to": [0, 0, 300], "diameter": bore + 20}
    region = {"cylinder": {"start": [0, 0, 5], "end": [0, 0, 295], "diameter": bore + 2}}
    return case_of(parts(body | {"cut": [inside]}), [entry("fixed", "v_start")], acting, regions={"inside": region})


@pytest.mark.parametrize("bore", [180, 16])
def test_a_pressure_inside_a_vessel_is_seen_through_it_and_no_arrow_crosses_the_bore(bore):
    (placed,) = drawn(vessel(entry("pressure", "inside", pressure="1 MPa"), bore=bore))
    assert placed.is_hidden and len(placed.arrows) > 12
    assert all(each.way @ (each.tail - [0, 0, 150]) > 0 for each in placed.arrows)


@pytest.mark.parametrize("level", [180, 400])
def test_a_liquid_has_its_level_and_arrows_that_grow_with_depth(level):
    placed = drawn(vessel(entry("liquid", "inside", density="1000 kg/m^3", level=level), GRAVITY))[0]
    symbol, top = placed.symbol, min(level, 290)
    assert placed.is_hidden and f"level z = {level} mm" in symbol.label
    assert symbol.lines[..., 2] == approx(level)
    assert np.linalg.norm(np.diff(symbol.lines, axis=1), axis=2).sum() == approx(180 * np.pi, rel=0.03)
    wet = np.pi * (180 * (top - 10) + 90**2 * (1 + (level > 290)))
    assert patches.areas(symbol.triangles).sum() == approx(wet, rel=0.04)
    depths = np.array([level - at[2] for at, _ in symbol.arrows])
    assert depths.min() > 0 and symbol.sizes == approx(depths / depths.max())
    assert all(way @ (at - [0, 0, 150]) > 0 for at, way in symbol.arrows)


def test_a_liquid_s_surface_is_square_to_a_gravity_that_leans():
    leaning = entry("gravity", acceleration=[3000, 0, -9810])
    lines = drawn(vessel(entry("liquid", "inside", density="1000 kg/m^3", level=150), leaning))[0].symbol.lines
    assert lines[..., 2] == approx(150 + lines[..., 0] * 3000 / 9810, abs=0.5)


@pytest.mark.slow
def test_a_liquid_presses_outwards_on_a_tank_of_sheets_in_the_3d_view_too():
    case = fea.load_case(CASES / "tank.toml")
    results = fea.run(case, quick=True)
    placed = drawn(case, fields=results.fields)[0]
    assert placed.is_hidden and all(way[:2] @ at[:2] > 0 and way[2] < 0.1 for at, way in placed.symbol.arrows)
    data = web_view.view_data(results, Z, Display(), lambda name: symbols_of(case, results.fields, name, Display()))
    assert data["states"][0]["seeThrough"] and data["states"][0]["loads"]


@pytest.mark.slow
def test_a_key_shows_its_force_and_its_torque():
    (key,) = (each for each in drawn(fea.load_case(CASES / "keyed_shaft.toml")) if each.symbol.label.startswith("key"))
    assert sorted(each.is_double for each in key.arrows if each.is_seen) == [False, True]


def beam(*acting):
    frame = {"type": "frame", "nodes": {"A": [0, 0, 0], "B": [500, 0, 0], "C": [1000, 0, 0]}}
    frame["members"] = [{"name": "bar", "from": "A", "to": "C", "section": "bar"}]
    return case_of(frame, [entry("fixed", "A")], acting, sections={"bar": {"shape": "round", "diameter": 60}})


def test_arrows_along_a_member_stand_clear_of_it_and_of_each_other():
    along, down = entry("force", "B", force=[9, 0, 0]), entry("force", "C", force=[0, 0, -9])
    spread = entry("distributed", "bar", force_per_length=[0, 0, "-1 N/mm * x / 1 m"])
    placed = drawn(beam(along, down, down, spread))
    assert all(np.hypot(*arrow.at(share)[1:]) > 29 for each in placed for arrow in each.arrows for share in (0.2, 0.85))
    first, second = (each.arrows[0] for each in placed[1:3])
    assert np.linalg.norm(first.tail - second.tail) > first.length
    places = np.array([at[0] for at, _ in placed[3].symbol.arrows])
    assert placed[3].symbol.sizes == approx(places / places.max())


def test_the_report_draws_a_load_that_only_a_mild_load_case_has():
    case = beam(*(entry("force", "C", force=[0, 0, -9 * number], case=f"c{number}") for number in range(1, 6)))
    case = replace(case, combinations={"twice": {"c1": 2}})
    shots = report_shots(case, fea.run(case))
    assert {name for what, name in shots if what == "model"} == {f"c{number}" for number in range(1, 6)}
