"""Recording the progress and the outcome of a rendering in the background."""

import time
from collections.abc import Callable, Mapping

from django.db import transaction
from django.utils import timezone

from tgo_portal.core import files
from tgo_portal.core.stores.errors import as_store_error
from tgo_portal.projects.locks import lock
from tgo_portal.reports.documents import DocumentKind
from tgo_portal.reports.models import Rendering, RenderingState

MOST_ATTEMPTS = 3  # so that a report which kills its worker cannot do so for ever


@transaction.atomic
def claim_rendering(rendering_id: int, look_again: Callable[[Rendering], None]) -> Rendering | None:
    """Take the work on, unless it is done or another worker is still at it.

    After too many attempts, the rendering is returned as failed.
    `look_again` queues a later run of the task, inside this transaction.
    """
    rendering = Rendering.objects.select_for_update().filter(pk=rendering_id).first()
    if rendering is None or not rendering.is_under_way:
        return None
    if rendering.state == RenderingState.WORKING and not rendering.is_overdue:
        look_again(rendering)
        return None
    rendering.state = (
        RenderingState.WORKING if rendering.attempts < MOST_ATTEMPTS else RenderingState.FAILED
    )
    rendering.attempts, rendering.pages = rendering.attempts + 1, 0
    rendering.heard_at = timezone.now()
    rendering.save(update_fields=["state", "attempts", "pages", "heard_at"])
    look_again(rendering)
    return rendering


def fail_rendering(rendering: Rendering, error: Exception) -> None:
    failure = as_store_error(error)
    Rendering.objects.filter(pk=rendering.pk, state=RenderingState.WORKING).update(
        state=RenderingState.FAILED, store_failure=failure.cause.name if failure else ""
    )


def progress_recorder(rendering: Rendering) -> Callable[[int], None]:
    """Return a callback that records the pages done, which also shows that the worker is alive."""
    last = time.monotonic()

    def tell(pages: int) -> None:
        nonlocal last
        if time.monotonic() - last >= 1:
            last = time.monotonic()
            Rendering.objects.filter(pk=rendering.pk).update(pages=pages, heard_at=timezone.now())

    return tell


def finish_rendering(rendering: Rendering, made: Mapping[DocumentKind, bytes]) -> None:
    row = Rendering.objects.filter(pk=rendering.pk)
    if rendering.snapshot is None:
        report, workbook = made[DocumentKind.REPORT], made[DocumentKind.WORKBOOK]
        row.update(state=RenderingState.READY, draft_report=report, draft_workbook=workbook)
        return
    hashes = {kind: files.store(content) for kind, content in made.items()}
    with transaction.atomic():
        lock(rendering.period.project)
        for kind, sha256 in hashes.items():  # of two workers, the first to finish is kept
            rendering.snapshot.files.get_or_create(
                language=rendering.language, kind=kind, defaults={"sha256": sha256}
            )
        row.update(state=RenderingState.READY)
