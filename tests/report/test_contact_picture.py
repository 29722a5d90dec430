"""The picture of a contact's pressure keeps to where the parts meet."""

from pathlib import Path

import numpy as np
from pytest import approx

import fea
from fea.report.display import Display
from fea.report.layers import field_layer


def test_a_press_fit_shows_no_pressure_on_the_bare_shaft():
    results = fea.run(fea.load_case(Path(__file__).parents[2] / "cases" / "pressed_hub.toml"), quick=True)
    layer, along = field_layer(results, "default", "contact_pressure", Display()), results.fields.points[:, 0]
    assert [along[layer.covers].min(), along[layer.covers].max()] == approx([30, 70], abs=0.5)  # the hub's ends
    assert not layer.values[~layer.covers].any()
    # Lamé: E δ (1 - d² / D²) / 2 d is 100 MPa.
    assert np.median(layer.values[layer.covers]) == approx(100, rel=0.05)
    assert layer.values.max() <= results.load_cases["default"].joints["seat"].max_pressure.value
