"""Probes, the stops of refinement, and the verdict of a solid."""

import math

import pytest
from pytest import approx

from tests.solid.models import CLAMP, DENSITY, POISSON, YOUNG, bar, entry, held_loosely, holds, quick, shaft, study

PUSH = entry("force", "bar_right", force=[0, 0, -100])
BENT = (bar(), held_loosely("bar_left"), [entry("moment", "bar_right", moment=[0, 1e4, 0])])
CURVATURE = 1e4 / (YOUNG * 10**4 / 12)


def test_probes_read_pure_bending_exactly_anywhere():
    points = {"inside": [33.3, 1.7, -2.9], "face": [71, 2, 5], "corner": [100, 5, 5], "axis": [50, 0, 0]}
    results = study(*BENT, probes=points, size=10)
    assert results.mesh.stopped == "tolerance"  # though one probe has no stress at all
    for name, (x, y, z) in points.items():
        probe = results.load_cases["default"].probes[name]
        displacement = [x * z, -POISSON * y * z, -(x**2 + POISSON * (z**2 - y**2)) / 2]
        assert probe.displacement == approx([CURVATURE * each for each in displacement], abs=1e-7)
        assert probe.stress == approx([12 * z, 0, 0, 0, 0, 0], abs=1e-4)
        assert probe.von_mises.status == "converged"


def test_a_probe_on_a_clamps_rim_is_singular():
    probes = (
        study(bar(), [CLAMP], [PUSH], probes={"rim": [0, 0, 5], "clear": [50, 0, 5]}, size=8)
        .load_cases["default"]
        .probes
    )
    assert probes["rim"].von_mises.status == "singular"
    assert holds(probes["clear"].von_mises, 30)


@pytest.mark.parametrize(("required", "verdict"), [(4, "pass"), (250 / 60, "inconclusive"), (4.3, "fail")])
def test_the_verdict_uses_the_band(required, verdict):
    assert study(*BENT, analysis={"required_safety_factor": required}, size=10).verdict == verdict


def test_one_mesh_never_passes():
    results = quick(*BENT, size=10)
    assert (results.verdict, results.load_cases["default"].safety_factor.status) == ("inconclusive", "single_mesh")


@pytest.mark.slow
def test_refinement_stops_at_the_budget_and_says_so():
    results = study(
        shaft((45, 60), (30, 60, {"fillet": 3})),
        [entry("fixed", "start")],
        [entry("force", "end", force=[70_685.83, 0, 0])],
        analysis={"tolerance": "0.1 %", "max_unknowns": 80_000},
    )
    stress = results.load_cases["default"].design_stress
    assert (results.mesh.stopped, stress.status) == ("budget", "not_converged")
    assert results.mesh.dofs <= 80_000
    assert any("budget" in warning for warning in results.warnings)
    assert holds(stress, 191.8292)  # from NGSolve: benchmarks/verification/revolved.json


@pytest.mark.slow
@pytest.mark.parametrize(
    ("analysis", "growth", "verdict", "short"),
    [
        ({}, 1, "fail", True),
        ({}, 9, "fail", False),
        ({"max_unknowns": 80_000}, 1, "fail", False),
        ({"required_safety_factor": 1}, 1, "pass", False),
    ],
)
def test_only_a_design_that_is_sure_to_fail_gets_the_smaller_budget(analysis, growth, verdict, short, monkeypatch):
    monkeypatch.setattr("fea.fem.calibration.FAILING_BUDGET", 1)
    monkeypatch.setattr("fea.fem.calibration.FINISHING_GROWTH", growth)
    monkeypatch.setattr("fea.mesh.sizing.DEFAULT_BUDGET", 80_000)
    asked = {"tolerance": "0.1 %", "required_safety_factor": 100} | analysis
    results = study(bar(), [CLAMP], [PUSH], analysis=asked, size=8)
    assert (results.verdict, len(results.convergence) == 3) == (verdict, short)


def test_a_stiff_block_on_soft_springs_converges_at_once():
    """It bounces at √(k / m), and its weight presses with ρ g h."""
    springs, weight = (
        [entry("spring", "bar_bottom", stiffness=1)],
        [{"type": "gravity", "acceleration": [0, 0, "-9810 mm/s^2"]}],
    )
    results = study(bar(100, 100, 40), springs, weight, analysis={"modes": 6, "buckling": 0}, size=13)
    bounce = math.sqrt(1 / (DENSITY * 4e5)) / math.tau
    assert len(results.convergence) == 3 and all(mode.high < 1.003 * mode.value for mode in results.modes)
    assert any(mode.value == approx(bounce, rel=1e-4) for mode in results.modes)
    assert results.load_cases["default"].design_stress.value == approx(DENSITY * 9810 * 40, rel=1e-4)


def test_yield_and_large_displacement_bring_warnings():
    warnings = " ".join(quick(bar(), [CLAMP], [entry("force", "bar_right", force=[0, 0, -5000])], size=10).warnings)
    assert "past yield" in warnings and "displacement is large" in warnings
