"""The report in headless Chromium."""

import json
import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.report.runs import HOSTILE, SOLID, finished, hostile_frame

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("chromium"), reason="needs Debian's chromium")]
PATIENCE = 120_000  # ms


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"])


@contextmanager
def opened(browser, folder):
    """Fails on a console error, a dialog, or a request for anything but the file itself."""
    page, faults, address = (
        browser.new_page(viewport={"width": 1366, "height": 768}),
        [],
        (folder / "report.html").as_uri(),
    )
    page.set_default_timeout(PATIENCE)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on(
        "request", lambda request: request.url.startswith((address, "data:", "blob:")) or faults.append(request.url)
    )
    page.goto(address)
    yield page
    page.close()
    assert faults == []


def shows(page, words):
    expect(page.locator("#view-plot")).to_have_attribute("data-shown", words, timeout=PATIENCE)


def eye(page):
    return page.evaluate("Object.values(document.getElementById('view-plot').layout.scene.camera.eye)")


def frames(page):
    page.evaluate("async () => { for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame); }")


def test_the_first_screen_gives_the_answer(browser):
    folder = finished(SOLID)[0]
    factor = json.loads((folder / "results.json").read_text())["load_cases"]["down"]["safety_factor"]
    with opened(browser, folder) as page:
        words = page.locator(".verdict").inner_text()
        low, high = map(float, re.search(r"Band: (\S+) to (\S+)", words).groups())
        assert low <= factor["low"] and factor["high"] <= high
        assert "Pass" in words and "root" in words and "Load case down" in words
        picture = page.locator("header figure img").bounding_box()
        assert picture["height"] > 300 and picture["y"] + picture["height"] <= 768
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")


def test_the_3d_view_turns_zooms_switches_and_reads_a_value(browser):
    with opened(browser, finished(SOLID)[0]) as page:
        plot = page.locator("#view-plot")
        page.click("nav a[href='#view']")
        shows(page, "Load case down: Von Mises stress")
        first = plot.screenshot()
        page.select_option("#view-state", "Load case pulled")
        shows(page, "Load case pulled: Von Mises stress")
        assert plot.screenshot() != first

        box = plot.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y, steps=2)
        frames(page)
        page.mouse.click(x, y, delay=200)
        reading = page.locator("#view-value")
        pattern = r"Von Mises stress: (\S+) MPa, (?:root|tip) at \((\S+), .*\) mm"
        expect(reading).to_have_text(re.compile(pattern), timeout=PATIENCE)
        stress, along = map(float, re.fullmatch(pattern, reading.inner_text()).groups())
        assert stress == pytest.approx(10, rel=0.01)  # 1000 N on 100 mm²
        page.select_option("#view-field", "Displacement")
        shows(page, "Load case pulled: Displacement")
        assert float(reading.inner_text().split()[1]) == pytest.approx(10 * along / 200e3, rel=0.03)  # σ x / E

        start = eye(page)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 120, y + 30, steps=4)
        frames(page)
        page.mouse.up()
        turned = eye(page)
        assert turned != pytest.approx(start, abs=0.02)
        page.mouse.wheel(0, -200)
        frames(page)
        page.mouse.wheel(0, -200)
        assert sum(each**2 for each in eye(page)) < 0.95 * sum(each**2 for each in turned)
        page.click("#view-reset")
        assert eye(page) == pytest.approx(start, abs=1e-6)

        page.select_option("#view-state", index=2)
        shows(page, re.compile("Mode 1: .* Hz: Relative displacement"))


def test_the_3d_view_draws_the_loads_and_can_be_seen_through(browser):
    with opened(browser, finished(SOLID)[0]) as page:
        page.click("nav a[href='#view']")
        shows(page, "Load case down: Von Mises stress")
        plot = "document.getElementById('view-plot')"
        x, z = page.evaluate(f"['x', 'z'].map((axis) => Array.from({plot}.data[2][axis]))")
        assert min(x) > 29  # at the tip, from the model's centre
        rim = z[x.index(max(x))]  # of its head, with the long shaft above and the short point below
        assert 0 < rim - max(each for each in z if each < rim - 0.1) < max(z) - rim
        page.uncheck("#view-loads")
        page.check("#view-through")
        for _ in range(100):
            if (found := page.evaluate(f"[{plot}.data.length, {plot}.data[0].opacity < 1]")) == [2, True]:
                break
            frames(page)
        assert found == [2, True]


def test_markup_in_names_stays_text(browser):
    with opened(browser, finished(hostile_frame())[0]) as page:
        assert page.title() == page.locator("h1").inner_text() == f"Portal frame{HOSTILE}"
        assert page.locator(".verdict .name").inner_text() == f"right{HOSTILE}"
        page.click("nav a[href='#view']")
        shows(page, f"Load case pushed{HOSTILE}: Von Mises stress")
        assert page.locator("img[src='x']").count() == 0


def test_it_prints_on_a4_with_nothing_cut_off(browser):
    with opened(browser, finished(SOLID)[0]) as page:
        width, height = re.search(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True)).groups()
        assert (float(width), float(height)) == pytest.approx((595.3, 841.9), abs=1)
        page.emulate_media(media="print")
        page.set_viewport_size({"width": round((210 - 32) / 25.4 * 96), "height": 1000})
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert not page.locator("#view").is_visible()
