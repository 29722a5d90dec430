"""What must hold for every file in cases/."""

import tomllib
from collections import defaultdict
from pathlib import Path

import pytest

import fea

PATHS = sorted((Path(__file__).parents[2] / "cases").glob("*.toml"))
EXAMPLES = [
    "bolted_bracket",
    "clevis",
    "keyed_shaft",
    "pressed_hub",
    "stand",
    "stand_bracket",
    "stand_unbalanced",
    "stand_with_plate",
    "tank",
]
MACHINES = ["biodigester_agitator", "compost_rotor", "keg_shaker", "soap_mixer", "wine_agitator"]
DUTY = {
    *("speed", "gravity", "throughput", "bulk_density", "motor_power", "service_life", "keg_mass", "drive_mass"),
    *("liquid_density", "viscosity", "impeller_diameter", "shaft_diameter", "must_density", "upper_depth"),
    *("lower_depth", "loaded_area", "blade_tilt", "load_radius", "volume", "bulk_velocity", "slurry_density"),
    *("shock_factor", "printed_torque", "tube_width", "tube_wall", "blade_width", "blade_thickness", "overhang"),
}
every_case = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


@every_case
def test_it_reads_cleanly_and_leaves_the_mesh_alone(path):
    case = fea.load_case(path)
    assert [each for each in case.warnings if "are rounded" not in each] == []  # as the source printed its table
    assert (case.mesh.size, case.analysis.max_unknowns, case.analysis.tolerance) == (None, None, 0.02)
    assert path.stem.startswith(tuple(MACHINES)) or path.stem in EXAMPLES


@pytest.mark.parametrize("machine", MACHINES)
def test_the_files_of_a_machine_share_one_duty(machine):
    values = defaultdict(set)
    for path in PATHS:
        if path.stem.startswith(machine):
            for name, value in tomllib.loads(path.read_text(encoding="utf-8"))["parameters"].items():
                values[name].add(value)
    assert len(values.keys() & DUTY) >= 5
    assert {name: found for name, found in values.items() if name in DUTY and len(found) > 1} == {}


@pytest.mark.slow
@pytest.mark.parametrize("path", [each for each in PATHS if each.stem not in EXAMPLES], ids=lambda path: path.stem)
def test_it_balances_and_agrees_with_its_hand_calculations(quick, path):
    results = quick(path.stem).results
    assert results.checks
    assert all(each.equilibrium.imbalance < 1e-4 for each in results.load_cases.values())
    assert all(each.ours is not None for each in results.comparisons if each.result)
    differences = {entry.name: entry.fe.difference for entry in results.hand if entry.fe}
    assert differences == pytest.approx(dict.fromkeys(differences, 0), abs=0.05)
