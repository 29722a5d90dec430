"""The unit symbols that are understood.

The list is closed because pint's own reading of free text misleads: to it `Nm` is a yarn count, `PS` petasiemens,
`mil` an angle, and `Hz` one radian a second.
"""

import difflib
import re

from fea.errors import InputError

# A pint expression, then the ways to write it.
_SPELLINGS = {
    "micrometer": "um µm μm micron microns",
    "millimeter": "mm millimetre millimetres millimeter millimeters",
    "centimeter": "cm",
    "decimeter": "dm",
    "meter": "m metre metres meter meters",
    "kilometer": "km",
    "inch": 'in inch inches " ″',
    "foot": "ft foot feet",
    "thou": "thou",
    "milliliter": "mL cc",
    "liter": "L litre litres liter liters",
    "gram": "g gram grams",
    "kilogram": "kg",
    "metric_ton": "t tonne tonnes Mg",
    "milligram": "mg",
    "pound": "lb lbs lbm",
    "ounce": "oz",
    "millisecond": "ms",
    "second": "s sec second seconds",
    "minute": "min minute minutes",
    "hour": "h hr hour hours",
    "day": "day days",
    "year": "year years",
    "millinewton": "mN",
    "newton": "N newton newtons",
    "decanewton": "daN",
    "kilonewton": "kN",
    "meganewton": "MN",
    "force_kilogram": "kgf kp",
    "force_metric_ton": "tf",
    "force_pound": "lbf",
    "kip": "kip kips",
    "newton * millimeter": "Nmm",
    "newton * centimeter": "Ncm",
    "newton * meter": "Nm",
    "kilonewton * meter": "kNm",
    "pascal": "Pa",
    "kilopascal": "kPa",
    "megapascal": "MPa",
    "gigapascal": "GPa",
    "millibar": "mbar",
    "bar": "bar",
    "atmosphere": "atm",
    "psi": "psi",
    "ksi": "ksi kpsi",
    "megapsi": "Mpsi Msi",
    "joule": "J",
    "kilojoule": "kJ",
    "milliwatt": "mW",
    "watt": "W watt watts",
    "kilowatt": "kW",
    "megawatt": "MW",
    "horsepower": "hp",
    "metric_horsepower": "CV PS",
    "radian": "rad radian radians",
    "milliradian": "mrad",
    "degree": "deg ° degree degrees",
    "turn": "rev r revs turn turns cycle cycles",
    "turn / minute": "rpm",
    "turn / second": "Hz rps",
    "kiloturn / second": "kHz",
    "kelvin": "K kelvin",
    "delta_degC": "degC °C ℃ delta_degC",
    "delta_degF": "degF °F ℉ delta_degF",
    "standard_gravity": "gn",
    "centipoise": "cP mPas",
    "pascal * second": "Pas",
    "centistokes": "cSt",
    "US_liquid_gallon / minute": "gpm",
    "percent": "% percent",
    "ppm": "ppm",
}
SYMBOLS = {symbol: meaning for meaning, symbols in _SPELLINGS.items() for symbol in symbols.split()}

_AMBIGUOUS = {
    "ton": "write t (1000 kg), tf (its weight) or lb",
    "tons": "write t (1000 kg), tf (its weight) or lb",
    "gal": "a US gallon is 3.785 L and an imperial one 4.546 L, so write L",
    "mil": "write thou (0.001 in) or mm",
    "ML": "write mL for millilitres, or m^3",
    "mPa": "write MPa for a stress, or mPa*s for a viscosity",
}


def identify(word: str) -> tuple[str, int]:
    """The pint expression that a word stands for, and its power: `m3` is a metre cubed."""
    if word in _AMBIGUOUS:
        raise InputError(f'the unit "{word}" is ambiguous: {_AMBIGUOUS[word]}')
    if word in SYMBOLS:
        return SYMBOLS[word], 1
    if powered := re.fullmatch(r"(\D+)([234])", word):
        return identify(powered[1])[0], int(powered[2])
    alike = [symbol for symbol in SYMBOLS if symbol.lower() == word.lower()]
    if len(alike) == 1:
        return SYMBOLS[alike[0]], 1
    if alike:
        raise InputError(f'the unit "{word}" is ambiguous: write {" or ".join(alike)}')
    near = difflib.get_close_matches(word, SYMBOLS, n=1, cutoff=0.7)
    guess = f' (did you mean "{near[0]}"?)' if near else ""
    raise InputError(f'"{word}" is not a unit{guess}. If it is a parameter, put an operator with spaces before it')
