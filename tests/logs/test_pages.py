"""A log's pages: adding, pasting, correcting and voiding rows, and the log's settings."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.logs.building import add, correct, readings
from tests.verification.steps import PDF
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.evidence.models import Evidence
from tgo_portal.logs import typed


@pytest.fixture
def post(signed_in):
    def post(route, thing, **data):
        return signed_in.post(reverse(f"logs:{route}", args=[thing.pk]), data, follow=True)

    return post


def slip(name="slip.pdf"):
    return SimpleUploadedFile(name, PDF + name.encode())


def cited(period):
    return {file.name: file for file in live_dossier(period).activities[0].evidence}


def test_a_row_is_added_with_its_photo_in_one_form(post, tickets, period):
    page = post("add", tickets, date="5/1/2567", amount="๑.๕ MWh", ref="S-1", uploads=slip())
    assert "The row is added." in page.text
    assert readings(period, "EC_PJ") == {"2024-01": 1500, "2024-02": 0}
    assert cited(period)["slip.pdf"].rows == (str(tickets.rows.get().pk),)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"amount": "1,5"}, "is not a number"),
        ({"amount": "3 kg"}, "cannot be converted"),
        ({"time": "25:00"}, "is not a time"),
        ({"date": "1/1/2099"}, "This day is in the future."),
    ],
)
def test_a_refused_row_stores_neither_itself_nor_its_photo(post, tickets, cells, cause):
    page = post("add", tickets, **{"date": "5/1/2024", "amount": "4"} | cells, uploads=slip())
    assert cause in page.text
    assert not tickets.rows.exists()
    assert not Evidence.objects.exists()


@pytest.mark.parametrize("ref", ["", "S-1"])
def test_a_row_sent_twice_is_added_only_when_the_user_says_so(post, tickets, ref):
    cells = {"date": "5/1/2024", "amount": "4", "ref": ref}
    post("add", tickets, **cells)
    assert "already has a row like this one" in post("add", tickets, **cells).text
    assert tickets.rows.count() == 1
    post("add", tickets, **cells, repeat="on")
    assert tickets.rows.count() == 2


def test_pasting_a_longer_list_adds_only_the_new_rows(post, tickets, period):
    first = "5/1/2567 8.30\t1,200\tS-1\n6/1/2567\t300\n"
    post("paste", tickets, rows=first)
    page = post("paste", tickets, rows=first + "6/1/2567\t300\n2 ก.พ. 2567\t50\tS-4\tlate")
    assert "Rows added: 2. Already in the log: 2." in page.text
    assert readings(period, "EC_PJ") == {"2024-01": 1800, "2024-02": 50}


def test_a_pasted_gross_weight_loses_its_tare(post, tickets, period):
    post("paste", tickets, rows="5/1/2024\t900\t650", gross_and_tare="on")
    assert readings(period, "EC_PJ")["2024-01"] == 250


def test_a_bad_paste_names_each_line_and_keeps_the_text(post, tickets):
    page = post("paste", tickets, rows="5/1/2024\t4\n\n31/2/2024\t5\n7/1/2024\tmany")
    assert "Line 3: Date" in page.text
    assert "Line 4: Amount" in page.text
    assert "7/1/2024\tmany</textarea>" in page.text
    assert not tickets.rows.exists()


def test_a_paste_has_a_limit(post, tickets):
    page = post("paste", tickets, rows="5/1/2024\t4\n" * (typed.MOST_PASTED_ROWS + 1))
    assert "Paste at most 2,000 rows" in page.text


def test_a_correction_and_a_voiding_are_in_the_rows_history(post, signed_in, tickets, period):
    [row] = add(tickets, {"date": "2024-01-05", "amount": "40"})
    cells = {"date": "5/1/2024", "amount": "44", "reason": "Misread"}
    post("row", row, correct="", revision=row.revision, **cells)
    assert readings(period, "EC_PJ")["2024-01"] == 44
    row.refresh_from_db()
    post("row", row, void="", revision=row.revision, reason="Entered twice")
    assert readings(period, "EC_PJ")["2024-01"] == 0
    voided, corrected = signed_in.get(row.get_absolute_url()).context["history"]
    assert (voided.entry.data["reason"], corrected.entry.data["reason"]) == (
        "Entered twice",
        "Misread",
    )


def test_a_correction_from_an_old_page_is_refused(post, tickets, period):
    [row] = add(tickets, {"date": "2024-01-05", "amount": "40"})
    opened_at = row.revision
    correct(row, amount="41")
    page = post("row", row, correct="", revision=opened_at, date="5/1/2024", amount="44")
    assert "Someone has changed this row" in page.text
    assert readings(period, "EC_PJ")["2024-01"] == 41


def test_settings_apply_to_the_rows_already_there(post, dial, period):
    add(dial, {"date": "2023-12-31", "reading": "5"}, {"date": "2024-01-31", "reading": "7.5"})
    post("settings", dial, **{"unit:reading": "MWh", "multiplier": "4"})
    assert readings(period, "EG_PJ") == {"2024-01": Decimal(10_000)}
    assert "above 0" in post("settings", dial, **{"unit:reading": "MWh", "multiplier": "0"}).text


def test_completeness_is_declared_but_not_ahead_of_time(post, tickets):
    post("complete", tickets, until="31/3/2567")
    assert "in the future" in post("complete", tickets, until="31/3/2099").text
    tickets.refresh_from_db()
    assert tickets.complete_until == date(2024, 3, 31)


def test_evidence_for_the_whole_log_supports_its_series(post, tickets, period):
    add(tickets, {"date": "2024-01-05", "amount": "4"}, {"date": "2024-02-05", "amount": "4"})
    post("log", tickets, attach="", uploads=slip("book.pdf"))
    assert cited(period)["book.pdf"].supports == (("EC_PJ", "", ""),)
    post("log", tickets, detach=Evidence.objects.get().pk)
    assert cited(period) == {}


def test_rows_are_found_by_month_or_reference_and_stay_text(signed_in, tickets):
    add(
        tickets,
        {"date": "2024-01-05", "amount": "4", "ref": "<i>7%", "note": "<i>{{ 7 }}"},
        {"date": "2024-02-05", "amount": "4", "ref": "S-2"},
    )

    def found(**query):
        page = signed_in.get(tickets.get_absolute_url(), query)
        assert "<i>" not in page.text
        return [row.ref for row in page.context["page"]]

    assert found() == found(month="nonsense") == ["S-2", "<i>7%"]
    assert found(month="2024-02") == ["S-2"]
    assert found(q="%") == found(q="<I>") == ["<i>7%"]


@pytest.mark.parametrize("rows", ["6/1/2024\t400\tT-1", "9/2/2024\t7\tT-2\n9/2/2024\t7\tT-2"])
def test_a_ticket_is_not_pasted_twice(post, tickets, rows):
    add(tickets, {"date": "2024-01-05", "amount": "400", "ref": "T-1"})
    assert "Another row has this reference" in post("paste", tickets, rows=rows).text
    assert tickets.rows.count() == 1


@pytest.mark.parametrize("written", ["5/1/67", "5/1/24", "5 ม.ค. 67", "5 Jan 24", "5/1/67 8.30"])
def test_a_rows_year_may_have_two_digits(post, tickets, written):
    post("paste", tickets, rows=f"{written}\t4")
    assert tickets.rows.get().day == date(2024, 1, 5)


def test_an_amount_and_its_gross_weight_share_one_unit(post, tickets, period):
    post("settings", tickets, **{"unit:amount": "MWh"})
    post("add", tickets, date="5/1/2024", gross="7", tare="2")
    assert readings(period, "EC_PJ")["2024-01"] == 5000


def test_a_dial_first_read_on_the_first_says_which_reading_it_needs(signed_in, dial):
    add(dial, {"date": "2024-01-01", "reading": "5"}, {"date": "2024-02-01", "reading": "9"})
    assert "one of 31 Dec 2023 or earlier" in signed_in.get(dial.get_absolute_url()).text
