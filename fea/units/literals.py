"""Reads a number and the unit that follows it."""

import math
import re

from fea.errors import InputError
from fea.units import kinds
from fea.units.kinds import Dimension
from fea.units.sizes import SIZES
from fea.units.symbols import identify
from fea.units.value import PURE, Value

_WORD = r'(?:°?[^\W\d]\w*|[°%"″℃℉])'
_UNIT_AHEAD = rf"(?= ?{_WORD})"
_MIXED_FRACTION = re.compile(rf'(\d+)(?: |-(?=\d+/\d+ ?(?i:in|"|″)))(\d+)/(\d+){_UNIT_AHEAD}')
_DOUBTFUL_HYPHEN = re.compile(rf"\d+-\d+/\d+{_UNIT_AHEAD}")
_FRACTION = re.compile(rf"()(\d+)/(\d+)(?![eE][-+]?\d){_UNIT_AHEAD}")
_POWER_OF_TEN = re.compile(rf"10\^([-+]?\d+)(?![eE][-+]?\d){_UNIT_AHEAD}")
_DECIMAL = re.compile(r"(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?")
_WITH_COMMA = re.compile(r"\d[\d.]*,\d[\d.,]*(?<!,)(?:[eE][-+]?\d+)?")

_FACTOR = re.compile(rf"((?i:mPa)[*. ]s\b|{_WORD})(?:\^([-+]?\d{{1,2}}(?:\.\d+)?)(?!\d)|\^\(([-+]?\d{{1,2}})\))?")
_RECIPROCAL = re.compile(r" 1/(?=[^\W\d]|[°(℃℉])| ?/(?=°[CF]|deg[CF]\b)")
_PER_KELVIN = re.compile(r" ?/(?=K\b)")
_JOINT = re.compile(rf"([*/. -])(?={_WORD})|(/)\((?={_WORD})")
_MOMENT_PARTS = [{kinds.LENGTH.dimension, other.dimension} for other in (kinds.FORCE, kinds.MASS)]


def read_literal(text: str, start: int, *, decimal_comma: bool, compound: bool) -> tuple[Value, int]:
    """The value that begins at `start`, and where it ends.

    `compound` allows "3/4 in" and "10^5 Pa" as one number, which would be wrong straight after a / or ^.
    """
    number, end = _read_number(text, start, decimal_comma, compound)
    reciprocal = _RECIPROCAL.match(text, end)
    if not reciprocal and "e-" in text[start:end].lower():
        reciprocal = _PER_KELVIN.match(text, end)
    first = reciprocal.end() if reciprocal else end + text.startswith(" ", end)
    if not _FACTOR.match(text, first):
        return Value(number, bare=True), end
    factors, end = _read_unit(text, first, -1 if reciprocal else 1)
    dimension = PURE
    for meaning, power in factors:
        size, base = SIZES[meaning]
        number *= size**power if abs(power * math.log10(size)) < 300 else math.inf
        dimension = dimension.times(base, power)
    if dimension == Dimension(time=-1):
        raise InputError(f'"{text[start:end]}" could count turns or radians: write rpm, Hz or rad/s')
    scales = frozenset(meaning for meaning, _ in factors if SIZES[meaning][1].temperature)
    return Value(float(f"{number:.15g}"), dimension, scales=scales), end


def _read_number(text: str, start: int, decimal_comma: bool, compound: bool) -> tuple[float, int]:
    if compound and _DOUBTFUL_HYPHEN.match(text, start) and not _MIXED_FRACTION.match(text, start):
        raise InputError(
            'its hyphen could be a minus: write "2 1/2 ft" for a mixed number, or put spaces around a minus'
        )
    if compound and (found := _MIXED_FRACTION.match(text, start) or _FRACTION.match(text, start)):
        if float(found[3]) == 0:
            raise InputError("it divides by zero")
        return float(found[1] or 0) + float(found[2]) / float(found[3]), found.end()
    if compound and (found := _POWER_OF_TEN.match(text, start)):
        return float(f"1e{found[1]}"), found.end()
    if decimal_comma and (found := _WITH_COMMA.match(text, start)):
        digits = found[0]
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
            whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
            raise InputError(f"the comma in {digits} is ambiguous: write {whole} or {decimal}")
        if "." in digits or digits.count(",") > 1:
            raise InputError(f"write {digits} with no separator between the thousands")
        return float(digits.replace(",", ".")), found.end()
    found = _DECIMAL.match(text, start)
    if not found:
        raise InputError(f'"{text[start:]}" is not a number')
    return float(found[0]), found.end()


def _read_unit(text: str, at: int, sign: int, nested: bool = False) -> tuple[list[tuple[str, float]], int]:
    factors: list[tuple[str, float]] = []
    while found := _FACTOR.match(text, at):
        meaning, power = identify("cP" if re.fullmatch(r"(?i:mPa)[*. ]s", found[1]) else found[1])
        if found[1].startswith("MPa") and meaning == "centipoise":
            meaning = "megapascal * second"
        factors.append((meaning, sign * power * float(found[2] or found[3] or 1)))
        at = found.end()
        joint = _JOINT.match(text, at)
        if joint and joint[2] and not nested:
            below, at = _read_unit(text, joint.end(), 1, nested=True)
            if not text.startswith(")", at):
                raise InputError("a bracket in its unit is not closed. To divide by an expression, put spaces around /")
            return factors + [(meaning, -power) for meaning, power in below], at + 1
        if not joint or joint[2] or (joint[1] == "-" and not _is_moment(meaning, text, joint.end())):
            break
        if sign < 0 and joint[1] != "/":
            raise InputError("its unit is ambiguous after the /: use brackets, as in kg/(m*s), or put the / last")
        sign, at = (-1 if joint[1] == "/" else 1), joint.end()
    return factors, at


def _is_moment(left: str, text: str, at: int) -> bool:
    """A hyphen joins the two halves of N-m or ft-lbf. Anywhere else it is a minus."""
    found = _FACTOR.match(text, at)
    if not found or found[1] == "t":  # "10 mm-t" takes off a thickness
        return False
    try:
        right = identify(found[1])[0]
    except InputError:
        return False
    return {SIZES[left][1], SIZES[right][1]} in _MOMENT_PARTS
