from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from tgo_portal.core import formats, spreadsheets, typed


@pytest.mark.parametrize(
    ("written", "number", "unit"),
    [
        ("1,234.50", "1234.5", ""),
        ("1 234 567", "1234567", ""),
        ("๑,๒๓๔", "1234", ""),
        ("9.1 MWh", "9.1", "MWh"),
        ("12ตัน", "12", "ตัน"),
        ("1.2E+05", "120000", ""),
        ("0", "0", ""),
    ],
)
def test_a_quantity_is_read_as_typed(written, number, unit):
    assert typed.quantity(written) == (Decimal(number), unit)


@pytest.mark.parametrize("written", ["1,5", "0,500", "1.234,5", "12 34", "-3", "NaN", "5 kg", "<5"])
def test_a_doubtful_number_is_refused(written):
    with pytest.raises(ValidationError):
        typed.number(written)


@pytest.mark.parametrize(
    "written",
    [
        "29/02/2567",
        "29/2/2024",
        "2024-02-29",
        "๒๙/๐๒/๒๕๖๗",
        "29 ก.พ. 2567",
        "29 กุมภาพันธ์ 2567",
        "29 Feb 2024",
        "29 february 2024",
    ],
)
def test_a_date_is_read_in_either_era(written):
    assert typed.day(written) == date(2024, 2, 29)


@pytest.mark.parametrize("written", ["29/02/2566", "02/29/2024", "1/1/67", "01/01/9999", "soon"])
def test_an_impossible_date_is_refused(written):
    with pytest.raises(ValidationError, match="is not a date"):
        typed.day(written)


def test_years_are_buddhist_era_in_thai_only():
    assert formats.day(date(2024, 3, 5)) == "5 Mar 2024"
    with translation.override("th"):
        assert formats.day(date(2024, 3, 5)) == "5 มี.ค. 2567"


def test_tonnes_are_rounded_half_up_and_never_minus_zero():
    shown = [formats.tonnes(Decimal(n)) for n in ("1234.565", "-0.001", "-3.2")]
    assert shown == ["1,234.57", "0.00", "−3.20"]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@x", " =1", "'=1", "plain", "'plain", ""])
def test_text_survives_a_csv_and_is_never_a_formula(text):
    assert not spreadsheets.guard(text).lstrip().startswith(("=", "+", "-", "@"))
    assert spreadsheets.unguard(spreadsheets.guard(text)) == text
