"""The welds of frames. Expected values are Blodgett's for a weld as a line, and those of AISC 360-22, table K5.1."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

import fea
from fea.checks.welds.sizing import least_leg
from fea.families import preview_of
from fea.model.family import analysed_case
from fea.progress import Progress
from fea.report import tables, welds
from fea.report.display import Display
from fea.results.model import Results
from fea.study.demands import demands_of
from tests.solid.models import STEEL, case_of, entry, holds

STAND = Path(__file__).parents[3] / "cases" / "stand.toml"
SQUARE = {"shape": "square_tube", "width": 40, "thickness": 3}
PIPE = {"shape": "pipe", "diameter": 40, "thickness": 3}
DOWN = entry("force", "B", force=[0, 0, -1000])


def weld(**keys):
    return {"name": "w", "type": "weld", "electrode": "E70"} | keys


def frame(nodes, *members, **keys):
    members = [{"from": a, "to": b, "section": name} | dict(*more) for a, b, name, *more in members]
    return {"type": "frame", "nodes": nodes, "members": members} | keys


def cantilever(section, load=DOWN, *joints, material="steel", **keys):
    geometry = frame({"A": [0, 0, 0], "B": [200, 0, 0]}, ("A", "B", "s"), material=material)
    return case_of(geometry, [entry("fixed", "A")], [load], sections={"s": section}, joint=joints or [weld()], **keys)


def tee(chord, brace, force, *joints, **keys):
    nodes = {"A": [-300, 0, 0], "M": [0, 0, 0], "C": [300, 0, 0], "B": [0, 0, 230]}
    geometry = frame(nodes, ("A", "C", "c", {"name": "chord"}), ("M", "B", "b", {"name": "post"} | keys))
    supports, sections = [entry("fixed", "A"), entry("pinned", "C")], {"c": chord, "b": brace}
    joints = joints or [weld(between=["post", "chord"])]
    return case_of(geometry, supports, [entry("force", "B", force=force)], sections=sections, joint=joints)


def welded(case):
    return fea.run(case).load_cases["default"].joints["w"]


def unsized(results):
    return " ".join(each.reason for each in results.not_checked if each.mode == "welds")


@pytest.mark.parametrize(
    ("section", "load", "exact"),
    [
        (SQUARE, DOWN, math.hypot(2e5 / (40 * 40 + 40**2 / 3), 1000 / 160)),
        (PIPE, DOWN, math.hypot(2e5 / (math.pi * 20**2), 1000 / (math.pi * 40))),
        ({"shape": "rectangle", "width": 10, "height": 80}, DOWN, math.hypot(2e5 / (800 + 80**2 / 3), 1000 / 180)),
        ({"shape": "round", "diameter": 30}, entry("moment", "B", moment=[1e5, 0, 0]), 1e5 / (2 * math.pi * 15**2)),
    ],
)
def test_a_cantilever_has_blodgett_s_line_force(section, load, exact):
    joint = welded(cantilever(section, load))
    assert holds(joint.line_force, exact) and joint.line_force.high < 1.001 * exact
    assert joint.seams[0].by_hand.line_force == pytest.approx(exact, rel=1e-4)


def test_the_force_is_that_on_the_first_part():
    assert welded(cantilever(SQUARE)).moment == pytest.approx((0, -2e5, 0), abs=1e-3)
    for between, sign in ((["post", "chord"], -1), (["chord", "post"], 1)):
        joint = welded(tee(SQUARE | {"width": 60}, SQUARE, [100, 0, 0], weld(between=between)))
        assert joint.at == pytest.approx((0, 0, 30))
        assert (*joint.force, *joint.moment) == pytest.approx((sign * 100, 0, 0, 0, sign * 2e4, 0), abs=1e-3)


@pytest.mark.parametrize(
    ("material", "limited_by", "allowable"),
    [("steel", "parent_metal", 0.4 * 250), ("strong", "weld_metal", 0.3 * 490), ("6061-T6", "parent_metal", 0.4 * 105)],
)
def test_the_leg_has_the_allowables_of_the_hand_method(material, limited_by, allowable):
    strong = {"strong": STEEL | {"yield_strength": "690 MPa"}}
    joint = welded(cantilever(SQUARE, material=material, materials=strong))
    assert joint.required_leg.value == pytest.approx(joint.line_force.value / (0.707 * allowable))
    assert joint.seams[0].by_hand.required_leg == pytest.approx(joint.required_leg.value)
    assert (joint.seams[0].limited_by, joint.safety_factor) == (limited_by, None)


@pytest.mark.parametrize(("leg", "required", "verdict"), [(1.4, 1, "pass"), (1.3, 1, "fail"), (1.4, 2.2, "fail")])
def test_a_leg_that_is_too_small_fails(leg, required, verdict):
    """93.96 N/mm needs 1.33 mm at an allowable of 100 MPa, which holds a factor of 2."""
    case = cantilever(SQUARE, DOWN, weld(leg=leg), analysis={"required_safety_factor": required})
    results = fea.run(case)
    assert [check.name for check in results.checks if check.outcome != "pass"] == ["Weld w in default"] * (
        verdict != "pass"
    )
    assert results.verdict == verdict and "weld_under_least_leg" in {each.code for each in results.cautions}
    assert results.load_cases["default"].joints["w"].safety_factor.value == pytest.approx(2 * leg / 1.329, rel=1e-3)
    assert (demands_of(case, results)["joint/default/w/safety_factor"].reserve >= 1) == (verdict == "pass")


def test_the_leg_to_use_is_a_whole_size_and_no_less_than_the_least():
    assert [least_leg(wall) for wall in (1.5, 6, 6.35, 10, 13, 16, 25)] == [1.5, 3, 3, 5, 5, 6, 8]
    bar, heavy = {"shape": "rectangle", "width": 10, "height": 80}, entry("force", "B", force=[0, 0, -6500])
    assert welded(cantilever(bar)).seams[0].leg == 5
    assert welded(cantilever(bar, units="US")).seams[0].leg == pytest.approx(25.4 * 3 / 16)
    assert welded(cantilever(bar, heavy)).seams[0].leg == 7  # 445 N/mm needs 6.3 mm


def test_aluminium_cannot_pass_on_allowables_for_steel():
    results = fea.run(cantilever(SQUARE, entry("force", "B", force=[0, 0, -100]), weld(leg=3), material="6061-T6"))
    assert results.verdict == "inconclusive" and "only estimates" in unsized(results)


def test_only_the_stiffly_backed_weld_counts_on_a_tube():
    chord, brace, effective = SQUARE | {"width": 60, "thickness": 2}, SQUARE, 10 / (60 / 2) * (2 / 3) * 40
    length, in_plane = 2 * 40 + 2 * effective, 40**2 / 3 + effective * 40
    sideways = 40 * 40 + 40**2 / 3 - (40 - effective) ** 3 / (3 * 40)
    for force, exact in (
        ([0, 0, 1000], 1000 / length),
        ([100, 0, 0], math.hypot(2e4 / in_plane, 100 / length)),
        ([0, 100, 0], math.hypot(2e4 / sideways, 100 / length)),
    ):
        assert holds(welded(tee(chord, brace, force)).line_force, exact)
    assert holds(welded(tee(SQUARE, SQUARE, [0, 0, 1000])).line_force, 1000 / (2 * 40 + 40))
    round_tee = welded(tee(PIPE | {"diameter": 100, "thickness": 2}, PIPE, [0, 0, 1000]))
    assert holds(round_tee.line_force, 1000 / (math.pi * 40 * 4 / math.sqrt(2 * 0.4 * 50)))


def test_a_tube_is_welded_only_where_it_lies_on_a_narrower_bar():
    joint = welded(tee({"shape": "rectangle", "width": 20, "height": 60}, SQUARE, [0, 0, 1000]))
    assert holds(joint.line_force, 1000 / (2 * 20))


def test_one_entry_sizes_the_whole_stand():
    results = fea.run(fea.load_case(STAND))
    result = results.load_cases["default"]
    seams = result.joints["welds"].seams
    assert sorted(seam.node[0] for seam in seams) == ["F"] * 4 + ["T"] * 12
    assert results.verdict == "pass" and not unsized(results)
    weight = 9.81 * (results.mass.value + 45 + 7850 * 0.7 * 0.5 * 0.01)
    feet = np.sum([seam.force for seam in seams if seam.parts[1] == "feet"], axis=0)
    assert feet == pytest.approx([-1200, 0, weight], abs=1e-3)
    assert all(seam.flush == (seam.node[0] == "T") and seam.leg == 3 for seam in seams)
    assert Results.model_validate_json(results.model_dump_json()).load_cases["default"].joints == result.joints


def test_an_entry_for_two_members_leaves_the_other_joints_named_or_to_the_general_entry(tmp_path):
    corner = '\n[[joint]]\nname = "corner"\ntype = "weld"\nbetween = ["leg1", "front"]\nleg = 4\nelectrode = "E60"\n'
    text, path = STAND.read_text(encoding="utf-8"), tmp_path / "stand.toml"
    path.write_text(text + corner, encoding="utf-8")
    joints = fea.run(fea.load_case(path)).load_cases["default"].joints
    assert {seam.parts[0] for seam in joints["corner"].seams} == {"leg1", "front"} and len(joints["welds"].seams) == 14
    path.write_text(re.sub(r"\[\[joint.*?\n\n", "", text, flags=re.S) + corner, encoding="utf-8")
    assert unsized(fea.run(fea.load_case(path))).startswith('No weld entry covers "left @ T1", "leg2 @ T2"')
    path.write_text(text.replace('type = "frame"', 'type = "frame"\nsolid = true'), encoding="utf-8")
    solid = analysed_case(fea.load_case(path))
    assert not solid.joints and any("only for beams" in each for each in solid.warnings)


TYPED = {"shape": "properties", "area": "4 cm^2"} | dict.fromkeys(("iy", "iz", "j"), "10 cm^4")
TYPED |= dict.fromkeys(("sy", "sz", "torsion_modulus"), "5 cm^3")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: cantilever(SQUARE, DOWN, weld(electrode="E700")), r"joint\[1\].electrode"),
        (lambda: cantilever(SQUARE, DOWN, weld(electrode="steel")), "ultimate strength"),
        (lambda: cantilever(SQUARE, DOWN, weld(leg=0)), r"joint\[1\].leg"),
        (lambda: cantilever(SQUARE, DOWN, weld(), weld(name="again")), "already welds the same joints"),
        (lambda: cantilever(TYPED), "no outline"),
        (lambda: tee(SQUARE, SQUARE, [0, 0, 1], weld(between=["pots", "chord"])), 'did you mean "post"'),
        (lambda: tee(SQUARE, SQUARE, [0, 0, 1], weld(between=["post", "A"])), "have no joint to weld"),
    ],
)
def test_what_cannot_be_sized_is_refused_before_the_solve(make, words):
    with pytest.raises(fea.InputError, match=words):
        preview_of(make(), Progress())


def test_a_truss_is_welded_and_a_pin_is_not():
    nodes, sections = {"A": [0, 0, 0], "B": [400, 0, 0], "C": [0, 0, 300]}, {"s": PIPE}

    def seams(*more, **keys):
        geometry = frame(nodes, ("A", "B", "s"), ("C", "B", "s", *more), plane="xz", **keys)
        return welded(case_of(geometry, [entry("fixed", ["A", "C"])], [DOWN], sections=sections, joint=[weld()])).seams

    assert holds(seams(joints="pinned")[0].line_force, 1000 * 5 / 3 / (math.pi * 40))
    assert sorted(seam.node for seam in seams({"release_to": "pin"})) == ["A", "C"]


def test_the_tables_and_the_check_leave_no_english_in_spanish():
    results, show = fea.run(tee(SQUARE, SQUARE, [900, 0, 0], weld(leg=1))), Display("es")
    found = [welds.sizes(results, show), welds.beside_hand(results, show), tables.checks(results, show)]
    words = [cell for table in found for row in (table.header, *table.rows) for cell in row]
    assert "Soldadura w en predeterminado" in words and "rectángulo" in words
    assert not re.findall(
        r"\b(?:the|is|in|to|at|and|leg|required)\b", " ".join([*words, *map(show.caution, results.cautions)])
    )
