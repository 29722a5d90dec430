"""A file is read whole and as its format means it, or the user is told. Sizes are those of the shapes, by geometry."""

import re

import gmsh
import h5py
import meshio
import numpy as np
import pytest
import pyvista
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from fea import InputError
from fea.mesh.files import formats
from fea.report import spanish
from tests.mesh.files.made import bricks, deck, given, measure, model, volume, written

POINTS, CELLS = bricks()
BLOCK = deck(POINTS, CELLS)
GRIDS = "".join(f"GRID,{n},,{x},{y},{z}\n" for n, (x, y, z) in enumerate(bricks((1, 1, 1))[0], 1))
BRICK = "CHEXA,1,1,1,5,7,3,2,6\n,8,4\n"


def size(found):
    return np.ptp(found.mesh.points, axis=0)


def told(path, words):
    """A note has these words, and has its Spanish."""
    contents = formats.read(path)
    (note,) = (f"{path.name} {note}" for note in (*contents.notes, *contents.left_out(False)) if words in note)
    return not re.search(r"\b(the|is|are|has|it|They|It)\b", spanish.sentences(note))


def meshed_box(occ, path):
    occ.addBox(0, 0, 0, 40, 10, 10)
    occ.synchronize()
    gmsh.option.setNumber("Mesh.MeshSizeMin", 10)
    gmsh.model.mesh.generate(3)
    gmsh.write(str(path))
    return path


def grid(points=POINTS, cells=CELLS):
    return pyvista.UnstructuredGrid({pyvista.CellType.HEXAHEDRON: cells}, points)


@pytest.mark.parametrize("suffix", [".bdf", ".unv", ".mesh", ".med", ".vtu"])
def test_a_file_cut_anywhere_is_refused_or_warned_of(occ, tmp_path, capfd, suffix):
    path = tmp_path / f"a{suffix}"
    grid().save(path) if suffix == ".vtu" else meshed_box(occ, path)
    data, whole = path.read_bytes(), formats.read(path)
    assert "cut short" not in " ".join(whole.notes)
    ends = [line.end() for line in re.finditer(b"\n", data)]
    for end in [*ends[:: len(ends) // 60 + 1], *range(1, len(data), len(data) // 60)]:
        path.write_bytes(data[:end])
        try:
            found = formats.read(path)
        except InputError:
            continue
        solids = [sum(len(block.nodes) for block, _ in each.numbered(3)) for each in (found, whole)]
        assert solids[0] in (0, solids[1]) or "cut short" in " ".join(found.notes)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("interlace", [None, 0, 1])
def test_a_med_file_s_tables_may_go_by_rows_or_by_columns(tmp_path, interlace):
    meshio.Mesh(POINTS, [("hexahedron", CELLS)]).write(path := tmp_path / "a.med")

    def restate(name, table):
        if name.endswith(("/COO", "/NOD")) and interlace is not None:
            table.attrs["ILC"] = interlace
            if interlace == 0:
                table[:] = table[()].reshape(table.attrs["NBR"], -1, order="F").ravel()

    with h5py.File(path, "r+") as file:
        file.visititems(restate)
    assert volume(model(path)) == pytest.approx(4000)


def test_nodes_in_no_element_are_counted(tmp_path):
    assert told(given("cut_short.inp", tmp_path), "16 of its 44 nodes")


@pytest.mark.parametrize(("suffix", "form"), [(".vtu", None), (".mesh", None), (".msh", "gmsh22"), (".med", None)])
def test_nodes_in_no_element_are_counted_in_each_format(tmp_path, suffix, form):
    meshio.Mesh(POINTS, [("hexahedron", CELLS[:12])]).write(tmp_path / f"a{suffix}", form)
    assert told(tmp_path / f"a{suffix}", "9 of its 45 nodes")


@pytest.mark.parametrize("suffix", [".msh", ".inp", ".bdf", ".unv", ".med"])
def test_mid_side_nodes_are_not_counted_as_unused(occ, tmp_path, suffix):
    path = meshed_box(occ, tmp_path / f"a{suffix}")
    gmsh.model.mesh.setOrder(2)
    gmsh.write(str(path))
    assert "cut short" not in " ".join(formats.read(path).notes)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.inp", BLOCK + "*NSET, NSET=A\n1, 2", "middle of a line"),
        ("a.inp", BLOCK + "*NSET, NSET=A\n1, 2, 77\n", "does not define, such as 77"),
        ("a.inp", BLOCK + "*NODE\n45, 50, 10, 10\n", "two places to 1 of its node numbers, such as 45"),
        (
            "a.inp",
            f"*PART, NAME=P\n{BLOCK}*END PART\n*PART, NAME=Q\n*END PART\n*INSTANCE, NAME=I, PART=P\n*END INSTANCE",
            "'Q'",
        ),
        ("a.bdf", GRIDS + BRICK, "no ENDDATA"),
        ("a.bdf", f"{GRIDS}{BRICK}ENDDATA\nGRID,9,,0.,0.,0.\nENDDATA\n", "1 nodes and solid elements after"),
        ("a.bdf", f"{GRIDS}{BRICK}CVISC,2,1,1,2\nENDDATA\n", "1 of type CVISC"),
    ],
)
def test_what_is_left_out_is_told(tmp_path, name, text, words):
    assert told(written(tmp_path / name, text), words)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.inp", f"*Part, name=P\n{BLOCK}", r"no \*END PART"),
        ("a.inp", f"*Part, name=P\n{BLOCK}*End Part\n*Assembly\n", r"no \*END ASSEMBLY"),
        ("a.inp", BLOCK + "*NSET, NSET=A, GENRATE\n1, 9\n", "parameter GENRATE"),
        ("a.inp", BLOCK + "*NSET, NSET=A, IN\n1, 9\n", "could be INSTANCE and INTERNAL"),
        ("a.inp", BLOCK + "*ELCOPY, ELEMENT SHIFT=100, OLD SET=A, SHIFT NODES=100\n", r"\*ELCOPY"),
        ("a.inp", BLOCK + "*NFIL\nA, B, 2\n", r"\*NFILL"),
        ("a.inp", BLOCK.replace("*NODE", "*NODE, SYS=C"), r"moves its mesh with \*NODE"),
        ("a.bdf", GRIDS + BRICK + "CORD2R,1,,0.\nCORD2C,1,,0.\n", "two coordinate systems numbered 1"),
        ("a.bdf", GRIDS + BRICK + "SET3,1,GRID,1\nSET3,1,GRID,2\n", "two sets numbered 1"),
        ("a.bdf", GRIDS + BRICK + "CHEXA1,2,1,1,5,7,3,2,6\n", "type CHEXA1"),
        ("a.bdf", GRIDS + "SPC1,1,1,1,+A\nSPC1,2,1,1,+A\n" + BRICK + "+A,2\n", r"continuation line '\+A'"),
        ("a.unv", "    -1\n  2411\n 1 1 1 1\n 0. 0. 0.\n 1 1 1 1\n 1. 0. 0.\n    -1\n", "two nodes numbered 1"),
        ("a.mesh", "MeshVersionFormatted 2\nTetrahedraP2\n0\nEnd\n", "TetrahedraP2.*only for linear"),
        (
            "a.msh",
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2\n1 0 0 0\n1 1 0 0\n$EndNodes\n",
            "two nodes numbered 1",
        ),
        ("grid_twice.bdf", None, "two nodes numbered 41"),
        ("inst_blank_line.inp", None, "write the first as 0, 0, 0"),
    ],
)
def test_what_has_no_one_reading_is_refused(tmp_path, name, text, words):
    with pytest.raises(InputError, match=words):
        formats.read(written(tmp_path / name, text) if text else given(name, tmp_path))


def test_abaqus_words_may_be_short(tmp_path):
    found = model(given("gen_short.inp", tmp_path))
    assert (measure(found, "bottom"), measure(found, "half")) == pytest.approx((1000, 2100))
    text = BLOCK.replace("*ELEMENT, TYPE", "*Elem, els=All, ty") + "*Solid Sec, el=All\n*Surf, na=Top, ty=el\n2, S2\n"
    found = model(written(tmp_path / "a.inp", text))
    assert (found.volumes, measure(found, "Top")) == (pytest.approx({"All": 4000}), pytest.approx(50))


def test_a_keyword_goes_on_after_a_comma_unless_data_follow(tmp_path):
    given("keyword_continued.inp", tmp_path)
    text = '*Include,\n** the bar\n input=keyword_continued.inp\n*Nset, nset="tip, far",\n41, 42, 43, 44,\n'
    found = model(written(tmp_path / "a.inp", text))
    assert (volume(found), measure(found, "g"), measure(found, "tip, far")) == pytest.approx((10_000, 100, 100))


def test_a_nastran_continuation_finds_its_card(tmp_path):
    assert size(model(given("far_continuation.bdf", tmp_path))) == pytest.approx([10, 100, 10])


@pytest.mark.parametrize(
    "brick",
    [
        "CHEXA,1,1,1,5,7,3,2,6,\n8,4\n",
        "CHEXA,1,1,1,5,7,\n3,2,6,8,4\n",
        "CHEXA,1,1,1,5,7,3,2,6,,\n,8,4\n",
        "CHEXA,1,1,1,5,7,3,2,6,101\n+101,8,4\n",
        "CHEXA,1,1,1,5,7,3,2,6\n+A,8,4\n",
        "+A,8,4\nCHEXA,1,1,1,5,7,3,2,6,+A\n",
        f"{'CHEXA':8}{''.join(f'{n:8}' for n in (1, 1, 1, 5, 7, 3, 2, 6))}+A\nPSOLID,1,1\n{'+A':8}{8:8}{4:8}\n",
    ],
)
def test_ways_to_continue_a_nastran_card(tmp_path, brick):
    # A node may be given twice in one place. The last number of the set stands where a mark would.
    text = f"{GRIDS}{GRIDS}{brick}SPC1,1,123,1,2,3,4,5,6,7\nENDDATA\n"
    found = formats.read(written(tmp_path / "a.bdf", text))
    assert (found.blocks[0].nodes[0, :8] + 1).tolist() == [1, 5, 7, 3, 2, 6, 8, 4]
    assert len(found.node_sets["spc_1"]) == 7


def test_every_piece_of_a_vtu_is_read(tmp_path):
    found = model(given("two_pieces.vtu", tmp_path))
    assert (volume(found), found.mesh.cell_bodies.max()) == (pytest.approx(10_000), 0)


def test_a_parallel_vtu_needs_all_its_pieces(tmp_path):
    for number in (0, 1):
        piece = grid(POINTS + [40 * number, 0, 0])
        piece.cell_data["zone"] = np.full(len(CELLS), number, dtype=np.int32)
        writer = vtkXMLUnstructuredGridWriter(file_name=str(tmp_path / f"{number}.vtu"), input_data=piece)
        writer.SetCompressorTypeToLZ4()
        writer.Write()
    text = """<VTKFile type="PUnstructuredGrid" version="0.1"><PUnstructuredGrid GhostLevel="0">
<PCellData><PDataArray type="Int32" Name="zone"/></PCellData>
<PPoints><PDataArray type="Float64" NumberOfComponents="3"/></PPoints>
<Piece Source="0.vtu"/><Piece Source="1.vtu"/></PUnstructuredGrid></VTKFile>"""
    assert model(written(tmp_path / "a.pvtu", text)).volumes == pytest.approx({"zone_0": 4000, "zone_1": 4000})
    (tmp_path / "1.vtu").unlink()
    with pytest.raises(InputError, match="pieces is missing"):
        formats.read(tmp_path / "a.pvtu")


def test_labels_follow_their_cells_among_several_types(tmp_path):
    cells = [("hexahedron", CELLS[:4]), ("quad", CELLS[:1, :4]), ("hexahedron", CELLS[4:])]
    meshio.Mesh(POINTS, cells, cell_data={"zone": [[1] * 4, [2], [3] * 12]}).write(tmp_path / "a.vtu")
    found = model(tmp_path / "a.vtu")
    assert (found.volumes, measure(found, "zone_2")) == (
        pytest.approx({"zone_1": 1000, "zone_3": 3000}),
        pytest.approx(50),
    )


def test_too_many_labels_are_told_of(tmp_path):
    bar = grid(*bricks((201, 1, 1)))
    bar.cell_data["zone"] = np.arange(201)
    bar.save(tmp_path / "a.vtu")
    assert told(tmp_path / "a.vtu", "201 different labels in 'zone'")


@pytest.mark.parametrize(
    ("binary", "change", "words"),
    [
        (False, bytes.upper, ""),
        (True, lambda data: data + b"\0\0", ""),
        (True, lambda data: b"solid" + data[5:], ""),
        (True, lambda data: data[:-50], "holds 11 triangles, but says that it has 12"),
        (True, lambda data: data + data[-50:], "holds 13 triangles"),
        (False, lambda data: data[: data.rindex(b"vertex")], "cut short"),
    ],
)
def test_forms_of_an_stl(tmp_path, binary, change, words):
    pyvista.Box((0, 40, 0, 10, 0, 10), quads=False).save(path := tmp_path / "a.stl", binary=binary)
    path.write_bytes(change(path.read_bytes()))
    if not words:
        found = formats.read(path)
        assert np.linalg.det(found.points[found.blocks[0].nodes]).sum() / 6 == pytest.approx(4000)
    else:
        with pytest.raises(InputError, match=words):
            formats.read(path)
