"""A frame's model, and its centre lines and outlines as pictures take them."""

import numpy as np

from fea.arrays import Bools, Floats, Ints
from fea.case import Case
from fea.case.frame import TOLERANCE
from fea.case.loads import Distributed, Load
from fea.case.supports import Support
from fea.cautions import caution
from fea.frame.dividing import divided_for_loads
from fea.frame.feet import about_feet, feet_of
from fea.frame.layout import Layout, lay_out, output_stations
from fea.frame.mechanism import described, spin_of, zero_energy_modes
from fea.frame.model import FrameModel
from fea.frame.places import Places
from fea.frame.restraints import DegreesOfFreedom, out_of_plane, restraints_of
from fea.model.preview import Preview, mark_of
from fea.results.fields import Fields, Mark, Skeleton
from fea.words import direction

TURN = np.radians(15)  # of an outline, between two corners that are kept


def frame_model(case: Case, layout: Layout | None = None) -> FrameModel:
    """Raises InputError for a mechanism, unless only its natural frequencies are wanted."""
    layout = layout or divided_for_loads(case, lay_out(case))
    compliance = np.empty((len(layout.member), 6, 6))
    for profile, material, spans in layout.kinds:
        shears = layout.geometry.shear_deformation
        compliance[spans] = profile.compliance(material.youngs_modulus, material.poisson_ratio, shears)
    live = _active_dofs(case, layout, compliance)
    places = Places(case, layout)
    restraints = restraints_of(case, layout, places)
    feet = feet_of(case, layout, restraints)
    free = off_its_feet = zero_energy_modes(layout, restraints)
    if feet and free.complete:  # whether the feet hold is for each load case to show
        free = zero_energy_modes(layout, feet.added_to(restraints, list(feet.axes)))

    warnings = []
    if free.moving.size:
        fault = described(layout, restraints, free.moving)
        if _is_loaded(case) or not case.analysis.modes or not free.complete:
            flat = layout.geometry.plane is None and np.ptp(layout.points, axis=0).min() <= TOLERANCE
            hint = ', or keep a flat frame in its plane with a key such as plane = "xz"' if flat else ""
            raise case.error("support", f"{fault}. Add a support or a brace, or remove a release{hint}")
        warnings.append(caution("free_motion", words=fault))
    elif not free.complete:
        raise case.error("support", "Hundreds of joints or members can spin. Release fewer motions")
    elif free.spinning.size and not layout.released.any():
        node, axes = spin_of(layout, free.spinning)
        warnings.append(caution("free_spin", node=node, axes=axes))
    dofs = DegreesOfFreedom(case, layout, restraints.constraints + free.idle)
    warnings += [*dofs.warnings, *(about_feet(case, layout, feet, dofs) if feet else ())]
    return FrameModel(case, layout, places, restraints, dofs, off_its_feet, compliance, live, warnings, feet)


def _is_loaded(case: Case) -> bool:
    moved = any(support.type == "displacement" and support.moves for support in case.supports)
    return moved or any(load.type != "mass" for load in case.loads)


def _active_dofs(case: Case, layout: Layout, compliance: Floats) -> Bools:
    held = out_of_plane(layout)
    if not held.size:
        return np.ones((len(layout.member), 6), dtype=bool)
    heights = layout.points[:, held[0]]
    if np.ptp(heights) > TOLERANCE:
        stray = layout.node_names[np.abs(heights - np.median(heights)).argmax()]
        raise case.error(
            "geometry.plane", f'node "{stray}" is off the plane of the others: move it, or remove this key'
        )
    normal = np.abs(layout.axes[:, :, held[0]]) > 1 - 1e-6
    live = np.hstack([~normal, normal])
    diagonal = np.sqrt(np.einsum("nii->ni", compliance))
    coupled = np.abs(compliance) > 1e-6 * diagonal[:, :, None] * diagonal[:, None, :]
    askew = (coupled & live[:, :, None] & ~live[:, None, :]).any(axis=(1, 2)) | ~normal.any(axis=1)
    if askew.any():
        raise case.error(
            "geometry.plane",
            f"the section of {layout.named(askew)} is not square to this plane and symmetric about it. Remove this "
            f"key, and hold the nodes along {direction(np.eye(3)[held[0]])} with supports",
        )
    return live


def frame_fields(model: FrameModel, point_data: dict[str, Floats]) -> Fields:
    """`point_data` is by span, and then by output station."""
    case, layout = model.case, model.layout
    points, cells, parts = line_points(layout)
    marks = tuple(frame_mark(model.places, entry) for entry in (*case.supports, *case.loads) if hasattr(entry, "on"))
    return Fields(points, cells, "line", parts, layout.member_names, point_data, None, marks, frame_skeleton(layout))


def line_points(layout: Layout) -> tuple[Floats, Ints, Ints]:
    """The output stations of every span, the lines between them, and the member of each line."""
    stations, spans = output_stations(layout), np.arange(len(layout.member))
    starts = (len(stations) * spans[:, None] + np.arange(len(stations) - 1)).ravel()
    members = np.repeat(layout.member, len(stations) - 1)
    return layout.position(spans, stations).reshape(-1, 3), np.column_stack([starts, starts + 1]), members


def frame_skeleton(layout: Layout) -> Skeleton:
    return Skeleton(
        nodes=dict(zip(layout.geometry.nodes, layout.own_nodes, strict=True)),
        links=layout.points[layout.links],
        axes=layout.axes[layout.first_span[:-1]],
        sections=tuple(member.section for member in layout.geometry.members),
        outlines={name: [_thinned(loop) for loop in profile.loops] for name, profile in layout.profiles.items()},
    )


def frame_preview(model: FrameModel) -> Preview:
    layout = model.layout
    volumes = dict(zip(layout.member_names, np.bincount(layout.member, layout.volumes), strict=True))
    return Preview(frame_fields(model, {}), volumes)


def frame_mark(places: Places, entry: Support | Load) -> Mark:
    layout = places.layout
    assert hasattr(entry, "on")
    if isinstance(entry, Distributed) or (places.is_along_members(entry) and not getattr(entry, "at", None)):
        points = layout.position(places.spans(entry), np.linspace(0.1, 0.9, 5)).reshape(-1, 3)
    else:
        points = layout.points[places.nodes(entry)]
    return mark_of(entry, np.empty((0, 3, 3)), points)


def _thinned(loop: Floats) -> Floats:
    """Keeps the sharp corners, the ends of the straight sides, and a few points of each arc."""
    sides = np.roll(loop, -1, axis=0) - loop
    headings, lengths = np.unwrap(np.arctan2(sides[:, 1], sides[:, 0])), np.linalg.norm(sides, axis=1)
    long = lengths > 0.02 * np.ptp(loop, axis=0).max()
    steps = np.floor(headings / TURN)
    return loop[(steps != np.roll(steps, 1)) | long | np.roll(long, 1)]
