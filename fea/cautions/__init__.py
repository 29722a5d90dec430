"""Warnings to the user, each with a stable code. The tables beside this file word each code in both languages."""

import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from pydantic import BaseModel, ConfigDict

UNCODED = "other"  # a warning stored before warnings had codes
# These tell of the method, and not of a doubt about this case.
ROUTINE = frozenset(
    {"nominal_stress", "nominal_stress_with_sheets", "nominal_fatigue", "plane_frame", "steady_force"}
    | {"masses_in_modes", "liquid_in_modes", "modes_on_feet", "modes_in_contact", "modes_at_rest"}
    | {"buckling_on_feet", "buckling_in_contact", "structural_stress", "shell_structural_stress"}
)


class Caution(BaseModel):
    model_config = ConfigDict(frozen=True)

    code: str
    text: str  # in English


def caution(code: str, **blanks: object) -> Caution:
    """The English wording of `code`, filled in. For the Spanish, a blank named `words…` holds English that is
    translated in its turn, and one named `list…` holds names joined by "and"."""
    return Caution(code=code, text=wordings()[code]["en"].format(**blanks))


def by_urgency(cautions: Iterable[Caution]) -> list[Caution]:
    return sorted(cautions, key=lambda each: each.code in ROUTINE)


@cache
def wordings() -> dict[str, dict[str, str]]:
    tables = [each for each in files(__name__).iterdir() if each.name.endswith(".toml")]
    return {code: texts for each in tables for code, texts in tomllib.loads(each.read_text("utf-8")).items()}
