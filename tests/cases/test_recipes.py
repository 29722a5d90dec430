"""docs/recipes.md shows the lines that its cases have, and quotes the figures that they give."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest
from pytest import approx

import fea
from fea.case.loading import case_of
from fea.case.source import read_source

ROOT = Path(__file__).parents[2]
_, *SECTIONS = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8").split("\n## ")
RECIPES = {re.search(r"cases/(\w+)\.toml", text)[1]: text for text in SECTIONS}


def quoted(name, before):
    """The first number after these words."""
    return float(re.search(r"\d[\d,]*\.?\d*", RECIPES[name].split(before, 1)[1])[0].replace(",", ""))


def row(name, first):
    """The first number in each further cell of a table's row, or else its words."""
    line = next(line for line in RECIPES[name].splitlines() if line.startswith(f"| {first}"))
    words = [cell.split()[0].replace(",", "") for cell in line.split("|")[2:-1]]
    return [float(word) if word[0].isdigit() else word for word in words]


def is_within(excerpt, whole):
    if isinstance(excerpt, dict):
        return all(key in whole and is_within(value, whole[key]) for key, value in excerpt.items())
    if isinstance(excerpt, list) and isinstance(excerpt[0], dict):
        return all(any(is_within(entry, each) for each in whole) for entry in excerpt)
    return excerpt == whole


def with_excerpt(excerpt, whole):
    """The case, with each entry that the excerpt shows replaced by just what is printed."""
    if isinstance(excerpt, dict):
        return whole | {key: with_excerpt(value, whole[key]) for key, value in excerpt.items()}
    if isinstance(excerpt, list) and isinstance(excerpt[0], dict):
        return [next((entry for entry in excerpt if is_within(entry, each)), each) for each in whole]
    return excerpt


@pytest.mark.parametrize("name", RECIPES)
def test_the_excerpt_is_from_its_case_and_is_valid_as_printed(name):
    source, tables, warnings = read_source(ROOT / "cases" / f"{name}.toml")
    (excerpt,) = map(tomllib.loads, re.findall(r"```toml\n(.*?)```", RECIPES[name], re.DOTALL))
    assert is_within(excerpt, tables)
    case_of(source, with_excerpt(excerpt, tables), warnings)


def test_the_pin_by_hand():
    _, _, method, *inputs = shlex.split(re.search(r"```sh\n(.*?)```", RECIPES["clevis"], re.DOTALL)[1])
    found = getattr(fea.hand, method)(**dict(each.split("=") for each in inputs))
    assert found.safety_factor == approx(quoted("clevis", "a factor of"), abs=0.005)


# The page has converged figures. Those below are from one mesh, and have room for its error.
@pytest.mark.slow
@pytest.mark.parametrize(("first", "overrides"), [("Preloaded", ()), ("Snug", ("preload=0 N",))])
def test_the_bracket(quick, first, overrides):
    run, (factor, displacement, tension) = quick("bolted_bracket", *overrides), row("bolted_bracket", first)
    result = run["default"]
    assert result.safety_factor.value == approx(factor, rel=0.1)
    assert result.max_displacement.value == approx(displacement, rel=0.02)
    assert max(bolt.tension.value for bolt in result.joints["anchors"].bolts) == approx(tension, rel=0.05)
    assert run.hand["tipping"]["bolt_tension"] == approx(quoted("bolted_bracket", "upper bolt with"), abs=0.5)


@pytest.mark.slow
def test_the_clevis(quick):
    factor = quick("clevis")["default"].parts["rod"].safety_factor
    assert factor.value == approx(quoted("clevis", "The eye governs"), rel=0.12)


@pytest.mark.slow
def test_the_press_fit(quick):
    run = quick("pressed_hub")
    seat, lame = run["default"].joints["seat"], run.hand["lame"]
    for first, ours, by_hand in (
        ("Mean pressure", seat.mean_pressure, lame["pressure"]),
        ("Slip factor", seat.slip_factor, lame["holding_torque"] / 300e3),
        ("Safety factor", run["default"].safety_factor, lame["safety_factor"]),
    ):
        assert row("pressed_hub", first) == [approx(ours.value, rel=0.03), approx(by_hand, abs=0.005)]


@pytest.mark.slow
def test_the_tank(converged):
    result = converged("tank")["default"]
    assert result.safety_factor.value == approx(quoted("tank", "safety factor of"), rel=0.02)
    assert result.reactions["feet"].force[2] == approx(quoted("tank", "water and the steel"), abs=1)


@pytest.mark.slow
@pytest.mark.parametrize("rpm", [1000, 1220, 1450])
def test_the_stand(converged, rpm):
    run = converged("stand_unbalanced", f"speed={rpm} rpm")
    result, (force, velocity, _, factor, verdict) = run["default"], row("stand_unbalanced", rpm)
    found = result.vibration.floor_force, result.vibration.velocity_rms, result.safety_factor
    assert [each.value for each in found] == approx([force, velocity, factor], rel=0.005)
    assert run.results.verdict == verdict
