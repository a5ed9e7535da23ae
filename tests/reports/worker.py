from datetime import timedelta

from django.db.models import F
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from tgo_portal.operations.actions.tasks import record_failure
from tgo_portal.reports.models import Rendering
from tgo_portal.verification.models import SubmissionRequest


def work():
    """Run the tasks that are due, as the worker does, but inside the test's transaction."""
    while job := DBTaskResult.objects.ready().first():
        job.claim("test")
        try:
            job.set_successful(job.task.call(*job.args_kwargs["args"], **job.args_kwargs["kwargs"]))
        except Exception as error:
            record_failure(task=job, error=error)


def pass_time(span):
    """Make all that the queue and its work remember this much older."""
    Rendering.objects.update(heard_at=F("heard_at") - span)
    SubmissionRequest.objects.update(heard_at=F("heard_at") - span)
    DBTaskResult.objects.update(started_at=F("started_at") - span)
    deferred = DBTaskResult.objects.filter(run_after__lt=timezone.now() + timedelta(days=1))
    deferred.update(run_after=F("run_after") - span)
