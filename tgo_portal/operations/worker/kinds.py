"""What each task is called on the admins' page, and whether running it again does any good."""

from typing import Any, NamedTuple, TypeAlias

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from django_tasks_db.models import DBTaskResult

from tgo_portal.clerks.tasks import remind
from tgo_portal.notifications.send import email
from tgo_portal.reports.tasks import render
from tgo_portal.verification.tasks import compare_sheets, submit_in_background, watch_request

TaskRow: TypeAlias = DBTaskResult[..., Any]


class TaskKind(NamedTuple):
    label: StrOrPromise
    can_retry: bool = True
    """It is false where the task has told its user of the failure, for them to start again."""


_KINDS = {
    email.module_path: TaskKind(_("Emailing a notification")),
    remind.module_path: TaskKind(_("Sending the daily reminders")),
    render.module_path: TaskKind(_("Making a report"), can_retry=False),
    submit_in_background.module_path: TaskKind(_("Submitting a period"), can_retry=False),
    watch_request.module_path: TaskKind(_("Following a submission's progress")),
    compare_sheets.module_path: TaskKind(_("Comparing readings with their spreadsheets")),
}


def kind_of(task: TaskRow) -> TaskKind:
    return _KINDS.get(task.task_path) or TaskKind(task.task_name)
