"""Reading one row, and a log's units and settings."""

import pytest

from methodologies import logs
from methodologies.engine.faults import Invalid
from tests.methodologies.logs.building import derive, setup


@pytest.mark.parametrize(
    ("method", "cells", "code", "column"),
    [
        ("entries", {"date": "", "amount": "1"}, "no_value", "date"),
        ("entries", {"date": "2024-02-30", "amount": "1"}, "bad_date", "date"),
        ("entries", {"date": "2024-01-01T24:00", "amount": "1"}, "bad_date", "date"),
        ("entries", {"date": "2024-01-01T20:00Z", "amount": "1"}, "bad_date", "date"),
        ("entries", {"date": "2567-01-01", "amount": "1"}, "buddhist_era", "date"),
        ("entries", {}, "no_value", "amount"),
        ("entries", {"gross": "5"}, "no_value", "tare"),
        ("entries", {"gross": "5", "tare": "-1"}, "negative", "tare"),
        ("entries", {"amount": "4", "gross": "5", "tare": "1"}, "wrong_columns", "amount"),
        ("entries", {"amount": "1,840"}, "not_a_number", "amount"),
        ("entries", {"amount": True}, "not_a_number", "amount"),
        ("entries", {"amount": "1", "weight": "1"}, "unknown_key", "weight"),
        ("entries", {"amount": "1", "note": "x" * 2001}, "too_long", "note"),
        ("entries", {"amount": "1", "ref": ["T-1"]}, "not_text", "ref"),
        ("register", {"restart": "0"}, "no_value", "reading"),
        ("register", {"reading": "1", "previous": "0"}, "unknown_key", "previous"),
        ("samples", {"value": "101"}, "too_high", "value"),
        ("gas", {"volume": "1", "methane": "101"}, "too_high", "methane"),
        ("gas", {"volume": "1", "methane": "50", "temperature": "-5"}, "no_value", "pressure"),
        ("gas", {"temperature": "-273.15"}, "out_of_range", "temperature"),
        ("fuel_rate", {"distance": "1", "rate": "0"}, "zero_divisor", "rate"),
    ],
)  # fmt: skip
def test_a_bad_row_names_its_column(method, cells, code, column):
    with pytest.raises(logs.InvalidCell) as refusal:
        logs.read_row(setup(method), {"date": "2024-01-01"} | cells)
    assert (refusal.value.code, refusal.value.column) == (code, column)
    assert column in refusal.value.message.en


def test_a_span_may_not_end_before_it_starts():
    with pytest.raises(logs.InvalidCell, match="before the start"):
        derive(setup("spans"), "2024-01-02 2024-01-01 5")


@pytest.mark.parametrize(
    ("method", "details", "code"),
    [
        ("entries", {"units": {"amount": "kWh"}}, "wrong_unit"),
        ("entries", {"units": {"amount": "sacks"}}, "unknown_unit"),
        ("entries", {"units": {"date": "day"}}, "wrong_unit"),
        ("entries", {"units": {"net": "kg"}}, "unknown_key"),
        ("entries", {"complete": "perhaps"}, "unknown_choice"),
        ("entries", {"complete_until": "January"}, "bad_date"),
        ("spans", {"complete": True}, "unknown_key"),
        ("register", {"multiplier": "0"}, "zero_divisor"),
        ("register", {"units": {"restart": "MWh"}}, "wrong_unit"),
        ("rated_power", {"units": {"power": "mW"}}, "wrong_unit"),
        ("gas", {"units": {"volume": "kg"}}, "wrong_unit"),
        ("gas", {"units": {"temperature": "K"}}, "wrong_unit"),
        ("fuel_rate", {"units": {"rate": "L/km"}}, "wrong_unit"),
    ],
)
def test_bad_units_and_settings_are_refused(method, details, code):
    with pytest.raises(Invalid) as refusal:
        setup(method, **details)
    assert refusal.value.code == code


def test_a_row_is_written_as_it_was_read():
    cells = {
        "date": "2024-01-02T14:30",
        "gross": "6200.50",
        "tare": "4000",
        "ref": "T-1",
        "id": "7",
    }
    log = setup("entries")
    assert logs.write_row(log.method, logs.read_row(log, cells)) == cells
