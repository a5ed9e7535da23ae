import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies import Refused, calculate, parse_case
from tgo_portal.imports.reader.case import ReadingsFile

SAMPLES = Path(__file__).parents[1] / "readings"
CASE = parse_case((SAMPLES / "case.json").read_bytes())
REFUSALS = json.loads((SAMPLES / "refusals.json").read_text())


def add_readings(case, content, name):
    readings = ReadingsFile(case, content, name)
    return readings.added_to_case(), readings.notices()


def with_file(name, case=CASE):
    return add_readings(case, (SAMPLES / name).read_bytes(), name)[0]


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.glob("same-*")))
def test_an_ordinary_file_gives_the_result_of_a_clean_one(name):
    expected = json.loads((SAMPLES / "case.expected.json").read_text())
    _, result = ReadingsFile(CASE, (SAMPLES / name).read_bytes(), name).calculate()
    check_result(result.to_json(), expected | {"no_notices": ["doubtful_reading"]})


@pytest.mark.parametrize(("name", "named"), REFUSALS.items())
def test_a_faulty_file_is_refused_with_its_cause(name, named):
    with pytest.raises(Refused) as refused:
        calculate(with_file(name))
    assert all(word in str(refused.value) for word in named)


FIELD = SAMPLES / "field"
EXPECTED = json.loads((FIELD / "expected.json").read_text())
CELL = re.compile(r"\b[A-Z]{1,2}\d+\b")


@pytest.mark.parametrize("name", EXPECTED)
def test_a_file_from_the_field_is_never_misread_in_silence(name):
    """`must` is `read` for the true result, `ask` to allow a refusal too, `doubt` a notice too."""
    expected = EXPECTED[name]
    case = parse_case((FIELD / "cases" / expected["case"]).read_bytes())
    try:
        _, result = ReadingsFile(case, (FIELD / name).read_bytes(), name).calculate()
    except Refused as refusal:
        check_refusal(str(refusal), expected)
    else:
        check_result(result.to_json(), expected)


def check_refusal(cause, expected):
    assert expected.get("must") != "read", cause
    assert all(word in cause for word in expected.get("refused", []))
    assert "refused" in expected or CELL.search(cause)


def check_result(result, expected):
    codes = {notice["code"] for notice in result["notices"]}
    if expected.get("must") == "doubt" and "doubtful_reading" in codes:
        return
    assert codes.isdisjoint(expected.get("no_notices", []))
    for year, figures in expected["years"].items():
        for symbol, value in figures.items():
            error = abs(Decimal(result["years"][year][symbol]) - Decimal(value))
            assert error <= Decimal(expected.get("tolerance", "1e-6")), (year, symbol)


def test_a_reading_replaces_the_cases_own_and_names_its_cell():
    own = [
        {"parameter": "EG_PJ", "month": "2023-10", "value": "1"},
        {"parameter": "HG_PJ", "month": "2023-10", "value": "2"},
    ]
    values = with_file("same-months-across.xlsx", CASE | {"values": own})["values"]
    assert values[0] == own[1]
    assert [v for v in values if (v["parameter"], v["month"]) == ("EG_PJ", "2023-10")] == [
        {
            "parameter": "EG_PJ",
            "month": "2023-10",
            "value": "435410.31",
            "unit": "kWh",
            "source": "same-months-across.xlsx, ข้อมูล!C4",
        }
    ]


def test_what_was_not_read_is_noticed():
    content = b"month,EG_PJ,Rainfall\n2023-09,1,80\n2023-10,2,90\n"
    case, notices = add_readings(CASE, content, "a.csv")
    assert case["values"][-1]["value"] == "2"
    messages = {notice.code: notice.message.en for notice in notices}
    assert "Rainfall" in messages["ignored_column"]
    assert "2023-09" in messages["outside_period"]


def test_a_file_for_another_period_is_refused():
    with pytest.raises(Refused, match="2021-01 to 2021-02, all outside the period"):
        add_readings(CASE, b"month,EG_PJ\n2021-01,1\n2021-02,2\n", "a.csv")


def test_a_fuel_is_matched_to_the_cases_name_for_it():
    case = CASE | {"values": [{"parameter": "NCV", "item": "Biodiesel B20", "value": "35"}]}
    added = add_readings(case, b"month,FC_PJ[biodiesel b20]\n2024-01,1\n", "a.csv")[0]
    assert added["values"][-1]["item"] == "Biodiesel B20"
