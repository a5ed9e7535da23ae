"""The monthly reminder."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from io import StringIO
from threading import Barrier

import pytest
from django.core import mail
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from tests import factories
from tests.api.calling import close
from tests.reports import worker
from tgo_portal.clerks import tasks
from tgo_portal.clerks.actions import reminders
from tgo_portal.clerks.actions.reminders import remind_clerks

pytestmark = pytest.mark.django_db

FIRST_OF_MAY = date(2024, 5, 1)


@pytest.fixture
def behind(period, site):
    """January is whole, February lacks one figure, and nothing later is there."""
    factories.fill(period, site, "EG_PJ", [400_000, 400_000])
    factories.fill(period, site, "EC_PJ", [8_000])


def told(user):
    return [notification.message_en for notification in user.notifications.order_by("pk")]


def test_a_clerk_is_told_once_a_month_of_the_months_that_are_over(behind, clerk):
    days = [FIRST_OF_MAY, FIRST_OF_MAY, date(2024, 5, 31), date(2024, 6, 1)]
    assert [remind_clerks(today=day) for day in days] == [1, 0, 0, 1]
    assert told(clerk) == [
        "Readings are still missing: Hill farm (Feb 2024 – Apr 2024)",
        "Readings are still missing: Hill farm (Feb 2024 – May 2024)",
    ]


def test_nobody_is_told_when_nothing_is_missing(behind, clerk, other_site):
    assert remind_clerks(today=date(2024, 2, 29)) == 0
    assert told(clerk) == []


@pytest.mark.parametrize("cause", ["submitted", "archived", "inactive"])
def test_nobody_is_told_of_what_they_need_not_enter(behind, clerk, period, project, cause):
    if cause == "submitted":
        close(period)
    project.archived_at = timezone.now() if cause == "archived" else None
    clerk.is_active = cause != "inactive"
    project.save()
    clerk.save()
    assert remind_clerks(today=FIRST_OF_MAY) == 0


def test_the_email_is_in_the_language_that_the_clerk_chose(behind, site, settings):
    settings.EMAIL_ENABLED, settings.SITE_URL = True, "https://portal.example.org"
    thai, english, undecided = (factories.make_clerk(site) for _ in range(3))
    client = Client()
    client.force_login(thai)
    client.post(reverse("set_language"), {"language": "th"})
    client = Client()
    client.post(reverse("set_language"), {"language": "en"})
    client.post(reverse("account_login"), {"login": english.email, "password": factories.PASSWORD})
    remind_clerks(today=FIRST_OF_MAY)
    worker.work()
    bodies = {email.to[0]: email.body for email in mail.outbox}
    languages = [
        ("ก.พ. 2567" in bodies[user.email], "Feb 2024" in bodies[user.email])
        for user in (thai, english, undecided)
    ]
    assert languages == [(True, False), (False, True), (True, True)]
    assert bodies[thai.email].endswith("https://portal.example.org/sites/")


@pytest.mark.django_db(transaction=True)
def test_two_workers_send_one_reminder(behind, clerk, monkeypatch):
    together, progress = Barrier(2, timeout=30), reminders.progress_of_clerk

    def after_both_have_looked(*arguments):
        found = progress(*arguments)
        together.wait()
        return found

    def work(_number):
        try:
            return remind_clerks(today=FIRST_OF_MAY)
        finally:
            connection.close()

    monkeypatch.setattr(reminders, "progress_of_clerk", after_both_have_looked)
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(work, range(2))) == [0, 1]
    assert len(told(clerk)) == 1


def test_the_worker_reminds_each_morning_with_no_scheduler(behind, site):
    waiting = DBTaskResult.objects.filter(task_path=tasks.remind.module_path, status="READY")
    clerk, _second = factories.make_clerk(site), factories.make_clerk(site)
    assert timedelta() < waiting.get().run_after - timezone.now() <= timedelta(days=1)

    waiting.update(run_after=timezone.now())
    worker.work()
    assert len(told(clerk)) == 1
    assert timezone.localtime(waiting.get().run_after).hour == 8

    waiting.delete()
    tasks.after_migrating()
    assert waiting.count() == 1


def test_the_command_for_cron_can_run_any_number_of_times(behind, clerk):
    printed = StringIO()
    for _ in range(2):
        call_command("remind_clerks", stdout=printed)
    assert printed.getvalue() == "Clerks reminded: 1\nClerks reminded: 0\n"
