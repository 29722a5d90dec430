"""The results as tables of finished text, for the terminal, the report and a notebook alike."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from fea.report.display import NOTHING, Display
from fea.results.hand import HandResult
from fea.results.model import Check, LoadCaseResult, NotChecked, Results
from fea.results.quantity import Extreme, Governing, Quantity
from fea.words import shortened

MOST_NAMED = 3  # checks, beside the verdict


@dataclass(frozen=True)
class Table:
    """`align` has a letter for each column: l for words, r for numbers."""

    header: list[str]
    align: str
    rows: list[list[str]]
    left_out: int = 0  # rows

    def __bool__(self) -> bool:
        return bool(self.rows)


def by_severity(results: Results) -> list[str]:
    """The load cases, from the smallest factor up. One that only carries masses for the modes is left out."""
    loaded = [name for name, its in results.load_cases.items() if its.max_displacement.value or not results.modes]
    return sorted(loaded, key=lambda name: results.load_cases[name].judged_factor.value or float("inf"))


def governing(results: Results) -> str | None:
    return next(iter(by_severity(results)), None)


def headline_quantities(result: LoadCaseResult, show: Display) -> dict[str, Extreme]:
    return ({show("Collapse factor"): result.collapse_factor} if result.collapse_factor else {}) | {
        show("Safety factor"): result.safety_factor,
        show("Design stress"): result.design_stress,
        show("Peak von Mises"): result.max_von_mises,
        show("Displacement"): result.max_displacement,
    }


def where(quantity: Extreme, show: Display) -> str:
    return show("{part} at {place}", part=quantity.part, place=show.place(quantity.at))


def quantity_cells(quantity: Quantity, show: Display) -> list[str]:
    return [show.value(quantity), show.band(quantity), show.term(quantity.status)]


def quantity_header(show: Display) -> list[str]:
    return [show("Value"), show("Band"), show("Status")]


def headline(result: LoadCaseResult, show: Display, *, places: bool = True) -> Table:
    rows = [
        [label, *quantity_cells(each, show), where(each, show) if places else each.part]
        for label, each in headline_quantities(result, show).items()
    ]
    rows += [[show("Buckling factor"), *quantity_cells(each, show), ""] for each in result.buckling[:1]]
    return Table([show("Result"), *quantity_header(show), show("Where")], "lrlll", rows)


def titled_headline(results: Results, name: str, show: Display) -> Table:
    """Narrow enough for a terminal."""
    table = headline(results.load_cases[name], show, places=False)
    return replace(table, header=[show("Load case {name}", name=show.load_case(name)), *table.header[1:]])


def load_cases(results: Results, names: list[str], show: Display) -> Table:
    """The factor that each is judged by, and its displacement."""
    found = [(name, results.load_cases[name]) for name in names]
    rows = [
        [show.load_case(name), show.banded(its.judged_factor), show.value(its.max_displacement)] for name, its in found
    ]
    return Table([show("Load case"), show("Factor"), show("Displacement")], "llr", rows)


def meshes(results: Results, load_case: str | None, show: Display) -> Table:
    """Each mesh's own values, to four figures so that their differences show."""
    header, columns = [show("Mesh"), show("Elements"), show("Unknowns")], {}
    if load_case is not None:
        columns = {
            "max_displacement": (show("Displ."), "mm"),
            "max_von_mises": (show("Peak"), "MPa"),
            "design_stress": (show("Design"), "MPa"),
        }
    header += [show.heading(*each) for each in columns.values()]
    header += [show.heading(show("Mode {number}", number=1), "Hz")] * bool(results.modes)
    rows = []
    for number, mesh in enumerate(results.convergence, start=1):
        values = mesh.load_cases.get(load_case or "")
        row = [str(number), show.count(mesh.elements), show.count(mesh.dofs)]
        row += [show.number(getattr(values, key), unit) if values else NOTHING for key, (_, unit) in columns.items()]
        rows.append(row + [show.number(mesh.modes[0], "Hz") if mesh.modes else NOTHING] * bool(results.modes))
    return Table(header, "r" * len(header), rows)


def _force_header(first: str, show: Display) -> list[str]:
    return [first, *(show.heading(kind + axis, unit) for kind, unit in (("F", "N"), ("M", "N·mm")) for axis in "xyz")]


def forces(first: str, loads: Iterable[tuple[str, Iterable[float], Iterable[float]]], show: Display) -> Table:
    """Rows of a name, a force and a moment. What is round-off beside the largest reads as 0."""
    listed = [(name, list(force), list(moment)) for name, force, moment in loads]
    push = max((abs(each) for _, force, _ in listed for each in force), default=0)
    turn = max((abs(each) for _, _, moment in listed for each in moment), default=0)
    push, turn = max(push, turn * 1e-5, 1e-3), max(turn, push, 1e-3)
    rows = [
        [name, *show.components(force, "N", push), *show.components(moment, "N·mm", turn)]
        for name, force, moment in listed
    ]
    return Table(_force_header(first, show), "lrrrrrr", rows)


def reactions(result: LoadCaseResult, show: Display) -> Table:
    return forces(show("Reaction"), ((name, its.force, its.moment) for name, its in result.reactions.items()), show)


def readings(result: LoadCaseResult, show: Display) -> Table:
    """The stress at each probe and cut."""
    rows = [
        [show("Probe {name}", name=name), *quantity_cells(its.von_mises, show)] for name, its in result.probes.items()
    ]
    rows += [
        [show("Cut {name}", name=name), *quantity_cells(its.nominal_von_mises, show)]
        for name, its in result.cuts.items()
    ]
    return Table([show("Von Mises stress"), *quantity_header(show)], "lrll", rows)


def numbered(first: str, quantities: list[Quantity], show: Display) -> Table:
    rows = [[str(number), *quantity_cells(each, show)] for number, each in enumerate(quantities, start=1)]
    return Table([first, *quantity_header(show)], "lrll", rows)


def beside_fe(results: Results, show: Display) -> Table:
    rows = [
        [hand.name, show.measure(fe.hand, fe.fe.unit), show.banded(fe.fe), show.percent(fe.difference)]
        for hand in results.hand
        if (fe := hand.fe)
    ]
    return Table([show("Hand calculation"), show("By hand"), show("FE"), show("Difference")], "lrlr", rows)


def hand_results(results: Results, show: Display) -> Table:
    rows = []
    for hand in results.hand:
        step = next(step for step in hand.steps if step.name == hand.headline)
        rows.append([hand.name, step.label, show.measure(step.value, step.unit)])
    return Table([show("Hand calculation"), show("Result"), show("Value")], "llr", rows)


def comparisons(results: Results, show: Display, *, sources: bool = False) -> Table:
    rows = [
        [
            each.name,
            show.measure(each.value, each.unit, 6 if show.units == "SI" else 4),
            show.banded(each.ours) if each.ours else NOTHING,
            show.percent(each.difference),
            *[". ".join(filter(None, [each.source.rstrip("."), each.note]))] * sources,
        ]
        for each in results.comparisons
    ]
    header = [show("Comparison"), show("Theirs"), show("Ours"), show("Difference"), *[show("Source")] * sources]
    return Table(header, "lrlr" + "l" * sources, rows)


def factor_sentence(factor: Governing, required: float, show: Display) -> str:
    return show(
        "It is {factor}, in {where}; {required} is required.",
        factor=show.banded(factor),
        where=where(factor, show),
        required=show.number(required),
    )


def hand_check(hand: HandResult, show: Display) -> str:
    check = hand.check
    assert check is not None
    unit = hand.results[check.result].unit if check.result in hand.results else ""
    value = show.measure(check.value, unit)
    if check.low is not None and check.high is not None:
        value = show.banded(Quantity(value=check.value, unit=unit, low=check.low, high=check.high, status="converged"))
    words = {"value": value, "required": show.measure(check.required, unit)}
    if check.relation == "<=":
        return show("{value}; at most {required} is required.", **words)
    return show("{value}; at least {required} is required.", **words)


def check_detail(check: Check, results: Results, show: Display) -> str:
    """Written afresh where the results allow it: in the reader's units, with the digits that its band supports."""
    _, found, doubt = check.detail.partition(" is required.")
    result = results.load_cases.get(check.name.removeprefix("Safety factor in "))
    hands = [each for each in results.hand if each.check and check.name == f"Hand calculation {each.name}"]
    collapsed = results.load_cases.get(check.name.removeprefix("Collapse in "))
    if found and collapsed is not None and (factor := collapsed.collapse_factor):
        stated = show(
            "It collapses at {factor} times these loads, in {where}; {required} is required.",
            factor=show.banded(factor),
            where=where(factor, show),
            required=show.number(results.required_safety_factor),
        )
    elif found and result is not None and result.collapse_factor is None:
        stated = factor_sentence(result.safety_factor, results.required_safety_factor, show)
    elif found and len(hands) == 1 and hands[0].check:
        stated = f"{hands[0].check.label}: {hand_check(hands[0], show)}"
    else:
        return show.sentence(check.detail)
    return f"{stated} {show.sentence(doubt.strip())}".strip()


def checks(results: Results, show: Display) -> Table:
    rows = [
        [show.sentence(check.name), show.term(check.outcome), check_detail(check, results, show)]
        for check in results.checks
    ]
    return Table([show("Check"), show("Outcome"), show("Detail")], "lll", rows)


def verdict_reason(results: Results, show: Display, most: int = MOST_NAMED, longest: int = 500) -> str:
    """It names the `most` first checks that decide it, in up to `longest` letters each."""
    outcomes = [check.outcome for check in results.checks]
    if not outcomes:
        return show("The case sets nothing to check.")
    if results.verdict == "pass":
        return show("Every check that was made is met, over the whole of its error band.")
    names = [shortened(show.sentence(its.name), longest) for its in results.checks if its.outcome == results.verdict]
    named = "; ".join(names[:most] + [show("and {count} more", count=len(names) - most)] * (len(names) > most))
    if results.verdict == "fail":
        return show("It fails: {checks}.", checks=named)
    if results.mesh and results.mesh.stopped == "single_mesh":
        return show("One mesh gives no error band, so it cannot pass. Run again without --quick.")
    return show("Left undecided: {checks}.", checks=named)


def unjudged_modes(unjudged: Iterable[NotChecked], show: Display) -> str:
    """One line to stand beside the verdict, or nothing."""
    modes = dict.fromkeys(show.term(each.aspect or each.mode) for each in unjudged)
    return show("Not checked: {modes}.", modes=", ".join(modes)) if modes else ""


def not_checked(results: Results, show: Display) -> Table:
    rows = [
        [show.term(each.aspect or each.mode).capitalize(), show.sentence(each.reason)] for each in results.not_checked
    ]
    return Table([show("Not checked"), show("Why")], "ll", rows)
