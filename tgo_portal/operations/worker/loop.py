"""The worker's loop. It keeps django-tasks-db's queue, options and handling of signals."""

import logging
import time
from collections.abc import Callable
from functools import partial

from django.db import OperationalError, close_old_connections
from django.db.models import QuerySet
from django_tasks_db.management.commands import db_worker
from django_tasks_db.models import DBTaskResult
from django_tasks_db.utils import is_locked_database_exception

from tgo_portal.core.stores.errors import as_store_error
from tgo_portal.operations.actions import tasks

from .kinds import TaskRow
from .locks import try_lock

MOST_WORKERS = 100  # at most this many due tasks can be locked and not yet claimed

logger = logging.getLogger(__name__)


class Worker(db_worker.Worker):
    def run(self) -> None:
        while self.running and (self.max_tasks is None or self._run_tasks < self.max_tasks):
            close_old_connections()
            self._patiently(self._recover)
            if self._patiently(self._run_next):
                continue
            if self.batch:
                return
            time.sleep(self.interval)

    def _patiently(self, step: Callable[[], bool | None]) -> bool | None:
        """Take a step, and wait for as long as the database is locked or its disk is full."""
        while True:
            try:
                return step()
            except OperationalError as error:
                if not (is_locked_database_exception(error) or as_store_error(error)):
                    raise
                logger.warning("The task worker is waiting for the database: %s", error)
                time.sleep(self.interval)

    def _recover(self) -> None:
        for task_id in list(DBTaskResult.objects.running().values_list("pk", flat=True)):
            with try_lock(task_id) as has_no_worker:
                if has_no_worker:
                    tasks.recover(task_id=task_id)

    def _run_next(self) -> bool:
        for task_id in list(self._due().values_list("pk", flat=True)[:MOST_WORKERS]):
            with try_lock(task_id) as is_ours:
                if is_ours and (task := tasks.claim(task_id=task_id, worker_id=self.worker_id)):
                    self.run_task(task)
                    return True
        return False

    def _due(self) -> QuerySet[TaskRow]:
        due = DBTaskResult.objects.ready().filter(backend_name=self.backend_name)
        if not self.process_all_queues:
            due = due.filter(queue_name__in=self.queue_names)
        return due.exclude(queue_name__in=self.excluded_queue_names)

    def run_task(self, db_task_result: TaskRow) -> None:
        """Run a task, and record how it ended even if that means waiting for the database."""
        self.running_task = True
        try:
            given = db_task_result.args_kwargs
            returned = db_task_result.task.call(*given["args"], **given["kwargs"])
        except Exception as error:
            self._patiently(partial(tasks.record_failure, task=db_task_result, error=error))
        else:
            self._patiently(partial(db_task_result.set_successful, returned))
        self.running_task = False
        self._run_tasks += 1
