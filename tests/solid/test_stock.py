"""A filleted corner is as thick as the ball that fits in it, and nothing thick is called thin."""

import math

import pytest

from fea.solid.stock import stock_thicknesses
from tests.solid.models import case_of, entry, model_in, parts

ALONG = {"name": "s", "shape": "extrude", "plane": "xz", "to": 120}


def thickness(part):
    load = entry("gravity", acceleration=[0, 0, -9810])
    model = model_in(case_of(parts(part), [entry("fixed", "base")], [load], regions={"base": {"z": 0}}))
    return stock_thicknesses(model.meshed.ideal)[0]


@pytest.mark.parametrize(("wall", "radius"), [(10, 8), (10, 50), (40, 8)])
def test_a_filleted_corner_counts_as_the_ball_that_fits(wall, radius):
    # The ball touches both outer faces and the fillet, so that √2 (wall + radius - r) = radius + r.
    ball = 2 * (math.sqrt(2) * (wall + radius) - radius) / (1 + math.sqrt(2))
    outline = [[0, 0], [200, 0], [200, wall], {"at": [wall, wall], "radius": radius}, [wall, 150], [0, 150]]
    assert max(wall, 0.9 * ball) <= thickness(ALONG | {"outline": outline}) <= 1.1 * ball


@pytest.mark.parametrize(("diameter", "bore", "length", "wall"), [(100, 20, 200, 40), (200, 20, 30, 30)])
def test_a_hollow_face_does_not_make_a_thick_wall_thin(diameter, bore, length, wall):
    tube = {"name": "s", "shape": "tube", "from": [0, 0, 0], "to": [0, 0, length], "diameter": diameter, "bore": bore}
    assert thickness(tube) == pytest.approx(wall, rel=0.01)


def test_a_thick_boss_on_a_thin_plate_counts_in_full():
    outline = [[0, 0], [200, 0], [200, 10], {"at": [50, 10], "radius": 8}, [50, 60], [0, 60]]
    assert thickness(ALONG | {"outline": outline}) >= 50
