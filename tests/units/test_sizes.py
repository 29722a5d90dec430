"""The table of units against pint."""

import pint
import pytest

from fea.units.sizes import SIZES
from fea.units.symbols import SYMBOLS

BASE_UNITS = {"meter": 1e3, "gram": 1e-6, "second": 1.0, "kelvin": 1.0, "radian": 1.0}


def test_every_unit_has_the_size_and_the_dimension_that_pint_gives():
    registry = pint.UnitRegistry()
    assert set(SIZES) >= set(SYMBOLS.values())
    for meaning, (size, dimension) in SIZES.items():
        root = registry.Quantity(1.0, meaning).to_root_units()
        powers, expected = dict(root.unit_items()), root.magnitude
        for unit, factor in BASE_UNITS.items():
            expected *= factor ** powers.get(unit, 0)
        assert size == pytest.approx(expected, rel=1e-14, abs=0), meaning
        assert dimension == tuple(powers.get(unit, 0) for unit in BASE_UNITS), meaning
