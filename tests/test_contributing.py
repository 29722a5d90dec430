"""The recipes of docs/contributing.md work when they are followed, and so does the example of docs/install.md."""

import json
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGE, INSTALL = ((ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8") for name in ("contributing", "install"))
EXAMPLES = dict(re.findall(r"```\w+\n# (\S+)\n(.*?)```", PAGE, re.DOTALL))
# What the page says in words. In each file, the example goes before or after this text, or else at the end.
BEFORE = {"fea/case/loads.py": "\nLoad = Annotated[", "fea/case/shapes/parts.py": "\nShape = Annotated["}
AFTER = {"fea/fem/tractions.py": "    match load:\n", "fea/frame/loading.py": "    match load:\n"}
NAMED = [
    ("fea/case/loads.py", "\nLoad = Annotated[", "Thrust |"),
    ("fea/case/shapes/parts.py", "\nShape = Annotated[", "ConeShape |"),
    ("geometry/shapes/parts.py", "\nSHAPES: dict[str, Recipe] = {", re.search(r'`("cone": .*?)`', PAGE)[1] + ","),
    ("fea/checks/verdict.py", "import Case\n", "from fea.checks.deflection import check_deflection\n"),
    ("fea/checks/verdict.py", "\nCHECKS = [", "check_deflection, "),
]
YOUNG, AREA = 200_000, math.pi * 5**2
PULLED = """
language = "es"
support = [{ type = "fixed", on = "bar_start" }]
load = [{ type = "thrust", on = "bar_end", force = "5 kN", axis = "x", cases = ["pull"] }]
combinations.twice = { pull = 2 }
sections.rod = { shape = "round", diameter = 10 }
[geometry]
material = "Example 300"
"""
FRAME = """type = "frame"
nodes = { bar_start = [0, 0, 0], bar_end = [2000, 0, 0] }
members = [{ from = "bar_start", to = "bar_end", section = "rod" }]
"""
SOLID = """type = "parts"
[[geometry.parts]]
name = "bar"
shape = "cylinder"
from = [0, 0, 0]
to = [100, 0, 0]
diameter = 10
"""


def insert(path, mark, text, after=True):
    whole = path.read_text(encoding="utf-8")
    assert whole.count(mark) == 1, f"{path.name} has changed: does docs/contributing.md still hold?"
    path.write_text(whole.replace(mark, mark + text if after else text + mark), encoding="utf-8")


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """With its dates, so that the kernels need not be compiled again."""
    folder = tmp_path_factory.mktemp("copy")
    for package in ("fea", "geometry"):
        shutil.copytree(ROOT / package, folder / package)
    shutil.copy(ROOT / "tests" / "report" / "phrases.py", folder)
    for name, text in EXAMPLES.items():
        if name in BEFORE:
            insert(folder / name, BEFORE[name], f"\n{text}", after=False)
        elif name in AFTER:
            insert(folder / name, AFTER[name], "".join(f"    {line}\n" for line in text.splitlines()[1:]))
        elif name == "fea/case/library.py":
            insert(folder / name, "\nGRADES = [", f"{text},")
        else:
            with (folder / name).open("a", encoding="utf-8") as file:
                file.write(f"\n{text}")
    for name, mark, text in NAMED:
        insert(folder / name, mark, text)
    return folder


def python(folder, *words, **variables):
    variables = os.environ | {"PYTHONPATH": str(folder), "PYTHONIOENCODING": "utf-8"} | variables
    done = subprocess.run([sys.executable, *words], cwd=folder, env=variables, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def run(folder, text, *words):
    (folder / "case.toml").write_text(text, encoding="utf-8")
    return json.loads(python(folder, "-m", "fea", "run", "case.toml", "--json", *words))


def test_every_example_is_tried_and_every_file_named_exists():
    assert len(EXAMPLES) == PAGE.count("```") // 2
    named = re.findall(r"`((?:fea|geometry|tests|scripts|benchmarks)/[\w./-]*)`", PAGE + INSTALL)
    assert len(named) > 20 and [name for name in named if not (ROOT / name).exists()] == []


@pytest.mark.slow
def test_the_load_the_material_the_check_and_their_spanish_on_a_frame(copy):
    """A rod stretches by F L / (E A): 0.64 mm, and twice that in the combination."""
    results = run(copy, PULLED + FRAME)
    twice = results["load_cases"]["twice"]
    assert twice["max_displacement"]["value"] == pytest.approx(10_000 * 2000 / (YOUNG * AREA))
    assert twice["safety_factor"]["value"] == pytest.approx(300 * AREA / 10_000)
    outcomes = {check["name"]: check["outcome"] for check in results["checks"]}
    assert (outcomes["Deflection in pull"], outcomes["Deflection in twice"]) == ("pass", "fail")
    assert results["verdict"] == "fail"
    page = (copy / "results" / "case" / "report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Flecha en twice", "Se admite 1 mm.", "empuje"))
    script = "import phrases, fea.report.spanish as s; print(phrases.all_phrases() ^ s.catalogue('phrases').keys())"
    assert "thrust" not in python(copy, "-c", script)


@pytest.mark.slow
def test_the_load_on_a_solid(copy):
    results = run(copy, re.sub("sections.*", "", PULLED) + SOLID, "--quick")
    moved = results["load_cases"]["twice"]["max_displacement"]["value"]
    assert moved == pytest.approx(10_000 * 100 / (YOUNG * AREA), rel=0.01)


@pytest.mark.slow
def test_the_shape(copy):
    """A cone's volume is a third of its cylinder's."""
    text = """support = [{ type = "fixed", on = "bar_start" }]
load = [{ type = "gravity", acceleration = [0, 0, "-10 m/s^2"] }]
[geometry]
material = "Example 300"
"""
    results = run(copy, text + SOLID.replace("cylinder", "cone").replace("100", "10"), "--quick")
    (reaction,) = results["load_cases"]["default"]["reactions"].values()
    assert reaction["force"][2] == pytest.approx(7850e-9 * AREA * 10 / 3 * 10, rel=0.01)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere it would clear the user's own cache")
def test_clearing_the_caches(tmp_path):
    cached = [tmp_path / "machine-fea/meshes/a.npz", tmp_path / "fea/solve/__pycache__/a.nbi"]
    for path in [*cached, tmp_path / "fea/__init__.py"]:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    python(tmp_path, "-c", re.search(r"```python\n(.*?)```", INSTALL, re.DOTALL)[1], XDG_CACHE_HOME=str(tmp_path))
    assert not any(path.exists() for path in cached) and (tmp_path / "fea/__init__.py").exists()
