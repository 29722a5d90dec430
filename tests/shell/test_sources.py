"""The same sheets from CAD and mesh files, against membrane and beam theory, and the inputs that are refused."""

import math

import gmsh
import meshio
import pytest
from pytest import approx

import fea
from fea.errors import InputError
from geometry.body import GeometryError
from geometry.sheets import joining
from geometry.sheets.sheets import SheetFace, Sheets
from tests.shell.sheets import GRAVITY, WATER, E, case, fixed, folded, force, mirror, pressure, solved, strip, turned

RIMS = {"foot": {"z": 0}, "a": {"x": 0}, "b": {"y": 0}}


@pytest.fixture
def occ():
    gmsh.initialize(interruptible=False)
    gmsh.option.setNumber("General.Terminal", 0)
    yield gmsh.model.occ
    gmsh.finalize()


def quarter_tube(occ):
    """Of radius 100, and 60 high."""
    ends = [occ.addPoint(100, 0, z) for z in (0, 60)]
    occ.revolve([(1, occ.addLine(*ends))], 0, 0, 0, 0, 0, 1, math.pi / 2)
    occ.synchronize()


@pytest.mark.parametrize("suffix", ["step", "iges", "brep"])
def test_surfaces_from_cad(tmp_path, occ, suffix):
    quarter_tube(occ)
    gmsh.write(str(tmp_path / f"tube.{suffix}"))
    geometry = {"type": "step", "file": f"tube.{suffix}"}
    result = solved(tmp_path, geometry | {"thickness": 2}, [mirror(list(RIMS))], [pressure("tube", 1)], regions=RIMS)
    assert result.design_stress.value == approx(50, rel=0.01)
    with pytest.raises(InputError, match=r"open along .* through \(.*give geometry.thickness"):
        solved(tmp_path, geometry, [fixed("foot")], [GRAVITY], regions=RIMS)


def test_a_wall_that_closes_on_itself_has_no_slit_in_iges(tmp_path, occ):
    occ.fuse([(3, occ.addCylinder(0, 0, 0, 0, 0, 120, 100))], [(3, occ.addSphere(0, 0, 120, 100))])
    occ.remove(occ.getEntities(3))
    occ.synchronize()
    gmsh.write(str(tmp_path / "tube.iges"))
    geometry, probes = {"type": "step", "file": "tube.iges", "thickness": 1}, [{"name": "seam", "at": [100, 0, 60]}]
    probes += [{"name": "dome", "at": [60, 0, 200]}]
    result = solved(
        tmp_path, geometry, [fixed("foot")], [pressure("tube", 1)], regions={"foot": {"z": 0}}, probe=probes, quick=True
    )
    assert result.probes["seam"].stress[1] == approx(100, rel=0.02)
    assert result.probes["dome"].stress[1] == approx(50, rel=0.03)


def test_a_face_that_the_kernel_drops_is_not_lost_in_silence(occ, monkeypatch):
    faces = [SheetFace(occ.addRectangle(x, 0, 0, 10, 10), "a", 1.0) for x in (0, 10)]
    monkeypatch.setattr(joining, "split", lambda faces: {faces[0].tag: faces[:1]})
    with pytest.raises(GeometryError, match=r"around \(15, 5, 0\)"):
        joining.joined(Sheets(faces), [], [])


def test_surfaces_that_cross_are_joined_and_each_takes_its_thickness(tmp_path, occ):
    occ.addRectangle(0, -20, 0, 200, 40)
    occ.rotate([(2, occ.addRectangle(0, -20, 0, 200, 40))], 0, 0, 0, 1, 0, 0, math.pi / 2)
    occ.synchronize()
    gmsh.write(str(tmp_path / "cross.step"))
    geometry, regions = {"type": "step", "file": "cross.step"}, {"root": {"x": 0}, "tip": {"x": 200}}
    pulled = [fixed("root"), {"type": "displacement", "on": "tip", "x": 0.1}]
    result = solved(
        tmp_path, geometry | {"thickness": {"cross_1": 1, "cross_2": 3}}, pulled, regions=regions, quick=True
    )
    assert result.reactions["tip"].force[0] == approx(E * 160 * 0.1 / 200, rel=0.015)
    both = solved(
        tmp_path, geometry | {"thickness": 1}, pulled[:1], [force("cross", 8, 0, 0)], regions=regions, quick=True
    )
    assert both.equilibrium.moment == approx((0, 0, 0), abs=1e-6)
    assert both.max_displacement.value == approx(8 * 200 / (2 * E * 80), rel=0.03)
    with pytest.raises(InputError, match=r"part 'cross_2', around \(.*has none"):
        solved(tmp_path, geometry | {"thickness": {"cross_1": 1}}, pulled, regions=regions)


@pytest.mark.parametrize(
    ("suffix", "order", "quads"),
    [
        ("msh", 1, False),
        ("msh", 2, True),
        ("inp", 2, False),
        ("inp", 1, True),
        ("bdf", 1, True),
        ("unv", 2, False),
        ("med", 2, True),
        ("mesh", 1, False),
        ("vtu", 2, False),
        ("stl", 1, False),
    ],
)
def test_a_shell_mesh_of_a_curved_wall_has_its_hoop_stress(tmp_path, occ, suffix, order, quads):
    quarter_tube(occ)
    gmsh.model.addPhysicalGroup(2, [1])
    for name, value in {
        "MeshSizeMax": 15,
        "MeshSizeMin": 15,
        "ElementOrder": order,
        "RecombineAll": quads,
        "SecondOrderIncomplete": 1,
        "MshFileVersion": 4.1,  # meshio cannot read gmsh 5's 4.2
    }.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    gmsh.model.mesh.generate(2)
    gmsh.write(str(tmp_path / f"tube.{suffix.replace('vtu', 'msh')}"))
    if suffix == "vtu":
        read = meshio.read(tmp_path / "tube.msh")
        meshio.write_points_cells(tmp_path / "tube.vtu", read.points, read.cells)
    geometry, regions = (
        {"type": "mesh", "file": f"tube.{suffix}", "unit": "mm", "thickness": 2},
        RIMS | {"wall": {"face_at": [60, 80, 30]}},
    )
    results = fea.run(case(tmp_path, geometry, [mirror(list(RIMS))], [pressure("wall", 1)], regions=regions))
    assert results.load_cases["default"].design_stress.value == approx(50, rel=0.02)
    assert any("flat elements" in each for each in results.warnings) == (order == 1)


def test_a_decks_sets_are_parts_edges_and_faces(tmp_path):
    nodes = [f"{3 * i + j + 1}, {25 * i}, {10 * j}, 0" for i in range(5) for j in range(3)]
    cells = [
        f"{2 * i + j + 1}, {n}, {n + 3}, {n + 4}, {n + 1}" for i in range(4) for j in range(2) for n in [3 * i + j + 1]
    ]
    deck = [
        "*NODE",
        *nodes,
        "*ELEMENT, TYPE=S4R",
        *cells,
        "*ELSET, ELSET=thick",
        "1, 2, 3, 4",
        "*ELSET, ELSET=thin",
        "5, 6, 7, 8",
    ]
    deck += [
        "*NSET, NSET=root",
        "1, 2, 3",
        "*NSET, NSET=tip",
        "13, 14, 15",
        "*SHELL SECTION, ELSET=thick, MATERIAL=m",
        "9",
        "",
    ]
    (tmp_path / "strip.inp").write_text("\n".join(deck))
    geometry = {"type": "mesh", "file": "strip.inp", "unit": "mm", "thickness": {"thick": 2, "thin": 1}}
    result = solved(tmp_path, geometry, [fixed("root")], [force("tip", 1000, 0, 0)], quick=True)
    assert list(result.parts) == ["thick", "thin"]
    assert result.max_displacement.value == approx(1000 * 50 / E * (1 / 40 + 1 / 20), rel=0.02)
    with pytest.raises(InputError, match="For a shell mesh, give geometry.thickness"):
        solved(tmp_path, {key: geometry[key] for key in ("type", "file", "unit")}, [fixed("root")], [GRAVITY])


def test_cuts_patterns_and_trims_leave_the_right_mass(tmp_path):
    hole = {"shape": "cylinder", "from": [20, 0, -5], "to": [20, 0, 5], "diameter": 10}
    rib = folded(
        [[0, -3], [0, 20]], 100, 1, "rib", move=[0, -10, 0], pattern={"count": 2, "step": [0, 20, 0]}, trim="s"
    )
    results = fea.run(
        case(tmp_path, [strip(100, 40, 2, cut=[hole]), rib], [fixed(["s_start", "rib_start"])], [GRAVITY]), quick=True
    )
    assert results.volume.value == approx(2 * (4000 - 25 * math.pi) + 2 * 2000)
    assert results.load_cases["default"].equilibrium.force[2] == approx(-10 * results.mass.value, rel=1e-4)


WARPED = {"shape": "sheet", "corners": [[0, 0, 0], [100, 0, 0], [100, 40, 3], [0, 40, 0]], "thickness": 2}
BOX = {"shape": "box", "from": [0, 0, 0], "to": [9, 9, 9]}
POINTED = {"shape": "sheet", "corners": [[100, 20, 0], [150, 30, 0], [110, 70, 0]], "thickness": 2}


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (
            folded([[0, 1], [0, 30]], 100, 2, "rib"),
            r"an edge of 'rib' nearly meets 's' at \(.*, 0, 1\), where .* 1 mm apart",
        ),
        (strip(50, 40, 2, "next", move=[100.3, 0, 0]), r"nearly meets .* at \(100.*0.3 mm apart"),
        (strip(50, 20, 2, "lap", move=[70, 0, 2]), "nearly meets"),
        (strip(50, 20, 2, "twin"), r"Around \(.*'s' and 'twin' lie on each other"),
        (strip(50, 20, 2, "far", move=[0, 0, 50]), r'The piece of "far" at \(.*shares no edge with the rest'),
        (POINTED, r"touch only at the point \(100, 20, 0\)"),
        (WARPED, r"not in one plane: corner 3, at \(100, 40, 3\), lies 3 mm off"),
        (BOX, r"parts\[2\]: has no thickness"),
        (turned([[0, 0], [0, 10]], 1, "axle"), "has a side on the axis"),
        (folded([[0, 0]], 10, 1, "dot"), "too few points"),
    ],
)
def test_unsound_sheets_are_refused_with_the_place(tmp_path, other, words):
    with pytest.raises(InputError, match=words):
        solved(tmp_path, [strip(100, 40, 2), other], [fixed("s_start")], [GRAVITY])


@pytest.mark.parametrize(
    ("supports", "loads", "tables", "words"),
    [
        ([{"type": "pinned", "on": "s_start"}], [GRAVITY], {}, "free to turn about y"),
        ([{"type": "contact", "on": "s"}], [GRAVITY], {}, "cannot be solved together with sheets"),
        ([fixed("s_strat")], [GRAVITY], {}, 'did you mean "s_start"'),
        ([fixed("s_start")], [pressure("s_end", 1)], {}, "needs a face"),
        ([fixed("s_start")], [WATER | {"on": "s", "level": 10}], {}, 'no load of type "gravity"'),
        ([fixed("s_start")], [WATER | {"on": "s", "level": -10}, GRAVITY], {}, "above the level"),
        ([fixed("s_start")], [GRAVITY], {"probe": [{"name": "p", "at": [50, 0, 5]}]}, "is in no sheet.* 5 mm away"),
        (
            [fixed("s_start")],
            [GRAVITY],
            {"cut": [{"name": "c", "through": [150, 0, 0], "normal": "x"}]},
            "crosses no sheet",
        ),
        ([fixed("top")], [GRAVITY], {"regions": {"top": {"z": 1}}}, "no face or edge of a mid-surface"),
    ],
)
def test_entries_that_do_not_suit_sheets_are_refused(tmp_path, supports, loads, tables, words):
    with pytest.raises(InputError, match=words):
        solved(tmp_path, [strip(100, 40, 2)], supports, loads, **tables)
