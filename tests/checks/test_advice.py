"""The advice at a singular place is what would cure that place."""

import pytest

from fea.cautions.cures import CURES
from fea.report import details
from fea.report.display import Display
from tests.report.english import english_in
from tests.solid.models import CLAMP, STEEL, bar, box, entry, parts, quick

HOLE = {"shape": "cylinder", "from": [15, 0, -9], "to": [15, 0, 9], "diameter": 8}
PIN = {"shape": "cylinder", "from": [80, -25, 0], "to": [80, 25, 0], "diameter": 6}
PUSH = entry("force", "bar_right", force=[0, 0, -100])
MODELS = {
    "support_rim": (bar(), [CLAMP], [PUSH], {}),
    "held_hole": (
        parts(box("bar", [0, -15, -2], [80, 15, 2], cut=[HOLE])),
        [entry("fixed", "hole")],
        [PUSH],
        {"regions": {"hole": {"cylinder": {"start": HOLE["from"], "end": HOLE["to"], "diameter": 8}}}},
    ),
    "bonded_pin": (
        parts(box("bar", [0, -5, -10], [100, 5, 10], cut=[PIN]), PIN | {"name": "pin"}),
        [CLAMP],
        [entry("force", ["pin_start", "pin_end"], force=[900, 0, 0])],
        {},
    ),
    "inside_corner": (
        parts(box("bar", [0, -15, -15], [20, 15, 15]), box("arm", [20, -4, -4], [80, 4, 4])),
        [CLAMP],
        [entry("force", "arm_right", force=[0, 0, -100])],
        {},
    ),
}
ADVICE = {
    "support_rim": "Model the part that holds it",
    "held_hole": 'type "bolt"',
    "bonded_pin": 'type "contact"',
    "inside_corner": "Model the real radius or weld",
}


def text_of(results, code):
    (found,) = (each for each in results.cautions if each.code == code)
    assert english_in(Display("es").caution(found)) == {}
    return found.text


@pytest.mark.parametrize("site", MODELS)
def test_the_warning_and_the_report_give_the_cure_of_the_place_that_governs(site):
    *model, keys = MODELS[site]
    results = quick(*model, **keys)
    assert results.load_cases["default"].governing_site == site
    assert [each for each in ADVICE if ADVICE[each] in text_of(results, "structural_stress")] == [site]
    assert ADVICE[site] in dict(details.cures(results, Display()))[details.CAUSES[site][0]]


def test_a_brittle_part_at_a_clamp_is_not_told_to_round_a_corner():
    iron = {key: STEEL[key] for key in ("youngs_modulus", "poisson_ratio", "density")}
    iron |= {"brittle": True, "ultimate_strength": "200 MPa"}
    words = text_of(quick(bar(), [CLAMP], [PUSH], materials={"steel": iron}), "brittle_singular")
    assert ADVICE["support_rim"] in words and "radius" not in words


def test_fatigue_at_a_clamped_hole_asks_for_its_bolt():
    geometry, supports, _, keys = MODELS["held_hole"]
    loads = [entry("force", "bar_right", force=[0, 0, push], case=name) for name, push in (("up", 9), ("down", -9))]
    hand = [{"name": "life", "method": "fe_fatigue", "between": ["up", "down"], "endurance_limit": "100 MPa"}]
    results = quick(geometry | {"material": "S355"}, supports, loads, hand=hand, **keys)
    words = " ".join(results.hand[0].warnings)
    assert ADVICE["held_hole"] in words and "radius" not in words
    assert english_in(" ".join(map(Display("es").sentence, results.hand[0].warnings))) == {}


def test_only_a_corner_is_told_to_model_its_radius():
    assert CURES.keys() == details.CAUSES.keys()
    assert [site for site, cure in CURES.items() if "real radius" in cure.advice] == ["inside_corner"]
