"""Every example in docs/geometry.md loads as a case and builds."""

import pickle
import re
import subprocess
import sys
from pathlib import Path

import gmsh
import pytest

import geometry
from fea.case import load_case
from fea.errors import InputError
from geometry.bonding import bond
from tests.geometry.measures import volume

PAGE = (Path(__file__).parents[2] / "docs" / "geometry.md").read_text(encoding="utf-8")
EXAMPLES = {kind: text for text, kind in re.findall(r'```toml\n(\[geometry\]\ntype = "(\w+)".*?)```', PAGE, re.DOTALL)}
PARTS = {
    "impeller": {"shaft", "hubs", "discs", "blades"},
    "parts": {"bracket", "pin"},
    "rotor": {"tube", "discs", "shafts", "holders", "gussets", "paddles"},
    "step": {"bracket"},
    "python": {"ring"},
}


def loaded(folder, text):
    (folder / "case.toml").write_text(f"format = 1\n[analysis]\nmodes = 1\n{text}", encoding="utf-8")
    return load_case(folder / "case.toml").geometry


@pytest.mark.parametrize("kind", EXAMPLES)
def test_an_example_builds(tmp_path, kind):
    (tmp_path / "ring.py").write_text(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1])
    gmsh.model.occ.addBox(0, 0, 0, 1, 2, 3)
    gmsh.model.occ.synchronize()
    gmsh.write(str(tmp_path / "bracket.step"))
    gmsh.clear()
    table = loaded(tmp_path, EXAMPLES[kind])
    sent = pickle.dumps(table.arguments())
    assert b"fea." not in sent
    body = bond(getattr(geometry, table.type)(**pickle.loads(sent)))
    assert set(body.parts) == PARTS.get(kind, {kind})
    assert all(volume(body, part) > 0 for part in body.parts)


def test_a_mesh_file_states_a_unit_of_length(tmp_path):
    (tmp_path / "a.msh").touch()
    text = '[geometry]\ntype = "mesh"\nmaterial = "ASTM A36"\nfile = "a.msh"\n'
    assert loaded(tmp_path, text + 'unit = "in"').scale == pytest.approx(25.4)
    with pytest.raises(InputError, match="geometry.unit.*length"):
        loaded(tmp_path, text + 'unit = "kg"')


def test_a_misspelt_key_deep_in_a_shape_is_named(tmp_path):
    with pytest.raises(InputError, match=r'geometry.parts\[1\].cut\[1\].diamter.*did you mean "diameter"'):
        loaded(tmp_path, EXAMPLES["parts"].replace("diameter = 9", "diamter = 9"))


def test_the_geometry_tables_load_without_gmsh():
    code = "import sys, fea.case.shapes; sys.exit('gmsh' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
