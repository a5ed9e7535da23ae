"""What becomes of a task that fails, and what admins see of it."""

import smtplib
from datetime import timedelta

import pytest
from django.core import mail
from django.core.management import call_command
from django.db import OperationalError
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from tgo_portal.notifications import send
from tgo_portal.notifications.actions import notify
from tgo_portal.operations.actions import tasks
from tgo_portal.operations.worker import loop

SECRET = "https://portal.example.org/join/a-secret-link/"
PAGE = "operations:failed_tasks"


@pytest.fixture
def task(settings, developer, monkeypatch):
    """A queued email. The worker runs in this process, inside the test's transaction."""
    monkeypatch.setattr(loop, "close_old_connections", lambda: None)
    monkeypatch.setattr(loop.Worker, "configure_signals", lambda _: None)
    settings.EMAIL_ENABLED = True
    notify([developer], lambda: "A private message", url="/")
    return DBTaskResult.objects.get()


def work(task, error=None):
    """Run the task as if it were due, with a mail server that raises this error."""

    def fail(**_):
        raise error

    DBTaskResult.objects.update(run_after=timezone.now())
    with pytest.MonkeyPatch.context() as patch:
        if error:
            patch.setattr(send, "send_mail", fail)
        call_command("db_worker", "--batch", "--no-reload", "--interval=0", "--verbosity=0")
    task.refresh_from_db()


def test_an_email_is_tried_again_ever_later_and_then_given_up(task, caplog):
    delays = []
    for _ in range(7):
        work(task, ConnectionRefusedError())
        delays.append(round((task.run_after - task.finished_at) / timedelta(seconds=15)))
    assert delays == [1, 4, 16, 64, 256, 1024, 4096]
    work(task, ConnectionRefusedError())
    assert task.status == "FAILED"
    assert caplog.text.count("ConnectionRefusedError") == 8


def test_a_fault_in_the_code_is_not_tried_again(task, caplog):
    work(task, ValueError("a fault"))
    assert task.status == "FAILED"
    assert "Traceback" in caplog.text


def test_a_locked_database_neither_stops_the_worker_nor_repeats_a_task(task, monkeypatch):
    def locked_twice(step):
        locks = [OperationalError("database is locked")] * 2

        def wait(*arguments, **options):
            if locks:
                raise locks.pop()
            return step(*arguments, **options)

        return wait

    monkeypatch.setattr(tasks, "claim", locked_twice(tasks.claim))
    monkeypatch.setattr(DBTaskResult, "set_successful", locked_twice(DBTaskResult.set_successful))
    work(task)
    assert (task.status, len(mail.outbox)) == ("SUCCESSFUL", 1)


def test_a_task_that_kills_every_worker_is_given_up(task):
    states = []
    for _ in range(3):
        task.claim("a worker that then died")
        tasks.recover(task_id=task.pk)
        task.refresh_from_db()
        states.append(task.status)
    assert states == ["READY", "READY", "FAILED"]


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (ConnectionRefusedError(SECRET), "The mail server cannot be reached."),
        (smtplib.SMTPAuthenticationError(535, SECRET), "The mail server refused the portal"),
        (KeyError(SECRET), "It ended with the error KeyError."),
    ],
)
def test_an_admin_sees_the_cause_and_tries_again(task, client, admin, developer, error, cause):
    client.force_login(admin)
    work(task, error)
    assert "1 background task has failed." in client.get("/", follow=True).text
    page = client.get(reverse(PAGE)).text
    assert cause in page
    assert developer.email in page
    assert "a-secret-link" not in page
    assert "A private message" not in page

    assert "queued again: 1" in client.post(reverse(PAGE), {"retry": task.pk}, follow=True).text
    assert DBTaskResult.objects.ready().get() == task
    work(task)
    assert "nothing to try" in client.post(reverse(PAGE), {"retry": task.pk}, follow=True).text
    assert len(mail.outbox) == 1
    assert "background task" not in client.get("/", follow=True).text


def test_only_a_failed_task_can_be_given_up(task, client, admin):
    client.force_login(admin)
    client.post(reverse(PAGE), {"dismiss": task.pk})
    work(task, ValueError())
    page = client.post(reverse(PAGE), {"dismiss": task.pk}, follow=True)
    assert "No task has failed." in page.text
