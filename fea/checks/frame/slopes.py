"""A shaft's slope at each bearing, against what the bearing allows."""

import math
from collections.abc import Iterator

from fea.case.supports import Bearing
from fea.checks.findings import Finding, judge
from fea.checks.frame.solved import SolvedFrame
from fea.results.model import RatedCheck, Results


def check_slopes(study: SolvedFrame, results: Results) -> Iterator[Finding]:
    for bearing in study.model.case.supports:
        if not isinstance(bearing, Bearing) or bearing.max_slope is None:
            continue
        for name, result in results.load_cases.items():
            slope = result.slopes[bearing.name]
            low, high = (bearing.max_slope / end if end else None for end in (slope.high, slope.low))
            yield RatedCheck(
                factor=low or math.inf,
                name=f"Slope at {bearing.name} in {name}",
                outcome=judge(low, high, 1) if slope.high else "pass",
                detail=f"The shaft slopes by {1000 * (slope.value or 0):.3g} mrad; {1000 * bearing.max_slope:.3g} is "
                "allowed.",
            )
