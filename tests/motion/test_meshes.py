"""Solids and shells under loads that vary."""

import math
import shutil

import numpy as np
import pytest

import fea
from benchmarks.motion import blow
from tests.motion.theory import RHO, E, force, gain, holds, hz, timed
from tests.shell import sheets
from tests.solid import models
from tests.solid.models import bar, entry, study

pytestmark = pytest.mark.slow
STIFFNESS = 200.0
RAILS = [entry("displacement", "bar_left", x=0), entry("displacement", "bar_front", y=0)]


def test_a_block_on_a_spring_with_a_mass_on_top():
    mass = 0.005 + RHO * 40**3
    omega, supports = (
        math.sqrt(STIFFNESS / mass),
        [entry("spring", "bar_bottom", stiffness=[0, 0, STIFFNESS], damping=0.2), *RAILS],
    )
    loads = [
        entry("mass", "bar_top", mass="5 kg"),
        entry("force", "bar_top", force=[0, 0, 50], frequency=hz(3 * omega)),
    ]
    result = study(bar(40, 40, 40), supports, loads, cuts={"middle": ([20, 0, 0], "z")}).load_cases["default"]
    amplitude = 50 / STIFFNESS * gain(3, 0.2)
    assert holds(result.vibration.amplitude, amplitude) and holds(result.max_displacement, amplitude)
    assert holds(result.vibration.floor_force, STIFFNESS * amplitude * math.hypot(1, 1.2))
    # The force of the spring and its damper, less the inertia of the half of the block that lies below the cut.
    assert abs(result.cuts["middle"].force[2]) == pytest.approx(
        amplitude * abs(STIFFNESS * (1 + 1.2j) - 9 * omega**2 * RHO * 40**3 / 2), rel=0.02
    )


def test_a_pin_that_reverses_presses_on_the_other_side():
    """So slowly that each half of the cycle is a steady load."""
    hole = {"name": "bore", "shape": "cylinder", "from": [55, 0, -1], "to": [55, 0, 7], "diameter": 16}
    plate = models.parts(models.box("bar", [0, -20, 0], [80, 20, 6], cut=[hole]))
    keys = {"analysis": {"tolerance": "8 %", "buckling": 0}}
    pull = entry("bearing", "bore", force=[3000, 0, 0])
    steady = study(plate, [models.CLAMP], [pull], **keys).load_cases["default"]
    slow = study(plate, [models.CLAMP], [pull | {"force": [-3000, 0, 0], "frequency": "1 Hz"}], **keys).load_cases[
        "default"
    ]
    assert slow.design_stress.low <= steady.design_stress.value <= slow.design_stress.high
    assert slow.vibration.stress_range.value < 1.6 * steady.design_stress.value  # a load that pulled back would give 2


def test_a_temperature_that_varies_stresses_what_cannot_move():
    supports = [
        entry("sliding", "bar_left"),
        entry("sliding", "bar_right"),
        entry("sliding", "bar_front"),
        entry("sliding", "bar_bottom"),
    ]
    heat = entry("thermal", change="50 K", history=timed((0, 0), (60, 1), (120, -0.2)))
    found = study(bar(30), supports, [heat], analysis={"buckling": 0}).load_cases["default"]
    assert holds(found.design_stress, 50 * models.YOUNG * models.EXPANSION)
    assert holds(found.vibration.stress_range, 60 * models.YOUNG * models.EXPANSION)


@pytest.mark.parametrize("ratio", [1.0, 2.0])
def test_a_plate_under_a_harmonic_pressure(tmp_path, ratio):
    """Navier's series, with each term amplified as its own mode."""
    first, second = np.meshgrid(*[np.arange(1, 200, 2)] * 2)
    squares, rigidity = (first**2 + second**2) * (math.pi / 400) ** 2, sheets.rigidity(2)
    ratios = ratio * squares[0, 0] / squares
    terms = 16e-3 / (math.pi**2 * first * second * rigidity * squares**2) * (-1.0) ** ((first + second) // 2 - 1)
    moved = abs((terms / (1 - ratios**2 + 0.04j * ratios)).sum())
    regions = {"a": {"x": 0}, "b": {"x": 400}, "c": {"y": -200}, "d": {"y": 200}}
    geometry = {"type": "parts", "parts": [sheets.strip(400, 400, 2)], "shear_deformation": False}
    load = sheets.pressure("s", 0.001) | {"frequency": hz(ratio * squares[0, 0] * math.sqrt(rigidity / (2 * RHO)))}
    held = [{"type": "displacement", "on": list(regions), "x": 0, "y": 0, "z": 0}]
    found = sheets.solved(
        tmp_path, geometry, held, [load], regions=regions, probe=[{"name": "middle", "at": [200, 0, 0]}]
    )
    assert holds(found.vibration.probes["middle"].amplitude, moved)
    assert holds(found.max_displacement, moved)


def test_a_strip_on_a_damped_mount(tmp_path):
    """It is pulled along its length, with a mass on its far end."""
    omega, regions = math.sqrt(STIFFNESS / 0.1), {"near": {"x": 0}, "far": {"x": 100}}
    held = [{"type": "spring", "on": "near", "stiffness": [f"{STIFFNESS} N/mm", 0, 0], "damping": 0.2}]
    held += [{"type": "displacement", "on": list(regions), "y": 0, "z": 0}]
    loads = [{"type": "mass", "on": "far", "mass": "100 kg"}, force("far", 1e4, 0, 0, frequency=hz(3 * omega))]
    geometry, probe = {"type": "parts", "parts": [sheets.strip(100, 10, 10)]}, [{"name": "middle", "at": [50, 0, 0]}]
    found = sheets.solved(tmp_path, geometry, held, loads, regions=regions, probe=probe, analysis={"buckling": 0})
    assert found.probes["middle"].von_mises.value == pytest.approx(100 * gain(3, 0.2) * math.hypot(1, 1.2), rel=0.01)


@pytest.mark.parametrize("keys", [{"shell": True}, {"solid": True}])
def test_a_tube_with_a_motor_agrees_with_its_beams(frame_case, keys):
    """The beams are checked against theory. The motor's turning inertia and its unbalance go through each model."""
    nodes, at = {"A": [0, 0, 0], "B": [0, 0, 600]}, [0, 0, 640]
    loads = [{"type": "mass", "on": "B", "mass": "8 kg", "at": at, "inertia": ["0.3 kg*m^2"] * 3}]
    loads += [{"type": "unbalance", "on": "B", "unbalance": "1 kg*mm", "axis": "y", "speed": "1000 rpm", "at": at}]
    tables = {
        "sections": {"bar": {"shape": "pipe", "diameter": 40, "thickness": 4}},
        "analysis": {"tolerance": "5 %", "buckling": 0},
    }
    beams, mesh = (
        fea.run(frame_case(nodes, ["AB"], [{"type": "fixed", "on": "A"}], loads, geometry=each, **tables))
        .load_cases["default"]
        .vibration
        for each in ({}, keys)
    )
    assert mesh.frequencies[0] == pytest.approx(beams.frequencies[0], rel=0.01)
    assert mesh.amplitude.value == pytest.approx(beams.amplitude.value, rel=0.02)
    assert mesh.floor_force.value == pytest.approx(beams.floor_force.value, rel=0.02)


def test_beams_under_a_plate_have_their_own_inertia(frame_case):
    """A small plate at the clamp leaves a cantilever as it was."""
    nodes = {"A": [0, 0, 0], "B": [1000, 0, 0], "C": [0, 60, 0], "D": [-60, 60, 0], "F": [-60, 0, 0]}
    plate = {"plates": [{"name": "pad", "corners": list("ACDF"), "thickness": 5}]}
    load = force("B", 0, 0, 100, frequency=hz(3 * 3.516 * math.sqrt(E * 40**2 / 12 / RHO) / 1e6))
    plated = fea.run(frame_case(nodes, ["AB"], [{"type": "fixed", "on": list("ACDF")}], [load], geometry=plate))
    beams = fea.run(frame_case({"A": nodes["A"], "B": nodes["B"]}, ["AB"], [{"type": "fixed", "on": "A"}], [load]))
    first, second = plated.load_cases["default"], beams.load_cases["default"]
    assert holds(first.design_stress, second.design_stress.value)
    assert holds(first.vibration.amplitude, second.vibration.amplitude.value)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed: see docs/crosscheck.md")
def test_a_blow_agrees_with_calculix(tmp_path):
    (tmp_path / "blow.toml").write_text(blow.CASE)
    result = fea.run(fea.load_case(tmp_path / "blow.toml")).load_cases["default"]
    (times, tip, stress), trace = blow.by_calculix(), result.vibration.trace
    assert result.max_displacement.value == pytest.approx(np.abs(tip).max(), rel=0.01)
    assert result.probes["gauge"].von_mises.value == pytest.approx(np.abs(stress).max(), rel=0.01)
    assert np.abs(np.interp(times, trace.time, trace.displacement) - tip).max() < 0.01 * np.abs(tip).max()
