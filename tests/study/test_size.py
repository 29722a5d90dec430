import json
import math

import pytest

# von Mises in torsion: d^3 = sqrt(3) * 16 T n / (pi Sy), with 300 N m, n = 2 and 250 MPa.
CLOSED_FORM = (math.sqrt(3) * 16 * 300e3 * 2 / (math.pi * 250)) ** (1 / 3)


@pytest.fixture
def size(fea):
    def run(*arguments):
        code, out, err = fea("size", *arguments, "--json")
        assert code == 0, err
        return json.loads(out)

    return run


@pytest.mark.parametrize("geometry", ["beam", pytest.param("solid", marks=pytest.mark.slow)])
def test_a_shaft_in_torsion_gets_the_closed_form_diameter(size, shaft, tmp_path, geometry):
    found = size(shaft(geometry), "--vary", "d=15:60")
    assert CLOSED_FORM <= found["value"] <= 1.02 * CLOSED_FORM
    assert (found["unit"], found["monotone"]) == ("mm", True)
    assert len(found["runs"]) <= 8
    assert sum(not run["quick"] for run in found["runs"]) <= (3 if geometry == "solid" else 8)
    results = json.loads((tmp_path / "results/shaft/sized/results.json").read_text())
    assert results["verdict"] == "pass"
    assert results["mass"]["value"] == pytest.approx(7850e-9 * math.pi / 4 * found["value"] ** 2 * 100, rel=1e-3)
    assert json.loads((tmp_path / "results/shaft/size.json").read_text()) == found


def test_it_picks_from_stock_sizes_in_any_order(size, shaft):
    found = size(shaft(), "--vary", "d=2 in,3/4 in,1 1/8 in,1 in,1.25 in")
    assert (found["value"], found["next_smaller"]) == (28.575, 25.4)


def test_it_says_when_nothing_passes_and_drops_the_earlier_answer(fea, size, shaft, tmp_path):
    size(shaft(), "--vary", "d=15:60")
    code, out, _ = fea("size", shaft(), "--vary", "d=10:20", "--strict")
    assert code == 1
    assert "Nothing passes" in out
    assert "The nearest to passing is 20 mm" in out and "max_unknowns" not in out
    assert json.loads((tmp_path / "results/shaft/size.json").read_text())["value"] is None
    assert not (tmp_path / "results/shaft/sized/results.json").exists()


@pytest.mark.parametrize(("language", "words"), [("en", "Raise max_unknowns"), ("es", "Aumente max_unknowns")])
def test_it_says_when_only_the_budget_keeps_a_size_from_passing(fea, shaft, language, words):
    """Both are far above the closed form's 27.66 mm, but there is no room to refine."""
    _, out, _ = fea("size", shaft("solid", "max_unknowns = 3000"), "--vary", "d=40,50", "--language", language)
    assert words in " ".join(out.split()) and ("Nothing passes" in out or "Nada cumple" in out)


def test_it_says_when_the_low_end_passes(size, shaft):
    found = size(shaft(), "--vary", "d=40:60")
    assert (found["value"], found["next_smaller"]) == (40, None)
    assert "still smaller" in found["notes"][0]


def test_it_says_when_larger_is_worse(size, shaft):
    found = size(shaft(), "--vary", "length=100:2000", "--set", "push=300 N")
    assert found["value"] == 100
    assert any("gets worse as length grows" in note for note in found["notes"])


def test_it_finds_the_window_below_a_resonance(size, shaft):
    # A 1 m cantilever has 0.706 Hz for each mm of diameter, so 27.5 Hz +- 20 % bars 31.2 to 46.7 mm.
    found = size(shaft(more='modes = 6\nrunning_speed = "1650 rpm"'), "--vary", "d=20:60", "--set", "length=1000")
    assert found["value"] == pytest.approx(CLOSED_FORM, rel=0.01)
    assert not found["monotone"]
    assert any("not monotone" in note for note in found["notes"])


def test_a_resonance_can_set_the_size(size, shaft):
    hertz_per_mm = 1.875104**2 / math.tau / 1000**2 / 4 * math.sqrt(200e3 / 7850e-12)  # Euler-Bernoulli
    found = size(shaft(more='modes = 6\nrunning_speed = "1200 rpm"'), "--vary", "d=15:60", "--set", "length=1000")
    assert found["value"] == pytest.approx(1.2 * 20 / hertz_per_mm, rel=0.01)


def test_a_hand_calculation_can_set_the_size(size, shaft):
    hand = (
        '[[hand]]\nname = "stall"\nmethod = "shaft_stress"\nmaterial = "steel"\ndiameter = "d"\ntorque = "2 * torque"'
    )
    found = size(shaft(more=hand), "--vary", "d=15:60")
    assert found["value"] == pytest.approx(2 ** (1 / 3) * CLOSED_FORM, rel=0.01)


def test_an_end_that_cannot_be_built_is_reported(size, shaft):
    found = size(shaft(), "--vary", "d=0:60")
    assert found["value"] == pytest.approx(CLOSED_FORM, rel=0.01)
    assert any("no result at 0 mm" in note for note in found["notes"])


@pytest.mark.parametrize(
    ("options", "words"),
    [(["d=60:15"], "lower end first"), (["d=15:60", "--vary", "length=1:2"], "one parameter"), (["d=-9:-1"], "no run")],
)
def test_bad_options_are_refused(fea, shaft, options, words):
    code, _, err = fea("size", shaft(), "--vary", *options)
    assert code == 2
    assert words in err


def test_a_run_that_fails_names_its_check(fea, shaft):
    _, _, progress = fea("size", shaft(), "--vary", "d=20,30")
    assert "d = 20 mm: fail (Safety factor in default)" in progress and "d = 30 mm: pass," in progress
