"""The collapse criterion through the commands. The portal frame collapses at 2 by plastic theory."""

import csv
import json

import pytest

from benchmarks.collapse import known
from tests.report.runs import fea

pytestmark = pytest.mark.slow
CANTILEVER = """
parameters.d = "20 mm"
sections.bar = { shape = "round", diameter = "d" }
support = [{ type = "fixed", on = "A" }]
load = [{ type = "force", on = "B", force = [0, 0, "-500 N"] }]
analysis = { criterion = "collapse", required_safety_factor = 2 }
[geometry]
type = "frame"
material = "ASTM A36"
nodes = { A = [0, 0, 0], B = [1000, 0, 0] }
members = [{ from = "A", to = "B", section = "bar" }]
"""


def test_the_summary_and_the_report_show_the_three_stages_and_the_mechanism_in_spanish(tmp_path):
    (tmp_path / "case.toml").write_text(known.portal(1000, 0.6), encoding="utf-8")
    done = fea("run", "case.toml", "--out", "out", "--language", "es", "--full", cwd=tmp_path)
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    for words in ("Primera fluencia", "Fluencia de la sección", "Factor de colapso", "Colapsa a 1.99"):
        assert words in " ".join(done.stdout.split()) and words in page
    assert page.count("Cómo cede en el caso de carga") >= 2 and "It collapses" not in page
    assert fea("view", "out", "--field", "mechanism", "--screenshot", "it.png", cwd=tmp_path).returncode == 0


def test_sizing_and_sweeps_follow_the_plastic_moment(tmp_path):
    """Sy d³ / 6 = 2 × 500 N·m gives 28.8 mm, where first yield would ask for 34.4 mm."""
    (tmp_path / "case.toml").write_text(CANTILEVER, encoding="utf-8")
    found = json.loads(fea("size", "case.toml", "--vary", "d=24,28,29,30,35", "--json", cwd=tmp_path).stdout)
    assert found["value"] == 29 and found["collapse_factor"]["low"] > 2 > found["safety_factor"]["value"]
    fea("sweep", "case.toml", "--vary", "d=24,30", "--out", "out", cwd=tmp_path)
    rows = list(csv.DictReader((tmp_path / "out" / "sweep.csv").read_text(encoding="utf-8").splitlines()))
    assert [row["verdict"] for row in rows] == ["fail", "pass"]
    assert float(rows[1]["collapse_factor_low"]) < 250 * 30**3 / 6 / 5e5 < float(rows[1]["collapse_factor_high"])
