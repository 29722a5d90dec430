"""Rainflow counting and the life that follows from it."""

import math
from collections import Counter

import numpy as np
import pytest

import fea
from fea import hand
from fea.assess.motion.cycles import counted, counted_round, plain_curve
from fea.case.materials import Material
from tests.motion.theory import MODULUS, force, holds, timed
from tests.shell import sheets

STANDARD = [-2, 1, -3, 5, -1, 3, -4, 4, -2]  # ASTM E1049-85, figure 6
STRONG = {
    "youngs_modulus": "200 GPa",
    "poisson_ratio": 0.3,
    "density": "7850 kg/m^3",
    "yield_strength": "350 MPa",
    "ultimate_strength": "450 MPa",
}


def tally(cycles):
    found = Counter()
    for size, count in zip(cycles.ranges.tolist(), cycles.counts.tolist(), strict=True):
        found[size] += count
    return found


def test_the_worked_example_of_the_standard():
    assert tally(counted(np.array(STANDARD, dtype=float))) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}


def test_its_example_of_a_repeating_history():
    """Section 5.4.5, here with pauses and with points between the turns."""
    padded = np.interp(np.arange(0, 8.1, 0.25), np.arange(9), STANDARD).repeat(2)
    assert tally(counted_round(padded)) == {3: 1, 4: 1, 7: 1, 9: 1}


@pytest.fixture
def arm(frame_case):
    """100 mm long, and so stiff that it follows its loads."""

    def run(*loads, section="bar", support="fixed", **fatigue):
        held = [{"type": "fixed", "on": "A"}] if support == "fixed" else support
        nodes = {"A": [0, 0, 0], "B": [100, 0, 0]}
        return fea.run(
            frame_case(nodes, ["AB"], held, loads, section=section, materials={"steel": STRONG}, fatigue=fatigue)
        )

    return run


def bent(stress, **keys):
    return {"type": "moment", "on": "B", "moment": [0, stress * MODULUS, 0]} | keys


def life_of(results):
    return results.load_cases["default"].vibration.life


def test_miners_sum_over_the_standards_history(arm):
    """Class 71 has its knee at 41.5 MPa, so the ranges of 30 and 40 MPa lie on the slope of 5."""
    results = arm(bent(10, history=timed(*enumerate(STANDARD)), repeat=True), weld_class=71, life="100 h")
    knee = 71 * 0.2 ** (1 / 3)
    damage = sum((size / knee) ** (3 if size > knee else 5) / 1e7 for size in (30, 40, 70, 90))
    assert holds(life_of(results).hours, 8 / 3600 / damage)
    assert [round(each.stress_range) for each in life_of(results).blocks] == [90, 70, 40, 30]
    assert {each.name: each.outcome for each in results.checks}["Fatigue in default"] == "pass"


@pytest.mark.parametrize("cycles", [1e6, 3e7, 1e9])
def test_bending_with_torsion_agrees_with_the_hand_method(arm, cycles):
    modulus = math.pi * 30**3 / 32
    load = {"type": "moment", "on": "B", "moment": [2 * 20 * modulus, 25 * modulus, 0], "frequency": "1 Hz"}
    found = life_of(arm(load, section="rod", weld_class=63, life=f"{cycles} s"))
    by_hand = hand.weld_fatigue(stress_range="50 MPa", shear_range="40 MPa", weld_class=63, cycles=cycles, thickness=30)
    assert holds(found.safety_factor, by_hand["safety_factor"])


def test_an_event_that_comes_round(arm):
    found = life_of(arm(bent(100, history=timed((0, 0), (1, 1), (2, 0))), weld_class=80, every="1 min"))
    assert holds(found.hours, 2e6 * 0.8**3 / 60)


def test_plain_metal_follows_goodman_and_shigley(arm):
    amplitude, mean, reversed_ = 150, 90, 150 / (1 - 90 / 450)
    slope = math.log10(0.9 * 450 / 160) / 3
    found = life_of(arm(bent(amplitude, frequency="1 Hz"), bent(mean), endurance_limit="160 MPa"))
    assert holds(found.hours, 1e6 * (160 / reversed_) ** (1 / slope) / 3600) and found.curve == "plain"
    found = life_of(arm(bent(60, frequency="1 Hz"), bent(mean), endurance_limit="160 MPa", life="1e5 h"))
    assert found.hours.value is None and holds(found.safety_factor, 1 / (60 / 160 + 90 / 450))


def test_shigleys_example():
    """Mechanical Engineering Design, 11th edition, problem 6-3: 117,000 cycles, with f read from a chart as 0.82."""
    kpsi = 6.894757
    steel = Material(
        name="steel",
        youngs_modulus=200e3,
        poisson_ratio=0.3,
        density=7.85e-9,
        yield_strength=340,
        ultimate_strength=120 * kpsi,
    )
    assert 1 / plain_curve(60 * kpsi, steel).damage(np.array([140 * kpsi]), np.ones(1)) == pytest.approx(
        117_000, rel=0.03
    )


def test_a_joint_with_no_class_cannot_pass(frame_case):
    nodes, tables = {"A": [0, 0, 0], "B": [100, 0, 0], "C": [100, 100, 0]}, {"materials": {"steel": STRONG}}
    loads, fatigue = [force("C", 0, 0, 100, frequency="1 Hz")], {"endurance_limit": "150 MPa", "life": "100 h"}
    results = fea.run(frame_case(nodes, ["AB", "BC"], [{"type": "fixed", "on": "A"}], loads, fatigue=fatigue, **tables))
    check = next(each for each in results.checks if each.name == "Fatigue in default")
    assert check.outcome == "inconclusive" and "Give a weld_class" in check.detail


@pytest.mark.slow
def test_a_sheets_fold_is_judged_by_its_structural_stress(tmp_path):
    """With no Poisson's ratio an angle bends as a beam: 6 M / b t² at the fold."""
    angle = sheets.folded([[0, 0], [100, 0], [100, 60]], 50, 5)
    keys = {"regions": {"root": {"y": 0}, "tip": {"z": 60}}, "materials": {"steel": STRONG | {"poisson_ratio": 0}}}
    load = sheets.force("tip", 0, 200, 0, frequency="1 Hz")
    found = sheets.solved(tmp_path, [angle], [sheets.fixed("root")], [load], fatigue={"weld_class": 100}, **keys)
    stress = 2 * (6 * 200 * 60 / (50 * 25) + 200 / 250)
    assert holds(found.vibration.stress_range, stress) and holds(
        found.vibration.life.hours, 2e6 * (100 / stress) ** 3 / 3600
    )


@pytest.mark.parametrize("every", [None, "2 s"])
def test_the_ringing_after_a_blow_counts_in_its_life(arm, every):
    """One mass on a spring. Each cycle of its free vibration is smaller than the last by its logarithmic decrement."""
    blow = force("B", 0, 0, 3e5, history=timed((0, 0), (1e-4, 1), (2e-4, 0)))
    mass, keys = {"type": "mass", "on": "B", "mass": "2 t"}, {"every": every} if every else {}
    results = arm(mass, blow, weld_class=36, life="1 min", **keys)
    check = next(each for each in results.checks if each.name == "Fatigue in default")
    assert (check.outcome == "pass") == bool(every) != ("still rings" in check.detail)
    if every:
        found, knee = results.load_cases["default"].vibration, 36 * 0.2 ** (1 / 3)
        sizes = found.stress_range.value * np.exp(-math.tau * 0.02 * np.arange(200))
        assert life_of(results).hours.value == pytest.approx(
            2 / 3600 * 1e7 / ((sizes / knee) ** np.where(sizes > knee, 3, 5)).sum(), rel=0.01
        )


def test_a_shaft_that_turns_cannot_pass_on_the_cycles_of_its_loads_alone(arm):
    bearing = [{"type": "bearing", "on": "A", "axial": True, "tilt": True}, {"type": "drive", "on": "A"}]
    unbalance = {"type": "unbalance", "on": "B", "unbalance": "1 g*mm", "axis": "x", "speed": "600 rpm"}
    results = arm(
        unbalance, force("B", 0, 0, 5000), section="rod", support=bearing, endurance_limit="100 MPa", life="1000 h"
    )
    assert {each.name: each.outcome for each in results.checks}["Fatigue in default"] == "inconclusive"
