"""A row that a submitted period counted cannot change unnoticed."""

from datetime import date
from types import SimpleNamespace

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests.factories import fill, make_activity, make_period
from tests.grid.pages import close
from tests.logs.building import END_OF_2024, add, correct, make_log, readings
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.checks.service import run_checks
from tgo_portal.logs.actions.logs import change_settings, declare_complete
from tgo_portal.logs.actions.rows import save_rows
from tgo_portal.monitoring.actions.periods import delete_period, move_period
from tgo_portal.projects.models import Project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification.actions.submissions import withdraw
from tgo_portal.verification.changed_logs import log_changes

A_YEAR_ON = date(2025, 12, 31)
FEED = "T-VER-S-METH-09-07"


def warning_codes(period):
    return [warning.code for warning in run_checks(period).warnings]


@pytest.fixture
def log(activity, period):
    fill(period, activity, "EG_PJ", 500_000)
    return make_log(activity, "EC_PJ", "entries", until=END_OF_2024)


@pytest.fixture
def row(log):
    return add(log, {"date": "2024-12-30", "amount": "400"})[0]


@pytest.fixture
def submission(row, period, verifier):
    steps.engage(period.project, verifier)
    return steps.submit(period)


@pytest.mark.parametrize(
    "change",
    [
        lambda row, user: correct(row, amount="40"),
        lambda row, user: correct(row, date="2025-01-02"),
        lambda row, user: save_rows(log=row.log, void=[row.pk], user=user),
        lambda row, user: add(row.log, {"date": "2024-06-01", "amount": "1"}),
        lambda row, user: add(row.log, *({"date": "2024-12-01", "amount": n} for n in (5, -5))),
        lambda row, user: change_settings(
            log=row.log, units={"amount": "MWh"}, settings={}, user=user
        ),
    ],
)
def test_any_change_to_what_was_counted_needs_a_reason(submission, row, developer, change):
    with pytest.raises(ValidationError, match="Give the reason"):
        change(row, developer)
    assert [each.parsed for each in row.log.rows.all()] == [row.parsed]


def test_a_later_row_needs_no_reason(submission, log, verifier):
    before = steps.told(verifier)
    add(log, {"date": "2025-01-02", "amount": "1"})
    assert steps.told(verifier) == before


def test_completeness_cannot_be_taken_back(submission, log, developer):
    with pytest.raises(ValidationError, match="relies on the log being complete"):
        declare_complete(log=log, until=date(2024, 6, 30), user=developer)


def test_the_form_asks_for_the_reason_and_the_verifier_is_told(
    submission, log, period, signed_in, verifier
):
    url, cells = reverse("logs:add", args=[log.pk]), {"date": "1/6/2024", "amount": "7"}
    assert 'name="reason"' not in signed_in.get(url).text
    assert 'name="reason"' in signed_in.post(url, cells).text
    signed_in.post(url, cells | {"reason": "A slip was found"})
    assert log.rows.count() == 2
    assert any("Changed the log" in message for message in steps.told(verifier))
    assert readings(period, "EC_PJ")["2024-06"] == 0


def test_a_row_moved_into_the_next_period_is_a_warning_there(submission, row, activity, developer):
    following = steps.year(activity, 2025, EG_PJ=500_000)
    declare_complete(log=row.log, until=A_YEAR_ON, user=developer)

    def warnings():
        return [each for each in run_checks(following).warnings if each.code == "log_changed"]

    assert warnings() == []
    correct(row, reason="Wrong day", date="2025-01-02")
    [warning] = warnings()
    assert "it gave 400 kWh, and now gives 0 kWh" in warning.message.en


def test_a_withdrawn_period_takes_up_the_change(submission, row, period, developer):
    correct(row, reason="Misread", amount="40")
    assert readings(period, "EC_PJ")["2024-12"] == 400
    withdraw(submission=submission, user=developer)
    assert readings(period, "EC_PJ")["2024-12"] == 40


def test_a_row_moved_two_periods_on_is_a_warning_there(submission, row, activity, developer):
    declare_complete(log=row.log, until=A_YEAR_ON, user=developer)
    first_half = make_period(activity.project, date(2025, 1, 1), date(2025, 6, 30))
    fill(first_half, activity, "EG_PJ", 500_000)
    steps.submit(first_half)
    second_half = make_period(activity.project, date(2025, 7, 1), A_YEAR_ON)
    correct(row, reason="Wrong year", date="2025-12-30")
    assert "log_changed" in warning_codes(second_half)


def test_another_method_is_no_change_to_the_submitted_log(submission, activity):
    make_log(activity, "EC_PJ", "register")
    assert "log_changed" not in warning_codes(steps.year(activity, 2025, EG_PJ=500_000))


def test_the_verifier_sees_which_row_changed(submission, row):
    correct(row, reason="Misread", amount="40", ref="S-9")
    [change] = log_changes(submission)
    assert (change.rows, change.reason) == ("30 Dec 2024, 30 Dec 2024 S-9", "Misread")


def test_a_fuels_unit_is_a_change_too(project, period, developer):
    activity = make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")])
    fill(period, activity, "EG_PJ", 500_000)
    log = make_log(activity, "FC_PJ", "entries", item="diesel", until=END_OF_2024)
    add(log, {"date": "2024-03-03", "amount": "400"})
    close(period)
    with pytest.raises(ValidationError, match="Give the reason"):
        change_settings(log=log, units=dict.fromkeys(log.units, "m3"), settings={}, user=developer)


class TestWasteWhoseDecayIsCountedLater:
    @pytest.fixture
    def site(self, project, verifier):
        """2022 and 2023, with a ticket of 1,000 t in the first."""
        options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
        values = [SetupValue("distance", value="10")]
        feed = make_activity(project, FEED, sources=["W"], options=options, values=values)
        first, second = steps.year(feed, 2022), steps.year(feed, 2023)
        log = make_log(feed, "W", "entries", until=END_OF_2024)
        tickets = {"date": "2022-03-01", "amount": "1000"}, {"date": "2023-03-01", "amount": "10"}
        steps.engage(project, verifier)
        return SimpleNamespace(first=first, second=second, ticket=add(log, *tickets)[0])

    def test_removing_its_period_changes_the_later_totals(self, site, project, developer):
        def baseline():
            totals = totals_by_project([Project.objects.get(pk=project.pk)])[project.pk]
            return totals[-1].totals.total["BE"]

        before = baseline()
        delete_period(period=site.first, user=developer)
        assert baseline() < before / 10

    def test_its_returned_period_cannot_be_moved_away(self, site, verifier, developer):
        returned = steps.in_review(site.first, verifier)
        steps.submit(site.second)
        steps.send_back(returned, verifier)
        with pytest.raises(ValidationError, match="counts the decay"):
            move_period(period=site.first, start=date(2024, 1, 1), end=END_OF_2024, user=developer)

    def test_a_correction_shows_as_drift_once_its_period_is_returned(self, site, verifier):
        returned = steps.in_review(site.first, verifier)
        steps.submit(site.second)
        correct(site.ticket, reason="Misread", amount="5")
        steps.send_back(returned, verifier)
        drifted = Entry.objects.get(code="submission.drifted")
        assert drifted.subject == f"period:{site.second.pk}"
