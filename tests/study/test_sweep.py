import base64
import json
import math
import re

import pytest

from fea.results.quantity import Quantity
from fea.study import journal, row, sweep

HAND = """format = 1
[parameters]
d = 30
[[hand]]
name = "shaft"
method = "shaft_stress"
diameter = "d"
torque = "300 N*m"
yield_strength = "250 MPa"
"""


def torsion_factor(d, torque=300e3):
    """Yield strength over the von Mises stress, sqrt(3) * 16 T / (pi d^3)."""
    return 250 / (math.sqrt(3) * 16 * torque / (math.pi * d**3))


def column(table, name):
    return [float(each[name]) for each in table]


@pytest.fixture
def runs(monkeypatch):
    """The diameters that were solved, and not taken from an earlier sweep."""
    solved, solve = [], sweep.solve

    def counted(parcel, settings, quick):
        solved.append(settings["d"].number)
        return solve(parcel, settings, quick)

    monkeypatch.setattr(sweep, "solve", counted)
    return solved


def test_every_combination_agrees_with_theory(fea, shaft, rows):
    code, _, _ = fea("sweep", shaft(), "--vary", "d=20,1*30", "--vary", "torque=0.1 kN*m:300 N*m:3")
    table = rows()
    assert code == 0
    assert list(table[0])[:10] == [
        *("d", "torque", "safety_factor", "safety_factor_low", "safety_factor_high"),
        *("basis", "displacement", "mass", "first_frequency", "verdict"),
    ]
    points = list(zip(column(table, "d"), column(table, "torque"), strict=True))
    assert points == [(d, torque) for d in (20, 30) for torque in (1e5, 2e5, 3e5)]
    for (d, torque), each in zip(points, table, strict=True):
        exact = torsion_factor(d, torque)
        assert float(each["safety_factor_low"]) <= exact <= float(each["safety_factor_high"])
        assert float(each["mass"]) == pytest.approx(7850e-9 * math.pi / 4 * d**2 * 100)
        assert each["verdict"] == ("pass" if exact > 2 else "fail")


def test_margin_and_buckling_agree_with_theory(fea, shaft, rows):
    more = 'modes = 4\nbuckling = 1\nrunning_speed = "300 rpm"\n'
    more += '[[load]]\ntype = "force"\non = "end"\nforce = ["-1 kN", 0, 0]'
    fea("sweep", shaft(more=more), "--vary", "length=1 m,1.5 m", "--set", "torque=0")
    for length, each in zip((1000, 1500), rows(), strict=True):
        # An Euler-Bernoulli cantilever; shear and rotary inertia lower these by under 0.2 %.
        hertz = 1.875104**2 / math.tau / length**2 * 30 / 4 * math.sqrt(200e3 / 7850e-12)
        euler = math.pi**2 * 200e3 * math.pi * 30**4 / 64 / (2 * length) ** 2
        assert float(each["first_frequency"]) == pytest.approx(hertz, rel=2e-3)
        loaded = hertz * math.sqrt(1 - 0.9277 * 1000 / euler)  # Rayleigh's quotient of that mode, under the thrust
        assert float(each["frequency_margin"]) == pytest.approx(100 * (loaded / 5 - 1), rel=5e-3)
        assert float(each["buckling_factor"]) == pytest.approx(euler / 1000, rel=2e-3)


def test_a_repeated_value_is_run_again_and_gives_an_equal_row(fea, shaft, rows, runs):
    fea("sweep", shaft(more="modes = 2"), "--vary", "d=30,35,30")
    first, middle, last = rows()
    assert runs == [30, 35, 30]
    assert first == last != middle


def test_hand_calculations_alone_give_the_safety_factor(fea, tmp_path, rows):
    (tmp_path / "shaft.toml").write_text(HAND)
    fea("sweep", "shaft.toml", "--vary", "d=20:30:2")
    assert column(rows(), "safety_factor") == pytest.approx([torsion_factor(20), torsion_factor(30)])
    assert {each["basis"] for each in rows()} == {"hand"}


def test_a_failed_point_is_a_row_with_its_reason(fea, shaft, rows):
    code, out, _ = fea("sweep", shaft().name, "--vary", "d=30,-5,35")
    assert code == 0
    assert [each["verdict"] for each in rows()] == ["pass", "error", "pass"]
    assert rows()[1]["reason"].startswith("shaft.toml, line 17: sections.rod.diameter")
    assert rows()[1]["safety_factor"] == ""
    assert "sections.rod.diameter" in out


def test_a_sweep_with_no_result_at_all_is_an_error(fea, shaft, rows):
    code, _, err = fea("sweep", shaft(), "--vary", "d=-1,-2")
    assert (code, len(rows())) == (2, 2)
    assert "no run gave a result" in err


def test_an_interrupted_sweep_resumes(fea, shaft, rows, runs, monkeypatch, tmp_path):
    fea("sweep", shaft(), "--vary", "d=20:35:4", "--out", "whole")
    solve = sweep.solve

    def interrupted(parcel, settings, quick):
        if settings["d"].number == 30:
            raise KeyboardInterrupt
        return solve(parcel, settings, quick)

    with monkeypatch.context() as patch:
        patch.setattr(sweep, "solve", interrupted)
        assert fea("sweep", shaft(), "--vary", "d=20:35:4")[0] != 0
    with (tmp_path / "results/shaft" / journal.JOURNAL).open("a") as file:
        file.write('\n["a line cut sho')
    runs.clear()
    _, _, err = fea("sweep", shaft(), "--vary", "d=20:35:4")
    assert runs == [30, 35]
    assert "2 of 4 points are already done" in err
    assert rows() == rows("whole")


@pytest.mark.parametrize(
    ("more", "options"), [("modes = 1", []), ("", ["--set", "length=200"]), ("", ["--quick"])], ids=str
)
def test_a_changed_case_is_run_again(fea, shaft, runs, more, options):
    fea("sweep", shaft(), "--vary", "d=20")
    fea("sweep", shaft(more=more), "--vary", "d=20", *options)
    assert runs == [20, 20]


def test_editing_the_case_during_a_sweep_changes_no_row(fea, shaft, rows, monkeypatch):
    path, solve = shaft(), sweep.solve

    def editing(*arguments):
        path.write_text(path.read_text().replace("300 N*m", "900 N*m"))
        return solve(*arguments)

    monkeypatch.setattr(sweep, "solve", editing)
    fea("sweep", path, "--vary", "d=30")
    assert column(rows(), "safety_factor") == pytest.approx([torsion_factor(30)])


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "3/4"])
def test_a_name_stays_text_in_a_spreadsheet(fea, shaft, rows, name):
    path = shaft()
    path.write_text(path.read_text().replace('type = "moment"', f'type = "moment"\ncases = [{json.dumps(name)}]'))
    fea("sweep", path, "--vary", "push=-5 N")
    assert (rows()[0]["load_case"], rows()[0]["push"]) == (f"'{name}", "-5")


def test_a_parameter_may_share_a_results_name(fea, shaft, rows):
    path = shaft()
    path.write_text(path.read_text().replace("push", "mass"))
    fea("sweep", path, "--vary", "mass=5 N")
    assert rows()[0]["mass (parameter)"] == "5"
    assert float(rows()[0]["mass"]) < 1


def test_the_page_has_a_plot_for_each_result_and_escapes_text(fea, shaft, tmp_path):
    path = shaft(more='modes = 4\nrunning_speed = "300 rpm"')
    path.write_text(path.read_text().replace('"Shaft"', '"<script>$x$ {{ 1 }}"'))
    fea("sweep", path, "--vary", "d=1 in,1.5 in", "--units", "US")
    page = (tmp_path / "results/shaft/sweep.html").read_text(encoding="utf-8")
    plots = {title: data for data, title in re.findall(r'src="data:image/svg\+xml;base64,(.*?)" alt="(.*?)"', page)}
    assert list(plots) == ["Safety factor", "Displacement", "Mass", "First frequency", "Frequency margin"]
    assert b"d (in)" in base64.b64decode(plots["Mass"])
    assert "&lt;script&gt;$x$ {{ 1 }}" in page
    assert "<script>" not in page


def test_the_worst_of_several_has_a_band_that_covers_each():
    narrow = Quantity(value=2.0, unit="", low=1.99, high=2.01, status="converged")
    wide = Quantity(value=2.1, unit="", low=1.8, high=2.4, status="not_converged")
    unknown = Quantity(value=3.0, unit="", status="not_converged")
    found = row._worst(min, [narrow, wide])
    assert (found.low, found.value, found.high) == (1.8, 2.0, 2.01)
    assert row._worst(min, [narrow, unknown]).low is None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--vary", "d"], "NAME=20,25,30"),
        (["--vary", "d=20,,30"], "NAME=20,25,30"),
        (["--vary", "lenght=1,2"], "length"),
        (["--vary", "d=20:30"], "needs a count"),
        (["--vary", "d=20:30:0.5"], "not the step"),
        (["--vary", "d=1,1.5 in"], "give each its own"),
        (["--vary", "d=1 N,2 N"], "a length"),
        (["--vary", "torque=100,200"], "needs a unit"),
        (["--vary", "spare=1,2"], "every run would be the same"),
        (["--vary", "d=20", "--vary", "d=30"], "twice"),
        (["--vary", "d=20", "--set", "d=30"], "twice"),
        (["--vary", "d=1:2:200", "--vary", "length=1:2:200"], "40,000 points"),
        (["--vary", "d=20", "--workers", "2", "--scheduler", "unused"], "only one"),
    ],
)
def test_bad_options_are_refused_before_any_run(fea, shaft, tmp_path, options, words):
    code, _, err = fea("sweep", shaft(), *options)
    assert code == 2
    assert words in err
    assert not (tmp_path / "results").exists()


def test_a_history_from_a_table_adds_its_columns(fea, shaft, rows, tmp_path):
    """So slow that the tip moves as under a steady load, F L³ / 3 E I, and for shear F L / 0.89 G A."""
    (tmp_path / "push.csv").write_text("t [s],F [N]\n0,0\n10,100\n20,-100\n30,0\n")
    load = '[[load]]\ntype = "force"\non = "end"\nforce = [0, 0, 1]\n'
    load += 'history = { file = "push.csv", time = "t", factor = "F" }'
    fea("sweep", shaft(more=load), "--vary", "d=10,12")
    expected = [1e8 / (3 * 2e5 * math.pi * d**4 / 64) + 1e4 / (0.89 * 76923 * math.pi * d**2 / 4) for d in (10, 12)]
    assert column(rows(), "amplitude") == pytest.approx(expected, rel=2e-3)
    assert "fatigue_life" not in rows()[0]
