"""`[combinations]`: further load cases, each the sum of others times their factors."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from fea.arrays import Floats
from fea.case.loads import Carried, Centrifugal, Gravity, Load
from fea.case.problems import Problem, suggestion
from fea.words import quoted

Combination = Mapping[str, float]  # the factor on each load case


def factors_of(loads: Sequence[Load], terms: Combination) -> list[float]:
    """The multiple of each load. A mass acts through gravity or a spin, so its own is the share of them that it feels.

    Raises Problem for a sum that no one set of loads can stand for.
    """
    factors = [_count(load, terms) for load in loads]
    whole = _pull(loads, terms)
    for number, load in enumerate(loads):
        if isinstance(load, Centrifugal) and factors[number] < 0:
            raise Problem((), f"it would turn the centrifugal force of {load.key} inwards: give it a positive factor")
        if isinstance(load, Carried):
            felt = _pull(loads, {name: factor for name, factor in terms.items() if load.acts_in(name)})
            factors[number] = float(felt @ whole / (whole @ whole)) if whole.any() else 0.0
            if np.abs(felt - factors[number] * whole).max() > 1e-9 * np.abs(felt).max():
                lacking = quoted(name for name in terms if not load.acts_in(name))
                raise Problem(
                    (),
                    f"the mass of {load.key} would feel only some of its accelerations: add {lacking} to "
                    "the cases of that mass",
                )
    return factors


def _count(load: Load, terms: Combination) -> float:
    return sum(factor for name, factor in terms.items() if load.acts_in(name))


def _pull(loads: Sequence[Load], terms: Combination) -> Floats:
    """The sum of the gravities, in g, and then the multiple of each spin."""
    steady = [load for load in loads if not load.varies]
    weights = (np.multiply(load.acceleration, _count(load, terms)) for load in steady if isinstance(load, Gravity))
    spins = [_count(load, terms) for load in loads if isinstance(load, Centrifugal)]
    return np.append(sum(weights, np.zeros(3)) / 1e4, spins)


def combination_problems(
    loads: Sequence[Load], combinations: Mapping[str, Combination], load_cases: Sequence[str]
) -> Iterator[Problem]:
    """`load_cases` are those that the loads make."""
    for name, terms in combinations.items():
        key = ("combinations", name)
        if name in load_cases:
            yield Problem(key, "a load's cases already has this name: choose another, or take it out of that load")
        if not any(terms.values()):
            yield Problem(key, "it has no loads: give a load case its factor, as in { weight = 1.2 }")
        for term in (each for each in terms if each not in load_cases):
            reason = f'there is no load case "{term}": {suggestion(term, load_cases, "load cases")}'
            if term in combinations:
                reason = "this is a combination too: write out its load cases"
            yield Problem((*key, term), reason)
        try:
            factors_of(loads, terms)
        except Problem as problem:
            yield Problem(key, problem.reason)


def counted_again(loads: Sequence[Load], combinations: Mapping[str, Combination]) -> Iterator[Problem]:
    """A load that is in two of the summed load cases, such as a weight that is in all, is easily overlooked."""
    for name, terms in combinations.items():
        for load in loads:
            if not isinstance(load, Carried) and sum(load.acts_in(term) for term in terms if terms[term]) > 1:
                yield Problem(
                    ("combinations", name),
                    f"{load.key} is in more than one of its load cases, so it counts {_count(load, terms):g} times. To "
                    "count it once, give it a load case of its own",
                )
