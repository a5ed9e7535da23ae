"""The reminder, 180 days before a crediting period ends."""

from datetime import date, timedelta

import pytest
from django.core import mail
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from tests import factories
from tests.reports import worker
from tgo_portal.dashboard.overviews import by_urgency, project_overviews
from tgo_portal.projects.actions.projects import save_crediting_period, set_archived
from tgo_portal.projects.actions.renewals import remind_of_renewals
from tgo_portal.projects.models import CreditingPeriod, Project


def add_crediting_period(project, year, expected=1):
    days = {"start": date(year, 1, 1), "end": date(year, 12, 31)}
    added = CreditingPeriod(project=project, expected_er=expected, **days)
    save_crediting_period(crediting_period=added, user=factories.developer_of(project))


def asks_for_renewal(project, today):
    [overview] = project_overviews([project])
    return "projects:renew" in [step.route for step in overview.steps_on(today)]


@pytest.mark.parametrize(
    ("track", "others", "today", "due"),
    [
        ("standard", {}, date(2027, 7, 3), False),
        ("standard", {}, date(2027, 7, 4), True),
        ("standard", {}, date(2027, 12, 31), True),
        ("standard", {}, date(2028, 1, 1), False),
        ("standard", {2020: 1}, date(2027, 7, 4), False),
        ("premium", {2020: 1}, date(2027, 7, 4), True),
        ("premium", {2028: 1}, date(2027, 7, 4), False),
        ("premium", {2028: None}, date(2027, 7, 4), False),
        ("premium", {2028: None}, date(2028, 7, 4), False),
    ],
)
def test_the_pages_and_the_notification_agree_on_when(developer, track, others, today, due):
    project = factories.make_project(developer, start=date(2023, 1, 1), track=track)
    for year, expected in others.items():
        add_crediting_period(project, year, expected)
    assert asks_for_renewal(project, today) == due
    assert [remind_of_renewals(today=today) for _ in range(2)] == [due, 0]
    assert developer.notifications.count() == due


def test_an_archived_project_is_left_alone(project, developer):
    set_archived(project=project, archived=True, user=developer)
    assert remind_of_renewals(today=date(2027, 12, 1)) == 0


def test_the_worker_emails_and_home_puts_it_first(
    signed_in, developer, settings, django_capture_on_commit_callbacks
):
    settings.EMAIL_ENABLED = True
    today = timezone.localdate()
    with django_capture_on_commit_callbacks(execute=True):
        ending = factories.make_project(developer, start=today, end=today + timedelta(100))
    later = factories.make_project(developer, start=today, end=today + timedelta(900))
    DBTaskResult.objects.update(run_after=timezone.now())
    worker.work()
    [email] = mail.outbox
    assert email.to == [developer.email]
    assert "Test project: The crediting period ends on" in email.body
    assert by_urgency(Project.objects.all(), {}) == ([ending.pk, later.pk], 0)
    for page in (reverse("dashboard:home"), ending.get_absolute_url()):
        assert "apply to TGO for renewal" in signed_in.get(page).text
