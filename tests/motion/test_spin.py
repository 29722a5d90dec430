"""Whirl, and the frequencies of a spinning blade."""

import math

import numpy as np
import pytest

import fea
from tests.motion.theory import AREA, EULER, INERTIA, RHO, E, holds, overhung_critical, overhung_whirl
from tests.shell import sheets
from tests.solid import models

LENGTH, MASS, POLAR = 300.0, 0.01, 200.0
STIFFNESS, RPM = E * math.pi * 20**4 / 64, 30 / math.pi
LIGHT = {"youngs_modulus": "200 GPa", "poisson_ratio": 0.3, "density": "200 kg/m^3", "yield_strength": "250 MPa"}
DISC = {"type": "mass", "mass": "10 kg", "at": [LENGTH, 0, 0], "inertia": ["0.2 kg*m^2", "0.1 kg*m^2", "0.1 kg*m^2"]}
MOVING = MASS + 33 / 140 * 2e-10 * math.pi * 100 * LENGTH  # with Rayleigh's share of the shaft


@pytest.fixture
def overhung(frame_case):
    def run(supports, speed=1000, disc=DISC, loads=(), **analysis):
        nodes, analysis = (
            {"A": [0, 0, 0], "B": [LENGTH, 0, 0]},
            {"modes": 2, "running_speed": f"{speed} rpm"} | analysis,
        )
        tables = {"sections": {"bar": {"shape": "round", "diameter": 20}}, "materials": {"steel": LIGHT}}
        return fea.run(
            frame_case(
                nodes, ["AB"], supports, [disc | {"on": "B"}, *loads], geometry=EULER, analysis=analysis, **tables
            )
        )

    return run


BEARING = [{"type": "bearing", "on": "A", "axial": True, "tilt": True}]


@pytest.mark.parametrize(
    ("supports", "keys"), [(BEARING, {}), ([{"type": "fixed", "on": "A"}], {"spin_axis": "-x", "modes": 3})]
)
def test_an_overhung_disc(overhung, supports, keys):
    whirl = overhung(supports, **keys).whirl
    found = {each.whirl: each.speed for each in reversed(whirl.critical_speeds)}
    assert holds(found["forward"], RPM * overhung_critical(STIFFNESS, LENGTH, MOVING, -POLAR / 2))
    assert holds(found["backward"], RPM * overhung_critical(STIFFNESS, LENGTH, MOVING, 1.5 * POLAR))
    for speed, hertz, senses in zip(whirl.speeds, whirl.frequencies, whirl.senses, strict=True):
        signed = sorted(each * sense * math.tau for each, sense in zip(hertz, senses, strict=True) if sense)
        assert signed == pytest.approx(
            overhung_whirl(STIFFNESS, LENGTH, MOVING, POLAR / 2, POLAR, speed / RPM)[1:3], rel=2e-3
        )


def test_a_forward_critical_speed_fails_a_shaft_that_is_clear_of_its_frequency_at_rest(overhung):
    speed = RPM * overhung_critical(STIFFNESS, LENGTH, MOVING, -POLAR / 2)
    outcomes = {each.name: each.outcome for each in overhung(BEARING, speed, modes=3).checks}
    assert outcomes["Frequency margin to running speed"] == "pass"
    assert outcomes["Margin to the critical speeds"] == "fail"


def test_only_a_rotor_whirls(overhung):
    assert overhung([{"type": "fixed", "on": "A"}]).whirl is None
    paddle = DISC | {"inertia": ["0.2 kg*m^2", "0.18 kg*m^2", "0.02 kg*m^2"]}
    results = overhung(BEARING, disc=paddle)
    assert results.whirl is None and any("whirl was not found" in each.reason for each in results.not_checked)


def test_a_disc_that_is_a_little_uneven_has_both_of_its_critical_speeds_in_the_band(overhung):
    whirl = overhung(BEARING, disc=DISC | {"inertia": ["0.2 kg*m^2", "0.098 kg*m^2", "0.102 kg*m^2"]}).whirl
    found = next(each.speed for each in whirl.critical_speeds if each.whirl == "forward")
    for diametral in (98, 102):
        assert found.low < RPM * overhung_critical(STIFFNESS, LENGTH, MOVING, diametral - POLAR) < found.high


@pytest.mark.parametrize(("axis", "share"), [("x", 0.8), ("-x", 1.3)])
def test_an_unbalance_drives_the_forward_whirl(overhung, axis, share):
    """The disc then has the tilting inertia Id − Ip. Den Hartog, section 6.8."""
    speed = share * overhung_critical(STIFFNESS, LENGTH, MOVING, -POLAR / 2)
    load = {"type": "unbalance", "on": "B", "unbalance": "100 g*mm", "axis": axis, "speed": f"{speed} rad/s"}
    found = overhung(BEARING, speed * RPM, loads=[load], damping=0).load_cases["default"].vibration
    stiffness = np.linalg.inv(np.array([[LENGTH**3 / 3, LENGTH**2 / 2], [LENGTH**2 / 2, LENGTH]]) / STIFFNESS)
    moved = np.linalg.solve(stiffness - speed**2 * np.diag([MOVING, -POLAR / 2]), [1e-4 * speed**2, 0])
    shear, moment = stiffness @ moved
    assert holds(found.amplitude, abs(moved[0]))
    assert found.floor_force.value == pytest.approx(abs(shear), rel=5e-3)
    assert found.floor_moment.value == pytest.approx(abs(shear * LENGTH + moment), rel=5e-3)
    peak = found.speed_curve.frequency[np.argmax(found.speed_curve.amplitude)]
    assert peak * math.tau == pytest.approx(speed / share, rel=2e-3)


def test_a_spinning_blade(frame_case):
    """Wright and others (1982) give 7.3604 for the flap of a uniform cantilever at a speed of 6, in units of
    √(E I / m L⁴). Its lag has Ω² less."""
    unit = math.sqrt(E * INERTIA / 4 / (RHO * AREA)) / 2000**2
    nodes, clamp = {"A": [0, 0, 0], "B": [2000, 0, 0]}, [{"type": "fixed", "on": "A"}]
    for axis, expected in (("y", 7.3604), ("z", math.sqrt(7.3604**2 - 36))):
        spin = {"type": "centrifugal", "speed": f"{6 * unit} rad/s", "axis": axis}
        found = fea.run(frame_case(nodes, ["AB"], clamp, [spin], geometry=EULER, analysis={"modes": 2})).load_cases[
            "default"
        ]
        assert any(holds(mode, expected * unit / math.tau) for mode in found.modes)


@pytest.mark.slow
def test_a_solid_rotor_whirls_as_its_beams_do(frame_case):
    """The disc is drawn. The beams are checked above. A shaft sinks a little into its disc, which they leave out."""
    mass = RHO * math.pi * 100**2 * 30
    inertia = [f"{1e3 * mass * each} kg*mm^2" for each in (100**2 / 2, 100**2 / 4 + 75, 100**2 / 4 + 75)]
    analysis = {"modes": 3, "running_speed": "1000 rpm", "spin_axis": "x"}
    disc = {"type": "mass", "on": "B", "mass": f"{1e3 * mass} kg", "at": [315, 0, 0], "inertia": inertia}
    tables = {
        "sections": {"bar": {"shape": "round", "diameter": 16}},
        "materials": {"steel": models.STEEL},
        "analysis": analysis,
    }
    beams = fea.run(
        frame_case({"A": [0, 0, 0], "B": [300, 0, 0]}, ["AB"], [{"type": "fixed", "on": "A"}], [disc], **tables)
    )
    solid = models.study(models.shaft((16, 300), (200, 30)), [models.entry("fixed", "start")], analysis=analysis)
    for ours, theirs in zip(solid.whirl.critical_speeds[:2], beams.whirl.critical_speeds, strict=False):
        assert ours.whirl == theirs.whirl and ours.speed.value == pytest.approx(theirs.speed.value, rel=0.01)


@pytest.mark.slow
def test_a_plate_in_tension(tmp_path):
    """A simply supported square: ω² ρ t = D (2 π² / a²)² + N (π / a)². Leissa, Vibration of Plates, 10.1."""
    tension, wave = 40.0, math.pi / 400
    edges = {"ends": [{"x": 0}, {"x": 400}], "sides": [{"y": -200}, {"y": 200}]}
    regions = {f"{name}{at}": plane for name, both in edges.items() for at, plane in enumerate(both)}
    supports = [{"type": "displacement", "on": list(regions), "z": 0}, {"type": "displacement", "on": "ends0", "x": 0}]
    supports += [{"type": "displacement", "on": "sides0", "y": 0}]
    geometry = {"type": "parts", "parts": [sheets.strip(400, 400, 2)], "shear_deformation": False}
    found = sheets.solved(
        tmp_path,
        geometry,
        supports,
        [sheets.force("ends1", 400 * tension, 0, 0)],
        regions=regions,
        analysis={"modes": 1, "buckling": 0},
    )
    assert holds(found.modes[0], np.sqrt((4 * sheets.rigidity(2) * wave**4 + tension * wave**2) / (2 * RHO)) / math.tau)
