"""Works a method through, and keeps the working."""

import ast
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fea.hand import formula, numerals, typeset
from fea.hand.inputs import BadInput, Figure, Given, Origin, completed
from fea.hand.method import PROPERTIES, Choice, Input, Method, Require, Step, Unchecked, Within, wording
from fea.hand.numerals import SYSTEMS, Typeset
from fea.hand.scope import Found, Missing, Scope
from fea.hand.sources import source_in


@dataclass(frozen=True)
class Line:
    """One line of the working: label: symbol = formula = substituted = shown. An input has only an origin."""

    name: str
    label: str
    symbol: Typeset | None
    shown: Typeset
    value: Any  # in `unit`
    unit: str
    formula: Typeset | None = None
    substituted: Typeset | None = None
    origin: Origin | None = None


class Calculation(Mapping[str, Figure]):
    """A method's results by name, also as attributes. Each is a float in the units of `results.json`, with a `unit`.

    Printing it shows the working. `warnings` says where the inputs leave the method's range of validity, and
    `not_checked` gives the reason for each way of failing that these inputs leave unjudged.
    """

    def __init__(self, method: Method, given: Mapping[str, Given]) -> None:
        self._method = method
        self._scope = Scope(method, completed(method, given))
        self._results: dict[str, Figure] = {}
        self._missing: dict[str, list[str]] = {}
        with np.errstate(all="ignore"):
            for rule in method.rows:
                if isinstance(rule, Require) and self._breaks(rule):
                    raise BadInput(rule.name, self._filled(rule.message))
            for step in method.steps.values():
                self._take(step)
            cautions = [row for row in method.rows if isinstance(row, Within)]
            self.warnings = tuple(self._filled(row.message) for row in cautions if self._breaks(row))
            unchecked = [row for row in method.rows if isinstance(row, Unchecked)]
            self.not_checked = {row.mode: row.reason for row in unchecked if self._leaves_open(row)}
        self._refuse_idle_inputs()

    def __getitem__(self, name: str) -> Figure:
        return self._results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __getattr__(self, name: str) -> Figure:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._results:
            raise AttributeError(why_absent(self, name))
        return self._results[name]

    def __repr__(self) -> str:
        results = ", ".join(f"{name}={numerals.numeral(value, value.unit).text}" for name, value in self.items())
        return f"<{self._method.name}: {results}>"

    def __str__(self) -> str:
        return "\n".join([as_text(self), *remarks(self)])

    def _value_of(self, text: str) -> Any:
        """None where an input is missing."""
        try:
            return self._scope.evaluate(text)
        except Missing:
            return None

    def _leaves_open(self, row: Unchecked) -> bool:
        if not self._applies(row):
            return False
        held = [condition for condition in row.unless if self._value_of(condition)]
        self._scope.used.update(symbol for each in held for symbol in formula.symbols_in(formula.parse(each)))
        return not held

    def _applies(self, row: Within | Unchecked) -> bool:
        if row.needs and self._value_of(row.needs) is None:
            return False
        return all(self._value_of(symbol) is None for symbol in row.lacks.split())

    def _breaks(self, rule: Require | Within) -> bool:
        if isinstance(rule, Within) and not self._applies(rule):
            return False
        if (holds := self._value_of(rule.condition)) is None:
            return False
        if isinstance(rule, Within):
            self._scope.used.update(formula.symbols_in(formula.parse(rule.condition)))
        return not holds

    def _filled(self, message: str) -> str:
        def text(found: re.Match[str]) -> str:
            value = np.ravel(self._scope.evaluate(found[1]))[0]
            known = found[1] in self._method.input_of or found[1] in self._method.step_of
            figure = Figure.of(value, self._method.kind_of(found[1])) if known else None
            return numerals.numeral(value).text if figure is None else numerals.numeral(figure, figure.unit).text

        return re.sub(r"\{(.+?)\}", text, message)

    def _take(self, step: Step) -> None:
        try:
            value = np.asarray(self._scope.value(step.symbol), dtype=float).item()
        except Missing as missing:
            self._missing[step.name] = missing.wanted
            return
        if math.isnan(value):
            raise BadInput("", f"{step.name} has no value for these inputs: check their sizes and units")
        self._results[step.name] = Figure.of(value + 0.0, step.kind)

    def _refuse_idle_inputs(self) -> None:
        """An input that no result rests on is a mistake, most often one that lacks its partner."""
        method = self._method
        if not any(name in self._results for name in method.headline):
            wanted = self._missing[method.headline[-1]]
            raise BadInput(wanted[0], f"this input is missing: give {' or '.join(wanted)}")
        for name, given in self._scope.inputs.items():
            symbol = method.inputs[name].symbol
            if given.origin == "given" and symbol not in self._scope.used:
                waiting = [
                    lacking
                    for step, lacking in self._missing.items()
                    if any(symbol in formula.symbols_in(formula.parse(text)) for text, _ in method.steps[step].formulas)
                ]
                if wanted := list(dict.fromkeys(needed for lacking in waiting for needed in lacking)):
                    raise BadInput(name, f"it has no effect alone: also give {' or '.join(wanted)}")
                # A property of the material, or a size that only another load would need, does no harm.
                if waiting or name in PROPERTIES or method.inputs[name].default is None:
                    continue
                raise BadInput(name, "it has no effect beside the other inputs, which settle the result: remove it")


def method_of(calculation: Calculation) -> Method:
    return calculation._method


def remarks(calculation: Calculation) -> list[str]:
    warnings = [f"Warning: {warning}" for warning in calculation.warnings]
    return warnings + [f"Not checked: {reason}" for reason in calculation.not_checked.values()]


def stock_of(calculation: Calculation) -> float | None:
    """The thickness or diameter, in mm, of the stock from which the part is made, if the inputs tell."""
    sizes = (calculation._value_of(text) for text in calculation._method.stock)
    return next((float(np.max(size)) for size in sizes if size is not None), None)


def headline_of(calculation: Calculation) -> str:
    return next(name for name in calculation._method.headline if name in calculation)


def why_absent(calculation: Calculation, name: str) -> str:
    if wanted := calculation._missing.get(name):
        return f"{calculation._method.name} gives {name} only with the input {' or '.join(wanted)}"
    return f'there is no result "{name}": here {calculation._method.name} gives {", ".join(calculation)}'


def working(calculation: Calculation, language: str = "en", units: str = "SI") -> tuple[list[Line], list[Line]]:
    """The lines of the inputs that count, and of the steps."""
    method, scope = calculation._method, calculation._scope
    system = SYSTEMS[units, method.metres]

    def input_line(row: Input | Choice, given: Given) -> Line:
        label = wording(row.label, language) + (f", {wording(given.remark, language)}" if given.remark else "")
        if isinstance(row, Choice):
            english, spanish = given.value.replace("_", " "), row.options[given.value]
            word = spanish if language == "es" or spanish.lower() == english else english  # a name keeps its capitals
            return Line(row.name, label, None, Typeset(word, rf"\text{{{word}}}"), given.value, "", origin=given.origin)
        if row.many:
            shown = numerals.joined([numerals.numeral(*system.convert(each, row.kind)) for each in given.value], ", ")
        else:
            shown = numerals.shown(given.value, row.kind, system)
        value = (np.asarray(given.value) * row.kind.factor).tolist()
        return Line(
            row.name, label, typeset.symbol(row.symbol), shown, value, row.kind.result_unit, origin=given.origin
        )

    def step_line(step: Step, found: Found) -> Line:
        in_symbols = in_numbers = None
        if found.tree and not _is_number(found.tree):
            in_symbols = typeset.Typesetter()(found.tree)
            if language == "es":  # the one function whose name is an English word
                in_symbols = Typeset(*(each.replace("count", "núm") for each in (in_symbols.text, in_symbols.latex)))
            if typeset.can_take_numbers(found.tree) and not isinstance(found.tree, ast.Name):
                in_numbers = typeset.Typesetter(lambda s: system.convert(scope.value(s), method.kind_of(s)))(found.tree)
        result = calculation[step.name]
        shown = numerals.shown(result / step.kind.factor, step.kind, system)
        label, symbol = wording(step.label, language), typeset.symbol(step.symbol)
        return Line(step.name, label, symbol, shown, float(result), result.unit, in_symbols, in_numbers)

    inputs = [
        input_line(row, given)
        for name, given in scope.inputs.items()
        if (row := method.inputs[name]).symbol in scope.used and (given.origin, row.default) != ("default", "0")
    ]
    typed = {method.inputs[name].symbol for name in scope.inputs}
    steps = [
        step_line(step, found)
        for name in calculation
        if (step := method.steps[name]).symbol not in typed
        and (not (found := scope.find(step.symbol)).neutral or name == headline_of(calculation))
    ]
    return inputs, steps


def _is_number(tree: ast.expr) -> bool:
    return isinstance(tree.operand if isinstance(tree, ast.UnaryOp) else tree, ast.Constant)


def as_text(calculation: Calculation, language: str = "en", units: str = "SI") -> str:
    method = calculation._method
    inputs, steps = working(calculation, language, units)
    lines = [wording(method.title, language), ""]
    width = max(len(line.label) for line in inputs)
    for line in inputs:
        assumed = wording("  (default)|  (por omisión)", language) * (line.origin == "default")
        lines.append(
            f"  {line.label:{width}}  {f'{line.symbol.text} = ' if line.symbol else ''}{line.shown.text}{assumed}"
        )
    for line in steps:
        assert line.symbol
        parts = [part.text for part in (line.formula, line.substituted, line.shown) if part]
        lead = f"    {line.symbol.text} = "
        joint = " = " if len(lead + " = ".join(parts)) <= 100 else "\n" + "= ".rjust(len(lead))
        lines += ["", f"  {line.label} [{line.name}]", lead + joint.join(parts)]
    return "\n".join([*lines, "", f"{wording('Source|Fuente', language)}: {source_in(method.source, language)}"])
