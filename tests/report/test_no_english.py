"""A Spanish run of each kind of case says nothing in English: in its report, pictures, summary or progress."""

import base64
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

import fea
from benchmarks.collapse import known
from fea.cli.summary import print_summary
from fea.cli.terminal import in_language
from fea.report.page import report_html
from tests.report import runs
from tests.report.english import english_in, text_of

CASES = Path(__file__).parents[2] / "cases"
QUICK = ["stand_unbalanced", "keg_shaker_frame_history", "compost_rotor_joints", "collapse"]
SLOW = ["tank", "bolted_bracket", "stand_bracket", "clevis"]
NAMING = ("parameters", "regions", "sections", "materials", "nodes", "combinations")


def own_text(value):
    """What the user wrote, less the words that choose a type."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield from each if key in NAMING and isinstance(each, dict) else ()
            yield from () if key in ("type", "shape", "method") else own_text(each)
    elif isinstance(value, list):
        yield from (text for each in value for text in own_text(each))
    elif isinstance(value, str):
        yield value.rstrip(".")


def lettering_of(case, results, monkeypatch):
    """All that is written on the pictures."""
    from fea.report import lettering, stills

    written = []
    monkeypatch.setattr(lettering.Sheet, "write", lambda _, at, words, *rest, **keys: written.append(words))
    monkeypatch.setattr(stills, "_plotter", lambda: stills.new_plotter((10, 10), off_screen=True))
    monkeypatch.setattr(stills.Photographer, "_exposed", lambda _, camera, size: stills.Image.new("RGB", size))
    stills.take_for_report(case, results)
    assert written
    return written


def test_the_search_finds_english():
    found = english_in("Caso de carga default. Resistencia: Table A-20, hot-rolled. wall", own=["wall"])
    assert found.keys() == {"default", "table", "hot", "rolled"}


@pytest.mark.parametrize("name", [*QUICK, *(pytest.param(each, marks=pytest.mark.slow) for each in SLOW)])
def test_a_spanish_run_leaves_no_english(name, tmp_path, capsys, monkeypatch):
    (tmp_path / "collapse.toml").write_text(known.portal(1000, 0.6), encoding="utf-8")
    case = replace(fea.load_case((tmp_path if name == "collapse" else CASES) / f"{name}.toml"), language="es")
    texts = []
    results = fea.run(case, quick=True, progress=in_language(texts.append, "es"))
    page = report_html(case, results, dict)[0]
    texts += [text_of(page), *re.findall(r'"(?:title|heading|words|label)": "([^"]*)"', page)]
    texts += [text_of(base64.b64decode(chart).decode()) for chart in re.findall(r'svg\+xml;base64,([^"]+)', page)]
    own = [*own_text(tomllib.loads(case.text)), *case.materials, case.title]
    if results.fields:
        texts += lettering_of(case, results, monkeypatch)
        own += results.fields.part_names
    monkeypatch.setenv("COLUMNS", "400")
    for full in (False, True):
        print_summary(results, tmp_path, full=full)
    assert english_in(" | ".join([*texts, capsys.readouterr().out]), own) == {}


def test_the_command_says_its_progress_in_spanish(tmp_path):
    done = runs.fea("run", runs.hand_case(tmp_path), "--language", "es", cwd=tmp_path)
    assert re.fullmatch(r" +\d+ s  Escribiendo los resultados y el informe\n", done.stderr)
