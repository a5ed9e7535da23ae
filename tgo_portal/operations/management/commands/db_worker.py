"""The `db_worker` command, which takes the place of django-tasks-db's."""

from typing import Any

from django.utils.autoreload import run_with_reloader
from django_tasks_db.management.commands import db_worker

from tgo_portal.operations.worker.loop import Worker

_PASSED_ON = ("interval", "batch", "backend_name", "startup_delay", "max_tasks", "worker_id")


class Command(db_worker.Command):
    help = "Run background tasks, try failed ones again, and recover those whose worker died."

    def handle(self, **options: Any) -> None:
        self.configure_logging(options["verbosity"])
        worker = Worker(
            queue_names=options["queue_name"].split(","),
            excluded_queue_names=options["exclude_queues"].split(","),
            **{name: options[name] for name in _PASSED_ON},
        )
        if options["reload"] and not options["batch"]:
            run_with_reloader(worker.run)
        else:
            worker.configure_signals()
            worker.run()
