"""The tasks that failed, as admins see them.

A cause is chosen from our own sentences. An error's text is never shown, since it may quote a
password, a link or a user's data: the operator finds it in the log.
"""

import smtplib
import socket
import ssl
from typing import NamedTuple

from django.db import OperationalError
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from tgo_portal.core.stores.errors import Cause, DamagedFile, MissingFile, StoreError
from tgo_portal.core.workers import WorkerStopped
from tgo_portal.notifications.models import Notification
from tgo_portal.notifications.send import email

from .worker.kinds import TaskKind, TaskRow, kind_of


class FailedTask(NamedTuple):
    task: TaskRow
    kind: TaskKind
    cause: str
    recipient: str

    @property
    def is_queued(self) -> bool:
        return bool(self.task.status == TaskResultStatus.READY)


def failed_tasks() -> QuerySet[TaskRow]:
    """List the tasks that were given up or wait for another attempt, the latest failure first."""
    is_queued_again = Q(status=TaskResultStatus.READY, finished_at__isnull=False)
    found = DBTaskResult.objects.filter(Q(status=TaskResultStatus.FAILED) | is_queued_again)
    return found.order_by("-finished_at")


def described(tasks: list[TaskRow]) -> list[FailedTask]:
    emails = {t.pk: t.args_kwargs["args"][0] for t in tasks if t.task_path == email.module_path}
    notifications = Notification.objects.filter(pk__in=emails.values())
    addresses = dict(notifications.values_list("pk", "user__email"))
    return [
        FailedTask(task, kind_of(task), _cause(task), addresses.get(emails.get(task.pk, 0), ""))
        for task in tasks
    ]


def class_path(error: type[BaseException]) -> str:
    """Name an error's class as the queue records it."""
    return f"{error.__module__}.{error.__qualname__}"


def _cause(task: TaskRow) -> str:
    path = task.exception_class_path or class_path(WorkerStopped)  # which once left no error
    if path == class_path(StoreError):
        return _(next((c for c in Cause if f"{path}: {c}" in task.traceback), Cause.OTHER).value)
    known = _causes() | (_mail_causes() if task.task_path == email.module_path else {})
    by_path = {class_path(error): words for error, words in known.items()}
    unknown = _("It ended with the error %(name)s.") % {"name": path.rpartition(".")[2]}
    return by_path.get(path, unknown)


def _causes() -> dict[type[Exception], str]:
    return {
        WorkerStopped: _("Its worker stopped while running it, perhaps for lack of memory."),
        OperationalError: _("The database was busy or unavailable."),
        MissingFile: _("A stored file that it needs is missing."),
        DamagedFile: _("A stored file that it needs has been altered."),
    }


def _mail_causes() -> dict[type[Exception], str]:
    unreachable = (ConnectionRefusedError, OSError, socket.gaierror, smtplib.SMTPConnectError)
    silent = (TimeoutError, ConnectionResetError, smtplib.SMTPServerDisconnected)
    insecure = (ssl.SSLError, ssl.SSLCertVerificationError)
    return {
        **dict.fromkeys(unreachable, _("The mail server cannot be reached.")),
        **dict.fromkeys(silent, _("The mail server stopped answering.")),
        **dict.fromkeys(insecure, _("No secure connection to the mail server could be made.")),
        smtplib.SMTPAuthenticationError: _("The mail server refused the portal's password."),
        smtplib.SMTPSenderRefused: _("The mail server refused the sender's address."),
        smtplib.SMTPRecipientsRefused: _("The mail server refused the recipient's address."),
        smtplib.SMTPDataError: _("The mail server refused the message."),
    }
