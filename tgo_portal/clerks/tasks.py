"""The daily look for clerks to remind. Stored queues name the task by this path.

Each run first queues the next morning's, so the worker needs no scheduler. The first is queued when
a clerk is given a site, and `migrate`, which every start runs, replaces one that was lost.
"""

from datetime import datetime, time, timedelta
from typing import Any

from django.db import connection, transaction
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from tgo_portal.audit.actions import lock
from tgo_portal.projects.models import Activity

from .actions.reminders import remind_clerks

MORNING = time(8)


@task
def remind() -> None:
    schedule()
    remind_clerks(today=timezone.localdate())


@transaction.atomic
def schedule() -> None:
    """Queue the next morning's run, unless one is waiting or no site has a clerk."""
    lock("reminders")
    waiting = DBTaskResult.objects.filter(task_path=remind.module_path, status="READY")
    if Activity.clerks.through.objects.exists() and not waiting.exists():
        remind.using(run_after=_next_morning()).enqueue()


def after_migrating(**_: Any) -> None:
    needed = {Activity.clerks.through._meta.db_table, DBTaskResult._meta.db_table}
    if needed <= set(connection.introspection.table_names()):  # not so after a partial migration
        schedule()


def _next_morning() -> datetime:
    now = timezone.localtime()
    morning = datetime.combine(now.date(), MORNING, now.tzinfo)
    return morning if morning > now else morning + timedelta(days=1)
