"""What is refused, and how the refusal names it."""

import pytest

from methodologies import Refused, calculate, parse_case
from tests.methodologies.building import (
    BIOMASS,
    DONATION,
    FEED,
    GAS,
    SWINE,
    case,
    faults,
    flare,
    reading,
    value,
)


@pytest.mark.parametrize(
    ("entry", "code"),
    [
        (value("OXX", 1), "unknown_parameter"),
        (value("OX", "0.2", colour="red"), "unknown_key"),
        (reading("HG_PJ", 1, unit="furlong"), "unknown_unit"),
        (reading("HG_PJ", 1, unit="kg"), "wrong_unit"),
        (reading("V_CH4", 10), "twice"),
        (reading("HG_PJ", "-1"), "negative"),
        (reading("HG_PJ", "1e400"), "out_of_range"),
        *((reading("HG_PJ", bad), "not_a_number") for bad in ("NaN", "Infinity", "1,234", "1_0")),
        *((reading("HG_PJ", bad), "not_a_number") for bad in ("", True, [1], float("inf"))),
        (reading("HG_PJ", None), "no_value"),
        (value("OX", "1.01"), "too_high"),
        (value("OX", "101", unit="%"), "too_high"),
        (value("HG_PJ", 1, year=2024), "wrong_slot"),
        (reading("OX", "0.2"), "wrong_slot"),
        (reading("HG_PJ", 1, year=2024), "wrong_slot"),
        (reading("HG_PJ", 1, month="2024-13"), "bad_month"),
        (value("OX", "0.2", year="24"), "bad_year"),
        (reading("HG_PJ", 1, month="2567-01"), "buddhist_era"),
        (value("OX", "0.2", year=2567), "buddhist_era"),
        (value("OX", "0.2", "north"), "no_items"),
        (reading("HG_PJ", 1, "a\x00b"), "not_text"),
        (value("OX", "0.2", origin="guess"), "unknown_choice"),
        (value("OX", "0.2", unconfirmed="maybe"), "unknown_choice"),
        (value("OX", "0.2", pick="any"), "pick_and_value"),
    ],
)
def test_a_bad_value_gives_one_fault_that_names_it(entry, code):
    [(found, parameter, _, slot)] = faults(flare(entry))
    assert (found, parameter) == (code, entry["parameter"])
    assert slot == str(entry.get("month") or entry.get("year") or "")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"format": 2}, "unknown_format"),
        ({"methodology": "T-VER-S-METH-99-99"}, "unknown_methodology"),
        ({"version": "09"}, "unknown_methodology"),
        ({"colour": "red"}, "unknown_key"),
        ({"name": ["a"]}, "not_text"),
        ({"options": {"flare": "open", "burner": "open"}}, "unknown_option"),
        ({"options": {"flare": "shut"}}, "unknown_choice"),
        ({"options": {}}, "missing_option"),
        ({"sources": {}}, "not_list"),
        ({"period": "2024"}, "not_object"),
        ({"period": {"start": "2024-01-01"}}, "bad_date"),
        ({"period": {"start": "2023-02-29", "end": "2024-01-31"}}, "bad_date"),
        ({"period": {"start": "2024-02-01", "end": "2024-01-31"}}, "bad_period"),
        ({"period": {"start": "1994-01-31", "end": "2024-01-31"}}, "bad_period"),
        ({"period": {"start": "2024-01-01", "end": "2567-02-29"}}, "buddhist_era"),
    ],
)
def test_a_bad_case_gives_one_fault(change, code):
    assert [fault[0] for fault in faults(flare() | change)] == [code]


@pytest.mark.parametrize(
    ("change", "offered"),
    [
        ({"methodology": f"{GAS} 01"}, f"Known: .*{GAS},"),
        ({"version": "1"}, f"{GAS} has no version “1”. Known: “01”."),
    ],
)
def test_an_unknown_edition_is_answered_with_what_may_be_typed(change, offered):
    with pytest.raises(Refused, match=offered):
        calculate(flare() | change)


def test_exactly_thirty_years_is_allowed():
    data = flare(period=("1994-02-01", "2024-01-31"))
    assert len(calculate(data, provisional=True).years) == 31


@pytest.mark.parametrize(
    ("code", "names"),
    [
        (GAS, "OX FE EFF_EG EFF_HG"),
        (FEED, "MCF MCF_PJ OX F DOC DOC_f phi f"),
        (SWINE, "MCF MS_BL MS_P EFF_EG"),
        (BIOMASS, "TDL BP.phi BRP.ww.MCF LE_BRP.comp.MCF_ww BP.AD.FE BP.AD.leak"),
    ],
)
def test_no_fraction_may_be_above_one(code, names):
    found = faults(case(code, *(value(name, "1.5") for name in names.split())))
    assert [fault[1] for fault in found if fault[0] == "too_high"] == names.split()


@pytest.mark.parametrize(
    ("code", "name"),
    [(DONATION, "R_FWC"), (BIOMASS, "moisture"), (BIOMASS, "displaced_production")],
)
def test_no_percentage_may_be_above_a_hundred(code, name):
    assert ("too_high", name, "", "") in faults(case(code, value(name, "100.1")))


@pytest.mark.parametrize("name", ["EFF_HG", "NCV_CH4"])
def test_a_divisor_of_zero(name):
    assert faults(flare(reading("HG_PJ", 0), value(name, 0))) == [("zero_divisor", name, "", "")]


def test_a_cut_month_has_only_its_days_inside_the_period():
    def found(days):
        return faults(case(SWINE, reading("nd", days), period=("2024-01-22", "2024-01-31")))

    assert ("too_many_days", "nd", "", "2024-01") in found(11)
    assert "nd" not in [fault[1] for fault in found(10)]


def test_a_refusal_names_every_fault_with_its_item_and_months():
    data = flare(
        reading("FC_PJ", "-1", "diesel"), value("EFF_GE", 1), period=("2024-01-01", "2024-03-31")
    )
    with pytest.raises(Refused) as refusal:
        calculate(data)
    assert refusal.value.lines() == [
        "FC_PJ[diesel] 2024-01: -1 is negative.",
        "EFF_GE: T-VER-S-METH-11-02 has no such parameter. Did you mean EFF_EG?",
        "V_CH4 2024-02, 2024-03: The reading is missing.",
        "FC_PJ[diesel] 2024-02, 2024-03: The reading is missing.",
        "NCV[diesel] 2024: The value is missing.",
        "EF_CO2[diesel] 2024: The value is missing.",
    ]
    assert refusal.value.lines("th")[0] == "FC_PJ[diesel] 2024-01: -1 เป็นค่าติดลบ"


def test_a_bad_period_does_not_hide_a_bad_value():
    data = flare(reading("HG_PJ", "-1"), period=("2024-02-01", "2024-01-01"))
    assert [fault[0] for fault in faults(data)] == ["bad_period", "negative"]


def test_a_missing_option_does_not_hide_what_every_choice_needs():
    assert {fault[1] for fault in faults(case(FEED))} == {
        *("landfill", "landfill_model"),
        *("W", "GWP_CH4", "distance"),
    }
    assert "EG_PJ" not in {fault[1] for fault in faults(case(SWINE))}


def test_a_value_nested_too_deeply_to_print_is_still_refused():
    nested = []
    for _ in range(5000):
        nested = [nested]
    assert faults(flare(reading("HG_PJ", nested)))[0][0] == "not_a_number"


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "not_json"),
        (b'{"format": 1,}', "not_json"),
        (b"\xff\xfe\xfd", "not_json"),
        pytest.param(b"[" * 100_000, "not_json", id="deep"),
        pytest.param(b'{"a": ' + b"9" * 5000 + b"}", "not_json", id="long"),
        (b"[]", "not_object"),
        (b'{"options": {"flare": "open", "flare": "enclosed"}}', "twice"),
    ],
)
def test_a_file_that_is_no_case(content, code):
    with pytest.raises(Refused) as refusal:
        parse_case(content)
    assert [fault.code for fault in refusal.value.faults] == [code]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp874"])
def test_a_file_keeps_its_thai_and_every_digit(encoding):
    content = '{"name": "บ่อฝังกลบ", "n": 0.12345678901234567890123}'.encode(encoding)
    assert parse_case(content) == {"name": "บ่อฝังกลบ", "n": "0.12345678901234567890123"}
