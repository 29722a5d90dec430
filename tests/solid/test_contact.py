"""Contact against statics, Lamé, Hertz and CalculiX."""

import math

import numpy as np
import pytest
from pytest import approx

import fea
from benchmarks.verification import joints
from benchmarks.verification.answers import Run
from fea.errors import AnalysisError, InputError
from fea.peers.crosscheck import crosscheck, export
from fea.progress import Progress
from fea.report.display import Display
from fea.report.page import report_html
from fea.steps import contact
from tests.solid.models import YOUNG, bar, box, case_of, entry, parts, quick

STACK = parts(box("low", [0, 0, 0], [40, 20, 10]), box("high", [0, 0, 10], [40, 20, 20]))
TOUCH = {"name": "seam", "type": "contact", "between": ["high", "low"]}
RUNS = {each.run.name: each.run for each in joints.KNOWN}


def block(force, height=10, friction=0.3, **tables):
    floor = entry("contact", "b_bottom", name="floor", friction=friction)
    geometry = parts(box("b", [0, 0, 0], [40, 20, height]))
    return case_of(geometry, [floor], [entry("force", "b_top", force=force)], size=10, **tables)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["press_fit bore=12, hub=60", "hertz_cylinder", "hertz_sphere", "slipping_block"])
def test_the_band_holds_the_known_answer(name):
    results = fea.run(fea.load_case(RUNS[name].path, RUNS[name].parameters))
    for known in (each for each in joints.KNOWN if each.run.name == name):
        found = known.reading.read(results)
        assert found.low <= known.expected <= found.high, known.reading.label


@pytest.mark.parametrize("wedge", joints.PUBLISHED, ids=lambda each: each.run.settings)
def test_a_wedge_slides_as_far_as_published(wedge):
    results = fea.run(fea.load_case(wedge.run.path, wedge.run.parameters), quick=True)
    assert wedge.reading.read(results).value == approx(wedge.published, rel=0.002)


def test_unlike_meshes_pass_an_even_pressure_and_close_a_gap():
    geometry = parts(box("low", [0, 0, 0], [40, 20, 7]), box("high", [0, 0, 7.2], [40, 20, 20]))
    supports, loads = [entry("contact", "low_bottom")], [entry("pressure", "high_top", pressure="10 MPa")]
    results = quick(geometry, supports, loads, joint=[TOUCH], probes={"top": [20, 10, 20]}, size=9)
    result = results.load_cases["default"]
    assert result.probes["top"].displacement[2] + 0.2 == approx(-10 * 19.8 / YOUNG, rel=0.005)
    assert result.max_von_mises.value == approx(10, rel=0.01)
    assert (result.joints["seam"].force[2], result.joints["seam"].area.value) == approx((8000, 800), rel=1e-3)
    assert results.connections == [] and "idle_motion" in [each.code for each in results.cautions]


def test_a_floor_only_pushes():
    """A load outside the middle third presses a rigid block onto three times its distance from the edge."""
    floor, load = entry("contact", "b_bottom"), entry("remote", "b_top", force=[0, 0, -1000], at=[32, 10, 60])
    results = quick(parts(box("b", [0, 0, 0], [40, 20, 60])), [floor], [load], cuts={"c": ([20, 10, 1], "z")}, size=5)
    result = results.load_cases["default"]
    assert result.joints["b_bottom"].area.value == approx(3 * 8 * 20, rel=0.15)
    assert result.reactions["b_bottom"].moment[1] == approx(-12_000, rel=1e-3)
    assert result.cuts["c"].force == approx([0, 0, -1000], abs=2)


def test_parts_that_warm_between_walls_press_on_them():
    supports = [entry("contact", "low_bottom"), entry("contact", "high_top")]
    results = quick(STACK, supports, [entry("thermal", change="50 K")], joint=[TOUCH], size=10)
    assert results.load_cases["default"].joints["seam"].mean_pressure.value == approx(YOUNG * 12e-6 * 50, rel=1e-3)


@pytest.mark.parametrize(
    ("force", "height", "words"),
    [
        ([330, 0, -1000], 10, 'along x. It slips in "floor", where friction holds 91 %'),
        ([250, 0, -1000], 100, 'It tips, and lifts off "floor"'),
        ([0, 0, 10], 10, 'It comes apart from "floor"'),
    ],
)
def test_a_load_that_nothing_holds_fails_and_says_how(force, height, words):
    case = block(force, height, language="es")
    results = fea.run(case)
    assert (results.verdict, results.load_cases) == ("fail", {})
    assert words in results.checks[0].detail
    assert "Las cargas" in Display("es").sentence(results.checks[0].detail)
    assert "Equilibrio en predeterminado" in report_html(case, results, dict)[0]


def standing(geometry, support, push, **tables):
    loads = [entry("gravity", acceleration=[0, 0, "-10 m/s^2"]), *push]
    return case_of(geometry, [support], loads, size=40, analysis={"required_safety_factor": 1.5}, **tables)


@pytest.mark.parametrize("friction", [0.3, 0.9])
def test_a_block_tips_when_the_push_outweighs_it_and_its_payload(friction):
    push = [entry("force", "b_top", force=[40, 0, 0]), entry("mass", "b_top", mass="4.3 kg", at=[30, 50, 250])]
    case = standing(
        parts(box("b", [0, 0, 0], [100, 100, 200])),
        entry("contact", "b_bottom", friction=friction),
        push,
        language="es",
    )
    results = fea.run(case, quick=True)
    factor = results.load_cases["default"].joints["b_bottom"].tipping_factor.value
    assert factor == approx((157 * 50 + 43 * 70) / (40 * 200), rel=1e-4)
    assert "Vuelco sobre b_bottom" in report_html(case, results, dict)[0]


@pytest.mark.slow
def test_the_upper_of_two_blocks_tips_first_and_fails():
    stack = parts(box("low", [0, 0, 0], [200, 100, 40]), box("high", [70, 20, 40], [130, 80, 240]))
    push = [entry("force", "high_top", force=[7, 0, 0])]
    results = fea.run(
        standing(stack, entry("contact", "low_bottom", friction=0.5), push, joint=[TOUCH | {"friction": 0.5}])
    )
    joints = results.load_cases["default"].joints
    assert joints["seam"].tipping_factor.value == approx(56.52 * 30 / (7 * 200), rel=1e-4)
    assert joints["low_bottom"].tipping_factor is None
    assert [each.name for each in results.checks if each.outcome == "fail"] == ["Tipping off seam in default"]


def test_a_pull_that_lifts_a_sled_lessens_its_friction_as_it_grows():
    floor, pull = entry("contact", "b_bottom", friction=0.4), [entry("force", "b_top", force=[10, 15, 85])]
    results = fea.run(standing(parts(box("b", [0, 0, 0], [200, 200, 50])), floor, pull), quick=True)
    factor = results.load_cases["default"].joints["b_bottom"].slip_factor.value
    assert factor == approx(0.4 * 157 / (math.hypot(10, 15) + 0.4 * 85), rel=0.002)


@pytest.mark.parametrize("push", [64, 100])
def test_a_low_block_that_slides_is_told_so(push):
    floor, pull = entry("contact", "b_bottom", friction=0.4), [entry("force", "b_top", force=[push, 0, 0])]
    check = fea.run(standing(parts(box("b", [0, 0, 0], [200, 200, 50])), floor, pull)).checks[0]
    assert check.outcome == "fail"
    assert f"friction holds {100 * 0.4 * 157 / push:.0f} %" in check.detail


def test_a_block_that_would_both_slide_and_tip_is_said_to_tip_about_its_edge():
    floor, push = entry("contact", "b_bottom", friction=0.2), [entry("force", "b_top", force=[45, 0, 0])]
    detail = fea.run(standing(parts(box("b", [0, 0, 0], [100, 100, 200])), floor, push)).checks[0].detail
    assert "about y through (100, " in detail and ", 0). It tips" in detail


def test_a_press_fit_slips_at_the_torque_that_lame_s_pressure_holds():
    shaft = {"name": "shaft", "shape": "cylinder", "from": [0, 0, 0], "to": [10, 0, 0], "diameter": 30.02}
    hub = {"name": "hub", "shape": "tube", "from": [0, 0, 0], "to": [10, 0, 0], "diameter": 60, "bore": 30}
    held = [entry("bearing", "shaft_start", axial=True, tilt=True), entry("drive", "shaft_start")]
    fit = {"name": "fit", "type": "contact", "between": ["hub", "shaft"], "friction": 0.15}
    results = quick(parts(shaft, hub), held, [entry("moment", "hub_side", moment=[5e4, 0, 0])], joint=[fit], size=10)
    holds = 0.15 * YOUNG * 0.02 / 30 * 0.375 * math.pi * 30 * 10 * 15
    assert results.load_cases["default"].joints["fit"].slip_factor.value == approx(holds / 5e4, rel=0.01)


def test_a_locking_taper_has_the_pressure_that_statics_gives():
    cone = {"shape": "cylinder", "from": [0, 0, 0], "to": [0, 0, 40], "diameter": 28, "end_diameter": 32}
    hub = {"name": "hub", "shape": "cylinder", "from": [0, 0, 0], "to": [0, 0, 40], "diameter": 60, "cut": [cone]}
    seat = {"name": "seat", "type": "contact", "between": ["cone", "hub"], "friction": 0.2}
    push = [entry("force", "cone_end", force=[0, 0, -20e3])]
    results = quick(parts(cone | {"name": "cone"}, hub), [entry("fixed", "hub_side")], push, joint=[seat], size=14)
    pressure = results.load_cases["default"].joints["seat"].mean_pressure.value
    assert pressure == approx(20e3 / (math.pi * 30 * 40 * (0.05 + 0.2)), rel=0.02)


def test_modes_and_buckling_use_the_loaded_contact():
    """A column that friction holds to the floor is a cantilever, by Euler and by Bernoulli."""
    floor, push = entry("contact", "bar_left", friction=0.5), entry("force", "bar_right", force=[-1000, 0, 0])
    results = quick(bar(300), [floor], [push], analysis={"modes": 1, "buckling": 1}, size=10)
    stiffness = YOUNG * 10**4 / 12
    assert results.load_cases["default"].buckling[0].value == approx(math.pi**2 * stiffness / 600**2 / 1000, rel=0.02)
    assert results.modes[0].value == approx(3.516 / math.tau * np.sqrt(stiffness / 7.85e-7 / 300**4), rel=0.02)
    assert {"modes_in_contact", "buckling_in_contact"} <= {each.code for each in results.cautions}


def test_a_solve_that_does_not_settle_names_its_joint(monkeypatch):
    monkeypatch.setattr(contact, "MOST_STEPS", 2)
    with pytest.raises(AnalysisError, match='contact of "floor" does not settle'):
        fea.run(block([280, 0, -1000]), quick=True)


@pytest.mark.parametrize(
    ("joint", "words"),
    [
        (TOUCH | {"between": ["high", "lo"]}, "there is no part 'lo'"),
        (TOUCH | {"between": ["high"]}, "between two parts"),
        (TOUCH | {"interference": 0.04}, "it is for round faces"),
        (TOUCH | {"friction": -0.1}, "friction"),
    ],
)
def test_a_bad_contact_is_refused(joint, words):
    with pytest.raises(InputError, match=words):
        quick(STACK, [entry("fixed", "low_bottom")], joint=[joint], size=10)


def test_what_would_add_load_cases_or_drop_the_contact_is_refused(tmp_path):
    cycle = {"name": "f", "method": "fe_fatigue", "between": ["default"], "endurance_limit": "100 MPa"}
    with pytest.raises(InputError, match="with contact, one load case"):
        block([0, 0, -1000], hand=[cycle])
    with pytest.raises(InputError, match="only fea crosscheck --with calculix"):
        export(block([0, 0, -1000]), tmp_path / "deck.inp", Progress())


@pytest.mark.slow
def test_calculix_agrees_on_a_block_that_partly_slips():
    comparison = crosscheck(block([200, 0, -1000]), "calculix", Progress())
    assert comparison.agrees, comparison


@pytest.mark.slow
def test_calculix_agrees_on_a_pin_with_play():
    """On so coarse a mesh its gap is too rough for the peak stress, which the verification compares on a finer one."""
    displacement, energy, _ = joints.against_calculix(Run("pin_in_lug", {"size": 10}, "joints"))
    assert displacement.agrees and energy.agrees, (displacement, energy)
