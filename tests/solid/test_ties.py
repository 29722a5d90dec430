"""Parts that are bonded without sharing nodes. Expected values are those of bar and beam theory."""

import math

import numpy as np
import pytest

import fea
from fea.assess.solid.features import Features
from fea.assess.solid.singularities import singularity_candidates
from fea.assess.solid.tie_rims import FIRST_RIM
from fea.model.solid import first_model
from fea.progress import Progress
from fea.solid.matrices import solver_of, stiffness_of
from fea.solid.stability import SolidStability
from fea.steps.static import solve_solid
from tests.solid.models import SHEAR, STEEL, YOUNG, box, case_of, entry, held_loosely, model_in, parts, quick, study

LENGTH, SIDE = 200, 10
ENDS = {"root": {"x": 0}, "tip": {"x": LENGTH}}


def rod(name, start, end, diameter=SIDE):
    return {"name": name, "shape": "cylinder", "from": [start, 0, 0], "to": [end, 0, 0], "diameter": diameter}


def square(name, start, end):
    return box(name, [start, -SIDE / 2, -SIDE / 2], [end, SIDE / 2, SIDE / 2])


def cut_bar(shape, gap):
    """The short piece gets smaller elements than the long one, so the two meshes differ."""
    return parts(shape("long", 0, 190 - gap), shape("short", 190, LENGTH), join_within=0.1)


def halved_bar(shape, gap):
    return parts(shape("inner", 0, 60 - gap), shape("outer", 60, LENGTH), join_within=0.1)


@pytest.mark.parametrize("gap", [0.1, -0.1, 1e-4])
def test_a_tie_passes_the_patch_test_in_tension_bending_and_both_across_the_gap(gap):
    loads = [
        entry("force", "tip", force=[1000, 0, 0], case="pull"),
        entry("moment", "tip", moment=[0, 1e4, 0], case="bend"),
    ]
    case = case_of(cut_bar(square, gap), held_loosely("root"), loads, regions=ENDS)
    assert model_in(case).solid.mesh.ties
    results = quick(cut_bar(square, gap), held_loosely("root"), loads, regions=ENDS)
    fields = results.fields
    for name, along in (("pull", 10 + 0 * fields.points[:, 2]), ("bend", 12 * fields.points[:, 2])):
        exact = np.outer(along, np.eye(6)[0])
        assert np.abs(fields.point_data[f"{name}/stress"] - exact).max() < 2e-3 * along.max()
    stretch = fields.point_data["pull/displacement"][:, 0].max()
    assert stretch == pytest.approx(10 * LENGTH / YOUNG, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("shape", "gap"), [(square, 0.1), (square, -0.1), (rod, 0.1), (rod, -0.1), (rod, 1e-4)])
def test_a_cut_bar_bends_as_a_whole_one_with_no_false_stress(shape, gap):
    area, inertia = (SIDE**2, SIDE**4 / 12) if shape is square else (math.pi * SIDE**2 / 4, math.pi * SIDE**4 / 64)
    results = study(
        halved_bar(shape, gap),
        held_loosely("root"),
        [entry("force", "tip", force=[0, 0, -50])],
        regions=ENDS,
        probes={"tip": [LENGTH, 0, 0]},
        cuts={"tie": ([60 - gap / 2, 0, 0], [1, 0, 0])} if gap < 0 else None,
    )
    found = results.load_cases["default"]
    deflection = 50 * LENGTH**3 / (3 * YOUNG * inertia) + 50 * LENGTH / (0.85 * SHEAR * area)
    assert -found.probes["tip"].displacement[2] == pytest.approx(deflection, rel=0.003)
    at_tie = 50 * (LENGTH - 60) * SIDE / 2 / inertia
    assert found.parts["outer"].design_stress.value == pytest.approx(at_tie, rel=0.015)
    assert found.parts["outer"].design_stress.basis == "peak"
    assert found.design_stress.part == "inner" and found.design_stress.at[0] < SIDE
    assert not [each for each in found.singular_places if each.at[0] > 1]
    (connection,) = results.connections
    assert connection.parts == ("inner", "outer") and connection.type == "bonded"
    assert connection.gap == pytest.approx(gap, abs=2e-4) and connection.area == pytest.approx(area, rel=0.01)
    for cut in found.cuts.values():
        assert cut.force == pytest.approx((0, 0, -50), abs=0.05) and cut.area == pytest.approx(area, rel=0.01)


@pytest.mark.parametrize(("diameter", "is_corner"), [(SIDE, False), (SIDE - 3, True)])
def test_a_rim_is_an_inside_corner_only_where_the_parts_step(diameter, is_corner):
    geometry = parts(rod("inner", 0, 59.9), rod("outer", 60, LENGTH, diameter), join_within=0.1)
    with first_model(case_of(geometry, analysis={"modes": 7}), Progress()) as model:
        found = singularity_candidates(model)
    rims = found.wedges.curves >= FIRST_RIM
    assert found.wedges.lengths[rims].sum() == pytest.approx(math.pi * diameter, rel=0.03)
    assert np.degrees(found.wedges.angles[rims]) == pytest.approx(270 if is_corner else 180, abs=2)


def upright(name, start, end, diameter, bore=None):
    keys = {"shape": "tube", "bore": bore} if bore else {"shape": "cylinder"}
    return {"name": name, "from": [0, 0, start], "to": [0, 0, end], "diameter": diameter} | keys


@pytest.mark.slow
@pytest.mark.parametrize("gap", [0.1, -0.1])
@pytest.mark.parametrize("joint", ["butt", "socket"])
def test_a_tied_stud_has_the_bending_stress_of_its_root(joint, gap):
    if joint == "butt":
        shapes, root = (upright("base", -20, 0, 40), upright("stud", gap, 50, 10)), gap
    else:
        shapes, root = (upright("base", -20, 0, 40, 10 + 2 * gap), upright("stud", -18, 50, 10)), 0
    regions, pushed = {"foot": {"z": -20}, "tip": {"z": 50}}, entry("force", "tip", force=[200, 0, 0])
    results = study(parts(*shapes, join_within=0.1), [entry("fixed", "foot")], [pushed], regions=regions)
    found = results.load_cases["default"].design_stress
    assert found.status == "converged"
    assert found.value == pytest.approx(200 * (50 - root) / (math.pi * 10**3 / 32), rel=0.02)


@pytest.mark.slow
def test_a_support_does_not_reach_in_under_a_tied_part():
    """The whole pull must shear through the flange, round the body."""
    shapes = box("flange", [0, 0, 0], [30, 30, 4]), box("body", [4, 4, 4.2], [26, 26, 15])
    held, pull = entry("fixed", "flange_top"), entry("force", "body_top", force=[0, 0, 1e4])
    found = quick(parts(*shapes, join_within=0.3), [held], [pull]).load_cases["default"]
    assert 1 < found.design_stress.value / (math.sqrt(3) * 1e4 / (4 * 22 * 4)) < 1.7


@pytest.mark.parametrize("gap", [0, 0.3])
def test_a_soft_pad_does_not_take_the_stress_of_the_steel_beside_it(gap):
    """It carries 900 N on 900 mm², and the gaps add nothing to its compression."""
    layers = ("base", 0, 10), ("pad", 10 + gap, 12 + gap), ("cap", 12 + 2 * gap, 22)
    shapes = (box(name, [0, 0, low], [30, 30, high]) for name, low, high in layers)
    soft = STEEL | {"youngs_modulus": "10 MPa", "poisson_ratio": 0, "yield_strength": "10 MPa"}
    found = quick(
        parts(*shapes, materials={"pad": "soft"}, **({"join_within": gap} if gap else {})),
        [entry("fixed", "base_bottom")],
        [entry("force", "cap_top", force=[0, 0, -900]), entry("force", "base_right", force=[2e4, 0, 0])],
        materials={"soft": soft},
    ).load_cases["default"]
    assert found.parts["pad"].design_stress.value == pytest.approx(1, rel=0.05)
    assert found.max_displacement.value == pytest.approx(2 / 10, rel=0.02)
    assert found.design_stress.part == "base"


def test_a_face_that_is_sunk_in_a_wall_does_not_end_that_wall():
    chord = {"name": "chord", "shape": "tube", "from": [-60, 0, 0], "to": [60, 0, 0], "diameter": 40, "bore": 34}
    cope = {"shape": "cylinder", "from": [-60, 0, 0], "to": [60, 0, 0], "diameter": 39.4}
    geometry = parts(chord, upright("brace", 0, 100, 30, 24) | {"cut": [cope]}, join_within=0.3)
    with first_model(case_of(geometry, analysis={"modes": 7}), Progress()) as model:
        ligaments = Features(model).ligaments
    assert ligaments.rays.depths[ligaments.parts == 0] == pytest.approx(3, rel=0.02)


def test_a_tie_between_two_copies_of_a_pattern_is_listed():
    segments = square("bar", 0, 49.9) | {"pattern": {"count": 4, "step": [50, 0, 0]}}
    geometry, regions = parts(segments, join_within=0.1), {"root": {"x": 0}, "tip": {"x": 199.9}}
    results = quick(geometry, [entry("fixed", "root")], [entry("force", "tip", force=[100, 0, 0])], regions=regions)
    (connection,) = results.connections
    assert connection.parts == ("bar", "bar") and (connection.area, connection.gap) == pytest.approx((300, 0.1))
    assert "bonded_gaps" in {each.code for each in results.cautions}


@pytest.mark.parametrize(("gap", "level"), [(0.2, 0), (-0.2, -0.2)])
def test_a_cut_in_a_tie_that_is_part_of_a_face_is_refused(gap, level):
    geometry = parts(upright("base", -10, 0, 40), upright("stud", gap, 30, 10), join_within=0.2)
    loads, regions = [entry("force", "tip", force=[200, 0, 0])], {"foot": {"z": -10}, "tip": {"z": 30}}
    with pytest.raises(fea.InputError, match="lies in the tied joint of .* Move it 0.3 mm"):
        quick(geometry, [entry("fixed", "foot")], loads, regions=regions, cuts={"root": ([0, 0, level], [0, 0, 1])})


def test_a_round_foot_is_tied_though_the_same_two_parts_have_a_larger_joint_elsewhere():
    """The roller is bonded where it is within 0.3 mm of the base, which is a chord of its circle."""
    roller = {"shape": "cylinder", "from": [80, 0, 5.1], "to": [80, 20, 5.1], "diameter": 10}
    strap = box("strap", [0, 0, 0.1], [20, 20, 10]), box("strap", [0, 0, 10], [90, 20, 14]), roller | {"name": "strap"}
    geometry = parts(box("base", [0, 0, -10], [100, 20, 0]), *strap, join_within=0.3)
    (bond,) = model_in(case_of(geometry, analysis={"modes": 7})).meshed.bonds
    assert bond.area - 400 == pytest.approx(20 * 2 * math.sqrt(5**2 - 4.8**2), rel=0.1)
    assert bond.gap == pytest.approx(0.3)


@pytest.mark.parametrize("gap", [0.1, -0.1])
def test_turning_a_tied_body_under_its_own_stresses_does_no_work(gap):
    """A free bimetal strip has no load, so its geometric stiffness must vanish on a rigid turn."""
    shapes = box("a", [0, 0, 0], [30, 10, 3]), box("b", [0, 0, 3 + gap], [30, 10, 6])
    model = model_in(
        case_of(
            parts(*shapes, join_within=0.1, materials={"b": "other"}),
            [entry("spring", "a_left", stiffness=10)],
            [entry("thermal", change="100 K")],
            materials={"other": STEEL | {"thermal_expansion": "23e-6 1/K"}},
        )
    )
    solver = solver_of(model, stiffness_of(model), direct=True)
    (geometric,) = SolidStability(model, solver, solve_solid(model, solver, None, Progress())["default"]).geometric
    turn, bend = np.cross([0, 1, 0], model.solid.mesh.points), model.solid.mesh.points**2 / 30
    on_turn, on_bend = (np.abs(geometric @ each.reshape(-1, 1)).max() for each in (turn, bend))
    assert on_turn < 1e-3 * on_bend
