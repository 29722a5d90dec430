"""What a run with loads that vary writes and draws."""

import re

import pytest

from fea.results import store
from tests.report.runs import finished
from tests.report.test_page import page_of, words_of

pytestmark = pytest.mark.slow
ROTOR = """
sections.rod = { shape = "round", diameter = 25 }
support = [{ type = "bearing", on = "A", axial = true, tilt = true }, { type = "drive", on = "A" }]
analysis = { modes = 3, running_speed = "2400 rpm", allowed_velocity = "5 mm/s" }
fatigue = { weld_class = 36, life = "1000 h" }
load = [
    { type = "mass", on = "B", mass = "9 kg", at = [400, 0, 0], inertia = ["0.2 kg*m^2", "0.1 kg*m^2", "0.1 kg*m^2"] },
    { type = "unbalance", on = "B", unbalance = "5 kg*mm", axis = "x", speed = "2400 rpm" },
]
[geometry]
type = "frame"
material = "AISI 1045 cold drawn"
nodes = { A = [0, 0, 0], B = [400, 0, 0] }
members = [{ from = "A", to = "B", section = "rod" }]
"""


def test_a_rotor_is_reported_in_spanish_with_its_charts(tmp_path):
    (path := tmp_path / "rotor.toml").write_text(ROTOR)
    words = words_of(page_of(path, "--language", "es"))
    assert all(each in words for each in ("Amplitud", "Vida a fatiga", "Campbell", "momentos giroscópicos"))
    assert not re.findall(r"\b(?:whirl|amplitude|cycles|velocity|floor|turns|resonance)\b", words)
    stored = store.read(finished(path, "--language", "es")[0])
    assert stored.whirl.critical_speeds and stored.load_cases["default"].vibration.speed_curve
