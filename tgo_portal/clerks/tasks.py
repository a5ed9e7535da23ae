"""The daily reminders, of clerks and of renewals. Stored queues name the task by this path.

Each run first queues the next morning's, so the worker needs no scheduler. The first is queued when
a crediting period is saved or a clerk is given a site, and `migrate`, which every start runs,
replaces one that was lost.
"""

from datetime import datetime, time, timedelta
from typing import Any

from django.db import connection, transaction
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from tgo_portal.audit.actions import lock
from tgo_portal.projects.actions.renewals import remind_of_renewals
from tgo_portal.projects.models import Project

from .actions.reminders import remind_clerks

MORNING = time(8)


@task
def remind() -> None:
    schedule()
    remind_clerks(today=timezone.localdate())
    remind_of_renewals(today=timezone.localdate())


@transaction.atomic
def schedule() -> None:
    """Queue the next morning's run, unless one is waiting or there is no project yet."""
    lock("reminders")
    waiting = DBTaskResult.objects.filter(task_path=remind.module_path, status="READY")
    if Project.objects.exists() and not waiting.exists():
        remind.using(run_after=_next_morning()).enqueue()


def after_saving_crediting_period(**_: Any) -> None:
    transaction.on_commit(schedule)


def after_migrating(**_: Any) -> None:
    needed = {Project._meta.db_table, DBTaskResult._meta.db_table}
    if needed <= set(connection.introspection.table_names()):  # not so after a partial migration
        schedule()


def _next_morning() -> datetime:
    now = timezone.localtime()
    morning = datetime.combine(now.date(), MORNING, now.tzinfo)
    return morning if morning > now else morning + timedelta(days=1)
