"""One attempt at meshing the current CAD model. Runs in the gmsh process."""

import math

import gmsh
import numpy as np

from fea.arrays import Floats, Ints
from fea.errors import AnalysisError
from fea.mesh.anisotropic import Stride, mesh_face, segments_for
from fea.mesh.lumps import show_only
from fea.mesh.messages import DELAUNAY_2D, FRONTAL, MeshingFailure, RawMesh, Recipe
from fea.mesh.peeling import peeled
from fea.words import place
from geometry.kernel import edges_of, faces_of, measure, occ

GRADING, LEAN_GRADING = 0.7, 2.0  # the growth in size for each unit of distance
SMALL = 0.4  # of a solid's size
CELLS_PER_SMALL_LINE = 25
MANY_EDGES = 100  # of a face. The frontal mesher searches all of it at every hole, which takes seconds.
SAG = 2.0  # of a chord, in walls for each element round a circle: a quarter of the wall with eight
_QUADRATIC_TYPES = {1: (8, 3), 2: (9, 6), 3: (11, 10)}  # gmsh's element type and its number of nodes
_GMSH_TO_VTK = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]


def generate(recipe: Recipe) -> RawMesh:
    """Of the solids that the recipe has a size for."""
    gmsh.model.mesh.clear()
    gmsh.model.mesh.removeConstraints()
    for field in gmsh.model.mesh.field.list():
        gmsh.model.mesh.field.remove(field)
    show_only(list(recipe.sizes))
    for name, value in {
        "General.NumThreads": 1,  # threads make the mesh differ from run to run
        "Mesh.Algorithm": recipe.surface_algorithm,
        "Mesh.Algorithm3D": recipe.volume_algorithm,
        "Mesh.ElementOrder": 1,
        "Mesh.LcIntegrationPrecision": 1e-3,  # by default, spacing the nodes on curves takes half of the time
        "Mesh.MeshOnlyEmpty": 0,
        "Mesh.MeshOnlyVisible": 1,
        "Mesh.MeshSizeExtendFromBoundary": 0,
        "Mesh.MeshSizeFromCurvature": 0,
        "Mesh.MeshSizeMax": max(recipe.sizes.values()),
        # Curvature has no limit at the tip of a cone.
        "Mesh.MeshSizeMin": min(recipe.sizes.values()) / 200,
        "Mesh.MinimumCirclePoints": 3 if recipe.walls else recipe.per_circle,
        "Mesh.MinimumCurvePoints": 2 if recipe.walls else 3,
    }.items():
        gmsh.option.setNumber(name, value)
    curve_sizes: dict[int, float] = {}
    for tag in sorted(recipe.sizes, key=lambda tag: -recipe.sizes[tag]):
        curve_sizes |= dict.fromkeys(edges_of(faces_of([tag])), recipe.sizes[tag])
        corners = gmsh.model.getBoundary([(3, tag)], combined=False, recursive=True)
        gmsh.model.mesh.setSize(corners, recipe.sizes[tag])
    try:
        if recipe.walls:
            _lean_surface(recipe, recipe.walls, curve_sizes)
        else:
            _graded(recipe, _curvature_that_fits(recipe, curve_sizes), GRADING)
            for face in faces_of(recipe.sizes):
                if len(edges_of([face])) > MANY_EDGES and recipe.surface_algorithm == FRONTAL:
                    gmsh.model.mesh.setAlgorithm(2, face, DELAUNAY_2D)
        generate_to(2)
        if len(gmsh.model.mesh.getElementsByType(2)[0]) > recipe.most_triangles:
            raise MeshingFailure("it made too many elements")
        generate_to(3)
        gmsh.model.mesh.setOrder(2)
    except MeshingFailure:
        raise
    except Exception as error:  # gmsh raises nothing more specific
        raise AnalysisError(f"{error}{_whereabouts()}") from None
    return peeled(_arrays(list(recipe.sizes)))


def generate_to(dim: int) -> None:
    # After an error that it throws, gmsh takes itself to be still meshing, and ignores the next request.
    gmsh.option.setNumber("General.AbortOnError", 1)
    try:
        gmsh.model.mesh.generate(dim)
    finally:
        gmsh.option.setNumber("General.AbortOnError", 2)
    if error := gmsh.logger.getLastError():
        raise MeshingFailure(f"{error}{_whereabouts()}")


def _lean_surface(recipe: Recipe, walls: dict[int, float], curve_sizes: dict[int, float]) -> None:
    """Mesh the edges and the curved faces."""
    steps: dict[int, Stride] = {}
    for tag in sorted(walls, key=lambda tag: -walls[tag]):
        step = Stride(recipe.sizes[tag], math.tau / recipe.per_circle, SAG * walls[tag] / recipe.per_circle)
        steps |= dict.fromkeys(faces_of([tag]), step)
    by_curve = {curve: step for face, step in steps.items() for curve in edges_of([face])}
    for curve, step in by_curve.items():
        if gmsh.model.getType(1, curve) != "Line" and measure(1, [curve]) > 0:
            count = segments_for(curve, step)
            if count > measure(1, [curve]) / step.length + 1:
                gmsh.model.mesh.setTransfiniteCurve(curve, count + 1)
    _graded(recipe, small_elements(curve_sizes), LEAN_GRADING)
    generate_to(1)
    for face, step in steps.items():
        if gmsh.model.getType(2, face) != "Plane":
            mesh_face(face, step)
    gmsh.option.setNumber("Mesh.MeshOnlyEmpty", 1)


def _curvature_that_fits(recipe: Recipe, curve_sizes: dict[int, float]) -> dict[int, tuple[float, int]]:
    """Let sizes follow curvature, and return the small elements that this makes.

    Elements that follow a fillet's curvature are as short along it as across it. Where long fillets would so swell the
    mesh, they are left longer, and refinement shortens those that matter.
    """
    for fraction in (1, 0.5, 0.25, 0):
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", fraction * recipe.per_circle)
        small = small_elements(curve_sizes)
        if CELLS_PER_SMALL_LINE * sum(count for _, count in small.values()) < recipe.most_cells:
            break
    return small


def small_elements(curve_sizes: dict[int, float]) -> dict[int, tuple[float, int]]:
    """The size and number of the elements on each curve where they are much smaller than its solid's."""
    generate_to(1)
    points, numbers = nodes_of()
    small = {}
    for curve, usual in curve_sizes.items():
        ends = points[numbers[gmsh.model.mesh.getElementsByType(1, curve)[1].astype(np.int64)]].reshape(-1, 2, 3)
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        # A short edge alone is no reason for so small a size all round it.
        size = float(np.median(lengths) if len(lengths) > 1 else 3 * lengths.sum())
        if 1e-3 * usual < size < SMALL * usual:
            small[curve] = size, len(lengths)
    gmsh.model.mesh.clear()
    return small


def _graded(recipe: Recipe, small: dict[int, tuple[float, int]], grading: float) -> None:
    fields = ramps_from(small, max(recipe.sizes.values()), grading) + _plateaus(recipe.sizes)
    gmsh.model.mesh.field.setAsBackgroundMesh(field_of("Min", FieldsList=fields))


def ramps_from(small: dict[int, tuple[float, int]], largest: float, grading: float) -> list[int]:
    """Fields that let sizes grow steadily away from the curves that have small elements.

    gmsh's own way spreads a small size over whole faces, and with none the elements beside such a curve are needles.
    """
    groups: dict[tuple[int, int], list[int]] = {}
    for curve, (size, count) in small.items():
        groups.setdefault((round(2 * np.log2(size)), count.bit_length() // 3), []).append(curve)
    ramps = []
    for (step, _), curves in groups.items():
        size, samples = 2 ** (step / 2), 3 + 2 * max(small[curve][1] for curve in curves)
        distance, reach = field_of("Distance", CurvesList=curves, Sampling=samples), (largest - size) / grading
        ramps.append(field_of("Threshold", InField=distance, SizeMin=size, SizeMax=largest, DistMin=0, DistMax=reach))
    return ramps


def _plateaus(sizes: dict[int, float]) -> list[int]:
    """Each solid's size, on its faces and inside it. The sizes at its corners reach only along its edges."""
    groups: dict[int, list[int]] = {}
    for tag, size in sizes.items():
        groups.setdefault(round(4 * np.log2(size)), []).append(tag)
    return [
        field_of(
            "Constant",
            VIn=max(sizes[tag] for tag in tags),
            VolumesList=tags,
            SurfacesList=faces_of(tags),
            IncludeBoundary=0,
        )
        for tags in groups.values()
    ]


def field_of(kind: str, **settings: float | list[int]) -> int:
    field = gmsh.model.mesh.field
    tag = int(field.add(kind))
    for name, value in settings.items():
        (field.setNumbers if isinstance(value, list) else field.setNumber)(tag, name, value)
    return tag


def nodes_of() -> tuple[Floats, Ints]:
    """The points, and the row of each of gmsh's tags."""
    tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    numbers = np.zeros(int(tags.max()) + 1, dtype=np.int32)
    numbers[tags] = np.arange(len(tags))
    return np.reshape(coordinates, (-1, 3)), numbers


def _whereabouts() -> str:
    for dim, tag in gmsh.model.mesh.getLastEntityError():
        return f", near {place(occ.getCenterOfMass(dim, tag))}"
    for node in gmsh.model.mesh.getLastNodeError():
        return f", near {place(gmsh.model.mesh.getNode(node)[0])}"
    return ""


def _arrays(solids: list[int]) -> RawMesh:
    points, numbers = nodes_of()

    def elements(dim: int, owners: list[int]) -> tuple[Ints, Ints]:
        kind, nodes = _QUADRATIC_TYPES[dim]
        owners = sorted(set(owners))
        blocks = [np.reshape(gmsh.model.mesh.getElementsByType(kind, tag)[1], (-1, nodes)) for tag in owners]
        return numbers[np.vstack(blocks).astype(np.int64)], np.repeat(owners, [len(block) for block in blocks])

    cells, cell_solids = elements(3, solids)
    for empty in set(solids) - set(cell_solids.tolist()):
        raise MeshingFailure(f"the solid around {place(occ.getCenterOfMass(3, empty))} was left with no elements")
    outline = *elements(2, faces_of(solids)), *elements(1, edges_of(faces_of(solids)))
    return RawMesh(points, cells[:, _GMSH_TO_VTK], cell_solids, cell_solids, *outline)
