"""Bolts and pins that are not drawn, against statics and bar theory."""

import math
import re
import subprocess
import sys

import pytest
from pytest import approx

import fea
from benchmarks.verification import joints
from fea.errors import InputError
from fea.report.page import report_html
from tests.solid.models import box, case_of, entry, parts

BOLT = {"name": "j", "type": "bolt", "on": "holes", "size": "M10", "grade": "8.8"}
CAPACITY = 640 * 58.0  # of class 8.8 on the stress area of an M10, from ISO 898-1
LAP = """
import gmsh

gmsh.initialize()
occ = gmsh.model.occ
plates = [(3, occ.addBox(0, 0, 0, 120, 40, 10)), (3, occ.addBox(80, 0, 10, 120, 40, 10))]
occ.cut(plates, [(3, occ.addCylinder(100, 20, -1, 0, 0, 22, 5.5))])
occ.synchronize()
gmsh.write("lap.step")
"""


def plate(name, low, high, holes, diameter=11):
    cuts = [
        {"name": "holes", "shape": "cylinder", "from": [x, y, low[2]], "to": [x, y, high[2]], "diameter": diameter}
        for x, y in holes
    ]
    return box(name, low, high, cut=cuts)


def cheeks(offset, diameter, gap):
    return parts(
        plate("low", [-50, -15, -8 - gap], [15, 15, -gap], [(0, 0)], diameter),
        plate("tongue", [-15, -15, 0], [50, 15, 10], [(offset, 0)], diameter),
        plate("high", [-50, -15, 10 + gap], [15, 15, 18 + gap], [(0, 0)], diameter),
    )


def three_plates(joint, loads, offset=0.0, diameter=11, gap=0.0, **tables):
    """A tongue between two cheeks, with one fastener in double shear."""
    supports = [entry("fixed", ["low_left", "high_left"])]
    return case_of(cheeks(offset, diameter, gap), supports, loads, joint=[joint], size=12, **tables)


def pull(force, **keys):
    return entry("force", "tongue_right", force=[force, 0, 0], **keys)


def solved(case):
    return fea.run(case, quick=True).load_cases["default"].joints["j"]


def test_a_snug_bolt_in_double_shear_takes_half_on_each_plane():
    bolt = solved(three_plates(BOLT | {"preload": 0}, [pull(6000)])).bolts[0]
    assert bolt.shear.value == approx(3000, rel=0.02)
    assert bolt.safety_factor.value == approx(CAPACITY / (math.sqrt(3) * 3000), rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize("gap", [0, 1])
def test_a_bolt_that_is_weak_as_a_pin_is_named_and_cannot_pass_across_a_gap(gap):
    """Half of 6 kN acts on an arm of gap + 10 / 4, and 8 / 2 if a cheek presses evenly or 8 / 3 if as a triangle."""
    case = three_plates(BOLT | {"preload": 0}, [pull(6000)], gap=gap, analysis={"required_safety_factor": 4})
    results = fea.run(case, quick=True)
    checks = [each.detail for each in results.checks if each.name == "Bending of j" and each.outcome == "inconclusive"]
    named = [each.reason for each in results.not_checked if each.mode == "bolt_bending"]
    assert (len(checks), len(named)) == (gap, 1 - gap)
    low, high = (
        640 / math.hypot(3000 * (gap + 2.5 + arm) * 32 / (math.pi * 10**3), 3**0.5 * 3000 / (math.pi * 25))
        for arm in (8 / 2, 8 / 3)
    )
    assert low <= float(re.search(r"factor of (\d\.\d+)", (checks + named)[0])[1]) <= high


def test_clamped_parts_are_judged_under_the_required_multiple_of_the_loads():
    """A plate is prised off its floor. There is no formula, but twice the loads must read the same by either way."""

    def run(times, required):
        loads = [entry("force", "foot_right", force=[0, 0, 500 * times])]
        loads += [
            {"type": "gravity", "acceleration": [0, 0, f"{1000 * times} m/s^2"]},
            entry("pressure", "foot_top", pressure="1 Pa"),
        ]
        foot, bolt = plate("foot", [-25, -15, 0], [50, 15, 8], [(0, 0)]), BOLT | {"preload": "5 kN", "to_ground": True}
        floor = [entry("contact", "foot_bottom", friction=0.2)]
        analysis = {"required_safety_factor": required}
        return fea.run(case_of(parts(foot), floor, loads, joint=[bolt], size=6, analysis=analysis), quick=True)

    results, doubled = run(1, 2), run(2, 1).load_cases["default"].safety_factor.value
    (check,) = (each for each in results.checks if each.name == "Parts under 2 times the loads in default")
    assert float(re.search(r"factor is (\S+);", check.detail)[1]) == approx(doubled, rel=0.02)
    assert "leakage" in {each.mode for each in results.not_checked}


def test_parts_that_share_a_face_in_their_file_are_not_bonded_by_it(tmp_path):
    """Friction of 0.2 under 5 kN holds 1 kN, so half of that has a slip factor of 2."""
    subprocess.run([sys.executable, "-c", LAP], cwd=tmp_path, check=True)
    joint = BOLT | {"on": ["lower", "upper"], "preload": "5 kN", "friction": 0.2}
    case = case_of(
        {"type": "step", "file": str(tmp_path / "lap.step"), "material": "ASTM A36"},
        [entry("fixed", "root")],
        [entry("force", "tip", force=[500, 0, 0])],
        joint=[joint],
        regions={"root": {"x": 0}, "tip": {"x": 200}}
        | {name: {"face_at": [105.5, 20, z]} for name, z in (("lower", 5), ("upper", 15))},
    )
    assert solved(case).slip_factor.value == approx(2, rel=0.05)


@pytest.mark.parametrize(("load", "slips"), [(3000, False), (9000, True)])
def test_friction_carries_the_shear_until_the_joint_slips(load, slips):
    """30 N·m over 0.2 × 10 mm is 15 kN, which holds 6 kN on two planes."""
    case = three_plates(BOLT | {"torque": "30 N*m", "friction": 0.2}, [pull(load)], language="es")
    results = fea.run(case, quick=True)
    joint = results.load_cases["default"].joints["j"]
    assert joint.preload == approx(15_000)
    assert joint.slip_factor.value == approx(6000 / load, rel=0.06)
    assert (joint.bolts[0].shear.value > 0.9 * (load - 6000) / 2 > 0) if slips else joint.bolts[0].shear.value == 0
    # After it has slipped, the bolt has the preload and all of the shear.
    assert joint.bolts[0].safety_factor.value == approx(2 * math.sqrt((CAPACITY**2 - 15e3**2) / 3) / load, rel=0.05)
    assert "Deslizamiento de j" in report_html(case, results, dict)[0]


@pytest.mark.slow
@pytest.mark.parametrize("load", [26_000, 30_000])
def test_a_preloaded_bolt_shares_its_load_until_the_joint_opens(load):
    known = [each for each in joints.KNOWN if each.run.name == f"preloaded_joint load={load} N"]
    results = fea.run(fea.load_case(known[0].run.path, known[0].run.parameters), quick=True)
    assert [each.reading.read(results).value for each in known] == approx([each.expected for each in known], rel=0.002)
    assert (results.load_cases["default"].joints["joint"].separation_factor.value < 1) == (load == 30_000)


def prised(force, preload):
    geometry, loads = (
        parts(plate("foot", [10, 0, 0], [70, 30, 12], [(25, 15)])),
        [entry("force", "foot_right", force=[0, 0, force])],
    )
    joint, analysis = BOLT | {"preload": preload, "to_ground": True}, {"required_safety_factor": 1.5, "buckling": 0}
    return solved(
        case_of(geometry, [entry("contact", "foot_bottom")], loads, joint=[joint], size=10, analysis=analysis)
    )


@pytest.mark.slow
def test_a_prised_bolt_reaches_its_capacity_under_the_multiple_that_its_factor_names():
    factor = prised(2500, "20 kN").bolts[0].safety_factor.value
    assert prised(2500 * factor, "20 kN").bolts[0].tension.value == approx(CAPACITY, rel=0.02)


def test_a_plate_that_bears_only_on_its_far_edge_has_separated():
    """Prying asks four times the pull of the bolt, which is twice its preload. So it is as good as snug."""
    joint = prised(2500, "5 kN")
    assert joint.separation_factor.value < 1
    assert joint.bolts[0].safety_factor.value == approx(prised(2500, 0).bolts[0].safety_factor.value, rel=0.05)


@pytest.mark.slow
def test_a_small_prising_load_promises_no_more_than_a_rigid_plate_would_hold():
    """About its far edge, a rigid plate asks four times the pull of the bolt."""
    assert prised(50, "5 kN").separation_factor.value < 5000 / (4 * 50)


def test_a_screw_in_a_blind_hole_keeps_its_preload_when_all_the_steel_warms():
    block = plate("block", [-15, -15, -60], [15, 15, 0], [(0, 0)], 8.5)
    geometry = parts(block, plate("cover", [-15, -15, 0], [15, 15, 10], [(0, 0)]))
    joint = BOLT | {"preload": "10 kN", "grade": "steel"}
    found = solved(
        case_of(
            geometry,
            [entry("spring", "block_bottom", stiffness=1e5)],
            [entry("thermal", change="100 K")],
            joint=[joint],
            size=12,
        )
    )
    assert found.bolts[0].tension.value == approx(10e3, rel=0.02)
    assert (found.separation_factor.value or math.inf) > 20


def test_a_part_that_a_bolt_passes_through_unnamed_is_refused():
    geometry = cheeks(0, 11, 0)
    geometry["parts"][1]["cut"][0]["name"] = "forgotten"
    with pytest.raises(InputError, match="passes through 'tongue'"):
        solved(case_of(geometry, [entry("fixed", "low_left")], [pull(100)], joint=[BOLT], size=12))


def test_snug_anchors_take_what_tipping_asks_and_are_checked_for_fatigue():
    """A thick plate tips about a line near its edge. Category 50 of EN 1993-1-9 endures a range of 36.8 MPa."""
    geometry = parts(plate("foot", [0, 0, 0], [100, 30, 30], [(80, 15)]))
    loads = [entry("force", "foot_right", force=[0, 0, 1000])]
    joint = BOLT | {"preload": 0, "to_ground": True, "fatigue": ["default"]}
    results = fea.run(case_of(geometry, [entry("contact", "foot_bottom")], loads, joint=[joint], size=10), quick=True)
    result = results.load_cases["default"]
    tension = result.joints["j"].bolts[0].tension.value
    assert 1000 * 100 / 80 < tension < 1000 * (100 - 10) / (80 - 10)
    assert result.reactions["foot_bottom"].force == approx([0, 0, -1000], abs=1)
    fatigue = next(each for each in results.checks if each.name.startswith("Fatigue"))
    assert float(fatigue.detail.split()[3].rstrip(";")) == approx(36.8 * 58 / tension, rel=0.01)


def test_a_pin_bends_as_a_beam_between_its_cheeks_and_presses_on_half_of_each_hole():
    pin = {"name": "j", "type": "pin", "on": "holes", "material": "steel"}
    cuts = {"beside": ([0.01, 10, 5], "x")}
    results = fea.run(three_plates(pin, [pull(4000)], diameter=10, gap=1, cuts=cuts), quick=True)
    result = results.load_cases["default"]
    joint, moment = result.joints["j"], 2000 * (4 + 1 + 10 / 4)
    assert (joint.shear.value, joint.bearing_pressure.value) == approx((2000, 4000 / 100), rel=0.02)
    assert joint.bending_stress.value == approx(32 * moment / (math.pi * 10**3), rel=0.02)
    # A pin that also pulled on the near half would send only half as much round the hole.
    assert result.cuts["beside"].force[0] == approx(2000, rel=0.03)


def test_a_preload_topples_nothing():
    """A stack of height h on a spring that resists rocking by k falls at k / h, however tight its bolt."""
    geometry = parts(*(plate(name, [-15, -15, z], [15, 15, z + 25], [(0, 0)]) for name, z in (("a", 0), ("b", 25))))
    supports, push = [entry("spring", "a_bottom", stiffness=1e4)], entry("force", "b_top", force=[0, 0, -2000])
    case = case_of(
        geometry,
        supports,
        [push],
        joint=[BOLT | {"preload": "20 kN", "friction": 0.2}],
        size=12,
        analysis={"buckling": 1},
    )
    hole = math.pi * 11**2 / 4
    rocking = 1e4 * (30**4 / 12 - hole * 11**2 / 16) / (30**2 - hole)
    assert fea.run(case, quick=True).load_cases["default"].buckling[0].value == approx(rocking / 50 / 2000, rel=0.03)


def test_a_link_topples_about_the_middle_of_its_pin():
    """An inverted pendulum of length L, on a spring that resists rocking by k, falls at k / L."""
    supports = [entry("fixed", ["low_left", "high_left"]), entry("spring", "tongue_right", stiffness=10)]
    pin = {"name": "j", "type": "pin", "on": "holes", "material": "steel"}
    case = case_of(cheeks(0, 20, 1), supports, [pull(-100)], joint=[pin], size=12, analysis={"buckling": 1})
    rocking = 10 * (50**2 + 30**2 / 12)
    assert fea.run(case, quick=True).load_cases["default"].buckling[0].value == approx(rocking / 50 / 100, rel=0.02)


@pytest.mark.parametrize(
    ("keys", "offset", "words"),
    [
        ({}, 2, "do not line up: they are offset by 2 mm"),
        ({}, 7, "offset by 7 mm"),
        ({"size": "M16"}, 0, "too small for a bolt of 16 mm"),
        ({"size": "10"}, 0, "expected a thread"),
        ({"preload": "40 kN"}, 0, "past its proof load"),
        ({"preload": "4 kN", "torque": "9 N*m"}, 0, "not both"),
        ({"grade": "7.7"}, 0, "no material"),
        ({"to_ground": True}, 0, "does not end on a support"),
        ({"on": "tongue_right"}, 0, "no round hole"),
        ({"fatigue": "up"}, 0, 'no load case "up"'),
    ],
)
def test_a_bad_bolt_is_refused(keys, offset, words):
    with pytest.raises(InputError, match=words):
        solved(three_plates(BOLT | keys, [pull(100)], offset))


def test_an_inch_bolt_has_the_published_area_and_three_quarters_of_its_proof_load():
    """SAE J429 gives a 3/8-16 of grade 5 an area of 0.0775 in² and a proof load of 6,600 lb."""
    case = three_plates(BOLT | {"size": "3/8-16", "grade": 5}, [pull(100)])
    assert case.joints[0].stress_area == approx(0.0775 * 25.4**2, rel=1e-3)
    assert case.joints[0].tightened_to(case.materials) == approx(0.75 * 6600 * 4.448, rel=0.005)
