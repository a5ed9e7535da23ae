"""Files of tickets, registers and bills, which go into logs."""

from datetime import date

import pytest
from django.utils import timezone

from tests import factories
from tests.imports.pages import sites
from tests.imports.pages.steps import (
    accept,
    answer,
    post,
    say_column,
    statuses,
    stored,
    undo,
    words,
)
from tests.imports.sheets import workbook
from tests.logs.building import add, correct, make_log
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.imports.plans.completeness import proposed_day
from tgo_portal.logs.models import Log, LogMonth, LogRow
from tgo_portal.monitoring.models import Reading

JANUARY = ["2024-01-10,T1,100", "2024-01-10,T2,200", "2024-01-31,T3,400"]
FEBRUARY = ["2024-02-05,T4,1000", "2024-02-29,T5,2000"]


def tickets(*lines, unit="kWh"):
    return "\n".join([f"date,Ticket no.,EG_PJ ({unit})", *lines])


def live():
    return sorted(LogRow.objects.filter(voided=False).values_list("ref", "numbers__amount"))


def methods(activity):
    activity.refresh_setup()
    return dict(activity.setup.log_methods)


def test_accepting_switches_the_series_to_a_log_and_keeps_the_file_with_each_row(upload, activity):
    page = upload(tickets(*JANUARY))
    assert "also changes the set-up" in page.text
    assert (page.context["plan"].complete_until, methods(activity)) == (date(2024, 1, 31), {})
    assert "Imported 3 log rows from log.csv" in accept(page).text
    assert methods(activity) == {("EG_PJ", ""): "entries"}
    assert stored() == {"EG_PJ 2024-01": 700}
    row = LogRow.objects.get(ref="T2")
    assert (row.source, row.source_file.name) == ("log.csv, C3", "log.csv")


def test_the_user_says_up_to_when_the_record_is_complete(upload):
    page = upload(tickets(*JANUARY))
    assert "in the future" in post(page, "log_options", complete_until="1/1/2199").text
    page = post(page, "log_options", complete_until="29/2/2567")
    assert "no rows, and will count as 0: Feb 2024." in words(page)
    accept(page)
    assert stored() == {"EG_PJ 2024-01": 700, "EG_PJ 2024-02": 0}


@pytest.mark.parametrize(
    ("days", "today", "proposed"),
    [
        (range(1, 13), date(2024, 9, 1), 12),
        ([n for n in range(1, 30) if n % 7 not in (2, 3)], date(2024, 9, 1), 31),  # weekdays
        ([n for n in range(1, 30) if n % 7 not in (2, 3)], date(2024, 3, 30), 29),
        ([5], date(2024, 9, 1), 5),
    ],
)
def test_the_day_that_is_proposed(days, today, proposed):
    assert proposed_day([date(2024, 3, day) for day in days], today) == date(2024, 3, proposed)


def test_a_growing_file_adds_only_its_new_rows(upload):
    accept(upload(tickets(*JANUARY)))
    assert "nothing to import" in upload(tickets(*JANUARY)).text
    page = upload(tickets(*JANUARY, *FEBRUARY), "february.csv")
    assert "new rows: 2 · already stored: 3" in words(page)
    accept(page)
    assert stored() == {"EG_PJ 2024-01": 700, "EG_PJ 2024-02": 3000}
    assert LogRow.objects.get(ref="T1").source_file.name == "log.csv"


def test_old_rows_change_only_with_consent_and_undo_puts_them_back(upload, signed_in):
    accept(upload(tickets(*JANUARY)))
    before, edited = live(), tickets("2024-01-10,T1,150", JANUARY[2], *FEBRUARY)
    page = upload(edited, "edited.csv")
    assert "10 Jan 2024 T1: 100 kWh → <b>150 kWh</b>" in words(page)
    assert "10 Jan 2024 T2: 200 kWh" in words(page)
    assert "Say what should happen to them" in page.text
    assert not post(page, "log_options", corrects_rows="false").context["plan"].can_be_accepted
    accept(post(page, "log_options", corrects_rows="false", voids_rows="false"))
    assert stored() == {"EG_PJ 2024-01": 700, "EG_PJ 2024-02": 3000}
    page = upload(edited, "edited.csv")
    accept(post(page, "log_options", corrects_rows="true", voids_rows="true"))
    assert stored()["EG_PJ 2024-01"] == 550
    undo(signed_in)
    assert live()[:3] == before
    assert LogRow.objects.get(ref="T1").source_file.name == "log.csv"


def test_typed_months_give_way_to_rows_and_come_back_on_undo(upload, signed_in, period, activity):
    factories.fill(period, activity, "EG_PJ", [650, 800])
    page = upload(tickets(*JANUARY))
    assert statuses(page)[:2] == ["changed", "absent"]
    assert "Import and replace" in page.text
    accept(page)
    assert stored() == {"EG_PJ 2024-01": 700, "EG_PJ 2024-02": 800}
    undo(signed_in)
    assert (stored(), methods(activity)) == ({"EG_PJ 2024-01": 650, "EG_PJ 2024-02": 800}, {})
    accept(upload(tickets(*JANUARY)))
    assert stored()["EG_PJ 2024-01"] == 700


def test_undo_leaves_a_row_that_was_corrected_since(upload, signed_in, activity):
    accept(upload(tickets(*JANUARY)))
    correct(LogRow.objects.get(ref="T2"), amount="250")
    assert "stay as they are: 1" in undo(signed_in).text
    assert [ref for ref, _amount in live()] == ["T2"]
    assert methods(activity)


def test_rows_are_converted_to_the_logs_unit_even_if_the_file_names_none(upload):
    accept(upload(tickets(*JANUARY, unit="MWh")))
    accept(upload(tickets(*FEBRUARY).replace(" (kWh)", "").replace("000", "00000")))
    assert stored() == {"EG_PJ 2024-01": 700_000, "EG_PJ 2024-02": 300_000}
    assert Log.objects.get().units == {"amount": "MWh", "gross": "MWh", "tare": "MWh"}


def test_a_monthly_figure_does_not_replace_a_month_that_rows_give(upload):
    accept(upload(tickets(*JANUARY)))
    page = say_column(
        upload("month,EG_PJ\n2024-01,800\n2024-02,900\n"), "B", "series|EG_PJ|", method="monthly"
    )
    assert statuses(page)[:2] == ["logged", "new"]
    accept(page)
    assert stored() == {"EG_PJ 2024-01": 700, "EG_PJ 2024-02": 900}


def test_a_register_takes_its_multiplier_once(upload):
    def dial(lines, multiplier):
        page = upload("date,Zed\n" + lines)
        return say_column(
            page, "B", "series|EG_PJ|", method="register", setting_multiplier=multiplier
        )

    accept(dial("2023-12-31,100\n2024-01-31,130\n", "400"))
    page = dial("2024-01-31,130\n2024-02-29,150\n", "800")
    assert "but the log keeps its own" in words(page)
    assert "Multiplier 400</b>" in words(page)
    accept(page)
    assert stored() == {"EG_PJ 2024-01": 12_000, "EG_PJ 2024-02": 8000}


def test_another_activitys_multiplier_is_pointed_out(upload, project):
    dial = "date,Zed\n2023-12-31,100\n2024-01-31,130\n"
    accept(
        say_column(upload(dial), "B", "series|EG_PJ|", method="register", setting_multiplier="400")
    )
    page = upload(dial, to=factories.make_activity(project))
    assert "click the column to change them: <b>Multiplier 400</b>" in words(page)


def test_a_row_that_contradicts_a_stored_one_is_named_on_its_cell(upload, activity):
    add(make_log(activity, "EG_PJ", "register"), {"date": "2024-01-31", "reading": "500"})
    page = upload("date,EG_PJ\n2024-02-29,400\n2024-03-31,700\n")
    assert [fault.link.label for fault in page.context["faults"]] == ["B2"]
    assert not page.context["plan"].can_be_accepted


def test_rows_for_days_to_come_are_left_out_and_pointed_out(upload, monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda: date(2024, 2, 10))
    page = upload(tickets(*JANUARY, *FEBRUARY))
    assert "still to come are left out: 1" in words(page)
    accept(page)
    assert (len(live()), Log.objects.get().complete_until) == (4, date(2024, 2, 5))


def test_a_row_that_a_submitted_period_counted_needs_a_reason(
    upload, project, period, activity, verifier
):
    factories.fill(period, activity, "EC_PJ", 10)
    accept(post(upload(tickets(*JANUARY)), "log_options", complete_until="31/12/2024"))
    steps.engage(project, verifier)
    steps.submit(period)
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    page = upload(tickets("2024-01-10,T1,150", *JANUARY[1:]), into=later)
    refused = accept(post(page, "log_options", corrects_rows="true"))
    assert 'name="reason"' in refused.text
    assert LogRow.objects.get(ref="T1").numbers == {"amount": "100"}
    accept(refused, reason="The ticket was misread.")
    assert LogRow.objects.get(ref="T1").numbers == {"amount": "150"}
    assert Reading.objects.get(parameter="EG_PJ", slot="2024-01").value == 700


def test_many_rows_are_saved_and_withdrawn_together(upload, signed_in):
    quarters = (f"2024-01-{1 + n // 96:02} {n % 96 // 4:02}:{n % 4 * 15:02}" for n in range(1200))
    accept(
        upload("\n".join(["time,EG_PJ", *(f"{at},{150 + n % 2}" for n, at in enumerate(quarters))]))
    )
    last = LogRow.objects.latest("pk")
    assert (str(last.day), last.time, last.numbers) == ("2024-01-13", "11:45", {"amount": "151"})
    assert (last.source, last.source_file.name) == ("log.csv, B1201", "log.csv")
    assert LogMonth.objects.get(slot="2024-01").figures == {"EG_PJ": 1200 * 150.5}
    undo(signed_in)
    assert live() == []
    assert "voided rows (1200)" in describe(Entry.objects.get(code="log.rows_voided"))


def test_bills_are_shared_among_their_days(upload):
    bills = "From,To,EC_PJ\n27/12/2566,26/1/2567,3100\n27/1/2567,26/2/2567,6200\n"
    page = upload(bills)
    assert page.context["plan"].complete_until is None
    accept(page)
    assert stored() == {"EC_PJ 2024-01": 26 * 100 + 5 * 200}


def test_a_farm_brings_both_its_sheets_and_then_the_first_again(upload, developer):
    project = factories.make_project(developer)
    period, farm = sites.fiscal_2568(project), sites.pig_farm(project)

    def bring(tab):
        page = upload((sites.JOURNEYS / "pig-farm.xlsx").read_bytes(), "farm.xlsx", farm, period)
        return post(page, "decide", tab=tab, sheets="only")

    def october():
        return farm.readings.get(parameter="N_p", item="fattening", slot="2024-10").value

    accept(answer(bring(0), "zero"))
    assert october() == 4000
    accept(bring(1))
    assert october() == 3965
    again = bring(0)
    assert "Kept from the log" in again.text
    assert not again.context["plan"].can_be_accepted
    undo(again.client)
    assert (october(), methods(farm)) == (4000, {})


@pytest.mark.parametrize(("row", "left"), [("2", 600_000), ("4", 300_000)])
def test_a_stored_ticket_that_is_now_left_out_is_asked_about(upload, row, left):
    file = tickets(*JANUARY, unit="MWh")
    accept(upload(file))
    page = post(upload(file), "decide", leave_out=row)
    assert "Say what should happen to them" in page.text
    accept(post(page, "log_options", voids_rows="true"))
    assert stored() == {"EG_PJ 2024-01": left}


def test_bills_whose_dates_were_corrected_are_a_question_and_not_an_error(upload):
    bills = "From,To,EC_PJ\n2024-01-01,2024-01-{},3100\n2024-01-{},2024-02-29,6200\n"
    accept(upload(bills.format(30, 31)))
    page = upload(bills.format(25, 26))
    assert (page.context["faults"], page.context["plan"].awaits_consent) == ([], True)
    accept(post(page, "log_options", corrects_rows="true", voids_rows="true"))
    assert round(stored()["EC_PJ 2024-01"]) == round(3100 + 6200 * 6 / 35)


def test_of_two_sheets_the_one_that_stops_first_gives_the_day_proposed(upload):
    def daily(series, month):
        return series, [["date", series], *([f"2024-{month}-0{n}", 900 + n] for n in (1, 2, 3))]

    page = upload(workbook(daily("EG_PJ", "03"), daily("EC_PJ", "01")), "a.xlsx")
    assert post(page, "decide", sheets="all").context["plan"].complete_until == date(2024, 1, 3)


def test_a_log_is_not_complete_beyond_an_unsold_batch_that_is_left_out(upload, developer):
    project = factories.make_project(developer)
    period, farm = sites.fiscal_2568(project), sites.pig_farm(project, herds=["fattening"])
    rows = "วันที่ลงหมู,วันที่จับขาย,จำนวนลง,จำนวนขาย\n1/10/2567,25/2/2568,4000,3930\n"
    rows += "1/4/2568,26/8/2568,4000,3940\n15/7/2568,,2000,\n"
    page = post(upload(rows, "batches.csv", farm, period), "decide", leave_out="4")
    page = post(page, "log_options", complete_until="2025-09-30")
    assert str(page.context["plan"].complete_until) == "2025-07-14"
    assert "A batch that is not yet sold is left out" in page.text
