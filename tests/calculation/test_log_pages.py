"""An open period's trace pages, from a reading that a log gave to its rows."""

import html
import re

import pytest
from django.urls import reverse

from tests.logs.building import END_OF_2024, add, make_log
from tgo_portal.calculation.dossier import for_one_step
from tgo_portal.evidence.actions.attachments import add_evidence


@pytest.fixture(params=["short", "long"], autouse=True)
def _length(request, monkeypatch):
    """A long log's pages are built another way, and must say the same."""
    if request.param == "long":
        monkeypatch.setattr(for_one_step, "SHORT_LOG_ROWS", 0)


@pytest.fixture
def trace(signed_in, period, activity):
    def get(key, **query):
        url = reverse("calculation:step", args=[period.pk, activity.pk])
        response = signed_in.get(url, {"step": key} | query)
        if response.status_code != 200:
            return response.status_code
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())

    return get


def test_a_registers_month_shows_its_numbers_its_ruling_and_its_rows(activity, period, trace):
    log = make_log(activity, "EG_PJ", "register", settings={"multiplier": "400"})
    dial = {"2023-12-21": 1000, "2024-01-10": 1040, "2024-02-09": 1130, "2024-02-29": 1150}
    rows = add(log, *({"date": day, "reading": number} for day, number in dial.items()))
    month = trace("EG_PJ[]=2024-01")
    assert "(1,040 − 1,000) × 400 × 10 / 20 + (1,130 − 1,040) × 400 × 21 / 30 = 33,200 kWh" in month
    assert "is shared evenly among its days" in month
    assert "21 Dec 2023 1,000 Opening reading 10 Jan 2024 1,040 1,000 16,000" in month
    assert "10 Jan 2024 1,040 Opening reading" in trace("EG_PJ[]=2024-02")
    assert "29 Feb 2024" not in month
    row = trace(f"EG_PJ[]#{rows[2].pk}")
    assert "= (1,130 − 1,040) × 400 = 36,000 kWh" in row
    assert "Change this row" in row
    assert "Jan 2024 33,200" in row
    assert "Feb 2024 18,800" in row
    assert "Meter reading 1,000" in trace(f"EG_PJ[]#{rows[0].pk}")
    assert {trace(f"EG_PJ[]#{wrong}") for wrong in ("0", "x", "9" * 30, "")} == {404}


def test_a_month_names_the_file_that_its_rows_were_imported_from(
    activity, period, developer, trace
):
    log = make_log(activity, "EC_PJ", "entries", until=END_OF_2024)
    sheet = add_evidence(project=period.project, content=b"date,kWh", name="a.csv", user=developer)
    add(log, *({"date": f"2024-03-0{n}", "amount": n} for n in (1, 2)), source_file=sheet)
    assert f"Evidence a.csv SHA-256 {sheet.sha256}" in trace("EC_PJ[]=2024-03")


def test_a_months_rows_are_paged_and_can_be_searched(activity, period, trace):
    log = make_log(activity, "EC_PJ", "entries", until=END_OF_2024)
    add(
        log,
        *(
            {"date": f"2024-03-01T08:{n:02}", "amount": 1000 + n, "ref": f"<b>{n}"}
            for n in range(60)
        ),
    )
    first, second = trace("EC_PJ[]=2024-03"), trace("EC_PJ[]=2024-03", page=2)
    assert "∑ 60 rows = 61,770 kWh" in first
    assert ("<b>49" in first, "<b>50" in first, "<b>50" in second) == (True, False, True)
    for wanted in ("<B>57", "1,057", "1 Mar 2024 08:57"):
        assert re.findall(r"<b>\d+ 1,", trace("EC_PJ[]=2024-03", find=wanted)) == ["<b>57 1,"]
    assert "None of this month's rows matches." in trace("EC_PJ[]=2024-03", find="T-9")
    assert "has no row for this month, so the reading is 0" in trace("EC_PJ[]=2024-04")
