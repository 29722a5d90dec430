"""Finds every English phrase that the report's code and templates ask to have translated."""

import ast
import re
from pathlib import Path
from typing import get_args

import fea
from fea.case import joints, loads, sections, supports
from fea.report import charts, details, layers
from fea.results import frame, hand, model, quantity

PACKAGE = Path(fea.__file__).parent


def _asked_in_code():
    for path in [*(PACKAGE / "report").glob("*.py"), *(PACKAGE / "cli").glob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if (
                isinstance(node, ast.Call)
                and node.args
                and re.search(r"(show|^self|\(results\))$", ast.unparse(node.func))
            ):
                first = node.args[0]
                options = [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]
                yield from (each.value for each in options if isinstance(each, ast.Constant))


def _asked_in_templates():
    for path in (PACKAGE / "report" / "web").glob("*.html"):
        yield from (words for _, words in re.findall(r"""show\((["'])(.+?)\1[,)]""", path.read_text(encoding="utf-8")))


def _terms():
    literals = [
        model.Verdict,
        quantity.Status,
        quantity.Basis,
        frame.Convention,
        hand.BesideFE.model_fields["place"].annotation,
    ]
    literals.append(model.FrequencyMargin.model_fields["excitation"].annotation)
    yield from (kind for kind in get_args(frame.JointKind) if len(kind) > 1)
    for union, key in (
        (loads.Load, "type"),
        (supports.Support, "type"),
        (joints.Joint, "type"),
        (sections.Section, "shape"),
    ):
        for kind in get_args(get_args(union)[0]):
            literals.append(kind.model_fields[key].annotation)
            if key == "type":
                yield from kind.model_fields.keys() - {
                    "type",
                    "on",
                    "between",
                    "name",
                    "cases",
                    *"xyz",
                    "rx",
                    "ry",
                    "rz",
                }
    yield from (word for literal in literals for word in get_args(literal))


def all_phrases():
    listed = [each[0] for each in (*layers.FIELDS.values(), *charts.DIAGRAMS.values())]
    listed += [words for cause in details.CAUSES.values() for words in cause]
    listed += [mode.replace("_", " ") for mode in (*model.MODES, *model.ASPECTS)]
    return {*_asked_in_code(), *_asked_in_templates(), *listed, *(term.replace("_", " ") for term in _terms())}
