"""A singular zone must not hide a real stress. Expected values are from statics, or Love's loaded half-space."""

import pytest
from pytest import approx

from fea.assess.solid.features import Features
from fea.model.solid import first_model
from fea.progress import Progress
from tests.solid.models import STEEL, box, case_of, entry, parts, quick, round_section, study

LOVE = 0.68  # the largest von Mises stress beneath a square patch, over its pressure


def design_stress(results):
    return results.load_cases["default"].design_stress


def grooved(outline, load):
    bar = parts({"name": "bar", "shape": "extrude", "to": 10, "outline": outline})
    return quick(bar, [entry("fixed", "root")], [load], regions={"root": {"x": 0}, "tip": {"x": 120}})


def test_a_v_groove_has_the_bending_stress_of_its_net_section():
    outline = [[0, 0], [54, 0], [60, 10], [66, 0], [120, 0], [120, 20], [0, 20]]
    results = grooved(outline, entry("moment", "tip", moment=[0, 0, 100 * 10**3 / 6]))
    assert design_stress(results).value == approx(100, rel=0.05)
    assert any("sharp neck" in warning for warning in results.warnings)


def test_two_facing_grooves_have_the_stress_of_the_neck_between_them():
    lower = [[0, 0], [54, 0], [60, 18], [66, 0], [120, 0]]
    results = grooved(lower + [[x, 40 - y] for x, y in reversed(lower)], entry("force", "tip", force=[4000, 0, 0]))
    assert design_stress(results).value == approx(4000 / (4 * 10), rel=0.05)


@pytest.mark.parametrize("normal", [1, -1])
def test_a_small_overlap_carries_the_whole_pull_and_a_cut_there_has_its_area(normal):
    results = quick(
        parts(box("a", [0, 0, 0], [40, 40, 40]), box("b", [35, 35, 40], [75, 75, 80])),
        [entry("fixed", "a_bottom")],
        [
            entry("remote", "b_top", force=[0, 0, 15000], at=[37.5, 37.5, 80]),
            entry("force", "a_top", force=[0, 0, 900]),
        ],
        cuts={"joint": ([37.5, 37.5, 40], [0, 0, normal])},
    )
    cut = results.load_cases["default"].cuts["joint"]
    assert cut.area == approx(25)
    assert cut.force == approx((0, 0, normal * 15000), abs=0.1)
    assert design_stress(results).value >= 599.9


def test_a_head_that_rests_on_a_narrow_ring_has_the_torsion_of_that_ring():
    """The torque passes the ring's plane twice, up the shank and down the ring, so the head as a whole carries none."""
    outline = [[0, -30], {"at": [4, -30], "name": "tip"}, [4, 0], [5, 0], [5, 10], [0, 10]]
    rivet = {"name": "rivet", "shape": "revolve", "axis": "z", "outline": outline}
    block = {"name": "block", "shape": "tube", "from": [0, 0, -20], "to": [0, 0, 0], "diameter": 40, "bore": 9}
    results = quick(
        parts(rivet, block), [entry("fixed", "block_side")], [entry("moment", "rivet_tip", moment=[0, 0, 1000])]
    )
    polar = 2 * round_section(10, 9)[1]
    assert results.load_cases["default"].parts["block"].design_stress.value == approx(3**0.5 * 5000 / polar, rel=0.05)


@pytest.mark.parametrize("normal", [1, -1])
def test_two_overlaps_between_the_same_faces_each_carry_their_own_half(normal):
    outline = [[37, 0], [80, 0], [80, 60], [37, 60], [37, 50], [50, 50], [50, 10], [37, 10]]
    results = quick(
        parts(
            box("a", [0, 0, 0], [40, 60, 40]),
            {"name": "b", "shape": "extrude", "outline": outline, "from": 40, "to": 80},
        ),
        [entry("fixed", "a_bottom")],
        [
            entry("remote", "b_end", force=[0, 0, 15000], at=[38.5, 30, 80]),
            entry("force", "a_top", force=[0, 0, 9000]),
        ],
        cuts={"joint": ([38.5, 5, 40], [0, 0, normal])},
    )
    cut = results.load_cases["default"].cuts["joint"]
    assert cut.area == approx(30)
    assert cut.force[2] == approx(normal * 7500, rel=0.02)
    assert design_stress(results).value >= 7500 / 30


def test_a_small_fixed_patch_has_the_stress_of_its_reaction():
    results = quick(
        parts(box("block", [-30, -30, 0], [30, 30, 60])),
        [entry("fixed", "foot")],
        [entry("force", "block_top", force=[0, 0, 50_000])],
        regions={"foot": {"box": [[-5, -5, -1], [5, 5, 0]]}},
    )
    assert design_stress(results).value == approx(50_000 / 100, rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize("low, high", [([29, -1], [31, 1]), ([4, -3], [10, 3])], ids=["tiny", "beside the clamp"])
def test_the_peak_beneath_a_loaded_patch_counts(low, high):
    results = study(
        parts(box("bar", [0, -20, -20], [60, 20, 20])),
        [entry("fixed", "bar_left")],
        [entry("pressure", "spot", pressure="500 MPa")],
        regions={"spot": {"box": [[*low, 20], [*high, 21]]}},
        analysis={"tolerance": "10 %"},
    )
    assert design_stress(results).value == approx(LOVE * 500, rel=0.1)


def test_a_weak_part_that_starts_inside_a_zone_has_the_structural_stress():
    results = quick(
        parts(box("a", [0, -10, -10], [1, 10, 10]), box("b", [1, -10, -10], [40, 10, 10]), materials={"b": "weak"}),
        [entry("fixed", "a_left")],
        [entry("force", "b_right", force=[0, 0, -3600])],
        materials={"weak": STEEL | {"yield_strength": "100 MPa"}},
    )
    assert design_stress(results).part == "b"
    assert design_stress(results).value == approx(3600 * 39 / (20**3 / 6), rel=0.08)


def test_two_plates_crossed_edge_to_edge_have_the_torsion_of_their_square_joint():
    results = quick(
        parts(box("a", [-40, -5, -40], [40, 5, 0]), box("b", [-5, -40, 0], [5, 40, 40])),
        [entry("fixed", "a_bottom")],
        [entry("moment", "b_top", moment=[0, 0, 10_000])],
    )
    assert design_stress(results).value > 0.95 * 3**0.5 * 10_000 / (0.2082 * 10**3)


def test_a_blade_that_a_disc_barely_bulges_into_keeps_its_own_thickness():
    """The rim curves 0.008 mm into the blade, which makes a knife edge of 89.4°."""
    disc = {"name": "disc", "shape": "cylinder", "from": [-1.5, 0, 0], "to": [1.5, 0, 0], "diameter": 274}
    body = parts(disc, box("blade", [-20, -1.5, 120], [20, 1.5, 160], trim="disc"))
    case = case_of(body, [entry("fixed", "blade_top")], [entry("force", "blade_left", force=[0, 9, 0])])
    with first_model(case, Progress()) as model:
        stations = Features(model).stations
    at = stations.origins
    leaving_the_rim = (at.parts == 1) & (abs(at.points[:, 2] - 137) < 0.1) & (at.headings[:, 2] > 0.9)
    assert stations.spans[leaving_the_rim] == approx(3, rel=0.01)
    assert leaving_the_rim.any()
