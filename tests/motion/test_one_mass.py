"""One mass on a spring, against the closed forms of any book on vibration."""

import math

import numpy as np
import pytest

import fea
from tests.motion.theory import AREA, RHO, force, gain, holds, hz, integrated, timed

STIFFNESS, MASS, FORCE, DAMPING = 200.0, 0.01 + RHO * AREA * 100, 50.0, 0.05
OMEGA, STATIC = math.sqrt(STIFFNESS / MASS), FORCE / STIFFNESS
ENDS = ["A", "B"]


@pytest.fixture
def mounted(frame_case):
    def run(*loads, mount=None, **analysis):
        supports = [
            {"type": "spring", "on": ENDS, "stiffness": [0, 0, f"{STIFFNESS} N/mm"]} | (mount or {}),
            {"type": "displacement", "on": ENDS, "x": 0, "y": 0, "rx": 0},
        ]
        mass = {"type": "mass", "on": ENDS, "mass": "10 kg"}
        analysis = {"damping": DAMPING} | analysis
        return fea.run(
            frame_case({"A": [0, 0, 0], "B": [100, 0, 0]}, ["AB"], supports, [mass, *loads], analysis=analysis)
        )

    return run


def pushed(**keys):
    return force(ENDS, 0, 0, FORCE, **keys)


@pytest.mark.parametrize("ratio", [0.5, 1.0, 3.0])
def test_below_at_and_above_resonance(mounted, ratio):
    result = mounted(pushed(frequency=hz(ratio * OMEGA))).load_cases["default"]
    amplitude, found = STATIC * gain(ratio, DAMPING), result.vibration
    assert holds(found.amplitude, amplitude) and holds(result.max_displacement, amplitude)
    assert holds(found.velocity_rms, amplitude * ratio * OMEGA / math.sqrt(2))
    assert holds(found.floor_force, FORCE * gain(ratio, DAMPING) * math.hypot(1, 2 * DAMPING * ratio))
    assert found.amplitude.value == pytest.approx(amplitude, rel=1e-3)


def test_a_step_overshoots(mounted):
    result = mounted(pushed(history=timed((0, 1), (0.2, 1)))).load_cases["default"]
    assert holds(result.max_displacement, STATIC * (1 + math.exp(-math.pi * DAMPING / math.sqrt(1 - DAMPING**2))))
    speeds = integrated(OMEGA, DAMPING, lambda time: 1, 0.2)[1]
    assert holds(result.vibration.velocity_rms, STATIC * math.sqrt(np.mean(speeds**2)))


@pytest.mark.parametrize(("share", "peak"), [(0.25, 2 * math.sqrt(2) / 3), (0.5, math.pi / 2), (1.5, 1.5)])
def test_a_half_sine_pulse_with_no_damping(mounted, share, peak):
    """Its length is a `share` of the natural period."""
    length, angles = share * math.tau / OMEGA, np.linspace(0, math.pi, 101)
    history = timed(*zip(angles * length / math.pi, np.sin(angles), strict=True), (length + 0.1, 0))
    results = mounted(pushed(history=history), damping=0)
    assert holds(results.load_cases["default"].max_displacement, STATIC * peak)


def test_a_blow_is_followed_after_its_history_ends(mounted):
    found = mounted(pushed(history=timed((0, 0), (0.0005, 1), (0.001, 0)))).load_cases["default"]
    moved = integrated(OMEGA, DAMPING, lambda time: np.interp(time, [0, 0.0005, 0.001], [0, 1, 0]), 0.05)[0]
    assert holds(found.max_displacement, STATIC * moved.max())
    assert holds(found.vibration.amplitude, STATIC * np.ptp(moved) / 2)


def test_a_repeating_history_gives_the_settled_cycle(mounted):
    period = 3 * math.tau / OMEGA  # its third harmonic resonates
    found = mounted(pushed(history=timed((0, 0), (period / 4, 1), (period, 0)), repeat=True)).load_cases["default"]
    moved = integrated(OMEGA, DAMPING, lambda time: np.interp(time / period % 1, [0, 0.25, 1], [0, 1, 0]), 12 * period)[
        0
    ]
    assert holds(found.max_displacement, STATIC * moved[-3000:].max())
    assert holds(found.vibration.amplitude, STATIC * np.ptp(moved[-3000:]) / 2)


def test_an_unbalance_and_its_run_up(mounted):
    unbalance = {"type": "unbalance", "on": ENDS, "unbalance": "100 g*mm", "axis": "x", "speed": f"{1.5 * OMEGA} rad/s"}
    results = mounted(unbalance)
    found, eccentricity = results.load_cases["default"].vibration, 1e-4 / MASS
    assert holds(found.amplitude, eccentricity * 1.5**2 * gain(1.5, DAMPING))
    ratios = np.array(found.speed_curve.frequency) * math.tau / OMEGA
    expected = [eccentricity * ratio**2 * gain(ratio, DAMPING) for ratio in ratios]
    assert found.speed_curve.amplitude == pytest.approx(expected, rel=2e-3)
    assert any("passes a resonance" in each.reason for each in results.not_checked)


def test_a_mount_has_its_own_damping_and_weight_adds_its_sag(mounted):
    weight = {"type": "gravity", "acceleration": [0, 0, -10_000]}
    results = mounted(pushed(frequency=hz(OMEGA)), weight, mount={"damping": "20 %"}, allowed_velocity="10 mm/s")
    result = results.load_cases["default"]
    assert holds(result.vibration.amplitude, STATIC / 0.4)
    assert holds(result.max_displacement, STATIC / 0.4 + 10_000 * MASS / STIFFNESS)
    assert [each.name for each in results.checks if each.outcome == "fail"] == ["Vibration velocity in default"]


def test_a_shaken_floor_is_a_gravity_that_varies(mounted):
    shaken = {"type": "gravity", "acceleration": [0, 0, 1000], "frequency": hz(0.8 * OMEGA)}
    assert holds(mounted(shaken).load_cases["default"].vibration.amplitude, 1000 / OMEGA**2 * gain(0.8, DAMPING))


@pytest.mark.parametrize("ratios", [(0.7, 0.7007), (0.5, 0.707, 1.318)])
def test_unrelated_frequencies_meet_in_every_phase(mounted, ratios):
    loads = [pushed(frequency=hz(ratio * OMEGA), phase=f"{180 * number} deg") for number, ratio in enumerate(ratios)]
    found, gains = mounted(*loads).load_cases["default"].vibration, np.array([gain(each, DAMPING) for each in ratios])
    assert holds(found.amplitude, STATIC * gains.sum())
    assert holds(found.velocity_rms, STATIC * OMEGA * np.linalg.norm(gains * ratios) / math.sqrt(2))


def test_each_load_case_has_its_own_masses(frame_case):
    supports = [
        {"type": "spring", "on": ENDS, "stiffness": f"{STIFFNESS} N/mm"},
        {"type": "displacement", "on": "A", "rx": 0},
    ]
    loads = [
        {"type": "mass", "on": ENDS, "mass": "10 kg", "cases": ["full"]},
        pushed(frequency=hz(0.8 * OMEGA), cases=["full", "empty"]),
    ]
    nodes, twice = {"A": [0, 0, 0], "B": [100, 0, 0]}, {"twice": {"full": 2}}
    found = fea.run(
        frame_case(nodes, ["AB"], supports, loads, analysis={"damping": DAMPING}, combinations=twice)
    ).load_cases
    assert list(found) == ["full", "empty", "twice"]
    assert holds(found["full"].vibration.amplitude, STATIC * gain(0.8, DAMPING))
    assert holds(found["twice"].vibration.amplitude, 2 * STATIC * gain(0.8, DAMPING))
    assert holds(found["empty"].vibration.amplitude, STATIC * gain(0.8 * math.sqrt(1 - 0.01 / MASS), DAMPING))
