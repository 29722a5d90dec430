"""The stored results of the case, as the page shows them: the verdict, its tables, and a field on the surface."""

from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from fea.editor.scenes.scene import packed
from fea.errors import InputError
from fea.report import tables
from fea.report.display import Display
from fea.report.layers import FIELDS, OFF_SCALE, field_layer, fields_in, shape_layer, shapes_in
from fea.report.surface import DrawnSurface, surface_of
from fea.results import store

MOST_TRIANGLES = 400_000  # beyond which mid-side nodes are left out


class Outcome:
    def __init__(self, folder: Path) -> None:
        """A run has just put its own files there, in the place of any link."""
        self.results, report = store.read(folder), folder / store.REPORT
        self.report = report.read_bytes() if report.exists() else None

    @cached_property
    def _surface(self) -> DrawnSurface:
        assert self.results.fields is not None
        surface = surface_of(self.results.fields)
        return surface_of(self.results.fields, coarse=True) if len(surface.triangles) > MOST_TRIANGLES else surface

    def summary(self, language: str) -> dict[str, Any]:
        results, show = self.results, Display(language, self.results.display_units)
        names, fields = tables.by_severity(results), results.fields
        summary: dict[str, Any] = {
            "verdict": results.verdict,
            "outcome": show.term(results.verdict).capitalize(),
            "reason": tables.verdict_reason(results, show),
            "unjudged": tables.unjudged_modes(results.not_checked, show),
            "checks": tables.checks(results, show).rows,
            "outcomes": [check.outcome for check in results.checks],
            "warnings": [show.caution(each) for each in results.cautions or results.warnings],
            "general": [asdict(each) for each in (tables.hand_results(results, show),) if each],
            "states": [],
        }
        if names:
            result = results.load_cases[names[0]]
            factor = result.judged_factor
            summary["factor"] = {
                "label": show("Collapse factor") if result.collapse_factor else show("Safety factor"),
                "value": show.value(factor),
                "band": f"{show('Band')}: {show.band(factor)}" if factor.low is not None else show("No band"),
                "status": "" if factor.status == "converged" else show.term(factor.status),
                "required": f"{show('Required')}: {show.number(results.required_safety_factor)}",
            }
        if fields is not None:
            titles = {name: show("Load case {name}", name=show.load_case(name)) for name in names} | shapes_in(
                results, show
            )
            for key, title in titles.items():
                own = [[field, show(FIELDS[field][0])] for field in fields_in(fields, key)]
                rows = self._tables(key, show) if key in names else []
                summary["states"].append({"key": key, "title": title, "fields": own, "tables": rows})
        return summary

    def _tables(self, name: str, show: Display) -> list[dict[str, Any]]:
        result = self.results.load_cases[name]
        wide = tables.headline(result, show)  # whose last column, the place, does not fit
        headline = tables.Table(wide.header[:-1], wide.align[:-1], [row[:-1] for row in wide.rows])
        own = headline, tables.readings(result, show), tables.reactions(result, show)
        return [asdict(table) for table in own if table]

    def surface(self) -> dict[str, Any]:
        surface = self._surface
        assert self.results.fields is not None
        return {
            "centre": surface.centre.tolist(),
            "points": packed(surface.points - surface.centre),
            "triangles": packed(surface.triangles),
            "parts": packed(surface.parts),
            "partNames": self.results.fields.part_names,
            "creases": packed(np.empty(0, dtype=int) if self.results.fields.is_beams else surface.creases),
        }

    def layer(self, state: str, field: str, language: str) -> dict[str, Any]:
        """With no `field`, the state is a mode or a buckling shape."""
        results, surface, show = self.results, self._surface, Display(language, self.results.display_units)
        assert results.fields is not None
        if field not in fields_in(results.fields, state) and (field or state not in shapes_in(results, show)):
            raise InputError("The results have no such field.")
        layer = field_layer(results, state, field, show) if field else shape_layer(results, state, surface.size, show)
        is_shape = field in ("", "mechanism")
        return {
            "heading": layer.heading,
            "unit": layer.unit,
            "values": packed(layer.values[surface.nodes]),
            "covers": None if layer.covers is None else packed(layer.covers[surface.nodes].astype(int)),
            "motion": packed(layer.displacement[surface.nodes]),
            "scale": 1.0 if is_shape else layer.magnification(surface.size),
            "isShape": is_shape,
            "limits": layer.limits,
            "logarithmic": layer.logarithmic,
            "colours": layer.colours,
            "offScale": layer.off_scale and {"colour": OFF_SCALE, "above": layer.severe > layer.calm},
            "ticks": layer.ticks(),
            "pin": layer.pin and {"at": layer.pin.at, "words": layer.pin.words},
        }
