"""Every file in tests/cases, whose expected results come from a separate implementation."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies import Refused, calculate, parse_case

CASES = Path(__file__).parents[1] / "cases"
EXPECTED = {
    path.name.removesuffix(".expected.json"): json.loads(path.read_text())
    for path in sorted(CASES.glob("*.expected.json"))
}
REFUSED = [name for name, expected in EXPECTED.items() if "refused" in expected]
CALCULATED = [name for name in EXPECTED if name not in REFUSED]


def read(name):
    return parse_case((CASES / f"{name}.json").read_bytes())


def test_every_case_has_an_expected_result():
    assert {path.name.partition(".")[0] for path in CASES.iterdir()} == EXPECTED.keys()


@pytest.mark.parametrize("name", CALCULATED)
def test_case_gives_its_expected_figures_and_notices(name):
    expected, result = EXPECTED[name], calculate(read(name)).to_json()
    tolerance = Decimal(expected.get("tolerance", "0.000001"))
    got = result["years"] | {"total": result["total"]}
    for slot, figures in (expected["years"] | {"total": expected.get("total", {})}).items():
        for figure, value in figures.items():
            error = Decimal(got[slot][figure]) - Decimal(str(value))
            assert abs(error) <= tolerance, (slot, figure)
    codes = {notice["code"] for notice in result["notices"]}
    assert set(expected.get("notices", [])) <= codes
    assert codes.isdisjoint(expected.get("no_notices", []))


@pytest.mark.parametrize("name", [name for name in CALCULATED if "published" not in name])
def test_a_year_holds_exactly_the_listed_results(name):
    for year, figures in calculate(read(name)).to_json()["years"].items():
        assert figures.keys() == EXPECTED[name]["years"][year].keys()


@pytest.mark.parametrize("name", REFUSED)
def test_case_is_refused_with_its_cause_named(name):
    with pytest.raises(Refused) as refusal:
        calculate(read(name))
    for word in EXPECTED[name]["refused"]:
        assert word.lower() in str(refusal.value).lower()
