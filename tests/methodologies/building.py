"""Small cases, written in a line or two."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies import Refused, calculate, parse_case

ROOT = Path(__file__).parents[2]
GAS, FEED, DONATION = "T-VER-S-METH-11-02", "T-VER-S-METH-09-07", "T-VER-S-METH-09-09"
SWINE, BIOMASS = "T-VER-METH-WM-08", "T-VER-P-TOOL-02-02"
RENEWABLE = "T-VER-S-METH-01-01"
JANUARY = ("2024-01-01", "2024-01-31")
TWO_MONTHS = ("2024-01-01", "2024-02-29")
NEW_YEAR = ("2023-12-01", "2024-01-31")


def value(parameter, number, item=None, **more):
    return {"parameter": parameter, "value": number} | ({"item": item} if item else {}) | more


def reading(parameter, number, item=None, month="2024-01", **more):
    return value(parameter, number, item, month=month, **more)


def case(code, *values, period=JANUARY, options=None, **more):
    return {
        "format": 1,
        "methodology": code,
        "period": {"start": period[0], "end": period[1]},
        "options": options or {},
        "values": list(values),
    } | more


GWP = value("GWP_CH4", "28")
DIESEL = (value("NCV", "40", "diesel", unit="MJ/L"), value("EF_CO2", "75000", "diesel"))


def flare(*values, **more):
    """Ten tonnes of methane in an open flare: BE is 0.9 × 10 × 0.5 × 28 = 126."""
    return case(GAS, GWP, reading("V_CH4", "10"), *values, options={"flare": "open"}, **more)


def figure(data, name, year=2024):
    return calculate(data).years[year][name]


def close(expected):
    return pytest.approx(Decimal(str(expected)), abs=Decimal("1e-9"))


def notices(data):
    return [notice.code for notice in calculate(data).notices]


def faults(data):
    """Each fault of a refused case, as (code, parameter, item, slot)."""
    with pytest.raises(Refused) as refusal:
        calculate(data)
    return [(f.code, f.parameter, f.item, f.slot) for f in refusal.value.faults]


def on_file(path):
    return parse_case((ROOT / path).read_bytes())


def calculable_cases():
    """The name of every file in tests/cases that is not refused."""
    return [
        f"tests/cases/{path.name.replace('.expected', '')}"
        for path in sorted((ROOT / "tests/cases").glob("*.expected.json"))
        if "refused" not in json.loads(path.read_text())
    ]
