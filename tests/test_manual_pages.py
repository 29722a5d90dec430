"""The manual's links, pictures, equations and summaries."""

import csv
import re
import subprocess
import sys
import typing
from pathlib import Path

import pytest

from benchmarks.verification import page as verification
from benchmarks.verification import summary
from benchmarks.verification.__main__ import PARTS
from benchmarks.verification.record import Outcome
from fea.case.sections import Section
from fea.case.shapes import SolidGeometry
from fea.case.shapes.parts import Shape
from scripts.manual_pictures import shapes
from scripts.manual_pictures.__main__ import PICTURES
from scripts.manual_pictures.examples import DOCS, ROOT, case_of, each_alone, example

PAGES = sorted([*ROOT.glob("*.md"), *DOCS.rglob("*.md")])
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^ *```.*?^ *```$", "", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from headings."""
    headings = re.findall(r"(?m)^#+ (.*)$", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def kinds(union: object, key: str) -> set[str]:
    tables = typing.get_args(typing.get_args(union)[0] if typing.get_origin(union) is typing.Annotated else union)
    return {typing.get_args(table.model_fields[key].annotation)[0] for table in tables}


@every_page
def test_no_link_or_picture_is_broken(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


@pytest.mark.parametrize("name", PICTURES)
def test_each_picture_is_shown_and_small(name):
    assert any(f"(images/{name}.png)" in prose(page) for page in PAGES)
    assert (DOCS / "images" / f"{name}.png").stat().st_size < 80_000


def test_each_shape_has_its_picture():
    types = kinds(SolidGeometry, "type") | {"frame"}
    assert set(shapes.TYPES) == types
    own = {name.removesuffix("-keys") for name in PICTURES}
    assert types - own == {"step", "mesh", "python"}  # whose sizes are in a file
    assert kinds(Shape, "shape") - types == {*each_alone("shapes"), *each_alone("sheets")}
    assert kinds(Section, "shape") - {"properties"} == set(re.findall(r'shape = "(\w+)"', example("sections")))


@pytest.mark.parametrize("picture", ["shapes", "sheets"])
def test_each_lone_shape_loads(picture):
    assert all(case_of(text).geometry for text in each_alone(picture).values())


@pytest.mark.slow
def test_the_dimensions_and_regions_in_the_pictures_are_those_of_the_examples():
    """Drawing checks them. That needs OpenGL, which can crash, so it has a process of its own."""
    code = "from scripts.manual_pictures.shapes import *; [draw() for draw in PICTURES.values() if draw is not types]"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_the_theory_names_files_that_exist():
    names = re.findall(r"`(\w+/[\w/.]+)`", (DOCS / "theory.md").read_text(encoding="utf-8"))
    assert len(names) > 15
    assert [name for name in names if not (ROOT / "fea" / name).exists()] == []


def test_the_verification_page_sums_up_its_data():
    text = (DOCS / "verification.md").read_text(encoding="utf-8")
    assert [key for key, figure in summary.figures(DOCS / "data").items() if figure not in text] == []


def test_the_data_has_a_row_for_each_answer_of_the_suite(tmp_path):
    verification.write_data({part: [Outcome(its, None) for its in each] for part, each in PARTS.items()}, tmp_path)
    for name in ("known.csv", "published.csv"):
        ours, stored = (
            [*csv.reader((folder / name).read_text(encoding="utf-8").splitlines())]
            for folder in (tmp_path, DOCS / "data")
        )
        assert ours[0] == stored[0]
        assert [row[:6] for row in ours] == [row[:6] for row in stored]
    assert summary.figures(tmp_path)["met"].startswith("0 of")
