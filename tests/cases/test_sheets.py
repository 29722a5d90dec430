"""The cases that are shells, or can run as shells."""

import math
from pathlib import Path

import pytest

import fea

CASES = Path(__file__).parents[2] / "cases"
pytestmark = pytest.mark.slow


def test_the_tank_converges_and_its_legs_carry_the_water(converged):
    """By hand: a cylinder and a cone of water, less the column over the outlet. The hoop stress is p r / t."""
    results = converged("tank").results
    result, radius = results.load_cases["default"], 300.75
    assert (results.verdict, result.safety_factor.status) == ("pass", "converged")
    water = math.pi * (radius**2 * 700 + 50 * (radius**2 + 20 * radius + 20**2) - 20**2 * 850) * 1e-6
    assert result.reactions["feet"].force[2] == pytest.approx(9.81 * (water + results.mass.value), rel=1e-3)
    xx, yy, _, xy, *_ = result.probes["hoop"].stress
    assert (xx + yy) / 2 - xy == pytest.approx(9.81e-6 * 350 * radius / 1.5, rel=0.03)


def test_the_stand_converges_with_its_plate():
    results = fea.run(fea.load_case(CASES / "stand_with_plate.toml"))
    result = results.load_cases["default"]
    assert {each.status for each in (result.safety_factor, result.max_displacement, *results.modes)} == {"converged"}
    assert result.reactions["feet"].force == pytest.approx((-1200, 0, 9.81 * (45 + results.mass.value)), abs=1)


@pytest.mark.parametrize("name", ["keg_shaker_frame", "keg_shaker_cradle"])
def test_the_keg_shaker_runs_as_shells_and_bears_on_its_supports_as_its_beams_do(quick, tmp_path, name):
    text = (CASES / f"{name}.toml").read_text(encoding="utf-8")
    (tmp_path / "shells.toml").write_text(text.replace('"frame"\n', '"frame"\nshell = true\n'), encoding="utf-8")
    shells, beams = fea.run(fea.load_case(tmp_path / "shells.toml"), quick=True), quick(name).results
    assert shells.fields.cell_type == "wedge12"
    for key, result in shells.load_cases.items():
        ours, theirs = (
            sum(each.force[2] for each in one.reactions.values()) for one in (result, beams.load_cases[key])
        )
        assert ours == pytest.approx(theirs, rel=0.03)
        assert result.equilibrium.imbalance < 1e-6
