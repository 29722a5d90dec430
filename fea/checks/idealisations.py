"""What the ideal supports and joints of a frame or a solid leave unjudged."""

from collections.abc import Iterator

from fea.case import Case
from fea.case.loads import Carried
from fea.case.welds import welds_among
from fea.cautions import Caution, caution
from fea.frame.layout import quoted
from fea.results.model import NotChecked
from fea.words import listed


def sliding_pulls(load_case: str, support: str, force: float) -> Caution:
    rounded = float(f"{force:.4g}")
    return caution("sliding_pulls", case=load_case, support=support, force=f"{rounded:g}")


def unjudged_contact(pulling: list[str]) -> Iterator[NotChecked]:
    if pulling:
        reason = f"The body may lift off {quoted(pulling)}, where a sliding support holds it down."
        yield NotChecked(mode="contact", reason=reason)


def unjudged_welds(case: Case) -> Iterator[NotChecked]:
    """For a model that has joints. With a weld entry, the check of the welds names those that it leaves."""
    if welds_among(case.joints):
        return
    sized = [f'"{entry.name}"' for entry in case.hand if entry.method == "fillet_weld"]
    reason = "Joints are taken to be as strong as the parts, so no weld is sized."
    yield NotChecked(mode="welds", reason=reason + f" Only {listed(sized)} is checked, by hand." * bool(sized))


def about_carried(case: Case) -> Iterator[Caution]:
    if case.analysis.modes and any(isinstance(load, Carried) and load.cases for load in case.loads):
        yield caution("masses_in_modes")
    if case.analysis.modes and any(load.type == "liquid" for load in case.loads):
        yield caution("liquid_in_modes")


def out_of_budget(meshes: int, unknowns: int) -> Caution:
    return caution("budget", words_meshes="1 mesh" if meshes == 1 else f"{meshes} meshes", unknowns=f"{unknowns:,}")
