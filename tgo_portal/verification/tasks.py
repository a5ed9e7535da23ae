"""The work on a large submission that is done in the background.

A submission whose worker was killed is not begun again unasked: a later task finds it silent, and
tells its developer.
"""

# The actions queue these tasks, so the tasks import them late.
# ruff: noqa: PLC0415

from django.core.exceptions import PermissionDenied, ValidationError
from django_tasks import task

from tgo_portal.reports.models import PATIENCE

from .models import Submission, SubmissionRequest
from .preparation import prepare

Failure = SubmissionRequest.Failure


@task(priority=10)  # before any reports that are waiting, since someone is watching
def submit_in_background(request_id: int) -> None:
    from .actions import requests

    if (request := requests.claim_request(request_id)) is None:
        return
    try:
        if requests.has_changed(request):
            requests.fail_request(request, Failure.CHANGED)
            return
        prepared = prepare(request.period, requests.progress_recorder(request))
        requests.complete_request(request, prepared)
    except (ValidationError, PermissionDenied) as refusal:
        is_stale = getattr(refusal, "code", "") == "stale" or requests.has_changed(request)
        requests.fail_request(request, Failure.CHANGED if is_stale else Failure.REFUSED)
    except Exception:
        # Reading a project while it is being edited can fail in any way.
        is_stale = requests.has_changed(request)
        requests.fail_request(request, Failure.CHANGED if is_stale else Failure.ERROR)
        raise


def watch_later(request: SubmissionRequest) -> None:
    watch_request.using(run_after=request.heard_at + PATIENCE).enqueue(request.pk)


@task(priority=10)
def watch_request(request_id: int) -> None:
    """Tell the developer if the worker that was preparing their submission has fallen silent."""
    from .actions.requests import fail_request

    if (request := SubmissionRequest.objects.filter(pk=request_id, failure="").first()) is None:
        return
    if request.is_under_way:
        watch_later(request)
    else:
        fail_request(request, Failure.INTERRUPTED)


@task(priority=5)
def compare_sheets(submission_id: int) -> None:
    """Compare each site's readings with its spreadsheets, for the flags in the list of sites."""
    from .actions.sites import record_sheet_flags

    record_sheet_flags(Submission.objects.get(pk=submission_id))
