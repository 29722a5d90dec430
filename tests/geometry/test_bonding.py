"""Expected values are closed forms."""

from math import pi

import pytest

import geometry
from geometry import Body, GeometryError
from geometry.bonding import bond, gap
from geometry.kernel import faces_of, measure, occ
from tests.geometry.measures import area, exactly, joint_area, shortest_edge, volume


def block_and_cube(height):
    block = {"shape": "box", "name": "block", "from": [0, 0, 0], "to": [100, 40, 10]}
    cube = {"shape": "box", "name": "cube", "from": [10, 10, height], "to": [30, 30, height + 20]}
    return geometry.parts(parts=[block, cube])


def test_parts_that_touch_share_a_face_which_no_name_keeps():
    body = bond(block_and_cube(10))
    assert joint_area(body, "block", "cube") == exactly(400)
    assert area(body, "block_top") == exactly(3600)
    assert "cube_bottom" not in body.faces


def test_a_gap_is_measured_and_located():
    body = bond(block_and_cube(10.02))
    distance, (x, y, z) = gap(body.parts["block"], body.parts["cube"])
    assert joint_area(body, "block", "cube") == 0
    assert (distance, z) == exactly((0.02, 10.01))
    assert 10 <= x <= 30 and 10 <= y <= 30


def test_an_overlap_is_refused_with_its_size_and_place():
    with pytest.raises(GeometryError, match=r"'block' and 'cube' overlap by 800 mm³, around \(20, 20, 9\).* trim"):
        bond(block_and_cube(8))


def test_an_overlap_within_rounding_is_noted():
    body = bond(block_and_cube(9.999))
    assert volume(body) == exactly(48_000 - 0.4)
    assert "rounding" in body.notes[0]


def test_solids_of_one_part_may_overlap():
    body = bond(Body({"cross": [occ.addBox(-10, -1, 0, 20, 2, 1), occ.addBox(-1, -10, 0, 2, 20, 1)]}))
    assert volume(body) == exactly(76)


@pytest.mark.parametrize(
    ("patch", "size"),
    [({"box": [[50, 5, 10], [70, 15, 10]]}, 200), ({"cylinder": [[70, 20, 9], [70, 20, 11], 5]}, 25 * pi)],
)
def test_a_patch_splits_a_face_and_both_pieces_keep_its_name(patch, size):
    body = bond(block_and_cube(10), [patch])
    assert sorted(measure(2, [face]) for face in body.faces["block_top"]) == exactly([size, 3600 - size])
    assert joint_area(body, "block", "cube") == exactly(400)


def test_a_patch_read_off_a_drawing_makes_no_slivers():
    shaft = geometry.shaft(segments=[{"diameter": 30, "length": 100}])
    body = bond(shaft, [{"cylinder": [[0.004, 0, 0], [20, 0, 0], 14.997]}])
    assert len(faces_of(body.parts["shaft"])) == 4
    assert shortest_edge(body) > 19.99
