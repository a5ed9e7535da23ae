"""Rendering in the background.

Each run first queues a later one, which finds the work finished, or finds its worker silent and
takes over.
"""

from django_tasks import task

from tgo_portal.core.workers import WorkerStopped

from . import documents
from .actions.rendering import (
    claim_rendering,
    fail_rendering,
    finish_rendering,
    progress_recorder,
)
from .models import PATIENCE, Rendering, RenderingState


def start(rendering: Rendering) -> None:
    """Queue a rendering. Call this inside a transaction: the queue is in the same database."""
    render.enqueue(rendering.pk)
    _look_again(rendering)


@task
def render(rendering_id: int) -> None:
    if (rendering := claim_rendering(rendering_id, _look_again)) is None:
        return
    if rendering.state == RenderingState.FAILED:
        raise WorkerStopped(f"No worker has lived to finish {rendering}.")
    try:
        dossier, on_page = rendering.dossier(), progress_recorder(rendering)
        made = {
            k: documents.render(k, dossier, rendering.language, on_page) for k in documents.PARTS
        }
        finish_rendering(rendering, made)
    except Exception as error:
        fail_rendering(rendering, error)
        raise


def _look_again(rendering: Rendering) -> None:
    render.using(run_after=rendering.heard_at + PATIENCE).enqueue(rendering.pk)
