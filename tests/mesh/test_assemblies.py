"""Assemblies drawn here: choosing parts, refusing those that do not fit, and meshing them one by one."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import fea
from fea.errors import AnalysisError
from fea.families import preview_of
from fea.mesh.cad import meshed_cad
from fea.mesh.child import GmshProcess
from fea.mesh.fit import is_fastener
from fea.mesh.messages import MeshingFailure
from fea.mesh.quality import cell_volumes
from fea.mesh.refine import NO_SIZES, refine
from fea.progress import Progress
from tests.solid.models import YOUNG, box, case_of, entry, held_loosely, parts, quick, study

HELD, PULLED = [entry("fixed", "base_left")], [entry("force", "base_right", force=[100, 0, 0])]
BASE = box("base", [0, 0, 0], [60, 20, 10])


def block(name, x, lift=0.0):
    return box(name, [x, 5, 10 + lift], [x + 8, 15, 16 + lift])


def meshed(geometry, **tables):
    with meshed_cad(case_of(geometry, HELD, PULLED, **tables), Progress()) as model:
        return model


@pytest.fixture
def requests(monkeypatch, tmp_path):
    """The recipes that gmsh is asked to mesh, with an empty cache. `requests.fails` may raise in its place."""

    class Recipes(list):
        fails = staticmethod(lambda recipe: None)

    def call(self, method, *arguments, **keys):
        if method == "mesh":
            seen.append(arguments[0])
            seen.fails(arguments[0])
        return original(self, method, *arguments, **keys)

    seen, original = Recipes(), GmshProcess.call
    monkeypatch.setenv("FEA_CACHE", str(tmp_path))
    monkeypatch.setattr(GmshProcess, "call", call)
    return seen


@pytest.mark.parametrize("choice", [{"leave_out": ["WASHER*"]}, {"only": ["base", "l?g"]}])
def test_parts_that_are_left_out_have_no_mass_and_are_named(choice):
    geometry = parts(BASE, block("lug", 10), block("washer_1", 30, 3), block("washer_2", 40, -3), **choice)
    results = quick(geometry, HELD, PULLED)
    assert results.volume.value == approx(12_000 + 480)
    assert results.left_out == ["washer_1", "washer_2"]
    assert '"washer_1"' in next(each.text for each in results.cautions if each.code == "left_out")
    (connection,) = results.connections
    assert (connection.parts, connection.area, connection.gap) == (("base", "lug"), approx(80), 0)


@pytest.mark.parametrize(
    ("lift", "keys", "message"),
    [
        (0.3, {}, r"part 'lug' touches nothing else: the gap is 0.3 mm, at .*join_within = 0.3 "),
        (0.3, {"join_within": 0.2}, r"part 'lug' touches nothing else: the gap is 0.3 mm"),
        (-0.3, {}, r"join_within = 0.3 .*'base' and 'lug' overlap by 0.3 mm"),
        (-2, {"join_within": 0.2}, r"'base' and 'lug' overlap by 2 mm, at .* more than join_within, 0.2 mm"),
        (0, {"leave_out": ["lugs"]}, r"leave_out: 'lugs' matches no part. Did you mean 'lug'"),
        (0, {"leave_out": ["bsae*"]}, r"'bsae\*' matches no part. Did you mean 'base'"),
        (0, {"only": ["lug"], "leave_out": ["l*"]}, "it leaves no part"),
    ],
)
def test_what_does_not_fit_is_refused_before_any_fine_mesh(lift, keys, message, requests):
    with pytest.raises(fea.InputError, match=message):
        meshed(parts(BASE, block("lug", 10, lift), **keys), size=0.5)
    assert all(min(recipe.sizes.values()) > 1 for recipe in requests)


def test_a_check_names_a_part_that_only_its_own_support_holds():
    case = case_of(parts(BASE, block("lug", 10, 0.3)), [*HELD, entry("fixed", "lug_top")], PULLED)
    _, warnings = preview_of(case, Progress())
    assert any("'lug' touches nothing else: the gap is 0.3 mm" in str(each) for each in warnings)


def test_a_pin_that_only_touches_its_bore_is_no_overlap():
    """Two coarse meshes of one cylinder cross each other, and rays run along the slivers between them."""
    pin = {"name": "pin", "shape": "cylinder", "from": [30, 10, 10.05], "to": [30, 10, 40], "diameter": 9}
    sleeve = pin | {"name": "sleeve", "shape": "tube", "diameter": 15, "bore": 9, "to": [30, 10, 33]}
    turned = sleeve | {"rotate": {"axis": "z", "angle": "17 deg", "through": [30, 10, 0]}}
    assert [round(bond.gap, 3) for bond in meshed(parts(BASE, pin, turned, join_within=0.05)).bonds] == [0.05, 0.05, 0]


def test_a_repeated_part_is_meshed_once(requests):
    turned = block("lug", 40, 0.1) | {"rotate": {"axis": "z", "angle": "90 deg", "through": [44, 10, 0]}}
    mesh = meshed(parts(BASE, block("lug", 10, 0.1), block("lug", 25, 0.1), turned, join_within=0.1)).mesh
    assert len({tag for recipe in requests for tag in recipe.sizes}) == 2
    assert np.bincount(mesh.cell_parts, cell_volumes(mesh)) == approx([12_000, 3 * 480])
    assert mesh.points[mesh.cells[mesh.cell_parts == 1], 0].max() == approx(49)
    assert mesh.cell_bodies.max() == 0


def test_parts_that_cannot_be_meshed_together_are_tied_and_the_failures_remembered(requests):
    def together(recipe):
        if len(recipe.sizes) > 1:
            raise MeshingFailure("overlapping facets")

    requests.fails = together
    first = meshed(parts(BASE, block("lug", 10)))
    assert first.mesh.ties and [bond.area for bond in first.bonds] == approx([80])
    requests.clear()
    assert np.array_equal(meshed(parts(BASE, block("lug", 10))).mesh.cells, first.mesh.cells)
    assert not requests


def test_a_part_that_hangs_the_mesher_is_named_with_its_place(requests):
    def hangs(recipe):
        if 2 in recipe.sizes:
            raise AnalysisError("gmsh was stopped")

    requests.fails = hangs
    with pytest.raises(AnalysisError, match=r"part 'lug', around \(14, 10, 13.1\), could not be meshed.*leave_out"):
        meshed(parts(BASE, block("lug", 10, 0.1), join_within=0.1))
    assert sum(2 in recipe.sizes for recipe in requests) == 2


def test_gmsh_is_stopped_when_it_holds_more_memory_than_is_left(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: type("Memory", (), {"available": 1000}))
    with pytest.raises(AnalysisError, match="half of the free memory"):
        meshed(parts(BASE))


def test_fasteners_are_known_by_their_names():
    assert all(map(is_fastener, ["Washer_3", "M6x20", "ISO_4762_M5", "hexnut", "Tornillo_2"]))
    assert not any(map(is_fastener, ["donut", "screwdriver_rack", "frame6x2", "100234", "DIN_1250"]))


@pytest.mark.slow
def test_a_pin_with_play_in_a_sleeve_bends_as_one_bar():
    """A cantilever of two sections, by beam theory. The film between them is as stiff as the steel would be."""
    core = {"name": "core", "shape": "cylinder", "from": [0, 0, 0], "to": [200, 0, 0], "diameter": 9.9}
    sleeve = {"name": "sleeve", "shape": "tube", "from": [0, 0, 0], "to": [200, 0, 0], "diameter": 16, "bore": 10}
    moment, inertia = 2e4, math.pi * (16**4 - 10**4 + 9.9**4) / 64
    results = study(
        parts(core, sleeve, join_within=0.05),
        held_loosely("root"),
        [entry("moment", "tip", moment=[0, moment, 0])],
        regions={"root": {"x": 0}, "tip": {"x": 200}},
        probes={"tip": [200, 0, 0]},
    )
    found, (connection,) = results.load_cases["default"], results.connections
    assert -found.probes["tip"].displacement[2] == approx(moment * 200**2 / (2 * YOUNG * inertia), rel=0.003)
    assert found.design_stress.value == approx(moment * 8 / inertia, rel=0.01)
    assert connection.gap == approx(0.05, abs=1e-3) and connection.area == approx(math.pi * 9.95 * 200, rel=0.01)
    assert {"bonded_gaps", "bonded_pin"} <= {each.code for each in results.cautions}


def test_leave_out_may_be_empty_as_a_draft_leaves_it_but_only_may_not():
    assert case_of(parts(BASE, leave_out=[])).geometry.leave_out == ()
    with pytest.raises(fea.InputError, match="only: the list is empty"):
        case_of(parts(BASE, only=[]))


def test_a_flat_face_that_repair_dented_is_flat_again_once_refined(monkeypatch):
    def dented(mesh):
        on_top = np.isclose(mesh.points[:, 2], 10) & (mesh.edge_vertices[:, 0] != mesh.edge_vertices[:, 1])
        return replace(mesh, points=mesh.points + np.outer(on_top, [0, 0, 0.02]), off_surface=on_top)

    monkeypatch.setattr("fea.mesh.lump_meshes.repaired", dented)
    with meshed_cad(case_of(parts(BASE), HELD, PULLED, size=5), Progress()) as model:
        finer = refine(model.mesh, np.ones(len(model.mesh.cells), dtype=int), NO_SIZES, most_cells=10**6).mesh
        assert finer.points[:, 2].max() > 10.015
        assert cell_volumes(model.snapped(finer)).sum() == approx(12_000, rel=1e-9)


@pytest.mark.parametrize("lift", [0, 0.05])
def test_no_bond_goes_through_a_shim(lift):
    shim = box("shim", [10, 5, 10 + lift], [18, 15, 10.2 + lift])
    model = meshed(parts(BASE, shim, block("lug", 10, 0.2 + 2 * lift), join_within=0.5))
    names = model.mesh.part_names
    assert {frozenset(names[part] for part in bond.parts) for bond in model.bonds} == {
        frozenset({"base", "shim"}),
        frozenset({"shim", "lug"}),
    }
