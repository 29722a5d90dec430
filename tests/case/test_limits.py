"""The limits on chains and counts are those of docs/case-file.md."""

import pytest

from fea import InputError
from fea.families import preview_of
from fea.progress import Progress

SHAFT = '[[hand]]\nname = "a"\nmethod = "shaft_stress"\nmaterial = "ASTM A36"\ndiameter = "p1"\ntorque = "1 N*m"'


@pytest.mark.parametrize("way", [1, -1])
def test_a_chain_of_parameters_may_be_50_long_in_either_order(load, way):
    def chain(length):
        lines = [*(f'p{number} = "p{number + 1}"' for number in range(1, length)), f'p{length} = "30 mm"']
        return "\n".join(["[parameters]", *lines[::way], SHAFT])

    load(chain(50))
    with pytest.raises(InputError, match="parameters.p1: .* more than 50"):
        load(chain(51))


def test_a_pattern_may_have_500_copies(load):
    box = '{ shape = "box", from = [0, 0, 0], to = [1, 1, 1], pattern = { count = 501, step = [2, 0, 0] } }'
    case = load(f'analysis.modes = 1\ngeometry = {{ type = "parts", material = "ASTM A36", parts = [{box}] }}')
    with pytest.raises(InputError, match="count: is 501. Give a whole number from 1 to 500"):
        preview_of(case, Progress())
