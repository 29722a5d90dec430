"""A verdict names what it leaves out, and where the model may not be the machine."""

import math
from pathlib import Path

import pytest
from pytest import approx

import fea
from fea.report import tables
from fea.report.display import Display
from fea.results import store
from fea.study.notes import basis_notes
from fea.study.row import row_of
from tests.solid.models import CLAMP, bar, box, entry, held_loosely, parts, quick, shaft

INPUTS = Path(__file__).parents[1] / "inputs"
PUSH = entry("force", "bar_right", force=[0, 0, -100])


def codes(results):
    assert [each.text for each in results.cautions] == results.warnings
    assert all(Display("es").caution(each) != each.text for each in results.cautions)
    return {each.code for each in results.cautions}


def modes(results):
    assert all(" the " not in Display("es").sentence(each.reason) for each in results.not_checked)
    return {each.mode for each in results.not_checked}


def beam(supports, loads, **tables):
    frame = {"type": "frame", "nodes": {"A": [0, 0, 0], "B": [400, 0, 0], "C": [1000, 0, 0]}}
    frame["members"] = [{"from": "A", "to": "C", "section": "bar"}]
    return quick(frame, supports, loads, sections={"bar": {"shape": "round", "diameter": 30}}, **tables)


def test_a_clamped_bar_leaves_nothing_out():
    results = quick(bar(), [CLAMP], [PUSH])
    assert (modes(results), codes(results)) == (set(), {"structural_stress"})
    assert tables.unjudged_modes(results.not_checked, Display()) == ""


def test_a_shaft_on_bearings_names_fatigue_and_resonance_beside_its_verdict():
    results = quick(shaft((20, 60)), held_loosely("start"), [entry("force", "end", force=[0, 0, -100])])
    assert modes(results) == {"fatigue", "resonance"}
    assert tables.unjudged_modes(results.not_checked, Display()) == "Not checked: fatigue, resonance."
    assert tables.unjudged_modes(results.not_checked, Display("es")) == "Sin comprobar: fatiga, resonancia."


def test_the_verdict_names_the_check_that_failed_and_an_unbalance_is_not_steady():
    results = fea.run(fea.load_case(INPUTS / "stand.toml"))
    assert tables.verdict_reason(results, Display()) == "It fails: Frequency margin to running speed."
    slower = fea.run(fea.load_case(INPUTS / "stand.toml", {"speed": "1000 rpm"}))
    assert {"fatigue", "welds"} <= modes(slower) and "resonance" not in modes(slower)
    times = 1 / (1 - (1000 / 60 / slower.modes[0].value) ** 2)
    assert times == approx(3.2, abs=0.1)
    assert any(each.code == "amplified_force" and f"{times:.2g} times" in each.text for each in slower.cautions)


def test_a_force_on_a_machine_with_a_speed_and_no_modes_is_called_steady():
    results = beam([entry("fixed", "A")], [entry("force", "C", force=[0, 0, -9])], parameters={"speed": "900 rpm"})
    assert "steady_force" in codes(results) and modes(results) == {"fatigue", "resonance"}


def test_a_wall_that_pulls_and_clamped_bolt_holes_are_named():
    results = fea.run(fea.load_case(INPUTS / "bracket_roller_wall.toml"), quick=True)
    assert {"sliding_pulls", "fixed_hole"} <= codes(results)
    assert modes(results) == {"contact", "bolts"}


@pytest.mark.parametrize(
    ("force", "symmetry", "pulls"), [(-1000, False, False), (1000, False, True), (1000, True, False)]
)
def test_a_sliding_floor_is_warned_of_only_where_it_pulls(force, symmetry, pulls):
    floor = entry("sliding", "bar_left", symmetry=symmetry)
    guides = [entry("sliding", side, symmetry=True) for side in ("bar_front", "bar_bottom")]
    results = quick(bar(20), [floor, *guides], [entry("force", "bar_right", force=[force, 0, 0])])
    assert [each.text.count("1000 N") for each in results.cautions if each.code == "sliding_pulls"] == [1] * pulls


@pytest.mark.parametrize("normal", ["z", "-z"])
@pytest.mark.parametrize(("at", "pulls"), [("C", True), ("B", False)])
def test_a_frame_s_foot_that_would_lift_is_named(normal, at, pulls):
    """An overhung load lifts the far foot."""
    supports = [entry("sliding", "A", normal=normal), entry("displacement", "B", x=0, y=0, z=0, rx=0, rz=0)]
    loads = [entry("force", at, force=[0, 0, -400]), entry("gravity", acceleration=[0, 0, -1])]
    results = beam(supports, loads)
    assert [each.text.count("600 N") for each in results.cautions if each.code == "sliding_pulls"] == [1] * pulls
    assert ("load_on_support" in codes(results)) != pulls


def test_a_body_whose_whole_skin_is_clamped_does_not_pass():
    everything = entry("fixed", [f"bar_{side}" for side in ("left", "right", "top", "bottom", "front", "back")])
    results = quick(bar(), [everything], [PUSH])
    assert {"whole_skin_held", "load_on_support"} <= codes(results)
    assert results.checks[0].outcome == "inconclusive" and "A support takes them first" in results.checks[0].detail


def test_a_pin_that_is_bonded_into_its_hole_is_named():
    pin = {"shape": "cylinder", "from": [80, -9, 0], "to": [80, 9, 0], "diameter": 8}
    body = parts(box("bar", [0, -5, -10], [100, 5, 10], cut=[pin]), pin | {"name": "pin"})
    results = quick(body, [CLAMP], [entry("force", ["pin_start", "pin_end"], force=[900, 0, 0])])
    assert "bonded_pin" in codes(results) and modes(results) == {"contact", "welds"}
    assert "bonded_pin" not in codes(
        quick(
            parts(box("bar", [0, 0, 0], [9, 9, 9]), box("b", [9, 0, 0], [20, 9, 9])),
            [CLAMP],
            [entry("force", "b_right", force=[9, 0, 0])],
        )
    )


@pytest.mark.parametrize(
    ("body", "strength"),
    [(bar(300, 200, 16), 355), (bar(300, 60, 20), 345), (bar(300, 120, 120), 295), (shaft((30, 90), (70, 120)), 325)],
)
def test_a_solid_has_the_strength_of_its_stock(body, strength):
    """EN 10025-2, table 7: S355 has 355 MPa up to 16 mm, 345 to 40, 325 from 63 to 80, and 295 from 100 to 150."""
    ends = ("start", "end") if body["type"] == "shaft" else ("bar_left", "bar_right")
    results = quick(body | {"material": "S355"}, [entry("fixed", ends[0])], [entry("force", ends[1], force=[9, 0, 0])])
    assert [part.strength for part in results.load_cases["default"].parts.values()] == [strength]
    assert ("thick_stock" in codes(results)) == (strength < 355)


@pytest.mark.parametrize(("stress", "warned"), [(50, False), (150, True)])
def test_tempered_aluminium_that_a_weld_would_fail_is_named(stress, warned):
    load = entry("force", "end", force=[stress * math.pi * 100, 0, 0])
    results = quick(shaft((20, 30), material="6061-T6"), held_loosely("start"), [load])
    assert ("softened_if_welded" in codes(results)) == warned


def test_results_that_were_stored_without_codes_open():
    results = store.read(Path(__file__).parents[1] / "cli" / "format_1", fields=False)
    assert results.warnings and [(each.code, each.text) for each in results.cautions] == [
        ("other", each) for each in results.warnings
    ]
    assert results.not_checked == []


def test_a_sweep_or_a_sizing_names_what_its_verdicts_leave_out():
    case = fea.load_case(INPUTS / "stand.toml")
    assert basis_notes([row_of(case, fea.run(case))], Display()) == ["Not checked: fatigue, welds, parent metal."]


def test_a_mode_that_is_judged_in_part_names_what_is_left():
    """The stand sways at 1,220 rpm, below its speed."""
    case = fea.load_case(Path(__file__).parents[2] / "cases" / "stand_unbalanced.toml", {"speed": "1450 rpm"})
    results = fea.run(case)
    assert "resonance" in modes(results)
    assert "resonance on the way to speed" in tables.unjudged_modes(results.not_checked, Display())
    assert "resonancia durante el arranque" in tables.unjudged_modes(results.not_checked, Display("es"))
