"""Units as people spell them, converted exactly.

Pint does the algebra over a registry of our own: its stock `ton` is 907 kg, its `Nm` is a yarn
count and it has no rai. It sees only names from the table below, never a user's text.
"""

import re
import threading
import unicodedata
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from .faults import Invalid
from .numbers import ARITHMETIC, shorten
from .text import Text

# Name, definition, other spellings. Nm3 and scf are gas at stated conditions, so each is a
# dimension of its own: a plain volume cannot become one without a temperature and a pressure.
_UNITS = (
    ("kg", "[mass]", "kgs kilogram kilograms kilo กก กิโลกรัม กิโล"),
    ("t", "1000 * kg", "ton tons tonne tonnes metricton metrictons ตัน เมตริกตัน"),
    ("g", "kg / 1000", "gram grams กรัม"),
    ("mg", "g / 1000", "มก มิลลิกรัม"),
    ("kt", "1000 * t", "Gg"),
    ("m", "[length]", "metre metres meter meters ม เมตร"),
    ("km", "1000 * m", "kilometre kilometres kilometer kilometers กม กิโลเมตร"),
    ("cm", "m / 100", "ซม เซนติเมตร"),
    ("m2", "m ** 2", "sqm ตรม ตารางเมตร"),
    ("km2", "km ** 2", "ตรกม ตารางกิโลเมตร"),
    ("rai", "1600 * m2", "ไร่"),
    ("ngan", "400 * m2", "งาน"),
    ("sqwa", "4 * m2", "ตรว ตารางวา"),
    ("ha", "10000 * m2", "hectare hectares เฮกตาร์ เฮกแตร์"),
    ("m3", "m ** 3", "cum cbm cubicmetre cubicmetres cubicmeter cubicmeters ลบม ม3 ลูกบาศก์เมตร คิว"),
    ("L", "m3 / 1000", "litre litres liter liters ltr lit ล ลิตร"),
    ("mL", "L / 1000", "มล มิลลิลิตร"),
    ("kL", "1000 * L", "กิโลลิตร"),
    ("ppm", "mg / L", ""),  # as laboratories report COD
    ("Nm3", "[normal_volume]", "ลูกบาศก์เมตรปกติ ลบมปกติ"),
    ("scf", "[standard_volume]", "ลูกบาศก์ฟุตมาตรฐาน"),
    ("MMscf", "1000000 * scf", ""),
    ("MJ", "[energy]", "megajoule megajoules เมกะจูล เมกกะจูล"),
    ("kJ", "MJ / 1000", "กิโลจูล"),
    ("J", "kJ / 1000", "จูล"),
    ("GJ", "1000 * MJ", "gigajoule gigajoules กิกะจูล จิกะจูล"),
    ("TJ", "1000 * GJ", "เทระจูล"),
    ("kWh", "18 * MJ / 5", "kwhr kilowatthour kilowatthours หน่วย ยูนิต กิโลวัตต์ชั่วโมง กิโลวัตต์ชม"),
    ("Wh", "kWh / 1000", "วัตต์ชั่วโมง"),
    ("MWh", "1000 * kWh", "megawatthour megawatthours เมกะวัตต์ชั่วโมง เมกกะวัตต์ชั่วโมง เมกะวัตต์ชม"),
    ("GWh", "1000 * MWh", "กิกะวัตต์ชั่วโมง"),
    ("kcal", "41868 * J / 10", "kilocalorie kilocalories กิโลแคลอรี กิโลแคลอรี่"),  # international table
    ("Mcal", "1000 * kcal", "megacalorie megacalories เมกะแคลอรี เมกะแคลอรี่"),
    ("Gcal", "1000 * Mcal", "gigacalorie gigacalories กิกะแคลอรี กิกะแคลอรี่ จิกะแคลอรี"),
    ("Btu", "105505585262 * J / 100000000", "btus บีทียู"),
    ("MMBtu", "1000000 * Btu", "ล้านบีทียู"),
    ("tkm", "t * km", "tonkm tonnekm ตันกม ตันกิโลเมตร"),
    ("day", "[days]", "days d วัน"),
    ("year", "[years]", "years y yr ปี"),
    ("head", "[head]", "heads ตัว"),
    ("unit", "[fuel]", ""),
    ("fraction", "[]", "1 - สัดส่วน"),
    ("trip", "1 * fraction", "trips เที่ยว ครั้ง"),
    ("percent", "fraction / 100", "% pct ร้อยละ เปอร์เซ็นต์"),
)
FUEL_UNIT = "unit"  # stands for whatever the fuel's NCV is per

# What a unit is a unit of, as in tCO2e. Those under "" are accepted anywhere.
_SUBSTANCES = {
    "co2": "co2 co2e co2eq คาร์บอนไดออกไซด์ คาร์บอนไดออกไซด์เทียบเท่า",
    "ch4": "ch4 มีเทน",
    "n2o": "n2o",
    "n": "n ไนโตรเจน",
    "c": "c",
    "vs": "vs",
    "dm": "dm dry drymatter ondrybasis แห้ง น้ำหนักแห้ง",
    "": "cod codremoval biogas",
}
_SUBSTANCE_OF = {
    unicodedata.normalize("NFKC", word): name  # as _fold leaves the Thai vowel in น้ำ
    for name, words in _SUBSTANCES.items()
    for word in words.split()
}
_SUBSTANCE = re.compile(f"({'|'.join(_SUBSTANCE_OF)})$")

# Threads that began together would each build a registry, and two registries' units do not mix.
_ONE_THREAD = threading.Lock()

UNKNOWN = Text("“{unit}” is not a known unit.", "ไม่รู้จักหน่วย “{unit}”")
WRONG_DIMENSION = Text(
    "The unit {unit} cannot be converted to {target}.", "แปลงหน่วย {unit} เป็น {target} ไม่ได้"
)


class _UnitPart(NamedTuple):
    name: str
    substance: str


def convert(value: Decimal, unit: str, target: str) -> Decimal:
    if unit == target:
        return value
    factor = ratio(unit, target)
    return ARITHMETIC.divide(ARITHMETIC.multiply(value, factor.numerator), factor.denominator)


def canonical(unit: str) -> str:
    """Return our spelling of a unit, without its substance: ตัน gives t."""
    return "/".join(part.name for part in _parts(unit))


def names() -> list[str]:
    """List our spelling of each unit that is known."""
    return [name for name, _definition, _spellings in _UNITS]


def is_unit(words: str) -> bool:
    try:
        _parts(words)
    except Invalid:
        return False
    return True


def quantity(unit: str) -> Any:
    """Return one of this unit as a Pint quantity."""
    registry = _registry()
    first, *divisors = (registry.Quantity(Fraction(1), part.name) for part in _parts(unit))
    for divisor in divisors:
        first = first / divisor
    return first


def pretty(unit: str) -> str:
    """Write a unit for print: tCO2e becomes tCO₂e, and a pure number has none."""
    if unit in {"-", "fraction"}:
        return ""
    for typed, printed in (("CO2", "CO₂"), ("CH4", "CH₄"), ("N2O", "N₂O"), ("m3", "m³")):
        unit = unit.replace(typed, printed)
    return unit


@lru_cache(maxsize=512)
def ratio(unit: str, target: str) -> Fraction:
    """Return how many of the target make one of the unit."""
    if unit == target:
        return Fraction(1)
    with _ONE_THREAD:
        size = (quantity(unit) / quantity(target)).to_base_units()
    given, wanted = _parts(unit), _parts(target)
    substances = {(n, part.substance) for n, part in enumerate(given) if part.substance}
    expected = {(n, part.substance) for n, part in enumerate(wanted)}
    if wanted[-1].name in ("m3", "Nm3") and len(wanted) > 1:
        expected.add((1, "ch4"))  # the documents print a density as tCH4/Nm3CH4
    # kg/t is a pure number to Pint, but no share or efficiency is written so.
    bare = {"fraction", "percent"}
    mismatched = (given[-1].name in bare) != (wanted[-1].name in bare) and "/" not in target
    if not size.dimensionless or not substances <= expected or mismatched:
        message = WRONG_DIMENSION.format(unit=shorten(unit), target=pretty(target) or "0–1")
        raise Invalid("wrong_unit", message)
    return Fraction(size.magnitude)


@lru_cache(maxsize=512)
def _parts(unit: str) -> tuple[_UnitPart, ...]:
    pieces = re.split(r"/|\bper\b|ต่อ", unit)
    if len(pieces) > 1 and not pieces[0].strip():
        pieces[0] = "1"  # "per year"
    parts = tuple(filter(None, map(_part, pieces))) if len(unit) <= 60 else ()
    if len(parts) != len(pieces):
        raise Invalid("unknown_unit", UNKNOWN.format(unit=shorten(unit)))
    return parts


def _part(written: str) -> _UnitPart | None:
    # The only spellings in which case decides the size.
    if written.strip() in {"Mg", "ML", "Mt", "MT", "mt"}:
        return _UnitPart("t", "") if written.strip() == "Mg" else None
    key, spellings = _fold(written), _spellings()
    if key in spellings:
        return _UnitPart(spellings[key], "")
    if key.startswith("dry"):  # "dry tonne"
        key = key.removeprefix("dry") + "dm"
    found = _SUBSTANCE.search(key)
    if found and key[: found.start()] in spellings:
        return _UnitPart(spellings[key[: found.start()]], _SUBSTANCE_OF[found[0]])
    return None


def _fold(written: str) -> str:
    folded = unicodedata.normalize("NFKC", written).strip().casefold()
    return folded if folded == "-" else re.sub(r"[\s.·*^()_-]", "", folded)


@cache
def _spellings() -> dict[str, str]:
    return {_fold(word): name for name, _, others in _UNITS for word in (name, *others.split())}


@cache
def _registry() -> Any:
    import pint  # noqa: PLC0415 (slow to import, and most cases never convert)

    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    for name, definition, _ in _UNITS:
        registry.define(f"{name} = {definition}")
    return registry


def converts(unit: str, target: str) -> bool:
    """Whether a figure in this unit can be converted to the target."""
    try:
        convert(Decimal(1), unit, target)
    except Invalid:
        return False
    return True
