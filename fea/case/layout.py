"""The keys of a case file. The published JSON Schema is made from them."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, StrictInt

from fea.case.fatigue import Fatigue
from fea.case.frame import FrameGeometry
from fea.case.hand import Compare, Hand
from fea.case.joints import Joint
from fea.case.loads import Load
from fea.case.materials import Material
from fea.case.model import Analysis, Cut, MeshSettings, Probe, TitleBlock
from fea.case.regions import WrittenRegion
from fea.case.sections import Section
from fea.case.shapes import SolidGeometry
from fea.case.supports import Support
from fea.case.tables import CaseTable, OneOf
from fea.case.values import Name, Number, Text

FORMAT = 1


def _with_names(tables: Any) -> Any:
    if not isinstance(tables, dict):
        return tables
    return {name: table | {"name": name} if isinstance(table, dict) else table for name, table in tables.items()}


class CaseFile(CaseTable):
    """A machine-fea case."""

    format: Annotated[StrictInt, Field(ge=1, le=FORMAT)] = FORMAT
    title: Text | None = None
    language: Literal["en", "es"] = "en"
    units: Literal["SI", "US"] = "SI"
    report: TitleBlock = Field(default_factory=TitleBlock)
    parameters: dict[str, Any] = {}
    geometry: Annotated[SolidGeometry | FrameGeometry, OneOf("type")] | None = None
    materials: Annotated[dict[Name, Material], BeforeValidator(_with_names)] = {}
    sections: dict[Name, Section] = {}
    regions: dict[Name, WrittenRegion] = {}
    support: tuple[Support, ...] = ()
    joint: tuple[Joint, ...] = ()
    load: tuple[Load, ...] = ()
    combinations: dict[Name, dict[Name, Number]] = {}
    probe: tuple[Probe, ...] = ()
    cut: tuple[Cut, ...] = ()
    analysis: Analysis = Field(default_factory=Analysis)
    fatigue: Fatigue | None = None
    mesh: MeshSettings = Field(default_factory=MeshSettings)
    hand: tuple[Hand, ...] = ()
    compare: tuple[Compare, ...] = ()
