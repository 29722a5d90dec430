"""What report.html says."""

import html
import re
from dataclasses import replace
from datetime import date

import pytest

import fea
from fea.case import load_case
from fea.errors import InputError
from fea.hand.typeset import symbol
from fea.report import inputs, web_view
from fea.report.camera import Bearings
from fea.report.charts import frame_diagrams
from fea.report.display import Display
from fea.report.maths import typeset
from fea.report.page import report_html
from fea.report.surface import overall_size
from fea.results.hand import Math
from tests.report.runs import FRAME, HAND_ONLY, HOSTILE, SOLID, finished
from tests.solid.models import entry, parts, quick


def page_of(*run):
    return (finished(*run)[0] / "report.html").read_text(encoding="utf-8")


def words_of(page):
    return " ".join(html.unescape(re.sub(r"(?s)<(script|style|pre)\b.*?</\1>|<[^>]+>", " ", page)).split())


@pytest.mark.slow
def test_a_solid_s_report_has_every_part():
    page = page_of(SOLID)
    assert re.findall(r'<section id="(\w+)"', page) == [
        *("model", "connections", "inputs", "mesh", "results", "view", "convergence", "singular", "hand"),
        *("comparisons", "reactions", "modes", "warnings", "source"),
    ]
    words = words_of(page)
    for expected in (
        "Rim of a support",
        "24 MPa by hand",
        "Beam theory, F L³ / 3 E I",
        "machine-fea 0.",
        "Sum 0 0 0 0 0 0",
    ):
        assert expected in words
    assert "not comparable with a peak stress. Model the part that holds it" in words
    assert "<mfrac>" in page
    assert SOLID.read_text(encoding="utf-8") in html.unescape(page)
    assert page.count("data:image/png") == 1 + 2 + 1 + 1 + 2 * 3 + 1  # summary, model, joints, mesh, fields, mode
    assert not re.search(r"""(?:src|href)=["'](?!data:|#)|url\((?!data:)""", page)


@pytest.mark.slow
def test_a_frame_s_report_in_spanish_and_us_units():
    page = page_of(FRAME, "--language", "es", "--units", "US")
    words = words_of(page)
    assert '<html lang="es">' in page
    for expected in ("Veredicto Cumple", "Diagramas de las barras", "Pandeo 1 en pushed", "Par torsor"):
        assert expected in words
    assert "Cargas 89.9 0 -539.5" in words  # 400 N and 2400 N, in lbf
    assert not re.findall(r"\b(?:MPa|mm|kg|the|with|required)\b", words)


def test_a_frame_s_diagrams_leave_out_what_is_zero(frame):
    members, view = frame.load_cases["pushed"].members, Bearings(frame.fields).square_on()
    svg = frame_diagrams(members, frame.fields.skeleton, view, Display()).decode()
    assert all(title in svg for title in ("Axial force (N)", "Shear force Vz (N)", "Bending moment My (N·m)"))
    assert not any(title in svg for title in ("Torque", "Vy", "Mz"))


def test_the_3d_view_keeps_to_its_budget_and_says_so(frame, monkeypatch):
    monkeypatch.setattr(web_view, "BUDGET", 0)
    data = web_view.view_data(frame, None, Display())
    assert [state["title"] for state in data["states"]] == ["Load case pushed"]
    assert data["left_out"] == 1 + 2 + 2  # a load case, the modes and the buckling shapes


def test_a_formula_breaks_only_between_terms_and_keeps_its_units_upright():
    latex = rf"\frac{{a + b}}{{c}} + \left(d - e\right) \times 3\,\mathrm{{m}} - {symbol('sigma_b').latex}"
    markup = typeset(Math(text="", latex=latex))
    assert markup.count("<math") == 3
    assert "<mtext>m</mtext>" in markup


def test_gravity_is_listed_in_metres_a_second_squared(tmp_path):
    path = tmp_path / "heavy.toml"
    path.write_text(FRAME.read_text() + '\n[[load]]\ntype = "gravity"\nacceleration = [0, 0, "-1 gn"]\n')
    assert inputs.loads(load_case(path), Display()).rows[-1][2] == "acceleration (0, 0, -9.807) m/s²"


def page_for(tmp_path, text, language="en", units="SI"):
    """With no pictures."""
    path = tmp_path / "case.toml"
    path.write_text(text, encoding="utf-8")
    case = replace(load_case(path), language=language, units=units)
    return report_html(case, fea.run(case), dict)[0]


def header_of(page):
    return words_of(re.search(r"(?s)<header.*</header>", page)[0])


def test_the_title_block_has_what_the_case_gives_as_text_and_the_overall_size(tmp_path):
    table = f"\n[report]\nproject = '{HOSTILE}'\nauthor = “Ana Núñez”\nrevision = 3\ndate = 2026-03-01\n"
    page = page_for(tmp_path, FRAME.read_text() + table)
    assert f"Project {HOSTILE} Author Ana Núñez Revision 3 Date 2026-03-01" in header_of(page)
    assert "<img src=x" not in page
    assert "(x × y × z) 1240 × 40 × 920 mm" in header_of(page)  # 1200 by 900 on the centre lines of a 40 mm tube


def test_the_date_is_the_day_of_the_run_and_hand_calculations_have_no_size(tmp_path):
    days = [date.today()]
    header = header_of(page_for(tmp_path, HAND_ONLY.format(diameter=30)))
    assert any(f"Project Author Revision Date {day} Verdict" in header for day in (*days, date.today()))


@pytest.mark.parametrize(("line", "words"), [("revision = 1.10", "in quotes"), ('autor = "A"', '"author"')])
def test_a_slip_in_the_title_block_is_refused(tmp_path, line, words):
    with pytest.raises(InputError, match=words):
        page_for(tmp_path, f"{FRAME.read_text()}\n[report]\n{line}\n")


def test_the_overall_size_reaches_a_round_face_between_its_nodes():
    rod = {"name": "rod", "shape": "cylinder", "from": [0, 0, 0], "to": [30, 40, 0], "diameter": 30}
    fields = quick(parts(rod), [entry("fixed", "rod_start")], [entry("force", "rod_end", force=[1, 0, 0])]).fields
    assert overall_size(fields) == pytest.approx([30 + 30 * 0.8, 40 + 30 * 0.6, 30], abs=0.03)
    frame = {"type": "frame", "nodes": {"A": [0, 0, 0], "B": [500, 0, 0]}}
    frame["members"] = [{"from": "A", "to": "B", "section": "bar"}]
    sections = {"bar": {"shape": "round", "diameter": 30}}
    fields = quick(frame, [entry("fixed", "A")], [entry("force", "B", force=[1, 0, 0])], sections=sections).fields
    assert overall_size(fields) == pytest.approx([500, 30, 30], abs=0.03)


def test_the_first_page_names_the_check_that_failed_and_gives_every_warning(tmp_path):
    case = load_case(FRAME.parents[1] / "inputs" / "stand.toml")
    results = fea.run(case)
    page = report_html(case, results, dict)[0]
    assert "It fails: Frequency margin to running speed." in re.search(r'(?s)class="outcome".*?</div>', page)[0]
    assert len(results.warnings) > 1 and all(each in header_of(page) for each in results.warnings)
