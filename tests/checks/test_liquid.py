"""A liquid's level is questioned where it does not suit its faces. The pots are 100 mm in radius."""

import pytest

from fea.families import preview_of
from fea.progress import Progress
from tests.shell.sheets import GRAVITY, WATER, case, fixed, turned


def warned(folder, kind, level, hopper=0, up=1):
    """Of a pot whose wall runs from z = 0 to 700 mm, or to -700 if that is up."""
    wet = [[20 if hopper else 0, -up * hopper], [100, 0], [100, up * 700]]
    if kind == "sheet":
        pot, on, rim = turned(wet, 2), "s", "s_last"
    else:
        outline = [wet[0], *({"at": at, "name": "wet"} for at in wet[1:]), {"at": [130, up * 700], "name": "rim"}]
        outline += [[x, -up * (hopper + 30)] for x in (130, 0)]
        pot, on, rim = {"name": "s", "shape": "revolve", "axis": "z", "outline": outline}, "s_wet", "s_rim"
    loads = [WATER | {"on": on, "level": level}, GRAVITY | {"acceleration": [0, 0, -up * 10_000]}]
    return [each for each in preview_of(case(folder, [pot], [fixed(rim)], loads), Progress())[1] if "level" in each]


@pytest.mark.parametrize("kind", ["sheet", "solid"])
@pytest.mark.parametrize("up", [1, -1])
def test_a_level_above_the_faces_is_a_pressure_head(tmp_path, kind, up):
    (warning,) = warned(tmp_path, kind, up * 900, up=up)
    assert "is 200 mm above" in warning and "overflow" in warning


@pytest.mark.parametrize("kind", ["sheet", "solid"])
def test_a_level_that_wets_little_is_questioned(tmp_path, kind):
    # The depth h, integrated over a floor and a wall, is π r h (r + h): 70 × 170 over 700 × 800 is 2.1 %.
    (warning,) = warned(tmp_path, kind, 70)
    assert "reach z = 700 mm" in warning and float(warning.split("bear ")[1].split()[0]) == pytest.approx(2.1, abs=0.2)


def test_a_level_in_metres_is_questioned_though_it_fills_a_deep_hopper(tmp_path):
    (warning,) = warned(tmp_path, "sheet", 0.7, hopper=700)
    assert "a bare number is in mm" in warning
    assert not warned(tmp_path, "sheet", 0, hopper=700)


@pytest.mark.parametrize("kind", ["sheet", "solid"])
@pytest.mark.parametrize("level", [350, 700])
def test_a_half_full_or_brimful_pot_has_no_warning(tmp_path, kind, level):
    assert not warned(tmp_path, kind, level)
