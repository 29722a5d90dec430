"""The contents of `results.json`, in mm, N, N·mm, MPa, kg and Hz."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import ConfigDict, Field, SkipValidation, model_validator

from fea.arrays import Vector
from fea.cautions import UNCODED, Caution
from fea.results.fields import Fields
from fea.results.frame import MemberResult, NodeResult, SectionResult, TubeJoint
from fea.results.hand import Comparison, HandResult
from fea.results.joints import JointResult
from fea.results.quantity import Extreme, Governing, Quantity, Record
from fea.results.vibration import Vibration, Whirl

if TYPE_CHECKING:
    from fea.report.notebook import Picture

FORMAT = 1
Verdict = Literal["pass", "fail", "inconclusive"]
WORST_FIRST: tuple[Verdict, ...] = "fail", "inconclusive", "pass"
Cause = Literal["inside_corner", "support_rim", "material_joint", "load_rim", "point_or_line", "contact_edge"]
Site = Literal[Cause, "held_hole", "bonded_pin"]  # a cause, told apart where its cure differs
# Those that `not_checked` has today. A later release may add more, so a stored result is not held to them.
MODES = (
    *("fatigue", "resonance", "welds", "bolts", "contact", "joints", "parent_metal", "crushing", "yield"),
    *("buckling", "local_buckling", "lateral_buckling", "tipping", "slip", "key", "fretting", "threads", "anchorage"),
    *("collapse", "ratcheting", "bolt_bending", "leakage"),
)
# What is left of a mode that may have been judged in part.
ASPECTS = (
    *("resonance_on_the_way_to_speed", "resonance_in_whirl", "resonance_on_other_feet"),
    *("some_welds", "fatigue_at_weld_roots", "walls_under_plates"),
)
Stop = Literal["tolerance", "budget", "single_mesh"]


class Reaction(Record):
    """What a support exerts on the body, with the moment about the support's centre `at`."""

    force: Vector
    moment: Vector
    at: Vector


class Equilibrium(Record):
    """The resultant of the loads about the origin, and the share of it that the reactions fail to balance."""

    force: Vector
    moment: Vector
    imbalance: float


class FaceStress(Record):
    """On one face of a sheet."""

    stress: tuple[float, float, float, float, float, float]
    von_mises: Quantity


class ProbeResult(Record):
    at: Vector
    part: str
    displacement: Vector
    stress: tuple[float, float, float, float, float, float]  # xx, yy, zz, xy, yz, xz
    von_mises: Quantity
    displacement_error: Vector | None = None  # half-widths of each component's band
    stress_error: tuple[float, float, float, float, float, float] | None = None
    front: FaceStress | None = None  # of a sheet, whose `stress` is that at the probe's own depth
    back: FaceStress | None = None


class CutResult(Record):
    """What the side that `normal` points to exerts on the other, about the centroid."""

    force: Vector
    moment: Vector
    area: float
    nominal_von_mises: Quantity
    centroid: Vector
    normal: Vector


class PartResult(Record):
    material: str
    strength: float  # yield strength; ultimate strength for a brittle material
    design_stress: Governing
    safety_factor: Governing


class SingularPlace(Record):
    """A place where the elastic stress has no finite peak."""

    at: Vector
    part: str
    cause: Cause
    confirmed: bool  # refinement saw the peak grow; otherwise it is known from the geometry alone
    peak: float  # on the last mesh
    structural_stress: Quantity | None
    site: Site | None = None  # of a solid


class LoadCaseResult(Record):
    max_displacement: Extreme
    max_von_mises: Extreme
    design_stress: Governing
    safety_factor: Governing
    reactions: dict[str, Reaction]
    equilibrium: Equilibrium
    strain_energy: float  # N·mm
    parts: dict[str, PartResult]
    probes: dict[str, ProbeResult] = {}
    cuts: dict[str, CutResult] = {}
    buckling: list[Quantity] = []
    stable_up_to: float | None = None  # where `buckling` is empty: a multiple of the loads shown not to buckle it
    singular_places: list[SingularPlace] = []  # the most stressed first
    governing_site: Site | None = None  # where a solid's structural stress governs
    fillet_structural_stress: Quantity | None = None  # at the governing place, where that is a fillet
    members: dict[str, MemberResult] = {}  # of a frame
    nodes: dict[str, NodeResult] = {}  # of a frame
    slopes: dict[str, Quantity] = {}  # of a frame's shaft at each bearing, in rad
    tube_joints: list[TubeJoint] = []  # of a frame, the weakest first
    joints: dict[str, JointResult] = {}  # with the contact supports
    collapse_factor: Extreme | None = None  # under that criterion. Its place is where the mechanism flows most.
    section_yield_factor: Quantity | None = None  # with it: for a frame's first hinge, or a solid's structural stress
    vibration: Vibration | None = None  # where loads vary in time. The rest is then the worst over time.
    modes: list[Quantity] = []  # under its steady loads, where those change them; in a spin, as the rotor sees them

    @property
    def judged_factor(self) -> Extreme:
        """The one that the verdict of ductile parts rests on."""
        return self.collapse_factor or self.safety_factor


class Connection(Record):
    """Where two parts of a solid are joined."""

    parts: tuple[str, str]
    type: str  # "bonded"
    area: float  # mm²
    gap: float  # the widest, or the deepest overlap as a negative one
    at: Vector


class MeshSize(Record):
    nodes: int
    elements: int
    dofs: int


class MeshSummary(MeshSize):
    worst_jacobian: float | None = None  # an element's smallest Jacobian over its largest; 1 is straight-sided
    worst_shape: float | None = None  # mean ratio; 1 is a regular tetrahedron or triangle
    mean_shape: float | None = None
    stopped: Stop = "tolerance"


class ConvergenceValues(Record):
    max_displacement: float
    max_von_mises: float
    design_stress: float


class ConvergenceRow(MeshSize):
    load_cases: dict[str, ConvergenceValues] = {}
    modes: list[float] = []


class Check(Record):
    """One requirement that the verdict rests on."""

    name: str
    outcome: Verdict
    detail: str


class RatedCheck(Check):
    """Only within a run: of one check at several instants, that with the least `factor` stands."""

    model_config = ConfigDict(allow_inf_nan=True)

    factor: float


class NotChecked(Record):
    """A way of failing that applies to the model, and that the verdict does not cover."""

    mode: str
    reason: str
    aspect: str = ""  # one of ASPECTS, which is then shown in place of the mode


class FrequencyMargin(Record):
    """How far the nearest natural frequency lies from an excitation, as a share of the excitation."""

    excitation: Literal["running_speed", "blade_passing"]
    frequency: float  # Hz, of the excitation
    mode: int  # the nearest, counted from 1
    margin: Quantity  # %
    required: float  # %
    outcome: Verdict
    load_case: str | None = None  # where its loads change the frequencies


class Results(Record):
    """Everything that a run found."""

    model_config = ConfigDict(arbitrary_types_allowed=True)

    format: int = FORMAT
    title: str
    language: Literal["en", "es"] = "en"  # of the labels in `hand`, and of the report
    display_units: Literal["SI", "US"] = "SI"  # of the report; the numbers here are always in mm, N and MPa
    verdict: Verdict = "inconclusive"
    required_safety_factor: float = 1.0
    checks: list[Check] = []
    not_checked: list[NotChecked] = []
    mass: Quantity | None = None
    volume: Quantity | None = None
    connections: list[Connection] = []  # the widest gap or deepest overlap first
    left_out: list[str] = []  # parts
    mesh: MeshSummary | None = None
    convergence: list[ConvergenceRow] = []
    load_cases: dict[str, LoadCaseResult] = {}
    modes: list[Quantity] = []
    frequency_margins: list[FrequencyMargin] = []
    whirl: Whirl | None = None  # of a rotor
    sections: dict[str, SectionResult] = {}  # of a frame
    hand: list[HandResult] = []
    comparisons: list[Comparison] = []
    warnings: list[str] = []
    cautions: list[Caution] = []  # one for each of `warnings`
    timings: dict[str, float] = {}
    fields: SkipValidation[Fields | None] = Field(default=None, exclude=True, repr=False)

    @model_validator(mode="before")
    @classmethod
    def _pair_warnings_with_cautions(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        if "cautions" not in given:
            return given | {"cautions": [Caution(code=UNCODED, text=text) for text in given.get("warnings", [])]}
        return {"warnings": [dict(each)["text"] for each in given["cautions"]]} | given

    def with_cautions(self, cautions: Iterable[Caution]) -> Self:
        """A copy that has these in place of its own, each once."""
        unique = list(dict.fromkeys(cautions))
        return self.model_copy(update={"cautions": unique, "warnings": [each.text for each in unique]})

    def plot(
        self,
        field: str | None = None,
        load_case: str | None = None,
        *,
        mode: int | None = None,
        buckling: int | None = None,
        scale: float | None = None,
        edges: bool = False,
        section: str | None = None,
        hide: Iterable[str] = (),
    ) -> "Picture":
        """A picture, which a notebook shows and `.save(path)` stores. The choices are those of `fea view`."""
        from fea.report.choices import chosen_shot  # on demand, since fea.report depends on this module
        from fea.report.notebook import picture_of

        return picture_of(self, chosen_shot(self, field, load_case, mode, buckling, scale, edges, section, hide))

    def _repr_html_(self) -> str:
        from fea.report.notebook import summary_html

        return summary_html(self)
