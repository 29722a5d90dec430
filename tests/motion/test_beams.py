"""Frames under loads that vary, against the series of Euler and Bernoulli's beam."""

import math

import numpy as np
import pytest

import fea
from tests.motion.theory import AREA, EULER, INERTIA, MODULUS, RHO, E, cantilever_roots, force, holds, hz, timed

LENGTH, DAMPING = 1000.0, 0.02
SPEED = math.sqrt(E * INERTIA / (RHO * AREA))
NODES = {"A": [0, 0, 0], "B": [LENGTH, 0, 0]}
CLAMP = [{"type": "fixed", "on": "A"}]
PINS = [{"type": "pinned", "on": "A"}, {"type": "displacement", "on": "B", "y": 0, "z": 0, "rx": 0}]


@pytest.fixture
def beam(frame_case):
    def run(supports, *loads, nodes=NODES, **tables):
        return fea.run(frame_case(nodes, ["AB"], supports, loads, **{"geometry": EULER} | tables))

    return run


@pytest.mark.parametrize("ratio", [0.6, 1.0, 2.5, 9.0])
def test_a_simple_beam_under_a_harmonic_line_load(beam, ratio):
    numbers, places = np.arange(1, 400, 2)[:, None], np.linspace(0, 0.5, 501)
    ratios, waves = ratio / numbers**2, numbers * math.pi / LENGTH
    terms = 4 / (numbers * math.pi) / (1 - ratios**2 + 2j * DAMPING * ratios) * np.sin(numbers * math.pi * places)
    moved, moment = (np.abs((terms / waves**power).sum(axis=0)).max() for power in (4, 2))
    load = {
        "type": "distributed",
        "on": "A-B",
        "force_per_length": [0, 0, 1],
        "frequency": hz(ratio * SPEED * (math.pi / LENGTH) ** 2),
    }
    result = beam(PINS, load).load_cases["default"]
    assert holds(result.vibration.amplitude, moved / (E * INERTIA)) and holds(
        result.max_displacement, moved / (E * INERTIA)
    )
    assert holds(result.vibration.stress_range, 2 * moment / MODULUS) and holds(result.design_stress, moment / MODULUS)


def test_a_cantilever_under_a_step(beam):
    roots, times = cantilever_roots(60)[:, None], np.linspace(0, 0.05, 20_001)
    omegas, damped = roots**2 * SPEED / LENGTH**2, math.sqrt(1 - DAMPING**2)
    free = np.exp(-DAMPING * omegas * times) * np.cos(damped * omegas * times - math.asin(DAMPING)) / damped
    tip = 100 * LENGTH**3 / (E * INERTIA) * (1 / 3 - (4 / roots**4 * free).sum(axis=0))
    root = 100 * LENGTH * (1 - (4 * (-1.0) ** np.arange(60)[:, None] / roots**2 * free).sum(axis=0))
    result = beam(CLAMP, force("B", 0, 0, 100, history=timed((0, 1), (0.05, 1)))).load_cases["default"]
    assert holds(result.max_displacement, tip.max())
    assert holds(result.design_stress, root.max() / MODULUS)


def test_a_bar_struck_on_its_end(beam):
    """A ramp as long as the wave takes to go and return leaves 1 + 2 / π of the static stretch in its first mode, and
    in all of them 3 / 2: the mean of a triangular wave over half of its period."""
    rise = 2 * LENGTH / math.sqrt(E / RHO)
    load = force("B", 1000, 0, 0, history=timed((0, 0), (rise, 1), (3 * rise, 1)))
    found = beam(CLAMP, load, analysis={"damping": 0}).load_cases["default"]
    assert found.max_displacement.low <= 1.5 * 1000 * LENGTH / (E * AREA) <= found.max_displacement.high


PORTAL = {"A": [0, 0, 0], "B": [0, 0, 800], "C": [900, 0, 800], "D": [900, 0, 0]}


@pytest.mark.parametrize("history", [timed((0, 0), (500, 1), (1000, 0)), timed((0, 0), (50, -0.3), (100, 1), (101, 1))])
def test_a_very_slow_history_gives_the_static_answer(frame_case, history):
    loads = [force("B", 900, 100, 0), {"type": "distributed", "on": "B-C", "force_per_length": [0, 0, -1]}]
    loads += [{"type": "thermal", "change": "20 K"}]
    tables = {
        "sections": {"bar": {"shape": "square_tube", "width": 40, "thickness": 3}},
        "joint": [{"type": "weld", "name": "welds", "electrode": "E70", "leg": 3}],
        "cut": [{"name": "leg", "through": [0, 0, 100], "normal": "z"}],
        "analysis": {"buckling": 1},
    }
    steady, slow = (
        fea.run(
            frame_case(
                PORTAL,
                ["AB", "BC", "CD"],
                [{"type": "fixed", "on": ["A", "D"]}],
                [load | keys for load in loads],
                **tables,
            )
        )
        for keys in ({}, {"history": history})
    )
    assert [(each.name, each.outcome) for each in slow.checks] == [(each.name, each.outcome) for each in steady.checks]
    first, second = steady.load_cases["default"], slow.load_cases["default"]
    for read in (
        lambda its: its.safety_factor,
        lambda its: its.max_displacement,
        lambda its: its.buckling[0],
        lambda its: its.joints["welds"].required_leg,
        lambda its: its.tube_joints[0].safety_factor,
        lambda its: its.cuts["leg"].nominal_von_mises,
    ):
        assert read(second).value == pytest.approx(read(first).value, rel=1e-3)
    assert "instant" not in slow.model_dump_json() and "pattern ‹" not in slow.model_dump_json()


def test_a_strut_buckles_at_the_instant_of_its_compression(beam):
    """Its worst stress is in tension."""
    euler = math.pi**2 * E * 40 * 20**3 / 12 / LENGTH**2
    results = beam(PINS, force("B", euler, 0, 0, history=timed((0, 0), (10, 2), (20, -1.25), (30, 0))))
    assert results.load_cases["default"].buckling[0].value == pytest.approx(0.8, rel=3e-3)
    assert results.verdict == "fail"


def taut(tension, number=1):
    wave, area, inertia = number * math.pi / 3000, math.pi * 9, math.pi * 6**4 / 64
    return math.sqrt((E * inertia * wave**4 + tension * wave**2) / (RHO * area))


ROD = {"nodes": {"A": [0, 0, 0], "B": [3000, 0, 0]}, "sections": {"bar": {"shape": "round", "diameter": 6}}}


@pytest.mark.parametrize("tension", [2000, 20, -10])
def test_a_taut_rod_has_the_frequency_of_its_tension(beam, tension):
    speed = f"{taut(tension)} rad/s"
    results = beam(PINS, force("B", tension, 0, 0), analysis={"modes": 4, "running_speed": speed, "buckling": 0}, **ROD)
    found = results.load_cases["default"].modes
    assert all(holds(found[at], taut(tension, at // 2 + 1) / math.tau) for at in range(4))
    assert holds(results.modes[0], taut(0) / math.tau)
    assert (results.frequency_margins[0].outcome, results.frequency_margins[0].load_case) == ("fail", "default")


def test_a_taut_rod_resonates_there(beam):
    shake = {
        "type": "distributed",
        "on": "A-B",
        "force_per_length": [0, 0, "1e-4 N/mm * sin(pi * x / 3000 mm * 1 rad)"],
    }
    results = beam(PINS, force("B", 2000, 0, 0), shake | {"frequency": hz(taut(2000))}, **ROD)
    assert holds(results.load_cases["default"].vibration.amplitude, 1e-4 / (RHO * math.pi * 9 * taut(2000) ** 2) / 0.04)
    assert "response_stiffened" in [each.code for each in results.cautions]


def test_light_loads_add_no_frequencies(beam):
    assert not beam(CLAMP, force("B", 0, 0, 10), analysis={"modes": 2}).load_cases["default"].modes


@pytest.mark.parametrize(("shake", "outcome"), [(20, None), (450, "inconclusive")])
def test_feet_that_lift_as_it_shakes_cannot_pass(frame_case, shake, outcome):
    nodes = {name: [x, y, 0] for name, x, y in zip("ABCD", (0, 600, 600, 0), (0, 0, 600, 600), strict=True)}
    loads = [
        {"type": "gravity", "acceleration": [0, 0, -10_000]},
        {"type": "mass", "on": list("ABCD"), "mass": "100 kg"},
    ]
    loads += [force("A", 0, 0, shake, frequency="2 Hz")]
    feet = [{"type": "contact", "on": list("ABCD"), "normal": "z", "friction": 0.5}]
    results = fea.run(frame_case(nodes, ["AB", "BC", "CD", "DA"], feet, loads))
    assert {each.name: each.outcome for each in results.checks}.get("Feet in default") == outcome


def test_each_check_finds_its_own_worst_instant(frame_case):
    """A force that goes slowly round a pipe stresses it alike at every angle, but not the joint that it stands on."""
    nodes = {"A": [0, 0, 0], "B": [150, 0, 0], "C": [300, 0, 0], "D": [150, 0, 400]}
    tables = {
        "sections": {
            "bar": {"shape": "square_tube", "width": 60, "thickness": 3},
            "pipe": {"shape": "pipe", "diameter": 30, "thickness": 3},
        },
        "joint": [{"type": "weld", "name": "welds", "electrode": "E70", "leg": 3, "between": ["B-D", "A-C"]}],
    }
    frame = nodes, ["AC", {"ends": "BD", "section": "pipe"}], [{"type": "fixed", "on": ["A", "C"]}]
    turning = [force("D", 300, 0, 0, frequency="0.1 Hz"), force("D", 0, 300, 0, frequency="0.1 Hz", phase="-90 deg")]
    steps = [
        force("D", 300 * math.cos(angle), 300 * math.sin(angle), 0, cases=[str(at)])
        for at, angle in enumerate(np.radians(np.arange(0, 181, 4)))
    ]
    found, each = (fea.run(frame_case(*frame, loads, **tables)).load_cases.values() for loads in (turning, steps))
    for read in (lambda its: its.tube_joints[0].safety_factor, lambda its: its.joints["welds"].safety_factor):
        assert holds(read(*found), min(read(its).value for its in each))


def test_the_force_of_a_damped_mount_bends_the_beam_on_it(beam):
    """A heavy mass on a light, stiff beam, far above its bounce. The dampers then pass on most of the force."""
    mass, stiffness, damping, ratio = 2.0, 20.0, 0.1, 8
    mounts = [{"type": "spring", "on": ["A", "B"], "stiffness": f"{stiffness} N/mm", "damping": damping}]
    mounts += [{"type": "displacement", "on": "A", "rx": 0}]
    omega, nodes = math.sqrt(stiffness / mass), {"A": [0, 0, 0], "M": [100, 0, 0], "B": [200, 0, 0]}
    loads = [{"type": "mass", "on": "M", "mass": f"{mass} t"}, force("M", 0, 0, 1e4, frequency=hz(ratio * omega))]
    found = beam(mounts, *loads, nodes=nodes).load_cases["default"].vibration
    mount, own = stiffness * (1 + 2j * damping * ratio), RHO * AREA * 200 * (ratio * omega) ** 2
    moved = 1e4 / (mount - mass * (ratio * omega) ** 2 - own)
    assert holds(found.stress_range, 2 * abs(moved * (mount * 200 / 4 - own * 200 / 8)) / MODULUS)
    assert holds(found.amplitude, abs(moved)) and holds(found.floor_force, abs(mount * moved))
