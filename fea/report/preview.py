"""A case's model before any solve: its parts and regions, listed and drawn."""

from collections import defaultdict
from dataclasses import replace

from fea.case import Case
from fea.model.preview import Preview
from fea.report.display import NOTHING, Display
from fea.report.shots import Shot, connections_shot, model_shot, showing_every_load
from fea.report.symbols import Symbol, region_symbol
from fea.report.tables import Table
from fea.results.model import Results

MOST_LOAD_CASES = 6
MOST_NAMED = 12  # regions in one picture


def as_results(case: Case, preview: Preview) -> Results:
    """All that the pictures need."""
    return Results(title=case.title, language=case.language, display_units=case.units, fields=preview.fields)


def _regions(preview: Preview) -> list[Symbol]:
    return [region_symbol(name, each.triangles, each.points) for name, each in preview.regions.items()]


def parts_table(case: Case, preview: Preview, show: Display) -> Table:
    masses = {part: 1000 * volume * case.material_of(part).density for part, volume in preview.volumes.items()}
    rows = [[part, case.material_of(part).name, show.number(mass, "kg")] for part, mass in masses.items()]
    rows += [[show("Total"), "", show.number(sum(masses.values()), "kg")]] * (len(rows) > 1)
    return Table([show("Part"), show("Material"), show.heading(show("Mass"), "kg")], "llr", rows)


def regions_table(case: Case, preview: Preview, show: Display) -> Table:
    """A frame's regions are its members, which are its parts, and its nodes."""
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in (*case.supports, *case.loads):
        for name in getattr(entry, "on", ()):
            users[name][show.term(entry.type)] = None
    nodes = preview.fields.skeleton.nodes if preview.fields.skeleton else {}
    rows = [[name, NOTHING, show.place(point), ", ".join(users[name])] for name, point in nodes.items()]
    for name, region in preview.regions.items():
        area = show.number(region.area, "mm²") if region.area else NOTHING
        rows.append([name, area, show.place(region.middle), ", ".join(users[name])])
    return Table([show("Region"), show.heading(show("Area"), "mm²"), show("Around"), show("Used by")], "lrll", rows)


def shots_of(case: Case, preview: Preview, show: Display) -> list[Shot]:
    """Each load case, then the parts and their connections, and then the regions that the case defines or uses."""
    fields = preview.fields
    shots = [
        replace(
            model_shot(case, fields, name, show),
            title=f"{case.title}. {show('Load case {name}', name=show.load_case(name)) if name else show('Supports')}",
        )
        for name in showing_every_load(case, case.load_cases[:MOST_LOAD_CASES]) or [""]
    ]
    if len(fields.part_names) > 1:
        shots.append(Shot(by_part=True, title=show("Parts")))
    if preview.connections:
        title = f"{show('Connections')}. {show('Green: touching. Orange: across a gap. Blue: overlapping.')}"
        shots.append(replace(connections_shot(preview.connections, fields), title=title))
    used = {*case.regions, *(name for entry in (*case.supports, *case.loads) for name in getattr(entry, "on", ()))}
    # A shape's own regions can cover the whole of it, so they are drawn only if there are few.
    regions = [each for each in _regions(preview) if each.label in used or len(preview.regions) <= MOST_NAMED // 2]
    if regions:
        shots.append(Shot(symbols=tuple(regions[: 2 * MOST_NAMED]), title=show("Regions")))
    return shots
