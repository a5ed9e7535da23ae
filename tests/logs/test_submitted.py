"""A row that a submitted period counted cannot change unnoticed."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests.factories import fill
from tests.logs.building import END_OF_2024, add, correct, make_log, readings
from tests.verification import steps
from tgo_portal.checks.service import run_checks
from tgo_portal.logs.actions.logs import change_settings, declare_complete
from tgo_portal.logs.actions.rows import save_rows
from tgo_portal.verification.actions.submissions import withdraw

A_YEAR_ON = date(2025, 12, 31)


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
