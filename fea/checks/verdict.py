"""The checks that need only the results, whatever the element family, and the verdict on all the checks."""

from fea.case import Case
from fea.checks.buckling import check_buckling
from fea.checks.collapse import check_collapse_coverage
from fea.checks.comparisons import check_comparisons
from fea.checks.coverage import check_coverage
from fea.checks.findings import with_findings
from fea.checks.hand import check_by_hand
from fea.checks.resonance import check_resonance, check_whirl
from fea.checks.strength import check_strength
from fea.checks.vibration import check_vibration
from fea.results.model import Results, Verdict

# Each sees what those before it found.
CHECKS = [check_strength, check_resonance, check_whirl, check_vibration, check_buckling, check_by_hand]
CHECKS += [check_comparisons, check_coverage, check_collapse_coverage]


def with_verdict(case: Case, results: Results) -> Results:
    for check in CHECKS:
        results = with_findings(results, check(case, results))
    return results.model_copy(update={"verdict": verdict_of(results)})


def verdict_of(results: Results) -> Verdict:
    """One failed check fails the design. With nothing checked, or on one solid mesh, nothing is proved."""
    outcomes = {check.outcome for check in results.checks}
    if "fail" in outcomes:
        return "fail"
    single = results.mesh is not None and results.mesh.stopped == "single_mesh"
    return "pass" if outcomes == {"pass"} and not single else "inconclusive"
