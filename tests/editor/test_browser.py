"""The editor in headless Chromium, started by its command.

With FEA_PICTURES=docs/images, the tutorial's walk saves the tutorial's pictures there.
"""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.editor.client import BEAM, ROOT, with_bracket
from tests.editor.test_guards import SCRIPT

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("chromium"), reason="needs Debian's chromium")]
PATIENCE = 120_000  # ms
FEA = [sys.executable, "-m", "fea"]
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"])
    expect.set_options(timeout=None)


@contextmanager
def editor(browser, path, locale="en-GB"):
    """Fails on a console error, a dialog, or a request to any other address."""
    with subprocess.Popen(
        [*FEA, "edit", str(path), "--no-browser"], stdout=subprocess.PIPE, text=True, cwd=ROOT
    ) as fea:
        context, faults = browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale), []
        try:
            address = fea.stdout.readline().strip()
            context.set_default_timeout(PATIENCE)
            context.on("console", lambda message: message.type == "error" and faults.append(message.text))
            context.on("weberror", lambda error: faults.append(str(error.error)))
            context.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
            context.on("request", lambda its: its.url.startswith((address, "data:", "blob:")) or faults.append(its.url))
            page = context.new_page()
            page.goto(address)
            yield settled(page)
        finally:
            context.close()
            fea.terminate()
    assert faults == []


def settled(page):
    page.wait_for_selector("body[aria-busy=false]")
    page.evaluate("async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); }")
    return page


def press(page, words):
    page.get_by_role("button", name=words, exact=True).click()
    settled(page)


def click(page, across, down, expected):
    """At these shares of the 3-D view."""
    box = page.locator("canvas").bounding_box()
    page.mouse.click(box["x"] + across * box["width"], box["y"] + down * box["height"])
    expect(page.locator("#selection:visible p, #form:visible .chips")).to_contain_text(expected)
    settled(page)


def text_of(page):
    return settled(page).input_value("#text")


def picture(page, name):
    if folder := os.environ.get("FEA_PICTURES"):
        page.mouse.move(0, 0)
        page.wait_for_timeout(500)
        image = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        image.quantize(255, Image.Quantize.FASTOCTREE).save(Path(folder, f"tutorial-{name}.png"), optimize=True)


def test_the_tutorial_from_a_step_file_to_the_factor_that_fea_run_gives(browser, tmp_path):
    with editor(browser, with_bracket(tmp_path)) as page:
        press(page, "−x")
        click(page, 0.5, 0.5, "face_1 (flat, x = 0)")
        picture(page, "face")
        press(page, "Add a support")
        press(page, "Apply")

        press(page, "Overview")
        click(page, 0.721, 0.533, "hole_1 (hollow, radius 8, along z)")
        press(page, "Add a load")
        page.fill("[name='force z']", "-1.5")
        page.select_option("[name='force unit']", "kN")
        expect(page.locator("#labels")).to_contain_text("1500 N")  # before it is applied
        picture(page, "load")
        press(page, "Apply")
        assert not (tmp_path / "bracket.toml").exists()

        press(page, "Save and run")
        expect(page.locator(".verdict strong")).to_have_text("Fail")
        expect(page.locator("#legend")).to_contain_text("Von Mises stress (MPa)")
        picture(page, "results")
        shown = page.inner_text("#factor"), page.inner_text("#band")
        done = subprocess.run(
            [*FEA, "run", str(tmp_path / "bracket.toml"), "--json", "--out", str(tmp_path / "apart")],
            capture_output=True,
            check=True,
            cwd=ROOT,
        )
        factor = json.loads(done.stdout)["load_cases"]["default"]["safety_factor"]
        assert shown[0] == f"{factor['value']:.{len(shown[0].partition('.')[2])}f}"
        low, high = map(float, re.fullmatch(r"Band: (\S+) to (\S+)", shown[1]).groups())
        assert factor["low"] - 0.01 < low <= factor["low"] and factor["high"] <= high < factor["high"] + 0.01

        tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
        printed, saved = tomllib.loads(tutorial.split("```toml")[1].split("```")[0]), tomllib.loads(text_of(page))
        assert printed | {"regions": list(printed["regions"])} == saved | {"regions": list(saved["regions"])}
        stated = re.search(r"\*\*(\S+)\*\*, with a band", tutorial)[1]
        assert low <= float(stated) <= high

        press(page, "Model")
        page.click("#material")
        page.select_option("[name=material]", "AISI 1018 cold drawn")
        press(page, "Apply")
        press(page, "Results")
        expect(page.locator("#results")).to_contain_text("The case has changed since this run")
        press(page, "Save and run")
        expect(page.locator(".verdict strong")).to_have_text("Pass")
        with page.context.expect_page() as opened:
            page.get_by_role("link", name="Open the report").click()
        expect(opened.value.locator(".verdict")).to_contain_text(page.inner_text("#factor"))
        picture(opened.value, "report")

        page.reload()
        press(settled(page), "Results")
        expect(page.locator(".verdict strong")).to_have_text("Pass")
        expect(page.locator("#results")).not_to_contain_text("The case has changed")
        with_bracket(tmp_path)  # as if exported again
        expect(page.locator("#results")).to_contain_text("The case has changed")


def test_forms_keep_what_was_typed_and_undo_and_another_editor_lose_nothing(browser, tmp_path):
    first = BEAM.replace('[0, 0, "-100 N"]', '[0, "2 * 5 lbf", "-0.1kN"]  # the belt')
    (path := tmp_path / "beam.toml").write_text(first)
    with editor(browser, path) as page:
        page.click(".row.load .entry")
        press(page, "Apply")
        assert text_of(page) == first
        page.click(".row.load .entry")
        page.fill("[name='force x']", "30 kg")
        expect(page.locator("#form .fault")).to_contain_text("load[1].force")
        page.fill("[name='force x']", "30")
        press(page, "Apply")
        assert text_of(page) == (second := first.replace('[0, "2', '["30 N", "2'))

        press(page, "Undo")
        assert text_of(page) == first
        press(page, "Redo")
        page.keyboard.press("Control+s")
        expect(page.locator("#unsaved")).to_be_hidden()
        assert path.read_text() == second

        path.write_text(theirs := second + "# theirs\n")
        expect(page.locator("#text")).to_have_value(theirs)
        settled(page).locator(".row.support").get_by_role("button", name="Delete").click()
        expect(page.locator("#unsaved")).to_be_visible()
        path.write_text(theirs := theirs + "# again\n")
        press(page, "Save")
        expect(page.locator("#notice")).to_contain_text("changed in another program")
        assert path.read_text() == theirs and "[[support]]" not in text_of(page)
        press(page, "Load the file's text")
        expect(page.locator("#text")).to_have_value(theirs)


def test_applying_any_form_unchanged_changes_nothing_and_a_double_click_deletes_one_entry(browser, tmp_path):
    for name in ("keg_shaker_frame_history.toml", "keg_shaker_history.txt"):
        shutil.copy(ROOT / "cases" / name, tmp_path)
    with editor(browser, tmp_path / "keg_shaker_frame_history.toml") as page:
        text, loads = text_of(page), page.locator(".row.load").count()
        for entry in page.locator(":is(.support, .load, .materials) .entry, #analysis").all():
            entry.click()
            press(page, "Apply")
            assert text_of(page) == text
        page.locator(".row.load").first.get_by_role("button", name="Delete").dblclick(delay=300)
        expect(page.locator(".row.load")).to_have_count(loads - 1)
        assert text_of(page).count("[[load]]") == loads - 1


def test_a_frames_node_in_spanish_with_names_that_look_like_markup(browser, tmp_path):
    text = BEAM.partition("[[load]]")[0].replace('"bar"', json.dumps(MARKUP)).replace('"B"', json.dumps(f"{MARKUP}2"))
    (path := tmp_path / "beam.toml").write_text(text.replace("B = ", f'"{MARKUP}2" = '))
    with editor(browser, path, "es-EC") as page:
        press(page, "+x")
        click(page, 0.5, 0.5, f"{MARKUP}2")
        press(page, "Añadir carga")
        page.select_option("[name=type]", "moment")
        page.fill("[name='moment y']", "2 * 25")
        press(page, "Aplicar")
        assert tomllib.loads(text_of(page))["load"] == [
            {"type": "moment", "on": f"{MARKUP}2", "moment": [0, "(2 * 25) * 1 N*m", 0]}
        ]
        press(page, "Guardar y calcular")
        press(page, "Detener")
        expect(page.locator("#results")).to_contain_text("El cálculo se ha detenido")
        press(page, "Guardar y calcular")
        expect(page.locator("#factor")).to_have_text(f"{250 / (50_000 / (20**3 / 6)):.3f}")
        expect(page.locator("#results")).to_contain_text(MARKUP)
        assert page.locator("img").count() == 0


def test_a_script_is_shown_and_asked_about_first(browser, tmp_path):
    (tmp_path / "shape.py").write_text(SCRIPT)
    (path := tmp_path / "a.toml").write_text('[geometry]\ntype = "python"\nmaterial = "ASTM A36"\nfile = "shape.py"\n')
    with editor(browser, path) as page:
        expect(page.locator("#cover")).to_contain_text(re.compile("shape.py.*addBox", re.DOTALL))
        press(page, "Save and run")
        expect(page.locator("#notice")).to_contain_text("you have not allowed")
        assert not (tmp_path / "ran.txt").exists()
        press(page, "Run this script")
        expect(page.locator("#cover")).to_be_hidden()
        click(page, 0.45, 0.55, "face_1")

        page.uncheck("#parts input")
        settled(page).locator("canvas").click()
        expect(page.locator("#selection")).to_be_hidden()
