"""Claiming background tasks, and what becomes of those that fail."""

import logging
from datetime import timedelta
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from tgo_portal.core.stores.errors import StoreError
from tgo_portal.core.workers import WorkerStopped
from tgo_portal.operations.failed_tasks import class_path, failed_tasks
from tgo_portal.operations.worker.kinds import TaskRow, kind_of

# From 15 seconds to 17 hours, which together outlast a night without a mail server.
RETRY_DELAYS = [timedelta(seconds=15 * 4**step) for step in range(7)]
MOST_STOPPED_RUNS = 3  # so that a task which kills its worker cannot do so for ever
_MAY_PASS = (OSError, StoreError, OperationalError)  # SMTP's errors are OSErrors

logger = logging.getLogger(__name__)


@transaction.atomic
def claim(*, task_id: UUID, worker_id: str) -> TaskRow | None:
    """Take a task on, if it is still due. The caller holds its lock."""
    task = DBTaskResult.objects.ready().select_for_update().filter(pk=task_id).first()
    if task:
        task.claim(worker_id)
    return task


@transaction.atomic
def record_failure(*, task: TaskRow, error: Exception) -> None:
    """Log a failure, and queue the task again if its cause may pass."""
    delays_left = RETRY_DELAYS[len(task.worker_ids) - 1 :]
    is_retried = isinstance(error, _MAY_PASS) and kind_of(task).can_retry and delays_left
    _fail(task, error, delays_left[0] if is_retried else None)


@transaction.atomic
def recover(*, task_id: UUID) -> None:
    """Queue again a task whose worker died, unless that recurs. The caller holds its lock."""
    task = DBTaskResult.objects.running().select_for_update().filter(pk=task_id).first()
    if task is None:
        return
    error = WorkerStopped("Its worker stopped while running it.")
    if task.exception_class_path != class_path(WorkerStopped):
        _fail(task, error, timedelta())
    else:
        _fail(task, error, RETRY_DELAYS[0] if len(task.worker_ids) < MOST_STOPPED_RUNS else None)


@transaction.atomic
def retry(*, task_id: UUID | None) -> int:
    """Queue a failed task now, or all that can be, with all its attempts. Return how many."""
    chosen = [task.pk for task in _chosen(task_id) if kind_of(task).can_retry]
    if not chosen:
        raise ValidationError(_("There is nothing to try again: the list has changed."))
    queued = DBTaskResult.objects.filter(pk__in=chosen)
    return queued.update(
        status=TaskResultStatus.READY,
        run_after=timezone.now(),
        finished_at=None,
        worker_ids=[],
        exception_class_path="",
        traceback="",
    )


@transaction.atomic
def dismiss(*, task_id: UUID) -> None:
    """Give a failed task up, which takes it off the list."""
    for task in _chosen(task_id):
        task.delete()


def _chosen(task_id: UUID | None) -> QuerySet[TaskRow]:
    tasks = failed_tasks().select_for_update()
    return tasks.filter(pk=task_id) if task_id else tasks


def _fail(task: TaskRow, error: Exception, delay: timedelta | None) -> None:
    task.set_failed(error)
    if delay is not None:
        task.status, task.run_after = TaskResultStatus.READY, timezone.now() + delay
        task.save(update_fields=["status", "run_after"])
    logger.error(
        "The task %s (%s) failed at attempt %s, and %s. %s: %s",
        task.task_path,
        task.pk,
        len(task.worker_ids),
        "is not tried again" if delay is None else f"is tried again in {delay}",
        type(error).__name__,
        error,
        exc_info=None if isinstance(error, (*_MAY_PASS, WorkerStopped)) else error,
    )
