"""The tables that only the report has room for."""

import numpy as np

from fea.cautions.cures import CURES
from fea.report import tables
from fea.report.display import NOTHING, Display
from fea.report.tables import Table
from fea.results.frame import JOINT_MODES, SectionResult
from fea.results.model import Connection, LoadCaseResult, Results

MOST_PARTS = 40
MOST_PLACES = 6
# Each site of a singular place: its name, and why the stress has no limit there.
CAUSES = {
    "inside_corner": (
        "Sharp inside corner",
        "The model has a corner with no radius, which no real part has. If the load repeats, cracks start here.",
    ),
    "support_rim": (
        "Rim of a support",
        "The support is perfectly rigid and ends abruptly, while a real clamp gives a little.",
    ),
    "held_hole": (
        "Rim of a held hole",
        "The hole is held rigidly all round, while a real bolt clamps the faces beside it, and a pin presses on "
        "one side.",
    ),
    "bonded_pin": (
        "Rim of a bonded pin",
        "A part is bonded all round into this hole, while a real pin presses on one side, and makes no corner with it.",
    ),
    "material_joint": ("Joint of two materials", "Two materials of different stiffness meet at an edge."),
    "load_rim": (
        "Rim of a load",
        "The load starts abruptly at this edge, which matters only if the stress here is high.",
    ),
    "contact_edge": (
        "Edge of a contact",
        "A sharp edge presses on another part. A ductile part flattens there a little, so the stress is read a "
        "short way off. If the load repeats, fretting may start a crack here.",
    ),
    "point_or_line": ("Force on a point or a line", "A force acts on no area at all."),
}


def parts(result: LoadCaseResult, show: Display) -> Table:
    """The weakest first."""
    ranked = sorted(result.parts.items(), key=lambda item: item[1].safety_factor.value or np.inf)
    rows = [
        [
            name,
            its.material,
            show.measure(its.strength, "MPa", 5),
            show.banded(its.design_stress),
            show.banded(its.safety_factor),
            show.term(its.safety_factor.basis),
        ]
        for name, its in ranked[:MOST_PARTS]
    ]
    header = [show("Part"), show("Material"), show("Strength"), show("Design stress"), show("Safety factor")]
    return Table([*header, show("Basis")], "llrlll", rows, len(ranked) - len(rows))


def connections(found: list[Connection], show: Display) -> Table:
    rows = [
        [str(number), *its.parts, show.number(its.area, "mm²", 3), show.number(its.gap, "mm", 2), show.place(its.at)]
        for number, its in enumerate(found, start=1)
    ]
    header = [show("Connection"), show("Part"), show("Bonded to"), show.heading(show("Area"), "mm²")]
    return Table([*header, show.heading(show("Gap"), "mm"), show("Where")], "rllrrl", rows)


def probes(result: LoadCaseResult, show: Display) -> Table:
    rows = [
        [name, show.place(its.at), show.vector(its.displacement, "mm", 3), show.banded(its.von_mises)]
        for name, its in result.probes.items()
    ]
    header = [show("Probe"), show("Where"), show("Displacement"), show("Von Mises stress")]
    if any(its.front for its in result.probes.values()):
        header += [show("On the front"), show("On the back")]
        for row, its in zip(rows, result.probes.values(), strict=True):
            row += [show.banded(face.von_mises) if face else NOTHING for face in (its.front, its.back)]
    return Table(header, "l" * len(header), rows)


def cuts(result: LoadCaseResult, show: Display) -> Table:
    table = tables.forces(show("Cut"), ((name, its.force, its.moment) for name, its in result.cuts.items()), show)
    stresses = [show.banded(its.nominal_von_mises) for its in result.cuts.values()]
    rows = [[*row, stress] for row, stress in zip(table.rows, stresses, strict=True)]
    return Table([*table.header, show("Nominal stress")], table.align + "l", rows)


def singular_places(result: LoadCaseResult, show: Display) -> Table:
    rows = [
        [
            show(CAUSES[each.site or each.cause][0]),
            show("{part} at {place}", part=each.part, place=show.place(each.at)),
            show.measure(each.peak, "MPa", 3) + f", {show('growing')}" * each.confirmed,
            show.banded(each.structural_stress) if each.structural_stress else NOTHING,
        ]
        for each in result.singular_places[:MOST_PLACES]
    ]
    header = [show("Cause"), show("Where"), show("Peak on the last mesh"), show("Structural stress")]
    return Table(header, "llll", rows, len(result.singular_places) - len(rows))


def cures(results: Results, show: Display) -> list[tuple[str, str]]:
    """For each kind of singular place that the run has: its name, and what to do about it."""
    places = (place for result in results.load_cases.values() for place in result.singular_places)
    return [
        (show(CAUSES[site][0]), f"{show(CAUSES[site][1])} {show.sentence(CURES[site].advice)}")
        for site in dict.fromkeys(place.site or place.cause for place in places)
    ]


def equilibrium(result: LoadCaseResult, show: Display) -> Table:
    """The loads and the reactions, each summed about the origin."""
    reactions, loads = result.reactions.values(), result.equilibrium
    force = sum((np.array(each.force) for each in reactions), np.zeros(3))
    moment = sum((each.moment + np.cross(each.at, each.force) for each in reactions), np.zeros(3))
    rows = [
        (show("Loads"), loads.force, loads.moment),
        (show("Reactions"), force, moment),
        (show("Sum"), force + loads.force, moment + loads.moment),
    ]
    return tables.forces(show("About the origin"), rows, show)


def members(result: LoadCaseResult, show: Display) -> Table:
    """The most stressed first, each with the largest size of each section force along it."""
    ranked = sorted(result.members.items(), key=lambda item: -(item[1].max_von_mises.value or 0))[:MOST_PARTS]
    loads = [
        (
            name,
            [max(getattr(its.diagram, key), key=abs) for key in ("axial", "shear_y", "shear_z")],
            [max(getattr(its.diagram, key), key=abs) for key in ("torque", "moment_y", "moment_z")],
        )
        for name, its in ranked
    ]
    header = [show("Member"), show("Section"), show.heading(show("Length"), "mm")]
    header += [show.heading(name, "N") for name in ("N", "Vy", "Vz")]
    header += [show.heading(name, "N·mm") for name in ("T", "My", "Mz")]
    rows = [
        [name + f" ({show('slack')})" * its.slack, its.section, show.number(its.length, "mm"), *row[1:]]
        for (name, its), row in zip(ranked, tables.forces("", loads, show).rows, strict=True)
    ]
    return Table(header, "llrrrrrrr", rows, len(result.members) - len(rows))


def tube_joints(result: LoadCaseResult, show: Display) -> Table:
    rows = [
        [
            its.node,
            its.member,
            its.chord or NOTHING,
            its.kind if len(its.kind) == 1 else show.term(its.kind),
            show.sentence(JOINT_MODES[its.mode]),
            show.value(its.safety_factor),
            "; ".join(map(show.sentence, its.outside_range)) or NOTHING,
        ]
        for its in result.tube_joints[:MOST_PARTS]
    ]
    header = [show("Joint"), show("Member"), show("Chord"), show("Type"), show("How it fails"), show("Safety factor")]
    return Table([*header, show("Outside the rule's range")], "lllllrl", rows, len(result.tube_joints) - len(rows))


def sections(results: Results, show: Display) -> Table:
    rows = [
        [name, show.term(its.shape), show.number(its.area, "mm²")]
        + [show.number(value, "mm⁴") for value in (its.iy, its.iz, its.j)]
        + [_convention(its, show)]
        for name, its in results.sections.items()
    ]
    header = [show("Section"), show("Shape"), show.heading(show("Area"), "mm²")]
    header += [show.heading(name, "mm⁴") for name in ("Iy", "Iz", "J")]
    return Table([*header, show("Drawn with")], "llrrrrl", rows)


def _convention(section: SectionResult, show: Display) -> str:
    if section.convention is None:
        return NOTHING
    words, loss = show.term(section.convention), round(100 * (section.loss_otherwise or 0))
    return show("{way}; up to {loss} % weaker otherwise", way=words, loss=loss) if loss else words


def mesh(results: Results, show: Display) -> Table:
    assert results.mesh is not None
    its = results.mesh
    cells = {show("Nodes"): show.count(its.nodes), show("Elements"): show.count(its.elements)}
    cells[show("Unknowns")] = show.count(its.dofs)
    quality = {
        show("Mean shape"): its.mean_shape,
        show("Worst shape"): its.worst_shape,
        show("Worst Jacobian ratio"): its.worst_jacobian,
    }
    cells |= {name: show.number(value, count=2) for name, value in quality.items() if value is not None}
    return Table(list(cells), "r" * len(cells), [list(cells.values())])


def frequency_margins(results: Results, show: Display) -> Table:
    rows = [
        [
            show.term(each.excitation),
            show.measure(each.frequency, "Hz"),
            str(each.mode),
            show.banded(each.margin),
            show.measure(each.required, "%"),
            show.term(each.outcome),
        ]
        for each in results.frequency_margins
    ]
    header = [show("Excitation"), show("Frequency"), show("Nearest mode"), show("Margin"), show("Required")]
    return Table([*header, show("Outcome")], "lrrlrl", rows)
