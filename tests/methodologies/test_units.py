import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pint
import pytest

from methodologies.engine import units
from methodologies.engine.faults import Invalid


@pytest.mark.parametrize(
    ("spellings", "target", "expected"),
    [
        ("t|ton|Tonnes|metric ton|ตัน|Mg", "kg", "1000"),
        ("kg|กก.|กิโลกรัม|kg CH₄", "tCH4", "0.001"),
        ("L|l|litre|ลิตร|ล.", "m3", "0.001"),
        ("m3|m³|m^3|ลบ.ม.|ลูกบาศก์เมตร|cubic metres", "L", "1000"),
        ("kWh|kwh|KWH|kW·h|หน่วย|กิโลวัตต์-ชั่วโมง", "MWh", "0.001"),
        ("MWh|เมกะวัตต์ชั่วโมง", "MJ", "3600"),
        ("ha|hectare|เฮกตาร์", "rai", "6.25"),
        ("งาน", "rai", "0.25"),
        ("mg/L|mg/l|มก./ล.|ppm|g/m3|mgCOD/L", "tCOD/m3", "0.000001"),
        ("kgCO2/kWh|kg CO₂-eq per kWh|ตันคาร์บอนไดออกไซด์ต่อเมกะวัตต์ชั่วโมง", "tCO2/MWh", "1"),
        ("gCO2/tkm|gCO2e/ton-km|g/t/km", "kgCO2/tkm", "0.001"),
        ("kgCO2/TJ", "tCO2/GJ", "0.000001"),
        ("kgCH4/Nm3CH4|kg/Nm³", "tCH4/Nm3", "0.001"),
        ("t dry matter/ha", "tDM/rai", "0.16"),
        ("GJ per dry tonne|GJ/tonnes on dry-basis|GJ/ตันน้ำหนักแห้ง|MJ/kg dry", "GJ/tDM", "1"),
        ("Nm3 biogas", "Nm3", "1"),
        ("per year|/yr|ต่อปี", "1/year", "1"),
        ("%|ร้อยละ", "fraction", "0.01"),
    ],
)
def test_conversion_is_exact_in_every_spelling(spellings, target, expected):
    for unit in spellings.split("|"):
        assert units.convert(Decimal(1), unit, target) == Decimal(expected), unit


@pytest.mark.parametrize(
    ("unit", "target"),
    [
        ("kg", "kWh"),
        ("m3", "tCH4"),
        ("m3", "Nm3"),  # needs a temperature and a pressure
        ("tCO2e", "tCH4"),
        ("t dry matter", "t"),
        ("dry tonne", "t"),
        ("Nm3CH4", "Nm3"),  # methane is not biogas
        ("kg/t", "fraction"),
        ("kWh/year", "kWh"),
    ],
)
def test_a_unit_of_something_else_is_refused(unit, target):
    with pytest.raises(Invalid) as problem:
        units.convert(Decimal(1), unit, target)
    assert problem.value.code == "wrong_unit"


@pytest.mark.parametrize("unit", ["kW", "MT", "ML", "/", "kg//m3", "2*kg", "kg/" * 40 + "kg"])
def test_an_unknown_or_ambiguous_unit_is_not_guessed(unit):
    assert not units.is_unit(unit)


def test_units_are_printed_with_subscripts():
    assert [units.pretty(unit) for unit in ("tCO2e", "tCH4/Nm3", "fraction")] == [
        "tCO₂e",
        "tCH₄/Nm³",
        "",
    ]


def test_threads_that_begin_together_share_one_registry(monkeypatch):
    """As a new web process does. Quantities from two of Pint's registries do not mix."""
    built = []

    def slow_registry(*arguments, make=pint.UnitRegistry, **options):
        time.sleep(0.1)
        built.append(make(*arguments, **options))
        return built[-1]

    monkeypatch.setattr(pint, "UnitRegistry", slow_registry)
    units._registry.cache_clear()
    units.ratio.cache_clear()
    with ThreadPoolExecutor(3) as pool:
        found = pool.map(lambda unit: units.convert(Decimal(2), unit, "kg"), ["t", "g", "kt"])
    assert list(found) == [2000, Decimal("0.002"), 2_000_000]
    assert len(built) == 1
