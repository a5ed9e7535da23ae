"""Rendering in the background.

The queue never learns that a worker was killed. So each run first queues a later one, which finds
the work finished, or finds its worker silent and takes over.
"""

import logging
import time
from collections.abc import Callable, Mapping

from django.db import transaction
from django.utils import timezone
from django_tasks import TaskResultStatus, task
from django_tasks_db.models import DBTaskResult

from tgo_portal.core import files
from tgo_portal.projects.locks import lock

from . import documents
from .documents import Kind
from .models import PATIENCE, Rendering, State

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3  # so that a report which kills its worker cannot do so for ever


def start(rendering: Rendering) -> None:
    """Call inside a transaction: the queue is in the same database, and commits with it."""
    render.enqueue(rendering.pk)
    _look_again(rendering)


@task
def render(rendering_id: int) -> None:
    if (rendering := _claim(rendering_id)) is None:
        return
    try:
        dossier, on_page = rendering.dossier(), _progress(rendering)
        made = {
            k: documents.render(k, dossier, rendering.language, on_page) for k in documents.PARTS
        }
        _finish(rendering, made)
    except Exception:
        Rendering.objects.filter(pk=rendering.pk, state=State.WORKING).update(state=State.FAILED)
        logger.exception("Could not render %s", rendering)  # a quiet worker would say nothing
        raise


def _look_again(rendering: Rendering) -> None:
    render.using(run_after=rendering.heard_at + PATIENCE).enqueue(rendering.pk)


@transaction.atomic
def _claim(rendering_id: int) -> Rendering | None:
    rendering = Rendering.objects.select_for_update().filter(pk=rendering_id).first()
    if rendering is None or not rendering.is_under_way:
        return None
    if rendering.state == State.WORKING and not rendering.is_overdue:
        _look_again(rendering)
        return None
    _close_abandoned_runs(rendering_id)
    rendering.state = State.WORKING if rendering.attempts < MOST_ATTEMPTS else State.FAILED
    rendering.attempts, rendering.pages = rendering.attempts + 1, 0
    rendering.heard_at = timezone.now()
    rendering.save(update_fields=["state", "attempts", "pages", "heard_at"])
    _look_again(rendering)
    return rendering if rendering.state == State.WORKING else None


def _close_abandoned_runs(rendering_id: int) -> None:
    runs = DBTaskResult.objects.running().filter(
        task_path=render.module_path,
        args_kwargs__args__0=rendering_id,
        started_at__lte=timezone.now() - PATIENCE / 2,  # so not this run
    )
    runs.update(status=TaskResultStatus.FAILED, finished_at=timezone.now())


def _progress(rendering: Rendering) -> Callable[[int], None]:
    """Tells the page how far the work is, and other workers that this one is alive."""
    last = time.monotonic()

    def tell(pages: int) -> None:
        nonlocal last
        if time.monotonic() - last >= 1:
            last = time.monotonic()
            Rendering.objects.filter(pk=rendering.pk).update(pages=pages, heard_at=timezone.now())

    return tell


def _finish(rendering: Rendering, made: Mapping[Kind, bytes]) -> None:
    row = Rendering.objects.filter(pk=rendering.pk)
    if rendering.snapshot is None:
        report, workbook = made[Kind.REPORT], made[Kind.WORKBOOK]
        row.update(state=State.READY, draft_report=report, draft_workbook=workbook)
        return
    hashes = {kind: files.store(content) for kind, content in made.items()}
    with transaction.atomic():
        lock(rendering.period.project)
        for kind, sha256 in hashes.items():  # of two workers, the first to finish is kept
            rendering.snapshot.files.get_or_create(
                language=rendering.language, kind=kind, defaults={"sha256": sha256}
            )
        row.update(state=State.READY)
