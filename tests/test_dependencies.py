"""Small cases that between them use every dependency. scripts/check-lowest.sh runs them on the lowest versions."""

import ast
import json
import math
import pkgutil
import re
import subprocess
import sys
import tomllib
from contextlib import closing
from http.client import HTTPConnection
from importlib import import_module, metadata
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
import scipy.optimize
from PIL import Image

import fea
import geometry
from fea.cli import COMMANDS, main
from fea.results import store
from tests.mesh.files.made import bricks

PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
USED = set()
YOUNG, YIELD = 200_000, 250
STEEL = """
[materials.steel]
youngs_modulus = "200 GPa"
poisson_ratio = 0
density = "7850 kg/m^3"
yield_strength = "250 MPa"
"""
# Of a bar 40 long and 10 square. With no Poisson's ratio, a clamp leaves its stress even: 50 MPa.
PULLED = """
regions = { root = { x = 0 }, tip = { x = 40 } }
support = [{ type = "fixed", on = "root" }]
load = [{ type = "force", on = "tip", force = ["5 kN", 0, 0] }]
"""
POST = """
parameters = { d = 20 }
sections.bar = { shape = "round", diameter = "d" }
support = [{ type = "fixed", on = "A" }]
[geometry]
type = "frame"
material = "steel"
nodes = { A = [0, 0, 0], B = [100, 0, 0] }
members = [{ from = "A", to = "B", section = "bar" }]
[[load]]
type = "force"
on = "B"
force = [0, 0, "100 N"]
"""


def names(requirements):
    return {re.match(r"[\w-]+", each)[0].lower() for each in requirements}


def uses(*packages):
    USED.update(packages)
    return pytest.mark.slow


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FEA_TRACEBACK", "1")


def case(text):
    Path("case.toml").write_text(text + STEEL, encoding="utf-8")
    return fea.load_case("case.toml")


def command(*words):
    with pytest.raises(SystemExit) as stopped:
        main(words)
    assert stopped.value.code == 0


def reported(text, *words):
    """A whole run, which must lose neither its report nor its pictures."""
    case(text)
    command("run", "case.toml", "--out", "out", *words)
    results = store.read(Path("out"))
    assert [each.text for each in results.cautions if each.code == "report"] == []
    return results


def test_every_dependency_has_a_case_here():
    assert names(PROJECT["dependencies"] + PROJECT["optional-dependencies"]["cluster"]) == USED


def test_every_import_is_a_dependency():
    imported = set()
    for path in (path for package in (fea, geometry) for path in Path(package.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                modules = [node.module] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]
                imported |= {module.partition(".")[0] for module in modules}
    # Each of these has its version set by a dependency, or is an extra.
    implied = {"llvmlite", "pydantic_core", "markupsafe", "werkzeug", "dask", "distributed", "sfepy"}
    others = imported - sys.stdlib_module_names - implied - {"fea", "geometry"}
    packages = {{"PIL": "pillow", "vtkmodules": "vtk"}.get(name, name) for name in others}
    assert packages - names(PROJECT["dependencies"]) == set()


@uses("typer")
def test_every_module_loads_and_every_command_has_its_help(capsys):
    pytest.importorskip("distributed")
    for module in pkgutil.walk_packages(fea.__path__, "fea."):
        import_module(module.name)
    for name in COMMANDS:
        command(name, "--help")
        assert f"fea {name}" in capsys.readouterr().out
    command("--version")
    assert metadata.version("machine-fea") in capsys.readouterr().out


@uses("scipy")
def test_least_squares_with_no_negative_part_finds_the_least():
    """Slack rods and probes rest on it. Its answer must meet the Karush–Kuhn–Tucker conditions."""
    random = np.random.default_rng(0)
    for size in random.integers(2, 8, 5000):
        matrix, right = random.standard_normal((size, size)), random.standard_normal(size)
        answer = scipy.optimize.nnls(matrix, right)[0]
        slopes = matrix.T @ (matrix @ answer - right)
        assert slopes.min() > -1e-7 and np.abs(slopes[answer > 0]).max(initial=0) < 1e-7


@uses("gmsh", "numba", "numpy", "pydantic", "psutil", "platformdirs", "threadpoolctl", "rich")
@uses("jinja2", "latex2mathml", "matplotlib", "pillow", "plotly", "pyvista", "vtk")
def test_a_shaft_from_its_case_to_its_report(monkeypatch, tmp_path):
    monkeypatch.delenv("FEA_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    results = reported("""
geometry = { type = "shaft", material = "steel", segments = [{ diameter = 20, length = 200 }] }
support = [{ type = "fixed", on = "start" }]
load = [{ type = "force", on = "end", force = [0, 0, "-200 N"] }]
probe = [{ name = "top", at = [100, 0, 10] }]
hand = [{ name = "shaft", method = "shaft_stress", material = "steel", diameter = 20, torque = "10 N*m" }]
analysis = { modes = 2, buckling = 1 }
""")
    inertia, area, result = math.pi * 20**4 / 64, math.pi * 10**2, results.load_cases["default"]
    assert result.max_displacement.value == pytest.approx(200 * 200**3 / (3 * YOUNG * inertia), rel=0.01)
    assert result.probes["top"].von_mises.value == pytest.approx(200 * 100 * 10 / inertia, rel=0.01)
    hertz = 1.8751**2 / math.tau * math.sqrt(YOUNG * inertia / (7.85e-9 * area * 200**4))
    assert results.modes[0].value == pytest.approx(hertz, rel=0.01)
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert all(mark in page for mark in ("<math", "data:image/", "plotly.js"))
    command("view", "out", "--screenshot", "view.png", "--section", "y")
    command("check", "case.toml", "--screenshot", "check.png")
    for name in ("view.png", "check.png"):
        assert np.ptp(np.asarray(Image.open(name).convert("RGB")), axis=2).max() > 100  # it has colour


@uses("pymetis")
def test_the_collapse_of_a_bar():
    bar = '{ name = "bar", shape = "box", from = [0, 0, 0], to = [40, 10, 10] }'
    text = f'geometry = {{ type = "parts", material = "steel", parts = [{bar}] }}\nanalysis.criterion = "collapse"'
    factor = fea.run(case(text + PULLED)).load_cases["default"].collapse_factor
    assert factor.low <= YIELD / 50 * 1.0001 and YIELD / 50 <= factor.high < 1.1 * factor.low


@uses("numba")
def test_two_blocks_in_contact():
    text = """
geometry = { type = "parts", material = "steel", parts = [
    { name = "left", shape = "box", from = [0, 0, 0], to = [20, 10, 10] },
    { name = "right", shape = "box", from = [20, 0, 0], to = [40, 10, 10] },
] }
joint = [{ name = "seat", type = "contact", between = ["left", "right"], friction = 0.2 }]
"""
    results = fea.run(case(text + PULLED.replace("5 kN", "-5 kN")), quick=True)
    assert results.load_cases["default"].max_displacement.value == pytest.approx(50 * 40 / YOUNG, rel=0.01)


@uses("cvxopt")
def test_a_tube_of_sheet_under_pressure():
    results = reported(
        """
support = [{ type = "fixed", on = "tube_first" }]
load = [{ type = "pressure", on = "tube", pressure = "1 MPa" }]
probe = [{ name = "wall", at = [50, 0, 80] }]
[geometry]
type = "parts"
material = "steel"
parts = [{ name = "tube", shape = "revolve", axis = "z", outline = [[50, 0], [50, 100]], thickness = 1 }]
""",
        "--quick",
    )
    assert results.load_cases["default"].probes["wall"].von_mises.value == pytest.approx(50, rel=0.03)


@uses("openpyxl", "rainflow")
def test_a_slow_history_from_a_workbook():
    book = import_module("openpyxl").Workbook()
    for row in (["t (s)", "f"], [0, 0], [1, 1], [3, -1], [4, 0]):
        book.active.append(row)
    book.save("cycle.xlsx")
    history = 'history = { file = "cycle.xlsx", time = "t", factor = "f" }\nrepeat = true'
    results = reported(f'{POST}{history}\n[analysis]\ndamping = "2 %"\n[fatigue]\nweld_class = 50')
    stress = 32 * 100 * 100 / (math.pi * 20**3)
    assert results.load_cases["default"].safety_factor.value == pytest.approx(YIELD / stress, rel=0.01)
    assert "rainflow" in sys.modules


@uses("h5py", "meshio", "vtk")
@pytest.mark.parametrize("suffix", [".med", ".mesh", ".vtu"])
def test_a_mesh_file(suffix):
    points, cells = bricks()
    points = (points - points.min(axis=0)) / np.ptp(points, axis=0) * [40, 10, 10]
    import_module("meshio").write_points_cells(f"bar{suffix}", points, [("hexahedron", cells)])
    text = f'geometry = {{ type = "mesh", file = "bar{suffix}", unit = "mm", material = "steel" }}'
    result = fea.run(case(text + PULLED), quick=True).load_cases["default"]
    assert result.max_displacement.value == pytest.approx(50 * 40 / YOUNG)


@uses("dask")
def test_a_sweep_on_a_worker():
    pytest.importorskip("distributed")
    case(POST)
    command("sweep", "case.toml", "--vary", "d=10,20", "--workers", "1", "--out", "out")
    rows = [json.loads(line)[1] for line in Path("out/sweep.resume").read_text().split("\n")[1:]]
    expected = [YIELD * math.pi * d**3 / (32 * 100 * 100) for d in (10, 20)]
    assert sorted(row["safety_factor"]["value"] for row in rows) == pytest.approx(expected, rel=0.01)
    assert "data:image/" in Path("out/sweep.html").read_text(encoding="utf-8")


@uses("flask", "waitress")
def test_the_editor_serves_its_page_and_a_model():
    case(POST)
    words = [sys.executable, "-m", "fea", "edit", "case.toml", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as editor:
        try:
            address = urlsplit(editor.stdout.readline().strip())
            with closing(HTTPConnection(address.netloc, timeout=60)) as connection:
                connection.request("GET", address.path)
                assert b"<html" in connection.getresponse().read()
                question = json.dumps({"text": POST + STEEL})
                connection.request("POST", f"{address.path}api/view", question, {"Content-Type": "application/json"})
                assert json.load(connection.getresponse())["drawing"]
        finally:
            editor.terminate()
